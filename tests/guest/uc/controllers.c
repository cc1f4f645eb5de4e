// SPDX-License-Identifier: GPL-2.0-only
/* Black-and-white UC81xx panels: their RAMs, their high voltage, their batches. */

#include "rig/panel.h"

/* The values of the model's knobs `after_refresh` and `batch` */
enum { AS_DOCUMENTED, RAMS_STAY, RAMS_COPIED, RAMS_SWAPPED };
enum { OLD = 1, LATE, LATEST };

static void show_character(int index)
{
	small_change(index);
	SYNC();
	CHECK_GLASS();
}

SCENARIO(uc, right_whatever_becomes_of_the_rams)
{
	int aftermath, i;

	for (aftermath = AS_DOCUMENTED; aftermath <= RAMS_SWAPPED; aftermath++) {
		unplug_all();
		/* The UC8179 is told what to do. */
		if (aftermath != AS_DOCUMENTED && is_model("epd@(7in5|5in83)*"))
			return;

		knob("after_refresh", aftermath);
		plug();
		SET("clean_after", "0");
		for (i = 0; i < 14; i++) {
			context("aftermath %d, step %d", aftermath, i);
			noise(random_below(30), random_below(30), 1 + random_below(50), 20, 2);
			if (i % 3)
				noise(random_below(80), 100 + random_below(20), 20, 20, 2);
			SET("transition", i == 9 ? "quality" : "flashless");
			SET("partial_upload", i == 7 ? "0" : "1");
			write_rows(0, 140);
			SYNC();
			CHECK_GLASS();
			if (i == 4)
				sleep_ms(2 * SECOND);
		}
	}
}

SCENARIO(uc, high_voltage_lasts_for_a_burst)
{
	int whole_frames;

	start();
	whole_frames = is_model("@(epd4in2|*-old|gdey075t7)") ? 2 * frame_bytes() : 0;
	show_character(0);
	sleep_ms(500);
	CHECK_EQ(emu("high_voltage"), 1);
	sleep_ms(400);
	CHECK_EQ(emu("high_voltage"), 0);

	/*
	 * The next key needs no reset, and after deep sleep still no whole frame, unless the
	 * waveform is one for the whole glass.
	 */
	sleep_ms(4 * MINUTE);
	mark();
	show_character(1);
	CHECK_EQ(since("power_ons"), 0);
	wait_until_off();
	CHECK_EQ(emu("powered"), 0);
	show_character(2);
	CHECK_IN(since("bytes"), 1, 2 * (panel->traits.character_bytes + whole_frames));
	CHECK_EQ(since("flashes"), 0);
}

SCENARIO(uc, high_voltage_is_off_after_suspend_and_unbind)
{
	start();
	CHECK_EQ(emu("high_voltage"), 1);
	sleep_and_wake();
	CHECK_EQ(emu("high_voltage"), 0);
	show_character(0);
	unbind();
	CHECK_EQ(emu("high_voltage"), 0);
	CHECK_EQ(emu("powered"), 0);
}

SCENARIO(uc, hung_refresh_ends_with_the_high_voltage_off)
{
	start();
	knob("hang", 1);
	small_change(0);
	CHECK_EQ(try_set("sync", "1"), ETIMEDOUT);
	CHECK_EQ(emu("high_voltage"), 0);
	CHECK_EQ(logged("BUSY stays asserted"), 1);

	knob("hang", 0);
	sleep_ms(SETTLE);
	CHECK_GLASS();
}

SCENARIO(uc, no_window_without_partial_upload)
{
	start();
	SET("partial_upload", "0");
	show_character(0);
	CHECK_IN(since("bytes"), 2 * frame_bytes(), 2 * frame_bytes() + 512);
	CHECK_EQ(since("flashes"), 0);
}

SCENARIO(uc, state_lost_while_ready_does_no_harm)
{
	start();
	sleep_ms(2 * SECOND);
	knob("supply_dips", 1);
	small_change(0);
	noise(40, 100, 20, 20, 2);
	SHOW();
	show_character(1);
	CHECK_EQ(since("flashes"), 0);
}

/* No datasheet says whether a refresh without high voltage asserts BUSY. */
SCENARIO(uc, state_lost_in_a_burst_is_noticed)
{
	int dry;

	for (dry = 0; dry < 2; dry++) {
		context("dry_refresh %d", dry);
		start();
		panel->tolerated = "no-high-voltage";
		show_character(0);
		knob("dry_refresh", dry);
		knob("supply_dips", 1);
		small_change(1);
		CHECK_EQ(try_set("sync", "1"), dry ? 0 : EIO);
		CHECK_EQ(logged("BUSY was not asserted"), !dry);
		sleep_ms(SETTLE);
		CHECK_GLASS();
		CHECK_EQ(since("flashes"), 1);
		CHECK_TEXT(get("fallbacks"), "");
	}
}

SCENARIO(uc, state_lost_in_a_burst_does_not_cost_a_new_picture)
{
	start();
	show_character(0);
	knob("dry_refresh", 1);
	knob("supply_dips", 1);
	SET("transition", "quality");
	show_character(1);
}

/* The overlay pulls BUSY down, where it reads busy. Another board may pull it up. */
SCENARIO(uc, missing_panel_is_named)
{
	int pulled_down;

	for (pulled_down = 0; pulled_down < 2; pulled_down++) {
		context("pulled down %d", pulled_down);
		unplug_all();
		knob("absent", 1);
		knob("busy_stuck", pulled_down);
		CHECK(bind());
		open_fb();
		fill(0, 0, panel->width, panel->height, WHITE);
		write_all();
		CHECK_EQ(try_set("sync", "1"), pulled_down ? ETIMEDOUT : EIO);
		CHECK_EQ(logged(pulled_down ? "the panel is missing" : "panel is connected"), 1);
		if (pulled_down)
			CHECK_EQ(emu("bytes"), 0);

		knob("absent", 0);
		knob("busy_stuck", 0);
		sleep_ms(2 * SETTLE);
		CHECK_GLASS();
	}
}

SCENARIO(uc, grays_come_and_go)
{
	start();
	only_if(offers_levels(4));
	SET("gray_levels", "4");
	noise(0, 0, 64, 64, 4);
	SHOW();
	CHECK_EQ(emu("last_depth"), 2);

	/* Only a full refresh leads away from gray. After it, keys are flashless again. */
	mark();
	fill(0, 0, 64, 64, WHITE);
	SHOW();
	CHECK_EQ(since("flashes"), 1);
	show_character(0);
	CHECK_EQ(since("flashes"), 1);
}

SCENARIO(batches, old_name_suits_all)
{
	int batch;

	for (batch = OLD; batch <= LATEST; batch++) {
		unplug_all();
		only_if(is_model("*-old"));
		knob("batch", batch);
		plug();
		show_character(0);
		CHECK_EQ(since("flashes"), 0);
	}
}

SCENARIO(batches, late_glass_lacks_only_grays)
{
	unplug_all();
	only_if(is_model("*-v2"));
	knob("batch", LATE);
	plug();
	show_character(0);
	SET("transition", "quality-fast");
	show_character(1);
	CHECK_TEXT(breaches(), "");

	panel->tolerated = "no-waveform";
	SET("gray_levels", "4");
	noise(0, 0, 64, 64, 4);
	write_rows(0, 64);
	SYNC();
	CHECK(strstr(breaches(), "E5 = 5f"));
}

SCENARIO(batches, old_glass_under_the_new_name_falls_back)
{
	unplug_all();
	only_if(is_model("*-v2"));
	panel->tolerated = "no-waveform";
	knob("batch", OLD);
	plug();
	show_character(0);
	CHECK_TEXT(get("fallbacks"), "");
	show_character(1);
	CHECK_TEXT(get("fallbacks"), "old-glass");
	CHECK_EQ(logged("Add -old to the panel's name"), 1);

	mark();
	show_character(2);
	CHECK_EQ(since("flashes"), 0);
	SET("transition", "quality-fast");
	show_character(3);

	SET("gray_levels", "4");
	fill(0, 64, 16, 16, DARK_GRAY);
	write_rows(64, 16);
	fill(0, 64, 16, 16, BLACK);
	SYNC();
	CHECK_GLASS();
	CHECK_EQ(since("breaches"), 0);
}

/* For a boot with a chip of the SSD family behind one of our compatibles. */
SCENARIO(other_family, ssd_panel_is_sent_nothing)
{
	unplug_all();
	CHECK(bind());
	open_fb();

	/* While it is busy after its reset, it looks like a UC controller that is ready. */
	knob("busy_stuck", 1);
	small_change(0);
	sleep_ms(180);
	knob("busy_stuck", 0);
	CHECK_EQ(try_set("sync", "1"), ETIMEDOUT);
	sleep_ms(2 * MINUTE);
	sleep_and_wake();
	unbind();

	CHECK_EQ(emu("transfers"), 0);
	CHECK_EQ(logged("has an SSD controller"), 1);
}

/* For the same, with the SSD's polarity left in the tree. */
SCENARIO(other_polarity, is_refused)
{
	unplug_all();
	CHECK(!bind());
	CHECK_EQ(emu("transfers"), 0);
	CHECK_EQ(logged("busy-gpios must be active low"), 1);
	logged("failed with error");
}
