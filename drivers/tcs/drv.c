// SPDX-License-Identifier: GPL-2.0-only
/* MpicoSys Timing Controller Solutions: probing. */

#include <linux/module.h>
#include <linux/property.h>

#include "tcs.h"

#define SLOT_ENDURANCE		100000	/* E 3.3, PE 3.3, F 5.5 */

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
		panel->four_levels = true;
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

	tcs->model = spi_get_device_match_data(spi);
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
	{ .compatible = "mpicosys,tc-p441-230", .data = &tcs_models[TCS_TC_P441] },
	{ .compatible = "mpicosys,tc-p74-230", .data = &tcs_models[TCS_TC_P74] },
	{ .compatible = "mpicosys,tc-p102-220", .data = &tcs_models[TCS_TC_P102] },
	{ .compatible = "mpicosys,tc2-p441-231", .data = &tcs_models[TCS_TC2_P441] },
	{ .compatible = "mpicosys,tc2-p74-231", .data = &tcs_models[TCS_TC2_P74] },
	{ .compatible = "mpicosys,tc2-p102-231", .data = &tcs_models[TCS_TC2_P102] },
	{ .compatible = "mpicosys,tc2-e97-320", .data = &tcs_models[TCS_TC2_E97] },
	{ .compatible = "mpicosys,tc2-e133-320", .data = &tcs_models[TCS_TC2_E133] },
	{ .compatible = "mpicosys,tc2-e312-320", .data = &tcs_models[TCS_TC2_E312] },
	{ }
};
MODULE_DEVICE_TABLE(of, tcs_of_match);

static const struct spi_device_id tcs_ids[] = {
	{ "tc-p441-230", (kernel_ulong_t)&tcs_models[TCS_TC_P441] },
	{ "tc-p74-230", (kernel_ulong_t)&tcs_models[TCS_TC_P74] },
	{ "tc-p102-220", (kernel_ulong_t)&tcs_models[TCS_TC_P102] },
	{ "tc2-p441-231", (kernel_ulong_t)&tcs_models[TCS_TC2_P441] },
	{ "tc2-p74-231", (kernel_ulong_t)&tcs_models[TCS_TC2_P74] },
	{ "tc2-p102-231", (kernel_ulong_t)&tcs_models[TCS_TC2_P102] },
	{ "tc2-e97-320", (kernel_ulong_t)&tcs_models[TCS_TC2_E97] },
	{ "tc2-e133-320", (kernel_ulong_t)&tcs_models[TCS_TC2_E133] },
	{ "tc2-e312-320", (kernel_ulong_t)&tcs_models[TCS_TC2_E312] },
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
