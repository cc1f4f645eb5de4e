// SPDX-License-Identifier: GPL-2.0-only
/*
 * What GetChecksum should answer (B 5.7.1.3, E 5.6.1.3): CRC-CCITT from 0x6363
 * over a slot's header and pixels, as they are stored.
 *
 * A CRC is linear, and the layouts only move bits. So the header's part and each
 * changed rectangle's part can be worked out alone, and a keystroke needs no
 * pass over the frame. Pure.
 */

#include <linux/bits.h>
#include <linux/crc-ccitt.h>
#include <linux/kernel.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "checksum.h"

#define SEED		0x6363

/* Polynomials in the CRC's bit order, in which bit 15 is the constant term. */
#define POLYNOMIAL	0x8408
#define X_TO_THE_8	0x0080

static u16 multiply(u16 a, u16 b)
{
	u16 product = 0;

	for (; a; a <<= 1) {
		if (a & 0x8000)
			product ^= b;
		b = b >> 1 ^ (b & 1 ? POLYNOMIAL : 0);
	}

	return product;
}

/* What @crc becomes after @bytes zeros. */
static u16 skip_zeros(u16 crc, size_t bytes)
{
	u16 factor = X_TO_THE_8;

	for (; bytes; bytes >>= 1, factor = multiply(factor, factor))
		if (bytes & 1)
			crc = multiply(crc, factor);

	return crc;
}

static enum tcs_layout layout_of(const struct tcs_model *model, unsigned int index)
{
	return index ? model->stored : model->layout;
}

static unsigned int layouts_of(const struct tcs_model *model)
{
	return model->stored == model->layout ? 1 : TCS_SUM_LAYOUTS;
}

/* Add a frame that is @old XOR @new inside @rect and zero elsewhere. @old may be NULL. */
static void add_difference(struct tcs_sum *sum, const struct tcs_model *model,
			   const struct epaper_frame *old, const struct epaper_frame *new,
			   const struct epaper_rect *rect)
{
	unsigned int first = rect->x1 / 8, bytes = epaper_rect_width(rect) / 8;
	u8 row[TCS_MAX_ROW_BYTES] = {}, line[TCS_MAX_ROW_BYTES];
	u16 crc[TCS_SUM_LAYOUTS] = {};
	unsigned int index, i;

	for (index = rect->y1 * sum->depth; index < rect->y2 * sum->depth; index++) {
		unsigned int y = index / sum->depth, plane = index % sum->depth;

		tcs_format_plane(row + first, new, plane, y, first, bytes);
		if (old) {
			tcs_format_plane(line, old, plane, y, first, bytes);
			for (i = 0; i < bytes; i++)
				row[first + i] ^= line[i];
		}

		for (i = 0; i < layouts_of(model); i++) {
			tcs_format_line(line, row, new->stride, layout_of(model, i));
			crc[i] = crc_ccitt(crc[i], line, new->stride);
		}
		cond_resched();
	}

	for (i = 0; i < layouts_of(model); i++)
		sum->pixels[i] ^= skip_zeros(crc[i],
					     (new->height - rect->y2) * sum->depth * new->stride);
}

void tcs_sum_frame(struct tcs_sum *sum, const struct tcs_model *model,
		   const struct epaper_frame *frame, unsigned int depth)
{
	struct epaper_rect all = epaper_frame_rect(frame);

	*sum = (struct tcs_sum) { .depth = depth };
	add_difference(sum, model, NULL, frame, &all);
}

/* Turn the sum of @old into that of @new, at the same depth. */
void tcs_sum_change(struct tcs_sum *sum, const struct tcs_model *model,
		    const struct epaper_frame *old, const struct epaper_frame *new,
		    const struct epaper_region *changes)
{
	unsigned int i;

	for (i = 0; i < changes->count; i++)
		add_difference(sum, model, old, new, &changes->rects[i]);
}

static bool header_fits(const u8 *header, size_t pixel_bytes, u16 rest)
{
	return skip_zeros(crc_ccitt(SEED, header, TCS_HEADER_BYTES), pixel_bytes) == rest;
}

/**
 * tcs_sum_match() - judge a module's checksum
 * @sum: of the frame that the slot should hold
 * @model: the module
 * @from_rois: the slot was built from ROIs, so its header may be blank
 * @reported: the module's answer
 *
 * The guides disagree on the stored layout, and do not say whether the header's
 * type byte follows it. Every reading that they allow is accepted.
 *
 * Return: a bit for each entry of &tcs_sum.pixels that fits; 0 for a mismatch.
 */
unsigned int tcs_sum_match(const struct tcs_sum *sum, const struct tcs_model *model,
			   bool from_rois, u16 reported)
{
	size_t pixel_bytes = model->width / 8 * model->height * sum->depth;
	u8 header[TCS_HEADER_BYTES], blank[TCS_HEADER_BYTES];
	unsigned int i, spelling, fits = 0;

	memset(blank, 0xff, sizeof(blank));
	for (i = 0; i < layouts_of(model); i++) {
		u16 rest = reported ^ sum->pixels[i];

		tcs_format_header(header, model, sum->depth);
		if (header_fits(header, pixel_bytes, rest) ||
		    (from_rois && sum->depth == 1 && header_fits(blank, pixel_bytes, rest)))
			fits |= BIT(i);

		for (spelling = 0; spelling < 2; spelling++) {
			header[TCS_HEADER_TYPE] = tcs_type_byte(layout_of(model, i), spelling);
			if (header_fits(header, pixel_bytes, rest))
				fits |= BIT(i);
		}
	}

	return fits;
}

static bool layouts_differ(const u8 *row, unsigned int bytes)
{
	u8 line[TCS_MAX_ROW_BYTES];
	u16 crc[TCS_TYPE_7 + 1];
	unsigned int i, j;

	for (i = 0; i < ARRAY_SIZE(crc); i++) {
		tcs_format_line(line, row, bytes, i);
		crc[i] = crc_ccitt(0, line, bytes);
		for (j = 0; j < i; j++)
			if (crc[j] == crc[i])
				return false;
	}

	return true;
}

/*
 * Whether one of the rows of @rect sums differently in each layout. A right
 * checksum of a frame without one, such as a blank frame, says little.
 */
bool tcs_sum_is_telling(const struct epaper_frame *frame, unsigned int depth,
			const struct epaper_rect *rect)
{
	u8 row[TCS_MAX_ROW_BYTES];
	unsigned int index;

	for (index = rect->y1 * depth; index < rect->y2 * depth; index++) {
		tcs_format_plane(row, frame, index % depth, index / depth, 0, frame->stride);
		if (memchr_inv(row, row[0], frame->stride) && layouts_differ(row, frame->stride))
			return true;
		cond_resched();
	}

	return false;
}

/* Whether each row has one color, so that @frame sums the same in every layout. */
bool tcs_sum_is_plain(const struct epaper_frame *frame, unsigned int depth)
{
	u8 row[TCS_MAX_ROW_BYTES];
	unsigned int index;

	for (index = 0; index < frame->height * depth; index++) {
		tcs_format_plane(row, frame, index % depth, index / depth, 0, frame->stride);
		if (memchr_inv(row, row[0] ? 0xff : 0x00, frame->stride))
			return false;
	}

	return true;
}
