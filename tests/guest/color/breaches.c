// SPDX-License-Identifier: GPL-2.0-only
/* The model's own checks. Scripts for the trace player break each rule, and only that one. */

#include "rig/rogue.h"

#define WAKE		"reset 0\ndelay 2\nreset 1\ndelay 400\n"
#define POWER_ON	"04:\nwait\ndelay 600\n"

/* Spelling out an init and a frame is needless where those are not the point. */
#define ANY_INIT	"not-a-whole-init\n"
#define ANY_FRAME	"not-a-whole-frame\n"

#define UNLOCK		"AA: 49 55 20 08 09 18\n"
#define ALMOST_INIT	"01: 3F\n00: 5F 69\n03: 00 54 00 44\n05: 40 1F 1F 2C\n08: 6F 1F 1F 22\n" \
			"30: 08\n50: 3F\n60: 02 00\n61: 01 90 02 58\nE3: 2F\n84: 01\n"
#define INIT		ALMOST_INIT "06: 6F 1F 17 27\n"
#define REFRESH		POWER_ON "12: 00\n"

/* A whole frame for the 4.0", white but for its last byte, and its refresh. */
static char *frame_ending_in(const char *byte)
{
	static char script[3 * 120000 + 256];
	char *end = stpcpy(script, INIT "10:");
	int i;

	for (i = 1; i < 120000; i++)
		end = stpcpy(end, " 11");
	sprintf(end, " %s\n" REFRESH, byte);

	return script;
}

SCENARIO(emulator, color_breaches)
{
	static const struct trespass trespasses[] = {
		{ "frame-while-off", .script = "reset 0\n01: 3F" },
		{ "frame-while-off", .script = "07: A5\n01: 3F" },
		{ "short-reset", .script = "reset 0\nreset 1" },
		{ "long-reset", .script = "reset 0\ndelay 6\nreset 1" },
		{ "soon-after-reset", .script = "reset 0\ndelay 2\nreset 1\ndelay 200\n" UNLOCK },
		{ "locked", .script = WAKE "01: 3F" },
		{ "fast-clock", .script = "hz 11000000\n01: 3F" },
		{ "frame-while-busy", .script = "04:\n01: 3F" },
		{ "frame-while-busy", INIT REFRESH "02: 00", .allowed = ANY_FRAME },
		{ "refused", .script = "83: 00" },
		{ "burns-otp", .script = "A0:" },
		{ "burns-otp", .script = "A1:" },
		{ "short-data", .script = "00: 5F\n01: 3F" },
		{ "short-data", .script = POWER_ON "12:\n01: 3F" },
		{ "short-data", .script = "10: 11 11\n04:" },
		{ "stray-data", .script = "01: 3F 00" },
		{ "wrong-setting", .script = "30: 07" },
		{ "wrong-setting", .script = "61: 03 20 01 E0" },
		{ "wrong-setting", .script = "07: 00" },
		{ "not-a-whole-init", ALMOST_INIT REFRESH, .allowed = ANY_FRAME },
		{ "not-a-whole-init", INIT "06: 6F 1F 17 17\n" REFRESH, .allowed = ANY_FRAME },
		{ "not-a-whole-frame", .script = INIT REFRESH },
		{ "no-power-on", .script = "12: 00" },
		{ "soon-after-power-on", INIT "04:\nwait\n12: 00", .allowed = ANY_FRAME },
		{ "no-power-off", INIT REFRESH "wait\n12: 00", .allowed = ANY_FRAME },
		{ "cut-in-refresh", INIT REFRESH "delay 5000\nreset 0", .allowed = ANY_FRAME },
		{ "high-voltage", .script = POWER_ON "07: A5" },
		{ "high-voltage", .script = POWER_ON "delay 5000\n02: 00" },
		{ "high-voltage", POWER_ON, .then_cut = true },
		{ "early-cut", "07: A5\ndelay 1900", .then_cut = true },
		{ }
	};
	struct trespass too_long = { "stray-data", .allowed = ANY_FRAME };

	unplug_all();
	CHECK(is_model("epd4in0e"));
	commit_trespasses(trespasses, WAKE UNLOCK);
	commit_trespass(&(struct trespass) { "no-such-ink", .script = frame_ending_in("14") },
			WAKE UNLOCK);
	too_long.script = frame_ending_in("11 11");
	commit_trespass(&too_long, WAKE UNLOCK);
	knob("renew", 1);

	start_rogue("mode=0 hz=10000000 dc=0 reset=1 us=2000 reset=0 us=300000");
	commit_misdeed("wrong-mode", "mode=3 tx=aa");
}

#define ON_BOTH		"dc-low\nselect 0 1\n"

SCENARIO(emulator, two_controller_breaches)
{
	static const struct trespass trespasses[] = {
		{ "dc-driven", .script = "select 0 1\n86: 10" },
		{ "short-data", .script = "dc-low\nselect 0\n10: 11 11" },
		{ "stray-data", .script = ON_BOTH "86: 10 E3 22" },
		{ "wrong-controller", ON_BOTH "10:", .allowed = "short-data\n" },
		{ "wrong-controller", .script = "dc-low\nselect 0\n04:" },
		{ "wrong-controller", .script = "dc-low\nselect 1\n02: 00" },
		{ }
	};
	static const struct trespass latch_up = {
		"latch-up", ON_BOTH REFRESH "delay 1000\n02: 00", .allowed = ANY_INIT ANY_FRAME
	};

	unplug_all();
	CHECK(is_model("epd13in3e"));
	commit_trespasses(trespasses, WAKE);

	/* This one leaves it deaf to a reset. */
	commit_trespass(&latch_up, WAKE);
	play_script(WAKE "delay 60000");
	CHECK_EQ(emu("latched"), 1);
	CHECK_EQ(emu("high_voltage"), 1);
	knob("renew", 1);
}

SCENARIO(emulator, inky_two_controller_breaches)
{
	static const struct trespass hurried = {
		"soon-after-command", .script = "select 0 1\n86: 10\ndelay 9\nE3: 22"
	};

	unplug_all();
	CHECK(is_model("inky-el133uf1"));
	commit_trespass(&hurried, WAKE);
	knob("renew", 1);
}

/* For a panel whose supply has a switch. */
SCENARIO(emulator, color_supply_breaches)
{
	unplug_all();
	commit_trespass(&(struct trespass) { "early-reset", .script = "delay 9\nreset 0" },
			"supply 1");
	play_script("supply 0");
	knob("renew", 1);
}
