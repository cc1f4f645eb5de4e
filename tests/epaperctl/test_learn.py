# SPDX-License-Identifier: GPL-2.0-only
"""How `learn` reaches Python. What it learns is for tests/python to judge."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from support import Case, EPAPERCTL, SOURCE

PACKAGE = SOURCE.parents[1] / "python/epaper"
MODULE = """
from . import epdconfig

class EPD:
    width, height = 16, 8

    def send(self, command, *data):
        epdconfig.digital_write(epdconfig.DC_PIN, 0)
        epdconfig.spi_writebyte([command])
        epdconfig.digital_write(epdconfig.DC_PIN, 1)
        epdconfig.spi_writebyte2(data)

    def init(self):
        epdconfig.module_init()
        epdconfig.digital_write(epdconfig.RST_PIN, 0)
        epdconfig.delay_ms(2)
        epdconfig.digital_write(epdconfig.RST_PIN, 1)
        self.send(0x50, 0x17 if epdconfig.DEV_SPI_read() == 1 else 0x5C)

    def getbuffer(self, image):
        return image.convert("1").tobytes()

    def display(self, image):
        self.send(0x13, *image)
        self.send(0x12)
        while not epdconfig.digital_read(epdconfig.BUSY_PIN):
            epdconfig.delay_ms(5)

    def sleep(self):
        self.send(0x07, 0xA5)
"""


class Learn(Case):
    def setUp(self):
        super().setUp()
        Path("epd.py").write_text(MODULE)

    def place(self, program, package=None):
        """Copy the program, and the package if it is given a place."""
        Path(program).parent.mkdir(parents=True)
        shutil.copy(EPAPERCTL, program)
        if package:
            shutil.copytree(PACKAGE, package, ignore=shutil.ignore_patterns("__pycache__"))

    def learn_with(self, program):
        environment = {name: value for name, value in os.environ.items() if "PYTHON" not in name}
        return subprocess.run([program, "learn", "epd.py", "-"], capture_output=True, text=True,
                              env=environment)

    def path_with(self, **interpreters):
        """An environment whose PATH has a folder for each, with a python3 that takes these flags."""
        for folder, flags in interpreters.items():
            Path(folder).mkdir()
            Path(folder, "python3").write_text(f'#!/bin/sh\nexec {sys.executable} {flags} "$@"\n')
            Path(folder, "python3").chmod(0o755)
        return {**os.environ, "PATH": ":".join(map(os.path.abspath, [*interpreters, "none"]))}

    def test_writes_a_recipe_with_the_reply(self):
        os.rename("epd.py", "-epd.py")
        self.assertEqual(self.start("learn", "--reply", "00", "--", "-epd.py", "-out").returncode, 0)
        self.assertRegex(Path("-out").read_text(), r"(?im)^\s*50: 5C$")

    def test_quiet_prints_no_notes(self):
        self.assertIn(b"two batches", self.start("learn", "epd.py", "-").stderr)
        self.assertIn(b"two batches", self.ctl("learn", "--reply=01", "--timeout=60", "epd.py", "-"))

    def test_passes_on_the_timeout_and_the_status(self):
        Path("epd.py").write_text("while True: pass")
        self.refused("within 0.2 s", "learn", "--timeout=0.2", "epd.py", "out.recipe")
        self.assertEqual(self.start("learn", "--reply=zz", "epd.py", "out.recipe").returncode, 2)
        self.assertFalse(Path("out.recipe").exists())

    def test_works_from_a_prefix_and_a_checkout_and_writes_no_bytecode(self):
        self.place("a prefix/bin/epaperctl", "a prefix/share/epaper/python/epaper")
        self.place("checkout/build/epaperctl", "checkout/python/epaper")
        self.place("checkout/build/tools/build/host/epaperctl")
        os.symlink("a prefix/bin/epaperctl", "link")
        for program in ["./link", *map(str, Path().rglob("epaperctl"))]:
            with self.subTest(program):
                self.assertIn("13:", self.learn_with(program).stdout)
        self.assertEqual(list(Path().rglob("*.pyc")), [])

    def test_names_the_missing_package_and_takes_no_stray_one(self):
        self.place("prefix/bin/epaperctl", "python/epaper")
        result = self.learn_with("prefix/bin/epaperctl")
        self.assertIn("/prefix/share/epaper/python/epaper is missing", result.stderr)
        self.assertEqual(result.returncode, 1)

    def test_imports_nothing_from_the_current_directory(self):
        for name in "epaper", "PIL", "runpy", "argparse":
            Path(f"{name}.py").write_text("raise SystemExit(7)")
        self.assertIn("13:", self.learn_with(EPAPERCTL).stdout)

    def test_passes_over_an_interpreter_without_pillow(self):
        result = self.start("learn", "epd.py", "-", env=self.path_with(venv="-S", system=""))
        self.assertIn(b"13:", result.stdout)

    def test_names_what_to_install(self):
        self.refused("no python3 on PATH; install python3 and python3-pil", "learn", "epd.py", "-",
                     env=self.path_with())
        self.refused("has Pillow; install python3-pil", "learn", "epd.py", "-",
                     env=self.path_with(venv="-S"))
