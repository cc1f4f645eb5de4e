// SPDX-License-Identifier: GPL-2.0-only
/* JPEG files. */

#include <setjmp.h>
#include <stdio.h>

#include <jpeglib.h>
#include <jerror.h>

#include "picture.h"

#define EXIF_MARKER	(JPEG_APP0 + 1)
#define ICC_MARKER	(JPEG_APP0 + 2)
#define EXIF_PREFIX	"Exif\0"
#define MAX_SHRINK	8

/* Encoders write about ten. Each is a pass over the picture, however few bytes it has. */
#define MAX_SCANS	200

struct jpeg_reader {
	struct jpeg_decompress_struct jpeg;
	struct jpeg_error_mgr errors;
	struct jpeg_progress_mgr progress;
	struct source *source;
	bool ended;	/* the file ran out, and libjpeg made up its end marker */
	jmp_buf escape;
};

static void on_error(j_common_ptr jpeg)
{
	struct jpeg_reader *reader = jpeg->client_data;
	char message[JMSG_LENGTH_MAX];

	jpeg->err->format_message(jpeg, message);
	if (reader->ended)
		source_truncated(reader->source);
	else if (jpeg->err->msg_code == JERR_OUT_OF_MEMORY)
		fail("%s: out of memory", reader->source->name);
	else
		fail("%s: bad JPEG file: %s", reader->source->name, message);
	longjmp(reader->escape, 1);
}

static void on_message(j_common_ptr jpeg, int level)
{
	struct jpeg_reader *reader = jpeg->client_data;
	int code = jpeg->err->msg_code;

	if (level >= 0)
		return;
	if (code == JWRN_JPEG_EOF)
		reader->ended = true;

	/* After these warnings libjpeg would go on and make up the pixels that it lost. */
	if (code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE || code == JWRN_MUST_RESYNC)
		on_error(jpeg);

	/* Damage leaves such bytes, but so do some cameras. */
	if (code == JWRN_EXTRANEOUS_DATA && reader->jpeg.input_scan_number && !reader->ended &&
	    !jpeg->err->num_warnings++)
		warn("%s: stray bytes, so the picture may be damaged", reader->source->name);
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
static void put_cmyk(struct source *source, uint8_t *to, const uint8_t *from, int width, bool adobe)
{
	uint8_t flip = adobe ? 0 : 0xff;
	int i;

	for (; width--; from += 4, to += source->channels) {
		const uint8_t rgb[] = { from[0] ^ flip, from[1] ^ flip, from[2] ^ flip };

		pixel_set(to, source->channels, pixel_color(rgb, 3));
		for (i = 0; i < source->channels; i++)
			to[i] = blend(to[i], BLACK, from[3] ^ flip);
	}
}

/* Shrinking while decoding saves most of the time and memory that a photograph takes. */
static int shrink_factor(const struct jpeg_reader *reader, bool sideways)
{
	int width = sideways ? reader->jpeg.image_height : reader->jpeg.image_width;
	int height = sideways ? reader->jpeg.image_width : reader->jpeg.image_height;
	int factor = 1;

	while (factor < MAX_SHRINK &&
	       source_is_enough(reader->source, width / (2 * factor), height / (2 * factor)))
		factor *= 2;

	return factor;
}

/* For a file with several scans, libjpeg keeps every coefficient, however small the result. */
static uint64_t coefficient_bytes(struct jpeg_decompress_struct *jpeg)
{
	uint64_t blocks = 0;
	int i;

	for (i = 0; jpeg_has_multiple_scans(jpeg) && i < jpeg->num_components; i++)
		blocks += (uint64_t)jpeg->comp_info[i].width_in_blocks *
			  jpeg->comp_info[i].height_in_blocks;

	return blocks * sizeof(JBLOCK);
}

/* A file that ends between two scans draws no warning, nor does arithmetic coding anywhere. */
static bool has_every_scan(const struct jpeg_decompress_struct *jpeg)
{
	int component, i;

	for (component = 0; component < jpeg->num_components; component++) {
		if (!jpeg->comp_info[component].quant_table)
			return false;
		for (i = 0; jpeg->coef_bits && i < DCTSIZE2; i++)
			if (jpeg->coef_bits[component][i])
				return false;
	}

	return !jpeg->arith_code;
}

static struct profile *open_profile(struct jpeg_decompress_struct *jpeg)
{
	enum samples samples = jpeg->num_components == 1 ? SAMPLES_GRAY : SAMPLES_RGB;
	struct profile *profile;
	unsigned int size;
	JOCTET *icc;

	if (!jpeg_read_icc_profile(jpeg, &icc, &size))
		return NULL;

	if (jpeg->out_color_space == JCS_CMYK)
		samples = jpeg->saw_Adobe_marker ? SAMPLES_ADOBE_CMYK : SAMPLES_CMYK;
	profile = profile_open(icc, size, samples);
	free(icc);

	return profile;
}

static void put_by_profile(struct source *source, uint8_t *to, uint8_t *from, int width, int bytes)
{
	profile_apply(source->profile, from, width);
	for (; width--; from += bytes, to += source->channels)
		pixel_set(to, source->channels, pixel_color(from, bytes == 1 ? 1 : 3));
}

static void read_rows(struct jpeg_reader *reader, struct picture *picture)
{
	struct jpeg_decompress_struct *jpeg = &reader->jpeg;
	JSAMPARRAY raw = jpeg->mem->alloc_sarray((j_common_ptr)jpeg, JPOOL_IMAGE,
						 picture->width * 4, 1);
	struct source *source = reader->source;
	bool cmyk = jpeg->out_color_space == JCS_CMYK;
	int y;

	for (y = 0; y < picture->height; y++) {
		JSAMPROW row = picture_row(picture, y);

		jpeg_read_scanlines(jpeg, source->profile || cmyk ? raw : &row, 1);
		if (source->profile)
			put_by_profile(source, row, *raw, picture->width, jpeg->output_components);
		else if (cmyk)
			put_cmyk(source, row, *raw, picture->width, jpeg->saw_Adobe_marker);
	}
}

static int decode(struct jpeg_reader *reader, struct picture *picture)
{
	struct jpeg_decompress_struct *jpeg = &reader->jpeg;
	struct source *source = reader->source;
	enum orientation orientation;
	bool whole;

	jpeg_create_decompress(jpeg);
	jpeg->progress = &reader->progress;
	jpeg_stdio_src(jpeg, source->file);
	jpeg_save_markers(jpeg, EXIF_MARKER, 0xffff);
	jpeg_save_markers(jpeg, ICC_MARKER, 0xffff);
	jpeg_read_header(jpeg, TRUE);
	if (source_check_limit(source, jpeg->image_width, jpeg->image_height))
		return -1;

	orientation = find_orientation(jpeg);
	source->profile = open_profile(jpeg);
	if (!source->profile && jpeg->out_color_space != JCS_CMYK)
		jpeg->out_color_space = source->channels == 1 ? JCS_GRAYSCALE : JCS_RGB;
	jpeg->scale_num = 1;
	jpeg->scale_denom = shrink_factor(reader, orientation >= TRANSPOSE);
	jpeg_calc_output_dimensions(jpeg);
	if (source_check_size(source, jpeg->output_width, jpeg->output_height,
			      coefficient_bytes(jpeg)))
		return -1;

	jpeg_start_decompress(jpeg);
	picture_create(picture, jpeg->output_width, jpeg->output_height, source->channels, BLACK);
	picture->orientation = orientation;
	picture->file_width = jpeg->image_width;
	picture->file_height = jpeg->image_height;
	picture->rings = true;
	read_rows(reader, picture);
	whole = has_every_scan(jpeg);
	jpeg_finish_decompress(jpeg);

	if (reader->ended && !whole)
		return source_truncated(source);
	if (reader->ended)
		source_warn_no_end(source);

	return 0;
}

/* A frame of its own, so that no variable of the caller is lost in the jump. */
static int try_decode(struct jpeg_reader *reader, struct picture *picture)
{
	if (setjmp(reader->escape))
		return -1;

	return decode(reader, picture);
}

int read_jpeg(struct source *source, struct picture *picture)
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
