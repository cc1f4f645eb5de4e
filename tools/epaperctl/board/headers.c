// SPDX-License-Identifier: GPL-2.0-only
/* The boards' headers. A new board is one row. */

#include "board.h"

#define P(port, line)		(BANK_LINES * ((port) - 'A') + (line))
#define RK(bank, group, line)	(BANK_LINES * (bank) + 8 * ((group) - 'A') + (line))
#define MIKROBUS(role, line)	role "=main_gpio1:" #line ","

static const struct header headers[] = {
	{
		/* The line names of bcm2835-rpi-b-plus.dts. This row must be the first. */
		"brcm,bcm2835 brcm,bcm2836 brcm,bcm2837 brcm,bcm2711 brcm,bcm2712", "Raspberry Pi",
		.spi = "spi", .i2c = "i2c1", .pinctrl = "gpio", .gpio = { "gpio" },
		.pads = PADS_BCM2835, .function = "4",
		.pins = {
			[3] = 2, [5] = 3, [7] = 4, [8] = 14, [10] = 15, [11] = 17, [12] = 18,
			[13] = 27, [15] = 22, [16] = 23, [18] = 24, [19] = 10, [21] = 9, [22] = 25,
			[23] = 11, [24] = 8, [26] = 7, [29] = 5, [31] = 6, [32] = 12, [33] = 13,
			[35] = 19, [36] = 16, [37] = 26, [38] = 20, [40] = 21,
		},
	}, {
		/* The table of Xunlong's wiringOP, and spi1_pins of sun50i-h616.dtsi */
		"xunlong,orangepi-zero2w", "Orange Pi Zero 2W",
		.spi = "spi1 /soc/spi@5011000", .i2c = "i2c1 /soc/i2c@5002400",
		.pinctrl = "pio /soc/pinctrl@300b000", .gpio = { "pio /soc/pinctrl@300b000" },
		.pads = PADS_SUNXI, .function = "spi1",
		.pins = {
			[3] = P('I', 8), [5] = P('I', 7), [7] = P('I', 13), [8] = P('H', 0),
			[10] = P('H', 1), [11] = P('H', 2), [12] = P('I', 1), [13] = P('H', 3),
			[15] = P('I', 5), [16] = P('I', 14), [18] = P('H', 4), [19] = P('H', 7),
			[21] = P('H', 8), [22] = P('I', 6), [23] = P('H', 6), [24] = P('H', 5),
			[26] = P('H', 9), [29] = P('I', 0), [31] = P('I', 15), [32] = P('I', 11),
			[33] = P('I', 12), [35] = P('I', 2), [36] = P('C', 12), [37] = P('I', 16),
			[38] = P('I', 4), [40] = P('I', 3),
		},
	}, {
		/* The line names of rk3566-radxa-zero-3.dtsi, and spi3m1_pins of the SoC's tree */
		"radxa,zero-3w radxa,zero-3e", "Radxa ZERO 3",
		.spi = "spi3 /spi@fe640000", .i2c = "i2c3 /i2c@fe5c0000",
		.pinctrl = "pinctrl /pinctrl",
		.gpio = {
			"gpio0 /pinctrl/gpio@fdd60000", "gpio1 /pinctrl/gpio@fe740000",
			"gpio2 /pinctrl/gpio@fe750000", "gpio3 /pinctrl/gpio@fe760000",
			"gpio4 /pinctrl/gpio@fe770000",
		},
		.pads = PADS_ROCKCHIP, .function = "2",
		.pins = {
			[3] = RK(1, 'A', 0), [5] = RK(1, 'A', 1), [7] = RK(3, 'C', 4),
			[8] = RK(0, 'D', 1), [10] = RK(0, 'D', 0), [11] = RK(3, 'A', 1),
			[12] = RK(3, 'A', 3), [13] = RK(3, 'A', 2), [15] = RK(3, 'B', 0),
			[16] = RK(3, 'B', 1), [18] = RK(3, 'B', 2), [19] = RK(4, 'C', 3),
			[21] = RK(4, 'C', 5), [22] = RK(3, 'C', 1), [23] = RK(4, 'C', 2),
			[24] = RK(4, 'C', 6), [29] = RK(3, 'B', 3), [31] = RK(3, 'B', 4),
			[32] = RK(3, 'C', 2), [33] = RK(3, 'C', 3), [35] = RK(3, 'A', 4),
			[36] = RK(3, 'A', 7), [37] = RK(1, 'A', 4), [38] = RK(3, 'A', 6),
			[40] = RK(3, 'A', 5),
		},
	}, {
		/* RST, AN, INT, RX and TX of the mikroBUS socket in k3-am625-beagleplay.dts */
		"beagle,am625-beagleplay", "BeaglePlay",
		.spi = "main_spi2", .i2c = "main_i2c3", .pinctrl = "mikrobus_gpio_pins_default",
		.pads = PADS_AM62,
		.lines = MIKROBUS("reset", 12) MIKROBUS("enable", 12) MIKROBUS("dc", 10)
			 MIKROBUS("busy", 9) MIKROBUS("select0", 24) MIKROBUS("select1", 25),
	},
};

const struct header *header_find(const char *compatibles, int length)
{
	const char *each;
	int i;

	for (each = compatibles; each < compatibles + length; each += strlen(each) + 1)
		for (i = 0; i < ARRAY_SIZE(headers); i++)
			if (has_word(headers[i].compatibles, each))
				return &headers[i];

	return NULL;
}

int header_pin(int pi_gpio)
{
	int pin;

	/* These are the pins of a HAT's ID, which no row offers. */
	if (pi_gpio < 2)
		return 27 + pi_gpio;
	for (pin = HEADER_PINS; pin && headers[0].pins[pin] != pi_gpio; pin--)
		;

	return pin;
}
