// SPDX-License-Identifier: GPL-2.0-only
/* What epaperctl reads of a picture's file by itself: its format, its structure and EXIF data. */

#include <assert.h>

/* The libraries' decoders are not under test, and the table of formats then names only three. */
#define STATIC_PROGRAM
#define read_png	no_reader
#define read_jpeg	no_reader
#define read_webp	no_reader

#include "../../tools/epaperctl/picture/containers.c"
#include "../../tools/epaperctl/picture/exif.c"
#include "../../tools/epaperctl/picture/formats.c"

int no_reader(struct source *source, struct picture *picture)
{
	return -1;
}

/* It has no byte to spare, so that ASan sees any read past its end. */
static struct bytes copy(const uint8_t *data, size_t size)
{
	return (struct bytes) { memcpy(malloc(size), data, size), size };
}

/* The pixels stay the same, wherever the header now says that they are. */
static void check_bmp(const uint8_t *data, size_t size)
{
	struct bytes file = copy(data, size);
	size_t was, is;

	bmp_trim_palette(&file);
	if (file.size != size || memcmp(file.at, data, size)) {
		was = get_le32(data + BMP_PIXELS_AT);
		is = get_le32(file.at + BMP_PIXELS_AT);
		assert(is >= BMP_HEADER + BMP_SHORT_HEADER && is <= was);
		assert(file.size - is == size - was);
		assert(!memcmp(file.at + is, data + was, size - was));
	}
	free(file.at);
}

/* What is kept is just one frame: it needs its last byte, and nothing follows that. */
static void check_gif(const uint8_t *data, size_t size)
{
	struct bytes file = copy(data, size), again;

	if (gif_keep_first_frame(&file) != GIF_TRUNCATED) {
		assert(file.size <= size);
		again = file;
		assert(gif_keep_first_frame(&again) == GIF_UNENDED && again.size == file.size);
		again.size--;
		assert(gif_keep_first_frame(&again) == GIF_TRUNCATED);
	}
	free(file.at);
}

static void check_heif(const uint8_t *data, size_t size)
{
	struct bytes file = copy(data, size), profile = heif_examine(file).profile;

	if (profile.size)
		assert(profile.at > file.at && profile.size <= size - (profile.at - file.at));
	free(file.at);
}

/* Each reader gets every input, since none of them relies on the format's first bytes. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	const struct format *format = format_find(data, MIN(size, HEAD_BYTES));
	enum orientation orientation = exif_orientation(data, size);

	assert(!format || format->read || (format->converter && format->package));
	assert(orientation >= UPRIGHT && orientation <= TURN_270);
	check_bmp(data, size);
	check_gif(data, size);
	check_heif(data, size);

	return 0;
}
