// SPDX-License-Identifier: GPL-2.0-only
/* MpicoSys modules: identity, ROIs, the sensor, wear, and each assumption lost in turn. */

#include "rig/panel.h"

static long long sensor(void)
{
	const char *value = read_file(find_file(device_path("hwmon/hwmon*/temp1_input")));

	CHECK(value);

	return atoll(value);
}

SCENARIO(tcs, probe_names_the_wrong_module)
{
	unplug_all();
	knob("impostor", 1);
	CHECK(!bind());
	CHECK_EQ(logged("calls itself \"MpicoSys TC2-P27-231"), 1);
	CHECK_EQ(logged("check the compatible"), 1);
	CHECK_EQ(logged(": expected a TC"), 1);
	CHECK_EQ(emu("powered"), 0);
}

SCENARIO(tcs, probe_names_the_missing_module)
{
	unplug_all();
	knob("absent", 1);
	CHECK(!bind());
	CHECK_EQ(logged("MISO reads 0000; BUSY never moved"), 1);

	knob("absent", 0);
	plug();
}

SCENARIO(tcs, sensor_reads_right_and_never_disturbs)
{
	int celsius;

	start();
	for (celsius = 0; celsius <= 50; celsius += 10) {
		knob("celsius", celsius);
		wait_until_off();
		CHECK_IN(sensor(), 1000 * celsius - 2500, 1000 * celsius + 2500);
		CHECK_EQ(emu("powered"), 0);
	}

	/* In a refresh it answers at once with the last reading, and then takes another. */
	knob("celsius", 20);
	type_character(0);
	write_rows(0, 32);
	wait_for_refresh_to_start();
	mark();
	CHECK_IN(sensor(), 47500, 52500);
	CHECK_EQ(emu("refreshing"), 1);
	CHECK_EQ(since("bytes"), 0);
	SYNC();
	CHECK_GLASS();
	CHECK_IN(sensor(), 17500, 22500);
}

SCENARIO(tcs, early_firmware_has_another_sensor_command)
{
	unplug_all();
	only_if(panel->generation == GEN2_P);
	knob("version", 10);
	knob("celsius", -10);
	CHECK(bind());
	CHECK_EQ(sensor(), -10000);
}

SCENARIO(tcs, late_p102_takes_a_temperature)
{
	unplug_all();
	only_if(is_model("tc2-p102-231"));
	knob("version", 12);
	plug();
	SET("temperature_override", "35");
	SET("refresh", "1");
	CHECK_EQ(emu("last_celsius"), 35);
}

SCENARIO(tcs, slowest_refresh_is_waited_for)
{
	start();
	knob("celsius", 0);
	SET("refresh", "1");
	/* Asleep until the interrupt. */
	CHECK_IN(since("busy_reads"), 1, 4);
}

SCENARIO(tcs, whole_frame_needs_no_readouts)
{
	start();
	noise(0, 0, panel->width, panel->height, 2);
	SHOW();
	CHECK_IN(since("readouts"), 1, 4);
	CHECK_IN(since("bytes"), frame_bytes(), frame_bytes() * 102LL / 100);
	CHECK_EQ(since("erases"), 1);
}

SCENARIO(tcs, rois_fit_the_change)
{
	start();
	only_if(is_gen2());

	context("distant corners");
	noise(0, 0, 16, 16, 2);
	noise(panel->width - 16, panel->height - 16, 16, 16, 2);
	SHOW();
	CHECK_IN(since("bytes"), 64, 300);

	context("a uniform area");
	mark();
	fill(32, 32, 320, 200, BLACK);
	SHOW();
	CHECK_EQ(since("fills"), 1);
	CHECK_IN(since("bytes"), 1, 256);
}

SCENARIO(tcs, wear_is_warned_of_once)
{
	int limit, i;

	start();
	only_if(get_number("flash_endurance") <= 300000);
	limit = get_number("flash_endurance") / (365 * 24);
	SET("clean_after", "0");
	for (i = 1; i < limit + 3; i++) {
		CHECK_EQ(logged("min_interval_ms"), i > limit);
		type_character(i);
		write_rows(0, 32);
		SYNC();
	}
	CHECK_EQ(get_number("stats/flash_writes_last_hour"), emu("erases"));
	sleep_ms(HOUR);
	CHECK_EQ(get_number("stats/flash_writes_last_hour"), 0);
}

/* With @name set, every picture is right, nothing fails, and one line names @fallback. */
static void lose_bet(const char *name, int value, const char *fallback)
{
	int i;

	knob(name, value);
	plug();
	noise(0, 0, panel->width, 64, 2);
	SHOW();
	for (i = 0; i < 2; i++) {
		mark();
		type_character(i);
		SHOW();
		CHECK_EQ(since("refreshes"), 1);
	}
	CHECK_EQ(since("erases"), 1);
	CHECK_TEXT(get("fallbacks"), fallback);
	CHECK_EQ(logged("fallback "), !!*fallback);
	CHECK_EQ(get_number("stats/errors"), 0);
}

static void start_bet(bool applies(void))
{
	unplug_all();
	only_if(applies());
}

SCENARIO(bet, no_status_on_miso)
{
	start_bet(is_tcs);
	lose_bet("no_miso_status", 1, "status-readout");
}

SCENARIO(bet, other_checksum)
{
	start_bet(is_gen2);
	lose_bet("odd_checksum", 1, "no-checksum");
	CHECK_EQ(since("bytes") > 256, is_model("tc2-e312-320"));
	CHECK_EQ(get_number("partial_upload"), !is_model("tc2-e312-320"));
}

SCENARIO(bet, no_checksum_command)
{
	start_bet(is_gen2);
	only_if(!is_model("tc2-e312-320"));
	lose_bet("odd_checksum", 2, "no-checksum");
}

/* The white screen that comes first has the right sum. */
SCENARIO(bet, other_layout_shows_only_in_real_content)
{
	start_bet(is_gen2);
	lose_bet("odd_checksum", 3, "no-checksum");
	CHECK_EQ(get_number("partial_upload"), !is_model("tc2-e312-320"));
}

SCENARIO(bet, other_checksum_for_grays_alone)
{
	unplug_all();
	only_if(panel->generation == GEN2_E);
	knob("odd_checksum", 4);
	plug();
	SET("gray_levels", "4");
	noise(0, 0, 64, 64, 2);
	SHOW();
	noise(0, 0, 64, 64, 4);
	SHOW();
	CHECK_EQ(logged("fallback no-checksum"), 1);

	/* Black and white is still checked. */
	knob("flip_at", 3);
	noise(0, 0, 64, 64, 2);
	SHOW();
	CHECK_EQ(get_number("stats/errors"), 0);
}

SCENARIO(bet, one_refusal_leaves_checksums_on)
{
	start_bet(is_gen2);
	knob("status", 0x6d00);
	knob("status_ins", 0x2e);
	lose_bet("status_times", 1, "");
}

SCENARIO(bet, unconfirmed_rois_never_go_unchecked)
{
	unplug_all();
	only_if(is_model("tc2-e312-320"));
	plug();
	knob("odd_checksum", 2);
	knob("misplace_roi", 1);
	type_character(0);
	SHOW();
	CHECK_EQ(since("refreshes"), 1);
	CHECK_EQ(logged("fallback no-checksum"), 1);
}

SCENARIO(bet, rois_refused)
{
	start_bet(is_gen2);
	lose_bet("refuse_roi", 1, "whole-frames");
	CHECK_TEXT(get("partial_upload"), "0");
}

SCENARIO(bet, rois_misplaced)
{
	start_bet(is_gen2);
	lose_bet("misplace_roi", 1, "whole-frames");
	CHECK_TEXT(get("partial_upload"), "0");
}

/* With @name set, updates fail until the driver has seen the cure twice, and then never. */
static void lose_bet_the_hard_way(const char *name, const char *fallback, const char *cause)
{
	long long errors = 0;
	int i;

	knob(name, 1);
	CHECK(bind());
	open_fb();
	fill(0, 0, panel->width, panel->height, WHITE);
	for (i = 0; i < 5; i++) {
		errors = get_number("stats/errors");
		type_character(i);
		write_all();
		sleep_ms(MINUTE);
		CHECK_GLASS();
	}
	CHECK_IN(errors, 2, 3);
	CHECK_EQ(get_number("stats/errors"), errors);
	CHECK_TEXT(get("fallbacks"), fallback);
	CHECK_EQ(logged("fallback "), 1);
	CHECK_IN(logged(cause), 2, 3);
	logged("wears out");
}

SCENARIO(bet, freezes_without_readouts)
{
	start_bet(is_tcs);
	lose_bet_the_hard_way("needs_readouts", "status-readout", "BUSY stays asserted");
	if (is_gen2())
		CHECK_TEXT(get("partial_upload"), "1");
}

SCENARIO(bet, rois_reset_it)
{
	start_bet(is_gen2);
	lose_bet_the_hard_way("roi_resets", "whole-frames", "reset itself");
}

SCENARIO(bet, every_stored_layout_and_header_verifies)
{
	static const char *const readings[] = { "store_type_0", "respell_header", "copy_header" };
	int i;

	for (i = 0; i < ARRAY_SIZE(readings); i++) {
		start_bet(is_gen2);
		only_if(is_model("tc2-p441-231") || is_model("tc2-p74-231"));
		if (!i && is_model("tc2-p74-231"))
			continue;

		context("%s", readings[i]);
		lose_bet(readings[i], 1, "");
		CHECK_IN(since("bytes"), 1, 256);
	}
}

SCENARIO(bet, e97_has_824_rows)
{
	unplug_all();
	only_if(is_model("tc2-e97-320"));
	knob("short_slot", 1);
	CHECK(bind());
	open_fb();
	noise(0, 0, panel->width, panel->height - 1, 2);
	SHOW();
	CHECK_EQ(logged("fallback no-last-row"), 1);
	logged("fallback no-checksum");
}

SCENARIO(bet, upload_is_forgotten_at_power_off)
{
	start_bet(is_gen2);
	knob("forget_upload", 1);
	plug();
	knob("status", 0x9e01);
	knob("status_ins", 0x24);
	knob("status_times", 1);
	type_character(0);
	write_all();
	CHECK_EQ(try_set("sync", "1"), EIO);
	SYNC();
	CHECK_GLASS();
	CHECK_EQ(logged("fallback upload-again"), 1);
	CHECK_EQ(logged("power chip"), 1);
}
