/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_WEAR_H
#define EPAPER_WEAR_H

#include <linux/types.h>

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
