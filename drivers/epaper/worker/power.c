// SPDX-License-Identifier: GPL-2.0-only
/*
 * Switching the controller on and off, under &epaper_power.lock.
 *
 * Runtime PM does not fit: a failed update must cycle the power whatever
 * power/control says, and a failed resume must not latch an error.
 */

#include <linux/delay.h>

#include "internal.h"

/* The controller has just been at work, so its time to rest and to go off begins anew. */
void epaper_power_used(struct epaper_worker *worker)
{
	lockdep_assert_held(&worker->power.lock);

	worker->power.in_burst = true;
	worker->power.since = epaper_now();
}

/* Switch the controller on ahead of its use. epaper_power_on() then tells the result. */
void epaper_power_start(struct epaper_worker *worker)
{
	struct epaper_power *power = &worker->power;
	struct epaper_panel *panel = worker->panel;
	s64 drain_ms = power->since + panel->timing->off_ms - epaper_now();

	lockdep_assert_held(&power->lock);
	if (power->on)
		return;

	if (drain_ms > 0)
		msleep(drain_ms);

	power->on = true;
	epaper_port_open(&panel->port, panel->timing);
	power->err = panel->ops->power_on(panel);
	epaper_power_used(worker);
}

int epaper_power_on(struct epaper_worker *worker)
{
	epaper_power_start(worker);

	return worker->power.err;
}

void epaper_power_off(struct epaper_worker *worker)
{
	struct epaper_power *power = &worker->power;
	struct epaper_panel *panel = worker->panel;

	lockdep_assert_held(&power->lock);
	if (!power->on)
		return;

	/* A supply is held for seconds, in which a cursor goes on blinking unseen. */
	epaper_look_away(worker);

	epaper_port_close(&panel->port);
	panel->ops->power_off(panel);
	power->on = false;
	power->in_burst = false;
	power->since = epaper_now();
}

static void end_burst(struct epaper_worker *worker)
{
	struct epaper_panel *panel = worker->panel;

	worker->power.in_burst = false;
	if (!panel->ops->rest || !panel->ops->rest(panel))
		return;

	/* The picture is right, so nothing is retried; but the high voltage must go. */
	dev_dbg(&panel->port.spi->dev, "cannot rest: %s\n", panel->port.cause);
	epaper_power_off(worker);
}

/* Let an idle controller rest, and later switch it off. Return: when to call this again. */
s64 epaper_power_idle(struct epaper_worker *worker)
{
	const struct epaper_timing *timing = worker->panel->timing;
	struct epaper_power *power = &worker->power;
	s64 idle_ms = epaper_now() - power->since;

	if (idle_ms >= timing->idle_ms || power->err)
		epaper_power_off(worker);
	else if (power->in_burst && idle_ms >= timing->burst_ms)
		end_burst(worker);

	if (!power->on)
		return EPAPER_NEVER;

	return power->since + (power->in_burst ? timing->burst_ms : timing->idle_ms);
}
