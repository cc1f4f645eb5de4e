// SPDX-License-Identifier: GPL-2.0-only
/* What differs between boards and between hosts, and what goes wrong with them. */

#include "rig/rogue.h"

static void show_grays(void)
{
	noise(0, 0, panel->width, panel->height, 16);
	SHOW();
	noise(30, 9, 50, 20, 16);
	SHOW();
	type_character(3);
	SHOW();
	CHECK_TEXT(breaches(), "");
}

/* A board that takes whole frames, since a failing one is tried with those too. */
static void renew_with(const char *name, int value)
{
	context("%s %d", name, value);
	unplug_all();
	knob("strict", 0);
	knob(name, value);
}

static void start_with(const char *name, int value)
{
	renew_with(name, value);
	plug();
}

static void check_refusal(const char *name, int value, const char *words)
{
	renew_with(name, value);
	CHECK(!bind());
	CHECK_EQ(logged(words), 1);
	CHECK_EQ(emu("refreshes") + emu("powered"), 0);
	CHECK_TEXT(breaches(), "");
	logged("failed with error");
}

static void check_fallback(const char *name)
{
	CHECK(strstr(get("fallbacks"), name));
	CHECK_EQ(logged(text("fallback %s", name)), 1);
	CHECK_EQ(get_number("stats/errors"), 0);
}

/* As cheap as can be, since the HATs have millions of pixels. */
SCENARIO(it8951, shows_sixteen_grays)
{
	unplug_all();
	CHECK(bind());
	open_fb();
	fill(0, 0, panel->width, panel->height, BLACK);
	noise(0, 0, panel->width, 20, 16);
	noise(0, panel->height - 20, panel->width, 20, 16);
	write_rows(0, 20);
	write_rows(panel->height - 20, 20);
	SYNC();

	/* A draft, and then its grays */
	mark();
	noise(panel->width - 11, 300 % panel->height, 11, 5, 16);
	write_rows(300 % panel->height, 5);
	sleep_ms(4 * SECOND);
	CHECK_EQ(since("refreshes"), 2);
	CHECK_GLASS();
	CHECK_TEXT(get("fallbacks"), "");
}

SCENARIO(it8951, tells_its_names_and_starts_from_white)
{
	start();
	CHECK_TEXT(get("model"), "IT8951");
	CHECK_TEXT(get("firmware"), "WS_v.0.1 6M14T");
	CHECK_TEXT(get("gray_levels"), "16");
	CHECK_TEXT(get("available_gray_levels"), "2 4 16");
	CHECK_TEXT(get("vcom_microvolt"), "1530000");
	CHECK_EQ(emu("inits"), 1);
	CHECK_EQ(emu("last_pixel_hz"), 24000000);
}

SCENARIO(it8951, sleeps_and_needs_no_reset_to_wake)
{
	unplug_all();
	CHECK_EQ(write_file("/sys/module/epaper/parameters/hold", "1"), 0);
	CHECK(bind());
	CHECK_EQ(emu("powered"), 0);

	start();
	sleep_ms(4 * SECOND);
	CHECK_EQ(emu("powered"), 0);
	sleep_ms(HOUR);
	sleep_and_wake();
	type_character(0);
	SHOW();
	CHECK_EQ(since("power_ons") + since("flashes") + since("vcom_writes"), 0);
}

SCENARIO(it8951, board_that_never_wakes_gets_standby)
{
	int i;

	start_with("never_wakes", 1);
	for (i = 0; i < 2; i++) {
		wait_until_off();
		CHECK_EQ(emu("powered"), 0);
		show_grays();
	}
	CHECK_EQ(emu("power_ons"), 2);
	check_fallback("standby");
}

SCENARIO(it8951, register_that_does_not_read_back_costs_no_picture)
{
	start_with("write_only", 1);
	show_grays();
	CHECK_EQ(emu("power_ons"), 1);
	check_fallback("no-readback");

	knob("reset_at", 1);
	show_grays();
}

SCENARIO(it8951, nonsense_is_refused_and_explained)
{
	check_refusal("absent", 1, "BUSY stays asserted 10000 ms after a reset");
	check_refusal("doubled", 100, "comes twice; check the HRDY wire");
	check_refusal("miso_stuck", 1, "0000; BUSY works, so check the MISO");
	check_refusal("miso_stuck", 2, "ffff; BUSY works, so check the MISO");
	check_refusal("cs_rises", 1, "that chip select is a GPIO");
	check_refusal("claimed_width", 0, "(0x200 pixels");
	check_refusal("claimed_width", 2052, "(2052x200 pixels");
	check_refusal("claimed_width", 333, "(333x200 pixels");
	check_refusal("e1003", 1, "VCOM stays at -2500 mV");
}

SCENARIO(it8951, doubled_word_gets_a_retry)
{
	start_with("doubled", 1);
	show_grays();
	CHECK_TEXT(get("fallbacks"), "");
}

SCENARIO(it8951, poor_wires_get_a_slower_clock)
{
	static const int wires[][2] = { { 8000000, 6000000 }, { 1000000, 1000000 } };
	int i;

	for (i = 0; i < ARRAY_SIZE(wires); i++) {
		start_with("wire_hz", wires[i][0]);
		show_grays();
		CHECK_EQ(emu("last_pixel_hz"), wires[i][1]);
		check_fallback("slow-clock");
	}

	start_with("wire_hz", 400000);
	show_grays();
	check_fallback("slow-clock");
	check_fallback("slow-commands");
}

SCENARIO(it8951, clock_test_that_cannot_pass_is_skipped)
{
	start_with("blind_bitmap", 1);
	show_grays();
	CHECK_EQ(emu("last_pixel_hz"), 12500000);
	check_fallback("untested-clock");

	renew_with("blind_bitmap", 1);
	knob("wire_hz", 400000);
	plug();
	show_grays();
	check_fallback("untested-clock");
	check_fallback("slow-commands");
}

SCENARIO(it8951, host_that_cannot_hold_chip_select_sends_whole_frames)
{
	renew_with("cs_drops", 1);
	knob("max_transfer", 63);
	plug();
	show_grays();
	check_fallback("single-messages");
}

SCENARIO(it8951, swapped_board_is_named)
{
	start();
	knob("claimed_width", 320);
	knob("reset_at", 1);
	small_change(0);
	CHECK_EQ(try_set("sync", "1"), ENODEV);
	CHECK_EQ(logged("now reports 320x200"), 1);
	CHECK_EQ(since("refreshes"), 0);
}

/* The emulator objects to a refresh with the VCOM that a reset brings back. */
SCENARIO(it8951, reset_or_crash_at_any_command_ends_in_the_right_picture)
{
	static const char *const faults[] = { "reset_at", "crash_at" };
	int i, n;

	for (i = 0; i < ARRAY_SIZE(faults); i++) {
		start();
		SET("clean_after", "0");
		for (n = 1; ; n++) {
			context("%s %d", faults[i], n);
			wait_until_off();
			mark();
			knob(faults[i], n);
			small_change(n);
			try_set("sync", "1");
			knob(faults[i], 0);
			sleep_ms(SETTLE);
			CHECK_GLASS();
			if (!since("power_ons"))
				break;
			CHECK_EQ(since("vcom_writes"), 1);
		}
		CHECK_IN(n, 10, 12);
		CHECK_TEXT(breaches(), "");
		CHECK_TEXT(get("fallbacks"), "");
		logged("update failed");
	}
}

SCENARIO(it8951, endless_refresh_ends_in_a_reset)
{
	int polled;

	for (polled = 0; polled < 2; polled++) {
		start_with("polled", polled);
		knob("hang", 1);
		small_change(0);
		CHECK_EQ(try_set("sync", "1"), ETIMEDOUT);
		CHECK_EQ(logged(polled ? "has not ended" : "after a refresh"), 1);
		CHECK_EQ(emu("high_voltage"), 0);

		knob("hang", 0);
		sleep_ms(SETTLE);
		CHECK_GLASS();
		CHECK_EQ(since("power_ons"), 1);
		CHECK_TEXT(breaches(), "");
	}
}

SCENARIO(it8951, dead_miso_is_not_taken_for_the_end_of_a_refresh)
{
	start_with("polled", 1);
	small_change(0);
	wait_for_refresh_to_start();
	knob("miso_stuck", 1);
	small_change(1);
	sleep_ms(SETTLE);
	CHECK_EQ(logged("stopped answering"), 1);
	CHECK_EQ(since("refreshes"), 1);

	knob("miso_stuck", 0);
	sleep_ms(RECOVERY);
	CHECK_GLASS();
	logged("MISO");
}

SCENARIO(it8951, forced_temperature_lasts_until_a_reset)
{
	start();
	SET("temperature_override", "-5");
	show_grays();
	CHECK_EQ(emu("last_celsius"), 0);
	SET("temperature_override", "30");
	show_grays();
	CHECK_EQ(emu("last_celsius"), 30);
	CHECK_EQ(since("power_ons"), 0);

	SET("temperature_override", "auto");
	show_grays();
	CHECK_EQ(emu("last_celsius"), 22);
}

SCENARIO(it8951, neighbor_gets_the_bus_between_frames)
{
	int in_upload = 0, in_refresh = 0;

	start_with("polled", 1);
	bind_neighbor();

	noise(0, 0, panel->width, panel->height, 16);
	write_all();
	while (!since("last_end_ns")) {
		run_neighbor("tx=60000003");
		in_upload += since("loaded_pixels") && !since("refreshes");
		in_refresh += emu("refreshing");
		sleep_ms(emu("refreshing") ? 20 : 1);
	}
	CHECK_IN(in_upload, 5, 100);
	CHECK_IN(in_refresh, 20, 30);
	CHECK_GLASS();
}

/* For a tree that gives no VCOM. */
SCENARIO(vcom, is_left_alone_and_reported)
{
	start();
	show_grays();
	CHECK_EQ(emu("vcom_writes"), 0);
	CHECK_TEXT(get("vcom_microvolt"), "2500000");
	CHECK_EQ(logged("VCOM is left at -2500 mV"), 1);
	CHECK_TEXT(get("firmware"), "WS_v.0.1 8M14T??");

	/* This firmware shows grays only once it has been told a temperature. */
	start_with("e1003", 1);
	SET("temperature_override", "25");
	show_grays();
}

/* For trees whose VCOM is nonsense, out of range, or given twice with two values. */
SCENARIO(bad_vcom, is_refused_before_anything_is_sent)
{
	unplug_all();
	CHECK(!bind());
	CHECK_EQ(logged("ite,vcom"), 1);
	CHECK_EQ(emu("bytes") + emu("power_ons"), 0);
	logged("failed with error");
}
