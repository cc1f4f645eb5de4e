# SPDX-License-Identifier: GPL-2.0-only
"""The example for people who come from a vendor's Python library."""

import os
import subprocess
import sys

from PIL import Image, ImageOps

from support import Case, EPAPERCTL, SOURCE

EXAMPLES = SOURCE.parents[1] / "examples"


class Clock(Case):
    def clock(self, *arguments):
        return subprocess.run([sys.executable, "-B", EXAMPLES / "clock.py", *arguments],
                              env={"PATH": os.path.dirname(EPAPERCTL)}, capture_output=True)

    def test_lands_on_its_side_at_full_size(self):
        result = self.clock("convert", "--model", "epd2in13_V4", "-", "glass.png")
        self.assertEqual((result.returncode, result.stderr), (0, b""))
        with Image.open("glass.png") as glass:
            left, top, right, bottom = ImageOps.invert(glass).getbbox()
        self.assertTrue(bottom - top > 180 and 0 < top and bottom < 250 and right - left > 70)

    def test_passes_a_failure_on(self):
        result = self.clock("--device", "/dev/null", "show")
        self.assertEqual(result.returncode, 1)
        self.assertRegex(result.stderr, rb"\Aepaperctl: .*panel.*\n\Z")
