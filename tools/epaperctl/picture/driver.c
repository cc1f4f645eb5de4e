// SPDX-License-Identifier: GPL-2.0-only
/* Running a picture through drivers/epaper/picture, which the Makefile builds for user space. */

#include <stdlib.h>

#include <epaper/picture/picture.h>

#include "driver.h"

static unsigned int code_at(const struct epaper_frame *frame, int x, int y)
{
	unsigned int code = 0, i;

	for (i = 0; i < frame->planes; i++)
		code |= (frame->plane[i][y * frame->stride + x / 8] >> (7 - x % 8) & 1) << i;

	return code;
}

void driver_dither(const struct driver_job *job)
{
	const struct epaper_rect all = { .x2 = job->width, .y2 = job->height };
	const struct epaper_source source = { &epaper_read_r8, job->pixels, job->width };
	const struct epaper_look look = { .dither = EPAPER_DITHER_AUTO, .levels = job->levels };
	unsigned int planes = __builtin_ctz(job->levels);
	u8 *canvas_memory = job->allocate(1, epaper_canvas_size(job->width, job->height));
	u8 *frame_memory = job->allocate(1, epaper_frame_size(job->width, job->height, planes));
	struct epaper_canvas canvas;
	struct epaper_frame frame;
	struct epaper_rect rect;
	u8 *pixel = job->pixels;
	int x, y;

	epaper_canvas_init(&canvas, job->width, job->height, 0, canvas_memory);
	epaper_frame_init(&frame, job->width, job->height, planes, frame_memory);
	epaper_canvas_draw(&canvas, &source, &all);
	rect = epaper_frame_rect(&frame);
	epaper_dither(&frame, &canvas, &look, &rect);

	for (y = 0; y < job->height; y++)
		for (x = 0; x < job->width; x++)
			*pixel++ = 255 - epaper_code_darkness(code_at(&frame, x, y), planes) * 255 /
					 (job->levels - 1);

	free(frame_memory);
	free(canvas_memory);
}
