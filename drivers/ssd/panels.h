/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * One row for each panel: its compatible in two parts, and its &struct ssd_model.
 * Both ID tables include this file, each with its own PANEL_ROW().
 *
 * The 2.15" is from Pervasive Displays' application note. The Good Display values
 * are those that GxEPD2 uses, but for the sleep mode of the SSD1677, whose datasheet
 * defines only 03.
 */

PANEL_ROW("e2215cs062", "pervasive", .name = "E2215CS062", .family = &ssd_itc_family,
	  .geometry = { 112, 208, 26, 48 },
	  .init = EPAPER_STEPS(SSD_GATES(0xcf, 0x00), EPAPER_COMMAND(SSD_GATE_START, 0x00)))

/* SSD1681 */
PANEL_ROW("gdey0154d67", "gooddisplay", .name = "GDEY0154D67", .family = &ssd16xx_family,
	  .geometry = { 200, 200, 27, 27 }, .border = 0x05, .sleep_mode = 0x01,
	  .init = EPAPER_STEPS(SSD_GATES(0xc7, 0x00, 0x00), SSD_USE_OWN_SENSOR))

/* SSD1680 */
PANEL_ROW("gdey0213b74", "gooddisplay", .name = "GDEY0213B74", .family = &ssd16xx_family,
	  .geometry = { 122, 250, 24, 49 }, .border = 0x05, .sleep_mode = 0x01,
	  .init = EPAPER_STEPS(SSD_GATES(0xf9, 0x00, 0x00), SSD_NARROW_SOURCES,
			       SSD_USE_OWN_SENSOR))

PANEL_ROW("gdey029t94", "gooddisplay", .name = "GDEY029T94", .family = &ssd16xx_family,
	  .geometry = { 128, 296, 29, 67 }, .border = 0x05, .sleep_mode = 0x01,
	  .init = EPAPER_STEPS(SSD_GATES(0x27, 0x01, 0x00), SSD_NARROW_SOURCES,
			       SSD_USE_OWN_SENSOR))

PANEL_ROW("gdey027t91", "gooddisplay", .name = "GDEY027T91", .family = &ssd16xx_family,
	  .geometry = { 176, 264, 38, 57 }, .border = 0x05, .sleep_mode = 0x01,
	  .init = EPAPER_STEPS(SSD_USE_OWN_SENSOR))

/* SSD1683 */
PANEL_ROW("gdey042t81", "gooddisplay", .name = "GDEY042T81", .family = &ssd16xx_family,
	  .geometry = { 400, 300, 85, 64 }, .border = 0x01, .sleep_mode = 0x01,
	  .ram_options = true,
	  .init = EPAPER_STEPS(SSD_GATES(0x2b, 0x01, 0x00), SSD_USE_OWN_SENSOR))

/* SSD1677 */
PANEL_ROW("gdeq0426t82", "gooddisplay", .name = "GDEQ0426T82", .family = &ssd16xx_family,
	  .geometry = { 800, 480, 93, 56 }, .border = 0x01, .sleep_mode = 0x03,
	  .ram_options = true, .pixel_x = true, .reversed = true,
	  .init = EPAPER_STEPS(SSD_USE_OWN_SENSOR,
			       EPAPER_COMMAND(SSD_BOOSTER, 0xae, 0xc7, 0xc3, 0xc0, 0x80),
			       SSD_GATES(0xdf, 0x01, 0x02)))
