/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * One row for each black-and-white panel: its compatible in two parts, and its
 * &struct uc_mono_model. Both ID tables include this file, each with its own PANEL_ROW().
 */

PANEL_ROW("epd7in5-v2", "waveshare", .name = "EPD7IN5-V2", .controller = &uc8179,
	  .geometry = { 800, 480, 163, 98 }, .modes = &uc_7in5_modes, .grays = &uc_7in5_grays)

PANEL_ROW("epd7in5-v2-old", "waveshare", .name = "EPD7IN5-V2-OLD", .controller = &uc8179,
	  .geometry = { 800, 480, 163, 98 }, .modes = &uc_7in5_old_modes)

PANEL_ROW("gdey075t7", "gooddisplay", .name = "GDEY075T7", .controller = &uc8179,
	  .geometry = { 800, 480, 163, 98 }, .modes = &uc_gdey075t7_modes)

PANEL_ROW("epd5in83-v2", "waveshare", .name = "EPD5IN83-V2", .controller = &uc8179,
	  .geometry = { 648, 480, 119, 88 }, .modes = &uc_5in83_modes, .grays = &uc_5in83_grays)

PANEL_ROW("epd5in83-v2-old", "waveshare", .name = "EPD5IN83-V2-OLD", .controller = &uc8179,
	  .geometry = { 648, 480, 119, 88 }, .modes = &uc_5in83_old_modes)

PANEL_ROW("epd4in2", "waveshare", .name = "EPD4IN2", .controller = &uc8176,
	  .geometry = { 400, 300, 85, 64 }, .modes = &uc_4in2_modes, .grays = &uc_4in2_grays)

PANEL_ROW("epd2in9d", "waveshare", .name = "EPD2IN9D", .controller = &uc8151,
	  .geometry = { 128, 296, 29, 67 }, .modes = &uc_2in9_modes)

PANEL_ROW("epd2in13d", "waveshare", .name = "EPD2IN13D", .controller = &uc8151,
	  .geometry = { 104, 212, 24, 49 }, .modes = &uc_2in13_modes)

PANEL_ROW("gdey037t03", "gooddisplay", .name = "GDEY037T03", .controller = &uc8253,
	  .geometry = { 240, 416, 47, 82 }, .modes = &uc_3in7_modes)
