// SPDX-License-Identifier: GPL-2.0-only
/* Running a table of commands, with its waits and delays, on the D/C link. */

#include <linux/bottom_half.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>

#include "dc.h"
#include "epaper_trace.h"

/*
 * BUSY is given this long to assert after the command that starts a refresh, or
 * this share of the shortest refresh, which costs nothing, if that is longer.
 */
#define BUSY_RISE_US		1000
#define BUSY_RISE_SHARE		40

/* These only pick how often BUSY is polled where it has no interrupt. */
#define WAIT_EXPECTED_US	1000
#define REFRESH_EXPECTED_US	300000

/*
 * A busy wait may end early, on the Pi Zero by 0.4 %. A margin will not do, as a pulse that is
 * too long cuts some boards' supply. So the clock tells what is missing, as far as it is plausible.
 */
static void spin_exactly(unsigned int us)
{
	ktime_t end = ktime_add_us(ktime_get(), us);
	s64 missing_us;

	mdelay(DIV_ROUND_UP(us, USEC_PER_MSEC));
	missing_us = ktime_us_delta(end, ktime_get());
	if (missing_us > 0)
		udelay(min_t(unsigned int, missing_us, us / 64));
}

/*
 * A client that is busy drawing, or a burst of softirqs, could keep the worker from the
 * CPU for milliseconds. Only on an expander is that risk unavoidable.
 */
static void short_reset(struct epaper_dc *dc, unsigned int us)
{
	if (gpiod_cansleep(dc->reset)) {
		epaper_dc_set_reset(dc, true);
		epaper_delay_us(us);
		epaper_dc_set_reset(dc, false);
		return;
	}

	local_bh_disable();
	gpiod_set_value(dc->reset, 1);
	trace_epaper_line(dc->port, "reset", 0);
	spin_exactly(us);
	gpiod_set_value(dc->reset, 0);
	trace_epaper_line(dc->port, "reset", 1);
	local_bh_enable();
}

/* The looks grow rarer, since a line that works asserts at once. */
static void expect_busy(struct epaper_port *port, unsigned int ms)
{
	ktime_t start = ktime_get(), end = ktime_add_ms(start, ms);
	unsigned long pause_us = BUSY_RISE_US;

	if (port->busy_seen)
		return;

	while (!port->busy_seen && ktime_before(ktime_get(), end)) {
		epaper_delay_us(pause_us);
		port->busy_seen = gpiod_get_value_cansleep(port->busy) > 0;
		pause_us += pause_us / 4;
	}
	trace_epaper_wait(port, true, start, port->busy_seen ? 0 : -ETIMEDOUT);
}

/* Wait for the end of the refresh that epaper_port_begin_refresh() has announced. */
int epaper_dc_await_refresh(struct epaper_dc *dc)
{
	struct epaper_port *port = dc->port;
	unsigned int shortest_us = port->timing->refresh_min_ms * USEC_PER_MSEC;
	unsigned int rise_us = max_t(unsigned int, BUSY_RISE_US, shortest_us / BUSY_RISE_SHARE);
	int err;

	epaper_sleep_until(ktime_add_us(dc->last_used, rise_us));
	err = epaper_port_wait(port, REFRESH_EXPECTED_US, port->timing->refresh_timeout_ms,
			       "starting a refresh");
	if (err)
		return err;

	return epaper_port_end_refresh(port);
}

static int run_refresh(struct epaper_dc *dc, const struct epaper_step *step)
{
	int err;

	epaper_port_begin_refresh(dc->port);
	err = epaper_dc_send(dc, step->command, step->data, step->value);
	if (err)
		return err;

	return epaper_dc_await_refresh(dc);
}

/* Until BUSY is asserted, or for @ms. */
void epaper_dc_await_busy(struct epaper_dc *dc, unsigned int ms)
{
	dc->port->busy_seen = false;
	expect_busy(dc->port, ms);
}

/* Give BUSY the time that it needs to follow the last command or reset. */
void epaper_dc_let_busy_rise(struct epaper_dc *dc)
{
	epaper_sleep_until(ktime_add_us(dc->last_used, BUSY_RISE_US));
}

int epaper_dc_step(struct epaper_dc *dc, const struct epaper_step *step)
{
	switch (step->action) {
	case EPAPER_DO_COMMAND:
		return epaper_dc_send(dc, step->command, step->data, step->value);
	case EPAPER_DO_REFRESH:
		return run_refresh(dc, step);
	case EPAPER_DO_DELAY:
		epaper_delay_us(step->value);
		return 0;
	case EPAPER_DO_EXPECT_BUSY:
		expect_busy(dc->port, step->value);
		return 0;
	case EPAPER_DO_WAIT:
		return epaper_port_wait(dc->port, WAIT_EXPECTED_US, step->value, step->after);
	case EPAPER_DO_RESET:
		epaper_dc_set_reset(dc, step->value);
		dc->last_used = ktime_get();
		return 0;
	case EPAPER_DO_PULSE:
		short_reset(dc, step->value);
		dc->last_used = ktime_get();
		return 0;
	case EPAPER_DO_SELECT:
		dc->addressed = step->value;
		return 0;
	case EPAPER_DO_STEPS:
		return epaper_dc_run(dc, step->steps);
	default:
		return epaper_port_fail(dc->port, -EINVAL, "only a script may have action %u",
					step->action);
	}
}

/**
 * epaper_dc_run() - carry out a table, up to its end or the first failure
 * @dc: the link
 * @steps: the table; NULL stands for an empty one
 *
 * Return: 0 or a negative errno.
 */
int epaper_dc_run(struct epaper_dc *dc, const struct epaper_step *steps)
{
	for (; steps && steps->action != EPAPER_DO_END; steps++) {
		int err = epaper_dc_step(dc, steps);

		if (err)
			return err;
	}

	return 0;
}
EXPORT_SYMBOL_GPL(epaper_dc_run);
