// SPDX-License-Identifier: GPL-2.0-only
/* Telling a file's format by its first bytes. */

#include "picture.h"

/* gdk-pixbuf loads its readers as modules, which a static program cannot do. */
#ifdef STATIC_PROGRAM
#define read_bmp	NULL
#define read_gif	NULL
#define read_pnm	NULL
#define read_plain_pnm	NULL
#define read_tiff	NULL
#define read_heic	NULL
#define read_avif	NULL
#define read_svg	NULL
#endif

#define MAGICK		"convert FILE png:-", "imagemagick"
#define HEIF		"heif-convert FILE out.png", "libheif-examples"

static const struct format formats[] = {
	{ "PNG", "\x89", read_png, NULL, NULL },
	{ "JPEG XL", "\xff\x0a", NULL, "djxl FILE out.png", "libjxl-tools" },
	{ "JPEG XL", "????JXL ", NULL, "djxl FILE out.png", "libjxl-tools" },
	{ "JPEG", "\xff", read_jpeg, NULL, NULL },
	{ "WebP", "RIFF????WEBP", read_webp, NULL, NULL },
	{ "BMP", "BM", read_bmp, MAGICK },
	{ "GIF", "GIF8", read_gif, MAGICK },
	{ "PNM", "P1", read_plain_pnm, MAGICK },
	{ "PNM", "P2", read_plain_pnm, MAGICK },
	{ "PNM", "P3", read_plain_pnm, MAGICK },
	{ "PNM", "P4", read_pnm, MAGICK },
	{ "PNM", "P5", read_pnm, MAGICK },
	{ "PNM", "P6", read_pnm, MAGICK },
	{ "PAM", "P7", NULL, MAGICK },
	{ "AVIF", "????ftypavi", read_avif, "avifdec FILE out.png", "libavif-bin" },
	{ "HEIC", "????ftyphe", read_heic, HEIF },
	{ "HEIC", "????ftypm?f1", read_heic, HEIF },
	{ "TIFF", "II*", read_tiff, MAGICK },
	{ "TIFF", "MM?*", read_tiff, MAGICK },
	{ "TIFF", "II+", read_tiff, MAGICK },
	{ "TIFF", "MM?+", read_tiff, MAGICK },
	{ "JPEG 2000", "????jP  ", NULL, MAGICK },
	{ "Photoshop", "8BPS", NULL, MAGICK },
	{ "XBM", "#define ", NULL, MAGICK },
	{ "XPM", "/* XPM", NULL, MAGICK },
	{ "PDF", "%PDF", NULL, "pdftoppm -png -singlefile FILE out", "poppler-utils" },
	{}
};

/* XML may begin in many ways. */
static const struct format svg = { "SVG", "<svg", read_svg, "rsvg-convert FILE", "librsvg2-bin" };

static bool begins_with(const uint8_t *head, size_t size, const char *magic)
{
	size_t i;

	for (i = 0; magic[i]; i++)
		if (i == size || (magic[i] != '?' && (uint8_t)magic[i] != head[i]))
			return false;

	return true;
}

const struct format *format_find(const uint8_t *head, size_t size)
{
	const struct format *format;

	for (format = formats; format->name; format++)
		if (begins_with(head, size, format->magic))
			return format;

	/* A long comment may come before the first tag. */
	if (memmem(head, size, svg.magic, strlen(svg.magic)) ||
	    (size == HEAD_BYTES && *head == '<'))
		return &svg;

	return NULL;
}
