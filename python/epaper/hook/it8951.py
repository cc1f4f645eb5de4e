# SPDX-License-Identifier: GPL-2.0-only
"""Serves the class EPD of the package IT8951. Its AutoEPDDisplay runs on top as it is."""

from __future__ import annotations

from typing import Any, NoReturn

from PIL import Image, ImageOps

from ..errors import Refusal
from ..vendor.hardware import to_bytes
from .glass import Frame, glass
from .wrapping import Function, arguments_of, replace

_INIT_MODE = 0
_TWO_BITS = 0
_VCOM = 0x39
# Bursts to the memory, loading an image, and the two refreshes.
_DRAWING_COMMANDS = (0x14, 0x20, 0x21, 0x34, 0x37)
# With no device tree, only its name tells that this model's glass is wired from right to left.
_MIRRORED_MODEL = "it8951-10in3"


class Bus:
    """Stands for the package's SPI. Each register reads as 0, and VCOM as the program has set it."""

    def __init__(self, *arguments: object, **keywords: object) -> None:
        self._vcom = self._reply = 0

    def write_cmd(self, cmd: int, *args: int) -> None:
        """Take a command."""
        if cmd in _DRAWING_COMMANDS:
            self.pack_and_write_pixels()
        if cmd == _VCOM and len(args) == 2:
            self._vcom = args[1]
        self._reply = self._vcom if cmd == _VCOM else 0

    def read_int(self) -> int:
        """Return the answer to the last command."""
        return self._reply

    def read_data(self, n: int) -> list[int]:
        """Return the same as several words."""
        return [self._reply] * n

    def pack_and_write_pixels(self, *arguments: object) -> NoReturn:
        """Refuse pixels that come past load_img_area()."""
        raise Refusal("the program draws through IT8951's spi, which cannot be led to the driver; "
                      "call load_img_area() and display_area() instead")

    def _ignore(self, *arguments: object) -> None:
        pass

    # epdlib calls __del__ by name.
    write_data = wait_ready = __del__ = _ignore


def serve_it8951(interface: type) -> None:
    """Lead the class's pictures to the driver."""
    server = _Server()
    replace(interface, "update_system_info", server.update_system_info)
    replace(interface, "load_img_area", server.load_img_area)
    replace(interface, "display_area", server.display_area)


class _Server:
    """The controller's memory, and what of it has been shown."""

    def __init__(self) -> None:
        self._memory = self._shown = Image.new("L", (0, 0))

    def update_system_info(self, original: Function, epd: Any) -> None:
        """Describe the driver's panel."""
        epd.width, epd.height = glass.size
        epd.img_buf_address = 0
        epd.firmware_version, epd.lut_version = "epaper", glass.panel.model
        if self._memory.size != glass.size:
            self._memory, self._shown = (Image.new("L", glass.size, "white") for _ in range(2))

    def load_img_area(self, original: Function, *arguments: object, **keywords: object) -> None:
        """Take a byte for each pixel, of which the controller gets the highest bits."""
        given = arguments_of(original, *arguments, **keywords)
        if given.get("rotate_mode"):
            raise Refusal("load_img_area() with a rotate_mode cannot be led to the driver; "
                          "give AutoEPDDisplay a rotate instead")
        left, top = given["xy"] or (0, 0)
        width, height = given["dims"] if given["xy"] else glass.size
        data = to_bytes(given["buf"])
        if len(data) < width * height:
            raise Refusal(f"load_img_area() got {len(data)} bytes for {width}x{height} pixels")
        shift, step = (6, 85) if given.get("pixel_format") == _TWO_BITS else (4, 17)
        levels = bytes((value >> shift) * step for value in range(256))
        self._memory.paste(Image.frombytes("L", (width, height), data.translate(levels)),
                           (left, top))

    def display_area(self, original: Function, *arguments: object, **keywords: object) -> None:
        """Show a rectangle of the memory. The driver chooses the waveform."""
        (left, top), (width, height), mode = arguments_of(original, *arguments, **keywords).values()
        box = left, top, left + width, top + height
        self._shown.paste(255 if mode == _INIT_MODE else self._memory.crop(box), box)

        # The program has mirrored its picture for such a glass, and the driver will do so again.
        is_mirrored = (glass.has_property("ite,mirrored") if glass.panel.device else
                       glass.panel.model == _MIRRORED_MODEL)
        image = ImageOps.mirror(self._shown) if is_mirrored else self._shown
        glass.show(Frame(image, grays=16), flash=mode == _INIT_MODE)
