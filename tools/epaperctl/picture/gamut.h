/* SPDX-License-Identifier: GPL-2.0-only */
/* The colors that some inks can mix. */
#ifndef EPAPERCTL_GAMUT_H
#define EPAPERCTL_GAMUT_H

#include "picture.h"
#include "vector.h"

/* Every three of the inks, seen from both sides. */
#define MAX_FACES	(2 * INKS * (INKS - 1) * (INKS - 2) / 6)

/* Dots mix in linear light, so the gamut is the convex hull of the inks there. */
struct gamut {
	int inks;
	struct vector ink[INKS];
	int faces;
	struct face {
		int corner[3];
		struct vector outward;
	} face[MAX_FACES];
};

static inline float luminance(struct vector color)
{
	return dot(color, vector(0.2126f, 0.7152f, 0.0722f));
}

/* Find the faces, once the inks are set. */
void gamut_build(struct gamut *gamut);
/* Return: the color within @gamut that looks most like @color. */
struct vector gamut_nearest(const struct gamut *gamut, struct vector color);

#endif
