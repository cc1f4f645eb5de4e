// SPDX-License-Identifier: GPL-2.0-only
/* The console on a panel that is set to show grays. */

#include "rig/desktop.h"

static void start_with_grays(void)
{
	unplug_all();
	start_console();
	if (!offers_levels(16))
		SET("gray_levels", "4");
	console_print("\033[?25l");
	SYNC();
	mark();
}

static int count_grays(void)
{
	return panel->width * panel->height - count_on_glass(0) - count_on_glass(0xff);
}

SCENARIO(gray_console, scrolling_and_short_pauses_never_flash)
{
	int line, column;

	start_with_grays();
	for (line = 0; line < 80; line++) {
		char dense[panel->width / 8];

		for (column = 0; column < (int)sizeof(dense); column++)
			dense[column] = 'A' + random_below(58);
		console_print(text("%.*s\r\n", (int)sizeof(dense) - 1, dense));
		sleep_ms(line == 3 || line == 30 ? 5 * SECOND : 300);
	}
	CHECK_EQ(since("flashes"), 0);
	SYNC();
	CHECK_EQ(count_grays(), 0);
	CHECK_EQ(console_mismatch(), 0);
}

SCENARIO(gray_console, every_color_is_readable_on_every_other)
{
	int paper, ink, strokes, all;

	start_with_grays();
	all = panel->width * panel->height;
	console_print("\033[97mW");
	SYNC();
	strokes = count_on_glass(0xff);
	CHECK_IN(strokes, 10, 200);

	for (paper = 0; paper < 8; paper++) {
		/* Black, red, blue and magenta are dark, and the margins are always black. */
		bool dark = paper == 0 || paper == 1 || paper == 4 || paper == 5;
		int blank;

		context("on color %d", paper);
		console_print(text("\033[0;4%dm\033[2J\033[H", paper));
		SYNC();
		blank = count_on_glass(0xff);
		CHECK_IN(blank, dark ? 0 : all * 8 / 10, dark ? 0 : all);

		/* The one letter in the paper's own color is meant to be hidden. */
		for (ink = 0; ink < 16; ink++)
			console_print(text("\033[%d;3%dmW", ink / 8 ? 1 : 22, ink % 8));
		SYNC();
		CHECK_EQ(count_grays(), 0);
		CHECK_EQ(abs(count_on_glass(0xff) - blank), 15 * strokes);
	}
}

SCENARIO(gray_console, is_plain_when_inverted_and_gray_on_request)
{
	int strokes;

	start_with_grays();
	console_print("login: \033[34mroot");
	SYNC();
	strokes = count_on_glass(0xff);
	CHECK_IN(strokes, 50, 1000);

	SET("console_invert", "1");
	SYNC();
	CHECK_EQ(count_grays(), 0);
	CHECK_EQ(count_on_glass(0), strokes);

	SET("console_grays", "1");
	SYNC();
	CHECK_IN(count_grays(), strokes / 3, strokes);
	SET("console_grays", "0");
	SYNC();
	CHECK_EQ(count_grays(), 0);
	CHECK_EQ(try_set("console_grays", "2"), EINVAL);
}

SCENARIO(gray_console, programs_keep_their_grays)
{
	struct kms kms;

	start_with_grays();
	context("an fbdev program beside the console's text");
	console_print("login: ");
	SYNC();
	read_fb();
	noise(0, 64, panel->width, 32, get_number("gray_levels"));
	write_rows(64, 32);
	SYNC();
	CHECK_GLASS();
	CHECK_IN(count_grays(), 8 * panel->width, 32 * panel->width);

	context("a DRM client");
	noise(0, 0, panel->width, panel->height, get_number("gray_levels"));
	kms_start(&kms);
	SYNC();
	CHECK_GLASS();
}
