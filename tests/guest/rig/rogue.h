/* SPDX-License-Identifier: GPL-2.0-only */
/* Working a chip without its driver: to break one of the model's rules, or to share its bus. */
#ifndef RIG_ROGUE_H
#define RIG_ROGUE_H

#include "panel.h"

/* The model must have noted a breach of this kind, and of no other. */
void expect_breach(const char *kind);

struct misdeed {
	const char *breach;
	const char *script;	/* for tests/emulator/rogue.c */
};

/* Put the rogue driver on a renewed chip, and run a @prelude that breaks no rule. */
void start_rogue(const char *prelude);
void run_rogue(const char *script);
/* This follows start_rogue(), and leaves the chip unbound and renewed. */
void commit_misdeed(const char *breach, const char *script);
/* Each after its own start_rogue(). The list ends with an empty row. */
void commit_misdeeds(const struct misdeed *misdeeds, const char *prelude);

/* A misdeed in the language of the traces, which can take time and cut the supply. */
struct trespass {
	const char *breach;
	const char *script;
	const char *allowed;
	bool then_cut;		/* the supply drops afterwards */
};

/* Play lines of a trace, at 1 MHz unless they set a clock. */
void play_script(const char *script);
void commit_trespass(const struct trespass *trespass, const char *prelude);
/* The list ends with an empty row. Leaves the chip renewed. */
void commit_trespasses(const struct trespass *trespasses, const char *prelude);

/* Put the rogue driver on the `neighbor` that follows the panels on the bus. */
void bind_neighbor(void);
void run_neighbor(const char *script);

#endif
