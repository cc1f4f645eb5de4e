// SPDX-License-Identifier: GPL-2.0-only
/**
 * DOC: staging a frame
 *
 * A frame is put in the automatic slot and checked before it is displayed.
 * Much of what makes this fast is unconfirmed on real modules, so each shortcut
 * gets a second try, which tells a glitch from a wrong assumption, and then
 * gives way to the letter of the guide.
 *
 * A module may also take a shortcut so badly that it needs a power cycle. The
 * core's retry then goes without it, and a &struct tcs_doubt keeps the score.
 */

#include "tcs.h"

#define ROI_TRIES	2
#define CURES_TO_PROVE	2

/* An upload that took the shortcut has ended in @err. */
static void doubt_shortcut(struct tcs *tcs, struct tcs_doubt *doubt, int err)
{
	doubt->failed = err && !tcs->link.host_failed;
	if (!err)
		doubt->cures = 0;
}

/* An upload without the shortcut has succeeded. Return: whether to give that up. */
static bool proves_doubt(struct tcs_doubt *doubt)
{
	bool cured = doubt->failed;

	doubt->failed = false;

	return cured && ++doubt->cures >= CURES_TO_PROVE;
}

static void keep_readouts(struct tcs *tcs)
{
	tcs->link.readouts = true;
	epaper_port_fallback(&tcs->panel.port, "status-readout",
			     "the module needs each status read out before the next command; doing so, which is slower");
}

/* MISO gave no status during a command. Return: 0 if the upload is worth repeating. */
static int recover_status(struct tcs *tcs)
{
	int err = tcs_ping(tcs);

	if (err)
		return err;

	if (tcs->slots.missed_status)
		keep_readouts(tcs);
	tcs->slots.missed_status = true;

	return 0;
}

/* Upload and verify once, not counting starts that a missing status cut short. */
static int stage_once(struct tcs *tcs, struct epaper_update *update, bool rois)
{
	struct tcs_slots *slots = &tcs->slots;
	int err;

	for (;;) {
		bool erase = !slots->fresh;

		if (update->flash_writes++)
			atomic64_inc(&tcs->panel.port.retries);
		slots->fresh = false;
		slots->staged.verified = false;

		if (rois)
			err = tcs_upload_plan(tcs, update->new, tcs_depth(update));
		else
			err = tcs_upload_whole(tcs, update->new, tcs_depth(update), erase);
		if (!err)
			err = tcs_verify(tcs, update, rois);
		if (!err)
			slots->missed_status = false;
		if (err != -ENOMSG || tcs->link.readouts)
			return err;

		err = recover_status(tcs);
		if (err)
			return err;
	}
}

/* Upload the whole frame until it arrives intact, at a slower clock if need be. */
static int repeat_whole(struct tcs *tcs, struct epaper_update *update)
{
	int err, restart_err, wrong_sum = -1;
	unsigned int try;

	for (try = 1; ; try++) {
		err = stage_once(tcs, update, false);
		if (err == -EBADMSG) {
			if (tcs->slots.staged.reported == wrong_sum)
				return tcs_judge_repeated_sum(tcs, update);
			wrong_sum = tcs->slots.staged.reported;
		} else if (err && tcs->link.noisy) {
			restart_err = tcs_restart(tcs);
			if (restart_err)
				return restart_err;
		} else {
			return err;
		}

		if (try >= TCS_TRIES_BEFORE_SLOWING && !tcs_link_slow_down(&tcs->link))
			return err;
	}
}

/* Only whole frames try the case of readouts, so that ROIs cannot be the culprit. */
static int stage_whole(struct tcs *tcs, struct epaper_update *update)
{
	struct tcs_doubt *doubt = &tcs->slots.no_readouts;
	struct tcs_link *link = &tcs->link;
	int err = repeat_whole(tcs, update);

	if (!link->readouts) {
		doubt_shortcut(tcs, doubt, err);
		link->readouts = doubt->failed;
	} else if (doubt->failed && !err) {
		link->readouts = false;
		if (proves_doubt(doubt))
			keep_readouts(tcs);
	}

	return err;
}

/* Where no source tells where ROIs land, only a checksum makes them safe. */
static bool rois_are_safe(struct tcs *tcs, const struct epaper_update *update)
{
	return !tcs->model->roi_unconfirmed || !tcs_unchecked(tcs, update);
}

static bool rois_pay(struct tcs *tcs, const struct epaper_update *update)
{
	struct tcs_prices prices = tcs_link_prices(&tcs->link);

	return tcs->panel.partial && update->partial && update->old &&
	       tcs->slots.shown.sum.depth == tcs_depth(update) &&
	       tcs_plan(&tcs->plan, tcs->model, &prices, update->new, tcs_depth(update),
			update->changes);
}

static void give_up_rois(struct tcs *tcs, struct epaper_update *update, const char *message)
{
	update->partial = false;
	epaper_port_fallback(&tcs->panel.port, "whole-frames", message);
}

static int stage_rois(struct tcs *tcs, struct epaper_update *update)
{
	unsigned int try, refusals = 0;
	bool same_sum = false;
	int err, wrong_sum = -1;
	u32 hz = tcs->link.hz;

	for (try = 0; try < ROI_TRIES; try++) {
		err = stage_once(tcs, update, true);
		if (!err && !rois_are_safe(tcs, update))
			break;

		if (err == -EBADMSG) {
			same_sum = tcs->slots.staged.reported == wrong_sum;
			wrong_sum = tcs->slots.staged.reported;
		} else if (err && tcs_link_refused(&tcs->link)) {
			refusals++;
		} else {
			doubt_shortcut(tcs, &tcs->slots.rois, err);
			return err;
		}
	}

	/* The ROIs are to blame only if they failed alike and nothing else had to change. */
	err = stage_whole(tcs, update);
	if (err || tcs->link.hz != hz)
		return err;

	if (refusals == ROI_TRIES)
		give_up_rois(tcs, update, "the module refuses ROI commands; sending whole frames");
	else if (same_sum && tcs->slots.staged.verified)
		give_up_rois(tcs, update,
			     "ROI uploads fail their checksum while whole frames pass; sending whole frames");

	return 0;
}

/* Bring the automatic slot to &epaper_update.new. */
int tcs_stage(struct tcs *tcs, struct epaper_update *update)
{
	int err;

	/* Without sums for grays alone, black and white frames still get their ROIs. */
	if (!rois_are_safe(tcs, update) && !update->has_gray)
		update->partial = false;
	if (rois_are_safe(tcs, update) && rois_pay(tcs, update))
		return stage_rois(tcs, update);

	err = stage_whole(tcs, update);
	if (err)
		tcs->slots.rois.failed = false;
	else if (proves_doubt(&tcs->slots.rois))
		give_up_rois(tcs, update,
			     "the module fails in ROI uploads and not in whole frames; sending whole frames");

	return err;
}
