/* SPDX-License-Identifier: GPL-2.0-only */
/* Black-and-white panels with an UltraChip UC81xx controller. */
#ifndef EMU_UC_H
#define EMU_UC_H

#include "../bus/bus.h"

#define UC_MAX_DATA	44
#define UC_RAM_BYTES	(100 * 480)

enum uc_knob {
	KNOB_BATCH = EMU_BUS_KNOBS,	/* an enum uc_batch in place of the panel's own */
	KNOB_AFTER_REFRESH,		/* an enum uc_aftermath in place of the controller's own */
	KNOB_PULSE_KEEPS_RAM,		/* if the controller is awake */
	KNOB_SUPPLY_DIPS,		/* before the n-th transfer, which loses all state */
	KNOB_DRY_REFRESH,		/* without high voltage, a refresh still asserts BUSY */
	KNOB_BUSY_FLICKERS,		/* once, `busy_stuck` may come and go between transfers */
};

enum uc_controller {
	UC8151,
	UC8176,
	UC8179,
	UC8253,
	UC_CONTROLLERS,
};

/* Which waveforms the OTP has beside the full one. */
enum uc_batch {
	BATCH_OLD = 1,	/* none */
	BATCH_LATE,	/* fast and flashless */
	BATCH_LATEST,	/* four grays too */
};

/* What becomes of the RAMs after a refresh. */
enum uc_aftermath {
	RAMS_STAY = 1,
	RAMS_COPIED,
	RAMS_SWAPPED,
	RAMS_EXCHANGED,	/* it is commands 10 and 13 that trade places */
};

struct uc_panel {
	const char *name;
	enum uc_controller controller;
	u16 width, height;
	enum uc_batch batch;
	u16 full_ms, fast_ms, flashless_ms;	/* of the OTP's waveforms */
	u16 on_ms, off_ms;			/* of the high voltage */
	u8 vcoms[8];				/* those that a vendor uses; FF ends them */
};

enum uc_state {
	UC_OFF,
	UC_UNRESET,
	UC_IN_RESET,
	UC_AWAKE,
	UC_ASLEEP,
};

/* In bytes and rows, with the ends excluded. */
struct uc_window {
	unsigned int x1, x2, y1, y2;
};

struct uc_ram {
	u8 bits[UC_RAM_BYTES];
	u8 defined[UC_RAM_BYTES];
};

struct uc {
	const struct uc_panel *panel;
	enum uc_batch batch;
	enum uc_state state;
	ktime_t since;		/* the state began */
	ktime_t ready_at;
	ktime_t last_byte;
	bool host_in_doubt;	/* a fault keeps it from knowing whether a refresh runs */
	bool needs_full;	/* the glass is not plain black and white from a finished refresh */

	int command;		/* the one that data goes to, or one of the two below */
	unsigned int received;
	u8 registers[256][UC_MAX_DATA];
	bool written[256];
	bool partial;
	struct uc_window window;

	bool exchanged;
	struct uc_ram *old, *new;
	struct uc_ram ram[2];
};

#define UC_NO_COMMAND		-1
#define UC_UNKNOWN_COMMAND	-2

/* A pixel's darkness, from 0 for white to 3 for black, is also its two bits in the glass. */
#define UC_SHADES		4

/* What a refresh does. */
struct uc_waveform {
	/* By whether the old RAM says white, whether the new one does, and the shade before. */
	u8 shade[2][2][UC_SHADES];
	unsigned int ms;
	bool flashes;
	bool gray;
	bool fast;
};

/* panels.c */
const struct uc_panel *uc_find_panel(const char *name);
bool uc_data_bytes(enum uc_controller controller, u8 command, unsigned int *least,
		   unsigned int *most);
bool uc_is_vendor_voltage(const struct uc_panel *panel, u8 command, const u8 *data);

/* commands.c */
void uc_forget_registers(struct emu_chip *chip);
void uc_forget_rams(struct uc *uc);
void uc_be_busy(struct emu_chip *chip, ktime_t now, ktime_t until);
struct uc_window uc_active_window(const struct emu_chip *chip);
void uc_command(struct emu_chip *chip, u8 command, ktime_t now);
void uc_data(struct emu_chip *chip, const u8 *data, unsigned int length);

/* waveform.c */
void uc_find_waveform(struct emu_chip *chip, bool ignores_old, struct uc_waveform *waveform);

/* refresh.c */
void uc_refresh(struct emu_chip *chip, ktime_t now);

#endif
