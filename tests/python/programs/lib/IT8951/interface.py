# SPDX-License-Identifier: GPL-2.0-only
class EPD:
    def __init__(self, vcom=-1.5):
        from .spi import SPI
        self.spi = SPI(bus=0)
        self.update_system_info()
        self.spi.write_cmd(0x39, 1, int(-1000 * vcom))

    def update_system_info(self):
        self.spi.write_cmd(0x302)
        self.width, self.height = self.spi.read_data(2)

    def get_vcom(self):
        self.spi.write_cmd(0x39, 0)
        return -self.spi.read_int() / 1000

    def wait_display_ready(self):
        self.spi.write_cmd(0x10, 0x1224)
        while self.spi.read_int():
            pass

    def load_img_area(self, buf, rotate_mode=0, xy=None, dims=None, pixel_format=None):
        self.spi.pack_and_write_pixels(buf, 4)

    def display_area(self, xy, dims, display_mode):
        self.spi.write_cmd(0x34, *xy, *dims, display_mode)
