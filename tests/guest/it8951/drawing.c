// SPDX-License-Identifier: GPL-2.0-only
/* Drafts in black and white, and the grays that follow them. */

#include <sys/param.h>

#include "rig/kms.h"

#define DRAFT_MS	600	/* enough for DU, and not for the pause before the grays */
#define GLYPH_WIDTH	8
#define GLYPH_HEIGHT	16

enum { DU = 1, GC16 };

static uint32_t *pixel_at(int x, int y)
{
	return &panel->pixels[y * panel->width + x];
}

static bool in_glyph(int x, int y)
{
	return (x * 3 + y * 5) % 7 < 3;
}

static void draw_glyph(int left, int top, uint32_t color)
{
	int x, y;

	for (y = 0; y < GLYPH_HEIGHT; y++)
		for (x = 0; x < GLYPH_WIDTH; x++)
			if (in_glyph(x, y))
				*pixel_at(left + x, top + y) = color;
}

static void check_glyph(int left, int top, uint32_t ink, uint32_t paper)
{
	const uint8_t *glass = read_glass();
	int x, y;

	for (y = 0; y < GLYPH_HEIGHT; y++)
		for (x = 0; x < GLYPH_WIDTH; x++)
			CHECK_EQ(glass[(top + y) * panel->width + left + x],
				 shade_of(in_glyph(x, y) ? ink : paper));
}

static void start_on(uint32_t paper)
{
	start();
	fill(0, 0, panel->width, panel->height, paper);
	SHOW();
	mark();
}

SCENARIO(drafts, gray_text_is_readable_at_once_and_exact_after_a_pause)
{
	static const struct {
		uint32_t paper, ink, stand_in;
	} cases[] = {
		{ BLACK, LIGHT_GRAY, WHITE }, { BLACK, DARK_GRAY, WHITE },
		{ WHITE, DARK_GRAY, BLACK }, { WHITE, LIGHT_GRAY, BLACK },
		{ 0x222222, 0x777777, WHITE }, { 0xcccccc, 0x888888, BLACK },
	};
	int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		context("%06x on %06x", cases[i].ink, cases[i].paper);
		start_on(cases[i].paper);
		draw_glyph(60, 25, cases[i].ink);
		write_rows(25, GLYPH_HEIGHT);
		sleep_ms(DRAFT_MS);
		CHECK_EQ(since("refreshes"), 1);
		CHECK_EQ(emu("last_command"), DU);
		check_glyph(60, 25, cases[i].stand_in, cases[i].paper);

		sleep_ms(1300);
		CHECK_EQ(since("refreshes"), 1);
		sleep_ms(SECOND);
		CHECK_GLASS();

		sleep_ms(MINUTE);
		CHECK_EQ(since("refreshes"), 2);
		CHECK_IN(since("flashed_pixels"), 1, 64 * GLYPH_HEIGHT);
		CHECK_IN(since("loaded_pixels"), 1, 2 * 64 * GLYPH_HEIGHT);
		CHECK_TEXT(breaches(), "");
	}
}

SCENARIO(drafts, grays_beside_a_change_stay_gray)
{
	start();
	noise(0, 0, panel->width, panel->height, 16);
	fill(40, 40, GLYPH_WIDTH, GLYPH_HEIGHT, WHITE);
	SHOW();

	mark();
	draw_glyph(40, 40, BLACK);
	write_rows(40, GLYPH_HEIGHT);
	sleep_ms(DRAFT_MS);
	CHECK_GLASS();
	sleep_ms(MINUTE);
	CHECK_EQ(since("refreshes"), 1);
	CHECK_EQ(since("flashes"), 0);
}

SCENARIO(drafts, erased_text_needs_no_flash)
{
	start();
	draw_glyph(40, 40, DARK_GRAY);
	write_rows(40, GLYPH_HEIGHT);
	sleep_ms(DRAFT_MS);
	fill(40, 40, GLYPH_WIDTH, GLYPH_HEIGHT, BLACK);
	write_rows(40, GLYPH_HEIGHT);
	sleep_ms(MINUTE);
	CHECK_GLASS();
	CHECK_EQ(since("flashes"), 0);
}

SCENARIO(drafts, sync_flashes_only_around_the_grays)
{
	start();
	SET("clean_after", "0");
	fill(0, 60, panel->width, 40, BLACK);
	SHOW();
	CHECK_EQ(since("flashes"), 0);

	draw_glyph(0, 0, DARK_GRAY);
	write_rows(0, GLYPH_HEIGHT);
	sleep_ms(DRAFT_MS);
	draw_glyph(panel->width - GLYPH_WIDTH, panel->height - GLYPH_HEIGHT, LIGHT_GRAY);
	SHOW();
	CHECK_EQ(since("flashes"), 2);
	CHECK_IN(since("flashed_pixels"), 1, 2 * 32 * GLYPH_HEIGHT);
}

SCENARIO(drafts, new_picture_flashes_at_once)
{
	start();
	noise(0, 0, panel->width, panel->height, 16);
	write_all();
	wait_for_refresh_to_start();
	CHECK_EQ(emu("last_command"), GC16);
	sleep_ms(MINUTE);
	CHECK_EQ(since("refreshes"), 1);
	CHECK_GLASS();

	/* Nothing is loaded for a refresh, unless it goes through white. */
	mark();
	SET("refresh", "1");
	CHECK_EQ(since("loaded_pixels") + since("inits"), 0);
	SET("transition", "quality-wbw");
	noise(0, 0, 8, 8, 16);
	SHOW();
	CHECK_EQ(since("inits"), 1);
}

/* The emulator objects to any transition that DU lacks. */
SCENARIO(drafts, random_drawing_ends_exact)
{
	int round, i;

	start();
	for (round = 0; round < 12; round++) {
		context("round %d", round);
		SET("partial_upload", round == 5 ? "0" : "1");
		for (i = 0; i < 8; i++) {
			int x = random_below(panel->width), y = random_below(panel->height);
			int width = 1 + random_below(MIN(50, panel->width - x));
			int height = 1 + random_below(MIN(30, panel->height - y));

			noise(x, y, width, height, random_below(3) ? 16 : 2);
			write_rows(y, height);
			sleep_ms(random_below(500));
		}

		if (round % 2)
			SYNC();
		else
			sleep_ms(6 * SECOND);
		CHECK_GLASS();
	}
	CHECK_IN(since("refreshes") - since("flashes"), 40, 96);
}

static void type_forty_keys(const char *console_grays)
{
	int i;

	context("console_grays = %s", console_grays);
	start();
	SET("console_grays", console_grays);
	set_console(true);
	console_print("\033c$ ");
	SET("refresh", "1");

	mark();
	for (i = 0; i < 40; i++) {
		console_print(i == 30 ? "\r\n" : i % 6 == 5 ? " " : text("%c", 'a' + i % 26));
		sleep_ms(200);
	}
	CHECK_IN(since("refreshes"), 25, 40);
	CHECK_EQ(since("flashes"), 0);
	sleep_ms(MINUTE);
	CHECK_EQ(since("flashes"), 1);
	CHECK_IN(since("flashed_pixels"), 1, panel->width * 2 * GLYPH_HEIGHT);
	CHECK_TEXT(breaches(), "");
}

SCENARIO(drafts, forty_keys_get_one_cleaning_and_the_cursor_none)
{
	long long skipped;

	type_forty_keys("1");
	type_forty_keys("0");

	mark();
	skipped = get_number("stats/skipped");
	sleep_ms(MINUTE);
	CHECK_IN(get_number("stats/skipped") - skipped, 250, 350);
	CHECK_EQ(since("bytes"), 0);
	CHECK_EQ(emu("powered"), 0);
}
