# SPDX-License-Identifier: GPL-2.0-only
"""Running programs under the hook, with files in place of a panel."""

import os
import random
import subprocess
import sys
import tempfile
import textwrap
import unittest
from pathlib import Path

from PIL import Image, ImageChops

EPAPERCTL = os.environ["EPAPERCTL"]
PROGRAMS = Path(__file__).with_name("programs")
LIB = PROGRAMS / "lib"

MONO = ("black", "white")
SIX = (*MONO, "red", "yellow", "lime", "blue")
PORTRAIT = 122, 250

PROLOGUE = f"""
import sys
sys.path += [{str(LIB)!r}, {str(LIB / "waveshare_epd")!r}]
from PIL import Image
picture = Image.open("picture.png")
"""


def noise(size, colors=MONO, seed=1):
    image = Image.new("RGB", size)
    nominal = [Image.new("RGB", (1, 1), color).getpixel((0, 0)) for color in colors]
    image.putdata(random.Random(seed).choices(nominal, k=size[0] * size[1]))
    return image


def photograph(size):
    ramp = Image.linear_gradient("L")
    return Image.merge("RGB", (ramp, ramp.rotate(90), Image.radial_gradient("L"))).resize(size)


def grays(count):
    return [(255 * level // (count - 1),) * 3 for level in range(count)]


class RunCase(unittest.TestCase):
    """Each test has a folder of its own, in which `picture.png` is the program's `picture`."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.runs = 0
        self.env = {"PATH": "/usr/bin:/bin", "HOME": folder.name,
                    "PYTHONPYCACHEPREFIX": str(Path(EPAPERCTL).with_name("pycache"))}
        self.give(noise(PORTRAIT))

    def give(self, image):
        image.save(self.folder / "picture.png")
        self.picture = image
        return image

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(textwrap.dedent(text))
        return path

    def start(self, *command):
        return subprocess.run(list(map(str, command)), cwd=self.folder, env=self.env, text=True,
                              capture_output=True, timeout=120)

    def succeed(self, *command):
        result = self.start(*command)
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        return result.stdout

    def hooked(self, model, *options):
        """Return the start of a command line, which writes to a new folder."""
        self.runs += 1
        return EPAPERCTL, "run", "--model", model, "--output", f"frames/{self.runs}", *options

    def python(self, source):
        return sys.executable, "-c", PROLOGUE + textwrap.dedent(source)

    def frames(self):
        paths = sorted((self.folder / f"frames/{self.runs}").iterdir())
        self.assertEqual([path.name for path in paths],
                         [f"{number + 1:04}.png" for number in range(len(paths))])
        return [Image.open(path).convert("RGB") for path in paths]

    def draw(self, model, source, *options):
        self.output = self.succeed(*self.hooked(model, *options), *self.python(source))
        return self.frames()

    def style(self, model, name, *options):
        self.succeed(*self.hooked(model, *options), sys.executable, PROGRAMS / "styles.py", name,
                     "picture.png")
        return self.frames()

    def converted(self, model, *options):
        self.succeed(EPAPERCTL, "convert", "-qm", model, *options, "picture.png", "converted.png")
        return Image.open(self.folder / "converted.png").convert("RGB")

    def refused(self, model, source, reason):
        result = self.start(*self.hooked(model), *self.python(source))
        self.assertEqual(result.returncode, 1)
        self.assertRegex(result.stderr.splitlines()[-1], f"Refusal: .*{reason}")

    def assert_frames(self, frames, *expected):
        self.assertEqual([frame.size for frame in frames], [image.size for image in expected])
        for number, (frame, image) in enumerate(zip(frames, expected), 1):
            self.assertIsNone(ImageChops.difference(frame, image.convert("RGB")).getbbox(),
                              f"frame {number} differs")

    def assert_differ(self, one, other):
        self.assertIsNotNone(ImageChops.difference(one, other.convert("RGB")).getbbox())
