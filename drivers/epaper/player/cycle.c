// SPDX-License-Identifier: GPL-2.0-only
/**
 * DOC: the player
 *
 * A back end for any panel that takes whole frames, from a &struct epaper_script.
 * Both the built-in color panels and recipes are played here.
 *
 * A full refresh starts from a reset, and the controller sleeps right after it.
 * Only with a flashless table does it stay awake, since that relies on its RAM.
 * Once it has slept, the next change takes a full refresh again.
 */

#include "internal.h"

#define SUPPLY_RISE_MS		10U

/* The board's capacitors must drain for a power cycle to reset the controller. */
#define OFF_MS			50

/* How long the high voltage may stay on between two keys, as on the tuned panels. */
#define UC_BURST_MS		800
#define SSD_BURST_MS		1800

/* Refreshes take from 0.2 to 6 s, and the cold gets several times that. */
static const struct epaper_timing plain_timing = {
	.off_ms = OFF_MS,
	.refresh_min_ms = 100,
	.refresh_max_ms = 15000,
	.refresh_timeout_ms = 30000,
};

/*
 * A refresh flashes for 11 to 41 s, so it waits until the drawing has clearly ended.
 * Waveshare asks for three minutes between two. Pimoroni waits 65 s for its 13.3", and
 * a reset in mid-refresh harms the film, so the limit is nearly twice that.
 */
static const struct epaper_timing color_timing = {
	.pause_ms = 2000,
	.min_interval_ms = 180000,
	.off_ms = OFF_MS,
	.refresh_min_ms = 4000,
	.refresh_max_ms = 120000,
	.refresh_timeout_ms = 120000,
};

/* The 13.3" Spectra 6 takes 19 s, and latches up if a BUSY that lets go early is believed. */
#define LARGE_SPECTRA6_MIN_MS	15000

static struct player *to_player(struct epaper_panel *panel)
{
	return container_of(panel, struct player, panel);
}

static int player_power_on(struct epaper_panel *panel)
{
	struct player *player = to_player(panel);
	int err = epaper_dc_supply_on(&player->dc);

	if (player->dc.supply || !player->ready_at)
		player->ready_at = ktime_add_ms(ktime_get(),
						max(player->script->lead_ms, SUPPLY_RISE_MS));

	return err;
}

static int put_to_sleep(struct player *player)
{
	const struct epaper_script *script = player->script;
	int err = 0;

	if (player->state == PLAYER_SETTLED)
		err = epaper_player_run(player, script->sleep, NULL);

	/* Without a table for sleep, only a reset can end a high voltage that was left on. */
	if (player->state == PLAYER_UNSETTLED ||
	    (player->state == PLAYER_SETTLED && script->keeps_voltage && !script->sleep))
		err = epaper_player_reset(player) ?:
		      epaper_player_run(player, script->sleep_after_reset, NULL);

	player->state = PLAYER_SILENT;
	player->readiness = PLAYER_NEEDS_BASE;

	return err;
}

static void player_power_off(struct epaper_panel *panel)
{
	struct player *player = to_player(panel);

	if (put_to_sleep(player))
		dev_dbg(&panel->port.spi->dev, "cannot enter deep sleep: %s\n", panel->port.cause);

	epaper_dc_supply_off(&player->dc);
}

/* Sleep is a library's only way to switch the high voltage off. */
static int player_rest(struct epaper_panel *panel)
{
	struct player *player = to_player(panel);

	if (player->script->keeps_voltage || player->readiness == PLAYER_NEEDS_BASE)
		return put_to_sleep(player);

	return 0;
}

static int show_flashless(struct player *player, const struct epaper_update *update)
{
	if (player->readiness == PLAYER_HAS_BASE) {
		int err = epaper_player_run(player, player->script->enter_flashless, update);

		if (err)
			return err;
	}

	player->readiness = PLAYER_IN_FLASHLESS;

	return epaper_player_run(player, player->script->flashless, update);
}

static int show_in_full(struct player *player, struct epaper_update *update, bool typing)
{
	const struct epaper_script *script = player->script;
	bool as_base = script->base && typing;

	update->cleaned = true;
	player->readiness = as_base || !script->base ? PLAYER_HAS_BASE : PLAYER_NEEDS_BASE;

	return epaper_player_run(player, as_base ? script->base : script->quality, update);
}

static int player_show(struct epaper_panel *panel, struct epaper_update *update)
{
	bool flashless = update->transition == EPAPER_FLASHLESS;
	struct player *player = to_player(panel);
	int err;

	if (flashless && player->readiness != PLAYER_NEEDS_BASE)
		err = show_flashless(player, update);
	else
		err = show_in_full(player, update, flashless || player->typing);
	player->typing = flashless;

	if (player->state != PLAYER_SETTLED)
		player->readiness = PLAYER_NEEDS_BASE;

	return err;
}

static const struct epaper_ops player_ops = {
	.power_on = player_power_on,
	.power_off = player_power_off,
	.show = player_show,
	.rest = player_rest,
};

/* With no idle time, the controller is switched off after each refresh. */
static void choose_timing(struct epaper_timing *timing, const struct epaper_script *script)
{
	*timing = script->inks == EPAPER_INKS_PLAIN ? plain_timing : color_timing;
	if (script->inks == EPAPER_INKS_SPECTRA6 && script->wiring.two_controllers)
		timing->refresh_min_ms = LARGE_SPECTRA6_MIN_MS;

	if (script->flashless) {
		timing->burst_ms = script->busy_high ? SSD_BURST_MS : UC_BURST_MS;
		timing->idle_ms = script->keeps_voltage ? timing->burst_ms : 5 * 60 * MSEC_PER_SEC;
	}
}

/**
 * devm_epaper_play() - drive a panel from a script until its device is unbound
 * @spi: the device; this must be the last step of its probe
 * @script: what to send; must stay valid
 *
 * Return: 0, or a negative errno that has been logged.
 */
int devm_epaper_play(struct spi_device *spi, const struct epaper_script *script)
{
	struct epaper_panel *panel;
	struct player *player;
	int err;

	player = devm_kzalloc(&spi->dev, sizeof(*player), GFP_KERNEL);
	if (!player)
		return -ENOMEM;

	panel = &player->panel;
	err = devm_epaper_dc_init(&player->dc, &panel->port, spi, &script->wiring);
	if (err)
		return err;

	err = epaper_port_check_polarity(&panel->port, script->busy_high);
	if (err)
		return err;

	player->script = script;
	choose_timing(&player->timing, script);
	panel->ops = &player_ops;
	panel->timing = &player->timing;
	panel->model = script->name;
	panel->geometry = script->geometry;
	panel->inks = epaper_find_inks(script->inks);
	panel->borders = script->borders;
	panel->transitions = BIT(EPAPER_QUALITY) | (script->flashless ? BIT(EPAPER_FLASHLESS) : 0);
	panel->daily_refresh = true;

	return devm_epaper_register(panel);
}
EXPORT_SYMBOL_GPL(devm_epaper_play);
