/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Arithmetic on eight pixels at once. Each byte of a u64 is a "lane", with the
 * leftmost pixel in the lowest. A test returns "flags": the top bit of each lane
 * for which it holds. "Halves" are lanes of 0 to 127, whose free top bit lets a
 * subtraction compare them without borrowing from the next lane.
 */
#ifndef EPAPER_LANES_H
#define EPAPER_LANES_H

#include <linux/compiler.h>
#include <linux/types.h>

#define LANES(byte)	(0x0101010101010101ULL * (byte))
#define ALL_LANES	LANES(0x80)
#define EVEN_LANES	0x00ff00ff00ff00ffULL

static inline u64 lanes_nonzero(u64 lanes)
{
	return (((lanes & ~ALL_LANES) + ~ALL_LANES) | lanes) & ALL_LANES;
}

static inline u64 lanes_equal(u64 a, u64 b)
{
	return lanes_nonzero(a ^ b) ^ ALL_LANES;
}

static inline u64 lanes_below(u64 a, u64 b)
{
	u64 low_bits_below = ~((a | ALL_LANES) - (b & ~ALL_LANES));

	return ((~a & b) | (~(a ^ b) & low_bits_below)) & ALL_LANES;
}

/* Take the lanes that have a flag from @flagged, and the rest from @others. */
static inline u64 lanes_select(u64 flags, u64 flagged, u64 others)
{
	return others ^ ((flagged ^ others) & (flags >> 7) * 0xff);
}

/* Gather @flags in a byte, with the leftmost pixel in bit 7. */
static inline u8 lanes_pack(u64 flags)
{
	u64 gather = 0x8040201008040201ULL;

	/* If GCC sees the constant, it replaces one multiplication with three additions. */
	OPTIMIZER_HIDE_VAR(gather);

	return (flags >> 7) * gather >> 56;
}

static inline unsigned int lanes_count(u64 flags)
{
	u64 ones = LANES(1);

	/* As above. The multiplication adds up all lanes in the last. */
	OPTIMIZER_HIDE_VAR(ones);

	return (flags >> 7) * ones >> 56;
}

static inline bool lanes_are_alike(u64 lanes)
{
	return lanes == (lanes << 8 | lanes >> 56);
}

static inline u64 lanes_halve(u64 lanes)
{
	u64 mask = LANES(0x7f);

	/* With the mask in a register, arm shifts and masks in one instruction. */
	OPTIMIZER_HIDE_VAR(mask);

	return lanes >> 1 & mask;
}

static inline u64 halves_at_least(u64 a, u64 b)
{
	return ((a | ALL_LANES) - b) & ALL_LANES;
}

/* By how much each lane of @a exceeds that of @b, or 0 if it does not. */
static inline u64 halves_excess(u64 a, u64 b)
{
	u64 difference = (a | ALL_LANES) - b;
	u64 flags = difference & ALL_LANES;

	return difference & (flags - (flags >> 7));
}

/* Flag the lanes that differ by more than @tolerance. */
static inline u64 halves_apart(u64 a, u64 b, unsigned int tolerance)
{
	u64 ahead = (a | ALL_LANES) - b, behind = (b | ALL_LANES) - a;

	/* Either difference is 1 to 255, with 128 for none. */
	return ((ahead & ((ahead | ALL_LANES) - LANES(tolerance + 1))) |
		(behind & ((behind | ALL_LANES) - LANES(tolerance + 1)))) & ALL_LANES;
}

#endif
