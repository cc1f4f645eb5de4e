/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_PICTURE_H
#define EPAPER_PICTURE_H

#include "cursor.h"
#include "dither.h"

/**
 * struct epaper_picture - a picture's three stations on its way to the glass
 * @drawn: the canvas, dithered
 * @next: what the glass should show: @drawn as last accepted, cursors frozen
 * @glass: what it was last made to show
 * @fresh: where @drawn may differ from @next
 * @changes: how @next differs from @glass
 * @step: scratch space, too large for the stack
 * @grays: gray pixels in @glass
 * @serial: counts the changes to @next
 * @cursors: what blinks
 */
struct epaper_picture {
	struct epaper_frame drawn;
	struct epaper_frame next;
	struct epaper_frame glass;
	struct epaper_region fresh;
	struct epaper_changes changes;
	struct epaper_changes step;
	unsigned int grays;
	unsigned int serial;
	struct epaper_cursors cursors;
};

static inline bool epaper_picture_has_gray(const struct epaper_picture *picture)
{
	return picture->grays + picture->changes.grayed > picture->changes.ungrayed;
}

size_t epaper_picture_size(unsigned int width, unsigned int height, bool gray);
void epaper_picture_init(struct epaper_picture *picture, unsigned int width,
			 unsigned int height, bool gray, u8 *zeroed);
void epaper_picture_draw(struct epaper_picture *picture, const struct epaper_canvas *canvas,
			 const struct epaper_look *look, const struct epaper_region *damage);
bool epaper_picture_accept(struct epaper_picture *picture, s64 now, bool exact);
void epaper_picture_whiten(struct epaper_picture *picture);
s64 epaper_picture_due(const struct epaper_picture *picture);
void epaper_picture_shown(struct epaper_picture *picture);

#endif
