/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_POLICY_H
#define EPAPER_POLICY_H

#include <linux/limits.h>

#include "frame.h"
#include "transition.h"

#define EPAPER_NEVER	S64_MAX

/**
 * struct epaper_history - what the policy remembers; starts zeroed
 * @known: the glass shows the frame that was sent last
 * @refreshed: there has been a refresh, so @last_refresh is a time
 * @ghosts: flashless updates since the last one that flashed
 * @last_change: when the picture last changed
 * @last_refresh: when the last refresh ended
 * @last_quality: when the last one that flashed ended
 * @failures: attempts that have failed in a row
 * @costly_failures: those among them that wrote to flash
 * @retry_at: the end of the back-off
 *
 * Times are milliseconds since boot.
 */
struct epaper_history {
	bool known;
	bool refreshed;
	unsigned int ghosts;
	s64 last_change;
	s64 last_refresh;
	s64 last_quality;
	unsigned int failures;
	unsigned int costly_failures;
	s64 retry_at;
};

/**
 * struct epaper_rules - the panel's abilities and the user's wishes
 * @pixels: the panel's size
 * @flashless: it has that transition
 * @daily: it needs a quality refresh every 24 hours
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
 */
struct epaper_decision {
	s64 at;
	enum epaper_transition transition;
};

static inline bool epaper_flashes(enum epaper_transition transition)
{
	return transition == EPAPER_QUALITY || transition == EPAPER_QUALITY_WBW;
}

s64 epaper_policy_earliest(const struct epaper_history *history,
			   const struct epaper_rules *rules);
struct epaper_decision epaper_policy_decide(const struct epaper_history *history,
					    const struct epaper_rules *rules,
					    const struct epaper_changes *changes, s64 now);
void epaper_policy_succeeded(struct epaper_history *history,
			     enum epaper_transition transition, s64 now);
void epaper_policy_failed(struct epaper_history *history, bool wrote_flash, s64 now);
bool epaper_policy_spares_flash(const struct epaper_history *history, s64 now);

#endif
