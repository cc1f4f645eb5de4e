/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TCS_H
#define TCS_H

#include "history.h"
#include "link.h"

#define TCS_ID_BYTES	20
#define TCS_DEPTHS	2

/* So that a passing glitch does not slow the clock for good. */
#define TCS_TRIES_BEFORE_SLOWING	3

/**
 * enum tcs_sums - what is known of a module's checksums at one depth
 * @TCS_SUMS_UNTRIED: none has been right yet
 * @TCS_SUMS_PLAIN: one has, but for a frame that says nothing of the layout
 * @TCS_SUMS_GOOD: one has for a frame that does, so a mismatch means damaged data
 * @TCS_SUMS_USELESS: the module has none, or computes them in another way
 */
enum tcs_sums {
	TCS_SUMS_UNTRIED,
	TCS_SUMS_PLAIN,
	TCS_SUMS_GOOD,
	TCS_SUMS_USELESS,
};

/**
 * struct tcs_doubt - whether a shortcut is what makes the module fail
 * @failed: an upload that took it has just failed
 * @cures: how often in a row the next upload, without it, then succeeded
 */
struct tcs_doubt {
	bool failed;
	unsigned int cures;
};

/**
 * struct tcs_slots - what the module's flash is believed to hold
 * @sums: whether that can be checked, for each depth
 * @layouts: the bits of tcs_sum_match() that every good checksum so far had
 * @shown: the frame in the shown slot, while the core knows the glass
 * @staged: the frame that was uploaded last
 * @history: the frames that DisplayUpdate was sent for
 * @serial: the &epaper_update.serial of @staged
 * @fresh: nothing has been written since the last refresh
 * @recalled: @shown came from an earlier slot
 * @failed_recalls: how often in a row the module has not shown an earlier slot
 * @missed_status: an upload has been cut short by -ENOMSG, and none ended since
 * @forgets: a slot that was uploaded before a power cycle did not get shown
 * @no_readouts: about sending commands with no readout in between
 * @rois: about ROI uploads
 */
struct tcs_slots {
	enum tcs_sums sums[TCS_DEPTHS];
	unsigned int layouts;
	struct tcs_stored shown;
	struct tcs_stored staged;
	struct tcs_history history;
	unsigned int serial;
	bool fresh;
	bool recalled;
	unsigned int failed_recalls;
	bool missed_status;
	bool forgets;
	struct tcs_doubt no_readouts;
	struct tcs_doubt rois;
};

/**
 * struct tcs - one module
 * @panel: for the core
 * @model: its kind
 * @link: its commands
 * @enable: the EN line
 * @supplies: VDD and VIN, either of which may be NULL
 * @supplies_on: how many of them are enabled
 * @busy_at_startup: this module has been seen to assert BUSY while it starts
 * @version: as from tcs_version()
 * @counts_only: it has refused to give the temperature in degrees
 * @firmware: for sysfs
 * @serial: for sysfs
 * @slots: its flash
 * @plan: scratch space
 * @packet: upload data that is being collected
 * @packet_bytes: how much of it there is
 */
struct tcs {
	struct epaper_panel panel;
	const struct tcs_model *model;
	struct tcs_link link;
	struct gpio_desc *enable;
	struct regulator *supplies[2];
	unsigned int supplies_on;
	bool busy_at_startup;
	unsigned int version;
	bool counts_only;
	char firmware[TCS_STRING_BYTES];
	char serial[2 * TCS_ID_BYTES + 1];
	struct tcs_slots slots;
	struct tcs_plan plan;
	u8 packet[TCS_PACKET_BYTES];
	unsigned int packet_bytes;
};

static inline struct tcs *to_tcs(struct epaper_panel *panel)
{
	return container_of(panel, struct tcs, panel);
}

static inline unsigned int tcs_depth(const struct epaper_update *update)
{
	return update->has_gray ? 2 : 1;
}

static inline enum tcs_sums *tcs_sums(struct tcs *tcs, unsigned int depth)
{
	return &tcs->slots.sums[depth - 1];
}

static inline bool tcs_unchecked(struct tcs *tcs, const struct epaper_update *update)
{
	return *tcs_sums(tcs, tcs_depth(update)) == TCS_SUMS_USELESS;
}

/* identify.c */
int __must_check tcs_identify(struct epaper_panel *panel);
int __must_check tcs_read_temperature(struct epaper_panel *panel, long *millicelsius);

/* power.c */
int __must_check devm_tcs_power_init(struct tcs *tcs, struct device *dev);
int __must_check tcs_power_on(struct epaper_panel *panel);
void tcs_power_off(struct epaper_panel *panel);
int __must_check tcs_ping(struct tcs *tcs);
int __must_check tcs_insist(struct tcs *tcs, int (*ask)(struct tcs *tcs));
int __must_check tcs_restart(struct tcs *tcs);

/* show.c */
int __must_check tcs_show(struct epaper_panel *panel, struct epaper_update *update);

/* stage.c */
int __must_check tcs_stage(struct tcs *tcs, struct epaper_update *update);

/* upload.c */
int __must_check tcs_upload_whole(struct tcs *tcs, const struct epaper_frame *frame,
				  unsigned int depth, bool erase);
int __must_check tcs_upload_plan(struct tcs *tcs, const struct epaper_frame *frame,
				 unsigned int depth);

/* verify.c */
int __must_check tcs_verify(struct tcs *tcs, const struct epaper_update *update, bool rois);
int __must_check tcs_judge_repeated_sum(struct tcs *tcs, const struct epaper_update *update);
int __must_check tcs_slot_holds(struct tcs *tcs, u8 slot, const struct tcs_stored *frame);

#endif
