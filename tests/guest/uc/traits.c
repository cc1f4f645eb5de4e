// SPDX-License-Identifier: GPL-2.0-only
/* What to expect of a black-and-white UC81xx panel, and of its vendors' traces. */

#include "rig/panel.h"

#define UC8179_FAST	"epd@(7in5|5in83)-v2"
#define HOST_TABLES	"@(epd@(*-old|4in2|2in9d|2in13d)|gdey075t7)"

static const struct remark remarks[] = {
	/* The remarks that come with the traces */
	{ "epd2in@(9|13)d", "waveshare-*", .breach = "frame-while-busy" },
	{ "epd4in2", "waveshare-full", .breach = "surplus-pixels" },

	/* Waveshare resets between two pictures, and then sends only the new one. */
	{ "epd@(7in5|5in83)-*", "waveshare-partial", .knob = "pulse_keeps_ram" },
	/* It relies on the OTP for the size, and its older boards bear a longer reset. */
	{ UC8179_FAST, "waveshare-*", .breach = "no-size" },
	{ "epd@(4in2|2in9d|2in13d)", "waveshare-*", .breach = "long-reset" },
	/* It has registers and tables that no other vendor uses. */
	{ "epd7in5-v2-old", "waveshare-*", .breach = "refused: 65" },
	{ "epd7in5-v2-old", "waveshare-*", .breach = "refused: 2a" },
	{ "epd7in5-v2-old", "waveshare-fast", .breach = "black-border" },
	{ "epd4in2", "waveshare-gray", .breach = "refused: 25" },
	{ "epd2in13d", "waveshare-partial", .breach = "uneven-tables: 22" },
	/* It sends the inverse as the old picture, so as to drive every pixel. */
	{ "epd2in13d", "waveshare-partial", .breach = "stale-old" },
	{ }
};

static const struct cited_value cited_values[] = {
	/* Waveshare's grays as on its 5.83", where a set bit is white */
	{ "epd7in5-v2", "50: 21 07" },
	/* GxEPD2_750_GDEY075T7's init */
	{ "epd7in5-v2-old", "01: 07 07 3F 3F 09" },
	{ "epd7in5-v2-old", "06: 17 17 28 17" },
	{ "epd7in5-v2-old", "E3: 22" },
	/* GxEPD2_290_I6FD's 16 frames */
	{ "epd2in9d", "2[014]: 00 10 01 00 00 01 00 *" },
	{ "epd2in9d", "22: 80 10 01 00 00 01 00 *" },
	{ "epd2in9d", "23: 40 10 01 00 00 01 00 *" },
	{ }
};

static void prepare_faults(void)
{
	knob("busy_flickers", 1);
}

FAMILY(uc)
{
	traits->module = "epaper_uc";
	traits->partial_upload = true;
	traits->sleeps_by_command = true;
	traits->daily_refresh = true;
	traits->ready_ms = 5 * MINUTE;
	traits->prepare_faults = prepare_faults;
	traits->remarks = remarks;
	traits->cited_values = cited_values;

	/* The model names each waveform by the temperature that picks it from the OTP. */
	traits->commands[QUALITY] = 0x12;
	traits->commands[FLASHLESS] = 0x6e;
	if (is_model(UC8179_FAST) || is_model("gdey037t03"))
		traits->commands[QUALITY_FAST] = 0x5a;
	if (is_model(UC8179_FAST) || is_model("epd4in2"))
		traits->gray_levels = 2 + 4;

	/* The first character of a burst brings up to six tables along. */
	if (is_model(HOST_TABLES))
		traits->character_bytes = 256 + 6 * 43;
}
