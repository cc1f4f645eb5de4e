// SPDX-License-Identifier: GPL-2.0-only
/* Prints what the driver puts on the wires, for tests/wires to compare with the vendors' traces. */

#include "rig/recipe.h"

static void show_change(const char *transition, int levels)
{
	SET("transition", transition);
	noise(16, 24, 40, 48, levels);
	write_rows(24, 48);
	SYNC();
}

static void record_from_sleep(const char *title, const char *transition, int levels)
{
	wait_until_off();
	listen_afresh();
	show_change(transition, levels);
	print_heard(panel->name, title);
}

SCENARIO(heard, every_mode)
{
	unplug_all();
	listen_afresh();
	plug();
	print_heard(panel->name, "quality");
	if (panel->flashless) {
		show_change("flashless", 2);
		print_heard(panel->name, "flashless");
	}
	wait_until_off();
	unbind();
	print_heard(panel->name, "sleep");

	/* An IT8951 never starts with anything but a quality refresh. */
	if (!panel->flashless || is_family("it8951"))
		return;

	plug();
	record_from_sleep("flashless", "flashless", 2);
	if (panel->traits.commands[QUALITY_FAST])
		record_from_sleep("fast", "quality-fast", 2);
	if (offers_levels(4)) {
		SET("gray_levels", "4");
		record_from_sleep("gray", "quality", 4);
	}
}
