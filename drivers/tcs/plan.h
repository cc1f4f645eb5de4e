/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TCS_PLAN_H
#define TCS_PLAN_H

#include "format.h"

#define TCS_PLAN_STEPS		96

enum tcs_action {
	TCS_COPY,
	TCS_UPLOAD,
	TCS_FILL_WHITE,
	TCS_FILL_BLACK,
};

struct tcs_step {
	struct epaper_rect rect;
	enum tcs_action action;
};

/**
 * struct tcs_plan - how to build a frame in an erased slot
 * @changes: the changed rectangles, merged where that pays
 * @count: entries of @steps in use
 * @steps: they cover the panel and do not overlap
 */
struct tcs_plan {
	struct epaper_region changes;
	unsigned int count;
	struct tcs_step steps[TCS_PLAN_STEPS];
};

/**
 * struct tcs_prices - what it costs to talk to a module
 * @byte_ns: one byte on the bus
 * @packet_bytes: the data in a full packet
 * @command_us: the wait after any command
 */
struct tcs_prices {
	unsigned int byte_ns;
	unsigned int packet_bytes;
	unsigned int command_us;
};

bool tcs_plan(struct tcs_plan *plan, const struct tcs_model *model,
	      const struct tcs_prices *prices, const struct epaper_frame *frame,
	      unsigned int depth, const struct epaper_region *changes);

#endif
