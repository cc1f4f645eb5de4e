# SPDX-License-Identifier: GPL-2.0-only
"""Works out what a section of a recipe puts on the wires."""

from __future__ import annotations

from typing import Iterable, Iterator, Sequence

from ..packing import Span, pack
from ..picture import Ink, Picture
from .model import (BOTH, Border, Byte, Command, Counted, Event, Fill, Loop, More, Pixels, Select,
                    Step)


def play(steps: Sequence[Step], new: Picture, old: Picture | None = None,
         border: Ink = Ink.WHITE) -> list[Event]:
    """Return the events of a section, in the form that `join` gives them."""
    return join(_events(steps, new, old, border, 0))


def join(events: Iterable[Event]) -> list[Event]:
    """Give events the one form in which they can be compared.

    Adjacent data is one event, and a Select comes just before a command whose controllers change.
    """
    groups: list[tuple[Event, bytearray]] = []
    selected: tuple[int, ...] = BOTH
    wanted = selected
    for event in events:
        if isinstance(event, Select):
            wanted = event.controllers
            continue
        if isinstance(event, Command) and wanted != selected:
            selected = wanted
            groups.append((Select(selected), bytearray()))
        if not (isinstance(event, More) and groups and isinstance(groups[-1][0], (Command, More))):
            groups.append((event, bytearray()))
        groups[-1][1].extend(data_of(event))
    return [with_data(event, bytes(data)) for event, data in groups]


def data_of(event: Event) -> bytes:
    """Return the data that an event sends, if any."""
    return _bytes(event.data, 0) if isinstance(event, (Command, More)) else b""


def with_data(event: Event, data: bytes) -> Event:
    """Return an event with other data, if it is of a kind that has data."""
    if isinstance(event, Command):
        return Command(event.code, data)
    return More(data) if isinstance(event, More) else event


def span_at(axis: Span | Counted, n: int) -> Span:
    """Return the coordinates of one axis in one round of a loop."""
    return Span(axis.at(n), axis.at(n)) if isinstance(axis, Counted) else axis


def _events(steps: Sequence[Step], new: Picture, old: Picture | None, border: Ink,
            n: int) -> Iterator[Event]:
    for step in steps:
        if isinstance(step, Loop):
            for value in step.counter.values():
                yield from _events(step.body, new, old, border, value)
        elif isinstance(step, Pixels):
            picture = old if step.old else new
            if picture is None:
                raise ValueError("the section needs the old picture")
            yield More(pack(picture, span_at(step.x, n), span_at(step.y, n), step.packing))
        elif isinstance(step, Border):
            yield More(bytes([dict(step.codes)[border]]))
        elif isinstance(step, Fill):
            yield More(bytes([step.value]) * step.count)
        elif isinstance(step, (Command, More)):
            yield with_data(step, _bytes(step.data, n))
        else:
            yield step


def _bytes(data: Sequence[Byte], n: int) -> bytes:
    if isinstance(data, bytes):
        return data
    return bytes(byte if isinstance(byte, int) else byte.at(n) for byte in data)
