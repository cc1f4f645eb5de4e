# SPDX-License-Identifier: GPL-2.0-only
"""Apply an overlay with parameters, as a Raspberry Pi's firmware does.

Debian has no package of Raspberry Pi's dtmerge. This knows the kinds of parameter that our
overlay uses, and raises an error on any other.

usage: dtmerge.py BASE OVERLAY [PARAMETER]...    Print the merged tree as source.
"""

import re
import struct
import sys
from pathlib import Path

BEGIN_NODE, END_NODE, PROPERTY, END = 1, 2, 3, 9
WORDS = {"true": 1, "on": 1, "yes": 1, "false": 0, "off": 0, "no": 0}


def cell(data, offset=0):
    return struct.unpack_from(">I", data, offset)[0]


def string(data, offset=0):
    return data[offset:data.index(0, offset)].decode()


class Node:
    def __init__(self, name):
        self.name, self.properties, self.children = name, {}, []

    def find(self, path):
        node = self
        for name in filter(None, path.split("/")):
            node = next((child for child in node.children if child.name == name), None)
            if not node:
                break
        return node

    def walk(self, path=""):
        yield path or "/", self
        for child in self.children:
            yield from child.walk(f"{path}/{child.name}")

    def by_phandle(self):
        return {cell(node.properties["phandle"]): node
                for _, node in self.walk() if "phandle" in node.properties}

    def set_cell(self, name, offset, value):
        old = self.properties.get(name, b"").ljust(offset, b"\0")
        self.properties[name] = old[:offset] + struct.pack(">I", value) + old[offset + 4:]

    def absorb(self, other):
        self.properties.update({name: value for name, value in other.properties.items()
                                if name != "phandle" or name not in self.properties})
        for child in other.children:
            if self.find(child.name):
                self.find(child.name).absorb(child)
            else:
                self.children.append(child)


def load(path):
    blob = Path(path).read_bytes()
    at, strings = cell(blob, 8), cell(blob, 12)
    stack = [Node(None)]
    while (token := cell(blob, at)) != END:
        at += 4
        if token == BEGIN_NODE:
            node = Node(string(blob, at))
            stack[-1].children.append(node)
            stack.append(node)
            at += len(node.name) + 1
        elif token == END_NODE:
            stack.pop()
        elif token == PROPERTY:
            length, name = cell(blob, at), string(blob, strings + cell(blob, at + 4))
            stack[-1].properties[name] = blob[at + 8:at + 8 + length]
            at += 8 + length
        at += -at % 4
    return stack[0].children[0]


def link(base, overlay):
    """Move the overlay's phandles past the base's, and fill in those that it takes from there."""
    shift = max(base.by_phandle())
    for phandle, node in overlay.by_phandle().items():
        node.set_cell("phandle", 0, phandle + shift)

    for path, fixups in overlay.find("__local_fixups__").walk():
        node = overlay.find(path)
        for name, offsets in fixups.properties.items():
            for offset, in struct.iter_unpack(">I", offsets):
                node.set_cell(name, offset, cell(node.properties[name], offset) + shift)

    for label, places in overlay.find("__fixups__").properties.items():
        target = base.find(string(base.find("__symbols__").properties[label]))
        for place in places.decode().rstrip("\0").split("\0"):
            path, name, offset = place.split(":")
            overlay.find(path).set_cell(name, int(offset), cell(target.properties["phandle"]))


def number(value):
    return WORDS[value] if value in WORDS else int(value, 0)


def switch_fragments(overlay, switches, value):
    for sign, fragment in re.findall(r"(\D)(\d+)", switches):
        active = sign == "+" if sign in "+-" else bool(number(value)) == {"=": True, "!": False}[sign]
        node = overlay.find(f"fragment@{fragment}").children[0]
        node.name = "__overlay__" if active else "__dormant__"


def assign(node, target, value):
    name, offset, flag, literal, table = re.fullmatch(
        r"([\w,-]+)(?::(\d+)|(\?))?(?:=(.+)|\{(.+)\})?", target).groups()
    if literal:
        value = literal
    if table:
        entries = dict(entry.split("=") for entry in table.split(","))
        value = entries[value if value in entries else ""]

    if offset:
        node.set_cell(name, int(offset), number(value))
        if name == "reg":
            node.name = f"{node.name.split('@')[0]}@{number(value):x}"
    elif flag and number(value):
        node.properties[name] = b""
    elif flag:
        node.properties.pop(name, None)
    elif name == "name":
        node.name = value
    else:
        node.properties[name] = value.encode() + b"\0"


def apply_parameter(overlay, parameter):
    name, _, value = parameter.partition("=")
    targets = overlay.find("__overrides__").properties[name]
    while targets:
        phandle, target = cell(targets), string(targets, 4)
        targets = targets[4 + len(target) + 1:]
        if phandle:
            assign(overlay.by_phandle()[phandle], target, value or "true")
        else:
            switch_fragments(overlay, target, value or "true")


def active_fragments(overlay):
    return [fragment for fragment in overlay.children
            if fragment.name.startswith("fragment@") and fragment.find("__overlay__")]


def merge(base_path, overlay_path, parameters):
    base, overlay = load(base_path), load(overlay_path)
    link(base, overlay)
    for parameter in parameters:
        apply_parameter(overlay, parameter)

    # Fragments that change the overlay itself come first, and may change a dormant one.
    own_nodes = overlay.by_phandle()
    for fragment in active_fragments(overlay):
        if target := own_nodes.get(cell(fragment.properties.get("target", bytes(4)))):
            target.absorb(fragment.find("__overlay__"))
            overlay.children.remove(fragment)

    for fragment in active_fragments(overlay):
        if "target" in fragment.properties:
            target = base.by_phandle()[cell(fragment.properties["target"])]
        else:
            target = base.find(string(fragment.properties["target-path"]))
        target.absorb(fragment.find("__overlay__"))
    return base


def source(node):
    properties = "".join(f"{name} = [{data.hex()}];\n" for name, data in node.properties.items())
    return f"{node.name or '/'} {{\n{properties}{''.join(map(source, node.children))}}};\n"


if __name__ == "__main__":
    print("/dts-v1/;", source(merge(sys.argv[1], sys.argv[2], sys.argv[3:])))
