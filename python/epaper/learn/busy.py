# SPDX-License-Identifier: GPL-2.0-only
"""Finds which level of BUSY each of a module's loops waits for.

A read is known by the lines of the calls that led to it. In a survey, BUSY keeps its level until
one read repeats, which shows that it waits for the other level. After a survey from each level,
every read gets its level at once, so that no poll and no pause between polls is ever recorded.
"""

from __future__ import annotations

import inspect
from collections import Counter
from typing import Tuple

from ..errors import Refusal

Site = Tuple[Tuple[str, int], ...]

# A module may read twice or thrice to be sure of a level, so only more than that is a loop.
_REPEATS = 4
_OUR_PACKAGE = __name__.partition(".")[0] + "."


class Busy:
    """The BUSY line, as it is learned over several runs of a module."""

    def __init__(self) -> None:
        self._awaited: dict[Site, int] = {}
        self._ends: Counter[int] = Counter()
        self._resting: int | None = None
        self._level = 0
        self._reads: Counter[Site] = Counter()
        self._last: Site | None = None

    def survey(self, resting: int | None) -> None:
        """Begin a survey in which BUSY has that level after each command. None ends the survey."""
        self.interrupt()
        self._resting = resting

    def interrupt(self) -> None:
        """Note that the module has stopped polling, and does something else."""
        if self._last in self._awaited and self._resting is not None:
            self._ends[self._awaited[self._last]] += 1
        self._last = None
        self._reads.clear()

    def read(self) -> tuple[int, bool]:
        """Return the level for the module's read, and whether that read is a wait for it."""
        site = _site()
        if self._resting is None:
            return self._awaited.get(site, self.idle_level()), site in self._awaited

        if self._last is None:
            self._level = self._resting
        self._last = site
        self._reads[site] += 1
        if self._reads[site] > _REPEATS:
            self._level ^= 1
            # The first read of a wait is often on a line of its own, ahead of the loop.
            for earlier in self._reads:
                self._awaited.setdefault(earlier, self._level)
            self._awaited[site] = self._level
            self._reads.clear()
        return self._level, False

    def idle_level(self) -> int:
        """Return the level after which the module most often goes on."""
        if not self._ends:
            raise Refusal("it never waits for BUSY, so nothing tells which level means busy")
        return self._ends.most_common(1)[0][0]


def _site() -> Site:
    lines = []
    frame = inspect.currentframe()
    while frame:
        if not frame.f_globals.get("__name__", "").startswith(_OUR_PACKAGE):
            lines.append((frame.f_code.co_filename, frame.f_lineno))
        elif lines:
            break
        frame = frame.f_back
    return tuple(lines)
