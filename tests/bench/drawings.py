# SPDX-License-Identifier: GPL-2.0-only
"""
Measure the driver's `auto`, which is epaperctl's dither `text`, on every kind of glass.
Leaves a sheet for each in the current directory, with the vendors' way beside ours, and
the README's dashboard.png.

usage: drawings.py EPAPERCTL PHOTOS
"""

import subprocess
import sys
from pathlib import Path

import numpy as np
from PIL import Image, ImageFilter

from scenes import SCENES, SIZE, smooth, write
from seeing import NAMES, blur, ciede2000, lab, linear, load_photo, row

EPAPERCTL, PHOTOS = sys.argv[1], Path(sys.argv[2])
PRIMARIES = "black white red yellow lime blue #ff8000".split()

# A model, and its bits of gray or its inks.
GLASSES = {
    "black and white": ("epd7in5-v2", 1), "4 grays": ("epd7in5-v2", 2),
    "16 grays": ("it8951-6in", 4), "red": ("epd7in5b-v2", PRIMARIES[:3]),
    "yellow": ("inky-what-yellow", [*PRIMARIES[:2], "yellow"]),
    "red and yellow": ("epd7in3g", PRIMARIES[:4]), "Spectra 6": ("epd7in3e", PRIMARIES[:6]),
    "seven colors": ("epd7in3f", PRIMARIES),
}
DARK = "#e53935 #1976d2 #2e7d32 #7b1fa2 #795548 #00897b".split()
LIGHT = "#ff9800 #87ceeb #fff59d #f1c27d #9ccc65 #f8bbd0".split()
WORDS = "The quick brown fox jumps over\nthe lazy dog, 0123456789 times."


def convert(image, glass, dither="text"):
    """Return the glass in its measured inks."""
    model, inks = GLASSES[glass]
    image.save("in.png", compress_level=0)
    subprocess.run([EPAPERCTL, "convert", "--quiet", "--model", model, "--scale", "center",
                    "--rotate", "0", "--dither", dither, "--preview", "in.png", "out.png",
                    *(["--depth", str(inks)] if isinstance(inks, int) else [])], check=True)
    out = np.asarray(Image.open("out.png").convert("RGB"))
    top, left = (out.shape[0] - SIZE[1]) // 2, (out.shape[1] - SIZE[0]) // 2
    return out[top:top + SIZE[1], left:left + SIZE[0]]


def near(mask, distance):
    image = Image.fromarray(mask.astype(np.uint8))
    return np.asarray(image.filter(ImageFilter.MaxFilter(2 * distance + 1))) > 0


def inner():
    mask = np.zeros(SIZE[::-1], bool)
    mask[8:-8, 8:-8] = True
    return mask


def halo(glass, ground):
    def paint(shape):
        for radius in range(30, 140, 35):
            shape("ellipse", (200 - radius, 150 - radius, 200 + radius, 150 + radius),
                  outline="black", width=2)

    image = smooth(ground, paint)
    outline = (np.asarray(image) != image.getpixel((0, 0))).any(axis=-1)
    light = linear(convert(image, glass))
    close, far = near(outline, 4) & ~near(outline, 1), inner() & ~near(outline, 8)
    return ciede2000(lab(light[close].mean(axis=0)), lab(light[far].mean(axis=0)))


def page(ground, color):
    image = Image.new("RGB", SIZE, ground)
    write(image, (20, 20), WORDS, color)
    write(image, (20, 70), WORDS, color, face="DejaVuSans-Bold")
    return image


def codes(picture):
    return picture.astype(int) @ [1 << 16, 1 << 8, 1]


def text(glass, ground, color):
    """Return the shares of strokes that are kept, and of pixels near them with a third ink."""
    covered = np.asarray(page("black", "white"))[..., 0]
    ours = codes(convert(page(ground, color), glass))
    own = np.unique(codes(convert(Image.new("RGB", SIZE, color), glass))[inner()])
    sides = np.union1d(own, ours[140:-8, 8:-8])
    beside = ours[near(covered > 0, 2)]
    if isinstance(GLASSES[glass][1], int):
        third = (beside < sides.min()) | (beside > sides.max())
    else:
        third = ~np.isin(beside, sides)
    if color not in ("black", "white"):
        return 1, third.mean()

    # With grays, the rim of a stroke rightly takes on some of its ground.
    plain = codes(convert(page("white" if color == "black" else "black", color), glass))
    strokes = (plain == own[0]) & (covered > 0)
    return (ours[strokes] == own[0]).mean(), third.mean()


def photo_error(photo, glass, dither):
    black, white = (linear(convert(Image.new("RGB", SIZE, color), glass)[150, 200])
                    for color in PRIMARIES[:2])
    shown = convert(photo, glass, dither)
    if isinstance(GLASSES[glass][1], int):
        # Grays are mixed by their values, and not by their light.
        wanted, shown = (linear(blur(np.asarray(each, float)))
                         for each in (photo.convert("L").convert("RGB"), shown))
    else:
        wanted, shown = blur(linear(photo)), blur((linear(shown) - black) / (white - black))
    return ciede2000(lab(wanted), lab(shown.clip(0)))[inner()].mean()


def vendors_way(image, glass):
    """Their libraries leave it to Pillow, with the nominal colors."""
    inks = GLASSES[glass][1]
    if isinstance(inks, int):
        image = image.convert("L").convert("RGB")
        inks = [(255 * level // (2 ** inks - 1),) * 3 for level in range(2 ** inks)]
    palette = Image.new("P", (1, 1))
    palette.putpalette([value for ink in inks for value in Image.new("RGB", (1, 1), ink).tobytes()])
    return convert(image.quantize(palette=palette).convert("RGB"), glass, "none")


def main():
    photos = [load_photo(PHOTOS / name, SIZE) for name in NAMES]
    pairs = [*((ground, "white") for ground in DARK), *((ground, "black") for ground in LIGHT),
             *(("white", color) for color in DARK[:3])]
    row("The driver's auto, at its worst", "halo", "strokes %", "third ink %", "photo", "ordered")
    row("  target", "at most 4", "97", "under 1", "<= ordered", "")
    for glass in GLASSES:
        kept, third = zip(*(text(glass, *pair) for pair in pairs))
        errors = (np.mean([photo_error(photo, glass, dither) for photo in photos])
                  for dither in ("text", "ordered"))
        row(f"  {glass}", f"{max(halo(glass, ground) for ground in DARK + LIGHT):.1f}",
            f"{100 * min(kept):.1f}", f"{100 * max(third):.1f}", *(f"{e:.2f}" for e in errors))
        sheet = [np.hstack([np.asarray(image), convert(image, glass), vendors_way(image, glass)])
                 for image in [*(scene() for scene in SCENES), photos[3]]]
        Image.fromarray(np.vstack(sheet)).save(f"{glass.replace(' ', '-')}.png")
        if glass == "Spectra 6":
            Image.fromarray(sheet[0]).save("dashboard.png", optimize=True)


if __name__ == "__main__":
    main()
