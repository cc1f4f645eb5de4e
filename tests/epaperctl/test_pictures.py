# SPDX-License-Identifier: GPL-2.0-only
"""Pictures as people have them, and what scaling and dithering make of them."""

from pathlib import Path

from PIL import Image, ImageChops, ImageOps, ImageStat

from support import (Case, GRAY, GRAY_ALPHA, P441, PALETTE, RGB, RGBA, chunk, encode, noise,
                     png_file, raw_png)

SHARP = (*P441, "--dither", "none")
FOUR_GRAYS = "--model", "tc2-e97-320", "--depth", "2", "--dither", "none", "--scale", "center"


def centered(image, size):
    page = Image.new("L", size, 255)
    page.paste(image, ((size[0] - image.width) // 2, (size[1] - image.height) // 2))
    return page


def mean(image):
    return ImageStat.Stat(image).mean[0]


class Png(Case):
    def check(self, depth, color, samples, extra=b"", size=(21, 13)):
        """samples holds the pixel to store for black, dark gray, light gray and white."""
        image = noise(*size, len(samples))
        rows = [[samples[image.getpixel((x, y)) * (len(samples) - 1) // 255]
                 for x in range(image.width)] for y in range(image.height)]
        for interlaced in False, True:
            with self.subTest(depth=depth, interlaced=interlaced):
                png = raw_png(rows, depth, color, interlaced, extra)
                self.same(self.render(png, *FOUR_GRAYS), centered(image, (1200, 825)))

    def test_gray(self):
        self.check(1, GRAY, [(0,), (1,)])
        for depth in 2, 4, 8:
            self.check(depth, GRAY, [((2 ** depth - 1) // 3 * level,) for level in range(4)])

    def test_16_bits(self):
        grays = 0x00ff, 0x55ff, 0xaa00, 0xff00
        self.check(16, GRAY, [(gray,) for gray in grays])
        self.check(16, RGB, [(gray,) * 3 for gray in grays])
        self.check(16, RGBA, [(0, 0, 0, 0xffff - gray) for gray in grays])

    def test_color(self):
        self.check(8, RGB, [(0, 0, 255), (255, 0, 0), (0, 255, 0), (255, 255, 0)])

    def test_palette(self):
        palette = chunk(b"PLTE", bytes.fromhex("ffffff 000000 aaaaaa ff0000"))
        for depth in 2, 8:
            self.check(depth, PALETTE, [(1,), (3,), (2,), (0,)], palette)

    def test_transparent_is_white(self):
        self.check(8, GRAY_ALPHA, [(0, 255), (0, 170), (85, 128), (0, 0)])
        self.check(8, RGBA, [(0, 0, 0, 255), (255, 0, 0, 255), (0, 0, 0, 85), (9, 9, 9, 0)])
        self.check(8, PALETTE, [(3,), (2,), (1,), (0,)],
                   chunk(b"PLTE", bytes(12)) + chunk(b"tRNS", bytes([0, 85, 170])))
        self.check(8, GRAY, [(0,), (7,)], chunk(b"tRNS", b"\0\7"))

    def test_interlaced_with_empty_passes(self):
        for size in (1, 9), (9, 1), (3, 3):
            self.check(8, GRAY, [(0,), (255,)], size=size)

    def test_broken_color_profile_is_no_error(self):
        self.check(8, GRAY, [(0,), (255,)], chunk(b"iCCP", b"name\0\0junk"))


class Jpeg(Case):
    def test_kinds(self):
        image = noise(400, 300, block=20)
        for mode in "L", "RGB", "CMYK":
            for progressive in False, True:
                with self.subTest(mode=mode, progressive=progressive):
                    jpeg = encode(image.convert(mode), "JPEG", progressive=progressive)
                    self.same(self.render(jpeg, *SHARP), image)

    def test_cmyk_inks(self):
        for inks, gray in ((0, 0, 0, 170), 85), ((255, 0, 0, 0), 179), ((0, 255, 0, 128), 52):
            with self.subTest(inks):
                jpeg = encode(Image.new("CMYK", (400, 300), inks), "JPEG")
                self.assertAlmostEqual(mean(self.render(jpeg)), gray, delta=3)

    def test_cmyk_without_adobes_marker(self):
        image = noise(400, 300, block=20)
        jpeg = encode(ImageChops.invert(image.convert("CMYK")), "JPEG")
        self.same(self.render(jpeg.replace(b"Adobe", b"Other"), *SHARP), image)

    def test_large_one_is_shrunk_unless_centered(self):
        jpeg = encode(noise(3200, 2400, block=160), "JPEG")
        self.same(self.render(jpeg, *SHARP), noise(3200, 2400, block=160).resize((400, 300), 0))
        self.same(self.render(jpeg, *SHARP, "-s", "center"),
                  noise(3200, 2400, block=160).crop((1400, 1050, 1800, 1350)))

    def test_stray_bytes_in_the_picture_are_warned_of(self):
        jpeg = encode(noise(400, 300, block=20), "JPEG")
        result = self.start("convert", "-", "out.png", data=jpeg[:-2] + b"x" * 40 + jpeg[-2:])
        self.assertEqual(result.returncode, 0)
        self.assertRegex(result.stderr, rb"\Aepaperctl: .*may be damaged\n\Z")

    def test_bytes_after_the_end_are_no_error(self):
        image = noise(400, 300, block=20)
        self.same(self.render(encode(image, "JPEG") + b"a video", *SHARP), image)


class Exif(Case):
    def test_every_orientation(self):
        for orientation in range(1, 9):
            image = noise(*((400, 300) if orientation < 5 else (300, 400)), block=20)
            exif = image.getexif()
            exif[0x010f], exif[0x0112] = "maker", orientation
            exif.endian = "<>"[orientation % 2]
            image.info["exif"] = exif.tobytes()
            for kind in "JPEG", "PNG":
                with self.subTest(orientation=orientation, kind=kind):
                    self.same(self.render(encode(image, kind, exif=exif), "--dither", "none"),
                              ImageOps.exif_transpose(image))

    def test_turned_before_it_is_fitted(self):
        exif = Image.Exif()
        exif[0x0112] = 6
        jpeg = encode(Image.new("L", (600, 200)), "JPEG", exif=exif)
        self.same(self.render(jpeg, *SHARP), centered(Image.new("L", (100, 300)), (400, 300)))

    def test_damage_is_ignored(self):
        image = noise(400, 300, block=20)
        for tiff in ("4d4d", "4d4d002a ffffffff", "4d4d002a 00000008 ffff 0112 0003",
                     "4d4d002a 00000008 0001 0112 0003 00000001 0009 0000"):
            with self.subTest(tiff):
                jpeg = encode(image, "JPEG", exif=b"Exif\0\0" + bytes.fromhex(tiff))
                self.same(self.render(jpeg, *SHARP), image)


class Names(Case):
    def test_content_tells_the_kind(self):
        image = noise(400, 300, block=20)
        for name, data in (("a.jpg", encode(image)), ("B.PNG", encode(image, "JPEG")),
                           ("c.png", self.to_epd(encode(image))), ("d.epd", encode(image))):
            with self.subTest(name):
                Path(name).write_bytes(data)
                self.ctl("convert", "--dither=none", name, "OUT.EPD")
                self.ctl("convert", "OUT.EPD", "OUT.PNG")
                self.assertEqual(Path("OUT.EPD").stat().st_size, 15016)
                with Image.open("OUT.PNG") as result:
                    self.same(result, image)


class Scaling(Case):
    def test_fit_fill_and_center(self):
        image = noise(200, 50, block=10)
        png = encode(image)
        self.same(self.render(png, *P441), centered(image.resize((400, 100), 0), (400, 300)))
        self.same(self.render(png, *P441, "--scale", "center"), centered(image, (400, 300)))
        self.same(self.render(png, *P441, "--scale", "fill"),
                  image.resize((1200, 300), 0).crop((400, 0, 800, 300)))

    def test_fine_lines_become_an_even_gray(self):
        lines = Image.frombytes("L", (1480, 1110), b"\0\xff" * (740 * 1110))
        glass = self.render(encode(lines), *P441, "--dither", "ordered")
        self.assertEqual(glass.crop((8, 0, 392, 296)).reduce(8).getextrema(), (128, 128))

    def test_extreme_shapes(self):
        for width, height, black in (1, 1, 300 * 300), (1000000, 1, 400), (1, 50000, 300):
            with self.subTest(width=width, height=height):
                png = png_file(width, height, 8, GRAY, bytes((width + 1) * height))
                self.assertEqual(self.render(png, *P441).histogram()[0], black)
                self.assertEqual(mean(self.render(png, *P441, "--scale", "fill")), 0)

    def test_108_megapixels(self):
        jpeg = encode(Image.new("L", (12000, 9000), 64), "JPEG")
        self.assertAlmostEqual(mean(self.render(jpeg, *P441)), 64, delta=2)


class Dithering(Case):
    def test_tones_are_kept(self):
        for how in "diffusion", "ordered":
            for gray in 10, 100, 245:
                with self.subTest(how=how, gray=gray):
                    glass = self.render(encode(Image.new("L", (400, 300), gray)), "--dither", how)
                    self.assertAlmostEqual(mean(glass), gray, delta=2.5)

    def test_four_levels_mix_only_neighbors(self):
        glass = self.render(encode(Image.new("L", (1200, 825), 110)))
        self.assertEqual(glass.getextrema(), (85, 170))
        self.assertAlmostEqual(mean(glass), 110, delta=1)

    def test_thin_gray_lines_keep_their_ink(self):
        for box in (200, 50, 201, 250), (100, 150, 300, 151):
            image = Image.new("L", (400, 300), 255)
            image.paste(192, box)
            self.assertAlmostEqual(self.render(encode(image), "--dither", "diffusion")
                                   .histogram()[0], 50, delta=2)

    def test_margins_stay_clean(self):
        glass = self.render(encode(Image.new("L", (100, 300), 120)), *P441)
        self.assertEqual(ImageOps.invert(glass).getbbox(), (150, 0, 250, 300))

    def test_ordered_keeps_a_change_in_its_place(self):
        image = Image.new("L", (400, 300), 100)
        before = self.render(encode(image), "--dither", "ordered")
        image.paste(200, (8, 8, 16, 16))
        after = self.render(encode(image), "--dither", "ordered")
        self.same(after.crop((0, 16, 400, 300)), before.crop((0, 16, 400, 300)))
        self.assertNotEqual(mean(after), mean(before))
