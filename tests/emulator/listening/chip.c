// SPDX-License-Identifier: GPL-2.0-only
/*
 * A controller of which only the family is known. It has no picture: it listens, and
 * asserts BUSY after the commands that do so throughout that family.
 */

#include <linux/slab.h>

#include "../bus/bus.h"

#define BUSY_RISE_US	900
#define RESET_MS	2
#define SOFT_RESET_MS	8
#define POWER_ON_MS	100
#define POWER_OFF_MS	40
#define OTHER_STAGES_MS	5

#define SSD_DISPLAY	0x04

enum { KNOB_REFRESH_MS = EMU_BUS_KNOBS };

struct listening {
	ktime_t window;
	u8 command;
	u8 sequence;	/* an SSD controller's register 22 */
};

static void be_busy(struct emu_chip *chip, ktime_t now, unsigned int ms)
{
	emu_set_busy(chip, ktime_add_us(now, BUSY_RISE_US), ktime_add_ms(now, ms));
}

static void refresh(struct emu_chip *chip, ktime_t now)
{
	emu_set_busy(chip, ktime_add_us(now, BUSY_RISE_US),
		     emu_begin_refresh(chip, now, chip->knob[KNOB_REFRESH_MS], true));
}

static void ssd_command(struct emu_chip *chip, u8 command, ktime_t now)
{
	const struct listening *state = chip->model;

	if (command == 0x20 && state->sequence & SSD_DISPLAY)
		refresh(chip, now);
	else if (command == 0x20 || command == 0x46 || command == 0x47)
		be_busy(chip, now, OTHER_STAGES_MS);
	else if (command == 0x12)
		be_busy(chip, now, SOFT_RESET_MS);
}

static void uc_command(struct emu_chip *chip, u8 command, ktime_t now)
{
	if (command == 0x12 || command == 0x17)
		refresh(chip, now);
	else if (command == 0x04)
		be_busy(chip, now, POWER_ON_MS);
	else if (command == 0x02)
		be_busy(chip, now, POWER_OFF_MS);
}

static void take_command(struct emu_chip *chip, u8 command, ktime_t now)
{
	struct listening *state = chip->model;

	state->command = command;
	if (chip->count[NOW_REFRESHING] && now < chip->refresh_until) {
		/* FF does nothing on an SSD controller, and 71 asks a UC81xx for its status. */
		if (command != (chip->busy_level ? 0xff : 0x71))
			emu_breach(chip, "frame-while-busy", "command %02x in a refresh", command);
	} else if (chip->busy_level) {
		ssd_command(chip, command, now);
	} else {
		uc_command(chip, command, now);
	}
}

static void listening_transfer(struct emu_chip *chip, const struct emu_transfer *transfer)
{
	struct listening *state = chip->model;
	bool opens_window = state->window != chip->selected_at;

	state->window = chip->selected_at;
	if (!chip->level[EMU_DC] && (opens_window || !emu_has_select_lines(chip)))
		take_command(chip, transfer->mosi[0], transfer->start);
	else if (state->command == 0x22)
		state->sequence = transfer->mosi[0];
}

static void listening_pin_changed(struct emu_chip *chip, enum emu_pin pin)
{
	struct listening *state = chip->model;

	if (pin != EMU_RESET && pin != EMU_SUPPLY)
		return;

	emu_abort_refresh(chip);
	state->sequence = 0xff;
	emu_set_busy(chip, ktime_get(), ktime_add_ms(ktime_get(), RESET_MS));
}

static void listening_renew(struct emu_chip *chip)
{
	chip->level[EMU_RESET] = true;
	chip->knob[KNOB_REFRESH_MS] = 2000;
}

static int listening_create(struct emu_chip *chip, const char *name)
{
	struct listening *model = kzalloc(sizeof(*model), GFP_KERNEL);

	chip->model = model;
	chip->width = 8;
	chip->height = 8;
	chip->busy_level = !strcmp(name, "listening-ssd");

	return model ? 0 : -ENOMEM;
}

static void listening_destroy(struct emu_chip *chip)
{
	kfree(chip->model);
}

static const char *const knob_names[EMU_KNOBS] = { [KNOB_REFRESH_MS] = "refresh_ms" };

const struct emu_family emu_listening_family = {
	.knob_names = knob_names,
	.create = listening_create,
	.destroy = listening_destroy,
	.renew = listening_renew,
	.pin_changed = listening_pin_changed,
	.transfer = listening_transfer,
};
