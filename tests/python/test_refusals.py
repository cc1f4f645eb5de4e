# SPDX-License-Identifier: GPL-2.0-only
"""learn refuses what it cannot prove, and its command leaves files whole."""

from support import SSD, WHOLE, ModuleCase


def sending(data):
    return f"def display(self, image): Plain.display(self, {data})"


class Refusals(ModuleCase):
    def test_checksum(self):
        self.assert_refused(sending("image + [sum(image) & 255]"), "command 13 is no layout")

    def test_rows_as_differences(self):
        self.assert_refused(sending("[a ^ b for a, b in zip(image, [0] * 3 + image)]"),
                            "command 13 is no layout")

    def test_length_by_the_picture(self):
        self.assert_refused(sending("bytes(image).rstrip(b'\\xff')"),
                            "length depends on the picture")

    def test_commands_by_the_picture(self):
        self.assert_refused('''
            def display(self, image):
                if image[0] == 0x55 or image[0] == 0xAA:
                    self.send(0x50)
                Plain.display(self, image)
            ''', r"steps of \[quality\] depend on the picture")

    def test_what_only_random_pictures_show(self):
        self.assert_refused(sending("image + [len(set(image)) > 8]"),
                            "on a random picture.*byte 30 of command 13 is 01 against 00")

    def test_chance(self):
        self.assert_refused("def sleep(self): import os; self.send(0x07, *os.urandom(8))",
                            "for the same picture")

    def test_picture_ignored(self):
        self.assert_refused(sending("[0] * 30"), "same bytes for black as for white")

    def test_otp(self):
        self.assert_refused("def sleep(self): self.send(0xA0)", "command A0, which burns the OTP")
        self.assert_refused(SSD + "def sleep(self): self.send(0xB0)",
                            "command B0, which burns the OTP")

    def test_otp_command_of_the_other_family_is_harmless(self):
        self.assertEqual(self.learn("def sleep(self): self.send(0x30, 0x3C)")["sleep"], ["30: 3C"])

    def test_no_wait(self):
        self.assert_refused("def wait(self): epdconfig.delay_ms(100)", "never waits for BUSY")

    def test_no_refresh(self):
        self.assert_refused("def show(self): pass", "no command after the pixels")

    def test_no_display(self):
        self.assert_refused("display = None", "no method display")

    def test_no_size(self):
        self.assert_refused("width = 5000", "no width and height")

    def test_other_pin(self):
        self.assert_refused("def reset(self): epdconfig.digital_write(5, 0)", "GPIO 5")

    def test_library_with_no_stand_in(self):
        self.assert_refused("def reset(self): import lgpio; lgpio.gpiochip_open(0)",
                            "lgpio.gpiochip_open")

    def test_raises(self):
        self.assert_refused("def init(self): 1 / 0",
                            r"init\(\) raised ZeroDivisionError in line \d+")

    def test_exits(self):
        self.assert_refused("def sleep(self): raise SystemExit(0)", r"sleep\(\) raised SystemExit")

    def test_beyond_the_format(self):
        self.assert_refused("def sleep(self): epdconfig.delay_ms(700000)", "more than ten minutes")

    def test_endless(self):
        for body, reason in (("epdconfig.delay_ms(100)", "does not finish"),
                             ("self.data(bytes(4096))", "more than 16 MiB")):
            self.assert_refused(f"def init(self):\n    while True: {body}", reason)
        self.assert_refused("def init(self):\n    while True: pass", r"init\(\) does not return",
                            patience=0.5)


class Command(ModuleCase):
    def assert_fails(self, module, message, *options):
        output = self.write("out.recipe", "as it was")
        before = sorted(self.folder.iterdir())
        result = self.command(module, output, *options)
        self.assertEqual((result.returncode, result.stdout), (1, ""))
        self.assertRegex(result.stderr, rf"\Aepaperctl: .*{message}.*\n\Z")
        self.assertEqual(output.read_text(), "as it was")
        self.assertEqual(sorted(self.folder.iterdir()), before)

    def test_file_and_standard_output(self):
        module = self.module("print('chatter')")
        printed = self.command(module.name, "-")
        written = self.command(module.name, "out.recipe")
        self.assertEqual((written.returncode, written.stdout, written.stderr), (0, "", ""))
        self.assertTrue(printed.stdout.startswith("epaper-recipe 1\n"))
        self.assertIn(WHOLE, printed.stdout)
        self.assertEqual((self.folder / "out.recipe").read_text(), printed.stdout)
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()),
                         ["epd_own.py", "epdconfig.py", "out.recipe"])

    def test_no_class(self):
        self.assert_fails(self.write("empty.py", "WIDTH = 8"), "empty.py: it has no class EPD")

    def test_no_python(self):
        self.assert_fails(self.write("text.py", "not Python at all!"), "raised SyntaxError")

    def test_no_file(self):
        self.assert_fails("absent.py", "absent.py: there is no such file")

    def test_hang_that_catches_everything(self):
        self.assert_fails(self.module('''
            def init(self):
                while True:
                    try:
                        __import__("threading").Event().wait()
                    except:
                        pass
            '''), "does not return", "--timeout", "0.5")

    def test_output_in_no_folder(self):
        result = self.command(self.module(), "absent/out.recipe")
        self.assertEqual((result.returncode, result.stderr),
                         (1, "epaperctl: absent/out.recipe: No such file or directory\n"))

    def test_output_is_the_module(self):
        module = self.module()
        self.assertEqual(self.command(module, module).returncode, 1)
        self.assertIn("class EPD", module.read_text())
