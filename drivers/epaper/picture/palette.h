/* SPDX-License-Identifier: GPL-2.0-only */
/* A color panel's table of mixtures, which palette.c fills and color.c reads. */
#ifndef EPAPER_PALETTE_H
#define EPAPER_PALETTE_H

#include <linux/math.h>

#include "picture.h"

/* Points of the grid along red, green and blue. An odd number puts orange on one. */
#define GRID		11
/* A channel's place on the grid is counted in this many parts of a step. */
#define GRID_PARTS	16

/* What green_index() can give, since a torn read of the canvas can bring any three values. */
#define GREEN_SHIFT	7
#define GREEN_BIAS	((EPAPER_WEIGHT_RED + EPAPER_WEIGHT_BLUE) * 256)
#define GREEN_INDICES	((256 * 256 + GREEN_BIAS) >> GREEN_SHIFT)

/* The canvas keeps no green. This is what a pixel's brightness leaves for it. */
static inline unsigned int green_index(unsigned int gray, unsigned int red, unsigned int blue)
{
	int of_red = EPAPER_WEIGHT_RED, of_blue = EPAPER_WEIGHT_BLUE;

	/* If it knew the constants, GCC would turn each multiplication into three steps. */
	OPTIMIZER_HIDE_VAR(of_red);
	OPTIMIZER_HIDE_VAR(of_blue);

	return (GREEN_BIAS + 256 * gray - of_red * red - of_blue * blue) >> GREEN_SHIFT;
}

/* The least green that gives a pixel's brightness: exact for a gray, else at most 1 too low. */
static inline int green_at(int index)
{
	int weighted = (index << GREEN_SHIFT) - GREEN_BIAS;

	return clamp_t(int, DIV_ROUND_UP(max(weighted, 0), EPAPER_WEIGHT_GREEN), 0, 255);
}

/**
 * struct epaper_palette - how to mix each color of a grid
 * @place: where each value of red or blue lies on the grid
 * @green_place: the same for each green_index()
 * @nominal: for each brightness, the ink whose nominal color has it, with the flags below
 * @solid: for each point, by red, then green, then blue: the one ink to write in
 *         that color with; white if it is too pale or too dark for any
 * @mixtures: likewise. With a threshold from 0 to 126, a pixel gets the ink of
 *            ink_of_rank() whose rank is the number of lanes that the threshold
 *            reaches. The lanes past the last boundary are never reached.
 */
struct epaper_palette {
	u8 place[256];
	u8 green_place[GREEN_INDICES];
	u8 nominal[256];
	u8 solid[GRID * GRID * GRID];
	u64 mixtures[GRID * GRID * GRID];
};

#define NOMINAL_INK	0x07
#define NOMINAL_BLUE	0x20	/* that color has full blue, else none */
#define NOMINAL_RED	0x40	/* likewise */
#define NOMINAL_EXISTS	0x80

/* From dark to light, which spreads the lightness of a mixture most evenly. */
static inline unsigned int ink_of_rank(unsigned int rank)
{
	static const u8 inks[EPAPER_MAX_INKS] = {
		EPAPER_BLACK, EPAPER_BLUE, EPAPER_RED, EPAPER_GREEN, EPAPER_ORANGE, EPAPER_YELLOW,
		EPAPER_WHITE,
	};

	return inks[rank];
}

void epaper_palette_init(struct epaper_palette *palette, const struct epaper_inks *inks);
unsigned int epaper_hue_ink(const struct epaper_palette *palette, const int ground[3],
			    const int stroke[3], bool lighter);

#endif
