// SPDX-License-Identifier: GPL-2.0-only
/* epaperctl's .epd reader. Whatever it accepts must come out of the writer as it went in. */

#include <stdlib.h>

#include "../../tools/epaperctl/base/catalog.c"
#include "../../tools/epaperctl/base/util.c"
#include "../../tools/epaperctl/picture/epd.c"

/* Real files are up to 900 kB, which mutation never reaches; this many rows are enough. */
#define SHORT_ROWS	3

static void require(bool condition)
{
	if (!condition)
		abort();
}

static void check_written(const struct epd_format *format, const uint8_t *pixels,
			  const uint8_t *data, size_t size)
{
	size_t length;
	char *written;
	FILE *file = open_memstream(&written, &length);

	epd_write(file, format, pixels);
	fclose(file);
	require(length == size);
	require(!memcmp(written + EPD_HEADER_BYTES, data + EPD_HEADER_BYTES,
			size - EPD_HEADER_BYTES));
	free(written);
}

/* A file is good if it has just the bytes that its header calls for. */
static void check_pixels(const struct epd_format *format, const uint8_t *data, size_t size)
{
	size_t count = (size_t)format->panel->width * format->panel->height;
	FILE *file = fmemopen((void *)data, size, "r");
	uint8_t *pixels = malloc(count);
	bool good;

	fseek(file, EPD_HEADER_BYTES, SEEK_SET);
	good = !epd_read_pixels(file, format, pixels);
	require(good == (size == EPD_HEADER_BYTES + count / 8 * format->depth));
	if (good)
		check_written(format, pixels, data, size);

	free(pixels);
	fclose(file);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	FILE *file = size ? fmemopen((void *)data, size, "r") : NULL;
	struct epd_format format;
	struct epd_panel cut;
	const char *problem;
	size_t cut_size;

	if (!file)
		return 0;

	problem = epd_read_header(file, &format);
	fclose(file);
	if (problem)
		return 0;

	check_pixels(&format, data, size);

	cut = *format.panel;
	cut.height = SHORT_ROWS;
	format.panel = &cut;
	cut_size = EPD_HEADER_BYTES + cut.width / 8 * format.depth * SHORT_ROWS;
	check_pixels(&format, data, size);
	if (size > cut_size)
		check_pixels(&format, data, cut_size);

	return 0;
}
