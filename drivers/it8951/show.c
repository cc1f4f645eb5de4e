// SPDX-License-Identifier: GPL-2.0-only
/**
 * DOC: updates
 *
 * Between updates the chip's buffer equals the glass, stand-ins included. An
 * update therefore loads only what changes, and may display any area around that.
 *
 * Refreshes run one at a time, and a small one takes as long as a large one.
 * DU leaves unchanged pixels alone, so it gets one area around all changes.
 * GC16 flashes the whole of its area, so distant ones are kept apart.
 */

#include "it8951.h"

/* More areas than this would keep the next key waiting for too long. */
#define MAX_FLASHES	3
/* A second flash is worth its time if it spares this part of the glass. */
#define SPARED_SHARE	16
/* The range of the waveforms. How the firmware takes a value beyond it is unknown. */
#define MIN_CELSIUS	0
#define MAX_CELSIUS	50

/* Join areas wherever that covers no more than @slack pixels in vain. */
static void coarsen(struct epaper_region *areas, int slack)
{
	const struct epaper_region fine = *areas;

	areas->count = 0;
	epaper_region_merge_all(areas, &fine, slack);
}

static int load_areas(struct it8951 *it, const struct epaper_update *update,
		      const struct epaper_region *areas)
{
	struct epaper_rect whole = it8951_whole_area(it);
	unsigned int i;
	int err = 0;

	if (!update->partial)
		return it8951_load(it, &whole, update->new);

	for (i = 0; i < areas->count && !err; i++)
		err = it8951_load(it, &areas->rects[i], update->new);

	return err;
}

static int display_areas(struct it8951 *it, const struct epaper_region *areas,
			 enum it8951_mode mode)
{
	unsigned int i;
	int err = 0;

	for (i = 0; i < areas->count && !err; i++)
		err = it8951_display(it, &areas->rects[i], mode);

	return err;
}

/* Load @areas, and the grays of all stand-ins, whose areas are added. */
static int load_exactly(struct it8951 *it, const struct epaper_update *update,
			struct epaper_region *areas)
{
	it8951_add_areas(it, areas, &it->draft.region);
	it8951_draft_clear(&it->draft);

	return load_areas(it, update, areas);
}

/* INIT is the only waveform that need not know the glass. The buffer must be white for it. */
static int whiten(struct it8951 *it)
{
	struct epaper_rect whole = it8951_whole_area(it);
	int err = it8951_load(it, &whole, NULL);

	if (err)
		return err;

	return it8951_display(it, &whole, IT8951_INIT);
}

static int flash_everything(struct it8951 *it, const struct epaper_update *update,
			    struct epaper_region *areas)
{
	struct epaper_rect whole = it8951_whole_area(it);
	int err;

	if (update->transition == EPAPER_QUALITY_WBW) {
		err = whiten(it);
		if (err)
			return err;

		epaper_region_add(areas, &whole);
	}

	err = load_exactly(it, update, areas);
	if (err)
		return err;

	it->ghosts.count = 0;

	return it8951_display(it, &whole, IT8951_GC16);
}

static void plan_flashes(const struct it8951 *it, struct epaper_region *areas)
{
	struct epaper_rect whole = it8951_whole_area(it);

	coarsen(areas, epaper_rect_area(&whole) / SPARED_SHARE);
	if (areas->count > MAX_FLASHES)
		coarsen(areas, INT_MAX);
}

static int flash_areas(struct it8951 *it, struct epaper_update *update, struct epaper_region *areas)
{
	struct epaper_region with_ghosts;
	int err;

	err = load_exactly(it, update, areas);
	if (err)
		return err;

	with_ghosts = *areas;
	epaper_region_merge_all(&with_ghosts, &it->ghosts, 0);
	plan_flashes(it, areas);
	plan_flashes(it, &with_ghosts);

	/* A larger flash now saves one of the whole glass later. */
	if (update->cleaning_due || update->only_cleaning ||
	    epaper_region_area(&with_ghosts) <= 2 * epaper_region_area(areas)) {
		*areas = with_ghosts;
		it->ghosts.count = 0;
		update->cleaned = true;
	}

	return display_areas(it, areas, IT8951_GC16);
}

static int draw_quickly(struct it8951 *it, const struct epaper_update *update,
			struct epaper_region *areas)
{
	int err;

	err = load_areas(it, update, areas);
	if (err)
		return err;

	epaper_region_merge_all(&it->ghosts, areas, 0);
	coarsen(areas, INT_MAX);

	return display_areas(it, areas, IT8951_DU);
}

/* Only a reset gives the choice of waveform back to the board's sensor. */
static int apply_temperature(struct it8951 *it, const struct epaper_update *update)
{
	if (!update->override)
		return it->temperature_forced ? it8951_restart(it) : 0;

	it->temperature_forced = true;

	return it8951_command(&it->link, IT8951_TEMPERATURE, IT8951_SET,
			      clamp_t(int, update->celsius, MIN_CELSIUS, MAX_CELSIUS));
}

static int refresh(struct it8951 *it, struct epaper_update *update)
{
	struct epaper_region areas = {};
	int err;

	err = it8951_wake(it);
	if (err)
		return err;

	err = apply_temperature(it, update);
	if (err)
		return err;

	if (!update->old || !it->knows_glass)
		update->transition = EPAPER_QUALITY_WBW;

	it8951_add_areas(it, &areas, update->changes);
	if (update->transition == EPAPER_QUALITY && update->only_cleaning && it->ghosts.count)
		return flash_areas(it, update, &areas);
	if (update->transition != EPAPER_FLASHLESS)
		return flash_everything(it, update, &areas);

	it8951_draft_mark(&it->draft, update->old, update->new, update->changes);
	if (it->draft.region.count && !update->draft)
		return flash_areas(it, update, &areas);

	return draw_quickly(it, update, &areas);
}

int it8951_show(struct epaper_panel *panel, struct epaper_update *update)
{
	struct it8951 *it = to_it8951(panel);
	int err = refresh(it, update);

	if (err) {
		it->state = IT8951_UNKNOWN;
		return err;
	}

	it->knows_glass = true;
	update->draft = it->draft.region.count;

	return 0;
}
