// SPDX-License-Identifier: GPL-2.0-only
/* Command 12: what it needs, what it paints, and what becomes of the RAMs. */

#include "uc.h"

/* Every refresh is the same command, so `last_command` names the waveform as E5 would. */
#define NAME_FULL	0x12
#define NAME_FAST	0x5a
#define NAME_GRAY	0x5f
#define NAME_FLASHLESS	0x6e

/* The fields of register 50. */
struct data_setting {
	bool set_is_white;
	bool ignores_old;
	bool copies;
	bool black_border;
	bool border_from_table;
};

static struct data_setting read_data_setting(const struct uc *uc)
{
	bool uc8179 = uc->panel->controller == UC8179;
	u8 value = uc->registers[0x50][0];
	unsigned int ddx = (uc8179 ? value : value >> 4) & 3;
	unsigned int border = (uc8179 ? value >> 4 : value >> 6) & 3;
	bool floats = uc8179 && value & BIT(7);

	/* The border's codes trade places with the polarity. */
	if (!(ddx & 1))
		border ^= 3;

	return (struct data_setting) {
		.set_is_white = ddx & 1,
		.ignores_old = ddx & 2,
		.copies = uc8179 && value & BIT(3),
		.black_border = !floats && border == 1,
		.border_from_table = uc8179 && !floats && border == 3,
	};
}

static void check_registers(struct emu_chip *chip, const struct data_setting *setting)
{
	struct uc *uc = chip->model;
	u8 panel_setting = uc->registers[0x00][0];

	/* Black and white, both scan directions as the glass is wired, and the booster on. */
	if ((panel_setting & 0x1f) != 0x1f)
		emu_breach(chip, "wrong-setting", "00 = %02x", panel_setting);
	if (!uc->written[0x61] && uc->panel->controller != UC8253)
		emu_breach(chip, "no-size", "61 was not written");
	if (uc->partial && !uc->window.x2)
		emu_breach(chip, "bad-window", "none was set");
	if (setting->black_border)
		emu_breach(chip, "black-border", "50 = %02x", uc->registers[0x50][0]);
	if (panel_setting & BIT(5) && setting->border_from_table && !uc->written[0x25])
		emu_breach(chip, "missing-table", "25, which the border uses");
}

static void check_row(struct emu_chip *chip, const struct data_setting *setting, bool flashes,
		      size_t at, size_t bytes)
{
	struct uc *uc = chip->model;
	u8 to_black = setting->set_is_white ? 0xff : 0x00;

	if (memchr(uc->new->defined + at, 0, bytes) ||
	    (!setting->ignores_old && memchr(uc->old->defined + at, 0, bytes))) {
		emu_breach(chip, "undefined-ram", "in row %zu", at / chip->stride);
		return;
	}
	if (flashes || setting->ignores_old || uc->needs_full)
		return;

	for (; bytes--; at++) {
		if ((uc->old->bits[at] ^ to_black) != chip->glass.high[at]) {
			emu_breach(chip, "stale-old", "row %zu is not what the glass shows",
				   at / chip->stride);
			return;
		}
	}
}

/* Eight pixels at a time: for each case, a mask of those that it applies to. */
static void paint_byte(struct emu_chip *chip, const struct uc_waveform *waveform, u8 to_white,
		       size_t at)
{
	struct uc *uc = chip->model;
	u8 old = uc->old->bits[at] ^ to_white, new = uc->new->bits[at] ^ to_white;
	u8 high = chip->glass.high[at], low = chip->glass.low[at], new_high = 0, new_low = 0;
	int before, bits;

	for (before = 0; before < UC_SHADES; before++) {
		u8 had = (before & 2 ? high : ~high) & (before & 1 ? low : ~low);

		for (bits = 0; had && bits < 4; bits++) {
			u8 mask = had & (bits & 2 ? old : ~old) & (bits & 1 ? new : ~new);
			u8 after = waveform->shade[bits >> 1][bits & 1][before];

			new_high |= after & 2 ? mask : 0;
			new_low |= after & 1 ? mask : 0;
		}
	}
	chip->coming.high[at] = new_high;
	chip->coming.low[at] = new_low;
}

static enum uc_aftermath find_aftermath(const struct emu_chip *chip,
					const struct data_setting *setting)
{
	static const enum uc_aftermath usual[UC_CONTROLLERS] = {
		[UC8151] = RAMS_SWAPPED, [UC8176] = RAMS_SWAPPED,
		[UC8179] = RAMS_STAY, [UC8253] = RAMS_EXCHANGED,
	};
	const struct uc *uc = chip->model;

	/* That much is in the datasheet. */
	if (setting->copies)
		return RAMS_COPIED;

	return chip->knob[KNOB_AFTER_REFRESH] ?: usual[uc->panel->controller];
}

static u8 name_of(const struct uc_waveform *waveform)
{
	if (waveform->gray)
		return NAME_GRAY;
	if (waveform->fast)
		return NAME_FAST;

	return waveform->flashes ? NAME_FULL : NAME_FLASHLESS;
}

void uc_refresh(struct emu_chip *chip, ktime_t now)
{
	struct uc *uc = chip->model;
	struct data_setting setting = read_data_setting(uc);
	enum uc_aftermath aftermath = find_aftermath(chip, &setting);
	struct uc_window window = uc_active_window(chip);
	unsigned int width = window.x2 - window.x1, x, y;
	struct uc_waveform waveform;

	if (!chip->count[NOW_HIGH_VOLTAGE]) {
		emu_breach(chip, "no-high-voltage", "12 without 04");
		if (chip->knob[KNOB_DRY_REFRESH])
			uc_be_busy(chip, now, ktime_add_ms(now, uc->panel->full_ms));
		return;
	}

	check_registers(chip, &setting);
	uc_find_waveform(chip, setting.ignores_old, &waveform);
	if (uc->needs_full && !waveform.flashes)
		emu_breach(chip, "needs-full", "the glass is unknown or has grays");

	memcpy(chip->coming.high, chip->glass.high, chip->glass_bytes);
	for (y = window.y1; y < window.y2; y++) {
		size_t at = y * chip->stride + window.x1;

		check_row(chip, &setting, waveform.flashes, at, width);
		for (x = 0; x < width; x++)
			paint_byte(chip, &waveform, setting.set_is_white ? 0x00 : 0xff, at + x);
		if (aftermath == RAMS_COPIED) {
			memcpy(uc->old->bits + at, uc->new->bits + at, width);
			memcpy(uc->old->defined + at, uc->new->defined + at, width);
		}
	}

	if (aftermath == RAMS_SWAPPED)
		swap(uc->old, uc->new);
	if (aftermath == RAMS_EXCHANGED)
		uc->exchanged = !uc->exchanged;

	if (waveform.gray || (waveform.flashes && !uc->partial))
		uc->needs_full = waveform.gray;
	chip->count[LAST_COMMAND] = name_of(&waveform);
	chip->count[LAST_DEPTH] = waveform.gray ? 2 : 1;
	uc_be_busy(chip, now, emu_begin_refresh(chip, now, waveform.ms, waveform.flashes));
}
