// SPDX-License-Identifier: GPL-2.0-only
/* Each of the model's rules fires when it is broken. */

#include "rig/rogue.h"

#define TCS_UP		"mode=3 hz=3000000 setup=6000 hold=10000 enable=1 us=210000 wait"
#define REWIND		" tx=200d00 "
#define ERASE		" tx=200e00 wait "
#define ROI		" tx=200a00080000001000000010 wait "
#define HEADER		" tx=20010010330190012c0100000000000000000000 wait "
#define UPDATE		" tx=240100 "

SCENARIO(emulator, tcs_breaches)
{
	static const struct misdeed misdeeds[] = {
		{ "frame-while-off", "enable=0" REWIND },
		{ "frame-while-busy", REWIND REWIND },
		{ "frame-while-busy", "enable=0 enable=1 us=20000" REWIND },
		{ "frame-while-off", "enable=0 tx=0000" },
		{ "wrong-mode", "mode=0" REWIND },
		{ "fast-clock", "hz=3100000" REWIND },
		{ "slow-clock", "hz=1000000" REWIND },
		{ "short-setup", "setup=0" REWIND },
		{ "short-hold", "hold=0" REWIND },
		{ "erratum", REWIND "wait tx=0000 poll us=500" REWIND },
		{ "dma-unsafe", "stack=200d00" },
		{ "refused", "tx=290300" },
		{ "refused", "tx=200eff" },
		{ "refused", ERASE "tx=200a00080004001000000010" },
		{ "roi-without-erase", ROI },
		{ "roi-overlap", ERASE ROI "tx=200a000800080018000f0020" },
		{ "not-erased", HEADER "tx=2001000100 wait" REWIND "wait" HEADER "tx=20010001ff" },
		{ "bad-header", "tx=200100103a0190012c0100000000000000000000" },
		{ "cut-in-refresh", UPDATE "us=1000000 enable=0" },
		{ }
	};

	unplug_all();
	CHECK(is_model("tc2-p441-231"));
	commit_misdeeds(misdeeds, TCS_UP);

	start_rogue(TCS_UP);
	knob("max_transfer", 2);
	commit_misdeed("too-long", REWIND);

	start_rogue(TCS_UP);
	knob("late_polarity", 1);
	commit_misdeed("stray-edge", REWIND);
}

SCENARIO(emulator, tcs_type_4_breaches)
{
	unplug_all();
	CHECK(is_model("tc2-p74-231"));
	start_rogue(TCS_UP " hold=12000" ERASE);
	commit_misdeed("roi-splits-group", "tx=200a00080008001000000010");

	/* Only the player is quick enough for this. It knows neither mode 3 nor setup and hold. */
	start_rogue(TCS_UP);
	allow_breaches("wrong-mode\nshort-setup\nshort-hold\n");
	play_script("hz 3000000\nframe 0000\nwait\nframe 0000");
	expect_breach("short-gap");
	unbind();
	knob("renew", 1);
}

/* The slot on show has one bit a pixel, and the new one gets a header for two. */
SCENARIO(emulator, tcs_gray_breaches)
{
	start_rogue(TCS_UP ERASE "tx=200100104304b003390200000000000000000000 wait" ROI);
	CHECK(is_model("tc2-e97-320"));
	commit_misdeed("mixed-depths", "tx=200c0001ff");
}

SCENARIO(emulator, tcs_gen1_breaches)
{
	int row;

	start_rogue(TCS_UP HEADER);
	CHECK(is_model("tc-p441-230"));
	for (row = 0; row < 300; row++)
		run_rogue(text("tx=20010032%0100d wait", 0));
	CHECK_TEXT(breaches(), "");
	commit_misdeed("overrun", "tx=2001000100");
}
