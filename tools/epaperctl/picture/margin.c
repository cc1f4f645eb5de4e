// SPDX-License-Identifier: GPL-2.0-only
/* The margin: the rim of the screen that a frame's mat hides. */

#include "picture.h"

struct box style_room(const struct style *style, const struct glass *glass)
{
	return (struct box) {
		style->margin.left, style->margin.top,
		glass->width - style->margin.right, glass->height - style->margin.bottom,
	};
}

int style_check_margin(const struct style *style, const struct glass *glass)
{
	struct box room = style_room(style, glass);

	if (box_width(room) < 1 || box_height(room) < 1)
		return fail("--margin leaves nothing of the %dx%d pixels", glass->width,
			    glass->height);

	return 0;
}

void picture_add_margin(struct picture *picture, const struct style *style)
{
	struct picture whole;

	if (!style->margin.top && !style->margin.right && !style->margin.bottom &&
	    !style->margin.left)
		return;

	picture_create(&whole, style->margin.left + picture->width + style->margin.right,
		       style->margin.top + picture->height + style->margin.bottom,
		       picture->channels, style->background);
	picture_copy(&whole, style->margin.left, style->margin.top, picture, picture_box(picture));
	picture_free(picture);
	*picture = whole;
}
