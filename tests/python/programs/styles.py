# SPDX-License-Identifier: GPL-2.0-only
"""Programs in the styles of the applications. The host's tests and the guest's both run them.

usage: styles.py STYLE PICTURE
       styles.py -
"""

import importlib
import importlib.util
import inspect
import sys
from pathlib import Path

from PIL import Image, ImageChops

LIB = Path(__file__).with_name("lib")
sys.path += [str(LIB), str(LIB / "waveshare_epd")]


def appended(image):
    """The basic calls on a copy that is appended to sys.path, with an image on its side."""
    from waveshare_epd import epd2in13
    epd = epd2in13.EPD()
    epd.init(epd.FULL_UPDATE)
    epd.display(epd.getbuffer(image.rotate(-90, expand=True)))
    epd.sleep()
    epd2in13.epdconfig.module_exit(cleanup=True)


def bundled(image):
    """A copy in a package of the program's own, which sends every frame twice."""
    epd = importlib.import_module("lib.waveshare_epd.epd2in13").EPD()
    epd.init(epd.PART_UPDATE if hasattr(epd, "PART_UPDATE") else None)
    for _ in range(2):
        epd.displayPartial(epd.getbuffer(image))


def by_hand(image):
    """A module that is loaded by its path under another name, and a buffer with no getbuffer."""
    spec = importlib.util.spec_from_file_location("waveshare_epd.screen",
                                                  LIB / "waveshare_epd/epd2in13.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    module.EPD().display_fast(list(image.convert("1").tobytes()))


def windows(image):
    from waveshare_epd import epd2in7
    epd = epd2in7.EPD()
    for window in ((0, 0, 176, 100), (0, 100, 85, 264), (90, 100, 176, 264)):
        epd.display_Partial(epd.getbuffer(image), *window)


def grays(image):
    from waveshare_epd import epd2in7
    epd = epd2in7.EPD()
    epd.Init_4Gray()
    vendors_grays = image.convert("L").point(lambda gray: {85: 128, 170: 192}.get(gray, gray))
    epd.display_4Gray(epd.getbuffer_4Gray(vendors_grays))


def planes(image):
    """Counts the arguments of display() to learn that there is red."""
    from waveshare_epd import epd2in13b
    epd = epd2in13b.EPD()
    red, green, _ = image.convert("RGB").split()
    images = [red, ImageChops.invert(ImageChops.subtract(red, green))]
    epd.init()
    epd.display(*map(epd.getbuffer, images[:len(inspect.getfullargspec(epd.display).args) - 1]))


def clears_first(image):
    from waveshare_epd import epd2in13g
    epd = epd2in13g.EPD()
    epd.Init()
    epd.Clear()
    epd.display(epd.getbuffer(image))
    epd.sleep()


def only_clears(image):
    from waveshare_epd import epd2in13g
    epd2in13g.EPD().Clear()


def inky(image, border=None):
    from inky.auto import auto
    board = auto()
    if border is not None:
        board.set_border(border)
    if image.width != board.width:
        image = image.rotate(90, expand=True)
    board.set_image(image.convert("RGB"))
    board.show()


def inky_in_white(image):
    inky(image, border=0)


def inky_in_red(image):
    inky(image, border=2)


def it8951(image):
    from IT8951.display import DU, GC16, AutoEPDDisplay
    display = AutoEPDDisplay(vcom=-1.5)
    display.frame_buf.paste(image)
    display.frame_buf.paste(0, (8, 4, 24, 12))
    display.draw_full(GC16)
    display.update(image.convert("L").crop((8, 4, 24, 12)).tobytes(), (8, 4), (16, 8), DU)
    display.epd.spi.__del__()


def library(image):
    import epaper
    epaper.Panel().show(image)


def settings(image):
    import epaper
    panel = epaper.Panel()
    assert (panel.size, panel.inks) == (image.size, ("black", "white"))
    panel.set("clean_after", panel.settings()["clean_after"] + 2)
    panel.refresh()


def converse():
    """Answer each line of "STYLE PICTURE", as a start of Python is slow in the guest."""
    for line in sys.stdin:
        style, path = line.split()
        try:
            globals()[style](Image.open(path))
            print("done", flush=True)
        except RuntimeError as error:
            print(error, flush=True)


if sys.argv[1] == "-":
    converse()
else:
    globals()[sys.argv[1]](Image.open(sys.argv[2]))
