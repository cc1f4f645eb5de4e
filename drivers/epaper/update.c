// SPDX-License-Identifier: GPL-2.0-only
/**
 * DOC: the worker
 *
 * Each panel has one worker, and only the worker waits for the panel. It runs
 * in passes. A pass gathers what was drawn since the last one, asks the policy,
 * does at most one refresh and says when it wants the next pass. Commits and
 * sysfs can bring that pass forward, and a pass that comes early does no harm.
 */

#include <linux/jhash.h>
#include <linux/ratelimit.h>
#include <linux/vmalloc.h>

#include <drm/drm_managed.h>

#include "device.h"

/* How often a frame is redone because a commit wrote to the canvas meanwhile. */
#define REDRAWS		2

#define LOG_INTERVAL	(3600 * HZ)
#define LOG_BURST	10
#define DAYS_IN_YEAR	365

static s64 next_flash_write(struct epaper *epaper, unsigned int life_days)
{
	struct epaper_stats *stats = &epaper->stats;
	s64 when;

	spin_lock(&stats->wear_lock);
	epaper_budget_set(&stats->budget, epaper->panel->flash_endurance, life_days, epaper_now());
	when = epaper_budget_next_write(&stats->budget);
	spin_unlock(&stats->wear_lock);

	return when;
}

static struct epaper_rules make_rules(struct epaper *epaper, const struct epaper_order *order)
{
	const struct epaper_panel *panel = epaper->panel;
	enum epaper_transition asked = epaper->worker.transition;

	return (struct epaper_rules) {
		.pixels = panel->geometry.width * panel->geometry.height,
		.flashless = panel->transitions & BIT(EPAPER_FLASHLESS),
		.daily = panel->daily_refresh,
		.transition = asked == EPAPER_DEFAULT ? order->settings.transition : asked,
		.clean_after = order->settings.clean_after,
		.min_interval_ms = order->settings.min_interval_ms,
		.next_write = next_flash_write(epaper, order->settings.flash_life_days),
		.urgent = order->urgent,
		.refresh = order->refresh,
	};
}

/* Return: when a frozen cursor needs another look. */
static s64 gather(struct epaper *epaper, struct epaper_order *order)
{
	unsigned int pixels = epaper->canvas.width * epaper->canvas.height;
	struct epaper_worker *worker = &epaper->worker;
	struct epaper_picture *picture = &worker->picture;
	struct epaper_inbox *inbox = &epaper->inbox;
	enum epaper_transition transition;
	unsigned int redraws = 0;
	bool damaged = false;
	s64 now, due;

	if (worker->blind_since)
		epaper_cursors_delay(&picture->cursors,
				     ktime_ms_delta(ktime_get(), worker->blind_since));
	worker->blind_since = 0;

	do {
		epaper_inbox_settle(inbox, pixels, order->urgent);
		epaper_inbox_collect(inbox, order);
		if (!epaper_inbox_take(inbox, order, &worker->damage, &transition))
			return EPAPER_NEVER;

		damaged |= worker->damage.count;
		epaper_picture_draw(picture, &epaper->canvas, &order->settings.look,
				    &worker->damage);
	} while (epaper_inbox_disturbed(inbox) && redraws++ < REDRAWS);

	/* If `hold` came meanwhile, pixels that were drawn after it may have been read. */
	if (epaper_inbox_held(inbox, order))
		return EPAPER_NEVER;

	worker->has_picture = true;
	worker->transition = transition;

	/* This clock stops during suspend, as blinking does. */
	now = ktime_to_ms(ktime_get());
	if (epaper_picture_accept(picture, now, order->urgent))
		worker->history.last_change = epaper_now();
	else if (damaged && worker->history.known)
		atomic64_inc(&epaper->stats.skipped);

	due = epaper_picture_due(picture);

	return due == S64_MAX ? EPAPER_NEVER : epaper_now() + due - now;
}

static void count_wear(struct epaper *epaper, unsigned int writes)
{
	struct epaper_stats *stats = &epaper->stats;
	unsigned int per_hour, days;
	u32 minute = epaper_minute();
	u64 pace_ms;

	spin_lock(&stats->wear_lock);
	epaper_budget_spend(&stats->budget, writes, epaper_now());
	pace_ms = epaper_budget_pace_ms(&stats->budget);
	epaper_wear_add(&stats->wear, minute, writes);
	per_hour = epaper_wear_last_hour(&stats->wear, minute);
	spin_unlock(&stats->wear_lock);

	if (pace_ms && !epaper->worker.pacing_logged) {
		epaper->worker.pacing_logged = true;
		dev_notice(epaper->drm.dev,
			   "pacing updates to one in %llu s to spare the module's flash; flash_life_days=0 ends that\n",
			   div_u64(pace_ms, MSEC_PER_SEC));
	}

	days = epaper_wear_days(epaper->panel->flash_endurance, per_hour);
	if (days >= DAYS_IN_YEAR || epaper->worker.wear_warned)
		return;

	epaper->worker.wear_warned = true;
	dev_warn(epaper->drm.dev,
		 "%u updates in the last hour; at this rate the module's flash wears out within a year. Raise min_interval_ms if that goes on\n",
		 per_hour);
}

/* A fault that lasts is logged when it begins, when its cause changes and when it ends. */
static void log_result(struct epaper *epaper, int err)
{
	struct epaper_worker *worker = &epaper->worker;
	const char *cause = epaper->panel->port.cause;
	u32 hash = err ? jhash(cause, strlen(cause), 0) | 1 : 0;

	if (hash == worker->logged_cause || (err && !__ratelimit(&worker->log_limit)))
		return;

	worker->logged_cause = hash;
	if (err)
		dev_err(epaper->drm.dev, "update failed (%pe), will retry: %s\n",
			ERR_PTR(err), cause);
	else
		dev_info(epaper->drm.dev, "the panel works again\n");
}

static int show(struct epaper *epaper, const struct epaper_settings *settings,
		enum epaper_transition transition)
{
	struct epaper_worker *worker = &epaper->worker;
	struct epaper_picture *picture = &worker->picture;
	struct epaper_stats *stats = &epaper->stats;
	struct epaper_panel *panel = epaper->panel;
	struct epaper_update update = {
		.old = worker->history.known ? &picture->glass : NULL,
		.new = &picture->next,
		.changes = &picture->changes.region,
		.serial = picture->serial,
		.has_gray = epaper_picture_has_gray(picture),
		.transition = transition,
		.override = settings->temperature != EPAPER_NO_OVERRIDE,
		.celsius = settings->temperature,
		.partial = settings->partial_upload,
	};
	s64 start = epaper_now();
	int err;

	if (worker->history.failures)
		atomic64_inc(&panel->port.retries);

	err = epaper_power_on(epaper) ?: panel->ops->show(panel, &update);
	epaper->power.since = epaper_now();

	log_result(epaper, err);
	if (update.flash_writes)
		count_wear(epaper, update.flash_writes);
	if (settings->partial_upload && !update.partial)
		epaper_inbox_set(&epaper->inbox, &epaper->inbox.settings.partial_upload, 0, NULL);

	if (err) {
		atomic64_inc(&stats->errors);
		epaper_power_off(epaper);
		epaper_policy_failed(&worker->history, update.flash_writes, epaper_now());
		return err;
	}

	epaper_picture_shown(picture);
	epaper_policy_succeeded(&worker->history, transition, epaper->power.since);
	atomic64_set(&stats->last_update_ms, epaper->power.since - start);
	atomic64_inc(&stats->updates);
	if (!epaper_flashes(transition))
		atomic64_inc(&stats->flashless_updates);
	if (update.recalled)
		atomic64_inc(&stats->recalls);

	return 0;
}

/*
 * @last: the worker is about to stop, so show what was drawn and start no upkeep.
 *
 * Return: when the next pass is due.
 */
static s64 pass(struct epaper *epaper, bool last)
{
	struct epaper_worker *worker = &epaper->worker;
	struct epaper_decision decision;
	struct epaper_order order = { .urgent = last };
	unsigned int tried = worker->picture.serial;
	struct epaper_rules rules;
	s64 due;

	epaper_inbox_collect(&epaper->inbox, &order);

	/* A frame that cannot be shown yet is not worth dithering. */
	rules = make_rules(epaper, &order);
	due = epaper_policy_earliest(&worker->history, &rules);
	if (due > epaper_now()) {
		worker->blind_since = worker->blind_since ?: ktime_get();
		return due;
	}

	due = gather(epaper, &order);
	if (!worker->has_picture) {
		epaper_inbox_answer(&epaper->inbox, order.refresh ? -ENODATA : 0);
		return due;
	}

	/* Frequent suspends must not wear the flash with a frame that keeps failing. */
	if (last && !order.sync && !order.refresh && worker->picture.serial == tried &&
	    epaper_policy_spares_flash(&worker->history, epaper_now()))
		return 0;

	/* Whoever waits for a picture that is there need not wait for a cleaning too. */
	if (order.urgent && !order.refresh && worker->history.known &&
	    !worker->picture.changes.flipped) {
		epaper_inbox_answer(&epaper->inbox, 0);
		return 0;
	}

	rules = make_rules(epaper, &order);
	decision = epaper_policy_decide(&worker->history, &rules, &worker->picture.changes,
					epaper_now());
	if (decision.at > epaper_now())
		return min(due, decision.at);

	worker->blind_since = ktime_get();
	epaper_inbox_answer(&epaper->inbox, show(epaper, &order.settings, decision.transition));

	return 0;
}

static void work(struct work_struct *work)
{
	struct epaper *epaper = container_of(work, struct epaper, inbox.work.work);
	s64 due, off;

	mutex_lock(&epaper->power.lock);
	due = pass(epaper, false);
	if (epaper->power.on && READ_ONCE(epaper->sensor.wanted))
		epaper_hwmon_sample(epaper);
	off = epaper_power_idle(epaper);
	mutex_unlock(&epaper->power.lock);

	due = min(due, off);
	if (due != EPAPER_NEVER)
		epaper_inbox_wake_in(&epaper->inbox, due - epaper_now());
}

void epaper_update_start(struct epaper *epaper)
{
	mutex_lock(&epaper->power.lock);
	epaper->power.asleep = false;
	mutex_unlock(&epaper->power.lock);

	epaper_inbox_start(&epaper->inbox);
}

/* A panel that is stored for long should be white, with no ghost of its last picture. */
static void show_white(struct epaper *epaper)
{
	struct epaper_worker *worker = &epaper->worker;
	struct epaper_order order = {};
	int err = 0;

	epaper_inbox_collect(&epaper->inbox, &order);
	epaper_picture_whiten(&worker->picture);
	if (!worker->history.known || worker->history.ghosts || worker->picture.changes.flipped)
		err = show(epaper, &order.settings, EPAPER_QUALITY);

	/* Whoever waited for another picture is not going to get it. */
	epaper_inbox_answer(&epaper->inbox, err ?: -ENODEV);
}

/*
 * Let a running refresh end, show what is still waiting and switch the controller
 * off. With @shutdown, `at_shutdown` may ask for white in place of what waits.
 */
void epaper_update_stop(struct epaper *epaper, bool shutdown)
{
	unsigned int at_shutdown = READ_ONCE(epaper->inbox.settings.at_shutdown);

	epaper_inbox_stop(&epaper->inbox);

	mutex_lock(&epaper->power.lock);
	if (shutdown && at_shutdown == EPAPER_SHUTDOWN_WHITE)
		show_white(epaper);
	else if (!epaper->power.asleep)
		pass(epaper, true);
	epaper_power_off(epaper);
	epaper->power.asleep = true;
	mutex_unlock(&epaper->power.lock);
}

static void free_memory(struct drm_device *drm, void *memory)
{
	vfree(memory);
}

static void free_queue(struct drm_device *drm, void *queue)
{
	destroy_workqueue(queue);
}

/* All the memory that frames will ever need is allocated here. */
int epaper_update_init(struct epaper *epaper, unsigned int rotation, bool hold)
{
	const struct epaper_geometry *glass = &epaper->panel->geometry;
	size_t canvas_size = epaper_canvas_size(glass->width, glass->height);
	bool gray = epaper->panel->four_levels;
	struct drm_device *drm = &epaper->drm;
	struct workqueue_struct *queue;
	u8 *memory;
	int err;

	memory = vzalloc(canvas_size + epaper_picture_size(glass->width, glass->height, gray));
	if (!memory)
		return -ENOMEM;
	err = drmm_add_action_or_reset(drm, free_memory, memory);
	if (err)
		return err;

	epaper_canvas_init(&epaper->canvas, glass->width, glass->height, rotation, memory);
	epaper_picture_init(&epaper->worker.picture, glass->width, glass->height, gray,
			    memory + canvas_size);

	queue = alloc_ordered_workqueue("epaper-%s", 0, dev_name(drm->dev));
	if (!queue)
		return -ENOMEM;
	err = drmm_add_action_or_reset(drm, free_queue, queue);
	if (err)
		return err;

	epaper_inbox_init(&epaper->inbox, queue, work, hold);
	spin_lock_init(&epaper->stats.wear_lock);
	ratelimit_state_init(&epaper->worker.log_limit, LOG_INTERVAL, LOG_BURST);
	ratelimit_set_flags(&epaper->worker.log_limit, RATELIMIT_MSG_ON_RELEASE);
	epaper->power.asleep = true;
	epaper->power.since = epaper_now();

	return drmm_mutex_init(drm, &epaper->power.lock);
}
