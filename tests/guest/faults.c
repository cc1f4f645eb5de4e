// SPDX-License-Identifier: GPL-2.0-only
/* Bad wiring and failing devices. Each must end with the right glass. */

#include "rig/panel.h"

/* The longest back-off, the longest attempt, and the refresh. */
#define RECOVERY	(MINUTE + 20 * SECOND + 2 * SETTLE)

static void change(int index)
{
	type_character(index);
	write_rows(0, 64);
}

/* With knob @name at @value updates fail with @err, and the log says @cause. */
static void lasting_fault(const char *name, int value, int err, const char *cause)
{
	long long errors, began;
	int i;

	knob(name, value);
	change(0);
	CHECK_EQ(try_set("sync", "1"), err);
	CHECK_EQ(emu("high_voltage"), 0);

	/* With a fixed supply, only a command puts an SSD16xx to sleep. */
	if (panel->family != SSD16XX || strcmp(name, "fail_all"))
		CHECK_EQ(emu("powered"), 0);

	/* Drawing goes on, and never waits out one of the attempts, which take 40 ms or more. */
	for (i = 1; i < 10; i++) {
		began = now_ns();
		change(i);
		CHECK_IN(now_ns() - began, 0, 40000000);
		sleep_ms(700);
	}

	sleep_ms(5 * MINUTE);
	errors = get_number("stats/errors");
	sleep_ms(5 * MINUTE);
	CHECK_IN(get_number("stats/errors") - errors, 3, 5);
	CHECK_IN(logged(cause), 1, 2);
	CHECK_IN(logged("update failed"), 1, 2);
	CHECK_IN(since("erases"), 0, 2);

	knob(name, 0);
	sleep_ms(RECOVERY);
	CHECK_GLASS();
	CHECK_EQ(logged("works again"), 1);
	CHECK_EQ(emu("powered"), 0);
	CHECK_EQ(emu("high_voltage"), 0);
	CHECK_EQ(emu("back_fed"), 0);
}

SCENARIO(fault, busy_stuck_asserted)
{
	start();
	lasting_fault("busy_stuck", 1, ETIMEDOUT, "BUSY stays asserted");
	logged("fallback busy-polling");
}

SCENARIO(fault, busy_stuck_released)
{
	start();
	/* No host can avoid that. It still must not cut the power in a refresh. */
	panel->tolerated = "frame-while-busy";
	lasting_fault("busy_stuck", 2, is_tcs() ? ENODEV : EIO, is_tcs() ? "BUSY never moved" :
		      "BUSY was not asserted");
}

SCENARIO(fault, miso_stuck)
{
	int level;

	for (level = 1; level <= 2; level++) {
		start();
		only_if(is_tcs());
		lasting_fault("miso_stuck", level, ENODEV, level == 1 ?
			      "0000; BUSY works, so check the MISO" : "ffff; BUSY works");
		CHECK_TEXT(get("fallbacks"), "");
	}
}

SCENARIO(fault, spi_controller_fails)
{
	start();
	lasting_fault("fail_all", 1, EIO, "the SPI controller failed");
	/* The SPI core's own */
	logged("SPI transfer failed");
	logged("failed to transfer");
	logged("noqueue transfer failed");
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
		change(i);
		CHECK_EQ(try_set("sync", "1"), cases[i].err);
		CHECK_EQ(get_number("stats/errors"), 1);
		CHECK_EQ(logged(cases[i].words), 1);

		knob("status", 0);
		sleep_ms(SETTLE);
		CHECK_GLASS();
		CHECK_TEXT(get("fallbacks"), "");
		CHECK_EQ(logged("update failed"), 1);
	}
}

SCENARIO(fault, lost_interrupt)
{
	start();
	knob("lose_irq", 1);
	change(0);
	SYNC();
	CHECK_EQ(logged("fallback busy-polling"), 1);

	/* Only that update waited for a timeout. */
	mark();
	change(1);
	SYNC();
	CHECK_IN(since("last_end_ns") / 1000000, 0, RECOVERY / 3);
	CHECK_IN(since("busy_reads"), 10, 1000);
	CHECK_GLASS();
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
		change(0);
		sleep_ms(10 * MINUTE);
		CHECK_IN(get_number("stats/errors"), 10, 16);
		CHECK_EQ(logged("update failed"), 1);

		knob("hang", 0);
		knob("status", 0);
		sleep_ms(RECOVERY);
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

SCENARIO(fault, small_transfers)
{
	unplug_all();
	knob("max_transfer", 64);
	plug();
	noise(0, 0, panel->width, panel->height, 2);
	SHOW();
	noise(8, 8, 100, 30, 2);
	SHOW();
	CHECK_EQ(get_number("stats/retries"), 0);

	unplug_all();
	knob("max_transfer", 4);
	CHECK(!bind());
	CHECK_EQ(logged("4 bytes at a time"), 1);
	logged("failed with error");
}

SCENARIO(fault, host_clock_is_half_of_nominal)
{
	unplug_all();
	knob("half_clock", 1);
	knob("celsius", 0);
	plug();
	noise(0, 0, panel->width, panel->height, 2);
	SHOW();
	change(0);
	SHOW();
	CHECK_EQ(get_number("stats/errors") + get_number("stats/retries"), 0);
	CHECK_TEXT(get("fallbacks"), "");
}

static void draw_round(bool whole)
{
	noise(0, 0, whole ? panel->width : 24, whole ? panel->height : 24, 2);
	write_rows(0, whole ? panel->height : 24);
}

/* Fail the n-th transfer of an update from power-on, for every n. */
static void sweep(bool whole)
{
	int n, err;

	for (n = 1; ; n++) {
		context("%s, transfer %d", whole ? "whole" : "partial", n);
		sleep_ms(SETTLE);
		mark();

		/* Every other time the bytes arrive all the same. */
		knob("fail_late", (n + whole) % 2);
		knob("fail_at", n);
		draw_round(whole);
		err = try_set("sync", "1");
		knob("fail_at", 0);
		if (since("transfers") < n)
			break;

		CHECK_EQ(err, EIO);
		sleep_ms(SETTLE);
		CHECK_GLASS();
		CHECK_IN(since("erases"), 0, 2);
	}
	CHECK_EQ(err, 0);
	CHECK_IN(n, 10, 200);
}

SCENARIO(sweep, every_transfer_fails_once)
{
	start();
	SET("clean_after", "0");
	sweep(false);
	if (panel->flashless)
		sweep(true);

	CHECK_EQ(emu("high_voltage"), 0);
	CHECK_TEXT(get("fallbacks"), "");
	/* However often faults come and go, the driver's lines are bounded. */
	CHECK_IN(logged("update failed"), 1, 20);
	logged("failed");
	logged("wears out");
}

static void provider_comes_late(const char *driver, const char *device, const char *waits_for)
{
	unplug_all();
	CHECK_EQ(write_file(text("/sys/bus/platform/drivers/%s/unbind", driver), device), 0);
	CHECK(!bind());
	CHECK(strstr(read_file("/sys/kernel/debug/devices_deferred"), waits_for));

	/* The kernel frees a regulator's device links, and so its name, in the background. */
	sleep_ms(SECOND);
	CHECK_EQ(write_file("/sys/bus/platform/drivers_probe", device), 0);
	sleep_ms(2 * SECOND);
	CHECK(exists(device_path("driver")));
	plug();
}

/* With fw_devlink=off, so that the driver itself has to defer. */
SCENARIO(late, gpio_provider)
{
	provider_comes_late("epaper-emu-gpio", "emulated-gpio", "-gpios");
}

SCENARIO(late, supply_provider)
{
	provider_comes_late("reg-fixed-voltage", "supply0", "vdd-supply");
}

SCENARIO(tree, bad_rotation_is_named)
{
	unplug_all();
	CHECK(!bind());
	CHECK_EQ(logged("rotation must be 0, 90, 180 or 270"), 1);
	logged("failed with error");
}

SCENARIO(tree, dc_on_the_controller_itself_works)
{
	start();
	noise(0, 0, panel->width, panel->height, 2);
	SHOW();
}

SCENARIO(tree, dc_on_the_same_bus_is_named)
{
	unplug_all();
	CHECK(!bind());
	CHECK_EQ(logged("dc-gpios is on an expander"), 1);
	logged("failed with error");
}
