// SPDX-License-Identifier: GPL-2.0-only
/*
 * Rows of 2, 4 or 16 grays. `auto` first moves the pixels of paper and of edges to a level,
 * where no threshold can turn them into dots. A pixel that is a level never changes. Pure.
 */

#include "window.h"

static int nearest_level(int value, int step)
{
	return (value + step / 2) / step * step;
}

static inline u64 nearest_levels(u64 lanes, unsigned int step)
{
	u64 levels = 0;
	unsigned int half;

	for (half = (WHITE + step) / 2; half >= step; half /= 2)
		levels += ((lanes_below(lanes, levels + LANES(half - step / 2)) ^ ALL_LANES) >> 7) *
			  half;

	return levels;
}

/* A flat area that is nearly black or white is paper, and comes out plain. */
static int area_tone(int value, int step)
{
	return tint(value) < PAPER_RANGE && value % step ? black_or_white(value) : value;
}

/* A faint stroke gets more contrast, unless it is a level, which its rim must not outdo. */
static int stroke_tone(const struct edge *edge, int step)
{
	int figure = *edge->figure, ground = area_tone(*edge->ground, step);
	int least = step == WHITE ? WHITE : LEGIBLE;

	if (figure % step == 0)
		return figure;
	if (figure > *edge->ground)
		return clamp_t(int, ground + least, figure, WHITE);

	return clamp_t(int, ground - least, BLACK, figure);
}

/* Where its mixture has the level of a stroke, a ground leaves that out beside the stroke. */
static int tone_beside(int ground, int stroke, int step)
{
	int below = ground / step * step, level = nearest_level(stroke, step);

	if (ground == below)
		return ground;
	if (level == below)
		return below + step;

	return level == below + step ? below : ground;
}

static int edge_tone(const struct window *window, long x, int value, int step)
{
	struct edge edge = epaper_find_edge(window, x);
	int ground, figure, contrast, part, near;

	if (!edge.ground)
		return value;

	ground = area_tone(*edge.ground, step);
	if (!edge.figure || (edge.gap && step == WHITE))
		return ground;

	/* A commit may have made the sides alike since they were found. It has this row redone. */
	contrast = READ_ONCE(*edge.figure) - READ_ONCE(*edge.ground);
	if (!contrast)
		return ground;

	/* The pixel lies as far between the two tones as it did between the two sides. */
	figure = edge.stroke ? stroke_tone(&edge, step) : area_tone(*edge.figure, step);
	part = (figure - ground) * (value - *edge.ground) / contrast;
	near = min(step, abs(figure - ground)) / 2;

	if (abs(part) <= near)
		return edge.stroke ? tone_beside(ground, figure, step) : ground;
	if (!edge.stroke && abs(figure - ground - part) <= near)
		return figure;

	return nearest_level(ground + part, step);
}

/* The word at @x, with `auto` applied to the lanes flagged in @open. */
static __always_inline u64 judge_word(const struct window *window, long x, u64 open, int step)
{
	struct survey survey = epaper_survey(window, x, open);
	u64 lanes = lanes_at(window, x, 0), plain = (lanes >> 7 & LANES(1)) * WHITE;

	if (step == WHITE)
		lanes = lanes_select(open & survey.clear, (survey.light >> 7) * WHITE, lanes);
	else if (survey.clear)
		lanes = lanes_select(survey.clear, nearest_levels(lanes, step), lanes);
	lanes = lanes_select(open & survey.paper, plain, lanes);

	for (open &= survey.doubtful; open; open &= open - 1) {
		int shift = __ffs64(open) - 7;
		u8 value = lanes >> shift;

		lanes ^= (u64)(value ^ edge_tone(window, x + shift / 8, value, step)) << shift;
	}

	return lanes;
}

/**
 * struct output - where the words of a row go, and how they are turned into levels
 * @dark: the row in the first plane
 * @plane_size: from there to the next plane
 * @thresholds: for each lane, how far above a level the next one begins: 1 to the step
 * @invert: all ones or none
 */
struct output {
	u8 *dark;
	long plane_size;
	u64 thresholds[MATRIX_WORDS];
	u64 invert;
};

/* Each comparison halves the levels that a lane can still have, and gives one plane. */
static __always_inline void put_word(const struct output *out, unsigned long x, u64 lanes,
				     unsigned int step)
{
	u64 threshold = out->thresholds[x / 8 % MATRIX_WORDS], dark = 0;
	u8 *to = out->dark + x / 8;
	unsigned int half;

	lanes ^= out->invert;
#pragma GCC unroll 4
	for (half = (WHITE + step) / 2; half >= step; half /= 2, to += out->plane_size) {
		u64 below = lanes_below(lanes, threshold + LANES(half - step));

		*to = lanes_pack(below ^ dark);
		threshold += ((below ^ ALL_LANES) >> 7) * half;
		if (2 * half > WHITE)
			dark = below;
	}
}

static __always_inline void put_run(const struct output *out, const struct window *window, long x,
				    long end, unsigned int step)
{
	const u8 *row = pixel_at(window, 0, 0);

	for (; x < end; x += 8)
		put_word(out, x, get_unaligned_le64(row + x), step);
}

/*
 * Put the word at @x and return the column of the next. Most of a screen is bare paper or calm
 * mid tones. Those go out in whole runs, with the result that judge_word() would reach.
 */
static __always_inline long put_auto(const struct output *out, const struct window *window, long x,
				     long x2, unsigned int step)
{
	u64 lanes = lanes_at(window, x, 0), open = between_levels(lanes, step);
	int first = (u8)lanes;
	long end;

	if (open && tint(first) >= PAPER_RANGE) {
		end = end_of_calm(window, x, x2);
		put_run(out, window, x, end, step);
		if (end > x)
			return end;
	} else if (open && lanes_are_alike(lanes)) {
		end = end_of_run(window, x, x2, EPAPER_REACH, first, 1);
		if (end > x) {
			for (; x < end; x += 8)
				put_word(out, x, LANES(black_or_white(first)), step);
			return end;
		}
	}

	put_word(out, x, open ? judge_word(window, x, open, step) : lanes, step);

	return x + 8;
}

static __always_inline void put_row(struct output out, const struct window *window, long x, long x2,
				    unsigned int dither, unsigned int step)
{
	if (dither != EPAPER_DITHER_AUTO)
		put_run(&out, window, x, x2, step);
	else
		while (x < x2)
			x = put_auto(&out, window, x, x2, step);
}

/* Render the pixels from @x1 to @x2 in the row of @window. */
void epaper_gray_row(struct epaper_frame *frame, const struct epaper_look *look,
		     const struct window *window, int x1, int x2)
{
	unsigned int step = WHITE / (look->levels - 1), i;
	struct output out = {
		.dark = frame->plane[0] + window->y * frame->stride,
		.plane_size = frame->planes > 1 ? frame->plane[1] - frame->plane[0] : 0,
		.invert = look->invert ? ~0ULL : 0,
	};

	for (i = 0; i < MATRIX_WORDS; i++) {
		u64 parts = epaper_thresholds(look->dither, 8 * i, window->y) + LANES(1);

		/* Every other lane at a time leaves room for the product, which is in 128ths. */
		out.thresholds[i] = ((parts & EVEN_LANES) * step >> 7 & EVEN_LANES) +
				    (((parts >> 8 & EVEN_LANES) * step >> 7 & EVEN_LANES) << 8) +
				    LANES(1);
	}

	/* A constant step gives each number of levels a loop of its own. */
	if (step == FINE_STEP)
		put_row(out, window, x1, x2, look->dither, FINE_STEP);
	else if (step == GRAY_STEP)
		put_row(out, window, x1, x2, look->dither, GRAY_STEP);
	else
		put_row(out, window, x1, x2, look->dither, WHITE);
}
