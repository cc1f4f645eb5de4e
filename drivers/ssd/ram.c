// SPDX-License-Identifier: GPL-2.0-only
/* Writing a window of a RAM, on every generation of controller. */

#include "ssd.h"

/* Set one axis: the window's two ends, or with @count 1 just the counter's start. */
static int send_addresses(struct ssd *ssd, u8 command, const unsigned int *addresses,
			  unsigned int count, bool two_bytes)
{
	unsigned int i, length = 0;
	u8 data[4];

	for (i = 0; i < count; i++) {
		data[length++] = addresses[i];
		if (two_bytes)
			data[length++] = addresses[i] >> 8;
	}

	return epaper_dc_send(&ssd->dc, command, data, length);
}

static int set_window(struct ssd *ssd, const struct epaper_rect *rect)
{
	const struct ssd_model *model = ssd->model;
	unsigned int x_unit = model->pixel_x ? 1 : 8, last_row = model->geometry.height - 1;
	unsigned int x[] = { rect->x1 / x_unit, (rect->x2 - 1) / x_unit };
	unsigned int y[] = { rect->y1, rect->y2 - 1 };
	bool long_y = !model->family->short_y;
	u8 entry_mode = SSD_X_UP | SSD_Y_UP;
	int err;

	if (model->reversed) {
		y[0] = last_row - y[0];
		y[1] = last_row - y[1];
		entry_mode = SSD_X_UP;
	}

	err = epaper_dc_send(&ssd->dc, SSD_ENTRY_MODE, &entry_mode, 1);
	if (!err)
		err = send_addresses(ssd, SSD_X_RANGE, x, 2, model->pixel_x);
	if (!err)
		err = send_addresses(ssd, SSD_Y_RANGE, y, 2, long_y);
	if (!err)
		err = send_addresses(ssd, SSD_X_COUNTER, x, 1, model->pixel_x);
	if (!err)
		err = send_addresses(ssd, SSD_Y_COUNTER, y, 1, long_y);

	return err;
}

/* Write @rect of @frame to the RAM that @command names. */
int ssd_write_ram(struct ssd *ssd, u8 command, const struct epaper_frame *frame,
		  const struct epaper_rect *rect, const struct epaper_packing *packing)
{
	int err = set_window(ssd, rect);

	if (err)
		return err;

	return epaper_dc_send_pixels(&ssd->dc, command, frame, rect, packing);
}
