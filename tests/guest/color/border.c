// SPDX-License-Identifier: GPL-2.0-only
/* The rim around the pixels of an inky-uc8159, built in or by recipe. */

#include "rig/epaperctl.h"

#define INTERVAL	(3 * MINUTE)

/* The emulator's numbers for inks */
enum {
	RIM_BLACK = 0,
	RIM_WHITE = 15,
	RIM_RED,
	RIM_YELLOW,
	RIM_GREEN,
	RIM_BLUE,
	RIM_ORANGE,
};

/* Since the last call or mark(). The picture must have stayed what it is meant to be. */
#define CHECK_REFRESHES(count, rim) ({		\
	CHECK_EQ(since("refreshes"), count);	\
	CHECK_EQ(emu("last_border"), rim);	\
	CHECK_GLASS();				\
	mark();					\
})

SCENARIO(border, each_ink_takes_one_refresh)
{
	static const struct {
		const char *name;
		int rim;
	} inks[] = {
		{ "black", RIM_BLACK }, { "red", RIM_RED }, { "yellow", RIM_YELLOW },
		{ "green", RIM_GREEN }, { "blue", RIM_BLUE }, { "orange", RIM_ORANGE },
		{ "white", RIM_WHITE },
	};

	start();
	CHECK_TEXT(get("available_borders"), "white black red yellow green blue orange");
	CHECK_EQ(try_set("border", "clean"), EINVAL);
	CHECK_TEXT(get("border"), "white");
	CHECK_EQ(emu("last_border"), RIM_WHITE);
	for (int i = 0; i < ARRAY_SIZE(inks); i++) {
		context("%s", inks[i].name);
		SET("border", inks[i].name);
		SYNC();
		SET("border", inks[i].name);
		SYNC();
		CHECK_REFRESHES(1, inks[i].rim);
		CHECK_TEXT(get("border"), inks[i].name);
	}
}

SCENARIO(border, waits_as_a_drawing_does)
{
	start();
	SET("min_interval_ms", "180000");
	SET("border", "black");
	sleep_ms(INTERVAL - SECOND);
	CHECK_REFRESHES(0, RIM_WHITE);
	sleep_ms(2 * INTERVAL);
	CHECK_REFRESHES(1, RIM_BLACK);

	/* The film has rested, and yet the picture that follows is waited for. */
	SET("border", "red");
	sleep_ms(SECOND);
	small_change(0);
	sleep_ms(2 * INTERVAL);
	CHECK_REFRESHES(1, RIM_RED);

	SET("border", "blue");
	sleep_ms(SECOND);
	SET("border", "red");
	sleep_ms(2 * INTERVAL);
	CHECK_REFRESHES(0, RIM_RED);
}

SCENARIO(border, draws_nothing_before_the_first_picture)
{
	unplug_all();
	CHECK(bind());
	SET("border", "green");
	sleep_ms(INTERVAL);
	CHECK_EQ(emu("bytes"), 0);

	mark();
	open_fb();
	fill(0, 0, panel->width, panel->height, WHITE);
	SHOW();
	CHECK_REFRESHES(1, RIM_GREEN);
}

SCENARIO(border, passes_hold_only_with_sync)
{
	start();
	SET("hold", "1");
	SET("border", "black");
	sleep_ms(INTERVAL);
	SET("refresh", "1");
	sleep_ms(25 * HOUR);
	CHECK_REFRESHES(2, RIM_WHITE);
	SYNC();
	CHECK_REFRESHES(1, RIM_BLACK);

	SET("border", "red");
	sleep_and_wake();
	CHECK_REFRESHES(0, RIM_BLACK);
	SET("hold", "0");
	sleep_ms(INTERVAL);
	CHECK_REFRESHES(1, RIM_RED);
}

SCENARIO(border, comes_after_a_failure)
{
	start();
	knob("fail_all", 1);
	SET("border", "black");
	CHECK_EQ(try_set("sync", "1"), EIO);
	knob("fail_all", 0);
	sleep_ms(RECOVERY);
	CHECK_REFRESHES(1, RIM_BLACK);
	forget_log();
}

SCENARIO(border, through_epaperctl)
{
	start();
	new_picture(INKS);
	CTL("show -q -d spi0.0 " PICTURE);
	mark();
	CTL("set -d spi0.0 border Orange");
	CTL("show -q -d spi0.0 " PICTURE);
	CHECK_REFRESHES(1, RIM_ORANGE);

	CTL("status --json -d spi0.0");
	CHECK_OUTPUT("\"available_borders\": [\"white\", \"black\", \"red\", ");
	CHECK_OUTPUT("\"border\": \"orange\"");
	CTL_FAILS("set -d spi0.0 border pink", "has no border 'pink', only: white black red");
}
