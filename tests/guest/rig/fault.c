// SPDX-License-Identifier: GPL-2.0-only
/* What every lasting fault must lead to. */

#include "panel.h"

void small_change(int index)
{
	type_character(index);
	write_rows(0, 64);
}

void lasting_fault(const char *name, int value, struct answer answer)
{
	long long errors, refreshes, began;
	bool drives_film;
	int i;

	knob(name, value);
	small_change(0);
	CHECK_EQ(try_set("sync", "1"), answer.err);
	CHECK_EQ(emu("high_voltage"), 0);

	/* With a fixed supply, some controllers sleep only on a command. */
	if (!panel->traits.sleeps_by_command || strcmp(name, "fail_all"))
		CHECK_EQ(emu("powered"), 0);

	/* Drawing goes on, and never waits out one of the attempts, which take 40 ms or more. */
	for (i = 1; i < 10; i++) {
		began = now_ns();
		small_change(i);
		CHECK_IN(now_ns() - began, 0, 40000000);
		sleep_ms(700);
	}

	sleep_ms(5 * MINUTE);
	errors = get_number("stats/errors");
	refreshes = emu("refreshes");
	sleep_ms(5 * MINUTE);

	/* Attempts come every minute, unless they drive the film. */
	drives_film = emu("refreshes") > refreshes;

	/* With no BUSY to wait for, a recipe asks for its refresh before the chip takes one. */
	drives_film |= panel->by_recipe && !strcmp(name, "busy_stuck") && value == 2;
	CHECK_IN(get_number("stats/errors") - errors, drives_film ? 1 : 3, drives_film ? 2 : 5);
	CHECK_IN(logged(answer.words), 1, 2);
	CHECK_IN(logged("update failed"), 1, 2);
	CHECK_IN(since("erases"), 0, 2);

	knob(name, 0);
	sleep_ms(RECOVERY - SETTLE + (drives_film ? 10 * MINUTE : 0));
	wait_until_off();
	CHECK_GLASS();
	CHECK_EQ(logged("works again"), 1);
	CHECK_EQ(emu("powered"), 0);
	CHECK_EQ(emu("high_voltage"), 0);
	CHECK_EQ(emu("back_fed"), 0);
}
