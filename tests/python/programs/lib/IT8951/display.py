# SPDX-License-Identifier: GPL-2.0-only
from PIL import Image

from .interface import EPD

INIT, DU, GC16 = range(3)


class AutoEPDDisplay:
    def __init__(self, vcom=-2.06):
        self.epd = EPD(vcom)
        self.frame_buf = Image.new("L", (self.epd.width, self.epd.height), 0xFF)

    def draw_full(self, mode):
        self.update(self.frame_buf.tobytes(), (0, 0), self.frame_buf.size, mode)

    def update(self, data, xy, dims, mode):
        self.epd.wait_display_ready()
        self.epd.load_img_area(data, xy=xy, dims=dims)
        self.epd.display_area(xy, dims, mode)
