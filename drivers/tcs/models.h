/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The modules. Sections are those of MpicoSys's developer's guides: F is the one
 * for Gen1 (rev. F), B and PE those for Gen2-P (rev. B and E), E that for Gen2-E
 * (rev. E).
 */
#ifndef TCS_MODELS_H
#define TCS_MODELS_H

#include <linux/types.h>

enum tcs_family {
	TCS_GEN1,
	TCS_GEN2_P,
	TCS_GEN2_E,
};

/* The guides' "pixel data format types". */
enum tcs_layout {
	TCS_TYPE_0,
	TCS_TYPE_2,
	TCS_TYPE_4,
	TCS_TYPE_7,
};

#define TCS_MAX_ROW_BYTES	200

/**
 * struct tcs_timing - a module's side of the bus
 * @min_hz: the slowest clock that its guide allows
 * @max_hz: the fastest that needs no gaps between bytes
 * @setup_ns: T_S, from chip select to the clock
 * @hold_ns: T_E, from the clock to the release of chip select
 * @assert_ns: T_A, from there until BUSY is sure to be asserted
 * @next_ns: T_NS, from BUSY's release to the next frame
 */
struct tcs_timing {
	u32 min_hz;
	u32 max_hz;
	u16 setup_ns;
	u16 hold_ns;
	u16 assert_ns;
	u16 next_ns;
};

/**
 * struct tcs_model - one kind of module
 * @compatible: without the vendor
 * @name: as it calls itself, without the version
 * @family: its command set
 * @code: the panel code in headers
 * @width: in pixels
 * @height: in pixels
 * @width_mm: of the glass
 * @height_mm: of the glass
 * @layout: of the whole frames that are sent
 * @stored: the other layout that it may keep and checksum them in, or @layout
 * @slots: the fewest that any firmware has
 * @timing: of its bus
 * @startup_ms: the longest time from EN to the first command
 * @packet_us: how long it is taken to be busy with one packet
 * @roi_unconfirmed: no source tells where ROIs land, so they need checksums
 * @last_row_unconfirmed: its guide gives two heights, @height and one less
 * @temperature_since: the version, as 10 times major plus minor, from which
 *                     DisplayUpdate takes a temperature; 0 for never
 */
struct tcs_model {
	const char *compatible;
	const char *name;
	enum tcs_family family;
	u8 code;
	u16 width;
	u16 height;
	u16 width_mm;
	u16 height_mm;
	enum tcs_layout layout;
	enum tcs_layout stored;
	u8 slots;
	const struct tcs_timing *timing;
	u16 startup_ms;
	u16 packet_us;
	bool roi_unconfirmed;
	bool last_row_unconfirmed;
	u8 temperature_since;
};

enum tcs_model_id {
#define PANEL_ROW(id, ...) id,
#include "panels.h"
#undef PANEL_ROW
	TCS_MODELS,
};

extern const struct tcs_model tcs_models[TCS_MODELS];

#endif
