// SPDX-License-Identifier: GPL-2.0-only
/* The DRM device. */

#include <linux/dma-mapping.h>
#include <linux/module.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_ioctl.h>

#include "internal.h"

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

/* Return: a device that user space cannot see yet, or an error pointer. */
struct epaper_kms *devm_epaper_kms_create(const struct epaper_panel *panel,
					  struct epaper_worker *worker)
{
	struct device *dev = &panel->port.spi->dev;
	struct epaper_kms *kms;
	int err;

	/* Importing a buffer maps it for this device, though the CPU does all the reading. */
	if (!dev->coherent_dma_mask) {
		err = dma_coerce_mask_and_coherent(dev, DMA_BIT_MASK(64));
		if (err)
			return ERR_PTR(dev_err_probe(dev, err, "cannot set a DMA mask\n"));
	}

	kms = devm_drm_dev_alloc(dev, &epaper_driver, struct epaper_kms, drm);
	if (IS_ERR(kms))
		return kms;

	kms->worker = worker;
	kms->fbdev.in_color = panel->inks;
	kms->fbdev.has_grays = panel->gray_levels;
	err = epaper_pipe_init(kms, panel);

	return err ? ERR_PTR(err) : kms;
}

int epaper_kms_register(struct epaper_kms *kms)
{
	int err = drm_dev_register(&kms->drm, 0);

	if (err)
		return err;

	epaper_fbdev_init(kms);

	return 0;
}

/* When this returns, no commit uses the worker any more. */
void epaper_kms_unregister(struct epaper_kms *kms)
{
	drm_dev_unplug(&kms->drm);
	drm_atomic_helper_shutdown(&kms->drm);
}

bool epaper_kms_console_invert(const struct epaper_kms *kms)
{
	return READ_ONCE(kms->fbdev.console_invert);
}

void epaper_kms_set_console_invert(struct epaper_kms *kms, bool invert)
{
	WRITE_ONCE(kms->fbdev.console_invert, invert);
	epaper_console_update(&kms->fbdev);
}

bool epaper_kms_console_grays(const struct epaper_kms *kms)
{
	return READ_ONCE(kms->fbdev.console_grays);
}

void epaper_kms_set_console_grays(struct epaper_kms *kms, bool grays)
{
	WRITE_ONCE(kms->fbdev.console_grays, grays);
	epaper_console_update(&kms->fbdev);
}
