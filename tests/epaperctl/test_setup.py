# SPDX-License-Identifier: GPL-2.0-only
"""`setup` on Raspberry Pi OS: finding the panel, config.txt and the purposes."""

from pathlib import Path

from systems import CONFIG, System, TREE, inky_record

PICTURES_AND_YES = [2, "y"]


class Finding(System):
    def setUp(self):
        super().setUp()
        self.raspberry_pi_os()

    def found(self, *answers):
        self.setup(answers=[*answers, *PICTURES_AND_YES])
        return self.active()[-1].removeprefix("dtoverlay=epaper,")

    def test_every_inky(self):
        for variant, inks, name in [
            (1, 2, "phat-red"), (2, 3, "what-yellow"), (3, 1, "what"), (4, 1, "phat"),
            (5, 3, "phat-yellow"), (6, 2, "what-red-ht"), (7, 2, "what-red"), (8, 2, "what-red"),
            (10, 1, "ssd1608"), (10, 3, "ssd1608-yellow"), (11, 2, "ssd1608-red"),
            (12, 3, "ssd1608-yellow"), (14, 5, "uc8159"), (15, 5, "uc8159-640"),
            (16, 5, "uc8159-640"), (17, 1, "ssd1683"), (18, 2, "ssd1683-red"),
            (19, 3, "ssd1683-yellow"), (20, 5, "ac073tc1a"), (21, 6, "el133uf1"), (22, 6, "e673"),
            (23, 7, "jd79661"), (24, 7, "jd79668"), (25, 6, "e640"), (26, 6, "e673"),
            (27, 6, "el133uf1"),
        ]:
            with self.subTest(variant):
                self.eeprom(inky_record(variant, inks))
                self.assertEqual(self.found(), f"inky-{name}")

    def test_a_bad_eeprom_leads_to_the_questions(self):
        for content in [b"", b"\xff" * 32, bytes(32), b"R-Pi\1\0\2\0" * 4, inky_record(9),
                        inky_record(200), inky_record(3, 7), inky_record(22, 6, (0, 0))]:
            with self.subTest(content):
                self.eeprom(content)
                self.assertEqual(self.found("Waveshare", "4,2", 1, 2), "epd4in2")

    def test_another_bus_is_not_asked(self):
        self.eeprom(inky_record(22), bus=2, node="i2c@7e805000")
        self.setup_fails("no answer")

    def test_the_bus_is_switched_on_to_ask(self):
        self.eeprom(inky_record(22))
        Path("root/dev/i2c-1").rename("root/chip")
        self.program("dtparam", "/bin/cp /chip /dev/i2c-1")
        self.setup_fails("no answer", "--dry-run")
        self.assertEqual((self.found(), self.calls()), ("inky-e673", ["dtparam i2c_arm=on"]))

    def test_a_hat_saves_questions(self):
        self.put(f"{TREE}/hat/vendor", "Waveshare\0")
        self.put(f"{TREE}/hat/product", "7.3inch e-Paper HAT+\0")
        self.assertEqual(self.found("y", "black white red yellow", 1), "epd7in3g")
        self.assertEqual(self.found("n", "Pimoroni", 5.7, 1), "inky-uc8159")
        self.put(f"{TREE}/hat/product", "7.3 A power HAT\0")
        self.assertEqual(self.found("Pimoroni", 5.7, 1), "inky-uc8159")

    def test_questions(self):
        self.assertEqual(self.found("", 99, "waveshare", "8", '2.9"', "black white yellow", 1),
                         "epd2in9bc,yellow")
        self.assertEqual(self.found("Waveshare", 7.8, 1, "", "-15.3", "0.1", "-1,53 V"),
                         "it8951-7in8,vcom=-1.53")
        self.setup_fails("not supported.*learn", answers=["Waveshare", 7.8, 2])
        self.setup_fails("nothing is changed", answers=["Pimoroni", 5.7, 1, 2, "n"])

    def test_parameters_with_no_panel_go_to_the_one_that_is_found(self):
        self.eeprom(inky_record(22))
        self.setup("rotation=180,buttons", answers=PICTURES_AND_YES)
        self.assertEqual(self.active()[-1], "dtoverlay=epaper,inky-e673,rotation=180,buttons")

    def test_mistakes(self):
        for cause, words in [
            ("nearest are .*epd7in3e", "epd7in3x"), ("no parameter 'rotate'", "epd2in7,rotate=90"),
            ("rotation takes 0, 90", "epd2in7,rotation=45"), ("takes no vcom", "epd2in7 --vcom 1.5"),
            ("vcom takes volts", "it8951-6in --vcom -3.9"), ("takes no plain", "it8951-6in,plain"),
            ("takes no --bus", "epd2in7 --bus spi1"), ("name none", "--undo epd2in7"),
            ("takes no buttons", "epd2in9 --buttons"), ("same GPIO", "epd2in7,dc_pin=5 --buttons"),
            ("which the bus has", "epd2in7,busy_pin=10"), ("name is empty", ","),
            ("has no nobody", "epd2in7 --user nobody"), ("no config.txt", "epd2in7 --root /sys"),
        ]:
            with self.subTest(words):
                self.setup_fails(cause, *words.split())


class ConfigTxt(System):
    def trip(self, config, expected, *arguments):
        self.raspberry_pi_os(config)
        self.round_trip(*arguments, check=lambda: self.assertEqual(self.active(), expected))

    def test_sections_and_conflicts(self):
        self.trip("dtoverlay=spi0-0cs\n[pi4]\ndtoverlay=epaper,epd2in7\ndtparam=rotation=90\n"
                  "dtparam=audio=on\n[none]\ndtoverlay=epaper,epd2in9\n",
                  ["[pi4]", "dtparam=audio=on", "[none]", "dtoverlay=epaper,epd2in9", "[all]",
                   "dtoverlay=epaper,gdey0213b74,touch"], "epd2in13_V4", "--touch")

    def test_a_panel_on_the_other_select_stays(self):
        other = ["dtoverlay=epaper,epd2in9", "dtparam=cs=1"]
        self.trip("\n".join(other) + "\n", [*other, "[all]", "dtoverlay=epaper,epd2in7"], "epd2in7")

    def test_crlf_and_no_last_line_end(self):
        self.raspberry_pi_os("a=1\r\nb=2")
        self.setup("epd2in7")
        self.assertNotIn("\n", self.text(CONFIG).replace("\r\n", ""))
        self.assertEqual(self.active(), ["a=1", "b=2", "[all]", "dtoverlay=epaper,epd2in7"])
        self.assertEqual(self.text(CONFIG + ".epaper-backup"), "a=1\r\nb=2")

    def test_line_limit(self):
        first = "epd2in7,rotation=270,speed=2000000,reset_pin=12,dc_pin=13,busy_pin=16"
        self.trip("", ["[all]", f"dtoverlay=epaper,{first}", "dtparam=recipe=my-own.recipe,no_pwr"],
                  f"{first},recipe=my-own.recipe,no_pwr")

    def test_includes(self):
        self.raspberry_pi_os("include more.txt\ninclude missing.txt\n")
        self.put("boot/firmware/more.txt", "dtoverlay=epaper,epd2in9\nx=1\n")
        self.round_trip("epd2in7", check=lambda: self.assertEqual(
            self.active("boot/firmware/more.txt"), ["x=1"]))
        self.put("boot/firmware/more.txt", "include config.txt\n")
        self.setup_fails("circle", "epd2in7")

    def test_later_lines_keep_their_meaning(self):
        self.raspberry_pi_os("[cm4]\notg_mode=1\n")
        self.setup("epd2in7")
        self.put(CONFIG, self.text(CONFIG) + "mine=1\n")
        self.setup("epd2in9")
        self.assertEqual(self.active()[2:], ["[all]", "dtoverlay=epaper,epd2in9", "mine=1"])
        self.setup("--undo")
        self.assertEqual(self.text(CONFIG), "[cm4]\notg_mode=1\n[all]\nmine=1\n")

    def test_a_failure_changes_nothing(self):
        self.raspberry_pi_os("a=1\n")
        self.put("etc/hostname")
        self.setup_fails("Read-only", "epd2in7", "--purpose", "pictures",
                         mounts=["--ro-bind", "root/etc", "/etc"])
        self.put(CONFIG, "a=1\n".encode("utf-16"))
        self.setup_fails("NUL byte", "epd2in7")
        self.put(CONFIG, "# epaperctl setup: begin\nmine=1\n")
        self.setup_fails("lacks the line", "--undo")

    def test_an_image(self):
        self.raspberry_pi_os("host=1\n")
        self.put("image/boot/config.txt")
        self.put("image/boot/overlays/epaper.dtbo")
        self.program("dtoverlay")
        self.setup("epd2in7", "--root", "/image", user="me")
        self.assertEqual((self.active("image/boot/config.txt"), self.active(), self.calls()),
                         (["[all]", "dtoverlay=epaper,epd2in7"], ["host=1"], []))
        self.put("etc/hostname")
        self.link("image/etc", "/etc")
        self.setup_fails("leads out of", "epd2in7", "--root", "/image", "--purpose", "python")


class Afterwards(System):
    HOLD, RULE = "etc/modprobe.d/epaper-setup.conf", "etc/udev/rules.d/61-epaper-setup.rules"

    def setUp(self):
        super().setUp()
        self.raspberry_pi_os()

    def test_purposes(self):
        self.put("etc/default/console-setup", "FONTSIZE=\n")
        self.program("update-initramfs")
        self.assertIn("epaperctl run --", self.setup("epd2in7", "--purpose", "python"))
        self.setup("epd2in9")
        self.assertEqual((self.active(self.HOLD), self.calls()),
                         (["options epaper hold=1"], ["update-initramfs -u -k all"]))
        for panel, size in ("epd2in7", "6x12"), ("epd7in5", "8x16"), ("it8951-7in8", "16x32"):
            self.setup(panel, "--purpose", "console")
            self.assertEqual(self.active("etc/default/console-setup")[-1], f"FONTSIZE={size}")
        self.assertIn('/usr/bin/epaperctl --device $devnode console"', self.text(self.RULE))
        self.assertFalse(Path("root", self.HOLD).exists())
        self.setup("--undo")
        self.assertEqual(self.text("etc/default/console-setup"), "FONTSIZE=\n")
        self.assertFalse(Path("root", self.RULE).exists())

    def test_only_whom_it_added_leaves_the_group(self):
        self.put("etc/passwd", "old:x:1000:1000:::\nnew:x:1001:1001:::\n")
        self.put("etc/group", "video:x:44:old\n")
        self.program("gpasswd", "echo video:x:44:old,new >/etc/group")
        for user in "old", "new", "new":
            self.setup("epd2in7", user=user)
        self.setup("--undo", user="old")
        self.assertEqual(self.calls(), ["gpasswd --add new video", "gpasswd --delete new video"])

    def test_the_overlay_is_loaded_only_where_that_is_safe(self):
        self.program("dtoverlay", "exit 1")
        self.assertIn("sudo reboot", self.setup("epd2in7,rotation=90"))
        self.setup("epd13in3e")
        self.eeprom(inky_record(22))
        self.assertIn("EEPROM on the board says that it is inky-e673", self.setup("epd2in9"))
        self.put("sys/bus/spi/devices/spi0.0/of_node/busy-gpios")
        self.assertIn("sudo reboot", self.setup("inky-e673"))
        self.assertEqual(self.calls(), ["dtoverlay epaper epd2in7 rotation=90"])
