// SPDX-License-Identifier: GPL-2.0-only
/* Copying a client's picture to the canvas, rotated: all the work that a commit does. Pure. */

#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "palette.h"

/* Bytes on either side of a row: EPAPER_REACH or more, and keeps rows aligned. */
#define APRON		8

/*
 * A sideways panel turns each source row into a column. Going by strips of this
 * many pixels keeps the cache lines of those columns alive from row to row.
 */
#define STRIP		128

/* Changes are looked for in bands of this many rows, and found to this many columns. */
#define BAND		16
#define CHUNK		8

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
	canvas->palette = NULL;
}

/* The bytes that a color panel needs right after those of epaper_canvas_size(). */
size_t epaper_canvas_color_size(unsigned int width, unsigned int height)
{
	return (EPAPER_CHANNELS - 1) * epaper_canvas_size(width, height) +
	       sizeof(struct epaper_palette);
}

static u8 *channel_of(const struct epaper_canvas *canvas, unsigned int channel)
{
	return canvas->pixels + channel * epaper_canvas_size(canvas->width, canvas->height);
}

static unsigned int channels_in(const struct epaper_canvas *canvas)
{
	return canvas->palette ? EPAPER_CHANNELS : 1;
}

void epaper_canvas_add_color(struct epaper_canvas *canvas, const struct epaper_inks *inks)
{
	struct epaper_palette *palette = (void *)(channel_of(canvas, EPAPER_CHANNELS) - APRON);

	epaper_palette_init(palette, inks);
	canvas->palette = palette;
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

/**
 * struct view - one channel of the canvas, as the client sees it
 * @origin: the client's top left pixel
 * @right: bytes from one pixel to the next
 * @down: bytes from one row to the next
 * @source: the client's picture
 * @channel: an &enum epaper_channel
 */
struct view {
	u8 *origin;
	long right;
	long down;
	const struct epaper_source *source;
	unsigned int channel;
};

static struct view view_of(const struct epaper_canvas *canvas, const struct epaper_source *source,
			   unsigned int channel)
{
	long origin = locate(canvas, 0, 0);

	return (struct view) {
		.origin = channel_of(canvas, channel) + origin,
		.right = locate(canvas, 1, 0) - origin,
		.down = locate(canvas, 0, 1) - origin,
		.source = source,
		.channel = channel,
	};
}

static int strip_of(const struct epaper_canvas *canvas, const struct epaper_rect *clip)
{
	return canvas->rotation % 180 ? STRIP : epaper_rect_width(clip);
}

static void repeat_ends(const struct epaper_canvas *canvas, u8 *pixels,
			const struct epaper_rect *rect)
{
	unsigned int width = canvas->width;
	int y;

	for (y = rect->y1; y < rect->y2; y++) {
		u8 *row = pixels + y * canvas->pitch;

		if (!rect->x1)
			memset(row - APRON, row[0], APRON);
		if (rect->x2 == width)
			memset(row + width, row[width - 1], canvas->pitch - APRON - width);
	}
}

static void draw_channel(struct view view, const struct epaper_rect *clip, int strip)
{
	int x, y;

	for (x = clip->x1; x < clip->x2; x += strip) {
		u8 *to = view.origin + x * view.right + clip->y1 * view.down;
		const u8 *from = source_pixel(view.source, x, clip->y1);
		unsigned int count = min(strip, clip->x2 - x);

		for (y = clip->y1; y < clip->y2; y++, to += view.down, from += view.source->pitch)
			view.source->reader->read[view.channel](to, view.right, from, count);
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
	struct epaper_rect drawn = to_panel(canvas, clip);
	unsigned int i;

	for (i = 0; i < channels_in(canvas); i++) {
		draw_channel(view_of(canvas, source, i), clip, strip_of(canvas, clip));
		repeat_ends(canvas, channel_of(canvas, i), &drawn);
	}

	return drawn;
}

/* The first column from @x on in which row @y has changed, or @x2 if there is none before. */
static int next_change(const struct view *view, int x, int x2, int y)
{
	const struct epaper_reader *reader = view->source->reader;
	const u8 *old = view->origin + y * view->down;
	u8 new[CHUNK];

	if (reader->skip_same && view->channel == EPAPER_CHANNEL_GRAY)
		x += reader->skip_same(old + x * view->right, view->right,
				       source_pixel(view->source, x, y), x2 - x);

	while (x < x2) {
		int count = min(CHUNK, x2 - x), i;

		reader->read[view->channel](new, 1, source_pixel(view->source, x, y), count);
		for (i = 0; i < count; i++, x++)
			if (new[i] != old[x * view->right])
				return x;
	}

	return x2;
}

/*
 * A rectangle around the changes in @band, or an empty one. The columns that it
 * has already are not looked at again, so a new picture costs next to nothing.
 */
static struct epaper_rect compare_band(const struct view *view, const struct epaper_rect *band)
{
	struct epaper_rect found = { band->x2, band->y2, band->x2, band->y2 };
	int width = epaper_rect_width(band), x, y;

	for (y = band->y1; y < band->y2 && epaper_rect_width(&found) < width; y++) {
		found.x1 = next_change(view, band->x1, found.x1, y);
		if (found.x1 == band->x2)
			continue;

		if (y < found.y1) {
			found.y1 = y;
			found.x2 = found.x1;
		}

		/* Each further change doubles the width, so that a long one takes few steps. */
		while ((x = next_change(view, found.x2, band->x2, y)) < band->x2)
			found.x2 = min(x + max(epaper_rect_width(&found), CHUNK), band->x2);
	}

	return found;
}

static void compare_channel(struct view view, const struct epaper_rect *clip, int strip,
			    struct epaper_region *damage)
{
	struct epaper_rect band, found;

	for (band.x1 = clip->x1; band.x1 < clip->x2; band.x1 = band.x2) {
		band.x2 = min(band.x1 + strip, clip->x2);
		for (band.y1 = clip->y1; band.y1 < clip->y2; band.y1 = band.y2) {
			band.y2 = min(band.y1 + BAND, clip->y2);
			found = compare_band(&view, &band);
			epaper_region_add(damage, &found);
		}
		cond_resched();
	}
}

/**
 * epaper_canvas_compare() - find what has really changed in a client's picture
 * @canvas: the canvas
 * @source: the client's picture
 * @clip: where to look, in the client's coordinates and inside the screen
 * @damage: gains every place where the two differ, in the client's coordinates
 */
void epaper_canvas_compare(const struct epaper_canvas *canvas, const struct epaper_source *source,
			   const struct epaper_rect *clip, struct epaper_region *damage)
{
	unsigned int i;

	for (i = 0; i < channels_in(canvas); i++)
		compare_channel(view_of(canvas, source, i), clip, strip_of(canvas, clip), damage);
}
