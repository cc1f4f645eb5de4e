# SPDX-License-Identifier: GPL-2.0-only
"""Running epaperctl, and making pictures for it."""

import io
import os
import random
import struct
import subprocess
import tempfile
import unittest
import zlib
from pathlib import Path

from PIL import Image, ImageChops

EPAPERCTL = os.environ["EPAPERCTL"]
SOURCE = Path(__file__).resolve().parents[2] / "tools/epaperctl"
P441 = ("--model", "tc2-p441-231")

GRAY, RGB, PALETTE, GRAY_ALPHA, RGBA = 0, 2, 3, 4, 6
ADAM7 = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2),
         (0, 1, 1, 2)]


def chunk(kind, data):
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def png_file(width, height, depth, color, lines, interlaced=False, extra=b""):
    header = struct.pack(">IIBBBBB", width, height, depth, color, 0, 0, interlaced)
    return (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + extra +
            chunk(b"IDAT", zlib.compress(lines, 1)) + chunk(b"IEND", b""))


def raw_png(rows, depth, color, interlaced=False, extra=b""):
    """Rows of tuples of samples. Pillow writes neither interlaced nor 16-bit color files."""
    lines = b""
    for left, top, across, down in ADAM7 if interlaced else [(0, 0, 1, 1)]:
        for row in rows[top::down]:
            bits = "".join(f"{sample:0{depth}b}" for pixel in row[left::across] for sample in pixel)
            bits += "0" * (-len(bits) % 8)
            if bits:
                lines += b"\0" + int(bits, 2).to_bytes(len(bits) // 8, "big")
    return png_file(len(rows[0]), len(rows), depth, color, lines, interlaced, extra)


def encode(image, kind="PNG", **options):
    file = io.BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()


def decode(data, mode="L"):
    return Image.open(io.BytesIO(data)).convert(mode)


def colors(image):
    return {color for _, color in image.getcolors(1 << 24)}


def noise(width, height, levels=2, block=1):
    grays = [255 * level // (levels - 1) for level in range(levels)]
    size = width // block, height // block
    pixels = random.Random(width).randbytes(size[0] * size[1])
    image = Image.frombytes("L", size, pixels).point(lambda value: grays[value % levels])
    return image.resize((width, height), Image.NEAREST)


class Case(unittest.TestCase):
    """Each test runs in an empty directory."""

    def setUp(self):
        directory = tempfile.TemporaryDirectory()
        self.addCleanup(directory.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(directory.name)

    def start(self, *arguments, data=b"", **options):
        return subprocess.run([EPAPERCTL, *arguments], input=data, capture_output=True,
                              timeout=120, **options)

    def ctl(self, *arguments, data=b""):
        result = self.start("--quiet", *arguments, data=data)
        self.assertEqual((result.returncode, result.stderr), (0, b""))
        return result.stdout

    def refused(self, cause, *arguments, status=1, **options):
        result = self.start(*arguments, **options)
        self.assertRegex(result.stderr.decode(), rf"\Aepaperctl: .*{cause}.*\n\Z")
        self.assertEqual((result.returncode, result.stdout), (status, b""))

    def warned(self, cause, *arguments, **options):
        result = self.start(*arguments, **options)
        self.assertRegex(result.stderr.decode(), rf"\Aepaperctl: (warning|note): .*{cause}.*\n\Z")
        self.assertEqual(result.returncode, 0)
        return result.stdout

    def to_epd(self, data, *options):
        return self.ctl("convert", *options, "-", "-", data=data)

    def render(self, data, *options, mode="L"):
        """What the glass would show."""
        self.ctl("convert", *options, "-", "glass.png", data=data)
        with Image.open("glass.png") as image:
            return image.convert(mode)

    def same(self, got, expected):
        self.assertEqual(got.size, expected.size)
        self.assertIsNone(ImageChops.difference(got, expected).getbbox())
