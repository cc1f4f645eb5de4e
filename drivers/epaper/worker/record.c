// SPDX-License-Identifier: GPL-2.0-only
/* Keeping the record of updates: counters, the wear on a module's flash, and the log. */

#include <linux/jhash.h>
#include <linux/ratelimit.h>

#include "internal.h"

#define LOG_INTERVAL	(3600 * HZ)
#define LOG_BURST	10
#define DAYS_IN_YEAR	365

static u32 minute_now(void)
{
	return (u32)ktime_get_boottime_seconds() / 60;
}

void epaper_record_init(struct epaper_record *record)
{
	spin_lock_init(&record->lock);
	ratelimit_state_init(&record->log_limit, LOG_INTERVAL, LOG_BURST);
	ratelimit_set_flags(&record->log_limit, RATELIMIT_MSG_ON_RELEASE);
}

struct epaper_stats epaper_worker_stats(struct epaper_worker *worker)
{
	unsigned int life_days = READ_ONCE(worker->inbox.settings.flash_life_days);
	struct epaper_record *record = &worker->record;
	struct epaper_budget budget;
	struct epaper_stats stats;

	spin_lock(&record->lock);
	stats = record->stats;
	stats.flash_writes_last_hour = epaper_wear_last_hour(&record->wear, minute_now());
	budget = record->budget;
	spin_unlock(&record->lock);

	epaper_budget_set(&budget, worker->panel->flash_endurance, life_days, epaper_now());
	stats.flash_pace_ms = epaper_budget_pace_ms(&budget);

	return stats;
}

/* Return: the time from which the flash can afford another write. */
s64 epaper_record_next_write(struct epaper_worker *worker, unsigned int life_days)
{
	struct epaper_record *record = &worker->record;
	s64 when;

	spin_lock(&record->lock);
	epaper_budget_set(&record->budget, worker->panel->flash_endurance, life_days, epaper_now());
	when = epaper_budget_next_write(&record->budget);
	spin_unlock(&record->lock);

	return when;
}

void epaper_record_skip(struct epaper_worker *worker)
{
	spin_lock(&worker->record.lock);
	worker->record.stats.skipped++;
	spin_unlock(&worker->record.lock);
}

static void log_wear(struct epaper_worker *worker)
{
	struct epaper_stats stats = epaper_worker_stats(worker);
	struct device *dev = &worker->panel->port.spi->dev;
	struct epaper_record *record = &worker->record;
	unsigned int per_hour = stats.flash_writes_last_hour;

	if (stats.flash_pace_ms && !record->pacing_logged) {
		record->pacing_logged = true;
		dev_notice(dev, "pacing updates to one in %llu s to spare the module's flash; flash_life_days=0 ends that\n",
			   div_u64(stats.flash_pace_ms, MSEC_PER_SEC));
	}

	if (epaper_wear_days(worker->panel->flash_endurance, per_hour) < DAYS_IN_YEAR &&
	    !record->wear_warned) {
		record->wear_warned = true;
		dev_warn(dev, "%u updates in the last hour; at this rate the module's flash wears out within a year. Raise min_interval_ms if that goes on\n",
			 per_hour);
	}
}

/* A fault that lasts is logged when it begins, when its cause changes and when it ends. */
static void log_result(struct epaper_worker *worker, int err)
{
	const struct epaper_port *port = &worker->panel->port;
	struct epaper_record *record = &worker->record;
	u32 hash = err ? jhash(port->cause, strlen(port->cause), 0) | 1 : 0;

	if (hash == record->logged_cause || (err && !__ratelimit(&record->log_limit)))
		return;

	record->logged_cause = hash;
	if (err)
		dev_err(&port->spi->dev, "update failed (%pe), will retry: %s\n", ERR_PTR(err),
			port->cause);
	else
		dev_info(&port->spi->dev, "the panel works again\n");
}

/* An attempt at @update has ended with @err. */
void epaper_record_update(struct epaper_worker *worker, const struct epaper_update *update,
			  int err, s64 took_ms)
{
	struct epaper_record *record = &worker->record;
	struct epaper_stats *stats = &record->stats;

	spin_lock(&record->lock);
	epaper_wear_add(&record->wear, minute_now(), update->flash_writes);
	epaper_budget_spend(&record->budget, update->flash_writes, epaper_now());
	if (err) {
		stats->errors++;
	} else {
		stats->updates++;
		stats->flashless_updates += !epaper_flashes(update->transition) && !update->cleaned;
		stats->recalls += update->recalled;
		stats->last_update_ms = took_ms;
	}
	spin_unlock(&record->lock);

	log_result(worker, err);
	if (update->flash_writes)
		log_wear(worker);
}
