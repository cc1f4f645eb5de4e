# SPDX-License-Identifier: GPL-2.0-only
"""`import epaper`, and installing it with pip."""

import shutil
import sys
from pathlib import Path

from PIL import Image

from running import EPAPERCTL, PORTRAIT, RunCase, photograph

TOP = Path(__file__).resolve().parents[2]
START = "import epaper\npanel = epaper.Panel()\n"


class Library(RunCase):
    def test_describes_the_panel(self):
        for model, expected in [("epd4in2_V2", "(400, 300) ('black', 'white') (2, 4)"),
                                ("inky-phat-yellow", "(212, 104) ('black', 'white', 'yellow') (2,)"),
                                ("gdey0213b74-bonnet", "(250, 122) ('black', 'white') (2,)")]:
            self.draw(model, START + "print(panel.size, panel.inks, panel.available_gray_levels)")
            self.assertEqual(self.output.strip(), expected)

    def test_shows_what_convert_writes(self):
        self.give(photograph((300, 200)))
        for model, keywords, options in [
            ("epd2in13g", "", ()), ("tc2-p441-231", "", ()),
            ("epd2in13g", "scale='fill', rotate=90, saturation=1.5, brightness=1.2",
             ("-sfill", "-r90", "--saturation=1.5", "--brightness=1.2")),
            ("epd2in13_V4", "margin=(4, 8)", ("--margin=4,8",)),
            ("epd4in2_V2", "gray_levels=4, dither='ordered', background='black'",
             ("--depth=2", "--dither=ordered", "--background=black")),
        ]:
            with self.subTest(model, keywords=keywords):
                self.assert_frames(self.draw(model, START + f"panel.show(picture, {keywords})"),
                                   self.converted(model, *options))

    def test_takes_every_mode(self):
        frames = self.draw("epd2in13_V4", START + "for mode in '1 L LA P RGBA CMYK YCbCr I F'.split(): "
                           "panel.show(picture.convert(mode))")
        self.assert_frames(frames, self.picture)

    def test_sixteen_bits_of_gray(self):
        self.give(Image.new("L", PORTRAIT, 128))
        for mode in "I;16", "I;16B", "I;16L", "I":
            with self.subTest(mode):
                source = f"panel.show(Image.new({mode!r}, panel.size, 128 * 257))"
                self.assert_frames(self.draw("epd2in13_V4", START + source),
                                   self.converted("epd2in13_V4"))

    def test_rare_modes_keep_their_opacity(self):
        for mode, pixel, ink in [("LAB", (0, 128, 128), "black"), ("La", (0, 255), "black"),
                                 ("La", (0, 0), "white"), ("RGBa", (0, 0, 0, 0), "white"),
                                 ("PA", (0, 0), "white")]:
            with self.subTest(mode, pixel=pixel):
                source = f"panel.show(Image.new({mode!r}, panel.size, {pixel}))"
                self.assert_frames(self.draw("epd2in13_V4", START + source),
                                   Image.new("RGB", PORTRAIT, ink))

    def test_clear_and_settings(self):
        self.assert_frames(self.draw("epd2in13g", START + "panel.clear('yellow'); panel.clear()"),
                           *(Image.new("RGB", PORTRAIT, ink) for ink in ("yellow", "white")))
        self.give(photograph((400, 300)))
        self.assert_frames(self.draw("epd4in2_V2", START + "panel.set('gray_levels', 4); "
                                     "panel.show(picture); print(panel.settings())"),
                           self.converted("epd4in2_V2", "--depth=2"))
        self.assertEqual(self.output, "{'gray_levels': 4}\n")

    def test_borders(self):
        self.draw("inky-phat-red", START + "panel.set('border', 'red'); "
                  "print(panel.available_borders, panel.settings())")
        self.assertEqual(self.output, "('white', 'black', 'red') {'border': 'red'}\n")
        self.refused("inky-phat-red", START + "panel.clear(border='yellow')",
                     "no yellow border; it has white, black, red")

    def test_refusals(self):
        for source, reason in [("panel.clear('red')", "has no red ink"),
                               ("panel.show(picture, scale='zoom')", "--scale takes fit"),
                               ("panel.show(picture, gray_levels=4)", "cannot show 4 grays"),
                               ("panel.show(picture.crop((0, 0, 0, 8)))", "has no pixels"),
                               ("panel.set('gray_levels', 3)", "cannot show 3 grays"),
                               ("panel.set('border', 'black')", "no choice of border"),
                               ("panel.show(picture, border='black')", "no choice of border"),
                               ("panel.set('colour', 1)", "no setting")]:
            with self.subTest(source):
                self.refused("epd2in13_V4", START + source, reason)


class Pip(RunCase):
    def test_from_a_clone_and_from_a_git_url(self):
        clone = self.folder / "clone"
        shutil.copytree(TOP / "python", clone / "python")
        for name in ("pyproject.toml", "dkms.conf", "LICENSE"):
            shutil.copy(TOP / name, clone)
        for words in ("init -q", "add .", "-c user.name=test -c user.email=test commit -qm test"):
            self.succeed("git", "-C", clone, *words.split())
        sources = {path.relative_to(TOP / "python") for path in (TOP / "python").rglob("*")
                   if path.suffix in (".py", ".typed")}
        version = (TOP / "dkms.conf").read_text().split('PACKAGE_VERSION="')[1].split('"')[0]

        for number, source in enumerate((clone, f"git+file://{clone}")):
            with self.subTest(source):
                target = self.folder / f"target{number}"
                result = self.start(sys.executable, "-m", "pip", "install", "--no-index", "--no-deps",
                                    "--no-build-isolation", "--no-compile", "--target", target, source)
                self.assertEqual(result.returncode, 0, result.stderr)
                self.assertEqual({path.relative_to(target) for path in target.glob("epaper/**/*.*")},
                                 sources)
                metadata = (target / f"epaper-{version}.dist-info/METADATA").read_text()
                self.assertEqual([line.lower() for line in metadata.splitlines()
                                  if line.startswith("Requires-Dist")], ["requires-dist: pillow"])

        (self.folder / "frames/0").mkdir(parents=True)
        self.env.update(PYTHONPATH=str(target), PATH=str(Path(EPAPERCTL).parent),
                        EPAPER_MODEL="gdey0213b74", EPAPER_OUTPUT="frames/0")
        self.succeed(*self.python(START + "panel.show(picture)"))
        self.assert_frames(self.frames(), self.picture)
