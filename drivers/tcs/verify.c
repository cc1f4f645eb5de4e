// SPDX-License-Identifier: GPL-2.0-only
/*
 * Asking the module for checksums, and how far they are believed.
 *
 * No source confirms how a real module computes them. Until one has been right
 * for a frame that could have shown it wrong, a mismatch may thus be the
 * driver's mistake, and must not keep the picture from the glass.
 */

#include "tcs.h"

static void stop_asking(struct tcs *tcs, const struct epaper_update *update, const char *message)
{
	*tcs_sums(tcs, tcs_depth(update)) = TCS_SUMS_USELESS;
	epaper_port_fallback(&tcs->panel.port, "no-checksum", message);
}

static bool is_trusted(struct tcs *tcs, const struct epaper_update *update)
{
	return *tcs_sums(tcs, tcs_depth(update)) == TCS_SUMS_GOOD;
}

/* After ROIs only the changed rows are looked at, which keeps a keystroke cheap. */
static bool is_telling(const struct epaper_update *update, bool rois)
{
	struct epaper_rect all = epaper_frame_rect(update->new);
	unsigned int i;

	if (!rois)
		return tcs_sum_is_telling(update->new, tcs_depth(update), &all);

	for (i = 0; i < update->changes->count; i++)
		if (tcs_sum_is_telling(update->new, tcs_depth(update), &update->changes->rects[i]))
			return true;

	return false;
}

static int judge_refusal(struct tcs *tcs, const struct epaper_update *update)
{
	/* Wires that have gone bad get every command refused. */
	int err = tcs_ping(tcs);

	if (err)
		return err;

	stop_asking(tcs, update, "the module refuses GetChecksum; uploads go unchecked");

	return 0;
}

/**
 * tcs_verify() - check the upload that has just been sent, and fill in &tcs_slots.staged
 * @tcs: the module
 * @update: what was uploaded
 * @rois: it went as ROIs
 *
 * Return: 0 if the slot is right or cannot be checked, -EBADMSG if its checksum
 * is wrong, or another negative errno.
 */
int tcs_verify(struct tcs *tcs, const struct epaper_update *update, bool rois)
{
	struct tcs_slots *slots = &tcs->slots;
	struct tcs_stored *staged = &slots->staged;
	struct tcs_link *link = &tcs->link;
	unsigned int layouts;
	__be16 answer;
	bool proof;
	int err;

	staged->sum.depth = tcs_depth(update);
	if (tcs_unchecked(tcs, update))
		return tcs_link_check(link);

	err = tcs_link_send(link, TCS_GET_CHECKSUM, TCS_SLOT_AUTO, NULL, 0);
	if (err)
		return err;

	/* Both sides compute at the same time. */
	if (rois) {
		staged->sum = slots->shown.sum;
		tcs_sum_change(&staged->sum, tcs->model, update->old, update->new, update->changes);
	} else {
		tcs_sum_frame(&staged->sum, tcs->model, update->new, tcs_depth(update));
	}
	proof = is_trusted(tcs, update) || is_telling(update, rois);

	err = tcs_link_read(link, &answer);
	if (err && tcs_link_refused(link))
		err = tcs_link_query(link, TCS_GET_CHECKSUM, TCS_SLOT_AUTO, &answer);
	if (err && tcs_link_refused(link) && !is_trusted(tcs, update))
		return judge_refusal(tcs, update);
	if (err)
		return err;

	staged->reported = be16_to_cpu(answer);
	layouts = tcs_sum_match(&staged->sum, tcs->model, rois, staged->reported) & slots->layouts;
	if (!layouts)
		return epaper_port_fail(&tcs->panel.port, -EBADMSG,
					"uploads keep failing their checksum; check the SCK and MOSI wires");

	*tcs_sums(tcs, tcs_depth(update)) = proof ? TCS_SUMS_GOOD : TCS_SUMS_PLAIN;
	slots->layouts = layouts;
	slots->serial = update->serial;
	staged->verified = true;

	return 0;
}

/*
 * Two whole uploads have given the same wrong checksum, which noise on the wires
 * does not do. Return: 0 if the frame is to be displayed all the same.
 */
int tcs_judge_repeated_sum(struct tcs *tcs, const struct epaper_update *update)
{
	unsigned int depth = tcs_depth(update);
	enum tcs_sums sums = *tcs_sums(tcs, depth);

	/* Another layout would not explain why one plain frame passed and another fails. */
	if (sums == TCS_SUMS_GOOD ||
	    (sums == TCS_SUMS_PLAIN && tcs_sum_is_plain(update->new, depth)))
		return epaper_port_fail(&tcs->panel.port, -EBADMSG,
					"uploads keep giving the same wrong checksum; the module's flash may be worn out");

	stop_asking(tcs, update, "the module computes checksums differently; uploads go unchecked");

	return 0;
}

/* Return: 1 if @slot has the checksum of @frame, 0 if not or if refused, or a negative errno. */
int tcs_slot_holds(struct tcs *tcs, u8 slot, const struct tcs_stored *frame)
{
	__be16 answer;
	int err = tcs_link_query(&tcs->link, TCS_GET_CHECKSUM, slot, &answer);

	if (err)
		return tcs_link_refused(&tcs->link) ? 0 : err;

	return be16_to_cpu(answer) == frame->reported;
}
