/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef UC_COLOR_H
#define UC_COLOR_H

#include "epaper.h"

#define UC_COLOR_POWER_OFF	0x02
#define UC_COLOR_POWER_ON	0x04
#define UC_COLOR_DEEP_SLEEP	0x07
#define  UC_COLOR_SLEEP_KEY	0xa5
#define UC_COLOR_PIXELS		0x10
#define UC_COLOR_REFRESH	0x12
#define UC_COLOR_RED_PIXELS	0x13

/* Switching the high voltage takes up to 0.17 s by GxEPD2's measurements. */
#define UC_COLOR_SWITCH_MS	2000
/* BUSY needs 200 us to assert; esp32-photoframe allows this long. */
#define UC_COLOR_BUSY_RISE_MS	10

/**
 * struct uc_color_film - a kind of glass, and how its controller takes pixels
 * @inks: as in &struct epaper_script
 * @pixels: the format of UC_COLOR_PIXELS
 * @red_pixels: that of UC_COLOR_RED_PIXELS, if red has a plane of its own
 */
struct uc_color_film {
	unsigned int inks;
	const struct epaper_packing *pixels;
	const struct epaper_packing *red_pixels;
};

/**
 * struct uc_color_sequence - how one vendor shows a picture on one panel, in order
 * @lead_ms: how long the supply must have been on, and RESET released
 * @reset: the pulse and the delay after it; it sends nothing
 * @ready_ms: the pause once BUSY has been released after @reset
 * @unlock: what the controller needs ahead of any other command
 * @init: all else that precedes the frame
 * @borders: as in &struct epaper_script
 * @charge: from the frame until the high voltage is ready
 * @refresh: the refresh, up to and including UC_COLOR_POWER_OFF
 * @busy_rests: BUSY may then stay asserted, so @finish begins with a fixed delay
 * @finish: what follows once the high voltage is off
 * @sleeps: the vendor ends with deep sleep
 */
struct uc_color_sequence {
	unsigned int lead_ms;
	const struct epaper_step *reset;
	unsigned int ready_ms;
	const struct epaper_step *unlock;
	const struct epaper_step *init;
	unsigned int borders;
	const struct epaper_step *charge;
	const struct epaper_step *refresh;
	bool busy_rests;
	const struct epaper_step *finish;
	bool sleeps;
};

/**
 * struct uc_color_model - one panel
 * @name: what it is sold as
 * @geometry: its glass
 * @film: its inks
 * @sequence: its vendor's commands
 * @wiring: its link
 */
struct uc_color_model {
	const char *name;
	struct epaper_geometry geometry;
	const struct uc_color_film *film;
	const struct uc_color_sequence *sequence;
	struct epaper_dc_wiring wiring;
};

/* films.c */
extern const struct uc_color_film uc_film_red, uc_film_red_yellow, uc_film_spectra6,
	uc_film_acep;

/* sequences.c */
extern const struct uc_color_sequence uc_epd7in5b_v2, uc_epd2in13g, uc_epd7in3g, uc_epd4in0e,
	uc_epd7in3e, uc_epd13in3e, uc_inky_e640, uc_inky_e673, uc_inky_el133uf1, uc_epd5in65f,
	uc_epd7in3f, uc_inky_uc8159, uc_inky_ac073tc1a;

/* script.c */
int __must_check uc_color_probe(struct spi_device *spi, const void *model);

#endif
