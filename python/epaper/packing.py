# SPDX-License-Identifier: GPL-2.0-only
"""Rectangles of pixels as streams of bits.

The work is done by whole strings of bytes, as a loop over two million pixels would take seconds.
"""

from __future__ import annotations

import functools
from dataclasses import dataclass
from typing import Iterable, NamedTuple

from .picture import Ink, Picture

_BEYOND = 0xFF


class Span(NamedTuple):
    """Coordinates from first to last, with both included. It may descend."""

    first: int
    last: int

    def values(self) -> range:
        """Return the coordinates in order."""
        step = 1 if self.last >= self.first else -1
        return range(self.first, self.last + step, step)

    def within(self, limit: int) -> bool:
        """Tell whether all of it is at least 0 and below the limit."""
        return min(self) >= 0 and max(self) < limit


@dataclass(frozen=True)
class Packing:
    """How pixels become bits. `pad` is the code of a pixel beyond the picture."""

    bits: int
    codes: tuple[tuple[Ink, int], ...]
    pad: int | None = None
    by_columns: bool = False
    low_first: bool = False


def shifts(bits: int, low_first: bool) -> range:
    """Return where each of a byte's pixels lies in it, in the order of the stream."""
    return range(0, 8, bits) if low_first else range(8 - bits, -1, -bits)


def overlay(strings: Iterable[bytes], length: int) -> bytes:
    """Return the bitwise OR of strings of that length."""
    total = 0
    for string in strings:
        total |= int.from_bytes(string, "big")
    return total.to_bytes(length, "big")


def unpack(data: bytes, bits: int, low_first: bool) -> bytes:
    """Return a byte for each field of so many bits."""
    per_byte = 8 // bits
    fields = bytearray(len(data) * per_byte)
    for place, shift in enumerate(shifts(bits, low_first)):
        fields[place::per_byte] = data.translate(_field_table(bits, shift))
    return bytes(fields)


def pack(picture: Picture, x: Span, y: Span, packing: Packing) -> bytes:
    """Return the bytes of a rectangle, which must come to whole bytes."""
    width = picture.size.width
    if packing.by_columns:
        lines = [_cut(picture.pixels[column::width] if 0 <= column < width else b"", y)
                 for column in x.values()]
    else:
        lines = [_cut(picture.pixels[row * width:(row + 1) * width] if row >= 0 else b"", x)
                 for row in y.values()]
    pixels = b"".join(lines)

    per_byte = 8 // packing.bits
    places = []
    for place, shift in enumerate(shifts(packing.bits, packing.low_first)):
        table = bytearray(256)
        for ink, code in (*packing.codes, (_BEYOND, packing.pad or 0)):
            table[ink] = code << shift
        places.append(pixels[place::per_byte].translate(table))
    return overlay(places, len(pixels) // per_byte)


@functools.cache
def _field_table(bits: int, shift: int) -> bytes:
    return bytes(value >> shift & (1 << bits) - 1 for value in range(256))


def _cut(line: bytes, span: Span) -> bytes:
    start, stop = min(span), max(span) + 1
    before = bytes([_BEYOND]) * (min(stop, 0) - start)
    piece = (before + line[max(start, 0):max(stop, 0)]).ljust(stop - start, bytes([_BEYOND]))
    return piece if span.first <= span.last else piece[::-1]
