// SPDX-License-Identifier: GPL-2.0-only
/* Bad wiring and failing devices. Each must end with the right glass. */

#include "rig/panel.h"

SCENARIO(fault, busy_stuck_asserted)
{
	start();
	lasting_fault("busy_stuck", 1, panel->traits.busy_stuck_asserted);
	logged("fallback busy-polling");
}

SCENARIO(fault, busy_stuck_released)
{
	start();
	/* No host can avoid that. It still must not cut the power in a refresh. */
	panel->tolerated = "frame-while-busy";
	lasting_fault("busy_stuck", 2, panel->traits.busy_stuck_released);
}

SCENARIO(fault, spi_controller_fails)
{
	start();
	lasting_fault("fail_all", 1, panel->traits.bus_fails);
	/* The SPI core's own */
	logged("SPI transfer failed");
	logged("failed to transfer");
	logged("noqueue transfer failed");
}

/* With a clock on the screen, so that no two attempts have the same picture. */
static long long refreshes_in_two_hours(void (*meanwhile)(void))
{
	int i;

	mark();
	for (i = 0; i < 24; i++) {
		small_change(i);
		if (meanwhile)
			meanwhile();
		sleep_ms(5 * MINUTE);
	}

	return since("refreshes");
}

SCENARIO(film, refresh_that_keeps_failing_comes_once_an_hour)
{
	start();
	knob("hang", 1);
	CHECK_IN(refreshes_in_two_hours(NULL), 10, 14);
	CHECK_IN(refreshes_in_two_hours(sleep_and_wake), 1, 2);

	mark();
	CHECK_EQ(try_set("sync", "1"), ETIMEDOUT);
	CHECK_EQ(since("refreshes"), 1);

	knob("hang", 0);
	sleep_ms(HOUR + SETTLE);
	CHECK_GLASS();
	CHECK_EQ(logged("works again"), 1);
	logged("update failed");
	logged("wears out");
}

SCENARIO(fault, lost_interrupt)
{
	long long began;

	start();
	knob("lose_irq", 1);
	small_change(0);
	SYNC();
	CHECK_EQ(logged("fallback busy-polling"), 1);

	/* Only that update waited for a timeout. */
	mark();
	began = now_ns();
	small_change(1);
	SYNC();
	CHECK_IN((now_ns() - began) / 1000000, 0, SETTLE);
	CHECK_IN(since("busy_reads"), 10, 1000);
	CHECK_GLASS();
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
	small_change(0);
	SHOW();
	CHECK_EQ(get_number("stats/errors") + get_number("stats/retries"), 0);
	CHECK_TEXT(get("fallbacks"), "");
}

static void draw_round(bool whole)
{
	noise(0, 0, whole ? panel->width : 24, whole ? panel->height : 24, 2);
	write_rows(0, whole ? panel->height : 24);
}

SCENARIO(fault, start_fails_while_a_picture_is_being_drawn)
{
	start();
	wait_until_off();
	knob("fail_at", 1);
	draw_round(true);
	sleep_ms(RECOVERY);
	CHECK_GLASS();
	CHECK_EQ(logged("update failed"), 1);
	logged("failed");
}

/* Fail the n-th transfer of an update from power-on, for every n. */
static void sweep(bool whole)
{
	bool sleeps_at_once = panel->traits.inks;
	int n, err, after_picture = 0;

	for (n = 1; ; n++) {
		context("%s, transfer %d", whole ? "whole" : "partial", n);
		wait_until_off();
		mark();

		/* Every other time the bytes arrive all the same. */
		knob("fail_late", (n + whole) % 2);
		knob("fail_at", n);

		/* On a slow kernel, an attempt could otherwise fail before `sync` waits for it. */
		SET("hold", "1");
		draw_round(whole);
		err = try_set("sync", "1");
		SET("hold", "0");
		if (sleeps_at_once)
			wait_until_off();
		knob("fail_at", 0);
		if (since("transfers") < n)
			break;

		/* Sleep comes after `sync` has its answer, and its failure costs no refresh. */
		after_picture += sleeps_at_once && !err;
		CHECK_EQ(err, after_picture ? 0 : EIO);
		if (after_picture)
			CHECK_EQ(since("refreshes"), 1);
		sleep_ms(SETTLE);
		CHECK_GLASS();
		CHECK_IN(since("erases"), 0, 2);
	}
	CHECK_EQ(err, 0);
	CHECK_IN(n, 10, 200);

	/* Deep sleep and its key, and in a recipe the command that ends the high voltage. */
	if (sleeps_at_once)
		CHECK_IN(after_picture, 2, 3);
}

SCENARIO(sweep, every_transfer_fails_once)
{
	long long began = now_ns(), hours;

	start();
	SET("clean_after", "0");
	sweep(false);
	if (panel->flashless)
		sweep(true);

	/* The high voltage may outlast a refresh by a second. */
	sleep_ms(SECOND);
	CHECK_EQ(emu("high_voltage"), 0);
	CHECK_TEXT(get("fallbacks"), "");
	/* However often faults come and go, the driver's lines are ten an hour at most. */
	hours = (now_ns() - began) / (HOUR * 1000000);
	CHECK_IN(logged("update failed"), 1, 10 * (hours + 1));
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

/* This is for a kernel without regulators. */
SCENARIO(tree, supply_that_nothing_switches_is_named)
{
	unplug_all();
	CHECK(bind());
	CHECK_EQ(logged("lacks CONFIG_REGULATOR, so nothing switches vdd-supply"), 1);
	logged("update failed");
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
