// SPDX-License-Identifier: GPL-2.0-only
/*
 * Switching the controller on and off, under &epaper_power.lock.
 *
 * Runtime PM does not fit: a failed update must cycle the power whatever
 * power/control says, and a failed resume must not latch an error.
 */

#include <linux/delay.h>

#include "internal.h"

int epaper_power_on(struct epaper_worker *worker)
{
	struct epaper_power *power = &worker->power;
	struct epaper_panel *panel = worker->panel;
	s64 rest = power->since + panel->timing->off_ms - epaper_now();
	int err;

	lockdep_assert_held(&power->lock);
	if (power->on)
		return 0;

	if (rest > 0)
		msleep(rest);

	power->on = true;
	epaper_port_open(&panel->port, panel->timing);
	err = panel->ops->power_on(panel);
	power->since = epaper_now();

	return err;
}

void epaper_power_off(struct epaper_worker *worker)
{
	struct epaper_power *power = &worker->power;
	struct epaper_panel *panel = worker->panel;

	lockdep_assert_held(&power->lock);
	if (!power->on)
		return;

	epaper_port_close(&panel->port);
	panel->ops->power_off(panel);
	power->on = false;
	power->since = epaper_now();
}

/* Switch an idle controller off. Return: when to call this again. */
s64 epaper_power_idle(struct epaper_worker *worker)
{
	struct epaper_power *power = &worker->power;
	s64 off_at = power->since + worker->panel->timing->idle_ms;

	if (epaper_now() >= off_at)
		epaper_power_off(worker);

	return power->on ? off_at : EPAPER_NEVER;
}
