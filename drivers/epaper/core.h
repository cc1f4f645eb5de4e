/* SPDX-License-Identifier: GPL-2.0-only */
/* What ties the folders together, for drv.c, sysfs.c and hwmon.c. */
#ifndef EPAPER_CORE_H
#define EPAPER_CORE_H

#include "kms/kms.h"
#include "worker/worker.h"

/**
 * struct epaper - one panel, for as long as its device is bound
 * @panel: the back end
 * @worker: waits for it
 * @kms: takes the clients' pictures
 * @sysfs: the `epaper/` directory
 */
struct epaper {
	struct epaper_panel *panel;
	struct epaper_worker *worker;
	struct epaper_kms *kms;
	struct kobject *sysfs;
};

static inline struct device *epaper_dev(const struct epaper *epaper)
{
	return &epaper->panel->port.spi->dev;
}

int __must_check epaper_sysfs_create(struct epaper *epaper);
void epaper_sysfs_remove(struct epaper *epaper);

#if IS_ENABLED(CONFIG_HWMON)
int __must_check devm_epaper_hwmon_init(struct epaper *epaper);
#else
static inline int devm_epaper_hwmon_init(struct epaper *epaper) { return 0; }
#endif

#endif
