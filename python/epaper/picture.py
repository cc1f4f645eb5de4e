# SPDX-License-Identifier: GPL-2.0-only
"""Pictures in which each pixel is one ink."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum
from typing import Iterable, NamedTuple

from PIL import Image


class Ink(IntEnum):
    """What a pixel of the glass can show."""

    BLACK = 0
    WHITE = 1
    RED = 2
    YELLOW = 3
    GREEN = 4
    BLUE = 5
    ORANGE = 6

    @property
    def word(self) -> str:
        """The ink's name in a recipe."""
        return self.name.lower()

    @property
    def color(self) -> tuple[int, int, int]:
        """The ink's nominal red, green and blue."""
        return _COLORS[self]


_COLORS = ((0, 0, 0), (255, 255, 255), (255, 0, 0), (255, 255, 0), (0, 255, 0), (0, 0, 255),
           (255, 128, 0))

MONOCHROME = (Ink.BLACK, Ink.WHITE)

#: The sets of inks that the driver can draw with.
INK_SETS = (MONOCHROME, (*MONOCHROME, Ink.RED), (*MONOCHROME, Ink.YELLOW),
            tuple(Ink)[:4], tuple(Ink)[:6], tuple(Ink))

LONGEST_SIDE = 4096


def words(inks: Iterable[Ink]) -> str:
    """Return the names of some inks, with spaces between them."""
    return " ".join(ink.word for ink in inks)


class Size(NamedTuple):
    """A width and a height."""

    width: int
    height: int

    def __str__(self) -> str:
        return f"{self.width}x{self.height}"


@dataclass(frozen=True)
class Picture:
    """A byte for each pixel, which is its Ink, by rows from the top left."""

    size: Size
    pixels: bytes

    @classmethod
    def solid(cls, size: Size, ink: Ink) -> Picture:
        """Return a picture of one ink."""
        return cls(size, bytes([ink]) * (size.width * size.height))

    def indexed(self) -> Image.Image:
        """Return the picture as an image whose palette has the nominal colors."""
        image = Image.frombytes("P", self.size, self.pixels)
        image.putpalette(bytes(level for color in _COLORS for level in color))
        return image

    def image(self) -> Image.Image:
        """Return the picture as an RGB image."""
        return self.indexed().convert("RGB")

    def plane(self, ink: Ink) -> Image.Image:
        """Return an image of mode 1 that is black where the picture has that ink."""
        levels = bytes(0 if value == ink else 255 for value in range(256))
        return Image.frombytes("1", self.size, self.pixels.translate(levels), "raw", "1;8")
