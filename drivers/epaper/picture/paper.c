// SPDX-License-Identifier: GPL-2.0-only
/*
 * Telling paper from a photo. Paper is a flat area that is nearly black or nearly
 * white. Most of its pixels have the very same value, and the others are clearly
 * different. In the smooth parts of a photo, many differ just a little. Pure.
 */

#include "window.h"

/* How many pixels must have the same value. Bold letters leave little of their paper. */
#define PAPER_OF_9X9	18

/* Where this many pixels differ from the one below them, nothing is flat. */
#define TEXTURE_OF_9X8	66

/* Values that differ by no more than this are a photo's grain or a gradient's steps. */
#define GRAIN		2
/* The faint rim of a letter looks like grain, so paper may have this many such pixels. */
#define STRAY_OF_9X9	4

/* For each pixel of a word, add up nine of the 16 @columns that begin 4 pixels before it. */
static inline u64 sum_columns(const u64 columns[2])
{
	/* Multiplying by LANES(1) adds to each lane all those before it. */
	u64 left = columns[0] * LANES(1), right = columns[1] * LANES(1);

	/* Pixel n gets the left columns from n on, and the right ones up to n. */
	return LANES(left >> 56) - (left << 8) + right;
}

/* For each pixel of the word at @x, count how many of the 9x9 around it have @value. */
u64 epaper_count_same(const struct window *window, long x, u8 value)
{
	u64 others[2] = { };
	int dy;

#pragma GCC unroll 9
	for (dy = -4; dy <= 4; dy++) {
		others[0] += lanes_nonzero(lanes_at(window, x - 4, dy) ^ LANES(value)) >> 7;
		others[1] += lanes_nonzero(lanes_at(window, x + 4, dy) ^ LANES(value)) >> 7;
	}

	return LANES(9 * 9) - sum_columns(others);
}

/* The same for values within @tolerance of @value, which is nearly black or white. */
static noinline u64 count_similar(const struct window *window, long x, int value, int tolerance)
{
	u8 low = max(value - tolerance, BLACK), high = min(value + tolerance, WHITE);
	u64 columns[2] = { };
	int dy;

#pragma GCC unroll 9
	for (dy = -4; dy <= 4; dy++) {
		columns[0] += lanes_within(lanes_at(window, x - 4, dy), low, high) >> 7;
		columns[1] += lanes_within(lanes_at(window, x + 4, dy), low, high) >> 7;
	}

	return sum_columns(columns);
}

/* Flag the pixels of the word at @x around which @value, nearly black or white, is paper. */
static noinline u64 find_paper(const struct window *window, long x, u8 value)
{
	u64 same = epaper_count_same(window, x, value), grain, ink;
	u64 found = halves_at_least(same, LANES(PAPER_OF_9X9));
	/* The clipped parts of a photo are flat too, so black and white are allowed less. */
	bool may_be_clipped = !tint(value);
	unsigned int stray = may_be_clipped ? STRAY_OF_9X9 - 1 : STRAY_OF_9X9;

	if (!found)
		return 0;

	/* More ink has more rim: allow up to a quarter of the paper, and half of the ink. */
	grain = halves_excess(count_similar(window, x, value, GRAIN) - same, LANES(stray));
	found &= halves_at_least(lanes_halve(lanes_halve(same)), grain);
	if (!(found & lanes_nonzero(grain)))
		return found;

	ink = LANES(9 * 9) - count_similar(window, x, value, FAINT_EDGE - 1);
	if (may_be_clipped)
		ink = lanes_halve(ink);

	return found & halves_at_least(lanes_halve(ink), grain);
}

bool epaper_is_paper(struct word *word, long x, unsigned int value)
{
	if (tint(value) >= PAPER_RANGE)
		return false;

	if (word->paper != value) {
		word->paper = value;
		word->on_paper = find_paper(word->window, word->x, value);
	}

	return (word->on_paper >> 8 * (x - word->x)) & 0x80;
}

/* Make the paper among the lanes flagged in @blank plain, and take it out of @edges. */
u64 epaper_clear_paper(struct word *word, u64 lanes, u64 blank, u64 *edges)
{
	while (blank) {
		unsigned int value = pixel_at(word->window, word->x + __ffs64(blank) / 8, 0);
		u64 alike = blank & lanes_equal(lanes, LANES(value));

		word->paper = value;
		word->on_paper = find_paper(word->window, word->x, value);
		lanes = lanes_select(alike & word->on_paper, LANES(black_or_white(value)), lanes);
		*edges &= ~(alike & word->on_paper);
		blank &= ~alike;
	}

	return lanes;
}

/* Whether any of the 5x5 pixels from @x and @top on is clearly less tinted than @value. */
static bool has_purer_pixel(const struct window *window, long x, int top, unsigned int value)
{
	u64 purer = 0;
	int dy;

	for (dy = top; dy < top + 5; dy++)
		purer |= lanes_below(lanes_at(window, x, dy) ^ LANES(black_or_white(value)),
				     LANES(tint(value) - FAINT_EDGE + 1));

	/* Shifting drops the three lanes that are not part of the five. */
	return (purer << 8 * 3) != 0;
}

/* A faint stroke has its paper in all four directions, unlike any part of a shaded box. */
bool epaper_is_stroke(const struct window *window, long x, unsigned int value)
{
	return tint(value) >= FAINT_EDGE &&
	       has_purer_pixel(window, x - 4, -4, value) && has_purer_pixel(window, x, -4, value) &&
	       has_purer_pixel(window, x - 4, 0, value) && has_purer_pixel(window, x, 0, value);
}

/* Flag the lanes around which hardly a pixel equals the one below it, as in much of a photo. */
u64 epaper_in_texture(const struct window *window, long x)
{
	u64 columns[2] = { };
	int dy;

#pragma GCC unroll 8
	for (dy = -4; dy < 4; dy++) {
		columns[0] += lanes_nonzero(lanes_at(window, x - 4, dy) ^
					    lanes_at(window, x - 4, dy + 1)) >> 7;
		columns[1] += lanes_nonzero(lanes_at(window, x + 4, dy) ^
					    lanes_at(window, x + 4, dy + 1)) >> 7;
	}

	return halves_at_least(sum_columns(columns), LANES(TEXTURE_OF_9X8));
}
