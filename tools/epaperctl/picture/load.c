// SPDX-License-Identifier: GPL-2.0-only
/* Reading a picture. Its content tells the kind, never its name. */

#include <unistd.h>

#include "picture.h"

#define MEGABYTE	(1024 * 1024)

/* For the program itself, the scaled picture and the panel's buffer. */
#define RESERVE		(48 * MEGABYTE)

/* What differs from the background by less than this is hardly seen on the glass. */
#define FAINT		24

/* A pipe cannot be rewound, so the bytes that told the format are served again from here. */
struct replay {
	FILE *file;
	uint8_t head[HEAD_BYTES];
	size_t size, used;
};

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

int source_truncated(const struct source *source)
{
	return fail("%s: the file is truncated", source->name);
}

void source_warn_no_end(const struct source *source)
{
	warn("%s: the file lacks its end marker, but every pixel is there", source->name);
}

void source_put(struct source *source, uint8_t *to, const uint8_t *from, int channels)
{
	unsigned int alpha = channels % 2 ? 255 : from[channels - 1];
	uint8_t under[3];
	int i;

	pixel_set(to, source->channels, pixel_color(from, channels < 3 ? 1 : 3));
	if (alpha == 255)
		return;

	source->transparent = true;
	pixel_set(under, source->channels, source->background);
	for (i = 0; i < source->channels; i++)
		to[i] = blend(to[i], under[i], alpha);
}

void source_put_all(struct source *source, struct picture *picture, const uint8_t *from,
		    int width, int height, size_t pitch, int channels)
{
	int x, y;

	picture_create(picture, width, height, source->channels, BLACK);
	for (y = 0; y < height; y++, from += pitch)
		for (x = 0; x < width; x++)
			source_put(source, picture_at(picture, x, y), from + x * channels,
				   channels);
}

static int read_epd(const struct source *source, struct picture *picture)
{
	struct epd_format format;
	const char *problem = epd_read_header(source->file, &format);

	if (!problem) {
		picture_create(picture, format.panel->width, format.panel->height, 1, BLACK);
		picture->made_for = format.panel;
		problem = epd_read_pixels(source->file, &format, picture->pixels);
	}

	return problem ? fail("%s: %s", source->name, problem) : 0;
}

static ssize_t read_again(void *cookie, char *to, size_t size)
{
	struct replay *replay = cookie;
	size_t left = replay->size - replay->used;

	if (!left) {
		size = fread(to, 1, size, replay->file);
		return ferror(replay->file) ? -1 : (ssize_t)size;
	}

	size = size < left ? size : left;
	memcpy(to, replay->head + replay->used, size);
	replay->used += size;

	return size;
}

static int read_any(struct source *source, FILE *file, struct picture *picture)
{
	struct replay replay = { .file = file };
	const struct format *format;
	int err;

	replay.size = fread(replay.head, 1, sizeof(replay.head), file);
	if (!replay.size)
		return fail("%s: %s", source->name,
			    ferror(file) ? strerror(errno) : "the file is empty");

	format = format_find(replay.head, replay.size);
	if (format && !format->read)
		return fail("%s: %s is not read here; '%s', from the package %s, makes a PNG of it",
			    source->name, format->name, format->converter, format->package);

	source->file = fopencookie(&replay, "rb", (cookie_io_functions_t) { .read = read_again });
	if (!source->file)
		return fail("%s: %m", source->name);

	err = format ? format->read(source, picture) : read_epd(source, picture);
	fclose(source->file);

	return err;
}

static bool is_blank(const struct picture *picture, uint32_t background)
{
	const uint8_t *pixel, *end = picture_row(picture, picture->height);
	uint8_t plain[3];
	int i;

	pixel_set(plain, picture->channels, background);
	for (pixel = picture->pixels; pixel < end; pixel += picture->channels)
		for (i = 0; i < picture->channels; i++)
			if (abs(pixel[i] - plain[i]) >= FAINT)
				return false;

	return true;
}

/*
 * For grays, half of the shrinking stays with the scaler, whose filter is better.
 * Color is three times the work, and its coarse dither hides the difference.
 */
static void allow_shrinking(struct source *source, const struct glass *glass, int turn)
{
	bool sideways = turn == 90 || turn == 270;

	if (source->channels == 1) {
		source->enough_width = 2 * (glass->width > glass->height ? glass->width :
									    glass->height);
		source->enough_height = source->enough_width;
	} else {
		source->enough_width = sideways ? glass->height : glass->width;
		source->enough_height = sideways ? glass->width : glass->height;
	}
}

int picture_load(struct picture *picture, const char *path, const struct glass *glass,
		 const struct style *style)
{
	bool piped = !strcmp(path, "-");
	FILE *file = piped ? stdin : fopen(path, "rb");
	struct source source = {
		.name = piped ? "standard input" : path,
		.channels = glass_channels(glass),
		.background = style->background,
	};
	int err;

	*picture = (struct picture) {};
	if (!file)
		return fail("%s: %m", path);
	if (piped && isatty(STDIN_FILENO))
		return fail("standard input is a terminal; name a file or pipe a picture in");

	if (style->scale != SCALE_CENTER)
		allow_shrinking(&source, glass, style->turn);

	err = read_any(&source, file, picture);
	if (err)
		picture_free(picture);
	else if (source.transparent && is_blank(picture, source.background))
		warn("%s is transparent, and blank on this background; choose another, as in %s",
		     source.name, source.background ? "--background black" : "--background white");
	if (!piped)
		fclose(file);

	return err;
}
