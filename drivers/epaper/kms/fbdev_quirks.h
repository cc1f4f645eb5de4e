/* SPDX-License-Identifier: GPL-2.0-only */
/* What the fbdev helpers need before Linux 6.15. On later kernels all of this is empty. */
#ifndef EPAPER_KMS_FBDEV_QUIRKS_H
#define EPAPER_KMS_FBDEV_QUIRKS_H

#include <linux/fb.h>

#include <drm/drm_fb_helper.h>

struct epaper_kms;

#if defined(CONFIG_DRM_FBDEV_EMULATION) && defined(EPAPER_FBDEV_QUIRKS)

/**
 * struct epaper_fbdev_quirks - what stands in for the helper's own
 * @generic_funcs: the helper's, where they hold its probe
 * @funcs: those in use there
 * @deferred_io: in use where the helper would share one among all devices
 * @shadow: the device's pixels, where they cannot be the framebuffer's own
 */
struct epaper_fbdev_quirks {
	const struct drm_fb_helper_funcs *generic_funcs;
	struct drm_fb_helper_funcs funcs;
	struct fb_deferred_io deferred_io;
	const u8 *shadow;
};

void epaper_fbdev_intercept(struct epaper_kms *kms);
int __must_check epaper_fbdev_fix_quirks(struct epaper_kms *kms, struct fb_info *info);
const u8 *epaper_fbdev_shadow(const struct drm_framebuffer *fb);

#else

struct epaper_fbdev_quirks { };

static inline void epaper_fbdev_intercept(struct epaper_kms *kms) { }
static inline int epaper_fbdev_fix_quirks(struct epaper_kms *kms, struct fb_info *info)
{
	return 0;
}

static inline const u8 *epaper_fbdev_shadow(const struct drm_framebuffer *fb) { return NULL; }

#endif

#endif
