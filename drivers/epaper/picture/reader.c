// SPDX-License-Identifier: GPL-2.0-only
/* Line readers: from each pixel format that clients may use to the canvas's channels. Pure. */

#include <linux/compiler.h>
#include <linux/math.h>

#include "picture.h"

/* The lowest byte of each of two pixels. */
#define PAIR_BYTES	0x000000ff000000ffULL

/*
 * The brightness of two pixels at once, in bits 24 to 31 of either half. All of a
 * pixel gets green's weight, and red and blue get the difference to theirs. What that
 * makes of the first pixel's top byte lands too low in the second to matter.
 */
static inline u64 luma_pair(u64 xrgb)
{
	u64 green = EPAPER_WEIGHT_GREEN << 8;
	u64 others = (EPAPER_WEIGHT_RED | EPAPER_WEIGHT_BLUE << 16) - green;

	/* If it knew the constant, GCC would turn one multiplication into four slower steps. */
	OPTIMIZER_HIDE_VAR(green);

	return (xrgb & 0x00ff00ff00ff00ffULL) * others + xrgb * green;
}

/* A channel of two pixels, in their PAIR_BYTES. The other bits are junk. */
static __always_inline u64 channel_pair(u64 xrgb, enum epaper_channel channel)
{
	if (channel == EPAPER_CHANNEL_GRAY)
		return luma_pair(xrgb) >> 24;

	return channel == EPAPER_CHANNEL_RED ? xrgb >> 16 : xrgb;
}

static __always_inline u8 *read_four(u8 *to, long step, const u8 *from, enum epaper_channel channel)
{
	u64 left = channel_pair(get_unaligned_le64(from), channel);
	u64 right = channel_pair(get_unaligned_le64(from + 8), channel);

	if (step == 1) {
		u64 both = (left & PAIR_BYTES) | (right & PAIR_BYTES) << 16;

		put_unaligned_le32(both | both >> 24, to);
	} else {
		to[0] = left;
		to[step] = left >> 32;
		to[2 * step] = right;
		to[3 * step] = right >> 32;
	}

	return to + 4 * step;
}

static __always_inline void read_run(u8 *to, long step, const u8 *from, unsigned int count,
				     enum epaper_channel channel)
{
	int i;

	for (; count >= 16; count -= 16) {
#pragma GCC unroll 4
		for (i = 0; i < 4; i++, from += 16)
			to = read_four(to, step, from, channel);
	}
	for (; count; count--, from += 4, to += step)
		*to = channel_pair(get_unaligned_le32(from), channel);
}

/* With a constant step, the unrotated case compiles to a loop of its own. */
static __always_inline void read_xrgb8888(u8 *to, long step, const u8 *from, unsigned int count,
					  enum epaper_channel channel)
{
	if (step == 1)
		read_run(to, 1, from, count, channel);
	else
		read_run(to, step, from, count, channel);
}

static void xrgb8888_to_gray(u8 *to, long step, const u8 *from, unsigned int count)
{
	read_xrgb8888(to, step, from, count, EPAPER_CHANNEL_GRAY);
}

static void xrgb8888_to_red(u8 *to, long step, const u8 *from, unsigned int count)
{
	read_xrgb8888(to, step, from, count, EPAPER_CHANNEL_RED);
}

static void xrgb8888_to_blue(u8 *to, long step, const u8 *from, unsigned int count)
{
	read_xrgb8888(to, step, from, count, EPAPER_CHANNEL_BLUE);
}

static __always_inline unsigned int skip_run(const u8 *old, long step, const u8 *from,
					     unsigned int count)
{
	const u8 *start = from, *end = from + 4 * round_down(count, 8);
	int i;

	for (; from < end; from += 32) {
		u64 differ = 0;

#pragma GCC unroll 4
		for (i = 0; i < 32; i += 8, old += 2 * step)
			differ |= luma_pair(get_unaligned_le64(from + i)) >> 24 ^ old[0] ^
				  (u64)old[step] << 32;
		if (differ & PAIR_BYTES)
			break;
	}

	return (from - start) / 4;
}

static unsigned int xrgb8888_skip_same(const u8 *old, long step, const u8 *from,
				       unsigned int count)
{
	if (step == 1)
		return skip_run(old, 1, from, count);

	return skip_run(old, step, from, count);
}

/* Repeating a channel's top bits below it makes its largest value 255. */
static unsigned int widen_channel(unsigned int value, unsigned int bits)
{
	return value << (8 - bits) | value >> (2 * bits - 8);
}

static inline unsigned int rgb565_gray(unsigned int pixel)
{
	return (EPAPER_WEIGHT_RED * widen_channel(pixel >> 11, 5) +
		EPAPER_WEIGHT_GREEN * widen_channel(pixel >> 5 & 0x3f, 6) +
		EPAPER_WEIGHT_BLUE * widen_channel(pixel & 0x1f, 5)) >> 8;
}

static void rgb565_to_gray(u8 *to, long step, const u8 *from, unsigned int count)
{
	for (; count; count--, from += 2, to += step)
		*to = rgb565_gray(from[0] | from[1] << 8);
}

/* Red or blue, whose five bits begin at @shift. */
static inline unsigned int rgb565_channel(unsigned int pixel, unsigned int shift)
{
	/* Green has one more bit, which must not make a color of a gray. */
	if ((pixel & ~0x20) == (pixel & 0x1f) * 0x0841)
		return rgb565_gray(pixel);

	return widen_channel(pixel >> shift & 0x1f, 5);
}

static void rgb565_to_red(u8 *to, long step, const u8 *from, unsigned int count)
{
	for (; count; count--, from += 2, to += step)
		*to = rgb565_channel(from[0] | from[1] << 8, 11);
}

static void rgb565_to_blue(u8 *to, long step, const u8 *from, unsigned int count)
{
	for (; count; count--, from += 2, to += step)
		*to = rgb565_channel(from[0] | from[1] << 8, 0);
}

static void r8_to_any(u8 *to, long step, const u8 *from, unsigned int count)
{
	for (; count; count--, to += step)
		*to = *from++;
}

const struct epaper_reader epaper_read_xrgb8888 = {
	.bytes = 4,
	.read = { xrgb8888_to_gray, xrgb8888_to_red, xrgb8888_to_blue },
	.skip_same = xrgb8888_skip_same,
};

const struct epaper_reader epaper_read_rgb565 = {
	.bytes = 2,
	.read = { rgb565_to_gray, rgb565_to_red, rgb565_to_blue },
};

const struct epaper_reader epaper_read_r8 = {
	.bytes = 1,
	.read = { r8_to_any, r8_to_any, r8_to_any },
};
