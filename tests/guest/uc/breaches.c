// SPDX-License-Identifier: GPL-2.0-only
/* Each of the model's rules fires when it is broken. */

#include "rig/rogue.h"

#define UC_UP		"mode=0 hz=4000000 dc=0 reset=0 us=1000 reset=1 us=2000 reset=0 us=2000"
#define COMMAND(byte)	" dc=0 tx=" byte " "
#define WRITE(byte, data) " dc=0 tx=" byte " dc=1 tx=" data " "
/* A register counts as written when the next command comes. */
#define ENDED(byte, data) " dc=0 tx=" byte " dc=1 tx=" data " dc=0 tx=71 "
#define HIGH_VOLTAGE	COMMAND("04") "us=1000 wait"

SCENARIO(emulator, uc_breaches_on_the_wires)
{
	static const struct misdeed misdeeds[] = {
		{ "wrong-mode", "mode=3" COMMAND("71") },
		{ "fast-clock", "hz=11000000" COMMAND("71") },
		{ "short-reset", "reset=1 reset=0" },
		{ "long-reset", "reset=1 us=5000 reset=0" },
		{ "soon-after-reset", "reset=1 us=2000 reset=0" COMMAND("71") },
		{ "frame-while-busy", COMMAND("04") COMMAND("92") },
		{ "frame-while-off", WRITE("07", "a5") COMMAND("71") },
		{ "stray-data", "dc=1 tx=00" },
		{ "stray-data", WRITE("60", "2222") },
		{ "short-data", ENDED("50", "29") },
		{ "burns-otp", COMMAND("a0") },
		{ "burns-otp", COMMAND("a1") },
		{ "refused", COMMAND("11") },
		{ "refused", ENDED("15", "10") },
		{ "wrong-key", WRITE("07", "05") },
		{ "wrong-size", ENDED("61", "028801e0") },
		{ "wrong-voltage", ENDED("01", "07072b2b") },
		{ "wrong-voltage", ENDED("82", "08") },
		{ "bad-window", ENDED("90", "000400170000000101") },
		{ "bad-window", ENDED("90", "000000070000000101") },
		{ "bad-window", ENDED("90", "0000000f01df01e001") },
		{ "short-pixels", ENDED("13", "ff") },
		{ "surplus-pixels",
		  COMMAND("91") WRITE("90", "0000000f0000000101") WRITE("13", "ffffffffff") },
		{ "no-high-voltage", COMMAND("12") },
		{ "high-voltage", HIGH_VOLTAGE WRITE("07", "a5") },
		{ "high-voltage", HIGH_VOLTAGE " us=1100000" COMMAND("02") },
		{ }
	};

	unplug_all();
	CHECK(is_model("epd7in5-v2"));
	commit_misdeeds(misdeeds, UC_UP);
	commit_trespass(&(struct trespass) { "early-cut", "07: A5\ndelay 1900", .then_cut = true },
			"reset 0\ndelay 2\nreset 1\ndelay 2");
	knob("renew", 1);
}

/* A refresh needs more bytes than the rogue driver sends, so these are played as traces. */
#define RESET		"hz 4000000\nreset 0\ndelay 2\nreset 1\ndelay 2\n"
#define SIZE		"61: 03 20 01 E0\n"
#define INIT		RESET "00: 1F\n" SIZE "50: 29 07\n"
#define WINDOW		"91:\n90: 00 00 00 0F 00 00 00 01 01\n"
#define PIXELS		WINDOW "10: FF FF FF FF\n13: 00 00 00 00\n"
#define REFRESH		"04:\nwait\n12:\nwait\n"
#define FLASHLESS	"E0: 02\nE5: 6E\n"
#define ZEROS		" 00 00 00 00 00 00 00 00 00 00 00 00"
/* A group that flashes, then one push. */
#define TABLE(command, levels, frames) \
	command ": 60 0A 0A 00 00 01 " levels " " frames " 00 00 00 01" ZEROS ZEROS \
	" 00 00 00 00 00 00\n"
#define MOST_TABLES	"00: 3F\n" TABLE("20", "00", "0A") TABLE("21", "80", "0A") \
			TABLE("22", "80", "0A") TABLE("23", "40", "0A")
#define LAST_TABLE	TABLE("24", "40", "0A")
#define VCOM		"82: 26\n"

SCENARIO(emulator, uc_breaches_in_a_refresh)
{
	static const struct {
		const char *breach, *trace;
	} misdeeds[] = {
		{ "wrong-setting", INIT "00: 0F\n" PIXELS REFRESH },
		{ "wrong-setting", INIT MOST_TABLES LAST_TABLE VCOM "30: 3A\n" PIXELS REFRESH },
		{ "no-size", RESET "00: 1F\n" PIXELS REFRESH },
		{ "bad-window", INIT "91:\n" REFRESH },
		{ "black-border", INIT "50: 11 07\n" PIXELS REFRESH },
		{ "undefined-ram", INIT WINDOW "13: 00 00 00 00\n" REFRESH },
		{ "undefined-ram", INIT PIXELS INIT WINDOW REFRESH },
		{ "needs-full", INIT FLASHLESS PIXELS REFRESH },
		{ "no-waveform", INIT "E0: 02\nE5: 70\n" PIXELS REFRESH },
		{ "missing-table", INIT MOST_TABLES VCOM PIXELS REFRESH },
		{ "missing-table", INIT MOST_TABLES LAST_TABLE PIXELS REFRESH },
		{ "missing-table", INIT MOST_TABLES LAST_TABLE VCOM "50: 39 07\n" PIXELS REFRESH },
		{ "uneven-tables", INIT MOST_TABLES TABLE("24", "40", "0B") VCOM PIXELS REFRESH },
		{ "wrong-table", INIT MOST_TABLES TABLE("24", "80", "0A") VCOM PIXELS REFRESH },
		{ "cut-in-refresh", INIT PIXELS "04:\nwait\n12:\ndelay 100\nreset 0\n" },
	};
	int i;

	unplug_all();
	CHECK(is_model("epd7in5-v2"));
	play_script(INIT MOST_TABLES LAST_TABLE VCOM PIXELS REFRESH);
	CHECK_TEXT(breaches(), "");
	knob("renew", 1);

	for (i = 0; i < ARRAY_SIZE(misdeeds); i++) {
		context("misdeed %d", i);
		play_script(misdeeds[i].trace);
		expect_breach(misdeeds[i].breach);
		knob("renew", 1);
	}

	context("on a white glass");
	plug();
	unbind();
	play_script(INIT FLASHLESS PIXELS REFRESH);
	CHECK_TEXT(breaches(), "");
	play_script("hz 4000000\n" PIXELS REFRESH);
	expect_breach("stale-old");
	knob("renew", 1);
}

/* For a panel whose supply has a switch. */
SCENARIO(emulator, uc_supply_breaches)
{
	unplug_all();
	commit_trespass(&(struct trespass) { "high-voltage", .script = "supply 0" },
			"supply 1\n" RESET "04:\nwait");
	knob("renew", 1);
}

/* A scenario that tolerates the first of these must still hear of the second. */
SCENARIO(emulator, breach_is_not_hidden_by_a_longer_name)
{
	unplug_all();
	play_script(RESET "12:\n04:\nwait\n07: A5");
	CHECK_TEXT(breaches(), "no-high-voltage: 12 without 04\n"
			       "high-voltage: deep sleep without 02");
	knob("renew", 1);
}
