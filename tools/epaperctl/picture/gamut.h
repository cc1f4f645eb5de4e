/* SPDX-License-Identifier: GPL-2.0-only */
/* The colors that some inks can mix. */
#ifndef EPAPERCTL_GAMUT_H
#define EPAPERCTL_GAMUT_H

#include "picture.h"

/* Every three of the inks, seen from both sides. */
#define MAX_FACES	(2 * INKS * (INKS - 1) * (INKS - 2) / 6)

#define __vector(bytes)	__attribute__((__vector_size__(bytes)))

/* Mostly linear red, green and blue. The fourth element only rounds the size up. */
typedef float vector __vector(4 * sizeof(float));

/* Dots mix in linear light, so the gamut is the convex hull of the inks there. */
struct gamut {
	int inks;
	vector ink[INKS];
	int faces;
	struct face {
		int corner[3];
		vector outward;
	} face[MAX_FACES];
};

static inline float dot(vector a, vector b)
{
	vector product = a * b;

	return product[0] + product[1] + product[2];
}

static inline float luminance(vector color)
{
	return dot(color, (vector) { 0.2126f, 0.7152f, 0.0722f });
}

/* Find the faces, once the inks are set. */
void gamut_build(struct gamut *gamut);
/* Return: the color within @gamut that looks most like @color. */
vector gamut_nearest(const struct gamut *gamut, vector color);

#endif
