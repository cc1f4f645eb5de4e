# SPDX-License-Identifier: GPL-2.0-only
"""Four grays, and a window that is picked from a whole buffer."""

from PIL import Image

from . import epdconfig
from .wiring import Wired


class EPD(Wired):
    SIZE = 176, 264

    def Init_4Gray(self):
        self.send_command(0x3F, epdconfig.DEV_SPI_read())

    def getbuffer(self, image):
        return list(self.upright(image).convert("1").tobytes())

    def getbuffer_4Gray(self, image):
        if image.size != self.SIZE:
            image = image.rotate(90, expand=True).transpose(Image.FLIP_TOP_BOTTOM)
        codes = image.convert("L").point(lambda gray: {128: 1, 192: 2}.get(gray, gray >> 6))
        return list(Image.frombytes("P", self.SIZE, codes.tobytes()).tobytes("raw", "P;2"))

    def display(self, image):
        self.send_command(0x24, *image)

    def display_4Gray(self, image):
        self.send_command(0x24, *image)

    def display_Partial(self, Image, Xstart, Ystart, Xend, Yend):
        self.send_command(0x24, *(Image[y * 22 + x] for y in range(Ystart, Yend)
                                  for x in range(Xstart // 8, (Xend + 7) // 8)))

    def Clear(self, color):
        self.send_command(0x24, *[0xFF] * 22 * 264)
