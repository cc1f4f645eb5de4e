# SPDX-License-Identifier: GPL-2.0-only
"""The command `text`, judged by the page that it writes."""

from pathlib import Path

from PIL import ImageFont, ImageOps

from support import Case, P441, colors, decode

RED, YELLOW = (255, 0, 0), (255, 255, 0)


def bands(page):
    """Return how many groups of rows have ink."""
    inked = ImageOps.invert(page).getprojection()[1]
    return sum(below > above for above, below in zip(inked, inked[1:]))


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

    def test_part_of_a_generic_name_is_a_mistake(self):
        self.warned("no font 'monospac'", "text", *P441, "-o", "-", "-f", "monospac", "Hi")
        for name in "Monospace", "mono", "sans", "sans-serif", "Sans Serif", "serif:bold":
            self.page("-f", name, "Hi")

    def test_rows_stay_whole_while_they_can_be_read(self):
        def table(columns):
            return self.page("-f", "monospace", data=b"HHH " * columns + b"\n" + b"HHH " * columns)

        self.assertEqual(bands(table(12)), 2)
        self.assertGreater(bands(table(40)), 4)

    def test_escape_sequences_are_dropped(self):
        for text in ("\033[1;32mactive\033[0m", "\033(B\033[mact\033[?25live\033[K", "active\033",
                     "\033]0;title\aactive", "\033]8;;file:///a\033\\active\033]8;;\033\\",
                     "\0337active\033[38:5:"):
            self.same(self.page(data=text.encode()), self.page("active"))

    def test_emoji(self):
        page = self.page("--size", "100", "\U0001f389", model="epd7in3e", mode="RGB")
        self.assertLessEqual({RED, YELLOW}, colors(page))
        self.assertEqual(colors(self.page("\U0001f389")), {0, 255})

    def test_letters_are_shaped(self):
        def width(text):
            left, _, right, _ = self.box("--size", "60", text)
            return right - left

        # Three characters join into one conjunct, and Hebrew's points take no room.
        self.assertLess(width("क्ष"), 0.7 * width("कष"))
        self.assertAlmostEqual(width("שָׁלוֹם"), width("שלום"), delta=3)

    def test_each_line_begins_where_its_script_does(self):
        self.assertGreater(self.box("--size", "20", "שלום\nעולם")[0], 300)
        self.assertLess(self.box("--size", "20", "--align", "left", "שלום\nעולם")[2], 100)

    def test_output_is_what_its_name_says(self):
        self.ctl("text", *P441, "-o", "page.epd", "Hi")
        self.same(self.render(Path("page.epd").read_bytes(), *P441), self.page("Hi"))
        self.assertEqual(Path("page.epd").stat().st_size, 16 + 400 * 300 // 8)
        self.refused("must end in .epd or .png", "text", *P441, "-o", "page.jpg", "Hi")
        self.refused("only MpicoSys", "text", "-m", "gdey042t81", "-o", "other.epd", "Hi")

    def test_far_too_much(self):
        for data in b"W" * 250000, b"a\n" * 120000:
            self.warned("cut off", "text", *P441, "-o", "-", data=data)
