# SPDX-License-Identifier: GPL-2.0-only
"""Outlines, labels and grids under the driver's `auto`, and pages that also hold a photo."""

import random

from PIL import Image, ImageChops, ImageDraw, ImageFilter, ImageFont, ImageStat

from support import Case, colors, encode

SIZE = 800, 480
SPECTRA = "--model", "epd7in3e"
MONO = "--model", "epd7in5-v2"
FOUR_GRAYS = *MONO, "--depth", "2"
BLACK, WHITE = (0, 0, 0), (255, 255, 255)
WORDS = "The quick brown fox jumps over the lazy dog, 0123456789."


def write(image, color, at=(20, 20), size=14):
    ImageDraw.Draw(image).text(at, WORDS, color, ImageFont.truetype("DejaVuSans.ttf", size))
    return image


def label(ground, color):
    return write(Image.new("RGB", SIZE, ground), color)


def covered(least):
    return label("black", "white").convert("L").point(lambda cover: 255 * (cover >= least))


def grown(mask, distance):
    return mask.filter(ImageFilter.MaxFilter(2 * distance + 1))


def under(mask, image):
    box = mask.getbbox()
    return [pixel for pixel, chosen in zip(image.crop(box).getdata(), mask.crop(box).getdata())
            if chosen]


def share(pixels, ink):
    return pixels.count(ink) / len(pixels)


def photo(width, height):
    """Soft shapes with a grain."""
    dice = random.Random(1)
    shapes = Image.frombytes("RGB", (12, 9), dice.randbytes(12 * 9 * 3))
    grain = Image.frombytes("L", (width, height), dice.randbytes(width * height))
    return Image.blend(shapes.resize((width, height), Image.BICUBIC), grain.convert("RGB"), 0.02)


class Edges(Case):
    def glass(self, image, *model):
        return self.render(encode(image), *model, "--dither", "text",
                           mode="RGB" if model == SPECTRA else "L")

    def test_color_is_the_same_up_to_its_outline(self):
        rings = Image.new("L", (3200, 1920))
        for radius in 300, 500, 700:
            ImageDraw.Draw(rings).ellipse((1600 - radius, 960 - radius, 1600 + radius, 960 + radius),
                                          outline=255, width=8)
        rings = rings.reduce(4)
        outline = rings.point(lambda cover: 255 * bool(cover))
        close = ImageChops.subtract(grown(outline, 4), grown(outline, 1))
        for ground in "#87ceeb", "#f1c27d", "#ff9800", "#2e7d32":
            image = Image.new("RGB", SIZE, ground)
            image.paste(BLACK, mask=rings)
            glass = self.glass(image, *SPECTRA)
            near, far = under(close, glass), list(glass.crop((8, 8, 136, 136)).getdata())
            for ink in set(near + far):
                self.assertAlmostEqual(share(near, ink), share(far, ink), delta=0.03, msg=ground)

    def test_text_on_a_color_is_whole_and_brings_no_third_ink(self):
        for ground, ink in (("#e53935", WHITE), ("#1976d2", WHITE), ("#ff9800", BLACK),
                            ("#fff59d", BLACK)):
            glass = self.glass(label(ground, ink), *SPECTRA)
            sides = colors(glass.crop((8, 100, 200, 200))) | {ink}
            self.assertGreater(share(under(covered(150), glass), ink), 0.97, ground)
            self.assertLessEqual(set(under(grown(covered(1), 2), glass)), sides, ground)

    def test_colored_label_has_one_ink(self):
        for ground, color, ink in (("white", "#2e7d32", (0, 255, 0)), ("white", "#008000", (0, 255, 0)),
                                   ("white", "#1976d2", (0, 0, 255)), ("#ffebee", "#b71c1c", (255, 0, 0))):
            glass = self.glass(label(ground, color), *SPECTRA)
            self.assertGreater(share(under(covered(150), glass), ink), 0.97, color)

    def test_green_label_is_black_where_there_is_no_green(self):
        glass = self.render(encode(label("white", "#2e7d32")), "--model", "epd7in3g", mode="RGB")
        self.assertEqual(colors(glass), {BLACK, WHITE})

    def test_pastel_box_stays(self):
        image = Image.new("RGB", SIZE, "white")
        for row, pastel in enumerate(("#e8f5e9", "#ffebee", "#e3f2fd")):
            image.paste(pastel, (40, 100 * row + 20, 400, 100 * row + 60))
        glass = self.glass(image, *SPECTRA)
        for row, ink in enumerate(((0, 255, 0), (255, 0, 0), (0, 0, 255))):
            self.assertIn(ink, colors(glass.crop((50, 100 * row + 30, 390, 100 * row + 50))))

    def test_pale_grid_is_lighter_than_a_curve(self):
        image = Image.new("RGB", SIZE, "white")
        image.paste("#e0e0e0", (0, 100, 800, 101))
        image.paste("#333333", (0, 200, 800, 201))
        for model in SPECTRA, MONO, FOUR_GRAYS:
            glass = self.glass(image, *model).convert("L")
            grid, curve = (ImageStat.Stat(glass.crop((16, y, 784, y + 1))).mean[0] for y in (100, 200))
            self.assertTrue(curve < 90 and 120 < grid < 200, (model, grid, curve))

    def test_no_gray_is_darker_than_the_text(self):
        for level in 85, 170:
            glass = self.glass(label("white", (level,) * 3), *FOUR_GRAYS)
            self.assertEqual(min(colors(glass)), level)

    def test_touching_boxes_get_no_outline(self):
        image = Image.new("L", SIZE, 255)
        image.paste(100, (101, 101, 301, 301))
        image.paste(180, (301, 101, 501, 301))
        self.assertEqual(colors(self.glass(image, *FOUR_GRAYS)), {85, 170, 255})


class Regions(Case):
    PHOTO = 21, 5, 421, 305

    def page(self):
        image = Image.new("RGB", SIZE, "white")
        image.paste(photo(400, 300), self.PHOTO)
        for y in range(320, 460, 24):
            write(image, "#444444", (20, y), 18)
        return image

    def test_photo_is_diffused_and_text_is_crisp(self):
        page = encode(self.page())
        for model, small, depth in (("epd7in3g", "epd4in2g", ()), ("epd7in5-v2", "epd4in2", ()),
                                    ("epd7in5-v2", "epd4in2", ("--depth", "2"))):
            with self.subTest(model=model, depth=depth):
                expected = self.render(page, "-m", model, *depth, "--dither", "text", mode="RGB")
                expected.paste(self.render(encode(photo(400, 300)), "-m", small, *depth, "--dither",
                                           "diffusion", mode="RGB"), self.PHOTO)
                self.same(self.render(page, "-m", model, *depth, mode="RGB"), expected)

    def test_large_photo_with_a_caption(self):
        image = Image.new("RGB", SIZE, "white")
        image.paste(photo(800, 400))
        data, caption = encode(write(image, "#444444", (20, 430), 24)), (0, 410, 800, 480)
        self.same(self.render(data, *MONO).crop(caption),
                  self.render(data, *MONO, "--dither", "text").crop(caption))

    def test_jpeg_leaves_no_specks_around_text(self):
        ink = self.page().convert("L").point(lambda gray: 255 * (gray < 255))
        glass = self.render(encode(self.page(), "JPEG", quality=85), *MONO)
        self.assertLess(under(ImageChops.invert(grown(ink, 1)), glass).count(0), 10)

    def test_photo_alone_is_diffused_all_over(self):
        image = photo(400, 480)
        image.paste("#202020", (0, 0, 400, 150))
        self.same(self.render(encode(image), *MONO),
                  self.render(encode(image), *MONO, "--dither", "diffusion"))

    def test_gradient_behind_text_is_no_photo(self):
        image = Image.new("RGB", SIZE, "white")
        image.paste(Image.linear_gradient("L").resize((500, 200)).point(lambda v: 128 + v // 3))
        for y in 90, 300, 330, 360, 390:
            write(image, "black", (20, y))
        self.same(self.render(encode(image), *MONO),
                  self.render(encode(image), *MONO, "--dither", "text"))

    def test_waveshares_four_grays_are_flat(self):
        def bars(grays):
            return Image.frombytes("L", (4, 1), bytes(grays)).resize(SIZE, Image.NEAREST)

        self.same(self.render(encode(bars([0, 0x80, 0xc0, 255])), *FOUR_GRAYS),
                  bars([0, 85, 170, 255]))


class Margin(Case):
    def test_sides_as_in_css_whichever_way_the_picture_is_turned(self):
        black = encode(Image.new("L", (50, 50)))
        for margin, box in (("20", (20, 20, 780, 460)), ("10,30", (30, 10, 770, 470)),
                            ("1 2 3 4", (4, 1, 798, 477)), ("0", (0, 0, 800, 480))):
            for turn in "0", "90":
                glass = self.render(black, *MONO, "-s", "fill", "-r", turn, "--margin", margin)
                self.assertEqual(ImageChops.invert(glass).getbbox(), box)

    def test_has_the_background_and_holds_for_text(self):
        glass = self.render(encode(Image.new("L", SIZE)), *SPECTRA, "--margin", "0,0,0,400",
                            "--background", "red", mode="RGB")
        self.assertEqual(colors(glass.crop((0, 0, 400, 480))), {(255, 0, 0)})

        self.ctl("text", *MONO, "-o", "text.png", "-r", "90", "--margin", "200,0,0,500", "Hello")
        with Image.open("text.png") as page:
            left, top, _, _ = ImageChops.invert(page).getbbox()
            self.assertTrue(page.size == SIZE and left > 500 and top > 200)

    def test_refused(self):
        for margin in "1,2,3", "1,2,3,4,5", "-4", "2px", "1.5", "":
            self.refused("one, two or four", "convert", *MONO, "--margin", margin, "-", "-", status=2)
        for margin in "240", "0,400", "9" * 30:
            self.refused("leaves nothing of the 800x480", "text", *MONO, "-o", "-", "--margin",
                         margin, "Hi")
