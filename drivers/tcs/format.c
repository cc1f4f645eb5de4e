// SPDX-License-Identifier: GPL-2.0-only
/*
 * The EPD format (section 6 of each guide): a header, then one line for each
 * row, or at two bits a line of high bits and a line of low bits. A set bit is
 * black on every module, although F 6.2 says the opposite. Pure.
 */

#include <linux/bitrev.h>
#include <linux/string.h>

#include "format.h"

/* The vendor's converters write 1 and 3 where the guides' tables say 2 and 4. */
u8 tcs_type_byte(enum tcs_layout layout, bool as_in_tables)
{
	switch (layout) {
	case TCS_TYPE_2:
		return as_in_tables ? 2 : 1;
	case TCS_TYPE_4:
		return as_in_tables ? 4 : 3;
	case TCS_TYPE_7:
		return 7;
	default:
		return 0;
	}
}

/* As the converters write it, because the vendor's own host firmware sends their files. */
void tcs_format_header(u8 *header, const struct tcs_model *model, unsigned int depth)
{
	memset(header, 0, TCS_HEADER_BYTES);
	header[0] = model->code;
	put_unaligned_be16(model->width, header + 1);
	put_unaligned_be16(model->height, header + 3);
	header[5] = depth;
	header[TCS_HEADER_TYPE] = tcs_type_byte(model->layout, false);
}

/* A part of row @y in Type 0. Plane 0 has the high or only bits, plane 1 the low ones. */
void tcs_format_plane(u8 *to, const struct epaper_frame *frame, unsigned int plane, int y,
		      unsigned int first, unsigned int bytes)
{
	size_t at = y * frame->stride + first;
	unsigned int i;

	if (!plane)
		memcpy(to, frame->plane[0] + at, bytes);
	else
		for (i = 0; i < bytes; i++)
			to[i] = frame->plane[0][at + i] ^ frame->plane[1][at + i];
}

/* Four bits of each, in turns: aaaa and bbbb give abababab. */
static u8 interleave(u8 a, u8 b)
{
	static const u8 spread[16] = {
		0x00, 0x01, 0x04, 0x05, 0x10, 0x11, 0x14, 0x15,
		0x40, 0x41, 0x44, 0x45, 0x50, 0x51, 0x54, 0x55,
	};

	return spread[a & 0xf] << 1 | spread[b & 0xf];
}

/*
 * Of each 16 pixels, 6 14 4 12 2 10 0 8 go to the line's first half and
 * 1 9 3 11 5 13 7 15 to its second. Both halves fill from the right (F 6.2.3).
 */
static void format_type4(u8 *to, const u8 *from, unsigned int bytes)
{
	unsigned int i, half = bytes / 2;

	for (i = 0; i < half; i++) {
		u8 a = from[2 * i], b = from[2 * i + 1];

		to[half - 1 - i] = bitrev8((b & 0xaa) | (a & 0xaa) >> 1);
		to[bytes - 1 - i] = (a & 0x55) << 1 | (b & 0x55);
	}
}

/*
 * The row is mirrored, which E 6.1.3 shows only in its sample code. Each 16
 * pixels then go as 4 12 5 13 6 14 7 15 0 8 1 9 2 10 3 11.
 */
static void format_type7(u8 *to, const u8 *from, unsigned int bytes)
{
	unsigned int i;

	for (i = 0; i < bytes; i += 2) {
		u8 a = bitrev8(from[bytes - 1 - i]), b = bitrev8(from[bytes - 2 - i]);

		to[i] = interleave(a, b);
		to[i + 1] = interleave(a >> 4, b >> 4);
	}
}

/* Reorder one whole line. Types 4 and 7 need an even number of bytes. */
void tcs_format_line(u8 *to, const u8 *type0, unsigned int bytes, enum tcs_layout layout)
{
	unsigned int i;

	switch (layout) {
	case TCS_TYPE_0:
		memcpy(to, type0, bytes);
		break;
	case TCS_TYPE_2:
		/* 0 4 1 5 2 6 3 7 (F 6.2.2) */
		for (i = 0; i < bytes; i++)
			to[i] = interleave(type0[i] >> 4, type0[i]);
		break;
	case TCS_TYPE_4:
		format_type4(to, type0, bytes);
		break;
	case TCS_TYPE_7:
		format_type7(to, type0, bytes);
		break;
	}
}
