/* SPDX-License-Identifier: GPL-2.0-only */
/* The one thread that waits for a panel, as commits, sysfs and the device's life see it. */
#ifndef EPAPER_WORKER_H
#define EPAPER_WORKER_H

#include <linux/limits.h>

#include "../picture/picture.h"
#include "epaper.h"

struct epaper_worker;

#define EPAPER_NO_OVERRIDE	INT_MIN

enum epaper_at_shutdown {
	EPAPER_SHUTDOWN_KEEP,
	EPAPER_SHUTDOWN_WHITE,
};

/**
 * struct epaper_settings - the sysfs files that hold a value
 * @transition: an &enum epaper_transition
 * @hold: 0 or 1
 * @min_interval_ms: any
 * @clean_after: any
 * @partial_upload: 0 or 1
 * @temperature: degrees Celsius as an int, or %EPAPER_NO_OVERRIDE
 * @flash_life_days: any; 0 for no limit
 * @at_shutdown: an &enum epaper_at_shutdown
 * @border: an &enum epaper_code
 * @look: dither, gray_levels and invert; from here on, a change redraws the screen
 *
 * All have one type, so that one function can set any of them.
 */
struct epaper_settings {
	unsigned int transition;
	unsigned int hold;
	unsigned int min_interval_ms;
	unsigned int clean_after;
	unsigned int partial_upload;
	unsigned int temperature;
	unsigned int flash_life_days;
	unsigned int at_shutdown;
	unsigned int border;
	struct epaper_look look;
};

/**
 * struct epaper_stats - what the worker has done since probe
 * @updates: refreshes that ended well
 * @flashless_updates: those among them that did not flash
 * @recalls: those among them that needed no upload
 * @skipped: times that damage left nothing to send
 * @errors: attempts that failed
 * @last_update_ms: duration of the last of @updates
 * @flash_writes_last_hour: as in sysfs
 * @flash_pace_ms: as in sysfs
 */
struct epaper_stats {
	u64 updates;
	u64 flashless_updates;
	u64 recalls;
	u64 skipped;
	u64 errors;
	u64 last_update_ms;
	u64 flash_writes_last_hour;
	u64 flash_pace_ms;
};

/* For the device's life */
struct epaper_worker *devm_epaper_worker_create(struct epaper_panel *panel, unsigned int rotation,
						bool hold);
void epaper_worker_start(struct epaper_worker *worker);
void epaper_worker_stop(struct epaper_worker *worker, bool shutdown);
void epaper_worker_close(struct epaper_worker *worker);
void epaper_worker_forget_glass(struct epaper_worker *worker);

/* For commits, which never wait here */
struct epaper_canvas *epaper_worker_canvas(struct epaper_worker *worker);
void epaper_worker_begin_drawing(struct epaper_worker *worker);
void epaper_worker_end_drawing(struct epaper_worker *worker, const struct epaper_region *damage,
			       enum epaper_transition transition);

/* For sysfs and hwmon. A setting is named by its offset in &struct epaper_settings. */
unsigned int epaper_worker_get(const struct epaper_worker *worker, size_t setting);
void epaper_worker_set(struct epaper_worker *worker, size_t setting, unsigned int value);
int __must_check epaper_worker_request(struct epaper_worker *worker, bool refresh);
int __must_check epaper_worker_wait(struct epaper_worker *worker);
struct epaper_stats epaper_worker_stats(struct epaper_worker *worker);
int __must_check epaper_worker_temperature(struct epaper_worker *worker, long *millicelsius);

#endif
