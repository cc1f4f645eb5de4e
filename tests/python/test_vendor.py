# SPDX-License-Identifier: GPL-2.0-only
"""A vendor's module loads with no hardware, and its getbuffer tells its layout."""

import sys

from epaper.layout.find import Region, find_layouts
from epaper.layout.plain import plain_rows
from epaper.packing import Packing, Span
from epaper.picture import MONOCHROME, Ink, Size
from epaper.vendor.buffers import Canvas, buffer_layout
from epaper.vendor.hardware import Board
from epaper.vendor.loader import Loader
from support import WHOLE, ModuleCase


class Imports(ModuleCase):
    def test_each_style(self):
        for imports in ("import epdconfig",
                        "from panels import epdconfig",
                        "from some.other.package import epdconfig",
                        "import waveshare_epd.epdconfig as epdconfig",
                        "import lib.epdconfig; epdconfig = lib.epdconfig",
                        "from ..panels import epdconfig",
                        "from . import epdconfig_v2 as epdconfig",
                        "from .epdconfig import *; epdconfig = type('', (), globals())",
                        "import importlib; epdconfig = importlib.import_module('.epdconfig', __package__)",
                        "import epdconfig, spidev, gpiozero, RPi.GPIO as GPIO; from distutils.a.b import c"):
            with self.subTest(imports):
                self.assertIn(WHOLE, self.learn(imports=imports)["quality"])

    def test_files_beside_it(self):
        self.write("__init__.py", "raise SystemExit('the package has run')")
        self.write("tables.py", "from . import epdconfig\nSLEEP = 0x5A")
        for imports in ("from .tables import *", "from tables import *",
                        "from panels.tables import *"):
            with self.subTest(imports):
                self.assertEqual(self.learn("def sleep(self): self.send(SLEEP)",
                                            imports=imports)["sleep"], ["5A:"])

    def test_libraries_of_pins_lead_to_the_same_wires(self):
        self.assertEqual(self.learn('''
            def sleep(self):
                import RPi.GPIO, gpiozero, spidev
                RPi.GPIO.output(25, RPi.GPIO.LOW)
                spidev.SpiDev().xfer2([0x02])
                busy = gpiozero.Button(24, pull_up=False)
                while not busy.value:
                    pass
                gpiozero.LED(17).off()
            ''')["sleep"], ["02:", "wait", "reset 0"])

    def test_the_program_keeps_its_own_modules(self):
        before = dict(sys.modules)
        module = Loader(Board()).load(self.module(imports="import epdconfig, time, RPi.GPIO"))
        module.EPD().init()
        self.assertEqual(sys.modules, before)
        self.assertIsNot(module.time.sleep, sys.modules["time"].sleep)


class Buffers(ModuleCase):
    def test_layout(self):
        epd = Loader(Board()).load(self.module('''
            width = 22
            def getbuffer(self, image): return self.pack(row + [0, 0] for row in self.rows(image, 1, 0))
            ''')).EPD()
        packing = Packing(1, ((Ink.BLACK, 1), (Ink.WHITE, 0)), pad=0)
        self.assertEqual(buffer_layout(epd, epd.getbuffer),
                         (Canvas((22, 10), MONOCHROME, "1"),
                          [Region(0, Span(0, 23), Span(0, 9), packing)]))

    def test_plain_rows_are_what_the_search_finds(self):
        for width, bits, pad in ((24, 1, 0), (22, 1, 1), (23, 2, 0), (24, 4, 0), (24, 8, 0)):
            epd = Loader(Board()).load(self.module()).EPD()
            size = Size(width, 10)

            def send(pictures):
                rows = epd.rows(pictures[0].image(), 0, (1 << bits) - 1)
                return [bytes(epd.pack((row + [pad] * (-width % (8 // bits)) for row in rows), bits))]

            with self.subTest(width=width, bits=bits):
                self.assertEqual([[plain_rows(send, size, MONOCHROME)]],
                                 find_layouts(send, size, MONOCHROME))
                self.assertIsNone(plain_rows(lambda pictures: [send(pictures)[0][::-1]], size,
                                             MONOCHROME))

    def test_takes_few_pictures(self):
        epd = Loader(Board()).load(self.module("width, height = 800, 480")).EPD()
        pictures = []
        buffer_layout(epd, lambda image: pictures.append(image) or image.convert("1").tobytes())
        self.assertLess(len(pictures), 40)
