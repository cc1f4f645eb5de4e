// SPDX-License-Identifier: GPL-2.0-only
/*
 * The values of each panel's registers. Wrong voltages and waveforms damage the glass,
 * so every table is one vendor's working sequence, which its comment names. In all of
 * them a set bit in the RAMs means white.
 */

#include "internal.h"

const struct uc_controller uc8151 = { .wiring.max_hz = 10000000, .short_x = true };
const struct uc_controller uc8176 = { .wiring.max_hz = 10000000 };
const struct uc_controller uc8179 = { .wiring.max_hz = 10000000, .inverse_old = true };
const struct uc_controller uc8253 = {
	.wiring.max_hz = 5800000, .short_x = true, .exchanges_rams = true,
};

/*
 * A waveform is up to seven groups, padded with zeros. A group has the levels of four
 * phases in one byte, their four lengths in frames, and a count of repeats.
 */
#define TABLE(command, ...)	EPAPER_DATA(command, ((const u8[42]) { __VA_ARGS__ }), 42)
/* The UC8151 and UC8176 take two more bytes for VCOM. */
#define LONG_VCOM_TABLE(...)	EPAPER_DATA(UC_TABLE_VCOM, ((const u8[44]) { __VA_ARGS__ }), 44)

/* The OTP has a waveform for each range of temperature, and special ones in ranges no room has. */
#define OTP_WAVEFORM(celsius) \
	EPAPER_INCLUDE(EPAPER_STEPS(EPAPER_COMMAND(UC_CASCADE, UC_USE_TEMPERATURE), \
				    EPAPER_COMMAND(UC_TEMPERATURE, celsius)))
#define OTP_FULL		EPAPER_COMMAND(UC_CASCADE, UC_USE_SENSOR)
#define OTP_FAST		OTP_WAVEFORM(0x5a)
#define OTP_GRAYS		OTP_WAVEFORM(0x5f)
#define OTP_FLASHLESS		OTP_WAVEFORM(0x6e)

/* The UC8179 panels. Each of these borders also has a refresh copy the new RAM to the old. */

#define WHITE_BORDER		EPAPER_COMMAND(UC_BORDER_AND_DATA, 0x29, 0x07)
#define BORDER_FROM_TABLE	EPAPER_COMMAND(UC_BORDER_AND_DATA, 0x39, 0x07)
#define FLOATING_BORDER		EPAPER_COMMAND(UC_BORDER_AND_DATA, 0xa9, 0x07)

#define SIZE_7IN5		EPAPER_COMMAND(UC_RESOLUTION, 0x03, 0x20, 0x01, 0xe0)
#define SIZE_5IN83		EPAPER_COMMAND(UC_RESOLUTION, 0x02, 0x88, 0x01, 0xe0)

/* GxEPD2's flashless waveform, for the GDEW075T7, the GDEY075T7 and the GDEW0583T8 alike. */
static const struct epaper_step any_batch_tables[] = {
	BORDER_FROM_TABLE,
	TABLE(UC_TABLE_VCOM, 0x00, 30, 5, 30, 5, 1),
	TABLE(UC_TABLE_STAY_WHITE, 0x00, 30, 5, 30, 5, 1),
	TABLE(UC_TABLE_TO_WHITE, 0x5a, 30, 5, 30, 5, 1),
	TABLE(UC_TABLE_TO_BLACK, 0x84, 30, 5, 30, 5, 1),
	TABLE(UC_TABLE_STAY_BLACK, 0x00, 30, 5, 30, 5, 1),
	TABLE(UC_TABLE_BORDER, 0x00, 30, 5, 30, 5, 1),
	{ }
};

/* With tables from the host, VCOM does not come from the OTP, and it differs by glass. */
#define ANY_BATCH_FLASHLESS(init, vcom)							\
	.flashless = EPAPER_STEPS(EPAPER_INCLUDE(init),					\
				  EPAPER_COMMAND(UC_PANEL_SETTING, 0x3f),		\
				  EPAPER_COMMAND(UC_VCOM, vcom),			\
				  EPAPER_INCLUDE(any_batch_tables)),			\
	.flashless_ms = 1600,								\
	.flashless_on_whole_glass = true

/* GxEPD2, for the GDEW0583T8. */
static const struct epaper_step init_5in83_old[] = {
	EPAPER_COMMAND(UC_VOLTAGES, 0x07, 0x07, 0x3f, 0x3f),
	EPAPER_COMMAND(UC_PANEL_SETTING, 0x1f),
	SIZE_5IN83,
	EPAPER_COMMAND(UC_DUAL_SPI, 0x00),
	WHITE_BORDER,
	EPAPER_COMMAND(UC_GATE_TIMING, 0x22),
	{ }
};

const struct uc_modes uc_5in83_old_modes = {
	.full = init_5in83_old,
	ANY_BATCH_FLASHLESS(init_5in83_old, 0x26),
};

/*
 * GxEPD2, for the GDEY075T7. Older glass gets it too, because its owner may be wrong about
 * the age, and without the booster's setting today's glass fades to white (bb_epaper, pull
 * request 41). Waveshare sets the booster on glass of every age.
 */
static const struct epaper_step init_7in5[] = {
	EPAPER_COMMAND(UC_PANEL_SETTING, 0x1f),
	EPAPER_COMMAND(UC_VOLTAGES, 0x07, 0x07, 0x3f, 0x3f, 0x09),
	EPAPER_COMMAND(UC_BOOSTER, 0x17, 0x17, 0x28, 0x17),
	SIZE_7IN5,
	EPAPER_COMMAND(UC_DUAL_SPI, 0x00),
	WHITE_BORDER,
	EPAPER_COMMAND(UC_GATE_TIMING, 0x22),
	EPAPER_COMMAND(UC_POWER_SAVING, 0x22),
	{ }
};

/* GxEPD2's VCOM for the GDEW075T7, and for the GDEY075T7. */
const struct uc_modes uc_7in5_old_modes = {
	.full = init_7in5,
	ANY_BATCH_FLASHLESS(init_7in5, 0x26),
};

const struct uc_modes uc_gdey075t7_modes = {
	.full = init_7in5,
	ANY_BATCH_FLASHLESS(init_7in5, 0x30),
};

/* The floating border is that of Waveshare's partial refresh. */
const struct uc_modes uc_7in5_modes = {
	.full = EPAPER_STEPS(EPAPER_INCLUDE(init_7in5), OTP_FULL),
	.fast = EPAPER_STEPS(EPAPER_INCLUDE(init_7in5), OTP_FAST),
	.flashless = EPAPER_STEPS(EPAPER_INCLUDE(init_7in5), OTP_FLASHLESS, FLOATING_BORDER),
	.flashless_ms = 440,
	.older = &uc_7in5_old_modes,
};

/* Waveshare, which leaves the voltages to the OTP. */
static const struct epaper_step init_5in83[] = {
	EPAPER_COMMAND(UC_PANEL_SETTING, 0x1f),
	SIZE_5IN83,
	{ }
};

const struct uc_modes uc_5in83_modes = {
	.full = EPAPER_STEPS(EPAPER_INCLUDE(init_5in83), WHITE_BORDER, OTP_FULL),
	.fast = EPAPER_STEPS(EPAPER_INCLUDE(init_5in83), WHITE_BORDER, OTP_FAST),
	.flashless = EPAPER_STEPS(EPAPER_INCLUDE(init_5in83), OTP_FLASHLESS, FLOATING_BORDER),
	.flashless_ms = 490,
	.older = &uc_5in83_old_modes,
};

/* Waveshare, for both sizes. */
static const struct epaper_step otp_grays[] = {
	EPAPER_COMMAND(UC_PANEL_SETTING, 0x1f),
	EPAPER_COMMAND(UC_BOOSTER, 0x27, 0x27, 0x18, 0x17),
	EPAPER_COMMAND(UC_BORDER_AND_DATA, 0x21, 0x07),
	OTP_GRAYS,
	{ }
};

#define SET_FOR_WHITE_AND(gray)	{ .bits = 1, .wire = { [EPAPER_WHITE] = 1, [gray] = 1 } }

const struct uc_grays uc_7in5_grays = {
	.mode = EPAPER_STEPS(EPAPER_INCLUDE(otp_grays), SIZE_7IN5),
	.old = SET_FOR_WHITE_AND(EPAPER_DARK_GRAY),
	.new = SET_FOR_WHITE_AND(EPAPER_LIGHT_GRAY),
};

const struct uc_grays uc_5in83_grays = {
	.mode = EPAPER_STEPS(EPAPER_INCLUDE(otp_grays), SIZE_5IN83),
	.old = SET_FOR_WHITE_AND(EPAPER_DARK_GRAY),
	.new = SET_FOR_WHITE_AND(EPAPER_LIGHT_GRAY),
};

/* The smaller panels. Their border is white with 97, and floats with 17 and D7. */

/* GxEPD2, for the GDEW042T2 and the GDEW0213I5F alike. */
static const struct epaper_step full_waveform[] = {
	EPAPER_COMMAND(UC_BORDER_AND_DATA, 0x97),
	LONG_VCOM_TABLE(0x00, 8, 0, 0, 0, 2,  0x60, 40, 40, 0, 0, 1,
			0x00, 20, 0, 0, 0, 1,  0x00, 18, 18, 0, 0, 1),
	TABLE(UC_TABLE_STAY_WHITE,
	      0x40, 8, 0, 0, 0, 2,  0x90, 40, 40, 0, 0, 1,
	      0x40, 20, 0, 0, 0, 1,  0xa0, 18, 18, 0, 0, 1),
	TABLE(UC_TABLE_TO_WHITE,
	      0x40, 8, 0, 0, 0, 2,  0x90, 40, 40, 0, 0, 1,
	      0x40, 20, 0, 0, 0, 1,  0xa0, 18, 18, 0, 0, 1),
	TABLE(UC_TABLE_TO_BLACK,
	      0x80, 8, 0, 0, 0, 2,  0x90, 40, 40, 0, 0, 1,
	      0x80, 20, 0, 0, 0, 1,  0x50, 18, 18, 0, 0, 1),
	TABLE(UC_TABLE_STAY_BLACK,
	      0x80, 8, 0, 0, 0, 2,  0x90, 40, 40, 0, 0, 1,
	      0x80, 20, 0, 0, 0, 1,  0x50, 18, 18, 0, 0, 1),
	{ }
};

#define SIZE_4IN2		EPAPER_COMMAND(UC_RESOLUTION, 0x01, 0x90, 0x01, 0x2c)

/* GxEPD2, for the GDEW042T2. */
static const struct epaper_step init_4in2[] = {
	EPAPER_COMMAND(UC_VOLTAGES, 0x03, 0x00, 0x2b, 0x2b),
	EPAPER_COMMAND(UC_BOOSTER, 0x17, 0x17, 0x17),
	EPAPER_COMMAND(UC_PANEL_SETTING, 0x3f),
	EPAPER_COMMAND(UC_FRAME_RATE, 0x3a),
	SIZE_4IN2,
	EPAPER_COMMAND(UC_VCOM, 0x12),
	{ }
};

static const struct epaper_step flashless_4in2[] = {
	EPAPER_INCLUDE(init_4in2),
	EPAPER_COMMAND(UC_BORDER_AND_DATA, 0xd7),
	LONG_VCOM_TABLE(0x00, 25, 1, 4, 25, 1,  0x00, 1, 0, 0, 0, 1),
	TABLE(UC_TABLE_STAY_WHITE, 0x18, 25, 1, 4, 25, 1,  0x00, 1, 0, 0, 0, 1),
	TABLE(UC_TABLE_TO_WHITE, 0x5a, 25, 1, 4, 25, 1,  0x00, 1, 0, 0, 0, 1),
	TABLE(UC_TABLE_TO_BLACK, 0xa5, 25, 1, 4, 25, 1,  0x00, 1, 0, 0, 0, 1),
	TABLE(UC_TABLE_STAY_BLACK, 0x24, 25, 1, 4, 25, 1,  0x00, 1, 0, 0, 0, 1),
	{ }
};

const struct uc_modes uc_4in2_modes = {
	.full = EPAPER_STEPS(EPAPER_INCLUDE(init_4in2), EPAPER_INCLUDE(full_waveform)),
	.flashless = flashless_4in2,
	.flashless_ms = 560,
	.flashless_on_whole_glass = true,
};

/* Waveshare. */
static const struct epaper_step grays_4in2[] = {
	EPAPER_COMMAND(UC_VOLTAGES, 0x03, 0x00, 0x2b, 0x2b, 0x13),
	EPAPER_COMMAND(UC_BOOSTER, 0x17, 0x17, 0x17),
	EPAPER_COMMAND(UC_PANEL_SETTING, 0x3f),
	EPAPER_COMMAND(UC_FRAME_RATE, 0x3c),
	SIZE_4IN2,
	EPAPER_COMMAND(UC_VCOM, 0x12),
	EPAPER_COMMAND(UC_BORDER_AND_DATA, 0x97),
	TABLE(UC_TABLE_VCOM,
	      0x00, 10, 0, 0, 0, 1,  0x60, 20, 20, 0, 0, 1,
	      0x00, 20, 0, 0, 0, 1,  0x00, 19, 10, 1, 0, 1),
	TABLE(UC_TABLE_STAY_WHITE,
	      0x40, 10, 0, 0, 0, 1,  0x90, 20, 20, 0, 0, 1,
	      0x10, 20, 10, 0, 0, 1,  0xa0, 19, 1, 0, 0, 1),
	TABLE(UC_TABLE_TO_WHITE,
	      0x40, 10, 0, 0, 0, 1,  0x90, 20, 20, 0, 0, 1,
	      0x00, 20, 10, 0, 0, 1,  0x99, 12, 1, 3, 4, 1),
	TABLE(UC_TABLE_TO_BLACK,
	      0x40, 10, 0, 0, 0, 1,  0x90, 20, 20, 0, 0, 1,
	      0x00, 20, 10, 0, 0, 1,  0x99, 11, 4, 4, 1, 1),
	TABLE(UC_TABLE_STAY_BLACK,
	      0x80, 10, 0, 0, 0, 1,  0x90, 20, 20, 0, 0, 1,
	      0x20, 20, 10, 0, 0, 1,  0x50, 19, 1, 0, 0, 1),
	{ }
};

const struct uc_grays uc_4in2_grays = {
	.mode = grays_4in2,
	.old = SET_FOR_WHITE_AND(EPAPER_LIGHT_GRAY),
	.new = SET_FOR_WHITE_AND(EPAPER_DARK_GRAY),
};

#define SIZE_2IN9		EPAPER_COMMAND(UC_RESOLUTION, 0x80, 0x01, 0x28)

/* GxEPD2, for the flexible GDEW029I6FD. The rigid glass of that size takes twice the frames. */
static const struct epaper_step flashless_2in9[] = {
	SIZE_2IN9,
	EPAPER_COMMAND(UC_PANEL_SETTING, 0xbf),
	EPAPER_COMMAND(UC_VCOM, 0x08),
	EPAPER_COMMAND(UC_BORDER_AND_DATA, 0x17),
	LONG_VCOM_TABLE(0x00, 16, 1, 0, 0, 1),
	TABLE(UC_TABLE_STAY_WHITE, 0x00, 16, 1, 0, 0, 1),
	TABLE(UC_TABLE_TO_WHITE, 0x80, 16, 1, 0, 0, 1),
	TABLE(UC_TABLE_TO_BLACK, 0x40, 16, 1, 0, 0, 1),
	TABLE(UC_TABLE_STAY_BLACK, 0x00, 16, 1, 0, 0, 1),
	{ }
};

const struct uc_modes uc_2in9_modes = {
	.full = EPAPER_STEPS(EPAPER_COMMAND(UC_PANEL_SETTING, 0x1f), SIZE_2IN9,
			     EPAPER_COMMAND(UC_BORDER_AND_DATA, 0x97)),
	.flashless = flashless_2in9,
	.flashless_ms = 380,
};

/* GxEPD2, for the GDEW0213I5F. */
static const struct epaper_step init_2in13[] = {
	EPAPER_COMMAND(UC_VOLTAGES, 0x03, 0x00, 0x2b, 0x2b, 0x03),
	EPAPER_COMMAND(UC_BOOSTER, 0x17, 0x17, 0x17),
	EPAPER_COMMAND(UC_PANEL_SETTING, 0xbf, 0x0d),
	EPAPER_COMMAND(UC_FRAME_RATE, 0x3a),
	EPAPER_COMMAND(UC_RESOLUTION, 0x68, 0x00, 0xd4),
	EPAPER_COMMAND(UC_VCOM, 0x08),
	{ }
};

static const struct epaper_step flashless_2in13[] = {
	EPAPER_INCLUDE(init_2in13),
	EPAPER_COMMAND(UC_BORDER_AND_DATA, 0x17),
	LONG_VCOM_TABLE(0x00, 40, 1, 0, 0, 1),
	TABLE(UC_TABLE_STAY_WHITE, 0x00, 40, 1, 0, 0, 1),
	TABLE(UC_TABLE_TO_WHITE, 0x80, 40, 1, 0, 0, 1),
	TABLE(UC_TABLE_TO_BLACK, 0x40, 40, 1, 0, 0, 1),
	TABLE(UC_TABLE_STAY_BLACK, 0x00, 40, 1, 0, 0, 1),
	{ }
};

const struct uc_modes uc_2in13_modes = {
	.full = EPAPER_STEPS(EPAPER_INCLUDE(init_2in13), EPAPER_INCLUDE(full_waveform)),
	.flashless = flashless_2in13,
	.flashless_ms = 450,
};

/* GxEPD2, for the GDEY037T03. The first command is a reset that keeps the RAMs. */
static const struct epaper_step init_3in7[] = {
	EPAPER_COMMAND(UC_PANEL_SETTING, 0x1e, 0x0d),
	EPAPER_DELAY_MS(1),
	EPAPER_COMMAND(UC_PANEL_SETTING, 0x1f, 0x0d),
	{ }
};

const struct uc_modes uc_3in7_modes = {
	.full = EPAPER_STEPS(EPAPER_INCLUDE(init_3in7), EPAPER_COMMAND(UC_BORDER_AND_DATA, 0x97)),
	.fast = EPAPER_STEPS(EPAPER_INCLUDE(init_3in7), OTP_FAST,
			     EPAPER_COMMAND(UC_BORDER_AND_DATA, 0x97)),
	.flashless = EPAPER_STEPS(EPAPER_INCLUDE(init_3in7), OTP_FLASHLESS,
				  EPAPER_COMMAND(UC_BORDER_AND_DATA, 0xd7)),
	.flashless_ms = 340,
};
