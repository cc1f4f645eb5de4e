// SPDX-License-Identifier: GPL-2.0-only
/* One update: the registers, the high voltage if it is off, the pixels and the refresh. */

#include "internal.h"

/* More than a busy host adds to a flashless refresh, and less than a full one would. */
#define OVERLONG_MS		1000

/* One overlong refresh may be a dip in the supply. So many in a row are the glass. */
#define OVERLONG_LIMIT		2

/* Set the registers, and then switch the high voltage on, ahead of the pixels. */
static int enter_mode(struct uc_mono *uc, const struct epaper_step *mode)
{
	bool gray = uc->model->grays && mode == uc->model->grays->mode;
	int err = 0;

	if (mode == uc->mode)
		return 0;

	/* Grays come from another vendor's sequence, and no value may pass between the two. */
	if (gray != uc->gray_registers)
		err = uc_mono_restart(uc);
	else if (uc->model->controller->exchanges_rams)
		err = uc_mono_high_voltage_off(uc);	/* Its tables begin with a reset. */
	if (err)
		return err;

	uc->mode = mode;
	uc->gray_registers = gray;

	err = epaper_dc_run(&uc->dc, mode);
	if (err)
		return err;

	return uc_mono_high_voltage_on(uc);
}

/*
 * A dip in the supply may have ended the high voltage and wiped the registers. A flashless
 * refresh gives that away by its length, but a full one would just leave the old picture.
 */
static int enter_mode_anew(struct uc_mono *uc, const struct epaper_step *mode)
{
	int err = uc_mono_high_voltage_off(uc);

	if (err)
		return err;

	uc->mode = NULL;

	return enter_mode(uc, mode);
}

static int refresh(struct uc_mono *uc, s64 *took_ms)
{
	ktime_t start = ktime_get();
	int err;

	err = epaper_dc_do(&uc->dc, EPAPER_REFRESH(UC_REFRESH));
	if (took_ms)
		*took_ms = ktime_ms_delta(ktime_get(), start);

	return err;
}

static int show_grays(struct uc_mono *uc, const struct epaper_frame *frame)
{
	int err;

	err = enter_mode_anew(uc, uc->model->grays->mode);
	if (err)
		return err;

	err = uc_mono_load_grays(uc, frame);
	if (err)
		return err;

	return refresh(uc, NULL);
}

static int show_full(struct uc_mono *uc, const struct epaper_frame *frame,
		     const struct epaper_step *mode)
{
	int err;

	err = enter_mode_anew(uc, mode);
	if (err)
		return err;

	err = uc_mono_load_picture(uc, frame);
	if (err)
		return err;

	return refresh(uc, NULL);
}

static void give_up_mode(struct uc_mono *uc)
{
	if (uc->modes->older) {
		uc->modes = uc->modes->older;
		uc->overlong = 0;
		epaper_port_fallback(&uc->panel.port, "old-glass",
				     "flashless refreshes take as long as full ones, so this batch lacks the fast modes and the grays; doing without them. Add -old to the panel's name");
	} else {
		epaper_port_fallback(&uc->panel.port, "no-flashless",
				     "flashless refreshes take as long as full ones; using only full ones. Check the panel's name");
	}
}

/*
 * The flashless waveform has a fixed length, so the controller has run another: it lost
 * its registers, or this batch of glass lacks the waveform. The picture is in doubt.
 */
static int redo_overlong(struct uc_mono *uc, struct epaper_update *update)
{
	int err;

	if (++uc->overlong == OVERLONG_LIMIT)
		give_up_mode(uc);

	atomic64_inc(&uc->panel.port.retries);
	update->cleaned = true;
	err = uc_mono_restart(uc);
	if (err)
		return err;

	return show_full(uc, update->new, uc->modes->full);
}

static int show_flashless(struct uc_mono *uc, struct epaper_update *update)
{
	s64 took_ms;
	int err;

	err = enter_mode(uc, uc->modes->flashless);
	if (err)
		return err;

	err = update->partial ? uc_mono_load_window(uc, update) : uc_mono_load_both(uc, update);
	if (err)
		return err;

	err = refresh(uc, &took_ms);
	if (err)
		return err;

	/* A wait that went on until its timeout has missed the interrupt, and tells nothing. */
	if (took_ms > uc->modes->flashless_ms + OVERLONG_MS &&
	    took_ms < uc->panel.timing->refresh_max_ms)
		return redo_overlong(uc, update);

	uc->overlong = 0;
	if (!update->partial || uc->modes->flashless_on_whole_glass)
		return 0;

	return epaper_dc_do(&uc->dc, EPAPER_COMMAND(UC_PARTIAL_OUT));
}

static int show_update(struct uc_mono *uc, struct epaper_update *update)
{
	/* Glass that lacks the fast modes lacks the grays too, which then become black or white. */
	if (update->has_gray && uc->modes == uc->model->modes)
		return show_grays(uc, update->new);
	if (update->transition == EPAPER_FLASHLESS && uc->overlong < OVERLONG_LIMIT)
		return show_flashless(uc, update);

	update->cleaned = true;
	if (update->transition == EPAPER_QUALITY_FAST && uc->modes->fast)
		return show_full(uc, update->new, uc->modes->fast);

	return show_full(uc, update->new, uc->modes->full);
}

int uc_mono_show(struct epaper_panel *panel, struct epaper_update *update)
{
	struct uc_mono *uc = to_uc_mono(panel);
	int err;

	err = show_update(uc, update);

	/* The tables begin with a reset, after which the RAM commands mean what they say again. */
	if (!err && uc->model->controller->exchanges_rams)
		err = enter_mode_anew(uc, uc->modes->flashless);
	uc->in_step = !err;

	return err;
}
