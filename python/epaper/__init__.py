# SPDX-License-Identifier: GPL-2.0-only
"""Shows Pillow images on an e-paper panel that has one of the epaper drivers.

    import epaper
    from PIL import Image

    panel = epaper.Panel()
    panel.show(Image.open("photo.jpg"), scale="fill")
"""

from .errors import Refusal
from .panel import Panel

__all__ = ["Panel", "Refusal"]
