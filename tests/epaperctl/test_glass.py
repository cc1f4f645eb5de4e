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


class Text(Case):
    def page(self, *words, data=b"", model="gdey042t81", mode="L"):
        return decode(self.ctl("text", "-m", model, "-o", "-", *words, data=data), mode)

    def box(self, *words, **options):
        return ImageOps.invert(self.page(*words, **options)).getbbox()

    def test_sized_to_fit_and_wrapped(self):
        left, top, right, bottom = self.box("Hello")
        self.assertTrue(5 < left < 40 and 360 < right < 395 and bottom - top < 130)
        left, top, right, bottom = self.box("The quick brown fox jumps over the lazy dog. " * 9)
        self.assertTrue(5 < left and right < 395 and 5 < top < 45 and 255 < bottom < 295)
        self.assertLess(self.box("W" * 500)[2], 395)

    def test_size_alignment_and_turn(self):
        left, top, right, bottom = self.box("--size", "40", "--align", "left", "H")
        self.assertTrue(left < 20 and 28 <= bottom - top <= 31)
        self.assertGreater(self.box("--size", "40", "--align", "right", "H")[0], 350)
        self.same(self.page("-r", "90", "Hi", model="gdey0154d67"),
                  self.page("Hi", model="gdey0154d67").rotate(-90))
        self.warned("cut off", "text", *P441, "-o", "-", "--size", "200", "one two three")

    def test_standard_input(self):
        self.same(self.page(data="\ufeffGrüße\r\n21 °C\r\n".encode()), self.page("Grüße\n21", "°C"))
        self.refused("not UTF-8", "text", *P441, "-o", "-", data=b"Gr\xfc\xdfe")
        self.refused("empty", "text", *P441, "-o", "-", data=b"\n")

    def test_no_markup(self):
        def width(text):
            left, _, right, _ = self.box("--size", "12", "--", text)
            return right - left

        font = ImageFont.truetype("DejaVuSans.ttf", 12)
        for text in "<b>x</b> &amp;", "%s%n%999d", r"a\nb\tc", "--help":
            self.assertAlmostEqual(width(text), font.getlength(text), delta=10)

    def test_hebrew_runs_from_the_right(self):
        self.same(self.page("אב"), self.page("\u202dבא"))

    def test_inks_and_grays(self):
        self.assertEqual(colors(self.page("Hi")), {0, 255})
        self.assertEqual(colors(self.page("--ink", "red", "--background", "yellow", "Hi",
                                          model="epd2in13g", mode="RGB")), {RED, YELLOW})
        self.same(self.page("--background", "black", "Hi"), ImageOps.invert(self.page("Hi")))
        self.assertEqual(colors(self.page("So", model="it8951-6in")), set(range(0, 256, 17)))
        self.refused("inks: black, white", "text", *P441, "-o", "-", "--ink", "red", "Hi")

    def test_fonts(self):
        serif = ImageFont.truetype("DejaVuSerif.ttf").path
        self.same(self.page("-f", "DejaVu Serif", "Hi"), self.page("-f", serif, "Hi"))
        self.assertNotEqual(self.page("-f", "serif", "Hi"), self.page("Hi"))
        self.warned("no font 'Nonesuch'", "text", *P441, "-o", "-", "-f", "Nonesuch", "Hi")
        self.warned("U.10FFFD", "text", *P441, "-o", "-", "\U0010fffd")
        self.refused("not a scalable font", "text", *P441, "-o", "-", "-f", "absent.ttf", "Hi")
