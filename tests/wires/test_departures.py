# SPDX-License-Identifier: GPL-2.0-only
"""Every way in which a tuned sequence differs from its vendor's is in the manual's list."""

import re
import subprocess
import unittest
from dataclasses import dataclass, replace
from fnmatch import fnmatch

from departures import find_departures
from events import Event, read_trace
from guest import NO_TRACES, TOP, TRACES, listen

# Panels whose trace was recorded under another name.
FOLDERS = {"gdey075t7": "epd7in5-v2-old", "it8951-6in": "it8951"}


@dataclass(frozen=True)
class Allowance:
    panels: tuple
    library: str
    verb: str
    step: str

    def covers(self, panel, trace, verb, step):
        return (any(fnmatch(panel, pattern) for pattern in self.panels) and verb == self.verb
                and fnmatch(trace.split("-")[0], self.library) and fnmatch(step, self.step))


def read_list():
    """A row counts only if it gives a gain and a source."""
    for line in (TOP / "Documentation/departures.md").read_text().splitlines():
        if not line.startswith("| `"):
            continue
        panels, library, departures, gain, source = (cell.strip() for cell in line.split("|")[1:-1])
        for verb, *steps in map(str.split, re.findall("`(.*?)`", departures)):
            for step in steps if gain and source else ():
                yield Allowance(tuple(re.findall("`(.*?)`", panels)), library.lower(), verb, step)


def folder_of(panel):
    return TRACES / FOLDERS.get(panel, panel)


def tuned_panels():
    """Each with its family, and as an argument of `boot -p`."""
    catalog = subprocess.check_output([TOP / "tools/catalog/query", "list"], text=True)
    return {name: (module.removeprefix("epaper-"),
                   name if board.startswith(("inky", "it8951")) else f"{name}:supply")
            for name, _, module, board, *_ in map(str.split, catalog.splitlines())
            if module in ("epaper-ssd", "epaper-uc", "epaper-it8951") and folder_of(name).is_dir()}


class Driver(unittest.TestCase):
    @unittest.skipUnless(TRACES.is_dir(), NO_TRACES)
    def test_departs_from_the_vendors_just_as_the_manual_says(self):
        panels, allowances = tuned_panels(), set(read_list())
        records = listen([argument for _, argument in panels.values()], "heard/every_mode")
        traces = {panel: {path.name.removesuffix(".txt.xz"): read_trace(path)
                          for path in sorted(folder_of(panel).glob("*.xz"))} for panel in panels}
        self.assertEqual({panel for panel, _, _ in records}, set(panels))

        unlisted, used = [], set()
        for panel, mode, events in records:
            trace, found = find_departures(panels[panel][0], traces[panel], mode, events)
            for verb, step in sorted(found):
                rows = {row for row in allowances if row.covers(panel, trace, verb, step)}
                used |= rows
                if not rows:
                    unlisted.append(f"{panel}, {mode}: {verb} {step}, against {trace}")

        outdated = [f"no longer true of {' '.join(row.panels)}: {row.verb} {row.step}"
                    for row in allowances - used]
        self.assertFalse(unlisted + outdated, "\n" + "\n".join(unlisted + sorted(outdated)))


def command(value, data=b"", **times):
    event = Event("command", value, **times)
    event.add_data(data)
    return event


class Comparison(unittest.TestCase):
    """A made-up UC81xx panel, and each kind of departure from its trace."""

    VENDOR = [command(0x01, b"\x07"), command(0x06, b"\x17"), command(0x04),
              command(0x10, b"pixels", pause_ms=100, idle_ms=20), command(0x12),
              Event("supply", picture="first.png")]

    def found(self, *events):
        return find_departures("uc", {"made-up": self.VENDOR}, "quality", list(events))[1]

    def test_finds_each_kind(self):
        voltages, booster, on, pixels, refresh, _ = self.VENDOR
        self.assertEqual(self.found(voltages, booster, on, pixels, refresh), set())
        self.assertEqual(self.found(voltages, on, pixels, refresh), {("omits", "06")})
        self.assertEqual(self.found(voltages, booster, command(0xE3), on, pixels, refresh),
                         {("adds", "E3")})
        self.assertEqual(self.found(voltages, command(0x06, b"\x27"), on, pixels, refresh),
                         {("changes", "06")})
        self.assertEqual(self.found(booster, on, pixels, voltages, refresh), {("moves", "01")})
        for hasty in replace(pixels, pause_ms=99), replace(pixels, idle_ms=19):
            self.assertEqual(self.found(voltages, booster, on, hasty, refresh), {("hurries", "04")})
