// SPDX-License-Identifier: GPL-2.0-only
/* Running a picture through drivers/epaper/picture, which the Makefile builds for user space. */

#include <stdlib.h>

#include <epaper/picture/picture.h>

#include "driver.h"

/* Enough for the codes of seven inks */
#define COLOR_PLANES	3

static unsigned int code_at(const struct epaper_frame *frame, int x, int y)
{
	unsigned int code = 0, i;

	for (i = 0; i < frame->planes; i++)
		code |= (frame->plane[i][y * frame->stride + x / 8] >> (7 - x % 8) & 1) << i;

	return code;
}

/* The driver counts white first, and epaperctl black. The other inks have the same numbers. */
static unsigned int ink_of(unsigned int code)
{
	return code <= EPAPER_BLACK ? !code : code;
}

/* Every glass has both black and white, so a set of inks is the same number on both sides. */
bool driver_find_inks(unsigned int inks, uint32_t *measured)
{
	const struct epaper_inks *kind = epaper_find_inks(inks);
	int code;

	for (code = 0; kind && code < EPAPER_MAX_INKS; code++)
		measured[ink_of(code)] = kind->measured[code];

	return kind;
}

static void draw_grays(struct epaper_canvas *canvas, const struct driver_job *job)
{
	const struct epaper_source source = { &epaper_read_r8, job->pixels, job->width };
	const struct epaper_rect all = { .x2 = job->width, .y2 = job->height };

	epaper_canvas_draw(canvas, &source, &all);
}

/* The driver reads no format of three bytes, so each row goes through one of four. */
static void draw_colors(struct epaper_canvas *canvas, const struct driver_job *job)
{
	u8 *row = job->allocate(job->width, 4);
	const struct epaper_source source = { &epaper_read_xrgb8888, row, 0 };
	struct epaper_inks inks = { .codes = job->inks };
	const u8 *from = job->pixels;
	int code, x, y;

	for (code = 0; code < EPAPER_MAX_INKS; code++)
		inks.measured[code] = job->measured[ink_of(code)];
	epaper_canvas_add_color(canvas, &inks);

	for (y = 0; y < job->height; y++) {
		const struct epaper_rect line = { 0, y, job->width, y + 1 };

		for (x = 0; x < job->width; x++) {
			row[4 * x + 2] = *from++;
			row[4 * x + 1] = *from++;
			row[4 * x] = *from++;
		}
		epaper_canvas_draw(canvas, &source, &line);
	}
	free(row);
}

static void put_pixel(const struct driver_job *job, u8 *pixel, unsigned int code,
		      unsigned int planes)
{
	if (job->channels == 1) {
		*pixel = 255 - epaper_code_darkness(code, planes) * 255 / (job->levels - 1);
	} else {
		pixel[0] = job->nominal[ink_of(code)] >> 16;
		pixel[1] = job->nominal[ink_of(code)] >> 8;
		pixel[2] = job->nominal[ink_of(code)];
	}
}

void driver_dither(const struct driver_job *job)
{
	static const enum epaper_dither dithers[] = {
		[DRIVER_AUTO] = EPAPER_DITHER_AUTO,
		[DRIVER_NONE] = EPAPER_DITHER_NONE,
		[DRIVER_ORDERED] = EPAPER_DITHER_ORDERED,
	};
	const struct epaper_look look = { .dither = dithers[job->dither], .levels = job->levels };
	int width = job->width, height = job->height, x, y;
	bool color = job->channels > 1;
	unsigned int planes = color ? COLOR_PLANES : __builtin_ctz(job->levels);
	size_t color_size = color ? epaper_canvas_color_size(width, height) : 0;
	u8 *canvas_memory = job->allocate(1, epaper_canvas_size(width, height) + color_size);
	u8 *frame_memory = job->allocate(1, epaper_frame_size(width, height, planes));
	struct epaper_canvas canvas;
	struct epaper_frame frame;
	struct epaper_rect rect;
	u8 *pixel = job->pixels;

	epaper_canvas_init(&canvas, width, height, 0, canvas_memory);
	if (color)
		draw_colors(&canvas, job);
	else
		draw_grays(&canvas, job);

	epaper_frame_init(&frame, width, height, planes, frame_memory);
	rect = epaper_frame_rect(&frame);
	epaper_dither(&frame, &canvas, &look, &rect);

	for (y = 0; y < height; y++)
		for (x = 0; x < width; x++, pixel += job->channels)
			put_pixel(job, pixel, code_at(&frame, x, y), planes);

	free(frame_memory);
	free(canvas_memory);
}
