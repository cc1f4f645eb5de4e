/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every difference between the supported kernels. Kbuild includes this file
 * ahead of each source file, with the EPAPER_HAVE_ macros of probes.mk.
 */
#ifndef EPAPER_COMPAT_H
#define EPAPER_COMPAT_H

#ifdef EPAPER_HAVE_LINUX_UNALIGNED	/* from 6.12 */
#include <linux/unaligned.h>
#else
#include <asm/unaligned.h>
#endif

#if defined(EPAPER_HAVE_FBDEV_SHMEM)	/* from 6.11 */
#include <drm/drm_fbdev_shmem.h>
#elif defined(EPAPER_HAVE_FBDEV_GENERIC)	/* from 6.2 */
#include <drm/drm_fbdev_generic.h>
#endif

/* Stable 6.12 has drm_client_setup() too, but not for shmem: the macro decides. */
#ifdef EPAPER_HAVE_FBDEV_DRIVER_OPS	/* from 6.13 */
#ifdef EPAPER_HAVE_CLIENTS_DIRECTORY	/* from 6.14 */
#include <drm/clients/drm_client_setup.h>
#else
#include <drm/drm_client_setup.h>
#endif
#define epaper_fbdev_setup(drm) drm_client_setup(drm, NULL)
#define EPAPER_DRIVER_PROBES_FBDEV true
#define EPAPER_DRIVER_FBDEV_PROBE .fbdev_probe = epaper_fbdev_probe,
#define epaper_generic_fbdev_probe(quirks, helper, sizes) \
	((void)(quirks), drm_fbdev_shmem_driver_fbdev_probe(helper, sizes))
#define epaper_set_fbdev_probe(funcs, probe) ((void)(funcs), (void)(probe))
#else
#define EPAPER_DRIVER_PROBES_FBDEV false
#define EPAPER_DRIVER_FBDEV_PROBE
#define epaper_generic_fbdev_probe(quirks, helper, sizes) \
	((quirks)->generic_funcs->fb_probe(helper, sizes))
#define epaper_set_fbdev_probe(funcs, probe) ((funcs)->fb_probe = (probe))
#ifdef EPAPER_HAVE_FBDEV_SHMEM
#define epaper_fbdev_setup(drm) drm_fbdev_shmem_setup(drm, 32)
#else
#define epaper_fbdev_setup(drm) drm_fbdev_generic_setup(drm, 32)
#endif
#endif

#ifdef EPAPER_HAVE_FB_HELPER_FBDEV	/* before 6.2 */
#define epaper_fb_info(helper) ((helper)->fbdev)
#define EPAPER_FBDEFIO_IS_SHARED true
#else
#define epaper_fb_info(helper) ((helper)->info)
#define EPAPER_FBDEFIO_IS_SHARED false
#endif

#ifndef EPAPER_HAVE_DAMAGE_AREA		/* before 6.5 */
#include <linux/fb.h>
#include <drm/drm_fb_helper.h>

static inline void drm_fb_helper_damage_area(struct fb_info *info, u32 x, u32 y, u32 width,
					     u32 height)
{
	struct drm_fb_helper *helper = info->par;
	struct drm_clip_rect *clip = &helper->damage_clip;
	unsigned long flags;

	spin_lock_irqsave(&helper->damage_lock, flags);
	clip->x1 = min_t(u32, clip->x1, x);
	clip->y1 = min_t(u32, clip->y1, y);
	clip->x2 = max_t(u32, clip->x2, x + width);
	clip->y2 = max_t(u32, clip->y2, y + height);
	spin_unlock_irqrestore(&helper->damage_lock, flags);

	schedule_work(&helper->damage_work);
}
#endif

#if defined(EPAPER_HAVE_FBDEV_SHMEM) && !defined(EPAPER_HAVE_WRPROTECT_RANGE)	/* 6.11 to 6.14 */
#define EPAPER_FBDEV_NEEDS_SHADOW true
#define epaper_fbdefio_use_screen_buffer(fbdefio) ((fbdefio)->get_page = NULL)
#else
#define EPAPER_FBDEV_NEEDS_SHADOW false
#define epaper_fbdefio_use_screen_buffer(fbdefio) ((void)(fbdefio))
#endif

#ifdef EPAPER_HAVE_DRIVER_DATE		/* before 6.14; libdrm needs a string */
#define EPAPER_DRIVER_DATE .date = "0",
#else
#define EPAPER_DRIVER_DATE
#endif

/* Older kernels have a function of the new name, so the name itself cannot be defined. */
#ifdef EPAPER_HAVE_ATOMIC_COMMIT	/* from 7.2 */
#define epaper_atomic_commit drm_atomic_commit
#else
#define epaper_atomic_commit drm_atomic_state
#endif

#ifdef EPAPER_HAVE_FB_CREATE_INFO	/* from 6.17 */
#define EPAPER_FB_INFO_PARAMETER const struct drm_format_info *info,
#define EPAPER_FB_INFO_ARGUMENT info,
#else
#define EPAPER_FB_INFO_PARAMETER
#define EPAPER_FB_INFO_ARGUMENT
#endif

#include <linux/device.h>
#include <drm/drm_panel.h>

#ifndef devm_drm_panel_alloc		/* before 6.16 */
static inline void *epaper_panel_alloc(struct device *dev, size_t size, size_t offset,
				       const struct drm_panel_funcs *funcs, int connector_type)
{
	void *container = devm_kzalloc(dev, size, GFP_KERNEL);

	if (!container)
		return ERR_PTR(-ENOMEM);

	drm_panel_init(container + offset, dev, funcs, connector_type);

	return container;
}

#define devm_drm_panel_alloc(dev, type, member, funcs, connector) \
	((type *)epaper_panel_alloc(dev, sizeof(type), offsetof(type, member), funcs, connector))
#endif

#ifdef EPAPER_HAVE_PANEL_PREV_FIRST	/* from 6.3; before it, hosts power up early unasked */
#define drm_panel_prepare_host_first(panel) ((panel)->prepare_prev_first = true)
#else
#define drm_panel_prepare_host_first(panel) ((void)(panel))
#endif

#ifndef EPAPER_HAVE_DRM_OF_ORIENTATION	/* 7.3 has the new name */
#define drm_of_get_panel_orientation of_drm_get_panel_orientation
#endif

#ifdef EPAPER_HAVE_DSI_ATTACHED		/* from 6.8, and in later 6.1 releases */
#define mipi_dsi_is_attached(dsi) ((dsi)->attached)
#else
#define mipi_dsi_is_attached(dsi) ((void)(dsi), true)
#endif

#endif
