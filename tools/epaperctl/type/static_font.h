/* SPDX-License-Identifier: GPL-2.0-only */
/* A font, with the system's others behind it for the characters that it lacks. */
#ifndef EPAPERCTL_STATIC_FONT_H
#define EPAPERCTL_STATIC_FONT_H

#include "internal.h"

struct font;

/* Return: NULL after an error. */
struct font *font_open(FcPattern *pattern, const struct lettering *lettering);
void font_close(struct font *font);

/* All sizes are in pixels. @ascent is how far the baseline is below the top of a line. */
void font_set_size(struct font *font, int size, int *ascent, int *line_height);
/* How far the pen moves for @code, when @next follows it. */
int font_advance(struct font *font, uint32_t code, uint32_t next);
/* Draw @code with the pen at @x on the baseline @y. What falls off the page is left out. */
void font_draw(struct font *font, struct picture *page, int x, int y, uint32_t code);

#endif
