// SPDX-License-Identifier: GPL-2.0-only
/**
 * DOC: color panels
 *
 * Every picture gets the same cycle: a reset, the vendor's settings, a whole
 * frame, the refresh and a power-off. This file puts a row's parts in that
 * order, for the core's player.
 *
 * UC_COLOR_POWER_OFF is sent only once BUSY has shown the end of a refresh, for
 * in the middle of one it latches the 13.3" panel up.
 */

#include "color.h"

#define RESET_TIMEOUT_MS	2000
#define MOST_STEPS		18

/**
 * struct uc_color - one panel's script, and the tables that it points to
 * @script: for the player
 * @steps: of @quality, so far
 * @quality: the cycle
 * @scans: two planes, or the halves for two controllers
 * @sleep_after_reset: the unlock and the command for deep sleep
 */
struct uc_color {
	struct epaper_script script;
	unsigned int steps;
	struct epaper_step quality[MOST_STEPS];
	struct epaper_scan scans[2];
	struct epaper_step sleep_after_reset[3];
};

static const struct epaper_step deep_sleep[] = {
	EPAPER_COMMAND(UC_COLOR_DEEP_SLEEP, UC_COLOR_SLEEP_KEY),
	{ }
};

static const struct epaper_step await_power_off[] = {
	EPAPER_DELAY_MS(UC_COLOR_BUSY_RISE_MS),
	{ EPAPER_DO_WAIT_SHOWN, .value = UC_COLOR_SWITCH_MS },
	{ }
};

static void add_step(struct uc_color *color, struct epaper_step step)
{
	color->quality[color->steps++] = step;
}

#define ADD(color, ...)	add_step(color, (struct epaper_step)__VA_ARGS__)

static void add_pixels(struct uc_color *color, unsigned int index, u8 command, int x1, int x2,
		       const struct epaper_packing *packing)
{
	color->scans[index] = (struct epaper_scan) {
		.x = { x1, x2 - 1 },
		.y = { 0, color->script.geometry.height - 1 },
		.pad = packing->wire[EPAPER_WHITE],
		.packing = *packing,
	};
	ADD(color, { EPAPER_DO_COMMAND, command });
	ADD(color, { EPAPER_DO_PIXELS, .scan = &color->scans[index] });
}

/* Of two controllers, the master has the left half of every row. */
static void add_frame(struct uc_color *color, const struct uc_color_model *model)
{
	const struct uc_color_film *film = model->film;
	int width = round_up(model->geometry.width, 8);

	if (model->wiring.two_controllers) {
		ADD(color, EPAPER_SELECT(EPAPER_MASTER));
		add_pixels(color, 0, UC_COLOR_PIXELS, 0, width / 2, film->pixels);
		ADD(color, EPAPER_SELECT(EPAPER_SLAVE));
		add_pixels(color, 1, UC_COLOR_PIXELS, width / 2, width, film->pixels);
		ADD(color, EPAPER_SELECT(EPAPER_BOTH));
		return;
	}

	add_pixels(color, 0, UC_COLOR_PIXELS, 0, width, film->pixels);
	if (film->red_pixels)
		add_pixels(color, 1, UC_COLOR_RED_PIXELS, 0, width, film->red_pixels);
}

static void add_cycle(struct uc_color *color, const struct uc_color_model *model)
{
	const struct uc_color_sequence *sequence = model->sequence;

	ADD(color, EPAPER_INCLUDE(sequence->reset));
	ADD(color, EPAPER_WAIT(RESET_TIMEOUT_MS, "a reset"));
	ADD(color, EPAPER_DELAY_MS(sequence->ready_ms));
	ADD(color, EPAPER_INCLUDE(sequence->unlock));
	ADD(color, EPAPER_INCLUDE(sequence->init));
	add_frame(color, model);
	ADD(color, EPAPER_INCLUDE(sequence->charge));
	ADD(color, EPAPER_INCLUDE(sequence->refresh));
	ADD(color, EPAPER_INCLUDE(sequence->busy_rests ? NULL : await_power_off));
	ADD(color, EPAPER_INCLUDE(sequence->finish));
}

int uc_color_probe(struct spi_device *spi, const void *row)
{
	const struct uc_color_model *model = row;
	struct uc_color *color;

	color = devm_kzalloc(&spi->dev, sizeof(*color), GFP_KERNEL);
	if (!color)
		return -ENOMEM;

	color->script = (struct epaper_script) {
		.name = model->name,
		.geometry = model->geometry,
		.inks = model->film->inks,
		.borders = model->sequence->borders,
		.wiring = model->wiring,
		.lead_ms = model->sequence->lead_ms,
		.quality = color->quality,
	};
	add_cycle(color, model);

	if (model->sequence->sleeps) {
		color->sleep_after_reset[0] =
			(struct epaper_step)EPAPER_INCLUDE(model->sequence->unlock);
		color->sleep_after_reset[1] = deep_sleep[0];
		color->script.sleep_after_reset = color->sleep_after_reset;
		color->script.sleep = deep_sleep;
	}

	return devm_epaper_play(spi, &color->script);
}
