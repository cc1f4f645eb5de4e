# SPDX-License-Identifier: GPL-2.0-only
"""The same pixels give the same result in any format, and other formats get a way out."""

import struct

from PIL import Image, ImageOps, ImageStat

from support import Case, GRAY, P441, chunk, decode, encode, noise, png_file

SMALL = "--model", "epd2in13d", "--scale", "center"
COLOR = "--model", "epd2in13g", "--scale", "center"


def bmp_file(image, bits, rows, header=40, compression=0, table=b"", top_down=False, used=0):
    if header == 12:
        info = struct.pack("<IHHHH", header, *image.size, 1, bits)
    else:
        height = -image.height if top_down else image.height
        info = struct.pack("<IiiHHII", header, image.width, height, 1, bits, compression,
                           sum(map(len, rows))) + struct.pack("<8xI4x", used)
    # A longer header has the masks inside it.
    info = (info + table).ljust(header, b"\0") if compression == 3 else \
        info.ljust(header, b"\0") + table
    pixels = b"".join(rows if top_down else reversed(rows)) + b"\0\1" * (compression in (1, 2))
    start = 14 + len(info)
    return b"BM" + struct.pack("<III", start + len(pixels), 0, start) + info + pixels


class Formats(Case):
    def test_those_that_pillow_writes(self):
        channels = [noise(61, 40, 16).rotate(angle) for angle in (0, 90, 180)]
        color = Image.merge("RGB", channels).quantize(64).convert("RGB")
        for image in noise(61, 40).convert("1"), noise(61, 40, 16), color:
            for model in SMALL, COLOR:
                expected = self.render(encode(image), *model, mode="RGB")
                for kind in "BMP", "GIF", "WEBP", "PPM":
                    with self.subTest(kind=kind, mode=image.mode, model=model[1]):
                        data = encode(image, kind, lossless=True)
                        self.same(self.render(data, *model, mode="RGB"), expected)

    def test_bmp_headers_depths_and_rle(self):
        image = noise(24, 9)
        expected = self.render(encode(image), *SMALL)
        lines = [[bool(image.getpixel((x, y))) for x in range(24)] for y in range(9)]

        def rows(black, white, end=b""):
            return [b"".join(white if dot else black for dot in line) + end for line in lines]

        def table(bits, entry=4):
            return (bytes(entry) + b"\xff" * entry).ljust(entry << bits, b"\0")

        nibbles = [bytes(line[x] << 4 | line[x + 1] for x in range(0, 24, 2)) for line in lines]
        rgb, bytewise = rows(bytes(3), b"\xff" * 3), rows(b"\0", b"\1")
        opaque = rows(b"\0\0\0\xff", b"\xff" * 4)
        masks = struct.pack("<4I", 0xff0000, 0xff00, 0xff, 0xff000000)
        for name, data in {
            "OS/2": bmp_file(image, 8, bytewise, 12, table=table(8, 3)),
            "4 bits": bmp_file(image, 4, nibbles, table=table(4)),
            "16 bits": bmp_file(image, 16, rows(bytes(2), b"\xff\x7f")),
            "565": bmp_file(image, 16, rows(bytes(2), b"\xff\xff"), compression=3,
                            table=struct.pack("<3I", 0xf800, 0x7e0, 0x1f)),
            "565 with a palette": bmp_file(image, 16, rows(bytes(2), b"\xff\xff"), 40, 3,
                                           struct.pack("<3I", 0xf800, 0x7e0, 0x1f) + table(8),
                                           used=256),
            "long palette": bmp_file(image, 4, nibbles, table=table(8), used=256),
            "32 bits, no alpha": bmp_file(image, 32, rows(bytes(4), b"\xff\xff\xff\0")),
            "top down": bmp_file(image, 24, rgb, top_down=True),
            "V3": bmp_file(image, 32, opaque, 56, 3, masks),
            "V4": bmp_file(image, 8, bytewise, 108, table=table(8)),
            "V5": bmp_file(image, 32, opaque, 124, 3, masks),
            "RLE8": bmp_file(image, 8, rows(b"\1\0", b"\1\1", b"\0\0"), 40, 1, table(8)),
            "RLE4": bmp_file(image, 4, rows(b"\1\0", b"\1\x10", b"\0\0"), 40, 2, table(4)),
        }.items():
            with self.subTest(name):
                self.same(self.render(data, *SMALL), expected)

    def test_plain_and_deep_pnm(self):
        expected = self.render(encode(Image.frombytes("L", (2, 2), b"\0\xff\xff\0")), *SMALL)
        for data in (b"P1\n# a comment\n2 2\n1 0\n0 1\n", b"P2 2 2 15 0 15 15 0\n",
                     b"P3 2 2 1 0 0 0 1 1 1 1 1 1 0 0 0\n", b"P2 2 2 255 0 255 255 0",
                     b"P1 2 2 10\n01", b"P5 2 2 65535 \0\0\xff\xff\xff\xff\0\0"):
            with self.subTest(data):
                self.same(self.render(data, *SMALL), expected)

    def test_first_frame_of_an_animation(self):
        image = noise(40, 40)
        for kind in "GIF", "WEBP":
            data = encode(image, kind, lossless=True, save_all=True,
                          append_images=[ImageOps.invert(image)])
            self.same(self.render(data, *SMALL), self.render(encode(image), *SMALL))

    def test_gif_frame_that_is_smaller_than_its_canvas(self):
        image, expected = noise(40, 40).convert("P"), Image.new("L", (100, 80), 255)
        expected.paste(image, (30, 20))
        data = encode(image, "GIF").replace(struct.pack("<HH", 40, 40), struct.pack("<HH", 100, 80), 1)
        data = data.replace(b",\0\0\0\0\x28", b"," + struct.pack("<HHB", 30, 20, 40), 1)
        self.same(self.render(data, *SMALL), self.render(encode(expected), *SMALL))

    def test_webp_orientation(self):
        image, exif = noise(40, 20), Image.Exif()
        exif[0x0112] = 6
        self.same(self.render(encode(image, "WEBP", lossless=True, exif=exif), *SMALL),
                  self.render(encode(image.rotate(-90, expand=True)), *SMALL))

    def test_truncated(self):
        for kind in "BMP", "GIF", "WEBP", "PPM":
            data = encode(noise(200, 100, 16), kind, lossless=True)
            for length in 20, len(data) // 2, len(data) - 300:
                with self.subTest(kind=kind, length=length):
                    self.refused("truncated", "convert", *SMALL, "-", "-", data=data[:length])

    def test_others_are_named(self):
        for cause, data in [
            ("PDF.*pdftoppm", b"%PDF-1.4"), ("JPEG XL.*djxl", b"\xff\x0a\0"), ("PAM.*convert", b"P7\n"),
        ]:
            self.refused(cause, "convert", *SMALL, "-", "-", data=data)


class Flaws(Case):
    def test_only_the_end_marker_is_missing(self):
        image = noise(104, 212, block=4)
        for data, marker in ((encode(image), 12), (encode(image, "JPEG"), 2),
                             (encode(image, "JPEG", progressive=True), 2),
                             (encode(image, "GIF"), 1)):
            png = self.warned("end marker", "convert", *SMALL, "-", "-", data=data[:-marker])
            self.same(decode(png), self.render(data, *SMALL))

    def test_padding_after_a_gif_is_no_missing_marker(self):
        gif = encode(noise(40, 40), "GIF")
        self.same(self.render(gif + bytes(9), *SMALL), self.render(gif, *SMALL))

    def test_a_scan_is_missing(self):
        jpeg = encode(noise(64, 64), "JPEG", progressive=True)
        self.refused("truncated", "convert", *SMALL, "-", "-", data=jpeg[:jpeg.rindex(b"\xff\xc4")])

    def test_gamma(self):
        for gamma, gray in (100000, 136), (45455, 64):
            png = png_file(400, 300, 8, GRAY, (b"\0" + b"\x40" * 400) * 300,
                           extra=chunk(b"gAMA", struct.pack(">I", gamma)))
            self.assertAlmostEqual(ImageStat.Stat(self.render(png, *P441)).mean[0], gray, delta=2)

    def test_white_on_transparent(self):
        image = noise(104, 212, block=4)
        icon = Image.merge("LA", (Image.new("L", image.size, 255), image)).convert("RGBA")
        for data in encode(icon), encode(icon, "WEBP", lossless=True):
            self.warned("--background black", "convert", *SMALL, "-", "-", data=data)
            self.same(self.render(data, *SMALL, "--background", "black"), image)
