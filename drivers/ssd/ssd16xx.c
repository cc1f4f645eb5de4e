// SPDX-License-Identifier: GPL-2.0-only
/**
 * DOC: SSD16xx
 *
 * A partial refresh drives each pixel by its bits in two RAMs, old and new, and
 * always over the whole glass. Whether the controller then swaps the RAMs is up
 * to a bit in the panel's OTP that nobody documents. So both RAMs are kept
 * equal to the glass between updates: a change is written to the new RAM, shown,
 * and written again to both. They differ only inside those windows, which makes
 * the result right after a swap, a copy or neither.
 *
 * Reset and sleep are not trusted to preserve either RAM.
 */

#include <linux/delay.h>
#include <linux/property.h>

#include "ssd.h"

#define SLEEP_ENTRY_MS		100
#define BORDER_UNDRIVEN		0x80

/* Some Waveshare boards cut the supply if RESET is asserted for longer. */
static const struct epaper_step reset_pulse[] = {
	EPAPER_RESET(true),
	EPAPER_DELAY_MS(2),
	EPAPER_RESET(false),
	EPAPER_DELAY_MS(200),
	{ }
};

/* BUSY stays asserted in deep sleep, so it means nothing before the pulse. */
static const struct epaper_step start_up[] = {
	EPAPER_DELAY_MS(30),	/* 10 for the supply, 20 with RESET released */
	EPAPER_INCLUDE(reset_pulse),
	EPAPER_INCLUDE(ssd_soft_reset),
	{ }
};

static int ssd16xx_power_on(struct epaper_panel *panel)
{
	struct ssd *ssd = to_ssd(panel);
	int err;

	ssd->ram_is_glass = false;
	ssd->settled = false;
	err = epaper_dc_supply_on(&ssd->dc);
	if (err)
		return err;

	err = epaper_dc_do(&ssd->dc, EPAPER_INCLUDE(start_up), EPAPER_INCLUDE(ssd->model->init));
	ssd->settled = !err;

	return err;
}

static void ssd16xx_power_off(struct epaper_panel *panel)
{
	struct ssd *ssd = to_ssd(panel);
	struct epaper_dc *dc = &ssd->dc;
	int err;

	if (dc->supply && !dc->supply_on)
		return;

	/* High voltage that is left on ruins the film, and only a reset is sure to end it. */
	err = epaper_dc_do(dc, EPAPER_INCLUDE(ssd->settled ? NULL : reset_pulse),
			   EPAPER_COMMAND(SSD_DEEP_SLEEP, ssd->model->sleep_mode));
	if (err)
		dev_dbg(&panel->port.spi->dev, "cannot enter deep sleep: %s\n", panel->port.cause);
	else if (dc->supply)
		msleep(SLEEP_ENTRY_MS);

	epaper_dc_supply_off(dc);
}

static int write_changes(struct ssd *ssd, u8 command, const struct epaper_update *update)
{
	unsigned int i;
	int err = 0;

	for (i = 0; i < update->changes->count && !err; i++)
		err = ssd_write_ram(ssd, command, update->new, &update->changes->rects[i]);

	return err;
}

/* A full refresh gets the new frame in both RAMs, a partial one the old beside it. */
static int load(struct ssd *ssd, const struct epaper_update *update, bool full)
{
	struct epaper_rect all = epaper_frame_rect(update->new);
	int err = 0;

	if (!ssd->ram_is_glass || !update->old || !update->partial) {
		err = ssd_write_ram(ssd, SSD_WRITE_OLD, full ? update->new : update->old, &all);
		if (err)
			return err;

		return ssd_write_ram(ssd, SSD_WRITE_NEW, update->new, &all);
	}

	if (full)
		err = write_changes(ssd, SSD_WRITE_OLD, update);
	if (err)
		return err;

	return write_changes(ssd, SSD_WRITE_NEW, update);
}

static int refresh(struct ssd *ssd, const struct epaper_update *update, bool full)
{
	u8 border = full ? ssd->model->border : BORDER_UNDRIVEN;
	u8 sequence = full ? SSD_FULL : SSD_PARTIAL;
	u8 bypass = full ? SSD_BYPASS_OLD : 0x00;
	struct epaper_dc *dc = &ssd->dc;
	int err;

	err = epaper_dc_do(dc, EPAPER_COMMAND(SSD_BORDER, border));
	if (!err && ssd->model->ram_options)
		err = epaper_dc_do(dc, EPAPER_COMMAND(SSD_RAM_OPTIONS, bypass, 0x00));
	if (!err && update->override) {
		err = epaper_dc_do(dc, EPAPER_COMMAND(SSD_TEMPERATURE, update->celsius, 0x00));
		sequence &= ~SSD_READ_SENSOR;
	}
	if (err)
		return err;

	return epaper_dc_do(dc, EPAPER_COMMAND(SSD_SEQUENCE, sequence),
			    EPAPER_REFRESH(SSD_ACTIVATE));
}

static int ssd16xx_show(struct epaper_panel *panel, struct epaper_update *update)
{
	bool full = update->transition == EPAPER_QUALITY;
	bool rewrite = !full && update->partial;
	struct ssd *ssd = to_ssd(panel);
	int err;

	err = load(ssd, update, full);
	if (!err)
		err = refresh(ssd, update, full);
	if (!err && rewrite)
		err = write_changes(ssd, SSD_WRITE_OLD, update);
	if (!err && rewrite)
		err = write_changes(ssd, SSD_WRITE_NEW, update);

	ssd->ram_is_glass = !err && (full || rewrite);
	ssd->settled = !err;

	return err;
}

static int ssd16xx_probe(struct ssd *ssd)
{
	struct epaper_panel *panel = &ssd->panel;

	panel->partial = true;
	panel->daily_refresh = true;
	if (!device_property_read_bool(&panel->port.spi->dev, "solomon,no-partial-waveform"))
		panel->transitions |= BIT(EPAPER_FLASHLESS);

	return 0;
}

const struct ssd_family ssd16xx_family = {
	.ops = {
		.power_on = ssd16xx_power_on,
		.power_off = ssd16xx_power_off,
		.show = ssd16xx_show,
	},
	.probe = ssd16xx_probe,
	.wiring = { .max_hz = 20000000 },
	.packing = { .bits = 1, .wire = { [EPAPER_WHITE] = 1 } },
};
