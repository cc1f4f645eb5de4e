// SPDX-License-Identifier: GPL-2.0-only
/* Reading a picture. Its content tells the kind, never its name. */

#include <unistd.h>

#include "picture.h"

#define PNG_FIRST_BYTE	0x89
#define JPEG_FIRST_BYTE	0xff

int source_check_size(const struct source *source, unsigned int width, unsigned int height)
{
	if ((uint64_t)width * height > MAX_MEGAPIXELS * 1000000ULL ||
	    width > MAX_SIDE || height > MAX_SIDE)
		return fail("%s: %ux%u is past the limit of %d megapixels and %d pixels a side",
			    source->name, width, height, MAX_MEGAPIXELS, MAX_SIDE);

	return 0;
}

static int read_epd(const struct source *source, struct picture *picture)
{
	struct epd_format format;
	const char *problem = epd_read_header(source->file, &format);

	if (!problem) {
		picture_create(picture, format.panel->width, format.panel->height, BLACK);
		picture->made_for = format.panel;
		problem = epd_read_pixels(source->file, &format, picture->pixels);
	}

	return problem ? fail("%s: %s", source->name, problem) : 0;
}

static int read_any(const struct source *source, struct picture *picture)
{
	int first = getc(source->file);

	if (first == EOF)
		return fail("%s: %s", source->name,
			    ferror(source->file) ? strerror(errno) : "the file is empty");

	ungetc(first, source->file);
	if (first == PNG_FIRST_BYTE)
		return read_png(source, picture);
	if (first == JPEG_FIRST_BYTE)
		return read_jpeg(source, picture);

	return read_epd(source, picture);
}

int picture_load(struct picture *picture, const char *path, int enough)
{
	bool piped = !strcmp(path, "-");
	const struct source source = {
		.file = piped ? stdin : fopen(path, "rb"),
		.name = piped ? "standard input" : path,
		.enough = enough,
	};
	int err;

	*picture = (struct picture) {};
	if (!source.file)
		return fail("%s: %m", path);
	if (piped && isatty(STDIN_FILENO))
		return fail("standard input is a terminal; name a file or pipe a picture in");

	err = read_any(&source, picture);
	if (err)
		picture_free(picture);
	if (!piped)
		fclose(source.file);

	return err;
}
