# SPDX-License-Identifier: GPL-2.0-only
"""Serves a board of Pimoroni's inky. Its picture is in `buf`, a byte for each pixel."""

from __future__ import annotations

import weakref
from typing import Any, Mapping, NoReturn

from PIL import Image, ImageOps

from ..errors import Refusal
from ..picture import Ink, Picture, Size
from . import eeprom
from .glass import CLOCKWISE, Frame, glass, photograph
from .wrapping import Function, arguments_of, replace


def serve_inky(board_class: type, constants: Mapping[str, Any], title: str) -> None:
    """Lead a class's pictures to the driver. `constants` are those of its module."""
    server = _Server(constants, title)
    replace(board_class, "__init__", server.construct)
    replace(board_class, "setup", server.setup)
    replace(board_class, "set_image", server.set_image)
    replace(board_class, "set_border", server.set_border)
    replace(board_class, "show", server.show)
    for name in ("_update", "_send_command", "_send_data", "_spi_write", "_spi_write_bytes"):
        replace(board_class, name, server.refuse)
    replace(board_class, "_busy_wait", lambda *arguments, **keywords: None)


class _Server:
    def __init__(self, constants: Mapping[str, Any], title: str) -> None:
        self._constants = constants
        self._title = title
        self._photographs: weakref.WeakKeyDictionary[Any, tuple[bytes, Image.Image]] = (
            weakref.WeakKeyDictionary())
        self._with_chosen_border: weakref.WeakSet[Any] = weakref.WeakSet()

    def construct(self, original: Function, *arguments: object, **keywords: object) -> None:
        """A class may insist on its own controller, where any panel of its size will do."""
        try:
            original(*arguments, **keywords)
        except (RuntimeError, ValueError):
            with eeprom.hidden():
                original(*arguments, **keywords)

    def setup(self, original: Function, board: Any) -> None:
        """Check the panel, in place of claiming its pins."""
        glass.require_size(Size(board.width, board.height), self._title)

    def set_image(self, original: Function, board: Any, *arguments: object,
                  **keywords: object) -> Any:
        """Let the library fill `buf`, and remember an image that it has had to dither."""
        image = next(iter(arguments_of(original, board, *arguments, **keywords).values()))
        self._photographs.pop(board, None)
        with glass.preparing():
            result = original(board, *arguments, **keywords)
            if image.mode != "P" and image.size == (board.width, board.height) and not glass.exact:
                self._photographs[board] = _codes(board), photograph(image, "RGB")
        return result

    def set_border(self, original: Function, board: Any, *arguments: object,
                   **keywords: object) -> Any:
        """Let the library note the ink, which reaches the glass with the next show()."""
        self._with_chosen_border.add(board)
        return original(board, *arguments, **keywords)

    def show(self, original: Function, board: Any, *arguments: object, **keywords: object) -> None:
        """Show `buf`, or the image that it is still made of."""
        self.setup(original, board)
        codes, inks = _codes(board), self._inks(board)
        border = self._border(board, inks)
        if "CLEAN" in self._constants and codes.count(self._constants["CLEAN"]) == len(codes):
            glass.clear(border)
            return

        # The SSD1608's buffer has more rows than its glass.
        size = Size(board.width, board.height)
        whole = Image.frombytes("L", (size.width, len(codes) // size.width), codes.translate(inks))
        top = getattr(board, "offset_y", 0) if whole.height > size.height else 0
        picture = Picture(size, _flipped(whole, board).crop((0, top, size.width, top + size.height))
                          .tobytes())
        glass.require_inks(picture, self._title)

        known, image = self._photographs.get(board, (None, None))
        if image and known == codes:
            image = image.convert("L") if board.colour == "black" else image
            glass.show(Frame(_flipped(image, board), finished=False), CLOCKWISE, border=border)
        else:
            glass.show(Frame(picture.indexed()), CLOCKWISE, border=border)

    def refuse(self, original: Function, *arguments: object, **keywords: object) -> NoReturn:
        """Stand for the methods that talk to the controller."""
        raise Refusal(f"{self._title}.{original.__name__}() talks to the controller, which cannot "
                      "be led to the driver; fill buf and call show() instead")

    def _border(self, board: Any, inks: bytes) -> str | None:
        """Return None where the program has no wish, so that the owner's setting holds."""
        ink = Ink(inks[int(board.border_colour) & 0xFF])
        if ink == Ink.WHITE and board not in self._with_chosen_border:
            return None
        if ink.word in glass.panel.available_borders:
            return ink.word
        if ink != Ink.WHITE:
            glass.say(f"set_border() has no effect: the {glass.panel.model} "
                      f"has no {ink.word} border")
        return None

    def _inks(self, board: Any) -> bytes:
        """Return the ink of each code. On Spectra 6 the module has them right, and the class not."""
        inks = {self._constants[ink.name]: ink for ink in Ink if ink.name in self._constants}
        if self._constants.get("RED", 0) == self._constants.get("YELLOW"):
            has_third = board.colour != "black" and len(glass.panel.inks) == 3
            third = glass.third_ink if has_third else Ink[board.colour.upper()]
            inks[self._constants["RED"]] = third
        return bytes(inks.get(code, Ink.WHITE) for code in range(256))


def _codes(board: Any) -> bytes:
    import numpy
    return numpy.asarray(board.buf).astype("uint8").tobytes()


def _flipped(image: Image.Image, board: Any) -> Image.Image:
    """inky names a flip by its axis, so v_flip swaps left and right."""
    image = ImageOps.mirror(image) if board.v_flip else image
    return ImageOps.flip(image) if board.h_flip else image
