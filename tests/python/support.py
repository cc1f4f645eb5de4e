# SPDX-License-Identifier: GPL-2.0-only
"""Modules in Waveshare's manner, written for the tests."""

import subprocess
import sys
import tempfile
import textwrap
import unittest
from pathlib import Path

from epaper.errors import Refusal
from epaper.learn.learner import learn

# A UC controller with 24x10 pixels. A test overrides methods in the class EPD below it.
PLAIN = '''
{imports}

class Plain:
    width, height = 24, 10
    IDLE = 1

    def send(self, command, *data):
        epdconfig.digital_write(epdconfig.DC_PIN, 0)
        epdconfig.spi_writebyte([command])
        self.data(data)

    def data(self, data):
        epdconfig.digital_write(epdconfig.DC_PIN, 1)
        epdconfig.spi_writebyte2(data)

    def wait(self):
        while epdconfig.digital_read(epdconfig.BUSY_PIN) != self.IDLE:
            epdconfig.delay_ms(7)

    def reset(self):
        epdconfig.digital_write(epdconfig.RST_PIN, 0)
        epdconfig.delay_ms(2)
        epdconfig.digital_write(epdconfig.RST_PIN, 1)

    def init(self):
        epdconfig.module_init()
        self.reset()
        self.send(0x04)
        self.wait()

    def rows(self, image, black=0, white=1):
        image = image.convert("1")
        return [[white if image.getpixel((x, y)) else black for x in range(image.width)]
                for y in range(image.height)]

    def pack(self, rows, bits=1, low_first=False):
        codes, count = [code for row in rows for code in row], 8 // bits
        return [sum(code << bits * (place if low_first else count - 1 - place)
                    for place, code in enumerate(codes[start:start + count]))
                for start in range(0, len(codes), count)]

    def getbuffer(self, image):
        return self.pack(self.rows(image))

    def show(self):
        self.send(0x12)
        self.wait()

    def display(self, image):
        self.send(0x13, *image)
        self.show()

    def sleep(self):
        self.send(0x07, 0xA5)
        epdconfig.module_exit()

class EPD(Plain):
    pass
'''

SSD = '''
IDLE = 0

def show(self, control=0xF7):
    self.send(0x22, control)
    self.send(0x20)
    self.wait()

def display(self, image):
    self.send(0x24, *image)
    self.show()
'''

WHOLE = "pixels new x=0..23 y=0..9 bits=1 black=0 white=1"


def sections(text):
    """The lines of a recipe under each section's name, and those before them under "header"."""
    found = {"header": []}
    lines = found["header"]
    for line in filter(None, map(str.strip, text.splitlines())):
        if line.startswith("["):
            lines = found[line[1:-1]] = []
        else:
            lines.append(line)
    return found


class ModuleCase(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name, "panels")
        self.folder.mkdir()
        self.write("epdconfig.py", "raise SystemExit('the real epdconfig has run')")

    def write(self, name, text):
        path = self.folder / name
        path.write_text(textwrap.dedent(text))
        return path

    def module(self, *members, imports="from . import epdconfig"):
        body = "".join(textwrap.indent(textwrap.dedent(text), "    ") + "\n" for text in members)
        return self.write("epd_own.py", PLAIN.format(imports=imports) + body)

    def learn(self, *members, **keywords):
        return sections(learn(self.module(*members, **keywords)).text)

    def assert_sends(self, members, *lines):
        """Between the plain init and the plain refresh, the recipe has just these lines."""
        self.assertEqual(self.learn(members)["quality"][5:-2], list(lines))

    def assert_refused(self, members, reason, **keywords):
        with self.assertRaisesRegex(Refusal, reason):
            learn(self.module(members), **keywords)

    def command(self, *arguments):
        return subprocess.run([sys.executable, "-m", "epaper.learn", *map(str, arguments)],
                              cwd=self.folder, capture_output=True, text=True, timeout=120)
