# SPDX-License-Identifier: GPL-2.0-only
"""Two planes in which a set bit is ink, and a window that comes alone."""

from . import epdconfig
from .wiring import Wired


class EPD(Wired):
    SIZE = 122, 250

    def getbuffer(self, image):
        return [byte ^ 0xFF for byte in self.upright(image).convert("1").tobytes()]

    def display(self, imageblack, imagered):
        self.send_command(0x10, *(~byte for byte in imageblack))
        self.send_command(0x13, *imagered)

    def display_Partial(self, Image, Xstart, Ystart, Xend, Yend):
        self.send_command(0x13, *(~byte for byte in Image))

    def Clear(self):
        epdconfig.delay_ms(16000)
