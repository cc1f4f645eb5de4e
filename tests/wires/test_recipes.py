# SPDX-License-Identifier: GPL-2.0-only
"""By recipe, the driver puts on the wires just what the vendor's library does."""

import hashlib
import unittest
import zlib
from dataclasses import replace
from pathlib import Path

from epaper.recipe.player import play
from epaper.recipe.writer import step_text

from events import is_hurried, read_lines, read_log, read_trace
from guest import NO_TRACES, TRACES
from recipes import RECIPES, Cases, load, noise, trace_of

SUMS = Path(__file__).with_name("recipe-sums")

# The command that inky 2.4.0 sends for set_border(), and its byte for each ink.
OLDER_INKY = 0x3C, dict(white=0x31, black=0x00, red=0x73, yellow=0x33)
SSD_INKY = 0x3C, dict(white=0x01, black=0x00, red=0x06, yellow=0x0F)
ACEP_INKY = 0x50, dict(white=0x37, black=0x17, green=0x57, blue=0x77, red=0x97, yellow=0xB7,
                       orange=0xD7)
BORDERS = {"inky-phat": OLDER_INKY, "inky-what": OLDER_INKY, "inky-ssd1608": SSD_INKY,
           "inky-ssd1683": SSD_INKY, "inky-uc8159": ACEP_INKY}


def while_supplied(events):
    """From after the supply has come on, to its cut."""
    edges = [i for i, event in enumerate(events) if event.kind == "supply"]
    return events[edges[0] + 1:edges[1] + 1]


def with_border(events, command, byte):
    """The older boards get the command twice, and only the second time is for the border."""
    last = max(i for i, event in enumerate(events) if (event.kind, event.value) == ("command", command))
    data = bytes([byte])
    return [*events[:last], replace(events[last], head=data, crc=zlib.crc32(data)), *events[last + 1:]]


def as_learn_plays_it(name, pictures):
    """`learn` has its own player, which it holds equal to the vendor's module."""
    recipe, lines, old = load(name), [], None
    for sections, seed in pictures:
        new = noise(recipe, seed)
        for section in sections:
            lines += ["select 0 1"] * (recipe.controllers == 2)
            for event in play(recipe.sections.get(section, []), new, old or new):
                data = getattr(event, "data", b"")
                lines.append(f"{event.code:02X}: {data.hex(' ')}" if data else
                             step_text(event).removeprefix("refresh "))
        old = new
    return read_lines(lines)


class InTheGuest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.cases = Cases(RECIPES)
        cls.addClassCleanup(cls.cases.work.cleanup)
        cls.heard = {(name, mode): while_supplied(events) for name, mode, events in
                     read_log(cls.cases.run("cases/on_the_wires", ":supply"))}

    def check(self, theirs, ours):
        for index, (their, our) in enumerate(zip(theirs, ours)):
            where = f"event {index}, {their}"
            self.assertEqual(our.bytes(), their.bytes(), f"{where}, is {our}")
            self.assertFalse(is_hurried(their, our), f"{where}, comes after {our.pause_ms} ms")
            if their.idle_ms is not None:
                self.assertIsNotNone(our.idle_ms, f"{where}, does not wait for BUSY")
        self.assertEqual(len(ours), len(theirs))

    @unittest.skipUnless(TRACES.is_dir(), NO_TRACES)
    def test_each_sends_its_trace(self):
        names = list(filter(trace_of, RECIPES))
        self.assertGreaterEqual(len(names), 68)
        for name in names:
            with self.subTest(name):
                self.check(read_trace(trace_of(name)), self.heard[name, "quality"])

    def test_each_without_a_trace_sends_what_learn_has_checked(self):
        for name in RECIPES:
            if not trace_of(name):
                with self.subTest(name):
                    self.check(as_learn_plays_it(name, [(["quality", "sleep"], 1)]),
                               self.heard[name, "quality"])

    def test_border_is_inkys_byte_and_is_offered_nowhere_else(self):
        expected = {}
        for name in RECIPES:
            for prefix, (command, codes) in BORDERS.items():
                for ink in load(name).inks if name.startswith(prefix) else ():
                    expected[name, f"border-{ink.word}"] = command, codes[ink.word]
        self.assertEqual({key for key in self.heard if key[1].startswith("border-")}, set(expected))
        for (name, title), (command, byte) in expected.items():
            with self.subTest(name, title=title):
                usual = as_learn_plays_it(name, [(["quality", "sleep"], 1)])
                if trace_of(name):
                    usual = read_trace(trace_of(name))
                self.check(with_border(usual, command, byte), self.heard[name, title])

    def test_flashless_follows_its_base(self):
        names = [name for name in RECIPES if "flashless" in load(name).sections]
        self.assertGreaterEqual(len(names), 20)
        for name in names:
            base = "base" if "base" in load(name).sections else "quality"
            pictures = [([base], 2), (["enter-flashless", "flashless", "sleep"], 3)]
            with self.subTest(name):
                self.check(as_learn_plays_it(name, pictures), self.heard[name, "flashless"])


class Pinned(unittest.TestCase):
    def test_no_byte_has_changed_since_the_proof(self):
        """After a deliberate change, run this with the traces and put the new sum in the list."""
        def significant(path):
            lines = (line.partition("#")[0].split() for line in path.read_text().splitlines())
            return "\n".join(" ".join(words) for words in lines if words and words[0] != "name")

        sums = [f"{hashlib.sha256(significant(path).encode()).hexdigest()[:16]} {name}"
                for name, path in RECIPES.items()]
        pinned = [line for line in SUMS.read_text().splitlines() if not line.startswith("#")]
        self.assertEqual(set(sums), set(pinned))
