// SPDX-License-Identifier: GPL-2.0-only
/* Filling the automatic slot. The last command's status is left for the caller to check. */

#include "tcs.h"

static int flush(struct tcs *tcs)
{
	unsigned int length = tcs->packet_bytes;

	tcs->packet_bytes = 0;

	return length ? tcs_link_send(&tcs->link, TCS_UPLOAD_DATA, TCS_SLOT_AUTO, tcs->packet,
				      length) : 0;
}

static int put(struct tcs *tcs, const u8 *data, unsigned int length)
{
	unsigned int full = tcs_link_prices(&tcs->link).packet_bytes;
	int err = 0;

	while (length && !err) {
		unsigned int part = min(length, full - tcs->packet_bytes);

		memcpy(tcs->packet + tcs->packet_bytes, data, part);
		tcs->packet_bytes += part;
		data += part;
		length -= part;
		if (tcs->packet_bytes == full)
			err = flush(tcs);
	}

	return err;
}

static int put_header(struct tcs *tcs, unsigned int depth)
{
	u8 header[TCS_HEADER_BYTES];

	tcs_format_header(header, tcs->model, depth);

	return put(tcs, header, sizeof(header));
}

static int send_pixels(struct tcs *tcs, const struct epaper_frame *frame, unsigned int depth,
		       const struct epaper_rect *rect, enum tcs_layout layout)
{
	u8 row[TCS_MAX_ROW_BYTES], line[TCS_MAX_ROW_BYTES];
	unsigned int plane, bytes = epaper_rect_width(rect) / 8;
	int y, err;

	for (y = rect->y1; y < rect->y2; y++) {
		for (plane = 0; plane < depth; plane++) {
			tcs_format_plane(row, frame, plane, y, rect->x1 / 8, bytes);
			tcs_format_line(line, row, bytes, layout);
			err = put(tcs, line, bytes);
			if (err)
				return err;
		}
	}

	return flush(tcs);
}

/* E Tables 1.1 and 6.2 give the E97 825 rows, but the sizes in Table 6.1 fit 824. */
static int send_last_row(struct tcs *tcs, const struct epaper_frame *frame, unsigned int depth)
{
	struct epaper_rect row = epaper_frame_rect(frame);
	int err;

	err = tcs_link_check(&tcs->link);
	if (err)
		return err;

	row.y1 = row.y2 - 1;
	err = send_pixels(tcs, frame, depth, &row, tcs->model->layout);
	if (!err)
		err = tcs_link_check(&tcs->link);
	if (!err || !tcs->link.failure || tcs->link.failure->code != TCS_SLOT_OVERRUN)
		return err;

	epaper_port_fallback(&tcs->panel.port, "no-last-row",
			     "the module takes one row less than its header says; leaving that row out");

	return 0;
}

/*
 * The module erases a slot when it moves on to it (E 5.5.1). No guide says that
 * it does so again when the slot is rewritten, hence @erase.
 */
int tcs_upload_whole(struct tcs *tcs, const struct epaper_frame *frame, unsigned int depth,
		     bool erase)
{
	struct epaper_rect rect = epaper_frame_rect(frame);
	struct tcs_link *link = &tcs->link;
	int err;

	if (erase && tcs->model->family != TCS_GEN1) {
		err = tcs_link_query(link, TCS_ERASE, TCS_SLOT_AUTO, NULL);
		if (err && !tcs_link_refused(link))
			return err;
	}

	if (tcs->model->last_row_unconfirmed)
		rect.y2--;

	err = tcs_link_send(link, TCS_RESET_POINTER, 0, NULL, 0);
	if (err)
		return err;

	err = put_header(tcs, depth);
	if (err)
		return err;

	err = send_pixels(tcs, frame, depth, &rect, tcs->model->layout);
	if (err || !tcs->model->last_row_unconfirmed)
		return err;

	return send_last_row(tcs, frame, depth);
}

static int send_step(struct tcs *tcs, const struct epaper_frame *frame, unsigned int depth,
		     const struct tcs_step *step)
{
	const struct epaper_rect *rect = &step->rect;
	const __be16 roi[] = {
		cpu_to_be16(rect->x1), cpu_to_be16(rect->x2),
		cpu_to_be16(rect->y1), cpu_to_be16(rect->y2),
	};
	const u8 source = TCS_SLOT_SHOWN, pattern = step->action == TCS_FILL_BLACK ? 0xff : 0x00;
	struct tcs_link *link = &tcs->link;
	int err;

	err = tcs_link_send(link, TCS_SET_ROI, TCS_SLOT_AUTO, (const u8 *)roi, sizeof(roi));
	if (err)
		return err;

	switch (step->action) {
	case TCS_COPY:
		return tcs_link_send(link, TCS_COPY_SLOTS, TCS_SLOT_AUTO, &source, 1);
	case TCS_UPLOAD:
		/* ROI data is Type 0 whatever the module stores (B 5.7.1.1, E 5.5.2). */
		return send_pixels(tcs, frame, depth, rect, TCS_TYPE_0);
	default:
		return tcs_link_send(link, TCS_FIX_VAL, TCS_SLOT_AUTO, &pattern, 1);
	}
}

/* Carry out &tcs.plan. Only a two-bit slot is given a header (E 5.5.2). */
int tcs_upload_plan(struct tcs *tcs, const struct epaper_frame *frame, unsigned int depth)
{
	unsigned int i;
	int err;

	err = tcs_link_send(&tcs->link, TCS_ERASE, TCS_SLOT_AUTO, NULL, 0);
	if (err)
		return err;

	if (depth == 2) {
		err = put_header(tcs, depth);
		if (err)
			return err;

		err = flush(tcs);
	}

	for (i = 0; i < tcs->plan.count && !err; i++)
		err = send_step(tcs, frame, depth, &tcs->plan.steps[i]);

	return err;
}
