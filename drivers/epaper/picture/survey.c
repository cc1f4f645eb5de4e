// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sorting pixels into photo, paper and edges, so that few need the search in edges.c. This takes
 * a word at a time. tests/unit/twins_test.c says the same for one pixel, and reads easier. Pure.
 */

#include "window.h"

/* Of 42 lines of three pixels, so many are flat in a drawing, even amid small letters. */
#define FLAT_LINES	4

/* The rim of a letter can look like grain: in so many of 32 pairs, and one for every two steps. */
#define STRAY_PAIRS	2

/* For each pixel of a word, add up @count, 7 or 8, of the 16 @columns, from its own lane on. */
static inline u64 sum_columns(const u64 columns[2], int count)
{
	/* Multiplying by LANES(1) adds to each lane all those before it. */
	u64 left = columns[0] * LANES(1), right = columns[1] * LANES(1);

	/* Pixel n gets the left columns from n on, and the first few of the right ones. */
	u64 sums = LANES(left >> 56) - (left << 8) + (right << 8 * (9 - count));

	return count == 7 ? sums - (columns[0] >> 56) : sums;
}

/* Flag the lanes in which three words differ, with a 1. */
static inline u64 uneven(u64 a, u64 b, u64 c)
{
	return lanes_nonzero((a ^ b) | (b ^ c)) >> 7;
}

/* Flag the pixels that have enough flat lines, down or across, at three heights. */
static inline u64 find_flat_lines(const struct window *window, long x)
{
	u64 others[2] = { };
	int side, dy;

#pragma GCC unroll 2
	for (side = 0; side < 2; side++) {
		long from = x - 3 + 8 * side;

#pragma GCC unroll 3
		for (dy = -3; dy <= 3; dy += 3)
			others[side] += uneven(lanes_at(window, from, dy - 1),
					       lanes_at(window, from, dy),
					       lanes_at(window, from, dy + 1));
#pragma GCC unroll 3
		for (dy = -4; dy <= 4; dy += 4)
			others[side] += uneven(lanes_at(window, from - 1, dy),
					       lanes_at(window, from, dy),
					       lanes_at(window, from + 1, dy));
	}

	return halves_at_least(LANES(42 - FLAT_LINES), sum_columns(others, 7));
}

/*
 * Flag the pixels that are part of a drawing. That has flat lines and clear steps, while a photo
 * has a texture, or a grain of tiny differences. The pairs that are searched for grain lie two
 * rows and one column apart, in a zigzag, so that no gradient runs along all of them.
 */
u64 epaper_find_drawn(const struct window *window, long x)
{
	u64 drawn = find_flat_lines(window, x), grain[2] = { }, steps[2] = { };
	int side, dy;

	if (!drawn)
		return 0;

#pragma GCC unroll 4
	for (dy = -4; dy < 4; dy += 2) {
#pragma GCC unroll 2
		for (side = 0; side < 2; side++) {
			int zig = dy / 2 & 1;
			u64 a = lanes_at(window, x - 4 + 8 * side + zig, dy);
			u64 b = lanes_at(window, x - 4 + 8 * side + !zig, dy + 2);
			u64 apart = halves_apart(lanes_halve(a), lanes_halve(b), 1);

			steps[side] += apart >> 7;
			grain[side] += (lanes_nonzero(a ^ b) ^ apart) >> 7;
		}
	}

	return drawn & halves_at_least(sum_columns(steps, 8) + LANES(2 * STRAY_PAIRS),
				       2 * sum_columns(grain, 8));
}

/* Widen the halves @low and @high by two more words. Ordering those first saves a comparison. */
static __always_inline void widen_word(u64 *low, u64 *high, u64 a, u64 b)
{
	u64 excess = halves_excess(lanes_halve(a), lanes_halve(b));

	*low -= halves_excess(*low, lanes_halve(a) - excess);
	*high += halves_excess(lanes_halve(b) + excess, *high);
}

/* Flag the lanes of @halves that are closer than @range to black or white. */
static inline u64 is_near_end(u64 halves, unsigned int range)
{
	return halves_at_least(LANES(range / 2 - 1), halves) |
	       halves_at_least(halves, LANES(128 - range / 2));
}

/* The contrast that an edge needs, in halves. */
static inline u64 edge_needs(u64 on_paper)
{
	return lanes_select(on_paper, LANES(FAINT_EDGE / 2), LANES(WEAK_EDGE / 2));
}

/*
 * Flag the pixels that may be in the middle of a thick stroke: on two opposite sides, others differ
 * from them alike. A pixel that is @papery itself can only be a stroke on a paper that is purer.
 */
static __always_inline u64 find_middles(const struct window *window, long x, u64 papery,
					int distance)
{
	static const int ways[][2] = { { 1, 0 }, { 0, 1 }, { 1, 1 }, { 1, -1 } };
	u64 lanes = lanes_at(window, x, 0), mirror = (lanes >> 7 & LANES(1)) * WHITE;
	u64 own = lanes_halve(lanes ^ mirror), purer = own, duller = own;
	int i;

	/* In the mirror, every pixel is dark, and the purer of two is the lower. */
#pragma GCC unroll 4
	for (i = 0; i < 4; i++) {
		int dx = ways[i][0] * distance, dy = ways[i][1] * distance;
		u64 a = lanes_halve(lanes_at(window, x + dx, dy) ^ mirror);
		u64 b = lanes_halve(lanes_at(window, x - dx, -dy) ^ mirror);
		u64 excess = halves_excess(a, b);

		purer -= halves_excess(purer, b + excess);
		duller += halves_excess(a - excess, duller);
	}

	return halves_at_least(own - purer, edge_needs(is_near_end(purer, PAPER_RANGE))) |
	       (halves_at_least(duller - own, edge_needs(is_near_end(duller, PAPER_RANGE))) &
		~papery);
}

/* Flag the pixels whose value goes on in five of eight directions, as at the side of a box. */
static inline u64 find_box_sides(const struct window *window, long x)
{
	u64 own = lanes_at(window, x, 0), ends = 0;
	int dx, dy;

#pragma GCC unroll 3
	for (dy = -1; dy <= 1; dy++)
#pragma GCC unroll 3
		for (dx = -1; dx <= 1; dx++)
			ends += lanes_nonzero((own ^ lanes_at(window, x + dx, dy)) |
					      (own ^ lanes_at(window, x + 2 * dx, 2 * dy)) |
					      (own ^ lanes_at(window, x + 4 * dx, 4 * dy))) >> 7;

	return halves_at_least(LANES(3), ends);
}

/* Sort out the pixels of the word at @x. Only the lanes flagged in @open get a valid answer. */
struct survey epaper_survey(const struct window *window, long x, u64 open)
{
	u64 lanes = lanes_at(window, x, 0), own = lanes_halve(lanes), low = own, high = own;
	u64 papery = is_near_end(own, PAPER_RANGE);
	u64 bright, outermost, on_paper, clear, edges, solid, drawn;
	struct survey survey = { };
	int dx;

#pragma GCC unroll 3
	for (dx = -1; dx <= 1; dx++)
		widen_word(&low, &high, lanes_at(window, x + dx, -1), lanes_at(window, x + dx, 1));
	widen_word(&low, &high, lanes_at(window, x - 1, 0), lanes_at(window, x + 1, 0));

	/* The middle, give or take a half, is ink: it goes to the side further from its own end. */
	bright = lanes & ALL_LANES;
	survey.light = lanes_select(bright, ~halves_at_least(high - own + LANES(1), own - low),
				    halves_at_least(own - low + LANES(1), high - own)) & ALL_LANES;
	outermost = papery & lanes_equal(own, lanes_select(bright, high, low));

	on_paper = is_near_end(low, PAPER_RANGE) | is_near_end(high, PAPER_RANGE);
	clear = on_paper & halves_at_least(high - low, LANES(LEGIBLE / 2));
	survey.clear = clear & (halves_at_least(high - low, LANES(STARK_EDGE / 2)) |
				is_near_end(low, 2) | is_near_end(high, 2));
	survey.paper = outermost & survey.clear;
	if (!(open & ~survey.clear))
		return survey;

	edges = halves_at_least(high - low, edge_needs(on_paper)) & ~outermost;
	if (edges & ~clear)
		edges &= clear | ~find_box_sides(window, x);
	edges |= find_middles(window, x, papery, FARTHEST_SIDE) & ~clear;

	/* In a knot of a small letter, such as M, that far away is the next stroke already. */
	solid = lanes_equal(low, high) & ~edges;
	if (open & solid)
		edges |= find_middles(window, x, papery, FARTHEST_SIDE - 1) & solid;
	if (!(open & ~survey.clear & (edges | papery)))
		return survey;

	drawn = epaper_find_drawn(window, x) & ~survey.clear;
	survey.clear |= drawn & clear;
	survey.paper |= drawn & papery & ~edges;
	survey.doubtful = drawn & edges & ~clear;

	return survey;
}
