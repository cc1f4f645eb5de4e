/* SPDX-License-Identifier: GPL-2.0-only */
/* The worker's pure part: when and how to refresh, and what a module's flash can afford. */
#ifndef EPAPER_POLICY_H
#define EPAPER_POLICY_H

#include <linux/limits.h>

#include "../picture/picture.h"

/* policy.c */

#define EPAPER_NEVER	S64_MAX

/**
 * struct epaper_history - what the policy remembers; starts zeroed
 * @known: the glass shows the frame that was sent last
 * @refreshed: there has been a refresh, so @last_refresh is a time
 * @ghosts: flashless updates since the last one that flashed
 * @draft: the glass has black or white standing in for grays
 * @first_change: when the picture began to differ from the glass
 * @last_change: when the picture last changed
 * @last_refresh: when the last refresh ended
 * @last_quality: when the last one that flashed at full length ended
 * @failures: attempts that have failed in a row
 * @flash_failures: those among them that wrote to flash
 * @film_failures: those among them that drove the film
 * @retry_at: the end of the back-off
 *
 * Times are milliseconds since boot.
 */
struct epaper_history {
	bool known;
	bool refreshed;
	unsigned int ghosts;
	bool draft;
	s64 first_change;
	s64 last_change;
	s64 last_refresh;
	s64 last_quality;
	unsigned int failures;
	unsigned int flash_failures;
	unsigned int film_failures;
	s64 retry_at;
};

/**
 * struct epaper_rules - the panel's abilities and the user's wishes
 * @pixels: the panel's size
 * @flashless: it has that transition
 * @daily: it needs a quality refresh every 24 hours
 * @only_quality: no other transition can lead from the glass to the picture
 * @new_border: the glass is to get another border, which takes a quality refresh
 * @pause_ms: as in &struct epaper_timing
 * @transition: %EPAPER_AUTO or the one that the user chose
 * @clean_after: as in sysfs
 * @min_interval_ms: as in sysfs
 * @next_write: when the module's flash can afford another write
 * @urgent: somebody waits for the glass, so no interval or back-off applies
 * @refresh: somebody asks for a quality refresh
 */
struct epaper_rules {
	unsigned int pixels;
	bool flashless;
	bool daily;
	bool only_quality;
	bool new_border;
	unsigned int pause_ms;
	enum epaper_transition transition;
	unsigned int clean_after;
	unsigned int min_interval_ms;
	s64 next_write;
	bool urgent;
	bool refresh;
};

/**
 * struct epaper_decision - the next refresh, if nothing else is drawn
 * @at: its time: now or earlier to go ahead, %EPAPER_NEVER for none
 * @transition: its kind
 * @draft: it may leave grays for later
 * @cleaning_due: with one more flashless update, the ghosts call for a quality refresh
 * @only_cleaning: it is a quality refresh for no other reason than those ghosts
 */
struct epaper_decision {
	s64 at;
	enum epaper_transition transition;
	bool draft;
	bool cleaning_due;
	bool only_cleaning;
};

/**
 * struct epaper_failure - what a failed attempt has cost
 * @wrote_flash: it has worn a module's flash
 * @drove_film: it got as far as starting a refresh
 * @rest_ms: how long the film must rest after any refresh
 */
struct epaper_failure {
	bool wrote_flash;
	bool drove_film;
	unsigned int rest_ms;
};

static inline bool epaper_flashes(enum epaper_transition transition)
{
	return transition == EPAPER_QUALITY || transition == EPAPER_QUALITY_WBW ||
	       transition == EPAPER_QUALITY_FAST;
}

s64 epaper_policy_earliest(const struct epaper_history *history,
			   const struct epaper_rules *rules);
struct epaper_decision epaper_policy_decide(const struct epaper_history *history,
					    const struct epaper_rules *rules,
					    const struct epaper_changes *changes, s64 now);
void epaper_policy_succeeded(struct epaper_history *history,
			     enum epaper_transition transition, s64 now);
void epaper_policy_failed(struct epaper_history *history, const struct epaper_failure *failure,
			  s64 now);
bool epaper_policy_spares_panel(const struct epaper_history *history, bool new_picture, s64 now);

/* wear.c */

#define EPAPER_WEAR_MINUTES	60

/**
 * struct epaper_wear - writes to a module's flash over the last hour; starts zeroed
 * @minute: the newest minute since boot that @writes knows
 * @writes: a ring with an entry for each minute
 */
struct epaper_wear {
	u32 minute;
	u16 writes[EPAPER_WEAR_MINUTES];
};

/**
 * struct epaper_budget - the writes that a flash can afford; starts zeroed
 * @burst: how many may come at any rate
 * @interval_ms: the time in which one of them is earned back; 0 for no limit
 * @spent: how many of @burst are used up
 * @since: when the last one was earned back, in milliseconds
 */
struct epaper_budget {
	unsigned int burst;
	u64 interval_ms;
	unsigned int spent;
	s64 since;
};

void epaper_budget_set(struct epaper_budget *budget, unsigned int endurance,
		       unsigned int life_days, s64 now);
void epaper_budget_spend(struct epaper_budget *budget, unsigned int writes, s64 now);
s64 epaper_budget_next_write(const struct epaper_budget *budget);
u64 epaper_budget_pace_ms(const struct epaper_budget *budget);

void epaper_wear_add(struct epaper_wear *wear, u32 minute, unsigned int writes);
unsigned int epaper_wear_last_hour(const struct epaper_wear *wear, u32 minute);
unsigned int epaper_wear_days(unsigned int endurance, unsigned int per_hour);

#endif
