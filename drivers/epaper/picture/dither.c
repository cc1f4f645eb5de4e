// SPDX-License-Identifier: GPL-2.0-only
/**
 * DOC: dithering
 *
 * A pixel gets a level or an ink by comparing it with a threshold, which is constant
 * for `none`, a Bayer matrix for `ordered` and blue noise for `auto`. So its result
 * never depends on a distant pixel, and a small change stays small.
 *
 * `auto` also looks at the pixel's surroundings. survey.c tells a drawing from a
 * photo, edges.c finds the two sides of each edge in a drawing, and grays.c or
 * color.c chooses between them. Pixels go through in words of eight, see lanes.h. Pure.
 */

#include <linux/sched.h>
#include <linux/string.h>

#include "window.h"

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
void epaper_window_init(struct window *window, const struct epaper_canvas *canvas, int y)
{
	int last = canvas->height - 1, dy;

	for (dy = -EPAPER_REACH; dy <= EPAPER_REACH; dy++) {
		int row = abs(y + dy) > last ? max(2 * last - abs(y + dy), 0) : abs(y + dy);

		window->row[EPAPER_REACH + dy] = canvas->pixels + canvas->pitch * row;
	}
	window->y = y;
}

/* Render @rect of @frame. The result is the same however a frame is cut up. */
void epaper_dither(struct epaper_frame *frame, const struct epaper_canvas *canvas,
		   const struct epaper_look *look, const struct epaper_rect *rect)
{
	struct window window;
	int y;

	for (y = rect->y1; y < rect->y2; y++) {
		epaper_window_init(&window, canvas, y);
		if (canvas->palette)
			epaper_color_row(frame, canvas, look, &window, rect->x1, rect->x2);
		else
			epaper_gray_row(frame, look, &window, rect->x1, rect->x2);
		finish_row(frame, rect, y * frame->stride + rect->x1 / 8,
			   canvas->palette ? EPAPER_CODES : look->levels);

		/* On one core, a commit must not have to wait for a whole frame. */
		cond_resched();
	}
}
