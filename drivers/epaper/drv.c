// SPDX-License-Identifier: GPL-2.0-only
/* A panel's life: registration, suspend, shutdown and removal. */

#include <linux/module.h>
#include <linux/property.h>

#include "core.h"

static bool hold;
module_param(hold, bool, 0644);
MODULE_PARM_DESC(hold, "Start each panel with hold set, so that booting leaves its picture alone");

/* Put the last frame on the glass and leave the controller off. */
static void finish(struct epaper *epaper, bool shutdown)
{
	/* If a commit is stuck, the frames that have arrived still count. */
	if (epaper_kms_flush(epaper->kms))
		dev_dbg(epaper_dev(epaper), "not waiting for a commit in flight\n");

	epaper_worker_stop(epaper->worker, shutdown);
}

static void retire(struct epaper *epaper, bool shutdown)
{
	finish(epaper, shutdown);
	epaper_worker_close(epaper->worker);
}

/**
 * epaper_shutdown() - the &spi_driver.shutdown of every back end
 * @spi: the device
 */
void epaper_shutdown(struct spi_device *spi)
{
	retire(spi_get_drvdata(spi), true);
}
EXPORT_SYMBOL_GPL(epaper_shutdown);

/*
 * The waiting is done here and not in a suspend callback, because the last refreshes
 * of a color panel can outlast the watchdog on those. The pipe touches no hardware,
 * so it can stay as it is.
 */
static int epaper_prepare(struct device *dev)
{
	finish(dev_get_drvdata(dev), false);

	return 0;
}

static void epaper_complete(struct device *dev)
{
	struct epaper *epaper = dev_get_drvdata(dev);

	epaper_worker_start(epaper->worker);
}

/* Since the image was made, another kernel has had the panel. */
static int epaper_restore(struct device *dev)
{
	struct epaper *epaper = dev_get_drvdata(dev);

	epaper_worker_forget_glass(epaper->worker);

	return 0;
}

const struct dev_pm_ops epaper_pm_ops = {
	.prepare = epaper_prepare,
	.complete = epaper_complete,
	.restore = epaper_restore,
};
EXPORT_SYMBOL_GPL(epaper_pm_ops);

/*
 * Writers of `sync` must be woken before sysfs can go, and sysfs must be gone before
 * the fbdev device that `sync` flushes.
 */
static void unregister(void *data)
{
	struct epaper *epaper = data;

	retire(epaper, false);
	epaper_sysfs_remove(epaper);
	epaper_kms_unregister(epaper->kms);
}

/* sysfs comes first, so that udev finds it when the card appears. */
static int publish(struct epaper *epaper)
{
	int err;

	epaper_worker_start(epaper->worker);
	err = epaper_sysfs_create(epaper);
	if (err)
		return err;

	err = epaper_kms_register(epaper->kms);
	if (err) {
		epaper_sysfs_remove(epaper);
		return err;
	}

	return devm_add_action_or_reset(epaper_dev(epaper), unregister, epaper);
}

/**
 * epaper_match_row() - find a device's row in its back end's table of panels
 * @spi: the device that is being probed
 *
 * The driver's two ID tables derive from the rows, so they are in the same order
 * and only the one for the device tree needs to point to them.
 *
 * Return: the row, or NULL.
 */
const void *epaper_match_row(struct spi_device *spi)
{
	const struct spi_driver *driver = to_spi_driver(spi->dev.driver);
	const void *row = device_get_match_data(&spi->dev);
	const struct spi_device_id *id;

	if (row)
		return row;

	id = spi_get_device_id(spi);

	return id ? driver->driver.of_match_table[id - driver->id_table].data : NULL;
}
EXPORT_SYMBOL_GPL(epaper_match_row);

/**
 * devm_epaper_register() - offer a panel to user space until its device is unbound
 * @panel: the panel; this must be the last step of the back end's probe
 *
 * The device's driver data belongs to the core from here on.
 *
 * Return: 0 or a negative errno.
 */
int devm_epaper_register(struct epaper_panel *panel)
{
	struct device *dev = &panel->port.spi->dev;
	struct epaper *epaper;
	u32 rotation = 0;
	int err;

	if (device_property_present(dev, "rotation") &&
	    (device_property_read_u32(dev, "rotation", &rotation) ||
	     rotation % 90 || rotation > 270))
		return dev_err_probe(dev, -EINVAL, "rotation must be 0, 90, 180 or 270\n");

	epaper = devm_kzalloc(dev, sizeof(*epaper), GFP_KERNEL);
	if (!epaper)
		return -ENOMEM;

	epaper->panel = panel;
	dev_set_drvdata(dev, epaper);

	epaper->worker = devm_epaper_worker_create(panel, rotation, READ_ONCE(hold));
	if (IS_ERR(epaper->worker))
		return PTR_ERR(epaper->worker);

	epaper->kms = devm_epaper_kms_create(panel, epaper->worker);
	if (IS_ERR(epaper->kms))
		return PTR_ERR(epaper->kms);

	err = devm_epaper_hwmon_init(epaper);
	if (err)
		return err;

	return publish(epaper);
}
EXPORT_SYMBOL_GPL(devm_epaper_register);

MODULE_DESCRIPTION("DRM core for SPI e-paper panels");
MODULE_LICENSE("GPL");
