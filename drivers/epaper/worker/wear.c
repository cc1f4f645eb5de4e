// SPDX-License-Identifier: GPL-2.0-only
/* How fast a module's flash is being used up, and how fast it may be. Pure. */

#include <linux/limits.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "policy.h"

#define DAY_MS		(24 * 3600 * 1000ULL)
#define BURST_SHARE	100	/* a burst is 1 % of all the writes */

void epaper_wear_add(struct epaper_wear *wear, u32 minute, unsigned int writes)
{
	unsigned int age;

	for (age = 0; age < EPAPER_WEAR_MINUTES && age < minute - wear->minute; age++)
		wear->writes[(minute - age) % EPAPER_WEAR_MINUTES] = 0;

	wear->minute = minute;
	wear->writes[minute % EPAPER_WEAR_MINUTES] += writes;
}

unsigned int epaper_wear_last_hour(const struct epaper_wear *wear, u32 minute)
{
	struct epaper_wear aged = *wear;
	unsigned int i, sum = 0;

	epaper_wear_add(&aged, minute, 0);
	for (i = 0; i < EPAPER_WEAR_MINUTES; i++)
		sum += aged.writes[i];

	return sum;
}

/* How long a new flash that takes @endurance writes lasts at this rate. */
unsigned int epaper_wear_days(unsigned int endurance, unsigned int per_hour)
{
	return per_hour ? endurance / (24 * per_hour) : UINT_MAX;
}

static void earn_back(struct epaper_budget *budget, s64 now)
{
	u64 earned = budget->spent;

	if (budget->interval_ms)
		earned = div64_u64(now - budget->since, budget->interval_ms);

	if (earned >= budget->spent) {
		budget->spent = 0;
		budget->since = now;
	} else {
		budget->spent -= earned;
		budget->since += earned * budget->interval_ms;
	}
}

/* Bring @budget up to @now, and from there spread @endurance writes over @life_days. */
void epaper_budget_set(struct epaper_budget *budget, unsigned int endurance,
		       unsigned int life_days, s64 now)
{
	earn_back(budget, now);
	budget->burst = endurance / BURST_SHARE;
	budget->interval_ms = 0;
	if (endurance)
		budget->interval_ms = div64_u64(life_days * DAY_MS, endurance - budget->burst);
}

/* Writes past the budget, which `sync` can force, leave no debt to hold later frames up. */
void epaper_budget_spend(struct epaper_budget *budget, unsigned int writes, s64 now)
{
	earn_back(budget, now);
	budget->spent = min(budget->spent + writes, budget->burst);
}

/* Return: the time from which another write is affordable. */
s64 epaper_budget_next_write(const struct epaper_budget *budget)
{
	if (!budget->interval_ms || budget->spent < budget->burst)
		return 0;

	return budget->since + budget->interval_ms;
}

/* Return: the time between two writes while no more than one is left, else 0. */
u64 epaper_budget_pace_ms(const struct epaper_budget *budget)
{
	return budget->spent + 1 >= budget->burst ? budget->interval_ms : 0;
}
