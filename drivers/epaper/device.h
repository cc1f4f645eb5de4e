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
 */
struct epaper_fbdev {
	struct fb_info *info;
	const struct drm_fb_helper_funcs *generic_funcs;
	struct drm_fb_helper_funcs funcs;
	const struct fb_ops *generic_ops;
	struct fb_ops ops;
	struct fb_deferred_io deferred_io;
	const u8 *shadow;
};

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
 * @wear_lock: guards @wear
 * @wear: recent writes to flash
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

/* framebuffer.c */
struct drm_framebuffer *epaper_fb_create(struct drm_device *drm, struct drm_file *file,
					 EPAPER_FB_INFO_PARAMETER
					 const struct drm_mode_fb_cmd2 *request);
int __must_check epaper_fb_map(struct drm_framebuffer *fb);
const u8 *epaper_fb_pixels(struct drm_framebuffer *fb);

/* pipe.c */
int __must_check epaper_pipe_init(struct epaper *epaper);
int __must_check epaper_pipe_flush(struct epaper *epaper);

/* port.c */
void epaper_port_open(struct epaper_port *port);
void epaper_port_close(struct epaper_port *port);

/* power.c */
int __must_check epaper_power_on(struct epaper *epaper);
void epaper_power_off(struct epaper *epaper);
s64 epaper_power_idle(struct epaper *epaper);

/* sysfs.c */
int __must_check epaper_sysfs_create(struct epaper *epaper);
void epaper_sysfs_remove(struct epaper *epaper);

/* update.c */
int __must_check epaper_update_init(struct epaper *epaper, unsigned int rotation, bool hold);
void epaper_update_start(struct epaper *epaper);
void epaper_update_stop(struct epaper *epaper);

#ifdef CONFIG_DRM_FBDEV_EMULATION
int epaper_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes);
void epaper_fbdev_intercept(struct epaper *epaper);
void epaper_fbdev_init(struct epaper *epaper);
bool epaper_fbdev_owns(const struct drm_framebuffer *fb);
const u8 *epaper_fbdev_shadow(const struct drm_framebuffer *fb);
void epaper_fbdev_light(struct epaper *epaper);
void epaper_fbdev_flush(struct epaper *epaper);
#else
#define epaper_fbdev_probe NULL
static inline void epaper_fbdev_intercept(struct epaper *epaper) { }
static inline void epaper_fbdev_init(struct epaper *epaper) { }
static inline bool epaper_fbdev_owns(const struct drm_framebuffer *fb) { return false; }
static inline const u8 *epaper_fbdev_shadow(const struct drm_framebuffer *fb) { return NULL; }
static inline void epaper_fbdev_light(struct epaper *epaper) { }
static inline void epaper_fbdev_flush(struct epaper *epaper) { }
#endif

#if IS_ENABLED(CONFIG_HWMON)
int __must_check devm_epaper_hwmon_init(struct epaper *epaper);
void epaper_hwmon_sample(struct epaper *epaper);
#else
static inline int devm_epaper_hwmon_init(struct epaper *epaper) { return 0; }
static inline void epaper_hwmon_sample(struct epaper *epaper) { }
#endif

#endif
