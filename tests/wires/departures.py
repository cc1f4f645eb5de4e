# SPDX-License-Identifier: GPL-2.0-only
"""How the driver's way to a refresh, or to sleep, differs from a vendor's.

Both are cut down to what counts at that moment: the last time that each step was taken since
the reset. Pixels and their addresses are judged by the glass, so here only their place counts.
"""

from collections import Counter
from dataclasses import dataclass, replace

from events import Event, is_hurried

SSD_ADDRESSES = {0x11, 0x44, 0x45, 0x4E, 0x4F}
IT8951_COMMAND, IT8951_DATA = b"\x60\x00", b"\x00\x00"
IT8951_BY_FIRST_WORD = {"0010", "0011", "0039", "0040"}


@dataclass
class Step:
    name: str
    value: object
    event: Event
    following: Event
    recent: bool = True


def name_line(event):
    return {("supply", 1): "supply", ("reset", 0): "pulse", ("reset", 1): "reset"}.get(
        (event.kind, event.value))


def name_command(event):
    controller = {1: "a", 2: "b"}.get(event.selects, "")
    return f"{event.value:02X}{controller}"


def pairs(events):
    """A record may end with its refresh. Nothing is then known of the pause after that."""
    return zip(events, [*events[1:], None])


def ssd_steps(events):
    """Command 20 does what 22 last said, so the two count as one."""
    sequence = 0xFF
    for event, following in pairs(events):
        if event.kind != "command":
            yield Step(name_line(event), None, event, following)
        elif event.value == 0x22:
            sequence = event.head[0]
        elif event.value == 0x20:
            name = "refresh" if sequence & 0x04 else f"22={sequence:02X}"
            yield Step(name, sequence, event, following)
        elif event.value in (0x24, 0x26):
            yield Step("pixels", None, event, following)
        elif event.value not in SSD_ADDRESSES:
            yield Step(name_command(event), event.crc, event, following)


def uc_steps(events):
    for event, following in pairs(events):
        if event.kind != "command":
            yield Step(name_line(event), None, event, following)
        elif event.value == 0x12:
            yield Step("refresh", event.crc, event, following)
        elif event.value == 0x10 or (event.value == 0x13 and event.length > 2):
            yield Step("pixels", None, event, following)
        elif event.value in (0x91, 0x92):
            yield Step("window", event.value, event, following)
        elif event.value != 0x90:
            yield Step(name_command(event), event.crc, event, following)


def it8951_steps(events):
    """A command takes the frames up to the next. Only its first word or two are no address."""
    steps = []
    for event, following in pairs(events):
        if event.kind != "frame":
            steps.append(Step(name_line(event), None, event, following))
            continue
        if event.head.startswith(IT8951_COMMAND):
            steps.append(Step(event.head[2:4].hex().upper(), b"", event, following))
        elif event.head.startswith(IT8951_DATA) and len(steps[-1].value) < 16:
            steps[-1].value += event.head[2:]
        steps[-1].following = following

    for step in steps:
        if step.name in IT8951_BY_FIRST_WORD:
            step.name += "=" + step.value[:2].hex().upper()
        elif step.name in ("0034", "0037"):
            step.name, step.value = "refresh", step.value[8:10]
        elif step.name == "0021":
            step.name, step.value = "pixels", step.value[:2]
    return steps


def read_steps(family, events):
    """What a line does once the supply is off means nothing to the controller."""
    events = events[:next((i + 1 for i, event in enumerate(events)
                           if (event.kind, event.value) == ("supply", 0)), None)]
    reader = {"ssd": ssd_steps, "it8951": it8951_steps}.get(family, uc_steps)
    return [step for step in reader(events) if step.name]


def since_reset(steps):
    """From the supply or the last of the reset pulses that follow one another."""
    start = max((i for i, step in enumerate(steps) if step.name == "pulse"), default=0)
    while start and steps[start - 1].name in ("supply", "pulse", "reset"):
        start -= 1
    return steps[start:]


def up_to_refresh(steps, whole):
    """The last refresh and what leads to it. Unless `whole`, an earlier picture's steps are old."""
    refreshes = [i for i, step in enumerate(steps) if step.name == "refresh"]
    start = refreshes[-2] if len(refreshes) > 1 and not whole else -1
    return since_reset([Step(step.name, step.value, step.event, step.following, i > start)
                        for i, step in enumerate(steps[:refreshes[-1] + 1])])


def after_refresh(steps):
    """The last refresh is there for the pause that follows it."""
    last = max(i for i, step in enumerate(steps) if step.name == "refresh")
    rest = [step for step in steps[last + 1:] if step.name not in ("pixels", "window")]
    return [Step("refresh", None, steps[last].event, steps[last].following), *rest]


def in_effect(steps):
    """The last of each, in order. A window that was left is as good as none."""
    last = {}
    for step in steps:
        last.pop(step.name, None)
        last[step.name] = step
    if steps[-1].name == "refresh":
        last.pop("02", None)
        if "window" in last and last["window"].value == 0x92:
            del last["window"]
    return last


def out_of_order(theirs, ours):
    """The fewest names whose removal leaves both lists alike."""
    longest = {}
    for name in ours:
        earlier = [run for last, run in longest.items() if theirs.index(last) < theirs.index(name)]
        longest[name] = [*max(earlier, key=len, default=[]), name]
    return set(ours) - set(max(longest.values(), key=len, default=[]))


def compare(their_steps, our_steps):
    """Return the departures, each as a verb and a step."""
    theirs, ours = in_effect(their_steps), in_effect(our_steps)
    common = [name for name in ours if name in theirs]
    recent = [name for name in common if ours[name].recent and theirs[name].recent]
    their_count, our_count = (Counter(step.name for step in steps if step.recent)
                              for steps in (their_steps, our_steps))

    found = {("omits", name) for name in theirs if theirs[name].recent and name not in ours}
    found |= {("adds", name) for name in ours if ours[name].recent and name not in theirs}
    found -= {("omits", "supply"), ("adds", "supply")}
    found |= {("changes", name) for name in common if theirs[name].value != ours[name].value}
    found |= {("moves", name)
              for name in out_of_order([name for name in theirs if name in recent], recent)}
    found |= {("skips", name) for name in common
              if name not in ("pixels", "window") and our_count[name] < their_count[name]}
    found |= {("hurries", name) for name in recent if ours[name].following and
              is_hurried(theirs[name].following, ours[name].following)}
    return found


def drop_yields(steps):
    """Around its transfers GxEPD2 sleeps for a millisecond, to let a watchdog be served."""
    for step in steps:
        if step.name in ("reset", "pixels", "window", "refresh"):
            step.following = replace(step.following, pause_ms=step.following.pause_ms - 2,
                                     idle_ms=None)


def their_modes(family, name, events):
    """Yield each mode that a trace can stand for, with its steps."""
    steps = read_steps(family, events)
    if name.startswith("gxepd2"):
        drop_yields(steps)
    pictures = [i for i, event in enumerate(events) if event.picture]

    def before(picture):
        earlier = set(map(id, events[:picture]))
        return [step for step in steps if id(step.event) in earlier]

    # The vendors' records begin with the supply on, and a pause is all that shows of that.
    def with_supply(steps):
        if steps[0].name != "pulse":
            return steps
        return [Step("supply", None, steps[0].event, steps[0].event), *steps]

    first = with_supply(up_to_refresh(before(pictures[0]), whole=True))
    for mode in ("gray",) if name.endswith("gray") else ("quality", "fast"):
        yield mode, first
    if len(pictures) > 1:
        yield "flashless", up_to_refresh(before(pictures[1]), whole=False)
    yield "sleep", after_refresh(steps)


def find_departures(family, traces, mode, events):
    """Compare with the closest of the traces. Return its name and the departures."""
    steps = read_steps(family, events)
    ours = after_refresh(steps) if mode == "sleep" else up_to_refresh(steps, mode != "flashless")
    results = [(name, compare(theirs, ours)) for name, trace in traces.items()
               for their_mode, theirs in their_modes(family, name, trace) if their_mode == mode]
    return min(results, key=lambda result: sum(verb != "skips" for verb, _ in result[1]))
