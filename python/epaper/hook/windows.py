# SPDX-License-Identifier: GPL-2.0-only
"""The calls of Waveshare's modules that refresh a window."""

from __future__ import annotations

import contextlib
import copy
import re
from typing import Any, Mapping, NamedTuple

from PIL import Image

from ..errors import Refusal
from ..picture import Ink
from ..vendor.shape import bare_name
from .layouts import Layout
from .wires import wires
from .wrapping import Function

_EDGES = ("x(start|0)?", "y(start|0)?", "x(end|1)|w(idth)?", "y(end|1)|h(eight)?")
_MARK = bytes.fromhex("35 4b 1d 63")


class Window(NamedTuple):
    """A rectangle in the controller's orientation, whose right and bottom are outside it."""

    left: int
    top: int
    right: int
    bottom: int


def edge_names(arguments: Mapping[str, Any]) -> list[str]:
    """Return the parameters that give a window, in the order of its edges, or none."""
    names = [name for edge in _EDGES for name in arguments if re.fullmatch(edge, bare_name(name))]
    return names if len(names) == len(_EDGES) else []


class WindowCall:
    """One such method. Some take a whole buffer, and others the window's bytes alone."""

    def __init__(self, method: Function, epd: object, arguments: Mapping[str, Any],
                 buffer: str) -> None:
        self._names = edge_names(arguments)
        self._by_size = self._names[2].lower().startswith("w")
        self._title = f"{method.__name__}()"

        # A method that picks its window from a whole buffer finds nothing in one of four bytes.
        edges = (16, 2, 16, 2) if self._by_size else (16, 2, 32, 4)
        trial: dict[str, object] = {**arguments, buffer: list(_MARK)}
        trial.update(zip(self._names, edges))
        with wires.overhear() as heard, contextlib.suppress(Exception):
            method(copy.copy(epd), **trial)
        sent = b"".join(heard)
        self._inverts = bytes(~byte & 0xFF for byte in _MARK) in sent and _MARK not in sent
        self.takes_whole_buffer = not self._inverts and _MARK not in sent

    def cut(self, arguments: Mapping[str, Any], data: bytes,
            layout: Layout) -> tuple[Image.Image, tuple[int, int]]:
        """Return the window's pixels, and where they go. Its sides are rounded to whole bytes."""
        left, top, right, bottom = (int(arguments[name]) for name in self._names)
        if self._by_size:
            right, bottom = left + right, top + bottom
        if not (0 <= left < right and 0 <= top < bottom):
            raise Refusal(f"{self._title} got the window from {left}, {top} to {right}, {bottom}, "
                          "which has no pixels on the glass")
        window = Window(left // 8 * 8, top, -(-right // 8) * 8, bottom)
        if self.takes_whole_buffer:
            return layout.picture(data).plane(Ink.BLACK).crop(window), window[:2]

        # The modules disagree on a last byte that is not full, so the buffer's length decides.
        stride, height = (window.right - window.left) // 8, bottom - top
        if right % 8 and len(data) != stride * height:
            stride -= 1
        if len(data) < stride * height or not stride:
            raise Refusal(f"{self._title} got {len(data)} bytes for a window of "
                          f"{right - left}x{height} pixels")
        # In a partial refresh a set bit on the wires is white, whatever getbuffer makes of it.
        image = Image.frombytes("1", (8 * stride, height), data[:stride * height], "raw",
                                "1;I" if self._inverts else "1")
        return image.crop((0, 0, min(image.width, right - window.left), height)), window[:2]
