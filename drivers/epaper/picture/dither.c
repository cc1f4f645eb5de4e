// SPDX-License-Identifier: GPL-2.0-only
/**
 * DOC: dithering
 *
 * Gray becomes 2, 4 or 16 levels by comparing each pixel with a threshold. The
 * threshold is constant for `none` and comes from a Bayer matrix otherwise, so
 * a pixel's result depends on its position and never on a distant pixel.
 *
 * Before that, `auto` moves two kinds of pixels to a level, where no threshold
 * can turn them into dots: paper (paper.c) and text (text.c, shades.c).
 *
 * Dark and light are treated alike, and a pixel that already is a level never
 * changes. Pixels go through in words of eight, see lanes.h. The rows of a color
 * panel go to color.c. Pure.
 */

#include <linux/sched.h>
#include <linux/string.h>

#include "window.h"

/* For each lane, how far above a level the next one begins: 1 to @step. */
static u64 thresholds(const struct epaper_look *look, unsigned int step, int y)
{
	const u64 alternate = 0x00ff00ff00ff00ffULL;
	u64 odd = 2 * bayer_lanes(y) + LANES(1);

	if (look->dither == EPAPER_DITHER_NONE)
		return LANES(step / 2 + 1);

	/* Every other lane at a time leaves room for the product, which is then divided by 128. */
	return ((odd & alternate) * step >> 7 & alternate) +
	       (((odd >> 8 & alternate) * step >> 7 & alternate) << 8) + LANES(1);
}

/* Where in the first plane the next word of a row goes, and how it is turned into levels. */
struct output {
	u8 *dark;
	long plane_size;
	u64 threshold;
	u64 invert;
};

/* Each comparison halves the levels that a lane can still have, and gives one plane. */
static __always_inline void put_sixteen(const struct output *out, u64 lanes)
{
	u64 threshold = out->threshold, dark = 0;
	int i;

#pragma GCC unroll 4
	for (i = 0; i < 4; i++) {
		unsigned int half = (8 >> i) * FINE_STEP;
		u64 below = lanes_below(lanes, threshold + LANES(half - FINE_STEP));

		out->dark[i * out->plane_size] = lanes_pack(below ^ dark);
		threshold += ((below ^ ALL_LANES) >> 7) * half;
		if (!i)
			dark = below;
	}
}

static __always_inline void put_four(const struct output *out, u64 lanes)
{
	u64 not_white = lanes_below(lanes, out->threshold + LANES(2 * GRAY_STEP));

	out->dark[0] = lanes_pack(lanes_below(lanes, out->threshold + LANES(GRAY_STEP)));
	out->dark[out->plane_size] = lanes_pack(not_white & ~lanes_below(lanes, out->threshold));
}

static __always_inline void put_word(struct output *out, u64 lanes, unsigned int step)
{
	lanes ^= out->invert;

	if (step == FINE_STEP)
		put_sixteen(out, lanes);
	else if (step == GRAY_STEP)
		put_four(out, lanes);
	else
		*out->dark = lanes_pack(lanes_below(lanes, out->threshold));
	out->dark++;
}

static __always_inline void put_run(struct output *out, const u8 *row, long x, long end,
				    unsigned int step)
{
	for (; x < end; x += 8)
		put_word(out, get_unaligned_le64(row + x), step);
}

/*
 * Put the word at @x and return the column of the next. Most of a screen is bare
 * paper or calm mid tones. Those go out in whole runs, with the result that
 * judging each word would have reached.
 */
static __always_inline long put_auto(struct output *out, const struct window *window, long x,
				     long x2, unsigned int step)
{
	u64 lanes = lanes_at(window, x, 0), open = between_levels(lanes, step);
	unsigned int first = (u8)lanes;
	long end;

	if (!open) {
		put_word(out, lanes, step);
		return x + 8;
	}

	if (tint(first) >= PAPER_RANGE) {
		end = end_of_calm(window, x, x2, first);
		if (end > x) {
			put_run(out, window->row[EPAPER_REACH], x, end, step);
			return end;
		}
	} else if (lanes == LANES(first)) {
		end = end_of_run(window, x, x2, EPAPER_REACH, first, 1);
		if (end > x) {
			for (; x < end; x += 8)
				put_word(out, LANES(black_or_white(first)), step);
			return end;
		}
	}

	if (step == FINE_STEP)
		put_word(out, epaper_shade_word(window, x, open), step);
	else
		put_word(out, epaper_judge_word(window, x, open, step), step);

	return x + 8;
}

static __always_inline void dither_row(struct output out, const struct window *window, long x,
				       long x2, unsigned int dither, unsigned int step)
{
	if (dither != EPAPER_DITHER_AUTO) {
		put_run(&out, window->row[EPAPER_REACH], x, x2, step);
		return;
	}

	while (x < x2)
		x = put_auto(&out, window, x, x2, step);
}

/* Fill in the planes that @levels leave unused, and clear the bits past the glass. */
static void finish_row(struct epaper_frame *frame, const struct epaper_rect *rect, size_t at,
		       unsigned int levels)
{
	size_t bytes = epaper_rect_width(rect) / 8;
	unsigned int i;

	for (i = 0; i < frame->planes; i++) {
		u8 *row = frame->plane[i] + at;

		/* Among sixteen, the two grays of four have the darkness 0101 and 1010. */
		if (levels == 4 && i == 3)
			memcpy(row, frame->plane[1] + at, bytes);
		else if (1U << i >= levels)
			memset(row, 0, bytes);

		if (rect->x2 > frame->width)
			row[bytes - 1] &= 0xff << (rect->x2 - frame->width);
	}
}

/* Beyond the glass, rows are mirrored. Repeating the last would turn a stroke into an area. */
static const u8 *canvas_row(const struct epaper_canvas *canvas, int y)
{
	int last = canvas->height - 1;

	if (y < 0)
		y = -y;
	else if (y > last)
		y = 2 * last - y;

	return canvas->pixels + canvas->pitch * clamp_t(int, y, 0, last);
}

/* Render @rect of @frame. The result is the same however a frame is cut up. */
void epaper_dither(struct epaper_frame *frame, const struct epaper_canvas *canvas,
		   const struct epaper_look *look, const struct epaper_rect *rect)
{
	unsigned int step = WHITE / (look->levels - 1);
	struct window window;
	int y, i;

	for (y = rect->y1; y < rect->y2; y++) {
		size_t at = y * frame->stride + rect->x1 / 8;
		struct output out = {
			.dark = frame->plane[0] + at,
			.plane_size = frame->planes > 1 ? frame->plane[1] - frame->plane[0] : 0,
			.threshold = thresholds(look, step, y),
			.invert = look->invert ? ~0ULL : 0,
		};

		for (i = 0; i < ROWS; i++)
			window.row[i] = canvas_row(canvas, y + i - EPAPER_REACH);

		/* A constant step gives each number of levels a loop of its own. */
		if (canvas->palette)
			epaper_color_row(frame, canvas, look, &window, y, rect->x1, rect->x2);
		else if (step == FINE_STEP)
			dither_row(out, &window, rect->x1, rect->x2, look->dither, FINE_STEP);
		else if (step == GRAY_STEP)
			dither_row(out, &window, rect->x1, rect->x2, look->dither, GRAY_STEP);
		else
			dither_row(out, &window, rect->x1, rect->x2, look->dither, WHITE);
		finish_row(frame, rect, at, canvas->palette ? EPAPER_CODES : look->levels);

		/* On one core, a commit must not have to wait for a whole frame. */
		cond_resched();
	}
}
