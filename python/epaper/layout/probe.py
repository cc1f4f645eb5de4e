# SPDX-License-Identifier: GPL-2.0-only
"""The pictures that reveal a layout, and what their answers say of each field of bits.

A picture of one ink gives that ink's code, and shows which fields are constant. Then there is a
picture for each bit of a pixel's address, in two inks: one where the bit is set and one where it
is clear. The codes that a field takes in these spell the address of its pixel.
"""

from __future__ import annotations

import functools
import itertools
from dataclasses import dataclass
from typing import Callable, Iterator, Sequence

from ..errors import Refusal
from ..packing import overlay, shifts, unpack
from ..picture import Ink, Picture, Size

#: Takes one picture for each frame, and gives streams of bytes, such as the data of commands.
Sender = Callable[[Sequence[Picture]], Sequence[bytes]]


class NoLayout(Refusal):
    """A stream depends on the picture, but is not its pixels in some order."""

    def __init__(self, stream: int, reason: str) -> None:
        super().__init__(reason)
        self.stream = stream


@dataclass
class Fields:
    """A stream cut into fields. Each list has an item for each field."""

    bits: int
    low_first: bool
    codes: dict[Ink, bytes]
    varies: bytes
    frame: Sequence[int]
    x: Sequence[int]
    y: Sequence[int]


@dataclass
class Answers:
    """What one stream was for each solid picture, and how it changed for each bit of an address."""

    solids: dict[Ink, bytes]
    frame: list[bytes]
    x: list[bytes]
    y: list[bytes]

    def varying_bits(self) -> bytes:
        """Return a mask of the bits that are not the same for all inks."""
        white = self.solids[Ink.WHITE]
        return overlay((_xor(white, solid) for solid in self.solids.values()), len(white))

    def changes(self) -> list[bytes]:
        """Return the changes for all bits of an address."""
        return self.frame + self.x + self.y

    def fields(self, bits: int, low_first: bool) -> Fields:
        """Cut the stream into fields of so many bits, and spell out their addresses."""
        def flags(mask: bytes, value: int) -> bytes:
            return unpack(mask, bits, low_first).translate(b"\0" + bytes([value]) * 255)

        varies = flags(self.varying_bits(), 1)

        def eight_bits(changes: list[bytes]) -> bytes:
            return overlay((flags(change, 1 << bit) for bit, change in enumerate(changes)),
                           len(varies))

        def number(changes: list[bytes]) -> Sequence[int]:
            if len(changes) <= 8:
                return eight_bits(changes)
            numbers = bytearray(2 * len(varies))
            numbers[_LOW_BYTE::2] = eight_bits(changes[:8])
            numbers[1 - _LOW_BYTE::2] = eight_bits(changes[8:])
            return memoryview(numbers).cast("H")

        codes = {ink: unpack(solid, bits, low_first) for ink, solid in self.solids.items()}
        return Fields(bits, low_first, codes, varies,
                      number(self.frame), number(self.x), number(self.y))


_LOW_BYTE = 0 if memoryview(b"\1\0").cast("H")[0] == 1 else 1


def ask(send: Sender, size: Size, inks: Sequence[Ink], frames: int) -> list[tuple[Answers, int]]:
    """Try the pictures. Return each stream's answers, and its bits a pixel or 0 if it has none."""
    solids = {ink: send([Picture.solid(size, ink)] * frames) for ink in inks}
    for streams in solids.values():
        _check_lengths(streams, solids[Ink.WHITE])
    answers = [Answers({ink: solids[ink][index] for ink in inks}, [], [], [])
               for index in range(len(solids[Ink.WHITE]))]
    depths = [0] * len(answers)

    for (clear, marked), served in _choose_pairs(answers, inks):
        for axis, pictures in _address_pictures(size, frames, clear, marked):
            streams = send(pictures)
            _check_lengths(streams, solids[clear])
            for index in served:
                getattr(answers[index], axis).append(_xor(streams[index], solids[clear][index]))
        for index in served:
            whole = _xor(solids[clear][index], solids[marked][index])
            depths[index] = _depth(index, whole, answers[index].changes())
    return list(zip(answers, depths))


def _xor(one: bytes, other: bytes) -> bytes:
    return (int.from_bytes(one, "big") ^ int.from_bytes(other, "big")).to_bytes(len(one), "big")


def _check_lengths(streams: Sequence[bytes], expected: Sequence[bytes]) -> None:
    for index, (one, other) in enumerate(zip(streams, expected)):
        if len(one) != len(other):
            raise NoLayout(index, "its length depends on the picture")


def _choose_pairs(answers: list[Answers],
                  inks: Sequence[Ink]) -> Iterator[tuple[tuple[Ink, Ink], set[int]]]:
    """Yield few pairs of inks, each with the streams in which it changes all that can change.

    Black and white will not do for a plane of red, and each further pair costs twenty pictures.
    """
    pairs: dict[tuple[Ink, Ink], set[int]] = {pair: set()
                                              for pair in itertools.combinations(inks, 2)}
    left = set()
    for index, answer in enumerate(answers):
        constant_bytes = answer.varying_bits().count(0)
        if constant_bytes == len(answer.solids[Ink.WHITE]):
            continue
        left.add(index)
        for (one, other), served in pairs.items():
            if _xor(answer.solids[one], answer.solids[other]).count(0) == constant_bytes:
                served.add(index)

    while left:
        best = max(pairs, key=lambda pair: len(pairs[pair] & left))
        if not pairs[best] & left:
            raise NoLayout(min(left), "no two inks differ in all of its pixels")
        yield best, pairs[best] & left
        left -= pairs[best]


def _address_pictures(size: Size, frames: int, clear: Ink,
                      marked: Ink) -> Iterator[tuple[str, list[Picture]]]:
    def stripes(count: int) -> Iterator[list[Ink]]:
        for bit in range((count - 1).bit_length()):
            yield [marked if place >> bit & 1 else clear for place in range(count)]

    for inks in stripes(frames):
        yield "frame", [Picture.solid(size, ink) for ink in inks]
    for inks in stripes(size.width):
        yield "x", [Picture(size, bytes(inks) * size.height)] * frames
    for inks in stripes(size.height):
        yield "y", [Picture(size, b"".join(bytes([ink]) * size.width for ink in inks))] * frames


def _depth(stream: int, whole: bytes, changes: list[bytes]) -> int:
    """Return the widest field that always changes as a whole, from one ink's code to the other's."""
    changeable = int.from_bytes(whole, "big")
    for bits in (8, 4, 2, 1):
        if all(int.from_bytes(change.translate(_widening(bits)), "big") & changeable ==
               int.from_bytes(change, "big") for change in changes):
            return bits
    raise NoLayout(stream, "some of its bits depend on more than one pixel")


@functools.cache
def _widening(bits: int) -> bytes:
    """Return the table that sets all bits of each field in which one is set."""
    masks = [(1 << bits) - 1 << shift for shift in shifts(bits, False)]
    return bytes(sum(mask for mask in masks if value & mask) for value in range(256))
