# SPDX-License-Identifier: GPL-2.0-only
"""Fitting a picture to a panel: turning, the choice of dither, grays and inks."""

from pathlib import Path

from PIL import Image, ImageDraw, ImageFont, ImageOps, ImageStat

from support import Case, P441, colors, decode, encode, noise

BLACK, WHITE, RED, YELLOW, GREEN, BLUE, ORANGE = INKS = [
    (0, 0, 0), (255, 255, 255), (255, 0, 0), (255, 255, 0), (0, 255, 0), (0, 0, 255), (255, 128, 0)]
SMALL = "--model", "gdey0213b74"
SPECTRA = "--model", "epd4in0e"


def light(image):
    """The mean of each channel, in linear light."""
    table = [255 * ((value / 255 + 0.055) / 1.055) ** 2.4 for value in range(256)]
    return [sum(count * table[value] for value, count in enumerate(band.histogram())) /
            (image.width * image.height) for band in image.split()]


def rainbow(size):
    ramp = Image.linear_gradient("L")
    return Image.merge("HSV", (ramp.rotate(90), ramp.point(lambda v: min(255, 2 * v)),
                               ramp.point(lambda v: min(255, 511 - 2 * v)))).convert("RGB").resize(size)


def dashboard(size, ink=(150, 150, 150), paper=(245, 245, 245)):
    image = Image.new("RGB", size, paper)
    draw = ImageDraw.Draw(image)
    draw.text((4, 4), "updated 5 min", ink, ImageFont.truetype("DejaVuSans.ttf", 14))
    draw.rectangle((8, 40, 71, 103), (68, 115, 158))
    return image


class Turning(Case):
    def test_auto_turns_only_what_then_fits_exactly(self):
        image = noise(250, 122)
        self.same(self.render(encode(image), *SMALL), image.rotate(90, expand=True))
        self.assertEqual(ImageOps.invert(self.render(encode(noise(244, 122)), *SMALL)).getbbox(),
                         (0, 94, 122, 155))

    def test_angles_are_clockwise_and_follow_exif(self):
        for orientation in range(1, 9):
            image, exif = noise(200, 200), Image.Exif()
            exif[0x0112] = orientation
            image.info["exif"] = exif.tobytes()
            angle = 90 * (orientation % 3 + 1)
            self.same(self.render(encode(image, exif=exif), "-m", "gdey0154d67", "-r", str(angle)),
                      ImageOps.exif_transpose(image).rotate(-angle))

    def test_much_smaller_is_said(self):
        self.warned("from 250x122 to 122x60; --rotate", "convert", *SMALL, "-r", "0", "-", "-",
                    data=encode(noise(250, 122)))
        self.warned("from 2440x5000 to 122x250", "convert", *SMALL, "-", "-",
                    data=encode(Image.new("L", (2440, 5000)), "JPEG"))
        self.warned("from 2441x5001 to", "convert", *SMALL, "-", "-",
                    data=encode(Image.new("L", (2441, 5001)), "JPEG"))
        self.assertFalse(self.start("convert", *SMALL, "-", "-", data=encode(noise(200, 300))).stderr)

    def test_inky_is_in_landscape(self):
        self.assertEqual(self.render(encode(noise(6, 4)), "-m", "inky-e640").size, (600, 400))


class Grays(Case):
    def test_drawing_gets_crisp_text_and_keeps_its_bars(self):
        glass = self.render(encode(dashboard((122, 250))), *SMALL)
        solid = dashboard((122, 250), BLACK).convert("L").crop((0, 0, 122, 30))
        strokes = sum(solid.histogram()[:128])
        self.assertAlmostEqual(glass.crop((0, 0, 122, 30)).histogram()[0], strokes, delta=strokes / 3)
        self.assertAlmostEqual(ImageStat.Stat(glass.crop((16, 48, 64, 96))).mean[0], 106, delta=4)
        self.assertEqual(colors(glass.crop((0, 110, 122, 250))), {255})

    def test_dark_theme_is_plain(self):
        glass = self.render(encode(dashboard((122, 250), WHITE, (36, 36, 36))), *SMALL)
        self.assertEqual(colors(glass.crop((0, 110, 122, 250))), {0})
        self.assertGreater(glass.crop((0, 0, 122, 30)).histogram()[255], 150)

    def test_photograph_gets_diffusion_even_on_white(self):
        page = Image.new("L", (400, 300), 255)
        page.paste(Image.radial_gradient("L").resize((150, 150)), (100, 50))
        self.same(self.render(encode(page), *P441),
                  self.render(encode(page), *P441, "--dither", "diffusion"))

    def test_four_and_sixteen(self):
        ramp = encode(Image.linear_gradient("L"))
        for options, levels in ((("-m", "it8951-6in"), 16), (("-m", "epd4in2", "--depth", "2"), 4),
                                (("-m", "it8951-6in", "--depth", "1"), 2), (("-m", "epd4in2"), 2)):
            for how in "diffusion", "text":
                self.assertEqual(colors(self.render(ramp, *options, "--dither", how)),
                                 set(range(0, 256, 255 // (levels - 1))))
        self.refused("no gray at --depth 4", "convert", "-m", "epd4in2", "--depth", "4", "a", "b")


class Inks(Case):
    def flat(self, color, *options):
        return self.render(encode(Image.new("RGB", (4, 6), color)), *SPECTRA, *options, mode="RGB")

    def test_each_panel_gets_just_its_inks(self):
        for model, count in ("epd2in13b-v4", 3), ("epd2in13g", 4), ("epd4in0e", 6), ("epd5in65f", 7):
            glass = self.render(encode(rainbow((200, 200))), "-m", model, mode="RGB")
            self.assertEqual(colors(glass), set(INKS[:count]))

    def test_yellow_as_the_third_ink(self):
        picture = encode(rainbow((200, 200)))
        for model in "inky-phat-yellow", "epd1in54c", "epd2in13bc,yellow":
            for how in "diffusion", "text", "ordered", "none":
                glass = self.render(picture, "-m", model, "--dither", how, mode="RGB")
                self.assertEqual(colors(glass), {BLACK, WHITE, YELLOW}, (model, how))
        self.assertEqual(colors(self.render(picture, "-m", "epd2in13bc", mode="RGB")), set(INKS[:3]))
        self.refused("three inks", "convert", "-m", "epd2in13g,yellow", "a", "b")

    def test_yellow_in_preview_palette_and_text(self):
        model = "-m", "epd1in54c"
        picture = encode(Image.new("RGB", (4, 4), YELLOW))
        for palette, color in ([], (172, 128, 0)), (["--palette", "yellow=c0b010"], (192, 176, 16)):
            self.assertEqual(colors(self.render(picture, *model, "--preview", *palette, mode="RGB")),
                             {color})
        self.refused("no ink 'red'.* black, white, yellow", "convert", *model, "--palette",
                     "red=800000", "a", "b")
        page = self.ctl("text", *model, "-o", "-", "--ink", "yellow", "Hi")
        self.assertEqual(colors(decode(page, "RGB")), {WHITE, YELLOW})
        self.refused("inks: black, white, yellow", "text", *model, "-o", "-", "--ink", "red", "Hi")

    def test_nominal_colors_stay(self):
        image = Image.frombytes("P", (600, 448), noise(600, 448, 256).point(lambda v: v % 7).tobytes())
        image.putpalette([value for ink in INKS for value in ink])
        for how in "auto", "text", "ordered", "none":
            self.same(self.render(encode(image), "-m", "epd5in65f", "--dither", how, mode="RGB"),
                      image.convert("RGB"))

    def test_drawing_gets_colored_text_in_one_ink(self):
        for color, ink in ((211, 47, 47), RED), ((25, 118, 210), BLUE), ((150, 150, 150), BLACK):
            glass = self.render(encode(dashboard((400, 600), color)), *SPECTRA, mode="RGB")
            counts = {found: count for count, found in glass.crop((0, 0, 400, 30)).getcolors()}
            del counts[WHITE]
            self.assertGreater(counts[ink], max(150, 0.9 * sum(counts.values())))
            self.assertEqual(colors(glass.crop((0, 110, 400, 600))), {WHITE})

    def test_dither_overrules(self):
        hows = "none", "ordered", "diffusion"
        plain, *mixed = (self.flat((230, 130, 130), "--dither", how) for how in hows)
        self.assertEqual(len(colors(plain)), 1)
        self.assertNotEqual(*mixed)
        self.same(mixed[0].crop((0, 0, 64, 64)), mixed[0].crop((8, 8, 72, 72)))

    def test_mix_has_the_light_of_the_color(self):
        white = light(self.flat(WHITE, "--preview"))
        for color in (200, 160, 130), (140, 160, 190), (90, 90, 90), (70, 90, 50):
            wanted = light(Image.new("RGB", (1, 1), color))
            for got, full, value in zip(light(self.flat(color, "--preview")), white, wanted):
                self.assertAlmostEqual(got / full, value / 255, delta=0.02)

    def test_gray_picture_has_no_color(self):
        self.assertEqual(colors(self.flat((100, 100, 100))), {BLACK, WHITE})
        self.assertEqual(colors(self.flat((200, 60, 20), "--saturation", "0")), {BLACK, WHITE})

    def test_color_out_of_gamut_does_not_smear(self):
        image = Image.new("RGB", (400, 600), (250, 250, 251))
        image.paste((0, 250, 120), (0, 0, 400, 300))
        glass = self.render(encode(image), *SPECTRA, "--dither", "diffusion", mode="RGB")
        self.assertGreater(min(light(glass.crop((0, 303, 400, 310)))), 230)

    def test_brightness(self):
        self.assertAlmostEqual(light(self.flat((64,) * 3, "--brightness", "2"))[0], 55, delta=3)

    def test_own_palette(self):
        Path("mine").write_text("# measured\nRed = #A02030\nwhite = d0d0d0\n")
        for palette in "mine", "red=a02030,white=D0D0D0":
            self.assertEqual(colors(self.flat(RED, "--preview", "--palette", palette)),
                             {(160, 32, 48)})
        self.assertEqual(colors(self.flat((120, 0, 90), "--dither", "diffusion", "--palette",
                                          "black=000000,white=ffffff,blue=78005a")), {BLUE})
        for cause, palette in (("no ink 'orange'.*blue", "orange=ff8000"), ("RRGGBB", "red=1"),
                               ("lighter", "white=000000"), ("No such file", "absent")):
            self.refused(cause, "convert", *SPECTRA, "--palette", palette, "a", "b")
