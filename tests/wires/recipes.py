# SPDX-License-Identifier: GPL-2.0-only
"""The shipped recipes as cases for tests/guest/listening/cases.c."""

import lzma
import os
import random
import shutil
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from epaper.picture import Picture
from epaper.recipe.reader import read

from guest import TOP, TRACES, boot

RECIPES = {path.stem: path for path in sorted((TOP / "recipes").glob("*.recipe"))}
CHIPS = ["listening-ssd", "listening-uc", "listening-uc-two"]


def load(name):
    return read(RECIPES[name].read_text())


def trace_of(name):
    """The path of the vendor's trace of one whole refresh, or None."""
    paths = (TRACES / name / f"{vendor}-full.txt.xz" for vendor in ("waveshare", "pimoroni"))
    return next(filter(Path.exists, paths), None)


def noise(recipe, seed):
    to_ink = bytes(recipe.inks[code % len(recipe.inks)] for code in range(256))
    codes = random.Random(seed).randbytes(recipe.size.width * recipe.size.height)
    return Picture(recipe.size, codes.translate(to_ink))


def lay_case(name, folder):
    """A trace brings its own picture."""
    recipe, trace = load(name), trace_of(name)
    folder.mkdir(parents=True)
    if trace:
        shutil.copyfile(trace.with_name("first.png"), folder / "first.png")
        lines = lzma.decompress(trace.read_bytes()).decode().splitlines(keepends=True)
        (folder / "trace.txt").write_text(
            "dc-low\n" * recipe.dc_low + "".join(line for line in lines if line[:5] != "glass"))
    else:
        noise(recipe, 1).image().save(folder / "first.png", compress_level=1)
    if "flashless" in recipe.sections:
        noise(recipe, 2).image().save(folder / "before.png", compress_level=1)
        noise(recipe, 3).image().save(folder / "after.png", compress_level=1)


class Cases:
    """The cases, laid out in a layer for each core."""

    def __init__(self, names):
        self.work = tempfile.TemporaryDirectory()
        cores = min(os.cpu_count(), 4, len(names))
        self.layers = [Path(self.work.name, str(core)) for core in range(cores)]
        self.folders = {name: self.layers[index % len(self.layers)] / "cases" / name
                        for index, name in enumerate(names)}
        for name, folder in self.folders.items():
            lay_case(name, folder)

    def run(self, scenario, option=""):
        chips = [chip + option for chip in CHIPS]
        with ThreadPoolExecutor(len(self.layers)) as pool:
            return "".join(pool.map(lambda layer: boot(chips, [scenario], ["-f", layer]),
                                    self.layers))
