# SPDX-License-Identifier: GPL-2.0-only
"""Where a library's own commands go. They lead nowhere, so pixels among them are refused."""

from __future__ import annotations

import contextlib
import inspect
import threading
from typing import Any, Iterable, Iterator

from ..errors import Refusal
from ..vendor.hardware import (BUSY_PIN, DC_PIN, POWER_PIN, RESET_PIN, SELECT_PINS, Board,
                               to_bytes)

PANEL_PINS = (RESET_PIN, DC_PIN, BUSY_PIN, POWER_PIN, *SELECT_PINS)

#: The commands that write the RAM of a UC and of an SSD controller.
RAM_WRITES = (0x10, 0x13, 0x24, 0x26)
# To an SSD controller 10 means sleep, and takes one byte.
_LEAST_PIXEL_BYTES = 2
_LONGEST_WAVEFORM = 512
_UC_TABLES = range(0x20, 0x2A)


class Wires(Board):
    """Takes resets, waveforms and the like, which are the driver's matter now."""

    def __init__(self) -> None:
        super().__init__()
        self._thread = threading.local()
        self._dc = self._command = self._count = 0
        self._is_ram = False

    @property
    def is_overheard(self) -> bool:
        """Whether this thread is within overhear()."""
        return getattr(self._thread, "heard", None) is not None

    @contextlib.contextmanager
    def overhear(self) -> Iterator[list[bytearray]]:
        """Refuse nothing for a while, and collect each command with its data."""
        outer = getattr(self._thread, "heard", None)
        self._thread.heard = []
        try:
            yield self._thread.heard
        finally:
            self._thread.heard = outer

    def write_pin(self, pin: int, level: int) -> None:
        """Follow D/C."""
        self._require_panel_pin(pin)
        if pin == DC_PIN:
            self._dc = level

    def read_pin(self, pin: int) -> int:
        """End a wait for BUSY."""
        self._require_panel_pin(pin)
        return super().read_pin(pin)

    def send(self, data: Iterable[Any], controller: int | None = None) -> None:
        """Take a command or its data."""
        sent = to_bytes(data)
        is_command = not self._dc and len(sent) == 1
        if self.is_overheard:
            if is_command or not self._thread.heard:
                self._thread.heard.append(bytearray())
            self._thread.heard[-1] += sent
        elif is_command:
            # To a UC controller 24 and 26 are among the tables of a waveform.
            is_table = self._command in _UC_TABLES and self._count > _LEAST_PIXEL_BYTES
            self._is_ram = sent[0] in RAM_WRITES and not (is_table and sent[0] in _UC_TABLES)
            self._command, self._count = sent[0], 0
        else:
            self._count += len(sent)
            if self._count >= (_LEAST_PIXEL_BYTES if self._is_ram else _LONGEST_WAVEFORM):
                raise Refusal(f"{_sender()} sends pixels to the controller by itself, which cannot "
                              "be led to the driver; call display() with a whole buffer instead")

    def _require_panel_pin(self, pin: int) -> None:
        if pin not in PANEL_PINS and not self.is_overheard:
            raise Refusal(f"GPIO {pin} is used through the panel's library, which no longer has "
                          "pins; use gpiozero or RPi.GPIO for it")


def _sender() -> str:
    """Return the innermost caller that does more than pass bytes on."""
    frame = inspect.currentframe()
    while frame and (frame.f_globals.get("__name__", "").startswith(__name__.split(".")[0] + ".") or
                     frame.f_code.co_name.lower().startswith(("send", "spi", "_send"))):
        frame = frame.f_back
    return f"{frame.f_code.co_name}() in {frame.f_code.co_filename}" if frame else "the program"


wires = Wires()
