/* SPDX-License-Identifier: GPL-2.0-only */
/* text.c decides how large a text is and where it goes. A typesetter breaks and draws its lines. */
#ifndef EPAPERCTL_TYPE_INTERNAL_H
#define EPAPERCTL_TYPE_INTERNAL_H

#include <fontconfig/fontconfig.h>

#include "type.h"

struct extent {
	int height;		/* of the text, or any that is larger than the room's */
	bool split_line;
	bool split_word;
};

/* characters.c. Return: what there is to draw in @text, ending with 0; or NULL. */
uint32_t *decode_text(const char *text);

/* font.c: @name is a file, a name for fontconfig, or NULL. Return: the font, or NULL. */
FcPattern *font_find(const char *name);
void font_warn_of_missing(uint32_t code);

/* pango.c, or static_lines.c in a static program, since Pango cannot be linked into one */
struct typesetter;

/* All three must outlast the result, which is NULL after an error. */
struct typesetter *typesetter_open(const uint32_t *codes, FcPattern *font,
				   const struct lettering *lettering);
void typesetter_close(struct typesetter *setter);
/* Break the text into lines for @room, at a @size in pixels. */
struct extent typesetter_measure(struct typesetter *setter, int size, struct box room);
/* Draw those lines from the top of @room on. With ALIGN_AUTO, each begins as its script does. */
void typesetter_draw(struct typesetter *setter, struct picture *page, struct box room,
		     enum align align);

/* Return: where a line of this @width begins. */
static inline int align_line(struct box room, int width, enum align align, bool from_right)
{
	int spare = box_width(room) - width;

	if (align == ALIGN_CENTER)
		return room.left + spare / 2;

	return align == ALIGN_RIGHT || (align == ALIGN_AUTO && from_right) ? room.left + spare :
									     room.left;
}

#endif
