// SPDX-License-Identifier: GPL-2.0-only
/* An SSD16xx between refreshes: charged in a burst, then ready, then asleep. */

#include "rig/rogue.h"

static void start_typing(void)
{
	start();
	only_if(is_family("ssd") && panel->flashless);
	SET("clean_after", "0");
	type_character(0);
	SHOW();
}

/* Bit 1 of the sequence switches the high voltage off. */
static bool stays_charged(void)
{
	return !(panel->traits.commands[FLASHLESS] & 0x02);
}

SCENARIO(ssd, high_voltage_ends_with_the_burst)
{
	start_typing();
	sleep_ms(400);
	CHECK_EQ(emu("high_voltage"), stays_charged());
	type_character(1);
	SHOW();
	sleep_ms(700);
	CHECK_EQ(emu("high_voltage"), 0);
	CHECK_EQ(emu("powered"), 1);

	/* Neither a suspend nor an unbind waits for that, or leaves it on. */
	type_character(2);
	SHOW();
	sleep_and_wake();
	CHECK_EQ(emu("high_voltage") + emu("powered"), 0);
	type_character(3);
	SHOW();
	unbind();
	CHECK_EQ(emu("high_voltage") + emu("powered"), 0);
}

SCENARIO(ssd, stays_ready_for_five_minutes)
{
	start_typing();
	sleep_ms(5 * MINUTE - SECOND);
	mark();
	type_character(1);
	SHOW();
	CHECK_EQ(since("power_ons"), 0);
	CHECK_IN(since("bytes"), 1, 256);

	sleep_ms(5 * MINUTE + SECOND);
	CHECK_EQ(emu("powered"), 0);
}

SCENARIO(ssd, failure_to_switch_off_ends_in_a_reset)
{
	int transfer;

	for (transfer = 1; transfer <= 3; transfer++) {
		start_typing();
		only_if(stays_charged());
		knob("fail_at", transfer);
		sleep_ms(SECOND);
		CHECK_EQ(emu("high_voltage") + emu("powered"), 0);
		type_character(1);
		SHOW();
		logged("failed");
	}
}

/* A glitch on RESET, which wipes the registers and the RAMs. */
static void glitch(bool moves_busy)
{
	knob("lose_irq", !moves_busy);
	play_script("reset 0\ndelay 2\nreset 1\ndelay 30");
	knob("lose_irq", 0);
}

SCENARIO(ssd, restart_is_noticed_before_it_shows)
{
	int i;

	start_typing();
	for (i = 1; i <= 2; i++) {
		sleep_ms(SETTLE);
		glitch(true);
		mark();
		type_character(i);
		SHOW();
		CHECK_EQ(since("flashes"), 0);
	}
	CHECK_EQ(logged("fallback restart"), 1);
	CHECK_EQ(get_number("stats/errors"), 0);
}

static void type_on_a_wiped_controller(void)
{
	start_typing();
	sleep_ms(SETTLE);
	glitch(false);

	/* No host can know that its settings, its waveform and its RAMs are gone. */
	allow_breaches("wrong-setting\nstale-ram\nno-waveform\n"
		       "high-voltage: still on at a reset\n");
	type_character(1);
	write_all();
	try_set("sync", "1");
	CHECK(wrong_pixels());
	logged("BUSY was not asserted");
}

SCENARIO(ssd, unnoticed_restart_is_repaired)
{
	/* By the next new picture, */
	type_on_a_wiped_controller();
	noise(0, 0, panel->width, panel->height, 2);
	SHOW();
	type_character(2);
	SHOW();

	/* or by the cleaning after a few more changes. */
	type_on_a_wiped_controller();
	SET("clean_after", "2");
	sleep_ms(MINUTE);
	CHECK_GLASS();
}

SCENARIO(daily, refresh_repairs_an_unnoticed_restart)
{
	type_on_a_wiped_controller();
	sleep_ms(24 * HOUR);
	CHECK_GLASS();
}
