// SPDX-License-Identifier: GPL-2.0-only
/* From the codes in RAM to the inks on the glass. */

#include "color.h"

#define NO_INK		0xff
#define ACEP_CLEAN	7

static const u8 inks[][16] = {
	[FILM_YELLOW] = { EMU_BLACK, EMU_WHITE, EMU_YELLOW, EMU_RED },
	[FILM_SPECTRA] = { EMU_BLACK, EMU_WHITE, EMU_YELLOW, EMU_RED, NO_INK, EMU_BLUE, EMU_GREEN,
			   [7 ... 15] = NO_INK },
	[FILM_ACEP] = { EMU_BLACK, EMU_WHITE, EMU_GREEN, EMU_BLUE, EMU_RED, EMU_YELLOW, EMU_ORANGE,
			[7 ... 15] = NO_INK },
};

/* The low two bits of register 50 give the planes' polarity, and red wins. */
static void paint_planes(struct emu_chip *chip)
{
	const struct color *color = chip->model;
	u8 polarity = color->registers[0][0x50].data[0], *to = chip->coming.pixels;
	size_t i;
	int bit;

	for (i = 0; i < color->ram_bytes; i++) {
		u8 white = color->ram[0].bytes[i] ^ (polarity & BIT(0) ? 0x00 : 0xff);
		u8 red = color->ram[1].bytes[i] ^ (polarity & BIT(1) ? 0xff : 0x00);

		for (bit = 7; bit >= 0; bit--) {
			if (red & BIT(bit))
				*to++ = EMU_RED;
			else
				*to++ = white & BIT(bit) ? EMU_WHITE : EMU_BLACK;
		}
	}
}

static void paint_codes(struct emu_chip *chip, const u8 *ram, unsigned int left, unsigned int width)
{
	const struct color *color = chip->model;
	const u8 *ink = inks[color->panel->film];
	unsigned int x, y;

	for (y = 0; y < chip->height; y++, ram += color->panel->row_bytes) {
		u8 *to = chip->coming.pixels + y * chip->width + left;

		if (color->panel->film == FILM_YELLOW) {
			for (x = 0; x < width; x++)
				to[x] = ink[ram[x / 4] >> (6 - x % 4 * 2) & 3];
		} else {
			for (x = 0; x < width / 2; x++) {
				*to++ = ink[ram[x] >> 4];
				*to++ = ink[ram[x] & 15];
			}
		}
	}
}

void color_paint(struct emu_chip *chip)
{
	const struct color *color = chip->model;
	const struct color_panel *panel = color->panel;
	unsigned int width = panel->slave_set ? chip->width / 2 : chip->width;
	const u8 *first = color->ram[0].bytes;

	if (panel->film == FILM_RED) {
		paint_planes(chip);
		return;
	}

	/* A whole frame of "clean" is legal, and leaves something like white. */
	if (panel->film == FILM_ACEP && !memchr_inv(first, ACEP_CLEAN * 0x11, color->ram_bytes)) {
		memset(chip->coming.pixels, EMU_WHITE, chip->glass_bytes);
		return;
	}

	paint_codes(chip, first, 0, width);
	if (panel->slave_set)
		paint_codes(chip, color->ram[1].bytes, width, width);

	if (memchr(chip->coming.pixels, NO_INK, chip->glass_bytes))
		emu_breach(chip, "no-such-ink", "the frame has a code that this glass lacks");
}

/* On the UC8159, the top three bits of register 50 are the code of a pixel. */
u8 color_border(const struct color *color)
{
	return inks[FILM_ACEP][color->registers[0][0x50].data[0] >> 5];
}
