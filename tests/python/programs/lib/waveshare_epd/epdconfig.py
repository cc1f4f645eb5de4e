# SPDX-License-Identifier: GPL-2.0-only
"""The real one claims pins as it is imported."""


def digital_write(pin, value):
    pass


raise SystemExit("the real epdconfig has run")
