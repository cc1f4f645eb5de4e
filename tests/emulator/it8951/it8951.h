/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A strict IT8951, from ITE's datasheet V0.2.4.3 and I80 programming guide v2.7. Times
 * are the longest that GxEPD2 has measured. Pictures of 1 bit a pixel are not modeled.
 */
#ifndef EMU_IT8951_H
#define EMU_IT8951_H

#include "../bus/bus.h"

#define IT_BRIEFLY_US	20
#define IT_UNLOADED	0xff

/* Those up to KNOB_E1003 tell boards apart, and a profile of the same name sets one. */
enum it_knob {
	KNOB_POLLED = EMU_BUS_KNOBS,	/* HRDY is high during a refresh */
	KNOB_STRICT,		/* areas in steps of 32, and a wait after every preamble */
	KNOB_MIRRORED,
	KNOB_E1003,		/* another selector for VCOM; no grays until a temperature is set */
	KNOB_PANEL_VCOM,	/* on the cable, in millivolts; 0 if any will do */
	KNOB_CLAIMED_WIDTH,	/* in the device info */
	KNOB_DOUBLED,		/* so many replies have their first word twice */
	KNOB_WIRE_HZ,		/* above this clock, words are garbled in both directions */
	KNOB_CS_DROPS,		/* the host ends a frame with each message */
	KNOB_CS_RISES,		/* the host ends a frame with each word */
	KNOB_NEVER_WAKES,	/* from sleep, as opposed to standby */
	KNOB_WRITE_ONLY,	/* register 0004 reads as 0 */
	KNOB_BLIND_BITMAP,	/* so does register 1250 */
	KNOB_RESET_AT,		/* the n-th command meets a dip in the supply */
	KNOB_CRASH_AT,		/* from the n-th command until a reset, all replies are FFFF */
};

enum it_counter {
	COUNT_INITS = EMU_BUS_COUNTERS,
	COUNT_LOADED_PIXELS,
	COUNT_FLASHED_PIXELS,
	COUNT_VCOM_WRITES,
	NOW_VCOM,
	LAST_PIXEL_HZ,
};

struct it_board {
	const char *name;
	u16 width;
	u16 height;
	u32 address;
	char waveforms[16];	/* begins with the number of modes */
	u16 vcom;
	bool polled;
	bool strict;
	bool mirrored;
};

enum it_state { IT_OFF, IT_UNRESET, IT_IN_RESET, IT_RUNNING, IT_STANDBY, IT_ASLEEP };

struct it_area {
	unsigned int x, y, width, height;
};

struct it_command;

struct it_chip {
	const struct it_board *board;
	enum it_state state;
	ktime_t since;		/* RESET last moved */
	ktime_t ready_at;	/* HRDY rises */
	ktime_t now;		/* the end of the word that is being taken */
	ktime_t asked_at;	/* the end of the last command or argument */
	bool crashed;
	bool dipped;		/* it has reset itself, so the host cannot know that HRDY floats */
	bool misled;		/* a fault has put it out of step, which is not the host's doing */

	struct {
		unsigned int words;
		u16 preamble;
		bool lost;
	} frame;

	const struct it_command *command;	/* that still lacks arguments */
	u16 arguments[7];
	unsigned int argument_count;
	u16 reply[21];
	unsigned int reply_words;

	u16 packed_write, drive, update_setting, bitmap_grays;
	u16 address_low, address_high;
	bool temperature_forced;
	s16 celsius;

	struct {
		bool open;
		bool ignored;
		struct it_area area;
		unsigned int bits;
		bool big_endian;
		unsigned int x, y;	/* of the next pixel, inside the area */
	} load;

	bool knows_glass;
	u8 *buffer;		/* a byte a pixel, laid out as the glass is */
};

/* A breach of the protocol, unless the chip has been misled. */
#define it_refuse(chip, ...) ({					\
	struct emu_chip *chip_ = (chip);			\
								\
	if (!((struct it_chip *)chip_->model)->misled)		\
		emu_breach(chip_, __VA_ARGS__);			\
})

static inline bool it_refreshing(const struct emu_chip *chip)
{
	const struct it_chip *it = chip->model;

	return chip->count[NOW_REFRESHING] && it->now < chip->refresh_until;
}

/* boards.c */
const struct it_board *it_find_board(const char *name);

/* wires.c */
void it_boot(struct emu_chip *chip, ktime_t now);
void it_hold_until(struct emu_chip *chip, ktime_t until);
void it_work(struct emu_chip *chip, unsigned int us);

/* commands.c */
void it_take_command(struct emu_chip *chip, u16 code);
void it_take_argument(struct emu_chip *chip, u16 word);

/* picture.c */
void it_begin_load(struct emu_chip *chip, u16 format, struct it_area area);
void it_take_pixels(struct emu_chip *chip, u16 word);
void it_end_load(struct emu_chip *chip);
void it_display(struct emu_chip *chip, struct it_area area, unsigned int mode);

#endif
