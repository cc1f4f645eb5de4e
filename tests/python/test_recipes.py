# SPDX-License-Identifier: GPL-2.0-only
"""The shipped recipes, against what the vendors' libraries were seen to send."""

import lzma
import os
import re
import unittest
from pathlib import Path

from PIL import Image

from epaper.picture import Ink, Picture, Size
from epaper.recipe.player import play
from epaper.recipe.reader import read
from epaper.recipe.writer import step_text

RECIPES = Path(__file__).resolve().parents[2] / "recipes"
TRACES = Path(os.environ.get("EPAPER_TRACES", "/nonexistent"))

# These traces refresh a window, and a recipe the whole frame. They are the same up to the first
# command that says which.
WINDOWED = {"epd2in7-v2": "44:"}

# This module's partial refresh is wrong for a whole frame, so only its full refresh can be compared.
# The trace has the one that comes before a partial refresh, which also fills the second RAM.
ONLY_BASE = {"epd13in3k": "26:"}


def load(name):
    return read((RECIPES / f"{name}.recipe").read_text())


def picture(path):
    with Image.open(path) as image:
        colors = image.convert("RGB")
    palette = Image.new("P", (1, 1))
    palette.putpalette([level for ink in Ink for level in ink.color])
    return Picture(Size(*colors.size), colors.quantize(palette=palette, dither=0).tobytes())


def traces():
    """Each whole or partial refresh from Python: its recipe's name, its path and its lines."""
    for path in sorted(TRACES.glob("*/*.txt.xz")):
        if re.match("(waveshare|pimoroni)-(full|partial)", path.name):
            title, *lines = lzma.decompress(path.read_bytes()).decode().splitlines()
            module = re.search(r"Python, (\w+)", title)
            if module or "inky" in title:
                yield module[1].lower().replace("_", "-") if module else path.parent.name, path, lines


def paced(lines):
    """Pair each step with the pause before it, leaving out reads and polls of the status.

    Some traces have each write to RESET and others only its changes, so only changes count.
    """
    steps, pause, selected, reset = [], 0, "select 0 1", "reset 1"
    for line, following in zip(lines, [*lines[1:], ""]):
        word = line.split()[0]
        if word == "delay":
            pause += float(line.split()[1])
        elif word == "select":
            selected = line
        elif (word not in ("glass", "read") and line != reset and
              (line, following) != ("71:", "wait")):
            reset = line if word == "reset" else reset
            steps.append((word if word == "wait" else line, selected if ":" in word else "", pause))
            pause = 0
    return [*steps, ("end", "", pause)]


def played(recipe, names, folder):
    first, lines = picture(folder / "first.png"), []
    for name in names:
        new = picture(folder / "second.png") if name == "flashless" else first
        # Each section begins with both controllers.
        lines.append("select 0 1")
        for event in play(recipe.sections.get(name, []), new, first):
            # The writer takes a second for a million bytes.
            data = getattr(event, "data", b"")
            lines.append(f"{event.code:02X}: {data.hex(' ').upper()}" if data else step_text(event))
    return lines


class Shipped(unittest.TestCase):
    def test_each_is_valid_and_says_what_it_is(self):
        names = {}
        for path in RECIPES.glob("*.recipe"):
            with self.subTest(path.stem):
                self.assertRegex(path.read_text(),
                                 r"\n# From (waveshareteam/e-Paper \w{8}|pimoroni/inky [\d.]+), ")
                self.assertEqual(names.setdefault(load(path.stem).name, path.stem), path.stem)
        self.assertNotIn(None, names)
        self.assertGreaterEqual(len(names), 103)

    @unittest.skipUnless(TRACES.is_dir(), "the vendors' traces are not in EPAPER_TRACES")
    def test_each_sends_its_trace(self):
        count = 0
        for name, path, lines in traces():
            count += 1
            with self.subTest(name):
                self.compare(name, path, lines)
        self.assertGreater(count, 0)

    def compare(self, name, path, lines):
        recipe = load(name)
        names = ["quality", "sleep"]
        if name in ONLY_BASE:
            lines = [line for line in lines[:lines.index("glass first.png")]
                     if not line.startswith(ONLY_BASE[name])]
            names = ["quality"]
        elif "partial" in path.name:
            names = ["base" if "base" in recipe.sections else "quality",
                     "enter-flashless", "flashless", "sleep"]

        ours, theirs = paced(played(recipe, names, path.parent)), paced(lines)
        self.assertEqual(len(ours), len(theirs))
        if name in WINDOWED:
            window = max(index for index, step in enumerate(theirs)
                         if step[0].startswith(WINDOWED[name]))
            for steps in (ours, theirs):
                steps[window:window + 5] = [(line[:3], *rest)
                                            for line, *rest in steps[window:window + 5]]
        for index, (our, their) in enumerate(zip(ours, theirs)):
            self.assertTrue(our == their,
                            f"step {index}: {our[0][:40]} {our[1:]} is not {their[0][:40]} {their[1:]}")
