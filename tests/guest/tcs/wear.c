// SPDX-License-Identifier: GPL-2.0-only
/* Pacing updates so that a module's flash lasts. These need a module with one slot. */

#include "rig/panel.h"

#define BURST	1000

static void draw_and_wait(long long ms)
{
	noise(0, 0, 64, 2, 2);
	write_rows(0, 2);
	sleep_ms(ms);
}

SCENARIO(wear, a_day_of_drawing_is_paced)
{
	long long began;
	int i;

	start();
	CHECK_TEXT(get("flash_life_days"), "365");
	for (i = 1; i < BURST - 5; i++)
		draw_and_wait(10 * SECOND);
	CHECK_EQ(emu("erases"), BURST - 5);
	CHECK_EQ(get_number("flash_pace_ms"), 0);
	CHECK_EQ(logged("flash_life_days"), 0);

	for (; i < 24 * HOUR / (10 * SECOND); i++)
		draw_and_wait(10 * SECOND);
	CHECK_IN(emu("erases"), 1250, 1300);
	CHECK_IN(get_number("flash_pace_ms"), 315000, 320000);

	context("the last frame");
	sleep_ms(get_number("flash_pace_ms") + SETTLE);
	CHECK_GLASS();

	context("sync");
	for (i = 0; i < 5; i++) {
		draw_and_wait(0);
		began = now_ns();
		SYNC();
		CHECK_IN((now_ns() - began) / 1000000, 0, SETTLE);
		CHECK_GLASS();
	}

	context("no limit");
	draw_and_wait(SETTLE);
	CHECK(wrong_pixels());
	SET("flash_life_days", "0");
	sleep_ms(SETTLE);
	CHECK_GLASS();
	CHECK_EQ(get_number("flash_pace_ms"), 0);
	CHECK_EQ(logged("flash_life_days"), 1);
	logged("wears out");
}
