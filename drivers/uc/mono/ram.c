// SPDX-License-Identifier: GPL-2.0-only
/**
 * DOC: the two RAMs
 *
 * A flashless refresh drives each pixel by its bits in two RAMs, old and new.
 * Afterwards a controller copies one to the other, swaps them or does neither,
 * and a dip in its supply fills both with noise. None of that can be read back.
 *
 * So a flashless refresh covers only a window around the changes, and both RAMs
 * get that window first. Within a burst there is one saving: where both already
 * held the same picture, any copy or swap has left them right.
 *
 * For some waveforms the window is the whole glass. The first change of a burst
 * then costs two whole frames.
 */

#include "internal.h"

/* The datasheets want each end of a window to lie beyond its start, for X in bytes. */
#define MIN_WINDOW_WIDTH	16
#define MIN_WINDOW_HEIGHT	2

static const struct epaper_packing plain = {
	.bits = 1, .wire = { [EPAPER_WHITE] = 1, [EPAPER_LIGHT_GRAY] = 1 },
};

static const struct epaper_packing inverse = {
	.bits = 1, .wire = { [EPAPER_BLACK] = 1, [EPAPER_DARK_GRAY] = 1 },
};

static bool contains(const struct epaper_rect *outer, const struct epaper_rect *inner)
{
	return outer->x1 <= inner->x1 && outer->x2 >= inner->x2 &&
	       outer->y1 <= inner->y1 && outer->y2 >= inner->y2;
}

static struct epaper_rect intersection(const struct epaper_rect *a, const struct epaper_rect *b)
{
	return (struct epaper_rect) {
		.x1 = max(a->x1, b->x1), .y1 = max(a->y1, b->y1),
		.x2 = min(a->x2, b->x2), .y2 = min(a->y2, b->y2),
	};
}

/* The smallest window that covers @rect and stays on the glass. */
static struct epaper_rect to_window(struct epaper_rect rect)
{
	rect.x1 = clamp(rect.x2 - MIN_WINDOW_WIDTH, 0, rect.x1);
	rect.x2 = max(rect.x2, rect.x1 + MIN_WINDOW_WIDTH);
	rect.y1 = clamp(rect.y2 - MIN_WINDOW_HEIGHT, 0, rect.y1);
	rect.y2 = max(rect.y2, rect.y1 + MIN_WINDOW_HEIGHT);

	return rect;
}

static struct epaper_rect window_around(const struct epaper_region *region)
{
	struct epaper_region whole = {};

	epaper_region_merge_all(&whole, region, INT_MAX);

	return to_window(whole.rects[0]);
}

static int set_window(struct uc_mono *uc, const struct epaper_rect *window)
{
	int x1 = window->x1, x2 = window->x2 - 1, y1 = window->y1, y2 = window->y2 - 1;

	if (uc->model->controller->short_x)
		return epaper_dc_do(&uc->dc, EPAPER_COMMAND(UC_WINDOW, x1, x2, y1 >> 8, y1,
							    y2 >> 8, y2, UC_SCAN_ALL_GATES));

	return epaper_dc_do(&uc->dc, EPAPER_COMMAND(UC_WINDOW, x1 >> 8, x1, x2 >> 8, x2,
						    y1 >> 8, y1, y2 >> 8, y2, UC_SCAN_ALL_GATES));
}

static int write_change(struct uc_mono *uc, const struct epaper_update *update,
			const struct epaper_rect *rect)
{
	int err = epaper_dc_send_pixels(&uc->dc, UC_WRITE_OLD, update->old, rect, &plain);

	if (err)
		return err;

	return epaper_dc_send_pixels(&uc->dc, UC_WRITE_NEW, update->new, rect, &plain);
}

static int write_frame(struct uc_mono *uc, const struct epaper_frame *frame,
		       const struct epaper_packing *old, const struct epaper_packing *new)
{
	struct epaper_rect all = epaper_frame_rect(frame);
	int err = epaper_dc_send_pixels(&uc->dc, UC_WRITE_OLD, frame, &all, old);

	if (err)
		return err;

	return epaper_dc_send_pixels(&uc->dc, UC_WRITE_NEW, frame, &all, new);
}

void uc_mono_forget_rams(struct uc_mono *uc)
{
	uc->loaded = (struct epaper_rect) {};
}

/* For a full refresh, after which both RAMs hold @frame. */
int uc_mono_load_picture(struct uc_mono *uc, const struct epaper_frame *frame)
{
	uc->loaded = epaper_frame_rect(frame);
	uc->stale.count = 0;

	return write_frame(uc, frame, uc->model->controller->inverse_old ? &inverse : &plain,
			   &plain);
}

int uc_mono_load_grays(struct uc_mono *uc, const struct epaper_frame *frame)
{
	uc_mono_forget_rams(uc);

	return write_frame(uc, frame, &uc->model->grays->old, &uc->model->grays->new);
}

/* For a flashless refresh of the whole glass. */
int uc_mono_load_both(struct uc_mono *uc, const struct epaper_update *update)
{
	struct epaper_rect all = epaper_frame_rect(update->new);

	uc_mono_forget_rams(uc);

	return write_change(uc, update, &all);
}

/* Find the parts of @window that the RAMs lack, and note what the refresh will leave stale. */
static void plan_writes(struct uc_mono *uc, const struct epaper_region *changes,
			const struct epaper_rect *window, struct epaper_region *writes)
{
	struct epaper_region stale = *changes;
	unsigned int i;

	if (!contains(&uc->loaded, window)) {
		uc->loaded = *window;
		uc->stale = (struct epaper_region) { .count = 1, .rects = { *window } };
	}

	*writes = *changes;
	for (i = 0; i < uc->stale.count; i++) {
		const struct epaper_rect *rect = &uc->stale.rects[i];
		struct epaper_rect inside = intersection(rect, window);

		epaper_region_add(writes, &inside);
		if (!contains(window, rect))
			epaper_region_add(&stale, rect);
	}
	uc->stale = stale;
}

/* For a flashless refresh. Unless that is of the whole glass, this ends in partial mode. */
int uc_mono_load_window(struct uc_mono *uc, const struct epaper_update *update)
{
	bool whole_glass = uc->modes->flashless_on_whole_glass;
	struct epaper_rect window = whole_glass ? epaper_frame_rect(update->new) :
						  window_around(update->changes);
	struct epaper_region writes;
	unsigned int i;
	int err;

	plan_writes(uc, update->changes, &window, &writes);

	err = epaper_dc_do(&uc->dc, EPAPER_COMMAND(UC_PARTIAL_IN));
	if (err)
		return err;

	for (i = 0; i < writes.count; i++) {
		struct epaper_rect part = to_window(writes.rects[i]);

		err = set_window(uc, &part);
		if (err)
			return err;

		err = write_change(uc, update, &part);
		if (err)
			return err;
	}

	if (whole_glass)
		return epaper_dc_do(&uc->dc, EPAPER_COMMAND(UC_PARTIAL_OUT));

	return set_window(uc, &window);
}
