# SPDX-License-Identifier: GPL-2.0-only
"""`models`, given what people type or paste."""

import json
import re

from support import Case


class Search(Case):
    def found(self, query):
        return [model["name"] for model in json.loads(self.ctl("models", "--json", query))]

    def gives(self, names, *queries):
        for query in queries:
            with self.subTest(query):
                self.assertEqual(self.found(query), names.split())

    def test_module_however_it_is_quoted(self):
        for module in "epd2in7", "epd1in54", "epd2in13", "epd7in5", "epd4in2":
            self.gives(module, module, f"from waveshare_epd import {module}")
        self.gives("gdey0213b74", "import waveshare_epd.epd2in13_V4 as epd", "epd2in13 V4",
                   "epd2in13v4", "epd = epd2in13_V4.EPD()", "EPD_2in13_V4_test.c",
                   "/usr/lib/python3.11/waveshare_epd/epd2in13_V4.py",
                   "dtoverlay=epaper,epd2in13-v4,rotation=90")
        self.gives("epd2in13 epd2in7", "from waveshare_epd import epd2in13, epd2in7")
        self.gives("inky-e673", "from inky.inky_e673 import Inky")
        self.gives("inky-ssd1608 inky-ssd1608-red inky-ssd1608-yellow",
                   "from inky.phat import InkyPHAT_SSD1608")

    def test_inches_in_any_spelling(self):
        names = self.found("2.13")
        self.assertLessEqual({"gdey0213b74", "epd2in13", "epd2in13g", "inky-phat"}, set(names))
        self.gives(" ".join(names), "2,13", "2.13″", "2.13”", "2.13''", "2.13-inch", "2.13 in",
                   "2,13 Zoll", "2in13", "2.13\u00a0Inches", "2.13英寸")
        self.gives("epd4in0e inky-e640 inky-uc8159-640 epd4in01f", "4 inch", '4"', "4.0")
        self.gives("tc-p441-230 tc2-p441-231", "4.41")

    def test_resolution(self):
        panels = json.loads(self.ctl("models", "--json"))
        names = {each["name"] for each in panels if {each["width"], each["height"]} == {800, 480}}
        for query in "800×480", "480x800", "800 x 480 pixels", "800*480", "800(H)×480(V)":
            self.assertEqual(set(self.found(query)), names, query)
        self.gives("depg0213bn", "WeAct 250x128")

    def test_version_and_letter_rule_out(self):
        self.gives("epd2in13g-v2", "2.13 G V2", "2.13inch (G) version 2", "2.13g v2")
        self.gives("epd2in13g", "2.13 G V1", "2.13 G without a V2 mark")
        self.gives("gdey0213b74 epd2in13b-v4", "2.13V4", "V4 2,13")
        self.gives("epd7in5b-v2", "7.5 B V3")
        self.gives("epd4in0e", "4inch e-Paper HAT+ (E)")

    def test_inks(self):
        self.gives("epd7in3f inky-ac073tc1a", "7.3 7 color", '7.3" seven-colour', "7.3 ACeP")
        self.gives("epd2in66b", "2.66 tri-color", "2.66 BWR", "2,66 dreifarbig")
        self.gives("epd2in66", "2.66 b/w", "2.66 monochrome")
        self.gives("epd2in66b epd2in66g", "2.66 color", "2.66 red")
        self.gives("it8951-13in3", "13.3 16 grays")

    def test_boards(self):
        self.gives("inky-e640 inky-uc8159-640", 'Inky Impression 4"', "inky impression 4")
        self.gives("epd7in3e-photopainter", "photopainter", "Photo Painter", "painter")

    def test_words_that_look_like_facts(self):
        self.gives("epd2in66 epd2in66b epd2in66g", *(f"2.66 {words}" for words in (
            "for Raspberry Pi 5/4B/3 B+/Zero 2 W", "3.3V/5V 3V3", "Rev2.1", "with C examples",
            "USB-C", "e-ink für Arduino", "65.0 x 30.5 mm", "4 grey scales", "E Paper LCD",
            "display color: black, white", "2 pcs 8-pin", "green tab, no blue light",
            "what you need", "blah " * 100)))

    def test_best_match_of_a_title_comes_first(self):
        for name, title in [
            ("gdey0213b74", "Waveshare 2.13inch E-Ink Display HAT V4 Version, 250x122 Resolution "
                            "Black White Two-Color, for Raspberry Pi Zero/2B/3B+/4B"),
            ("epd7in3e", "7.3inch 6-Color E-Paper Display HAT (E), E Ink Spectra 6 (E6) Full Color, "
                         "800×480, with cable, for Raspberry Pi Zero"),
            ("epd7in5-v2", "7,5 Zoll E-Paper Display für Raspberry Pi, 800 x 480, schwarz/weiß"),
            ("epd5in65f", "Écran e-paper 5,65 pouces 7 couleurs"),
            ("epd2in9b-v4", "微雪2.9寸墨水屏模块（B）V4"),
            ("epd2in13", "2.13 V1"), ("epd4in2", "4.2 V1"), ("epd3in7", "3.7inch e-Paper HAT"),
            ("it8951-6in-hd", "6inch HD e-Paper HAT, 1448×1072, 16 Grey Scales, USB/SPI/I80"),
            ("inky-what-yellow", "Inky wHAT (ePaper/eInk/EPD) – Yellow/Black/White"),
            ("gdey042t81", "Good Display 4.2 inch SPI 400x300 SSD1683, GDEY042T81-FT02"),
            ("epd2in9b-v4", "WeAct 2.9'' Epaper Module Black-White-Red SSD1680"),
            ("epd4in2b-v2", "https://www.waveshare.com/4.2inch-e-paper-module-b.htm"),
        ]:
            with self.subTest(title):
                self.assertEqual(self.found(title)[0], name)

    def test_every_panel_by_its_name_and_its_title(self):
        for model in json.loads(self.ctl("models", "--json")):
            with self.subTest(model["name"]):
                self.assertEqual(self.found(model["name"])[0], model["name"])
                title = re.split(r";| \([a-z]", model["sold_as"])[0]
                self.assertIn(model["name"], self.found(title))

    def test_what_we_lack(self):
        for query in ("Waveshare 12.48inch e-Paper Module (B)", "epd12in48", "epd2in13_V5",
                      "2.13 V5", "7.3 (B)", "2.9 7 color", "1304x984", "epd2in7 (G)", "WeAct 7.5",
                      "2.13 inch GDEW0213Z16", "PaPiRus 2.7", "3.5 inch TFT LCD", "8", "banana"):
            with self.subTest(query):
                self.refused("not supported.*epaperctl learn", "models", query)
        result = self.start("models", "--json", "12.48")
        self.assertEqual((result.returncode, json.loads(result.stdout)), (1, []))

    def test_odd_input(self):
        self.refused("too long", "models", *["word"] * 500)
        for query in b"x\xff\xc3", b"9" * 2046, b"epd1in" + b"v" * 2040, b"z " * 1023:
            result = self.start("models", query)
            self.assertEqual(result.returncode, 1)
            self.assertRegex(result.stderr, rb"\Aepaperctl: .*not supported.*\n\Z")
