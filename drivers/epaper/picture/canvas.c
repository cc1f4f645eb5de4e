// SPDX-License-Identifier: GPL-2.0-only
/* Copying a client's picture to the canvas, rotated: all the work that a commit does. Pure. */

#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "picture.h"

/* Bytes on either side of a row: EPAPER_REACH or more, and keeps rows aligned. */
#define APRON		8

/*
 * A sideways panel turns each source row into a column. Going by strips of this
 * many pixels keeps the cache lines of those columns alive from row to row.
 */
#define STRIP		128

static unsigned int canvas_pitch(unsigned int width)
{
	return round_up(width, 8) + 2 * APRON;
}

size_t epaper_canvas_size(unsigned int width, unsigned int height)
{
	return canvas_pitch(width) * height;
}

void epaper_canvas_init(struct epaper_canvas *canvas, unsigned int width, unsigned int height,
			unsigned int rotation, u8 *memory)
{
	canvas->width = width;
	canvas->height = height;
	canvas->pitch = canvas_pitch(width);
	canvas->rotation = rotation;
	canvas->pixels = memory + APRON;
}

static struct epaper_rect to_panel(const struct epaper_canvas *canvas, const struct epaper_rect *r)
{
	int w = canvas->width, h = canvas->height;

	switch (canvas->rotation) {
	case 90:
		return (struct epaper_rect) { w - r->y2, r->x1, w - r->y1, r->x2 };
	case 180:
		return (struct epaper_rect) { w - r->x2, h - r->y2, w - r->x1, h - r->y1 };
	case 270:
		return (struct epaper_rect) { r->y1, h - r->x2, r->y2, h - r->x1 };
	default:
		return *r;
	}
}

/* The offset of a client's pixel in the canvas. */
static long locate(const struct epaper_canvas *canvas, int x, int y)
{
	struct epaper_rect at = to_panel(canvas, &(struct epaper_rect) { x, y, x + 1, y + 1 });

	return at.y1 * (long)canvas->pitch + at.x1;
}

static const u8 *source_pixel(const struct epaper_source *source, int x, int y)
{
	return source->pixels + y * source->pitch + x * source->reader->bytes;
}

static void repeat_ends(struct epaper_canvas *canvas, const struct epaper_rect *rect)
{
	unsigned int width = canvas->width;
	int y;

	for (y = rect->y1; y < rect->y2; y++) {
		u8 *row = canvas->pixels + y * canvas->pitch;

		if (!rect->x1)
			memset(row - APRON, row[0], APRON);
		if (rect->x2 == width)
			memset(row + width, row[width - 1], canvas->pitch - APRON - width);
	}
}

/**
 * epaper_canvas_draw() - take over a part of a client's picture
 * @canvas: the canvas
 * @source: the picture
 * @clip: the part, in the client's coordinates and inside the screen
 *
 * Return: @clip in the panel's coordinates.
 */
struct epaper_rect epaper_canvas_draw(struct epaper_canvas *canvas,
				      const struct epaper_source *source,
				      const struct epaper_rect *clip)
{
	long origin = locate(canvas, 0, 0);
	long right = locate(canvas, 1, 0) - origin;
	long down = locate(canvas, 0, 1) - origin;
	int strip = canvas->rotation % 180 ? STRIP : epaper_rect_width(clip);
	struct epaper_rect drawn = to_panel(canvas, clip);
	int x, y;

	for (x = clip->x1; x < clip->x2; x += strip) {
		u8 *to = canvas->pixels + origin + x * right + clip->y1 * down;
		const u8 *from = source_pixel(source, x, clip->y1);
		unsigned int count = min(strip, clip->x2 - x);

		for (y = clip->y1; y < clip->y2; y++, to += down, from += source->pitch)
			source->reader->to_gray(to, right, from, count);
	}
	repeat_ends(canvas, &drawn);

	return drawn;
}

static bool run_is_same(const u8 *on_canvas, long step, const u8 *grays, unsigned int count)
{
	if (step == 1)
		return !memcmp(on_canvas, grays, count);

	for (; count; count--, on_canvas += step)
		if (*on_canvas != *grays++)
			return false;

	return true;
}

/**
 * epaper_canvas_compare() - find the damage that a client has not reported
 * @canvas: the canvas
 * @source: the client's picture
 * @screen: all of it
 * @damage: gains every place where the two differ, in the client's coordinates
 */
void epaper_canvas_compare(const struct epaper_canvas *canvas, const struct epaper_source *source,
			   const struct epaper_rect *screen, struct epaper_region *damage)
{
	long origin = locate(canvas, 0, 0);
	long right = locate(canvas, 1, 0) - origin;
	long down = locate(canvas, 0, 1) - origin;
	u8 grays[STRIP];
	int x, y;

	for (x = 0; x < screen->x2; x += STRIP) {
		int count = min(STRIP, screen->x2 - x);

		for (y = 0; y < screen->y2; y++) {
			const u8 *on_canvas = canvas->pixels + origin + x * right + y * down;
			struct epaper_rect run = { x, y, x + count, y + 1 };

			source->reader->to_gray(grays, 1, source_pixel(source, x, y), count);
			if (!run_is_same(on_canvas, right, grays, count))
				epaper_region_add(damage, &run);
		}
		cond_resched();
	}
}
