# SPDX-License-Identifier: GPL-2.0-only
"""How `epaperctl run` and `epaperctl adopt` get the hook into a Python, and leave the rest alone."""

import os
import shutil
import sys
import venv
from pathlib import Path

import PIL

from running import EPAPERCTL, PROGRAMS, RunCase

SMALL = "epd2in13_V4"
DRAW = PROGRAMS / "styles.py", "appended", "picture.png"


class StartCase(RunCase):
    def closed_venv(self):
        """It has Pillow, and nothing else of the system's."""
        folder = self.folder / "it's a venv"
        venv.create(folder, symlinks=True)
        self.packages, = folder.glob("lib/*/site-packages")
        (self.packages / "PIL").symlink_to(Path(PIL.__file__).parent)
        return folder


class Run(StartCase):
    def test_closed_venv(self):
        python = self.closed_venv() / "bin/python"
        self.succeed(*self.hooked(SMALL), python, *DRAW)
        self.assert_frames(self.frames(), self.picture)
        self.succeed(*self.hooked(SMALL), python, DRAW[0], "library", "picture.png")
        self.assert_frames(self.frames(), self.picture)

    def test_children_share_the_folder_wherever_they_are(self):
        self.picture.rotate(180).save(self.folder / "other.png")
        script = 'here=$PWD; cd /; for each in picture other; do "$@" "$here/$each.png"; done'
        self.succeed(*self.hooked(SMALL), "sh", "-c", script, "sh", sys.executable, *DRAW[:2])
        self.assert_frames(self.frames(), self.picture, self.picture.rotate(180))

    def test_sudo(self):
        """This one drops the environment as the real one does, and tells what its options were."""
        self.write("bin/sudo", """\
            #!/bin/sh
            while [ "${1#-}" != "$1" ] || [ "$1" = pi ]; do printf '%s ' "$1"; shift; done
            exec env -i PYTHONDONTWRITEBYTECODE=1 HOME="$HOME" "$@"
            """).chmod(0o755)
        for options in ("", "-E -u pi", "-Hu pi --", "--user pi", "-upi --user=pi"):
            with self.subTest(options):
                told = self.succeed(*self.hooked(SMALL), "bin/sudo", *options.split(),
                                    sys.executable, *DRAW)
                self.assertEqual(told.strip(), options)
                self.assert_frames(self.frames(), self.picture)

    def test_other_sitecustomize_runs_too(self):
        show = sys.executable, "-c", "import sitecustomize; print(sitecustomize.__file__)"
        self.assertEqual(self.succeed(EPAPERCTL, "run", *show), self.succeed(*show))
        self.write("own/sitecustomize.py", "print('own')")
        self.env["PYTHONPATH"] = "own"
        self.assertEqual(self.succeed(*self.hooked(SMALL), sys.executable, *DRAW), "own\n")
        self.assert_frames(self.frames(), self.picture)

    def test_run_within_run(self):
        self.succeed(EPAPERCTL, "run", "--exact", *self.hooked(SMALL), sys.executable, *DRAW)
        self.assert_frames(self.frames(), self.picture)

    def test_unrelated_program_is_not_affected(self):
        self.write("fails.py", "import warnings; warnings.warn('old', stacklevel=2); 1 / 0")
        self.write("epaper.py", "print('its own')")
        program = self.write("program.py", """
            import sys, json, epaper
            print(sys.path, sys.argv, [name for name in ("PIL", "subprocess", "typing", "_epaper")
                                       if name in sys.modules])
            import fails""")
        plain, hooked = (self.start(*before, sys.executable, program, "--model", "-q")
                         for before in ((), (EPAPERCTL, "run")))
        self.assertIn("its own", plain.stdout)
        self.assertEqual((hooked.returncode, hooked.stdout, hooked.stderr),
                         (plain.returncode, plain.stdout, plain.stderr))

    def test_program_with_a_module_called_epaper(self):
        self.write("epaper.py", "from waveshare_epd.epd2in13 import EPD")
        self.assert_frames(self.draw(SMALL, """
            import epaper
            epaper.EPD().display(epaper.EPD().getbuffer(picture))"""), self.picture)

    def test_exit_status_and_mistakes(self):
        for words, status, cause in [
            (("sh", "-c", "exit 7"), 7, ""), (("./absent",), 127, "./absent: No such file"),
            (("./picture.png",), 126, "Permission denied"), ((), 2, "takes COMMAND"),
            (("-m", SMALL, "true"), 2, "--model and --output together"),
            (("-m", "epd2in14", "-o", "out", "true"), 1, "no model 'epd2in14'"),
            (("-m", SMALL, "-o", "picture.png", "true"), 1, "picture.png: Not a directory"),
        ]:
            with self.subTest(words):
                result = self.start(EPAPERCTL, "run", *words)
                self.assertEqual(result.returncode, status)
                self.assertIn(cause, result.stderr)


class Adopt(StartCase):
    def test_lasts_until_undone(self):
        folder = self.closed_venv()
        before = sorted(folder.rglob("*"))
        (self.folder / "frames/0").mkdir(parents=True)
        self.env.update(EPAPER_MODEL="gdey0213b74", EPAPER_OUTPUT="frames/0")

        for _ in range(2):
            self.succeed(EPAPERCTL, "adopt", folder)
        self.succeed(folder / "bin/python", "-I", "-B", *DRAW)
        self.assert_frames(self.frames(), self.picture)

        self.succeed(EPAPERCTL, "adopt", "--undo", folder)
        self.assertEqual(sorted(folder.rglob("*")), before)
        self.assertIn("No module named 'RPi'", self.start(folder / "bin/python", *DRAW).stderr)

    def test_keeps_its_options_unless_run_gives_others(self):
        folder = self.closed_venv()
        self.succeed(EPAPERCTL, "adopt", "--exact", "--device", "spi1.0", folder)
        show = (folder / "bin/python", "-c",
                "from os import environ as e; print(e['EPAPER_EXACT'], e['EPAPER_DEVICE'])")
        self.assertEqual(self.succeed(*show), "1 spi1.0\n")
        self.assertEqual(self.succeed(EPAPERCTL, "run", "-d", "spi0.1", *show), " spi0.1\n")

    def test_venv_outlives_the_hook(self):
        folder, prefix = self.closed_venv(), self.folder / "prefix"
        (prefix / "bin").mkdir(parents=True)
        shutil.copytree(os.environ["PYTHONPATH"], prefix / "share/epaper/python")
        self.succeed(shutil.copy(EPAPERCTL, prefix / "bin"), "adopt", folder)
        shutil.rmtree(prefix)
        self.succeed(folder / "bin/python", "-c", "pass")

    def test_refuses_what_is_no_venv(self):
        result = self.start(EPAPERCTL, "adopt", self.folder)
        self.assertEqual(result.returncode, 1)
        self.assertRegex(result.stderr, r"\Aepaperctl: .* is no venv; name the folder.*\n\Z")
