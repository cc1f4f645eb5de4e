# SPDX-License-Identifier: GPL-2.0-only
"""Bad input gets one line, and leaves the output as it was."""

import os
import resource
import signal
import struct
from pathlib import Path

from PIL import Image

from support import Case, GRAY, P441, encode, noise, png_file


class BadInput(Case):
    def bad(self, cause, data, options=P441, **how):
        Path("in").write_bytes(data)
        Path("out.epd").write_bytes(b"precious")
        self.refused(cause, "convert", *options, "in", "out.epd", **how)
        self.assertEqual(Path("out.epd").read_bytes(), b"precious")
        self.assertEqual(sorted(os.listdir()), ["in", "out.epd"])

    def test_truncated(self):
        image = noise(400, 300)
        for kind, data in (("png", encode(image)), ("jpeg", encode(image, "JPEG")),
                           ("progressive", encode(image, "JPEG", progressive=True)),
                           ("epd", self.to_epd(encode(image)))):
            for length in 1, 12, 30, len(data) // 2, len(data) - 20:
                with self.subTest(kind=kind, length=length):
                    self.bad("in: the file is truncated", data[:length])

    def test_damaged(self):
        png, jpeg = encode(noise(400, 300)), encode(noise(400, 300), "JPEG")
        self.bad("bad PNG file", png[:500] + bytes(20) + png[520:])
        self.bad("bad JPEG file", jpeg[:len(jpeg) // 2] + b"\xff\xd9")

    def test_jpeg_with_endless_scans(self):
        jpeg = encode(Image.new("L", (64, 64)), "JPEG", progressive=True)
        self.bad("scans", jpeg[:-2] + jpeg[jpeg.rindex(b"\xff\xda"):-2] * 300 + jpeg[-2:])

    def test_no_picture(self):
        self.bad("empty", b"")
        self.bad("not a PNG", b"<html>404 Not Found</html>")
        self.refused("No such file", "convert", "absent\n.png", "out.epd")
        self.refused("Is a directory", "convert", ".", "out.epd")
        self.refused("not a PNG", "convert", "/dev/zero", "out.epd")

    def test_past_the_limit(self):
        for size in (20000, 10001), (65536, 65536), (1000001, 1), (2 ** 31 - 1, 2 ** 31 - 1):
            with self.subTest(size):
                self.bad("limit of 200 megapixels", png_file(*size, 8, GRAY, b""))
        self.bad("bad PNG file", png_file(20000, 10000, 8, GRAY, b""))

        jpeg = encode(noise(8, 8), "JPEG")
        at = jpeg.index(b"\xff\xc0") + 5
        self.bad("60000x60000 is past", jpeg[:at] + struct.pack(">HH", 60000, 60000) + jpeg[at + 4:])

    def test_past_the_memory(self):
        def cap():
            # The sanitizers need all the address space, so this is the limit that can be set.
            resource.setrlimit(resource.RLIMIT_RSS, (512 << 20, 512 << 20))

        jpeg = encode(Image.new("RGB", (8, 8)), "JPEG", progressive=True)
        at = jpeg.index(b"\xff\xc2") + 5
        bmp = encode(noise(8, 8), "BMP")
        for data in (jpeg[:at] + struct.pack(">HH", 12240, 16320) + jpeg[at + 4:],
                     bmp[:18] + struct.pack("<II", 14000, 14000) + bmp[26:],
                     b"P5 14000 14000 255 " + bytes(9)):
            self.bad("MB of memory, and the limit here is 512 MB", data, preexec_fn=cap)

    def test_bad_epd(self):
        epd = self.to_epd(encode(noise(400, 300)))
        self.bad("is for the P441 panel, not for tc-p74-230", epd, ("-m", "tc-p74-230"))
        self.bad("longer than its header", epd + b"\0")
        self.bad("size of its panel", epd[:1] + b"\xff\xff" + epd[3:])
        for depth in 0, 2, 255:
            self.bad("depth", epd[:5] + bytes([depth]) + epd[6:])

    def test_model_with_no_epd_format(self):
        self.bad("only MpicoSys modules have .epd", encode(noise(400, 300)), ("-m", "gdey042t81"))

    def test_write_that_fails_halfway(self):
        def limit_files():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (5000, 5000))

        self.bad("out.epd: File too large", encode(noise(400, 300)), preexec_fn=limit_files)


class Output(Case):
    def test_cannot_be_written(self):
        png = encode(noise(400, 300))
        self.refused("must end in .epd or .png", "convert", "-", "out.jpg", data=png)
        self.refused("No such file", "convert", "-", "absent/out.epd", data=png)
        self.refused("Is a directory", "convert", "-", "./", data=png)
        self.assertEqual(os.listdir(), [])

    def test_link_and_mode_survive(self):
        png = encode(noise(400, 300))
        Path("real").write_bytes(png)
        os.chmod("real", 0o640)
        os.symlink("real", "link.epd")
        self.ctl("convert", "real", "link.epd")
        self.assertTrue(os.path.islink("link.epd"))
        self.assertEqual(Path("real").read_bytes(), self.to_epd(png))
        self.assertEqual(os.stat("real").st_mode & 0o777, 0o640)

    def test_owner_survives(self):
        groups = set(os.getgroups()) - {os.getegid()}
        if os.geteuid() and not groups:
            self.skipTest("a file of this user can have no other owner or group")
        owner = (os.geteuid(), groups.pop()) if os.geteuid() else (1000, 44)
        Path("out.epd").touch()
        os.chown("out.epd", *owner)
        self.ctl("convert", "-", "out.epd", data=encode(noise(400, 300)))
        self.assertEqual((os.stat("out.epd").st_uid, os.stat("out.epd").st_gid), owner)

    def test_new_file_follows_umask(self):
        self.start("convert", "-", "new.epd", data=encode(noise(400, 300)), umask=0o002)
        self.assertEqual(os.stat("new.epd").st_mode & 0o777, 0o664)
