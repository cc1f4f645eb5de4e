/* SPDX-License-Identifier: GPL-2.0-only */
/* A color panel's table of mixtures, which palette.c fills and color.c reads. */
#ifndef EPAPER_PALETTE_H
#define EPAPER_PALETTE_H

#include "picture.h"

/* Points of the grid along red, green and blue. An odd number puts orange on one. */
#define GRID		11
/* A channel's place on the grid is counted in this many parts of a step. */
#define GRID_PARTS	16

/**
 * struct epaper_palette - how to mix each color of a grid
 * @mixtures: with a threshold from 0 to 126, a pixel gets the ink of ink_of_rank()
 *            whose rank is the number of lanes that the threshold reaches. The
 *            lanes past the last boundary are never reached.
 * @solid: the one ink to write in that color with; white if it is too pale or too dark for any
 * @place: where each value of a channel lies on the grid
 */
struct epaper_palette {
	u64 mixtures[GRID * GRID * GRID];
	u8 solid[GRID * GRID * GRID];
	u8 place[256];
};

/* From dark to light, which spreads the lightness of a mixture most evenly. */
static inline unsigned int ink_of_rank(unsigned int rank)
{
	static const u8 inks[EPAPER_MAX_INKS] = {
		EPAPER_BLACK, EPAPER_BLUE, EPAPER_RED, EPAPER_GREEN, EPAPER_ORANGE, EPAPER_YELLOW,
		EPAPER_WHITE,
	};

	return inks[rank];
}

static inline unsigned int grid_point(unsigned int red, unsigned int green, unsigned int blue)
{
	return (red * GRID + green) * GRID + blue;
}

void epaper_palette_init(struct epaper_palette *palette, const struct epaper_inks *inks);

#endif
