# SPDX-License-Identifier: GPL-2.0-only
"""Runs a module's calls on a recorder."""

from __future__ import annotations

from pathlib import Path
from typing import Any, Callable, Sequence

from PIL import Image

from ..picture import Ink, Picture
from ..recipe.model import Event
from ..vendor.buffers import Canvas
from ..vendor.loader import Loader
from ..vendor.shape import panel_class
from .busy import Busy
from .calls import Attribute, Buffer, Call
from .guard import guarded
from .recorder import Recorder

#: Gives the image from which a buffer is to be made.
Images = Callable[[Buffer], Image.Image]


class Session:
    """The module, loaded anew so that nothing is left of another run, and its object `epd`."""

    def __init__(self, path: Path, busy: Busy, reply: int, patience: float) -> None:
        self.recorder = Recorder(busy, reply)
        self._path = path
        self._patience = patience
        with guarded("loading it", path, patience):
            module = Loader(self.recorder).load(path)
        maker = panel_class(module)
        with guarded(f"{maker.__name__}()", path, patience):
            self.epd: Any = maker()

    def run(self, calls: Sequence[Call], images: Images) -> list[Event]:
        """Make the calls, and return what they put on the wires."""
        for call in calls:
            arguments = [self._argument(call, argument, images) for argument in call.arguments]
            self._call(call.method, *arguments)
        return self.recorder.take()

    def _argument(self, call: Call, argument: Buffer | Attribute | int, images: Images) -> Any:
        if isinstance(argument, Buffer):
            return self._call(call.getbuffer, images(argument))
        return getattr(self.epd, argument.name) if isinstance(argument, Attribute) else argument

    def _call(self, method: str, *arguments: object) -> Any:
        with guarded(f"{method}()", self._path, self._patience):
            return getattr(self.epd, method)(*arguments)


def images_of(canvas: Canvas, new: Picture, old: Picture | None = None) -> Images:
    """Return the source of the images for a refresh from one picture to another."""
    def image(buffer: Buffer) -> Image.Image:
        if buffer is Buffer.OLD and old:
            return canvas.image(old)
        return canvas.image(new, Ink.RED if buffer is Buffer.RED else Ink.BLACK)

    return image
