// SPDX-License-Identifier: GPL-2.0-only
/* Packed frames: copying and comparing. Pure. */

#include <linux/bitops.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "frame.h"

/* With room for a word-wide load of the last byte. */
static size_t plane_size(unsigned int width, unsigned int height)
{
	return DIV_ROUND_UP(width, 8) * height + sizeof(u64);
}

size_t epaper_frame_size(unsigned int width, unsigned int height, bool gray)
{
	return plane_size(width, height) * (gray ? 2 : 1);
}

/* Lay a white frame out in epaper_frame_size() bytes. */
void epaper_frame_init(struct epaper_frame *frame, unsigned int width, unsigned int height,
		       bool gray, u8 *zeroed)
{
	frame->width = width;
	frame->height = height;
	frame->stride = DIV_ROUND_UP(width, 8);
	frame->dark = zeroed;
	frame->gray = gray ? zeroed + plane_size(width, height) : NULL;
}

void epaper_frame_clear(struct epaper_frame *frame)
{
	memset(frame->dark, 0, epaper_frame_size(frame->width, frame->height, frame->gray));
}

/* The least rectangle of @frame that holds @rect and @margin pixels around it. */
struct drm_rect epaper_frame_around(const struct epaper_frame *frame,
				    const struct drm_rect *rect, int margin)
{
	return (struct drm_rect) {
		.x1 = round_down(max(rect->x1 - margin, 0), 8),
		.y1 = max(rect->y1 - margin, 0),
		.x2 = round_up(min_t(int, rect->x2 + margin, frame->width), 8),
		.y2 = min_t(int, rect->y2 + margin, frame->height),
	};
}

void epaper_frame_copy(struct epaper_frame *to, const struct epaper_frame *from,
		       const struct drm_rect *rect)
{
	size_t bytes = drm_rect_width(rect) / 8;
	int y;

	for (y = rect->y1; y < rect->y2; y++) {
		size_t at = y * to->stride + rect->x1 / 8;

		memcpy(to->dark + at, from->dark + at, bytes);
		if (to->gray)
			memcpy(to->gray + at, from->gray + at, bytes);
	}
}

static void compare_row(const struct epaper_frame *old, const struct epaper_frame *new,
			int x1, int x2, int y, struct epaper_changes *changes)
{
	struct drm_rect run = { .y1 = y, .y2 = y + 1 };
	size_t at = y * new->stride + x1 / 8;
	int x;

	for (x = x1; x < x2; x += 64, at += sizeof(u64)) {
		u64 inside = x2 - x < 64 ? (1ULL << (x2 - x)) - 1 : ~0ULL;
		u64 differ = get_unaligned_le64(old->dark + at) ^
			     get_unaligned_le64(new->dark + at);
		u64 was_gray = old->gray ? get_unaligned_le64(old->gray + at) & inside : 0;
		u64 is_gray = new->gray ? get_unaligned_le64(new->gray + at) & inside : 0;

		differ = (differ & inside) | (was_gray ^ is_gray);
		if (!differ)
			continue;

		changes->flipped += hweight64(differ);
		if (was_gray != is_gray) {
			changes->grayed += hweight64(is_gray & ~was_gray);
			changes->ungrayed += hweight64(was_gray & ~is_gray);
		}

		/* A run ends where the word before this one was unchanged. */
		if (!run.x2 || run.x2 <= x - 64) {
			epaper_region_add(&changes->region, &run);
			run.x1 = x + round_down(__ffs64(differ), 8);
		}
		run.x2 = x + round_up(fls64(differ), 8);
	}
	if (run.x2)
		epaper_region_add(&changes->region, &run);
}

/* Find the differences inside @where. The cost follows its area, not the frame's. */
void epaper_frame_compare(const struct epaper_frame *old, const struct epaper_frame *new,
			  const struct epaper_region *where, struct epaper_changes *changes)
{
	unsigned int i;
	int y;

	memset(changes, 0, sizeof(*changes));
	for (i = 0; i < where->count; i++) {
		const struct drm_rect *rect = &where->rects[i];

		for (y = rect->y1; y < rect->y2; y++)
			compare_row(old, new, rect->x1, rect->x2, y, changes);
	}
}
