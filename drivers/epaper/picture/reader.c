// SPDX-License-Identifier: GPL-2.0-only
/* Line readers: from each pixel format that clients may use to gray. Pure. */

#include <linux/compiler.h>

#include "picture.h"

/* BT.601 in 256ths. The sum is 256, so a gray keeps its exact value. */
#define WEIGHT_RED	77ULL
#define WEIGHT_GREEN	150ULL
#define WEIGHT_BLUE	29ULL

/* The brightness of two pixels at once, in bits 24 to 31 of either half. */
static inline u64 luma_pair(u64 xrgb)
{
	u64 green = WEIGHT_GREEN << 8;

	/* If it knew the constant, GCC would turn one multiplication into four slower steps. */
	OPTIMIZER_HIDE_VAR(green);

	return (xrgb & 0x00ff00ff00ff00ffULL) * (WEIGHT_RED | WEIGHT_BLUE << 16) +
	       (xrgb & 0x0000ff000000ff00ULL) * green;
}

static __always_inline u8 *read_pair(u8 *to, long step, const u8 *from)
{
	u64 luma = luma_pair(get_unaligned_le64(from));

	to[0] = luma >> 24;
	to[step] = luma >> 56;

	return to + 2 * step;
}

static __always_inline void read_run(u8 *to, long step, const u8 *from, unsigned int count)
{
	for (; count >= 8; count -= 8, from += 32) {
		to = read_pair(to, step, from);
		to = read_pair(to, step, from + 8);
		to = read_pair(to, step, from + 16);
		to = read_pair(to, step, from + 24);
	}
	for (; count; count--, from += 4, to += step)
		*to = luma_pair(get_unaligned_le32(from)) >> 24;
}

static void xrgb8888_to_gray(u8 *to, long step, const u8 *from, unsigned int count)
{
	/* With a constant step, the unrotated case compiles to a loop without an index. */
	if (step == 1)
		read_run(to, 1, from, count);
	else
		read_run(to, step, from, count);
}

/* Repeating a channel's top bits below it makes its largest value 255. */
static unsigned int widen_channel(unsigned int value, unsigned int bits)
{
	return value << (8 - bits) | value >> (2 * bits - 8);
}

static void rgb565_to_gray(u8 *to, long step, const u8 *from, unsigned int count)
{
	for (; count; count--, from += 2, to += step) {
		unsigned int pixel = from[0] | from[1] << 8;

		*to = (WEIGHT_RED * widen_channel(pixel >> 11, 5) +
		       WEIGHT_GREEN * widen_channel(pixel >> 5 & 0x3f, 6) +
		       WEIGHT_BLUE * widen_channel(pixel & 0x1f, 5)) >> 8;
	}
}

static void r8_to_gray(u8 *to, long step, const u8 *from, unsigned int count)
{
	for (; count; count--, to += step)
		*to = *from++;
}

const struct epaper_reader epaper_read_xrgb8888 = { 4, xrgb8888_to_gray };
const struct epaper_reader epaper_read_rgb565 = { 2, rgb565_to_gray };
const struct epaper_reader epaper_read_r8 = { 1, r8_to_gray };
