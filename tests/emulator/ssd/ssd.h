/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EMU_SSD_H
#define EMU_SSD_H

#include "../bus/bus.h"

#define SSD_MAX_DATA	5
#define SSD_RAM_BYTES	(120 * 680)

enum ssd_knob {
	/* The RAMs swap after a partial refresh. */
	KNOB_SWAP_RAMS = EMU_BUS_KNOBS,
	KNOB_NO_PARTIAL_WAVEFORM,	/* a partial refresh is a breach */
	KNOB_PULSE_KEEPS_STATE,		/* a controller that is awake forgets nothing in a reset */
};

enum ssd_controller {
	ITC,
	SSD1677,
	SSD1680,
	SSD1681,
	SSD1683,
};

/* A register as a panel needs it at a refresh. */
struct ssd_setting {
	u8 command;
	u8 data[SSD_MAX_DATA];
};

struct ssd_panel {
	const char *name;
	enum ssd_controller controller;
	u16 width, height;
	u16 ram_width, ram_height;	/* bytes, rows */
	bool reversed;
	u16 full_ms, partial_ms;
	u16 after_reset_ms;
	u8 border;
	bool bypasses_old;		/* 21 = 40 00 before a full refresh */
	struct ssd_setting needs[6];
};

enum ssd_state {
	SSD_OFF,
	SSD_UNRESET,
	SSD_IN_RESET,
	SSD_AWAKE,
	SSD_ASLEEP,
};

struct ssd {
	const struct ssd_panel *panel;
	enum ssd_state state;
	ktime_t since;		/* the state began */
	ktime_t ready_at;

	int command;		/* the one that data goes to, or -1 */
	unsigned int received;
	u8 registers[256][SSD_MAX_DATA];
	bool told_temperature;
	bool keeps_state;	/* through the present reset */
	int x, y;
	u8 *new, *old;
	u8 ram[2][SSD_RAM_BYTES];
};

const struct ssd_panel *ssd_find_panel(const char *name);
int ssd_data_bytes(enum ssd_controller controller, u8 command);
bool ssd_drives_the_glass(u8 command);

/* commands.c */
void ssd_forget(struct ssd *ssd);
void ssd_end_command(struct emu_chip *chip);
void ssd_command(struct emu_chip *chip, u8 command, ktime_t now);
void ssd_data(struct emu_chip *chip, u8 byte);

#endif
