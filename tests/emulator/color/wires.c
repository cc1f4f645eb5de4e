// SPDX-License-Identifier: GPL-2.0-only
/* A color panel's pins: supply, reset, the bus, and the selects of two controllers. */

#include <linux/spi/spi.h>
#include <linux/vmalloc.h>

#include "color.h"

#define SUPPLY_UP_US		10000
#define SHORTEST_RESET_US	50
#define LONGEST_RESET_US	5000	/* longer cuts the supply on Waveshare's smaller boards */
#define START_UP_MS		5
#define SLEEP_ENTRY_MS		2000	/* Waveshare: "at least 2s" */
#define IDLE_HIGH_VOLTAGE_MS	5000

/* Waveshare's board for the 13.3" takes the first byte after a select for the command. */
static bool ignores_dc(const struct color_panel *panel)
{
	return panel->slave_set && !panel->inky;
}

/*
 * BUSY reads busy whenever the controller is not awake. An Inky's is never sent to
 * sleep, so it counts as powered only from its first command until 02.
 */
void color_enter(struct emu_chip *chip, enum color_state state, ktime_t now)
{
	struct color *color = chip->model;
	bool awake = state == COLOR_AWAKE;

	emu_abort_refresh(chip);
	memset(color->registers, 0, sizeof(color->registers));
	color->ram[0].filled = 0;
	color->ram[1].filled = 0;
	color->command = NO_COMMAND;
	color->deaf = false;
	color->excused = false;
	color->spoken_to = false;
	color->refreshed = false;
	color->state = state;
	color->since = now;
	color->ready_at = ktime_add_ms(now, START_UP_MS);
	emu_set_busy(chip, 0, awake ? color->ready_at : EMU_FOREVER);

	chip->count[NOW_LATCHED] = 0;
	chip->count[NOW_HIGH_VOLTAGE] = 0;
	chip->count[NOW_POWERED] = awake && !color->panel->inky;
	chip->count[COUNT_POWER_ONS] += awake;
}

/* A host that cannot know that a refresh has ended is right to wait. */
static void check_idle_high_voltage(struct emu_chip *chip, ktime_t now)
{
	struct color *color = chip->model;
	ktime_t idle_since = max3(color->ready_at, color->last_byte, chip->busy_came_free);
	s64 idle_ms = ktime_ms_delta(now, idle_since);

	color->excused |= chip->cut_short || chip->knob[KNOB_BUSY_STUCK] ||
			  chip->knob[KNOB_LOSE_IRQ];
	if (chip->count[NOW_HIGH_VOLTAGE] && idle_ms > IDLE_HIGH_VOLTAGE_MS && !color->excused)
		emu_breach(chip, "high-voltage", "on and idle for %lld ms", idle_ms);
}

static void supply_lost(struct emu_chip *chip, ktime_t now)
{
	struct color *color = chip->model;
	s64 lasted_ms = ktime_ms_delta(now, color->since);

	if (color->state == COLOR_ASLEEP && lasted_ms < SLEEP_ENTRY_MS)
		emu_breach(chip, "early-cut", "%lld ms after deep sleep", lasted_ms);
	if (chip->count[NOW_HIGH_VOLTAGE] && !chip->count[NOW_REFRESHING])
		emu_breach(chip, "high-voltage", "still on when the supply drops");
	color_enter(chip, COLOR_OFF, now);
}

static void reset_changed(struct emu_chip *chip, ktime_t now)
{
	struct color *color = chip->model;
	const struct color_panel *panel = color->panel;
	s64 lasted_us = ktime_us_delta(now, color->since);

	if (!chip->level[EMU_RESET]) {
		if (color->state == COLOR_UNRESET && chip->gpio[EMU_SUPPLY] >= 0 &&
		    lasted_us < SUPPLY_UP_US)
			emu_breach(chip, "early-reset", "%lld us after the supply", lasted_us);
		check_idle_high_voltage(chip, now);
		color_enter(chip, COLOR_IN_RESET, now);
		return;
	}

	if (lasted_us < SHORTEST_RESET_US)
		emu_breach(chip, "short-reset", "%lld us", lasted_us);
	if (!panel->inky && !panel->slave_set && lasted_us > LONGEST_RESET_US)
		emu_breach(chip, "long-reset", "%lld us", lasted_us);
	color_enter(chip, COLOR_AWAKE, now);
}

static void color_pin_changed(struct emu_chip *chip, enum emu_pin pin)
{
	struct color *color = chip->model;
	bool select_high = color->panel->slave_set && emu_selects(chip) != (BIT(0) | BIT(1));
	ktime_t now = ktime_get();

	/* An input that is high feeds the chip through its protection diode. */
	chip->count[NOW_BACK_FED] = !emu_supplied(chip) &&
				    (chip->level[EMU_RESET] || chip->level[EMU_DC] || select_high);

	if (!emu_supplied(chip)) {
		if (color->state != COLOR_OFF)
			supply_lost(chip, now);
	} else if (pin == EMU_SUPPLY) {
		color_enter(chip, chip->level[EMU_RESET] ? COLOR_UNRESET : COLOR_IN_RESET, now);
	} else if (pin == EMU_RESET && !chip->count[NOW_LATCHED]) {
		reset_changed(chip, now);
	}
}

static bool listens(struct emu_chip *chip, ktime_t now)
{
	struct color *color = chip->model;

	if (chip->knob[KNOB_ABSENT] || chip->count[NOW_LATCHED])
		return false;

	/* Selects rest low while the supply is off, so the bytes may be meant for a neighbor. */
	if (color->state == COLOR_OFF && color->panel->slave_set)
		return false;

	if (color->state != COLOR_AWAKE) {
		emu_breach(chip, "frame-while-off", "it is off, asleep or not yet reset");
		return false;
	}

	if (ktime_ms_delta(now, color->since) < color->panel->after_reset_ms)
		return !emu_breach(chip, "soon-after-reset", "%lld us",
				   ktime_us_delta(now, color->since));

	return true;
}

static void color_transfer(struct emu_chip *chip, const struct emu_transfer *transfer)
{
	struct color *color = chip->model;
	const struct color_panel *panel = color->panel;
	ktime_t now = transfer->start;
	unsigned int commands, i;

	if (!listens(chip, now))
		return;

	if (transfer->mode != SPI_MODE_0)
		emu_breach(chip, "wrong-mode", "mode %#x", transfer->mode);
	if (transfer->hz > panel->most_mhz * 1000000)
		emu_breach(chip, "fast-clock", "%u Hz", transfer->hz);
	if (ignores_dc(panel) && chip->level[EMU_DC])
		emu_breach(chip, "dc-driven", "nobody knows what this board makes of that");
	if (panel->after_command_ms && color->spoken_to && color->command == NO_COMMAND &&
	    ktime_ms_delta(now, color->last_byte) < panel->after_command_ms)
		emu_breach(chip, "soon-after-command", "%lld us",
			   ktime_us_delta(now, color->last_byte));
	check_idle_high_voltage(chip, now);
	color->last_byte = now + div_u64(8ULL * NSEC_PER_SEC * transfer->length, transfer->hz);

	/* With two controllers, a select window holds one command and nothing but its data. */
	commands = chip->level[EMU_DC] ? 0 : transfer->length;
	if (panel->slave_set)
		commands = commands && color->command == NO_COMMAND && !color->deaf;
	if (panel->slave_set && panel->inky && !chip->level[EMU_DC] && transfer->length > commands)
		emu_breach(chip, "stray-data", "a second command in one select window");

	for (i = 0; i < commands; i++)
		color_command(chip, transfer->mosi[i], now);
	if (i < transfer->length)
		color_data(chip, transfer->mosi + i, transfer->length - i, now);
}

static void color_deselect(struct emu_chip *chip, ktime_t now)
{
	struct color *color = chip->model;

	if (chip->cut_short) {
		color->excused = true;
		color->command = NO_COMMAND;
	}
	if (color->panel->slave_set)
		color_end_command(chip);
}

static void color_renew(struct emu_chip *chip)
{
	chip->level[EMU_RESET] = true;
	color_enter(chip, emu_supplied(chip) ? COLOR_UNRESET : COLOR_OFF, ktime_get());
}

static int color_create(struct emu_chip *chip, const char *name)
{
	const struct color_panel *panel = color_find_panel(name);
	struct color *color;
	size_t ram_bytes;

	if (!panel)
		return -EINVAL;

	ram_bytes = panel->row_bytes * panel->height;
	color = vzalloc(sizeof(*color) + 2 * ram_bytes);
	if (!color)
		return -ENOMEM;

	color->panel = panel;
	color->ram_bytes = ram_bytes;
	color->ram[0].bytes = (u8 *)(color + 1);
	color->ram[1].bytes = color->ram[0].bytes + ram_bytes;
	chip->model = color;
	chip->width = panel->width;
	chip->height = panel->height;
	chip->deep_glass = true;
	chip->busy_level = false;

	return 0;
}

static void color_destroy(struct emu_chip *chip)
{
	vfree(chip->model);
}

static const char *const knob_names[EMU_KNOBS] = {
	[KNOB_OFF_RELEASES_BUSY] = "off_releases_busy",
	[KNOB_OFF_KEEPS_BUSY] = "off_keeps_busy",
};

static const char *const counter_names[EMU_COUNTERS] = {
	[COUNT_HASTY_REFRESHES] = "hasty_refreshes",
	[NOW_LATCHED] = "latched",
	[LAST_BORDER] = "last_border",
};

const struct emu_family emu_color_family = {
	.knob_names = knob_names,
	.counter_names = counter_names,
	.create = color_create,
	.destroy = color_destroy,
	.renew = color_renew,
	.pin_changed = color_pin_changed,
	.transfer = color_transfer,
	.deselect = color_deselect,
};
