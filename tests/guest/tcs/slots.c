// SPDX-License-Identifier: GPL-2.0-only
/* MpicoSys modules: recalling earlier slots, alone and among faults. */

#include "rig/panel.h"

#define BAND	64

/* Pictures differ in their top rows only, which keeps large panels quick. */
static void draw_picture(int number, int levels)
{
	seed(100 + number);
	noise(0, 0, panel->width, BAND, levels);
	write_rows(0, BAND);
}

static void show_picture(int number, int levels)
{
	draw_picture(number, levels);
	SYNC();
	CHECK_GLASS();
}

static void check_recall(int number, int levels)
{
	long long recalls = get_number("stats/recalls");

	mark();
	show_picture(number, levels);
	CHECK_EQ(since("erases"), 0);
	CHECK_IN(since("bytes"), 1, 255);
	CHECK_EQ(since("refreshes"), 1);
	CHECK_EQ(get_number("stats/recalls"), recalls + 1);
}

static void start_with(const char *name, int value)
{
	unplug_all();
	only_if(is_gen2());
	context("%s %d", name, value);
	knob(name, value);
	plug();
	SET("clean_after", "0");
}

SCENARIO(recall, works_however_the_slots_are_numbered)
{
	static const int pictures[] = { 1, 0, 1, 2, 0, 2 };
	int order, i;

	for (order = 0; order < 3; order++) {
		start_with("slot_order", order);
		SET("transition", "flashless");
		for (i = 0; i < 3; i++)
			show_picture(i, 2);
		for (i = 0; i < ARRAY_SIZE(pictures); i++) {
			if (i % 2)
				wait_until_off();
			/* Where every refresh counts, three numbers do not reach every slot. */
			if (order == 1 && get_number("flash_endurance") == 300000)
				show_picture(pictures[i], 2);
			else
				check_recall(pictures[i], 2);
		}

		/* A refresh and ROIs start from the recalled picture. */
		SET("refresh", "1");
		CHECK_GLASS();
		mark();
		type_character(0);
		SHOW();
		CHECK_IN(since("bytes"), 1, 255);
		CHECK_EQ(get_number("stats/retries"), 0);
		CHECK_TEXT(get("fallbacks"), "");
	}
}

SCENARIO(recall, slide_show_runs_for_a_day_on_three_writes)
{
	int i;

	start();
	only_if(is_gen2());
	for (i = 0; i < 48; i++) {
		draw_picture(i % 3, 2);
		sleep_ms(30 * MINUTE);
		CHECK_GLASS();
	}
	CHECK_EQ(since("erases"), 3);
	CHECK_EQ(get_number("stats/recalls"), 45);
}

SCENARIO(recall, crosses_gray_depths)
{
	start();
	only_if(panel->generation == GEN2_E);
	SET("gray_levels", "4");
	show_picture(0, 4);
	show_picture(1, 2);
	check_recall(0, 4);
	CHECK_EQ(emu("last_depth"), 2);
	show_picture(2, 4);
	check_recall(1, 2);
	check_recall(2, 4);
}

SCENARIO(recall, takes_the_slots_that_there_are)
{
	int i;

	start_with("slots", 2);
	for (i = 0; i < 6; i++)
		show_picture(i % 3, 2);
	CHECK_EQ(since("erases"), 6);
	check_recall(1, 2);

	start_with("slots", 7);
	for (i = 0; i < 5; i++)
		show_picture(i, 2);
	check_recall(0, 2);
	CHECK_TEXT(get("fallbacks"), "");
}

SCENARIO(recall, is_given_up_where_earlier_slots_do_not_work)
{
	int how, i;

	for (how = 1; how <= 3; how++) {
		start_with("earlier_slots", how);
		for (i = 0; i < 5; i++) {
			mark();
			show_picture(i % 2, 2);
		}
		CHECK_EQ(since("refreshes"), 1);
		CHECK_EQ(logged("fallback no-recall"), 1);
		CHECK_EQ(get_number("stats/recalls") + get_number("stats/errors"), 0);
	}
}

SCENARIO(recall, never_goes_unchecked)
{
	int i;

	start_with("odd_checksum", 2);
	for (i = 0; i < 3; i++)
		show_picture(i % 2, 2);
	CHECK_EQ(since("erases"), 3);
	CHECK_EQ(logged("fallback no-checksum"), 1);
}

SCENARIO(recall, waits_until_a_broken_upload_is_replaced)
{
	start_with("slot_order", 0);
	show_picture(0, 2);
	show_picture(1, 2);
	knob("reset_at", 2);
	draw_picture(2, 2);
	CHECK_EQ(try_set("sync", "1"), ECONNRESET);
	CHECK_EQ(logged("reset itself"), 1);
	mark();
	show_picture(0, 2);
	CHECK_EQ(since("erases"), 1);
	SET("refresh", "1");
	CHECK_GLASS();
	check_recall(1, 2);
}

/* Adding the CRC's own polynomial to the stored bits changes no checksum. */
static void toggle_twin(void)
{
	static const int bits[] = { 0, 4, 11, 16 };
	int i;

	for (i = 0; i < ARRAY_SIZE(bits); i++)
		panel->pixels[bits[i] / 8 * 8 + 7 - bits[i] % 8] ^= WHITE;
}

SCENARIO(recall, equal_checksums_are_not_equal_pictures)
{
	int i;

	start_with("store_type_0", 1);
	only_if(is_model("tc2-p441-231"));
	SET("partial_upload", "0");
	show_picture(0, 2);
	for (i = 0; i < 3; i++) {
		toggle_twin();
		SHOW();
	}
	CHECK_EQ(since("erases"), 4);

	/* Nor does a retry take the shown slot for the one that it uploaded. */
	knob("status", 0x9e01);
	knob("status_ins", 0x24);
	knob("status_times", 1);
	toggle_twin();
	write_all();
	CHECK_EQ(try_set("sync", "1"), EIO);
	CHECK_EQ(logged("power chip"), 1);
	SHOW();
}

static void sometimes(int one_in, const char *name, int value)
{
	if (!random_below(one_in))
		knob(name, value);
}

/* Return: whether the module's checksums are of use. */
static bool pick_variant(void)
{
	int odd_checksum = random_below(4) ? 0 : 1 + random_below(4);

	sometimes(3, "half_clock", 1);
	sometimes(2, "late_polarity", 1);
	sometimes(2, "slow_busy", 1);
	sometimes(4, "wire_hz", 2000000 >> random_below(3));
	sometimes(2, "garble_at", 1 + random_below(8));
	sometimes(5, "no_miso_status", 1);
	if (!is_gen2())
		return false;

	knob("odd_checksum", odd_checksum);
	knob("slot_order", random_below(3));
	sometimes(2, "slots", 2 + random_below(6));
	sometimes(4, "earlier_slots", 1 + random_below(3));
	sometimes(3, "respell_header", 1);
	sometimes(3, "copy_header", 1);
	sometimes(3, "forget_upload", 1);
	sometimes(8, "refuse_roi", 1);
	sometimes(8, "roi_resets", 1);
	if (!odd_checksum)
		sometimes(8, "misplace_roi", 1);

	return !odd_checksum;
}

/* Nothing can find spoiled data without checksums. */
static void pick_faults(bool checked)
{
	sometimes(4, "garble_at", 1 + random_below(12));
	sometimes(8, "reset_at", 1 + random_below(12));
	sometimes(6, "fail_at", 1 + random_below(20));
	knob("fail_late", random_below(2));
	sometimes(20, "wire_hz", 1000000);
	if (checked) {
		sometimes(6, "flip_at", 2 + random_below(12));
		sometimes(20, "data_hz", 2000000 >> random_below(2));
	}
}

static void sync_in_spite_of_faults(void)
{
	int failures = 0;

	while (try_set("sync", "1"))
		CHECK_IN(++failures, 1, 5);
}

/* MIX_SEEDS on the kernel's command line asks for a longer run. */
SCENARIO(mix, faults_and_variants_end_with_the_right_glass)
{
	int seeds = boot_number("MIX_SEEDS", 12), round, step;
	bool checked;

	for (round = 1; round <= seeds; round++) {
		context("seed %d", round);
		unplug_all();
		seed(round);
		checked = pick_variant();
		CHECK(bind());
		open_fb();
		try_set("gray_levels", "4");
		fill(0, 0, panel->width, panel->height, WHITE);
		write_all();

		for (step = 0; step < 10; step++) {
			int picture;

			context("seed %d, step %d", round, step);
			seed(1000 * round + step);
			if (!random_below(3))
				wait_until_off();
			pick_faults(checked);
			picture = random_below(5);
			if (picture < 4)
				draw_picture(picture, offers_levels(4) && !picture ? 4 : 2);
			else
				type_character(step);
			write_rows(0, BAND);
			sync_in_spite_of_faults();
			CHECK_GLASS();
		}
		CHECK_TEXT(breaches(), "");
		logged("epaper-tcs");
		logged("spi_master");
	}
}
