/* SPDX-License-Identifier: GPL-2.0-only */
/* The DRM device's state, and the calls between its files. No other folder includes this. */
#ifndef EPAPER_KMS_INTERNAL_H
#define EPAPER_KMS_INTERNAL_H

#include <linux/fb.h>

#include <drm/drm_connector.h>
#include <drm/drm_device.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_modes.h>

#include "fbdev_quirks.h"
#include "kms.h"

struct drm_mode_fb_cmd2;
struct drm_plane_state;

/**
 * struct epaper_flips - page-flip events that wait for their turn
 * @crtc: whose they are
 * @pending: the events, under &drm_device.event_lock
 * @due: when they are sent, or the last ones were
 * @work: sends them
 */
struct epaper_flips {
	struct drm_crtc *crtc;
	struct list_head pending;
	ktime_t due;
	struct delayed_work work;
};

/* The entries of the palette: the console's own colors, and two that stand in for them. */
#define EPAPER_CONSOLE_COLORS	16
#define EPAPER_CONSOLE_BLACK	EPAPER_CONSOLE_COLORS
#define EPAPER_CONSOLE_WHITE	(EPAPER_CONSOLE_COLORS + 1)

/**
 * struct epaper_fbdev - the generic fbdev device, with a few of its calls wrapped
 * @info: the device, once it is complete
 * @quirks: for older kernels
 * @generic_ops: the helper's operations
 * @ops: those in use
 * @drawn_screens: a bit for each screenful of it that has been drawn on
 * @last_vsync: when FBIO_WAITFORVSYNC last returned, under the device's lock
 * @in_color: the panel has inks
 * @has_grays: it can show grays
 * @console_invert: as in sysfs
 * @console_grays: as in sysfs
 * @palette: in use in place of the helper's
 * @palette_inverted: it follows @console_invert, under the console's lock
 * @plain: the console draws in black and white only, under the console's lock
 */
struct epaper_fbdev {
	struct fb_info *info;
	struct epaper_fbdev_quirks quirks;
	const struct fb_ops *generic_ops;
	struct fb_ops ops;
	unsigned long drawn_screens;
	ktime_t last_vsync;
	bool in_color;
	bool has_grays;
	bool console_invert;
	bool console_grays;
	u32 palette[EPAPER_CONSOLE_WHITE + 1];
	bool palette_inverted;
	bool plain;
};

static inline struct epaper_fbdev *to_epaper_fbdev(const struct fb_info *info)
{
	return container_of(info->fbops, struct epaper_fbdev, ops);
}

/**
 * struct epaper_kms - one panel as DRM sees it
 * @drm: lives, with this structure, for as long as a client holds it open
 * @worker: gone once the device is unbound, so used only inside drm_dev_enter()
 * @crtc: the only one
 * @connector: the only one
 * @transition_property: on @connector
 * @mode: the only one, rotated
 * @flips: delayed events
 * @fbdev: /dev/fbN
 * @canvas_follows: the canvas has had the buffer on show, so its damage is enough
 * @canvas_filled: it has had any buffer, so what equals the canvas is no news
 */
struct epaper_kms {
	struct drm_device drm;
	struct epaper_worker *worker;
	struct drm_crtc *crtc;
	struct drm_connector connector;
	struct drm_property *transition_property;
	struct drm_display_mode mode;
	struct epaper_flips flips;
	struct epaper_fbdev fbdev;
	bool canvas_follows;
	bool canvas_filled;
};

#define EPAPER_MODE_HZ	10

static inline struct epaper_kms *to_kms(struct drm_device *drm)
{
	return container_of(drm, struct epaper_kms, drm);
}

/* connector.c */
int __must_check epaper_connector_init(struct epaper_kms *kms, const struct epaper_panel *panel);
enum epaper_transition epaper_connector_transition(const struct epaper_kms *kms);

/* flip.c */
void epaper_flips_init(struct epaper_flips *flips, struct drm_crtc *crtc);
void epaper_flips_take_event(struct epaper_flips *flips);
void epaper_flips_flush(struct epaper_flips *flips);
void epaper_flips_wait(ktime_t *last);

/* framebuffer.c */
struct drm_framebuffer *epaper_fb_create(struct drm_device *drm, struct drm_file *file,
					 EPAPER_FB_INFO_PARAMETER
					 const struct drm_mode_fb_cmd2 *request);
int __must_check epaper_fb_map(struct drm_framebuffer *fb);
const u8 *epaper_fb_pixels(struct drm_framebuffer *fb);
int __must_check epaper_fb_begin_reading(struct drm_framebuffer *fb);
void epaper_fb_end_reading(struct drm_framebuffer *fb);

/* gem.c */
struct drm_gem_object *epaper_gem_create_object(struct drm_device *drm, size_t size);
int __must_check epaper_gem_sync_for_cpu(struct drm_gem_object *object);

/* pipe.c */
int __must_check epaper_pipe_init(struct epaper_kms *kms, const struct epaper_panel *panel);

/* scanout.c */
void epaper_scanout_commit(struct epaper_kms *kms, const struct drm_plane_state *old,
			   const struct drm_plane_state *new);

#ifdef CONFIG_DRM_FBDEV_EMULATION
int epaper_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes);
void epaper_fbdev_init(struct epaper_kms *kms);
bool epaper_fbdev_owns(const struct drm_framebuffer *fb);
void epaper_fbdev_light(struct epaper_kms *kms);
void epaper_fbdev_flush(struct epaper_kms *kms);
bool epaper_fbdev_is_drawn(const struct epaper_kms *kms, unsigned int row);
ssize_t epaper_fbdev_write(struct fb_info *info, const char __user *data, size_t count,
			   loff_t *position);
void epaper_fbdev_deferred_io(struct fb_info *info, struct list_head *pages);
void epaper_fbdev_imageblit(struct fb_info *info, const struct fb_image *image);
int epaper_console_setcmap(struct fb_cmap *cmap, struct fb_info *info);
void epaper_console_imageblit(struct fb_info *info, const struct fb_image *image);
void epaper_console_fillrect(struct fb_info *info, const struct fb_fillrect *rect);
void epaper_console_init(struct epaper_fbdev *fbdev, struct fb_info *info);
void epaper_console_update(struct epaper_fbdev *fbdev);
#else
#define epaper_fbdev_probe NULL
static inline void epaper_fbdev_init(struct epaper_kms *kms) { }
static inline bool epaper_fbdev_owns(const struct drm_framebuffer *fb) { return false; }
static inline void epaper_fbdev_light(struct epaper_kms *kms) { }
static inline void epaper_fbdev_flush(struct epaper_kms *kms) { }
static inline bool epaper_fbdev_is_drawn(const struct epaper_kms *kms, unsigned int row)
{
	return false;
}

static inline void epaper_console_update(struct epaper_fbdev *fbdev) { }
#endif

#endif
