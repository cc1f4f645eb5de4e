// SPDX-License-Identifier: GPL-2.0-only
/* An SSD-style controller's pins: supply, reset and the four-wire bus. */

#include <linux/spi/spi.h>
#include <linux/vmalloc.h>

#include "ssd.h"

#define ITC_POWER_UP_US		50000
#define SUPPLY_UP_US		10000
#define SHORTEST_RESET_US	1000
#define LONGEST_RESET_US	5050	/* Waveshare sleeps 5 ms; longer cuts its boards' supply */
#define RESET_BUSY_US		1500	/* not documented */
#define AFTER_RESET_US		20000
#define ITC_AFTER_RESET_US	1000
#define AFTER_SOFT_RESET_US	10000
#define SLEEP_ENTRY_US		2000000	/* Waveshare: "at least 2s" */
#define DISCHARGE_MS		2000
#define LONGEST_CHARGE_MS	2000	/* idle with the high voltage on */

/* Only a fault excuses a host that leaves the high voltage on, or ends it with a reset. */
static bool is_charged_without_excuse(struct emu_chip *chip)
{
	struct ssd *ssd = chip->model;

	ssd->troubled |= chip->knob[KNOB_BUSY_STUCK] || chip->knob[KNOB_LOSE_IRQ] ||
			 chip->knob[KNOB_ABSENT] || chip->busy_came_free > ssd->charged_at;

	return chip->count[NOW_HIGH_VOLTAGE] && !ssd->troubled;
}

/* End option 07 leaves the pixels charged, and Waveshare's example then waits. */
static void check_discharged(struct emu_chip *chip, ktime_t now)
{
	const struct ssd *ssd = chip->model;
	s64 rested_ms = ktime_ms_delta(now, chip->count[LAST_END_NS]);

	if (ssd->left_charged && !chip->count[NOW_REFRESHING] && rested_ms < DISCHARGE_MS)
		emu_breach(chip, "still-charged", "%lld ms after end option 07", rested_ms);
}

/* A UC81xx holds BUSY low while it starts, and high from then on. */
static void start_up(struct emu_chip *chip)
{
	struct ssd *ssd = chip->model;
	ktime_t started = ktime_add_us(ssd->since, RESET_BUSY_US);

	if (ssd->other_family) {
		emu_set_busy(chip, started, EMU_FOREVER);
		return;
	}

	/* A pulse from the trace player can stand for a glitch, which a bound driver must hear. */
	emu_set_busy(chip, ssd->since, started);
	if (chip->playing)
		hrtimer_start(&chip->busy_timer, started, HRTIMER_MODE_ABS);
}

static void enter(struct emu_chip *chip, enum ssd_state state)
{
	struct ssd *ssd = chip->model;

	if (chip->count[NOW_REFRESHING])
		ssd->takes_partial = false;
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
	ssd->clock_on = false;
	chip->count[NOW_HIGH_VOLTAGE] = 0;
	chip->count[NOW_POWERED] = state == SSD_AWAKE;
	chip->count[COUNT_POWER_ONS] += state == SSD_AWAKE;
	if (state == SSD_AWAKE)
		start_up(chip);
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

	if (pin != EMU_DC)
		check_discharged(chip, ktime_get());
	if (pin != EMU_DC && is_charged_without_excuse(chip))
		emu_breach(chip, "high-voltage", "still on at a reset or a cut of the supply");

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

/* A breach that a vendor's trace is allowed does not stop its bytes. */
static bool listens(struct emu_chip *chip, ktime_t now)
{
	struct ssd *ssd = chip->model;
	s64 awake_us = ktime_us_delta(now, ssd->since);
	s64 soft_us = ktime_us_delta(now, ssd->soft_reset_at);

	if (chip->knob[KNOB_ABSENT])
		return false;

	if (ssd->other_family)
		return !emu_breach(chip, "wrong-family", "a UC81xx has other commands");
	if (ssd->state != SSD_AWAKE)
		return !emu_breach(chip, "frame-while-off", "it is off, asleep or not yet reset");
	if (awake_us < (ssd->panel->controller == ITC ? ITC_AFTER_RESET_US : AFTER_RESET_US))
		return !emu_breach(chip, "soon-after-reset", "%lld us", awake_us);
	if (now < ssd->ready_at)
		return !emu_breach(chip, "frame-while-busy", "%lld ns early", ssd->ready_at - now);
	if (soft_us < AFTER_SOFT_RESET_US)
		return !emu_breach(chip, "soon-after-12", "%lld us", soft_us);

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

	if (!chip->level[EMU_DC] && transfer->mosi[0] == 0x20)
		check_discharged(chip, transfer->start);
	if (is_charged_without_excuse(chip) &&
	    ktime_ms_delta(transfer->start, ssd->ready_at) > LONGEST_CHARGE_MS)
		emu_breach(chip, "high-voltage", "left on while idle");

	/* Only the status can be read, and it says no more than the family. */
	if (transfer->reads_mosi) {
		transfer->miso[0] = ssd->command == 0x2f && transfer->hz <= 2500000;
		return;
	}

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

	ssd->troubled |= chip->cut_short;
	if (chip->cut_short)
		ssd->command = -1;
	else if (ssd->panel->controller == ITC)
		ssd_end_command(chip);
}

static void ssd_renew(struct emu_chip *chip)
{
	struct ssd *ssd = chip->model;

	ssd->takes_partial = false;
	ssd->left_charged = false;
	ssd->ram_written = true;
	chip->level[EMU_RESET] = ssd->panel->controller != ITC;
	if (!emu_supplied(chip))
		enter(chip, SSD_OFF);
	else
		enter(chip, chip->level[EMU_RESET] ? SSD_UNRESET : SSD_IN_RESET);
}

/* With a profile that begins with "uc", the board has that family's controller after all. */
static int ssd_create(struct emu_chip *chip, const char *name)
{
	static const u16 ram_sizes[][2] = {
		[ITC] = { 14, 208 }, [SSD1675] = { 20, 296 }, [SSD1677] = { 120, 680 },
		[SSD1680] = { 22, 296 }, [SSD1681] = { 25, 200 }, [SSD1683] = { 50, 300 },
	};
	struct ssd *ssd = vzalloc(sizeof(*ssd));

	chip->model = ssd;
	if (!ssd)
		return -ENOMEM;

	ssd->panel = ssd_find_panel(name);
	if (!ssd->panel)
		return -EINVAL;

	ssd->other_family = str_has_prefix(chip->profile, "uc");
	ssd->ram_width = ram_sizes[ssd->panel->controller][0];
	ssd->ram_height = ram_sizes[ssd->panel->controller][1];
	ssd->new = ssd->ram[0];
	ssd->old = ssd->ram[1];
	chip->width = ssd->panel->width;
	chip->height = ssd->panel->height;
	chip->deep_glass = ssd->panel->red;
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
