/* SPDX-License-Identifier: GPL-2.0-only */
/* ITE's IT8951, a timing controller with a frame buffer and firmware of its own. */
#ifndef IT8951_H
#define IT8951_H

#include "draft.h"
#include "link.h"

/* A word holds this many pixels, and no area can start or end inside one. */
#define IT8951_WORD_PIXELS	4
#define IT8951_NAME_BYTES	16

/**
 * enum it8951_mode - the waveforms that have the same number in every firmware
 * @IT8951_INIT: from anything to white, in 2 s with several flashes
 * @IT8951_DU: from any gray to black or white, in 0.3 s with no flash
 * @IT8951_GC16: from any gray to any other, in 0.6 s with a flash
 */
enum it8951_mode {
	IT8951_INIT,
	IT8951_DU,
	IT8951_GC16,
};

/**
 * enum it8951_state - what the chip is doing
 * @IT8951_UNKNOWN: it needs a reset
 * @IT8951_RUNNING: it is set up and takes commands
 * @IT8951_ASLEEP: it keeps its registers and its buffer, but must be woken
 */
enum it8951_state {
	IT8951_UNKNOWN,
	IT8951_RUNNING,
	IT8951_ASLEEP,
};

/**
 * struct it8951 - one controller
 * @panel: what the core knows
 * @link: the bus
 * @reset: the RESET line
 * @supply: VDD, or NULL
 * @supply_on: it has been enabled
 * @mirrored: the chip's first column is the rightmost of the glass
 * @vcom_mv: the magnitude that the device tree asks for, or 0
 * @state: see &enum it8951_state
 * @sleep_is_final: this board has failed to wake from sleep, so it gets standby
 * @write_only: IT8951_PACKED_WRITE does not read back
 * @temperature_forced: the chip ignores its sensor until the next reset
 * @knows_glass: the chip's buffer holds what the glass shows
 * @address: of that buffer
 * @firmware: the names of the firmware and of its waveforms
 * @draft: the stand-ins on the glass
 * @ghosts: the areas that DU has driven since they last flashed
 * @packing: 4 bits a pixel, with 0 for black
 * @row: one row of an area, packed
 */
struct it8951 {
	struct epaper_panel panel;
	struct it8951_link link;
	struct gpio_desc *reset;
	struct regulator *supply;
	bool supply_on;
	bool mirrored;
	unsigned int vcom_mv;

	enum it8951_state state;
	bool sleep_is_final;
	bool write_only;
	bool temperature_forced;
	bool knows_glass;
	u32 address;
	char firmware[2 * (IT8951_NAME_BYTES + 1)];

	struct it8951_draft draft;
	struct epaper_region ghosts;
	struct epaper_packing packing;
	__be16 row[IT8951_MAX_SIDE / IT8951_WORD_PIXELS];
};

static inline struct it8951 *to_it8951(struct epaper_panel *panel)
{
	return container_of(panel, struct it8951, panel);
}

/* identify.c */
int __must_check it8951_identify(struct it8951 *it);
int __must_check it8951_choose_pixel_clock(struct it8951 *it);

/* power.c */
int it8951_power_on(struct epaper_panel *panel);
void it8951_power_off(struct epaper_panel *panel);
int it8951_rest(struct epaper_panel *panel);
int __must_check it8951_restart(struct it8951 *it);
int __must_check it8951_wake(struct it8951 *it);
int __must_check it8951_check_alive(struct it8951 *it);

/* areas.c: an area is a rectangle in the chip's own coordinates */
struct epaper_rect it8951_whole_area(const struct it8951 *it);
void it8951_add_areas(const struct it8951 *it, struct epaper_region *areas,
		      const struct epaper_region *region);
int __must_check it8951_load(struct it8951 *it, const struct epaper_rect *area,
			     const struct epaper_frame *frame);
int __must_check it8951_display(struct it8951 *it, const struct epaper_rect *area,
				enum it8951_mode mode);

/* show.c */
int it8951_show(struct epaper_panel *panel, struct epaper_update *update);

#endif
