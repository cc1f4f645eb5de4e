// SPDX-License-Identifier: GPL-2.0-only
/*
 * Moving a color into the gamut. Diffusion alone cannot do that: the error of a
 * color that no mix reaches grows without end and smears over its neighbors.
 */

#include <math.h>

#include "gamut.h"

#define TINY		0.000001f

/* CIELAB is not linear, so the search takes it for linear nearby, and repeats that. */
#define ROUNDS		4
#define NEARBY		0.01f

/* A color to be matched, with the direction and the size of its chroma in CIELAB. */
struct target {
	vector lab;
	float cosine, sine, chroma;
};

/* The best mix so far, as a color and by the square of its difference from the target. */
struct match {
	vector color;
	float distance;
};

static vector cross(vector a, vector b)
{
	return (vector) { a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2],
			  a[0] * b[1] - a[1] * b[0] };
}

static void try_face(struct gamut *gamut, int a, int b, int c)
{
	const vector *ink = gamut->ink;
	vector outward = cross(ink[b] - ink[a], ink[c] - ink[a]);
	int i;

	for (i = 0; i < gamut->inks; i++)
		if (dot(ink[i] - ink[a], outward) > TINY)
			return;

	gamut->face[gamut->faces++] = (struct face) { { a, b, c }, outward };
}

void gamut_build(struct gamut *gamut)
{
	int a, b, c;

	gamut->faces = 0;
	for (a = 0; a < gamut->inks; a++)
		for (b = a + 1; b < gamut->inks; b++)
			for (c = a + 1; c < gamut->inks; c++)
				if (c != b)
					try_face(gamut, a, b, c);
}

/* The gamut of three inks is flat. Its plane reaches beyond it, so nothing counts as inside. */
static bool is_inside(const struct gamut *gamut, vector color)
{
	const struct face *face;

	for (face = gamut->face; face < gamut->face + gamut->faces; face++)
		if (dot(color - gamut->ink[face->corner[0]], face->outward) > TINY)
			return false;

	return gamut->inks > 3;
}

static float lab_curve(float value)
{
	return value > 0.008856f ? cbrtf(value) : 7.787f * value + 16.0f / 116;
}

static vector to_lab(vector color)
{
	float x = lab_curve(dot(color, (vector) { 0.4339f, 0.3762f, 0.1899f }));
	float y = lab_curve(luminance(color));
	float z = lab_curve(dot(color, (vector) { 0.0177f, 0.1095f, 0.8728f }));

	return (vector) { 116 * y - 16, 500 * (x - y), 200 * (y - z) };
}

/* In lightness, chroma and hue, weighted as CIE94 does: the eye forgives chroma most. */
static vector difference(const struct target *target, vector color)
{
	vector off = to_lab(color) - target->lab;

	return (vector) {
		off[0],
		(off[1] * target->cosine + off[2] * target->sine) / (1 + 0.045f * target->chroma),
		(off[2] * target->cosine - off[1] * target->sine) / (1 + 0.015f * target->chroma),
	};
}

static void consider(struct match *best, vector color, vector off)
{
	if (dot(off, off) < best->distance)
		*best = (struct match) { color, dot(off, off) };
}

/* @off has each ink's difference from the target. */
static void search_edge(struct match *best, const vector *ink, const vector *off, int a, int b)
{
	vector along = off[b] - off[a];
	float share = fminf(fmaxf(-dot(off[a], along) / (dot(along, along) + TINY), 0), 1);

	consider(best, ink[a] + share * (ink[b] - ink[a]), off[a] + share * along);
}

static void search_face(struct match *best, const vector *ink, const vector *off, const int *corner)
{
	int a = corner[0], b = corner[1], c = corner[2];
	vector normal = cross(off[b] - off[a], off[c] - off[a]);
	float area = dot(normal, normal) + TINY;
	float of_b = dot(cross(off[c], off[a]), normal) / area;
	float of_c = dot(cross(off[a], off[b]), normal) / area, of_a = 1 - of_b - of_c;

	if (of_a >= 0 && of_b >= 0 && of_c >= 0)
		consider(best, of_a * ink[a] + of_b * ink[b] + of_c * ink[c],
			 of_a * off[a] + of_b * off[b] + of_c * off[c]);
	search_edge(best, ink, off, a, b);
	search_edge(best, ink, off, b, c);
	search_edge(best, ink, off, c, a);
}

static vector search_near(const struct gamut *gamut, const struct target *target, vector guess)
{
	vector here = difference(target, guess), off[INKS];
	struct match best = { guess, INFINITY };
	int i;

	for (i = 0; i < gamut->inks; i++) {
		vector step = difference(target, guess + NEARBY * (gamut->ink[i] - guess));

		off[i] = here + (step - here) / NEARBY;
	}
	for (i = 0; i < gamut->faces; i++)
		search_face(&best, gamut->ink, off, gamut->face[i].corner);

	return best.color;
}

vector gamut_nearest(const struct gamut *gamut, vector color)
{
	struct target target;
	float hue;
	int round;

	if (is_inside(gamut, color))
		return color;

	target.lab = to_lab(color);
	target.chroma = hypotf(target.lab[1], target.lab[2]);
	hue = atan2f(target.lab[2], target.lab[1]);
	target.cosine = cosf(hue);
	target.sine = sinf(hue);

	/* Half steps keep the search from swinging between two faces. */
	color = search_near(gamut, &target, color);
	for (round = 1; round < ROUNDS; round++)
		color = (color + search_near(gamut, &target, color)) / 2;

	return color;
}
