# SPDX-License-Identifier: GPL-2.0-only
"""Turns a recipe into its text."""

from __future__ import annotations

from typing import Iterator, Sequence

from ..packing import Span
from ..picture import words
from .model import (FIRST_LINE, SECTIONS, Border, Byte, Command, Counted, Delay, Fill, Loop, More,
                    Pixels, Recipe, Reset, Select, Step, Wait, WaitAsserted)


def write(recipe: Recipe, comments: Sequence[str] = ()) -> str:
    """Return the text of a recipe, with comments under its first line."""
    lines = [FIRST_LINE, *(f"# {comment}" for comment in comments), *_header(recipe)]
    for name in SECTIONS:
        if name in recipe.sections:
            lines += ["", f"[{name}]", *map(step_text, recipe.sections[name])]
    return "\n".join(lines) + "\n"


def step_text(step: Step) -> str:
    """Return the line of a step, or the lines of a loop."""
    if isinstance(step, Reset):
        return f"reset {step.level}"
    if isinstance(step, Delay):
        return f"delay {step.microseconds / 1000:.3f}".rstrip("0").rstrip(".")
    if isinstance(step, Wait):
        return "wait" if step.limit_ms is None else f"wait {step.limit_ms}"
    if isinstance(step, WaitAsserted):
        return "wait-asserted"
    if isinstance(step, Select):
        return " ".join(["select", *map(str, step.controllers)])
    if isinstance(step, Command):
        return "refresh " * step.refresh + " ".join([f"{step.code:02X}:", *map(_byte, step.data)])
    if isinstance(step, More):
        return " ".join(["more:", *map(_byte, step.data)])
    if isinstance(step, Fill):
        return f"fill {step.count} {step.value:02X}"
    if isinstance(step, Border):
        return " ".join(["border", *(f"{ink.word}={code:02X}" for ink, code in step.codes)])
    if isinstance(step, Loop):
        return "\n".join([f"for n={step.counter.first}..{step.counter.last}",
                          *(f"  {step_text(inner)}" for inner in step.body), "end"])
    return " ".join(_pixels(step))


def _header(recipe: Recipe) -> Iterator[str]:
    if recipe.name:
        yield f"name {recipe.name}"
    yield f"size {recipe.size}"
    if recipe.millimeters:
        yield f"millimeters {recipe.millimeters}"
    yield f"inks {words(recipe.inks)}"
    yield "busy high" if recipe.busy_high else "busy low"
    yield f"clock {recipe.clock}"
    if recipe.controllers > 1:
        yield f"controllers {recipe.controllers}"
    if recipe.dc_low:
        yield "dc low"


def _pixels(step: Pixels) -> Iterator[str]:
    packing = step.packing
    yield "pixels old" if step.old else "pixels new"
    yield f"x={_coordinates(step.x)} y={_coordinates(step.y)}"
    if packing.by_columns:
        yield "by=columns"
    yield f"bits={packing.bits}"
    if packing.low_first:
        yield "first=low"
    yield from (f"{ink.word}={code:X}" for ink, code in packing.codes)
    if packing.pad is not None:
        yield f"pad={packing.pad:X}"


def _coordinates(axis: Span | Counted) -> str:
    if isinstance(axis, Counted):
        return _counted(axis)
    return str(axis.first) if axis.first == axis.last else f"{axis.first}..{axis.last}"


def _counted(number: Counted) -> str:
    if number.sign < 0:
        return f"{number.offset}-n"
    return f"n{number.offset:+}" if number.offset else "n"


def _byte(byte: Byte) -> str:
    if isinstance(byte, int):
        return f"{byte:02X}"
    return f"{'high' if byte.high else 'low'}({_counted(byte.number)})"
