// SPDX-License-Identifier: GPL-2.0-only
/* Reading a picture. Its content tells the kind, never its name. */

#include <unistd.h>

#include "picture.h"

/* What differs from the background by less than this is hardly seen on the glass. */
#define FAINT		24

/* A pipe cannot be rewound, so the bytes that told the format are served again from here. */
struct replay {
	FILE *file;
	uint8_t head[HEAD_BYTES];
	size_t size, used;
};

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

	source->format = format ? format->name : NULL;
	err = format ? format->read(source, picture) : read_epd(source, picture);
	profile_close(source->profile);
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

int picture_load(struct picture *picture, const char *path, const struct glass *glass,
		 const struct style *style)
{
	bool piped = !strcmp(path, "-");
	bool sideways = style->turn == 90 || style->turn == 270;
	struct box room = glass->width ? style_room(style, glass) : (struct box) { };
	struct source source = {
		.name = piped ? "standard input" : path,
		.channels = glass_channels(glass),
		.style = style,
		.glass = glass,
		.room_width = sideways ? box_height(room) : box_width(room),
		.room_height = sideways ? box_width(room) : box_height(room),
	};
	FILE *file;
	int err;

	*picture = (struct picture) {};
	file = piped ? stdin : fopen(path, "rb");
	if (!file)
		return fail("%s: %m", path);
	if (piped && isatty(STDIN_FILENO))
		return fail("standard input is a terminal; name a file or pipe a picture in");

	err = read_any(&source, file, picture);
	if (err)
		picture_free(picture);
	else if (source.transparent && is_blank(picture, style->background))
		warn("%s is transparent, and blank on this background; choose another, as in %s",
		     source.name, style->background ? "--background black" : "--background white");
	if (!piped)
		fclose(file);

	return err;
}
