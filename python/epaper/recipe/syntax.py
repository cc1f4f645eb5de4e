# SPDX-License-Identifier: GPL-2.0-only
"""Reads the words of one line of a recipe. A mistake raises Refusal."""

from __future__ import annotations

import re
from decimal import Decimal
from typing import Sequence

from ..errors import Refusal
from ..packing import Packing, Span
from ..picture import Ink, Size
from .model import (LONGEST_DELAY_US, LONGEST_WAIT_MS, MOST_SECTION_BYTES, Border, Byte, Command,
                    Counted, CountedByte, Delay, Fill, More, Pixels, Reset, Select, Step, Wait,
                    WaitAsserted)


def number(word: str, least: int, most: int) -> int:
    """Read a decimal number."""
    if not re.fullmatch(r"-?[0-9]{1,10}", word) or not least <= int(word) <= most:
        raise Refusal(f'"{word}" is not a number from {least} to {most}')
    return int(word)


def choice(word: str, *choices: str) -> str:
    """Read a word that must be one of the choices."""
    if word not in choices:
        raise Refusal(f'"{word}" is not {" or ".join(choices)}')
    return word


def size(word: str, most: int) -> Size:
    """Read WxH."""
    width, _, height = word.partition("x")
    return Size(number(width, 1, most), number(height, 1, most))


def span(word: str, least: int, most: int) -> Span:
    """Read A..B, or A alone."""
    first, dots, last = word.partition("..")
    return Span(number(first, least, most), number(last if dots else first, least, most))


def step(line: str, inks: Sequence[Ink]) -> Step:
    """Read any step but a loop, from a line in lower case with single spaces."""
    word, _, rest = line.partition(" ")
    if word == "reset":
        return Reset(number(rest, 0, 1))
    if word == "delay":
        if (not re.fullmatch(r"[0-9]+(\.[0-9]{1,3})?", rest) or
                Decimal(rest) * 1000 > LONGEST_DELAY_US):
            raise Refusal(f'"{rest}" is not a delay of at most {LONGEST_DELAY_US // 1000} ms')
        return Delay(int(Decimal(rest) * 1000))
    if word == "wait":
        return Wait(number(rest, 0, LONGEST_WAIT_MS) if rest else None)
    if line == "wait-asserted":
        return WaitAsserted()
    if word == "select":
        return Select(tuple(map(int, choice(rest, "0", "1", "0 1").split())))
    if word == "more:":
        return More(_data(rest))
    if word == "fill":
        count, _, value = rest.partition(" ")
        return Fill(number(count, 1, MOST_SECTION_BYTES), _hex(value, 8))
    if word == "pixels":
        return _pixels(rest, inks)
    if word == "border":
        return _border(rest, inks)
    command = re.fullmatch(r"(refresh )?([0-9a-f]{2}):(.*)", line)
    if not command:
        raise Refusal(f'"{word}" is not a step')
    return Command(int(command[2], 16), _data(command[3]), bool(command[1]))


def _hex(word: str, bits: int) -> int:
    if not re.fullmatch(r"[0-9a-f]{1,2}", word) or int(word, 16) >> bits:
        raise Refusal(f'"{word}" is not a code of {bits} bits, in hex')
    return int(word, 16)


def _counted(word: str) -> Counted:
    if re.fullmatch(r"n([+-][0-9]{1,5})?", word):
        return Counted(1, int(word[1:] or 0))
    if re.fullmatch(r"[0-9]{1,5}-n", word):
        return Counted(-1, int(word[:-2]))
    raise Refusal(f'"{word}" is not n, n+K, n-K or K-n')


def _data(text: str) -> tuple[Byte, ...]:
    def byte(word: str) -> Byte:
        part = re.fullmatch(r"(low|high)\((.*)\)", word)
        return CountedByte(_counted(part[2]), part[1] == "high") if part else _hex(word, 8)

    return tuple(map(byte, text.split()))


def _settings(words: Sequence[str]) -> dict[str, str]:
    values = {key: value for key, _, value in (word.partition("=") for word in words)}
    if len(values) != len(words):
        raise Refusal("a setting is given twice")
    return values


def _border(text: str, inks: Sequence[Ink]) -> Border:
    known = [ink.word for ink in inks]
    codes = {Ink[choice(key, *known).upper()]: _hex(value, 8)
             for key, value in _settings(text.split()).items()}
    if Ink.WHITE not in codes or len(codes) < 2:
        raise Refusal("border needs white= and at least one other ink")
    return Border(tuple(sorted(codes.items())))


def _pixels(text: str, inks: Sequence[Ink]) -> Pixels:
    which, *settings = text.split(" ")
    values = _settings(settings)

    def take(key: str, default: str | None = None) -> str:
        value = values.pop(key, default)
        if value is None:
            raise Refusal(f"{key}= is missing")
        return value

    def axis(word: str) -> Span | Counted:
        return _counted(word) if "n" in word else span(word, -4096, 8191)

    x, y = axis(take("x")), axis(take("y"))
    bits = int(choice(take("bits"), "1", "2", "4", "8"))
    packing = Packing(bits, tuple((ink, _hex(take(ink.word), bits)) for ink in inks),
                      _hex(take("pad"), bits) if "pad" in values else None,
                      choice(take("by", "rows"), "rows", "columns") == "columns",
                      choice(take("first", "high"), "high", "low") == "low")
    if values:
        raise Refusal(f'"{min(values)}" is not a setting of pixels')
    return Pixels(choice(which, "new", "old") == "old", x, y, packing)
