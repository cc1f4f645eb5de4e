# SPDX-License-Identifier: GPL-2.0-only
"""One number for red and yellow, and a buffer with more rows than the glass."""

import gpiod
import numpy
from PIL import Image

from . import eeprom

WHITE, BLACK = 0, 1
RED = YELLOW = 2


class Inky:
    width, height, offset_y = 250, 122, 6

    def __init__(self, colour, h_flip=False, v_flip=False):
        self.eeprom = eeprom.read_eeprom()
        if self.eeprom and self.eeprom.display_variant not in (10, 11, 12):
            raise RuntimeError("another board")
        self.colour, self.h_flip, self.v_flip = colour, h_flip, v_flip
        self.border_colour = WHITE
        self.buf = numpy.zeros((136, 250), numpy.uint8)

    def setup(self):
        self._gpio = gpiod.request_lines()

    def set_border(self, colour):
        self.border_colour = colour

    def set_pixel(self, x, y, v):
        self.buf[y + self.offset_y][x] = v

    def set_image(self, image):
        if image.mode != "P":
            palette = Image.new("P", (1, 1))
            palette.putpalette(bytes.fromhex("ffffff 000000 ff0000"))
            image = image.convert("RGB").quantize(palette=palette)
        self.buf[6:128] = numpy.array(image)

    def show(self, busy_wait=True):
        self._send_command(0x24, self.buf)

    def _send_command(self, command, data=None):
        self._gpio.set_value(22, 0)
