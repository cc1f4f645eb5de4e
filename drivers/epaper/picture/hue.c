// SPDX-License-Identifier: GPL-2.0-only
/*
 * The color of a stroke. A thin one is a blend with its ground, and how much of one differs from
 * letter to letter. Only the way from the ground to it is the same for all. So its color is taken
 * to be where that way meets a gray, or else where it leaves the colors of RGB. Pure.
 */

#include "palette.h"
#include "window.h"

/* How far apart the channels are at most in a gray, and at least in a dark or a light color. */
#define GRAY_CHROMA	24
#define DARK_CHROMA	56
#define LIGHT_CHROMA	128

/* Go from @ground by @times 64ths of @step. Return: how far apart the channels are there. */
static int go(const int ground[3], const int step[3], int times, int rgb[3])
{
	int i;

	for (i = 0; i < 3; i++)
		rgb[i] = clamp_t(int, ground[i] + step[i] * times / 64, BLACK, WHITE);

	return max3(rgb[0], rgb[1], rgb[2]) - min3(rgb[0], rgb[1], rgb[2]);
}

/* Return: the ink for a @stroke on this @ground, or white if it has no hue that an ink has. */
unsigned int epaper_hue_ink(const struct epaper_palette *palette, const int ground[3],
			    const int stroke[3], bool lighter)
{
	int step[3], rgb[3], toward = 0, length = 0, point = 0, chroma, least, i;
	/* This stays only if a commit has just painted the stroke over. */
	int end = 64 * WHITE;

	for (i = 0; i < 3; i++) {
		step[i] = stroke[i] - ground[i];
		if (abs(step[i]) > FAINT_EDGE / 2)
			end = min(end, 64 * ((step[i] > 0) * WHITE - ground[i]) / step[i]);
	}

	/* The channels are closest to each other after toward / length steps. */
	for (i = 0; i < 3; i++) {
		int closing = step[i] - step[(i + 1) % 3];

		toward -= (ground[i] - ground[(i + 1) % 3]) * closing;
		length += closing * closing;
	}
	if (8 * toward > 7 * length &&
	    go(ground, step, min(64 * toward / length, end), rgb) < GRAY_CHROMA)
		return EPAPER_WHITE;

	chroma = go(ground, step, end, rgb);
	if (chroma < (lighter ? LIGHT_CHROMA : DARK_CHROMA))
		return EPAPER_WHITE;

	/* The same hue at its most vivid is on the palette's grid. */
	least = min3(rgb[0], rgb[1], rgb[2]);
	for (i = 0; i < 3; i++)
		point = point * GRID + ((rgb[i] - least) * (GRID - 1) + chroma / 2) / chroma;

	/* Where there is no green, yellow is nearest to it, but could hardly be read on white. */
	if (palette->solid[point] == EPAPER_YELLOW && !lighter && 2 * (rgb[0] - least) < chroma)
		return EPAPER_WHITE;

	return palette->solid[point];
}
