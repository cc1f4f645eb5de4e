// SPDX-License-Identifier: GPL-2.0-only
/* `epaperctl selftest`, on any kind of panel. */

#include "rig/epaperctl.h"

static const struct {
	const char *panels, *words;
} hints[] = {
	{ "@(gdey0213b74|epd2in13-v[23]|depg0213bn)", "The versions of the 2.13\" look alike" },
	{ "epd@(7in5|5in83)-v2", "append -old to the overlay's name" },
	{ "epd@(7in5|5in83)-v2-old", "take -old off the overlay's name" },
};

/* Of the panels in the plan, those that are built in and have a recipe too. */
#define CAN_BE_PLAIN	"@(gdey0213b74|epd2in13g|epd5in83-v2|inky-e673)"

/* However large the panel, the report stays fit to paste. */
static void check_trace(const char *report)
{
	const char *trace = strstr(report, "\nTrace of step 1:\n"), *took;

	CHECK(trace);
	CHECK(strstr(trace, " pixel bytes]"));
	took = strstr(trace, "\n# refresh took ");
	CHECK(took);
	/* An IT8951 may clear the glass first. */
	CHECK(is_family("it8951") || !strstr(took + 1, "\n# refresh took "));
	CHECK_IN(strlen(trace), 0, 10000);
	CHECK_EQ(!!strstr(report, text("\n  dtoverlay=epaper,%s,plain\n", panel->name)),
		 is_model(CAN_BE_PLAIN));
}

/* The frame is on the outermost pixels, and white follows. */
static void check_frame(void)
{
	const unsigned char *glass = read_glass();
	int w = panel->width, h = panel->height, i;

	for (i = 0; i < w; i++)
		CHECK_EQ(glass[i] | glass[(h - 1) * w + i], 0);
	for (i = 0; i < h; i++)
		CHECK_EQ(glass[i * w] | glass[i * w + w - 1], 0);
	CHECK_EQ(glass[w + 1] & glass[(h - 1) * w - 2], 255);
}

static void check_gray_steps(long long updates)
{
	const int *commands = panel->traits.commands;
	int steps = 2 + offers_levels(4) + offers_levels(16), i;
	int without_flash = 2 * !!commands[FLASHLESS] + !!commands[FLASHLESS_INVERTED];

	for (i = 0; i < TRANSITIONS; i++)
		steps += !!commands[i];

	CHECK_OUTPUT(text("%d  partial update       ok", steps));
	CHECK_EQ(updates, steps);
	CHECK_EQ(since("refreshes") - since("flashes"), without_flash);
	if (offers_levels(4))
		CHECK_OUTPUT("2  four gray levels     ok");
	if (offers_levels(16))
		CHECK_OUTPUT("3  sixteen gray levels  ok");
}

static void check_ink_step(void)
{
	int patch = panel->width * panel->height / 10 / panel->traits.ink_count, i;

	CHECK_EQ(since("refreshes"), 1);
	CHECK_OUTPUT("each patch has the color that is named beside it");
	for (i = 0; i < panel->traits.ink_count; i++)
		CHECK(count_on_glass(shade_of(panel->traits.inks[i].nominal)) > patch);
}

SCENARIO(epaperctl_selftest, shows_its_cards_and_reports)
{
	const char *levels;
	long long updates;
	int i;

	start();
	SET("invert", "1");
	SYNC();
	levels = strdup(get("gray_levels"));
	updates = get_number("stats/updates");

	mark();
	CTL("--quiet selftest");
	save_glass(text("epaperctl-card-%s", panel->name));
	check_frame();
	if (panel->traits.inks)
		check_ink_step();
	else
		check_gray_steps(get_number("stats/updates") - updates);

	CHECK_OUTPUT(exists(device_path("hwmon")) ? " 22 C\n" : "sensor               none");
	CHECK_OUTPUT(get("model"));
	CHECK_OUTPUT("Result: the driver saw no failure");
	check_trace(read_long_file("/tmp/output"));
	CHECK_TEXT(get("gray_levels"), levels);
	for (i = 0; i < ARRAY_SIZE(hints); i++)
		CHECK_EQ(!!strstr(ctl_output(), hints[i].words), is_model(hints[i].panels));
}
