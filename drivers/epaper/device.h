/* SPDX-License-Identifier: GPL-2.0-only */
/* The core's own state, and the calls between its files. */
#ifndef EPAPER_DEVICE_H
#define EPAPER_DEVICE_H

#include <linux/fb.h>
#include <linux/mutex.h>
#include <linux/ratelimit_types.h>

#include <drm/drm_connector.h>
#include <drm/drm_device.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_modes.h>

#include "epaper.h"
#include "inbox.h"
#include "picture.h"
#include "policy.h"
#include "wear.h"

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

/**
 * struct epaper_fbdev - the generic fbdev device, with a few of its calls wrapped
 * @info: the device, once it is complete
 * @generic_funcs: the helper's own, where they hold its probe
 * @funcs: those in use there
 * @generic_ops: the helper's operations
 * @ops: those in use
 * @deferred_io: in use where the helper would share one among all devices
 * @shadow: its pixels, where they cannot be the framebuffer's own
 * @drawn_screens: a bit for each screenful of it that has been drawn on
 * @last_vsync: when FBIO_WAITFORVSYNC last returned, under the device's lock
 * @console_invert: as in sysfs
 * @palette_inverted: the palette follows that, under the console's lock
 */
struct epaper_fbdev {
	struct fb_info *info;
	const struct drm_fb_helper_funcs *generic_funcs;
	struct drm_fb_helper_funcs funcs;
	const struct fb_ops *generic_ops;
	struct fb_ops ops;
	struct fb_deferred_io deferred_io;
	const u8 *shadow;
	unsigned long drawn_screens;
	ktime_t last_vsync;
	bool console_invert;
	bool palette_inverted;
};

static inline struct epaper_fbdev *to_epaper_fbdev(const struct fb_info *info)
{
	return container_of(info->fbops, struct epaper_fbdev, ops);
}

/**
 * struct epaper_power - whether the controller is on
 * @lock: held around every call of the back end, so for whole refreshes
 * @on: it is
 * @asleep: the system is suspended or the device is leaving; it must stay off
 * @since: when it was last used, or switched off
 */
struct epaper_power {
	struct mutex lock;	/* see above */
	bool on;
	bool asleep;
	s64 since;
};

/**
 * struct epaper_sensor - the last reading, for use while the panel is busy
 * @millicelsius: the reading
 * @err: or why there is none
 * @read_at: when it was taken
 * @wanted: somebody got an old one, so take another after the refresh
 */
struct epaper_sensor {
	long millicelsius;
	int err;
	s64 read_at;
	bool wanted;
};

/**
 * struct epaper_stats - the files in `stats/` that &struct epaper_port lacks
 * @updates: refreshes that ended well
 * @flashless_updates: those among them that did not flash
 * @recalls: those among them that needed no upload
 * @skipped: times that damage left nothing to send
 * @errors: attempts that failed
 * @last_update_ms: duration of the last of @updates
 * @wear_lock: guards @wear and @budget
 * @wear: recent writes to flash
 * @budget: how many more it can afford
 */
struct epaper_stats {
	atomic64_t updates;
	atomic64_t flashless_updates;
	atomic64_t recalls;
	atomic64_t skipped;
	atomic64_t errors;
	atomic64_t last_update_ms;
	spinlock_t wear_lock;	/* see above */
	struct epaper_wear wear;
	struct epaper_budget budget;
};

/**
 * struct epaper_worker - what only the worker touches, under &epaper_power.lock
 * @picture: the frames
 * @has_picture: @picture holds something that a client drew
 * @transition: the DRM property that came with it
 * @damage: scratch space
 * @history: for the policy
 * @blind_since: when the canvas was last looked at, if a refresh or a wait has
 *               kept the worker from it since; else 0
 * @wear_warned: the warning about the flash has been given
 * @pacing_logged: so has the notice that updates are paced
 * @logged_cause: hash of the cause of the failure that was logged last; 0 once
 *                the panel works
 * @log_limit: bounds the log where causes alternate
 */
struct epaper_worker {
	struct epaper_picture picture;
	bool has_picture;
	enum epaper_transition transition;
	struct epaper_region damage;
	struct epaper_history history;
	ktime_t blind_since;
	bool wear_warned;
	bool pacing_logged;
	u32 logged_cause;
	struct ratelimit_state log_limit;
};

/**
 * struct epaper - one panel
 * @drm: lives, with this structure, for as long as a client holds it open
 * @panel: the back end, which is gone once the device is unbound
 * @crtc: the only one
 * @connector: the only one
 * @transition_property: on @connector
 * @mode: the only one, rotated
 * @flips: delayed events
 * @fbdev: /dev/fbN
 * @canvas: written by commits and read by the worker, with no lock. A commit
 *          reports its damage afterwards, so a torn read is always redone.
 * @canvas_follows: @canvas has had the buffer on show, so its damage is enough
 * @inbox: what the worker is told
 * @worker: what it keeps
 * @power: the controller's state
 * @sensor: its temperature
 * @stats: counters
 * @sysfs: the `epaper/` directory
 */
struct epaper {
	struct drm_device drm;
	struct epaper_panel *panel;
	struct drm_crtc *crtc;
	struct drm_connector connector;
	struct drm_property *transition_property;
	struct drm_display_mode mode;
	struct epaper_flips flips;
	struct epaper_fbdev fbdev;
	struct epaper_canvas canvas;
	bool canvas_follows;
	struct epaper_inbox inbox;
	struct epaper_worker worker;
	struct epaper_power power;
	struct epaper_sensor sensor;
	struct epaper_stats stats;
	struct kobject *sysfs;
};

#define EPAPER_MODE_HZ	10

static inline struct epaper *to_epaper(struct drm_device *drm)
{
	return container_of(drm, struct epaper, drm);
}

/* Milliseconds since boot. Suspend counts, as it does for the film. */
static inline s64 epaper_now(void)
{
	return ktime_to_ms(ktime_get_boottime());
}

static inline u32 epaper_minute(void)
{
	return (u32)ktime_get_boottime_seconds() / 60;
}

/* connector.c */
extern const char *const epaper_transition_names[EPAPER_TRANSITIONS];
int __must_check epaper_connector_init(struct epaper *epaper);
enum epaper_transition epaper_connector_transition(const struct epaper *epaper);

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
int __must_check epaper_pipe_init(struct epaper *epaper);

/* port.c */
void epaper_port_open(struct epaper_port *port);
void epaper_port_close(struct epaper_port *port);

/* power.c */
int __must_check epaper_power_on(struct epaper *epaper);
void epaper_power_off(struct epaper *epaper);
s64 epaper_power_idle(struct epaper *epaper);

/* scanout.c */
void epaper_scanout_commit(struct epaper *epaper, const struct drm_plane_state *old,
			   const struct drm_plane_state *new);
int __must_check epaper_scanout_flush(struct epaper *epaper);
int __must_check epaper_scanout_sync(struct epaper *epaper);

/* sysfs.c */
int __must_check epaper_sysfs_create(struct epaper *epaper);
void epaper_sysfs_remove(struct epaper *epaper);

/* update.c */
int __must_check epaper_update_init(struct epaper *epaper, unsigned int rotation, bool hold);
void epaper_update_start(struct epaper *epaper);
void epaper_update_stop(struct epaper *epaper, bool shutdown);

#ifdef CONFIG_DRM_FBDEV_EMULATION
int epaper_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes);
void epaper_fbdev_intercept(struct epaper *epaper);
void epaper_fbdev_init(struct epaper *epaper);
bool epaper_fbdev_owns(const struct drm_framebuffer *fb);
const u8 *epaper_fbdev_shadow(const struct drm_framebuffer *fb);
void epaper_fbdev_light(struct epaper *epaper);
void epaper_fbdev_flush(struct epaper *epaper);
bool epaper_fbdev_is_drawn(const struct epaper *epaper, unsigned int row);
ssize_t epaper_fbdev_write(struct fb_info *info, const char __user *data, size_t count,
			   loff_t *position);
void epaper_fbdev_deferred_io(struct fb_info *info, struct list_head *pages);
void epaper_fbdev_imageblit(struct fb_info *info, const struct fb_image *image);
int epaper_console_setcmap(struct fb_cmap *cmap, struct fb_info *info);
void epaper_console_update(struct epaper_fbdev *fbdev);
#else
#define epaper_fbdev_probe NULL
static inline void epaper_fbdev_intercept(struct epaper *epaper) { }
static inline void epaper_fbdev_init(struct epaper *epaper) { }
static inline bool epaper_fbdev_owns(const struct drm_framebuffer *fb) { return false; }
static inline const u8 *epaper_fbdev_shadow(const struct drm_framebuffer *fb) { return NULL; }
static inline void epaper_fbdev_light(struct epaper *epaper) { }
static inline void epaper_fbdev_flush(struct epaper *epaper) { }
static inline bool epaper_fbdev_is_drawn(const struct epaper *epaper, unsigned int row)
{
	return false;
}

static inline void epaper_console_update(struct epaper_fbdev *fbdev) { }
#endif

#if IS_ENABLED(CONFIG_HWMON)
int __must_check devm_epaper_hwmon_init(struct epaper *epaper);
void epaper_hwmon_sample(struct epaper *epaper);
#else
static inline int devm_epaper_hwmon_init(struct epaper *epaper) { return 0; }
static inline void epaper_hwmon_sample(struct epaper *epaper) { }
#endif

#endif
