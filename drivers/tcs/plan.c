// SPDX-License-Identifier: GPL-2.0-only
/* The choice between ROIs and a whole frame, and the ROIs themselves. Pure. */

#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "plan.h"

/* No guide times these; they are typical of serial flash. */
#define ERASE_BLOCK_BYTES	65536
#define ERASE_BLOCK_US		30000
#define FLASH_BYTES_PER_US	2

#define PACKET_OVERHEAD		4
#define SET_ROI_BYTES		12
#define COPY_OR_FILL_BYTES	5

/* A separate rectangle needs a step of its own and up to three more copies. */
#define STEPS_PER_RECT		4

static unsigned int wire_us(const struct tcs_prices *prices, unsigned int bytes)
{
	return bytes / 1000 * prices->byte_ns + bytes % 1000 * prices->byte_ns / 1000;
}

static unsigned int upload_us(const struct tcs_prices *prices, unsigned int bytes)
{
	unsigned int packets = DIV_ROUND_UP(bytes, prices->packet_bytes);

	return wire_us(prices, bytes + packets * PACKET_OVERHEAD) + packets * prices->command_us;
}

static unsigned int step_us(const struct tcs_prices *prices)
{
	return wire_us(prices, SET_ROI_BYTES + COPY_OR_FILL_BYTES) + 2 * prices->command_us;
}

/* The pixels whose upload takes as long as one more step. */
static unsigned int step_pixels(const struct tcs_prices *prices, unsigned int depth)
{
	return step_us(prices) * prices->packet_bytes / upload_us(prices, prices->packet_bytes) *
	       8 / depth;
}

/* Append a step, or extend the one right above it. Return: false if the plan is full. */
static bool add_step(struct tcs_plan *plan, int x1, int y1, int x2, int y2, enum tcs_action action)
{
	struct tcs_step *step;

	if (x1 == x2 || y1 == y2)
		return true;

	for (step = plan->steps; step < plan->steps + plan->count; step++) {
		if (step->action == action && step->rect.y2 == y1 &&
		    step->rect.x1 == x1 && step->rect.x2 == x2) {
			step->rect.y2 = y2;
			return true;
		}
	}
	if (plan->count == TCS_PLAN_STEPS)
		return false;

	plan->steps[plan->count++] = (struct tcs_step) { { x1, y1, x2, y2 }, action };

	return true;
}

/* Cover the gaps of the band that starts at @y. Return: where it ends, or 0 if full. */
static int copy_band(struct tcs_plan *plan, const struct epaper_frame *frame, int y)
{
	const struct epaper_rect *rects = plan->changes.rects, *rect;
	const struct epaper_rect *last = rects + plan->changes.count;
	int end = frame->height, x = 0;

	for (rect = rects; rect < last; rect++)
		if (rect->y2 > y)
			end = min(end, rect->y1 > y ? rect->y1 : rect->y2);

	while (x < frame->width) {
		int gap_end = frame->width, resume = frame->width;

		for (rect = rects; rect < last; rect++) {
			if (rect->y1 <= y && y < rect->y2 && rect->x1 >= x && rect->x1 < gap_end) {
				gap_end = rect->x1;
				resume = rect->x2;
			}
		}
		if (!add_step(plan, x, y, gap_end, end, TCS_COPY))
			return 0;
		x = resume;
	}

	return end;
}

static enum tcs_action row_action(const struct epaper_frame *frame, const struct epaper_rect *rect,
				  int y)
{
	size_t at = y * frame->stride + rect->x1 / 8, bytes = epaper_rect_width(rect) / 8;
	u8 first = frame->plane[0][at];

	if ((first && first != 0xff) || memchr_inv(frame->plane[0] + at, first, bytes) ||
	    (frame->plane[1] && memchr_inv(frame->plane[1] + at, 0, bytes)))
		return TCS_UPLOAD;

	return first ? TCS_FILL_BLACK : TCS_FILL_WHITE;
}

/* Upload a changed rectangle, but fill its uniform bands where they are worth two steps. */
static bool add_change(struct tcs_plan *plan, const struct epaper_frame *frame,
		       const struct epaper_rect *rect, unsigned int worth)
{
	int y, end;

	for (y = rect->y1; y < rect->y2; y = end) {
		enum tcs_action action = row_action(frame, rect, y);

		for (end = y + 1; end < rect->y2 && row_action(frame, rect, end) == action; end++)
			;
		if (end - y < epaper_rect_height(rect) &&
		    (end - y) * epaper_rect_width(rect) < 2 * worth)
			action = TCS_UPLOAD;
		if (!add_step(plan, rect->x1, y, rect->x2, end, action))
			return false;
	}

	return true;
}

static unsigned int frame_bytes(const struct tcs_model *model, unsigned int depth)
{
	return TCS_HEADER_BYTES + model->width / 8 * model->height * depth;
}

static unsigned int plan_us(const struct tcs_plan *plan, const struct tcs_model *model,
			    const struct tcs_prices *prices, unsigned int depth)
{
	/* A slot has room for the deepest frame, and is erased whole. */
	unsigned int slot_bytes = frame_bytes(model, model->family == TCS_GEN2_E ? 2 : 1);
	unsigned int i, us = DIV_ROUND_UP(slot_bytes, ERASE_BLOCK_BYTES) * ERASE_BLOCK_US;

	for (i = 0; i < plan->count; i++) {
		unsigned int bytes = epaper_rect_area(&plan->steps[i].rect) / 8 * depth;

		us += step_us(prices);
		us += plan->steps[i].action == TCS_UPLOAD ? upload_us(prices, bytes) :
							    bytes / FLASH_BYTES_PER_US;
	}

	return us;
}

/**
 * tcs_plan() - plan a partial upload
 * @plan: the result
 * @model: the module
 * @prices: of its link
 * @frame: the new frame
 * @depth: of it and of the shown slot
 * @changes: where the two differ
 *
 * Return: whether the plan is complete and quicker than a whole frame.
 */
bool tcs_plan(struct tcs_plan *plan, const struct tcs_model *model,
	      const struct tcs_prices *prices, const struct epaper_frame *frame,
	      unsigned int depth, const struct epaper_region *changes)
{
	unsigned int i, worth = step_pixels(prices, depth);
	/* Types 4 and 7 shuffle 16 pixels at a time, and no guide says that they can be split. */
	int align = model->layout == TCS_TYPE_4 || model->layout == TCS_TYPE_7 ? 16 : 8;
	int y = 0;

	plan->count = 0;
	plan->changes.count = 0;
	for (i = 0; i < changes->count; i++) {
		struct epaper_rect rect = changes->rects[i];

		rect.x1 = round_down(rect.x1, align);
		rect.x2 = round_up(rect.x2, align);
		epaper_region_merge(&plan->changes, &rect, STEPS_PER_RECT * worth);
	}

	while (y < frame->height) {
		y = copy_band(plan, frame, y);
		if (!y)
			return false;
	}
	for (i = 0; i < plan->changes.count; i++)
		if (!add_change(plan, frame, &plan->changes.rects[i], worth))
			return false;

	return plan_us(plan, model, prices, depth) < upload_us(prices, frame_bytes(model, depth));
}
