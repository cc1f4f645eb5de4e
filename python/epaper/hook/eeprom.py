# SPDX-License-Identifier: GPL-2.0-only
"""Answers for an Inky's EEPROM from the driver's panel, which may be a like one of another make."""

from __future__ import annotations

import contextlib
import threading
from typing import Any, Iterator

from ..errors import Refusal
from .glass import glass
from .wrapping import Function

# inky's number for each kind of board, by its size and its number of inks or its third one.
_VARIANTS = {
    (212, 104): {"black": 4, "red": 1, "yellow": 5},
    (250, 122): {"black": 10, "red": 11, "yellow": 12, "red/yellow": 23},
    (400, 300): {"black": 3, "red": 8, "yellow": 2, "red/yellow": 24},
    (600, 400): {"spectra6": 25},
    (600, 448): {"7colour": 14},
    (640, 400): {"7colour": 16},
    (800, 480): {"7colour": 20, "spectra6": 22},
    (1600, 1200): {"spectra6": 21},
}
_SSD1683_VARIANTS = {"black": 17, "red": 18, "yellow": 19}
_COLOURS = {2: "black", 4: "red/yellow", 6: "spectra6", 7: "7colour"}
_COLOUR_CODES = {"black": 1, "red": 2, "yellow": 3, "7colour": 5, "spectra6": 6, "red/yellow": 7}
_PCB_VARIANT = 12

_thread = threading.local()


def read(record: Function) -> Any:
    """Return what read_eeprom() does: a `record`, or None if there is no such board."""
    if getattr(_thread, "hidden", False):
        return None
    try:
        size, colour, variant = _board()
    except Refusal:
        return None
    return record(*size, _COLOUR_CODES[colour], _PCB_VARIANT, variant)


def auto(original: Function, *arguments: object, **keywords: object) -> Any:
    """Call inky's auto(), whose own complaint would blame the EEPROM or ask for --type."""
    try:
        return original(*arguments, **keywords)
    except (RuntimeError, SystemExit):
        _board()
        raise


@contextlib.contextmanager
def hidden() -> Iterator[None]:
    """Let there be no EEPROM for a while."""
    _thread.hidden = True
    try:
        yield
    finally:
        _thread.hidden = False


def _board() -> tuple[tuple[int, int], str, int]:
    panel = glass.panel
    size = max(panel.size), min(panel.size)
    colour = _COLOURS.get(len(panel.inks), glass.third_ink.word)
    variants = _SSD1683_VARIANTS if "ssd1683" in panel.model.lower() else _VARIANTS.get(size, {})
    if colour not in variants:
        raise Refusal(f"no Inky is like the {panel.model}, which has {glass.size} pixels in "
                      f"{', '.join(panel.inks)}; choose the board from 'epaperctl models inky'")
    return size, colour, variants[colour]
