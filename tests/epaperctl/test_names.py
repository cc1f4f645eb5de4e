# SPDX-License-Identifier: GPL-2.0-only
"""Models and settings, as people type them."""

import json
import subprocess

from support import Case, SOURCE

PLAIN = "clean_after = 10\ntransition = quality-fast\n[spi0.0]\ninvert = 1\nhold = 0\n"


class Models(Case):
    def found(self, *words):
        return [model["name"] for model in json.loads(self.ctl("models", "--json", *words))]

    def test_lists_the_catalog(self):
        names = subprocess.check_output([SOURCE / "../catalog/query", "names"], text=True).split()
        self.assertEqual(self.found(), names)
        self.assertIn(b"dtoverlay=epaper,gdey0213b74 ", self.ctl("models", "epd2in13_V4"))

    def test_search(self):
        for query, names in [
            ('4.26"', "gdeq0426t82"), ("waveshare_epd.epd4in2_V2", "gdey042t81"),
            ("Waveshare 2.13inch e-Paper HAT (B)", "epd2in13b-v4 epd2in13bc epd2in13b-v3"),
            ("448x600 inky", "inky-uc8159"), ("7.5 HD", "epd7in5-hd epd7in5b-hd"),
            ("4.2inch e-Paper Module (C)", "epd4in2bc"), ("5.83 yellow", "epd5in83bc epd5in83g"),
            ("inky phat 250x122 red", "inky-ssd1608-red inky-jd79661"),
            ("inky 212x104 color", "inky-phat-red inky-phat-yellow"),
            ("4.26inch e-Paper HAT+ for Raspberry Pi", "gdeq0426t82"),
            ("weact 4.2", "gdey042t81"), ("spectra 13.3", "epd13in3e inky-el133uf1"),
            ("photopainter", "epd7in3e-photopainter"),
            ("RPi Zero PhotoPainter", "epd7in3e-photopainter"),
            ('Adafruit 2.13" Monochrome E-Ink Bonnet for Raspberry Pi', "gdey0213b74-bonnet"),
            ("10.3inch e-Paper HAT (D)", "it8951-10in3-d"), ("flexible 10.3", "it8951-10in3-d"),
        ]:
            with self.subTest(query):
                self.assertEqual(self.found(*query.split()), names.split())
                self.assertEqual(self.found(query), names.split())
        self.assertNotIn("gdeq0426t82", self.found("4.2"))

    def test_module_gives_only_its_own_panel(self):
        for model in json.loads(self.ctl("models", "--json")):
            for module in model["python"]:
                self.assertEqual(self.found(module), [model["name"]])
        self.assertEqual(self.found("waveshare_epd.epd7in5.py"), ["epd7in5"])

    def test_tells_how_each_is_driven(self):
        for name, line in [
            ("epd2in13_V4", "Tuned; for the vendor's recipe: dtoverlay=epaper,gdey0213b74,plain"),
            ("gdey029t94", "Tuned"), ("epd2in7", "By recipe, with the modes: quality"),
            ("epd2in13", "By recipe, with the modes: quality flashless"),
            ("inky-uc8159-640", "Borders: white black red yellow green blue orange"),
            ("epd2in9bc", "For (C) glass, with yellow: dtoverlay=epaper,epd2in9bc,yellow"),
        ]:
            self.assertEqual(self.ctl("models", name).decode().splitlines()[-1].strip(), line)
        self.assertEqual(self.ctl("models", "inky-what-yellow").decode().splitlines()[3].strip(),
                         "Borders: white black yellow")

    def test_convert_takes_any_name(self):
        results = {self.ctl("convert", "-m", name, "-", "-", data=b"P1 1 1 1\n") for name in
                   ("gdey0213b74", "GDEY0213B74", "gooddisplay,gdey0213b74", "epd2in13_V4",
                    "epd2in13-v4")}
        self.assertEqual(len(results), 1)

    def test_unknown_gets_the_nearest(self):
        self.refused("nearest are gdey042t81", "convert", "-m", "gdey042t18", "a", "b")
        self.refused("nearest are epd7in5-v2", "models", "epd7in5_V3")
        self.refused("it8951-10in3", "text", "-m", "ite,it8951", "-o", "a", "b")


class Conf(Case):
    def read(self, data):
        return self.ctl("apply", "--check", "-", data=data).decode()

    def test_as_editors_save_it(self):
        for encoding in "utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be":
            for mark in "", "\ufeff":
                for end in "\n", "\r\n", "\r":
                    with self.subTest(encoding=encoding, mark=mark, end=end):
                        text = mark + ("# Küche\n" + PLAIN).replace("\n", end)
                        self.assertEqual(self.read(text.encode(encoding)), PLAIN)

    def test_as_people_type_it(self):
        for text in (
            PLAIN.upper(), PLAIN.replace("_", "-"), PLAIN.replace("-", "_"),
            PLAIN.replace("\n", " ; why\n"), PLAIN.replace("\n", "# why\n"),
            PLAIN.replace(" ", "\u00a0"), PLAIN.replace(" =", ":"),
            PLAIN.replace("spi0.0", " SPI0.0\t"), PLAIN.replace("-", "\u2013"),
            *(PLAIN.replace("quality-fast", f"{a}quality-fast{b}") for a, b in ('""', "''", "“”")),
            *(PLAIN.replace("= 1\n", f"= {yes}\n").replace("= 0", f"= {no}") for yes, no in
              (("yes", "no"), ("On", "Off"), ("TRUE", "false"))),
        ):
            with self.subTest(text):
                self.assertEqual(self.read(text.encode()), PLAIN)
        self.assertEqual(self.read(PLAIN.replace(" ", "\u00a0").encode("cp1252")), PLAIN)

    def test_nothing_is_dropped_in_silence(self):
        check = "apply", "--check", "-"
        self.warned(r"-:2: .*\[general\].*\[spi0.0\]", *check, data=b"\r\n[general]\r\n")
        self.warned(r"-:1: .*\[gdey042t18\].*gdey042t81", *check, data=b"[gdey042t18]")
        self.refused("-:2: no setting 'invrt'.* invert,", *check, data=b"\rinvrt = 1")
        self.refused("-:1: a NUL byte", *check, data=b"hold\0")
        self.read(b"[it8951]\n[ite,it8951]\n[epd7in5_V2]\n[mpicosys,TC2-P441-231]\n")

    def test_values_that_no_panel_takes(self):
        bad = ["transition = qualty", "min_interval_ms = 60s", "dither = diffusion", "hold = 2",
               "gray_levels = 3", "clean_after = -1", "clean_after = 4294967296", "border = pink",
               "temperature_override = 128", "at_shutdown = black", "dither = auto none"]
        result = self.start("apply", "--check", "-", data="\n".join(bad).encode())
        self.assertEqual(result.returncode, 1)
        for number, (line, error) in enumerate(zip(bad, result.stderr.decode().splitlines(),
                                                   strict=True), 1):
            self.assertRegex(error, rf"-:{number}: .*'{line.split(' = ')[1]}'")
        self.read(b"gray_levels = 16\nclean_after = +007\ntemperature_override = -128\n"
                  b"border = orange\nmin_interval_ms = 4294967295")

    def test_one_setting_is_checked_with_no_file_to_blame(self):
        self.assertEqual(self.ctl("set", "--check", "Console-Invert=yes"), b"console_invert = 1\n")
        for name, value, cause in [("invert", "2", "invert takes 0 or 1, not '2'"),
                                   ("invert", "1 # or 0", "invert takes 0 or 1"),
                                   ("colour", "1", "no setting 'colour'")]:
            self.refused(f"(?<=\\Aepaperctl: ){cause}", "set", "--check", name, value)

    def test_shipped_file_sets_nothing(self):
        self.assertEqual(self.read((SOURCE / "epaper.conf").read_bytes()), "")
