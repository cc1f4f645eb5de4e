// SPDX-License-Identifier: GPL-2.0-only
/**
 * DOC: the worker
 *
 * Each panel has one worker, and only the worker waits for the panel. It runs
 * in passes. A pass gathers what was drawn since the last one, asks the policy,
 * does at most one refresh and says when it wants the next pass. Commits and
 * sysfs can bring that pass forward, and a pass that comes early does no harm.
 */

#include "internal.h"

/* How often a frame is redone because a commit wrote to the canvas meanwhile. */
#define REDRAWS		2

static bool differs_from_glass(const struct epaper_worker *worker)
{
	return worker->picture.changes.flipped || worker->border != worker->glass_border;
}

static struct epaper_rules make_rules(struct epaper_worker *worker,
				      const struct epaper_order *order)
{
	const struct epaper_picture *picture = &worker->picture;
	const struct epaper_panel *panel = worker->panel;
	enum epaper_transition asked = worker->transition;

	return (struct epaper_rules) {
		.pixels = panel->geometry.width * panel->geometry.height,
		.flashless = panel->transitions & BIT(EPAPER_FLASHLESS),
		.daily = panel->daily_refresh,
		.only_quality = panel->gray_needs_quality &&
				(picture->grays || epaper_picture_has_gray(picture)),
		.new_border = worker->border != worker->glass_border,
		.pause_ms = panel->timing->pause_ms,
		.transition = asked == EPAPER_DEFAULT ? order->settings.transition : asked,
		.clean_after = order->settings.clean_after,
		.min_interval_ms = order->settings.min_interval_ms,
		.next_write = epaper_record_next_write(worker, order->settings.flash_life_days),
		.urgent = order->urgent,
		.refresh = order->refresh,
	};
}

/* Return: when a frozen cursor needs another look. */
static s64 gather(struct epaper_worker *worker, struct epaper_order *order)
{
	unsigned int pixels = worker->canvas.width * worker->canvas.height;
	struct epaper_picture *picture = &worker->picture;
	struct epaper_inbox *inbox = &worker->inbox;
	enum epaper_transition transition;
	unsigned int redraws = 0;
	bool damaged = false;
	s64 now, due;

	if (worker->blind_since)
		epaper_cursors_delay(&picture->cursors,
				     ktime_ms_delta(ktime_get(), worker->blind_since));
	worker->blind_since = 0;

	/* The controller can start while the drawing ends, unless that is given seconds. */
	if (!worker->panel->timing->pause_ms && epaper_inbox_expects_refresh(inbox, pixels))
		epaper_power_start(worker);

	do {
		epaper_inbox_settle(inbox, pixels, order->urgent);
		epaper_inbox_collect(inbox, order);
		if (!epaper_inbox_take(inbox, order, &worker->damage, &transition))
			return EPAPER_NEVER;

		damaged |= worker->damage.count;
		epaper_picture_draw(picture, &worker->canvas, &order->settings.look,
				    &worker->damage);
	} while (epaper_inbox_disturbed(inbox) && redraws++ < REDRAWS);

	/* If `hold` came meanwhile, pixels that were drawn after it may have been read. */
	if (epaper_inbox_held(inbox))
		return EPAPER_NEVER;

	/* The first picture is a change even if it is all white, as the frames start out. */
	if (!worker->has_picture)
		worker->history.last_change = epaper_now();
	worker->has_picture = true;
	worker->transition = transition;

	/* This clock stops during suspend, as blinking does. */
	now = ktime_to_ms(ktime_get());
	if (!differs_from_glass(worker))
		worker->history.first_change = epaper_now();
	if (epaper_picture_accept(picture, now, order->urgent) ||
	    worker->border != order->settings.border)
		worker->history.last_change = epaper_now();
	else if (damaged && worker->history.known)
		epaper_record_skip(worker);
	worker->border = order->settings.border;

	due = epaper_picture_due(picture);

	return due == S64_MAX ? EPAPER_NEVER : epaper_now() + due - now;
}

/* A refresh that failed has still driven the film, so the vendor's interval holds after it too. */
static void note_failure(struct epaper_worker *worker, const struct epaper_settings *settings,
			 const struct epaper_update *update)
{
	const struct epaper_panel *panel = worker->panel;
	const struct epaper_failure failure = {
		.wrote_flash = update->flash_writes,
		.drove_film = panel->port.refresh_tried,
		.rest_ms = min(settings->min_interval_ms, panel->timing->min_interval_ms),
	};

	epaper_policy_failed(&worker->history, &failure, epaper_now());
}

static int show(struct epaper_worker *worker, const struct epaper_settings *settings,
		const struct epaper_decision *decision)
{
	struct epaper_picture *picture = &worker->picture;
	struct epaper_panel *panel = worker->panel;
	struct epaper_update update = {
		.old = worker->history.known ? &picture->glass : NULL,
		.new = &picture->next,
		.changes = &picture->changes.region,
		.serial = picture->serial,
		.has_gray = epaper_picture_has_gray(picture),
		.transition = decision->transition,
		.border = worker->border,
		.override = settings->temperature != EPAPER_NO_OVERRIDE,
		.celsius = settings->temperature,
		.partial = settings->partial_upload,
		.draft = decision->draft && panel->drafts,
		.cleaning_due = decision->cleaning_due,
		.only_cleaning = decision->only_cleaning,
	};
	s64 start = epaper_now(), end;
	int err;

	if (worker->history.failures)
		atomic64_inc(&panel->port.retries);

	err = epaper_power_on(worker);
	if (!err)
		err = panel->ops->show(panel, &update);
	epaper_power_used(worker);
	end = epaper_now();
	worker->result = err;

	epaper_record_update(worker, &update, err, end - start);
	if (settings->partial_upload && !update.partial)
		epaper_worker_set(worker, offsetof(struct epaper_settings, partial_upload), 0);

	if (err) {
		epaper_power_off(worker);
		note_failure(worker, settings, &update);
		return err;
	}

	epaper_picture_shown(picture);
	worker->glass_border = update.border;
	epaper_policy_succeeded(&worker->history, update.transition, end);
	worker->history.draft = update.draft;
	if (update.cleaned)
		worker->history.ghosts = 0;

	return 0;
}

/*
 * @last: the worker is about to stop, so show what was drawn and start no upkeep.
 *
 * Return: when the next pass is due.
 */
s64 epaper_update_pass(struct epaper_worker *worker, bool last)
{
	struct epaper_decision decision;
	struct epaper_order order = { .urgent = last };
	unsigned int tried = worker->picture.serial;
	struct epaper_rules rules;
	s64 due;

	epaper_inbox_collect(&worker->inbox, &order);

	/* A frame that cannot be shown yet is not worth dithering. */
	rules = make_rules(worker, &order);
	due = epaper_policy_earliest(&worker->history, &rules);
	if (due > epaper_now()) {
		epaper_look_away(worker);
		return due;
	}

	due = gather(worker, &order);
	if (!worker->has_picture) {
		epaper_inbox_answer(&worker->inbox, order.refresh ? -ENODATA : 0);
		return due;
	}

	if (last && !order.sync && !order.refresh &&
	    epaper_policy_spares_panel(&worker->history, worker->picture.serial != tried,
				       epaper_now()))
		return 0;

	/* Whoever waits for a picture that is there need not wait for a cleaning too. */
	if (order.urgent && !order.refresh && worker->history.known &&
	    !differs_from_glass(worker) && !worker->history.draft) {
		epaper_inbox_answer(&worker->inbox, 0);
		return 0;
	}

	rules = make_rules(worker, &order);
	decision = epaper_policy_decide(&worker->history, &rules, &worker->picture.changes,
					epaper_now());
	if (decision.at > epaper_now())
		return min(due, decision.at);

	epaper_look_away(worker);
	epaper_inbox_answer(&worker->inbox, show(worker, &order.settings, &decision));

	return 0;
}

/* A panel that is stored for long should be white, with no ghost of its last picture. */
void epaper_update_to_white(struct epaper_worker *worker)
{
	const struct epaper_decision decision = { .transition = EPAPER_QUALITY };
	struct epaper_order order = {};
	int err = 0;

	epaper_inbox_collect(&worker->inbox, &order);
	epaper_picture_whiten(&worker->picture);
	worker->border = EPAPER_WHITE;
	if (!worker->history.known || worker->history.ghosts || differs_from_glass(worker))
		err = show(worker, &order.settings, &decision);

	/* Whoever waited for another picture is not going to get it. */
	epaper_inbox_answer(&worker->inbox, err ?: -ENODEV);
}
