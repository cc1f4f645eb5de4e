# SPDX-License-Identifier: GPL-2.0-only
"""Commands on a made-up panel, whose card takes a buffer and never shows it."""

import fcntl
import os
import re
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from systems import System, TREE

DEVICE = "sys/bus/spi/devices/spi0.0"


class Attached(System):
    def attach(self, compatible, mode="400x300", **files):
        files = {"model": compatible.split(",")[1], "gray_levels": "2", "hold": "0", "sync": "",
                 "available_transitions": "auto quality", **files}
        for name, value in files.items():
            self.put(f"{DEVICE}/epaper/{name}", value)
        self.put(f"{DEVICE}/of_node/compatible", compatible + "\0")
        self.put(f"{DEVICE}/drm/card0/card0-SPI-1/modes", mode)
        self.put("dev/dri/card0")

    def test_selftest_advises_the_name_with_this_boards_pins(self):
        for compatible, busy, power, name in [
            ("waveshare,epd7in3e", 24, 18, "epd7in3e"),
            ("waveshare,epd7in3e", 24, 27, "epd7in3e-photopainter"),
            ("waveshare,epd7in3e", 24, None, "epd7in3e"),
            ("waveshare,epd7in3e", 5, 6, "epd7in3e"),
            ("gooddisplay,gdey0213b74", 24, 18, "gdey0213b74"),
            ("gooddisplay,gdey0213b74", 24, None, "gdey0213b74"),
            ("gooddisplay,gdey0213b74", 17, None, "gdey0213b74-bonnet"),
            ("gooddisplay,gdey0213b74", 17, 18, "gdey0213b74-bonnet"),
        ]:
            with self.subTest(name=name, busy=busy, power=power):
                self.attach(compatible, "800x480" if "7in3" in name else "122x250")
                self.cells(f"{DEVICE}/of_node/busy-gpios", 7, busy, 0)
                self.cells(f"{DEVICE}/of_node/vdd-supply", *[8] if power else [])
                self.cells(f"{TREE}/regulator-epaper0-vdd/phandle", 8)
                self.cells(f"{TREE}/regulator-epaper0-vdd/gpio", 7, power or 0, 0)
                self.assertIn(f"  dtoverlay=epaper,{name},plain\n", self.inside("selftest").stdout)

    def test_folder_tells_what_is_passed_over_and_why(self):
        self.attach("gooddisplay,gdey042t81")
        self.put("frame/a.png")
        self.assertEqual(self.inside("show", "/frame").stderr.splitlines(),
                         ["epaperctl: /frame/a.png: the file is empty",
                          "epaperctl: warning: passing over /frame/a.png",
                          "epaperctl: /frame has no picture that can be read"])

    def test_text_has_the_grays_that_hold_once_its_turn_has_come(self):
        self.attach("gooddisplay,gdey042t81", gray_levels="4")
        fonts = ["--ro-bind", "/etc/fonts", "/etc/fonts", "--ro-bind-try", "/var/cache/fontconfig",
                 "/var/cache/fontconfig", "--setenv", "LSAN_OPTIONS", "detect_leaks=0"]
        with ThreadPoolExecutor() as pool, open(f"root/{DEVICE}/epaper/sync") as sync:
            fcntl.flock(sync, fcntl.LOCK_EX)
            waiting = f"-> FLOCK .*:{os.fstat(sync.fileno()).st_ino} "
            text = pool.submit(self.inside, "text", "Hello", mounts=fonts)
            while not text.done() and not re.search(waiting, Path("/proc/locks").read_text()):
                time.sleep(0.05)
            self.put(f"{DEVICE}/epaper/gray_levels", "2")
        self.assertEqual(set(Path("root/dev/dri/card0").read_bytes()), {0, 255},
                         text.result().stderr)
