# SPDX-License-Identifier: GPL-2.0-only
"""What the error for a missing panel says of config.txt, the EEPROM and lines that are in use."""

from pathlib import Path

from systems import CONFIG, System, TREE, inky_record

BUS = f"{TREE}/spi@0"
NODE = f"{BUS}/display@0"


class Diagnosis(System):
    def setUp(self):
        super().setUp()
        self.raspberry_pi_os()
        self.put(f"{NODE}/compatible", "waveshare,epd7in3e\0")
        self.cells(f"{NODE}/reg", 0)
        self.cells(f"{NODE}/busy-gpios", 7, 24, 1)
        self.cells(f"{NODE}/vdd-supply", 8)
        self.cells(f"{BUS}/cs-gpios", 7, 8, 1)
        self.cells(f"{TREE}/regulator-epaper0-vdd/phandle", 8)
        self.cells(f"{TREE}/regulator-epaper0-vdd/gpio", 7, 18, 0)
        for chip, phandle in enumerate([6, 7]):
            self.cells(f"sys/bus/gpio/devices/gpiochip{chip}/of_node/phandle", phandle)
            self.cells(f"sys/bus/gpio/devices/gpiochip{chip}/of_node/#gpio-cells", 2)
        self.put("dev/gpiochip0", "24 elsewhere\n")
        self.put("sys/bus/spi/drivers/epaper-uc/bind")

    def make_device(self):
        self.link("sys/bus/spi/devices/spi0.0/of_node", f"/{NODE}")

    def said(self):
        result = self.inside("status")
        self.assertEqual(result.returncode, 1, result.stderr)
        return result.stderr

    def test_misspelled_panel(self):
        self.put(CONFIG, "dtoverlay=epaper,epd2in13_V4,plain,cs=1\n#dtoverlay=epaper,x\n"
                         "[none]\ndtoverlay=epaper,y\n[all]\ninclude more.txt\n")
        self.assertNotIn("warning", self.said())
        for name in "epd7in3", "EPD7IN3E":
            self.put("boot/firmware/more.txt", f"\r\ndtoverlay=epaper,{name}\r\n")
            self.assertRegex(self.said(), f"more.txt:2: the overlay knows no '{name}'.*epd7in3e")

    def test_contradicting_eeprom(self):
        self.make_device()
        self.eeprom(inky_record(22))
        self.assertIn("setup inky-e673'", self.said())
        self.put(f"{NODE}/compatible", "pimoroni,inky-e673\0")
        self.assertNotIn("EEPROM", self.said())
        self.put(f"{NODE}/compatible", "epaper-recipe-spi\0")
        for recipe, wrong in ("epaper/inky-e673", False), ("mine", False), ("epaper/inky-e640", True):
            self.put(f"{NODE}/firmware-name", f"{recipe}.recipe\0")
            self.assertEqual("EEPROM" in self.said(), wrong)

    def test_held_pins(self):
        self.make_device()
        self.put("dev/gpiochip1", "18 regulator-epaper0-vdd\n23 lg\n")
        self.assertIn("step: probe", self.said())
        self.put("dev/gpiochip1", "24 lg\n")
        self.assertRegex(self.said(), "step: pin. Line 24 of gpiochip1 is held by 'lg'.*busy-gpios")
        self.put("dev/gpiochip1", "18 fan\n")
        self.assertRegex(self.said(), "Line 18 .* 'fan'.*its supply")

    def test_held_chip_select(self):
        self.put("dev/gpiochip1", "8 spi0 CS0\n")
        self.cells(f"{BUS}/can@0/reg", 0)
        self.cells(f"{BUS}/spidev@1/reg", 1)
        self.assertIn("step: chip select. can@0 has", self.said())
        Path(f"root/{BUS}/can@0/status").write_text("disabled\0")
        self.assertIn("step: SPI device", self.said())
        self.put("dev/gpiochip1", "8 inky\n")
        self.assertIn("step: chip select. Line 8 of gpiochip1 is held by 'inky'", self.said())
