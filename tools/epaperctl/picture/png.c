// SPDX-License-Identifier: GPL-2.0-only
/* PNG files, read a row at a time so that no copy of the file's own pixels is kept. */

#include <assert.h>
#include <png.h>

#include "picture.h"

struct png_reader {
	struct source *source;
	png_structp png;
	png_infop info;
	uint8_t *row;
	bool complete;	/* every pixel has been read */
};

static void on_error(png_structp png, png_const_charp message)
{
	const struct png_reader *reader = png_get_error_ptr(png);
	const struct source *source = reader->source;

	if (!feof(source->file))
		fail("%s: bad PNG file: %s", source->name, message);
	else if (!reader->complete)
		source_truncated(source);
	png_longjmp(png, 1);
}

/* libpng warns of color profiles and the like, which leave the pixels intact. */
static void on_warning(png_structp png, png_const_charp message)
{
	(void)png;
	(void)message;
}

/* Read the rows of one pass, which has every @dx-th pixel of every @dy-th row. */
static void read_pass(const struct png_reader *reader, struct picture *picture,
		      int left, int top, int dx, int dy)
{
	int channels = png_get_channels(reader->png, reader->info), y;

	for (y = top; y < picture->height && left < picture->width; y += dy) {
		png_read_row(reader->png, reader->row, NULL);
		source_put_row(reader->source, picture_at(picture, left, y), dx, reader->row,
			       howmany(picture->width - left, dx), channels);
	}
}

static void read_orientation(const struct png_reader *reader, struct picture *picture)
{
#ifdef PNG_READ_eXIf_SUPPORTED
	png_uint_32 size;
	png_bytep exif;

	if (png_get_eXIf_1(reader->png, reader->info, &size, &exif))
		picture->orientation = exif_orientation(exif, size);
#endif
}

static struct profile *open_profile(png_structp png, png_infop info)
{
	int type = png_get_color_type(png, info), compression;
	bool alpha = type & PNG_COLOR_MASK_ALPHA || png_get_valid(png, info, PNG_INFO_tRNS);
	png_uint_32 size;
	png_charp name;
	png_bytep icc;

	if (!png_get_iCCP(png, info, &name, &compression, &icc, &size))
		return NULL;

	return profile_open(icc, size,
			    (type & PNG_COLOR_MASK_COLOR ? SAMPLES_RGB : SAMPLES_GRAY) + alpha);
}

static int decode(struct png_reader *reader, struct picture *picture)
{
	png_structp png = reader->png;
	png_infop info = reader->info;
	png_uint_32 width, height;
	int pass;

	png_init_io(png, reader->source->file);
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	png_read_info(png, info);
	width = png_get_image_width(png, info);
	height = png_get_image_height(png, info);
	if (source_check_size(reader->source, width, height, 0))
		return -1;

	/* Without a profile, libpng is to follow gAMA, and take a file without that for sRGB. */
	reader->source->profile = open_profile(png, info);
	if (!reader->source->profile)
		png_set_alpha_mode(png, PNG_ALPHA_PNG, PNG_DEFAULT_sRGB);
	png_set_expand(png);
	png_set_scale_16(png);
	png_read_update_info(png, info);
	reader->row = allocate(1, png_get_rowbytes(png, info));
	picture_create(picture, width, height, reader->source->channels, BLACK);
	read_orientation(reader, picture);

	if (png_get_interlace_type(png, info) == PNG_INTERLACE_NONE)
		read_pass(reader, picture, 0, 0, 1, 1);
	else
		for (pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++)
			read_pass(reader, picture, PNG_PASS_START_COL(pass),
				  PNG_PASS_START_ROW(pass), PNG_PASS_COL_OFFSET(pass),
				  PNG_PASS_ROW_OFFSET(pass));

	/* EXIF data may also follow the pixels. */
	reader->complete = true;
	png_read_end(png, info);
	read_orientation(reader, picture);

	return 0;
}

/* A frame of its own, so that no variable of the caller is lost in the jump. */
static int try_decode(struct png_reader *reader, struct picture *picture)
{
	if (!setjmp(png_jmpbuf(reader->png)))
		return decode(reader, picture);
	if (!reader->complete || !feof(reader->source->file))
		return -1;

	source_warn_no_end(reader->source);

	return 0;
}

int read_png(struct source *source, struct picture *picture)
{
	struct png_reader reader = { .source = source };
	int err;

	reader.png = png_create_read_struct(PNG_LIBPNG_VER_STRING, &reader, on_error, on_warning);
	reader.info = png_create_info_struct(reader.png);
	err = reader.info ? try_decode(&reader, picture) : fail("cannot start libpng");
	png_destroy_read_struct(&reader.png, &reader.info, NULL);
	free(reader.row);

	return err;
}

/* Return: each pixel's place in @colors, which gets the few that a finished picture has. */
static uint8_t *index_colors(const struct picture *picture, uint8_t colors[INKS][3],
			     png_uint_32 *count)
{
	size_t size = (size_t)picture->width * picture->height, i;
	const uint8_t *pixel = picture->pixels;
	uint8_t *places = allocate(size, 1);

	for (i = 0; i < size; i++, pixel += 3) {
		unsigned int place = 0;

		while (place < *count && memcmp(colors[place], pixel, 3))
			place++;
		assert(place < INKS);
		if (place == *count)
			memcpy(colors[(*count)++], pixel, 3);
		places[i] = place;
	}

	return places;
}

/* As with epd_write(), an error of @file itself is left in it. */
int write_png(FILE *file, const struct picture *picture)
{
	png_image image = {
		.version = PNG_IMAGE_VERSION,
		.width = picture->width,
		.height = picture->height,
		.format = PNG_FORMAT_GRAY,
	};
	uint8_t colors[INKS][3], *places = NULL;
	int err = 0;

	/* With a palette, zlib has a sixth of the bytes to pack. */
	if (picture->channels == 3) {
		places = index_colors(picture, colors, &image.colormap_entries);
		image.format = PNG_FORMAT_RGB_COLORMAP;
		image.flags = PNG_IMAGE_FLAG_FAST;
	}

	if (!png_image_write_to_stdio(&image, file, 0, places ?: picture->pixels, 0, colors) &&
	    !ferror(file))
		err = fail("cannot make a PNG file: %s", image.message);
	free(places);

	return err;
}
