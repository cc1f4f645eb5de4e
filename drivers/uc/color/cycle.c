// SPDX-License-Identifier: GPL-2.0-only
/**
 * DOC: color panels
 *
 * Every picture gets the same cycle: a reset, the vendor's settings, a whole
 * frame, the refresh and a power-off. Nothing is kept in the controller.
 *
 * UC_COLOR_POWER_OFF is sent only once BUSY has shown the end of a refresh, for
 * in the middle of one it latches the 13.3" panel up. After any failure a reset
 * ends the high voltage in its place.
 */

#include <linux/delay.h>

#include "color.h"

#define SUPPLY_RISE_MS		10U
#define RESET_TIMEOUT_MS	2000
#define WAIT_EXPECTED_US	10000

/**
 * enum uc_color_state - what the controller needs before it is left alone
 * @UC_COLOR_SILENT: nothing; it has not come out of its reset, and may be another kind
 * @UC_COLOR_UNSETTLED: a reset, since the high voltage may be on
 * @UC_COLOR_SETTLED: deep sleep at most
 */
enum uc_color_state {
	UC_COLOR_SILENT,
	UC_COLOR_UNSETTLED,
	UC_COLOR_SETTLED,
};

/**
 * struct uc_color - one panel
 * @panel: for the core
 * @model: its kind
 * @dc: its link
 * @state: of its controller
 * @up_since: when the supply came on and RESET was released
 */
struct uc_color {
	struct epaper_panel panel;
	const struct uc_color_model *model;
	struct epaper_dc dc;
	enum uc_color_state state;
	ktime_t up_since;
};

static struct uc_color *to_color(struct epaper_panel *panel)
{
	return container_of(panel, struct uc_color, panel);
}

static int wait_after_reset(struct epaper_port *port)
{
	int err = epaper_port_wait(port, WAIT_EXPECTED_US, RESET_TIMEOUT_MS, "a reset");

	if (err != -ETIMEDOUT)
		return err;

	return epaper_port_fail(port, err,
				"BUSY stays asserted after a reset, so nothing was sent; check that this is the right panel (one with an SSD controller reads like this), the supply, the BUSY wire and its polarity");
}

/*
 * BUSY has the opposite sense on an SSD controller, and these panels' settings would
 * burn its OTP. It looks ready only while it works off the reset, so the last look
 * comes right before the first byte.
 */
static int reset(struct uc_color *color)
{
	const struct uc_color_sequence *sequence = color->model->sequence;
	int err;

	err = epaper_dc_run(&color->dc, sequence->reset);
	if (!err)
		err = wait_after_reset(&color->panel.port);
	if (err)
		return err;

	err = epaper_dc_do(&color->dc, EPAPER_DELAY_MS(sequence->ready_ms),
			   EPAPER_SELECT(EPAPER_BOTH));
	if (err)
		return err;

	return wait_after_reset(&color->panel.port);
}

static int uc_color_power_on(struct epaper_panel *panel)
{
	struct uc_color *color = to_color(panel);
	const struct uc_color_sequence *sequence = color->model->sequence;
	unsigned int lead_ms = max(sequence->lead_ms, SUPPLY_RISE_MS);
	s64 left_us;
	int err;

	color->state = UC_COLOR_SILENT;
	err = epaper_dc_supply_on(&color->dc);
	if (err)
		return err;

	if (color->dc.supply)
		color->up_since = ktime_get();
	left_us = ktime_us_delta(ktime_add_ms(color->up_since, lead_ms), ktime_get());
	if (left_us > 0)
		fsleep(left_us);

	err = reset(color);
	if (err)
		return err;

	color->state = UC_COLOR_UNSETTLED;

	return epaper_dc_do(&color->dc, EPAPER_INCLUDE(sequence->unlock),
			    EPAPER_INCLUDE(sequence->init));
}

static int settle_and_sleep(struct uc_color *color)
{
	const struct uc_color_sequence *sequence = color->model->sequence;
	int err;

	if (color->state == UC_COLOR_UNSETTLED) {
		err = reset(color);
		if (!err && sequence->sleeps)
			err = epaper_dc_run(&color->dc, sequence->unlock);
		if (err)
			return err;
	}

	if (!sequence->sleeps)
		return 0;

	return epaper_dc_do(&color->dc, EPAPER_COMMAND(UC_COLOR_DEEP_SLEEP, UC_COLOR_SLEEP_KEY));
}

static void uc_color_power_off(struct epaper_panel *panel)
{
	struct uc_color *color = to_color(panel);

	if (color->state != UC_COLOR_SILENT && settle_and_sleep(color))
		dev_dbg(&panel->port.spi->dev, "cannot enter deep sleep: %s\n", panel->port.cause);

	epaper_dc_supply_off(&color->dc);
}

static int send_columns(struct uc_color *color, unsigned int controllers,
			const struct epaper_frame *frame, int x1, int x2)
{
	const struct epaper_rect rect = { .x1 = x1, .x2 = x2, .y2 = frame->height };
	const struct uc_color_film *film = color->model->film;
	struct epaper_dc *dc = &color->dc;
	int err;

	err = epaper_dc_do(dc, EPAPER_SELECT(controllers));
	if (!err)
		err = epaper_dc_send_pixels(dc, UC_COLOR_PIXELS, frame, &rect, film->pixels);
	if (err)
		return err;

	if (film->red_pixels) {
		err = epaper_dc_send_pixels(dc, UC_COLOR_RED_PIXELS, frame, &rect,
					    film->red_pixels);
		if (err)
			return err;
	}

	return epaper_dc_do(dc, EPAPER_SELECT(EPAPER_BOTH));
}

/* Of two controllers, the master has the left half of every row. */
static int send_frame(struct uc_color *color, const struct epaper_frame *frame)
{
	int width = epaper_frame_rect(frame).x2;
	int err;

	if (!color->model->wiring.two_controllers)
		return send_columns(color, EPAPER_MASTER, frame, 0, width);

	err = send_columns(color, EPAPER_MASTER, frame, 0, width / 2);
	if (err)
		return err;

	return send_columns(color, EPAPER_SLAVE, frame, width / 2, width);
}

/* The picture is on the glass by now, so a BUSY that stays is no reason to show it again. */
static int finish(struct uc_color *color)
{
	const struct uc_color_sequence *sequence = color->model->sequence;
	struct epaper_dc *dc = &color->dc;
	int err;

	if (!sequence->busy_rests &&
	    epaper_dc_do(dc, EPAPER_DELAY_MS(UC_COLOR_BUSY_RISE_MS),
			 EPAPER_WAIT(UC_COLOR_SWITCH_MS, "switching the high voltage off"))) {
		epaper_port_fallback(dc->port, "reset-after-refresh",
				     "BUSY stays asserted after switching the high voltage off; resetting the controller to be sure of that");
		return 0;
	}

	err = epaper_dc_run(dc, sequence->finish);
	if (err)
		return err;

	color->state = UC_COLOR_SETTLED;

	return 0;
}

static int uc_color_show(struct epaper_panel *panel, struct epaper_update *update)
{
	struct uc_color *color = to_color(panel);
	int err;

	err = send_frame(color, update->new);
	if (err)
		return err;

	err = epaper_dc_run(&color->dc, color->model->sequence->charge);
	if (err)
		return err;

	err = epaper_dc_run(&color->dc, color->model->sequence->refresh);
	if (err)
		return err;

	return finish(color);
}

/* With no idle time in &struct epaper_timing, each @show has a @power_on of its own. */
static const struct epaper_ops uc_color_ops = {
	.power_on = uc_color_power_on,
	.power_off = uc_color_power_off,
	.show = uc_color_show,
};

int uc_color_probe(struct spi_device *spi, const void *model)
{
	struct epaper_panel *panel;
	struct uc_color *color;
	int err;

	color = devm_kzalloc(&spi->dev, sizeof(*color), GFP_KERNEL);
	if (!color)
		return -ENOMEM;

	color->model = model;
	panel = &color->panel;
	err = devm_uc_link_init(&color->dc, &panel->port, spi, &color->model->wiring);
	if (err)
		return err;

	color->up_since = ktime_get();
	panel->ops = &uc_color_ops;
	panel->model = color->model->name;
	panel->geometry = color->model->geometry;
	panel->timing = &color->model->film->timing;
	panel->inks = &color->model->film->inks;
	panel->transitions = BIT(EPAPER_QUALITY);
	panel->daily_refresh = true;

	return devm_epaper_register(panel);
}
