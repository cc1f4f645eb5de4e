/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TCS_HISTORY_H
#define TCS_HISTORY_H

#include "checksum.h"

/* The most that any firmware has. */
#define TCS_MAX_SLOTS	16

/**
 * struct tcs_stored - a frame that was put in a slot
 * @print: its fingerprint
 * @sum: its share of the slot's checksum, and its depth
 * @reported: the checksum that the module gave for the slot
 * @verified: @reported was right; if not, only the depth is sure to be known
 */
struct tcs_stored {
	u64 print;
	struct tcs_sum sum;
	u16 reported;
	bool verified;
};

/**
 * struct tcs_history - the frames that were displayed last
 * @frames: the latest first, as the guides number the slots -1, -2 and so on
 */
struct tcs_history {
	struct tcs_stored frames[TCS_MAX_SLOTS];
};

u64 tcs_print_frame(const struct epaper_frame *frame, unsigned int depth);
u64 tcs_print_change(u64 print, unsigned int depth, const struct epaper_frame *old,
		     const struct epaper_frame *new, const struct epaper_region *changes);

void tcs_history_add(struct tcs_history *history, const struct tcs_stored *frame);
void tcs_history_promote(struct tcs_history *history, unsigned int age);
int tcs_history_find(const struct tcs_history *history, u64 print);
bool tcs_history_has_twin(const struct tcs_history *history, const struct tcs_stored *frame);

#endif
