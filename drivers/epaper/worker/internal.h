/* SPDX-License-Identifier: GPL-2.0-only */
/* The worker's state, and the calls between its files. No other folder includes this. */
#ifndef EPAPER_WORKER_INTERNAL_H
#define EPAPER_WORKER_INTERNAL_H

#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/ratelimit_types.h>
#include <linux/spinlock.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "policy.h"
#include "worker.h"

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
 * struct epaper_requests - writes to `sync` and `refresh` that one pass serves
 * @waiters: the writers
 * @left_sync: one of `sync` was interrupted, and nothing has been drawn since
 * @left_refresh: one of `refresh` was interrupted
 */
struct epaper_requests {
	struct list_head waiters;
	bool left_sync;
	bool left_refresh;
};

/**
 * struct epaper_inbox - all that commits and sysfs hand to the worker
 * @lock: guards the rest; held only for a few assignments
 * @queue: the worker's thread
 * @work: the worker
 * @running: false before the start and during suspend
 * @in_pass: the worker is at work
 * @pass_ended: for whoever waits for that to end
 * @closed: the device is going away
 * @settings: the current ones
 * @lit: a client has drawn on the canvas
 * @drawing: a commit is writing to the canvas
 * @damage: where the canvas has changed since the worker last took this
 * @first_damage: when @damage stopped being empty
 * @last_damage: when it was last added to
 * @transition: the DRM property of the last commit
 * @waiting: what the next pass serves
 * @served: what the present pass serves
 * @bystanders: writers of `wait`
 */
struct epaper_inbox {
	spinlock_t lock;	/* see above */
	struct workqueue_struct *queue;
	struct delayed_work work;
	bool running;
	bool in_pass;
	wait_queue_head_t pass_ended;
	bool closed;
	struct epaper_settings settings;
	bool lit;
	bool drawing;
	struct epaper_region damage;
	ktime_t first_damage;
	ktime_t last_damage;
	enum epaper_transition transition;
	struct epaper_requests waiting;
	struct epaper_requests served;
	struct list_head bystanders;
};

/**
 * struct epaper_power - whether the controller is on
 * @lock: held around every call of the back end, so for whole refreshes
 * @on: it is
 * @err: how switching it on has ended
 * @in_burst: it has started or refreshed, and not rested since
 * @asleep: the system is suspended or the device is leaving; it must stay off
 * @since: when it was last used, or switched off
 */
struct epaper_power {
	struct mutex lock;	/* see above */
	bool on;
	int err;
	bool in_burst;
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
 * struct epaper_record - the results of updates, for sysfs and the log
 * @lock: guards the next three
 * @stats: the counters
 * @wear: recent writes to flash
 * @budget: how many more it can afford
 * @wear_warned: the warning about the flash has been given
 * @pacing_logged: so has the notice that updates are paced
 * @logged_cause: hash of the cause of the failure that was logged last; 0 once
 *                the panel works
 * @log_limit: bounds the log where causes alternate
 */
struct epaper_record {
	spinlock_t lock;	/* see above */
	struct epaper_stats stats;
	struct epaper_wear wear;
	struct epaper_budget budget;
	bool wear_warned;
	bool pacing_logged;
	u32 logged_cause;
	struct ratelimit_state log_limit;
};

/**
 * struct epaper_worker - one panel's worker
 * @panel: the back end
 * @memory: holds the pixels of @canvas and @picture
 * @canvas: written by commits and read here, with no lock. A commit reports its
 *          damage afterwards, so a torn read is always redone.
 * @inbox: what the worker is told
 * @record: what it tells
 * @sensor: the panel's temperature
 * @power: the controller's state; its lock also guards all that follows
 * @picture: the frames
 * @has_picture: @picture holds something that a client drew
 * @transition: the DRM property that came with it
 * @border: the setting that came with it, so that `hold` keeps a later one back
 * @glass_border: that of the last refresh that ended well
 * @damage: scratch space
 * @history: for the policy
 * @result: of the last attempt at a refresh
 * @blind_since: when the canvas was last looked at, if a refresh or a wait has
 *               kept the worker from it since; else 0
 */
struct epaper_worker {
	struct epaper_panel *panel;
	u8 *memory;
	struct epaper_canvas canvas;
	struct epaper_inbox inbox;
	struct epaper_record record;
	struct epaper_sensor sensor;
	struct epaper_power power;
	struct epaper_picture picture;
	bool has_picture;
	enum epaper_transition transition;
	enum epaper_code border;
	enum epaper_code glass_border;
	struct epaper_region damage;
	struct epaper_history history;
	int result;
	ktime_t blind_since;
};

/* Milliseconds since boot. Suspend counts, as it does for the film. */
static inline s64 epaper_now(void)
{
	return ktime_to_ms(ktime_get_boottime());
}

/* Have a pass at once, unless the worker is stopped. */
static inline void epaper_inbox_kick_locked(struct epaper_inbox *inbox)
{
	lockdep_assert_held(&inbox->lock);

	if (inbox->running)
		mod_delayed_work(inbox->queue, &inbox->work, 0);
}

/* The worker will not see the canvas for a while, which must not count against a cursor. */
static inline void epaper_look_away(struct epaper_worker *worker)
{
	if (!worker->blind_since)
		worker->blind_since = ktime_get();
}

/* inbox.c */
void epaper_inbox_init(struct epaper_inbox *inbox, struct workqueue_struct *queue,
		       work_func_t worker, bool hold);
void epaper_inbox_start(struct epaper_inbox *inbox);
bool epaper_inbox_begin_pass(struct epaper_inbox *inbox);
void epaper_inbox_end_pass(struct epaper_inbox *inbox);
void epaper_inbox_stop(struct epaper_inbox *inbox);
bool epaper_inbox_expects_refresh(struct epaper_inbox *inbox, unsigned int pixels);
void epaper_inbox_settle(struct epaper_inbox *inbox, unsigned int pixels, bool urgent);
bool epaper_inbox_take(struct epaper_inbox *inbox, struct epaper_order *order,
		       struct epaper_region *damage, enum epaper_transition *transition);
bool epaper_inbox_disturbed(struct epaper_inbox *inbox);
bool epaper_inbox_held(struct epaper_inbox *inbox);
void epaper_inbox_wake_in(struct epaper_inbox *inbox, s64 ms);

/* request.c */
bool epaper_requests_pending(const struct epaper_requests *requests);
bool epaper_requests_want_sync(const struct epaper_requests *requests);
void epaper_inbox_collect(struct epaper_inbox *inbox, struct epaper_order *order);
void epaper_inbox_answer(struct epaper_inbox *inbox, int err);
void epaper_inbox_dismiss_bystanders(struct epaper_inbox *inbox, int err);

/* power.c */
void epaper_power_used(struct epaper_worker *worker);
void epaper_power_start(struct epaper_worker *worker);
int __must_check epaper_power_on(struct epaper_worker *worker);
void epaper_power_off(struct epaper_worker *worker);
s64 epaper_power_idle(struct epaper_worker *worker);

/* record.c */
void epaper_record_init(struct epaper_record *record);
void epaper_record_skip(struct epaper_worker *worker);
void epaper_record_update(struct epaper_worker *worker, const struct epaper_update *update,
			  int err, s64 took_ms);
s64 epaper_record_next_write(struct epaper_worker *worker, unsigned int life_days);

/* sensor.c */
void epaper_sensor_sample(struct epaper_worker *worker);

/* update.c */
s64 epaper_update_pass(struct epaper_worker *worker, bool last);
void epaper_update_to_white(struct epaper_worker *worker);

#endif
