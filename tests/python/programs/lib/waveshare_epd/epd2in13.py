# SPDX-License-Identifier: GPL-2.0-only
"""Black and white, in rows that do not fill their last byte."""

import RPi.GPIO as GPIO

from . import epdconfig
from .wiring import Wired


class EPD(Wired):
    SIZE = 122, 250
    FULL_UPDATE, PART_UPDATE = 0, 1

    def init(self, update):
        GPIO.setup(epdconfig.RST_PIN, GPIO.OUT)
        return super().init()

    def getbuffer(self, image):
        return bytearray(self.upright(image).convert("1").tobytes())

    def display(self, image):
        self.send_command(0x24, *image)
        self.TurnOnDisplay()

    def display_fast(self, image):
        self.send_command(0x24, *image)

    def displayPartial(self, image):
        self.send_command(0x24, *image)

    def Clear(self, color=0xFF):
        self.send_command(0x24, *[color] * 4000)
