// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's fbdev emulation, with the calls wrapped that an e-paper panel needs otherwise. */

#include <linux/fb.h>

#include <drm/drm_client.h>
#include <drm/drm_crtc.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_framebuffer.h>

#include "internal.h"

static int fbdev_ioctl(struct fb_info *info, unsigned int command, unsigned long argument)
{
	struct epaper_fbdev *fbdev = to_epaper_fbdev(info);
	int err = fbdev->generic_ops->fb_ioctl(info, command, argument);

	/* The helper finds no vblank to wait for, and its caller would spin. */
	if (!err && command == FBIO_WAITFORVSYNC)
		epaper_flips_wait(&fbdev->last_vsync);

	return err;
}

static void flush_drawing(struct fb_info *info)
{
	struct drm_fb_helper *helper = info->par;

	flush_delayed_work(&info->deferred_work);
	flush_work(&helper->damage_work);
}

/* A program that flips pages expects all that it drew on the new one to be there. */
static int fbdev_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	if (var->yoffset != info->var.yoffset && !oops_in_progress)
		flush_drawing(info);

	return to_epaper_fbdev(info)->generic_ops->fb_pan_display(var, info);
}

static void wrap_ops(struct epaper_fbdev *fbdev, struct fb_info *info)
{
	fbdev->generic_ops = info->fbops;
	fbdev->ops = *info->fbops;
	fbdev->ops.fb_write = epaper_fbdev_write;
	fbdev->ops.fb_imageblit = epaper_fbdev_imageblit;
	fbdev->ops.fb_fillrect = epaper_console_fillrect;
	fbdev->ops.fb_setcmap = epaper_console_setcmap;
	fbdev->ops.fb_pan_display = fbdev_pan_display;
	fbdev->ops.fb_ioctl = fbdev_ioctl;
	fbdev->ops.fb_compat_ioctl = fbdev_ioctl;
	info->fbops = &fbdev->ops;
}

/* The device is not registered yet, so no program can see it change. */
int epaper_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes)
{
	struct epaper_kms *kms = to_kms(helper->dev);
	struct epaper_fbdev *fbdev = &kms->fbdev;
	struct fb_info *info;
	int err;

	err = epaper_generic_fbdev_probe(&fbdev->quirks, helper, sizes);
	if (err)
		return err;

	info = epaper_fb_info(helper);
	wrap_ops(fbdev, info);
	epaper_console_init(fbdev, info);
	err = epaper_fbdev_fix_quirks(kms, info);
	if (err)
		return err;

	info->fbdefio->deferred_io = epaper_fbdev_deferred_io;

	return 0;
}

/* The helper logs its own failures, and DRM works without it. */
void epaper_fbdev_init(struct epaper_kms *kms)
{
	struct epaper_fbdev *fbdev = &kms->fbdev;
	struct drm_device *drm = &kms->drm;

	epaper_fbdev_setup(drm);

	/* Pairs with epaper_fbdev_flush(), which sysfs may call at any time. */
	smp_store_release(&fbdev->info, drm->fb_helper ? epaper_fb_info(drm->fb_helper) : NULL);
	epaper_console_update(fbdev);
}

bool epaper_fbdev_owns(const struct drm_framebuffer *fb)
{
	const struct drm_fb_helper *helper = fb->dev->fb_helper;

	return helper && helper->fb == fb;
}

/*
 * Nobody sets the mode of an fbdev device that has no console on it, as is the
 * case beside HDMI. Do that at the first drawing; merely opening the device
 * must not wipe the glass. A blanked pipe counts as enabled and stays dark.
 */
void epaper_fbdev_light(struct epaper_kms *kms)
{
	struct drm_crtc *crtc = kms->crtc;
	bool enabled;

	drm_modeset_lock(&crtc->mutex, NULL);
	enabled = crtc->state->enable;
	drm_modeset_unlock(&crtc->mutex);

	/* This fails while a DRM master has the device, and then it should. */
	if (!enabled)
		drm_client_modeset_commit(&kms->drm.fb_helper->client);
}

/* Commit the stores to an mmap, and then all other drawing. */
void epaper_fbdev_flush(struct epaper_kms *kms)
{
	/* Pairs with epaper_fbdev_init(). */
	struct fb_info *info = smp_load_acquire(&kms->fbdev.info);

	if (info)
		flush_drawing(info);
}
