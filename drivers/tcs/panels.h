/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * One row for each module: its name in the code, its compatible after "mpicosys,", and
 * the other members of its &struct tcs_model. The enum, the table of models and both
 * ID tables include this file, each with its own PANEL_ROW().
 */

PANEL_ROW(TCS_TC_P441, "tc-p441-230",
	  .name = "TC-P441-230", .family = TCS_GEN1, P441,
	  .slots = 1, .timing = &gen1_timing, .startup_ms = 203, .packet_us = 1000)

PANEL_ROW(TCS_TC_P74, "tc-p74-230",
	  .name = "TC-P74-230", .family = TCS_GEN1, P74,
	  .layout = TCS_TYPE_4, .stored = TCS_TYPE_4,
	  .slots = 1, .timing = &gen1_timing, .startup_ms = 203, .packet_us = 1000)

PANEL_ROW(TCS_TC_P102, "tc-p102-220",
	  .name = "TC-P102-220", .family = TCS_GEN1, P102,
	  .slots = 1, .timing = &gen1_timing, .startup_ms = 200, .packet_us = 1000)

PANEL_ROW(TCS_TC2_P441, "tc2-p441-231",
	  .name = "TC2-P441-231", .family = TCS_GEN2_P, P441,
	  .stored = TCS_TYPE_2,	/* says PE 5.7.1.3; B says Type 0 */
	  .slots = 16, .timing = &p441_timing, .startup_ms = 72, .packet_us = 255)

PANEL_ROW(TCS_TC2_P74, "tc2-p74-231",
	  .name = "TC2-P74-231", .family = TCS_GEN2_P, P74,
	  .layout = TCS_TYPE_4, .stored = TCS_TYPE_4,
	  .slots = 16, .timing = &p74_timing, .startup_ms = 75, .packet_us = 255)

PANEL_ROW(TCS_TC2_P102, "tc2-p102-231",
	  .name = "TC2-P102-231", .family = TCS_GEN2_P, P102,
	  .slots = 3, .timing = &p102_timing, .startup_ms = 22, .packet_us = 255,
	  .temperature_since = 12)

PANEL_ROW(TCS_TC2_E97, "tc2-e97-320",
	  .name = "TC2-E97-320", .family = TCS_GEN2_E, .code = 0x43,
	  .width = 1200, .height = 825, .width_mm = 203, .height_mm = 140,
	  .slots = 15, .timing = &e_timing, .startup_ms = 27, .packet_us = 60,
	  .temperature_since = 10, .last_row_unconfirmed = true)

PANEL_ROW(TCS_TC2_E133, "tc2-e133-320",
	  .name = "TC2-E133-320", .family = TCS_GEN2_E, .code = 0x3e,
	  .width = 1600, .height = 1200, .width_mm = 270, .height_mm = 203,
	  .slots = 7, .timing = &e_timing, .startup_ms = 27, .packet_us = 60,
	  .temperature_since = 10)

PANEL_ROW(TCS_TC2_E312, "tc2-e312-320",
	  .name = "TC2-E312-320", .family = TCS_GEN2_E, .code = 0x3f,
	  .width = 1440, .height = 2560, .width_mm = 389, .height_mm = 691,
	  .layout = TCS_TYPE_7, .stored = TCS_TYPE_7,
	  .slots = 3, .timing = &e_timing, .startup_ms = 27, .packet_us = 1400,
	  .temperature_since = 10, .roi_unconfirmed = true)
