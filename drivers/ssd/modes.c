// SPDX-License-Identifier: GPL-2.0-only
/*
 * The ways of refreshing that the rows of panels.h choose from. Each follows the
 * library that its comment names. The high voltage stays on after a partial
 * refresh only where that library leaves it on.
 */

#include "modes.h"
#include "waveforms.h"

#define OTP_PARTIAL	(SSD_DRIVE | SSD_READ_SENSOR | SSD_LOAD_OTP | SSD_MODE_2)
#define OTP_FAST	(SSD_DRIVE | SSD_LOAD_OTP | SSD_THEN_OFF)
#define HOST_MODE_1	(SSD_DRIVE | SSD_THEN_OFF)
#define HOST_MODE_2	(SSD_DRIVE | SSD_MODE_2 | SSD_THEN_OFF)

#define WAVEFORM(table)		EPAPER_DATA(SSD_WAVEFORM, (const u8 *)&(table), sizeof(table))
#define END_OPTION(option)	EPAPER_COMMAND(SSD_END_OPTION, option)
#define VOLTAGES(gate, vsh1, vsh2, vsl, vcom) \
	SSD_SEVERAL(EPAPER_COMMAND(SSD_GATE_VOLTAGE, gate), \
		    EPAPER_COMMAND(SSD_SOURCE_VOLTAGES, vsh1, vsh2, vsl), \
		    EPAPER_COMMAND(SSD_VCOM, vcom))

/*
 * The border has no old value to compare with, so a partial waveform would push it the
 * same way at every key. Waveshare and bb_epaper hold it at VCOM instead.
 */
#define RESTING_BORDER		SSD_EDGE(0x80)

#define IGNORE_OLD_RAM		EPAPER_COMMAND(SSD_RAM_OPTIONS, SSD_BYPASS_OLD, 0x00)
#define USE_BOTH_RAMS		EPAPER_COMMAND(SSD_RAM_OPTIONS, 0x00, 0x00)
#define PRETEND_CELSIUS(value)	EPAPER_COMMAND(SSD_TEMPERATURE, value)

/* Which row of a gray waveform gives which shade is the waveform's choice. */
static const struct ssd_planes row_0_is_white = {
	.old = { .bits = 1, .wire = { [EPAPER_DARK_GRAY] = 1, [EPAPER_BLACK] = 1 } },
	.new = { .bits = 1, .wire = { [EPAPER_LIGHT_GRAY] = 1, [EPAPER_BLACK] = 1 } },
};

static const struct ssd_planes row_3_is_white = {
	.old = { .bits = 1, .wire = { [EPAPER_WHITE] = 1, [EPAPER_LIGHT_GRAY] = 1 } },
	.new = { .bits = 1, .wire = { [EPAPER_WHITE] = 1, [EPAPER_DARK_GRAY] = 1 } },
};

static const struct ssd_planes red_over_white = {
	.old = { .bits = 1, .wire = { [EPAPER_RED] = 1 } },
	.new = { .bits = 1, .wire = { [EPAPER_WHITE] = 1, [EPAPER_RED] = 1 } },
};

/*
 * From the OTP, as in GxEPD2. A false temperature selects the fast waveform. The
 * glass stays as it is if the OTP has none there, so the value belongs to the panel.
 */
const struct ssd_mode ssd_otp_full = { .sequence = SSD_OTP_FULL };
const struct ssd_mode ssd_otp_red = { .sequence = SSD_OTP_FULL, .planes = &red_over_white };

const struct ssd_mode ssd_otp_partial = {
	.setup = EPAPER_STEPS(RESTING_BORDER),
	.sequence = OTP_PARTIAL, .switch_off = SSD_SWITCH_OFF,
};

const struct ssd_mode ssd_otp_fast_at_100 = {
	.setup = EPAPER_STEPS(PRETEND_CELSIUS(100)),
	.sequence = OTP_FAST,
};

/* The same on the 4.2" and the 4.26", whose full refreshes must not see the old RAM. */
const struct ssd_mode ssd_large_full = {
	.setup = EPAPER_STEPS(IGNORE_OLD_RAM),
	.sequence = SSD_OTP_FULL,
};

const struct ssd_mode ssd_large_partial = {
	.setup = EPAPER_STEPS(USE_BOTH_RAMS, RESTING_BORDER),
	.sequence = OTP_PARTIAL, .switch_off = SSD_SWITCH_OFF,
};

const struct ssd_mode ssd_large_fast_at_110 = {
	.setup = EPAPER_STEPS(IGNORE_OLD_RAM, PRETEND_CELSIUS(110)),
	.sequence = OTP_FAST,
};

const struct ssd_mode ssd_large_fast_at_90 = {
	.setup = EPAPER_STEPS(IGNORE_OLD_RAM, PRETEND_CELSIUS(90)),
	.sequence = OTP_FAST,
};

/* Waveshare's EPD_1in54_V2 */
const struct ssd_mode ssd_1in54_partial = {
	.setup = EPAPER_STEPS(WAVEFORM(ssd_wave_1in54_partial), END_OPTION(0x02),
			      VOLTAGES(0x17, 0x41, 0xb0, 0x32, 0x28), RESTING_BORDER),
	.sequence = HOST_MODE_2,
};

/* Waveshare's EPD_2in13_V2 */
const struct ssd_mode ssd_2in13_v2_full = {
	.setup = EPAPER_STEPS(WAVEFORM(ssd_wave_2in13_v2_full),
			      VOLTAGES(0x15, 0x41, 0xa8, 0x32, 0x55)),
	.sequence = HOST_MODE_1,
};

/* GxEPD2_213_B72, which has the same waveform and voltages, and does without mode 2. */
const struct ssd_mode ssd_2in13_v2_partial = {
	.setup = EPAPER_STEPS(WAVEFORM(ssd_wave_2in13_v2_partial),
			      VOLTAGES(0x15, 0x41, 0xa8, 0x32, 0x26)),
	.sequence = SSD_DRIVE, .switch_off = SSD_VOLTAGE_ON | SSD_SWITCH_OFF,
};

/* Waveshare's EPD_2in13_V3 */
const struct ssd_mode ssd_2in13_v3_full = {
	.setup = EPAPER_STEPS(WAVEFORM(ssd_wave_2in13_v3_full), END_OPTION(0x22),
			      VOLTAGES(0x17, 0x41, 0x00, 0x32, 0x36)),
	.sequence = HOST_MODE_1,
};

const struct ssd_mode ssd_2in13_v3_partial = {
	.setup = EPAPER_STEPS(WAVEFORM(ssd_wave_2in13_v3_partial), END_OPTION(0x22),
			      VOLTAGES(0x17, 0x41, 0x00, 0x32, 0x36), RESTING_BORDER),
	.sequence = HOST_MODE_2,
};

/* Waveshare's EPD_2in7_V2 */
const struct ssd_mode ssd_2in7_gray = {
	.setup = EPAPER_STEPS(SSD_ENABLE_BLOCKS, SSD_GATES(0x07, 0x01, 0x00), SSD_EDGE(0x00),
			      WAVEFORM(ssd_wave_2in7_gray), END_OPTION(0x22),
			      VOLTAGES(0x17, 0x41, 0x00, 0x32, 0x1c)),
	.sequence = HOST_MODE_1, .planes = &row_0_is_white, .isolated = true,
};

/* GxEPD2_290_T94_V2 and _290_BS, and WeAct's example for both sizes. None sets a voltage. */
const struct ssd_mode ssd_2in9_partial = {
	.setup = EPAPER_STEPS(WAVEFORM(ssd_wave_2in9_partial), RESTING_BORDER),
	.sequence = SSD_DRIVE | SSD_MODE_2, .switch_off = SSD_SWITCH_OFF,
};

/* Waveshare's EPD_2in9_V2 */
const struct ssd_mode ssd_2in9_fast = {
	.setup = EPAPER_STEPS(WAVEFORM(ssd_wave_2in9_fast), END_OPTION(0x22),
			      VOLTAGES(0x17, 0x41, 0xae, 0x32, 0x38)),
	.sequence = HOST_MODE_1, .isolated = true,
};

const struct ssd_mode ssd_2in9_gray = {
	.setup = EPAPER_STEPS(SSD_ENABLE_BLOCKS, SSD_EDGE(0x00),
			      WAVEFORM(ssd_wave_2in9_gray), END_OPTION(0x22),
			      VOLTAGES(0x17, 0x41, 0xae, 0x32, 0x28)),
	.sequence = HOST_MODE_1, .planes = &row_0_is_white, .isolated = true,
};

/*
 * GxEPD2_370_TC1. The waveforms and voltages are Waveshare's too. The full one is not
 * balanced in charge, and Waveshare's demo clears with the gray one. It is used all the
 * same, as GxEPD2 does, because a partial refresh may not follow a gray waveform.
 */
const struct ssd_mode ssd_3in7_full = {
	.setup = EPAPER_STEPS(SSD_EDGE(0x01), WAVEFORM(ssd_wave_3in7_full),
			      VOLTAGES(0x00, 0x41, 0xa8, 0x32, 0x44)),
	.sequence = HOST_MODE_2,
};

const struct ssd_mode ssd_3in7_partial = {
	.setup = EPAPER_STEPS(SSD_EDGE(0xc0), WAVEFORM(ssd_wave_3in7_partial),
			      VOLTAGES(0x00, 0x41, 0xa8, 0x32, 0x44)),
	.sequence = HOST_MODE_2,
};

/* Waveshare's EPD_3in7 */
const struct ssd_mode ssd_3in7_gray = {
	.setup = EPAPER_STEPS(EPAPER_COMMAND(SSD_DISPLAY_OPTIONS, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0),
			      SSD_EDGE(0x03), WAVEFORM(ssd_wave_3in7_gray),
			      VOLTAGES(0x00, 0x41, 0xa8, 0x32, 0x44)),
	.sequence = HOST_MODE_1, .planes = &row_3_is_white, .isolated = true,
};

/*
 * Waveshare's EPD_4in2_V2. This end option leaves the pixels charged. The datasheet
 * asks for a pause and gives no time, so it is the one that Waveshare's example makes
 * after each such picture.
 */
const struct ssd_mode ssd_4in2_gray = {
	.setup = EPAPER_STEPS(USE_BOTH_RAMS, SSD_EDGE(0x03),
			      EPAPER_COMMAND(SSD_BOOSTER, 0x8b, 0x9c, 0xa4, 0x0f),
			      WAVEFORM(ssd_wave_4in2_gray), END_OPTION(0x07),
			      VOLTAGES(0x17, 0x41, 0xa8, 0x32, 0x30)),
	.sequence = HOST_MODE_2, .planes = &row_3_is_white, .isolated = true, .discharge_ms = 2000,
};

/* Waveshare's EPD_4in26. Its border would be light gray, so that is GxEPD2_4G's white one. */
const struct ssd_mode ssd_4in26_gray = {
	.setup = EPAPER_STEPS(SSD_EDGE(0x00), WAVEFORM(ssd_wave_4in26_gray),
			      VOLTAGES(0x17, 0x41, 0xa8, 0x32, 0x30)),
	.sequence = HOST_MODE_1, .planes = &row_0_is_white, .isolated = true,
};

/* Waveshare's EPD_13in3k */
const struct ssd_mode ssd_13in3_partial = {
	.setup = EPAPER_STEPS(WAVEFORM(ssd_wave_13in3_partial),
			      VOLTAGES(0x17, 0x41, 0xa8, 0x32, 0x18), RESTING_BORDER),
	.sequence = HOST_MODE_2,
};

const struct ssd_mode ssd_13in3_gray = {
	.setup = EPAPER_STEPS(SSD_EDGE(0x00), WAVEFORM(ssd_wave_13in3_gray),
			      VOLTAGES(0x17, 0x41, 0xa8, 0x32, 0x30)),
	.sequence = HOST_MODE_1, .planes = &row_0_is_white, .isolated = true,
};
