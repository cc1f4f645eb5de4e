// SPDX-License-Identifier: GPL-2.0-only
/* The short proof that a panel shows what was drawn. */

#include "panel.h"

static void change_corners(int levels)
{
	uint32_t before = panel->pixels[0];

	noise(0, 0, 9, 7, levels);
	fill(0, 0, 1, 1, before == BLACK ? WHITE : BLACK);
	noise(panel->width - 11, panel->height - 5, 11, 5, levels);
	write_rows(0, 7);
	write_rows(panel->height - 5, 5);
	SYNC();
}

static void show_at(int levels)
{
	const struct traits *traits = &panel->traits;
	const char *what = levels == INKS ? "inks" : "grays";
	int i;

	context("%s at %d degrees, %d %s", panel->name, panel->rotation,
		levels ?: traits->ink_count, what);
	if (levels != INKS)
		SET("gray_levels", text("%d", levels));
	SET("transition", "auto");
	noise(0, 0, panel->width, panel->height, levels);
	SHOW();

	mark();
	change_corners(levels);
	CHECK_GLASS();
	CHECK_IN(since("refreshes"), 1, 4);
	if (panel->flashless && traits->partial_upload && (levels == 2 || traits->partial_grays))
		CHECK_IN(since("bytes"), 1, 2 * traits->character_bytes);

	for (i = 0; i < TRANSITIONS; i++) {
		if (!traits->commands[i])
			continue;

		context("%s at %d degrees, %d %s, %s", panel->name, panel->rotation,
			levels ?: traits->ink_count, what, transition_names[i]);
		SET("transition", transition_names[i]);
		change_corners(levels);
		CHECK_GLASS();

		/* Grays may need a command of their own, whatever the transition. */
		if (levels == 2 || levels == INKS)
			CHECK_EQ(emu("last_command"), traits->commands[i]);
	}
}

void show_in_every_way(void)
{
	int levels;

	CHECK(bind());
	open_fb();
	if (panel->traits.inks) {
		show_at(INKS);
	} else {
		for (levels = 2; levels <= 16; levels *= 2)
			if (offers_levels(levels))
				show_at(levels);
	}

	context("%s", panel->name);
	CHECK_EQ(get_number("stats/errors") + get_number("stats/retries"), 0);
	CHECK_TEXT(get("fallbacks"), "");
	close(panel->fb);
	panel->fb = -1;
	unbind();
	CHECK_EQ(emu("powered"), 0);
	CHECK_EQ(emu("high_voltage"), 0);
}
