// SPDX-License-Identifier: GPL-2.0-only
/*
 * Scaling, one axis after the other. Shrinking uses a Catmull-Rom filter widened
 * to the ratio, so every source pixel counts. Enlarging goes by covered area,
 * which keeps the edges of icons and QR codes hard.
 */

#include <math.h>

#include "picture.h"

#define FILTER_RADIUS	2

/* Target pixel @start + i is the sum of @taps weighted source pixels from @first[i] on. */
struct axis {
	int start, count;
	int taps;
	int *first;
	float *weights;
};

/* @distance is between the centers, and @ratio is a target pixel's size, in source pixels. */
static double weight(double distance, double ratio)
{
	double t = distance / ratio;

	if (ratio <= 1)
		return fmax(0, fmin(ratio, (1 + ratio) / 2 - distance));
	if (t < 1)
		return (1.5 * t - 2.5) * t * t + 1;

	return t < FILTER_RADIUS ? ((2.5 - 0.5 * t) * t - 4) * t + 2 : 0;
}

/* Stretch @source pixels by @zoom and center them on @target pixels. */
static void plan_axis(struct axis *axis, int source, int target, double zoom)
{
	double scaled = fmax(1, round(source * zoom)), ratio = source / scaled;
	double margin = trunc((target - scaled) / 2);
	double reach = ratio > 1 ? FILTER_RADIUS * ratio : 1;
	int i, tap;

	axis->start = fmax(margin, 0);
	axis->count = fmin(scaled, target);
	axis->taps = fmin(ceil(2 * reach), source);
	axis->first = allocate(axis->count, sizeof(*axis->first));
	axis->weights = allocate(axis->count, axis->taps * sizeof(*axis->weights));

	for (i = 0; i < axis->count; i++) {
		double center = (axis->start + i - margin + 0.5) * ratio - 0.5, sum = 0;
		int first = clamp(floor(center - reach) + 1, 0, source - axis->taps);
		float *weights = axis->weights + i * axis->taps;

		for (tap = 0; tap < axis->taps; tap++) {
			weights[tap] = weight(fabs(first + tap - center), ratio);
			sum += weights[tap];
		}
		for (tap = 0; tap < axis->taps; tap++)
			weights[tap] /= sum;
		axis->first[i] = first;
	}
}

static void free_axis(struct axis *axis)
{
	free(axis->first);
	free(axis->weights);
}

static void blend_rows(float *row, const struct picture *from, const struct axis *down, int y)
{
	int width = from->width * from->channels, tap, x;

	memset(row, 0, width * sizeof(*row));
	for (tap = 0; tap < down->taps; tap++) {
		const uint8_t *pixels = picture_row(from, down->first[y] + tap);
		float share = down->weights[y * down->taps + tap];

		for (x = 0; x < width; x++)
			row[x] += share * pixels[x];
	}
}

/* @to and @row point at one channel of their first pixels. */
static void blend_columns(uint8_t *to, const float *row, const struct axis *across, int channels)
{
	const float *weights = across->weights;
	int tap, x;

	for (x = 0; x < across->count; x++) {
		double sum = 0.5;

		for (tap = 0; tap < across->taps; tap++)
			sum += *weights++ * row[(across->first[x] + tap) * channels];
		to[(across->start + x) * channels] = clamp(sum, BLACK, WHITE);
	}
}

double scale_zoom(enum scale scale, int width, int height, int across, int down)
{
	double wide = (double)across / width, high = (double)down / height;

	if (scale == SCALE_CENTER)
		return 1;

	return scale == SCALE_FIT ? fmin(wide, high) : fmax(wide, high);
}

/* Return: a box that is covered, and stays so when @to is mirrored. */
static struct box resample(struct picture *to, const struct picture *from, double zoom)
{
	float *row = allocate(from->width, from->channels * sizeof(*row));
	struct axis across, down;
	int right, bottom;
	int y, i;

	plan_axis(&across, from->width, to->width, zoom);
	plan_axis(&down, from->height, to->height, zoom);
	for (y = 0; y < down.count; y++) {
		blend_rows(row, from, &down, y);
		for (i = 0; i < to->channels; i++)
			blend_columns(picture_row(to, down.start + y) + i, row + i, &across,
				      to->channels);
	}

	/* An odd pixel of background goes to the right and to the bottom. */
	right = across.start + across.count;
	bottom = down.start + down.count;
	free_axis(&across);
	free_axis(&down);
	free(row);

	return (struct box) { to->width - right, to->height - bottom, right, bottom };
}

/* Turning comes last, when a large picture has become small. */
struct box picture_scale(struct picture *picture, int width, int height, const struct style *style)
{
	bool sideways = picture_is_sideways(picture);
	int across = sideways ? height : width, down = sideways ? width : height;
	double zoom = scale_zoom(style->scale, picture->width, picture->height, across, down);
	struct box covered = picture_box(picture);
	struct picture scaled;

	if (picture->width != across || picture->height != down) {
		picture_create(&scaled, across, down, picture->channels, style->background);
		scaled.orientation = picture->orientation;
		covered = resample(&scaled, picture, zoom);
		picture_free(picture);
		*picture = scaled;
	}
	picture_make_upright(picture);

	if (sideways)
		return (struct box) { covered.top, covered.left, covered.bottom, covered.right };

	return covered;
}
