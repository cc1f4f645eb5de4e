// SPDX-License-Identifier: GPL-2.0-only
/* Turning a part of a frame into the bytes that a controller takes. Pure. */

#include <linux/export.h>
#include <linux/math.h>
#include <linux/string.h>

#include "picture.h"

/* With one bit on the wire and at most two planes, eight pixels can go at a time. */
static void pack_bytewise(u8 *to, const u8 *low, const u8 *high, const u8 *wire,
			  unsigned int bytes)
{
	const u8 if_0 = -wire[0], if_1 = -wire[1], if_2 = -wire[2], if_3 = -wire[3];
	unsigned int i;

	for (i = 0; i < bytes; i++) {
		u8 without_high = (~low[i] & if_0) | (low[i] & if_1);
		u8 with_high = (~low[i] & if_2) | (low[i] & if_3);

		to[i] = high ? (~high[i] & without_high) | (high[i] & with_high) : without_high;
	}
}

/* Move bit N of @byte to the lowest bit of nibble N. */
static u32 spread_to_nibbles(u32 byte)
{
	byte = (byte | byte << 12) & 0x000f000f;
	byte = (byte | byte << 6) & 0x03030303;

	return (byte | byte << 3) & 0x11111111;
}

/* The codes of the eight pixels at byte @at, with the leftmost in the top nibble. */
static u32 gather_codes(const struct epaper_frame *frame, size_t at)
{
	unsigned int i;
	u32 codes = 0;

	for (i = 0; i < frame->planes; i++)
		codes |= spread_to_nibbles(frame->plane[i][at]) << i;

	return codes;
}

/**
 * epaper_frame_pack() - pack a part of a row for the wire
 * @to: takes &epaper_packing.bits bytes for every eight pixels
 * @frame: the frame
 * @packing: the controller's format
 * @y: the row
 * @x1: the first column, a multiple of 8
 * @x2: the column after the last, a multiple of 8; those past the glass are white
 */
void epaper_frame_pack(u8 *to, const struct epaper_frame *frame,
		       const struct epaper_packing *packing, int y, int x1, int x2)
{
	size_t at = y * frame->stride + x1 / 8, end = y * frame->stride + x2 / 8;
	unsigned int bits = packing->bits, i;

	if (bits == 1 && frame->planes <= 2) {
		const u8 *high = frame->plane[1] ? frame->plane[1] + at : NULL;

		pack_bytewise(to, frame->plane[0] + at, high, packing->wire, end - at);
		return;
	}

	for (; at < end; at++) {
		u32 codes = gather_codes(frame, at), packed = 0;

		for (i = 0; i < 8; i++, codes <<= 4)
			packed = packed << bits | packing->wire[codes >> 28];
		for (i = bits; i--; )
			*to++ = packed >> 8 * i;
	}
}
EXPORT_SYMBOL_GPL(epaper_frame_pack);

static unsigned int value_at(const struct epaper_frame *frame, const struct epaper_scan *scan,
			     int x, int y)
{
	unsigned int code = 0, i;

	if (x < 0 || x >= frame->width || y < 0 || y >= frame->height)
		return scan->pad;

	for (i = 0; i < frame->planes; i++)
		code |= (frame->plane[i][y * frame->stride + x / 8] >> (7 - x % 8) & 1) << i;

	return scan->packing.wire[code];
}

/* How many of the @most pixels from (@x, @y) on are in the order of epaper_frame_pack(). */
static unsigned int plain_run(const struct epaper_frame *frame, const struct epaper_scan *scan,
			      int x, int y, unsigned int most)
{
	if (scan->by_columns || scan->low_first || scan->packing.bits == 8 ||
	    scan->x.last < scan->x.first)
		return 0;
	if (x < 0 || x >= frame->width || x % 8 || y < 0 || y >= frame->height)
		return 0;

	return round_down(min(most, frame->width - x), 8);
}

/**
 * epaper_scan_pack() - pack a part of a scan for the wire
 * @to: takes @bytes
 * @frame: the frame
 * @scan: the scan
 * @count: the counter of the loop that it is in, or 0
 * @first_byte: where in the scan's stream to begin
 * @bytes: how many to pack; they end within the stream
 */
void epaper_scan_pack(u8 *to, const struct epaper_frame *frame, const struct epaper_scan *scan,
		      int count, unsigned int first_byte, unsigned int bytes)
{
	unsigned int line_length = epaper_span_length(scan->by_columns ? &scan->y : &scan->x);
	unsigned int bits = scan->packing.bits, per_byte = 8 / bits;
	unsigned int line = first_byte * per_byte / line_length;
	unsigned int place = first_byte * per_byte % line_length;
	unsigned int done, run;

	memset(to, 0, bytes);
	for (done = 0; done < bytes * per_byte; done += run) {
		int x = epaper_span_at(&scan->x, scan->by_columns ? line : place, count);
		int y = epaper_span_at(&scan->y, scan->by_columns ? place : line, count);
		unsigned int most = min(bytes * per_byte - done, line_length - place);
		unsigned int bit = done * bits % 8;
		u8 *byte = to + done * bits / 8;

		run = bit ? 0 : plain_run(frame, scan, x, y, most);
		if (run) {
			epaper_frame_pack(byte, frame, &scan->packing, y, x, x + run);
		} else {
			unsigned int shift = scan->low_first ? bit : 8 - bits - bit;

			*byte |= value_at(frame, scan, x, y) << shift;
			run = 1;
		}

		place += run;
		if (place == line_length) {
			place = 0;
			line++;
		}
	}
}
