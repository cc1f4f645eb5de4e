# SPDX-License-Identifier: GPL-2.0-only
from . import eeprom, phat, spectra


def auto(i2c_bus=None, ask_user=False):
    board = eeprom.read_eeprom(i2c_bus=i2c_bus)
    if not board:
        raise RuntimeError("no EEPROM")
    if board.display_variant == 25:
        return spectra.Inky()
    return {10: phat.Inky, 11: phat.Inky, 12: phat.Inky}[board.display_variant](board.colour)
