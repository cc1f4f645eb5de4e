// SPDX-License-Identifier: GPL-2.0-only
/* The way of a picture: turned, scaled, adjusted and dithered. */

#include <math.h>

#include "driver.h"
#include "picture.h"

/* Between neighbors, a photograph has mostly soft steps, and a drawing none or hard ones. */
#define SOFT_STEP	12
#define HARD_STEP	48
#define SOFT_PER_HARD	6
#define SAMPLED_ROWS	512

/* Below this zoom, small text is lost. */
#define MUCH_SMALLER	0.5

static int step_between(const uint8_t *a, const uint8_t *b, int channels)
{
	int step = 0;

	while (channels--)
		if (abs(a[channels] - b[channels]) > step)
			step = abs(a[channels] - b[channels]);

	return step;
}

/* Whether this is a screenshot, a dashboard or the like: flat areas with edges between them. */
static bool is_drawing(const struct picture *picture)
{
	long long all = 0, flat = 0, soft = 0, hard = 0;
	int channels = picture->channels, x, y;

	for (y = 1; y < picture->height; y += picture->height / SAMPLED_ROWS + 1) {
		for (x = 1; x < picture->width; x++, all++) {
			const uint8_t *pixel = picture_at(picture, x, y);
			int step = step_between(pixel, pixel - channels, channels) +
				   step_between(pixel, picture_at(picture, x, y - 1), channels);

			flat += !step;
			soft += step && step <= SOFT_STEP;
			hard += step >= HARD_STEP;
		}
	}

	return 2 * flat > all && soft < SOFT_PER_HARD * hard;
}

static void upright_size(const struct picture *picture, int *width, int *height)
{
	bool sideways = picture_is_sideways(picture);

	*width = picture->shrunk * (sideways ? picture->height : picture->width);
	*height = picture->shrunk * (sideways ? picture->width : picture->height);
}

/* Waveshare's library turns such a picture counterclockwise, so its users expect that. */
static int choose_turn(const struct picture *picture, const struct glass *glass)
{
	int width, height;

	upright_size(picture, &width, &height);

	return width != height && width == glass->height && height == glass->width ? 270 : 0;
}

static void tell_of_shrinking(const struct picture *picture, const struct glass *glass,
			      enum scale scale)
{
	double zoom, turned;
	int width, height;

	upright_size(picture, &width, &height);
	zoom = scale_zoom(scale, width, height, glass->width, glass->height);
	turned = scale_zoom(scale, height, width, glass->width, glass->height);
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

void picture_prepare(struct picture *picture, const struct glass *glass, const struct style *style)
{
	enum dither how = style->dither;

	if (how == DITHER_AUTO)
		how = is_drawing(picture) ? DITHER_TEXT : DITHER_DIFFUSION;

	picture_turn(picture, style->turn == TURN_AUTO ? choose_turn(picture, glass) : style->turn);
	tell_of_shrinking(picture, glass, style->scale);
	picture_scale(picture, glass->width, glass->height, style);
	adjust(picture, style);
	dither(picture, glass, how);
}
