// SPDX-License-Identifier: GPL-2.0-only
/* MpicoSys modules on poor wires and odd hosts. */

#include "rig/panel.h"

static void show_whole_and_partial(void)
{
	noise(0, 0, panel->width, panel->height, 2);
	SHOW();
	noise(8, 8, 24, 24, 2);
	SHOW();
}

static void check_no_trouble(void)
{
	CHECK_EQ(get_number("stats/errors"), 0);
	CHECK_TEXT(get("fallbacks"), "");
}

/* The clock is @hz, one line has said so, and nothing is tried twice any more. */
static void check_slowed_to(int hz)
{
	long long retries = get_number("stats/retries");

	wait_until_off();
	mark();
	show_whole_and_partial();
	CHECK_EQ(since("power_ons"), 1);
	CHECK_EQ(emu("last_hz"), hz);
	CHECK_EQ(get_number("stats/retries"), retries);
	CHECK_EQ(get_number("stats/errors"), 0);
	CHECK_TEXT(get("fallbacks"), "slow-clock");
	CHECK_EQ(logged("fallback slow-clock"), 1);
	logged("wears out");
}

SCENARIO(wires, any_one_command_of_the_probe_may_be_garbled)
{
	int n;

	for (n = 1; n <= 6; n++) {
		context("command %d", n);
		unplug_all();
		knob("garble_at", n);
		CHECK(bind());
		check_no_trouble();
	}
}

SCENARIO(wires, probe_cycles_the_power_before_it_slows_down)
{
	unplug_all();
	knob("status", 0x1234);
	knob("status_times", 2);
	plug();
	CHECK_EQ(emu("power_ons"), 3);
	check_no_trouble();
}

SCENARIO(wires, probe_finds_the_clock)
{
	int hz;

	for (hz = 1000000; hz >= 250000; hz /= 4) {
		unplug_all();
		knob("wire_hz", hz);
		plug();
		check_slowed_to(hz);
	}

	unplug_all();
	knob("wire_hz", 200000);
	CHECK(!bind());
	CHECK_EQ(logged("check the wires"), 1);
	CHECK_EQ(emu("powered"), 0);
	logged("failed with error");
}

SCENARIO(wires, commands_go_bad_later)
{
	start();
	knob("wire_hz", 500000);
	type_character(0);
	SHOW();
	check_slowed_to(500000);
}

SCENARIO(wires, only_the_data_goes_bad)
{
	start();
	only_if(is_gen2());
	knob("data_hz", 1000000);
	type_character(0);
	SHOW();
	CHECK_EQ(since("refreshes"), 1);
	check_slowed_to(1000000);
}

SCENARIO(wires, clock_that_did_not_help_is_not_kept)
{
	long long hz;

	start();
	only_if(is_gen2());
	hz = emu("last_hz");
	knob("data_hz", 1);
	type_character(0);
	write_all();
	CHECK_EQ(try_set("sync", "1"), EBADMSG);
	CHECK_EQ(logged("SCK and MOSI"), 1);

	knob("data_hz", 0);
	SHOW();
	CHECK_EQ(emu("last_hz"), hz);
	CHECK_TEXT(get("fallbacks"), "");
}

SCENARIO(wires, busy_may_be_later_than_the_guides_say)
{
	unplug_all();
	knob("slow_busy", 1);
	plug();
	show_whole_and_partial();
	check_no_trouble();
}

SCENARIO(wires, host_sets_the_polarity_late)
{
	unplug_all();
	knob("late_polarity", 1);
	plug();
	CHECK_EQ(emu("power_ons"), 1);
	check_no_trouble();
}

SCENARIO(wires, chip_select_that_rises_is_named)
{
	unplug_all();
	knob("cs_rises", 1);
	CHECK(!bind());
	CHECK_EQ(logged("give it cs-gpios"), 1);
	logged("failed with error");
}
