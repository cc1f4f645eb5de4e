// SPDX-License-Identifier: GPL-2.0-only
/**
 * DOC: an update
 *
 * A frame is staged and then displayed, unless the module still has it: from an
 * attempt that failed, or in the slot of an earlier picture. Recalling such a
 * slot costs a few bytes and no wear.
 */

#include "tcs.h"

#define MAX_FAILED_RECALLS	2

static const enum tcs_command update_commands[EPAPER_TRANSITIONS] = {
	[EPAPER_QUALITY] = TCS_UPDATE_BWB,
	[EPAPER_QUALITY_WBW] = TCS_UPDATE_WBW,
	[EPAPER_FLASHLESS] = TCS_UPDATE_FLASHLESS,
	[EPAPER_FLASHLESS_INVERTED] = TCS_UPDATE_INVERTED,
};

static int display(struct tcs *tcs, const struct epaper_update *update, u8 slot)
{
	bool override = update->override && tcs->panel.takes_temperature;
	struct epaper_port *port = &tcs->panel.port;
	struct tcs_link *link = &tcs->link;
	const u8 celsius = update->celsius;
	int err, too_soon;

	epaper_port_begin_refresh(port);
	err = tcs_link_send(link, update_commands[update->transition], slot, &celsius, override);
	if (err)
		return err;

	err = tcs_link_wait(link);
	if (err)
		return err;

	too_soon = epaper_port_end_refresh(port);
	err = tcs_link_check(link);
	if (!err)
		return too_soon;

	if (link->failure)
		epaper_port_no_refresh(port);

	return err;
}

/*
 * An earlier attempt got as far as DisplayUpdate with this frame. It is still in
 * flash, in the automatic slot or, if the module did refresh, in the shown one.
 *
 * Return: 1 if it is on the glass now, 0 if it needs an upload, or a negative errno.
 */
static int display_again(struct tcs *tcs, const struct epaper_update *update)
{
	const struct tcs_stored *staged = &tcs->slots.staged;
	u8 slot = TCS_SLOT_SHOWN;
	int held, err;

	held = tcs_slot_holds(tcs, slot, staged);
	if (!held) {
		slot = TCS_SLOT_AUTO;
		held = tcs_slot_holds(tcs, slot, staged);
	}
	if (held <= 0)
		return held;

	err = display(tcs, update, slot);
	if (err)
		return err;

	/* No guide says that the module remembers an upload over a power cycle. */
	if (slot == TCS_SLOT_AUTO)
		held = tcs_slot_holds(tcs, TCS_SLOT_SHOWN, staged);
	if (held > 0)
		tcs->slots.shown = *staged;
	if (!held) {
		tcs->slots.forgets = true;
		epaper_port_fallback(&tcs->panel.port, "upload-again",
				     "the module forgets an upload when it is switched off; each retry uploads the frame again");
	}

	return held;
}

static void recall_failed(struct tcs *tcs)
{
	if (++tcs->slots.failed_recalls == MAX_FAILED_RECALLS)
		epaper_port_fallback(&tcs->panel.port, "no-recall",
				     "the module does not show its earlier slots; uploading every frame");
}

/*
 * Find the slot of the frame that was displayed @age frames ago. No guide says
 * what a recall does to the slots' numbers, so the age is only the first guess.
 *
 * Return: 1 with its number in @slot, 0 if it is gone, or a negative errno.
 */
static int find_slot(struct tcs *tcs, unsigned int age, u8 *slot)
{
	const struct tcs_stored *frame = &tcs->slots.history.frames[age];
	unsigned int back;
	int held;

	*slot = TCS_SLOT_SHOWN - age;
	held = tcs_slot_holds(tcs, *slot, frame);

	/* Every module has at least the slot before the shown one. */
	if (age == 1 && tcs_link_refused(&tcs->link))
		recall_failed(tcs);

	/* A frame this old has most likely been overwritten, and a search takes time. */
	if (age >= tcs->model->slots)
		return held;

	/* The module refuses the first number that is beyond its slots. */
	for (back = 0; back < TCS_MAX_SLOTS && !held && !tcs_link_refused(&tcs->link); back++) {
		if (back == age)
			continue;

		*slot = TCS_SLOT_SHOWN - back;
		held = tcs_slot_holds(tcs, *slot, frame);
	}

	return held;
}

/* Return: 1 if the frame with @print is on the glass now, 0 if not, or a negative errno. */
static int recall(struct tcs *tcs, struct epaper_update *update, u64 print)
{
	struct tcs_slots *slots = &tcs->slots;
	int age = tcs_history_find(&slots->history, print);
	int held, err;
	u8 slot;

	/* DisplayUpdate prefers new data (B 5.7.2.1), so a broken upload must go first. */
	if (age < 0 || !slots->fresh || slots->failed_recalls >= MAX_FAILED_RECALLS)
		return 0;

	held = find_slot(tcs, age, &slot);
	if (held <= 0)
		return held;

	slots->staged.verified = false;
	err = display(tcs, update, slot);
	if (err && tcs_link_refused(&tcs->link)) {
		recall_failed(tcs);
		return 0;
	}
	if (err)
		return err;

	held = tcs_slot_holds(tcs, TCS_SLOT_SHOWN, &slots->history.frames[age]);
	if (held < 0)
		return held;
	if (!held) {
		/* There is no telling what the glass shows now. */
		update->old = NULL;
		update->transition = EPAPER_QUALITY;
		recall_failed(tcs);
		return 0;
	}

	tcs_history_promote(&slots->history, age);
	slots->shown = slots->history.frames[0];
	slots->recalled = true;
	slots->failed_recalls = 0;
	update->recalled = true;

	return 1;
}

static int upload_and_display(struct tcs *tcs, struct epaper_update *update, u64 print)
{
	struct tcs_slots *slots = &tcs->slots;
	int err;

	slots->staged.print = print;
	slots->recalled = false;
	err = tcs_stage(tcs, update);
	tcs_link_settle_clock(&tcs->link, !err);
	if (err)
		return err;

	/* The flash has the frame even if the refresh fails. */
	tcs_history_add(&slots->history, &slots->staged);
	err = display(tcs, update, TCS_SLOT_AUTO);
	if (err)
		return err;

	slots->shown = slots->staged;
	slots->fresh = true;

	return 0;
}

static u64 fingerprint(struct tcs *tcs, const struct epaper_update *update)
{
	const struct tcs_stored *shown = &tcs->slots.shown;
	unsigned int depth = tcs_depth(update);

	if (!update->old || shown->sum.depth != depth)
		return tcs_print_frame(update->new, depth);

	return tcs_print_change(shown->print, depth, update->old, update->new, update->changes);
}

static bool is_staged(const struct tcs_slots *slots, const struct epaper_update *update)
{
	return slots->staged.verified && slots->serial == update->serial && !slots->forgets &&
	       !tcs_history_has_twin(&slots->history, &slots->staged);
}

int tcs_show(struct epaper_panel *panel, struct epaper_update *update)
{
	struct tcs *tcs = to_tcs(panel);
	struct tcs_slots *slots = &tcs->slots;
	u64 print;
	int done;

	/*
	 * With no new data the module refreshes the shown picture (B 5.7.2.1). After
	 * a recall it is named, lest the module go back to the last upload.
	 */
	if (update->old && !update->changes->count)
		return display(tcs, update, slots->recalled ? TCS_SLOT_SHOWN : TCS_SLOT_AUTO);

	if (tcs_unchecked(tcs, update))
		return upload_and_display(tcs, update, 0);

	print = fingerprint(tcs, update);
	if (is_staged(slots, update))
		done = display_again(tcs, update);
	else
		done = recall(tcs, update, print);
	if (done)
		return min(done, 0);

	return upload_and_display(tcs, update, print);
}
