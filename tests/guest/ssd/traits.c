// SPDX-License-Identifier: GPL-2.0-only
/* What to expect of a panel with an SSD-style controller, and of its vendors' traces. */

#include "rig/panel.h"

static const struct remark remarks[] = {
	{ "*", "*-fast", .pending = "the model has no fast mode" },
	{ "*", "*-gray", .pending = "the model has no host waveforms" },

	/* The remarks that come with the traces */
	{ "gdey0213b74", "waveshare-partial", .breach = "soon-after-reset" },
	{ "*", "waveshare-partial", .knob = "pulse_keeps_state" },
	{ "gdey@(0213b74|027t91|029t94)", "gxepd2-partial", .knob = "swap_rams" },
	{ "gdeq0426t82", "waveshare-*", .down = -1 },

	/*
	 * The model holds the driver to GxEPD2's init. On these panels Waveshare leaves
	 * the border, the gates or the sensor at their defaults, or picks another border.
	 */
	{ "gdey@(027t91|042t81)", "waveshare-partial", .breach = "wrong-setting: 3c" },
	{ "gdey@(027t91|042t81)", "waveshare-partial", .breach = "wrong-setting: 18" },
	{ "gdey042t81", "waveshare-partial", .breach = "wrong-setting: 01" },
	{ "gdeq0426t82", "waveshare-partial", .breach = "wrong-setting: 21" },
	{ "gdeq0426t82", "waveshare-partial", .breach = "short-data: 2 bytes for 01" },

	/* The SSD1677's datasheet has only mode 03, and both libraries send 01. */
	{ "gdeq0426t82", "*", .breach = "wrong-setting: no sleep mode 01" },
	{ }
};

static const struct cited_value cited_values[] = {
	/* GxEPD2's full refresh where it does not take the fast one */
	{ "gdey@(0154d67|029t94)", "22: F7" },
	/* WeAct's partial refresh, which runs the stages of GxEPD2's FC and 83 */
	{ "gdey@(0154d67|029t94)", "22: FF" },
	{ "gdey@(0154d67|029t94)", "3C: 80" },
	{ }
};

FAMILY(ssd)
{
	traits->module = "epaper_ssd";
	traits->commands[QUALITY] = 0xf7;
	traits->temperature_override = true;
	traits->remarks = remarks;
	traits->cited_values = cited_values;

	/* The 2.15" has no sensor, no second RAM and no sleep command. */
	if (is_model("e2215cs062")) {
		traits->unforced_celsius = 25;
		return;
	}

	traits->partial_upload = true;
	traits->sleeps_by_command = true;
	traits->daily_refresh = true;
	if (!exists(device_path("of_node/solomon,no-partial-waveform")))
		traits->commands[FLASHLESS] = 0xff;
}
