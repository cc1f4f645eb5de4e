# SPDX-License-Identifier: GPL-2.0-only
"""Reads the text of a recipe, and holds it to the format's rules and limits."""

from __future__ import annotations

from contextlib import contextmanager
from typing import Iterator

from ..errors import Refusal
from ..packing import Span
from ..picture import INK_SETS, LONGEST_SIDE, MONOCHROME, Ink, Size
from . import syntax
from .model import (FIRST_LINE, LONGEST_NAME, LONGEST_SECTION_US, MOST_SECTION_BYTES, MOST_STEPS,
                    MOST_TEXT, SECTIONS, Border, Command, Counted, CountedByte, Delay, Fill, Loop,
                    More, Pixels, Recipe, Reset, Select, Step, burns_otp, flatten)
from .player import span_at

_REQUIRED = ("size", "inks", "busy", "clock")
_OPTIONAL = ("name", "millimeters", "controllers", "dc")


def read(text: str) -> Recipe:
    """Return the recipe of a text, or raise Refusal with the place and the cause of a mistake."""
    if len(text.encode()) > MOST_TEXT:
        raise Refusal(f"it is longer than {MOST_TEXT >> 10} KiB")
    lines = [" ".join(line.partition("#")[0].split()) for line in text.lstrip("\ufeff").split("\n")]
    if lines[0].lower() != FIRST_LINE:
        raise Refusal(f'line 1: it is not "{FIRST_LINE}"')

    parts: dict[str, list[tuple[int, str]]] = {"header": []}
    part = parts["header"]
    for number, line in enumerate(lines[1:], 2):
        if line.startswith("["):
            with _place(f"line {number}"):
                name = syntax.choice(line.lower(), *(f"[{name}]" for name in SECTIONS))[1:-1]
                _require(name not in parts, f"{line} comes twice")
            part = parts[name] = []
        elif line:
            part.append((number, line))

    recipe = _header(parts.pop("header"))
    _require(sum(map(len, parts.values())) <= MOST_STEPS, f"it has more than {MOST_STEPS} steps")
    for name, part in parts.items():
        section = _Section(recipe, name)
        for number, line in part:
            with _place(f"line {number}"):
                section.add(line.lower())
        with _place(f"[{name}]"):
            recipe.sections[name] = section.finish()

    _require("quality" in parts, "[quality] is missing")
    if "flashless" in parts:
        _require(recipe.inks == MONOCHROME, "[flashless] is for black-and-white panels")
    else:
        _require(not {"base", "enter-flashless"} & set(parts), "[flashless] is missing")
    _check_borders(recipe)
    return recipe


def _check_borders(recipe: Recipe) -> None:
    borders = [(name, step) for name, steps in recipe.sections.items()
               for step in flatten(steps) if isinstance(step, Border)]
    if not borders:
        return
    _require(len({frozenset(dict(step.codes)) for _, step in borders}) == 1,
             "every border must have the same inks")
    bordered = {name for name, _ in borders}
    _require("sleep" not in bordered, "[sleep] has no border to send")
    for name in ("quality", "base"):
        _require(name in bordered or name not in recipe.sections,
                 f"[{name}] needs a border, since another section has one")


def _require(condition: object, mistake: str) -> None:
    if not condition:
        raise Refusal(mistake)


@contextmanager
def _place(place: str) -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        raise Refusal(f"{place}: {refusal}") from None


def _header(lines: list[tuple[int, str]]) -> Recipe:
    given: dict[str, tuple[int, str]] = {}
    for number, line in lines:
        key, _, value = line.partition(" ")
        with _place(f"line {number}"):
            key = syntax.choice(key.lower(), *_REQUIRED, *_OPTIONAL)
            _require(key not in given, f"{key} comes twice")
        given[key] = number, value if key == "name" else value.lower()
    for key in _REQUIRED:
        _require(key in given, f"{key} is missing")

    # Each of these four is required, and so replaced below.
    recipe = Recipe(Size(1, 1), MONOCHROME, False, 0)
    for key, (number, value) in given.items():
        with _place(f"line {number}"):
            _set(recipe, key, value)
    _require(recipe.controllers == 2 or not recipe.dc_low, "dc low needs two controllers")
    return recipe


def _set(recipe: Recipe, key: str, value: str) -> None:
    if key == "name":
        _require(0 < len(value) <= LONGEST_NAME and value.isascii() and value.isprintable(),
                 f"a name is up to {LONGEST_NAME} printable ASCII characters")
        recipe.name = value
    elif key == "size":
        recipe.size = syntax.size(value, LONGEST_SIDE)
    elif key == "millimeters":
        recipe.millimeters = syntax.size(value, 0xFFFF)
    elif key == "inks":
        known = [ink.word for ink in Ink]
        recipe.inks = tuple(sorted(Ink[syntax.choice(word, *known).upper()]
                                   for word in value.split()))
        _require(recipe.inks in INK_SETS, f"the driver has no panel with the inks {value}")
    elif key == "busy":
        recipe.busy_high = syntax.choice(value, "high", "low") == "high"
    elif key == "clock":
        recipe.clock = syntax.number(value, 1, 0xFFFFFFFF)
    elif key == "controllers":
        recipe.controllers = syntax.number(value, 2, 2)
    else:
        recipe.dc_low = syntax.choice(value, "low") == "low"


class _Section:
    """Collects the steps of one section."""

    def __init__(self, recipe: Recipe, name: str) -> None:
        self.recipe = recipe
        self.name = name
        self.steps: list[Step] = []
        self.counter: Span | None = None
        self.body: list[Step] = []
        self.has_command = False
        self.bytes = self.microseconds = 0

    def add(self, line: str) -> None:
        """Take the next line."""
        if line.startswith("for n="):
            _require(not self.counter, "loops cannot be nested")
            self.counter, self.body = syntax.span(line[len("for n="):], 0, 4095), []
        elif line == "end":
            if not self.counter:
                raise Refusal("no loop is open")
            self.steps.append(Loop(self.counter, tuple(self.body)))
            self.counter = None
        else:
            step = syntax.step(line, self.recipe.inks)
            self._check(step)
            rounds = len(self.counter.values()) if self.counter else 1
            self.bytes += rounds * self._length(step)
            self.microseconds += rounds * step.microseconds if isinstance(step, Delay) else 0
            (self.body if self.counter else self.steps).append(step)

    def finish(self) -> list[Step]:
        """Check the section as a whole, and return its steps."""
        _require(not self.counter, "a loop has no end")
        _require(self.bytes <= MOST_SECTION_BYTES,
                 f"it sends more than {MOST_SECTION_BYTES >> 20} MiB")
        _require(self.microseconds <= LONGEST_SECTION_US, "it pauses for more than ten minutes")
        steps = flatten(self.steps)
        refreshes = any(isinstance(step, Command) and step.refresh for step in steps)
        if self.name == "enter-flashless":
            _require(not refreshes, "it must not refresh")
        elif self.name != "sleep":
            _require(any(isinstance(step, Pixels) for step in steps), "it has no pixels")
            _require(refreshes, "it has no refresh")
        return self.steps

    def _check(self, step: Step) -> None:
        if self.counter:
            _require(not isinstance(step, (Reset, Select)) and
                     not (isinstance(step, Command) and step.refresh),
                     "a loop cannot have this step")
        elif isinstance(step, (Command, More, Pixels)):
            values = (step.x, step.y) if isinstance(step, Pixels) else step.data
            _require(not any(isinstance(value, (Counted, CountedByte)) for value in values),
                     "n is only known in a loop")

        if isinstance(step, Command):
            _require(not burns_otp(step.code, self.recipe.busy_high),
                     f"command {step.code:02X} would burn the controller's OTP")
            self.has_command = True
        elif isinstance(step, (More, Fill, Pixels, Border)):
            _require(self.has_command, "data comes before any command")
        elif isinstance(step, Select):
            _require(self.recipe.controllers == 2, "select needs two controllers")

        if isinstance(step, Pixels):
            _require(not step.old or self.name.endswith("flashless"),
                     "there is no old picture here")
            inside = all(span_at(axis, n).within(side) for n in self.counter or [0]
                         for axis, side in zip((step.x, step.y), self.recipe.size))
            _require(inside or step.packing.pad is not None, "pixels beyond the picture need pad=")

    @staticmethod
    def _length(step: Step) -> int:
        if isinstance(step, Pixels):
            width, height = (len(span_at(axis, 0).values()) for axis in (step.x, step.y))
            bits = width * height * step.packing.bits
            _require(bits % 8 == 0, "the pixels do not come to whole bytes")
            return bits // 8
        if isinstance(step, Fill):
            return step.count
        if isinstance(step, Border):
            return 1
        return len(step.data) if isinstance(step, (Command, More)) else 0
