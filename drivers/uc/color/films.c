// SPDX-License-Identifier: GPL-2.0-only
/* The kinds of color glass: their inks, and the codes for those on the wire. */

#include "color.h"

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

const struct uc_color_film uc_film_red = { EPAPER_INKS_RED, &not_black, &is_red };
const struct uc_color_film uc_film_red_yellow = { EPAPER_INKS_RED_YELLOW, &red_yellow_codes };
const struct uc_color_film uc_film_spectra6 = { EPAPER_INKS_SPECTRA6, &spectra6_codes };
const struct uc_color_film uc_film_acep = { EPAPER_INKS_ACEP, &acep_codes };
