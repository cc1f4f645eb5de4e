// SPDX-License-Identifier: GPL-2.0-only
/* JPEG files. */

#include <setjmp.h>
#include <stdio.h>

#include <jpeglib.h>
#include <jerror.h>

#include "picture.h"

#define EXIF_MARKER	(JPEG_APP0 + 1)
#define EXIF_PREFIX	"Exif\0"
#define MAX_SHRINK	8

/* Encoders write about ten. Each is a pass over the picture, however few bytes it has. */
#define MAX_SCANS	200

struct jpeg_reader {
	struct jpeg_decompress_struct jpeg;
	struct jpeg_error_mgr errors;
	struct jpeg_progress_mgr progress;
	const struct source *source;
	jmp_buf escape;
};

static void on_error(j_common_ptr jpeg)
{
	struct jpeg_reader *reader = jpeg->client_data;
	char message[JMSG_LENGTH_MAX];

	jpeg->err->format_message(jpeg, message);
	if (jpeg->err->msg_code == JWRN_JPEG_EOF)
		fail("%s: the file is truncated", reader->source->name);
	else if (jpeg->err->msg_code == JERR_OUT_OF_MEMORY)
		fail("%s: out of memory", reader->source->name);
	else
		fail("%s: bad JPEG file: %s", reader->source->name, message);
	longjmp(reader->escape, 1);
}

/* After these warnings libjpeg would go on and make up the pixels that it lost. */
static void on_message(j_common_ptr jpeg, int level)
{
	struct jpeg_reader *reader = jpeg->client_data;
	int code = jpeg->err->msg_code;

	if (level < 0 && (code == JWRN_JPEG_EOF || code == JWRN_HIT_MARKER ||
			  code == JWRN_HUFF_BAD_CODE || code == JWRN_MUST_RESYNC))
		on_error(jpeg);

	/* Damage leaves such bytes, but so do some cameras. */
	if (level < 0 && code == JWRN_EXTRANEOUS_DATA && reader->jpeg.input_scan_number &&
	    !jpeg->err->num_warnings++)
		fail("%s: warning: stray bytes, so the picture may be damaged",
		     reader->source->name);
}

static void on_progress(j_common_ptr jpeg)
{
	struct jpeg_reader *reader = jpeg->client_data;

	if (reader->jpeg.input_scan_number > MAX_SCANS) {
		fail("%s: bad JPEG file: more than %d scans", reader->source->name, MAX_SCANS);
		longjmp(reader->escape, 1);
	}
}

static enum orientation find_orientation(const struct jpeg_decompress_struct *jpeg)
{
	const struct jpeg_marker_struct *marker;
	size_t skip = sizeof(EXIF_PREFIX);

	for (marker = jpeg->marker_list; marker; marker = marker->next)
		if (marker->data_length >= skip && !memcmp(marker->data, EXIF_PREFIX, skip))
			return exif_orientation(marker->data + skip, marker->data_length - skip);

	return UPRIGHT;
}

/* Adobe's programs store the light that an ink leaves, and others the ink. */
static void cmyk_to_gray(uint8_t *to, const uint8_t *from, int width, bool adobe)
{
	uint8_t flip = adobe ? 0 : 0xff;

	for (; width--; from += 4)
		*to++ = (luma(from[0] ^ flip, from[1] ^ flip, from[2] ^ flip) * (from[3] ^ flip) +
			 127) / 255;
}

/* Shrinking while decoding saves most of the time and memory that a photograph takes. */
static unsigned int shrink_factor(const struct jpeg_decompress_struct *jpeg, unsigned int enough)
{
	unsigned int side = jpeg->image_width < jpeg->image_height ? jpeg->image_width :
								     jpeg->image_height;
	unsigned int factor = 1;

	/* Half of the work stays with the scaler, whose filter is better. */
	while (enough && factor < MAX_SHRINK && side / (2 * factor) >= 2 * enough)
		factor *= 2;

	return factor;
}

static int decode(struct jpeg_reader *reader, struct picture *picture)
{
	struct jpeg_decompress_struct *jpeg = &reader->jpeg;
	JSAMPARRAY row;
	bool cmyk;
	int y;

	jpeg_create_decompress(jpeg);
	jpeg->progress = &reader->progress;
	jpeg_stdio_src(jpeg, reader->source->file);
	jpeg_save_markers(jpeg, EXIF_MARKER, 0xffff);
	jpeg_read_header(jpeg, TRUE);
	if (source_check_size(reader->source, jpeg->image_width, jpeg->image_height))
		return -1;

	cmyk = jpeg->out_color_space == JCS_CMYK;
	if (!cmyk)
		jpeg->out_color_space = JCS_GRAYSCALE;
	jpeg->scale_num = 1;
	jpeg->scale_denom = shrink_factor(jpeg, reader->source->enough);
	jpeg_start_decompress(jpeg);

	picture_create(picture, jpeg->output_width, jpeg->output_height, BLACK);
	picture->orientation = find_orientation(jpeg);
	row = jpeg->mem->alloc_sarray((j_common_ptr)jpeg, JPOOL_IMAGE,
				      picture->width * jpeg->output_components, 1);
	for (y = 0; y < picture->height; y++) {
		jpeg_read_scanlines(jpeg, row, 1);
		if (cmyk)
			cmyk_to_gray(picture_row(picture, y), *row, picture->width,
				     jpeg->saw_Adobe_marker);
		else
			memcpy(picture_row(picture, y), *row, picture->width);
	}
	jpeg_finish_decompress(jpeg);

	return 0;
}

/* A frame of its own, so that no variable of the caller is lost in the jump. */
static int try_decode(struct jpeg_reader *reader, struct picture *picture)
{
	if (setjmp(reader->escape))
		return -1;

	return decode(reader, picture);
}

int read_jpeg(const struct source *source, struct picture *picture)
{
	struct jpeg_reader reader = { .source = source, .progress.progress_monitor = on_progress };
	int err;

	reader.jpeg.client_data = &reader;
	reader.jpeg.err = jpeg_std_error(&reader.errors);
	reader.errors.error_exit = on_error;
	reader.errors.emit_message = on_message;
	err = try_decode(&reader, picture);
	jpeg_destroy_decompress(&reader.jpeg);

	return err;
}
