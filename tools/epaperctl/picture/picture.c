// SPDX-License-Identifier: GPL-2.0-only
/* Gray pictures in memory. */

#include "picture.h"

void picture_create(struct picture *picture, int width, int height, uint8_t gray)
{
	*picture = (struct picture) {
		.width = width,
		.height = height,
		.pixels = allocate(height, width),
		.orientation = UPRIGHT,
	};

	/* Fresh pages are black, and cost nothing until a decoder gets to them. */
	if (gray != BLACK)
		memset(picture->pixels, gray, (size_t)width * height);
}

void picture_free(struct picture *picture)
{
	free(picture->pixels);
	picture->pixels = NULL;
}

bool picture_has_gray(const struct picture *picture)
{
	const uint8_t *pixel, *end = picture_row(picture, picture->height);

	for (pixel = picture->pixels; pixel < end; pixel++)
		if (*pixel != BLACK && *pixel != WHITE)
			return true;

	return false;
}

void picture_make_upright(struct picture *picture)
{
	enum orientation how = picture->orientation;
	bool from_right = how == MIRROR || how == TURN_180 || how == TRANSVERSE || how == TURN_270;
	bool from_below = how == FLIP || how == TURN_180 || how == TRANSVERSE || how == TURN_90;
	bool sideways = picture_is_sideways(picture);
	struct picture upright;
	int x, y;

	if (how == UPRIGHT)
		return;

	picture_create(&upright, sideways ? picture->height : picture->width,
		       sideways ? picture->width : picture->height, BLACK);
	for (y = 0; y < picture->height; y++) {
		const uint8_t *row = picture_row(picture, from_below ? picture->height - 1 - y : y);

		for (x = 0; x < picture->width; x++) {
			uint8_t gray = row[from_right ? picture->width - 1 - x : x];

			if (sideways)
				picture_row(&upright, x)[y] = gray;
			else
				picture_row(&upright, y)[x] = gray;
		}
	}

	picture_free(picture);
	*picture = upright;
}
