// SPDX-License-Identifier: GPL-2.0-only
/*
 * Framebuffers that stay mapped from their first use on. The shadow-plane helpers
 * map and unmap the whole buffer in each commit, so a keystroke would cost by
 * the size of the panel.
 */

#include <linux/iosys-map.h>
#include <linux/slab.h>

#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_print.h>

#include "internal.h"

struct epaper_fb {
	struct drm_framebuffer base;	/* first, for drm_gem_fb_destroy() */
	struct iosys_map map[DRM_FORMAT_MAX_PLANES];
	bool mapped;
};

static struct epaper_fb *to_epaper_fb(struct drm_framebuffer *fb)
{
	return container_of(fb, struct epaper_fb, base);
}

/* Called with the plane locked. */
int epaper_fb_map(struct drm_framebuffer *fb)
{
	struct epaper_fb *efb = to_epaper_fb(fb);
	int err;

	if (efb->mapped)
		return 0;

	err = drm_gem_fb_vmap(fb, efb->map, NULL);
	if (err)
		return err;

	if (efb->map[0].is_iomem) {
		drm_dbg_kms(fb->dev, "cannot show a buffer that lies in I/O memory\n");
		drm_gem_fb_vunmap(fb, efb->map);
		return -EINVAL;
	}
	efb->mapped = true;

	return 0;
}

const u8 *epaper_fb_pixels(struct drm_framebuffer *fb)
{
	const u8 *shadow = epaper_fbdev_shadow(fb);

	return shadow ? shadow : to_epaper_fb(fb)->map[0].vaddr + fb->offsets[0];
}

/* Unless this fails, epaper_fb_end_reading() must follow. */
int epaper_fb_begin_reading(struct drm_framebuffer *fb)
{
	int err = epaper_gem_sync_for_cpu(drm_gem_fb_get_obj(fb, 0));

	if (err)
		return err;

	return drm_gem_fb_begin_cpu_access(fb, DMA_FROM_DEVICE);
}

void epaper_fb_end_reading(struct drm_framebuffer *fb)
{
	drm_gem_fb_end_cpu_access(fb, DMA_FROM_DEVICE);
}

static void fb_destroy(struct drm_framebuffer *fb)
{
	struct epaper_fb *efb = to_epaper_fb(fb);

	if (efb->mapped)
		drm_gem_fb_vunmap(fb, efb->map);
	drm_gem_fb_destroy(fb);
}

static int fb_dirty(struct drm_framebuffer *fb, struct drm_file *file, unsigned int flags,
		    unsigned int color, struct drm_clip_rect *clips, unsigned int count)
{
	int index;

	/* fbdev's last damage can come after unbinding, when the pipe must stay off. */
	if (drm_dev_enter(fb->dev, &index)) {
		if (epaper_fbdev_owns(fb))
			epaper_fbdev_light(to_kms(fb->dev));
		drm_dev_exit(index);
	}

	return drm_atomic_helper_dirtyfb(fb, file, flags, color, clips, count);
}

static const struct drm_framebuffer_funcs fb_funcs = {
	.destroy = fb_destroy,
	.create_handle = drm_gem_fb_create_handle,
	.dirty = fb_dirty,
};

struct drm_framebuffer *epaper_fb_create(struct drm_device *drm, struct drm_file *file,
					 EPAPER_FB_INFO_PARAMETER
					 const struct drm_mode_fb_cmd2 *request)
{
	struct epaper_fb *efb = kzalloc(sizeof(*efb), GFP_KERNEL);
	int err;

	if (!efb)
		return ERR_PTR(-ENOMEM);

	err = drm_gem_fb_init_with_funcs(drm, &efb->base, file, EPAPER_FB_INFO_ARGUMENT
					 request, &fb_funcs);
	if (err) {
		kfree(efb);
		return ERR_PTR(err);
	}

	return &efb->base;
}
