# SPDX-License-Identifier: GPL-2.0-only
"""usage: pictures.py EPAPERCTL PHOTOS    Leaves its pictures in the current directory."""

import os
import resource
import subprocess
import sys
from pathlib import Path

import numpy as np
from PIL import Image, ImageOps

EPAPERCTL, PHOTOS = sys.argv[1], Path(sys.argv[2])
NAMES = "astronaut.png coffee.png chelsea.png rocket.jpg motorcycle_left.png".split()
SIZE = 800, 480
SIGMA = 2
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


def linear(srgb):
    value = np.asarray(srgb) / 255
    return np.where(value <= 0.04045, value / 12.92, ((value + 0.055) / 1.055) ** 2.4)


def blur(light):
    reach = 4 * SIGMA
    weights = np.exp(-np.arange(-reach, reach + 1) ** 2 / (2 * SIGMA ** 2))
    for _ in "xy":
        padded = np.pad(light, ((reach, reach), (0, 0), (0, 0)), "symmetric")
        light = sum(weight * padded[at:at + len(light)] for at, weight in enumerate(weights))
        light = light.swapaxes(0, 1) / weights.sum()
    return light


def lab(light):
    to_xyz = np.array([[.4124, .3576, .1805], [.2126, .7152, .0722], [.0193, .1192, .9505]])
    xyz = light @ to_xyz.T / to_xyz.sum(axis=1)
    x, y, z = np.moveaxis(np.where(xyz > .008856, np.cbrt(xyz), 7.787 * xyz + 16 / 116), -1, 0)
    return 116 * y - 16, 500 * (x - y), 200 * (y - z)


def ciede2000(one, other):
    def vividness(chroma):
        return np.sqrt(chroma ** 7 / (chroma ** 7 + 25.0 ** 7))

    stretch = 1.5 - vividness((np.hypot(*one[1:]) + np.hypot(*other[1:])) / 2) / 2
    first, second = (stretch * a + 1j * b for _, a, b in (one, other))
    turn = np.angle(second * np.conj(first))
    hue = (np.angle(first) + turn / 2) % (2 * np.pi)
    chroma, offset = (abs(first) + abs(second)) / 2, ((one[0] + other[0]) / 2 - 50) ** 2
    by_hue = 1 + sum(weight * np.cos(times * hue + np.radians(shift)) for weight, times, shift in
                     ((-.17, 1, -30), (.24, 2, 0), (.32, 3, 6), (-.20, 4, -63)))

    dl = (other[0] - one[0]) / (1 + .015 * offset / np.sqrt(20 + offset))
    dc = (abs(second) - abs(first)) / (1 + .045 * chroma)
    dh = 2 * np.sqrt(abs(first * second)) * np.sin(turn / 2) / (1 + .015 * chroma * by_hue)
    blue = np.radians(60) * np.exp(-((np.degrees(hue) - 275) / 25) ** 2)
    return np.sqrt(dl ** 2 + dc ** 2 + dh ** 2 - 2 * vividness(chroma) * np.sin(blue) * dc * dh)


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


def row(label, *cells):
    print(f"{label:<34}" + "".join(f"{cell:>12}" for cell in cells))


def compare_colors():
    row("Spectra 6, 800x480: CIEDE2000", "epaperctl", "Waveshare", "Pimoroni", "of the best")
    errors = {}
    for name in map(Path, NAMES):
        photo = ImageOps.fit(Image.open(PHOTOS / name).convert("RGB"), SIZE, Image.LANCZOS)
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


# Two of the test pairs of Sharma, Wu and Dalal.
assert abs(ciede2000((50, 2.6772, -79.7751), (50, 0, -82.7485)) - 2.0425) < 1e-4
assert abs(ciede2000((50, 2.5, 0), (73, 25, -18)) - 27.1492) < 1e-4
compare_colors()
print()
compare_costs()
