/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_INBOX_H
#define EPAPER_INBOX_H

#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include "dither.h"
#include "transition.h"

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
	struct epaper_look look;
};

/**
 * struct epaper_order - what one pass of the worker is asked to do
 * @settings: as they were when the pass last looked
 * @sync: put all that was drawn on the glass, held or not
 * @refresh: refresh even if nothing has changed
 * @urgent: somebody is waiting for the pass
 */
struct epaper_order {
	struct epaper_settings settings;
	bool sync;
	bool refresh;
	bool urgent;
};

/**
 * struct epaper_inbox - all that commits and sysfs hand to the worker
 * @lock: guards the rest; held only for a few assignments
 * @queue: the worker's thread
 * @work: the worker
 * @running: false before the start and during suspend
 * @closed: the device is going away
 * @settings: the current ones
 * @lit: a client has drawn on the canvas
 * @drawing: a commit is writing to the canvas
 * @damage: where the canvas has changed since the worker last took this
 * @first_damage: when @damage stopped being empty
 * @last_damage: when it was last added to
 * @transition: the DRM property of the last commit
 * @waiting: writers of `sync` and `refresh` whom the next pass serves
 * @served: those whom the present pass serves
 */
struct epaper_inbox {
	spinlock_t lock;	/* see above */
	struct workqueue_struct *queue;
	struct delayed_work work;
	bool running;
	bool closed;
	struct epaper_settings settings;
	bool lit;
	bool drawing;
	struct epaper_region damage;
	ktime_t first_damage;
	ktime_t last_damage;
	enum epaper_transition transition;
	struct list_head waiting;
	struct list_head served;
};

void epaper_inbox_init(struct epaper_inbox *inbox, struct workqueue_struct *queue,
		       work_func_t worker, bool hold);
void epaper_inbox_start(struct epaper_inbox *inbox);
void epaper_inbox_stop(struct epaper_inbox *inbox);
void epaper_inbox_close(struct epaper_inbox *inbox);

/* For commits and sysfs */
void epaper_inbox_begin_drawing(struct epaper_inbox *inbox);
void epaper_inbox_end_drawing(struct epaper_inbox *inbox, const struct epaper_region *damage,
			      enum epaper_transition transition);
void epaper_inbox_set(struct epaper_inbox *inbox, unsigned int *setting, unsigned int value,
		      const struct drm_rect *redraw);
int __must_check epaper_inbox_request(struct epaper_inbox *inbox, bool refresh);

/* For the worker */
void epaper_inbox_collect(struct epaper_inbox *inbox, struct epaper_order *order);
void epaper_inbox_settle(struct epaper_inbox *inbox, unsigned int pixels, bool urgent);
bool epaper_inbox_take(struct epaper_inbox *inbox, struct epaper_order *order,
		       struct epaper_region *damage, enum epaper_transition *transition);
bool epaper_inbox_disturbed(struct epaper_inbox *inbox);
bool epaper_inbox_held(struct epaper_inbox *inbox, const struct epaper_order *order);
void epaper_inbox_answer(struct epaper_inbox *inbox, int err);
void epaper_inbox_wake_in(struct epaper_inbox *inbox, s64 ms);

#endif
