// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each vendor's commands for each of its panels, from waveshareteam/e-Paper and
 * pimoroni/inky 2.4.0. Most of these controllers have no public datasheet, so the
 * bytes, their order and the delays are the vendor's, and two vendors' values for
 * one glass are never mixed.
 * Documentation/departures.md lists each departure.
 */

#include "color.h"

/* The names are those of the UC8179 and UC8159 datasheets, or else the vendors'. */
#define PANEL_SETTING		0x00
#define POWER_SETTING		0x01
#define OFF_SEQUENCE		0x03
#define BOOSTER_1		0x05
#define BOOSTER_2		0x06
#define BOOSTER_3		0x08
#define IMAGE_PROCESS		0x13	/* where red has no plane of its own */
#define DUAL_SPI		0x15
#define FRAME_RATE		0x30
#define SENSOR			0x41
#define BORDER_AND_DATA		0x50
#define GATE_TIMING		0x60
#define RESOLUTION		0x61
#define FLASH_ACCESS		0x65
#define ANALOG_TIMING		0x74
#define VCOM_DC			0x82
#define VCOM_DC_TIMING		0x84
#define AGID			0x86
#define UNLOCK			0xaa
#define BOOST_VDDN		0xb0
#define VCOM_POWER		0xb1
#define ENABLE_BUFFER		0xb6
#define BOOST_VDDP		0xb7
#define CASCADE			0xe0
#define POWER_SAVING		0xe3
#define FORCED_TEMPERATURE	0xe6
#define UNLOCK_DUAL		0xf0

/* Several steps that stand in a table as one. */
#define GROUP(...)		EPAPER_INCLUDE(EPAPER_STEPS(__VA_ARGS__))

#define PULSE(low_ms, high_ms) \
	GROUP(EPAPER_RESET(true), EPAPER_DELAY_MS(low_ms), \
	      EPAPER_RESET(false), EPAPER_DELAY_MS(high_ms))

#define WAVESHARE_RESET(high_ms)	EPAPER_STEPS(EPAPER_SHORT_RESET, EPAPER_DELAY_MS(high_ms))

/* If BUSY does not show the high voltage coming up, the longest time for that is sat out. */
#define POWER_ON(least_ms) \
	GROUP(EPAPER_COMMAND(UC_COLOR_POWER_ON), EPAPER_EXPECT_BUSY(UC_COLOR_SWITCH_MS), \
	      EPAPER_DELAY_MS(least_ms), \
	      EPAPER_WAIT(UC_COLOR_SWITCH_MS, "switching the high voltage on"))

/*
 * Pimoroni pauses this long ahead of every command to a Spectra 6. The pause is kept
 * after the reset and while the high voltage is on. It is left out between register
 * writes and around the frame, where Waveshare and esp32-photoframe have none on the
 * same glass. No library goes without on the 13.3", which gets 10 ms there.
 */
#define INKY_PAUSE_MS		300
#define INKY_PAUSE		EPAPER_DELAY_MS(INKY_PAUSE_MS)

/* Switching off takes up to 0.15 s by GxEPD2's measurements. */
static const struct epaper_step sit_out_power_off[] = {
	EPAPER_DELAY_MS(300),
	{ }
};

static const struct epaper_step unlock[] = {
	EPAPER_COMMAND(UNLOCK, 0x49, 0x55, 0x20, 0x08, 0x09, 0x18),
	{ }
};

static const struct epaper_step power_on[] = {
	POWER_ON(UC_COLOR_BUSY_RISE_MS),
	{ }
};

/* A glitch on BUSY must not bring the power-off into the refresh, so there is a second look. */
#define SECOND_LOOK(ms) \
	GROUP(EPAPER_DELAY_MS(ms), EPAPER_WAIT(120000, "starting a refresh"))

static const struct epaper_step refresh_and_off[] = {
	EPAPER_REFRESH(UC_COLOR_REFRESH, 0x00),
	SECOND_LOOK(UC_COLOR_BUSY_RISE_MS),
	EPAPER_COMMAND(UC_COLOR_POWER_OFF, 0x00),
	{ }
};

/* The UC8159 takes no data with these two. */
static const struct epaper_step bare_refresh_and_off[] = {
	EPAPER_REFRESH(UC_COLOR_REFRESH),
	EPAPER_COMMAND(UC_COLOR_POWER_OFF),
	{ }
};

static const struct epaper_step inky_refresh_and_off[] = {
	INKY_PAUSE,
	EPAPER_REFRESH(UC_COLOR_REFRESH, 0x00),
	SECOND_LOOK(INKY_PAUSE_MS),
	EPAPER_COMMAND(UC_COLOR_POWER_OFF, 0x00),
	{ }
};

/* Black, white and red */

const struct uc_color_sequence uc_epd7in5b_v2 = {
	.lead_ms = 200,
	.reset = EPAPER_STEPS(EPAPER_PULSE_MS(4), EPAPER_DELAY_MS(200)),
	.init = EPAPER_STEPS(EPAPER_COMMAND(POWER_SETTING, 0x07, 0x07, 0x3f, 0x3f),
			     EPAPER_COMMAND(BOOSTER_2, 0x17, 0x17, 0x28, 0x17),
			     POWER_ON(100),
			     EPAPER_DELAY_MS(200),
			     EPAPER_COMMAND(PANEL_SETTING, 0x0f),
			     EPAPER_COMMAND(RESOLUTION, 0x03, 0x20, 0x01, 0xe0),
			     EPAPER_COMMAND(DUAL_SPI, 0x00),
			     EPAPER_COMMAND(BORDER_AND_DATA, 0x11, 0x07),
			     EPAPER_COMMAND(GATE_TIMING, 0x22)),
	.refresh = EPAPER_STEPS(EPAPER_REFRESH(UC_COLOR_REFRESH),
				EPAPER_DELAY_MS(200),
				EPAPER_COMMAND(UC_COLOR_POWER_OFF)),
	.finish = EPAPER_STEPS(EPAPER_DELAY_MS(200)),
	.sleeps = true,
};

/* With yellow too */

const struct uc_color_sequence uc_epd2in13g = {
	.lead_ms = 200,
	.reset = WAVESHARE_RESET(300),
	.unlock = EPAPER_STEPS(EPAPER_COMMAND(0x4d, 0x78)),
	.init = EPAPER_STEPS(EPAPER_COMMAND(PANEL_SETTING, 0x0f, 0x29),
			     EPAPER_COMMAND(POWER_SETTING, 0x07, 0x00),
			     EPAPER_COMMAND(OFF_SEQUENCE, 0x10, 0x54, 0x44),
			     EPAPER_COMMAND(BOOSTER_2, 0x05, 0x00, 0x3f, 0x0a, 0x25, 0x12, 0x1a),
			     EPAPER_COMMAND(BORDER_AND_DATA, 0x37),
			     EPAPER_COMMAND(GATE_TIMING, 0x02, 0x02),
			     EPAPER_COMMAND(RESOLUTION, 0x00, 0x80, 0x00, 0xfa),
			     EPAPER_COMMAND(0xe7, 0x1c),
			     EPAPER_COMMAND(POWER_SAVING, 0x22),
			     EPAPER_COMMAND(0xb4, 0xd0),
			     EPAPER_COMMAND(0xb5, 0x03),
			     EPAPER_COMMAND(0xe9, 0x01),
			     EPAPER_COMMAND(FRAME_RATE, 0x08),
			     POWER_ON(100)),
	.refresh = EPAPER_STEPS(EPAPER_REFRESH(UC_COLOR_REFRESH, 0x00),
				EPAPER_COMMAND(UC_COLOR_POWER_OFF),
				EPAPER_DELAY_MS(100)),
	.finish = EPAPER_STEPS(EPAPER_DELAY_MS(100)),
	.sleeps = true,
};

const struct uc_color_sequence uc_epd7in3g = {
	.lead_ms = 200,
	.reset = WAVESHARE_RESET(200),
	.ready_ms = 30,
	.unlock = unlock,
	.init = EPAPER_STEPS(EPAPER_COMMAND(POWER_SETTING, 0x3f),
			     EPAPER_COMMAND(PANEL_SETTING, 0x4f, 0x69),
			     EPAPER_COMMAND(BOOSTER_1, 0x40, 0x1f, 0x1f, 0x2c),
			     EPAPER_COMMAND(BOOSTER_3, 0x6f, 0x1f, 0x1f, 0x22),
			     EPAPER_COMMAND(BOOSTER_2, 0x6f, 0x1f, 0x14, 0x14),
			     EPAPER_COMMAND(OFF_SEQUENCE, 0x00, 0x54, 0x00, 0x44),
			     EPAPER_COMMAND(GATE_TIMING, 0x02, 0x00),
			     EPAPER_COMMAND(FRAME_RATE, 0x08),
			     EPAPER_COMMAND(BORDER_AND_DATA, 0x3f),
			     EPAPER_COMMAND(RESOLUTION, 0x03, 0x20, 0x01, 0xe0),
			     EPAPER_COMMAND(POWER_SAVING, 0x2f),
			     EPAPER_COMMAND(VCOM_DC_TIMING, 0x01),
			     EPAPER_INCLUDE(power_on)),
	.refresh = EPAPER_STEPS(EPAPER_REFRESH(UC_COLOR_REFRESH, 0x01),
				EPAPER_COMMAND(UC_COLOR_POWER_OFF, 0x00)),
	.finish = EPAPER_STEPS(EPAPER_COMMAND(UC_COLOR_POWER_OFF, 0x00),
			       EPAPER_INCLUDE(sit_out_power_off)),
	.sleeps = true,
};

/* Spectra 6 */

/* Both vendors begin alike on the 4.0" glass, and Pimoroni on the 7.3" too. */
static const struct epaper_step spectra6_start[] = {
	EPAPER_COMMAND(POWER_SETTING, 0x3f),
	EPAPER_COMMAND(PANEL_SETTING, 0x5f, 0x69),
	EPAPER_COMMAND(BOOSTER_1, 0x40, 0x1f, 0x1f, 0x2c),
	EPAPER_COMMAND(BOOSTER_3, 0x6f, 0x1f, 0x1f, 0x22),
	EPAPER_COMMAND(BOOSTER_2, 0x6f, 0x1f, 0x17, 0x17),
	EPAPER_COMMAND(OFF_SEQUENCE, 0x00, 0x54, 0x00, 0x44),
	EPAPER_COMMAND(GATE_TIMING, 0x02, 0x00),
	EPAPER_COMMAND(FRAME_RATE, 0x08),
	EPAPER_COMMAND(BORDER_AND_DATA, 0x3f),
	{ }
};

const struct uc_color_sequence uc_epd4in0e = {
	.lead_ms = 20,
	.reset = WAVESHARE_RESET(20),
	.ready_ms = 230,
	.unlock = unlock,
	.init = EPAPER_STEPS(EPAPER_INCLUDE(spectra6_start),
			     EPAPER_COMMAND(RESOLUTION, 0x01, 0x90, 0x02, 0x58),
			     EPAPER_COMMAND(POWER_SAVING, 0x2f),
			     EPAPER_COMMAND(VCOM_DC_TIMING, 0x01),
			     EPAPER_WAIT(UC_COLOR_SWITCH_MS, "the settings"),
			     EPAPER_DELAY_MS(200)),
	.charge = EPAPER_STEPS(EPAPER_INCLUDE(power_on),
			       EPAPER_DELAY_MS(200),
			       EPAPER_COMMAND(BOOSTER_2, 0x6f, 0x1f, 0x17, 0x27),
			       EPAPER_DELAY_MS(200)),
	.refresh = EPAPER_STEPS(EPAPER_REFRESH(UC_COLOR_REFRESH, 0x00),
				EPAPER_DELAY_MS(200),
				EPAPER_COMMAND(UC_COLOR_POWER_OFF, 0x00)),
	.finish = EPAPER_STEPS(EPAPER_DELAY_MS(200)),
	.sleeps = true,
};

const struct uc_color_sequence uc_epd7in3e = {
	.lead_ms = 20,
	.reset = WAVESHARE_RESET(20),
	.ready_ms = 30,
	.unlock = unlock,
	.init = EPAPER_STEPS(EPAPER_COMMAND(POWER_SETTING, 0x3f),
			     EPAPER_COMMAND(PANEL_SETTING, 0x5f, 0x69),
			     EPAPER_COMMAND(OFF_SEQUENCE, 0x00, 0x54, 0x00, 0x44),
			     EPAPER_COMMAND(BOOSTER_1, 0x40, 0x1f, 0x1f, 0x2c),
			     EPAPER_COMMAND(BOOSTER_2, 0x6f, 0x1f, 0x17, 0x49),
			     EPAPER_COMMAND(BOOSTER_3, 0x6f, 0x1f, 0x1f, 0x22),
			     EPAPER_COMMAND(FRAME_RATE, 0x03),
			     EPAPER_COMMAND(BORDER_AND_DATA, 0x3f),
			     EPAPER_COMMAND(GATE_TIMING, 0x02, 0x00),
			     EPAPER_COMMAND(RESOLUTION, 0x03, 0x20, 0x01, 0xe0),
			     EPAPER_COMMAND(VCOM_DC_TIMING, 0x01),
			     EPAPER_COMMAND(POWER_SAVING, 0x2f),
			     EPAPER_INCLUDE(power_on)),
	.charge = power_on,
	.refresh = refresh_and_off,
	.sleeps = true,
};

const struct uc_color_sequence uc_inky_e640 = {
	.reset = EPAPER_STEPS(PULSE(30, 30)),
	.ready_ms = INKY_PAUSE_MS,
	.unlock = unlock,
	.init = EPAPER_STEPS(EPAPER_INCLUDE(spectra6_start),
			     EPAPER_COMMAND(RESOLUTION, 0x01, 0x90, 0x02, 0x58),
			     EPAPER_COMMAND(POWER_SAVING, 0x2f),
			     EPAPER_COMMAND(VCOM_DC, 0x01)),
	.charge = EPAPER_STEPS(EPAPER_INCLUDE(power_on),
			       INKY_PAUSE,
			       EPAPER_COMMAND(BOOSTER_2, 0x6f, 0x1f, 0x17, 0x47)),
	.refresh = inky_refresh_and_off,
};

/* The last command came with the glass of 2026, and Pimoroni sends it to older glass too. */
const struct uc_color_sequence uc_inky_e673 = {
	.reset = EPAPER_STEPS(PULSE(30, 30)),
	.ready_ms = INKY_PAUSE_MS,
	.unlock = unlock,
	.init = EPAPER_STEPS(EPAPER_INCLUDE(spectra6_start),
			     EPAPER_COMMAND(RESOLUTION, 0x03, 0x20, 0x01, 0xe0),
			     EPAPER_COMMAND(POWER_SAVING, 0x2f),
			     EPAPER_COMMAND(VCOM_DC, 0x01)),
	.charge = EPAPER_STEPS(EPAPER_INCLUDE(power_on),
			       INKY_PAUSE,
			       EPAPER_COMMAND(BOOSTER_2, 0x6f, 0x1f, 0x17, 0x49)),
	.refresh = inky_refresh_and_off,
	.finish = EPAPER_STEPS(INKY_PAUSE,
			       EPAPER_COMMAND(PANEL_SETTING, 0x4f, 0x6e),
			       INKY_PAUSE),
};

/* Each controller is told 1200 x 800, though it gets 600 x 1600. */
static const struct epaper_step dual_geometry[] = {
	EPAPER_SELECT(EPAPER_BOTH),
	EPAPER_COMMAND(AGID, 0x10),
	EPAPER_COMMAND(POWER_SAVING, 0x22),
	EPAPER_COMMAND(CASCADE, 0x01),
	EPAPER_COMMAND(RESOLUTION, 0x04, 0xb0, 0x03, 0x20),
	{ }
};

/* The master makes the voltages for both. */
static const struct epaper_step dual_supplies[] = {
	EPAPER_COMMAND(POWER_SETTING, 0x0f, 0x00, 0x28, 0x2c, 0x28, 0x38),
	EPAPER_COMMAND(ENABLE_BUFFER, 0x07),
	{ }
};

const struct uc_color_sequence uc_epd13in3e = {
	.lead_ms = 30,
	.reset = EPAPER_STEPS(PULSE(30, 30), PULSE(30, 30)),
	.init = EPAPER_STEPS(EPAPER_SELECT(EPAPER_MASTER),
			     EPAPER_COMMAND(ANALOG_TIMING,
					    0xc0, 0x1c, 0x1c, 0xcc, 0xcc, 0xcc, 0x15, 0x15, 0x55),
			     EPAPER_SELECT(EPAPER_BOTH),
			     EPAPER_COMMAND(UNLOCK_DUAL, 0x49, 0x55, 0x13, 0x5d, 0x05, 0x10),
			     EPAPER_COMMAND(PANEL_SETTING, 0xdf, 0x69),
			     EPAPER_COMMAND(BORDER_AND_DATA, 0xf7),
			     EPAPER_COMMAND(GATE_TIMING, 0x03, 0x03),
			     EPAPER_INCLUDE(dual_geometry),
			     EPAPER_SELECT(EPAPER_MASTER),
			     EPAPER_INCLUDE(dual_supplies),
			     EPAPER_COMMAND(BOOSTER_2, 0xe8, 0x28),
			     EPAPER_COMMAND(BOOST_VDDP, 0x01),
			     EPAPER_COMMAND(BOOSTER_1, 0xe8, 0x28),
			     EPAPER_COMMAND(BOOST_VDDN, 0x01),
			     EPAPER_COMMAND(VCOM_POWER, 0x02)),
	.charge = EPAPER_STEPS(EPAPER_INCLUDE(power_on), EPAPER_DELAY_MS(50)),
	.refresh = refresh_and_off,
	.busy_rests = true,
	.finish = sit_out_power_off,
	.sleeps = true,
};

const struct uc_color_sequence uc_inky_el133uf1 = {
	.reset = EPAPER_STEPS(PULSE(30, 30)),
	.ready_ms = INKY_PAUSE_MS,
	.init = EPAPER_STEPS(EPAPER_SELECT(EPAPER_MASTER),
			     EPAPER_COMMAND(ANALOG_TIMING,
					    0x00, 0x0c, 0x0c, 0xd9, 0xdd, 0xdd, 0x15, 0x15, 0x55),
			     EPAPER_SELECT(EPAPER_BOTH),
			     EPAPER_COMMAND(UNLOCK_DUAL, 0x49, 0x55, 0x13, 0x5d, 0x05, 0x10),
			     EPAPER_COMMAND(PANEL_SETTING, 0xdf, 0x6b),
			     EPAPER_SELECT(EPAPER_MASTER),
			     EPAPER_COMMAND(0xa5, 0x44, 0x54, 0x00),
			     EPAPER_SELECT(EPAPER_BOTH),
			     EPAPER_COMMAND(FRAME_RATE, 0x08),
			     EPAPER_COMMAND(BORDER_AND_DATA, 0x37),
			     EPAPER_COMMAND(GATE_TIMING, 0x03, 0x03),
			     EPAPER_SELECT(EPAPER_MASTER),
			     EPAPER_COMMAND(OFF_SEQUENCE, 0x00, 0xc0, 0x03, 0xa8),
			     EPAPER_SELECT(EPAPER_SLAVE),
			     EPAPER_COMMAND(OFF_SEQUENCE, 0x00, 0xc0, 0x03, 0x9a),
			     EPAPER_INCLUDE(dual_geometry),
			     EPAPER_SELECT(EPAPER_MASTER),
			     EPAPER_COMMAND(0xa4,
					    0x03, 0x00, 0x01, 0x03, 0x00, 0x03, 0x00, 0x00, 0x00),
			     EPAPER_INCLUDE(dual_supplies),
			     EPAPER_COMMAND(BOOSTER_2, 0xe0, 0x20),
			     EPAPER_COMMAND(BOOST_VDDP, 0x01),
			     EPAPER_COMMAND(BOOSTER_1, 0xe0, 0x20),
			     EPAPER_COMMAND(BOOST_VDDN, 0x01),
			     EPAPER_COMMAND(VCOM_POWER, 0x02)),
	.charge = power_on,
	.refresh = inky_refresh_and_off,
	.busy_rests = true,
	.finish = sit_out_power_off,
};

/* ACeP */

const struct uc_color_sequence uc_epd5in65f = {
	.lead_ms = 600,
	.reset = WAVESHARE_RESET(200),
	.init = EPAPER_STEPS(EPAPER_COMMAND(PANEL_SETTING, 0xef, 0x08),
			     EPAPER_COMMAND(POWER_SETTING, 0x37, 0x00, 0x23, 0x23),
			     EPAPER_COMMAND(OFF_SEQUENCE, 0x00),
			     EPAPER_COMMAND(BOOSTER_2, 0xc7, 0xc7, 0x1d),
			     EPAPER_COMMAND(FRAME_RATE, 0x3c),
			     EPAPER_COMMAND(SENSOR, 0x00),
			     EPAPER_COMMAND(BORDER_AND_DATA, 0x37),
			     EPAPER_COMMAND(GATE_TIMING, 0x22),
			     EPAPER_COMMAND(RESOLUTION, 0x02, 0x58, 0x01, 0xc0),
			     EPAPER_COMMAND(POWER_SAVING, 0xaa),
			     EPAPER_DELAY_MS(100),
			     EPAPER_COMMAND(BORDER_AND_DATA, 0x37),
			     EPAPER_COMMAND(RESOLUTION, 0x02, 0x58, 0x01, 0xc0)),
	.charge = power_on,
	.refresh = bare_refresh_and_off,
	.busy_rests = true,
	.finish = EPAPER_STEPS(EPAPER_DELAY_MS(1000)),
	.sleeps = true,
};

/* Of Pimoroni's classes for these panels, only this one sends what set_border() has stored. */
const struct uc_color_sequence uc_inky_uc8159 = {
	.reset = EPAPER_STEPS(PULSE(100, 100)),
	.init = EPAPER_STEPS(EPAPER_COMMAND(RESOLUTION, 0x02, 0x58, 0x01, 0xc0),
			     EPAPER_COMMAND(PANEL_SETTING, 0xef, 0x08),
			     EPAPER_COMMAND(POWER_SETTING, 0x37, 0x00, 0x23, 0x23),
			     EPAPER_COMMAND(FRAME_RATE, 0x3c),
			     EPAPER_COMMAND(SENSOR, 0x00),
			     EPAPER_COMMAND(BORDER_AND_DATA),
			     EPAPER_BORDER([EPAPER_BLACK] = 0x17, [EPAPER_WHITE] = 0x37,
					   [EPAPER_GREEN] = 0x57, [EPAPER_BLUE] = 0x77,
					   [EPAPER_RED] = 0x97, [EPAPER_YELLOW] = 0xb7,
					   [EPAPER_ORANGE] = 0xd7),
			     EPAPER_COMMAND(GATE_TIMING, 0x22),
			     EPAPER_COMMAND(FLASH_ACCESS, 0x00),
			     EPAPER_COMMAND(POWER_SAVING, 0xaa),
			     EPAPER_COMMAND(OFF_SEQUENCE, 0x00)),
	.borders = EPAPER_INKS_ACEP,
	.charge = power_on,
	.refresh = bare_refresh_and_off,
	.busy_rests = true,
	.finish = sit_out_power_off,
};

/* On the 7.3" glass the vendors differ only in the second booster and the frame rate. */
static const struct epaper_step acep_7in3_start[] = {
	EPAPER_COMMAND(POWER_SETTING, 0x3f, 0x00, 0x32, 0x2a, 0x0e, 0x2a),
	EPAPER_COMMAND(PANEL_SETTING, 0x5f, 0x69),
	EPAPER_COMMAND(OFF_SEQUENCE, 0x00, 0x54, 0x00, 0x44),
	EPAPER_COMMAND(BOOSTER_1, 0x40, 0x1f, 0x1f, 0x2c),
	{ }
};

static const struct epaper_step acep_7in3_end[] = {
	EPAPER_COMMAND(SENSOR, 0x00),
	EPAPER_COMMAND(BORDER_AND_DATA, 0x3f),
	EPAPER_COMMAND(GATE_TIMING, 0x02, 0x00),
	EPAPER_COMMAND(RESOLUTION, 0x03, 0x20, 0x01, 0xe0),
	EPAPER_COMMAND(VCOM_DC, 0x1e),
	EPAPER_COMMAND(VCOM_DC_TIMING, 0x00),
	EPAPER_COMMAND(AGID, 0x00),
	EPAPER_COMMAND(POWER_SAVING, 0x2f),
	EPAPER_COMMAND(CASCADE, 0x00),
	EPAPER_COMMAND(FORCED_TEMPERATURE, 0x00),
	{ }
};

const struct uc_color_sequence uc_epd7in3f = {
	.lead_ms = 20,
	.reset = WAVESHARE_RESET(20),
	.ready_ms = 30,
	.unlock = unlock,
	.init = EPAPER_STEPS(EPAPER_INCLUDE(acep_7in3_start),
			     EPAPER_COMMAND(BOOSTER_2, 0x6f, 0x1f, 0x1f, 0x22),
			     EPAPER_COMMAND(BOOSTER_3, 0x6f, 0x1f, 0x1f, 0x22),
			     EPAPER_COMMAND(IMAGE_PROCESS, 0x00, 0x04),
			     EPAPER_COMMAND(FRAME_RATE, 0x3c),
			     EPAPER_INCLUDE(acep_7in3_end)),
	.charge = power_on,
	.refresh = refresh_and_off,
	.sleeps = true,
};

/* Pimoroni looks at BUSY at once. Waveshare's 20 ms let it show what it means first. */
const struct uc_color_sequence uc_inky_ac073tc1a = {
	.reset = EPAPER_STEPS(PULSE(100, 100), PULSE(100, 20)),
	.unlock = unlock,
	.init = EPAPER_STEPS(EPAPER_INCLUDE(acep_7in3_start),
			     EPAPER_COMMAND(BOOSTER_2, 0x6f, 0x1f, 0x16, 0x25),
			     EPAPER_COMMAND(BOOSTER_3, 0x6f, 0x1f, 0x1f, 0x22),
			     EPAPER_COMMAND(IMAGE_PROCESS, 0x00, 0x04),
			     EPAPER_COMMAND(FRAME_RATE, 0x02),
			     EPAPER_INCLUDE(acep_7in3_end)),
	.charge = power_on,
	.refresh = refresh_and_off,
};
