# SPDX-License-Identifier: GPL-2.0-only
"""Four inks. Like the 13.3" E it takes epdconfig for a top-level module, and spells Init so."""

import epdconfig
from PIL import Image

from .wiring import Wired


class EPD(Wired):
    SIZE = 122, 250

    def Init(self):
        return epdconfig.module_init()

    def getbuffer(self, image):
        palette = Image.new("P", (1, 1))
        palette.putpalette(bytes.fromhex("000000 ffffff ffff00 ff0000"))
        image = self.upright(image).convert("RGB").quantize(palette=palette)
        return list(image.tobytes("raw", "P;2"))

    def display(self, image):
        self.send_command(0x10, *image)

    def Clear(self, color=0x55):
        self.send_command(0x10, *[color] * 31 * 250)
