// SPDX-License-Identifier: GPL-2.0-only
/**
 * DOC: power
 *
 * A reset takes over two seconds and loses the picture, whereas sleep keeps the
 * registers and the buffer. So the chip is reset only at first, after a failure
 * and after its supply was off. The panel's high voltage needs no care: the
 * firmware switches it on and off around each refresh.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/regulator/consumer.h>

#include "epaper_trace.h"
#include "it8951.h"

/* The longest that any library asks for: GxEPD2's pulse, and ESPHome's two pauses. */
#define RESET_MS	200
#define HRDY_VALID_MS	300
#define WAKE_US		10000

/* The firmware boots in 0.8 to 1.9 s. */
#define BOOT_US		800000
#define BOOT_TIMEOUT_MS	10000

static int read_vcom(struct it8951 *it, u16 *millivolts)
{
	int err = it8951_command(&it->link, IT8951_VCOM, IT8951_GET);

	if (err)
		return err;

	return it8951_read(&it->link, millivolts, 1);
}

/* A reset brings back the firmware's own value, which can harm the glass. */
static int apply_vcom(struct it8951 *it)
{
	u16 found;
	int err;

	err = read_vcom(it, &found);
	if (err)
		return err;

	if (it->vcom_mv && found != it->vcom_mv) {
		err = it8951_command(&it->link, IT8951_VCOM, IT8951_SET, it->vcom_mv);
		if (err)
			return err;

		err = read_vcom(it, &found);
		if (err)
			return err;

		if (found != it->vcom_mv)
			return epaper_port_fail(&it->panel.port, -EIO,
						"VCOM stays at -%u mV after being set to -%u mV; this firmware may not let it be changed",
						found, it->vcom_mv);
	}

	WRITE_ONCE(it->panel.vcom_microvolt, found * 1000);

	return 0;
}

static void set_reset(struct it8951 *it, bool asserted)
{
	gpiod_set_value_cansleep(it->reset, asserted);
	trace_epaper_line(&it->panel.port, "reset", !asserted);
}

static int reset_chip(struct it8951 *it)
{
	struct epaper_port *port = &it->panel.port;

	set_reset(it, true);
	if (it->supply && !it->supply_on) {
		int err = regulator_enable(it->supply);

		if (err)
			return epaper_port_fail(port, err, "cannot enable vdd-supply");
		it->supply_on = true;
		trace_epaper_line(port, "vdd", 1);
	}

	msleep(RESET_MS);
	set_reset(it, false);
	epaper_port_watch(port, HRDY_VALID_MS);

	return epaper_port_wait(port, BOOT_US, BOOT_TIMEOUT_MS, "a reset");
}

/* No known driver reads IT8951_PACKED_WRITE, so it is a bet that it8951_check_alive() can. */
static int try_reading_back(struct it8951 *it)
{
	u16 packed;
	int err;

	it->write_only = false;
	err = it8951_check_alive(it);
	if (err != -ECONNRESET)
		return err;

	/* If it holds its value this time, the chip did reset itself and has lost its VCOM. */
	err = it8951_command(&it->link, IT8951_WRITE_REGISTER, IT8951_PACKED_WRITE, 1);
	if (!err)
		err = it8951_read_register(&it->link, IT8951_PACKED_WRITE, &packed);
	if (err)
		return err;
	if (packed == 1 || packed == U16_MAX || !it->panel.vcom_microvolt)
		return -ECONNRESET;

	it->write_only = true;
	err = it8951_check_alive(it);
	if (!err)
		epaper_port_fallback(&it->panel.port, "no-readback",
				     "register 0004 does not read back; watching VCOM for a reset of the chip");

	return err;
}

/* Reset the chip and set it up. It then knows nothing of the glass. */
int it8951_restart(struct it8951 *it)
{
	int err;

	it->state = IT8951_UNKNOWN;
	it->knows_glass = false;
	it->temperature_forced = false;

	err = reset_chip(it);
	if (err)
		return err;

	err = it8951_identify(it);
	if (err)
		return err;

	err = it8951_command(&it->link, IT8951_WRITE_REGISTER, IT8951_PACKED_WRITE, 1);
	if (err)
		return err;

	err = it8951_choose_pixel_clock(it);
	if (err)
		return err;

	err = apply_vcom(it);
	if (err)
		return err;

	err = try_reading_back(it);
	if (err)
		return err;

	it->state = IT8951_RUNNING;

	return 0;
}

/*
 * Every reset clears IT8951_PACKED_WRITE. So it gives away a dip in the supply,
 * after which VCOM is wrong, and also a MISO line that has stopped working.
 */
int it8951_check_alive(struct it8951 *it)
{
	u16 expected = it->write_only ? it->panel.vcom_microvolt / 1000 : 1, found;
	int err;

	if (it->write_only)
		err = read_vcom(it, &found);
	else
		err = it8951_read_register(&it->link, IT8951_PACKED_WRITE, &found);
	if (err)
		return err;

	if (found != expected)
		return epaper_port_fail(&it->panel.port, -ECONNRESET,
					"the chip has reset itself or stopped answering; check the 5 V supply and the MISO wire");

	return 0;
}

static int leave_sleep(struct it8951 *it)
{
	int err = it8951_command(&it->link, IT8951_RUN);

	if (err)
		return err;

	usleep_range(WAKE_US, WAKE_US + WAKE_US / 50);
	it->state = IT8951_RUNNING;

	return 0;
}

/* Make the chip ready for an update, through a reset if nothing less will do. */
int it8951_wake(struct it8951 *it)
{
	bool slept = it->state == IT8951_ASLEEP, overslept;
	int err = slept ? leave_sleep(it) : 0;

	if (!err)
		err = it8951_check_alive(it);
	if (err != -ETIMEDOUT && err != -ECONNRESET)
		return err;

	dev_dbg(&it->panel.port.spi->dev, "resetting: %s\n", it->panel.port.cause);
	atomic64_inc(&it->panel.port.retries);
	overslept = slept && err == -ETIMEDOUT;

	err = it8951_restart(it);
	if (!err && overslept) {
		it->sleep_is_final = true;
		epaper_port_fallback(&it->panel.port, "standby",
				     "the chip woke from sleep only through a reset; using standby from now on");
	}

	return err;
}

int it8951_rest(struct epaper_panel *panel)
{
	struct it8951 *it = to_it8951(panel);
	int err;

	if (it->state != IT8951_RUNNING)
		return 0;

	it->state = IT8951_UNKNOWN;
	err = it8951_command(&it->link, it->sleep_is_final ? IT8951_STANDBY : IT8951_SLEEP);
	if (err)
		return err;

	err = it8951_wait(&it->link, "the command to sleep");
	if (err)
		return err;

	it->state = IT8951_ASLEEP;

	return 0;
}

int it8951_power_on(struct epaper_panel *panel)
{
	struct it8951 *it = to_it8951(panel);

	return it->state == IT8951_UNKNOWN ? it8951_restart(it) : 0;
}

/* A chip that has failed may not understand a command to sleep, so it is held in reset. */
void it8951_power_off(struct epaper_panel *panel)
{
	struct it8951 *it = to_it8951(panel);

	if (it8951_rest(panel))
		dev_dbg(&panel->port.spi->dev, "cannot sleep: %s\n", panel->port.cause);

	if (it->supply_on) {
		regulator_disable(it->supply);
		trace_epaper_line(&panel->port, "vdd", 0);
		it->supply_on = false;
		it->state = IT8951_UNKNOWN;
	}

	if (it->state == IT8951_UNKNOWN)
		set_reset(it, true);
}
