// SPDX-License-Identifier: GPL-2.0-only
/* The kinds of color glass: their inks, the codes for those on the wire, and their times. */

#include "color.h"

/*
 * A refresh flashes for 11 to 41 s, so it waits until the drawing has clearly ended.
 * Waveshare asks for three minutes between two. The controller is switched off after
 * each, and a board's capacitors need a moment to drain.
 * Pimoroni waits 65 s for its 13.3", and a reset in mid-refresh harms the film, so
 * the limit is nearly twice that.
 */
#define LONGEST_REFRESH_MS	120000

#define TIMING(shortest_ms) {				\
	.pause_ms = 2000,				\
	.min_interval_ms = 180000,			\
	.off_ms = 50,					\
	.refresh_min_ms = shortest_ms,			\
	.refresh_max_ms = LONGEST_REFRESH_MS,		\
	.refresh_timeout_ms = LONGEST_REFRESH_MS,	\
}

static const struct epaper_packing not_black = {
	.bits = 1,
	.wire = { [EPAPER_WHITE] = 1, [EPAPER_RED] = 1 },
};

static const struct epaper_packing is_red = {
	.bits = 1,
	.wire = { [EPAPER_RED] = 1 },
};

static const struct epaper_packing red_yellow_codes = {
	.bits = 2,
	.wire = { [EPAPER_BLACK] = 0, [EPAPER_WHITE] = 1, [EPAPER_YELLOW] = 2, [EPAPER_RED] = 3 },
};

static const struct epaper_packing spectra6_codes = {
	.bits = 4,
	.wire = { [EPAPER_BLACK] = 0, [EPAPER_WHITE] = 1, [EPAPER_YELLOW] = 2, [EPAPER_RED] = 3,
		  [EPAPER_BLUE] = 5, [EPAPER_GREEN] = 6 },
};

static const struct epaper_packing acep_codes = {
	.bits = 4,
	.wire = { [EPAPER_BLACK] = 0, [EPAPER_WHITE] = 1, [EPAPER_GREEN] = 2, [EPAPER_BLUE] = 3,
		  [EPAPER_RED] = 4, [EPAPER_YELLOW] = 5, [EPAPER_ORANGE] = 6 },
};

/* Inks are listed as white, black, red, yellow, green, blue and orange. */

/* OpenDisplay's estimate; no measurement is known. */
const struct uc_color_film uc_film_red = {
	.inks = { 3, { 0xc8c8c8, 0x050505, 0x780f05 } },
	.pixels = &not_black,
	.red_pixels = &is_red,
	.timing = TIMING(4000),
};

/* Photographed by OpenDisplay. */
const struct uc_color_film uc_film_red_yellow = {
	.inks = { 4, { 0xadb2ae, 0x0a070e, 0x55180e, 0xac8000 } },
	.pixels = &red_yellow_codes,
	.timing = TIMING(4000),
};

/* Photographed for esp32-photoframe. */
#define SPECTRA6_INKS { 6, { 0xbec8c8, 0x020202, 0x871300, 0xcdca00, 0x27663c, 0x05409e } }

const struct uc_color_film uc_film_spectra6 = {
	.inks = SPECTRA6_INKS,
	.pixels = &spectra6_codes,
	.timing = TIMING(4000),
};

/* It takes 19 s, and latches up if a BUSY that lets go early is believed. */
const struct uc_color_film uc_film_spectra6_13in3 = {
	.inks = SPECTRA6_INKS,
	.pixels = &spectra6_codes,
	.timing = TIMING(15000),
};

/* From epdoptimize, which does not say how it measured them. */
#define ACEP_INKS { 7, { 0xf1f1f1, 0x191e21, 0xd20e13, 0xf3cf11, 0x53a428, 0x31318f, 0xb85e1c } }

const struct uc_color_film uc_film_acep = {
	.inks = ACEP_INKS,
	.pixels = &acep_codes,
	.timing = TIMING(4000),
};
