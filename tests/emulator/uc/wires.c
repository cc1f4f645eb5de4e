// SPDX-License-Identifier: GPL-2.0-only
/* A UC81xx controller's pins: supply, reset and the four-wire bus. */

#include <linux/spi/spi.h>
#include <linux/vmalloc.h>

#include "uc.h"

#define SHORTEST_RESET_US	50
#define LONGEST_RESET_US	5000	/* this cuts the supply on Waveshare's boards */
#define DEAF_AFTER_RESET_US	1000
#define SLEEP_ENTRY_MS		2000	/* Waveshare: "at least 2s" */
#define LONGEST_IDLE_MS		1000

/* A host that cannot see the end of a refresh does right to wait for the longest one. */
static void check_idle_high_voltage(struct emu_chip *chip, ktime_t now)
{
	struct uc *uc = chip->model;
	s64 idle_ms = ktime_ms_delta(now, max3(uc->ready_at, uc->last_byte, chip->busy_came_free));

	uc->host_in_doubt |= chip->knob[KNOB_BUSY_STUCK] || chip->knob[KNOB_LOSE_IRQ] ||
			     chip->knob[KNOB_BUSY_FLICKERS];
	if (!chip->knob[KNOB_BUSY_STUCK])
		chip->knob[KNOB_BUSY_FLICKERS] = 0;
	if (chip->count[NOW_HIGH_VOLTAGE] && idle_ms > LONGEST_IDLE_MS && !uc->host_in_doubt)
		emu_breach(chip, "high-voltage", "on and idle for %lld ms", idle_ms);
}

static void enter(struct emu_chip *chip, enum uc_state state)
{
	struct uc *uc = chip->model;
	bool pulse_while_awake = state == UC_IN_RESET && uc->state == UC_AWAKE;

	uc->needs_full |= chip->count[NOW_REFRESHING];
	emu_abort_refresh(chip);
	emu_set_busy(chip, 0, 0);
	uc_forget_registers(chip);
	if (state != UC_AWAKE && !(pulse_while_awake && chip->knob[KNOB_PULSE_KEEPS_RAM]))
		uc_forget_rams(uc);

	uc->command = UC_NO_COMMAND;
	uc->host_in_doubt = false;
	uc->state = state;
	uc->since = ktime_get();
	uc->ready_at = uc->since;
	chip->count[NOW_POWERED] = state == UC_AWAKE;
	chip->count[COUNT_POWER_ONS] += state == UC_AWAKE;
}

static void reset_changed(struct emu_chip *chip)
{
	struct uc *uc = chip->model;
	s64 lasted_us = ktime_us_delta(ktime_get(), uc->since);

	if (!chip->level[EMU_RESET]) {
		enter(chip, UC_IN_RESET);
		return;
	}

	if (lasted_us < SHORTEST_RESET_US)
		emu_breach(chip, "short-reset", "%lld us", lasted_us);
	if (lasted_us >= LONGEST_RESET_US)
		emu_breach(chip, "long-reset", "%lld us", lasted_us);
	enter(chip, UC_AWAKE);
}

static void uc_pin_changed(struct emu_chip *chip, enum emu_pin pin)
{
	struct uc *uc = chip->model;
	s64 asleep_ms = ktime_ms_delta(ktime_get(), uc->since);

	check_idle_high_voltage(chip, ktime_get());

	/* An input that is high feeds the chip through its protection diode. */
	chip->count[NOW_BACK_FED] = !emu_supplied(chip) &&
				    (chip->level[EMU_RESET] || chip->level[EMU_DC]);

	if (!emu_supplied(chip)) {
		if (chip->count[NOW_HIGH_VOLTAGE] && pin == EMU_SUPPLY)
			emu_breach(chip, "high-voltage", "on when the supply was cut");
		if (uc->state == UC_ASLEEP && asleep_ms < SLEEP_ENTRY_MS)
			emu_breach(chip, "early-cut", "%lld ms after deep sleep", asleep_ms);
		if (uc->state != UC_OFF)
			enter(chip, UC_OFF);
	} else if (pin == EMU_SUPPLY) {
		enter(chip, chip->level[EMU_RESET] ? UC_UNRESET : UC_IN_RESET);
	} else if (pin == EMU_RESET) {
		reset_changed(chip);
	}
}

static bool listens(struct emu_chip *chip, const struct emu_transfer *transfer)
{
	bool asks_status = !chip->level[EMU_DC] && transfer->mosi[0] == 0x71;
	struct uc *uc = chip->model;
	ktime_t now = transfer->start;

	if (chip->knob[KNOB_ABSENT])
		return false;

	if (uc->state != UC_AWAKE)
		return !emu_breach(chip, "frame-while-off", "it is off, asleep or not yet reset");
	if (now < uc->ready_at && !asks_status)
		return !emu_breach(chip, "frame-while-busy", "%lld ns early", uc->ready_at - now);
	if (ktime_us_delta(now, uc->since) < DEAF_AFTER_RESET_US)
		return !emu_breach(chip, "soon-after-reset", "%lld us",
				   ktime_us_delta(now, uc->since));

	return true;
}

/* The chip comes back by itself, as from a reset that the host knows nothing of. */
static void dip_supply(struct emu_chip *chip)
{
	struct uc *uc = chip->model;

	uc_forget_registers(chip);
	uc_forget_rams(uc);
	uc->command = UC_UNKNOWN_COMMAND;
}

static void uc_transfer(struct emu_chip *chip, const struct emu_transfer *transfer)
{
	struct uc *uc = chip->model;
	unsigned int i;

	if (transfer->mode != SPI_MODE_0)
		emu_breach(chip, "wrong-mode", "mode %#x", transfer->mode);
	if (transfer->hz > (uc->panel->controller == UC8253 ? 5800000 : 10000000))
		emu_breach(chip, "fast-clock", "%u Hz", transfer->hz);
	if (emu_countdown(chip, KNOB_SUPPLY_DIPS))
		dip_supply(chip);

	check_idle_high_voltage(chip, transfer->start);
	uc->last_byte = transfer->start;
	if (!listens(chip, transfer))
		return;

	if (chip->level[EMU_DC]) {
		uc_data(chip, transfer->mosi, transfer->length);
		return;
	}

	for (i = 0; i < transfer->length; i++)
		uc_command(chip, transfer->mosi[i], transfer->start);
}

static void uc_deselect(struct emu_chip *chip, ktime_t now)
{
	struct uc *uc = chip->model;

	if (chip->cut_short) {
		uc->command = UC_NO_COMMAND;
		uc->host_in_doubt = true;
	}
}

static void uc_renew(struct emu_chip *chip)
{
	struct uc *uc = chip->model;

	chip->level[EMU_RESET] = true;
	enter(chip, emu_supplied(chip) ? UC_UNRESET : UC_OFF);
	uc->needs_full = true;
}

static int uc_create(struct emu_chip *chip, const char *name)
{
	static const char *const profiles[] = {
		"", [BATCH_OLD] = "old", [BATCH_LATE] = "late", [BATCH_LATEST] = "latest",
	};
	int batch = match_string(profiles, ARRAY_SIZE(profiles), chip->profile);
	struct uc *uc = vzalloc(sizeof(*uc));

	chip->model = uc;
	if (!uc)
		return -ENOMEM;

	uc->panel = uc_find_panel(name);
	if (!uc->panel || batch < 0)
		return -EINVAL;

	uc->batch = batch ?: uc->panel->batch;
	uc->old = &uc->ram[0];
	uc->new = &uc->ram[1];
	chip->width = uc->panel->width;
	chip->height = uc->panel->height;
	chip->busy_level = false;

	return 0;
}

static void uc_destroy(struct emu_chip *chip)
{
	vfree(chip->model);
}

static const char *const knob_names[EMU_KNOBS] = {
	[KNOB_BATCH] = "batch",
	[KNOB_AFTER_REFRESH] = "after_refresh",
	[KNOB_PULSE_KEEPS_RAM] = "pulse_keeps_ram",
	[KNOB_SUPPLY_DIPS] = "supply_dips",
	[KNOB_DRY_REFRESH] = "dry_refresh",
	[KNOB_BUSY_FLICKERS] = "busy_flickers",
};

const struct emu_family emu_uc_family = {
	.knob_names = knob_names,
	.create = uc_create,
	.destroy = uc_destroy,
	.renew = uc_renew,
	.pin_changed = uc_pin_changed,
	.transfer = uc_transfer,
	.deselect = uc_deselect,
};
