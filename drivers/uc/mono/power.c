// SPDX-License-Identifier: GPL-2.0-only
/* Reset, the high voltage and sleep. High voltage that is left on ruins the glass. */

#include <linux/delay.h>

#include "internal.h"

#define SUPPLY_SETTLE_US	10000
#define RESET_TIMEOUT_MS	1000
#define POWER_TIMEOUT_MS	2000

/* The quickest booster takes 37 ms. */
#define POWER_ON_MIN_MS		5

/* By this time after a reset, an SSD controller has stopped being busy. */
#define SSD_READY_MS		200

/* These are GxEPD2's times. */
static const struct epaper_step reset_pulse[] = {
	EPAPER_SHORT_RESET,
	EPAPER_DELAY_MS(10),
	{ }
};

/*
 * Our commands would burn the OTP of an SSD controller, whose BUSY has the opposite
 * level. It looks ready only while it is busy, so the first look comes after that.
 */
static int wait_after_reset(struct uc_mono *uc)
{
	int err;

	err = epaper_dc_do(&uc->dc, EPAPER_DELAY_MS(uc->recognized ? 0 : SSD_READY_MS),
			   EPAPER_WAIT(RESET_TIMEOUT_MS, "a reset"));
	if (err == -ETIMEDOUT && !uc->recognized)
		return epaper_port_fail(&uc->panel.port, err,
					"BUSY stays asserted after a reset, so nothing was sent; the panel is missing, has no supply or has an SSD controller: check the cable, the PWR pin and the panel's name");
	if (err)
		return err;

	uc->recognized = true;

	return 0;
}

/* The controller may lose its state at any time, and without high voltage nothing would tell. */
static void forget_state(struct uc_mono *uc)
{
	uc->mode = NULL;
	uc_mono_forget_rams(uc);
}

/* A reset ends deep sleep and the high voltage, whatever the controller was doing. */
static int reset(struct uc_mono *uc)
{
	int err;

	uc->high_voltage = false;
	uc->gray_registers = false;
	forget_state(uc);

	err = epaper_dc_run(&uc->dc, reset_pulse);
	if (err)
		return err;

	return wait_after_reset(uc);
}

/* Bring every register of a working controller back to its default. */
int uc_mono_restart(struct uc_mono *uc)
{
	int err = uc_mono_high_voltage_off(uc);

	if (err)
		return err;

	return reset(uc);
}

int uc_mono_high_voltage_on(struct uc_mono *uc)
{
	ktime_t start = ktime_get();
	int err;

	if (uc->high_voltage)
		return 0;

	err = epaper_dc_do(&uc->dc, EPAPER_COMMAND(UC_POWER_ON), EPAPER_DELAY_MS(1),
			   EPAPER_WAIT(POWER_TIMEOUT_MS, "switching the high voltage on"));
	if (err)
		return err;

	/* With no BUSY to tell its end, a refresh had better not start. */
	if (ktime_ms_delta(ktime_get(), start) < POWER_ON_MIN_MS)
		return epaper_port_fail(&uc->panel.port, -EIO,
					"BUSY was not asserted while the high voltage came on; check that the panel is connected, the BUSY wire and its polarity");

	uc->high_voltage = true;

	return 0;
}

int uc_mono_high_voltage_off(struct uc_mono *uc)
{
	if (!uc->high_voltage)
		return 0;

	uc->high_voltage = false;

	return epaper_dc_do(&uc->dc, EPAPER_COMMAND(UC_POWER_OFF), EPAPER_DELAY_MS(1),
			    EPAPER_WAIT(POWER_TIMEOUT_MS, "switching the high voltage off"));
}

int uc_mono_power_on(struct epaper_panel *panel)
{
	struct uc_mono *uc = to_uc_mono(panel);
	int err;

	uc->in_step = false;
	err = epaper_dc_supply_on(&uc->dc);
	if (err)
		return err;

	if (uc->dc.supply)
		usleep_range(SUPPLY_SETTLE_US, SUPPLY_SETTLE_US + 100);

	err = reset(uc);
	uc->in_step = !err;

	return err;
}

int uc_mono_rest(struct epaper_panel *panel)
{
	struct uc_mono *uc = to_uc_mono(panel);
	int err;

	forget_state(uc);
	err = uc_mono_high_voltage_off(uc);
	uc->in_step = !err;

	return err;
}

static int enter_deep_sleep(struct uc_mono *uc)
{
	/* After a failure only a reset is sure to end the high voltage, and it needs no bus. */
	if (!uc->in_step || uc_mono_high_voltage_off(uc)) {
		int err = epaper_dc_run(&uc->dc, reset_pulse);

		if (err)
			return err;
	}

	return epaper_dc_do(&uc->dc, EPAPER_COMMAND(UC_DEEP_SLEEP, UC_DEEP_SLEEP_KEY));
}

void uc_mono_power_off(struct epaper_panel *panel)
{
	struct uc_mono *uc = to_uc_mono(panel);

	if (uc->dc.supply && !uc->dc.supply_on)
		return;

	if (uc->recognized && enter_deep_sleep(uc))
		dev_dbg(&panel->port.spi->dev, "cannot enter deep sleep: %s\n", panel->port.cause);

	epaper_dc_supply_off(&uc->dc);
}
