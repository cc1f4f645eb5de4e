// SPDX-License-Identifier: GPL-2.0-only

#include <math.h>

#include "support.h"
#include "window.h"

unsigned int random_below(unsigned int limit)
{
	static u64 state = 1;

	state = state * 6364136223846793005ULL + 1442695040888963407ULL;

	return (state >> 33) % limit;
}

struct epaper_rect random_rect(int width, int height, int longest_side)
{
	int w = 1 + random_below(min(width, longest_side));
	int h = 1 + random_below(min(height, longest_side));
	/* One in four or so touches an edge. */
	int x = clamp_t(int, (int)random_below(width * 5 / 4) - width / 8, 0, width - w);
	int y = clamp_t(int, (int)random_below(height * 5 / 4) - height / 8, 0, height - h);

	return (struct epaper_rect) { x, y, x + w, y + h };
}

struct epaper_frame new_deep_frame(int width, int height, int planes)
{
	struct epaper_frame frame;

	epaper_frame_init(&frame, width, height, planes,
			  calloc(1, epaper_frame_size(width, height, planes)));

	return frame;
}

struct epaper_frame new_frame(int width, int height, bool gray)
{
	return new_deep_frame(width, height, 1 + gray);
}

struct epaper_canvas new_color_canvas(int width, int height, int rotation,
				      const struct epaper_inks *inks)
{
	size_t size = epaper_canvas_size(width, height) + epaper_canvas_color_size(width, height);
	struct epaper_canvas canvas;

	epaper_canvas_init(&canvas, width, height, rotation, calloc(1, size));
	epaper_canvas_add_color(&canvas, inks);

	return canvas;
}

void free_frame(struct epaper_frame *frame)
{
	free(frame->plane[0]);
}

struct epaper_canvas new_canvas(int width, int height, int rotation)
{
	struct epaper_canvas canvas;

	epaper_canvas_init(&canvas, width, height, rotation,
			   calloc(1, epaper_canvas_size(width, height)));

	return canvas;
}

void free_canvas(struct epaper_canvas *canvas)
{
	free(canvas->pixels - (canvas->pitch - round_up(canvas->width, 8)) / 2);
}

int code_at(const struct epaper_frame *frame, int x, int y)
{
	int code = 0;

	for (unsigned int i = 0; i < frame->planes; i++)
		code |= (frame->plane[i][y * frame->stride + x / 8] >> (7 - x % 8) & 1) << i;

	return code;
}

int level_at(const struct epaper_frame *frame, int x, int y)
{
	return epaper_code_darkness(code_at(frame, x, y), frame->planes);
}

void set_level(struct epaper_frame *frame, int x, int y, int level)
{
	size_t at = y * frame->stride + x / 8;
	u8 bit = 0x80 >> x % 8;

	frame->plane[0][at] = (frame->plane[0][at] & ~bit) | (level >= 2 ? bit : 0);
	if (frame->plane[1])
		frame->plane[1][at] = (frame->plane[1][at] & ~bit) | (level % 3 ? bit : 0);
}

void scribble(struct epaper_frame *frame, const struct epaper_rect *rect, int depth)
{
	for (int y = rect->y1; y < rect->y2; y++)
		for (int x = rect->x1; x < rect->x2; x++)
			set_level(frame, x, y, depth == 2 ? random_below(4) : 3 * random_below(2));
}

struct epaper_changes compare_all(const struct epaper_frame *old, const struct epaper_frame *new)
{
	struct epaper_region all = { 1, { epaper_frame_rect(new) } };
	struct epaper_changes changes;

	epaper_frame_compare(old, new, &all, &changes);

	return changes;
}

struct epaper_rect draw_xrgb(struct epaper_canvas *canvas, const u8 *pixels, size_t pitch,
			     const struct epaper_rect *clip)
{
	struct epaper_source source = { &epaper_read_xrgb8888, pixels, pitch };

	return epaper_canvas_draw(canvas, &source, clip);
}

struct epaper_rect paint(struct epaper_canvas *canvas, struct epaper_rect rect, u32 color)
{
	u32 row[rect.x2];

	for (int x = 0; x < rect.x2; x++)
		row[x] = color;

	return draw_xrgb(canvas, (const u8 *)row, 0, &rect);
}

u32 blend(u32 paper, u32 ink, double cover)
{
	u32 color = 0;

	for (int shift = 0; shift < 24; shift += 8)
		color |= lround((u8)(paper >> shift) * (1 - cover) +
				(u8)(ink >> shift) * cover) << shift;

	return color;
}

double ring_cover(int x, int y)
{
	double radius = hypot(x - 23.3, y - 23.6);

	return fmin(1, fmax(0, 1.4 - fmin(fabs(radius - 15), fabs(radius - 9))));
}

int mixed_level(int gray, int x, int y, int levels)
{
	int step = 255 / (levels - 1);
	int part = (u8)(epaper_thresholds(EPAPER_DITHER_AUTO, x - x % 8, y) >> 8 * (x % 8)) + 1;

	return 15 - (gray / step + (gray % step > part * step / 128)) * step / 17;
}
