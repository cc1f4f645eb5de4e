# SPDX-License-Identifier: GPL-2.0-only
"""The command line, and what must keep step with it. Nothing here reaches for a panel."""

import os
import re
import subprocess
from pathlib import Path

from support import Case, EPAPERCTL, SOURCE

COMMANDS = """list models setup status show text clear refresh wait get set apply console convert
              run adopt learn selftest trace help""".split()

# The long options that each release added. Those that take a value end in "=".
RELEASES = {
    "1.0.0": "device= json scale= dither= transition= model= depth= help version",
    "1.1.0": "rotate= brightness= saturation= palette= font= size= align= ink= background= "
             "output= preview check quiet",
    "1.2.0": "margin= shuffle purpose= vcom= buttons touch bus= lines= tree= root= user= dry-run "
             "reply= timeout= pixels exact undo",
}


def output(*command):
    return subprocess.run(command, check=True, text=True, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT).stdout


def settings():
    """The program's table, which a scenario holds against the driver's files."""
    source = (SOURCE / "panel/settings.c").read_text()
    return sorted(re.findall(r'^\t\{ "(\w+)",', source, re.M))


class Usage(Case):
    def test_help_and_version_work_everywhere(self):
        self.assertEqual(re.findall(r"^  (\w+) ", self.ctl("--help").decode(), re.M), COMMANDS)
        for command in COMMANDS:
            with self.subTest(command):
                self.assertIn(f"Usage: epaperctl {command} ", self.ctl(command, "--help").decode())
                self.assertEqual(self.ctl("help", command), self.ctl(command, "--help"))
                self.assertRegex(self.ctl(command, "--version"), rb"\Aepaperctl \S+\n\Z")

    def test_mistakes(self):
        for cause, words in [
            ("no command given", ""), ("no command 'shwo'", "shwo"),
            ("no option --fast", "show --fast"), ("--device needs a value", "list --device"),
            ("convert takes no --json", "convert --json a b"), ("takes IN OUT", "convert a"),
            ("takes IN OUT", "convert a b c d e"), ("takes no operand", "list all"),
            ("takes .on.off.", "console maybe"), ("--depth takes 1, 2 or 4", "convert --depth 3 a b"),
            ("--rotate takes auto, 0, 90", "show -r 45"), ("takes NAME VALUE", "set invert"),
            ("--brightness takes a number", "show --brightness nan"), ("together", "text -o a b"),
            ("--background takes black", "show --background 12345"), ("yellow", "clear pink"),
            ("--scale takes fit, fill or center", "convert -s zoom --dither x a b"),
        ]:
            with self.subTest(words):
                self.refused(cause, *words.split(), status=2)

    def test_options_after_another_program_are_its_own(self):
        self.refused("trace takes no --json", "trace", "--json", "ls", "--help", "--all", status=2)

    def test_operands_after_two_dashes(self):
        self.refused("--help: No such file", "convert", "--", "--help", "out.epd")

    def test_manual_has_every_command_option_and_setting(self):
        page = SOURCE / "epaperctl.1"
        self.assertEqual(output("groff", "-man", "-ww", "-z", page), "")
        text = output("groff", "-man", "-Tascii", "-P-cbou", page)
        for command in COMMANDS:
            self.assertRegex(text, rf"(?m)^ +{command}\b")
            for option in re.findall(r"--[\w-]+", self.ctl(command, "--help").decode()):
                self.assertRegex(text, rf"(?m)^ +(-\w, )?{option}\b")
        for setting in settings():
            self.assertRegex(text, rf"(?m)^ +{setting}\b")

    def test_conf_has_every_lasting_setting(self):
        named = re.findall(r"^#(\w+) = ", (SOURCE / "epaper.conf").read_text(), re.M)
        self.assertEqual(sorted({*named, "hold"}), settings())

    def test_install_and_uninstall(self):
        def files():
            return sorted(str(path) for path in Path("usr").rglob("*") if path.is_file())

        make = ("make", "-sC", SOURCE, f"O={os.path.dirname(EPAPERCTL)}", "PREFIX=/usr",
                f"DESTDIR={os.getcwd()}", "-o", EPAPERCTL)
        output(*make, "install")
        self.assertEqual(files(), ["usr/bin/epaperctl",
                                   "usr/share/bash-completion/completions/epaperctl",
                                   "usr/share/man/man1/epaperctl.1"])
        output(*make, "uninstall")
        self.assertEqual(files(), [])


class Abbreviations(Case):
    def check_meaning(self, word, option):
        """`help` refuses most options by their whole names, and obeys the others."""
        name, value = option.rstrip("="), ["x"] * option.endswith("=")
        short, whole = (self.start("help", f"--{spelling}", *value) for spelling in (word, name))
        self.assertEqual((short.returncode, short.stdout, short.stderr),
                         (whole.returncode, whole.stdout, whole.stderr))
        if name not in ("help", "version", "quiet"):
            self.assertEqual(short.stderr.decode(), f"epaperctl: help takes no --{name}\n")
        else:
            self.assertEqual(short.returncode, 0)

    def test_each_means_what_it_meant_in_every_release(self):
        options, taken = [], set()
        for added in RELEASES.values():
            options += added.split()
            for option in options:
                for length in range(1, len(option.rstrip("=")) + 1):
                    if sum(other.startswith(option[:length]) for other in options) == 1:
                        taken.add((option[:length], option))
        self.assertIn(("s", "scale="), taken)
        for word, option in sorted(taken):
            with self.subTest(word):
                self.check_meaning(word, option)

    def test_every_option_answers_to_its_whole_name(self):
        helps = b"".join(self.ctl("help", command) for command in COMMANDS).decode()
        for name in set(re.findall(r"(?m)^ +(?:-\w, )?--([\w-]+)", helps)):
            if name not in ("help", "version", "quiet"):
                with self.subTest(name):
                    self.refused(f"help takes no --{name}(?=\n)", "help", f"--{name}", "x",
                                 status=2)

    def test_values_and_mistakes(self):
        for cause, words in [
            ("--scale takes fit, fill or center, not 'a=b'", "show --s=a=b"),
            ("--scale takes fit, fill or center, not ''", "show --sc="),
            ("--d is short for several options: device, dither, dry-run, depth", "show --d=1"),
            ("--json takes no value", "list --js=1"), ("no option --=", "list --="),
            ("no option --scales", "show --scales fit"), ("--s needs a value", "show --s"),
            ("no option -x", "list -x"), ("-qd needs a value", "list -qd"),
        ]:
            with self.subTest(words):
                self.refused(cause, *words.split(), status=2)


class Completion(Case):
    def complete(self, line):
        script = ('. "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _epaperctl "$1"; '
                  'echo "${COMPREPLY[@]}"')
        return output("bash", "-c", script, SOURCE / "epaperctl.bash", EPAPERCTL,
                      *line.split(" ")).split()

    def test_words(self):
        Path("photo.jpg").touch()
        self.assertEqual(self.complete(""), COMMANDS)
        self.assertEqual(sorted(self.complete("set ")), settings())
        for line, words in [
            ("-d spi0.0 con", "console convert"), ("--device = spi0.0 console o", "on off"),
            ("show --d", "--device --dither --depth"), ("show --scale = f", "fit fill"),
            ("show -s fill ph", "photo.jpg"), ("convert -m tc2-e1", "tc2-e133-320"),
            ("set gray_levels ", "2 4 16"), ("get stats/e", "stats/errors"), ("wait ", ""),
            ("set at_shutdown ", "keep white"), ("set console_invert ", "0 1"),
            ("set border bl", "black blue"), ("get available_b", "available_borders"),
            ("clear y", "yellow"), ("show -t quality-f", "quality-fast"), ("text --align r", "right"),
            ("trace --p", "--pixels"), ("trace --pixels compge", "compgen"),
            ("trace -- cat -d ph", "photo.jpg"), ("trace cat --p", ""),
            ("run --ex", "--exact"), ("run python3 ph", "photo.jpg"), ("adopt ph", "photo.jpg"),
            ("learn ph", "photo.jpg"), ("learn --timeout 5 a.py ph", "photo.jpg"),
            ("setup --dry-run inky-e67", "inky-e673"), ("setup --dr", "--dry-run"),
            ("setup --purpose p", "pictures python"),
            ("get flash_p", "flash_pace_ms"), ("get stats/rec", "stats/recalls"),
        ]:
            with self.subTest(line):
                self.assertEqual(self.complete(line), words.split())

    def test_recipe_files(self):
        Path("tc2-e1-folder").mkdir()
        for name in "mine.recipe", "mine.png", "tc2-e1.recipe":
            Path(name).touch()
        for line, words in [
            ("convert --model mi", "mine.recipe"), ("text --model = ./mi", "./mine.recipe"),
            ("convert -m tc2-e1", "tc2-e133-320 tc2-e1.recipe tc2-e1-folder"),
            ("models mi", "mine.recipe"), ("run --model mi", ""),
        ]:
            with self.subTest(line):
                self.assertEqual(self.complete(line), words.split())

    def test_no_flag_swallows_the_next_word(self):
        helps = b"".join(self.ctl("help", command) for command in COMMANDS).decode()
        flags = set(re.findall(r"(?m)^ +(?:-\w, )?(--[\w-]+)  ", helps))
        self.assertIn("--shuffle", flags)
        for flag in flags:
            with self.subTest(flag):
                self.assertEqual(self.complete(f"{flag} clear y"), ["yellow"])
