# SPDX-License-Identifier: GPL-2.0-only
"""The parameters "buttons" and "touch", judged by what Linux would make of the merged tree."""

import itertools

import dtmerge
from test_panels import HIGH, LOW, PANELS, PULL_UP, Merging, cells, expected

KEY_PROG = 148, 149, 202, 203
IMPRESSION = {"A": 5, "B": 6, "C": 16, "D": 24}
BUTTONS = {
    **dict.fromkeys(["inky-uc8159-640", "inky-uc8159", "inky-ac073tc1a", "inky-e640", "inky-e673"],
                    IMPRESSION),
    "inky-el133uf1": {**IMPRESSION, "C": 25},
    **dict.fromkeys(["epd2in7", "epd2in7b", "epd2in7b-v2", "gdey027t91"],
                    {"KEY1": 5, "KEY2": 6, "KEY3": 13, "KEY4": 19}),
    "gdey0213b74-bonnet": {"switch1": 6, "switch2": 5},
}
TOUCH = "epd2in13-v2", "epd2in13-v3", "gdey0213b74"
WIDTH, HEIGHT = 122, 250


def enabled(nodes):
    return [node for node in nodes if node.properties.get("status", b"okay\0") == b"okay\0"]


def devices(parent, compatible):
    return [node for node in enabled(parent.children)
            if node.properties.get("compatible") == compatible + b"\0"]


def keys(tree):
    return {dtmerge.string(key.properties["label"]):
            (*tree.lines(key.properties["gpios"]), *cells(key.properties["linux,code"]))
            for node in devices(tree.root, b"gpio-keys") for key in enabled(node.children)}


def i2c(tree):
    return tree.label(tree.root, "i2c1")


def touchscreens(tree):
    return devices(i2c(tree), b"goodix,gt1151")


def reported(sensor, x, y):
    """What Linux's touchscreen helpers make of the chip's coordinates."""
    if "touchscreen-inverted-x" in sensor:
        x = dtmerge.cell(sensor["touchscreen-size-x"]) - 1 - x
    if "touchscreen-inverted-y" in sensor:
        y = dtmerge.cell(sensor["touchscreen-size-y"]) - 1 - y
    return (y, x) if "touchscreen-swapped-x-y" in sensor else (x, y)


def turned(rotation, x, y):
    """Where the driver puts a client's pixel."""
    return {0: (x, y), 90: (WIDTH - 1 - y, x), 180: (WIDTH - 1 - x, HEIGHT - 1 - y),
            270: (y, HEIGHT - 1 - x)}[rotation]


class Inputs(Merging):
    def test_off_unless_asked_for(self):
        for name in *BUTTONS, *TOUCH:
            for words in ["rotation=90"], ["plain"], ["buttons=off", "touch=off"]:
                tree = self.merge(name, *words)
                self.assertIsNone(tree.root.find("epaper-buttons"))
                self.assertEqual(i2c(tree).children, [])
                self.assertEqual(enabled([i2c(tree)]), [])

    def test_on_just_the_boards_that_have_them(self):
        for name in PANELS:
            with self.subTest(name):
                tree = self.merge(name, "buttons", "touch")
                self.assertEqual(tree.panel(), expected(name))
                self.assertEqual(len(devices(tree.root, b"gpio-keys")), name in BUTTONS)
                self.assertEqual(len(touchscreens(tree)), name in TOUCH)
                self.assertEqual(len(enabled([i2c(tree)])), name in TOUCH)

    def test_keys(self):
        for name, pins in BUTTONS.items():
            right = {label: (pin, LOW | PULL_UP, code)
                     for (label, pin), code in zip(pins.items(), KEY_PROG)}
            for alias in name, *PANELS[name].aliases:
                self.assertEqual(keys(self.merge(alias, "buttons")), right)
                self.assertEqual(keys(self.merge("buttons", alias)), right)

    def test_touch_is_wired_as_on_the_hat(self):
        tree = self.merge("epd2in13_V4", "touch")
        sensor = touchscreens(tree)[0].properties
        self.assertEqual(cells(sensor["reg"]), [0x14])
        self.assertEqual(sensor["interrupt-parent"], tree.gpio.properties["phandle"])
        self.assertEqual(cells(sensor["interrupts"]), [27, 2])
        self.assertEqual(tree.lines(sensor["irq-gpios"]), [27, HIGH])
        self.assertEqual(tree.lines(sensor["reset-gpios"]), [22, HIGH | PULL_UP])

    def test_touch_turns_with_the_picture(self):
        pixel = 10, 30
        for name, rotation, driver in itertools.product(
                TOUCH, (None, 0, 90, 180, 270), (None, "plain", "recipe=mine.recipe")):
            # Waveshare's touch demos draw at the chip's coordinates. Those for the V3 and V4 turn
            # that picture on its way to the controller. For the V2 the module itself turns it, and
            # so does the recipe that was learned from it.
            finger = turned(rotation or 0, *pixel)
            if not (driver and name == "epd2in13-v2"):
                finger = turned(180, *finger)
            words = name, "touch", driver, rotation is not None and f"rotation={rotation}"
            for order in itertools.permutations(filter(None, words)):
                with self.subTest(order):
                    sensor, = touchscreens(self.merge(*order))
                    self.assertEqual(reported(sensor.properties, *finger), pixel)

    def test_touch_follows_a_recipe_beside_plain(self):
        for name, (plain, driver, same) in itertools.product(TOUCH, [
            ("plain=off", "recipe=mine.recipe", ["recipe=mine.recipe"]),
            ("plain", "recipe=mine.recipe", ["recipe=mine.recipe"]),
            ("plain=off", "rotation=0", []),
        ]):
            right, = touchscreens(self.merge(name, "touch", *same))
            for order in itertools.permutations([name, "touch", plain, driver]):
                with self.subTest(order):
                    sensor, = touchscreens(self.merge(*order))
                    self.assertEqual(sensor.properties, right.properties)

    def test_bad_rotation_still_reaches_the_driver(self):
        self.assertEqual(self.merge("gdey0213b74", "touch", "rotation=45").panel()["rotation"], [45])
