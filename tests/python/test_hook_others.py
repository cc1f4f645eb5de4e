# SPDX-License-Identifier: GPL-2.0-only
"""Programs that use inky or IT8951 give the right frames under the hook."""

from PIL import Image, ImageOps

from running import MONO, SIX, RunCase, grays, noise, photograph

PHAT = 250, 122


class Inky(RunCase):
    def test_auto_answers_from_the_panel(self):
        for model, size, colors in [("inky-ssd1608", PHAT, MONO),
                                    ("inky-ssd1608-red", PHAT, (*MONO, "red")),
                                    ("inky-e640", (600, 400), SIX)]:
            self.give(noise(size, colors))
            for options in ((), ("--exact",)):
                with self.subTest(model, options=options):
                    self.assert_frames(self.style(model, "inky", *options), self.picture)

    def test_like_panel_of_another_make(self):
        self.give(noise((600, 400), SIX))
        self.assert_frames(self.style("epd4in0e", "inky"), self.picture.rotate(-90, expand=True))

    def test_third_ink_is_that_of_the_board(self):
        for model, color in (("inky-ssd1608", "black"), ("inky-ssd1608-yellow", "yellow")):
            expected = Image.new("RGB", PHAT, "white")
            expected.paste(color, (3, 1, 4, 2))
            with self.subTest(model):
                self.assert_frames(self.draw(model, """
                    from inky.auto import auto
                    board = auto()
                    board.set_pixel(3, 1, 2)
                    board.show(busy_wait=False)"""), expected)

    def test_indexes_are_inks_whatever_the_palette_and_flips_count(self):
        self.give(noise(PHAT))
        self.assert_frames(self.draw("inky-ssd1608", """
            from inky.phat import Inky
            for flips in ({"v_flip": True}, {"h_flip": True}):
                board = Inky("black", **flips)
                board.set_image(picture.convert("L").point(lambda gray: not gray).convert("P"))
                board.buf[:6] = board.buf[128:] = 0
                board.show()""")[:1], ImageOps.mirror(self.picture))
        flipped = Image.new("RGB", PHAT, "white")
        flipped.paste(ImageOps.flip(self.picture), (0, 2))
        self.assert_frames(self.frames()[1:], flipped)

    def test_photograph_gets_our_colors_until_a_pixel_is_set(self):
        self.give(photograph((600, 400)))
        ours, changed = self.draw("inky-e640", """
            from inky.spectra import GREEN, Inky
            board = Inky()
            board.set_image(picture, saturation=0.8)
            board.show()
            board.set_pixel(0, 0, GREEN)
            board.show()""")
        exact, = self.style("inky-e640", "inky", "--exact")
        self.assert_differ(ours, exact)
        exact.paste("lime", (0, 0, 1, 1))
        self.assert_frames([ours, changed], self.converted("inky-e640"), exact)

    def test_clean_before_a_picture_is_skipped(self):
        self.give(noise((600, 400), SIX))
        self.assert_frames(self.draw("inky-e640", """
            from inky.spectra import CLEAN, Inky
            board = Inky()
            for image in (None, picture, None):
                board.set_image(image) if image else board.buf.fill(CLEAN)
                board.show()"""), self.picture, Image.new("RGB", (600, 400), "white"))

    def test_border_that_the_panel_lacks_is_named_once(self):
        source = self.python("""
            from inky.auto import auto
            board = auto()
            for colour in (0, 1, 0, 1):
                board.set_border(colour)
                board.show()""")
        for model, said in [
            ("inky-ssd1608", ""),
            ("inky-e640", "epaper: set_border() has no effect: the inky-e640 has no black border\n"),
        ]:
            result = self.start(*self.hooked(model), *source)
            self.assertEqual((result.returncode, result.stderr), (0, said))

    def test_refusals(self):
        for model, source, reason in [
            ("epd2in7", "from inky.auto import auto; auto()", "no Inky is like the epd2in7"),
            ("inky-e640", "from inky.phat import Inky; Inky('red').show()",
             "phat is for a panel of 250x122, but"),
            ("inky-ssd1608", "from inky.phat import Inky; b = Inky('red'); b.buf[9] = 2; b.show()",
             "draws in red"),
            ("inky-ssd1608", "from inky.phat import Inky; Inky('red')._send_command(0x24)",
             r"_send_command\(\) talks to the controller"),
        ]:
            with self.subTest(source):
                self.refused(model, source, reason)


class IT8951(RunCase):
    def test_whole_and_partial(self):
        first = self.give(noise((800, 600), grays(16))).copy()
        first.paste("black", (8, 4, 24, 12))
        self.assert_frames(self.style("it8951-6in", "it8951"), first, self.picture)

    def test_highest_bits_count_and_init_is_white(self):
        frames = self.draw("it8951-6in", """
            from IT8951.display import GC16, INIT, AutoEPDDisplay
            display = AutoEPDDisplay(vcom=-1.25)
            display.frame_buf = Image.new("L", (800, 600), 0x80)
            display.draw_full(GC16)
            display.draw_full(INIT)
            print(display.epd.get_vcom())""")
        self.assert_frames(frames, *(Image.new("L", (800, 600), gray) for gray in (0x88, 0xFF)))
        self.assertEqual(self.output, "-1.25\n")

    def test_mirrored_glass_is_not_mirrored_twice(self):
        for model, left in (("it8951-10in3", 1864), ("it8951-10in3-d", 0)):
            frame, = self.draw(model, """
                from IT8951.display import DU, AutoEPDDisplay
                AutoEPDDisplay().update(bytes(16), (0, 0), (8, 2), DU)""")
            self.assertEqual(ImageOps.invert(frame).getbbox(), (left, 0, left + 8, 2))

    def test_refusals(self):
        for source, reason in [("spi.write_cmd(0x34, 0, 0, 8, 8, 2)", "draws through IT8951's spi"),
                               ("load_img_area(bytes(480000), 1)", "rotate_mode"),
                               ("load_img_area(bytes(4))", "got 4 bytes for 800x600")]:
            with self.subTest(source):
                self.refused("it8951-6in", f"from IT8951.interface import EPD; EPD().{source}", reason)
