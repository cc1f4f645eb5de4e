// SPDX-License-Identifier: GPL-2.0-only
/* Each of the model's rules fires when it is broken. */

#include "rig/rogue.h"

#define COMMAND(word)	" tx=6000" word " wait "
#define WRITE(words)	" tx=0000" words " wait "
#define READ		" tx=100000000000 "
#define POKE(reg, word)	" tx=60000011 wait " WRITE(reg) WRITE(word)
#define VCOM(word)	" tx=60000039 wait " WRITE("0001") WRITE(word)
#define AREA(x, width)	" " WRITE(x) WRITE("0000") WRITE(width) WRITE("0001")
#define LOAD(x, width)	" tx=60000021 wait " WRITE("0120") AREA(x, width)
#define DISPLAY(mode)	COMMAND("0034") AREA("0000", "0004") " tx=0000" mode " "
#define WHOLE		" " WRITE("0000") WRITE("0000") WRITE("014c") WRITE("00c8")

#define RESET		" reset=1 us=11000 reset=0 us=200000 wait "
#define ADDRESS		" " POKE("020a", "0013") POKE("0208", "0000")
#define SET_UP		"mode=0 hz=1000000" RESET POKE("0004", "0001") ADDRESS VCOM("05fa")

/* For the player, since these frames are too long for the rogue driver. */
#define FRAME(preamble, word)	"wait\nframe " preamble " wait " word "\n"

static void play_white(int words)
{
	char frame[8192] = "hz 12000000\nwait\nframe 0000 wait";
	char *end = frame + strlen(frame);

	while (words--)
		end = stpcpy(end, " FFFF");
	play_script(frame);
}

/* As start_rogue(), but with a white buffer and a known glass. */
static void start_with_white_glass(void)
{
	int row;

	start_rogue(SET_UP COMMAND("0020") WRITE("0120"));
	for (row = 0; row < panel->height; row++)
		play_white(panel->width / 4);
	run_rogue(COMMAND("0022") COMMAND("0034") WHOLE WRITE("0000"));
	CHECK_TEXT(breaches(), "");
}

static void break_the_protocol(void)
{
	static const struct misdeed misdeeds[] = {
		{ "wrong-mode", "mode=3" COMMAND("0001") },
		{ "fast-clock", "hz=25000000" COMMAND("0001") },
		{ "odd-length", "tx=6000000100" },
		{ "bad-preamble", "tx=20000001" },
		{ "empty-frame", "tx=6000" },
		{ "two-commands", "tx=600000010001" },
		{ "short-reset", "reset=1 us=1000 reset=0" },
		{ "frame-while-off", "reset=1 tx=60000001" },
		{ "frame-while-busy", "reset=1 us=11000 reset=0 wait tx=60000001" },
		{ "frame-while-busy", "tx=60000034 us=2000 tx=00000000" },
		{ "word-while-busy", COMMAND("0011") "tx=000000040001" },
		{ "hasty-read", COMMAND("0010") WRITE("1224") "hz=2000000" READ },
		{ "hasty-read", COMMAND("0010") "tx=00001224 us=100" READ },
		{ "no-reply", READ },
		{ "split-reply", COMMAND("0302") READ },
		{ "long-read", COMMAND("0010") WRITE("1224") "tx=1000000000000000" },
		{ "unknown-command", COMMAND("0099") },
		{ "unknown-command", COMMAND("0040") WRITE("0002") WRITE("0000") },
		{ "unknown-register", POKE("0006", "0000") },
		{ "few-arguments", COMMAND("0011") WRITE("0004") COMMAND("0001") },
		{ "stray-data", WRITE("0001") },
		{ "not-packed", RESET ADDRESS LOAD("0000", "0004") },
		{ "wrong-address", RESET POKE("0004", "0001") LOAD("0000", "0004") },
		{ "wrong-address",
		  COMMAND("0037") WHOLE WRITE("0002") WRITE("0000") WRITE("0014") },
		{ "bad-format", COMMAND("0020") WRITE("0121") },
		{ "short-load", LOAD("0000", "0008") WRITE("ffff") COMMAND("0022") },
		{ "long-load", LOAD("0000", "0004") WRITE("ffffffff") },
		{ "open-load", LOAD("0000", "0004") WRITE("ffff") COMMAND("0001") },
		{ "no-load", COMMAND("0022") },
		{ "bad-area", LOAD("0000", "0000") },
		{ "bad-area", LOAD("0140", "0010") },
		{ "unaligned", LOAD("0002", "0004") },
		{ "no-such-mode", DISPLAY("0008") },
		{ "not-loaded", COMMAND("0034") WHOLE WRITE("0002") },
		{ "unknown-glass",
		  LOAD("0000", "0004") WRITE("ffff") COMMAND("0022") DISPLAY("0002") },
		{ "while-asleep", COMMAND("0003") COMMAND("0302") },
		{ "vcom-selector", COMMAND("0039") WRITE("0002") WRITE("05fa") },
		{ }
	};

	commit_misdeeds(misdeeds, SET_UP);
}

#define GRAYS		" " LOAD("0000", "0004") WRITE("5555") COMMAND("0022")
#define IN_REFRESH	DISPLAY("0001") "us=1000"

SCENARIO(emulator, it8951_breaches)
{
	static const struct {
		const char *breach, *knob;
		int value;
		const char *script;
	} misdeeds[] = {
		{ "no-such-transition", "polled", 0, GRAYS DISPLAY("0001") },
		{ "no-such-transition", "polled", 0, GRAYS DISPLAY("0000") },
		{ "no-such-transition", "polled", 0, GRAYS DISPLAY("0002") "wait"
		  LOAD("0000", "0004") WRITE("0000") COMMAND("0022") DISPLAY("0006") },
		{ "not-modeled", "polled", 0, POKE("113a", "0004") DISPLAY("0002") },
		{ "wrong-vcom", "panel_vcom", 1640, DISPLAY("0002") },
		{ "word-while-busy", "strict", 1, COMMAND("0001") },
		{ "frame-while-busy", "polled", 0, IN_REFRESH " tx=60000001" },
		{ "during-refresh", "polled", 1, IN_REFRESH LOAD("0000", "0004") },
		{ "during-refresh", "polled", 1, IN_REFRESH DISPLAY("0001") },
		{ "during-refresh", "polled", 1, IN_REFRESH VCOM("05fa") },
		{ "during-refresh", "polled", 1, IN_REFRESH POKE("1250", "00f0") },
		{ "during-refresh", "polled", 1, IN_REFRESH COMMAND("0003") },
		{ "cut-in-refresh", "polled", 1, IN_REFRESH " reset=1" },
	};
	int i;

	unplug_all();
	CHECK(is_model("it8951-bare"));
	break_the_protocol();

	for (i = 0; i < ARRAY_SIZE(misdeeds); i++) {
		start_with_white_glass();
		knob(misdeeds[i].knob, misdeeds[i].value);
		commit_misdeed(misdeeds[i].breach, misdeeds[i].script);
	}

	context("more than the FIFO holds");
	start_with_white_glass();
	run_rogue(COMMAND("0020") WRITE("0120"));
	play_white(1025);
	expect_breach("fifo-overrun");
	knob("renew", 1);

	context("a trace that recorded another reply");
	start_rogue(SET_UP COMMAND("0010") WRITE("0004"));
	play_script(FRAME("1000", "<dummy wait <0002"));
	expect_breach("other-reply");
	knob("renew", 1);

	context("a step of 4 on a board that wants 32");
	start_with_white_glass();
	run_rogue(COMMAND("0021") WRITE("0120") WRITE("0004") WRITE("0000") WRITE("0020"));
	knob("strict", 1);
	play_script(FRAME("0000", "0001"));
	expect_breach("unaligned");
	unbind();
	knob("renew", 1);
}
