# SPDX-License-Identifier: GPL-2.0-only
"""HEIC, AVIF, TIFF and SVG, and the color profiles of every format."""

import base64
import os
import socket
import struct
import subprocess
from pathlib import Path

from PIL import Image, ImageChops, ImageCms, ImageStat

from support import Case, colors, encode, noise

CENTERED = "--scale", "center", "--rotate", "0"
GRAYS = "--model", "it8951-6in", *CENTERED
INKS = "--model", "epd7in3e"
RED, BLUE, WHITE = (255, 0, 0), (0, 0, 255), (255, 255, 255)
SRGB = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
# Under this profile, what a file calls red is blue.
SWAPPED = SRGB.replace(b"rXYZ", b"----").replace(b"bXYZ", b"rXYZ").replace(b"----", b"bXYZ")


def linear_gray_profile():
    """Its curve has no points, which means that the values are light itself."""
    curve, white = b"curv" + bytes(8), b"XYZ " + bytes(4) + SRGB[68:80]
    table = struct.pack(">I4sII4sII", 2, b"kTRC", 156, len(curve), b"wtpt", 168, len(white))
    rest = SRGB[4:16] + b"GRAY" + SRGB[20:128] + table + curve + white
    return struct.pack(">I", len(rest) + 4) + rest


def cmyk_profile():
    """Under it, cyan prints red and magenta blue. Paper is white, and any other mix black."""
    lab = {0b0000: (255, 128, 128), 0b1000: (138, 209, 198), 0b0100: (75, 196, 16)}
    corners = b"".join(bytes(lab.get(inks, (0, 128, 128))) for inks in range(16))
    matrix, straight = struct.pack(">I12xI12xI", *[1 << 16] * 3), bytes(range(256))
    lut = b"mft1" + bytes(4) + bytes([4, 3, 2, 0]) + matrix + 4 * straight + corners + 3 * straight
    table = struct.pack(">I4sII", 1, b"A2B0", 144, len(lut))
    rest = SRGB[4:12] + b"prtrCMYKLab " + SRGB[24:128] + table + lut
    return struct.pack(">I", len(rest) + 4) + rest


def save_as(image, kind, **options):
    if kind not in ("HEIC", "AVIF"):
        return encode(image, kind, lossless=True, **options)
    image.save("in.png", **options)
    command = ["heif-enc", "-q", "100", "in.png", "-o", "out"] if kind == "HEIC" else \
        ["avifenc", "--lossless", "in.png", "out"]
    subprocess.run(command, check=True, capture_output=True)
    return Path("out").read_bytes()


def svg(body, size='width="80" height="48"'):
    return (f'<svg xmlns="http://www.w3.org/2000/svg" xmlns:xi="http://www.w3.org/2001/XInclude" '
            f'xmlns:xlink="http://www.w3.org/1999/xlink" {size}>{body}</svg>').encode()


class Phones(Case):
    def test_same_pixels_as_a_png(self):
        image = noise(128, 64, block=16).convert("RGB")
        options = "--model", "epd7in5-v2", "--dither", "none", *CENTERED
        for kind in "HEIC", "AVIF", "TIFF":
            with self.subTest(kind):
                self.same(self.render(save_as(image, kind), *options),
                          self.render(encode(image), *options))

    def test_tiff_is_made_upright(self):
        image = noise(40, 20)
        for orientation, turn in (3, Image.ROTATE_180), (6, Image.ROTATE_270), (8, Image.ROTATE_90):
            data = encode(image, "TIFF", tiffinfo={0x0112: orientation})
            self.same(self.render(data, *GRAYS), self.render(encode(image.transpose(turn)), *GRAYS))

    def test_truncated(self):
        for kind in "HEIC", "AVIF", "TIFF":
            data = save_as(noise(128, 128, 16).convert("RGB"), kind)
            for length in 30, len(data) // 2:
                with self.subTest(kind=kind, length=length):
                    self.refused("truncated", "convert", *GRAYS, "-", "-", data=data[:length])

    def test_size_is_judged_before_decoding(self):
        image = noise(64, 64).convert("RGB")
        for kind in "HEIC", "AVIF":
            data = save_as(image, kind)
            at = data.index(b"ispe") + 8
            data = data[:at] + struct.pack(">II", 20000, 20000) + data[at + 8:]
            self.refused("20000x20000 is past the limit", "convert", *GRAYS, "-", "-", data=data)

        data = encode(image, "TIFF")
        for tag in 256, 257:
            at = data.index(struct.pack("<H", tag), 8) + 8
            data = data[:at] + struct.pack("<I", 20000) + data[at + 4:]
        self.refused("20000x20000 is past the limit", "convert", *GRAYS, "-", "-", data=data)
        self.refused("past the limit", "convert", *GRAYS, "-", "-",
                     data=svg("", 'width="20000" height="20000"'))

    def test_boxes_with_sizes_of_64_bits(self):
        data = struct.pack(">4xII", 20000, 20000)
        for kind, version in (b"ispe", b""), (b"ipco", b""), (b"iprp", b""), (b"meta", bytes(4)):
            data = struct.pack(">I4sQ", 1, kind, 16 + len(version + data)) + version + data
        self.refused("20000x20000 is past the limit", "convert", *GRAYS, "-", "-",
                     data=b"\0\0\0\x0cftypheic" + data)

    def test_missing_loader_is_named(self):
        Path("none").touch()
        image = noise(64, 64).convert("RGB")
        for package, data in (("heif-gdk-pixbuf", save_as(image, "HEIC")),
                              ("libavif-gdk-pixbuf", save_as(image, "AVIF")),
                              ("librsvg2-common", svg(""))):
            self.refused(f"install the package {package}", "convert", *GRAYS, "-", "-", data=data,
                         env={**os.environ, "GDK_PIXBUF_MODULE_FILE": "none"})


class Svg(Case):
    def test_drawn_at_the_size_of_the_glass(self):
        bar = svg('<rect x="10.1" width="0.3" height="48"/>')
        expected = Image.new("L", (800, 480), 255)
        expected.paste(0, (101, 0, 104, 480))
        for data in bar, b'<?xml version="1.0"?><!--' + b" " * 2000 + b"-->" + bar:
            self.same(self.render(data, "--model", "epd7in5-v2"), expected)

    def test_is_turned_as_any_picture_is(self):
        options = "--model", "epd7in5-v2", "--margin", "40"
        for width, height in (480, 800), (400, 720):
            image = Image.new("L", (width, height), 255)
            image.paste(0, (0, 0, width, height // 4))
            data = svg(f'<rect width="{width}" height="{height // 4}"/>',
                       f'width="{width}" height="{height}"')
            got, expected = (ImageChops.invert(self.render(file, *options)).getbbox()
                             for file in (data, encode(image)))
            for side, expected_side in zip(got, expected):
                self.assertAlmostEqual(side, expected_side, delta=1)

    def test_loads_nothing_but_its_own_data(self):
        def picture(link):
            return f'<image width="80" height="48" xlink:href="{link}"/>'

        black = encode(Image.new("L", (8, 8)))
        Path("black.png").write_bytes(black)
        Path("black.svg").write_bytes(svg('<rect id="all" width="80" height="48"/>'))
        Path("black.css").write_text("rect { fill: black !important }")
        paper = '<rect width="80" height="48" fill="white"/>'
        with socket.create_server(("127.0.0.1", 0)) as server:
            for body in (picture("black.png"), picture(Path("black.png").resolve().as_uri()),
                         picture(f"http://127.0.0.1:{server.getsockname()[1]}/black.png"),
                         '<use xlink:href="black.svg#all"/>',
                         '<xi:include href="black.svg"><xi:fallback/></xi:include>',
                         "<style>@import url(black.css);</style>"):
                Path("page.svg").write_bytes(svg(paper + body))
                self.ctl("convert", *INKS, "page.svg", "glass.png")
                with Image.open("glass.png") as glass:
                    self.assertEqual(colors(glass.convert("RGB")), {WHITE}, body)
            server.setblocking(False)
            self.assertRaises(BlockingIOError, server.accept)

        inside = picture("data:image/png;base64," + base64.b64encode(black).decode())
        self.assertEqual(self.render(svg(paper + inside), *INKS).getpixel((400, 240)), 0)

    def test_broken(self):
        self.refused("bad or truncated SVG", "convert", *INKS, "-", "-", data=svg("<rect/>")[:-9])


class Profiles(Case):
    def test_colors_are_converted(self):
        red = Image.new("RGB", (160, 96), RED)
        for kind in "PNG", "JPEG", "WEBP", "TIFF", "HEIC", "AVIF":
            for profile, ink in (SWAPPED, BLUE), (SRGB, RED):
                with self.subTest(kind=kind, ink=ink):
                    data = save_as(red, kind, icc_profile=profile)
                    glass = self.render(data, *INKS, "--dither", "none", mode="RGB")
                    self.assertEqual(colors(glass), {ink})

    def test_also_for_a_gray_panel(self):
        for kind in "PNG", "JPEG":
            for image, profile, gray in ((Image.new("RGB", (800, 600), RED), SWAPPED, 29),
                                         (Image.new("L", (800, 600), 64), linear_gray_profile(), 137)):
                glass = self.render(save_as(image, kind, icc_profile=profile), *GRAYS,
                                    "--dither", "diffusion")
                self.assertAlmostEqual(ImageStat.Stat(glass).mean[0], gray, delta=2)

    def test_cmyk_with_and_without_adobes_marker(self):
        inks = Image.frombytes("CMYK", (4, 1), bytes.fromhex("ff000000 00ff0000 00000000 000000ff"))
        seen = Image.frombytes("RGB", (4, 1), bytes([*RED, *BLUE, *WHITE, 0, 0, 0]))
        inks, seen = (image.resize((800, 480), Image.NEAREST) for image in (inks, seen))
        for marker, image in (b"Adobe", inks), (b"Other", ImageChops.invert(inks)):
            jpeg = encode(image, "JPEG", icc_profile=cmyk_profile()).replace(b"Adobe", marker)
            for model in "epd7in3e", "epd7in5-v2":
                with self.subTest(marker=marker, model=model):
                    options = "--model", model, "--dither", "none"
                    self.same(self.render(jpeg, *options, mode="RGB"),
                              self.render(encode(seen), *options, mode="RGB"))

    def test_background_is_not_converted(self):
        image = Image.new("RGBA", (800, 480))
        image.paste((*RED, 255), (0, 0, 400, 480))
        glass = self.render(encode(image, icc_profile=SWAPPED), *INKS, "--background", "red",
                            "--dither", "none", mode="RGB")
        self.assertEqual((glass.getpixel((9, 9)), glass.getpixel((700, 9))), (BLUE, RED))

    def test_srgb_and_broken_ones_change_nothing(self):
        image = Image.merge("RGB", [noise(96, 96, 16).rotate(angle) for angle in (0, 90, 180)])
        for profile in SRGB, SWAPPED[:200], linear_gray_profile():
            self.same(self.render(encode(image, "JPEG", icc_profile=profile), *INKS, mode="RGB"),
                      self.render(encode(image, "JPEG"), *INKS, mode="RGB"))
