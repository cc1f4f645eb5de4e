// SPDX-License-Identifier: GPL-2.0-only
/* From damage to the changes that the panel must be sent. Pure. */

#include <linux/string.h>

#include "picture.h"

size_t epaper_picture_size(unsigned int width, unsigned int height, unsigned int planes)
{
	return 3 * epaper_frame_size(width, height, planes);
}

void epaper_picture_init(struct epaper_picture *picture, unsigned int width,
			 unsigned int height, unsigned int planes, u8 *zeroed)
{
	size_t size = epaper_frame_size(width, height, planes);

	memset(picture, 0, sizeof(*picture));
	epaper_frame_init(&picture->drawn, width, height, planes, zeroed);
	epaper_frame_init(&picture->next, width, height, planes, zeroed + size);
	epaper_frame_init(&picture->glass, width, height, planes, zeroed + 2 * size);
}

/* Bring &epaper_picture.drawn up to date with @damage of @canvas. */
void epaper_picture_draw(struct epaper_picture *picture, const struct epaper_canvas *canvas,
			 const struct epaper_look *look, const struct epaper_region *damage)
{
	struct epaper_region *stale = &picture->step.region;
	unsigned int i;

	/* Frozen cursors were painted over what the client drew there. */
	stale->count = 0;
	epaper_cursors_frozen(&picture->cursors, stale);

	for (i = 0; i < damage->count; i++) {
		struct epaper_rect rect = epaper_frame_around(&picture->drawn, &damage->rects[i],
							   EPAPER_REACH);

		epaper_region_add(stale, &rect);
	}

	for (i = 0; i < stale->count; i++)
		epaper_dither(&picture->drawn, canvas, look, &stale->rects[i]);
	epaper_region_merge_all(&picture->fresh, stale, 0);
}

/**
 * epaper_picture_accept() - let what epaper_picture_draw() drew go to the glass
 * @picture: the picture
 * @now: the time, for the cursors
 * @exact: let blinking cursors through as well
 *
 * Return: whether &epaper_picture.next changed.
 */
bool epaper_picture_accept(struct epaper_picture *picture, s64 now, bool exact)
{
	struct epaper_region *unsent = &picture->fresh;
	struct epaper_changes *step = &picture->step;
	bool changed = false;
	unsigned int i;

	epaper_cursors_follow(&picture->cursors, &picture->drawn, &picture->next, now, exact);
	epaper_frame_compare(&picture->next, &picture->drawn, &picture->fresh, step);

	*unsent = picture->changes.region;
	for (i = 0; i < step->region.count; i++) {
		const struct epaper_rect *rect = &step->region.rects[i];

		if (epaper_cursors_claim(&picture->cursors, &picture->drawn, &picture->next,
					 rect, now, exact))
			continue;

		epaper_frame_copy(&picture->next, &picture->drawn, rect);
		epaper_region_add(unsent, rect);
		changed = true;
	}

	if (changed) {
		epaper_frame_compare(&picture->glass, &picture->next, unsent, &picture->changes);
		picture->cursors.lively_until = now + EPAPER_BLINK_MS;
		picture->serial++;
	}
	picture->fresh.count = 0;

	return changed;
}

/* Make &epaper_picture.next white, whatever the canvas holds. */
void epaper_picture_whiten(struct epaper_picture *picture)
{
	struct epaper_rect all = epaper_frame_rect(&picture->drawn);

	epaper_frame_clear(&picture->drawn);
	epaper_region_add(&picture->fresh, &all);
	epaper_picture_accept(picture, 0, true);
}

/* When to draw and accept again even without damage, or S64_MAX. */
s64 epaper_picture_due(const struct epaper_picture *picture)
{
	struct epaper_region unused = {};

	return epaper_cursors_frozen(&picture->cursors, &unused);
}

/* The panel has taken &epaper_picture.next. */
void epaper_picture_shown(struct epaper_picture *picture)
{
	struct epaper_changes *changes = &picture->changes;
	unsigned int i;

	for (i = 0; i < changes->region.count; i++)
		epaper_frame_copy(&picture->glass, &picture->next, &changes->region.rects[i]);
	picture->grays += changes->grayed - changes->ungrayed;
	memset(changes, 0, sizeof(*changes));
}
