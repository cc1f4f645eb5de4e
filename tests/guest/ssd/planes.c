// SPDX-License-Identifier: GPL-2.0-only
/* Pictures that take both RAMs of an SSD16xx: four grays, and red. */

#include "rig/panel.h"

static void expect_refresh(int flashes, int depth)
{
	mark();
	SHOW();
	CHECK_EQ(since("refreshes"), 1);
	CHECK_EQ(since("flashes"), flashes);
	CHECK_EQ(emu("last_depth"), depth);
}

SCENARIO(ssd, only_gray_costs_a_full_refresh)
{
	int swap;

	for (swap = 0; swap < 2; swap++) {
		start();
		only_if(is_family("ssd") && offers_levels(4));
		knob("swap_rams", swap);
		CHECK_TEXT(get("gray_levels"), "2");
		CHECK_TEXT(get("available_gray_levels"), "2 4");
		SET("gray_levels", "4");
		SET("transition", "flashless");
		type_character(0);
		expect_refresh(0, 1);

		fill(8, 40, 16, 8, LIGHT_GRAY);
		fill(24, 40, 16, 8, DARK_GRAY);
		expect_refresh(1, 2);
		type_character(1);
		expect_refresh(1, 2);

		fill(8, 40, 32, 8, WHITE);
		expect_refresh(1, 1);
		type_character(2);
		expect_refresh(0, 1);
	}
}

static void start_red(void)
{
	start();
	only_if(is_family("ssd") && panel->traits.inks);
}

SCENARIO(red, each_refresh_is_a_whole_cycle)
{
	int frame, i;

	start_red();
	CHECK_TEXT(get("inks"), "black white red");
	frame = frame_bytes();
	for (i = 0; i < 2; i++) {
		fill(8 * i, 8, 8, 8, i ? BLACK : RED);
		mark();
		SHOW();
		sleep_ms(200);
		CHECK_EQ(since("power_ons"), 1);
		CHECK_IN(since("bytes"), 2 * frame, 2 * frame + 256);
		CHECK_EQ(emu("powered") + emu("high_voltage"), 0);
	}
}

SCENARIO(red, waits_for_its_interval_and_for_a_pause)
{
	int i;

	start_red();
	unbind();
	CHECK(bind());
	CHECK_EQ(get_number("min_interval_ms"), 180000);
	open_fb();
	SHOW();
	mark();
	small_change(0);
	sleep_ms(175 * SECOND);
	CHECK_EQ(since("refreshes"), 0);
	sleep_ms(10 * SECOND + SETTLE);
	CHECK_GLASS();

	sleep_ms(3 * MINUTE);
	mark();
	for (i = 1; i < 5; i++) {
		small_change(i);
		sleep_ms(1500);
	}
	CHECK_EQ(since("refreshes"), 0);
	sleep_ms(SETTLE);
	CHECK_EQ(since("refreshes"), 1);
	CHECK_GLASS();
}
