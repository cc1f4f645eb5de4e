// SPDX-License-Identifier: GPL-2.0-only
/* Packed frames: copying and comparing. Pure. */

#include <linux/bitops.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "picture.h"

/* So many unchanged pixels end a run of changes, wherever the words of a row begin. */
#define RUN_GAP		56

/* With room for a word-wide load of the last byte. */
static size_t plane_size(unsigned int width, unsigned int height)
{
	return DIV_ROUND_UP(width, 8) * height + sizeof(u64);
}

size_t epaper_frame_size(unsigned int width, unsigned int height, unsigned int planes)
{
	return plane_size(width, height) * planes;
}

/* Lay a white frame out in epaper_frame_size() bytes. */
void epaper_frame_init(struct epaper_frame *frame, unsigned int width, unsigned int height,
		       unsigned int planes, u8 *zeroed)
{
	unsigned int i;

	*frame = (struct epaper_frame) {
		.width = width,
		.height = height,
		.stride = DIV_ROUND_UP(width, 8),
		.planes = planes,
	};
	for (i = 0; i < planes; i++)
		frame->plane[i] = zeroed + i * plane_size(width, height);
}

void epaper_frame_clear(struct epaper_frame *frame)
{
	memset(frame->plane[0], 0, epaper_frame_size(frame->width, frame->height, frame->planes));
}

/* The least rectangle of @frame that holds @rect and @margin pixels around it. */
struct epaper_rect epaper_frame_around(const struct epaper_frame *frame,
				       const struct epaper_rect *rect, int margin)
{
	return (struct epaper_rect) {
		.x1 = round_down(max(rect->x1 - margin, 0), 8),
		.y1 = max(rect->y1 - margin, 0),
		.x2 = round_up(min_t(int, rect->x2 + margin, frame->width), 8),
		.y2 = min_t(int, rect->y2 + margin, frame->height),
	};
}

void epaper_frame_copy(struct epaper_frame *to, const struct epaper_frame *from,
		       const struct epaper_rect *rect)
{
	size_t bytes = epaper_rect_width(rect) / 8;
	unsigned int i;
	int y;

	for (i = 0; i < to->planes; i++) {
		u8 *row = to->plane[i] + rect->y1 * to->stride + rect->x1 / 8;
		const u8 *source = from->plane[i] + (row - to->plane[i]);

		for (y = rect->y1; y < rect->y2; y++, row += to->stride, source += to->stride)
			memcpy(row, source, bytes);
	}
}

static void compare_row(const struct epaper_frame *old, const struct epaper_frame *new,
			int x1, int x2, int y, struct epaper_changes *changes)
{
	struct epaper_rect run = { .y1 = y, .y2 = y + 1 };
	size_t at = y * new->stride + x1 / 8;
	int x, first;

	for (x = x1; x < x2; x += 64, at += sizeof(u64)) {
		u64 inside = x2 - x < 64 ? (1ULL << (x2 - x)) - 1 : ~0ULL;
		u64 differ = get_unaligned_le64(old->plane[0] + at) ^
			     get_unaligned_le64(new->plane[0] + at);
		u64 was_gray = 0, is_gray = 0;
		unsigned int i;

		for (i = 1; i < new->planes; i++) {
			u64 before = get_unaligned_le64(old->plane[i] + at) & inside;
			u64 after = get_unaligned_le64(new->plane[i] + at) & inside;

			differ |= before ^ after;
			was_gray |= before;
			is_gray |= after;
		}

		differ &= inside;
		if (!differ)
			continue;

		changes->flipped += hweight64(differ);
		if (was_gray != is_gray) {
			changes->grayed += hweight64(is_gray & ~was_gray);
			changes->ungrayed += hweight64(was_gray & ~is_gray);
		}

		first = x + round_down(__ffs64(differ), 8);
		if (!run.x2 || first - run.x2 >= RUN_GAP) {
			epaper_region_add(&changes->region, &run);
			run.x1 = first;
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
		const struct epaper_rect *rect = &where->rects[i];

		for (y = rect->y1; y < rect->y2; y++)
			compare_row(old, new, rect->x1, rect->x2, y, changes);
	}
}
