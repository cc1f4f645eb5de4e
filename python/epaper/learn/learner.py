# SPDX-License-Identifier: GPL-2.0-only
"""Learns a module's recipe, and proves its text against the module."""

from __future__ import annotations

import itertools
import re
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple, Sequence

from PIL import Image

from ..errors import Refusal
from ..picture import MONOCHROME, Ink, Picture
from ..recipe.model import (LONGEST_NAME, Command, Delay, Event, Recipe, Step, Wait, WaitAsserted,
                            burns_otp)
from ..recipe.player import data_of, play
from ..recipe.reader import read
from ..recipe.writer import write
from ..vendor.buffers import Canvas, find_canvas
from . import calls
from .bench import Session, images_of
from .busy import Busy
from .calls import Buffer, Plan
from .compose import compose, difference, random_pictures
from .controllers import check_partial, known_refreshes
from .guard import PATIENCE
from .recorder import GET_STATUS

#: What a read from the controller gives. Waveshare's modules take 01 for their newest batch.
USUAL_REPLY = 0x01
_OTHER_REPLIES = (0x00, 0x01, 0x02, 0x19, 0x55, 0xAA, 0xFF)
_USUAL_CLOCK = 4_000_000
_TRIALS = 3


class Lesson(NamedTuple):
    """The text of a recipe, and what its owner should know. The notes are also comments in it."""

    text: str
    notes: list[str]


def learn(path: Path, reply: int = USUAL_REPLY, patience: float = PATIENCE) -> Lesson:
    """Return the recipe of the module in a file, or raise Refusal.

    `reply` answers the module's reads. This must run in the main thread, as it uses SIGALRM.
    """
    if not path.is_file():
        raise Refusal("there is no such file")
    learner = _Learner(path, reply, patience)
    recipe = learner.quality()
    recipe.name = _printable(path.stem)[:LONGEST_NAME]
    origin = f"From {_printable(path.name)}"

    def proven(candidate: Recipe, plans: Sequence[Plan]) -> Lesson:
        text = write(candidate, [origin, *learner.notes])
        try:
            parsed = read(text)
        except Refusal as refusal:
            raise Refusal(f"its recipe would not be valid: {refusal}") from None
        for plan in plans:
            learner.prove(parsed, plan)
        return Lesson(text, learner.notes)

    if recipe.inks == MONOCHROME:
        try:
            plan = learner.flashless_plan()
            if plan:
                return proven(learner.with_flashless(recipe, plan), [plan, learner.plan])
        except Refusal as refusal:
            learner.notes.append(_printable(f"The partial refresh is left out: {refusal}."))
    return proven(recipe, [learner.plan])


def _printable(text: str) -> str:
    return re.sub(r"[^ -~]|#", "?", text)


class _Learner:
    """What is known of a module so far."""

    def __init__(self, path: Path, reply: int, patience: float) -> None:
        self.path = path
        self.reply = reply
        self.patience = patience
        self.notes: list[str] = []
        self.busy = Busy()
        self.busy.survey(0)
        self.epd = self._session().epd
        self.plan: Plan = {"quality": [calls.init(self.epd), calls.display(self.epd)],
                           **calls.sleep(self.epd)}
        self.canvas = self._find_canvas()

    def quality(self) -> Recipe:
        """Return the recipe without a partial refresh."""
        size = self.canvas.size
        if self._display_only_fills_ram():
            self.plan["quality"] += calls.late_refresh(self.epd)
        self._survey(self.plan)
        busy_high = self.busy.idle_level() == 0

        session = self._session()
        self._check_otp(self._record(self.plan, [Picture.solid(size, Ink.WHITE)], session),
                        busy_high)
        recorder = session.recorder
        if not recorder.dc_raised and not recorder.two_controllers:
            raise Refusal("it never raises D/C")
        if recorder.has_read:
            self._check_replies()

        inks = self.canvas.inks
        if Buffer.RED in self.plan["quality"][1].arguments:
            if inks != MONOCHROME:
                raise Refusal("it takes two buffers, which are not black and white")
            inks += (Ink.RED,)
        return Recipe(size, inks, busy_high, recorder.clock or self._configured_clock(),
                      controllers=1 + recorder.two_controllers, dc_low=not recorder.dc_raised,
                      sections=compose(lambda pictures: self._record(self.plan, pictures),
                                       size, inks, busy_high))

    def flashless_plan(self) -> Plan:
        """Return the calls around a partial refresh, or none."""
        plan = calls.flashless(self.epd, self.canvas.size, self.plan["quality"])
        return {**plan, **calls.sleep(self.epd)} if plan else {}

    def with_flashless(self, recipe: Recipe, plan: Plan) -> Recipe:
        """Return the recipe with the sections of a partial refresh."""
        self._survey(plan)
        found = compose(lambda pictures: self._record(plan, pictures), recipe.size, recipe.inks,
                        recipe.busy_high, frames=2)
        check_partial(found["base"], found["enter-flashless"] + found["flashless"],
                      recipe.busy_high)
        if found["base"] == recipe.sections["quality"]:
            del found["base"]
        sections: dict[str, list[Step]] = {name: steps for name, steps in found.items() if steps}
        return replace(recipe, sections={"flashless": [], **sections, **recipe.sections})

    def prove(self, recipe: Recipe, plan: Plan) -> None:
        """Refuse a recipe that differs from the module on pictures that it was not made from."""
        pictures = random_pictures(recipe.size, recipe.inks)
        # A module may keep state, so the partial refreshes follow each other as they will in use.
        order = [name for name in plan for _ in range(_TRIALS if name == "flashless" else 1)]
        for _ in range(_TRIALS):
            session = self._session()
            new = old = next(pictures)
            for previous, name in zip(["", *order], order):
                if name == "flashless":
                    old, new = new, next(pictures)
                steps = recipe.sections.get(name, recipe.sections["quality"] if name == "base" else [])
                differs = difference(session.run(plan[name], images_of(self.canvas, new, old)),
                                     play(steps, new, old))
                if differs and name == previous:
                    raise Refusal(f"a later one differs from the first: {differs}")
                if differs:
                    raise Refusal(f"on a random picture, the module and its recipe differ in [{name}]: "
                                  f"{differs}")

    def _session(self) -> Session:
        return Session(self.path, self.busy, self.reply, self.patience)

    def _record(self, plan: Plan, pictures: Sequence[Picture],
                session: Session | None = None) -> dict[str, list[Event]]:
        session = session or self._session()
        old, new = pictures[0], pictures[-1]
        return {name: session.run(section,
                                  images_of(self.canvas, new if name == "flashless" else old, old))
                for name, section in plan.items()}

    def _record_white(self, plan: Plan) -> dict[str, list[Event]]:
        return self._record(plan, [Picture.solid(self.canvas.size, Ink.WHITE)])

    def _find_canvas(self) -> Canvas:
        """The wires are asked and not getbuffer, since display() may do part of the converting."""
        def encode(image: Image.Image) -> bytes:
            events = self._session().run(self.plan["quality"], lambda _: image.copy())
            return b"".join(map(data_of, events))

        return find_canvas(self.epd, encode)

    def _survey(self, plan: Plan) -> None:
        """Teach self.busy the waits of a plan."""
        def is_polling(event: Event) -> bool:
            return isinstance(event, (Delay, Wait, WaitAsserted)) or event == Command(GET_STATUS)

        runs = []
        try:
            for level in (0, 1):
                self.busy.survey(level)
                events = itertools.chain(*self._record_white(plan).values())
                runs.append(list(itertools.filterfalse(is_polling, events)))
        finally:
            self.busy.survey(None)
        differs = difference(*runs)
        if differs:
            raise Refusal("it sends other bytes for the same picture, "
                          f"by chance or by BUSY's level: {differs}")

    def _display_only_fills_ram(self) -> bool:
        """Tell whether display() ends with pixels, and has no known refresh."""
        start, show = self.plan["quality"]
        events = self._record_white({"init": [start], "display": [show]})["display"]
        commands = [event for event in events if isinstance(event, Command)]
        refreshes = [*known_refreshes(events, True), *known_refreshes(events, False)]
        shortest_line = max(min(self.canvas.size) // 8, 1)
        return bool(commands) and len(commands[-1].data) >= shortest_line and not refreshes

    @staticmethod
    def _check_otp(sections: dict[str, list[Event]], busy_high: bool) -> None:
        for event in itertools.chain(*sections.values()):
            if isinstance(event, Command) and burns_otp(event.code, busy_high):
                raise Refusal(f"it sends command {event.code:02X}, which burns the OTP of a controller "
                              f"whose BUSY is {'high' if busy_high else 'low'} when busy")

    def _check_replies(self) -> None:
        """A recipe cannot read. It can follow one batch of a panel, but not a measurement."""
        outcomes = [self._record_white(self.plan)]
        for reply in _OTHER_REPLIES:
            other = _Learner(self.path, reply, self.patience)
            other._survey(self.plan)
            outcome = other._record_white(self.plan)
            if outcome not in outcomes:
                outcomes.append(outcome)
        if len(outcomes) > 2:
            raise Refusal("what it sends depends on values that it reads from the controller")
        if len(outcomes) == 2:
            self.notes.append("The module reads a byte to tell two batches apart. "
                              f"This is for the one that answers {self.reply:02X}.")

    def _configured_clock(self) -> int:
        """Return the clock in the text of the module's epdconfig, which must not run."""
        try:
            config = self.path.with_name("epdconfig.py").read_bytes()
        except OSError:
            return _USUAL_CLOCK
        clocks = re.findall(rb"^[^#\n]*\bmax_speed_hz *= *([0-9][0-9_]*)\s*(?:#.*)?$", config,
                            re.MULTILINE)
        return min(map(int, clocks), default=_USUAL_CLOCK)
