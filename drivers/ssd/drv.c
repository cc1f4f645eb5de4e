// SPDX-License-Identifier: GPL-2.0-only
/* Panels with an SSD-style controller: probing. */

#include <linux/module.h>

#include "modes.h"

/* Most boards have no MISO, so there is nothing to identify. */
static int ssd_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct ssd *ssd;
	int err;

	ssd = devm_kzalloc(dev, sizeof(*ssd), GFP_KERNEL);
	if (!ssd)
		return -ENOMEM;

	ssd->model = epaper_match_row(spi);
	if (!ssd->model)
		return -ENODEV;

	err = devm_epaper_dc_init(&ssd->dc, &ssd->panel.port, spi, &ssd->model->family->wiring);
	if (err)
		return err;

	ssd->panel.timing = &ssd->model->family->timing;
	ssd->panel.ops = &ssd->model->family->ops;
	ssd->panel.model = ssd->model->name;
	ssd->panel.geometry = ssd->model->geometry;
	ssd->panel.transitions = BIT(EPAPER_QUALITY);

	err = ssd->model->family->probe(ssd);
	if (err)
		return err;

	return devm_epaper_register(&ssd->panel);
}

static const struct of_device_id ssd_of_match[] = {
#define PANEL_ROW(name, vendor, ...) \
	{ .compatible = vendor "," name, .data = &(const struct ssd_model) { __VA_ARGS__ } },
#include "panels.h"
#undef PANEL_ROW
	{ }
};
MODULE_DEVICE_TABLE(of, ssd_of_match);

static const struct spi_device_id ssd_ids[] = {
#define PANEL_ROW(name, ...) { name },
#include "panels.h"
#undef PANEL_ROW
	{ }
};
MODULE_DEVICE_TABLE(spi, ssd_ids);

static struct spi_driver ssd_driver = {
	.driver = {
		.name = "epaper-ssd",
		.of_match_table = ssd_of_match,
		.pm = pm_sleep_ptr(&epaper_pm_ops),
	},
	.id_table = ssd_ids,
	.probe = ssd_probe,
	.shutdown = epaper_shutdown,
};
module_spi_driver(ssd_driver);

MODULE_DESCRIPTION("E-paper panels with SSD16xx and similar controllers");
MODULE_LICENSE("GPL");
