// SPDX-License-Identifier: GPL-2.0-only
/* Switching a module on, as often and at as slow a clock as it takes to get an answer. */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/regulator/consumer.h>

#include "epaper_trace.h"
#include "tcs.h"

/* The vendor's host firmware waits this long before it trusts BUSY. */
#define MIN_STARTUP_MS		40
#define STARTUP_TIMEOUT_MS	1000
#define STARTUP_EXPECTED_US	1000

#define VERSION_CODE_BYTES	16

static const char *const supply_names[] = { "vdd", "vin" };

static int switch_on(struct tcs *tcs)
{
	struct epaper_port *port = &tcs->panel.port;
	int err;

	for (; tcs->supplies_on < ARRAY_SIZE(supply_names); tcs->supplies_on++) {
		struct regulator *supply = tcs->supplies[tcs->supplies_on];

		err = supply ? regulator_enable(supply) : 0;
		if (err)
			return epaper_port_fail(port, err, "cannot enable %s-supply",
						supply_names[tcs->supplies_on]);
		if (supply)
			trace_epaper_line(port, supply_names[tcs->supplies_on], 1);
	}

	err = tcs_link_park_clock(&tcs->link);
	if (err)
		return err;

	/* No guide says from when BUSY is driven, so the whole start-up is slept through. */
	gpiod_set_value_cansleep(tcs->enable, 1);
	trace_epaper_line(port, "enable", 1);
	epaper_port_watch(port, max_t(u16, tcs->model->startup_ms, MIN_STARTUP_MS));
	err = epaper_port_wait(port, STARTUP_EXPECTED_US, STARTUP_TIMEOUT_MS, "power-on");
	if (err)
		return err;

	/* Without BUSY a question may get through, but an upload only wears the flash. */
	if (tcs->busy_at_startup && tcs->link.garbled && !port->busy_seen)
		return epaper_port_fail(port, -ENODEV,
					"BUSY never moved at power-on; check the supply and the EN and BUSY wires");
	tcs->busy_at_startup |= port->busy_seen;
	tcs_link_reset(&tcs->link);

	return 0;
}

void tcs_power_off(struct epaper_panel *panel)
{
	struct tcs *tcs = to_tcs(panel);

	gpiod_set_value_cansleep(tcs->enable, 0);
	trace_epaper_line(&panel->port, "enable", 0);
	while (tcs->supplies_on--) {
		if (tcs->supplies[tcs->supplies_on]) {
			regulator_disable(tcs->supplies[tcs->supplies_on]);
			trace_epaper_line(&panel->port, supply_names[tcs->supplies_on], 0);
		}
	}
	tcs->supplies_on = 0;
}

static int cycle_power(struct tcs *tcs)
{
	/* A garbled command may have started anything, even a refresh. */
	int err = tcs_link_wait(&tcs->link);

	if (err)
		return err;

	tcs_power_off(&tcs->panel);
	msleep(tcs->panel.timing->off_ms);
	tcs->panel.port.busy_seen = false;

	return switch_on(tcs);
}

/* A question that costs no flash, to find a dead link before an upload does. */
int tcs_ping(struct tcs *tcs)
{
	u8 code[VERSION_CODE_BYTES];

	return tcs_link_query(&tcs->link, TCS_GET_VERSION_CODE, 0, code);
}

/* Some controllers end a frame whenever their FIFO runs dry, and no clock cures that. */
static void suspect_chip_select(struct tcs *tcs)
{
	struct epaper_port *port = &tcs->panel.port;

	if (!tcs->panel.serial && !port->spi->controller->cs_gpiods)
		strlcat(port->cause,
			". If the SPI controller's own chip select rises inside a message, give it cs-gpios",
			sizeof(port->cause));
}

/**
 * tcs_insist() - get an answer in spite of poor wires
 * @tcs: the module, which is on
 * @ask: puts the questions, and writes no flash
 *
 * The caller ends with tcs_link_settle_clock().
 *
 * Return: 0 or a negative errno.
 */
int tcs_insist(struct tcs *tcs, int (*ask)(struct tcs *tcs))
{
	unsigned int try;
	int err;

	for (try = 1; ; try++) {
		err = ask(tcs);
		if (!err || !tcs->link.noisy)
			return err;

		if (try >= TCS_TRIES_BEFORE_SLOWING && !tcs_link_slow_down(&tcs->link)) {
			suspect_chip_select(tcs);
			return err;
		}

		err = cycle_power(tcs);
		if (err)
			return err;
	}
}

/* Bring a module that has been sent garbage back to a known state. */
int tcs_restart(struct tcs *tcs)
{
	int err = cycle_power(tcs);

	if (err)
		return err;

	return tcs_insist(tcs, tcs_ping);
}

int tcs_power_on(struct epaper_panel *panel)
{
	struct tcs *tcs = to_tcs(panel);
	int err;

	err = switch_on(tcs);
	if (err)
		return err;

	err = tcs_insist(tcs, tcs_ping);
	tcs_link_settle_clock(&tcs->link, !err);

	return err;
}

int devm_tcs_power_init(struct tcs *tcs, struct device *dev)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(supply_names); i++) {
		tcs->supplies[i] = devm_epaper_supply(dev, supply_names[i]);
		if (IS_ERR(tcs->supplies[i]))
			return PTR_ERR(tcs->supplies[i]);
	}

	tcs->enable = devm_gpiod_get(dev, "enable", GPIOD_OUT_LOW);
	if (IS_ERR(tcs->enable))
		return dev_err_probe(dev, PTR_ERR(tcs->enable), "cannot get enable-gpios\n");

	return 0;
}
