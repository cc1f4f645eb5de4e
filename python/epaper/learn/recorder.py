# SPDX-License-Identifier: GPL-2.0-only
"""A board that writes down what a module does on it."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any, Iterable, Iterator

from ..errors import Refusal
from ..recipe.model import (BOTH, LONGEST_DELAY_US, MOST_SECTION_BYTES, Command, Delay, Event, More,
                            Reset, Select, Wait, WaitAsserted)
from ..recipe.player import join
from ..vendor.hardware import BUSY_PIN, DC_PIN, POWER_PIN, RESET_PIN, SELECT_PINS, Board, to_bytes
from .busy import Busy
from .guard import Abort

GET_STATUS = 0x71
_MOST_ENTRIES = 200_000


@dataclass
class _Burst:
    """Bytes that went out with the lines as they were."""

    dc: int
    controllers: tuple[int, ...]
    opens_window: bool
    data: bytearray


class Recorder(Board):
    """Records one run of a module. `reply` is the answer to any byte that it reads."""

    def __init__(self, busy: Busy, reply: int) -> None:
        super().__init__()
        self.has_read = False
        self.dc_raised = False
        self.two_controllers = False
        self._busy = busy
        self._reply = reply
        self._dc = 0
        self._selects = dict.fromkeys(SELECT_PINS, 1)
        self._drives_second_select = False
        self._new_window = False
        self._command_is_mirrored = False
        self._log: list[Event | _Burst] = []
        self._bytes = self._reads = 0

    def write_pin(self, pin: int, level: int) -> None:
        """Follow D/C and the selects, and record RESET. The supply is the driver's own matter."""
        if pin == DC_PIN:
            self._dc = 1 if level else 0
        elif pin in self._selects:
            if self._selects[pin] and not level:
                self._new_window = True
            self._selects[pin] = level
            if pin != SELECT_PINS[0]:
                self._drives_second_select = self.two_controllers = True
        elif pin == RESET_PIN:
            self._busy.interrupt()
            self._add(Reset(1 if level else 0))
        elif pin != POWER_PIN:
            raise Abort(f"it drives GPIO {pin}, which is none of a panel's lines")

    def read_pin(self, pin: int) -> int:
        """Answer a read of BUSY, and record it if it is a wait."""
        if pin != BUSY_PIN:
            raise Abort(f"it reads GPIO {pin}, which is not BUSY")
        self._count_read()
        level, is_wait = self._busy.read()
        if is_wait:
            self._add(Wait() if level == self._busy.idle_level() else WaitAsserted())
        return level

    def send(self, data: Iterable[Any], controller: int | None = None) -> None:
        """Record bytes."""
        sent = to_bytes(data)
        self._bytes += len(sent)
        if self._bytes > MOST_SECTION_BYTES:
            raise Abort(f"it sends more than {MOST_SECTION_BYTES >> 20} MiB in one go")
        if self._dc:
            self.dc_raised = True
        if not sent:
            return

        controllers = self._controllers(controller)
        last = self._log[-1] if self._log else None
        if (isinstance(last, _Burst) and last.dc == self._dc and last.controllers == controllers and
                (self._dc or self._frames_by_select() and not self._new_window)):
            last.data += sent
        elif (isinstance(last, _Burst) and controller == 1 and last.controllers == (0,) and
              last.dc == self._dc and last.data == sent and
              (not self._dc or self._command_is_mirrored)):
            # With a spidev for each controller, what is meant for both goes to one after the other.
            last.controllers = BOTH
            self._command_is_mirrored = True
        else:
            self._add(_Burst(self._dc, controllers, self._new_window, bytearray(sent)))
            if not self._dc:
                self._command_is_mirrored = False
        self._new_window = False
        if self._dc or sent[0] != GET_STATUS:
            self._busy.interrupt()

    def receive(self) -> int:
        """Answer a read from the controller."""
        self._count_read()
        self.has_read = True
        return self._reply

    def pause(self, milliseconds: float) -> None:
        """Record a pause, and return at once."""
        # Rounding first keeps a float's error in 0.03 s from becoming a whole microsecond.
        left = math.ceil(round(milliseconds * 1000, 3))
        for done in range(0, left, LONGEST_DELAY_US):
            self._add(Delay(min(left - done, LONGEST_DELAY_US)))

    def take(self) -> list[Event]:
        """Return what has happened since the last time, without the polls of the status."""
        self._busy.interrupt()
        events = join(self._events())
        self._log = []
        self._bytes = self._reads = 0

        kept: list[Event] = []
        for event in events:
            if isinstance(event, (Wait, WaitAsserted)) and kept[-1:] == [Command(GET_STATUS)]:
                kept.pop()
            kept.append(event)
        return join(kept)

    def _controllers(self, controller: int | None) -> tuple[int, ...]:
        if controller is not None:
            self.two_controllers |= controller > 0
            return (controller,)
        if self._drives_second_select:
            return tuple(index for index, pin in enumerate(SELECT_PINS) if not self._selects[pin])
        return (0,)

    def _frames_by_select(self) -> bool:
        """Tell whether a command is the first byte after a select falls, for want of D/C."""
        return self.two_controllers and not self.dc_raised

    def _add(self, entry: Event | _Burst) -> None:
        if len(self._log) >= _MOST_ENTRIES:
            raise Abort(f"it does not finish within {_MOST_ENTRIES} commands and pauses")
        self._log.append(entry)

    def _count_read(self) -> None:
        self._reads += 1
        if self._reads > _MOST_ENTRIES:
            raise Abort("it keeps polling the controller, whatever the answer")

    def _events(self) -> Iterator[Event]:
        addressed = None
        for entry in self._log:
            if not isinstance(entry, _Burst):
                yield entry
                continue
            if not entry.controllers:
                raise Refusal("it sends bytes while neither controller is selected")

            data = bytes(entry.data)
            if self._frames_by_select():
                commands = 1 if entry.opens_window else 0
            else:
                commands = 0 if entry.dc else len(data)
            if commands:
                addressed = entry.controllers
                if self.two_controllers:
                    yield Select(addressed)
                yield from map(Command, data[:commands])
            elif addressed not in (None, entry.controllers):
                raise Refusal("it changes the controller in the middle of a command")
            if data[commands:]:
                yield More(data[commands:])
