/* SPDX-License-Identifier: GPL-2.0-only */
/* The black-and-white UC81xx panels: what their rows are made of. */
#ifndef UC_MONO_H
#define UC_MONO_H

#include "epaper.h"

/**
 * struct uc_controller - how the controllers differ
 * @wiring: its link
 * @short_x: an X address is one byte, not two
 * @inverse_old: a full refresh gets the inverse picture as its old one. The
 *               controller's copy of new to old must then be switched on.
 * @exchanges_rams: the two RAM commands trade meanings after each refresh, until a reset
 */
struct uc_controller {
	struct epaper_dc_wiring wiring;
	bool short_x;
	bool inverse_old;
	bool exchanges_rams;
};

/**
 * struct uc_modes - the registers for each kind of refresh
 * @full: for %EPAPER_QUALITY
 * @fast: for %EPAPER_QUALITY_FAST, or NULL
 * @flashless: for %EPAPER_FLASHLESS
 * @flashless_ms: how long that takes, in any room
 * @flashless_on_whole_glass: it gives a worse picture if it is kept to a window
 * @older: what every batch of this glass can do, if not all can do the above
 *
 * Each table is complete, so that it may follow any of the others.
 */
struct uc_modes {
	const struct epaper_step *full;
	const struct epaper_step *fast;
	const struct epaper_step *flashless;
	unsigned int flashless_ms;
	bool flashless_on_whole_glass;
	const struct uc_modes *older;
};

/**
 * struct uc_grays - a refresh with four levels, which each pixel's two RAM bits choose from
 * @mode: its registers, which begin from a reset
 * @old: the bit for the old RAM
 * @new: the bit for the new RAM
 */
struct uc_grays {
	const struct epaper_step *mode;
	struct epaper_packing old;
	struct epaper_packing new;
};

/**
 * struct uc_mono_model - one panel
 * @name: for sysfs
 * @controller: the chip on its glass
 * @geometry: its glass
 * @modes: its black-and-white refreshes
 * @grays: its gray one, or NULL
 */
struct uc_mono_model {
	const char *name;
	const struct uc_controller *controller;
	struct epaper_geometry geometry;
	const struct uc_modes *modes;
	const struct uc_grays *grays;
};

/* modes.c */
extern const struct uc_controller uc8151, uc8176, uc8179, uc8253;
extern const struct uc_modes uc_7in5_modes, uc_7in5_old_modes, uc_gdey075t7_modes, uc_5in83_modes,
			     uc_5in83_old_modes, uc_4in2_modes, uc_3in7_modes, uc_2in9_modes,
			     uc_2in13_modes;
extern const struct uc_grays uc_7in5_grays, uc_5in83_grays, uc_4in2_grays;

/* probe.c */
int __must_check uc_mono_probe(struct spi_device *spi, const void *row);

#endif
