# SPDX-License-Identifier: GPL-2.0-only
"""usage: hook_costs.py EPAPERCTL"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

EPAPERCTL = sys.argv[1]
LIB = Path(__file__).resolve().parents[1] / "python/programs/lib"
RUNS = 41

# Prints the time of each frame, less that of the library's own getbuffer.
FRAMES = f"""
import sys, time
sys.path.append({str(LIB)!r})
from PIL import Image, ImageDraw
from waveshare_epd import epd2in13
epd = epd2in13.EPD()
for number in range({RUNS}):
    image = Image.new(sys.argv[1], (250, 122), "white")
    ImageDraw.Draw(image).text((10, 10), f"Frame {{number}}", "gray" if sys.argv[1] == "L" else 0)
    start = time.perf_counter()
    epd2in13.EPD.getbuffer.__wrapped__(epd, image)
    own = time.perf_counter() - start
    start = time.perf_counter()
    epd.displayPartial(epd.getbuffer(image))
    print(time.perf_counter() - start - own)
"""


def seconds(*command):
    start = time.perf_counter()
    subprocess.run(command, check=True)
    return time.perf_counter() - start


def report(what, times, target):
    print(f"{what:<48} {1000 * statistics.median(times):6.1f} {target:7}")


def main(folder):
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    os.environ.update(PYTHONPYCACHEPREFIX=f"{folder}/compiled", XDG_CACHE_HOME=folder)
    print(f"{f'The import hook adds, as the median of {RUNS}':<48} {'ms':>6} {'Target':>7}")

    for mode, what in (("1", "black and white"), ("L", "with gray to dither")):
        times = subprocess.check_output([EPAPERCTL, "run", "--model", "epd2in13_V4", "--output",
                                         f"{folder}/{mode}", sys.executable, "-c", FRAMES, mode])
        report(f'To a 2.13" frame, {what}', map(float, times.split()), 10)

    for source, what in (("pass", "an empty program"), ("import PIL.Image, numpy", "one with numpy")):
        program = sys.executable, "-c", source
        report(f"To the start of {what}",
               [seconds(EPAPERCTL, "run", *program) - seconds(*program) for _ in range(RUNS)], 30)
    print("A frame goes to a PNG file here, in place of the driver's buffer.")


with tempfile.TemporaryDirectory() as temporary:
    main(temporary)
