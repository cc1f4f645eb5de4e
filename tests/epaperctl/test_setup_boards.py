# SPDX-License-Identifier: GPL-2.0-only
"""The overlays that `setup` makes, on the boards' trees from Debian's kernel, and the boot loaders."""

import re
import struct
import subprocess
import sys
from pathlib import Path

from support import SOURCE
from systems import CONFIG, System, board_tree

TOP = SOURCE.parents[1]
sys.path.append(str(TOP / "tests/overlays"))
dtmerge = __import__("dtmerge")

PI, PLAY = "bcm2711-rpi-4-b", "k3-am625-beagleplay"
ORANGE, RADXA = "sun50i-h618-orangepi-zero2w", "rk3566-radxa-zero-3w"
BUSES = {PI: "/soc/spi@7e204000", PLAY: "/bus@f0000/spi@20120000", ORANGE: "/soc/spi@5011000",
         RADXA: "/spi@fe640000"}

# The header's pin for each GPIO of a Pi. The Orange Pi's tree names no lines; these are wiringOP's.
PINS = {5: 29, 6: 31, 7: 26, 8: 24, 13: 33, 16: 36, 17: 11, 18: 12, 19: 35, 22: 15, 24: 18, 25: 22,
        26: 37, 27: 13}
ORANGE_LINES = {11: 226, 12: 257, 13: 227, 15: 261, 18: 228, 22: 262, 24: 229, 26: 233, 29: 256,
                31: 271, 33: 268, 35: 258, 36: 76, 37: 272}
MIKROBUS = {"reset-gpios": [12], "enable-gpios": [12], "dc-gpios": [10], "busy-gpios": [9],
            "select-gpios": [24, 25]}
WITH_PARAMETERS = [
    "inky-e640,plain", "inky-e640,plain,rotation=180", "epd2in9bc,yellow,speed=1000000,no_pwr",
    "it8951-10in3,mirrored=off,vcom=-1.53", "gdey029t94,no_partial_waveform,recipe=a.recipe",
    "e2215cs062,thermal_zone=room", "epd2in7,cs=1", "tc2-e97-320,vin_pin=5,busy_pin=6",
]


def cells(data):
    return list(struct.unpack(f">{len(data) // 4}I", data))


def describe(tree, node):
    """Its properties, with each GPIO as (controller, line, flags) and a supply as its switch."""
    nodes, values, lines = tree.by_phandle(), {}, {}
    for name, value in node.properties.items():
        if name.endswith("-supply"):
            value = nodes[dtmerge.cell(value)].properties["gpio"]
        elif not name.endswith("gpios"):
            values[name] = value
            continue
        rest, lines[name] = cells(value), []
        while rest:
            chip = nodes[rest[0]]
            size = dtmerge.cell(chip.properties["#gpio-cells"])
            lines[name].append((chip, 32 * rest[1] * (size == 3) + rest[size - 1], rest[size]))
            rest = rest[1 + size:]
    values.pop("phandle", None)
    values.setdefault("rotation", bytes(4))
    return values, lines


class Made(System):
    def armbian(self, board, settings="verbosity=1\n"):
        self.put("boot/armbianEnv.txt", settings)
        self.put("sys/firmware/fdt", board_tree(board).read_bytes())

    def boot(self, folder="boot/overlay-user"):
        """Apply what setup wrote, as U-Boot does."""
        subprocess.run(["fdtoverlay", "-i", "root/sys/firmware/fdt", "-o", "booted.dtb",
                        *sorted(Path("root", folder).glob("*.dtbo"))], check=True)
        return dtmerge.load("booted.dtb")


class Boards(Made):
    def check_line(self, board, name, index, line, on_a_pi):
        chip, number, flags = line
        names = chip.properties.get("gpio-line-names", b"").decode().split("\0")
        self.assertEqual(flags, on_a_pi[2] & (1 if board == PLAY else 0xff))
        if board == PI:
            self.assertEqual((chip.name, number), ("gpio@7e200000", on_a_pi[1]))
        elif board == ORANGE:
            self.assertEqual((chip.name, number), ("pinctrl@300b000", ORANGE_LINES[PINS[on_a_pi[1]]]))
        elif board == RADXA:
            self.assertRegex(names[number], rf"^pin-0?{PINS[on_a_pi[1]]} ")
        else:
            self.assertEqual(names[number], f"MIKROBUS_GPIO1_{MIKROBUS[name][index]}")

    def compare(self, board, panel):
        """With the overlay of Raspberry Pi OS, which has tests of its own."""
        cs = int("cs=1" in panel)
        model = dtmerge.merge("pi.dtb", "epaper.dtbo", panel.split(","))
        values, lines = describe(model, model.find(f"spi/display@{cs}"))
        selects = [number for _, number, _ in lines.get("select-gpios", [])]
        if board == RADXA and (cs or 7 in selects):
            return self.setup_fails("no GPIO on pin 26", panel)
        if board == PLAY and "_pin" in panel:
            return self.setup_fails("use --lines", panel)

        self.setup(panel)
        tree = self.boot()
        bus = tree.find(BUSES[board])
        made, made_lines = describe(tree, bus.find(f"display@{cs}"))
        self.assertEqual((made, bus.properties["status"]), (values, b"okay\0"))
        if board == PLAY:
            lines.pop("vdd-supply", None)
        else:
            self.check_line(board, "cs", 0, describe(tree, bus)[1]["cs-gpios"][cs],
                            (None, 26 if 8 in selects else 8 - cs, 1))
        self.assertEqual({name: len(each) for name, each in made_lines.items()},
                         {name: len(each) for name, each in lines.items()})
        for name in lines:
            for index, line in enumerate(made_lines[name]):
                self.check_line(board, name, index, line, lines[name][index])

    def build_model(self):
        subprocess.run(["make", "-sC", TOP / "dts", f"O={Path.cwd()}", Path.cwd() / "epaper.dtbo"],
                       check=True, stdout=subprocess.DEVNULL)
        subprocess.run(["dtc", "-q@", "-o", "pi.dtb"], check=True, input=b"""/dts-v1/; / {
            gpio: gpio { #gpio-cells = <2>; }; spi0: spi {}; i2c1: i2c_arm: i2c {}; };""")

    def test_every_panel_on_every_board(self):
        self.build_model()
        names = subprocess.check_output([TOP / "tools/catalog/query", "names"], text=True).split()
        for board in BUSES:
            self.armbian(board)
            for panel in names + WITH_PARAMETERS:
                with self.subTest(board=board, panel=panel):
                    self.compare(board, panel)

    def compare_inputs(self, board, panel):
        def inputs(tree):
            return [describe(tree, node) for _, node in tree.walk()
                    if re.fullmatch(r"key-\d|.*touchscreen@14", node.name)
                    and node.properties.get("status") != b"disabled\0"]

        self.setup(panel)
        tree = self.boot()
        made = inputs(tree)
        model = inputs(dtmerge.merge("pi.dtb", "epaper.dtbo", panel.split(",")))
        self.assertTrue(model)
        for (values, lines), (wanted, wanted_lines) in zip(made, model, strict=True):
            if "interrupts" in values:
                chip, number, _ = lines["irq-gpios"][0]
                *line, edge = cells(values["interrupts"])
                self.assertIs(tree.by_phandle()[dtmerge.cell(values["interrupt-parent"])], chip)
                self.assertEqual((line, edge),
                                 (list(divmod(number, 32)) if board == ORANGE else [number], 2))
            for name in "status", "interrupts", "interrupt-parent":
                values.pop(name, None)
                wanted.pop(name, None)
            self.assertEqual((values, lines.keys()), (wanted, wanted_lines.keys()))
            for name in lines:
                self.check_line(board, name, 0, lines[name][0], wanted_lines[name][0])

    def test_buttons_and_touch(self):
        self.build_model()
        for board in PI, ORANGE, RADXA:
            self.armbian(board)
            for panel in ["inky-e673,buttons", "epd2in7,buttons", "gdey0213b74-bonnet,buttons",
                          "epd2in13-v2,touch,plain", "epd2in13-v2,touch,plain,rotation=90",
                          *(f"gdey0213b74,touch,rotation={angle}" for angle in (0, 90, 180, 270))]:
                with self.subTest(board=board, panel=panel):
                    self.compare_inputs(board, panel)
        self.armbian(PLAY)
        self.setup_fails("needs the line key1", "epd2in7", "--buttons")

    def pads(self, board):
        self.armbian(board)
        self.setup("epd2in7")
        tree = self.boot()
        return tree.by_phandle()[dtmerge.cell(tree.find(BUSES[board]).properties["pinctrl-0"])].properties

    def test_pads(self):
        self.assertEqual(cells(self.pads(PI)["brcm,pins"]), [9, 10, 11])
        self.assertEqual([self.pads(ORANGE)[name] for name in ("pins", "function")],
                         [b"PH8\0PH7\0PH6\0", b"spi1\0"])
        pins = cells(self.pads(RADXA)["rockchip,pins"])
        self.assertEqual((pins[0::4], pins[1::4], pins[2::4]), ([4] * 3, [21, 19, 18], [2] * 3))

        self.armbian(PLAY)
        self.setup("inky-el133uf1")
        tree = self.boot()
        labelled = {name: tree.find(dtmerge.string(path)).properties
                    for name, path in tree.find("__symbols__").properties.items()}
        pads = cells(labelled["mikrobus_gpio_pins_default"]["pinctrl-single,pins"])
        uart = cells(labelled["mikrobus_uart_pins_default"]["pinctrl-single,pins"])
        self.assertEqual(pads, [0x19c, 0x64007, 0x1a0, 0x54007, 0x1a8, 0x54007,
                                uart[0], 0x54007, uart[2], 0x54007])
        self.assertEqual(labelled["main_uart5"]["status"], b"disabled\0")

    def test_the_boards_own_phandles_stay_and_a_reboot_changes_nothing(self):
        for board in *BUSES, "rk3566-radxa-zero-3e":
            with self.subTest(board):
                self.armbian(board)
                self.setup("epd7in3e")
                after = self.boot().by_phandle()
                for phandle, node in dtmerge.load(board_tree(board)).by_phandle().items():
                    self.assertEqual(after[phandle].name, node.name)
                self.put("sys/firmware/fdt", Path("booted.dtb").read_bytes())
                self.assertIn("nothing to change", self.setup("epd7in3e"))

    def test_any_other_board(self):
        self.armbian("sun50i-h618-orangepi-zero3")
        pio, bus = "/soc/pinctrl@300b000", ("--bus", "/soc/spi@5010000")
        lines = f"reset={pio}:73,dc={pio}:70"
        for cause, *words in [
            ("give --bus and --lines",), ("no SPI bus spi9", "--bus", "spi9"),
            ("needs the line busy", *bus, "--lines", lines), ("LINE=CONT", *bus, "--lines", "dc=5"),
            ("not a GPIO controller", *bus, "--lines", "dc=/soc:5"), ("takes no touch", "--touch"),
            ("same GPIO", *bus, "--lines", f"{lines},busy={pio}:70"),
            ("not a compiled device tree", "--tree", "/boot/armbianEnv.txt"),
        ]:
            with self.subTest(cause):
                self.setup_fails(cause, "epd2in7", *words)
        self.assertIn("switches off flash@0",
                      self.setup("epd2in7", *bus, "--lines", f"{lines},busy={pio}:69"))
        tree = self.boot()
        self.assertEqual(cells(tree.find(f"{bus[1]}/display@0").properties["dc-gpios"])[1:], [2, 6, 0])
        self.assertEqual(tree.find(f"{bus[1]}/flash@0").properties["status"], b"disabled\0")


class Loaders(Made):
    def trip(self, path, expected):
        self.round_trip("epd2in7", check=lambda: self.assertEqual(self.active(path), expected))

    def test_armbian(self):
        self.armbian(RADXA, "user_overlays=fan\nverbosity=1\n")
        self.trip("boot/armbianEnv.txt", ["user_overlays=fan epaper-labels epaper-setup", "verbosity=1"])

    def test_extlinux(self):
        self.put("sys/firmware/fdt", board_tree(PLAY).read_bytes())
        self.put("boot/extlinux/extlinux.conf",
                 "LABEL a\n\tLINUX /boot/Image\n\tappend ro\n#label off\nlabel b\n  kernel /Image\n"
                 "  fdtoverlays /fan.dtbo /epaper-beagleplay-epd4in2.dtbo\n")
        self.trip("boot/extlinux/extlinux.conf", [
            "LABEL a", "\tLINUX /boot/Image", "\tfdtoverlays /boot/dtbo/epaper/epaper-setup.dtbo",
            "\tappend ro", "label b", "  kernel /Image",
            "  fdtoverlays /fan.dtbo /dtbo/epaper/epaper-setup.dtbo"])

    def test_u_boot_menu(self):
        self.put("sys/firmware/fdt", board_tree(PLAY).read_bytes())
        self.put("boot/extlinux/extlinux.conf")
        self.program("u-boot-update")
        for before, after in [("", ""), ("a.dtbo epaper/epaper-beagleplay-epd4in2.dtbo",
                                         "a.dtbo epaper-setup.dtbo")]:
            settings = self.put("etc/default/u-boot", f'U_BOOT_FDT_OVERLAYS="{before}"\n')
            script = f'. {settings}; echo "$U_BOOT_FDT_OVERLAYS_DIR:$U_BOOT_FDT_OVERLAYS"'
            self.round_trip("epd2in7", mounts=["--bind", "root/programs", "/usr/sbin"],
                            check=lambda: self.assertEqual(subprocess.check_output(
                                ["sh", "-c", script], text=True), f"/boot/dtbo:{after}\n"))
        self.assertEqual(self.calls(), ["u-boot-update"] * 4)

    def test_debian_on_a_pi(self):
        def check():
            for path in CONFIG, "etc/default/raspi-firmware-custom":
                self.assertEqual(re.findall("(?m)^dtoverlay=(.*)", self.text(path)), ["epaper-setup"])
            self.assertTrue(self.boot("boot/firmware/overlays").find(f"{BUSES[PI]}/display@0"))

        self.put("sys/firmware/fdt", board_tree(PI).read_bytes())
        self.put("etc/default/raspi-firmware")
        self.put("etc/default/raspi-firmware-custom", "dtoverlay=epaper-rpi-epd4in2\n")
        self.put(CONFIG, "upstream_kernel=1\ndtoverlay=epaper-rpi-epd4in2\n")
        self.round_trip("epd2in7", check=check)
