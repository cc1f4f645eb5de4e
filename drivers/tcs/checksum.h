/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TCS_CHECKSUM_H
#define TCS_CHECKSUM_H

#include "format.h"

#define TCS_SUM_LAYOUTS		2

/**
 * struct tcs_sum - what a frame adds to a slot's checksum
 * @depth: its bits for each pixel
 * @pixels: the CRC, from zero, of its pixels in &tcs_model.layout and in
 *          &tcs_model.stored
 */
struct tcs_sum {
	unsigned int depth;
	u16 pixels[TCS_SUM_LAYOUTS];
};

void tcs_sum_frame(struct tcs_sum *sum, const struct tcs_model *model,
		   const struct epaper_frame *frame, unsigned int depth);
void tcs_sum_change(struct tcs_sum *sum, const struct tcs_model *model,
		    const struct epaper_frame *old, const struct epaper_frame *new,
		    const struct epaper_region *changes);
unsigned int tcs_sum_match(const struct tcs_sum *sum, const struct tcs_model *model,
			   bool from_rois, u16 reported);
bool tcs_sum_is_telling(const struct epaper_frame *frame, unsigned int depth,
			const struct epaper_rect *rect);
bool tcs_sum_is_plain(const struct epaper_frame *frame, unsigned int depth);

#endif
