/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The little of the kernel that the drivers' pure files use, for epaperctl and the unit
 * tests. Their Makefiles make each kernel header an empty file, and include this instead.
 */
#ifndef KERNEL_STAND_IN_H
#define KERNEL_STAND_IN_H

#include <asm-generic/errno.h>
#include <ctype.h>
#include <limits.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef uint8_t u8;
typedef int8_t s8;
typedef uint16_t u16;
typedef int16_t s16;
typedef uint32_t u32;
typedef unsigned long long u64;
typedef long long s64;

#define S64_MAX			LLONG_MAX
#define USEC_PER_MSEC		1000L
#define BIT(n)			(1UL << (n))
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))

#define min(a, b)		({ __auto_type a1 = (a); __auto_type b1 = (b); a1 < b1 ? a1 : b1; })
#define max(a, b)		({ __auto_type a2 = (a); __auto_type b2 = (b); a2 > b2 ? a2 : b2; })
#define min3(a, b, c)		min(a, min(b, c))
#define max3(a, b, c)		max(a, max(b, c))
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define clamp_t(type, v, a, b)	min(max((type)(v), (type)(a)), (type)(b))
#define DIV_ROUND_UP(n, d)	({ __auto_type d1 = (d); ((n) + d1 - 1) / d1; })
#define div64_u64(n, d)		((u64)(n) / (u64)(d))
#define round_down(n, unit)	((n) & -(unit))
#define round_up(n, unit)	((((n) - 1) | ((unit) - 1)) + 1)

#define __must_check		__attribute__((__warn_unused_result__))
#define __printf(a, b)		__attribute__((__format__(printf, a, b)))
#define noinline		__attribute__((__noinline__))
#define OPTIMIZER_HIDE_VAR(var)	((void)(var))
#define READ_ONCE(x)		__atomic_load_n(&(x), __ATOMIC_RELAXED)
#define cond_resched()		((void)0)

#define hweight8(n)		__builtin_popcount((u8)(n))
#define hweight32(n)		__builtin_popcount(n)
#define hweight64(n)		__builtin_popcountll(n)
#define __ffs64(n)		__builtin_ctzll(n)
#define fls64(n)		(64 - __builtin_clzll(n))

static inline u32 get_unaligned_le32(const u8 *p)
{
	return p[0] | p[1] << 8 | p[2] << 16 | (u32)p[3] << 24;
}

static inline u64 get_unaligned_le64(const u8 *p)
{
	return get_unaligned_le32(p) | (u64)get_unaligned_le32(p + 4) << 32;
}

static inline u16 get_unaligned_be16(const u8 *p)
{
	return p[0] << 8 | p[1];
}

static inline void put_unaligned_le32(u32 value, u8 *p)
{
	for (int i = 0; i < 4; i++)
		p[i] = value >> 8 * i;
}

static inline void put_unaligned_be16(u16 value, u8 *p)
{
	p[0] = value >> 8;
	p[1] = value;
}

static inline u8 bitrev8(u8 byte)
{
	u8 reversed = 0;

	for (int i = 0; i < 8; i++)
		reversed |= (byte >> i & 1) << (7 - i);

	return reversed;
}

static inline const void *memchr_inv(const u8 *p, int value, size_t length)
{
	for (; length--; p++)
		if (*p != value)
			return p;

	return NULL;
}

static inline u16 crc_ccitt(u16 crc, const u8 *p, size_t length)
{
	while (length--) {
		crc ^= *p++;
		for (int i = 0; i < 8; i++)
			crc = crc >> 1 ^ (crc & 1 ? 0x8408 : 0);
	}

	return crc;
}

#endif
