/* SPDX-License-Identifier: GPL-2.0-only */
/* Color panels whose controllers take UC-style commands. */
#ifndef EMU_COLOR_H
#define EMU_COLOR_H

#include "../bus/bus.h"

#define COLOR_MAX_DATA	10
#define COLOR_SETS	2
#define NO_COMMAND	(-1)

/* Below 10 degrees of `celsius`, a refresh takes the longest time that anybody has reported. */
enum {
	/* BUSY is released after 02 although this panel's rests asserted, and the reverse. */
	KNOB_OFF_RELEASES_BUSY = EMU_BUS_KNOBS,
	KNOB_OFF_KEEPS_BUSY,
};

enum {
	/* Refreshes that began less than 180 s after the one before had ended */
	COUNT_HASTY_REFRESHES = EMU_BUS_COUNTERS,
	NOW_LATCHED,
	/* The &enum emu_ink that the last refresh drove the rim to, on a panel with `borders` */
	LAST_BORDER,
};

enum color_film {
	FILM_RED,
	FILM_YELLOW,
	FILM_SPECTRA,
	FILM_ACEP,
};

/* Commands are spelled as in a trace, in lower case, and each ends with a semicolon. */
struct color_panel {
	const char *name;
	enum color_film film;
	u16 width, height;
	u16 row_bytes;			/* of one plane in one controller */
	u16 refresh_ms, slowest_ms;
	u8 most_mhz;
	u16 after_reset_ms;		/* the shortest that any library leaves */
	u16 before_refresh_ms;		/* the vendor's, from the end of 04 */
	u8 after_command_ms;		/* the shortest that any library leaves */
	bool inky;			/* its vendor never sends it to sleep */
	bool busy_rests;		/* after 02 */
	const char *sets[COLOR_SETS];	/* the registers at a refresh, by vendor */
	const char *slave_set;		/* those of a second controller */
	const char *borders;		/* what its vendor may send in place of a set's 50 */
	const char *also;		/* whatever else it takes */
};

enum color_state {
	COLOR_OFF,
	COLOR_UNRESET,
	COLOR_IN_RESET,
	COLOR_AWAKE,
	COLOR_ASLEEP,
};

struct color_register {
	u8 length;		/* 0 until it is written */
	u8 data[COLOR_MAX_DATA];
};

/* A RAM is one of two planes, or the only one in one of two controllers. */
struct color_ram {
	u8 *bytes;
	size_t filled;
};

struct color {
	const struct color_panel *panel;
	enum color_state state;
	ktime_t since;		/* the state began */
	ktime_t ready_at;
	ktime_t charged_at;
	ktime_t last_byte;
	bool excused;		/* a fault keeps the host from switching the high voltage off */
	bool spoken_to;		/* since the reset */
	bool refreshed;		/* since the high voltage came on */

	int command;		/* the one that data goes to */
	bool deaf;		/* to this command's data */
	unsigned int targets;	/* a bit for each controller that got it */
	unsigned int wanted;
	unsigned int received;
	u8 data[COLOR_MAX_DATA];

	struct color_register registers[2][256];
	size_t ram_bytes;
	struct color_ram ram[2];
};

/* panels.c */
const struct color_panel *color_find_panel(const char *name);
int color_data_bytes(const struct color_panel *panel, u8 command);
bool color_takes(const struct color_panel *panel, u8 command, const u8 *data, size_t length);
bool color_is_setting(const struct color_panel *panel, u8 command);
bool color_holds_set(const struct color_panel *panel, const struct color_register *registers,
		     const char *set);

/* commands.c */
void color_command(struct emu_chip *chip, u8 command, ktime_t now);
void color_data(struct emu_chip *chip, const u8 *data, size_t length, ktime_t now);
void color_end_command(struct emu_chip *chip);

/* paint.c */
void color_paint(struct emu_chip *chip);
u8 color_border(const struct color *color);

/* wires.c */
void color_enter(struct emu_chip *chip, enum color_state state, ktime_t now);

#endif
