# SPDX-License-Identifier: GPL-2.0-only
"""Finds which colors a function takes as inks of their own."""

from __future__ import annotations

from typing import Callable

from PIL import Image

from ..errors import ModuleFailure, Refusal
from ..picture import INK_SETS, MONOCHROME, Ink, Size, words


def find_inks(encode: Callable[[Image.Image], bytes], size: Size,
              prefer_yellow: bool = False) -> tuple[Ink, ...]:
    """Return the inks of `encode`, which turns an RGB image into bytes.

    Any other color is dithered, rejected, or taken as the nearest ink or as its gray. Where red and
    yellow give the same bytes, the ink is red unless `prefer_yellow`.
    """
    def solid(ink: Ink) -> Image.Image:
        return Image.new("RGB", size, ink.color)

    try:
        found = {ink: encode(solid(ink)) for ink in MONOCHROME}
    except ModuleFailure:
        return MONOCHROME
    black, white = found.values()
    kinds_of_byte = len(set(zip(black, white)))

    colors = [ink for ink in Ink if ink not in MONOCHROME]
    if prefer_yellow:
        colors.sort(key=lambda ink: ink != Ink.YELLOW)
    for ink in colors:
        try:
            data = encode(solid(ink))
        except ModuleFailure:
            continue
        is_flat = len(data) == len(white) and len(set(zip(black, white, data))) == kinds_of_byte
        if is_flat and data not in found.values() and not _is_its_gray(encode, solid(ink), data):
            found[ink] = data

    inks = tuple(sorted(found))
    if inks not in INK_SETS:
        raise Refusal(f"the driver has no panel with the inks {words(inks)}")
    return inks


def _is_its_gray(encode: Callable[[Image.Image], bytes], image: Image.Image, data: bytes) -> bool:
    try:
        return encode(image.convert("L").convert("RGB")) == data
    except ModuleFailure:
        return False
