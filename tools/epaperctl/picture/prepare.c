// SPDX-License-Identifier: GPL-2.0-only
/* The way of a picture: turned, scaled, adjusted and dithered. */

#include <math.h>

#include "driver.h"
#include "picture.h"

/* Below this zoom, small text is lost. */
#define MUCH_SMALLER	0.5

/* What Waveshare's library takes for the two grays between black and white. */
#define WAVESHARE_DARK	0x80
#define WAVESHARE_LIGHT	0xc0

static void upright_size(const struct picture *picture, int *width, int *height)
{
	bool sideways = picture_is_sideways(picture);

	*width = sideways ? picture->file_height : picture->file_width;
	*height = sideways ? picture->file_width : picture->file_height;
}

/* Waveshare's library turns such a picture counterclockwise, so its users expect that. */
static int choose_turn(const struct picture *picture, const struct glass *glass)
{
	int width, height;

	upright_size(picture, &width, &height);

	return glass_is_crosswise(glass, width, height) ? 270 : 0;
}

static void tell_of_shrinking(const struct picture *picture, struct box room, enum scale scale)
{
	double zoom, turned;
	int width, height;

	upright_size(picture, &width, &height);
	zoom = scale_zoom(scale, width, height, box_width(room), box_height(room));
	turned = scale_zoom(scale, height, width, box_width(room), box_height(room));
	if (zoom < MUCH_SMALLER)
		note("the picture is scaled down from %dx%d to %.0fx%.0f%s", width, height,
		     fmax(1, width * zoom), fmax(1, height * zoom),
		     turned > zoom ? "; --rotate 90 or 270 would make it larger" : "");
}

/* Brightness bends the tones and leaves black and white, so that nothing is clipped. */
static void adjust(struct picture *picture, const struct style *style)
{
	uint8_t *value, *end = picture_row(picture, picture->height), tones[WHITE + 1];
	int i;

	for (i = BLACK; i <= WHITE; i++)
		tones[i] = round(WHITE * pow((double)i / WHITE, 1 / style->brightness));
	for (value = picture->pixels; style->brightness != 1 && value < end; value++)
		*value = tones[*value];

	if (picture->channels == 1 || style->saturation == 1)
		return;

	for (value = picture->pixels; value < end; value += 3) {
		int gray = luma(value[0], value[1], value[2]);

		for (i = 0; i < 3; i++)
			value[i] = clamp(gray + lround((value[i] - gray) * style->saturation),
					 BLACK, WHITE);
	}
}

static void dither_as_driver(struct picture *picture, const struct glass *glass,
			     enum driver_dither dither)
{
	struct driver_job job = {
		.width = picture->width,
		.height = picture->height,
		.channels = picture->channels,
		.pixels = picture->pixels,
		.dither = dither,
		.levels = glass->levels,
		.measured = glass->measured,
		.nominal = ink_nominal,
		.allocate = allocate,
	};
	int i;

	for (i = 0; i < glass->inks; i++)
		job.inks |= 1U << glass->ink[i];
	driver_dither(&job);
}

static void dither(struct picture *picture, const struct glass *glass, enum dither how)
{
	if (how == DITHER_TEXT)
		dither_as_driver(picture, glass, DRIVER_AUTO);
	else if (picture->channels == 1)
		picture_dither(picture, glass->levels, how);
	else if (how == DITHER_DIFFUSION)
		picture_diffuse_inks(picture, glass);
	else
		dither_as_driver(picture, glass, how == DITHER_NONE ? DRIVER_NONE : DRIVER_ORDERED);
}

/* A drawing gets the driver's crisp dither, and each photo on it is diffused by itself. */
static void dither_page(struct picture *picture, const struct glass *glass,
			const struct photos *photos, bool rings)
{
	struct picture *parts = allocate(photos->count + 1, sizeof(*parts));
	const struct box *boxes = photos->boxes;
	int i;

	for (i = 0; i < photos->count; i++) {
		picture_create(&parts[i], box_width(boxes[i]), box_height(boxes[i]),
			       picture->channels, BLACK);
		picture_copy(&parts[i], 0, 0, picture, boxes[i]);
		dither(&parts[i], glass, DITHER_DIFFUSION);
	}

	if (rings)
		picture_clear_ringing(picture);
	dither(picture, glass, DITHER_TEXT);
	for (i = 0; i < photos->count; i++) {
		picture_copy(picture, boxes[i].left, boxes[i].top, &parts[i],
			     picture_box(&parts[i]));
		picture_free(&parts[i]);
	}
	free(parts);
}

/* @content is the verdict from before the scaling, which softens a drawing's edges. */
static void dither_by_region(struct picture *picture, const struct glass *glass,
			     struct box covered, enum content content, bool rings)
{
	struct photos photos = { };

	if (content != CONTENT_PHOTO)
		photos = picture_find_photos(picture);
	if (content == CONTENT_UNSURE && photos.count)
		content = picture_judge(picture, covered, &photos);

	if (content == CONTENT_DRAWING)
		dither_page(picture, glass, &photos, rings);
	else
		dither(picture, glass, DITHER_DIFFUSION);
	free(photos.boxes);
}

/* A picture that was made for Waveshare's four grays means levels, and no mixtures. */
static void adopt_waveshares_grays(struct picture *picture, int levels)
{
	uint8_t *pixel, *end = picture_row(picture, picture->height);

	for (pixel = picture->pixels; pixel < end; pixel++)
		if (*pixel != BLACK && *pixel != WAVESHARE_DARK && *pixel != WAVESHARE_LIGHT &&
		    *pixel != WHITE)
			return;

	/* With four levels, both are nearest to the lighter gray. */
	for (pixel = picture->pixels; levels == 4 && pixel < end; pixel++)
		if (*pixel == WAVESHARE_DARK)
			*pixel = WHITE / 3;
	picture_dither(picture, levels, DITHER_NONE);
}

void picture_prepare(struct picture *picture, const struct glass *glass, const struct style *style)
{
	bool automatic = style->dither == DITHER_AUTO, rings = picture->rings;
	struct box room = style_room(style, glass), covered;
	enum content content = CONTENT_UNSURE;

	if (automatic)
		content = picture_judge(picture, picture_box(picture), NULL);
	if (automatic && picture->channels == 1 && glass->levels > 2)
		adopt_waveshares_grays(picture, glass->levels);

	picture_turn(picture, style->turn == TURN_AUTO ? choose_turn(picture, glass) : style->turn);
	tell_of_shrinking(picture, room, style->scale);
	covered = picture_scale(picture, box_width(room), box_height(room), style);
	picture_add_margin(picture, style);
	covered = (struct box) {
		room.left + covered.left, room.top + covered.top,
		room.left + covered.right, room.top + covered.bottom,
	};

	adjust(picture, style);
	if (automatic)
		dither_by_region(picture, glass, covered, content, rings);
	else
		dither(picture, glass, style->dither);
}
