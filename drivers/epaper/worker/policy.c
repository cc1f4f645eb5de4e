// SPDX-License-Identifier: GPL-2.0-only
/* When to refresh, and with which transition. Pure. */

#include <linux/math64.h>
#include <linux/minmax.h>

#include "policy.h"

#define SECOND			1000LL
#define MINUTE			(60 * SECOND)
#define HOUR			(60 * MINUTE)

#define PAUSE			(10 * SECOND)
#define DRAFT_PAUSE		(2 * SECOND)
#define PATIENCE_FACTOR		10	/* times &epaper_rules.pause_ms */
#define OVERDUE_FACTOR		10ULL	/* times &epaper_rules.clean_after */
#define LIMIT_FACTOR		60ULL	/* five keys a second for a minute, by default */
#define OVERDUE_GAP		(2 * SECOND)
#define NEW_PICTURE_FLIPPED	40	/* percent of the pixels */
#define NEW_PICTURE_GRAYED	5

/* No refresh starts before this time, whatever is drawn. */
s64 epaper_policy_earliest(const struct epaper_history *history,
			   const struct epaper_rules *rules)
{
	s64 earliest = max(history->retry_at, rules->next_write);

	if (rules->urgent)
		return 0;
	if (history->refreshed)
		earliest = max(earliest, history->last_refresh + rules->min_interval_ms);

	return earliest;
}

/* When the whole glass needs a quality refresh, ghosts or not. */
static s64 renewal_due(const struct epaper_history *history, const struct epaper_rules *rules)
{
	if (!history->known || rules->refresh)
		return 0;

	return rules->daily ? history->last_quality + 24 * HOUR : EPAPER_NEVER;
}

/*
 * A cleaning freezes the glass for seconds, so it waits for a pause. Once it is overdue
 * a gap between two keys will do, and the more ghosts there are, the shorter a one.
 * The fast transition is no way out: it is unfit for the cold, and the panels that
 * have it cannot tell their temperature.
 */
static s64 cleaning_due(const struct epaper_history *history, const struct epaper_rules *rules,
			bool changing)
{
	u64 overdue = OVERDUE_FACTOR * rules->clean_after;
	u64 limit = LIMIT_FACTOR * rules->clean_after;
	s64 gap;

	if (rules->transition != EPAPER_AUTO || !rules->clean_after ||
	    history->ghosts < rules->clean_after)
		return EPAPER_NEVER;
	if (history->ghosts < overdue)
		return changing ? EPAPER_NEVER : history->last_change + PAUSE;
	if (history->ghosts >= limit)
		return 0;

	gap = div64_u64(OVERDUE_GAP * (limit - history->ghosts), limit - overdue);

	/* Where min_interval_ms keeps the glass still for that long, there is no flow to break. */
	return (changing ? history->last_refresh : history->last_change) + gap;
}

static bool is_new_picture(const struct epaper_rules *rules, const struct epaper_changes *changes)
{
	return 100ULL * changes->flipped >= (u64)NEW_PICTURE_FLIPPED * rules->pixels ||
	       100ULL * changes->grayed >= (u64)NEW_PICTURE_GRAYED * rules->pixels;
}

/* A slow panel waits for the drawing to pause, though not for ever. */
static s64 pause_end(const struct epaper_history *history, const struct epaper_rules *rules)
{
	if (rules->urgent || !rules->pause_ms)
		return 0;

	return min(history->last_change + rules->pause_ms,
		   history->first_change + PATIENCE_FACTOR * rules->pause_ms);
}

struct epaper_decision epaper_policy_decide(const struct epaper_history *history,
					    const struct epaper_rules *rules,
					    const struct epaper_changes *changes, s64 now)
{
	s64 earliest = epaper_policy_earliest(history, rules);
	s64 renewal = renewal_due(history, rules);
	s64 upkeep = min(renewal, cleaning_due(history, rules, changes->flipped));
	struct epaper_decision decision = { max(earliest, upkeep), EPAPER_QUALITY };

	decision.cleaning_due = rules->transition == EPAPER_AUTO && rules->clean_after &&
				history->ghosts >= rules->clean_after - 1;

	if (!changes->flipped && !rules->new_border) {
		s64 polish = max(earliest, rules->urgent ? 0 : history->last_change + DRAFT_PAUSE);

		if (history->draft && max(polish, now) < decision.at) {
			decision.at = polish;
			decision.transition = EPAPER_FLASHLESS;
		} else {
			decision.only_cleaning = renewal > max(now, decision.at);
		}

		/* A program that has cleared the screen to white is about to draw on it. */
		if (!history->known)
			decision.at = max(decision.at, pause_end(history, rules));

		return decision;
	}

	decision.at = max(earliest, pause_end(history, rules));
	if (upkeep <= max(now, earliest) || rules->only_quality || rules->new_border)
		return decision;

	if (rules->transition != EPAPER_AUTO)
		decision.transition = rules->transition;
	else if (rules->flashless && !is_new_picture(rules, changes))
		decision.transition = EPAPER_FLASHLESS;
	decision.draft = !rules->urgent && !epaper_flashes(decision.transition);

	return decision;
}

void epaper_policy_succeeded(struct epaper_history *history,
			     enum epaper_transition transition, s64 now)
{
	history->known = true;
	history->refreshed = true;
	history->last_refresh = now;
	history->failures = 0;
	history->flash_failures = 0;
	history->film_failures = 0;
	history->retry_at = 0;

	if (epaper_flashes(transition))
		history->ghosts = 0;
	else if (history->ghosts < UINT_MAX)
		history->ghosts++;

	/* The fast one is too short to count as the film's daily refresh. */
	if (transition == EPAPER_QUALITY || transition == EPAPER_QUALITY_WBW)
		history->last_quality = now;
}

/* @first, then twice that for each earlier failure, up to @limit. */
static s64 back_off(s64 first, unsigned int failures, s64 limit)
{
	return min(first << min(failures, 16U), limit);
}

/* An attempt that wears the flash or the film waits up to an hour, any other up to a minute. */
void epaper_policy_failed(struct epaper_history *history, const struct epaper_failure *failure,
			  s64 now)
{
	s64 delay = back_off(SECOND, history->failures++, MINUTE);
	s64 rest = failure->rest_ms;

	if (failure->wrote_flash)
		delay = max(delay, back_off(SECOND, history->flash_failures++, HOUR));
	if (failure->drove_film)
		delay = max(delay, back_off(max(rest, SECOND), history->film_failures++, HOUR));

	history->known = false;
	history->retry_at = now + delay;
}

/*
 * Whether the last attempt before a suspend is left out. Frequent suspends would
 * otherwise undo the long back-offs, which only wear can cause. A new picture may
 * cure a fault of the flash, but not a refresh that has failed again and again.
 */
bool epaper_policy_spares_panel(const struct epaper_history *history, bool new_picture, s64 now)
{
	return history->retry_at > now + MINUTE && (!new_picture || history->film_failures > 1);
}
