/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EMU_TCS_H
#define EMU_TCS_H

#include "../bus/bus.h"

#define TCS_HEADER	16
#define TCS_MAX_WIDTH	1600
#define TCS_MAX_SLOTS	16
#define TCS_MAX_ROIS	256
#define TCS_COLUMNS	11

#define SLOT_AUTOMATIC	0x00
#define SLOT_SHOWN	0xff

#define SW_OK		0x9000
#define SW_LENGTH	0x6700
#define SW_SLOT		0x6981
#define SW_P1P2		0x6a00
#define SW_OVERRUN	0x6a84
#define SW_LE		0x6c00
#define SW_INSTRUCTION	0x6d00
#define SW_RESET	0x6f00

enum tcs_knob {
	/* The host ends a frame after one byte. */
	KNOB_CS_RISES = EMU_BUS_KNOBS,
	KNOB_WIRE_HZ,		/* above this clock every command is garbled */
	KNOB_DATA_HZ,		/* above this clock the data of an upload is */
	KNOB_GARBLE_AT,		/* the n-th command is garbled */
	KNOB_SLOW_BUSY,		/* T_A and T_NS are half as long again as in the guides */
	KNOB_SLOTS,		/* up to twice the usual number and one more, and at most 16 */
	KNOB_SLOT_ORDER,	/* how a recall renumbers the slots */
	KNOB_EARLIER_SLOTS,	/* how a recall fails */
	KNOB_STATUS,		/* answer this status, */
	KNOB_STATUS_INS,	/* to this INS or to any, */
	KNOB_STATUS_TIMES,	/* so often */
	KNOB_RESET_AT,		/* reset at the n-th packet of an upload */
	KNOB_FLIP_AT,		/* flip a bit of the n-th packet */
	KNOB_WORN,		/* some bits of the flash no longer erase */
	KNOB_ODD_CHECKSUM,	/* another algorithm, no such command, or another layout */
	KNOB_NO_MISO_STATUS,	/* no status comes during the next command */
	KNOB_NEEDS_READOUTS,	/* a missing readout freezes the module */
	KNOB_REFUSE_ROI,	/* ROI commands fail */
	KNOB_ROI_RESETS,	/* SetROI resets the module */
	KNOB_MISPLACE_ROI,	/* an ROI's data lands this many bytes off */
	KNOB_STORE_TYPE_0,	/* these three are the other readings of what a slot stores */
	KNOB_RESPELL_HEADER,
	KNOB_COPY_HEADER,
	KNOB_FORGET_UPLOAD,	/* an upload does not outlast power-off */
	KNOB_SHORT_SLOT,	/* a slot has one row less */
	KNOB_VERSION,		/* the firmware's, such as 12 for v1.2 */
	KNOB_IMPOSTOR,		/* the module gives another name */
};

enum tcs_counter {
	COUNT_READOUTS = EMU_BUS_COUNTERS,
	COUNT_COPIES,
	COUNT_FILLS,
	LAST_UPLOAD_NS,
};

/* The values of `odd_checksum` */
enum { SUM_AS_GUIDES, SUM_OTHER_SEED, SUM_REFUSED, SUM_OTHER_LAYOUT, SUM_OTHER_GRAYS };

/* The values of `slot_order` and of `earlier_slots`; slots.c explains them. */
enum { ORDER_BY_USE, ORDER_BY_REFRESH, ORDER_BY_ADDRESS };
enum { EARLIER_WORK, EARLIER_UNKNOWN, EARLIER_NOT_SHOWN, EARLIER_IGNORED };

struct tcs_module {
	const char *name;
	const char *label;
	char line;		/* '1' for Gen1, 'P' or 'E' */
	u8 version;
	u8 code;
	u16 width, height;
	u8 types;		/* a bit for each pixel data format that it takes */
	u8 stored_type;
	u8 slots;
	u32 slowest_hz, fastest_hz;
	u32 t_s, t_e, t_a, t_busy, t_ns;	/* nanoseconds */
	u32 startup_us, init_us;
	u32 packet_us;
	bool erratum;
	/* Hundredths of a second from 0 to 50 degrees, for 24, 82, 85 and 86 */
	const u16 *refresh[4];
};

/* Pixels are kept in Type 0 order. Flash treats each bit alone, so that changes nothing. */
struct tcs_slot {
	u8 header[TCS_HEADER];
	u8 *pixels;
};

struct tcs_roi {
	u16 x1, x2, y1, y2;
};

struct tcs {
	const struct tcs_module *module;

	u8 frame[256];
	unsigned int clocked;
	bool deaf;		/* to this frame */
	bool garbled;		/* this frame */
	bool troubled;		/* a fault has given the host a reason to try a slower clock */
	u8 reply[64];
	bool after_readout;
	ktime_t ready_at;
	bool excused;		/* a fault has made the host's next commands look wrong */

	struct tcs_slot slots[TCS_MAX_SLOTS];
	unsigned int shown, automatic;
	u8 recent[TCS_MAX_SLOTS];	/* the slots -1, -2 and so on */
	bool touched;		/* the automatic slot, since the last refresh */
	bool forgotten;
	bool erased;
	size_t pointer;
	struct tcs_roi rois[TCS_MAX_ROIS];
	unsigned int roi_count;
	bool in_roi;
	u16 order[8][TCS_MAX_WIDTH];	/* for each type, the pixel in each bit of a line */

	ktime_t busy_ns;	/* what the present command takes */
	bool new_upload;
};

/* One of the module's times around BUSY, which `slow_busy` makes half as long again. */
static inline u32 tcs_busy_time(const struct emu_chip *chip, u32 ns)
{
	return chip->knob[KNOB_SLOW_BUSY] ? ns + ns / 2 : ns;
}

const struct tcs_module *tcs_find_module(const char *name);
unsigned int tcs_sensor_count(int celsius);

/* commands.c */
void tcs_execute(struct emu_chip *chip, ktime_t now);
void tcs_boot(struct emu_chip *chip, ktime_t now);
void tcs_freeze(struct emu_chip *chip, ktime_t now);

/* slots.c */
unsigned int tcs_most_slots(const struct tcs_module *module);
void tcs_slots_renew(struct tcs *tcs);
struct tcs_slot *tcs_find_slot(struct emu_chip *chip, u8 number);
void tcs_slot_shown(struct emu_chip *chip, const struct tcs_slot *slot);

/* flash.c; those that return a value return a status */
int tcs_flash_create(struct tcs *tcs);
void tcs_flash_renew(struct emu_chip *chip);
void tcs_rewind(struct tcs *tcs);
u16 tcs_erase(struct emu_chip *chip);
u16 tcs_set_roi(struct emu_chip *chip, const u8 *data);
u16 tcs_write(struct emu_chip *chip, const u8 *data, unsigned int length);
u16 tcs_fill(struct emu_chip *chip, const u8 *pattern, unsigned int length);
u16 tcs_copy(struct emu_chip *chip, const struct tcs_slot *source);
u16 tcs_checksum(struct emu_chip *chip, const struct tcs_slot *slot);
void tcs_paint(struct emu_chip *chip, const struct tcs_slot *slot, bool changes_only);

#endif
