# SPDX-License-Identifier: GPL-2.0-only
"""The two records of a panel's wires, read into one form: a vendor's trace, and the emulator's."""

from __future__ import annotations

import lzma
import zlib
from dataclasses import dataclass

HEAD_BYTES = 16


@dataclass
class Event:
    """A change of a line, a command with its data, or an IT8951's frame.

    The pause is the one that comes before it. Of a trace, `idle_ms` is the part of that
    which follows its last wait, or None if it has no wait. Of the emulator's record it is
    the time for which BUSY had been released, or None if it had not been.
    """

    kind: str
    value: int = 0
    selects: int = 0
    length: int = 0
    crc: int = 0
    head: bytes = b""
    pause_ms: float = 0
    idle_ms: float | None = None
    refreshes: bool = False
    picture: str | None = None

    def add_data(self, data):
        self.head = (self.head + data)[:HEAD_BYTES]
        self.crc = zlib.crc32(data, self.crc)
        self.length += len(data)

    def bytes(self):
        return self.kind, self.value, self.selects, self.length, self.crc

    def __str__(self):
        if self.kind in ("reset", "supply"):
            return f"{self.kind} {self.value}"
        data = self.head.hex(" ").upper()
        if self.length > HEAD_BYTES:
            data += f" ... ({self.length} bytes, CRC {self.crc:08x})"
        return f"{self.value:02X}: {data}".strip()


def frame_bytes(words):
    return b"".join(bytes(2) if word[0] == "<" else bytes.fromhex(word)
                    for word in words if word != "wait")


def read_lines(lines):
    """A trace ends with the pause that the library makes before it cuts the supply.

    Each picture is noted at the event that follows it.
    """
    events, coming, selects, reset = [], Event(""), 0, 1

    def emit(kind, value=0, chosen=0):
        nonlocal coming
        coming.kind, coming.value, coming.selects = kind, value, chosen
        events.append(coming)
        coming = Event("")

    for first, *rest in filter(None, map(str.split, lines)):
        if first == "delay":
            coming.pause_ms += float(rest[0])
            if coming.idle_ms is not None:
                coming.idle_ms += float(rest[0])
        elif first == "wait":
            coming.idle_ms = 0
        elif first == "glass":
            coming.picture = rest[0]
        elif first == "select":
            selects = sum(1 << int(number) for number in rest)
        elif first == "reset" and int(rest[0]) != reset:
            reset = int(rest[0])
            emit("reset", reset)
        elif first == "frame":
            emit("frame")
            events[-1].add_data(frame_bytes(rest))
        elif first.endswith(":") and first != "71:":
            if first != "more:":
                emit("command", int(first[:-1], 16), selects)
            events[-1].add_data(bytes.fromhex("".join(rest)))
    emit("supply", 0)
    return events


def read_trace(path):
    with lzma.open(path, "rt") as lines:
        return read_lines(lines)


def read_heard(line):
    """tests/emulator/bus/listener.c explains the columns."""
    pause, idle, kind, value, selects, refreshes, length, crc, *head = line.split()
    return Event(kind, int(value, 16), int(selects) if kind == "command" else 0, int(length),
                 int(crc, 16), bytes.fromhex("".join(head)), int(pause) / 1000,
                 None if idle == "-1" else int(idle) / 1000, refreshes != "0")


def read_log(text):
    """Yield the panel, the title and the events of each record in a guest's log."""
    lines = iter(text.splitlines())
    for line in lines:
        if line.startswith("heard "):
            _, panel, title = line.split()
            yield panel, title, [read_heard(line) for line in iter(lines.__next__, "end")]


def is_hurried(theirs, ours):
    """Whether the driver pauses less ahead of an event than the vendor does."""
    if ours.pause_ms < theirs.pause_ms:
        return True
    return bool(theirs.idle_ms) and (ours.idle_ms or 0) < theirs.idle_ms
