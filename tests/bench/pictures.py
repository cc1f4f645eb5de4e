# SPDX-License-Identifier: GPL-2.0-only
"""usage: pictures.py EPAPERCTL PHOTOS    Leaves its pictures in the current directory."""

import os
import resource
import subprocess
import sys
from pathlib import Path

import numpy as np
from PIL import Image

from seeing import NAMES, blur, ciede2000, lab, linear, load_photo, row

EPAPERCTL, PHOTOS = sys.argv[1], Path(sys.argv[2])
SIZE = 800, 480
RUNS = 5

# Black, white, yellow, red, blue and green. The inks are esp32-photoframe's measurements, and
# the inky library takes the mean of its own table and the primaries.
NOMINAL, INKS, INKY_TABLE = (
    np.frombuffer(bytes.fromhex(colors), np.uint8).reshape(-1, 3).astype(int) for colors in (
        "000000 ffffff ffff00 ff0000 0000ff 00ff00",
        "020202 bec8c8 cdca00 871300 05409e 27663c",
        "000000 a1a4a5 d0be47 9c484b 3d3b5e 3a5b46"))

# Prints its own CPU time, which leaves out starting Python and importing Pillow.
PILLOW = f"""
import sys, time
from PIL import Image
palette = Image.new("P", (1, 1))
palette.putpalette({NOMINAL.flatten().tolist()})
start = time.process_time()
image = Image.open("large.jpg")
if "draft" in sys.argv:
    image.draft("RGB", {SIZE})
image.resize({SIZE}).quantize(palette=palette)
print(time.process_time() - start)
"""


def error(photo, inks):
    painted = (linear(INKS) / linear(INKS[1]))[inks]
    return ciede2000(lab(blur(linear(photo))), lab(blur(painted))).mean()


def by_pillow(photo, colors):
    palette = Image.new("P", (1, 1))
    palette.putpalette(colors.flatten().tolist() + colors[0].tolist() * (256 - len(colors)))
    inks = np.asarray(photo.quantize(palette=palette))
    return np.where(inks < len(colors), inks, 0)


def convert(source, target):
    return [EPAPERCTL, "convert", "--quiet", "--model", "epd7in3e", "--scale", "fill", source,
            target]


def by_epaperctl(photo, name):
    photo.save(f"{name}.png", compress_level=1)
    subprocess.run(convert(f"{name}.png", f"{name}-inks.png"), check=True)
    written = np.asarray(Image.open(f"{name}-inks.png").convert("RGB"))
    is_ink = (written[:, :, None] == NOMINAL).all(axis=-1)
    assert is_ink.any(axis=-1).all(), "epaperctl wrote a color that is no ink"
    return is_ink.argmax(axis=-1)


def compare_colors():
    row("Spectra 6, 800x480: CIEDE2000", "epaperctl", "Waveshare", "Pimoroni", "of the best")
    errors = {}
    for name in map(Path, NAMES):
        photo = load_photo(PHOTOS / name, SIZE)
        errors[name.stem] = [error(photo, inks) for inks in (
            by_epaperctl(photo, name.stem), by_pillow(photo, NOMINAL),
            by_pillow(photo, (NOMINAL + INKY_TABLE) // 2))]
    errors["mean (target: at most 0.40)"] = np.mean(list(errors.values()), axis=0)
    for name, (ours, *theirs) in errors.items():
        row(f"  {name}", *(f"{value:.2f}" for value in (ours, *theirs, ours / min(theirs))))


def children_seconds():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def cost(command):
    """CPU milliseconds and peak megabytes. A child of this process would inherit its peak."""
    before = children_seconds()
    result = subprocess.run(["/usr/bin/time", "-f", "%M", *command], check=True, text=True,
                            capture_output=True)
    seconds = float(result.stdout or children_seconds() - before)
    return 1000 * seconds, int(result.stderr) / 1024


def compare_costs():
    # The grain stands for a camera's, without which the file would be quick to decode.
    smooth = np.asarray(Image.open(PHOTOS / "motorcycle_left.png").resize((4000, 3000)))
    grain = np.random.default_rng(1).integers(-6, 7, (3000, 4000, 1), np.int16)
    Image.fromarray((smooth + grain).clip(0, 255).astype(np.uint8)).save("large.jpg", quality=90)

    # Few programs call draft(), with which Pillow too lets libjpeg shrink the picture.
    pillow = [sys.executable, "-c", PILLOW]
    commands = convert("large.jpg", "large.png"), pillow, [*pillow, "draft"]
    costs = np.min([[cost(command) for command in commands] for _ in range(RUNS)], axis=0)
    row(f"12-megapixel JPEG of {os.path.getsize('large.jpg') / 1e6:.1f} MB", "epaperctl", "Pillow",
        "ratio", "with draft")
    for label, ours, theirs, drafted in zip(
            ("CPU ms (target: at most 0.50)", "peak MB (target: under 1)"), *costs):
        row(f"  {label}", f"{ours:.0f}", f"{theirs:.0f}", f"{ours / theirs:.2f}", f"{drafted:.0f}")


compare_colors()
print()
compare_costs()
