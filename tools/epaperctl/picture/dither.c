// SPDX-License-Identifier: GPL-2.0-only
/*
 * From 256 grays to 2, 4 or 16. As in the driver, a pixel that already is a
 * level stays as it is, so margins, text and finished pictures come through.
 */

#include "picture.h"

/* Errors are kept in this many parts of a gray. */
#define ONE	256

/* Floyd and Steinberg's */
static const struct share {
	int ahead, down, weight;
} shares[] = { { 1, 0, 7 }, { -1, 1, 3 }, { 0, 1, 5 }, { 1, 1, 1 } };

/* A level would swallow its share, and with it the ink of a thin line. */
static bool takes_error(const struct picture *picture, int x, int y, int step)
{
	return x < 0 || x >= picture->width || y >= picture->height ||
	       picture_row(picture, y)[x] % step;
}

/* Rows run in turns to the right and to the left, which keeps errors from drifting. */
static void diffuse_row(struct picture *picture, int y, int step, int *const errors[2])
{
	uint8_t *row = picture_row(picture, y);
	const struct share *share, *end = shares + ARRAY_SIZE(shares);
	int way = y % 2 ? -1 : 1, x;

	for (x = way > 0 ? 0 : picture->width - 1; x >= 0 && x < picture->width; x += way) {
		int wanted = row[x] * ONE + errors[0][x], total = 0, error;

		if (row[x] % step == 0)
			continue;

		row[x] = clamp(wanted / ONE + step / 2, BLACK, WHITE) / step * step;
		error = clamp(wanted - row[x] * ONE, -WHITE * ONE, WHITE * ONE);

		for (share = shares; share < end; share++)
			if (takes_error(picture, x + way * share->ahead, y + share->down, step))
				total += share->weight;
		for (share = shares; share < end && total; share++)
			errors[share->down][x + way * share->ahead] +=
				error * share->weight / total;
	}
}

static void diffuse(struct picture *picture, int step)
{
	int pitch = picture->width + 2, y;
	int *rows = allocate(2 * pitch, sizeof(*rows));

	for (y = 0; y < picture->height; y++) {
		int *errors[] = { rows + y % 2 * pitch + 1, rows + (y + 1) % 2 * pitch + 1 };

		memset(errors[1] - 1, 0, pitch * sizeof(*rows));
		diffuse_row(picture, y, step, errors);
	}
	free(rows);
}

/* The 8x8 Bayer matrix, 0 to 63. */
static int bayer(int x, int y)
{
	int value = 0, bit;

	for (bit = 0; bit < 3; bit++)
		value = value << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);

	return value;
}

static void threshold(struct picture *picture, int step, bool ordered)
{
	uint8_t *pixel = picture->pixels;
	int x, y;

	for (y = 0; y < picture->height; y++) {
		for (x = 0; x < picture->width; x++, pixel++) {
			int lift = ordered ? (2 * bayer(x, y) + 1) * step / 128 : step / 2;

			*pixel = (*pixel + lift) / step * step;
		}
	}
}

void picture_dither(struct picture *picture, int levels, enum dither dither)
{
	int step = WHITE / (levels - 1);

	if (dither == DITHER_DIFFUSION)
		diffuse(picture, step);
	else
		threshold(picture, step, dither == DITHER_ORDERED);
}
