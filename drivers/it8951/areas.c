// SPDX-License-Identifier: GPL-2.0-only
/* Loading areas of the chip's buffer, and displaying them. */

#include <linux/delay.h>
#include <linux/string.h>

#include "it8951.h"

/* The guide asks for steps of 4 pixels, but some boards misplace what is not on one of 32. */
#define X_STEP			32
/* The commands around a load take about as long as this many pixels. */
#define LOAD_OVERHEAD		4096

#define FORMAT_4_BITS		0x0020
#define FORMAT_LEFTMOST_ON_TOP	0x0100

#define USUAL_REFRESH_US	250000
#define POLL_US			4000
#define CRASHED			0xffff

struct epaper_rect it8951_whole_area(const struct it8951 *it)
{
	const struct epaper_geometry *glass = &it->panel.geometry;

	return (struct epaper_rect) { .x2 = glass->width, .y2 = glass->height };
}

/* From the frame's coordinates to the chip's, or back. */
static struct epaper_rect mirror(const struct it8951 *it, const struct epaper_rect *rect)
{
	int width = it->panel.geometry.width;

	if (!it->mirrored)
		return *rect;

	return (struct epaper_rect) { width - rect->x2, rect->y1, width - rect->x1, rect->y2 };
}

/* Make @areas cover a @region of the frame. */
void it8951_add_areas(const struct it8951 *it, struct epaper_region *areas,
		      const struct epaper_region *region)
{
	unsigned int i;

	for (i = 0; i < region->count; i++) {
		struct epaper_rect area = mirror(it, &region->rects[i]);

		area.x1 = round_down(max(area.x1, 0), X_STEP);
		area.x2 = min_t(int, round_up(area.x2, X_STEP), it->panel.geometry.width);
		epaper_region_merge(areas, &area, LOAD_OVERHEAD);
	}
}

/* Return: where in &it8951.row the first pixel of @rect is. */
static __be16 *pack_row(struct it8951 *it, const struct epaper_frame *frame,
			const struct epaper_rect *rect, int y)
{
	int x1 = round_down(rect->x1, 8), x2 = round_up(rect->x2, 8);

	if (!frame) {
		memset(it->row, 0xff, (x2 - x1) / 2);
	} else if (it->draft.region.count) {
		struct epaper_frame row = it8951_draft_row(&it->draft, frame, rect, y);

		epaper_frame_pack((u8 *)it->row, &row, &it->packing, 0, x1, x2);
	} else {
		epaper_frame_pack((u8 *)it->row, frame, &it->packing, y, x1, x2);
	}

	return it->row + (rect->x1 - x1) / IT8951_WORD_PIXELS;
}

static int begin_load(struct it8951 *it, const struct epaper_rect *area)
{
	/* To mirror a row, we reverse its words and the chip reverses the pixels in each. */
	u16 format = FORMAT_4_BITS | (it->mirrored ? 0 : FORMAT_LEFTMOST_ON_TOP);
	struct it8951_link *link = &it->link;
	int err;

	err = it8951_command(link, IT8951_WRITE_REGISTER, IT8951_ADDRESS_HIGH,
			     upper_16_bits(it->address));
	if (err)
		return err;

	err = it8951_command(link, IT8951_WRITE_REGISTER, IT8951_ADDRESS_LOW,
			     lower_16_bits(it->address));
	if (err)
		return err;

	return it8951_command(link, IT8951_LOAD_AREA, format, area->x1, area->y1,
			      epaper_rect_width(area), epaper_rect_height(area));
}

/* Fill an area of the buffer from @frame and the stand-ins, or with white if that is NULL. */
int it8951_load(struct it8951 *it, const struct epaper_rect *area, const struct epaper_frame *frame)
{
	unsigned int count = epaper_rect_width(area) / IT8951_WORD_PIXELS, i;
	struct epaper_rect rect = mirror(it, area);
	int y, err;

	err = begin_load(it, area);
	if (err)
		return err;

	for (y = rect.y1; y < rect.y2; y++) {
		__be16 *words = pack_row(it, frame, &rect, y);

		if (it->mirrored)
			for (i = 0; i < count / 2; i++)
				swap(words[i], words[count - 1 - i]);

		err = it8951_queue_pixels(&it->link, words, count * sizeof(*words));
		if (err)
			return err;
	}

	err = it8951_flush_pixels(&it->link);
	if (err)
		return err;

	return it8951_command(&it->link, IT8951_LOAD_END);
}

/* Some firmware keeps HRDY low until the glass is done; with the rest only a register tells. */
static int wait_for_glass(struct it8951 *it)
{
	unsigned int timeout_ms = it->panel.timing->refresh_timeout_ms;
	struct epaper_port *port = &it->panel.port;
	ktime_t deadline;
	u16 engines;
	int err;

	err = epaper_port_wait(port, USUAL_REFRESH_US, timeout_ms, "a refresh");
	if (err)
		return err;

	deadline = ktime_add_ms(ktime_get(), timeout_ms);
	for (;;) {
		/* The time comes first, so that being preempted cannot fake a timeout. */
		bool late = ktime_after(ktime_get(), deadline);

		err = it8951_read_register(&it->link, IT8951_ENGINES_BUSY, &engines);
		if (err || !engines)
			return err;
		if (late)
			break;

		usleep_range(POLL_US, POLL_US + POLL_US / 4);
	}

	if (engines == CRASHED)
		return epaper_port_fail(port, -EIO,
					"the chip has crashed in a refresh; check the 5 V supply and the MISO wire");

	return epaper_port_fail(port, -ETIMEDOUT,
				"a refresh has not ended after %u ms; check the 5 V supply and the panel's cable",
				timeout_ms);
}

/* Bring an area of the buffer to the glass, and return when it is there. */
int it8951_display(struct it8951 *it, const struct epaper_rect *area, enum it8951_mode mode)
{
	int err;

	err = it8951_check_alive(it);
	if (err)
		return err;

	err = it8951_command(&it->link, IT8951_DISPLAY_AREA, area->x1, area->y1,
			     epaper_rect_width(area), epaper_rect_height(area));
	if (err)
		return err;

	/* It is the last argument that starts the refresh. */
	epaper_port_begin_refresh(&it->panel.port);
	err = it8951_write(&it->link, mode);
	if (err)
		return err;

	err = wait_for_glass(it);
	if (err)
		return err;

	/* A chip that was reset meanwhile, or a dead MISO line, reads as idle too. */
	err = it8951_check_alive(it);
	if (err)
		return err;

	return epaper_port_end_refresh(&it->panel.port);
}
