# SPDX-License-Identifier: GPL-2.0-only
"""How different two pictures look, from a distance at which the dots blend."""

import numpy as np
from PIL import Image, ImageOps

NAMES = "astronaut.png coffee.png chelsea.png rocket.jpg motorcycle_left.png".split()
SIGMA = 2


def load_photo(path, size):
    """Every way is to get the same values, and only epaperctl would follow a profile."""
    photo = ImageOps.fit(Image.open(path).convert("RGB"), size, Image.LANCZOS)
    photo.info.pop("icc_profile", None)
    return photo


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


def row(label, *cells):
    print(f"{label:<34}" + "".join(f"{cell:>12}" for cell in cells))


# Two of the test pairs of Sharma, Wu and Dalal.
assert abs(ciede2000((50, 2.6772, -79.7751), (50, 0, -82.7485)) - 2.0425) < 1e-4
assert abs(ciede2000((50, 2.5, 0), (73, 25, -18)) - 27.1492) < 1e-4
