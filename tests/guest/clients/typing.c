// SPDX-License-Identifier: GPL-2.0-only
/* Somebody types on the console at five keys a second. */

#include <sys/param.h>

#include "rig/desktop.h"

#define KEY_MS		200
#define LOOK_MS		50

struct session {
	long long longest_freeze_ms;	/* from the end of one refresh to that of the next */
	long long most_ghosts;		/* flashless refreshes in a row */
};

/* The screen is full, so each new line scrolls it. */
static void start_at_the_bottom(void)
{
	int i;

	unplug_all();
	start_console();
	for (i = 0; i < panel->height / 8; i++)
		console_print(text("line %d\r\n", i));
	SET("refresh", "1");
	mark();
}

static struct session type_for(long long ms)
{
	long long ended = now_ns(), flashes = emu("flashes"), clean = emu("refreshes"), time;
	struct session session = { };

	for (time = 0; time < ms; time += LOOK_MS) {
		int key = time / KEY_MS;

		if (time % KEY_MS == 0)
			console_print(key % 40 == 39 ? "\r\n" : text("%c", 'a' + key % 26));
		sleep_ms(LOOK_MS);

		if (emu("last_end_ns") > ended) {
			session.longest_freeze_ms = MAX(session.longest_freeze_ms,
							(emu("last_end_ns") - ended) / 1000000);
			ended = emu("last_end_ns");
		}
		if (emu("flashes") > flashes) {
			flashes = emu("flashes");
			clean = emu("refreshes");
		}
		session.most_ghosts = MAX(session.most_ghosts, emu("refreshes") - clean);
	}
	printf("%s: in %lld s, %lld flashes, %lld ms between two refreshes, %lld ghosts\n",
	       panel->name, ms / SECOND, since("flashes"), session.longest_freeze_ms,
	       session.most_ghosts);

	return session;
}

SCENARIO(typing, minute_has_no_freeze_and_the_first_gap_cleans)
{
	start_at_the_bottom();
	CHECK_IN(type_for(MINUTE).longest_freeze_ms, KEY_MS, 1500);
	CHECK_EQ(since("flashes"), 0);

	sleep_ms(3 * SECOND);
	CHECK_EQ(since("flashes"), 1);
	console_print("\033[?25l");
	SYNC();
	CHECK_EQ(console_mismatch(), 0);
}

SCENARIO(endless_typing, ghosts_stay_bounded)
{
	start_at_the_bottom();
	SET("clean_after", "1");
	CHECK_IN(type_for(MINUTE).most_ghosts, 50, 60);
	CHECK_IN(since("flashes"), 1, 4);
}
