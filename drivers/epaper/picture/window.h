/* SPDX-License-Identifier: GPL-2.0-only */
/* Looking at the surroundings of a pixel or of a word: what the files of the dither share. */
#ifndef EPAPER_WINDOW_H
#define EPAPER_WINDOW_H

#include <linux/bitops.h>
#include <linux/minmax.h>

#include "picture.h"
#include "lanes.h"

#define BLACK		0
#define WHITE		255
#define ROWS		(2 * EPAPER_REACH + 1)

/* From one level to the next, if there are four or sixteen. With two, the step is WHITE. */
#define GRAY_STEP	85
#define FINE_STEP	17

/* Paper is closer than this to black or white. Dark themes go up to about 56. */
#define PAPER_RANGE	60

/*
 * The contrast from which an edge counts as text. The console's faintest pairs,
 * blue on black and yellow on white, differ by 19.
 */
#define STRONG_EDGE	128	/* anywhere */
#define CLEAR_EDGE	64	/* beside pure black or white */
#define WEAK_EDGE	48	/* beside a flat area of any tone */
#define FAINT_EDGE	12	/* beside paper */

/* Mid tones that stay in a band this wide have no text. It must be a power of two. */
#define CALM_BAND	32

/* The canvas rows from EPAPER_REACH above the current one to as far below. */
struct window {
	const u8 *row[ROWS];
};

/* The darkest and the lightest value around a pixel. */
struct span {
	unsigned int low;
	unsigned int high;
};

/* The same for each pixel of a word, in halves. */
struct spans {
	u64 low;
	u64 high;
};

/**
 * struct word - eight pixels that are being judged one by one
 * @window: the rows around them
 * @x: the column of the first
 * @paper: the value that find_paper() was last asked about, or -1
 * @on_paper: its answer, which mostly serves the next pixel too
 */
struct word {
	const struct window *window;
	long x;
	int paper;
	u64 on_paper;
};

static inline unsigned int pixel_at(const struct window *window, long x, int dy)
{
	return window->row[EPAPER_REACH + dy][x];
}

static inline u64 lanes_at(const struct window *window, long x, int dy)
{
	return get_unaligned_le64(window->row[EPAPER_REACH + dy] + x);
}

/* How far @value is from black or white, whichever is nearer. */
static inline unsigned int tint(unsigned int value)
{
	return min(value, WHITE - value);
}

static inline unsigned int black_or_white(unsigned int value)
{
	return value > WHITE / 2 ? WHITE : BLACK;
}

/* Flag the lanes that are no level of the panel. */
static inline u64 between_levels(u64 lanes, unsigned int step)
{
	/* Only in black and in white does each bit equal the next. */
	u64 between = lanes_nonzero((lanes ^ lanes << 1) & LANES(0xfe));

	/* The multiples of 17 are those with two equal hexadecimal digits. */
	if (step == FINE_STEP)
		return lanes_nonzero((lanes ^ lanes >> 4) & LANES(0x0f));

	if (step == GRAY_STEP)
		between &= lanes_nonzero(lanes ^ LANES(GRAY_STEP)) &
			   lanes_nonzero(lanes ^ LANES(2 * GRAY_STEP));

	return between;
}

/* Ordering a pair first takes three comparisons in place of four. */
static inline void widen(struct span *span, unsigned int a, unsigned int b)
{
	span->low = min(span->low, min(a, b));
	span->high = max(span->high, max(a, b));
}

/* Take in the eight pixels that are @distance away from @x, straight or diagonally. */
static __always_inline void widen_by_ring(struct span *span, const struct window *window, long x,
					  int distance)
{
	int dx;

#pragma GCC unroll 3
	for (dx = -distance; dx <= distance; dx += distance)
		widen(span, pixel_at(window, x + dx, -distance),
		      pixel_at(window, x + dx, distance));
	widen(span, pixel_at(window, x - distance, 0), pixel_at(window, x + distance, 0));
}

/* As widen(), for a word. */
static __always_inline void widen_word(struct spans *spans, u64 a, u64 b)
{
	u64 excess;

	a = lanes_halve(a);
	b = lanes_halve(b);
	excess = halves_excess(a, b);
	spans->low -= halves_excess(spans->low, a - excess);
	spans->high += halves_excess(b + excess, spans->high);
}

/* As widen_by_ring(), for a word. */
static __always_inline void widen_word_by_ring(struct spans *spans, const struct window *window,
					       long x, int distance)
{
	int dx;

#pragma GCC unroll 3
	for (dx = -distance; dx <= distance; dx += distance)
		widen_word(spans, lanes_at(window, x + dx, -distance),
			   lanes_at(window, x + dx, distance));
	widen_word(spans, lanes_at(window, x - distance, 0), lanes_at(window, x + distance, 0));
}

static inline u64 has_contrast(struct spans spans, unsigned int contrast)
{
	return halves_at_least(spans.high - spans.low, LANES(contrast / 2));
}

/* Flag the lanes in which an end of @spans is closer than @range to black or white. */
static inline u64 reaches_end(struct spans spans, unsigned int range)
{
	return halves_at_least(LANES(range / 2 - 1), spans.low) |
	       halves_at_least(spans.high, LANES(128 - range / 2));
}

/* Flag the lanes that are in the middle of five equal pixels, in a row or in a column. */
static inline u64 in_flat_line(const struct window *window, long x)
{
	u64 lanes = lanes_at(window, x, 0), row = 0, column = 0;
	int i;

#pragma GCC unroll 5
	for (i = -2; i <= 2; i++) {
		row |= lanes ^ lanes_at(window, x + i, 0);
		column |= lanes ^ lanes_at(window, x, i);
	}

	return lanes_equal(row, 0) | lanes_equal(column, 0);
}

/* Flag the lanes that are the end of their span which is nearer to black or white. */
static inline u64 is_outermost(u64 lanes, struct spans spans)
{
	return lanes_equal(lanes_halve(lanes),
			   lanes_select(lanes & ALL_LANES, spans.high, spans.low));
}

/*
 * Return where the run of words from @x on ends in which every pixel, and every
 * one up to @reach away, is at least @low and less than @low + @band.
 */
static __always_inline long end_of_run(const struct window *window, long x, long x2, int reach,
				       unsigned int low, unsigned int band)
{
	long end;
	int dy;

	/* Each step looks at the second half of one word and the first half of the next. */
	for (end = x; end <= x2; end += 8) {
		u64 offsets = 0;

		/* A lane that borrows from the next is itself far outside the band. */
#pragma GCC unroll 9
		for (dy = -reach; dy <= reach; dy++)
			offsets |= lanes_at(window, end - 4, dy) - LANES(low);
		if (offsets & ~LANES(band - 1))
			break;
	}

	return end - 8;
}

/* The same for mid tones that are close to @value, which is one. */
static __always_inline long end_of_calm(const struct window *window, long x, long x2, int value)
{
	int low = clamp_t(int, value - CALM_BAND / 2, PAPER_RANGE,
			  WHITE + 1 - PAPER_RANGE - CALM_BAND);

	return end_of_run(window, x, x2, 2, low, CALM_BAND);
}

static inline u64 bayer_lanes(unsigned int y)
{
	static const u8 bayer[8][8] = {
		{  0, 32,  8, 40,  2, 34, 10, 42 },
		{ 48, 16, 56, 24, 50, 18, 58, 26 },
		{ 12, 44,  4, 36, 14, 46,  6, 38 },
		{ 60, 28, 52, 20, 62, 30, 54, 22 },
		{  3, 35, 11, 43,  1, 33,  9, 41 },
		{ 51, 19, 59, 27, 49, 17, 57, 25 },
		{ 15, 47,  7, 39, 13, 45,  5, 37 },
		{ 63, 31, 55, 23, 61, 29, 53, 21 },
	};

	return get_unaligned_le64(bayer[y % 8]);
}

/* paper.c */
u64 epaper_count_same(const struct window *window, long x, u8 value);
bool epaper_is_paper(struct word *word, long x, unsigned int value);
u64 epaper_clear_paper(struct word *word, u64 lanes, u64 blank, u64 *edges);
bool epaper_is_stroke(const struct window *window, long x, unsigned int value);
u64 epaper_in_texture(const struct window *window, long x);

/* text.c */
u64 epaper_judge_word(const struct window *window, long x, u64 open, unsigned int step);

/* shades.c */
u64 epaper_shade_word(const struct window *window, long x, u64 open);

/* color.c */
void epaper_color_row(struct epaper_frame *frame, const struct epaper_canvas *canvas,
		      const struct epaper_look *look, const struct window *window, int y,
		      int x1, int x2);

#endif
