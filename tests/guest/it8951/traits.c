// SPDX-License-Identifier: GPL-2.0-only
/* What to expect of a panel behind an IT8951. */

#include "rig/panel.h"

static const char *const counted_faults[] = { "reset_at", "crash_at", NULL };

static const struct remark remarks[] = {
	{ "!(it8951-6in)", "*", .pending = "it was recorded on the 6\" HAT" },
	{ }
};

FAMILY(it8951)
{
	traits->module = "epaper_it8951";
	traits->model = "IT8951";
	traits->gray_levels = 2 + 4 + 16;
	traits->most_dpi = 310;

	/* The waveforms' numbers: GC16, the same after an INIT, and DU */
	traits->commands[QUALITY] = 2;
	traits->commands[QUALITY_WBW] = 2;
	traits->commands[FLASHLESS] = 1;

	/* Up to 64 by 16 pixels of 4 bits, and some forty frames of commands */
	traits->partial_upload = true;
	traits->partial_grays = true;
	traits->character_bytes = 700;
	traits->temperature_override = true;

	/* A start takes a reset of 3 s and an INIT of 2 s. */
	traits->settle_ms = 12 * SECOND;
	if (exists(device_path("of_node/vdd-supply")))
		traits->ready_ms = 5 * MINUTE;

	traits->busy_stuck_released = (struct answer) { ENODEV, "BUSY never moved" };
	traits->counted_faults = counted_faults;
	traits->remarks = remarks;
	traits->trace_hz = 12000000;
}
