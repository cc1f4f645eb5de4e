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
	struct vector lab;
	float cosine, sine, chroma;
};

/* The best mix so far, as a color and by the square of its difference from the target. */
struct match {
	struct vector color;
	float distance;
};

static void try_face(struct gamut *gamut, int a, int b, int c)
{
	const struct vector *ink = gamut->ink;
	struct vector outward = cross(minus(ink[b], ink[a]), minus(ink[c], ink[a]));
	int i;

	for (i = 0; i < gamut->inks; i++)
		if (dot(minus(ink[i], ink[a]), outward) > TINY)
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
static bool is_inside(const struct gamut *gamut, struct vector color)
{
	const struct face *face;

	for (face = gamut->face; face < gamut->face + gamut->faces; face++)
		if (dot(minus(color, gamut->ink[face->corner[0]]), face->outward) > TINY)
			return false;

	return gamut->inks > 3;
}

static float lab_curve(float value)
{
	return value > 0.008856f ? cbrtf(value) : 7.787f * value + 16.0f / 116;
}

static struct vector to_lab(struct vector color)
{
	float x = lab_curve(dot(color, vector(0.4339f, 0.3762f, 0.1899f)));
	float y = lab_curve(luminance(color));
	float z = lab_curve(dot(color, vector(0.0177f, 0.1095f, 0.8728f)));

	return vector(116 * y - 16, 500 * (x - y), 200 * (y - z));
}

/* In lightness, chroma and hue, weighted as CIE94 does: the eye forgives chroma most. */
static struct vector difference(const struct target *target, struct vector color)
{
	struct vector off = minus(to_lab(color), target->lab);
	float chroma = off.y * target->cosine + off.z * target->sine;
	float hue = off.z * target->cosine - off.y * target->sine;

	return vector(off.x, chroma / (1 + 0.045f * target->chroma),
		      hue / (1 + 0.015f * target->chroma));
}

static void consider(struct match *best, struct vector color, struct vector off)
{
	if (dot(off, off) < best->distance)
		*best = (struct match) { color, dot(off, off) };
}

/* @off has each ink's difference from the target. */
static void search_edge(struct match *best, const struct vector *ink, const struct vector *off,
			int a, int b)
{
	struct vector along = minus(off[b], off[a]);
	float share = fminf(fmaxf(-dot(off[a], along) / (dot(along, along) + TINY), 0), 1);

	consider(best, between(ink[a], ink[b], share), between(off[a], off[b], share));
}

/* The point with these shares of the second and the third corner, and the rest of the first. */
static struct vector on_face(const struct vector *points, const int *corner, float of_b, float of_c)
{
	struct vector point = times(1 - of_b - of_c, points[corner[0]]);

	add_share(&point, of_b, points[corner[1]]);
	add_share(&point, of_c, points[corner[2]]);

	return point;
}

static void search_face(struct match *best, const struct vector *ink, const struct vector *off,
			const int *corner)
{
	int a = corner[0], b = corner[1], c = corner[2];
	struct vector normal = cross(minus(off[b], off[a]), minus(off[c], off[a]));
	float area = dot(normal, normal) + TINY;
	float of_b = dot(cross(off[c], off[a]), normal) / area;
	float of_c = dot(cross(off[a], off[b]), normal) / area;

	if (of_b >= 0 && of_c >= 0 && of_b + of_c <= 1)
		consider(best, on_face(ink, corner, of_b, of_c), on_face(off, corner, of_b, of_c));
	search_edge(best, ink, off, a, b);
	search_edge(best, ink, off, b, c);
	search_edge(best, ink, off, c, a);
}

static struct vector search_near(const struct gamut *gamut, const struct target *target,
				 struct vector guess)
{
	struct vector here = difference(target, guess), off[INKS];
	struct match best = { guess, INFINITY };
	int i;

	for (i = 0; i < gamut->inks; i++) {
		struct vector step = difference(target, between(guess, gamut->ink[i], NEARBY));

		off[i] = between(here, step, 1 / NEARBY);
	}
	for (i = 0; i < gamut->faces; i++)
		search_face(&best, gamut->ink, off, gamut->face[i].corner);

	return best.color;
}

struct vector gamut_nearest(const struct gamut *gamut, struct vector color)
{
	struct target target;
	float hue;
	int round;

	if (is_inside(gamut, color))
		return color;

	target.lab = to_lab(color);
	target.chroma = hypotf(target.lab.y, target.lab.z);
	hue = atan2f(target.lab.z, target.lab.y);
	target.cosine = cosf(hue);
	target.sine = sinf(hue);

	/* Half steps keep the search from swinging between two faces. */
	color = search_near(gamut, &target, color);
	for (round = 1; round < ROUNDS; round++)
		color = between(color, search_near(gamut, &target, color), 0.5f);

	return color;
}
