/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_FRAME_H
#define EPAPER_FRAME_H

#include <linux/types.h>

#include "region.h"

/**
 * struct epaper_frame - a picture as the panel can show it
 * @width: in pixels, in the panel's own orientation
 * @height: in pixels
 * @stride: bytes in a row of either plane
 * @dark: set for black and dark gray
 * @gray: set for both grays; NULL on a panel that has two levels only
 *
 * Bit 7 is the leftmost pixel of a byte and the bits past @width are clear. A
 * black and white picture is thus whole in @dark, with 1 for black.
 *
 * A rectangle of a frame is in pixels, with both X edges on whole bytes.
 */
struct epaper_frame {
	unsigned int width;
	unsigned int height;
	unsigned int stride;
	u8 *dark;
	u8 *gray;
};

/**
 * struct epaper_changes - how two frames differ
 * @region: covers every pixel that differs
 * @flipped: pixels that differ
 * @grayed: pixels that turn from black or white to gray
 * @ungrayed: pixels that turn from gray to black or white
 */
struct epaper_changes {
	struct epaper_region region;
	unsigned int flipped;
	unsigned int grayed;
	unsigned int ungrayed;
};

static inline struct drm_rect epaper_frame_rect(const struct epaper_frame *frame)
{
	return (struct drm_rect) { .x2 = frame->stride * 8, .y2 = frame->height };
}

size_t epaper_frame_size(unsigned int width, unsigned int height, bool gray);
void epaper_frame_init(struct epaper_frame *frame, unsigned int width, unsigned int height,
		       bool gray, u8 *zeroed);
void epaper_frame_clear(struct epaper_frame *frame);
struct drm_rect epaper_frame_around(const struct epaper_frame *frame,
				    const struct drm_rect *rect, int margin);
void epaper_frame_copy(struct epaper_frame *to, const struct epaper_frame *from,
		       const struct drm_rect *rect);
void epaper_frame_compare(const struct epaper_frame *old, const struct epaper_frame *new,
			  const struct epaper_region *where, struct epaper_changes *changes);

#endif
