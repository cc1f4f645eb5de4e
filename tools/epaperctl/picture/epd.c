// SPDX-License-Identifier: GPL-2.0-only
/*
 * The EPD format (section 6 of each developer's guide): a header, then one line
 * for each row, or at two bits a line of high bits and a line of low bits. A set
 * bit is black.
 */

#include "picture.h"

#define MAX_LINE_BYTES	(1600 / 8)
#define TCS_MODULE	"epaper-tcs"

enum { AT_CODE = 0, AT_WIDTH = 1, AT_HEIGHT = 3, AT_DEPTH = 5, AT_TYPE = 6 };

static const struct epd_panel epd_panels[] = {
	{ "P441", 0x33, 400, 300, 1, EPD_TYPE_2 },
	{ "P74", 0x3a, 480, 800, 1, EPD_TYPE_4 },
	{ "P102", 0x3d, 1024, 1280, 1, EPD_TYPE_0 },
	{ "E97", 0x43, 1200, 825, 2, EPD_TYPE_0 },
	{ "E133", 0x3e, 1600, 1200, 2, EPD_TYPE_0 },
	{ "E312", 0x3f, 1440, 2560, 2, EPD_TYPE_7 },
	{}
};

/* The vendor's converters and the tables in its guides spell two types differently. */
static const struct {
	uint8_t converter, guide;
} type_bytes[] = {
	[EPD_TYPE_0] = { 0, 0 },
	[EPD_TYPE_2] = { 1, 2 },
	[EPD_TYPE_4] = { 3, 4 },
	[EPD_TYPE_7] = { 7, 7 },
};

static const struct epd_panel *epd_panel_by_size(int width, int height)
{
	const struct epd_panel *panel;

	for (panel = epd_panels; panel->name; panel++)
		if (panel->width == width && panel->height == height)
			return panel;

	return NULL;
}

const struct epd_panel *epd_panel_by_model(const char *model)
{
	const struct model *known = model_by_name(model);

	if (!known || strcmp(known->module, TCS_MODULE))
		return NULL;

	return epd_panel_by_size(known->width, known->height);
}

static const struct epd_panel *epd_panel_by_code(int code)
{
	const struct epd_panel *panel;

	for (panel = epd_panels; panel->name; panel++)
		if (panel->code == code)
			return panel;

	return NULL;
}

/* Where pixel @x is in its line, counting from the top bit of the first byte. */
static unsigned int bit_of(const struct epd_format *format, unsigned int x)
{
	unsigned int width = format->panel->width;

	switch (format->type) {
	case EPD_TYPE_2:
		/* 0 4 1 5 2 6 3 7 */
		return x / 8 * 8 + x % 4 * 2 + x / 4 % 2;
	case EPD_TYPE_4:
		/*
		 * Of each 16 pixels, 6 14 4 12 2 10 0 8 go to the line's first half and
		 * 1 9 3 11 5 13 7 15 to its second. Both halves fill from the right.
		 */
		if (x % 2)
			return width - 8 - x / 16 * 8 + x % 8 - 1 + x / 8 % 2;
		return width / 2 - 8 - x / 16 * 8 + 6 - x % 8 + x / 8 % 2;
	case EPD_TYPE_7:
		/* Mirrored, and then 4 12 5 13 6 14 7 15 0 8 1 9 2 10 3 11. */
		x = width - 1 - x;
		return x / 16 * 16 + (x & 4 ? 0 : 8) + x % 4 * 2 + x / 8 % 2;
	default:
		return x;
	}
}

static unsigned int gray_step(const struct epd_format *format)
{
	return 255 / ((1 << format->depth) - 1);
}

const char *epd_read_header(FILE *file, struct epd_format *format)
{
	uint8_t header[EPD_HEADER_BYTES] = {};
	size_t length = fread(header, 1, sizeof(header), file);
	const struct epd_panel *panel = epd_panel_by_code(header[AT_CODE]);

	if (panel && length < sizeof(header))
		return "the file is truncated, or is not a picture";
	if (!panel)
		return "not a PNG, JPEG, BMP, GIF, WebP, PNM, TIFF, HEIC, AVIF, SVG or .epd file";
	if (panel != epd_panel_by_size(header[AT_WIDTH] << 8 | header[AT_WIDTH + 1],
				       header[AT_HEIGHT] << 8 | header[AT_HEIGHT + 1]))
		return "not a PNG or other picture, nor an .epd file with the size of its panel";

	format->panel = panel;
	format->depth = header[AT_DEPTH];
	if (format->depth < 1 || format->depth > panel->max_depth)
		return "the .epd header has a depth that its panel lacks";

	for (format->type = EPD_TYPE_0; format->type <= EPD_TYPE_7; format->type++)
		if (header[AT_TYPE] == type_bytes[format->type].converter ||
		    header[AT_TYPE] == type_bytes[format->type].guide)
			return NULL;

	return "the .epd header has an unknown pixel type";
}

const char *epd_read_pixels(FILE *file, const struct epd_format *format, uint8_t *pixels)
{
	int width = format->panel->width, x, y, plane;
	uint8_t line[MAX_LINE_BYTES];

	for (y = 0; y < format->panel->height; y++, pixels += width) {
		memset(pixels, 255, width);
		for (plane = format->depth - 1; plane >= 0; plane--) {
			unsigned int ink = gray_step(format) << plane;

			if (fread(line, width / 8, 1, file) != 1)
				return "the file is truncated";

			for (x = 0; x < width; x++) {
				unsigned int bit = bit_of(format, x);

				if (line[bit / 8] & 0x80 >> bit % 8)
					pixels[x] -= ink;
			}
		}
	}

	return getc(file) == EOF ? NULL : "the .epd file is longer than its header says";
}

void epd_write(FILE *file, const struct epd_format *format, const uint8_t *pixels)
{
	const struct epd_panel *panel = format->panel;
	const uint8_t header[EPD_HEADER_BYTES] = {
		[AT_CODE] = panel->code,
		[AT_WIDTH] = panel->width >> 8, panel->width & 0xff,
		[AT_HEIGHT] = panel->height >> 8, panel->height & 0xff,
		[AT_DEPTH] = format->depth,
		[AT_TYPE] = type_bytes[format->type].converter,
	};
	unsigned int step = gray_step(format);
	int x, y, plane;

	fwrite(header, sizeof(header), 1, file);
	for (y = 0; y < panel->height; y++, pixels += panel->width) {
		for (plane = format->depth - 1; plane >= 0; plane--) {
			uint8_t line[MAX_LINE_BYTES] = {};

			for (x = 0; x < panel->width; x++) {
				unsigned int bit = bit_of(format, x);

				if ((255 - pixels[x]) / step & 1 << plane)
					line[bit / 8] |= 0x80 >> bit % 8;
			}
			fwrite(line, panel->width / 8, 1, file);
		}
	}
}
