// SPDX-License-Identifier: GPL-2.0-only
/* What to expect of a panel with an SSD-style controller, and of its vendors' traces. */

#include "rig/panel.h"

static const struct remark remarks[] = {
	/* The remarks that come with the traces */
	{ "@(gdey0213b74|epd2in13-v3|epd2in9-v2)", "waveshare-partial",
	  .breach = "soon-after-reset" },
	{ "@(epd1in54-v2|epd2in9b-v4)", "waveshare-*", .breach = "frame-while-busy" },
	{ "epd4in2b-v2", "gxepd2-full", .breach = "frame-while-busy" },
	{ "epd4in2b-v2", "gxepd2-full", .breach = "soon-after-reset" },
	{ "*", "waveshare-partial", .knob = "pulse_keeps_state" },
	{ "gdey@(0213b74|027t91|029t94)", "gxepd2-partial", .knob = "swap_rams" },
	{ "gdeq0426t82", "waveshare-*", .down = -1 },
	{ "epd2in13-v2", "waveshare-partial", .turn = 180, .right = 1 },
	{ "epd2in9-v2", "waveshare-gray", .breach = "wrong-setting: 21" },
	{ "depg0213bn", "gxepd2-partial",
	  .breach = "no-waveform: the OTP has none for sequence f8" },

	/* Waveshare never writes the old RAM again, so its second partial refresh needs this. */
	{ "gde*", "waveshare-partial", .knob = "swap_rams" },

	/* Waveshare waits for BUSY after 12, and not for the datasheets' 10 ms. */
	{ "*", "waveshare-*", .breach = "soon-after-12" },

	/* The model holds the driver to one init. Here Waveshare leaves out or changes a part. */
	{ "gdey@(0213b74|027t91|042t81)", "waveshare-fast", .breach = "wrong-setting: 3c" },
	{ "@(gdey@(027t91|042t81)|epd@(2in9-v2|13in3k))", "waveshare-partial",
	  .breach = "wrong-setting: 3c" },
	{ "gdey@(027t91|042t81)", "waveshare-partial", .breach = "wrong-setting: 18" },
	{ "gdeq0426t82", "waveshare-@(partial|fast)", .breach = "wrong-setting: 21" },
	{ "@(gdeq0426t82|epd2in9-v2)", "waveshare-gray", .breach = "wrong-setting: 3c" },
	{ "epd@(2in13-v2|3in7)", "waveshare-partial", .breach = "wrong-setting: 3c" },
	{ "epd1in54-v2", "waveshare-partial", .breach = "wrong-setting: 01 is c7 00 01" },
	{ "epd2in13b-v4", "waveshare-full", .breach = "wrong-setting: 21 is 80 80" },
	{ "epd2in13b-v4", "waveshare-full",
	  .breach = "no-waveform: the OTP has none for sequence ff" },

	/* GxEPD2 drives the border in a partial refresh. */
	{ "*", "gxepd2-partial", .breach = "wrong-setting: 3c is 05, not 80" },
	{ "*", "gxepd2-partial", .breach = "wrong-setting: 3c is 01, not 80" },

	/* Slips that do no harm */
	{ "gdey0213b74", "waveshare-fast", .breach = "short-data: 0 bytes for 18" },
	{ "gdey0213b74", "waveshare-fast", .breach = "refused: no command 80" },
	{ "gdey0213b74", "waveshare-fast", .breach = "wrong-setting: 01" },
	{ "gdey0213b74", "waveshare-fast", .breach = "wrong-setting: 18" },
	{ "gdey0213b74", "waveshare-fast", .breach = "wrong-setting: 21" },
	{ "gdeq0426t82", "waveshare-partial", .breach = "short-data: 2 bytes for 01" },
	{ "epd2in9b-v4", "waveshare-full", .breach = "refused: no command 71" },
	{ "epd4in2b-v2", "gxepd2-full", .breach = "wrong-setting: no sleep mode 11" },
	/* The table goes out with the six bytes of its voltages still attached. */
	{ "gdey027t91", "waveshare-gray", .breach = "stray-data" },
	{ "epd1in54-v2", "waveshare-partial", .breach = "stray-data" },
	/* The SSD1677's datasheet has only mode 03, and both libraries send 01. */
	{ "gdeq0426t82", "*", .breach = "wrong-setting: no sleep mode 01" },

	/* Waveshare's Python has one other byte than its C in both tables, and sets voltages. */
	{ "epd2in9-v2", "waveshare-partial", .breach = "wrong-table" },
	{ "epd2in9-v2", "waveshare-partial", .breach = "wrong-setting: 03" },
	{ "epd2in9-v2", "waveshare-partial", .breach = "wrong-setting: 04" },
	{ "epd2in9-v2", "waveshare-partial", .breach = "wrong-setting: 2c" },
	{ "epd2in9-v2", "waveshare-partial", .breach = "wrong-setting: 3f" },
	/* It drives every pixel by putting the inverse in RAM 26, and never switches off. */
	{ "epd2in13-v2", "waveshare-partial", .breach = "stale-ram" },
	{ "epd2in13-v2", "waveshare-partial", .breach = "high-voltage" },
	/* It goes from an all-white picture in four grays straight to a partial refresh. */
	{ "epd3in7", "waveshare-partial", .breach = "partial-on-unknown" },
	/* GxEPD2 takes a fast refresh that the driver leaves out. */
	{ "epd4in2b-v2", "gxepd2-full", .breach = "false-temperature" },
	{ }
};

static const struct cited_value cited_values[] = {
	/* GxEPD2's full refresh where it does not take the fast one, and WeAct's */
	{ "@(gdey@(0154d67|029t94)|depg0213bn|epd2in13b-v4)", "22: F7" },
	/* Waveshare's until 2021 */
	{ "epd1in54-v2", "22: F7" },
	/* GxEPD2's power-on and display in one, and its power-off */
	{ "epd2in13-v2", "22: C4" },
	{ "epd2in13-v2", "22: C3" },
	/* The full refresh of GxEPD2 and of Waveshare's C. The model holds it to its CRC. */
	{ "epd3in7", "32: 2A 05 00 *" },
	/* Waveshare's C0 and 0F in one */
	{ "epd2in13-v3", "22: CF" },
	/* GxEPD2's borders, and GxEPD2_4G's white one */
	{ "@(epd3in7|epd13in3k)", "3C: 01" },
	{ "epd3in7", "3C: C0" },
	{ "gdeq0426t82", "3C: 00" },
	/* Waveshare's border in a partial refresh, which bb_epaper gives every such panel */
	{ "@(gdey@(0154d67|029t94)|depg*)", "3C: 80" },
	/* Waveshare's C library in four grays */
	{ "epd2in9-v2", "3C: 00" },
	{ "epd2in9-v2", "74: 54" },
	{ "epd2in9-v2", "7E: 3B" },
	{ }
};

static const struct ink red_inks[] = {
	{ BLACK, 0x050505 }, { WHITE, 0xc8c8c8 }, { RED, 0x780f05 },
};

/* The values of register 22 for a quality, a flashless and a fast refresh */
static const struct {
	const char *panels;
	int quality, flashless, fast;
} sequences[] = {
	{ "gde*", 0xf7, 0xfc, 0xd7 },
	{ "depg*", 0xf7, 0xcc, 0 },
	{ "@(epd1in54-v2|epd13in3k)", 0xf7, 0xcf, 0 },
	{ "epd2in13-v2", 0xc7, 0xc4, 0 },
	{ "epd2in13-v3", 0xc7, 0xcf, 0 },
	{ "epd2in9-v2", 0xf7, 0xcc, 0xc7 },
	{ "epd3in7", 0xcf, 0xcf, 0 },
};

static void describe_black_and_white(struct traits *traits)
{
	int i;

	traits->partial_upload = true;
	traits->ready_ms = 5 * MINUTE;
	for (i = 0; !is_model(sequences[i].panels); i++)
		CHECK(i + 1 < ARRAY_SIZE(sequences));
	traits->commands[QUALITY] = sequences[i].quality;
	traits->temperature_override = sequences[i].quality == 0xf7;
	if (exists(device_path("of_node/solomon,no-partial-waveform")))
		return;

	traits->commands[FLASHLESS] = sequences[i].flashless;
	traits->commands[QUALITY_FAST] = sequences[i].fast;
	if (is_model("@(gdey027t91|gdey042t81|gdeq0426t82|epd@(2in9-v2|3in7|13in3k))"))
		traits->gray_levels = 2 + 4;
	/* The first character after a full refresh brings its waveform along. */
	if (!is_model("gde*"))
		traits->character_bytes += 170;
}

FAMILY(ssd)
{
	traits->module = "epaper_ssd";
	traits->commands[QUALITY] = 0xf7;
	traits->remarks = remarks;
	traits->cited_values = cited_values;

	/* The 2.15" has no sensor, no second RAM and no sleep command. */
	if (is_model("e2215cs062")) {
		traits->temperature_override = true;
		traits->unforced_celsius = 25;
		return;
	}

	traits->sleeps_by_command = true;
	traits->daily_refresh = true;
	if (is_model("epd@(2in13b-v4|2in9b-v4|4in2b-v2)")) {
		traits->inks = red_inks;
		traits->ink_count = ARRAY_SIZE(red_inks);
		traits->settle_ms = 30 * SECOND;
	} else {
		describe_black_and_white(traits);
	}
}
