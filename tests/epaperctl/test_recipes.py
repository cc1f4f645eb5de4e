# SPDX-License-Identifier: GPL-2.0-only
"""An owner's own recipe, and panels that follow one, in a made-up sysfs."""

import json
import struct
import subprocess
from pathlib import Path

from support import Case, EPAPERCTL, SOURCE, colors, decode, encode, noise

RECIPES = SOURCE.parents[1] / "recipes"
MINE = """epaper-recipe 1
size 64x40
inks white red black
busy low
clock 2000000
[quality]
10:
pixels new x=0..63 y=0..39 bits=2 black=0 white=1 red=2
refresh 12:
"""


class File(Case):
    def check(self, text):
        Path("Mine.recipe").write_text(text)
        return json.loads(self.ctl("models", "--json", "./Mine.recipe"))[0]

    def test_models_describes_it(self):
        Path("Mine.recipe").write_text("\ufeff" + MINE, newline="\r\n")
        self.assertRegex(self.ctl("models", "./Mine.recipe").decode(),
                         r"(?s)^dtoverlay=epaper,epd7in5-v2,recipe=Mine.recipe +64x40, black white red\n"
                         r".*modes: quality\n.*/lib/firmware/epaper.*Waveshare's HAT")

    def test_overlay_line_has_the_wiring_that_it_needs(self):
        for text, name in [
            (MINE.replace("busy low", "busy high"), "gdey0213b74"),
            (MINE.replace("busy low", "busy low\ncontrollers 2"), "epd13in3e"),
            ((RECIPES / "inky-what-yellow.recipe").read_text(), "inky-what-yellow"),
            ((RECIPES / "epd1in54c.recipe").read_text(), "epd7in5-v2"),
        ]:
            self.assertEqual(self.check(text)["overlay"], f"dtoverlay=epaper,{name},recipe=Mine.recipe")
        Path("two.recipe").write_text(MINE.replace("busy low", "busy high\ncontrollers 2"))
        self.refused("no board for two controllers", "models", "two.recipe")

    def test_catalog_says_what_the_reader_finds(self):
        for model in json.loads(self.ctl("models", "--json")):
            if not model["recipe"]:
                continue
            with self.subTest(model["name"]):
                found = self.check((RECIPES / f"{model['recipe']}.recipe").read_text())
                self.assertEqual(found["recipe_modes"], model["recipe_modes"])
                self.assertEqual(found["borders"], model["borders"])
                size = [found["width"], found["height"]]
                self.assertIn([model["width"], model["height"]],
                              [size, size[::-1]] if model["kind"] == "tuned" else [size])
                if model["name"] != "epd1in54c":
                    self.assertEqual(found["colors"], [each for each in model["colors"] if each != 4])

    def test_mistake_has_file_line_and_cause(self):
        Path("bad.recipe").write_text(MINE.replace("10:", "A0:"))
        Path("huge.recipe").write_text(MINE + "#" * 300000)
        Path("folder.recipe").mkdir()
        for file, cause in [("bad.recipe", ":7: .*A0"), ("huge.recipe", ":1: .*at most"),
                            ("absent.recipe", ": No such file"), ("folder.recipe", ": Is a directory")]:
            self.refused(file + cause, "models", file)
            self.refused(file + cause, "convert", "-m", file, "a", "b")
            self.refused(file + cause, "text", "-m", file, "-o", "-", "Hi")

    def test_as_a_model(self):
        Path("mine.recipe").write_text(MINE)
        image = noise(64, 40)
        self.same(self.render(encode(image), "-m", "mine.recipe"), image)
        for model, ink, color in ("mine.recipe", "red", (255, 0, 0)), \
                                 ("mine.recipe,yellow", "yellow", (255, 255, 0)):
            page = decode(self.ctl("text", "-m", model, "-o", "-", "--ink", ink, "Hi"), "RGB")
            self.assertEqual((page.size, colors(page)), ((64, 40), {color, (255, 255, 255)}))


class Attached(Case):
    def write(self, folder, files):
        for name, data in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(data if isinstance(data, bytes) else data.encode())

    def describe(self, cs, recipe):
        device = Path(f"bus/spi/devices/spi0.{cs}")
        self.write(device, {"of_node/compatible": "epaper-recipe-spi\0",
                            "of_node/firmware-name": recipe + "\0",
                            "of_node/busy-gpios": struct.pack(">3I", 1, 24, 0)})
        Path("bus/spi/drivers/epaper-recipe").mkdir(parents=True, exist_ok=True)
        return device

    def bind(self, cs, recipe, model, inks="black white"):
        self.write(self.describe(cs, recipe), {"epaper/model": model, "epaper/inks": inks,
                                               "epaper/invert": "0", f"drm/card{cs}/dev": ""})

    def start(self, *arguments, data=b""):
        """It sees our /sys/bus and /lib/firmware, and no kernel log."""
        Path("firmware").mkdir(exist_ok=True)
        libraries = [word for path in Path("/usr/lib").iterdir()
                     if path.name != "firmware" and path.exists()
                     for word in ("--ro-bind", path, path)]
        return subprocess.run(
            ["bwrap", "--bind", "/", "/", "--dev", "/dev", "--bind", "bus", "/sys/bus",
             "--tmpfs", "/usr/lib", *libraries, "--bind", "firmware", "/usr/lib/firmware",
             EPAPERCTL, *arguments], input=data, capture_output=True, timeout=120)

    def attach_four(self):
        self.bind(0, "epaper/epd2in13-v4.recipe", "Waveshare 2.13 V4")
        self.bind(1, "epaper/epd2in13bc.recipe", "Waveshare 2.13 (B/C) V1", "black white yellow")
        self.bind(2, "epd2in13.recipe", "Waveshare 2.13 V1")
        self.bind(3, "mine.recipe", "Mine, black")

    def test_device_is_chosen_by_its_recipe(self):
        self.attach_four()
        for cs, names in enumerate([
            ["gdey0213b74", "epd2in13_V4", "epd2in13-v4.recipe", "epaper/epd2in13-v4.recipe"],
            ["epd2in13bc", "Waveshare 2.13 (B/C) V1"], ["epd2in13"],
            ["mine", "mine.recipe", "mine, black"],
        ]):
            for name in names:
                panels = json.loads(self.ctl("list", "--json", "-d", name))
                self.assertEqual([panel["device"] for panel in panels], [f"spi0.{cs}"], name)
        self.refused("no epd2in7 is attached", "status", "-d", "epd2in7")

    def test_status_and_inks(self):
        self.attach_four()
        status = json.loads(self.ctl("status", "--json", "-d", "spi0.1"))
        self.assertEqual((status["recipe"], status["inks"]),
                         ("epaper/epd2in13bc.recipe", ["black", "white", "yellow"]))
        self.refused("no red ink; it has black, white, yellow", "clear", "-d", "spi0.1", "red")

    def test_sections(self):
        self.attach_four()
        sections = b"[epd2in13_V4]\ninvert=1\n[mine.recipe]\ninvert=1\n[epd2in7]\ninvert=1\n"
        for cs, invert in enumerate("1001"):
            self.ctl("apply", "-d", f"spi0.{cs}", "-", data=sections)
            self.assertEqual(Path(f"bus/spi/devices/spi0.{cs}/epaper/invert").read_text(), invert)
        self.ctl("apply", "--check", "-", data=sections)

    def test_border_for_every_panel_passes_over_those_without(self):
        self.bind(0, "epaper/inky-phat.recipe", "Inky pHAT")
        self.write(Path("bus/spi/devices/spi0.0/epaper"),
                   {"border": "white", "available_borders": "white black"})
        self.bind(1, "epaper/epd2in13.recipe", "Waveshare 2.13 V1")
        for cs, offered, border in (0, ["white", "black"], "black"), (1, None, None):
            self.ctl("apply", "-d", f"spi0.{cs}", "-", data=b"Border = Black\n")
            status = json.loads(self.ctl("status", "--json", "-d", f"spi0.{cs}"))
            self.assertEqual((status["available_borders"], status["settings"].get("border")),
                             (offered, border))
        self.refused("V1 has no border", "set", "-d", "spi0.1", "border", "black")

    def test_diagnosis(self):
        self.describe(0, "epaper/gdey029t94.recipe")
        self.refused("step: recipe. .* /lib/firmware/epaper/gdey029t94.recipe", "status")
        self.describe(0, "mine.recipe")
        self.refused("step: recipe. .* /lib/firmware/epaper/mine.recipe", "status")
        self.write(Path("firmware"), {"epaper/mine.recipe": MINE.replace("64x40", "64")})
        self.refused("/lib/firmware/epaper/mine.recipe:2: size takes", "status")
        self.write(Path("firmware"), {"epaper/mine.recipe": MINE})
        self.refused("step: probe. epaper-recipe did not take spi0.0", "status")
        Path("bus/spi/drivers/epaper-recipe").rmdir()
        self.refused("sudo modprobe epaper-recipe", "status")
