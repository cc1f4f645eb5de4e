// SPDX-License-Identifier: GPL-2.0-only
/* What to expect of a color panel with UC-style commands, and of its vendor's trace. */

#include "rig/panel.h"

static const struct ink red[] = {
	{ BLACK, 0x050505 }, { WHITE, 0xc8c8c8 }, { RED, 0x780f05 },
};

static const struct ink red_yellow[] = {
	{ BLACK, 0x0a070e }, { WHITE, 0xadb2ae }, { RED, 0x55180e }, { YELLOW, 0xac8000 },
};

static const struct ink spectra6[] = {
	{ BLACK, 0x020202 }, { WHITE, 0xbec8c8 }, { RED, 0x871300 }, { YELLOW, 0xcdca00 },
	{ GREEN, 0x27663c }, { BLUE, 0x05409e },
};

static const struct ink acep[] = {
	{ BLACK, 0x191e21 }, { WHITE, 0xf1f1f1 }, { RED, 0xd20e13 }, { YELLOW, 0xf3cf11 },
	{ GREEN, 0x53a428 }, { BLUE, 0x31318f }, { ORANGE, 0xb85e1c },
};

static const struct {
	const char *name;
	const char *model;
	const struct ink *inks;
	int ink_count;
	int mhz;		/* what the driver may use, and so the trace's clock too */
	int settle_seconds;
} models[] = {
	{ "epd7in5b-v2", "Waveshare 7.5 (B) V2", red, 3, 10, 30 },
	{ "epd2in13g", "Waveshare 2.13 (G)", red_yellow, 4, 10, 30 },
	{ "epd7in3g", "Waveshare 7.3 (G)", red_yellow, 4, 10, 30 },
	{ "epd4in0e", "Waveshare 4 (E)", spectra6, 6, 10, 30 },
	{ "epd7in3e", "Waveshare 7.3 (E)", spectra6, 6, 10, 30 },
	{ "epd13in3e", "Waveshare 13.3 (E)", spectra6, 6, 10, 30 },
	{ "inky-e640", "Inky Impression 4.0 Spectra", spectra6, 6, 1, 30 },
	{ "inky-e673", "Inky Impression 7.3 Spectra", spectra6, 6, 1, 30 },
	{ "inky-el133uf1", "Inky Impression 13.3", spectra6, 6, 10, 30 },
	{ "epd5in65f", "Waveshare 5.65 (F)", acep, 7, 10, 30 },
	{ "epd7in3f", "Waveshare 7.3 (F)", acep, 7, 10, 45 },
	{ "inky-uc8159", "Inky Impression 5.7", acep, 7, 3, 30 },
	{ "inky-ac073tc1a", "Inky Impression 7.3 ACeP", acep, 7, 5, 45 },
};

static const struct remark remarks[] = {
	/* The remarks that come with the traces */
	{ "epd@(13in3e|7in3g)", "waveshare-full", .breach = "frame-while-busy: command 07" },
	{ "epd13in3e", "waveshare-full", .dc_low = true },
	{ "inky-@(e640|el133uf1)", "pimoroni-full", .turn = 90 },

	/* Waveshare leaves RESET low from one picture to the next. */
	{ "epd5in65f", "waveshare-full", .breach = "long-reset" },

	/* Pimoroni's wait after 02 gives up quietly, and the player's does not. */
	{ "inky-@(uc8159|el133uf1)", "pimoroni-full", .knob = "off_releases_busy" },
	{ }
};

static const char *const lasting_faults[] = { "off_releases_busy", NULL };

FAMILY(color)
{
	int i;

	for (i = 0; !is_model(models[i].name); i++)
		CHECK(i + 1 < ARRAY_SIZE(models));

	traits->module = "epaper_uc";
	traits->model = models[i].model;
	traits->inks = models[i].inks;
	traits->ink_count = models[i].ink_count;
	traits->commands[QUALITY] = 0x12;
	traits->sleeps_by_command = true;
	traits->daily_refresh = true;
	traits->border = is_model("inky-uc8159");
	traits->settle_ms = models[i].settle_seconds * SECOND;
	traits->lasting_faults = lasting_faults;
	traits->trace_hz = models[i].mhz * 1000000;
	traits->remarks = remarks;
}
