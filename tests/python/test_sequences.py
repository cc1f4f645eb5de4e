# SPDX-License-Identifier: GPL-2.0-only
"""learn finds a module's calls, waits and refreshes."""

from epaper.learn.learner import learn
from support import SSD, WHOLE, ModuleCase, sections


class Waits(ModuleCase):
    def test_polls_are_left_out_and_the_pause_after_them_stays(self):
        self.assertEqual(self.learn('''
            def wait(self):
                self.send(0x71)
                idle = epdconfig.digital_read(epdconfig.BUSY_PIN)
                while not idle:
                    self.send(0x71)
                    idle = epdconfig.digital_read(epdconfig.BUSY_PIN)
                    epdconfig.delay_ms(20)
                epdconfig.delay_ms(0.25)
            ''')["quality"][3:], ["04:", "wait", "delay 0.25", "13:", WHOLE,
                                  "refresh 12:", "wait", "delay 0.25"])

    def test_wait_for_each_level_in_turn(self):
        recipe = self.learn('''
            def wait(self):
                for_level = lambda level: epdconfig.digital_read(epdconfig.BUSY_PIN) == level
                while for_level(1):
                    pass
                while for_level(0):
                    pass
            ''')
        self.assertIn("busy low", recipe["header"])
        self.assertEqual(recipe["quality"][-3:], ["refresh 12:", "wait-asserted", "wait"])

    def test_long_sleep_takes_no_time(self):
        self.assertEqual(self.learn("def sleep(self): from time import sleep; sleep(150)")["sleep"],
                         ["delay 60000", "delay 60000", "delay 30000"])

    def test_pauses_between_polls_do_not_count_against_the_limit(self):
        self.assertEqual(self.learn('''
            def sleep(self):
                while not epdconfig.digital_read(epdconfig.BUSY_PIN):
                    epdconfig.delay_ms(400000)
            ''')["sleep"], ["wait"])

    def test_float_as_a_byte(self):
        self.assertEqual(self.learn("def sleep(self): self.send(0x61, 680 / 256)")["sleep"],
                         ["61: 02"])


class Refreshes(ModuleCase):
    def test_ssd_activation_without_the_display_bit_is_none(self):
        recipe = self.learn(SSD, "def init(self): self.send(0x12); self.show(0xB1)")
        self.assertIn("busy high", recipe["header"])
        self.assertEqual(recipe["quality"], ["12:", "22: B1", "20:", "wait", "24:", WHOLE,
                                             "22: F7", "refresh 20:", "wait"])

    def test_unknown_controller(self):
        show = "def show(self): self.send(0x55); self.send(0x56, 1); self.wait(); self.send(2)"
        self.assertEqual(self.learn(show)["quality"][-4:], ["55:", "refresh 56: 01", "wait", "02:"])

    def test_refresh_as_a_call_of_its_own(self):
        self.assertEqual(self.learn('''
            def init(self): self.send(0x04)
            def display(self, image): self.send(0x13, *image)
            def lut_GC(self): self.send(0x20, 1)
            def refresh(self): self.send(0x17, 0xA5); self.wait()
            ''')["quality"], ["04:", "13:", WHOLE, "20: 01", "refresh 17: A5", "wait"])


class Reads(ModuleCase):
    def test_batch(self):
        path = self.module("def init(self): self.send(0x30 if epdconfig.DEV_SPI_read() == 1 else 0x31)")
        for reply, command in ((1, "30:"), (0, "31:")):
            lesson = learn(path, reply=reply)
            self.assertEqual(sections(lesson.text)["quality"][0], command)
            self.assertRegex(lesson.notes[0], f"two batches.*answers 0{reply}")

    def test_measurement(self):
        self.assert_refused("def init(self): self.send(0xE5, epdconfig.DEV_SPI_read())",
                            "values that it reads")


class Clock(ModuleCase):
    def test_from_the_text_of_epdconfig(self):
        self.write("epdconfig.py", "# SPI.max_speed_hz = 1000\nSPI.max_speed_hz = 2000000\n")
        self.assertIn("clock 2000000", self.learn()["header"])

    def test_set_by_the_module(self):
        self.assertIn("clock 500000", self.learn("epdconfig.SPI.max_speed_hz = 500000")["header"])


class Partial(ModuleCase):
    def assert_left_out(self, members, reason):
        lesson = learn(self.module(*members))
        self.assertEqual(list(sections(lesson.text)), ["header", "quality", "sleep"])
        self.assertRegex(lesson.notes[0], "partial refresh is left out: .*" + reason)

    def test_base_and_a_constant_for_init(self):
        recipe = self.learn(SSD, '''
            FULL_UPDATE, PART_UPDATE = 5, 6
            def init(self, update): self.send(0x3C, update)
            def displayPartBaseImage(self, image): self.send(0x26, *image); self.display(image)
            def displayPartial(self, image): self.send(0x24, *image); self.show(0xFF)
            ''')
        self.assertEqual(recipe["base"],
                         ["3C: 05", "26:", WHOLE, "24:", WHOLE, "22: F7", "refresh 20:", "wait"])
        self.assertEqual(recipe["enter-flashless"], ["3C: 06"])
        self.assertEqual(recipe["flashless"], ["24:", WHOLE, "22: FF", "refresh 20:", "wait"])

    def test_old_picture(self):
        passed = "def DisplayPartial(self, old, image): self.send(0x10, *old); self.display(image)"
        kept = '''
            def display(self, image): self.shown = image; Plain.display(self, image)
            def DisplayPartial(self, image): self.send(0x10, *self.shown); self.display(image)
            '''
        for members in (passed, kept):
            recipe = self.learn(members)
            self.assertEqual(list(recipe), ["header", "quality", "flashless", "sleep"])
            self.assertEqual(recipe["flashless"],
                             ["10:", WHOLE.replace("new", "old"), "13:", WHOLE, "refresh 12:", "wait"])

    def test_window(self):
        recipe = self.learn('''
            def init_part(self): self.send(0x91)
            def display_Partial(self, Image, Xstart, Ystart, Xend, Yend):
                self.send(0x90, Xstart, Xend, Ystart, Yend)
                self.display(Image)
            ''')
        self.assertEqual(recipe["enter-flashless"], ["91:"])
        self.assertEqual(recipe["flashless"][0], "90: 00 18 00 0A")

    def test_mode_of_the_controller(self):
        recipe = self.learn('''
            lut_full_update, lut_partial_update = [1], [2]
            def init(self, lut): self.send(0x20, *lut)
            def Clear(self, color): self.send(0x13, color); self.show()
            ''')
        clear, draw = ["13: FF", "refresh 12:", "wait"], ["13:", WHOLE, "refresh 12:", "wait"]
        self.assertEqual(recipe["quality"], ["20: 01", *draw])
        self.assertEqual(recipe["base"], ["20: 01", *clear, "20: 02", *clear, *draw])
        self.assertEqual(recipe["flashless"], draw)

    def test_other_argument_of_init_is_no_such_mode(self):
        self.assertNotIn("flashless",
                         self.learn("partFlag = 0\ndef init(self, fast): self.send(0x30, fast)"))

    def test_none_in_color(self):
        self.assertEqual(list(self.learn('''
            def display(self, black, red): Plain.display(self, black + red)
            def display_Partial(self, image): Plain.display(self, image)
            ''')), ["header", "quality", "sleep"])

    def test_raises(self):
        self.assert_left_out(["def display_Partial(self, image): image[0.5]"], "raised TypeError")

    def test_inverted(self):
        self.assert_left_out(["def display_Partial(self, image): self.display([~byte for byte in image])"],
                             "inverted")

    def test_window_that_is_too_small(self):
        self.assert_left_out([SSD, '''
            def init(self): self.send(0x45, 0, 9)
            def display_Partial(self, image): self.send(0x45, 0, 9 & 7); self.display(image)
            '''], "command 45")

    def test_differs_from_one_time_to_the_next(self):
        self.assert_left_out(['''
            count = 0
            def display_Partial(self, image):
                self.count += 1
                self.send(0x30, self.count)
                self.display(image)
            '''], "later one differs from the first.*02 against 01")
