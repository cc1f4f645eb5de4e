// SPDX-License-Identifier: GPL-2.0-only
/*
 * Workarounds for the fbdev helpers before Linux 6.15. compat.h says which kernel
 * needs which, and this file is not built for one that needs none.
 */

#include <linux/fb.h>
#include <linux/vmalloc.h>

#include <drm/drm_fb_helper.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_managed.h>

#include "internal.h"

static void free_shadow(struct drm_device *drm, void *shadow)
{
	vfree(shadow);
}

/*
 * In 6.11 to 6.14 an mmap of the device overwrites page->mapping of the shmem
 * pages behind it, and freeing them then never ends. So programs and the console
 * draw on other pages there, which commits read in place of the framebuffer's.
 */
static int add_shadow(struct epaper_kms *kms, struct fb_info *info)
{
	u8 *shadow = vzalloc(PAGE_ALIGN(info->screen_size));
	int err;

	if (!shadow)
		return -ENOMEM;

	err = drmm_add_action_or_reset(&kms->drm, free_shadow, shadow);
	if (err)
		return err;

	kms->fbdev.quirks.shadow = shadow;
	info->screen_buffer = shadow;
	epaper_fbdefio_use_screen_buffer(info->fbdefio);

	return 0;
}

/* Where the pixels of @fb really are, or NULL if they are in its own buffer. */
const u8 *epaper_fbdev_shadow(const struct drm_framebuffer *fb)
{
	return epaper_fbdev_owns(fb) ? to_kms(fb->dev)->fbdev.quirks.shadow : NULL;
}

/* In 6.1 all devices share one struct fb_deferred_io, and with it one list of dirty pages. */
static int unshare_deferred_io(struct epaper_fbdev_quirks *quirks, struct fb_info *info)
{
	fb_deferred_io_cleanup(info);
	quirks->deferred_io = *info->fbdefio;
	info->fbdefio = &quirks->deferred_io;

	return fb_deferred_io_init(info);
}

int epaper_fbdev_fix_quirks(struct epaper_kms *kms, struct fb_info *info)
{
	if (EPAPER_FBDEFIO_IS_SHARED)
		return unshare_deferred_io(&kms->fbdev.quirks, info);
	if (EPAPER_FBDEV_NEEDS_SHADOW)
		return add_shadow(kms, info);

	return 0;
}

/*
 * Before 6.13 the probe is the helper's own and not the driver's. Its look at the
 * connector's modes, just before, is the one chance to put ours in its place.
 */
void epaper_fbdev_intercept(struct epaper_kms *kms)
{
	struct epaper_fbdev_quirks *quirks = &kms->fbdev.quirks;
	struct drm_fb_helper *helper = kms->drm.fb_helper;

	if (EPAPER_DRIVER_PROBES_FBDEV || !helper || quirks->generic_funcs)
		return;

	quirks->generic_funcs = helper->funcs;
	quirks->funcs = *helper->funcs;
	epaper_set_fbdev_probe(&quirks->funcs, epaper_fbdev_probe);
	helper->funcs = &quirks->funcs;
}
