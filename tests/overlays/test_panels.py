# SPDX-License-Identifier: GPL-2.0-only
"""Every panel's overlays and every parameter, judged by the merged tree.

host-tests runs this. Where DTMERGE names Raspberry Pi's own dtmerge, each merge is compared
with that program's.
"""

import itertools
import os
import re
import shutil
import struct
import subprocess
import unittest
from collections import namedtuple
from pathlib import Path

import dtmerge

TOP = Path(__file__).resolve().parents[2]
DTBS, WORK = Path(os.environ["DTBS"]), Path(os.environ["WORK"])
RPI, BEAGLEPLAY = os.environ["RPI_TREE"], os.environ["BEAGLEPLAY_TREE"]

HIGH, LOW, PULL_UP, PULL_DOWN = 0, 1, 16, 32
HAT = {"spi-max-frequency": [4000000], "reset-gpios": [17, LOW], "dc-gpios": [25, HIGH],
       "vdd-supply": [18, HIGH]}
INKY = {"reset-gpios": [27, LOW], "dc-gpios": [22, HIGH], "busy-gpios": [17, LOW | PULL_UP]}

# How each board of the catalog is wired to a Raspberry Pi. A supply stands for its switch.
BOARDS = {
    "ssd": {**HAT, "busy-gpios": [24, HIGH | PULL_DOWN]},
    "bonnet": {**INKY, "spi-max-frequency": [4000000], "busy-gpios": [17, HIGH | PULL_DOWN]},
    "tcs": {"spi-max-frequency": [6000000], "enable-gpios": [17, LOW],
            "busy-gpios": [24, LOW | PULL_UP]},
    "uc": {**HAT, "busy-gpios": [24, LOW | PULL_DOWN]},
    "painter": {**HAT, "busy-gpios": [24, LOW | PULL_DOWN], "vdd-supply": [27, HIGH]},
    "uc_two": {**HAT, "busy-gpios": [24, LOW | PULL_DOWN], "select-gpios": [8, LOW, 7, LOW]},
    "inky": {**INKY, "spi-max-frequency": [4000000]},
    "inky_two": {**INKY, "spi-max-frequency": [10000000], "select-gpios": [26, LOW, 16, LOW]},
    "inky_ssd": {**INKY, "spi-max-frequency": [10000000], "busy-gpios": [17, HIGH | PULL_DOWN]},
    "it8951": {"spi-max-frequency": [12000000], "reset-gpios": [17, LOW],
               "busy-gpios": [24, LOW | PULL_DOWN]},
}
MOVED_CHIP_SELECTS = {"uc_two": 26}
RECIPE = "epaper-recipe-spi"
PROPERTIES = {
    "epd1in54c": {"epaper,yellow": []},
    "gdey0213b74-bonnet": {"rotation": [90]},
    "inky-e640": {"rotation": [90]},
    "inky-el133uf1": {"rotation": [90]},
    "it8951-6in": {"width-mm": [122], "height-mm": [91]},
    "it8951-6in-hd": {"width-mm": [122], "height-mm": [91]},
    "it8951-7in8": {"width-mm": [158], "height-mm": [119]},
    "it8951-9in7": {"width-mm": [203], "height-mm": [139]},
    "it8951-10in3": {"width-mm": [209], "height-mm": [157], "ite,mirrored": []},
    "it8951-10in3-d": {"width-mm": [209], "height-mm": [157]},
    "it8951-13in3": {"width-mm": [270], "height-mm": [203]},
}
MIKROBUS = {"reset-gpios": 12, "enable-gpios": 12, "dc-gpios": 10, "busy-gpios": 9}

# A parameter, and what it changes on a board that has this property.
CHANGES = {
    "speed=1000000": ("spi-max-frequency", 1000000),
    "reset_pin=5": ("reset-gpios", 5),
    "dc_pin=6": ("dc-gpios", 6),
    "busy_pin=12": ("busy-gpios", 12),
    "enable_pin=13": ("enable-gpios", 13),
}
# A panel and its parameters, and the properties that they set or, with None, remove.
ADDITIONS = {
    "gdey029t94 rotation=270": {"rotation": [270]},
    "tc2-p441-231 rotation=90": {"rotation": [90]},
    "inky-e640 rotation=0": {"rotation": [0]},
    "it8951-7in8 vcom=-1.53": {"ite,vcom": "-1.53"},
    "it8951-7in8 mirrored": {"ite,mirrored": []},
    "it8951-10in3 mirrored=off": {"ite,mirrored": None},
    "gdey029t94 pwr_pin=4": {"vdd-supply": [4, HIGH]},
    "tc2-p441-231 pwr_pin=4": {"vdd-supply": [4, HIGH]},
    "gdey029t94 no_pwr": {"vdd-supply": None},
    "gdey029t94 no_pwr=off": {},
    "tc2-p441-231 no_pwr": {},
    "tc2-e97-320 vin_pin=16": {"vin-supply": [16, HIGH]},
    "e2215cs062 thermal_zone=room": {"pervasive,thermal-zone": "room"},
    "gdey029t94 no_partial_waveform": {"solomon,no-partial-waveform": []},
    "gdey0213b74-bonnet no_partial_waveform": {"solomon,no-partial-waveform": []},
    "epd7in3e-photopainter pwr_pin=4": {"vdd-supply": [4, HIGH]},
    "gdey029t94 no_partial_waveform=off": {},
    "tc2-p441-231 no_partial_waveform": {},
    "gdey029t94 cs=0": {},
    "gdey029t94 buttons touch": {},
}


def playing(file, **more):
    return {"compatible": RECIPE, "firmware-name": file, **more}


# The same, for lines whose words may come in any order.
IN_ANY_ORDER = {
    "gdey0213b74 plain": playing("epaper/epd2in13-v4.recipe"),
    "gdey0213b74 plain=off": {},
    "gdey0213b74-bonnet plain": playing("epaper/epd2in13-v4.recipe"),
    "epd7in3e-photopainter plain": playing("epaper/epd7in3e.recipe"),
    "epd13in3e plain": playing("epaper/epd13in3e.recipe"),
    "epd2in7 plain": {},
    "epd2in7 plain=off": {},
    "inky-e640 rotation=180": {"rotation": [180]},
    "inky-e640 plain": playing("epaper/inky-e640.recipe", rotation=[0]),
    "inky-el133uf1 plain": playing("epaper/inky-el133uf1.recipe", rotation=[0]),
    "inky-e640 plain rotation=90": playing("epaper/inky-e640.recipe", rotation=[90]),
    "inky-e640 recipe=mine.recipe": playing("mine.recipe", rotation=[0]),
    "inky-e640 recipe=mine.recipe rotation=270": playing("mine.recipe", rotation=[270]),
    "gdey029t94 recipe=mine.recipe plain": playing("mine.recipe"),
    "gdey029t94 recipe=mine.recipe plain=off": playing("mine.recipe"),
    "epd2in7 recipe=vendor/mine.recipe": playing("vendor/mine.recipe"),
    "epd4in2bc yellow": {"epaper,yellow": []},
    "epd4in2bc yellow=off": {},
    "epd1in54c yellow=off": {"epaper,yellow": None},
    "epd2in9b-v4 yellow plain": {**playing("epaper/epd2in9b-v4.recipe"), "epaper,yellow": []},
}

Panel = namedtuple("Panel", "name compatible board aliases")


def read_catalog():
    lines = subprocess.check_output([TOP / "tools/catalog/query", "list"], text=True).splitlines()
    return {name: Panel(name, compatible, board, aliases)
            for name, compatible, _, board, *aliases in map(str.split, lines)}


PANELS = read_catalog()
TUNED = {name: panel for name, panel in PANELS.items() if panel.compatible != RECIPE}
PANEL_OF_BOARD = {panel.board: panel.name for panel in (*PANELS.values(), *TUNED.values())}


def expected(name, changes=None):
    panel = PANELS[name]
    driver = {"compatible": panel.compatible} if name in TUNED else playing(f"epaper/{name}.recipe")
    node = {**driver, "reg": [0], **BOARDS[panel.board],
            **PROPERTIES.get(name, {}), **(changes or {})}
    return {key: value for key, value in node.items() if value is not None}


def cells(data):
    return [value for value, in struct.iter_unpack(">I", data)]


class Tree:
    def __init__(self, root, bus="spi0", gpio="gpio"):
        self.root, self.bus, self.gpio = root, self.label(root, bus), self.label(root, gpio)

    @staticmethod
    def label(root, name):
        return root.find(dtmerge.string(root.find("__symbols__").properties[name]))

    def lines(self, data):
        """Pins and flags, which must all be on the board's GPIO controller."""
        values = cells(data)
        assert set(values[::3]) == set(cells(self.gpio.properties["phandle"]))
        del values[::3]
        return values

    def decode(self, name, data):
        if name in ("compatible", "firmware-name", "status", "pervasive,thermal-zone", "ite,vcom"):
            return dtmerge.string(data)
        if name.endswith("-gpios"):
            return self.lines(data)
        if name.endswith("-supply"):
            regulator = self.root.by_phandle()[dtmerge.cell(data)].properties
            assert "enable-active-high" in regulator
            return self.lines(regulator["gpio"])
        return cells(data)

    def get(self, path, name):
        return self.decode(name, self.bus.find(path).properties[name])

    def panel(self, cs=0):
        properties = self.bus.find(f"display@{cs}").properties
        return {name: self.get(f"display@{cs}", name) for name in properties if name != "phandle"}

    def select_pins(self, name):
        values, pins = cells(self.bus.properties.get(name, b"")), []
        while values:
            entry = 3 if values[0] else 1
            pins.append(values[1] if values[0] else None)
            assert values[:entry] in ([0], [*cells(self.gpio.properties["phandle"]), pins[-1], LOW])
            del values[:entry]
        return pins

    def chip_selects(self):
        """The GPIO or None for each, as Linux finds them. host-tests asks a real kernel too."""
        usual, spare = self.select_pins("cs-gpios"), self.select_pins("cs-gpio")
        return [pin or dict(enumerate(spare)).get(cs) for cs, pin in enumerate(usual or spare)]

    def regulators(self):
        return sorted(node.name for node in self.root.children if "regulator-epaper" in node.name)


def flatten(root):
    """dtmerge adds aliases and labels of its own for the I2C buses."""
    return {path: node.properties for path, node in root.walk()
            if path not in ("/aliases", "/__symbols__", "/__overrides__")}


class Merging(unittest.TestCase):
    def merge(self, *parameters, base=RPI):
        root = dtmerge.merge(base, DTBS / "epaper.dtbo", parameters)
        if "DTMERGE" in os.environ:
            subprocess.run([os.environ["DTMERGE"], base, WORK / "real.dtb", DTBS / "epaper.dtbo",
                            *parameters], check=True)
            self.assertEqual(flatten(root), flatten(dtmerge.load(WORK / "real.dtb")))
        return Tree(root)


class RaspberryPiOs(Merging):
    def check(self, parameters, node):
        with self.subTest(parameters):
            tree = self.merge(*parameters)
            self.assertEqual(tree.panel(), node)
            self.assertEqual(tree.get("", "status"), "okay")
            self.assertEqual(tree.get("spidev@0", "status"), "disabled")
            # A regulator with no user would still hold its pin.
            self.assertEqual(len(tree.regulators()), sum(key.endswith("-supply") for key in node))

    def test_default(self):
        self.check([], expected("gdey0213b74"))

    def test_every_name_of_every_panel(self):
        for panel in PANELS.values():
            for name in panel.name, *panel.aliases:
                self.check([name], expected(panel.name))

    def test_python_module_as_a_name(self):
        self.check(["epd4in2_V2"], expected("gdey042t81"))
        self.check(["epd4in2-v2"], expected("gdey042t81"))
        self.check(["epd7in5_HD"], expected("epd7in5-hd"))

    def test_boards_with_pins_of_their_own(self):
        for name, compatible, board in [
            ("epd7in3e-photopainter", "waveshare,epd7in3e", "painter"),
            ("gdey0213b74-bonnet", "gooddisplay,gdey0213b74", "bonnet"),
            ("it8951-10in3-d", "ite,it8951", "it8951"),
        ]:
            self.assertEqual(PANELS.get(name), Panel(name, compatible, board, []))

    def test_lines_and_clock_on_every_board_in_either_order(self):
        for board, name in PANEL_OF_BOARD.items():
            for parameter, (key, value) in CHANGES.items():
                changes = {key: [value, *BOARDS[board][key][1:]]} if key in BOARDS[board] else {}
                self.check([name, parameter], expected(name, changes))
                self.check([parameter, name], expected(name, changes))

    def test_other_parameters(self):
        for line, changes in ADDITIONS.items():
            self.check(line.split(), expected(line.split()[0], changes))

    def test_recipe_parameters_in_any_order(self):
        self.check(["plain"], expected("gdey0213b74", playing("epaper/epd2in13-v4.recipe")))
        for line, changes in IN_ANY_ORDER.items():
            for words in itertools.permutations(line.split()):
                self.check(words, expected(line.split()[0], changes))

    def test_every_recipe_has_a_name_that_wires_it_as_it_says(self):
        for file in (TOP / "recipes").iterdir():
            with self.subTest(file.name):
                text, node = file.read_text(), self.merge(file.stem, "plain").panel()
                self.assertEqual(node["firmware-name"], f"epaper/{file.name}")
                self.assertEqual(node["busy-gpios"][1] & LOW, "\nbusy low\n" in text)
                self.assertEqual("select-gpios" in node, "\ncontrollers 2\n" in text)
                self.assertEqual(node["busy-gpios"][0], 17 if "inky" in file.stem else 24)
                self.assertEqual(node.get("rotation", [0]), [0])
                if module := re.search(r"^# From waveshare.*?(epd\w+)\.py", text, re.MULTILINE):
                    self.assertEqual(self.merge(module[1], "plain").panel(), node)
                self.assertEqual(bool(module), file.stem.startswith("epd"))

    def test_plain_names_a_missing_file_where_there_is_no_recipe(self):
        for name in "gdey029t94", "epd5in83-v2-old", "gdey075t7", "tc2-p441-231", "it8951-6in":
            self.check([name, "plain"], expected(name, playing(f"epaper/{name}.recipe")))
            self.assertFalse((TOP / f"recipes/{name}.recipe").exists())

    def test_second_chip_select(self):
        tree = self.merge("tc2-e97-320", "cs=1", "pwr_pin=4", "vin_pin=5")
        self.assertEqual(tree.panel(1), expected(
            "tc2-e97-320", {"reg": [1], "vdd-supply": [4, HIGH], "vin-supply": [5, HIGH]}))
        self.assertIsNone(tree.bus.find("display@0"))
        self.assertEqual([tree.get(f"spidev@{cs}", "status") for cs in (0, 1)],
                         ["okay", "disabled"])
        # The usual names belong to a panel on the first one.
        self.assertEqual(tree.regulators(), ["regulator-epaper1-vdd", "regulator-epaper1-vin"])

    def test_chip_selects_stay_gpios(self):
        for board, name in PANEL_OF_BOARD.items():
            tree, moved = self.merge(name), MOVED_CHIP_SELECTS.get(board)
            self.assertEqual(tree.get("", "cs-gpios"), [moved, LOW] if moved else [8, LOW, 7, LOW])
            self.assertEqual(tree.get("spidev@1", "status"), "disabled" if moved else "okay")

    def beside_spi0_overlay(self, pins, *parameters):
        """Both orders of our line and that of spi0-0cs, -1cs or -2cs, which set cs-gpios."""
        later, base = self.merge(*parameters), WORK / "selects.dtb"
        gpio = dtmerge.cell(later.gpio.properties["phandle"])
        values = [value for pin in pins for value in (gpio, pin, LOW)]
        later.bus.properties["cs-gpios"] = struct.pack(f">{len(values)}I", *values)

        shutil.copy(RPI, base)
        bus = dtmerge.string(later.root.find("__symbols__").properties["spi0"])
        subprocess.run(["fdtput", base, bus, "cs-gpios", *map(str, values)], check=True)
        return self.merge(*parameters, base=base), later

    def test_emptied_chip_select_comes_back(self):
        for board, name in PANEL_OF_BOARD.items():
            if "select-gpios" in BOARDS[board]:
                continue
            for parameters, pins in ([], [8]), (["cs=0"], [8]), (["cs=1"], [8, 7]):
                for tree in self.beside_spi0_overlay([], name, *parameters):
                    self.assertEqual(tree.chip_selects(), pins, [name, *parameters])

    def test_moved_chip_selects_stay(self):
        for pins, cs in ([21], 0), ([8, 21], 0), ([20, 21], 1):
            for tree in self.beside_spi0_overlay(pins, "inky-e673", f"cs={cs}"):
                self.assertEqual(tree.chip_selects(), pins)

    def test_panel_with_its_own_selects_takes_no_emptied_one(self):
        for name in "epd13in3e", "inky-el133uf1":
            for cs in 0, 1:
                for tree in self.beside_spi0_overlay([], name, f"cs={cs}"):
                    self.assertFalse({7, 8} & set(tree.chip_selects()), [name, cs])

    def test_chip_select_that_the_board_moves_follows_cs(self):
        for parameters in ["epd13in3e", "cs=1"], ["cs=1", "epd13in3e"]:
            tree = self.merge(*parameters)
            self.assertEqual(tree.panel(1), expected("epd13in3e", {"reg": [1]}))
            self.assertEqual(tree.chip_selects(), [None, 26])
            # A device with no GPIO would make the Pi's driver take one of the panel's selects.
            self.assertEqual([tree.get(f"spidev@{cs}", "status") for cs in (0, 1)],
                             ["disabled", "disabled"])

    def test_every_parameter_is_tested_and_in_the_manual(self):
        names = {name for panel in PANELS.values() for name in (panel.name, *panel.aliases)}
        tested = {word.split("=")[0] for line in (*CHANGES, *ADDITIONS, *IN_ANY_ORDER)
                  for word in line.split()}
        offered = set(dtmerge.load(DTBS / "epaper.dtbo").find("__overrides__").properties)
        self.assertEqual(offered, names | tested)
        for parameter in offered - names:
            self.assertRegex((TOP / "Documentation/wiring.md").read_text(), f"`{parameter}[`=]")


class PerPanel(unittest.TestCase):
    def merge(self, base, overlay, *labels):
        merged = WORK / "per-panel.dtb"
        subprocess.run(["fdtoverlay", "-i", base, "-o", merged, overlay], check=True)
        return Tree(dtmerge.load(merged), *labels)

    def test_raspberry_pi(self):
        for name, panel in TUNED.items():
            with self.subTest(name):
                tree = self.merge(RPI, DTBS / f"epaper-rpi-{name}.dtbo")
                self.assertEqual(tree.panel(), expected(name))
                self.assertEqual(tree.get("", "cs-gpios"),
                                 [MOVED_CHIP_SELECTS.get(panel.board, 8), LOW])

    def test_beagleplay(self):
        for name in TUNED:
            with self.subTest(name):
                overlay = DTBS / f"epaper-beagleplay-{name}.dtbo"
                node = expected(name, {"vdd-supply": None})
                if "select-gpios" in node:
                    self.assertFalse(overlay.exists())
                    continue
                for key in MIKROBUS.keys() & node.keys():
                    node[key] = [MIKROBUS[key], node[key][1] & LOW]
                tree = self.merge(BEAGLEPLAY, overlay, "main_spi2", "main_gpio1")
                self.assertEqual(tree.panel(), node)
