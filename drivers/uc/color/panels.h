/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * One row for each color panel: its compatible in two parts, and its
 * &struct uc_color_model. Both ID tables include this file.
 *
 * No Inky board is clocked faster than Pimoroni's library does it. The others
 * get the 10 MHz of the UC8179 and UC8159 datasheets and of Waveshare's code.
 */

/* Black, white and red: UC8179 */
PANEL_ROW("epd7in5b-v2", "waveshare", .name = "Waveshare 7.5 (B) V2",
	  .geometry = { 800, 480, 163, 98 }, .film = &uc_film_red,
	  .sequence = &uc_epd7in5b_v2, .wiring = { .max_hz = 10000000 })

/* With yellow too */
PANEL_ROW("epd2in13g", "waveshare", .name = "Waveshare 2.13 (G)",
	  .geometry = { 122, 250, 24, 49 }, .film = &uc_film_red_yellow,
	  .sequence = &uc_epd2in13g, .wiring = { .max_hz = 10000000 })

PANEL_ROW("epd7in3g", "waveshare", .name = "Waveshare 7.3 (G)",
	  .geometry = { 800, 480, 160, 96 }, .film = &uc_film_red_yellow,
	  .sequence = &uc_epd7in3g, .wiring = { .max_hz = 10000000 })

/* Spectra 6 */
PANEL_ROW("epd4in0e", "waveshare", .name = "Waveshare 4 (E)",
	  .geometry = { 400, 600, 56, 85 }, .film = &uc_film_spectra6,
	  .sequence = &uc_epd4in0e, .wiring = { .max_hz = 10000000 })

PANEL_ROW("epd7in3e", "waveshare", .name = "Waveshare 7.3 (E)",
	  .geometry = { 800, 480, 160, 96 }, .film = &uc_film_spectra6,
	  .sequence = &uc_epd7in3e, .wiring = { .max_hz = 10000000 })

PANEL_ROW("epd13in3e", "waveshare", .name = "Waveshare 13.3 (E)",
	  .geometry = { 1200, 1600, 203, 270 }, .film = &uc_film_spectra6,
	  .sequence = &uc_epd13in3e,
	  .wiring = { .max_hz = 10000000, .two_controllers = true, .dc_stays_low = true })

PANEL_ROW("inky-e640", "pimoroni", .name = "Inky Impression 4.0 Spectra",
	  .geometry = { 400, 600, 56, 85 }, .film = &uc_film_spectra6,
	  .sequence = &uc_inky_e640, .wiring = { .max_hz = 1000000 })

PANEL_ROW("inky-e673", "pimoroni", .name = "Inky Impression 7.3 Spectra",
	  .geometry = { 800, 480, 160, 96 }, .film = &uc_film_spectra6,
	  .sequence = &uc_inky_e673, .wiring = { .max_hz = 1000000 })

PANEL_ROW("inky-el133uf1", "pimoroni", .name = "Inky Impression 13.3",
	  .geometry = { 1200, 1600, 203, 270 }, .film = &uc_film_spectra6,
	  .sequence = &uc_inky_el133uf1,
	  .wiring = { .max_hz = 10000000, .two_controllers = true, .command_gap_ms = 10 })

/* ACeP */
PANEL_ROW("epd5in65f", "waveshare", .name = "Waveshare 5.65 (F)",
	  .geometry = { 600, 448, 115, 86 }, .film = &uc_film_acep,
	  .sequence = &uc_epd5in65f, .wiring = { .max_hz = 10000000 })

PANEL_ROW("epd7in3f", "waveshare", .name = "Waveshare 7.3 (F)",
	  .geometry = { 800, 480, 160, 96 }, .film = &uc_film_acep,
	  .sequence = &uc_epd7in3f, .wiring = { .max_hz = 10000000 })

PANEL_ROW("inky-uc8159", "pimoroni", .name = "Inky Impression 5.7",
	  .geometry = { 600, 448, 115, 86 }, .film = &uc_film_acep,
	  .sequence = &uc_inky_uc8159, .wiring = { .max_hz = 3000000 })

PANEL_ROW("inky-ac073tc1a", "pimoroni", .name = "Inky Impression 7.3 ACeP",
	  .geometry = { 800, 480, 160, 96 }, .film = &uc_film_acep,
	  .sequence = &uc_inky_ac073tc1a, .wiring = { .max_hz = 5000000 })
