// SPDX-License-Identifier: GPL-2.0-only
/* What the generic fbdev emulation leaves to do. */

#include <linux/fb.h>
#include <linux/vmalloc.h>

#include <drm/drm_client.h>
#include <drm/drm_crtc.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_managed.h>

#include "device.h"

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

static void free_shadow(struct drm_device *drm, void *shadow)
{
	vfree(shadow);
}

/*
 * In 6.11 to 6.14 an mmap of the device overwrites page->mapping of the shmem
 * pages behind it, and freeing them then never ends. So programs and the console
 * draw on other pages there, which commits read in place of the framebuffer's.
 */
static int add_shadow(struct epaper *epaper, struct fb_info *info)
{
	u8 *shadow = vzalloc(PAGE_ALIGN(info->screen_size));
	int err;

	if (!shadow)
		return -ENOMEM;

	err = drmm_add_action_or_reset(&epaper->drm, free_shadow, shadow);
	if (err)
		return err;

	epaper->fbdev.shadow = shadow;
	info->screen_buffer = shadow;
	epaper_fbdefio_use_screen_buffer(info->fbdefio);

	return 0;
}

/* Where the pixels of @fb really are, or NULL if they are in its own buffer. */
const u8 *epaper_fbdev_shadow(const struct drm_framebuffer *fb)
{
	return epaper_fbdev_owns(fb) ? to_epaper(fb->dev)->fbdev.shadow : NULL;
}

static int adopt(struct epaper_fbdev *fbdev, struct fb_info *info)
{
	fbdev->generic_ops = info->fbops;
	fbdev->ops = *info->fbops;
	fbdev->ops.fb_write = epaper_fbdev_write;
	fbdev->ops.fb_imageblit = epaper_fbdev_imageblit;
	fbdev->ops.fb_setcmap = epaper_console_setcmap;
	fbdev->ops.fb_pan_display = fbdev_pan_display;
	fbdev->ops.fb_ioctl = fbdev_ioctl;
	fbdev->ops.fb_compat_ioctl = fbdev_ioctl;
	info->fbops = &fbdev->ops;

	if (!EPAPER_FBDEFIO_IS_SHARED) {
		info->fbdefio->deferred_io = epaper_fbdev_deferred_io;
		return 0;
	}

	fb_deferred_io_cleanup(info);
	fbdev->deferred_io = *info->fbdefio;
	fbdev->deferred_io.deferred_io = epaper_fbdev_deferred_io;
	info->fbdefio = &fbdev->deferred_io;

	return fb_deferred_io_init(info);
}

/* The device is not registered yet, so no program can see it change. */
int epaper_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes)
{
	struct epaper *epaper = to_epaper(helper->dev);
	struct epaper_fbdev *fbdev = &epaper->fbdev;
	int err;

	err = epaper_generic_fbdev_probe(fbdev->generic_funcs, helper, sizes) ?:
	      adopt(fbdev, epaper_fb_info(helper));
	if (err || !EPAPER_FBDEV_NEEDS_SHADOW)
		return err;

	return add_shadow(epaper, epaper_fb_info(helper));
}

/*
 * Before 6.13 the probe is the helper's own and not the driver's. Its look at the
 * connector's modes, just before, is the one chance to put ours in its place.
 */
void epaper_fbdev_intercept(struct epaper *epaper)
{
	struct drm_fb_helper *helper = epaper->drm.fb_helper;
	struct epaper_fbdev *fbdev = &epaper->fbdev;

	if (EPAPER_DRIVER_PROBES_FBDEV || !helper || fbdev->generic_funcs)
		return;

	fbdev->generic_funcs = helper->funcs;
	fbdev->funcs = *helper->funcs;
	epaper_set_fbdev_probe(&fbdev->funcs, epaper_fbdev_probe);
	helper->funcs = &fbdev->funcs;
}

/* The helper logs its own failures, and DRM works without it. */
void epaper_fbdev_init(struct epaper *epaper)
{
	struct epaper_fbdev *fbdev = &epaper->fbdev;
	struct drm_device *drm = &epaper->drm;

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
void epaper_fbdev_light(struct epaper *epaper)
{
	struct drm_crtc *crtc = epaper->crtc;
	bool enabled;

	drm_modeset_lock(&crtc->mutex, NULL);
	enabled = crtc->state->enable;
	drm_modeset_unlock(&crtc->mutex);

	/* This fails while a DRM master has the device, and then it should. */
	if (!enabled)
		drm_client_modeset_commit(&epaper->drm.fb_helper->client);
}

/* Commit the stores to an mmap, and then all other drawing. */
void epaper_fbdev_flush(struct epaper *epaper)
{
	/* Pairs with epaper_fbdev_init(). */
	struct fb_info *info = smp_load_acquire(&epaper->fbdev.info);

	if (info)
		flush_drawing(info);
}
