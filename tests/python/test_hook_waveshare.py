# SPDX-License-Identifier: GPL-2.0-only
"""Programs that use modules in Waveshare's manner give the right frames under the hook."""

import shutil

from PIL import Image, ImageChops, ImageOps

from running import LIB, MONO, PORTRAIT, RunCase, grays, noise, photograph

SMALL, GRAY, RED, FOUR = "epd2in13_V4", "epd2in7_V2", "epd2in13b_V4", "epd2in13g"
WHITE, BLACK = (Image.new("RGB", PORTRAIT, color) for color in ("white", "black"))


def program(module, source):
    lines = (line.strip() for line in source.splitlines())
    return f"from waveshare_epd import {module}\nepd = {module}.EPD()\n" + "\n".join(lines)


class Styles(RunCase):
    def test_black_and_white(self):
        for style in ("appended", "bundled", "by_hand"):
            with self.subTest(style):
                self.assert_frames(self.style(SMALL, style), self.picture)

    def test_windows(self):
        self.give(noise((176, 264)))
        first, _, last = self.style(GRAY, "windows")
        expected = self.picture.copy()
        expected.paste("white", (0, 100, 176, 264))
        self.assert_frames([first, last], expected, self.picture)

    def test_four_grays(self):
        self.give(noise((176, 264), grays(4)))
        self.assert_frames(self.style(GRAY, "grays"), self.picture)

    def test_two_planes_in_red_and_in_yellow(self):
        self.give(noise(PORTRAIT, (*MONO, "red")))
        self.assert_frames(self.style(RED, "planes"), self.picture)
        self.assert_frames(self.style("inky-ssd1608-yellow", "planes"),
                           noise(PORTRAIT, (*MONO, "yellow")).rotate(90, expand=True))

    def test_four_inks(self):
        self.give(noise(PORTRAIT, (*MONO, "red", "yellow")))
        self.assert_frames(self.style(FOUR, "clears_first"), self.picture)

    def test_rotation_of_the_overlay_is_undone(self):
        self.assert_frames(self.style("gdey0213b74-bonnet", "appended"),
                           self.picture.rotate(90, expand=True))


class Buffers(RunCase):
    def own(self, body, imports="from waveshare_epd import epdconfig"):
        lines = "".join(f"    {line[12:]}\n" for line in body.splitlines())
        self.write("own.py", f"{imports}\nfrom PIL import ImageOps\n"
                   "from waveshare_epd.wiring import Wired\n"
                   "class EPD(Wired):\n    SIZE = 122, 250\n"
                   f"    def display(self, image): self.send_command(0x24, *image)\n{lines}")
        # A later text of the same length and second would be taken for this one.
        self.env["PYTHONDONTWRITEBYTECODE"] = "1"
        return "import own\nepd = own.EPD()\n"

    def test_layouts_of_other_copies(self):
        for name, body in {
            "set bits are ink": "[~byte for byte in image.convert('1').tobytes()]",
            "lowest bit first": "image.convert('1').tobytes('raw', '1;R')",
            "from the bottom": "ImageOps.flip(image.convert('1')).tobytes()",
            "by columns": "image.convert('1').rotate(90, expand=True).tobytes()",
            "a header": "b'ab' + image.convert('1').tobytes()",
            "a byte a pixel": "image.convert('1').convert('L').tobytes()",
        }.items():
            with self.subTest(name):
                start = self.own(f"            def getbuffer(self, image): return {body}")
                self.assert_frames(self.draw(SMALL, start + "epd.display(epd.getbuffer(picture))"),
                                   self.picture)

    def test_first_releases(self):
        self.write("epdif.py", "def epd_digital_write(pin, value): pass\nraise SystemExit(9)")
        start = self.own("""
            def get_frame_buffer(self, image): return image.convert("1").tobytes()
            def display_frame(self, frame_buffer): epdif.spi_transfer(frame_buffer)
            def init(self): return epdif.epd_init(), epdif.epd_delay_ms(200)
            """, imports="import epdif")
        self.assert_frames(
            self.draw(SMALL, start + "epd.init(); epd.display_frame(epd.get_frame_buffer(picture))"),
            self.picture)

    def test_module_that_lays_an_upright_image_upside_down(self):
        start = self.own("""
            def getbuffer(self, image):
                image = image.rotate(180 if image.size == self.SIZE else 90, expand=True)
                return ImageOps.flip(image.convert("1")).tobytes()
            """)
        self.assert_frames(self.draw(SMALL, start + "for angle in -90, 0: "
                                     "epd.display(epd.getbuffer(picture.rotate(angle, expand=1)))"),
                           self.picture, self.picture.rotate(180))

    def test_changed_by_hand(self):
        expected = self.give(photograph(PORTRAIT)).convert("1")
        expected.paste(255, (0, 0, 8, 1))
        self.assert_frames(self.draw(SMALL, program("epd2in13", """
            buffer = epd.getbuffer(picture)
            buffer[0] = 0xFF
            epd.display(buffer)""")), expected)

    def test_grays_on_their_side_are_turned_as_the_module_turns_them(self):
        self.give(noise((264, 176), grays(4)))
        self.assert_frames(self.style(GRAY, "grays"),
                           ImageOps.flip(self.picture.rotate(90, expand=True)))

    def test_window_that_comes_alone_keeps_the_red_around_it(self):
        expected = Image.new("RGB", PORTRAIT, "red")
        expected.paste("black", (16, 10, 24, 12))
        expected.paste("white", (24, 10, 32, 12))
        frames = self.draw(RED, program("epd2in13b", """
            epd.display([0] * 4000, [0xFF] * 4000)
            epd.display_Partial([0xFF, 0, 0xFF, 0], 19, 10, 32, 12)"""))
        self.assert_frames(frames[1:], expected)

    def test_plane_that_is_left_out_stays(self):
        frames = self.draw(RED, program("epd2in13b", """
            epd.display(epd.getbuffer(picture), None)
            epd.display(None, [0xFF] * 4000)
            epd.display(None, [0] * 4000)"""))
        self.assert_frames(frames, self.picture, Image.new("RGB", PORTRAIT, "red"), self.picture)

    def test_method_with_a_pattern_of_its_own(self):
        start = self.own("""
            def getbuffer(self, image): return image.convert("1").tobytes()
            def display_NUM(self, NUM): self.send_command(0x13, *[NUM] * 4000)
            """)
        self.assert_frames(self.draw(SMALL, start + "epd.display_NUM(0)"), BLACK)

    def test_getbuffer_that_gives_an_image_is_refused_by_display(self):
        start = self.own("            def getbuffer(self, image): return image")
        self.refused(SMALL, start + "epd.display(epd.getbuffer(picture))",
                     "something other than the buffers")

    def test_subclass_of_another_size_has_its_own_layout(self):
        source = program("epd2in13", "epd.display(epd.getbuffer(picture))")
        self.draw(SMALL, source)
        self.give(noise((176, 264)))
        self.assert_frames(self.draw(GRAY, source.replace(
            "epd2in13.EPD()", "type('EPD', (epd2in13.EPD,), {'SIZE': (176, 264)})()")), self.picture)

    def test_layout_is_asked_once_for_each_text_of_a_module(self):
        def calls(padding):
            start = self.own(f"""
            def getbuffer(self, image):
                print(end=".")
                return {padding!r} + image.convert("1").tobytes()
            """)
            self.assert_frames(self.draw(SMALL, start + "epd.display(epd.getbuffer(picture))"),
                               self.picture)
            return len(self.output)

        self.assertLess(calls(b""), 15)
        self.assertEqual(calls(b""), 1)
        for path in (self.folder / ".cache/epaper-layouts").iterdir():
            path.write_text("[1, 2")
        self.assertGreater(calls(b""), 1)
        self.assertGreater(calls(b"head"), 1)


class Photographs(RunCase):
    def test_get_our_dither(self):
        self.give(photograph(PORTRAIT))
        for model, style in ((FOUR, "clears_first"), (SMALL, "appended")):
            with self.subTest(model):
                self.give(self.picture if model == FOUR else self.picture.convert("L"))
                ours = self.style(model, style)
                self.assert_frames(ours, self.converted(model))
                self.assert_differ(ours[0], self.style(model, style, "--exact")[0])

    def test_exact_keeps_the_librarys(self):
        self.give(photograph(PORTRAIT))
        self.assert_frames(self.style(SMALL, "bundled", "--exact"), self.picture.convert("1"))

    def test_later_drawing_on_the_image_does_not_count(self):
        self.give(photograph(PORTRAIT).convert("L"))
        self.assert_frames(self.draw(SMALL, program("epd2in13", """
            buffer = epd.getbuffer(picture)
            picture.paste(0, (0, 0, 50, 50))
            epd.display(buffer)""")), self.converted(SMALL))

    def test_finished_image_with_the_same_buffer_stays_as_it_is(self):
        self.give(photograph(PORTRAIT))
        self.assert_frames(self.draw(SMALL, program("epd2in13", """
            epd.getbuffer(picture)
            epd.display(epd.getbuffer(picture.convert("1")))""")), self.picture.convert("1"))

    def test_in_the_black_plane_get_no_red(self):
        self.give(photograph(PORTRAIT).convert("L"))
        frame, = self.draw(RED, program("epd2in13b", """
            epd.display(epd.getbuffer(picture), [0xFF] * 160 + [0] * 3840)"""))
        red, green, _ = frame.split()
        self.assertEqual(ImageChops.subtract(red, green).getbbox(), (0, 0, 122, 10))


class Clearing(RunCase):
    def test_black_and_white_at_once(self):
        self.assert_frames(self.draw(SMALL, program("epd2in13", """
            epd.Clear(0)
            epd.Clear()
            epd.display(epd.getbuffer(picture))""")), BLACK, WHITE, self.picture)

    def test_color_that_the_module_ignores(self):
        self.assert_frames(self.draw(GRAY, program("epd2in7", "epd.Clear(0)")),
                           Image.new("RGB", (176, 264), "white"))

    def test_to_an_ink(self):
        self.assert_frames(self.draw(FOUR, program("epd2in13g", "epd.Clear(0xFF); epd.Clear(0x55)")),
                           Image.new("RGB", PORTRAIT, "red"), WHITE)

    def test_arrives_where_nothing_follows(self):
        for name, source in {
            "exit": "epd.Clear()",
            "sleep": "epd.Clear(); epd.sleep(); os._exit(0)",
            "module_exit": "epd.Clear(); epd2in13g.epdconfig.module_exit(); os._exit(0)",
            "atexit": "atexit.register(epd.Clear)",
            "child": "multiprocessing.Process(target=epd.Clear).start()",
            "time": """sys.modules["_epaper.hook.glass"].GRACE = 0.01
                       epd.Clear()
                       [each.join() for each in threading.enumerate() if each.name == "epaper"]
                       os._exit(0)""",
        }.items():
            with self.subTest(name):
                self.assert_frames(self.draw(FOUR, program(
                    "epd2in13g", "import atexit, multiprocessing, os, threading\n" + source)), WHITE)


class Traps(RunCase):
    def test_signatures_and_attributes_stay(self):
        self.write("plain/waveshare_epd/epdconfig.py", "BUSY_PIN = 24")
        self.write("plain/RPi/GPIO.py", "")
        self.write("plain/epdconfig.py", "")
        for path in (LIB / "waveshare_epd").glob("*.py"):
            if path.name != "epdconfig.py":
                shutil.copy(path, self.folder / "plain/waveshare_epd")
        source = """
            import importlib, inspect, pkgutil, waveshare_epd
            for found in pkgutil.iter_modules(waveshare_epd.__path__):
                if found.name[3].isdigit():
                    module = importlib.import_module(f"waveshare_epd.{found.name}")
                    epd = module.EPD()
                    print(dir(module), dir(epd), vars(epd), module.EPD.__name__)
                    for name, method in inspect.getmembers(epd, inspect.ismethod):
                        print(name, inspect.getfullargspec(method), inspect.signature(method),
                              inspect.getfullargspec(getattr(module.EPD, name)), method.__name__)
            """
        # No panel is needed for looking, so any model will do.
        self.draw("epd7in3e", source)
        self.env["PYTHONPATH"] = "plain"
        self.assertIn("imagered", self.output)
        self.assertEqual(self.output, self.succeed(*self.python(source)))

    def test_name_says_nothing(self):
        shutil.copytree(LIB / "waveshare_epd", self.folder / "drivers")
        (self.folder / "drivers/epd2in13.py").rename(self.folder / "drivers/epd_7_in_5_v3.py")
        self.assert_frames(self.draw(SMALL, """
            from drivers.epd_7_in_5_v3 import EPD
            EPD().display(EPD().getbuffer(picture))"""), self.picture)

    def test_buttons_and_other_devices_stay_the_programs(self):
        for name in ("RPi/GPIO", "spidev", "gpiozero", "smbus"):
            self.write(f"{name}.py", "REAL = True")
        self.write("wrapper.py", """
            import RPi.GPIO, gpiozero, smbus, spidev
            from waveshare_epd import epd2in13, epdconfig
            class Screen:
                def getbuffer(self, image): return epd2in13.EPD().getbuffer(image)
            print(RPi.GPIO.REAL, gpiozero.REAL, smbus.REAL, spidev.REAL)""")
        self.write("oled.py", """
            import spidev
            class SH1106:
                def send_command(self, command): pass
                def getbuffer(self, image): pass
            print(spidev.REAL)""")
        self.draw(SMALL, "import waveshare_epd.epd2in13, wrapper, oled")
        self.assertEqual(self.output.split(), ["True"] * 5)

    def test_keys_in_an_edited_module_stay_real(self):
        self.write("gpiozero.py", "def Button(pin): print('claims', pin)")
        self.write("edited.py", """
            import gpiozero
            BUSY_PIN = 27
            class EPD:
                def __init__(self): self.busy, self.key = map(gpiozero.Button, (BUSY_PIN, 5))
                def send_command(self, command): pass
                def getbuffer(self, image): pass""")
        self.draw(SMALL, "import edited; edited.EPD()")
        self.assertEqual(self.output, "claims 5\n")

    def test_touch_chip_keeps_its_pins_and_its_bus(self):
        self.write("gpiozero.py", """
            class LED:
                def __init__(self, pin): print("claims", pin)
                def on(self): print("on")""")
        self.write("smbus.py", "class SMBus:\n def read_byte(self, address): return address")
        shutil.copytree(LIB / "waveshare_epd", self.folder / "TP_lib")
        self.write("TP_lib/epdconfig.py", """
            import gpiozero, smbus, spidev, time
            RST_PIN, DC_PIN, BUSY_PIN, TRST = 17, 25, 24, 22
            spi, bus, address = spidev.SpiDev(0, 0), smbus.SMBus(), 0
            lines = {pin: gpiozero.LED(pin) for pin in (RST_PIN, DC_PIN, TRST)}
            def digital_write(pin, value): lines[pin].on() if value else lines[pin].off()
            def spi_writebyte(data): spi.writebytes(data)
            def delay_ms(count): time.sleep(count / 1000)
            def i2c_readbyte(): return bus.read_byte(address)
            def module_init(): pass
            def module_exit(): pass""")
        self.assert_frames(self.draw(SMALL, """
            from TP_lib import epd2in13, epdconfig
            epd = epd2in13.EPD()
            epd.init(0)
            epd.display(epd.getbuffer(picture))
            epd.sleep()
            epd2in13.epdconfig.address = 20
            epdconfig.digital_write(epdconfig.TRST, 1)
            print(epdconfig.i2c_readbyte())"""), self.picture)
        self.assertEqual(self.output, "claims 22\non\n20\n")

    def test_waveforms_and_settings_pass(self):
        self.assertEqual(self.draw(SMALL, program("epd2in13", """
            for table in range(0x20, 0x28): epd.send_command(table, *[0] * 42)
            epd.send_command(0x32, *[0] * 233)
            epd.send_command(0x10, 1)""")), [])


class Refusals(RunCase):
    def test_each_names_its_cause(self):
        for model, module, source, reason in [
            (GRAY, "epd2in13", "epd.init(0)",
             "epd2in13 is for a panel of 122x250, but the gdey027t91 has 176x264; choose"),
            (GRAY, "epd2in13", "epd.Clear()", "is for a panel of"),
            (GRAY, "epd2in13", "epd.display([0] * 4000)", "is for a panel of"),
            (SMALL, "epd2in13b", "epd.display([0] * 4000, [1] * 4000)", "draws in red, but"),
            (SMALL, "epd2in13", "epd.display([0] * 3750)", "got 3750 bytes .* image of 122x250"),
            (SMALL, "epd2in13", "epd.display(picture)", "something other than the buffers"),
            (SMALL, "epd2in13", "epd.send_command(0x24, 0, 0)", "<module>.* sends pixels"),
            (SMALL, "epd2in13", "epd2in13.epdconfig.digital_read(5)", "GPIO 5 .* use gpiozero"),
            (RED, "epd2in13b", "epd.display_Partial([0], 0, 0, 16, 4)", "1 bytes for a window"),
            (RED, "epd2in13b", "epd.display_Partial([0], 8, 0, 8, 4)", "has no pixels"),
        ]:
            with self.subTest(source):
                self.refused(model, program(module, source), reason)
                self.assertEqual(self.frames(), [])

    def test_class_that_starts_a_c_program(self):
        self.write("parallel.py", """
            import subprocess
            class EPD:
                def getbuffer(self, image): return "sudo epd canvas.bmp"
                def display(self, command): subprocess.run(["false"], check=True)""")
        self.refused(SMALL, "import parallel; parallel.EPD().display('')", "through another program")

    def test_grays_that_the_panel_lacks_are_dithered_with_a_note(self):
        self.give(noise((176, 264), grays(4)))
        result = self.start(*self.hooked("epd2in7"), *self.python(program(
            "epd2in7", "for _ in range(2): epd.display_4Gray(epd.getbuffer_4Gray(picture))")))
        self.assertEqual(result.stderr,
                         "epaper: the epd2in7 shows 2 grays, so the program's 4 are dithered\n")
        self.assert_frames(self.frames(), self.converted("epd2in7"))
