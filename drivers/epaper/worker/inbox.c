// SPDX-License-Identifier: GPL-2.0-only
/* The meeting point of commits, sysfs and the worker. Only the worker waits here. */

#include <linux/delay.h>

#include "internal.h"

#define DEFAULT_CLEAN_AFTER	5
#define DEFAULT_FLASH_LIFE_DAYS	365

/*
 * Drawing comes in bursts, and a refresh that starts in the middle of one makes
 * the rest wait for seconds. So the worker waits for a gap: a short one after a
 * keystroke, a longer one when a whole picture may be arriving in pieces.
 */
#define SMALL_GAP_US		2000
#define LARGE_GAP_US		20000
#define LARGE_SHARE		64	/* of the panel */
#define KEY_PIXELS		2048	/* are never a large change, however small the panel */
#define BURST_LIMIT_MS		100
#define COMMIT_LIMIT_MS		500

#define SLEEP_LIMIT_MS		(3600 * MSEC_PER_SEC)

void epaper_inbox_init(struct epaper_inbox *inbox, struct workqueue_struct *queue,
		       work_func_t worker, bool hold)
{
	spin_lock_init(&inbox->lock);
	inbox->queue = queue;
	INIT_DELAYED_WORK(&inbox->work, worker);
	init_waitqueue_head(&inbox->pass_ended);
	INIT_LIST_HEAD(&inbox->waiting.waiters);
	INIT_LIST_HEAD(&inbox->served.waiters);
	INIT_LIST_HEAD(&inbox->bystanders);
	inbox->settings = (struct epaper_settings) {
		.transition = EPAPER_AUTO,
		.hold = hold,
		.clean_after = DEFAULT_CLEAN_AFTER,
		.partial_upload = 1,
		.temperature = EPAPER_NO_OVERRIDE,
		.flash_life_days = DEFAULT_FLASH_LIFE_DAYS,
		.border = EPAPER_WHITE,
		.look = { .dither = EPAPER_DITHER_AUTO, .levels = 2 },
	};
}

void epaper_inbox_start(struct epaper_inbox *inbox)
{
	spin_lock(&inbox->lock);
	inbox->running = !inbox->closed;
	epaper_inbox_kick_locked(inbox);
	spin_unlock(&inbox->lock);
}

/* Return: false if the worker has been stopped since this pass was queued. */
bool epaper_inbox_begin_pass(struct epaper_inbox *inbox)
{
	bool running;

	spin_lock(&inbox->lock);
	running = inbox->running;
	WRITE_ONCE(inbox->in_pass, running);
	spin_unlock(&inbox->lock);

	return running;
}

void epaper_inbox_end_pass(struct epaper_inbox *inbox)
{
	WRITE_ONCE(inbox->in_pass, false);
	wake_up(&inbox->pass_ended);
}

/* Let a running pass end and start no other. */
void epaper_inbox_stop(struct epaper_inbox *inbox)
{
	spin_lock(&inbox->lock);
	inbox->running = false;
	spin_unlock(&inbox->lock);

	/* A color refresh may outlast the detector of hung tasks, which ignores an idle wait. */
	wait_event_idle(inbox->pass_ended, !READ_ONCE(inbox->in_pass));
	cancel_delayed_work_sync(&inbox->work);
}

void epaper_worker_begin_drawing(struct epaper_worker *worker)
{
	struct epaper_inbox *inbox = &worker->inbox;

	spin_lock(&inbox->lock);
	inbox->drawing = true;
	/* When a program is killed, what is drawn next is the console and not its picture. */
	inbox->waiting.left_sync = false;
	inbox->served.left_sync = false;
	spin_unlock(&inbox->lock);
}

static void note_damage_locked(struct epaper_inbox *inbox)
{
	inbox->last_damage = ktime_get();
	if (!inbox->damage.count)
		inbox->first_damage = inbox->last_damage;
}

void epaper_worker_end_drawing(struct epaper_worker *worker, const struct epaper_region *damage,
			       enum epaper_transition transition)
{
	struct epaper_inbox *inbox = &worker->inbox;

	spin_lock(&inbox->lock);
	inbox->drawing = false;
	inbox->lit = true;
	inbox->transition = transition;
	note_damage_locked(inbox);
	epaper_region_merge_all(&inbox->damage, damage, 0);
	if (!inbox->settings.hold)
		epaper_inbox_kick_locked(inbox);
	spin_unlock(&inbox->lock);
}

unsigned int epaper_worker_get(const struct epaper_worker *worker, size_t setting)
{
	const unsigned int *member = (const void *)&worker->inbox.settings + setting;

	return READ_ONCE(*member);
}

void epaper_worker_set(struct epaper_worker *worker, size_t setting, unsigned int value)
{
	struct epaper_rect all = { .x2 = worker->canvas.width, .y2 = worker->canvas.height };
	bool changes_pixels = setting >= offsetof(struct epaper_settings, look);
	struct epaper_inbox *inbox = &worker->inbox;
	unsigned int *member = (void *)&inbox->settings + setting;

	spin_lock(&inbox->lock);
	if (*member != value) {
		WRITE_ONCE(*member, value);
		if (changes_pixels && inbox->lit) {
			note_damage_locked(inbox);
			epaper_region_add(&inbox->damage, &all);
		}
		epaper_inbox_kick_locked(inbox);
	}
	spin_unlock(&inbox->lock);
}

static bool damage_is_large_locked(const struct epaper_inbox *inbox, unsigned int pixels)
{
	return epaper_region_area(&inbox->damage) > max_t(int, pixels / LARGE_SHARE, KEY_PIXELS);
}

/* Whether a client has changed more than a key or a cursor would, and may have it shown. */
bool epaper_inbox_expects_refresh(struct epaper_inbox *inbox, unsigned int pixels)
{
	bool expected;

	spin_lock(&inbox->lock);
	expected = !inbox->settings.hold && damage_is_large_locked(inbox, pixels);
	spin_unlock(&inbox->lock);

	return expected;
}

/* How much longer the present burst of drawing should be given, in microseconds. */
static s64 burst_left(struct epaper_inbox *inbox, unsigned int pixels, bool urgent, ktime_t start)
{
	ktime_t now = ktime_get();
	s64 left = 0;

	spin_lock(&inbox->lock);
	if (inbox->drawing && ktime_ms_delta(now, start) < COMMIT_LIMIT_MS)
		left = SMALL_GAP_US;
	else if (inbox->damage.count && !urgent && !epaper_requests_pending(&inbox->waiting) &&
		 ktime_ms_delta(now, inbox->first_damage) < BURST_LIMIT_MS)
		left = (damage_is_large_locked(inbox, pixels) ? LARGE_GAP_US : SMALL_GAP_US) -
		       ktime_us_delta(now, inbox->last_damage);
	spin_unlock(&inbox->lock);

	return left;
}

/* Sleep until the clients pause, within limits, and in slices so that a `sync` ends it soon. */
void epaper_inbox_settle(struct epaper_inbox *inbox, unsigned int pixels, bool urgent)
{
	ktime_t start = ktime_get();
	s64 left;

	while ((left = burst_left(inbox, pixels, urgent, start)) > 0) {
		s64 slice = min_t(s64, left, SMALL_GAP_US);

		usleep_range(slice, slice + SMALL_GAP_US / 10);
	}
}

static bool held_locked(const struct epaper_inbox *inbox)
{
	return inbox->settings.hold && !epaper_requests_want_sync(&inbox->served);
}

bool epaper_inbox_held(struct epaper_inbox *inbox)
{
	bool held;

	spin_lock(&inbox->lock);
	held = held_locked(inbox);
	spin_unlock(&inbox->lock);

	return held;
}

/*
 * Take the damage, with the settings and the transition that go with it.
 *
 * Return: false if nothing was ever drawn, or `hold` keeps it off the glass.
 */
bool epaper_inbox_take(struct epaper_inbox *inbox, struct epaper_order *order,
		       struct epaper_region *damage, enum epaper_transition *transition)
{
	bool taken;

	spin_lock(&inbox->lock);
	taken = inbox->lit && !held_locked(inbox);
	if (taken) {
		order->settings = inbox->settings;
		*transition = inbox->transition;
		*damage = inbox->damage;
		inbox->damage.count = 0;
	}
	spin_unlock(&inbox->lock);

	return taken;
}

/* Whether the canvas has been written to since epaper_inbox_take(). */
bool epaper_inbox_disturbed(struct epaper_inbox *inbox)
{
	bool disturbed;

	spin_lock(&inbox->lock);
	disturbed = inbox->drawing || inbox->damage.count;
	spin_unlock(&inbox->lock);

	return disturbed;
}

/*
 * Have another pass within @ms. The timer wheel fires up to an eighth late, so
 * this aims short and leaves the remainder to that pass.
 */
void epaper_inbox_wake_in(struct epaper_inbox *inbox, s64 ms)
{
	unsigned int delay = clamp_t(s64, ms, 0, SLEEP_LIMIT_MS);

	spin_lock(&inbox->lock);
	if (inbox->running)
		queue_delayed_work(inbox->queue, &inbox->work, msecs_to_jiffies(delay - delay / 8));
	spin_unlock(&inbox->lock);
}
