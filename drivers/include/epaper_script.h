/* SPDX-License-Identifier: GPL-2.0-only */
/* What goes on a D/C link, as data. Pure files include this alone, the others epaper.h. */
#ifndef EPAPER_SCRIPT_H
#define EPAPER_SCRIPT_H

#include "epaper_frame.h"

/* The controllers of a panel that has two, in the order of select-gpios. */
#define EPAPER_SELECTS		2
#define EPAPER_MASTER		BIT(0)
#define EPAPER_SLAVE		BIT(1)
#define EPAPER_BOTH		(EPAPER_MASTER | EPAPER_SLAVE)

/**
 * enum epaper_action - what a step does. The macros below explain the first ones.
 * @EPAPER_DO_END: the table ends
 * @EPAPER_DO_COMMAND: see EPAPER_COMMAND()
 * @EPAPER_DO_REFRESH: see EPAPER_REFRESH()
 * @EPAPER_DO_DELAY: for &epaper_step.value microseconds
 * @EPAPER_DO_EXPECT_BUSY: see EPAPER_EXPECT_BUSY()
 * @EPAPER_DO_WAIT: see EPAPER_WAIT()
 * @EPAPER_DO_RESET: see EPAPER_RESET()
 * @EPAPER_DO_PULSE: of RESET, for &epaper_step.value microseconds
 * @EPAPER_DO_SELECT: see EPAPER_SELECT()
 * @EPAPER_DO_STEPS: see EPAPER_INCLUDE()
 * @EPAPER_DO_BEGIN_REFRESH: a command that starts a refresh, whose end the next wait is
 *                           for. From here on, only a &struct epaper_script may have them.
 * @EPAPER_DO_WAIT_AT_MOST: wait for BUSY, and go on after &epaper_step.value milliseconds
 * @EPAPER_DO_WAIT_ASSERTED: the same, until BUSY is asserted
 * @EPAPER_DO_WAIT_SHOWN: a wait once the picture is on the glass. If it runs out, the
 *                        table ends there, and a reset makes the controller safe.
 * @EPAPER_DO_MORE: further data of the last command
 * @EPAPER_DO_FILL: the same, &epaper_step.value times the byte &epaper_step.command
 * @EPAPER_DO_PIXELS: the same, from a frame
 * @EPAPER_DO_COUNT: the same, one byte of &epaper_step.count, from bit &epaper_step.command on
 * @EPAPER_DO_BORDER: the same, the byte of &epaper_step.data that the border's ink indexes
 * @EPAPER_DO_LOOP: repeat the steps up to the next @EPAPER_DO_END, and go on after that
 */
enum epaper_action {
	EPAPER_DO_END,
	EPAPER_DO_COMMAND,
	EPAPER_DO_REFRESH,
	EPAPER_DO_DELAY,
	EPAPER_DO_EXPECT_BUSY,
	EPAPER_DO_WAIT,
	EPAPER_DO_RESET,
	EPAPER_DO_PULSE,
	EPAPER_DO_SELECT,
	EPAPER_DO_STEPS,
	EPAPER_DO_BEGIN_REFRESH,
	EPAPER_DO_WAIT_AT_MOST,
	EPAPER_DO_WAIT_ASSERTED,
	EPAPER_DO_WAIT_SHOWN,
	EPAPER_DO_MORE,
	EPAPER_DO_FILL,
	EPAPER_DO_PIXELS,
	EPAPER_DO_COUNT,
	EPAPER_DO_BORDER,
	EPAPER_DO_LOOP,
};

/**
 * struct epaper_step - one line of a table of commands; written with the macros below
 * @action: an &enum epaper_action
 * @command: the byte that is sent with D/C low
 * @value: the length of @data, a time, a line's level or a set of controllers
 * @data: what follows @command
 * @after: what a wait is for, as in epaper_port_wait()
 * @steps: another table
 * @scan: which pixels to send
 * @count: the values of a loop's counter, or in its first a number to send
 */
struct epaper_step {
	u8 action;
	u8 command;
	u32 value;
	union {
		const u8 *data;
		const char *after;
		const struct epaper_step *steps;
		const struct epaper_scan *scan;
		struct epaper_span count;
	};
};

#define EPAPER_BYTES(...) \
	.value = sizeof((u8[]) { __VA_ARGS__ }), .data = (const u8[]) { __VA_ARGS__ }

/* A command with the data that follows it, if any, or with data that lies elsewhere. */
#define EPAPER_COMMAND(byte, ...)	{ EPAPER_DO_COMMAND, byte, EPAPER_BYTES(__VA_ARGS__) }
#define EPAPER_DATA(byte, from, length)	{ EPAPER_DO_COMMAND, byte, .value = length, .data = from }
/* The command that starts a refresh, and the wait for that to end. */
#define EPAPER_REFRESH(byte, ...)	{ EPAPER_DO_REFRESH, byte, EPAPER_BYTES(__VA_ARGS__) }
#define EPAPER_DELAY_MS(ms)		{ EPAPER_DO_DELAY, .value = (ms) * USEC_PER_MSEC }
/* Until BUSY has been seen asserted since power-on. With a broken line this is a delay. */
#define EPAPER_EXPECT_BUSY(ms)		{ EPAPER_DO_EXPECT_BUSY, .value = ms }
/* Until BUSY is released. A delay must come first if BUSY needs time to assert. */
#define EPAPER_WAIT(timeout_ms, what)	{ EPAPER_DO_WAIT, .value = timeout_ms, .after = what }
#define EPAPER_RESET(asserted)		{ EPAPER_DO_RESET, .value = asserted }
/* RESET for so long and no longer, since some of Waveshare's boards would cut the supply. */
#define EPAPER_PULSE_MS(ms)		{ EPAPER_DO_PULSE, .value = (ms) * USEC_PER_MSEC }
#define EPAPER_SHORT_RESET		EPAPER_PULSE_MS(2)
/* Which of two controllers get the commands from here on, in later tables too. */
#define EPAPER_SELECT(controllers)	{ EPAPER_DO_SELECT, .value = controllers }
#define EPAPER_INCLUDE(table)		{ EPAPER_DO_STEPS, .steps = table }
/* One more byte for the last command, out of a list by &enum epaper_code. */
#define EPAPER_BORDER(...) \
	{ EPAPER_DO_BORDER, .data = (const u8[EPAPER_MAX_INKS]) { __VA_ARGS__ } }
/* A table. One that is declared as an array ends with an empty step. */
#define EPAPER_STEPS(...)		((const struct epaper_step[]) { __VA_ARGS__, { } })

/**
 * struct epaper_dc_wiring - what a kind of controller asks of its D/C link
 * @max_hz: its fastest clock
 * @hold_cs: chip select stays asserted from a command to the end of its data
 * @idle_in_reset: RESET is asserted whenever the controller is off
 * @two_controllers: select-gpios take the place of chip select, and stay asserted
 *                   from a command to the end of its data
 * @dc_stays_low: the first byte after a select is the command, and D/C is not used
 * @command_gap_ms: the pause after every command
 */
struct epaper_dc_wiring {
	u32 max_hz;
	bool hold_cs;
	bool idle_in_reset;
	bool two_controllers;
	bool dc_stays_low;
	u8 command_gap_ms;
};

/**
 * struct epaper_geometry - a panel's glass, unrotated
 * @width: in pixels
 * @height: in pixels
 * @width_mm: of the active area
 * @height_mm: of the active area
 */
struct epaper_geometry {
	u16 width;
	u16 height;
	u16 width_mm;
	u16 height_mm;
};

/**
 * struct epaper_script - all that the player needs for a panel that takes whole frames
 * @name: for sysfs
 * @geometry: the glass
 * @inks: a bit for the &enum epaper_code of each
 * @borders: likewise, those that each %EPAPER_DO_BORDER has a byte for; 0 with no such step
 * @wiring: the link
 * @busy_high: BUSY is high when asserted, as on an SSD controller and not on a UC81xx
 * @keeps_voltage: the high voltage may be on from the end of a refresh until @sleep
 * @lead_ms: how long the supply must have been on before the first reset
 * @quality: from a controller in any state to the end of a full refresh. All that
 *           precedes its first command also serves to reset one that has failed.
 * @base: the same as @quality, if flashless refreshes cannot follow that
 * @enter_flashless: between a full refresh and the first flashless one
 * @flashless: one flashless refresh
 * @sleep: before the controller is left alone
 * @sleep_after_reset: the same, for one that has failed and been reset
 *
 * Any table but @quality may be NULL.
 */
struct epaper_script {
	const char *name;
	struct epaper_geometry geometry;
	unsigned int inks;
	unsigned int borders;
	struct epaper_dc_wiring wiring;
	bool busy_high;
	bool keeps_voltage;
	unsigned int lead_ms;
	const struct epaper_step *quality;
	const struct epaper_step *base;
	const struct epaper_step *enter_flashless;
	const struct epaper_step *flashless;
	const struct epaper_step *sleep;
	const struct epaper_step *sleep_after_reset;
};

/*
 * Whether @command programs a controller's one-time memory, by the datasheets. The
 * second of two cascaded SSD controllers takes the same commands with the top bit set.
 */
static inline bool epaper_burns_otp(bool busy_high, u8 command)
{
	if (!busy_high)
		return command == 0xa0 || command == 0xa1;

	switch (command & 0x7f) {
	case 0x08:
	case 0x16:
	case 0x17:
	case 0x2a:
	case 0x30:
	case 0x36:
	case 0x39:
		return true;
	default:
		return false;
	}
}

#endif
