/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the dither share. */
#ifndef EPAPER_WINDOW_H
#define EPAPER_WINDOW_H

#include <linux/bitops.h>
#include <linux/math.h>
#include <linux/minmax.h>

#include "picture.h"
#include "lanes.h"

#define BLACK		0
#define WHITE		255

/* From one level to the next, if there are four or sixteen. With two, the step is WHITE. */
#define GRAY_STEP	85
#define FINE_STEP	17

/* Paper is closer than this to black or white. Dark themes go up to about 56. */
#define PAPER_RANGE	60

/* The contrast that an edge needs. The console's blue on black and yellow on white have 19. */
#define FAINT_EDGE	12	/* on paper */
#define WEAK_EDGE	48	/* on any other ground */
/* A stroke with this much is read with ease. */
#define LEGIBLE		85
/* With this much, an edge of paper is one even in a photo, or in the ringing of a JPEG. */
#define STARK_EDGE	160

/* Mid tones that stay in a band this wide have no edge. */
#define CALM_BAND	32

/* How far the sides of an edge may be. That reaches out of a stroke of four pixels and its rim. */
#define FARTHEST_SIDE	3

/* The thresholds repeat after this many pixels, or words. */
#define MATRIX_SIDE	32
#define MATRIX_WORDS	(MATRIX_SIDE / 8)

/* The canvas's rows of brightness, from EPAPER_REACH above row @y to as far below. */
struct window {
	const u8 *row[2 * EPAPER_REACH + 1];
	int y;
};

/**
 * struct survey - flags for the pixels of a word. One with none keeps its own mixture.
 * @clear: it lies on a clear edge of paper, with both sides among its neighbors, as most text does
 * @light: if so, it is nearer to the lighter side
 * @paper: it is paper itself, whether on such an edge or not
 * @doubtful: it is at some other edge of a drawing, which epaper_find_edge() must look at
 */
struct survey {
	u64 clear;
	u64 light;
	u64 paper;
	u64 doubtful;
};

/**
 * struct edge - what a pixel of a drawing is part of; edges.c explains the words
 * @ground: a pixel of the flat area that it lies in or on, or NULL if there is none
 * @figure: the pixel near it that stands out most from @ground, or NULL if there is none
 * @stroke: @figure is part of a stroke, and not of another area
 * @gap: that stroke is a faint hairline, and this pixel lies between two of its dots
 */
struct edge {
	const u8 *ground;
	const u8 *figure;
	bool stroke;
	bool gap;
};

static inline const u8 *pixel_at(const struct window *window, long x, int dy)
{
	return window->row[EPAPER_REACH + dy] + x;
}

static inline u64 lanes_at(const struct window *window, long x, int dy)
{
	return get_unaligned_le64(pixel_at(window, x, dy));
}

/* How far @value is from black or white, whichever is nearer. */
static inline int tint(int value)
{
	return min(value, WHITE - value);
}

static inline int black_or_white(int value)
{
	return value > WHITE / 2 ? WHITE : BLACK;
}

/* Flag the lanes that are no level of the panel. */
static inline u64 between_levels(u64 lanes, unsigned int step)
{
	/* The multiples of 17 have equal halves, those of 85 equal quarters, and so on. */
	if (step == FINE_STEP)
		return lanes_nonzero((lanes ^ lanes >> 4) & LANES(0x0f));
	if (step == GRAY_STEP)
		return lanes_nonzero((lanes ^ lanes >> 2) & LANES(0x3f));

	return lanes_nonzero((lanes ^ lanes >> 1) & LANES(0x7f));
}

/*
 * Return where the run of words from @x on ends in which every pixel, and every one up to
 * @reach away, is at least @low and less than @low + @band, which is a power of two.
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

/* The same for mid tones that are too close to each other for any edge. */
static __always_inline long end_of_calm(const struct window *window, long x, long x2)
{
	int low = clamp_t(int, *pixel_at(window, x, 0) - CALM_BAND / 2, PAPER_RANGE,
			  WHITE + 1 - PAPER_RANGE - CALM_BAND);

	if ((lanes_at(window, x, 0) - LANES(low)) & ~LANES(CALM_BAND - 1))
		return x;

	return end_of_run(window, x, x2, FARTHEST_SIDE, low, CALM_BAND);
}

/* dither.c */
void epaper_window_init(struct window *window, const struct epaper_canvas *canvas, int y);

/* matrix.c */
u64 epaper_thresholds(enum epaper_dither dither, unsigned int x, unsigned int y);

/* survey.c */
u64 epaper_find_drawn(const struct window *window, long x);
struct survey epaper_survey(const struct window *window, long x, u64 open);

/* edges.c */
struct edge epaper_find_edge(const struct window *window, long x);

/* grays.c and color.c */
void epaper_gray_row(struct epaper_frame *frame, const struct epaper_look *look,
		     const struct window *window, int x1, int x2);
void epaper_color_row(struct epaper_frame *frame, const struct epaper_canvas *canvas,
		      const struct epaper_look *look, const struct window *window, int x1, int x2);

#endif
