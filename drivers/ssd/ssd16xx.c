// SPDX-License-Identifier: GPL-2.0-only
/**
 * DOC: SSD16xx
 *
 * A refresh drives each pixel by its bits in two RAMs, always over the whole
 * glass. For grays and for red they are two planes of one picture. For a partial
 * refresh they are the old picture and the new.
 *
 * Whether the controller then swaps the RAMs is up to a bit in the panel's OTP
 * that nobody documents. So both RAMs are kept equal to the glass between
 * updates: a change is written to the new RAM, shown, and written again to both.
 * They differ only inside those windows, which makes the result right after a
 * swap, a copy or neither.
 *
 * Reset and sleep are not trusted to preserve either RAM, and a full refresh
 * trusts nothing: it gets the init, the waveform and both RAMs anew.
 */

#include <linux/property.h>

#include "ssd.h"

static const struct epaper_packing one_is_white = { .bits = 1, .wire = { [EPAPER_WHITE] = 1 } };

static int write_changes(struct ssd *ssd, u8 command, const struct epaper_update *update)
{
	unsigned int i;
	int err = 0;

	for (i = 0; i < update->changes->count && !err; i++)
		err = ssd_write_ram(ssd, command, update->new, &update->changes->rects[i],
				    &one_is_white);

	return err;
}

static int write_frames(struct ssd *ssd, const struct epaper_frame *old,
			const struct epaper_frame *new)
{
	const struct ssd_planes *planes = ssd->mode->planes;
	struct epaper_rect all = epaper_frame_rect(new);
	int err;

	err = ssd_write_ram(ssd, SSD_WRITE_OLD, old, &all, planes ? &planes->old : &one_is_white);
	if (err)
		return err;

	return ssd_write_ram(ssd, SSD_WRITE_NEW, new, &all, planes ? &planes->new : &one_is_white);
}

static int enter_mode(struct ssd *ssd, const struct ssd_mode *mode, bool with_init)
{
	ssd->mode = mode;

	return epaper_dc_do(&ssd->dc, EPAPER_INCLUDE(with_init ? ssd->model->init : NULL),
			    EPAPER_INCLUDE(mode->setup));
}

static int refresh(struct ssd *ssd, const struct epaper_update *update)
{
	u8 sequence = ssd->mode->sequence;
	struct epaper_dc *dc = &ssd->dc;
	int err;

	/* The temperature only chooses among the OTP's waveforms. */
	if (update->override && (sequence & SSD_READ_SENSOR)) {
		err = epaper_dc_do(dc, EPAPER_COMMAND(SSD_TEMPERATURE, update->celsius, 0x00));
		if (err)
			return err;

		sequence &= ~SSD_READ_SENSOR;
	}

	err = epaper_dc_do(dc, EPAPER_COMMAND(SSD_SEQUENCE, sequence),
			   EPAPER_REFRESH(SSD_ACTIVATE));
	ssd->discharged = ktime_add_ms(ktime_get(), ssd->mode->discharge_ms);

	return err;
}

static int show_in_full(struct ssd *ssd, const struct ssd_mode *mode,
			const struct epaper_update *update)
{
	int err;

	err = enter_mode(ssd, mode, true);
	if (err)
		return err;

	err = write_frames(ssd, update->new, update->new);
	if (err)
		return err;

	ssd->ram_is_glass = !mode->planes;

	return refresh(ssd, update);
}

static int show_changes(struct ssd *ssd, const struct ssd_mode *mode,
			const struct epaper_update *update)
{
	int err;

	if (ssd->mode != mode) {
		err = enter_mode(ssd, mode, !ssd->mode);
		if (err)
			return err;
	}

	if (ssd->ram_is_glass && update->partial)
		err = write_changes(ssd, SSD_WRITE_NEW, update);
	else
		err = write_frames(ssd, update->old, update->new);
	if (err)
		return err;

	ssd->ram_is_glass = update->partial;
	err = refresh(ssd, update);
	if (err || !update->partial)
		return err;

	err = write_changes(ssd, SSD_WRITE_OLD, update);
	if (err)
		return err;

	return write_changes(ssd, SSD_WRITE_NEW, update);
}

static const struct ssd_mode *choose_mode(const struct ssd_model *model,
					  const struct epaper_update *update)
{
	if (update->has_gray && model->gray)
		return model->gray;
	if (update->transition == EPAPER_FLASHLESS)
		return model->flashless;
	if (update->transition == EPAPER_QUALITY_FAST)
		return model->fast;

	return model->quality;
}

static bool needs_reset(const struct ssd *ssd, const struct ssd_mode *mode,
			const struct epaper_update *update)
{
	/* A refresh of the same picture is upkeep, which has the time to be thorough. */
	if (!update->changes->count)
		return true;

	return ssd->mode && ssd->mode != mode && (ssd->mode->isolated || mode->isolated);
}

static int ssd16xx_show(struct epaper_panel *panel, struct epaper_update *update)
{
	struct ssd *ssd = to_ssd(panel);
	const struct ssd_mode *mode = choose_mode(ssd->model, update);
	int err;

	err = ssd_wake(ssd, needs_reset(ssd, mode, update));
	if (err)
		return err;

	ssd->state = SSD_UNSURE;
	if (mode == ssd->model->flashless)
		err = show_changes(ssd, mode, update);
	else
		err = show_in_full(ssd, mode, update);
	if (err)
		return err;

	ssd->has_refreshed = true;
	ssd_set_idle(ssd, mode->switch_off ? SSD_CHARGED : SSD_READY);

	return 0;
}

static int ssd16xx_probe(struct ssd *ssd)
{
	const struct ssd_model *model = ssd->model;
	struct epaper_panel *panel = &ssd->panel;

	panel->partial = true;
	panel->daily_refresh = true;
	panel->takes_temperature = model->quality->sequence & SSD_READ_SENSOR;

	/* This marks other glass than the row's, for which the fast and gray modes are not made. */
	if (device_property_read_bool(&panel->port.spi->dev, "solomon,no-partial-waveform"))
		return 0;

	panel->transitions |= BIT(EPAPER_FLASHLESS);
	if (model->fast)
		panel->transitions |= BIT(EPAPER_QUALITY_FAST);
	if (model->gray) {
		panel->gray_levels = BIT(4);
		panel->gray_needs_quality = true;
	}

	return 0;
}

const struct ssd_family ssd16xx_family = {
	.ops = {
		.power_on = ssd_power_on,
		.power_off = ssd_power_off,
		.show = ssd16xx_show,
		.rest = ssd_rest,
	},
	.probe = ssd16xx_probe,
	.wiring = { .max_hz = 20000000 },
	/* With the time that switching takes, the high voltage is off within a second. */
	.timing = { SSD_MONO_TIMES, .burst_ms = 650, .idle_ms = 5 * 60 * MSEC_PER_SEC },
};

static int ssd16xx_red_probe(struct ssd *ssd)
{
	ssd->panel.inks = epaper_find_inks(EPAPER_INKS_RED);
	ssd->panel.daily_refresh = true;

	return 0;
}

const struct ssd_family ssd16xx_red_family = {
	.ops = { .power_on = ssd_power_on, .power_off = ssd_power_off, .show = ssd16xx_show },
	.probe = ssd16xx_red_probe,
	.wiring = { .max_hz = 20000000 },
	.timing = {
		.pause_ms = 2000,
		.min_interval_ms = 180000,	/* Waveshare's limit */
		.idle_ms = 0,			/* so that each refresh starts with a reset */
		.off_ms = 50,
		/* Refreshes take from 15 to 26 s, and longer in the cold. */
		.refresh_min_ms = 1000,
		.refresh_max_ms = 40000,
		.refresh_timeout_ms = 120000,
	},
};
