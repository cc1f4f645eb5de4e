# SPDX-License-Identifier: GPL-2.0-only
"""Makes the steps of sections from recordings of a library, and compares the two."""

from __future__ import annotations

import itertools
import random
import re
from typing import Callable, Iterator, Mapping, Sequence

from ..errors import Refusal
from ..layout.find import Piece, Region, find_layouts
from ..layout.probe import NoLayout
from ..picture import Ink, Picture, Size
from ..recipe.model import Command, Event, Fill, More, Pixels, Step, flatten
from ..recipe.player import data_of, with_data
from ..recipe.writer import step_text
from .controllers import mark_refreshes
from .fold import fold

#: Runs a library from its start, and gives the events of each section. It takes one picture, or
#: for a partial refresh two: that of the base, and the one that follows it.
Recording = Callable[[Sequence[Picture]], Mapping[str, Sequence[Event]]]

_BYTES_A_LINE = 16
_LONG_RUN = re.compile(rb"(.)\1{47,}", re.DOTALL)


def compose(record: Recording, size: Size, inks: Sequence[Ink], busy_high: bool,
            frames: int = 1) -> dict[str, list[Step]]:
    """Return the steps of each section that `record` gives."""
    outline: dict[str, list[Event]] = {}

    def send(pictures: Sequence[Picture]) -> list[bytes]:
        sections = record(pictures)
        for name, events in sections.items():
            bare = [with_data(event, b"") for event in events]
            if outline.setdefault(name, bare) != bare:
                raise Refusal(f"the steps of [{name}] depend on the picture: "
                              f"{difference(outline[name], bare)}")
        return [data_of(event) for events in sections.values() for event in events]

    try:
        layouts = iter(find_layouts(send, size, inks, frames))
    except NoLayout as refusal:
        event = list(itertools.chain(*outline.values()))[refusal.stream]
        raise Refusal(f"the data of {_describe(event)} is no layout of pixels: {refusal}") from None

    composed: dict[str, list[Step]] = {}
    for name, events in outline.items():
        new_frame = frames - 1 if name.endswith("flashless") else 0
        steps = [step for event in events for step in _steps(event, next(layouts), new_frame)]
        earlier = flatten(list(itertools.chain(*composed.values())))
        composed[name] = fold(mark_refreshes(steps, busy_high, earlier))
    return composed


def random_pictures(size: Size, inks: Sequence[Ink]) -> Iterator[Picture]:
    """Yield noise, sparse dots and bands in turn, for libraries that treat flat areas apart."""
    count = size.width * size.height
    even = bytes(inks[value % len(inks)] for value in range(256))
    sparse = even[:len(inks)].ljust(256, bytes([Ink.WHITE]))
    while True:
        yield Picture(size, random.randbytes(count).translate(even))
        yield Picture(size, random.randbytes(count).translate(sparse))
        bands = bytearray()
        while len(bands) < count:
            bands += bytes([random.choice(inks)]) * random.randint(1, 3 * size.width)
        yield Picture(size, bytes(bands[:count]))


def difference(one: Sequence[Event], other: Sequence[Event]) -> str | None:
    """Say where two lists of events first differ, or return None if they do not."""
    for first, second in itertools.zip_longest(one, other):
        if first == second:
            continue
        if first is None or second is None or with_data(first, b"") != with_data(second, b""):
            return f"{_describe(first)} against {_describe(second)}"
        these, those = data_of(first), data_of(second)
        for index, (this, that) in enumerate(zip(these, those)):
            if this != that:
                return f"byte {index} of {_describe(first)} is {this:02X} against {that:02X}"
        return f"{_describe(first)} has {len(these)} bytes against {len(those)}"
    return None


def _describe(event: Event | None) -> str:
    if isinstance(event, Command):
        return f"command {event.code:02X}"
    if isinstance(event, More):
        return "a command's further bytes"
    return step_text(event) if event else "nothing"


def _steps(event: Event, pieces: list[Piece], new_frame: int) -> list[Step]:
    if not isinstance(event, (Command, More)):
        return [event]
    steps: list[Step] = []
    for piece in pieces:
        if isinstance(piece, Region):
            steps.append(Pixels(piece.frame != new_frame, piece.x, piece.y, piece.packing))
        else:
            steps += _constant(piece)
    if isinstance(event, More):
        return steps
    if steps and isinstance(steps[0], More):
        return [Command(event.code, steps[0].data), *steps[1:]]
    return [event, *steps]


def _constant(data: bytes) -> Iterator[Step]:
    def lines(start: int, stop: int) -> Iterator[Step]:
        for at in range(start, stop, _BYTES_A_LINE):
            yield More(data[at:min(at + _BYTES_A_LINE, stop)])

    done = 0
    for run in _LONG_RUN.finditer(data):
        yield from lines(done, run.start())
        yield Fill(len(run[0]), run[0][0])
        done = run.end()
    yield from lines(done, len(data))
