# SPDX-License-Identifier: GPL-2.0-only
"""Folds steps that repeat for each row or column into loops."""

from __future__ import annotations

from dataclasses import replace
from typing import Mapping, Sequence, TypeVar

from ..packing import Span
from ..picture import LONGEST_SIDE
from ..recipe.model import (Byte, Command, Counted, CountedByte, Loop, More, Pixels, Reset, Select,
                            Step)
from ..recipe.player import data_of, span_at

_LONGEST_BODY = 24
_FEWEST_ROUNDS = 4

T = TypeVar("T")


def fold(steps: Sequence[Step]) -> list[Step]:
    """Return steps that send the same, with loops wherever they fit."""
    shapes = [_shape(step) for step in steps]
    folded: list[Step] = []
    start = 0
    while start < len(steps):
        loop = _loop_at(steps, shapes, start)
        folded.append(loop or steps[start])
        start += len(loop.body) * len(loop.counter.values()) if loop else 1
    return folded


def _shape(step: Step) -> object:
    """Return what must be the same in each round, or None for a step that no loop may have."""
    if isinstance(step, (Reset, Select)) or isinstance(step, Command) and step.refresh:
        return None
    if isinstance(step, (Command, More)):
        return replace(step, data=bytes(len(step.data)))
    if isinstance(step, Pixels):
        return step.old, step.packing, [len(span_at(axis, 0).values()) for axis in (step.x, step.y)]
    return step


def _loop_at(steps: Sequence[Step], shapes: list[object], start: int) -> Loop | None:
    for period in range(1, _LONGEST_BODY + 1):
        body = shapes[start:start + period]
        if None in body:
            return None

        def rounds(most: int) -> list[Sequence[Step]]:
            found: list[Sequence[Step]] = []
            for at in range(start, min(start + most * period, len(steps)), period):
                if shapes[at:at + period] != body:
                    break
                found.append(steps[at:at + period])
            return found

        # Most places begin no loop, and a few rounds are enough to see that.
        if _fit(rounds(_FEWEST_ROUNDS)):
            return _fit(rounds(len(steps)))
    return None


def _fit(rounds: list[Sequence[Step]]) -> Loop | None:
    """Return a loop for as many of the first rounds as it can have."""
    counter = _counter(rounds) if len(rounds) >= _FEWEST_ROUNDS else None
    if not counter or not any(isinstance(step, (Command, Pixels)) for step in rounds[0]):
        return None
    fitter = _Fitter(counter)
    body = tuple(fitter.step(column) for column in zip(*rounds[:len(counter)]))
    if fitter.rounds < _FEWEST_ROUNDS:
        return None
    if fitter.rounds < len(rounds):
        return _fit(rounds[:fitter.rounds])
    return Loop(Span(counter[0], counter[-1]), body)


def _counter(rounds: list[Sequence[Step]]) -> range | None:
    """The counter is the first coordinate that moves by one. Rows that are only cleared have none."""
    for one, other in zip(rounds[0], rounds[1]):
        if isinstance(one, Pixels) and isinstance(other, Pixels):
            for axes in ((one.x, other.x), (one.y, other.y)):
                before, after = (span_at(axis, 0) for axis in axes)
                step = after.first - before.first
                if before.first == before.last and abs(step) == 1:
                    return range(before.first, before.first + step * len(rounds), step)
    return range(min(len(rounds), LONGEST_SIDE)) if rounds[0] != rounds[1] else None


class _Fitter:
    """Says values in terms of a counter. `rounds` falls to the number for which all of them hold."""

    def __init__(self, counter: range) -> None:
        self.counter = counter
        self.rounds = len(counter)

    def step(self, column: Sequence[Step]) -> Step:
        """Return one step for what each round has in one place."""
        first = column[0]
        if isinstance(first, Pixels):
            pixels = [step for step in column if isinstance(step, Pixels)]
            return replace(first, x=self._axis([span_at(step.x, 0) for step in pixels]),
                           y=self._axis([span_at(step.y, 0) for step in pixels]))
        if isinstance(first, (Command, More)):
            data = [data_of(step) for step in column if isinstance(step, (Command, More))]
            return replace(first, data=tuple(self._byte(values) for values in zip(*data)))
        return first

    def _through(self, sign: int, index: int, value: int) -> Counted:
        """Return the number that has that value in that round."""
        return Counted(sign, value - sign * self.counter[index])

    def _axis(self, spans: list[Span]) -> Span | Counted:
        choices: list[Span | Counted] = [spans[0]]
        if spans[0].first == spans[0].last:
            choices += [self._through(sign, 0, spans[0].first) for sign in (1, -1)]
        return self._best({choice: [span_at(choice, n) for n in self.counter]
                           for choice in choices}, spans)

    def _byte(self, values: Sequence[int]) -> Byte:
        change = next((index for index, value in enumerate(values) if value != values[0]), None)
        if change is None:
            return values[0]

        rises = values[change] == values[0] + 1 & 0xFF
        sign = self.counter.step if rises else -self.counter.step
        # The low byte leaves the multiple of 256 open. It is the least that keeps the number positive.
        low = self._through(sign, 0, values[0])
        low = Counted(sign, low.offset - min(low.at(self.counter[-1]), 0) // 256 * 256)
        high = self._through(sign, change, values[change] << 8 | (0 if rises else 0xFF))
        choices: dict[Byte, Sequence[int]] = {values[0]: [values[0]] * len(values)}
        for choice in (CountedByte(low, False), CountedByte(high, True)):
            choices[choice] = [choice.at(n) if choice.number.at(n) >= 0 else -1
                               for n in self.counter]
        return self._best(choices, values)

    def _best(self, choices: Mapping[T, Sequence[object]], wanted: Sequence[object]) -> T:
        def reach(choice: T) -> int:
            return next((index for index, pair in enumerate(zip(choices[choice], wanted))
                         if pair[0] != pair[1]), len(wanted))

        best = max(choices, key=reach)
        self.rounds = min(self.rounds, reach(best))
        return best
