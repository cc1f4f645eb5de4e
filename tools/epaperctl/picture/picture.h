/* SPDX-License-Identifier: GPL-2.0-only */
/* Pictures: reading them, and fitting them to a glass. */
#ifndef EPAPERCTL_PICTURE_H
#define EPAPERCTL_PICTURE_H

#include <sys/param.h>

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
enum dither { DITHER_AUTO, DITHER_DIFFUSION, DITHER_TEXT, DITHER_ORDERED, DITHER_NONE };

#define TURN_AUTO	(-1)

/* Colors are 0xRRGGBB, in sRGB. */
enum ink { INK_BLACK, INK_WHITE, INK_RED, INK_YELLOW, INK_GREEN, INK_BLUE, INK_ORANGE, INKS };

/* What a picture is made for. */
struct glass {
	int width, height;
	int levels;		/* of gray */
	int inks;		/* more than two on a color panel */
	enum ink ink[INKS];	/* which those are, beginning with black and white */
	uint32_t measured[INKS];	/* by enum ink: how those of a color panel really look */
};

/* Its right and bottom lie just outside it. */
struct box {
	int left, top, right, bottom;
};

/* How the user wants a picture made. */
struct style {
	enum scale scale;
	enum dither dither;
	int turn;		/* degrees clockwise, or TURN_AUTO */
	double brightness, saturation;
	uint32_t background;
	struct {
		int top, right, bottom, left;
	} margin;		/* of the screen, whichever way the picture is turned */
};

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
	int channels;		/* 1 for gray, or 3 for red, green and blue */
	uint8_t *pixels;
	enum orientation orientation;
	int file_width, file_height;	/* before the decoder shrank it */
	bool rings;		/* its format leaves a faint noise around edges */
	const struct epd_panel *made_for;	/* if it comes from an .epd file */
};

/* A file that is being read. */
struct source {
	FILE *file;
	const char *name;
	int channels;		/* that the picture is to have */
	const char *format;
	const struct style *style;
	struct profile *profile;	/* a reader may open one, and leaves it open */
	bool transparent;	/* the reader has met such a pixel */

	/* What the upright picture will be fitted to. The sizes are 0 if that is not known. */
	const struct glass *glass;
	int room_width, room_height;
};

static inline uint8_t *picture_row(const struct picture *picture, int y)
{
	return picture->pixels + (size_t)y * picture->width * picture->channels;
}

static inline uint8_t *picture_at(const struct picture *picture, int x, int y)
{
	return picture_row(picture, y) + x * picture->channels;
}

static inline int box_width(struct box box)
{
	return box.right - box.left;
}

static inline int box_height(struct box box)
{
	return box.bottom - box.top;
}

static inline struct box picture_box(const struct picture *picture)
{
	return (struct box) { 0, 0, picture->width, picture->height };
}

static inline int glass_channels(const struct glass *glass)
{
	return glass->inks > 2 ? 3 : 1;
}

/* Whether a picture has the size of @glass only once it is turned, which TURN_AUTO then does. */
static inline bool glass_is_crosswise(const struct glass *glass, int width, int height)
{
	return width != height && width == glass->height && height == glass->width;
}

static inline bool picture_is_sideways(const struct picture *picture)
{
	return picture->orientation >= TRANSPOSE;
}

static inline uint32_t get_le32(const uint8_t *at)
{
	return at[0] | at[1] << 8 | at[2] << 16 | (uint32_t)at[3] << 24;
}

/* The weights of BT.601, which JPEG uses. */
static inline unsigned int luma(unsigned int red, unsigned int green, unsigned int blue)
{
	return (77 * red + 150 * green + 29 * blue + 128) >> 8;
}

static inline uint32_t pixel_color(const uint8_t *pixel, int channels)
{
	return channels == 1 ? *pixel * 0x010101 : pixel[0] << 16 | pixel[1] << 8 | pixel[2];
}

static inline void pixel_set(uint8_t *pixel, int channels, uint32_t color)
{
	if (channels == 1) {
		*pixel = luma(color >> 16, color >> 8 & 0xff, color & 0xff);
	} else {
		pixel[0] = color >> 16;
		pixel[1] = color >> 8;
		pixel[2] = color;
	}
}

static inline bool color_is_gray(uint32_t color)
{
	return color == (color & 0xff) * 0x010101;
}

/* Lay @over on @under, with an @alpha of 0 to 255. */
static inline uint8_t blend(unsigned int over, unsigned int under, unsigned int alpha)
{
	return (over * alpha + under * (255 - alpha) + 127) / 255;
}

/* picture.c */
void picture_create(struct picture *picture, int width, int height, int channels, uint32_t color);
void picture_free(struct picture *picture);
/* Copy the part of @from in @box to @to, with its corner at @x and @y. It must fit there. */
void picture_copy(struct picture *to, int x, int y, const struct picture *from, struct box box);
bool picture_has_gray(const struct picture *picture);
/* Add a clockwise turn to the orientation. */
void picture_turn(struct picture *picture, int degrees);
void picture_make_upright(struct picture *picture);

/* inks.c */
extern const char *const ink_names[INKS + 1];
/* The color that asks the driver for each ink. */
extern const uint32_t ink_nominal[INKS];

/* Fill in the inks from a list of their names. Any other list means black and white. */
void glass_set_inks(struct glass *glass, const char *names);
/* Take the user's measurements from a file, or from "ink=RRGGBB,...". */
int glass_set_palette(struct glass *glass, const char *palette);
bool glass_has_ink(const struct glass *glass, int ink);
char *glass_list_inks(const struct glass *glass, char *list);
/* Return: the ink of which @color is the nominal one, or -1. */
int glass_find_ink(const struct glass *glass, uint32_t color);
/* An ink's name, or RRGGBB. Return: false, in silence, for anything else. */
bool parse_color(const char *text, uint32_t *color);
/* Paint a finished picture in the measured inks. */
void picture_preview(struct picture *picture, const struct glass *glass);

/* load.c; "-" is standard input, and the size of @glass is 0 if it is not known yet */
int picture_load(struct picture *picture, const char *path, const struct glass *glass,
		 const struct style *style);

/* source.c */
int source_check_limit(const struct source *source, unsigned int width, unsigned int height);
/* The same, and that there is memory for the picture and for what the decoder needs on top. */
int source_check_size(const struct source *source, unsigned int width, unsigned int height,
		      uint64_t decoder_bytes);
/*
 * Store @count pixels of gray or RGB, @stride pixels apart. With an even number of @channels they
 * have an alpha. The source's profile changes them in @from too.
 */
void source_put_row(struct source *source, uint8_t *to, int stride, uint8_t *from, int count,
		    int channels);
/* Make @picture of such rows. */
void source_put_all(struct source *source, struct picture *picture, uint8_t *from,
		    int width, int height, size_t pitch, int channels);
/* Return: the whole file, with room for one more byte, to be freed; or NULL. */
uint8_t *source_read_all(const struct source *source, size_t *size);
/* Whether a decoder may shrink the upright picture to this size. */
bool source_is_enough(const struct source *source, int width, int height);
/* By how much a picture of this size will be scaled. */
double source_zoom(const struct source *source, int width, int height);
int source_truncated(const struct source *source);
void source_warn_no_end(const struct source *source);

/* profile.c. The first four are also their numbers of bytes. */
enum samples {
	SAMPLES_GRAY = 1, SAMPLES_GRAY_ALPHA, SAMPLES_RGB, SAMPLES_RGBA, SAMPLES_CMYK,
	SAMPLES_ADOBE_CMYK,
};

/* Return: NULL, in silence, for sRGB and for a profile that is broken or is not for @samples. */
struct profile *profile_open(const void *icc, size_t size, enum samples samples);
/* Convert in place. CMYK becomes RGB and a spare byte. Both take NULL for no profile. */
void profile_apply(struct profile *profile, uint8_t *row, int count);
void profile_close(struct profile *profile);

/* formats.c */
#define HEAD_BYTES	1024

struct format {
	const char *name;
	const char *magic;	/* '?' stands for any byte */
	int (*read)(struct source *source, struct picture *picture);
	const char *converter;	/* a command that makes a PNG of it, if there is no @read */
	const char *package;	/* Debian's, with that command */
};

/* Return: the format of the file that begins with @head, or NULL. */
const struct format *format_find(const uint8_t *head, size_t size);

/* png.c, jpeg.c, webp.c, pixbuf.c and exif.c; a reader that fails may leave pixels to free */
int read_png(struct source *source, struct picture *picture);
int write_png(FILE *file, const struct picture *picture);
int read_jpeg(struct source *source, struct picture *picture);
int read_webp(struct source *source, struct picture *picture);
int read_bmp(struct source *source, struct picture *picture);
int read_gif(struct source *source, struct picture *picture);
int read_pnm(struct source *source, struct picture *picture);
int read_plain_pnm(struct source *source, struct picture *picture);
int read_tiff(struct source *source, struct picture *picture);
int read_heic(struct source *source, struct picture *picture);
int read_avif(struct source *source, struct picture *picture);
int read_svg(struct source *source, struct picture *picture);
enum orientation exif_orientation(const uint8_t *tiff, size_t size);

/* epd.c, which prints nothing */
/* Return: NULL if @model is no MpicoSys module. */
const struct epd_panel *epd_panel_by_model(const char *model);

/* Each returns NULL, or what is wrong with the file. A pixel is a byte, and 0 is black. */
const char *epd_read_header(FILE *file, struct epd_format *format);
const char *epd_read_pixels(FILE *file, const struct epd_format *format, uint8_t *pixels);

/* Errors are left in @file. */
void epd_write(FILE *file, const struct epd_format *format, const uint8_t *pixels);

/* prepare.c: every step from a loaded picture to one that @glass shows as it is */
void picture_prepare(struct picture *picture, const struct glass *glass, const struct style *style);

/* margin.c */
/* Fail if the margin leaves nothing of @glass. Only then do the other two mean anything. */
int style_check_margin(const struct style *style, const struct glass *glass);
struct box style_room(const struct style *style, const struct glass *glass);
/* Surround @picture, which is upright and as large as that room, with the background. */
void picture_add_margin(struct picture *picture, const struct style *style);

/* regions.c */
/* A drawing is a screenshot, a dashboard or the like: flat areas with edges between them. */
enum content { CONTENT_PHOTO, CONTENT_UNSURE, CONTENT_DRAWING };

struct photos {
	struct box *boxes;	/* to be freed */
	int count;
};

struct photos picture_find_photos(const struct picture *picture);
/* Tell what is in @box, leaving aside what @except may list. */
enum content picture_judge(const struct picture *picture, struct box box,
			   const struct photos *except);
/* Whiten the noise that a JPEG has around text on white paper. */
void picture_clear_ringing(struct picture *picture);

/* scale.c */
/* By how much a picture of @width and @height grows on its way to one of @across and @down. */
double scale_zoom(enum scale scale, int width, int height, int across, int down);
/*
 * Make @picture upright and of this size, with the background where it does not reach.
 *
 * Return: a box that it covers.
 */
struct box picture_scale(struct picture *picture, int width, int height, const struct style *style);

/* dither.c: for gray pictures; diffusion, ordered or none */
void picture_dither(struct picture *picture, int levels, enum dither dither);

/* color.c: diffusion to the inks of a color panel */
void picture_diffuse_inks(struct picture *picture, const struct glass *glass);

/* testcard.c: the picture that `selftest` shows */
/* Draw all of a gray @card, with the number of the @step. */
void testcard_draw(struct picture *card, int step, int levels);
/* Draw all of a color @card, with a named patch for each ink of @glass. */
void testcard_draw_inks(struct picture *card, const struct glass *glass);
/* Fill the inside of the box, and change nothing else. */
void testcard_fill_box(struct picture *card);

#endif
