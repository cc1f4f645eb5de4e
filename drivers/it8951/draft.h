/* SPDX-License-Identifier: GPL-2.0-only */
/* Black and white that stand in for grays until a slower waveform can show them. Pure. */
#ifndef IT8951_DRAFT_H
#define IT8951_DRAFT_H

#include "epaper_frame.h"

#define IT8951_MAX_SIDE		2048
#define IT8951_PLANES		4
/* The pixels of a row are handled a machine word at a time, which is called a column. */
#define IT8951_COLUMN_PIXELS	32
#define IT8951_MAX_COLUMNS	(IT8951_MAX_SIDE / IT8951_COLUMN_PIXELS)

/**
 * struct it8951_draft - where the glass is not yet exact
 * @region: covers every stand-in; empty if there is none
 * @marks: a bit for each pixel, set where it is a stand-in
 * @columns: words in a row of @marks
 * @thresholds: the darkness from which a stand-in is black, for each tile of
 *              the present band of rows; 0 until that is known
 * @planes: the memory of the row that it8951_draft_row() returns
 */
struct it8951_draft {
	struct epaper_region region;
	u32 *marks;
	unsigned int columns;
	u8 thresholds[IT8951_MAX_COLUMNS];
	u8 planes[IT8951_PLANES][IT8951_MAX_SIDE / 8];
};

size_t it8951_draft_size(unsigned int width, unsigned int height);
void it8951_draft_init(struct it8951_draft *draft, unsigned int width, u32 *zeroed);
void it8951_draft_mark(struct it8951_draft *draft, const struct epaper_frame *old,
		       const struct epaper_frame *new, const struct epaper_region *changes);
void it8951_draft_clear(struct it8951_draft *draft);
struct epaper_frame it8951_draft_row(struct it8951_draft *draft, const struct epaper_frame *frame,
				     const struct epaper_rect *rect, int y);

#endif
