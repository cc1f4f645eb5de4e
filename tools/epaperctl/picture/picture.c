// SPDX-License-Identifier: GPL-2.0-only
/* Pictures in memory. */

#include "picture.h"

void picture_create(struct picture *picture, int width, int height, int channels, uint32_t color)
{
	int x, y;

	*picture = (struct picture) {
		.width = width,
		.height = height,
		.channels = channels,
		.pixels = allocate(height, (size_t)width * channels),
		.orientation = UPRIGHT,
		.file_width = width,
		.file_height = height,
	};

	/* Fresh pages are black, and cost nothing until a decoder gets to them. */
	if (color == BLACK)
		return;

	for (x = 0; x < width; x++)
		pixel_set(picture_at(picture, x, 0), channels, color);
	for (y = 1; y < height; y++)
		memcpy(picture_row(picture, y), picture->pixels, (size_t)width * channels);
}

void picture_free(struct picture *picture)
{
	free(picture->pixels);
	picture->pixels = NULL;
}

void picture_copy(struct picture *to, int x, int y, const struct picture *from, struct box box)
{
	int row;

	for (row = 0; row < box_height(box); row++)
		memcpy(picture_at(to, x, y + row), picture_at(from, box.left, box.top + row),
		       (size_t)box_width(box) * to->channels);
}

bool picture_has_gray(const struct picture *picture)
{
	const uint8_t *pixel, *end = picture_row(picture, picture->height);

	for (pixel = picture->pixels; pixel < end; pixel++)
		if (*pixel != BLACK && *pixel != WHITE)
			return true;

	return false;
}

void picture_turn(struct picture *picture, int degrees)
{
	static const enum orientation turned[] = {
		[UPRIGHT] = TURN_90, [TURN_90] = TURN_180, [TURN_180] = TURN_270,
		[TURN_270] = UPRIGHT, [MIRROR] = TRANSVERSE, [TRANSVERSE] = FLIP,
		[FLIP] = TRANSPOSE, [TRANSPOSE] = MIRROR,
	};

	for (; degrees > 0; degrees -= 90)
		picture->orientation = turned[picture->orientation];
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
		       sideways ? picture->width : picture->height, picture->channels, BLACK);
	for (y = 0; y < picture->height; y++) {
		int row = from_below ? picture->height - 1 - y : y;

		for (x = 0; x < picture->width; x++) {
			int column = from_right ? picture->width - 1 - x : x;

			memcpy(sideways ? picture_at(&upright, y, x) : picture_at(&upright, x, y),
			       picture_at(picture, column, row), picture->channels);
		}
	}

	picture_free(picture);
	*picture = upright;
}
