#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""A Pillow program that shows its picture through epaperctl.

With arguments, the picture goes to that command of epaperctl in place of `show`:
    clock.py convert --model epd2in13_V4 - preview.png
"""

import io
import subprocess
import sys
import time

from PIL import Image, ImageDraw, ImageFont

# The 2.13" on its side. Put in the size that `epaperctl list` prints, either way round.
WIDTH, HEIGHT = 250, 122


def draw_clock():
    image = Image.new("1", (WIDTH, HEIGHT), "white")
    draw = ImageDraw.Draw(image)
    large = ImageFont.truetype("DejaVuSans-Bold.ttf", min(WIDTH // 4, HEIGHT // 2))
    small = ImageFont.truetype("DejaVuSans.ttf", min(WIDTH // 14, HEIGHT // 6))
    draw.text((WIDTH / 2, HEIGHT * 0.4), time.strftime("%H:%M"), "black", large, "mm")
    draw.text((WIDTH / 2, HEIGHT * 0.8), time.strftime("%A %-d %B"), "black", small, "mm")
    return image


def display(image, command):
    png = io.BytesIO()
    image.save(png, "PNG")
    return subprocess.run(["epaperctl", *command], input=png.getvalue()).returncode


if __name__ == "__main__":
    sys.exit(display(draw_clock(), sys.argv[1:] or ["show"]))
