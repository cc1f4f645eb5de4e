// SPDX-License-Identifier: GPL-2.0-only
/*
 * From RGB to the inks of a color panel. The panel's black and white become 0 and
 * 1, so the picture's range fits the panel's. Each color is then moved into the
 * gamut of the measured inks, and the error is diffused in linear light, which is
 * how the eye mixes the dots. As in the driver, a nominal color stays just that ink.
 */

#include <math.h>

#include "gamut.h"

/* The gamut is searched only at the nodes of a grid over sRGB, 15 values apart. */
#define GRID_STEP	15
#define GRID_NODES	(WHITE / GRID_STEP + 2)

/* What the grid leaves outside the gamut must not pile up. */
#define ERROR_KEPT	0.99f

struct node {
	struct vector shift;		/* from the node's color into the gamut */
	bool known;
};

struct mixer {
	const struct glass *glass;
	struct gamut gamut;
	struct vector seen[INKS];	/* each of the glass's inks, through as_seen() */
	int choices;		/* how many of the inks may be used */
	float linear[GRID_NODES * GRID_STEP];
	struct node grid[GRID_NODES][GRID_NODES][GRID_NODES];
};

static struct vector to_linear(const struct mixer *mixer, int red, int green, int blue)
{
	return vector(mixer->linear[red], mixer->linear[green], mixer->linear[blue]);
}

static struct vector measured(const struct mixer *mixer, enum ink ink)
{
	uint32_t color = mixer->glass->measured[ink];

	return to_linear(mixer, color >> 16, color >> 8 & 0xff, color & 0xff);
}

/* Among fine dots, the eye sees an error of lightness far better than one of color. */
static struct vector as_seen(struct vector color)
{
	float light = luminance(color);

	return vector(light, 0.5f * (color.x - light), 0.35f * (color.z - light));
}

static bool has_color(const struct picture *picture)
{
	const uint8_t *pixel, *end = picture_row(picture, picture->height);

	for (pixel = picture->pixels; pixel < end; pixel += 3)
		if (!color_is_gray(pixel_color(pixel, 3)))
			return true;

	return false;
}

static void set_up(struct mixer *mixer, const struct glass *glass)
{
	struct vector black, range;
	int i;

	mixer->glass = glass;
	for (i = 0; i < ARRAY_SIZE(mixer->linear); i++)
		mixer->linear[i] = i <= 10 ? i / 255.0 / 12.92 :
					     pow((i / 255.0 + 0.055) / 1.055, 2.4);

	black = measured(mixer, INK_BLACK);
	range = minus(measured(mixer, INK_WHITE), black);
	mixer->gamut.inks = glass->inks;
	for (i = 0; i < glass->inks; i++) {
		struct vector ink = minus(measured(mixer, glass->ink[i]), black);

		mixer->gamut.ink[i] = vector(ink.x / range.x, ink.y / range.y, ink.z / range.z);
		mixer->seen[i] = as_seen(mixer->gamut.ink[i]);
	}
	gamut_build(&mixer->gamut);
}

static struct vector shift_at(struct mixer *mixer, int red, int green, int blue)
{
	struct node *node = &mixer->grid[red][green][blue];
	struct vector color;

	if (!node->known) {
		color = to_linear(mixer, red * GRID_STEP, green * GRID_STEP, blue * GRID_STEP);
		node->shift = minus(gamut_nearest(&mixer->gamut, color), color);
		node->known = true;
	}

	return node->shift;
}

/*
 * Interpolate along the edges from a cell's darkest node to its lightest, taking
 * first the channel that is furthest on. A gray thus meets only gray nodes.
 */
static struct vector into_gamut(struct mixer *mixer, const uint8_t *pixel)
{
	int red = pixel[0] % GRID_STEP, green = pixel[1] % GRID_STEP, blue = pixel[2] % GRID_STEP;
	int less = MIN(red, green), more = MAX(red, green), i;
	const int passed[] = {
		GRID_STEP, MAX(more, blue), clamp(blue, less, more), MIN(less, blue), 0
	};
	struct vector color = to_linear(mixer, pixel[0], pixel[1], pixel[2]);

	/* At each corner, the channels that are at least so far on have gone to their next node. */
#pragma GCC unroll 4
	for (i = 0; i < ARRAY_SIZE(passed) - 1; i++)
		add_share(&color, (passed[i] - passed[i + 1]) * (1.0f / GRID_STEP),
			  shift_at(mixer, pixel[0] / GRID_STEP + (red >= passed[i]),
				   pixel[1] / GRID_STEP + (green >= passed[i]),
				   pixel[2] / GRID_STEP + (blue >= passed[i])));

	return color;
}

/* Return: its place among the glass's inks. */
static int nearest_ink(const struct mixer *mixer, struct vector seen)
{
	float least = INFINITY;
	int best = 0, ink;

	for (ink = 0; ink < mixer->choices; ink++) {
		struct vector off = minus(seen, mixer->seen[ink]);
		float distance = dot(off, off);

		best = distance < least ? ink : best;
		least = distance < least ? distance : least;
	}

	return best;
}

/* Floyd and Steinberg's shares. Rows run in turns to the right and to the left. */
static void diffuse_row(struct mixer *mixer, struct picture *picture, int y,
			struct vector *errors, struct vector *below)
{
	int way = y % 2 ? -1 : 1, x, ink;
	struct vector wanted, error;

	for (x = way > 0 ? 0 : picture->width - 1; x >= 0 && x < picture->width; x += way) {
		uint8_t *pixel = picture_at(picture, x, y);

		if (glass_find_ink(mixer->glass, pixel_color(pixel, 3)) >= 0)
			continue;

		wanted = plus(as_seen(into_gamut(mixer, pixel)), errors[x]);
		ink = nearest_ink(mixer, wanted);
		pixel_set(pixel, 3, ink_nominal[mixer->glass->ink[ink]]);

		error = times(ERROR_KEPT / 16, minus(wanted, mixer->seen[ink]));
		add_share(&errors[x + way], 7, error);
		add_share(&below[x - way], 3, error);
		add_share(&below[x], 5, error);
		add_share(&below[x + way], 1, error);
	}
}

void picture_diffuse_inks(struct picture *picture, const struct glass *glass)
{
	struct mixer *mixer = allocate(1, sizeof(*mixer));
	int pitch = picture->width + 2, y;
	struct vector *rows = allocate(2 * pitch, sizeof(*rows));

	set_up(mixer, glass);

	/* A gray that is mixed from colors gets a tint on any glass but the measured one. */
	mixer->choices = has_color(picture) ? glass->inks : INK_WHITE + 1;

	for (y = 0; y < picture->height; y++) {
		struct vector *below = rows + (y + 1) % 2 * pitch;

		memset(below, 0, pitch * sizeof(*rows));
		diffuse_row(mixer, picture, y, rows + y % 2 * pitch + 1, below + 1);
	}
	free(rows);
	free(mixer);
}
