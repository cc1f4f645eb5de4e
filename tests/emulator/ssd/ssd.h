/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EMU_SSD_H
#define EMU_SSD_H

#include "../bus/bus.h"

#define SSD_MAX_DATA		10
#define SSD_MAX_TABLE		227
#define SSD_RAM_BYTES		(120 * 680)
#define SSD_SHADES		4	/* from 0 for white to 3 for black */
#define SSD_ROWS		4	/* 2 * a pixel's bit in RAM 26 + its bit in RAM 24 */

enum ssd_knob {
	/* The OTP has the RAMs swap after a refresh in mode 2. */
	KNOB_SWAP_RAMS = EMU_BUS_KNOBS,
	KNOB_NO_PARTIAL_WAVEFORM,	/* the OTP has none for mode 2 */
	KNOB_PULSE_KEEPS_STATE,		/* a controller that is awake forgets nothing in a reset */
};

enum ssd_controller {
	ITC,
	SSD1675,
	SSD1677,
	SSD1680,
	SSD1681,
	SSD1683,
};

/* A register as it must be at a refresh. A list of them ends with command 0. */
struct ssd_setting {
	u8 command;
	u8 data[SSD_MAX_DATA];
};

/* A table that a vendor sends to register 32. Its settings go before the panel's. */
struct ssd_table {
	u32 crc;
	bool gray;
	struct ssd_setting needs[7];
};

struct ssd_panel {
	const char *name;
	enum ssd_controller controller;
	u16 width, height;
	bool reversed;			/* the gates are wired bottom to top */
	bool red;
	bool narrow;			/* it needs 21 = xx 80 */
	bool bypasses_old;		/* 21 = 40 xx before a full refresh from the OTP */
	u8 border;
	/* The OTP's waveforms; 0 for none. The first two times include switching. */
	u16 full_ms, fast_ms, partial_ms;
	u8 fast_celsius;		/* the false temperature that selects the fast one */
	u16 switch_off_ms;		/* if not the usual time */
	u8 swing_frames;		/* from black to white at 15 V, if not the usual number */
	struct ssd_setting needs[6];
	const struct ssd_table *tables[4];
};

/* What a waveform does. */
struct ssd_effect {
	u8 shade[SSD_ROWS][SSD_SHADES];	/* for a pixel's row and its shade before */
	unsigned int ms;
	bool flashes;
	const struct ssd_table *table;	/* NULL if it is the OTP's, or no vendor's */
};

enum ssd_state {
	SSD_OFF,
	SSD_UNRESET,
	SSD_IN_RESET,
	SSD_AWAKE,
	SSD_ASLEEP,
};

enum ssd_waveform {
	SSD_NO_WAVEFORM,
	SSD_HOST_TABLE,
	SSD_OTP_FULL,
	SSD_OTP_FAST,
	SSD_OTP_PARTIAL,
};

struct ssd {
	const struct ssd_panel *panel;
	unsigned int ram_width, ram_height;	/* bytes, rows */
	bool other_family;	/* a UC81xx stands in its place */
	enum ssd_state state;
	ktime_t since;		/* the state began */
	ktime_t ready_at;
	ktime_t soft_reset_at;
	bool keeps_state;	/* through the present reset */

	int command;		/* the one that data goes to, or -1 */
	int received, wanted;	/* bytes of it */
	u8 registers[256][SSD_MAX_DATA];
	u8 table[SSD_MAX_TABLE];
	enum ssd_waveform waveform;
	bool knows_temperature;
	bool clock_on;
	ktime_t charged_at;	/* when the high voltage came on */
	bool troubled;		/* a fault has struck since then */
	bool left_charged;	/* by the last refresh */
	bool takes_partial;	/* the glass has a whole picture in black and white */

	int x, y;
	bool ram_written;
	u8 *new, *old;
	u8 ram[2][SSD_RAM_BYTES];
};

/* panels.c */
const struct ssd_panel *ssd_find_panel(const char *name);

/* registers.c */
int ssd_data_bytes(enum ssd_controller controller, u8 command);
bool ssd_drives_the_glass(u8 command);
void ssd_default_voltages(struct ssd *ssd);
void ssd_forget(struct ssd *ssd);
void ssd_check_settings(struct emu_chip *chip, const struct ssd_effect *effect, bool floats_border);

/* commands.c */
void ssd_become_busy(struct emu_chip *chip, ktime_t now, ktime_t until);
void ssd_end_command(struct emu_chip *chip);
void ssd_command(struct emu_chip *chip, u8 command, ktime_t now);
void ssd_data(struct emu_chip *chip, u8 byte);

/* sequence.c */
void ssd_activate(struct emu_chip *chip, ktime_t now);

/* film.c */
void ssd_table_effect(struct emu_chip *chip, struct ssd_effect *effect, bool mode_2);

/* paint.c */
bool ssd_old_ram_is_glass(struct emu_chip *chip);
void ssd_paint(struct emu_chip *chip, const struct ssd_effect *effect);

#endif
