// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the table in register 32 does to the film. A pixel's level runs from 0 for
 * black to a whole swing for white, and each frame moves it by the voltage across it.
 * That is good for the order of shades, and not for their brightness.
 */

#include <linux/crc32.h>
#include <linux/minmax.h>

#include "ssd.h"

#define VCOM_ROW		4
#define USUAL_SWING_FRAMES	10
#define SWING_MV		15000

/* Four phases, A to D, as one row sees them */
struct group {
	u8 code[4];
	u8 frames[4];
	unsigned int pair_runs[2];	/* of A and B, and of C and D */
	unsigned int runs;
	unsigned int frame_us;		/* 0 if no source gives its rate */
};

static unsigned int count_groups(enum ssd_controller controller)
{
	switch (controller) {
	case SSD1675:
		return 7;
	case SSD1677:
		return 10;
	case SSD1683:
		return 6;
	default:
		return 12;
	}
}

/* Each row has its own times. The rows run backwards, and a count of 0 skips. */
static struct group read_ssd1683_group(const u8 *table, unsigned int row, unsigned int index)
{
	const u8 *bytes = table + 42 * (VCOM_ROW - row) + 7 * index;
	struct group group = { .runs = bytes[0], .pair_runs = { bytes[5], bytes[6] } };
	unsigned int rate = table[224], i;

	for (i = 0; i < 4; i++) {
		group.code[i] = bytes[1 + i] >> 6;
		group.frames[i] = bytes[1 + i] & 0x3f;
	}
	if (rate >= 1 && rate <= 5)
		group.frame_us = USEC_PER_SEC / (25 * rate);

	return group;
}

static struct group read_group(const struct ssd *ssd, unsigned int row, unsigned int index)
{
	enum ssd_controller controller = ssd->panel->controller;
	unsigned int groups = count_groups(controller), i, rate;
	bool has_pairs = controller == SSD1680 || controller == SSD1681;
	unsigned int size = has_pairs ? 7 : 5;
	const u8 *times = ssd->table + 5 * groups + size * index;
	struct group group = { .runs = times[size - 1] + 1, .pair_runs = { 1, 1 } };

	if (controller == SSD1683)
		return read_ssd1683_group(ssd->table, row, index);

	for (i = 0; i < 4; i++) {
		group.code[i] = ssd->table[row * groups + index] >> (6 - 2 * i) & 3;
		group.frames[i] = times[has_pairs && i >= 2 ? i + 1 : i];
	}
	if (has_pairs) {
		group.pair_runs[0] += times[2];
		group.pair_runs[1] += times[5];
	}

	rate = ssd->table[(5 + size) * groups + index / 2] >> (index % 2 ? 0 : 4) & 0xf;
	if (controller == SSD1675)
		group.frame_us = 19000;
	else if (rate == 2)
		group.frame_us = 20000;
	else if (rate == 4 && controller == SSD1680)
		group.frame_us = 10000;

	return group;
}

static int millivolts(const struct ssd *ssd, u8 code)
{
	const u8 *sources = ssd->registers[0x04];
	int value = sources[code == 3];

	if (!code)
		return 0;
	if (code == 2)
		return -2500 - 250 * sources[2];

	return value & 0x80 ? 100 * (value - 118) : 2000 + 200 * value;
}

/* No vendor's table gives VCOM a pulse and times of its own, so its phases are the row's. */
static int run_row(const struct ssd *ssd, unsigned int row, int level, int swing)
{
	unsigned int index, run, pair, step;

	for (index = 0; index < count_groups(ssd->panel->controller); index++) {
		struct group group = read_group(ssd, row, index);
		struct group vcom = read_group(ssd, VCOM_ROW, index);

		for (run = 0; run < 2 * group.runs; run++) {
			pair = run % 2;
			for (step = 0; step < 2 * group.pair_runs[pair]; step++) {
				unsigned int phase = 2 * pair + step % 2;
				int across = millivolts(ssd, group.code[phase]) -
					     millivolts(ssd, vcom.code[phase]);

				level = clamp(level - across * group.frames[phase], 0, swing);
			}
		}
	}

	return level;
}

/* Return: the table's time, or 0 after a breach. */
static unsigned int measure(struct emu_chip *chip)
{
	const struct ssd *ssd = chip->model;
	unsigned int index, us = 0;

	for (index = 0; index < count_groups(ssd->panel->controller); index++) {
		struct group group = read_group(ssd, 0, index);
		unsigned int frames = (group.frames[0] + group.frames[1]) * group.pair_runs[0] +
				      (group.frames[2] + group.frames[3]) * group.pair_runs[1];

		if (frames && group.runs && !group.frame_us) {
			emu_breach(chip, "unknown-rate", "in group %u", index);
			return 0;
		}
		us += frames * group.runs * group.frame_us;
	}
	if (!us)
		emu_breach(chip, "empty-table", "it has no frames");

	return us / USEC_PER_MSEC;
}

static const struct ssd_table *identify(struct emu_chip *chip)
{
	const struct ssd *ssd = chip->model;
	const struct ssd_panel *panel = ssd->panel;
	u32 crc = ~crc32_le(~0, ssd->table, ssd_data_bytes(panel->controller, 0x32));
	int i;

	for (i = 0; i < ARRAY_SIZE(panel->tables) && panel->tables[i]; i++)
		if (panel->tables[i]->crc == crc)
			return panel->tables[i];

	emu_breach(chip, "wrong-table", "no vendor sends %08x to this glass", crc);

	return NULL;
}

/* A pixel that ends more than a tenth from black or white is gray. */
static u8 shade_by_level(int level, int swing)
{
	if (10 * level >= 9 * swing)
		return 0;
	if (10 * level <= swing)
		return 3;

	return 2 * level > swing ? 1 : 2;
}

static u8 shade_by_order(const int *levels, unsigned int row)
{
	unsigned int other, lighter = 0;

	for (other = 0; other < SSD_ROWS; other++)
		lighter += levels[other] > levels[row];

	return lighter;
}

void ssd_table_effect(struct emu_chip *chip, struct ssd_effect *effect, bool mode_2)
{
	const struct ssd *ssd = chip->model;
	int swing = SWING_MV * (ssd->panel->swing_frames ?: USUAL_SWING_FRAMES);
	unsigned int before, row;
	int levels[SSD_ROWS];
	bool gray;

	if (ssd->panel->controller == SSD1683 && !mode_2)
		emu_breach(chip, "wrong-layout", "mode 1 reads the table as one for red");

	effect->ms = measure(chip);
	effect->table = effect->ms ? identify(chip) : NULL;
	gray = effect->table && effect->table->gray;

	for (before = 0; before < SSD_SHADES; before++) {
		for (row = 0; row < SSD_ROWS; row++)
			levels[row] = run_row(ssd, row, swing * (3 - before) / 3, swing);
		for (row = 0; row < SSD_ROWS; row++)
			effect->shade[row][before] = gray ? shade_by_order(levels, row) :
							    shade_by_level(levels[row], swing);
	}

	/* A partial table leaves a pixel nearly alone if its two bits agree. */
	effect->flashes = effect->shade[0][0] == effect->shade[0][3];
}
