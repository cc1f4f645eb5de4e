# SPDX-License-Identifier: GPL-2.0-only
"""The parts of a recipe, and the limits of the format."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Sequence, Union

from ..packing import Packing, Span
from ..picture import Ink, Size

FIRST_LINE = "epaper-recipe 1"
SECTIONS = ("quality", "base", "enter-flashless", "flashless", "sleep")
BOTH = (0, 1)

MOST_TEXT = 256 << 10
MOST_STEPS = 8192
MOST_SECTION_BYTES = 16 << 20
LONGEST_SECTION_US = 600_000_000
LONGEST_DELAY_US = 60_000_000
LONGEST_WAIT_MS = 120_000
LONGEST_NAME = 63


@dataclass(frozen=True)
class Counted:
    """A number that follows a loop's counter: offset + n, or offset - n if the sign is -1."""

    sign: int
    offset: int

    def at(self, n: int) -> int:
        """Return the value in one round of the loop."""
        return self.offset + self.sign * n


@dataclass(frozen=True)
class CountedByte:
    """The low or the high byte of such a number."""

    number: Counted
    high: bool

    def at(self, n: int) -> int:
        """Return the value in one round of the loop."""
        return self.number.at(n) >> 8 * self.high & 0xFF


Byte = Union[int, CountedByte]


@dataclass(frozen=True)
class Reset:
    """Sets the level of the RESET pin."""

    level: int


@dataclass(frozen=True)
class Delay:
    """Pauses."""

    microseconds: int


@dataclass(frozen=True)
class Wait:
    """Waits until BUSY is idle. With a limit, it gives up quietly then."""

    limit_ms: int | None = None


@dataclass(frozen=True)
class WaitAsserted:
    """Waits until BUSY shows busy."""


@dataclass(frozen=True)
class Select:
    """Chooses the controllers that get the next commands."""

    controllers: tuple[int, ...]


@dataclass(frozen=True)
class Command:
    """Sends a command and its data. `refresh` marks one that starts a refresh of the glass."""

    code: int
    data: Sequence[Byte] = b""
    refresh: bool = False


@dataclass(frozen=True)
class More:
    """Sends further data of the last command."""

    data: Sequence[Byte]


@dataclass(frozen=True)
class Fill:
    """Sends equal bytes, as further data."""

    count: int
    value: int


@dataclass(frozen=True)
class Pixels:
    """Sends a rectangle of the new picture or of the old one, as further data."""

    old: bool
    x: Span | Counted
    y: Span | Counted
    packing: Packing


@dataclass(frozen=True)
class Border:
    """Sends one byte as further data: that of the ink which the border is to have."""

    codes: tuple[tuple[Ink, int], ...]


@dataclass(frozen=True)
class Loop:
    """Repeats steps, once for each value of its counter."""

    counter: Span
    body: tuple[Step, ...]


#: What happens on the wires. Data is always bytes here, and More only follows a pause or a wait.
Event = Union[Reset, Delay, Wait, WaitAsserted, Select, Command, More]
Step = Union[Event, Fill, Pixels, Border, Loop]


@dataclass
class Recipe:
    """A whole recipe. `sections` has the steps under each name of SECTIONS that it uses."""

    size: Size
    inks: tuple[Ink, ...]
    busy_high: bool
    clock: int
    name: str | None = None
    millimeters: Size | None = None
    controllers: int = 1
    dc_low: bool = False
    sections: dict[str, list[Step]] = field(default_factory=dict)


def burns_otp(code: int, busy_high: bool) -> bool:
    """Tell whether a command programs the OTP of a controller with that level of BUSY."""
    if busy_high:
        return code & 0x7F in (0x08, 0x16, 0x17, 0x2A, 0x30, 0x36, 0x39)
    return code in (0xA0, 0xA1)


def flatten(steps: Sequence[Step]) -> list[Step]:
    """Return the steps as written, with each loop's body once in the loop's place."""
    return [inner for step in steps for inner in (step.body if isinstance(step, Loop) else [step])]
