// SPDX-License-Identifier: GPL-2.0-only
/* PNG files, read a row at a time so that a pixel costs one byte whatever its kind. */

#include <png.h>

#include "picture.h"

struct png_reader {
	const struct source *source;
	png_structp png;
	png_infop info;
	uint8_t *row;
};

static void on_error(png_structp png, png_const_charp message)
{
	const struct source *source = png_get_error_ptr(png);

	if (feof(source->file))
		fail("%s: the file is truncated", source->name);
	else
		fail("%s: bad PNG file: %s", source->name, message);
	png_longjmp(png, 1);
}

/* libpng warns of color profiles and the like, which leave the pixels intact. */
static void on_warning(png_structp png, png_const_charp message)
{
	(void)png;
	(void)message;
}

/* Gray or RGB, and with an even number of @channels an alpha that lets white through. */
static uint8_t to_gray(const uint8_t *pixel, int channels)
{
	unsigned int gray = channels < 3 ? pixel[0] : luma(pixel[0], pixel[1], pixel[2]);

	if (channels % 2)
		return gray;

	return WHITE - ((WHITE - gray) * pixel[channels - 1] + 127) / 255;
}

/* Read the rows of one pass, which has every @dx-th pixel of every @dy-th row. */
static void read_pass(const struct png_reader *reader, struct picture *picture,
		      int left, int top, int dx, int dy)
{
	int channels = png_get_channels(reader->png, reader->info), x, y;

	for (y = top; y < picture->height && left < picture->width; y += dy) {
		uint8_t *to = picture_row(picture, y);
		const uint8_t *from = reader->row;

		png_read_row(reader->png, reader->row, NULL);
		for (x = left; x < picture->width; x += dx, from += channels)
			to[x] = to_gray(from, channels);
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
	if (source_check_size(reader->source, width, height))
		return -1;

	png_set_expand(png);
	png_set_scale_16(png);
	png_read_update_info(png, info);
	reader->row = allocate(1, png_get_rowbytes(png, info));
	picture_create(picture, width, height, BLACK);

	if (png_get_interlace_type(png, info) == PNG_INTERLACE_NONE)
		read_pass(reader, picture, 0, 0, 1, 1);
	else
		for (pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++)
			read_pass(reader, picture, PNG_PASS_START_COL(pass),
				  PNG_PASS_START_ROW(pass), PNG_PASS_COL_OFFSET(pass),
				  PNG_PASS_ROW_OFFSET(pass));

	png_read_end(png, info);
	read_orientation(reader, picture);

	return 0;
}

/* A frame of its own, so that no variable of the caller is lost in the jump. */
static int try_decode(struct png_reader *reader, struct picture *picture)
{
	if (setjmp(png_jmpbuf(reader->png)))
		return -1;

	return decode(reader, picture);
}

int read_png(const struct source *source, struct picture *picture)
{
	struct png_reader reader = { .source = source };
	int err;

	reader.png = png_create_read_struct(PNG_LIBPNG_VER_STRING, (void *)source, on_error,
					    on_warning);
	reader.info = png_create_info_struct(reader.png);
	err = reader.info ? try_decode(&reader, picture) : fail("cannot start libpng");
	png_destroy_read_struct(&reader.png, &reader.info, NULL);
	free(reader.row);

	return err;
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

	if (!png_image_write_to_stdio(&image, file, 0, picture->pixels, 0, NULL) && !ferror(file))
		return fail("cannot make a PNG file: %s", image.message);

	return 0;
}
