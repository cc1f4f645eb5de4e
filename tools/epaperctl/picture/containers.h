/* SPDX-License-Identifier: GPL-2.0-only */
/* What gdk-pixbuf's loaders get wrong or do not tell, read from a file's own structure. */
#ifndef EPAPERCTL_CONTAINERS_H
#define EPAPERCTL_CONTAINERS_H

#include "picture.h"

struct bytes {
	uint8_t *at;
	size_t size;
};

/* Leave only the colors that a pixel can name between the headers and the pixels. */
void bmp_trim_palette(struct bytes *file);

/* A file is unended if nothing at all follows its first frame. */
enum gif_extent { GIF_TRUNCATED, GIF_UNENDED, GIF_WHOLE };

/* Cut @file after its first frame, if it has a whole one. Return: how it was before. */
enum gif_extent gif_keep_first_frame(struct bytes *file);

/* Of a HEIC or AVIF file. Each member is 0 if the file does not tell. */
struct heif_facts {
	uint32_t width, height;		/* of its largest picture */
	struct bytes profile;
};

struct heif_facts heif_examine(struct bytes file);

#endif
