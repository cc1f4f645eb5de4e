# SPDX-License-Identifier: GPL-2.0-only
"""Works out which of a module's methods make up each section, from their names and parameters.

The order of the calls is that of Waveshare's own examples.
"""

from __future__ import annotations

import re
from enum import Enum, auto
from typing import Dict, List, NamedTuple

from ..errors import Refusal
from ..picture import Size
from ..vendor.shape import (GETBUFFER, GRAY_GETBUFFER, bare_name, find_attribute, find_method,
                            parameters)


class Buffer(Enum):
    """Stands for an argument that getbuffer makes of a picture."""

    NEW = auto()
    RED = auto()
    OLD = auto()


class Attribute(NamedTuple):
    """Stands for an argument that is an attribute of the module's object."""

    name: str


class Call(NamedTuple):
    """A call of a method. `getbuffer` names the method that makes its buffers."""

    method: str
    arguments: tuple[Buffer | Attribute | int, ...] = ()
    getbuffer: str = ""


#: The calls of each section, in the order in which they are made on one object.
Plan = Dict[str, List[Call]]

_DISPLAY = "(epd)?display(frame)?"


def init(epd: object) -> Call:
    """Return the call that readies the controller for a full refresh."""
    method = _require(epd, "(epd)?init", "init")
    names = parameters(epd, method)
    if len(names) > 1:
        raise Refusal(f"nothing tells what to pass to {method}({', '.join(names)})")
    return Call(method, (_mode(epd, names[0], "full", 0),) if names else ())


def display(epd: object) -> Call:
    """Return the call that sends a whole picture."""
    method = find_method(epd, _DISPLAY)
    if not method and find_method(epd, "display4gray"):
        # Black and white are two of the four grays.
        return Call(_require(epd, "display4gray", "display"), (Buffer.NEW,),
                    _require(epd, GRAY_GETBUFFER, "getbuffer_4Gray"))
    method = _require(epd, _DISPLAY, "display")
    names = parameters(epd, method, optional=True)
    required = len(parameters(epd, method))
    has_red = required == 2 or len(names) > 1 and bool(re.search("red|yellow|^ry", names[1]))
    if not names or required > 2:
        raise Refusal(f"nothing tells what to pass to {method}({', '.join(names)})")
    return Call(method, (Buffer.NEW, Buffer.RED) if has_red else (Buffer.NEW,),
                _require(epd, GETBUFFER, "getbuffer"))


def late_refresh(epd: object) -> list[Call]:
    """Return the calls that refresh the glass, where display() only fills the RAM."""
    refresh = _plain_call(epd, "refresh") or _plain_call(epd, "turnondisplay")
    return _plain_call(epd, "lutgc") + refresh if refresh else []


def sleep(epd: object) -> Plan:
    """Return the section for the module's sleep, if it has one."""
    calls = _plain_call(epd, "(epd)?sleep") or _plain_call(epd, "deepsleep")
    return {"sleep": calls} if calls else {}


def flashless(epd: object, size: Size, quality: list[Call]) -> Plan:
    """Return the sections of a partial refresh, starting with a base, or none if there is none."""
    start, show, *after = quality
    getbuffer = _require(epd, GETBUFFER, "getbuffer")
    enter = _plain_call(epd, "initpart(ial)?|part(ial)?init") or _init_in_partial_mode(epd, start)
    partial = find_method(epd, "(?!turnon).*(displaypart(ial)?|part(ial)?display)(frame)?")
    one_gray = find_method(epd, "display1gray")

    if partial:
        base = find_method(epd, "display(part)?base(image)?")
        return {"base": [start, show._replace(method=base)] if base else quality,
                "enter-flashless": enter,
                "flashless": [Call(partial, _partial_arguments(epd, partial, size), getbuffer)]}
    if not enter:
        return {}

    # A partial refresh is then a mode of the controller, in which the glass is first cleared.
    draw = [Call(one_gray, (Buffer.NEW,), getbuffer)] if one_gray else [show, *after]
    return {"base": [start, *_clear(epd, 0), *enter, *_clear(epd, 1), *draw],
            "enter-flashless": [], "flashless": draw}


def _require(epd: object, pattern: str, name: str) -> str:
    method = find_method(epd, pattern)
    if not method:
        raise Refusal(f"its class has no method {name}")
    return method


def _plain_call(epd: object, pattern: str) -> list[Call]:
    method = find_method(epd, pattern)
    return [Call(method)] if method and not parameters(epd, method) else []


def _init_in_partial_mode(epd: object, start: Call) -> list[Call]:
    """Return init with its other argument, if the module shows that this means a partial refresh."""
    names = parameters(epd, start.method, optional=True)
    if len(names) != 1:
        return []
    has_such_mode = find_attribute(epd, ".*part.*|display1gray")
    if "part" in names[0] or has_such_mode and re.search("lut|update|mode", names[0]):
        return [Call(start.method, (_mode(epd, names[0], "part(ial)?", 1),))]
    return []


def _mode(epd: object, parameter: str, kind: str, number: int) -> Attribute | int:
    """Return init's argument: a waveform, a constant such as FULL_UPDATE, or else a bare number."""
    name = find_attribute(epd, f"lut{kind}(update)?" if "lut" in parameter else f"{kind}update")
    return Attribute(name) if name else number


def _clear(epd: object, mode: int) -> list[Call]:
    method = find_method(epd, "clear")
    if not method:
        return []
    return [Call(method, tuple(mode if name == "mode" else 0xFF
                               for name in parameters(epd, method)))]


def _partial_arguments(epd: object, method: str, size: Size) -> tuple[Buffer | int, ...]:
    meanings: dict[str, Buffer | int] = {
        "[xy](start|0)?": 0, "xend|w(idth)?": size.width, "yend|h(eight)?": size.height,
        ".*(old|prev).*": Buffer.OLD, ".*(im(a?ge?)?|buf|frame|data|new|pic|black).*": Buffer.NEW}
    names = parameters(epd, method)
    if len(names) == 1:
        return (Buffer.NEW,)

    def argument(name: str) -> Buffer | int:
        for pattern, value in meanings.items():
            if re.fullmatch(pattern, bare_name(name)):
                return value
        raise Refusal(f"nothing tells what to pass to {method}() as {name}")

    return tuple(map(argument, names))
