/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * One row for each panel: its compatible in two parts, and its &struct ssd_model.
 * Both ID tables include this file, each with its own PANEL_ROW().
 *
 * An init is GxEPD2's unless its row names another source. The SSD1677's datasheet
 * defines only sleep mode 03.
 */

/* From Pervasive Displays' application note */
PANEL_ROW("e2215cs062", "pervasive", .name = "E2215CS062", .family = &ssd_itc_family,
	  .geometry = { 112, 208, 26, 48 },
	  .init = EPAPER_STEPS(SSD_GATES(0xcf, 0x00), EPAPER_COMMAND(SSD_GATE_START, 0x00)))

/* SSD1675A */
PANEL_ROW("epd2in13-v2", "waveshare", .name = "EPD2IN13-V2", .family = &ssd16xx_family,
	  .geometry = { 122, 250, 24, 49 }, .sleep_mode = 0x03,
	  .init = EPAPER_STEPS(SSD_ENABLE_BLOCKS, SSD_GATES(0xf9, 0x00, 0x00), SSD_EDGE(0x03),
			       EPAPER_COMMAND(SSD_DUMMY_LINES, 0x30),
			       EPAPER_COMMAND(SSD_LINE_TIME, 0x0a)),
	  .quality = &ssd_2in13_v2_full, .flashless = &ssd_2in13_v2_partial)

/* SSD1681 */
PANEL_ROW("gdey0154d67", "gooddisplay", .name = "GDEY0154D67", .family = &ssd16xx_family,
	  .geometry = { 200, 200, 27, 27 }, .sleep_mode = 0x01,
	  .init = EPAPER_STEPS(SSD_GATES(0xc7, 0x00, 0x00), SSD_EDGE(0x05), SSD_USE_OWN_SENSOR),
	  .quality = &ssd_otp_full, .flashless = &ssd_otp_partial, .fast = &ssd_otp_fast_at_100)

/* Waveshare's init, scanning in the same direction as the row above */
PANEL_ROW("epd1in54-v2", "waveshare", .name = "EPD1IN54-V2", .family = &ssd16xx_family,
	  .geometry = { 200, 200, 27, 27 }, .sleep_mode = 0x01,
	  .init = EPAPER_STEPS(SSD_GATES(0xc7, 0x00, 0x00), SSD_EDGE(0x01), SSD_USE_OWN_SENSOR),
	  .quality = &ssd_otp_full, .flashless = &ssd_1in54_partial)

/* SSD1680 */
PANEL_ROW("gdey0213b74", "gooddisplay", .name = "GDEY0213B74", .family = &ssd16xx_family,
	  .geometry = { 122, 250, 24, 49 }, .sleep_mode = 0x01, .init = SSD1680_INIT(0xf9, 0x00),
	  .quality = &ssd_otp_full, .flashless = &ssd_otp_partial, .fast = &ssd_otp_fast_at_100)

/* Waveshare's init */
PANEL_ROW("epd2in13-v3", "waveshare", .name = "EPD2IN13-V3", .family = &ssd16xx_family,
	  .geometry = { 122, 250, 24, 49 }, .sleep_mode = 0x01, .init = SSD1680_INIT(0xf9, 0x00),
	  .quality = &ssd_2in13_v3_full, .flashless = &ssd_2in13_v3_partial)

/* It is scanned with the 2.9" panel's gates. */
PANEL_ROW("depg0213bn", "dke", .name = "DEPG0213BN", .family = &ssd16xx_family,
	  .geometry = { 122, 250, 24, 49 }, .sleep_mode = 0x01, .init = SSD1680_INIT(0x27, 0x01),
	  .quality = &ssd_otp_full, .flashless = &ssd_2in9_partial)

PANEL_ROW("gdey029t94", "gooddisplay", .name = "GDEY029T94", .family = &ssd16xx_family,
	  .geometry = { 128, 296, 29, 67 }, .sleep_mode = 0x01, .init = SSD1680_INIT(0x27, 0x01),
	  .quality = &ssd_otp_full, .flashless = &ssd_otp_partial, .fast = &ssd_otp_fast_at_100)

PANEL_ROW("epd2in9-v2", "waveshare", .name = "EPD2IN9-V2", .family = &ssd16xx_family,
	  .geometry = { 128, 296, 29, 67 }, .sleep_mode = 0x01, .init = SSD1680_INIT(0x27, 0x01),
	  .quality = &ssd_otp_full, .flashless = &ssd_2in9_partial,
	  .fast = &ssd_2in9_fast, .gray = &ssd_2in9_gray)

PANEL_ROW("depg0290bs", "dke", .name = "DEPG0290BS", .family = &ssd16xx_family,
	  .geometry = { 128, 296, 29, 67 }, .sleep_mode = 0x01, .init = SSD1680_INIT(0x27, 0x01),
	  .quality = &ssd_otp_full, .flashless = &ssd_2in9_partial)

PANEL_ROW("gdey027t91", "gooddisplay", .name = "GDEY027T91", .family = &ssd16xx_family,
	  .geometry = { 176, 264, 38, 57 }, .sleep_mode = 0x01,
	  .init = EPAPER_STEPS(SSD_EDGE(0x05), SSD_USE_OWN_SENSOR),
	  .quality = &ssd_otp_full, .flashless = &ssd_otp_partial,
	  .fast = &ssd_otp_fast_at_100, .gray = &ssd_2in7_gray)

PANEL_ROW("epd2in13b-v4", "waveshare", .name = "EPD2IN13B-V4", .family = &ssd16xx_red_family,
	  .geometry = { 122, 250, 24, 49 }, .sleep_mode = 0x01, .init = SSD1680_INIT(0xf9, 0x00),
	  .quality = &ssd_otp_red)

PANEL_ROW("epd2in9b-v4", "waveshare", .name = "EPD2IN9B-V4", .family = &ssd16xx_red_family,
	  .geometry = { 128, 296, 29, 67 }, .sleep_mode = 0x01, .init = SSD1680_INIT(0x27, 0x01),
	  .quality = &ssd_otp_red)

/* SSD1683 */
PANEL_ROW("gdey042t81", "gooddisplay", .name = "GDEY042T81", .family = &ssd16xx_family,
	  .geometry = { 400, 300, 85, 64 }, .sleep_mode = 0x01,
	  .init = EPAPER_STEPS(SSD_GATES(0x2b, 0x01, 0x00), SSD_EDGE(0x01), SSD_USE_OWN_SENSOR),
	  .quality = &ssd_large_full, .flashless = &ssd_large_partial,
	  .fast = &ssd_large_fast_at_110, .gray = &ssd_4in2_gray)

/* Waveshare's init and its 200 ms, after which the older batch is sure to have raised BUSY */
PANEL_ROW("epd4in2b-v2", "waveshare", .name = "EPD4IN2B-V2", .family = &ssd16xx_red_family,
	  .geometry = { 400, 300, 85, 64 }, .sleep_mode = 0x03, .slow_reset_ms = 180,
	  .twin = "the older batch, whose UC8276 controller is not supported",
	  .init = EPAPER_STEPS(SSD_EDGE(0x05), SSD_USE_OWN_SENSOR), .quality = &ssd_otp_red)

/* SSD1677 */
PANEL_ROW("epd3in7", "waveshare", .name = "EPD3IN7", .family = &ssd16xx_family,
	  .geometry = { 280, 480, 47, 81 }, .sleep_mode = 0x03, .pixel_x = true,
	  .init = EPAPER_STEPS(SSD_GATES(0xdf, 0x01, 0x00), SSD_USE_OWN_SENSOR,
			       EPAPER_COMMAND(SSD_BOOSTER, 0xae, 0xc7, 0xc3, 0xc0, 0xc0),
			       EPAPER_COMMAND(SSD_DISPLAY_OPTIONS, 0x00, 0xff, 0xff, 0xff, 0xff,
					      0x4f, 0xff, 0xff, 0xff, 0xff)),
	  .quality = &ssd_3in7_full, .flashless = &ssd_3in7_partial, .gray = &ssd_3in7_gray)

PANEL_ROW("gdeq0426t82", "gooddisplay", .name = "GDEQ0426T82", .family = &ssd16xx_family,
	  .geometry = { 800, 480, 93, 56 }, .sleep_mode = 0x03, .pixel_x = true, .reversed = true,
	  .init = EPAPER_STEPS(SSD_USE_OWN_SENSOR,
			       EPAPER_COMMAND(SSD_BOOSTER, 0xae, 0xc7, 0xc3, 0xc0, 0x80),
			       SSD_GATES(0xdf, 0x01, 0x02), SSD_EDGE(0x01)),
	  .quality = &ssd_large_full, .flashless = &ssd_large_partial,
	  .fast = &ssd_large_fast_at_90, .gray = &ssd_4in26_gray)

/* GxEPD2 gives it 5 ms more on each side of the software reset. */
PANEL_ROW("epd13in3k", "waveshare", .name = "EPD13IN3K", .family = &ssd16xx_family,
	  .geometry = { 960, 680, 276, 195 }, .sleep_mode = 0x03, .pixel_x = true,
	  .slow_reset_ms = 5,
	  .init = EPAPER_STEPS(EPAPER_DELAY_MS(5),
			       EPAPER_COMMAND(SSD_BOOSTER, 0xae, 0xc7, 0xc3, 0xc0, 0x80),
			       SSD_GATES(0xa7, 0x02, 0x00), SSD_EDGE(0x01), SSD_USE_OWN_SENSOR),
	  .quality = &ssd_otp_full, .flashless = &ssd_13in3_partial, .gray = &ssd_13in3_gray)
