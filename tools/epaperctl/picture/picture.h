/* SPDX-License-Identifier: GPL-2.0-only */
/* Gray pictures: reading them, and fitting them to a glass. */
#ifndef EPAPERCTL_PICTURE_H
#define EPAPERCTL_PICTURE_H

#include "../base/base.h"

#define BLACK		0
#define WHITE		255

#define MAX_MEGAPIXELS	200
#define MAX_SIDE	1000000

/* What makes the stored pixels upright, with the numbers of EXIF. Turns are clockwise. */
enum orientation {
	UPRIGHT = 1, MIRROR, TURN_180, FLIP, TRANSPOSE, TURN_90, TRANSVERSE, TURN_270
};

enum scale { SCALE_FIT, SCALE_FILL, SCALE_CENTER };
enum dither { DITHER_DIFFUSION, DITHER_ORDERED, DITHER_NONE };

/* The .epd files of MpicoSys */
#define EPD_HEADER_BYTES	16

/* The order of the pixels in a line. */
enum epd_type { EPD_TYPE_0, EPD_TYPE_2, EPD_TYPE_4, EPD_TYPE_7 };

/* A glass. Modules of both generations share it, and with it their files. */
struct epd_panel {
	const char *name;
	int code;
	int width, height;
	int max_depth;
	enum epd_type type;	/* what the vendor's converter writes */
};

struct epd_format {
	const struct epd_panel *panel;
	int depth;
	enum epd_type type;
};

struct picture {
	int width, height;
	uint8_t *pixels;
	enum orientation orientation;
	const struct epd_panel *made_for;	/* if it comes from an .epd file */
};

/* A file that is being read. */
struct source {
	FILE *file;
	const char *name;
	int enough;	/* a decoder may shrink the shorter side down to this; 0 forbids it */
};

static inline uint8_t *picture_row(const struct picture *picture, int y)
{
	return picture->pixels + (size_t)y * picture->width;
}

static inline bool picture_is_sideways(const struct picture *picture)
{
	return picture->orientation >= TRANSPOSE;
}

/* The weights of BT.601, which JPEG uses. */
static inline unsigned int luma(unsigned int red, unsigned int green, unsigned int blue)
{
	return (77 * red + 150 * green + 29 * blue + 128) >> 8;
}

/* picture.c */
void picture_create(struct picture *picture, int width, int height, uint8_t gray);
void picture_free(struct picture *picture);
bool picture_has_gray(const struct picture *picture);
void picture_make_upright(struct picture *picture);

/* load.c; "-" is standard input */
int picture_load(struct picture *picture, const char *path, int enough);
int source_check_size(const struct source *source, unsigned int width, unsigned int height);

/* png.c, jpeg.c and exif.c; a reader that fails may leave pixels to free */
int read_png(const struct source *source, struct picture *picture);
int write_png(FILE *file, const struct picture *picture);
int read_jpeg(const struct source *source, struct picture *picture);
enum orientation exif_orientation(const uint8_t *tiff, size_t size);

/* epd.c, which prints nothing */
/* Each returns NULL if there is no such panel. */
const struct epd_panel *epd_panel_by_model(const char *model);
const struct epd_panel *epd_panel_by_size(int width, int height);
const struct epd_panel *epd_panel_by_code(int code);

/* Each returns NULL, or what is wrong with the file. A pixel is a byte, and 0 is black. */
const char *epd_read_header(FILE *file, struct epd_format *format);
const char *epd_read_pixels(FILE *file, const struct epd_format *format, uint8_t *pixels);

/* Errors are left in @file. */
void epd_write(FILE *file, const struct epd_format *format, const uint8_t *pixels);

/* scale.c: make @picture upright and of this size, with white where it does not reach */
void picture_scale(struct picture *picture, int width, int height, enum scale scale);

/* dither.c */
void picture_dither(struct picture *picture, int levels, enum dither dither);

/* testcard.c: the picture that `selftest` shows */
/* Draw all of @card, with the number of the @step, 1 to 9. */
void testcard_draw(struct picture *card, int step, int levels);
/* Fill the inside of the box, and change nothing else. */
void testcard_fill_box(struct picture *card);

#endif
