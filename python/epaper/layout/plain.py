# SPDX-License-Identifier: GPL-2.0-only
"""The usual layout, which one picture can confirm where find_layouts() takes twenty."""

from __future__ import annotations

import random
from typing import Sequence

from ..packing import Packing, Span, pack, unpack
from ..picture import Ink, Picture, Size
from .find import Region
from .probe import Sender


def plain_rows(send: Sender, size: Size, inks: Sequence[Ink]) -> Region | None:
    """Return the region if the first stream is just the rows from the top, each of whole bytes."""
    solids = {ink: send([Picture.solid(size, ink)])[0] for ink in inks}
    stride = len(solids[Ink.WHITE]) // size.height
    bits = next((bits for bits in (8, 4, 2, 1) if -(-size.width * bits // 8) == stride), None)
    if not bits or len(set(map(len, solids.values()))) > 1:
        return None

    rows = {ink: unpack(solid[:stride], bits, False) for ink, solid in solids.items()}
    white = rows[Ink.WHITE]
    packing = Packing(bits, tuple((ink, row[0]) for ink, row in rows.items()),
                      white[-1] if len(white) > size.width else None)
    region = Region(0, Span(0, len(white) - 1), Span(0, size.height - 1), packing)

    to_inks = bytes(inks[value % len(inks)] for value in range(256))
    noise = Picture(size, random.Random(0).randbytes(size.width * size.height).translate(to_inks))
    return region if send([noise])[0] == pack(noise, region.x, region.y, packing) else None
