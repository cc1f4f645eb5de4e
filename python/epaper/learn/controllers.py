# SPDX-License-Identifier: GPL-2.0-only
"""What is known of controllers' commands. BUSY is high on the SSD family, and low on the UC one."""

from __future__ import annotations

from dataclasses import replace
from typing import Iterator, Sequence

from ..errors import Refusal
from ..recipe.model import Command, Pixels, Step, Wait, flatten

_UC_REFRESH, _UC_AUTO_SEQUENCE, _UC_DATA_POLARITY, _UC_NEW_DATA = 0x12, 0x17, 0x50, 0x13
_SSD_ACTIVATE, _SSD_UPDATE_CONTROL, _SSD_DISPLAY_BIT = 0x20, 0x22, 0x04
_SSD_ENTRY_MODE, _SSD_WINDOW = 0x11, (0x44, 0x45)


def known_refreshes(steps: Sequence[Step], busy_high: bool,
                    earlier: Sequence[Step] = ()) -> Iterator[int]:
    """Yield the places of the commands that start a refresh, by the family's datasheets."""
    control = _last_data(earlier, _SSD_UPDATE_CONTROL)
    for index, step in enumerate(steps):
        if not isinstance(step, Command):
            continue
        if not busy_high:
            if step.code == _UC_REFRESH or (step.code == _UC_AUTO_SEQUENCE and
                                            list(step.data) in ([0xA5], [0xA7])):
                yield index
        elif step.code == _SSD_UPDATE_CONTROL:
            control = _last_data([step], step.code)
        elif step.code == _SSD_ACTIVATE and (not control or control[0] & _SSD_DISPLAY_BIT):
            yield index


def mark_refreshes(steps: Sequence[Step], busy_high: bool,
                   earlier: Sequence[Step] = ()) -> list[Step]:
    """Return the steps of a section with its refreshes marked, given the steps played before it."""
    places = set(known_refreshes(steps, busy_high, earlier))
    pixels = [index for index, step in enumerate(steps) if isinstance(step, Pixels)]
    if pixels and max(places, default=-1) < pixels[0]:
        places = {_last_before_wait(steps, pixels[-1])}
    return [replace(step, refresh=True) if index in places and isinstance(step, Command) else step
            for index, step in enumerate(steps)]


def check_partial(full: Sequence[Step], partial: Sequence[Step], busy_high: bool) -> None:
    """Refuse a partial refresh that would not show what the full refresh ahead of it shows.

    Vendors try theirs on a small window at most, and some are wrong for a whole frame.
    """
    full, partial = flatten(full), flatten(partial)

    def changes(code: int) -> bool:
        before, after = _last_data(full, code), _last_data(partial, code)
        return bool(before and after and before != after)

    if busy_high:
        for code in _SSD_WINDOW:
            if changes(code) and not changes(_SSD_ENTRY_MODE):
                raise Refusal(f"its window of the RAM (command {code:02X}) "
                              "is not that of the full refresh")
    elif (not changes(_UC_DATA_POLARITY) and
          _new_codes(partial) and _new_codes(full) and _new_codes(partial) != _new_codes(full)):
        raise Refusal("it sends the picture inverted, with no change of polarity (command 50)")


def _last_data(steps: Sequence[Step], code: int) -> list[int]:
    for step in reversed(steps):
        if isinstance(step, Command) and step.code == code:
            return [byte for byte in step.data if isinstance(byte, int)]
    return []


def _new_codes(steps: Sequence[Step]) -> object:
    """Return the inks' codes in a UC controller's RAM for the new picture, or None."""
    for command, data in zip(steps, steps[1:]):
        if (isinstance(command, Command) and command.code == _UC_NEW_DATA and
                isinstance(data, Pixels)):
            return data.packing.codes
    return None


def _last_before_wait(steps: Sequence[Step], pixels: int) -> int:
    last = None
    for index in range(pixels, len(steps)):
        if isinstance(steps[index], Command):
            last = index
        elif isinstance(steps[index], Wait) and last is not None:
            return last
    raise Refusal("no command after the pixels is a known refresh, or has a wait after it")
