# SPDX-License-Identifier: GPL-2.0-only
EEP_ADDRESS = 0x50


class EPDType:
    def __init__(self, width, height, color, pcb_variant, display_variant):
        self.width, self.height, self.display_variant = width, height, display_variant
        self.colour = {1: "black", 2: "red", 3: "yellow"}.get(color)


def read_eeprom(i2c_bus=None):
    raise SystemExit("the real EEPROM has been read")
