// SPDX-License-Identifier: GPL-2.0-only
/* Color panels: slow refreshes that must be few, and controllers that are easy to harm. */

#include <sys/wait.h>

#include "rig/rogue.h"
#include "rig/trace.h"

#define INTERVAL	(3 * MINUTE)

/* Bound with its own settings, and not yet drawn on. */
static void start_fresh(void)
{
	unplug_all();
	CHECK(bind());
	open_fb();
	fill(0, 0, panel->width, panel->height, WHITE);
}

SCENARIO(color, only_the_first_picture_and_sync_skip_the_interval)
{
	start_fresh();
	CHECK_EQ(get_number("min_interval_ms"), INTERVAL);
	write_all();
	sleep_ms(SETTLE);
	CHECK_EQ(emu("refreshes"), 1);
	CHECK_GLASS();

	small_change(0);
	sleep_ms(INTERVAL - SETTLE);
	CHECK_EQ(emu("refreshes"), 1);
	CHECK_EQ(emu("powered"), 0);
	sleep_ms(2 * SETTLE);
	CHECK_GLASS();
	CHECK_EQ(emu("hasty_refreshes"), 0);

	small_change(1);
	SYNC();
	CHECK_GLASS();
	CHECK_EQ(emu("hasty_refreshes"), 1);
}

SCENARIO(color, picture_in_pieces_costs_one_refresh)
{
	int round, piece, rows;

	start_fresh();
	rows = panel->height / 10;
	write_all();
	sleep_ms(SECOND);

	/* The first picture, after a white screen, and one that the interval's end falls into. */
	for (round = 1; round <= 2; round++) {
		for (piece = 0; piece < 10; piece++) {
			noise(0, piece * rows, panel->width, rows, INKS);
			write_rows(piece * rows, rows);
			sleep_ms(SECOND);
		}
		sleep_ms(SETTLE);
		CHECK_EQ(emu("refreshes"), round);
		CHECK_GLASS();
		if (round == 1)
			sleep_ms((emu("last_end_ns") - now_ns()) / 1000000 + INTERVAL - 5 * SECOND);
	}
}

SCENARIO(color, idle_console_costs_nothing)
{
	unplug_all();
	set_console(true);
	CHECK(bind());
	console_print("\033clogin: ");
	sleep_ms(SETTLE + 20 * SECOND);
	CHECK_EQ(emu("refreshes"), 1);

	mark();
	sleep_ms(3 * INTERVAL);
	CHECK_EQ(since("bytes"), 0);
	CHECK_EQ(since("power_ons"), 0);

	/* Typing costs one refresh, and then it is quiet again. */
	console_print("root");
	sleep_ms(2 * INTERVAL);
	CHECK_EQ(since("refreshes"), 1);
	console_print("\033[?25l");
	SYNC();
	open_fb();
	CHECK_EQ(console_mismatch(), 0);
}

SCENARIO(color, busy_may_rest_or_not_after_power_off)
{
	bool rests;

	start();
	rests = is_model("@(epd5in65f|epd13in3e|inky-uc8159|inky-el133uf1)");
	knob(rests ? "off_releases_busy" : "off_keeps_busy", 1);
	small_change(0);
	SYNC();
	/* Where BUSY rests, the longest fixed pause is Waveshare's second on the 5.65". */
	CHECK_IN((now_ns() - emu("last_end_ns")) / 1000000, 0, rests ? 1010 : 3000);
	sleep_ms(2 * MINUTE);
	CHECK_GLASS();
	CHECK_EQ(since("refreshes"), 1);
	CHECK_EQ(emu("powered"), 0);
	CHECK_EQ(logged("fallback reset-after-refresh"), !rests);
}

/* 02 in its place would be a breach, and would latch the 13.3" up. */
SCENARIO(color, high_voltage_ends_when_busy_comes_free)
{
	start();
	SET("min_interval_ms", "0");
	small_change(0);
	sleep_ms(5 * SECOND);
	CHECK_EQ(emu("refreshing"), 1);

	knob("busy_stuck", 1);
	sleep_ms(MINUTE);
	knob("busy_stuck", 0);
	sleep_ms(SECOND);
	CHECK_EQ(emu("high_voltage"), 0);
	CHECK_GLASS();
	CHECK_TEXT(get("fallbacks"), "");
}

SCENARIO(color, hung_refresh_is_ended_by_a_reset)
{
	start();
	SET("min_interval_ms", "180000");
	knob("hang", 1);
	small_change(0);
	CHECK_EQ(try_set("sync", "1"), ETIMEDOUT);
	CHECK_EQ(emu("high_voltage"), 0);
	CHECK_EQ(emu("powered"), 0);
	CHECK_EQ(emu("back_fed"), 0);
	CHECK_EQ(logged("after starting a refresh"), 1);

	/* The film gets its rest after a failed refresh as after any other. */
	knob("hang", 0);
	sleep_ms(INTERVAL - SECOND);
	CHECK_EQ(since("refreshes"), 1);
	sleep_ms(SETTLE);
	CHECK_GLASS();
}

/* The glass still draws, but nobody can tell the driver so. */
SCENARIO(color, broken_busy_wire_drives_the_film_ever_more_rarely)
{
	start();
	SET("min_interval_ms", "180000");
	knob("busy_stuck", 2);
	small_change(0);
	CHECK_EQ(try_set("sync", "1"), EIO);
	CHECK_GLASS();

	mark();
	small_change(1);
	sleep_ms(15 * MINUTE);
	CHECK_GLASS();
	CHECK_EQ(since("refreshes"), 2);
	sleep_ms(3 * HOUR);
	CHECK_EQ(since("refreshes"), 6);
	CHECK_EQ(since("hasty_refreshes"), 0);
	CHECK_EQ(logged("BUSY was not asserted"), 1);

	/* Even the same picture is tried at once for whoever asks. */
	CHECK_EQ(try_set("sync", "1"), EIO);
	CHECK_EQ(since("refreshes"), 7);

	knob("busy_stuck", 0);
	sleep_ms(HOUR + SETTLE);
	CHECK_EQ(logged("works again"), 1);
}

/* The slowest glass, with one refresh that hangs and another still to come. */
static void leave_in_hung_refresh(void (*leave)(void))
{
	start();
	CHECK_EQ(write_file("/proc/sys/kernel/hung_task_check_interval_secs", "1"), 0);
	knob("hang", 1);
	small_change(0);
	wait_for_refresh_to_start();
	knob("hang", 0);
	knob("celsius", 0);
	small_change(1);

	leave();
	CHECK_GLASS();
	CHECK_EQ(emu("high_voltage"), 0);
	CHECK_EQ(logged("after starting a refresh"), 1);
	CHECK_EQ(logged("blocked for more than"), 0);
	CHECK_EQ(write_file("/proc/sys/kernel/hung_task_check_interval_secs", "0"), 0);
}

SCENARIO(color, leaving_trips_no_watchdog)
{
	leave_in_hung_refresh(sleep_and_wake);
	leave_in_hung_refresh(unbind);
}

SCENARIO(color, refresh_is_no_load)
{
	start();
	small_change(0);
	wait_for_refresh_to_start();
	sleep_ms(SECOND);
	CHECK_EQ(shell("grep -qs '^State:.D' /proc/[0-9]*/status"), 1);
}

/* For an SSD panel that is described as a color one. */
SCENARIO(mistaken, ssd_controller_gets_no_byte)
{
	start_fresh();
	write_rows(0, 1);
	CHECK_EQ(try_set("sync", "1"), ETIMEDOUT);
	sleep_ms(2 * MINUTE);
	unbind();
	CHECK_EQ(emu("bytes"), 0);
	CHECK_EQ(logged("one with an SSD controller reads like this"), 1);
}

SCENARIO(mistaken, missing_selects_are_named)
{
	unplug_all();
	CHECK(!bind());
	CHECK_EQ(logged("cannot get select-gpios"), 1);
	logged("failed with error");
}

SCENARIO(selects, hold_on_a_shared_bus_with_short_transfers)
{
	int turns = 0, status;
	pid_t writer;

	unplug_all();
	bind_neighbor();

	knob("max_transfer", 255);
	CHECK(bind());
	open_fb();
	noise(0, 0, panel->width, panel->height, INKS);
	write_all();
	writer = start_request("sync");

	while (!waitpid(writer, &status, WNOHANG)) {
		run_neighbor("tx=a5a5a5a5");
		turns += emu("bytes") && !emu("refreshes");
		sleep_ms(emu("refreshing") ? 500 : 5);
	}
	CHECK_EQ(status, 0);
	CHECK_GLASS();
	CHECK_IN(emu("transfers"), 960000 / 255, 4000);
	CHECK_IN(turns, 2, 1000);
}

SCENARIO(selects, busy_that_lets_go_early_brings_no_power_off)
{
	/* The model's stuck line raises no interrupt, so the driver is first brought to poll. */
	unplug_all();
	knob("lose_irq", 1);
	plug();
	CHECK_EQ(logged("fallback busy-polling"), 1);

	small_change(0);
	wait_for_refresh_to_start();
	sleep_ms(10 * SECOND);
	knob("busy_stuck", 2);
	sleep_ms(20 * SECOND);
	CHECK_TEXT(breaches(), "");
	CHECK_EQ(logged("BUSY was not asserted"), 1);

	knob("busy_stuck", 0);
	SYNC();
	CHECK_GLASS();
}

/* From asking for the picture until it is on the glass. A trace starts with a dithered one too. */
static long long time_picture(void)
{
	long long began;

	write_all();
	sleep_ms(SECOND);
	CHECK_EQ(emu("high_voltage"), 0);
	began = now_ns();
	SYNC();
	CHECK_EQ(emu("last_hz"), panel->traits.trace_hz);

	return (emu("last_end_ns") - began) / 1000000;
}

SCENARIO(pace, no_slower_than_the_vendor)
{
	long long theirs, first, later;

	start_with_traces();
	theirs = play_trace(is_model("inky-*") ? "pimoroni-full" : "waveshare-full")
		 .picture[0].to_end_ns / 1000000;

	start_fresh();
	first = time_picture();
	sleep_ms(10 * SECOND);
	noise(0, 0, 64, 64, 2);
	later = time_picture();
	printf("%s: %lld ms, then %lld, and the vendor %lld\n", panel->name, first, later, theirs);

	/* The margin is for packing pixels and for gaps between transfers, which a trace lacks. */
	CHECK_IN(later, 0, theirs + theirs / 500);

	/* Until a refresh has shown what controller this is, the guard of the OTP takes 200 ms. */
	CHECK_IN(first, 0, theirs + theirs / 500 + 200);
}

SCENARIO(color, slowest_refresh_is_waited_for)
{
	start();
	knob("celsius", 0);
	small_change(0);
	SYNC();
	CHECK_GLASS();
	CHECK_EQ(since("refreshes"), 1);
}
