# SPDX-License-Identifier: GPL-2.0-only
"""The reader and the player, with which learn proves a recipe."""

import unittest

from epaper.errors import Refusal
from epaper.picture import Ink, Picture, Size
from epaper.recipe.model import Command, Delay, More, Wait
from epaper.recipe.player import play
from epaper.recipe.reader import read
from epaper.recipe.writer import write

HEADER = "epaper-recipe 1\nsize 3x2\ninks white red black\nbusy high\nclock 1000\n"
CODES = "black=0 white=1 red=2"
QUALITY = f"[quality]\n24:\npixels new x=0..1 y=0..1 bits=2 {CODES}\nrefresh 20:\n"
PICTURE = Picture(Size(3, 2), bytes([0, 1, 2, 2, 2, 1]))


def played(steps):
    return play(read(HEADER + QUALITY + "[sleep]\n" + steps).sections["sleep"], PICTURE)


class Format(unittest.TestCase):
    def test_pixels(self):
        for settings, data in (("x=0..3 y=0..1 bits=2 pad=3", "1B A7"),
                               ("x=2..-1 y=1 bits=2 first=low pad=3", "E9"),
                               ("x=0..2 y=1..0 by=columns bits=4", "20 21 12"),
                               ("x=1 y=-1..2 bits=8 pad=EE", "EE 01 02 EE"),
                               ("x=5..6 y=0 bits=4 pad=7", "77")):
            with self.subTest(settings):
                self.assertEqual(played(f"10:\npixels new {settings} {CODES}"),
                                 [Command(0x10, bytes.fromhex(data))])

    def test_loop(self):
        self.assertEqual(played("for n=256..255\n4F: low(n) high(n) low(300-n) high(n+256)\nend"),
                         [Command(0x4F, bytes([0, 1, 44, 2])), Command(0x4F, bytes([255, 0, 45, 1]))])

    def test_further_data(self):
        self.assertEqual(played("10: 01\nmore: 02\nfill 2 03\ndelay 1.5\nwait 20\nmore: 04"),
                         [Command(0x10, b"\1\2\3\3"), Delay(1500), Wait(20), More(b"\4")])

    def test_border(self):
        recipe = read(HEADER + QUALITY + "50:\nborder red=97 white=37\nmore: 07")
        steps = recipe.sections["quality"]
        self.assertEqual(play(steps, PICTURE)[-1], Command(0x50, b"\x37\7"))
        self.assertEqual(play(steps, PICTURE, border=Ink.RED)[-1], Command(0x50, b"\x97\7"))
        self.assertEqual(read(write(recipe)), recipe)

    def test_what_editors_do(self):
        text = HEADER + QUALITY
        self.assertEqual(read("\ufeff" + text.upper().replace("\n", " # note\r\n\r\n\t")),
                         read(text))

    def test_mistakes(self):
        for steps, mistake in (("2A: 00", "line 10: command 2A would burn"),
                               ("delay 60001", "not a delay"),
                               ("4F: low(n)", "only known in a loop"),
                               ("for n=0..1\nreset 0\nend", "a loop cannot"),
                               ("for n=0..1", "no end"),
                               ("select 0", "two controllers"),
                               (f"pixels new x=0..2 y=0 bits=2 {CODES}", "whole bytes"),
                               (f"pixels new x=0..3 y=0 bits=2 {CODES}", "need pad"),
                               (f"pixels new x=0..7 y=0 bits=1 {CODES}", "code of 1 bits"),
                               (f"pixels old x=0 y=0 bits=8 {CODES}", "no old picture"),
                               ("for n=0..4095\nfill 4097 00\nend", "16 MiB"),
                               ("for n=0..10\ndelay 60000\nend", "ten minutes"),
                               ("wait\n" * 8190, "8192 steps"),
                               ("[sleep]\nmore: 00", "before any command"),
                               ("border white=1", "one other ink"),
                               ("border white=1 blue=2", '"blue" is not'),
                               ("border white=1 red=2\nborder white=1 black=0", "same inks"),
                               ("[sleep]\n3C:\nborder white=1 red=2", "no border to send"),
                               (QUALITY, "comes twice"),
                               (QUALITY.replace("quality", "flashless"), "black-and-white")):
            with self.subTest(mistake), self.assertRaisesRegex(Refusal, mistake):
                read(HEADER + QUALITY + steps)
