# SPDX-License-Identifier: GPL-2.0-only
"""Six inks, which the class numbers otherwise than `buf` does, on a glass that lies on its side."""

import numpy
from gpiod.line import Value
from PIL import Image

BLACK, WHITE, YELLOW, RED, BLUE, GREEN, CLEAN = 0, 1, 2, 3, 5, 6, 7


class Inky:
    BLACK, WHITE, YELLOW, RED, BLUE, GREEN = range(6)
    width, height, colour = 600, 400, "multi"
    h_flip = v_flip = False

    def __init__(self):
        self.border_colour = WHITE
        self.buf = numpy.zeros((400, 600), numpy.uint8)

    def setup(self):
        Value.ACTIVE()

    def set_border(self, colour):
        self.border_colour = colour

    def set_pixel(self, x, y, v):
        self.buf[y][x] = v

    def set_image(self, image, saturation=0.5):
        palette = Image.new("P", (1, 1))
        palette.putpalette(bytes.fromhex("000000 ffffff ffff00 ff0000 0000ff 00ff00"))
        indexes = numpy.array(image.convert("RGB").quantize(palette=palette))
        self.buf = numpy.array([0, 1, 2, 3, 5, 6])[indexes]

    def show(self, busy_wait=True):
        self._send_command(0x10, self.buf)

    def _send_command(self, command, data=None):
        self.setup()
