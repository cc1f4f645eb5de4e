// SPDX-License-Identifier: GPL-2.0-only
/* Sets of rectangles of a bounded size. Pure. */

#include <linux/export.h>
#include <linux/limits.h>
#include <linux/minmax.h>

#include "picture.h"

/* Rectangles this close are parts of one thing, such as the strokes of a word. */
#define NEAR_X	16
#define NEAR_Y	8

static struct epaper_rect bounds(const struct epaper_rect *a, const struct epaper_rect *b)
{
	return (struct epaper_rect) {
		.x1 = min(a->x1, b->x1), .y1 = min(a->y1, b->y1),
		.x2 = max(a->x2, b->x2), .y2 = max(a->y2, b->y2),
	};
}

/* The pixels that one rectangle around both would cover in vain. */
static int waste(const struct epaper_rect *a, const struct epaper_rect *b)
{
	struct epaper_rect both = bounds(a, b);

	if (a->x1 <= b->x2 + NEAR_X && b->x1 <= a->x2 + NEAR_X &&
	    a->y1 <= b->y2 + NEAR_Y && b->y1 <= a->y2 + NEAR_Y)
		return 0;

	return epaper_rect_area(&both) - epaper_rect_area(a) - epaper_rect_area(b);
}

/**
 * epaper_region_merge() - make a region cover a rectangle
 * @region: the region
 * @rect: the rectangle, which may be empty
 * @slack: pixels that the caller would rather cover in vain than handle one
 *         more rectangle
 *
 * No edge is invented, so an alignment that all input has is kept.
 */
void epaper_region_merge(struct epaper_region *region, const struct epaper_rect *rect, int slack)
{
	struct epaper_rect grown = *rect;

	if (!epaper_rect_has_pixels(rect))
		return;

	while (region->count) {
		unsigned int i, best = 0;
		int least = INT_MAX;

		for (i = 0; i < region->count && least; i++) {
			int cost = waste(&grown, &region->rects[i]);

			if (cost < least) {
				least = cost;
				best = i;
			}
		}
		if (least > slack && region->count < EPAPER_REGION_RECTS)
			break;

		grown = bounds(&grown, &region->rects[best]);
		region->rects[best] = region->rects[--region->count];
	}
	region->rects[region->count++] = grown;
}
EXPORT_SYMBOL_GPL(epaper_region_merge);
