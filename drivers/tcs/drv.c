// SPDX-License-Identifier: GPL-2.0-only
/*
 * MpicoSys Timing Controller Solutions: probing.
 *
 * This folder follows MpicoSys's developer's guides, and comments give the section for each
 * number. Where a guide misleads, it follows code that runs on real modules:
 *
 * - The converters in MpicoSys/USB2TCM. On Gen1 a set bit is black, not white. Types 2 and 4
 *   have the type bytes 01 and 03, and checksums may count either. Type 7 mirrors each row.
 * - The host firmware there. A status comes on MISO during the next command, with no readout.
 * - oxullo/Arduino-TCM2. It quotes the errata's pause of 1200 us after a readout on Gen2-P.
 *   It runs at 1 MHz, below the guides' 1.82, so poor wires get clocks down to 250 kHz.
 * - ideo-digital-shop/PDEInkDriver. The shown slot, "-1" in the guides, is the byte FF.
 */

#include <linux/module.h>
#include <linux/property.h>

#include "tcs.h"

#define SLOT_ENDURANCE		100000	/* E 3.3, PE 3.3, F 5.5 */

static const struct epaper_timing tcs_timing = {
	.idle_ms = 15000,
	/* The module's capacitors must drain for a power cycle to reset it. */
	.off_ms = 50,
	/* The guides' refreshes take from 0.59 to 9.7 s. Cold rooms get twice that. */
	.refresh_min_ms = 100,
	.refresh_max_ms = 10000,
	.refresh_timeout_ms = 20000,
};

static const struct epaper_ops tcs_ops = {
	.power_on = tcs_power_on,
	.power_off = tcs_power_off,
	.identify = tcs_identify,
	.show = tcs_show,
	.read_temperature = tcs_read_temperature,
};

static void describe(struct tcs *tcs)
{
	const struct tcs_model *model = tcs->model;
	struct epaper_panel *panel = &tcs->panel;

	panel->ops = &tcs_ops;
	panel->timing = &tcs_timing;
	panel->model = model->name;
	panel->geometry = (struct epaper_geometry) {
		model->width, model->height, model->width_mm, model->height_mm
	};
	panel->flash_endurance = model->slots * SLOT_ENDURANCE;
	panel->transitions = BIT(EPAPER_QUALITY);

	if (model->family == TCS_GEN1) {
		*tcs_sums(tcs, 1) = TCS_SUMS_USELESS;
		tcs->counts_only = true;
		return;
	}

	tcs->slots.layouts = GENMASK(TCS_SUM_LAYOUTS - 1, 0);
	panel->partial = true;
	panel->transitions |= BIT(EPAPER_FLASHLESS) | BIT(EPAPER_FLASHLESS_INVERTED);

	/* On Gen2-P the white-first command is merely another name for the default. */
	if (model->family == TCS_GEN2_E) {
		panel->transitions |= BIT(EPAPER_QUALITY_WBW);
		panel->gray_levels = BIT(4);
	}
}

static int tcs_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct tcs *tcs;
	int err;

	tcs = devm_kzalloc(dev, sizeof(*tcs), GFP_KERNEL);
	if (!tcs)
		return -ENOMEM;

	tcs->model = epaper_match_row(spi);
	if (!tcs->model)
		return -ENODEV;

	err = devm_tcs_power_init(tcs, dev);
	if (err)
		return err;

	err = devm_tcs_link_init(&tcs->link, &tcs->panel.port, spi, tcs->model);
	if (err)
		return err;

	describe(tcs);

	return devm_epaper_register(&tcs->panel);
}

static const struct of_device_id tcs_of_match[] = {
#define PANEL_ROW(id, name, ...) { .compatible = "mpicosys," name, .data = &tcs_models[id] },
#include "panels.h"
#undef PANEL_ROW
	{ }
};
MODULE_DEVICE_TABLE(of, tcs_of_match);

static const struct spi_device_id tcs_ids[] = {
#define PANEL_ROW(id, name, ...) { name, id },
#include "panels.h"
#undef PANEL_ROW
	{ }
};
MODULE_DEVICE_TABLE(spi, tcs_ids);

static struct spi_driver tcs_driver = {
	.driver = {
		.name = "epaper-tcs",
		.of_match_table = tcs_of_match,
		.pm = pm_sleep_ptr(&epaper_pm_ops),
	},
	.id_table = tcs_ids,
	.probe = tcs_probe,
	.shutdown = epaper_shutdown,
};
module_spi_driver(tcs_driver);

MODULE_DESCRIPTION("MpicoSys TCS e-paper modules");
MODULE_LICENSE("GPL");
