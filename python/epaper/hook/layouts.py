# SPDX-License-Identifier: GPL-2.0-only
"""Reads the buffers of a module in Waveshare's manner, by what its own getbuffer does."""

from __future__ import annotations

import contextlib
import hashlib
import json
import os
import tempfile
from pathlib import Path
from typing import Any, NamedTuple

from PIL import Image, ImageChops

from ..layout.find import Piece, Region
from ..packing import unpack
from ..picture import Ink, Picture, Size
from ..vendor.buffers import buffer_layout
from ..vendor.hardware import to_bytes
from .wrapping import Function

# Pillow's numbers for what Image.transpose() does. It has renamed them between releases.
_MIRROR: Any = 0
_FLIP: Any = 1
_TURN_CLOCKWISE: Any = 4
_TRANSPOSE: Any = 5
_AS_IT_IS = -1

# Raise this when a Layout comes to mean something else.
_CACHE_FORMAT = 1


class _Block(NamedTuple):
    """A Region as plain numbers, with its place in the buffer."""

    start: int
    stop: int
    bits: int
    low_first: bool
    by_columns: bool
    x: tuple[int, int]
    y: tuple[int, int]
    codes: list[tuple[int, int]]


class Layout(NamedTuple):
    """Where a buffer has the pixels of the glass."""

    size: Size
    length: int
    blocks: list[_Block]
    #: For each size of image that getbuffer takes, as "WxH", how it is turned onto the glass.
    turns: dict[str, int]

    @property
    def bits(self) -> int:
        """The bits of a pixel."""
        return self.blocks[0].bits

    @property
    def has_color(self) -> bool:
        """Whether one buffer has more than black and white."""
        return len(self.blocks[0].codes) > 2

    @property
    def white_byte(self) -> int:
        """A byte of white pixels."""
        return dict(self.blocks[0].codes)[Ink.WHITE] * 0xFF // ((1 << self.bits) - 1)

    def picture(self, data: bytes) -> Picture:
        """Return a buffer's inks. A code that getbuffer never gives, such as "clean", is white."""
        def table(block: _Block) -> bytes:
            inks = {code: ink for ink, code in block.codes}
            return bytes(inks.get(code, Ink.WHITE) for code in range(256))

        return Picture(self.size, self._read(data, Ink.WHITE, table).tobytes())

    def grays(self, data: bytes) -> Image.Image:
        """Return a buffer whose codes run evenly from black to white, as an image of mode L."""
        def table(block: _Block) -> bytes:
            black, white = (dict(block.codes)[ink] for ink in (Ink.BLACK, Ink.WHITE))
            return bytes(255 * (code - black) // (white - black) & 0xFF for code in range(256))

        return self._read(data, 255, table)

    def place(self, image: Image.Image) -> Image.Image | None:
        """Return an image as getbuffer would lay it on the glass, or None if it would not."""
        turn = self.turns.get(str(Size(*image.size)))
        return None if turn is None else _turned(image, turn)

    def _read(self, data: bytes, white: int, table: Function) -> Image.Image:
        image = Image.new("L", self.size, white)
        for block in self.blocks:
            width, height = (abs(last - first) + 1 for first, last in (block.x, block.y))
            pixels = unpack(data[block.start:block.stop], block.bits, block.low_first)
            part = Image.frombytes("L", (height, width) if block.by_columns else (width, height),
                                   pixels.translate(table(block)))
            for needed, turn in ((block.by_columns, _TRANSPOSE), (block.x[0] > block.x[1], _MIRROR),
                                 (block.y[0] > block.y[1], _FLIP)):
                part = part.transpose(turn) if needed else part
            image.paste(part, (min(block.x), min(block.y)))
        return image


def geometry(epd: object) -> tuple[object, ...]:
    """Return what tells two objects apart that share a getbuffer."""
    return type(epd).__name__, getattr(epd, "width", None), getattr(epd, "height", None)


def find_layout(epd: Any, getbuffer: Function, by_recipe: bool) -> Layout:
    """Return the layout of a getbuffer, which is a function of the class of `epd`.

    Asking takes a dozen calls, which is a minute for a large panel on a small computer. So the
    answer is kept in the user's cache, for as long as the module's file stays the same.
    """
    try:
        source = Path(getbuffer.__code__.co_filename).read_bytes()
        cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "epaper-layouts")
    except (OSError, RuntimeError, KeyError):
        return _ask(epd, getbuffer, by_recipe)

    key = repr((_CACHE_FORMAT, getbuffer.__qualname__, geometry(epd), by_recipe)).encode()
    path = cache / f"{hashlib.sha256(key + source).hexdigest()[:32]}.json"
    with contextlib.suppress(OSError, ValueError, TypeError):
        size, length, blocks, turns = json.loads(path.read_bytes())
        return Layout(Size(*size), length, [_Block(*block) for block in blocks], turns)

    layout = _ask(epd, getbuffer, by_recipe)
    with contextlib.suppress(OSError):
        cache.mkdir(parents=True, exist_ok=True)
        with tempfile.NamedTemporaryFile("w", dir=cache, delete=False) as draft:
            json.dump(layout, draft)
        os.replace(draft.name, path)
    return layout


def _ask(epd: object, getbuffer: Function, by_recipe: bool) -> Layout:
    canvas, pieces = buffer_layout(epd, lambda image: getbuffer(epd, image))
    layout = _layout_of(canvas.size, pieces)

    # epd2in13_V2 lays an upright image upside down, and one on its side as all other modules do.
    # A built-in panel follows the others, while a recipe was learned from upright images.
    first = layout.blocks[0]
    if first.x[0] > first.x[1] and not first.by_columns and not by_recipe:
        with contextlib.suppress(RuntimeError):
            _, pieces = buffer_layout(
                epd, lambda image: getbuffer(epd, image.transpose(_TURN_CLOCKWISE)))
            layout = _layout_of(canvas.size, pieces)

    for size in {canvas.size, Size(*canvas.size[::-1])}:
        mark = Image.new(canvas.mode, size, "white")
        mark.paste("black", (0, 0, size.width // 2, size.height // 4))
        # A module may raise anything for an image on its side.
        with contextlib.suppress(Exception):
            landed = layout.picture(to_bytes(getbuffer(epd, mark.copy()))).plane(Ink.BLACK)
            layout.turns[str(size)] = _find_turn(mark.convert("1"), landed)
    return layout


def _layout_of(size: Size, pieces: list[Piece]) -> Layout:
    blocks, start = [], 0
    for piece in pieces:
        if isinstance(piece, Region):
            packing = piece.packing
            stop = start + len(piece.x.values()) * len(piece.y.values()) * packing.bits // 8
            blocks.append(_Block(start, stop, packing.bits, packing.low_first, packing.by_columns,
                                 piece.x, piece.y, list(packing.codes)))
            start = stop
        else:
            start += len(piece)
    return Layout(size, start, blocks, {})


def _find_turn(mark: Image.Image, landed: Image.Image) -> int:
    """Return the turn that makes one of the other, give or take a pixel along the edges."""
    for turn in range(_AS_IT_IS, 7):
        turned = _turned(mark, turn)
        if (turned.size == landed.size and
                ImageChops.logical_xor(turned, landed).histogram()[255] <= min(mark.size) // 2 +
                max(mark.size) // 2):
            return turn
    raise ValueError("the image is not just turned")


def _turned(image: Image.Image, turn: Any) -> Image.Image:
    return image if turn == _AS_IT_IS else image.transpose(turn)
