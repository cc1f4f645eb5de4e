# SPDX-License-Identifier: GPL-2.0-only
"""Says a stream of bytes as rectangles of a picture and the constant bytes between them."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Iterator, NamedTuple, Sequence, Union

from ..packing import Packing, Span
from ..picture import Ink, Size
from .probe import Answers, Fields, NoLayout, Sender, ask

# A real layout has a line for each row or column, or at worst for each byte of a small panel.
_MOST_LINES = 1 << 17


@dataclass(frozen=True)
class Region:
    """A rectangle of one frame's picture, which comes to whole bytes."""

    frame: int
    x: Span
    y: Span
    packing: Packing


Piece = Union[bytes, Region]


def find_layouts(send: Sender, size: Size, inks: Sequence[Ink],
                 frames: int = 1) -> list[list[Piece]]:
    """Return the pieces of each stream that `send` gives, or raise NoLayout.

    The result fits the pictures that were tried. Only other pictures can show that it is right.
    """
    return [_pieces(index, answers, bits, size)
            for index, (answers, bits) in enumerate(ask(send, size, inks, frames))]


class _Line(NamedTuple):
    """Neighboring pixels of one row or column, in fields that follow each other from `start`."""

    start: int
    length: int
    frame: int
    by_columns: bool
    along: Span
    across: int
    codes: tuple[tuple[Ink, int], ...]


def _pieces(stream: int, answers: Answers, bits: int, size: Size) -> list[Piece]:
    data = answers.solids[Ink.WHITE]
    if not bits:
        return [data] if data else []

    fields, lines = _simplest_reading(stream, answers, bits)
    per_byte = 8 // bits
    pieces: list[Piece] = []
    done = taken = 0
    while taken < len(lines):
        block = _block(lines, taken)
        found = _region(fields, block, done, size)
        if not found and len(block) > 1:
            # A gap that is no padding is a constant of its own after each line.
            block = block[:1]
            found = _region(fields, block, done, size)
        if not found:
            raise NoLayout(stream, f"its byte {block[0].start // per_byte} is not part of "
                           "a row or a column of pixels")
        region, start, stop = found
        pieces += [data[done // per_byte:start // per_byte], region]
        done = stop
        taken += len(block)
    pieces.append(data[done // per_byte:])
    return [piece for piece in pieces if piece]


def _simplest_reading(stream: int, answers: Answers, bits: int) -> tuple[Fields, list[_Line]]:
    """Choose the order of bits. The wrong one breaks the lines at every byte."""
    orders = [answers.fields(bits, low_first) for low_first in (False, True)]
    readings: list[tuple[Fields, Iterator[_Line], list[_Line]]] = [
        (fields, _lines(fields), []) for fields in orders]
    for _ in range(_MOST_LINES):
        for fields, source, lines in readings:
            line = next(source, None)
            if line is None:
                return fields, lines
            lines.append(line)
    raise NoLayout(stream, "its pixels are scattered")


def _lines(fields: Fields) -> Iterator[_Line]:
    x, y, frame = fields.x, fields.y, fields.frame
    start = fields.varies.find(1)
    while start >= 0:
        following = min(start + 1, len(x) - 1)
        by_columns = x[following] == x[start] and abs(y[following] - y[start]) == 1
        along, across = (y, x) if by_columns else (x, y)
        step = -1 if along[following] < along[start] else 1

        stop = start + 1
        while (stop < len(x) and along[stop] == along[stop - 1] + step and
               across[stop] == across[start] and frame[stop] == frame[start]):
            stop += 1
        # Padding reads as the pixel at 0, 0, and is told from it by its codes.
        for codes in fields.codes.values():
            stop -= len(codes[start:stop].lstrip(codes[start:start + 1]))

        yield _Line(start, stop - start, frame[start], by_columns,
                    Span(along[start], along[stop - 1]), across[start],
                    tuple((ink, codes[start]) for ink, codes in fields.codes.items()))
        start = fields.varies.find(1, stop)


def _block(lines: list[_Line], first: int) -> list[_Line]:
    """Return the lines from the first on that lie side by side, and evenly spaced in the stream."""
    block = lines[first:first + 1]
    if first + 1 == len(lines):
        return block
    stride = lines[first + 1].start - block[0].start
    step = 1 if lines[first + 1].across > block[0].across else -1
    for index in range(first + 1, len(lines)):
        last = block[-1]
        if lines[index] != last._replace(start=last.start + stride, across=last.across + step):
            break
        block.append(lines[index])
    return block


def _region(fields: Fields, block: list[_Line], free: int,
            size: Size) -> tuple[Region, int, int] | None:
    """Pad a block of lines to whole bytes, with fields from `free` on.

    Return it with the fields at which it starts and stops, or None if it cannot be done.
    """
    first, per_byte = block[0], 8 // fields.bits
    side, other_side = size[::-1] if first.by_columns else size
    across = Span(first.across, block[-1].across)
    if not first.along.within(side) or not across.within(other_side):
        return None

    least_lead = first.start % per_byte
    if len(block) > 1:
        stride = block[1].start - first.start
    else:
        stride = -(-(least_lead + first.length) // per_byte) * per_byte
    if stride * len(block) % per_byte:
        return None

    step = first.along.values().step
    gap = stride - first.length
    for lead in range(least_lead, min(gap, first.start - free) + 1, per_byte):
        start = first.start - lead
        stop = start + stride * len(block)
        along = Span(first.along.first - step * lead, first.along.last + step * (gap - lead))
        shown = len(range(max(min(along), 0), min(max(along) + 1, side)))
        if (stop > len(fields.varies) or shown != first.length or
                fields.varies.count(1, start, stop) != first.length * len(block)):
            continue
        white = fields.codes[Ink.WHITE]
        padding = set(b"".join(white[line.start - lead:line.start] +
                               white[line.start + line.length:line.start - lead + stride]
                               for line in block))
        if len(padding) <= 1:
            packing = Packing(fields.bits, first.codes, min(padding, default=None),
                              first.by_columns, fields.low_first)
            region = Region(first.frame, along, across, packing)
            return replace(region, x=across, y=along) if first.by_columns else region, start, stop
    return None
