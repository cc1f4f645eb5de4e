// SPDX-License-Identifier: GPL-2.0-only
/*
 * Panels with an UltraChip UC81xx controller, and the color controllers that share
 * its commands. The two kinds are driven quite differently, so each has a folder.
 */

#include <linux/module.h>

#include "color/color.h"
#include "mono/mono.h"

/**
 * struct uc_row - what a compatible stands for
 * @probe: that of the panel's kind
 * @model: its row in that kind's table
 */
struct uc_row {
	int (*probe)(struct spi_device *spi, const void *model);
	const void *model;
};

static int uc_probe(struct spi_device *spi)
{
	const struct uc_row *row = epaper_match_row(spi);

	return row ? row->probe(spi, row->model) : -ENODEV;
}

#define UC_MATCH(kind, name, vendor, ...) {						\
	.compatible = vendor "," name,							\
	.data = &(const struct uc_row) {						\
		uc_##kind##_probe, &(const struct uc_##kind##_model) { __VA_ARGS__ }	\
	},										\
}

static const struct of_device_id uc_of_match[] = {
#define PANEL_ROW(...) UC_MATCH(mono, __VA_ARGS__),
#include "mono/panels.h"
#undef PANEL_ROW
#define PANEL_ROW(...) UC_MATCH(color, __VA_ARGS__),
#include "color/panels.h"
#undef PANEL_ROW
	{ }
};
MODULE_DEVICE_TABLE(of, uc_of_match);

static const struct spi_device_id uc_ids[] = {
#define PANEL_ROW(name, ...) { name },
#include "mono/panels.h"
#include "color/panels.h"
#undef PANEL_ROW
	{ }
};
MODULE_DEVICE_TABLE(spi, uc_ids);

static struct spi_driver uc_driver = {
	.driver = {
		.name = "epaper-uc",
		.of_match_table = uc_of_match,
		.pm = pm_sleep_ptr(&epaper_pm_ops),
	},
	.id_table = uc_ids,
	.probe = uc_probe,
	.shutdown = epaper_shutdown,
};
module_spi_driver(uc_driver);

MODULE_DESCRIPTION("E-paper panels with UC81xx and similar controllers");
MODULE_LICENSE("GPL");
