// SPDX-License-Identifier: GPL-2.0-only
/**
 * DOC: stand-ins
 *
 * The fast waveform, DU, can take a pixel to black or white only. A pixel that
 * turns gray is therefore marked, and shown as one of the two for the time being.
 * Grays that did not change stay as they are.
 *
 * The nearer of black and white would hide dark gray text on black, and light
 * gray text on white. So the choice is made for each tile of the picture: of
 * its lightest and its darkest shade, the one that covers more is the paper,
 * and whatever stands out from the paper becomes its opposite. Pure.
 */

#include <linux/bitops.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "draft.h"

#define COLUMN_BYTES	(IT8951_COLUMN_PIXELS / 8)
#define TILE_ROWS	32
#define MID_GRAY	8
/* Shades that are closer than this are a dither or a gradient, not ink on paper. */
#define LEAST_CONTRAST	3

static unsigned int first_column(const struct epaper_rect *rect)
{
	return rect->x1 / IT8951_COLUMN_PIXELS;
}

static unsigned int end_column(const struct epaper_rect *rect)
{
	return DIV_ROUND_UP(rect->x2, IT8951_COLUMN_PIXELS);
}

static u32 *marks_at(const struct it8951_draft *draft, unsigned int column, int y)
{
	return &draft->marks[y * draft->columns + column];
}

/* The bits of a column that belong to its row; the last column may reach into the next. */
static u32 inside(const struct epaper_frame *frame, unsigned int column)
{
	unsigned int bytes = frame->stride - column * COLUMN_BYTES;

	return bytes < COLUMN_BYTES ? (1U << 8 * bytes) - 1 : ~0U;
}

static u32 bits_at(const struct epaper_frame *frame, unsigned int plane, unsigned int column, int y)
{
	return get_unaligned_le32(frame->plane[plane] + y * frame->stride + column * COLUMN_BYTES);
}

size_t it8951_draft_size(unsigned int width, unsigned int height)
{
	return DIV_ROUND_UP(width, IT8951_COLUMN_PIXELS) * height * sizeof(u32);
}

/* Start without stand-ins, in it8951_draft_size() bytes. */
void it8951_draft_init(struct it8951_draft *draft, unsigned int width, u32 *zeroed)
{
	draft->region.count = 0;
	draft->marks = zeroed;
	draft->columns = DIV_ROUND_UP(width, IT8951_COLUMN_PIXELS);
}

static void mark_column(struct it8951_draft *draft, const struct epaper_frame *old,
			const struct epaper_frame *new, unsigned int column, int y)
{
	u32 changed = bits_at(old, 0, column, y) ^ bits_at(new, 0, column, y), gray = 0;
	u32 *marks = marks_at(draft, column, y);
	unsigned int plane;

	for (plane = 1; plane < IT8951_PLANES; plane++) {
		changed |= bits_at(old, plane, column, y) ^ bits_at(new, plane, column, y);
		gray |= bits_at(new, plane, column, y);
	}
	*marks = (*marks | changed) & gray & inside(new, column);
}

/* Add to @to those rectangles of @from that have a stand-in. */
static void add_marked(const struct it8951_draft *draft, struct epaper_region *to,
		       const struct epaper_region *from)
{
	unsigned int i;
	int y;

	for (i = 0; i < from->count; i++) {
		const struct epaper_rect *rect = &from->rects[i];
		size_t bytes = (end_column(rect) - first_column(rect)) * sizeof(u32);

		for (y = rect->y1; y < rect->y2; y++) {
			if (memchr_inv((u8 *)marks_at(draft, first_column(rect), y), 0, bytes)) {
				epaper_region_add(to, rect);
				break;
			}
		}
	}
}

/* Make a stand-in of each pixel that changes to a gray, and of none that stops being one. */
void it8951_draft_mark(struct it8951_draft *draft, const struct epaper_frame *old,
		       const struct epaper_frame *new, const struct epaper_region *changes)
{
	const struct epaper_region earlier = draft->region;
	unsigned int i, column;
	int y;

	for (i = 0; i < changes->count; i++) {
		const struct epaper_rect *rect = &changes->rects[i];

		for (y = rect->y1; y < rect->y2; y++)
			for (column = first_column(rect); column < end_column(rect); column++)
				mark_column(draft, old, new, column, y);
	}

	draft->region.count = 0;
	add_marked(draft, &draft->region, &earlier);
	add_marked(draft, &draft->region, changes);
}

/* Forget all stand-ins, because their grays are about to be shown. */
void it8951_draft_clear(struct it8951_draft *draft)
{
	int y;

	while (draft->region.count) {
		const struct epaper_rect *rect = &draft->region.rects[--draft->region.count];

		for (y = rect->y1; y < rect->y2; y++)
			memset(marks_at(draft, 0, y), 0, draft->columns * sizeof(u32));
	}
}

/* Which pixels of a column have at least @darkness, compared from the lowest bit up. */
static u32 as_dark_as(const struct epaper_frame *frame, unsigned int column, int y,
		      unsigned int darkness)
{
	u32 top = bits_at(frame, 0, column, y), result = ~0U;
	unsigned int plane;

	for (plane = IT8951_PLANES; plane--; darkness >>= 1) {
		u32 bit = plane ? bits_at(frame, plane, column, y) ^ top : top;

		result = darkness & 1 ? bit & result : bit | result;
	}

	return result & inside(frame, column);
}

/* How many pixels of the tile around row @y have at least @darkness. */
static unsigned int count_dark(const struct epaper_frame *frame, unsigned int column, int y,
			       unsigned int darkness)
{
	int top = round_down(y, TILE_ROWS), end = min_t(int, top + TILE_ROWS, frame->height);
	unsigned int count = 0;

	for (y = top; y < end; y++)
		count += hweight32(as_dark_as(frame, column, y, darkness));

	return count;
}

/* The greatest darkness that @pixels pixels of a tile reach, by bisection. */
static unsigned int reached_by(const struct epaper_frame *frame, unsigned int column, int y,
			       unsigned int pixels)
{
	unsigned int darkness = 0, step;

	for (step = MID_GRAY; step; step /= 2)
		if (count_dark(frame, column, y, darkness + step) >= pixels)
			darkness += step;

	return darkness;
}

static unsigned int find_threshold(const struct epaper_frame *frame, unsigned int column, int y)
{
	unsigned int pixels = count_dark(frame, column, y, 0);
	unsigned int lightest = reached_by(frame, column, y, pixels);
	unsigned int darkest = reached_by(frame, column, y, 1);
	unsigned int contrast = darkest - lightest;

	if (contrast < LEAST_CONTRAST)
		return MID_GRAY;

	/* A quarter of the contrast makes ink, so that dim text survives beside bright text. */
	if (count_dark(frame, column, y, darkest) >
	    pixels - count_dark(frame, column, y, lightest + 1))
		return darkest - contrast / 4;

	return lightest + contrast / 4 + 1;
}

/**
 * it8951_draft_row() - put the stand-ins into a row
 * @draft: the stand-ins
 * @frame: the exact picture
 * @rect: the part that is wanted, whose rows must be asked for from the top down
 * @y: the row
 *
 * Return: a frame of that one row, valid within @rect and until the next call.
 */
struct epaper_frame it8951_draft_row(struct it8951_draft *draft, const struct epaper_frame *frame,
				     const struct epaper_rect *rect, int y)
{
	struct epaper_frame row = *frame;
	unsigned int column, plane;

	row.height = 1;
	for (plane = 0; plane < IT8951_PLANES; plane++)
		row.plane[plane] = draft->planes[plane];

	if (y == rect->y1 || y % TILE_ROWS == 0)
		memset(draft->thresholds, 0, sizeof(draft->thresholds));

	for (column = first_column(rect); column < end_column(rect); column++) {
		u32 marks = *marks_at(draft, column, y), black = 0;
		u8 *threshold = &draft->thresholds[column];

		if (marks && !*threshold)
			*threshold = find_threshold(frame, column, y);
		if (marks)
			black = marks & as_dark_as(frame, column, y, *threshold);

		for (plane = 0; plane < IT8951_PLANES; plane++) {
			u32 kept = bits_at(frame, plane, column, y) & ~marks;

			put_unaligned_le32(plane ? kept : kept | black,
					   row.plane[plane] + column * COLUMN_BYTES);
		}
	}

	return row;
}
