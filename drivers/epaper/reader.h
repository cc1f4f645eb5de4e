/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_READER_H
#define EPAPER_READER_H

#include <linux/types.h>

/**
 * struct epaper_reader - how to read one pixel format
 * @bytes: in a pixel
 * @to_gray: converts @count pixels at @from, which may have any alignment, and
 *           stores the grays @step bytes apart
 */
struct epaper_reader {
	unsigned int bytes;
	void (*to_gray)(u8 *to, long step, const u8 *from, unsigned int count);
};

/* The first also reads ARGB8888, since it never looks at the top byte. */
extern const struct epaper_reader epaper_read_xrgb8888;
extern const struct epaper_reader epaper_read_rgb565;
extern const struct epaper_reader epaper_read_r8;

#endif
