# SPDX-License-Identifier: GPL-2.0-only
"""A system's files in the folder `root`, which epaperctl sees in place of this machine's."""

import os
import struct
import subprocess
from pathlib import Path

from support import Case, EPAPERCTL

CONFIG = "boot/firmware/config.txt"
TREE = "sys/firmware/devicetree/base"


def inky_record(variant, inks=1, size=(400, 300)):
    return struct.pack("<HHBBB22p", *size, inks, 12, variant, b"2024-01-01 12:00:00.0")


def board_tree(name):
    return next(Path(os.environ["BOARD_TREES"]).glob(f"*/{name}.dtb"))


class System(Case):
    def put(self, path, content=b""):
        path = Path("root", path)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def cells(self, path, *cells):
        self.put(path, struct.pack(f">{len(cells)}I", *cells))

    def link(self, path, target):
        Path("root", path).parent.mkdir(parents=True, exist_ok=True)
        Path("root", path).symlink_to(target)

    def text(self, path):
        return Path("root", path).read_bytes().decode()

    def active(self, path=CONFIG):
        return [line for line in self.text(path).splitlines() if not line.startswith("#")]

    def files(self):
        return {str(path): path.read_bytes() for path in Path("root").rglob("*")
                if path.is_file() and path.suffix != ".epaper-backup" and path.name != "calls"}

    def program(self, name, script=""):
        """No other program is on PATH. Each notes how it was called."""
        self.put(f"programs/{name}", f'#!/bin/sh\necho {name} "$@" >>/calls\n{script}\n').chmod(0o755)

    def calls(self):
        return self.text("calls").splitlines() if Path("root/calls").exists() else []

    def raspberry_pi_os(self, config=""):
        self.put(CONFIG, config)
        self.put("boot/firmware/overlays/epaper.dtbo")
        self.put(f"{TREE}/compatible", "raspberrypi,model-zero-2-w\0brcm,bcm2837\0")
        self.put(f"{TREE}/__symbols__/i2c1", "/soc/i2c@7e804000\0")

    def eeprom(self, content, bus=1, node="i2c@7e804000"):
        self.put(f"dev/i2c-{bus}", content)
        if not Path(f"root/{TREE}/soc/{node}").exists():
            self.put(f"{TREE}/soc/{node}/status", "okay\0")
            self.link(f"sys/bus/i2c/devices/i2c-{bus}/of_node", f"/{TREE}/soc/{node}")

    def inside(self, *arguments, answers=(), user=None, mounts=()):
        system = []
        for name in "usr", "bin", "lib", "lib64":
            system += ["--ro-bind-try", f"/{name}", f"/{name}"]
        variables = {"PATH": "/programs", "LD_PRELOAD": "/test/devices.so",
                     "ASAN_OPTIONS": "verify_asan_link_order=0"}
        if user:
            variables["SUDO_USER"] = user
        for variable in variables.items():
            system += ["--setenv", *variable]
        self.put("dev/null")
        return subprocess.run(
            ["bwrap", "--clearenv", "--bind", "root", "/", *system, "--tmpfs", "/usr/sbin",
             "--tmpfs", "/usr/local", "--ro-bind", "/proc", "/proc", *mounts,
             "--ro-bind", os.path.dirname(EPAPERCTL), "/test", "/test/epaperctl", *arguments],
            input="".join(f"{answer}\n" for answer in answers), text=True, capture_output=True,
            timeout=120)

    def setup(self, *arguments, **options):
        result = self.inside("setup", *arguments, **options)
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stdout + result.stderr

    def setup_fails(self, cause, *arguments, **options):
        self.put("dev/null")
        before = self.files()
        result = self.inside("setup", *arguments, **options)
        self.assertRegex(result.stderr, rf"epaperctl: .*{cause}.*\n\Z")
        self.assertEqual((result.returncode, self.files()), (1, before))

    def round_trip(self, *arguments, check=None, **options):
        """A dry run changes nothing, twice is as once, and --undo restores every byte."""
        self.put("dev/null")
        before = self.files()
        shown = self.setup(*arguments, "--dry-run", **options)
        self.assertEqual(self.files(), before)
        self.assertIn(shown.split("epaperctl: ")[0], self.setup(*arguments, **options))
        once = self.files()
        check()
        self.assertIn("nothing to change", self.setup(*arguments, **options))
        self.assertEqual(self.files(), once)
        self.setup("--undo", **options)
        self.assertEqual(self.files(), before)
