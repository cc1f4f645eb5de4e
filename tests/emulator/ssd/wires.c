// SPDX-License-Identifier: GPL-2.0-only
/* An SSD-style controller's pins: supply, reset and the four-wire bus. */

#include <linux/spi/spi.h>
#include <linux/vmalloc.h>

#include "ssd.h"

#define ITC_POWER_UP_US		50000
#define SUPPLY_UP_US		10000
#define SHORTEST_RESET_US	1000
#define LONGEST_RESET_US	5000	/* longer cuts the supply on Waveshare's boards */
#define SLEEP_ENTRY_US		100000

static void enter(struct emu_chip *chip, enum ssd_state state)
{
	struct ssd *ssd = chip->model;

	emu_abort_refresh(chip);
	emu_set_busy(chip, 0, 0);
	if (state != SSD_AWAKE)
		ssd->keeps_state = state == SSD_IN_RESET && ssd->state == SSD_AWAKE &&
				   chip->knob[KNOB_PULSE_KEEPS_STATE];
	if (!ssd->keeps_state)
		ssd_forget(ssd);
	ssd->command = -1;
	ssd->state = state;
	ssd->since = ktime_get();
	ssd->ready_at = ssd->since;
	chip->count[NOW_HIGH_VOLTAGE] = 0;
	chip->count[NOW_POWERED] = state == SSD_AWAKE;
	chip->count[COUNT_POWER_ONS] += state == SSD_AWAKE;
}

static void reset_changed(struct emu_chip *chip, s64 lasted_us)
{
	struct ssd *ssd = chip->model;
	bool itc = ssd->panel->controller == ITC;

	if (!chip->level[EMU_RESET]) {
		if (!itc && ssd->state == SSD_UNRESET && lasted_us < SUPPLY_UP_US)
			emu_breach(chip, "early-reset", "%lld us after the supply", lasted_us);
		enter(chip, SSD_IN_RESET);
		return;
	}

	if (lasted_us < (itc ? ITC_POWER_UP_US : SHORTEST_RESET_US))
		emu_breach(chip, "short-reset", "%lld us", lasted_us);
	if (!itc && lasted_us > LONGEST_RESET_US)
		emu_breach(chip, "long-reset", "%lld us", lasted_us);
	enter(chip, SSD_AWAKE);
}

static void ssd_pin_changed(struct emu_chip *chip, enum emu_pin pin)
{
	struct ssd *ssd = chip->model;
	s64 lasted_us = ktime_us_delta(ktime_get(), ssd->since);

	/* An input that is high feeds the chip through its protection diode. */
	chip->count[NOW_BACK_FED] = !emu_supplied(chip) &&
				    (chip->level[EMU_RESET] || chip->level[EMU_DC]);

	if (!emu_supplied(chip)) {
		if (ssd->state == SSD_ASLEEP && lasted_us < SLEEP_ENTRY_US)
			emu_breach(chip, "early-cut", "%lld us after deep sleep", lasted_us);
		if (ssd->state != SSD_OFF)
			enter(chip, SSD_OFF);
	} else if (pin == EMU_SUPPLY) {
		enter(chip, chip->level[EMU_RESET] ? SSD_UNRESET : SSD_IN_RESET);
	} else if (pin == EMU_RESET) {
		reset_changed(chip, lasted_us);
	}
}

static bool listens(struct emu_chip *chip, ktime_t now)
{
	struct ssd *ssd = chip->model;

	if (chip->knob[KNOB_ABSENT])
		return false;

	if (ssd->state != SSD_AWAKE)
		return !emu_breach(chip, "frame-while-off", "it is off, asleep or not yet reset");
	if (now < ssd->ready_at)
		return !emu_breach(chip, "frame-while-busy", "%lld ns early", ssd->ready_at - now);
	if (ktime_ms_delta(now, ssd->since) < ssd->panel->after_reset_ms)
		return !emu_breach(chip, "soon-after-reset", "%lld us",
				   ktime_us_delta(now, ssd->since));

	return true;
}

static void ssd_transfer(struct emu_chip *chip, const struct emu_transfer *transfer)
{
	struct ssd *ssd = chip->model;
	unsigned int i;

	if (transfer->mode != SPI_MODE_0)
		emu_breach(chip, "wrong-mode", "mode %#x", transfer->mode);
	if (transfer->hz > (ssd->panel->controller == ITC ? 4000000 : 20000000))
		emu_breach(chip, "fast-clock", "%u Hz", transfer->hz);
	if (!listens(chip, transfer->start))
		return;

	for (i = 0; i < transfer->length; i++) {
		if (chip->level[EMU_DC])
			ssd_data(chip, transfer->mosi[i]);
		else
			ssd_command(chip, transfer->mosi[i], transfer->start);
	}
}

/* The iTC note keeps chip select low from a command to the end of its data. */
static void ssd_deselect(struct emu_chip *chip, ktime_t now)
{
	struct ssd *ssd = chip->model;

	if (chip->cut_short)
		ssd->command = -1;
	else if (ssd->panel->controller == ITC)
		ssd_end_command(chip);
}

static void ssd_renew(struct emu_chip *chip)
{
	struct ssd *ssd = chip->model;

	chip->level[EMU_RESET] = ssd->panel->controller != ITC;
	if (!emu_supplied(chip))
		enter(chip, SSD_OFF);
	else
		enter(chip, chip->level[EMU_RESET] ? SSD_UNRESET : SSD_IN_RESET);
}

static int ssd_create(struct emu_chip *chip, const char *name)
{
	struct ssd *ssd = vzalloc(sizeof(*ssd));

	chip->model = ssd;
	if (!ssd)
		return -ENOMEM;

	ssd->panel = ssd_find_panel(name);
	if (!ssd->panel)
		return -EINVAL;

	ssd->new = ssd->ram[0];
	ssd->old = ssd->ram[1];
	chip->width = ssd->panel->width;
	chip->height = ssd->panel->height;
	chip->busy_level = true;

	return 0;
}

static void ssd_destroy(struct emu_chip *chip)
{
	vfree(chip->model);
}

static const char *const knob_names[EMU_KNOBS] = {
	[KNOB_SWAP_RAMS] = "swap_rams",
	[KNOB_NO_PARTIAL_WAVEFORM] = "no_partial_waveform",
	[KNOB_PULSE_KEEPS_STATE] = "pulse_keeps_state",
};

const struct emu_family emu_ssd_family = {
	.knob_names = knob_names,
	.create = ssd_create,
	.destroy = ssd_destroy,
	.renew = ssd_renew,
	.pin_changed = ssd_pin_changed,
	.transfer = ssd_transfer,
	.deselect = ssd_deselect,
};
