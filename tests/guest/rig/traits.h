/* SPDX-License-Identifier: GPL-2.0-only */
/* What the scenarios may expect of a panel. Each family states it in FAMILY/traits.c. */
#ifndef RIG_TRAITS_H
#define RIG_TRAITS_H

#include "check.h"

/* In the order of `available_transitions` */
enum transition {
	QUALITY,
	QUALITY_WBW,
	FLASHLESS,
	FLASHLESS_INVERTED,
	QUALITY_FAST,
	TRANSITIONS,
};

extern const char *const transition_names[TRANSITIONS];

struct ink {
	uint32_t nominal;	/* what a program draws */
	uint32_t measured;	/* what a reader sees */
};

/* What `sync` returns under a fault, and a part of what the log says. */
struct answer {
	int err;
	const char *words;
};

/* What one of the vendors' traces is allowed. All rows that match a trace apply. */
struct remark {
	const char *panels;	/* a pattern, with ksh's @(this|that) */
	const char *traces;	/* the same, for a name such as "waveshare-partial" */
	const char *breach;	/* how one begins that does not count */
	const char *knob;	/* to be set to 1 */
	int turn;		/* the picture lands turned clockwise by so many degrees, */
	int right, down;	/* and then moved by so many pixels */
	bool dc_low;		/* the library holds D/C low */
	const char *pending;	/* why the model cannot play it */
};

/* A value that no trace has for these panels, but a named vendor's code does. */
struct cited_value {
	const char *panels;
	const char *value;	/* as in a trace, "3C: 80", or a pattern for that */
};

/* Those with a value in parentheses have it unless the family says otherwise. */
struct traits {
	const char *module;
	const char *model;		/* in sysfs (the name in capitals) */
	int gray_levels;		/* the sum of those offered, of 2, 4 and 16 (2) */
	const struct ink *inks;		/* black and white among them; NULL if gray */
	int ink_count;
	int commands[TRANSITIONS];	/* the emulator's last_command; 0 if not offered */
	int most_dpi;			/* (220) */

	bool partial_upload;
	bool partial_grays;		/* a small change is a small upload in gray too */
	int character_bytes;		/* the most that one character may cost (256) */
	bool temperature_override;
	int unforced_celsius;		/* what a refresh goes by in a room at 22 (22) */
	bool border;
	bool tells_identity;		/* it has `firmware` and `serial` */
	bool has_flash;			/* an upload erases it, and outlasts power-off */
	bool sleeps_by_command;		/* so a dead bus and a fixed supply leave it on */
	bool daily_refresh;

	/* Longer than any refresh at room temperature with the waits around it (8 s) */
	long long settle_ms;
	/* From the last refresh until the controller is off or asleep (3 s) */
	long long ready_ms;

	struct answer busy_stuck_asserted;	/* (ETIMEDOUT) */
	struct answer busy_stuck_released;	/* (EIO) */
	struct answer bus_fails;		/* (EIO) */

	/* The family's own knobs for the stress test; both lists end with NULL. */
	const char *const *counted_faults;	/* strike at the n-th event */
	const char *const *lasting_faults;	/* strike while they are 1 */
	void (*prepare_faults)(void);

	unsigned int trace_hz;			/* (4 MHz) */
	const struct remark *remarks;		/* both end with an empty row */
	const struct cited_value *cited_values;
};

void add_family(const char *folder, void (*describe)(struct traits *traits));

/* The body fills in @traits for the current panel, which is of tests/emulator/@folder. */
#define FAMILY(folder)							\
	static void describe_##folder(struct traits *traits);		\
	static void __constructor add_family_##folder(void)		\
	{								\
		add_family(#folder, describe_##folder);			\
	}								\
	static void describe_##folder(struct traits *traits)

void find_traits(const char *folder, struct traits *traits);

#endif
