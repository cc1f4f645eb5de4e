# SPDX-License-Identifier: GPL-2.0-only
"""learn finds the layout of modules in each style."""

from support import WHOLE, ModuleCase

PALETTE = '''
def getbuffer(self, image):
    from PIL import Image
    palette = Image.new("P", (1, 1))
    palette.putpalette([level for color in self.COLORS for level in color])
    return self.pack([image.convert("RGB").quantize(palette=palette).tobytes()], self.BITS)
'''
K, W, R, Y = (0, 0, 0), (255, 255, 255), (255, 0, 0), (255, 255, 0)
G, B, O = (0, 255, 0), (0, 0, 255), (255, 128, 0)


class BlackAndWhite(ModuleCase):
    def assert_layout(self, buffer, *lines, size=(24, 10)):
        self.assert_sends(f"width, height = {size}\n"
                          "def getbuffer(self, image):\n"
                          "    rows = self.rows(image)\n"
                          f"    return {buffer}", "13:", *lines)

    def test_plain(self):
        self.assertEqual(self.learn(), {
            "header": ["epaper-recipe 1", "# From epd_own.py", "name epd_own", "size 24x10",
                       "inks black white", "busy low", "clock 4000000"],
            "quality": ["reset 0", "delay 2", "reset 1", "04:", "wait", "13:", WHOLE,
                        "refresh 12:", "wait"],
            "sleep": ["07: A5"]})

    def test_inverted_with_negative_numbers(self):
        self.assert_layout("[~byte for byte in self.pack(rows)]",
                           "pixels new x=0..23 y=0..9 bits=1 black=1 white=0")

    def test_from_the_bottom_right(self):
        self.assert_layout("self.pack(row[::-1] for row in rows[::-1])",
                           "pixels new x=23..0 y=9..0 bits=1 black=0 white=1")

    def test_low_bit_first(self):
        self.assert_layout("self.pack(rows, low_first=True)",
                           "pixels new x=0..23 y=0..9 bits=1 first=low black=0 white=1")

    def test_columns(self):
        self.assert_layout("self.pack(column[::-1] + (0,) * 6 for column in zip(*rows))",
                           "pixels new x=0..23 y=9..-6 by=columns bits=1 black=0 white=1 pad=0")

    def test_pages_of_upright_bytes(self):
        self.assert_layout("self.pack([*zip(*rows[:8]), *zip(*rows[8:])])",
                           "pixels new x=0..23 y=0..7 by=columns bits=1 black=0 white=1",
                           "pixels new x=0..23 y=8..15 by=columns bits=1 black=0 white=1",
                           size=(24, 16))

    def test_padding_on_both_sides(self):
        self.assert_layout("self.pack([1] * 3 + row + [1] * 13 for row in rows)",
                           "pixels new x=-3..36 y=0..9 bits=1 black=0 white=1 pad=1")

    def test_padding_that_is_no_ink(self):
        self.assert_layout("self.pack((row + [2, 2] for row in self.rows(image, 0, 3)), 2)",
                           "pixels new x=0..23 y=0..9 bits=2 black=0 white=3 pad=2", size=(22, 10))

    def test_padding_of_two_kinds(self):
        self.assert_layout("self.pack(row + [1] * 3 + [0] * 8 for row in rows)",
                           "for n=0..9", "pixels new x=0..23 y=n bits=1 black=0 white=1 pad=1",
                           "more: 00", "end", size=(21, 10))

    def test_rows_with_no_gap(self):
        self.assert_layout("self.pack(rows)", "pixels new x=0..12 y=0..7 bits=1 black=0 white=1",
                           size=(13, 8))

    def test_four_bits(self):
        self.assert_layout("self.pack(self.rows(image, 0, 3), 4)",
                           "pixels new x=0..23 y=0..9 bits=4 black=0 white=3")

    def test_a_byte_a_pixel(self):
        self.assert_layout("image.convert('L').tobytes()",
                           "pixels new x=0..23 y=0..9 bits=8 black=0 white=FF")

    def test_grays_are_no_inks(self):
        self.assert_layout("self.pack([[gray >> 6 for gray in image.convert('L').tobytes()]], 2)",
                           "pixels new x=0..23 y=0..9 bits=2 black=0 white=3")

    def test_numpy(self):
        self.assert_layout("__import__('numpy').packbits(rows)", WHOLE)

    def test_rows_from_both_ends_in_turn(self):
        self.assert_layout("self.pack(rows[y] for n in range(6) for y in (n, 11 - n))",
                           "for n=0..4",
                           *(f"pixels new x=0..23 y={y} bits=1 black=0 white=1" if y != "end" else y
                             for y in ("n", "11-n", "end", "5..6")), size=(24, 12))

    def test_even_rows_before_odd_ones(self):
        self.assert_layout("self.pack(rows[::2] + rows[1::2])",
                           *(f"pixels new x=0..23 y={y} bits=1 black=0 white=1"
                             for y in (0, 2, 4, 6, 8, 1, 3, 5, 7, 9)))

    def test_constants_around_the_pixels(self):
        self.assert_sends('''
            def display(self, image):
                self.send(0x10, *[0xFF] * 100)
                self.send(0x13, 1, 2, *image, 3)
                self.show()
            ''', "10:", "fill 100 FF", "13: 01 02", WHOLE, "more: 03")

    def test_rows_addressed_one_by_one(self):
        for address, data in (("y", "low(n) high(n)"), ("299 - y", "low(299-n) high(299-n)")):
            with self.subTest(address):
                self.assert_sends(f'''
                    width, height = 8, 300
                    def display(self, image):
                        for y in range(300):
                            self.send(0x4F, ({address}) & 255, ({address}) >> 8)
                            self.wait()
                            self.send(0x13, image[y])
                        self.show()
                    ''', "for n=0..299", f"4F: {data}", "wait", "13:",
                                  "pixels new x=0..7 y=n bits=1 black=0 white=1", "end")

    def test_rows_cleared_one_by_one(self):
        self.assert_sends('''
            def display(self, image):
                for y in range(10):
                    self.send(0x4F, y)
                    self.send(0x10, 0, 0, 0)
                Plain.display(self, image)
            ''', "for n=0..9", "4F: low(n)", "10: 00 00 00", "end", "13:", WHOLE)


class Color(ModuleCase):
    def test_red_plane_first_and_inverted_in_place(self):
        self.assert_sends('''
            def display(self, black, red):
                red[:] = [byte ^ 0xFF for byte in red]
                self.send(0x10, *red)
                self.send(0x13, *black)
                self.show()
            ''', "10:", "pixels new x=0..23 y=0..9 bits=1 black=0 white=0 red=1", "13:",
                          WHOLE + " red=1")

    def test_both_planes_in_one_command(self):
        self.assert_sends("def display(self, black, red): Plain.display(self, black + red)",
                          "13:", WHOLE + " red=1",
                          "pixels new x=0..23 y=0..9 bits=1 black=1 white=1 red=0")

    def test_palettes(self):
        for colors, bits, codes in (
                ((W, K, R), 2, "black=1 white=0 red=2"),
                ((K, W, Y, R), 2, "black=0 white=1 red=3 yellow=2"),
                ((K, W, Y, R, K, B, G), 4, "black=0 white=1 red=3 yellow=2 green=6 blue=5"),
                ((K, W, G, B, R, Y, O), 4,
                 "black=0 white=1 red=4 yellow=5 green=2 blue=3 orange=6")):
            with self.subTest(codes):
                self.assert_sends(f"COLORS, BITS = {colors}, {bits}" + PALETTE,
                                  "13:", f"pixels new x=0..23 y=0..9 bits={bits} {codes}")

    def test_yellow_as_the_only_color(self):
        self.assert_sends('''
            YELLOW = 0x00FFFF
            def getbuffer(self, image):
                colors = image.convert("RGB").getdata()
                return self.pack([[2 if red > blue else red >> 7 for red, _, blue in colors]], 2)
            ''', "13:", "pixels new x=0..23 y=0..9 bits=2 black=0 white=1 yellow=2")

    def test_inks_that_no_panel_has(self):
        self.assert_refused(f"COLORS, BITS = {K, W, B}, 2" + PALETTE,
                            "no panel with the inks black white blue")


class TwoControllers(ModuleCase):
    HALVES = '''
        width, height = 32, 4
        def display(self, image):
            for half in (0, 1):
                data = [byte for index, byte in enumerate(image) if index // 2 % 2 == half]
                self.send(0x10, *data, to=[half])
            self.show()
        '''
    BY_PINS = '''
        def send(self, command, *data, to=(0, 1)):
            pins = [(epdconfig.CS_M_PIN, epdconfig.CS_S_PIN)[half] for half in to]
            for pin in pins:
                epdconfig.digital_write(pin, 0)
            {}
            for pin in pins:
                epdconfig.digital_write(pin, 1)
        '''

    def assert_halves(self, send, header, *members):
        recipe = self.learn(self.HALVES, send, *members)
        self.assertEqual(recipe["header"][3], "size 32x4")
        self.assertEqual(recipe["header"][7:], header)
        self.assertEqual(recipe["quality"][3:], [
            "04:", "wait", "select 0", "10:", "pixels new x=0..15 y=0..3 bits=1 black=0 white=1",
            "select 1", "10:", "pixels new x=16..31 y=0..3 bits=1 black=0 white=1",
            "select 0 1", "refresh 12:", "wait"])
        self.assertEqual(recipe["sleep"], ["07: A5"])

    def test_select_pins(self):
        self.assert_halves(self.BY_PINS.format("Plain.send(self, command, *data)"),
                           ["controllers 2"])

    def test_no_dc(self):
        self.assert_halves(self.BY_PINS.format("for byte in (command, *data): epdconfig.spi_writebyte(byte)"),
                           ["controllers 2", "dc low"])

    def test_a_spidev_for_each_and_half_the_width(self):
        self.assert_halves('''
            def send(self, command, *data, to=(0, 1)):
                for index, byte in enumerate((command, *data)):
                    epdconfig.digital_write(epdconfig.DC_PIN, index > 0)
                    for half in to:
                        (epdconfig.spi_writebyte_M, epdconfig.spi_writebyte_S)[half]([byte])
            ''', ["controllers 2"], '''
            width = 16
            def getbuffer(self, image):
                return Plain.getbuffer(self, image) if image.width == 32 else [0] * 16
            ''')
