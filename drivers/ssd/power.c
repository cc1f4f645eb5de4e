// SPDX-License-Identifier: GPL-2.0-only
/**
 * DOC: SSD16xx power
 *
 * The high voltage may stay on through a burst of refreshes. The controller
 * then stays ready for minutes, at about 25 microamps, with its registers and
 * RAMs intact. Only then does it go to deep sleep, which takes a reset to end.
 *
 * A dip in the supply or a glitch on RESET can wipe a ready controller, and
 * nothing can be read back. But a controller that restarts asserts BUSY, which
 * an idle one never does. That is looked for here; where it is missed, the next
 * full refresh repairs the picture, since that relies on nothing sent earlier.
 */

#include <linux/delay.h>

#include "ssd.h"

#define RESET_TIMEOUT_MS	1000
#define SWITCH_OFF_TIMEOUT_MS	2000	/* it takes up to 270 ms */

/**
 * ssd_soft_reset() - what follows each hardware reset, on every generation
 * @ssd: the panel
 *
 * BUSY rests low on this family and high on the UC81xx, to which our commands
 * mean other things. So nothing is sent before it has been seen low.
 *
 * Return: 0 or a negative errno.
 */
int ssd_soft_reset(struct ssd *ssd)
{
	const char *suspect = ssd->model->twin ?: "another panel, with a UC81xx controller";
	int err;

	err = epaper_dc_do(&ssd->dc, EPAPER_WAIT(RESET_TIMEOUT_MS, "a reset"));
	if (err == -ETIMEDOUT && !ssd->has_refreshed)
		return epaper_port_fail(&ssd->panel.port, err,
					"BUSY stays asserted after a reset, so nothing is sent: this is probably %s; if not, check the supply, the BUSY wire and its polarity",
					suspect);
	if (err)
		return err;

	ssd->state = SSD_UNSURE;

	return epaper_dc_do(&ssd->dc, EPAPER_COMMAND(SSD_SOFT_RESET), EPAPER_DELAY_MS(10),
			    EPAPER_WAIT(RESET_TIMEOUT_MS, "a reset"));
}

/* These are GxEPD2's times. */
static int pulse_reset(struct ssd *ssd)
{
	ssd->mode = NULL;
	ssd->ram_is_glass = false;

	return epaper_dc_do(&ssd->dc, EPAPER_SHORT_RESET,
			    EPAPER_DELAY_MS(20 + ssd->model->slow_reset_ms));
}

/* A sequence has reached its end, and BUSY has no more reason to move. */
void ssd_set_idle(struct ssd *ssd, enum ssd_state state)
{
	ssd->state = state;
	ssd->releases = epaper_port_releases(&ssd->panel.port);
}

/* BUSY stays asserted in deep sleep, so it means nothing before the pulse. */
static int restart(struct ssd *ssd)
{
	int err;

	ssd->state = ssd->has_refreshed ? SSD_UNSURE : SSD_SILENT;
	err = pulse_reset(ssd);
	if (err)
		return err;

	err = ssd_soft_reset(ssd);
	if (err)
		return err;

	ssd_set_idle(ssd, SSD_READY);

	return 0;
}

/* Return: 0 if BUSY has not moved since the controller became idle. */
static int check_undisturbed(struct ssd *ssd)
{
	struct epaper_port *port = &ssd->panel.port;
	int err;

	err = epaper_port_wait(port, 0, 0, "a pause");
	if (!err && epaper_port_releases(port) != ssd->releases) {
		epaper_port_fallback(port, "restart",
				     "BUSY moved while the controller was idle, so it may have restarted; setting it up again whenever that is so. Check the supply and the RESET wire");
		err = epaper_port_fail(port, -ECONNRESET, "the controller has restarted");
	}
	if (err)
		ssd->state = SSD_UNSURE;

	return err;
}

static int switch_voltage_off(struct ssd *ssd)
{
	int err;

	if (ssd->state != SSD_CHARGED)
		return 0;

	ssd->state = SSD_UNSURE;
	err = epaper_dc_do(&ssd->dc, EPAPER_COMMAND(SSD_SEQUENCE, ssd->mode->switch_off),
			   EPAPER_COMMAND(SSD_ACTIVATE), EPAPER_DELAY_MS(1),
			   EPAPER_WAIT(SWITCH_OFF_TIMEOUT_MS, "switching the high voltage off"));
	if (err)
		return err;

	ssd_set_idle(ssd, SSD_READY);

	return 0;
}

/**
 * ssd_wake() - make sure that an idle controller can take an update
 * @ssd: the panel
 * @reset: its registers must be as after a reset
 *
 * Afterwards &ssd.mode and &ssd.ram_is_glass say what it still holds.
 *
 * Return: 0 or a negative errno.
 */
int ssd_wake(struct ssd *ssd, bool reset)
{
	int err;

	epaper_sleep_until(ssd->discharged);
	if (check_undisturbed(ssd))
		return restart(ssd);
	if (!reset || !ssd->mode)
		return 0;

	err = switch_voltage_off(ssd);
	if (err)
		return err;

	return restart(ssd);
}

int ssd_power_on(struct epaper_panel *panel)
{
	struct ssd *ssd = to_ssd(panel);
	int err;

	ssd->state = SSD_SILENT;
	err = epaper_dc_supply_on(&ssd->dc);
	if (err)
		return err;

	/* The datasheets want 10 ms after the supply, and GxEPD2 as much with RESET released. */
	if (ssd->dc.supply || !ssd->has_refreshed)
		usleep_range(10000, 10100);

	return restart(ssd);
}

int ssd_rest(struct epaper_panel *panel)
{
	struct ssd *ssd = to_ssd(panel);
	int err;

	err = check_undisturbed(ssd);
	if (err)
		return err;

	return switch_voltage_off(ssd);
}

static int enter_deep_sleep(struct ssd *ssd)
{
	epaper_sleep_until(ssd->discharged);

	/* High voltage that is left on ruins the film. After a failure only a reset ends it. */
	if (ssd->state == SSD_UNSURE || ssd_rest(&ssd->panel)) {
		int err = pulse_reset(ssd);

		if (err)
			return err;
	}

	return epaper_dc_send(&ssd->dc, SSD_DEEP_SLEEP, &ssd->model->sleep_mode, 1);
}

void ssd_power_off(struct epaper_panel *panel)
{
	struct ssd *ssd = to_ssd(panel);

	if (ssd->state != SSD_SILENT && enter_deep_sleep(ssd))
		dev_dbg(&panel->port.spi->dev, "cannot enter deep sleep: %s\n", panel->port.cause);

	epaper_dc_supply_off(&ssd->dc);
}
