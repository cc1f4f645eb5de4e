// SPDX-License-Identifier: GPL-2.0-only
/* Faults that only a TCS module can have. */

#include "rig/panel.h"

SCENARIO(fault, miso_stuck)
{
	int level;

	for (level = 1; level <= 2; level++) {
		start();
		only_if(is_tcs());
		lasting_fault("miso_stuck", level, (struct answer) { ENODEV, level == 1 ?
			      "0000; BUSY works, so check the MISO" : "ffff; BUSY works" });
		CHECK_TEXT(get("fallbacks"), "");
	}
}

SCENARIO(fault, each_status)
{
	static const struct {
		int status, err;
		const char *words;
	} cases[] = {
		{ 0x6581, EIO, "flash memory failed" }, { 0x6700, EMSGSIZE, "wrong length" },
		{ 0x6981, EBUSY, "slot is not available" }, { 0x6a00, EPROTO, "wrong parameters" },
		{ 0x6a84, ENOSPC, "slot overran" }, { 0x6c00, EPROTO, "wrong reply length" },
		{ 0x6d00, EOPNOTSUPP, "no such command" }, { 0x6f00, ECONNRESET, "reset itself" },
		{ 0x9d54, ENXIO, "panel is missing" }, { 0x9e17, EIO, "power chip" },
		{ 0x1234, EPROTO, "unknown status 1234" },
	};
	int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		context("status %04x", cases[i].status);
		start();
		only_if(is_tcs());
		knob("status", cases[i].status);
		knob("status_times", ~0);

		/* On a slow kernel the drawing would get an attempt of its own first. */
		SET("hold", "1");
		small_change(i);
		CHECK_EQ(try_set("sync", "1"), cases[i].err);
		SET("hold", "0");
		CHECK_EQ(get_number("stats/errors"), 1);
		CHECK_EQ(logged(cases[i].words), 1);

		knob("status", 0);
		sleep_ms(SETTLE);
		CHECK_GLASS();
		CHECK_TEXT(get("fallbacks"), "");
		CHECK_EQ(logged("update failed"), 1);
	}
}

SCENARIO(fault, reset_in_mid_upload)
{
	start();
	only_if(is_tcs());
	knob("reset_at", 20);
	noise(0, 0, panel->width, panel->height, 2);
	write_all();

	/* Gen1 has no status for it; the missing one restarts the upload. */
	CHECK_EQ(try_set("sync", "1"), is_gen2() ? ECONNRESET : 0);
	CHECK_EQ(logged("reset itself"), is_gen2());
	sleep_ms(SETTLE);
	CHECK_EQ(since("refreshes"), 1);
	CHECK_EQ(get_number("stats/retries"), 1);
	CHECK_GLASS();
}

SCENARIO(fault, flipped_bit_never_reaches_the_glass)
{
	int packet;

	unplug_all();
	only_if(is_gen2());

	/* The very first frame, then an ROI, then whole frames. */
	knob("flip_at", 7);
	plug();
	for (packet = 1; packet < 60; packet += 29) {
		knob("flip_at", packet);
		noise(0, 0, packet > 1 ? panel->width : 8, packet > 1 ? panel->height : 8, 2);
		SHOW();
	}
	CHECK_EQ(emu("refreshes"), 4);
	CHECK_EQ(get_number("stats/retries"), 4);
	CHECK_EQ(get_number("stats/errors"), 0);
	CHECK_TEXT(get("fallbacks"), "");
}

SCENARIO(fault, verified_slot_is_not_uploaded_again)
{
	int hang;

	/* The module refuses the refresh, or starts it and never ends. */
	for (hang = 0; hang < 2; hang++) {
		start();
		only_if(is_gen2());
		knob("hang", hang);
		knob("status", hang ? 0 : 0x9e01);
		knob("status_ins", 0x24);
		knob("status_times", ~0);
		small_change(0);
		sleep_ms(10 * MINUTE);
		CHECK_IN(get_number("stats/errors"), 9, 11);
		CHECK_EQ(logged("update failed"), 1);

		knob("hang", 0);
		knob("status", 0);

		/* A failed refresh backs off for about as long as the fault has lasted. */
		sleep_ms(10 * MINUTE + RECOVERY);
		CHECK_EQ(since("erases"), 1);
		CHECK_GLASS();
	}
}

SCENARIO(fault, failing_writes_back_off_to_an_hour)
{
	long long errors;

	start();
	only_if(is_tcs());
	knob("worn", is_gen2());
	knob("status", is_gen2() ? 0 : 0x6a00);
	knob("status_ins", 0x24);
	knob("status_times", ~0);
	fill(0, 0, panel->width, 64, BLACK);
	write_all();
	sleep_ms(2 * HOUR);
	errors = get_number("stats/errors");
	sleep_ms(2 * HOUR);
	CHECK_EQ(get_number("stats/errors") - errors, 2);
	CHECK_EQ(since("refreshes"), 0);
	CHECK_EQ(logged(is_gen2() ? "worn out" : "wrong parameters"), 1);
	CHECK_TEXT(get("fallbacks"), "");

	knob("worn", 0);
	knob("status", 0);
	sleep_ms(HOUR + SETTLE);
	CHECK_GLASS();
	logged("wears out");
}

SCENARIO(lifetime, suspend_spares_failing_flash)
{
	int i;

	start();
	only_if(is_gen2());
	knob("worn", 1);
	fill(0, 0, panel->width, 64, BLACK);
	write_all();
	sleep_ms(20 * MINUTE);
	mark();
	for (i = 0; i < 3; i++)
		sleep_and_wake();
	CHECK_EQ(since("erases"), 0);

	/* A new frame still gets its chance. */
	knob("worn", 0);
	type_character(0);
	write_all();
	sleep_and_wake();
	CHECK_GLASS();
	CHECK_EQ(logged("worn out"), 1);
}
