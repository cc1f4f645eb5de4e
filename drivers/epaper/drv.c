// SPDX-License-Identifier: GPL-2.0-only
/* A panel's life: registration, suspend, shutdown and removal. */

#include <linux/dma-mapping.h>
#include <linux/module.h>
#include <linux/property.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_ioctl.h>
#include <drm/drm_print.h>

#include "device.h"

static bool hold;
module_param(hold, bool, 0644);
MODULE_PARM_DESC(hold, "Start each panel with hold set, so that booting leaves its picture alone");

DEFINE_DRM_GEM_FOPS(epaper_fops);

static const struct drm_driver epaper_driver = {
	.driver_features = DRIVER_GEM | DRIVER_MODESET | DRIVER_ATOMIC,
	.fops = &epaper_fops,
	DRM_GEM_SHMEM_DRIVER_OPS,
	.gem_create_object = epaper_gem_create_object,
	EPAPER_DRIVER_FBDEV_PROBE
	EPAPER_DRIVER_DATE
	.name = "epaper",
	.desc = "SPI e-paper panel",
	.major = 1,
};

/* Put the last frame on the glass and leave the controller off. */
static void finish(struct epaper *epaper, bool shutdown)
{
	/* If a commit is stuck, the frames that have arrived still count. */
	if (epaper_scanout_flush(epaper))
		drm_dbg_driver(&epaper->drm, "not waiting for a commit in flight\n");

	epaper_update_stop(epaper, shutdown);
}

static void retire(struct epaper *epaper, bool shutdown)
{
	finish(epaper, shutdown);
	epaper_inbox_close(&epaper->inbox);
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

/* The pipe touches no hardware, so it can stay as it is. */
static int epaper_suspend(struct device *dev)
{
	finish(dev_get_drvdata(dev), false);

	return 0;
}

static int epaper_resume(struct device *dev)
{
	epaper_update_start(dev_get_drvdata(dev));

	return 0;
}

/* Since the image was made, another kernel has had the panel. */
static int epaper_restore(struct device *dev)
{
	struct epaper *epaper = dev_get_drvdata(dev);

	mutex_lock(&epaper->power.lock);
	epaper->worker.history.known = false;
	mutex_unlock(&epaper->power.lock);

	return epaper_resume(dev);
}

const struct dev_pm_ops epaper_pm_ops = {
	.suspend = epaper_suspend,
	.resume = epaper_resume,
	.freeze = epaper_suspend,
	.thaw = epaper_resume,
	.poweroff = epaper_suspend,
	.restore = epaper_restore,
};
EXPORT_SYMBOL_GPL(epaper_pm_ops);

/* Also undoes a probe that failed with the controller on. */
static void stop_worker(void *epaper)
{
	epaper_update_stop(epaper, false);
}

/* sysfs goes before the fbdev device that `sync` flushes, and after its blocked writers. */
static void unregister(void *data)
{
	struct epaper *epaper = data;

	retire(epaper, false);
	epaper_sysfs_remove(epaper);
	drm_dev_unplug(&epaper->drm);
	drm_atomic_helper_shutdown(&epaper->drm);
}

/* sysfs comes first, so that udev finds it when the card appears. */
static int publish(struct epaper *epaper)
{
	int err;

	epaper_update_start(epaper);
	err = epaper_sysfs_create(epaper);
	if (err)
		return err;

	err = drm_dev_register(&epaper->drm, 0);
	if (err) {
		epaper_sysfs_remove(epaper);
		return err;
	}
	epaper_fbdev_init(epaper);

	return devm_add_action_or_reset(epaper->drm.dev, unregister, epaper);
}

/* Leaves the controller on, since the console's first frame is about to follow. */
static int identify(struct epaper *epaper)
{
	struct epaper_panel *panel = epaper->panel;
	int err;

	if (!panel->ops->identify)
		return 0;

	mutex_lock(&epaper->power.lock);
	err = epaper_power_on(epaper) ?: panel->ops->identify(panel);
	if (!err)
		epaper_hwmon_sample(epaper);
	mutex_unlock(&epaper->power.lock);

	return err ? dev_err_probe(epaper->drm.dev, err, "expected a %s: %s\n", panel->model,
				   panel->port.cause) : 0;
}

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

	/* Importing a buffer maps it for this device, though the CPU does all the reading. */
	if (!dev->coherent_dma_mask) {
		err = dma_coerce_mask_and_coherent(dev, DMA_BIT_MASK(64));
		if (err)
			return dev_err_probe(dev, err, "cannot set a DMA mask\n");
	}

	epaper = devm_drm_dev_alloc(dev, &epaper_driver, struct epaper, drm);
	if (IS_ERR(epaper))
		return PTR_ERR(epaper);

	epaper->panel = panel;
	dev_set_drvdata(dev, epaper);

	err = epaper_update_init(epaper, rotation, READ_ONCE(hold));
	if (err)
		return err;

	err = devm_add_action_or_reset(dev, stop_worker, epaper);
	if (err)
		return err;

	err = identify(epaper);
	if (err)
		return err;

	err = epaper_pipe_init(epaper);
	if (err)
		return err;

	return devm_epaper_hwmon_init(epaper) ?: publish(epaper);
}
EXPORT_SYMBOL_GPL(devm_epaper_register);

MODULE_DESCRIPTION("DRM core for SPI e-paper panels");
MODULE_LICENSE("GPL");
