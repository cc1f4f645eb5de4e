# SPDX-License-Identifier: GPL-2.0-only
"""What the modules have in common."""

from . import epdconfig


class Wired:
    def __init__(self):
        self.width, self.height = self.SIZE
        self.busy_pin = epdconfig.BUSY_PIN

    def send_command(self, command, *data):
        epdconfig.digital_write(epdconfig.DC_PIN, 0)
        epdconfig.spi_writebyte([command])
        epdconfig.digital_write(epdconfig.DC_PIN, 1)
        for byte in data:
            epdconfig.spi_writebyte([byte])

    def TurnOnDisplay(self):
        self.send_command(0x20)
        while epdconfig.digital_read(self.busy_pin):
            epdconfig.delay_ms(10)

    def init(self):
        epdconfig.module_init()
        self.send_command(0x12)
        self.send_command(0x24, 0xFF, 0xFF)
        return 0

    def sleep(self):
        self.send_command(0x10, 0x01)
        epdconfig.delay_ms(3_600_000)
        epdconfig.module_exit()

    def upright(self, image):
        return image if image.size == self.SIZE else image.rotate(90, expand=True)
