/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_CANVAS_H
#define EPAPER_CANVAS_H

#include "reader.h"
#include "region.h"

/* How far the dither looks from a pixel; each row repeats its ends that far. */
#define EPAPER_REACH	4

/**
 * struct epaper_canvas - the clients' picture in 256 grays, turned as the panel is
 * @width: of the panel, in pixels
 * @height: of the panel, in pixels
 * @pitch: bytes from one row to the next
 * @rotation: 0, 90, 180 or 270
 * @pixels: the top left pixel; 0 is black
 */
struct epaper_canvas {
	unsigned int width;
	unsigned int height;
	unsigned int pitch;
	unsigned int rotation;
	u8 *pixels;
};

/**
 * struct epaper_source - a client's picture
 * @reader: its format
 * @pixels: the one at the top left of the screen
 * @pitch: bytes from one row to the next
 */
struct epaper_source {
	const struct epaper_reader *reader;
	const u8 *pixels;
	size_t pitch;
};

size_t epaper_canvas_size(unsigned int width, unsigned int height);
void epaper_canvas_init(struct epaper_canvas *canvas, unsigned int width, unsigned int height,
			unsigned int rotation, u8 *memory);
struct drm_rect epaper_canvas_draw(struct epaper_canvas *canvas,
				   const struct epaper_source *source, const struct drm_rect *clip);
void epaper_canvas_compare(const struct epaper_canvas *canvas, const struct epaper_source *source,
			   const struct drm_rect *screen, struct epaper_region *damage);

#endif
