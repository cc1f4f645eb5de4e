# SPDX-License-Identifier: GPL-2.0-only
"""Serves a class in Waveshare's manner.

Its methods that draw are replaced. All others run as they are, on wires that lead nowhere.
"""

from __future__ import annotations

import collections
import copy
import inspect
import re
from typing import Any, Deque, Mapping, Sequence

from PIL import Image

from ..errors import Refusal
from ..packing import overlay
from ..picture import Ink, Picture, Size
from ..vendor.hardware import to_bytes
from ..vendor.shape import GETBUFFER, GRAY_GETBUFFER, bare_name, find_method
from .glass import Frame, glass, photograph
from .layouts import Layout, find_layout, geometry
from .windows import WindowCall, edge_names
from .wires import RAM_WRITES, wires
from .wrapping import Function, arguments_of, replace, unwrapped

_PHOTOGRAPHS_KEPT = 4


def serve_waveshare(panel_class: type, title: str) -> None:
    """Lead a class's pictures to the driver. `title` is the name of its module."""
    server = _Server(panel_class, title)
    replace(panel_class, "__init__", server.construct)
    for name, method in inspect.getmembers(panel_class, inspect.isfunction):
        word = bare_name(name)
        takes_arguments = len(inspect.signature(method).parameters) > 1
        if name.startswith("_") or word.endswith("framememory"):
            continue
        if re.fullmatch(GETBUFFER, word):
            replace(panel_class, name, server.getbuffer)
        elif re.match("(epd)?clear|displaybasecolor", word):
            replace(panel_class, name, server.clear)
        elif re.search("^(?!turnon|set).*display", word) and takes_arguments:
            replace(panel_class, name, server.display)
        elif "init" in word:
            replace(panel_class, name, server.init)
        elif "sleep" in word or "exit" in word:
            replace(panel_class, name, server.sleep)


class _Server:
    """What is known of one class. Nothing is kept in its objects, since programs look into them."""

    # What a window is laid over. Programs make a new object for each frame, but there is one glass.
    _shown: Frame | None = None

    def __init__(self, panel_class: type, title: str) -> None:
        self._class = panel_class
        self._title = title
        self._layouts: dict[object, Layout] = {}
        self._window_calls: dict[Function, WindowCall] = {}
        self._photographs: Deque[tuple[bytes, Image.Image]] = collections.deque(
            maxlen=_PHOTOGRAPHS_KEPT)
        self._planes: list[bytes | None] = [None, None]

    def construct(self, original: Function, *arguments: object, **keywords: object) -> None:
        """No panel is needed yet, as epdlib makes an object of every module to list them."""
        try:
            with wires.overhear():
                original(*arguments, **keywords)
        except AttributeError as error:
            raise Refusal(f"{self._title} is wired as none of our panels is: {error}") from error

    def init(self, original: Function, epd: Any, *arguments: object, **keywords: object) -> Any:
        """This is where a program expects to hear of a missing panel."""
        self._require_panel(epd)
        with wires.overhear():
            return original(epd, *arguments, **keywords)

    def sleep(self, original: Function, *arguments: object, **keywords: object) -> Any:
        """The program may cut the power after this."""
        glass.flush()
        with wires.overhear():
            return original(*arguments, **keywords)

    def getbuffer(self, original: Function, epd: Any, *arguments: Any, **keywords: Any) -> Any:
        """Return the library's own buffer, and remember an image that it has had to dither."""
        image = next(iter((*arguments, *keywords.values())), None)
        with glass.preparing():
            buffer = original(epd, *arguments, **keywords)
            if isinstance(image, Image.Image) and _is_buffer(buffer) and not glass.exact:
                self._remember(buffer, image)
        return buffer

    def display(self, original: Function, epd: Any, *arguments: object, **keywords: object) -> None:
        """Show the buffers of a whole, fast, partial, windowed or gray refresh."""
        given = arguments_of(original, epd, *arguments, **keywords)
        names = [name for name, value in given.items() if not re.search("old|prev", name.lower()) and
                 (_is_buffer(value) or
                  value is None and re.search("im|buf|black|red|yellow", name.lower()))]
        title = f"{self._title}.{original.__name__}()"
        if len(names) > 2 or any(isinstance(value, Image.Image) for value in given.values()):
            raise Refusal(f"{title} takes something other than the buffers of getbuffer(), "
                          "which cannot be led to the driver")
        if names and all(given[name] is None for name in names):
            return

        with glass.preparing():
            buffers = [None if given[name] is None else to_bytes(given[name]) for name in names]
            if not names:
                frame = self._whole(epd, [self._own_pattern(original, epd, given, title)], title)
            elif edge_names(given):
                frame = self._window(original, epd, given, names, title)
            elif "4gray" in bare_name(original.__name__):
                layout = self._layout(epd, GRAY_GETBUFFER)
                frame = Frame(layout.grays(_checked(buffers[0], layout, title)), grays=4)
            else:
                frame = self._whole(epd, buffers, title)
        self._show(frame)

    def clear(self, original: Function, epd: Any, *arguments: object, **keywords: object) -> None:
        """Fill the glass with white, or with the byte that is given."""
        self._require_panel(epd)
        given = arguments_of(original, epd, *arguments, **keywords)
        ink = Ink.BLACK if "black" in original.__name__.lower() else Ink.WHITE
        frame = self._fill(original, epd, given) if given else None
        self._planes = [None, None]
        if frame or ink != Ink.WHITE:
            self._show(frame or Frame(Picture.solid(glass.size, ink).indexed()), flash=True)
        else:
            _Server._shown = None
            glass.clear()

    def _show(self, frame: Frame, flash: bool = False) -> None:
        _Server._shown = frame
        glass.show(frame, flash=flash)

    def _require_panel(self, epd: Any) -> None:
        # A class for two controllers may state the size of one half, so its getbuffer decides.
        if not glass.fits((getattr(epd, "width", 0), getattr(epd, "height", 0))):
            self._layout(epd)

    def _layout(self, epd: Any, pattern: str = GETBUFFER) -> Layout:
        key = pattern, geometry(epd)
        if key not in self._layouts:
            name = find_method(self._class, pattern)
            if not name:
                raise Refusal(f"{self._title} has no getbuffer() that tells what its buffers mean")
            by_recipe = glass.has_property("firmware-name")
            try:
                self._layouts[key] = find_layout(epd, unwrapped(getattr(self._class, name)),
                                                 by_recipe)
            except Refusal as refusal:
                raise Refusal(f"cannot read the buffers of {self._title}: {refusal}") from refusal
        glass.require_size(self._layouts[key].size, self._title)
        return self._layouts[key]

    def _remember(self, buffer: Any, image: Image.Image) -> None:
        if image.mode == "1" and not self._photographs:
            return
        data = to_bytes(buffer)
        # Two images can give the same buffer, and the later one is meant.
        for known in [known for known in self._photographs if known[0] == data]:
            self._photographs.remove(known)
        if image.mode != "1":
            self._photographs.append((data, photograph(image, "L" if image.mode == "L" else "RGB")))

    def _photograph(self, data: bytes | None, layout: Layout) -> Image.Image | None:
        """Return the image from which getbuffer made just these bytes, if it was no finished one."""
        for known, image in list(self._photographs):
            if known == data:
                image = image.convert("RGB" if layout.has_color else "L")
                return layout.place(image) if layout.has_color or _has_gray(image) else None
        return None

    def _whole(self, epd: Any, buffers: Sequence[bytes | None], title: str) -> Frame:
        layout = self._layout(epd)
        if len(buffers) == 2:
            # A plane that is left out stays as it is in the controller.
            buffers = self._planes = [old if new is None else new
                                      for new, old in zip(buffers, self._planes)]
        picture, *second = (layout.picture(_checked(data, layout, title)) for data in buffers)
        if second:
            picture = _with_third_ink(picture, second[0])
        glass.require_inks(picture, self._title)

        # With two planes the program has chosen each pixel's ink, and our dither would mix them.
        image = None if second else self._photograph(buffers[0], layout)
        return Frame(image, finished=False) if image else Frame(picture.indexed())

    def _window(self, original: Function, epd: Any, given: Mapping[str, Any], names: list[str],
                title: str) -> Frame:
        layout = self._layout(epd)
        if len(names) != 1 or layout.bits != 1:
            raise Refusal(f"{title} refreshes a window in color or gray, which cannot be led to "
                          "the driver; call display() with whole buffers instead")
        if original not in self._window_calls:
            self._window_calls[original] = WindowCall(original, epd, given, names[0])
        call, data = self._window_calls[original], to_bytes(given[names[0]])
        if call.takes_whole_buffer:
            data = _checked(data, layout, title)

        below = _Server._shown
        if not below or below.image.size != layout.size:
            below = Frame(Image.new("L", layout.size, "white"))
        image = below.image.convert("L" if below.image.mode == "L" else "RGB")
        image.paste(*call.cut(given, data, layout))
        return below._replace(image=image)

    def _fill(self, original: Function, epd: Any, given: Mapping[str, Any]) -> Frame | None:
        """Return what a clear with an argument shows, or None for white."""
        name, value = next(iter(given.items()))
        default = inspect.signature(original).parameters[name].default
        if not isinstance(value, int) or value == default or not re.search("col|fill|val", name):
            return None

        layout = self._layout(epd)
        white = default if isinstance(default, int) else 0xFF
        if not layout.has_color and value == white:
            return None
        # Several modules take a color and ignore it.
        if _heard(original, epd, given) == _heard(original, epd, {**given, name: value ^ 0x11}):
            return None

        byte = value if layout.has_color else value ^ white ^ layout.white_byte
        planes = 2 if len(glass.panel.inks) == 3 and not layout.has_color else 1
        data = bytes([byte & 0xFF]) * layout.length
        is_white = set(layout.picture(data).pixels) == {Ink.WHITE}
        return None if is_white else self._whole(epd, [data] * planes, self._title)

    def _own_pattern(self, original: Function, epd: Any, given: Mapping[str, Any],
                     title: str) -> bytes:
        """Return the buffer of a method that makes its own, such as epd3in52's display_NUM."""
        layout = self._layout(epd)
        writes = [sent[1:] for sent in _heard(original, epd, given) if sent[0] in RAM_WRITES]
        if [len(data) for data in writes] != [layout.length] or layout.white_byte != 0xFF:
            raise Refusal(f"{title} takes no buffer, and what it draws cannot be led to the driver")
        return bytes(writes[0])


def _is_buffer(value: object) -> bool:
    return hasattr(value, "__len__") and not isinstance(value, str)


def _heard(method: Function, epd: object, arguments: Mapping[str, Any]) -> list[bytearray]:
    with wires.overhear() as heard:
        method(copy.copy(epd), **arguments)
    return heard


def _checked(data: bytes | None, layout: Layout, title: str) -> bytes:
    if data is None:
        return bytes([layout.white_byte]) * layout.length
    if len(data) < layout.length:
        raise Refusal(f"{title} got {len(data)} bytes in place of {layout.length}; give getbuffer() "
                      f"an image of {layout.size} or {Size(*layout.size[::-1])} pixels")
    return data


def _has_gray(image: Image.Image) -> bool:
    return any(image.histogram()[1:255])


def _with_third_ink(first: Picture, second: Picture) -> Picture:
    """What is black in the second plane is red or yellow, whatever the first has there."""
    marks = second.pixels.translate(bytes([0x80]).ljust(256, b"\0"))
    both = overlay((first.pixels, marks), len(marks))
    return Picture(first.size, both.translate(bytes(range(128)) + bytes([glass.third_ink]) * 128))
