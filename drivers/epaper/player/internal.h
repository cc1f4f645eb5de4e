/* SPDX-License-Identifier: GPL-2.0-only */
/* The player's state, and the calls between its files. No other folder includes this. */
#ifndef EPAPER_PLAYER_INTERNAL_H
#define EPAPER_PLAYER_INTERNAL_H

#include "../bus/dc.h"
#include "epaper.h"

/**
 * enum player_state - what the controller needs before it is left alone
 * @PLAYER_SILENT: nothing; it has had no command since it slept, and may be another kind
 * @PLAYER_UNSETTLED: a reset, since a table has not reached its end
 * @PLAYER_SETTLED: &epaper_script.sleep
 */
enum player_state {
	PLAYER_SILENT,
	PLAYER_UNSETTLED,
	PLAYER_SETTLED,
};

/**
 * enum player_readiness - how far the controller is on the way to a flashless refresh
 * @PLAYER_NEEDS_BASE: its RAM does not hold the picture on the glass
 * @PLAYER_HAS_BASE: it does
 * @PLAYER_IN_FLASHLESS: &epaper_script.enter_flashless has been played too
 */
enum player_readiness {
	PLAYER_NEEDS_BASE,
	PLAYER_HAS_BASE,
	PLAYER_IN_FLASHLESS,
};

/**
 * struct player - one panel
 * @panel: for the core
 * @timing: likewise
 * @script: what to send
 * @dc: the link
 * @state: see there
 * @readiness: see there
 * @typing: the last update asked for a flashless refresh, so more are likely
 * @recognized: a refresh has gone as it should, so the controller is of the script's family
 * @ready_at: when the supply has been on for long enough
 * @reset_at: when RESET last moved
 */
struct player {
	struct epaper_panel panel;
	struct epaper_timing timing;
	const struct epaper_script *script;
	struct epaper_dc dc;
	enum player_state state;
	enum player_readiness readiness;
	bool typing;
	bool recognized;
	ktime_t ready_at;
	ktime_t reset_at;
};

/* table.c */
int __must_check epaper_player_run(struct player *player, const struct epaper_step *steps,
				   const struct epaper_update *update);
int __must_check epaper_player_reset(struct player *player);

#endif
