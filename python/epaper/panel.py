# SPDX-License-Identifier: GPL-2.0-only
"""The library for new programs."""

from __future__ import annotations

import contextlib
import io
import json
import os
from pathlib import Path
from typing import Any, Iterator, Literal, cast

from PIL import Image

from .control import epaperctl
from .errors import Refusal
from .frames import Frames
from .picture import Ink, Picture, Size

_PNG_MODES = ("1", "L", "LA", "P", "RGB", "RGBA")
_DEPTHS = {2: 1, 4: 2, 16: 4}


class Panel:
    """An e-paper panel. Each failure raises Refusal, whose message names the cause.

    Of several panels, `device` chooses one as epaperctl's --device does: "spi0.0", or a model.
    Under `epaperctl run --model M --output DIR` it is that model, and its pictures go to DIR.

    Attributes:
        device: The SPI device, such as "spi0.0", or None where the pictures go to files.
        model: The name of the panel's model.
        width, height: The size in pixels, as programs see it after `rotation`.
        rotation: The degrees by which the driver turns each picture clockwise.
        inks: "black" and "white", and any of "red", "yellow", "green", "blue" and "orange".
        available_gray_levels: The numbers of grays that the panel can show, such as (2, 4).
        available_borders: The inks that the rim around the pixels can have; empty on most panels.
    """

    device: str | None
    model: str
    width: int
    height: int
    rotation: int
    inks: tuple[str, ...]
    available_gray_levels: tuple[int, ...]
    available_borders: tuple[str, ...]

    def __init__(self, device: str | None = None) -> None:
        self._frames: Frames | None = None
        self._noted: dict[str, int | str] = {}
        model, output = os.environ.get("EPAPER_MODEL"), os.environ.get("EPAPER_OUTPUT")
        if model and output:
            self._frames = Frames(Path(output))
            self._describe_model(model)
        else:
            self._describe_device(device or os.environ.get("EPAPER_DEVICE") or None)

    def __repr__(self) -> str:
        return f"<epaper.Panel {self.model} {self.width}x{self.height}>"

    @property
    def size(self) -> tuple[int, int]:
        """The width and the height, as Image.new() takes them."""
        return self.width, self.height

    def show(self, image: Image.Image, *,
             scale: Literal["fit", "fill", "center"] | None = None,
             rotate: int | None = None,
             dither: Literal["auto", "diffusion", "text", "ordered", "none"] | None = None,
             brightness: float | None = None, saturation: float | None = None,
             background: str | None = None, gray_levels: int | None = None,
             transition: str | None = None, border: str | None = None,
             margin: int | tuple[int, ...] | None = None) -> None:
        """Show an image of any size and mode, and return when it is on the glass.

        It stays there after the program has ended. Leave a photograph undithered. The options are
        those of `epaperctl show`. `gray_levels` and `border` overrule those settings for this one
        picture.
        """
        if gray_levels is not None and gray_levels not in self.available_gray_levels:
            raise Refusal(f"the {self.model} cannot show {gray_levels} grays; it can show "
                          f"{' or '.join(map(str, self.available_gray_levels))}")
        self._require_border(border)
        png = _as_png(image)

        levels = gray_levels or int(self._noted.get("gray_levels", 0))
        options = dict(scale=scale, rotate=rotate, dither=dither, brightness=brightness,
                       saturation=saturation, background=background, depth=_DEPTHS.get(levels),
                       margin=",".join(map(str, margin)) if isinstance(margin, tuple) else margin)
        if self._frames:
            # A MpicoSys module would get an .epd file. In gray, --preview changes nothing else.
            self._frames.add(epaperctl("convert", "-", "-", feed=png, model=self.model,
                                       preview=len(self.inks) == 2 or None, **options))
        else:
            with self._bordered(border):
                epaperctl("show", feed=png, device=self.device, transition=transition, **options)

    def clear(self, ink: str = "white", *, border: str | None = None) -> None:
        """Fill the glass with one of its inks, by a refresh that leaves no ghost."""
        if ink not in self.inks:
            raise Refusal(f"the {self.model} has no {ink} ink; it has {', '.join(self.inks)}")
        self._require_border(border)
        if self._frames:
            self.show(Picture.solid(Size(*self.size), Ink[ink.upper()]).indexed())
        else:
            with self._bordered(border):
                epaperctl("clear", ink, device=self.device)

    def refresh(self) -> None:
        """Show the same picture afresh, without ghosts."""
        if not self._frames:
            epaperctl("refresh", device=self.device)

    def settings(self) -> dict[str, int | str]:
        """Return the driver's settings by their names. With no panel, those that have been set."""
        if self._frames:
            return dict(self._noted)
        return dict(json.loads(epaperctl("status", json=True, device=self.device))["settings"])

    def set(self, name: str, value: int | str) -> None:
        """Change a setting until the next boot, as in set("clean_after", 10)."""
        value = int(value) if isinstance(value, bool) else value
        if not self._frames:
            epaperctl("set", name, str(value), device=self.device)
            return
        if name == "gray_levels" and str(value) not in map(str, self.available_gray_levels):
            raise Refusal(f"the {self.model} cannot show {value} grays")
        if name == "border":
            self._require_border(str(value).lower())
        epaperctl("set", name, str(value), check=True)
        self._noted[name] = value

    def _require_border(self, ink: str | None) -> None:
        if ink is not None and ink not in self.available_borders:
            offered = ", ".join(self.available_borders) or "no choice of border"
            raise Refusal(f"the {self.model} has no {ink} border; it has {offered}")

    @contextlib.contextmanager
    def _bordered(self, ink: str | None) -> Iterator[None]:
        """Under `hold`, a setting costs no refresh of its own, and can be put back afterwards."""
        usual = self.settings() if ink else {}
        if not ink or ink == usual["border"]:
            yield
            return

        with contextlib.ExitStack() as on_failure:
            # A picture stays held, but a desktop that has refused it must not be left frozen.
            self.set("hold", 1)
            on_failure.callback(self.set, "hold", usual["hold"])
            try:
                self.set("border", ink)
                yield
            finally:
                self.set("border", usual["border"])
            on_failure.pop_all()

    def _describe_device(self, device: str | None) -> None:
        status = json.loads(epaperctl("status", json=True, device=device))
        if not status["width"]:
            raise Refusal(f"{status['device']} has no size until something has drawn on it; "
                          "run 'epaperctl clear' first")
        self.device, self.model = status["device"], status["model"]
        self.width, self.height = status["width"], status["height"]
        self.rotation = status["rotation"]
        self.inks = tuple(status["inks"])
        self.available_gray_levels = tuple(status["available_gray_levels"] or (2,))
        self.available_borders = tuple(status.get("available_borders") or ())

    def _describe_model(self, name: str) -> None:
        rows = [row for row in json.loads(epaperctl("models", json=True)) if row["name"] == name]
        if not rows:
            raise Refusal(f"no model '{name}'; 'epaperctl models' lists all")
        row = rows[0]
        self.device, self.model, self.rotation = None, name, row["rotation"]
        self.width, self.height = row["width"], row["height"]
        if self.rotation % 180:
            self.width, self.height = self.height, self.width
        has_color = "black" in row["colors"]
        self.inks = tuple(row["colors"]) if has_color else ("black", "white")
        self.available_gray_levels = (2,) if has_color else tuple(row["colors"])
        self.available_borders = tuple(row.get("borders", ()))


def _as_png(image: Image.Image) -> bytes:
    if not image.width or not image.height:
        raise Refusal(f"the image of {Size(*image.size)} has no pixels")
    if _has_sixteen_bits(image):
        image = image.convert("I").convert("I;16")
    elif image.mode not in _PNG_MODES:
        image = image.convert("LA" if image.mode == "La" else "RGBA")
    png = io.BytesIO()
    image.save(png, "PNG", compress_level=0)
    return png.getvalue()


def _has_sixteen_bits(image: Image.Image) -> bool:
    """Pillow opens some files of 16 bits in mode I, but converts to that mode with white at 255."""
    if image.mode == "I":
        _, brightest = cast(Any, image).getextrema()
        return bool(brightest > 255)
    return image.mode.startswith("I;16")
