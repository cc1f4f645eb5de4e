// SPDX-License-Identifier: GPL-2.0-only
/* From the RAMs to the glass. A refresh always covers all of it. */

#include "ssd.h"

#define BYPASS		0x4	/* in either half of register 21's first byte */
#define INVERT		0x8

/* Where a row of the glass begins in the RAMs. */
static size_t ram_offset(const struct emu_chip *chip, unsigned int y)
{
	const struct ssd *ssd = chip->model;
	const struct ssd_panel *panel = ssd->panel;
	bool scans_up = panel->controller != ITC && ssd->registers[0x01][2] & 1;
	size_t offset = (panel->reversed != scans_up ? chip->height - 1 - y : y) * ssd->ram_width;

	/* The 2.9" glass begins at source 8. */
	if (panel->narrow && panel->width == 128 && !(ssd->registers[0x21][1] & 0x80))
		offset++;

	return offset;
}

static u8 apply_option(u8 byte, u8 option)
{
	if (option & BYPASS)
		byte = 0;

	return option & INVERT ? ~byte : byte;
}

static u8 old_bits(const struct ssd *ssd, size_t at)
{
	return apply_option(ssd->old[at], ssd->registers[0x21][0] >> 4);
}

/* On the 2.15" alone, 1 is black. */
static u8 new_bits(const struct ssd *ssd, size_t at)
{
	if (ssd->panel->controller == ITC)
		return ~ssd->new[at];

	return apply_option(ssd->new[at], ssd->registers[0x21][0]);
}

/* Of eight pixels, those whose two bits make @value. */
static u8 matching(u8 high, u8 low, unsigned int value)
{
	return (value & 2 ? high : ~high) & (value & 1 ? low : ~low);
}

bool ssd_old_ram_is_glass(struct emu_chip *chip)
{
	u8 last_mask = 0xff << (8 * chip->stride - chip->width);
	unsigned int x, y;

	for (y = 0; y < chip->height; y++) {
		const u8 *black = chip->glass.high + y * chip->stride;
		size_t from = ram_offset(chip, y);

		for (x = 0; x < chip->stride; x++) {
			u8 differ = ~old_bits(chip->model, from + x) ^ black[x];

			if (differ & (x == chip->stride - 1 ? last_mask : 0xff))
				return false;
		}
	}

	return true;
}

static void paint_byte(struct emu_chip *chip, const struct ssd_effect *effect, size_t from,
		       size_t to)
{
	u8 old = old_bits(chip->model, from), new = new_bits(chip->model, from), high = 0, low = 0;
	unsigned int before, row;

	for (before = 0; before < SSD_SHADES; before++) {
		u8 were = matching(chip->glass.high[to], chip->glass.low[to], before);

		for (row = 0; were && row < SSD_ROWS; row++) {
			u8 pixels = were & matching(old, new, row);

			high |= effect->shade[row][before] & 2 ? pixels : 0;
			low |= effect->shade[row][before] & 1 ? pixels : 0;
		}
	}
	chip->coming.high[to] = high;
	chip->coming.low[to] = low;
}

static u8 ink(const struct ssd *ssd, size_t from, unsigned int x)
{
	u8 bit = 0x80 >> x % 8;

	if (old_bits(ssd, from + x / 8) & bit)
		return EMU_RED;

	return new_bits(ssd, from + x / 8) & bit ? EMU_WHITE : EMU_BLACK;
}

void ssd_paint(struct emu_chip *chip, const struct ssd_effect *effect)
{
	unsigned int x, y;

	for (y = 0; y < chip->height; y++) {
		size_t from = ram_offset(chip, y), to = y * chip->stride;

		for (x = 0; x < chip->stride; x++) {
			if (chip->deep_glass)
				chip->coming.pixels[to + x] = ink(chip->model, from, x);
			else
				paint_byte(chip, effect, from + x, to + x);
		}
	}
}
