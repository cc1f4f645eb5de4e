// SPDX-License-Identifier: GPL-2.0-only
/* Describing a black-and-white panel to the core. The bus is write-only, so nothing is asked. */

#include "internal.h"

static const struct epaper_timing uc_mono_timing = {
	/* Switching the high voltage off takes 40 ms more, and must be over within a second. */
	.burst_ms = 800,
	.idle_ms = 5 * 60 * MSEC_PER_SEC,
	/* The board's capacitors must drain for a power cycle to reset the controller. */
	.off_ms = 50,
	/* Refreshes take from 0.3 to over 6 s. GxEPD2 allows 10 s, and the cold gets twice that. */
	.refresh_min_ms = 100,
	.refresh_max_ms = 10000,
	.refresh_timeout_ms = 20000,
};

static const struct epaper_ops uc_mono_ops = {
	.power_on = uc_mono_power_on,
	.power_off = uc_mono_power_off,
	.show = uc_mono_show,
	.rest = uc_mono_rest,
};

int uc_mono_probe(struct spi_device *spi, const void *row)
{
	const struct uc_mono_model *model = row;
	struct epaper_panel *panel;
	struct uc_mono *uc;
	int err;

	uc = devm_kzalloc(&spi->dev, sizeof(*uc), GFP_KERNEL);
	if (!uc)
		return -ENOMEM;

	uc->model = model;
	uc->modes = model->modes;
	panel = &uc->panel;
	err = devm_epaper_dc_init(&uc->dc, &panel->port, spi, &model->controller->wiring);
	if (err)
		return err;

	err = epaper_port_check_polarity(&panel->port, false);
	if (err)
		return err;

	panel->ops = &uc_mono_ops;
	panel->timing = &uc_mono_timing;
	panel->model = model->name;
	panel->geometry = model->geometry;
	panel->partial = true;
	panel->daily_refresh = true;
	panel->transitions = BIT(EPAPER_QUALITY) | BIT(EPAPER_FLASHLESS);
	if (model->modes->fast)
		panel->transitions |= BIT(EPAPER_QUALITY_FAST);
	if (model->grays) {
		panel->gray_levels = BIT(4);
		panel->gray_needs_quality = true;
	}

	return devm_epaper_register(panel);
}
