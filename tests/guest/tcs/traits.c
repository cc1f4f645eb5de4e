// SPDX-License-Identifier: GPL-2.0-only
/* What to expect of a TCS module. */

#include "rig/panel.h"

static const char *const counted_faults[] = { "flip_at", "reset_at", NULL };
static const char *const lasting_faults[] = { "miso_stuck", "status_times", NULL };

static void prepare_faults(void)
{
	knob("status", 0x6f00);
}

FAMILY(tcs)
{
	traits->module = "epaper_tcs";
	traits->commands[QUALITY] = 0x24;
	traits->tells_identity = true;
	traits->has_flash = true;
	traits->ready_ms = 15 * SECOND;
	traits->busy_stuck_released = (struct answer) { ENODEV, "BUSY never moved" };
	traits->counted_faults = counted_faults;
	traits->lasting_faults = lasting_faults;
	traits->prepare_faults = prepare_faults;

	panel->generation = GEN1;
	if (is_model("tc2-*")) {
		panel->generation = GEN2_P;
		traits->commands[FLASHLESS] = 0x85;
		traits->commands[FLASHLESS_INVERTED] = 0x86;
		traits->partial_upload = true;
	}
	if (is_model("tc2-e*")) {
		panel->generation = GEN2_E;
		traits->commands[QUALITY_WBW] = 0x82;
		traits->gray_levels = 2 + 4;
		traits->partial_grays = true;
		traits->temperature_override = true;
	}
}
