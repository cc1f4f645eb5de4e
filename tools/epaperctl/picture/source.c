// SPDX-License-Identifier: GPL-2.0-only
/* What the readers of all formats share: the limits, and the way of a pixel into a picture. */

#include "picture.h"

#define MEGABYTE	(1024 * 1024)

/* For the program itself, the scaled picture and the panel's buffer. */
#define RESERVE		(48 * MEGABYTE)

int source_check_limit(const struct source *source, unsigned int width, unsigned int height)
{
	if ((uint64_t)width * height > MAX_MEGAPIXELS * 1000000ULL ||
	    width > MAX_SIDE || height > MAX_SIDE)
		return fail("%s: %ux%u is past the limit of %d megapixels and %d pixels a side",
			    source->name, width, height, MAX_MEGAPIXELS, MAX_SIDE);

	return 0;
}

int source_check_size(const struct source *source, unsigned int width, unsigned int height,
		      uint64_t decoder_bytes)
{
	unsigned long long needed, available = memory_available();

	if (source_check_limit(source, width, height))
		return -1;

	needed = (uint64_t)width * height * source->channels + decoder_bytes;
	if (needed > RESERVE / 4 && needed + RESERVE > available)
		return fail("%s: it needs %llu MB of memory, and the limit here is %llu MB; %s",
			    source->name, (needed + RESERVE) / MEGABYTE, available / MEGABYTE,
			    "make it smaller, or a JPEG that is not progressive");

	return 0;
}

uint8_t *source_read_all(const struct source *source, size_t *size)
{
	size_t limit = MIN(memory_available(), SIZE_MAX) / 2;
	uint8_t *bytes = read_all(source->file, source->name, limit, size);

	if (!bytes || *size <= limit)
		return bytes;

	fail("%s: the file is too large for the memory here", source->name);
	free(bytes);

	return NULL;
}

/*
 * For grays, half of the shrinking stays with the scaler, whose filter is better.
 * Color is three times the work, and its coarse dither hides the difference.
 */
bool source_is_enough(const struct source *source, int width, int height)
{
	if (!source->room_width || source->style->scale == SCALE_CENTER)
		return false;
	if (source->channels == 1)
		return MIN(width, height) >= 2 * MAX(source->room_width, source->room_height);

	return width >= source->room_width && height >= source->room_height;
}

double source_zoom(const struct source *source, int width, int height)
{
	if (!source->room_width)
		return 1;

	/* At any other size, such a picture would no longer be turned. */
	if (source->style->turn == TURN_AUTO && glass_is_crosswise(source->glass, width, height))
		return 1;

	return scale_zoom(source->style->scale, width, height, source->room_width,
			  source->room_height);
}

int source_truncated(const struct source *source)
{
	return fail("%s: the file is truncated", source->name);
}

void source_warn_no_end(const struct source *source)
{
	warn("%s: the file lacks its end marker, but every pixel is there", source->name);
}

static void put_pixel(struct source *source, uint8_t *to, const uint8_t *from, int channels)
{
	unsigned int alpha = channels % 2 ? 255 : from[channels - 1];
	uint8_t under[3];
	int i;

	pixel_set(to, source->channels, pixel_color(from, channels < 3 ? 1 : 3));
	if (alpha == 255)
		return;

	source->transparent = true;
	pixel_set(under, source->channels, source->style->background);
	for (i = 0; i < source->channels; i++)
		to[i] = blend(to[i], under[i], alpha);
}

void source_put_row(struct source *source, uint8_t *to, int stride, uint8_t *from, int count,
		    int channels)
{
	int i;

	profile_apply(source->profile, from, count);
	if (stride == 1 && channels == source->channels) {
		memcpy(to, from, (size_t)count * channels);
		return;
	}

	for (i = 0; i < count; i++)
		put_pixel(source, to + i * stride * source->channels, from + i * channels,
			  channels);
}

void source_put_all(struct source *source, struct picture *picture, uint8_t *from,
		    int width, int height, size_t pitch, int channels)
{
	int y;

	picture_create(picture, width, height, source->channels, BLACK);
	for (y = 0; y < height; y++, from += pitch)
		source_put_row(source, picture_row(picture, y), 1, from, width, channels);
}
