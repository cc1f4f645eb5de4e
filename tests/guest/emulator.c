// SPDX-License-Identifier: GPL-2.0-only
/* The emulator's own checks: a rogue driver breaks each rule, and only that one. */

#include "rig/panel.h"

struct misdeed {
	const char *breach;
	const char *script;
};

static void commit(const struct misdeed *misdeed, const char *prelude)
{
	const char *said;

	context("%s", misdeed->script);
	unplug_all();
	CHECK_EQ(shell("modprobe epaper_rogue"), 0);
	CHECK_EQ(write_file(device_path("driver_override"), "epaper-rogue"), 0);
	CHECK(bind());
	knob("renew", 1);
	CHECK_EQ(write_file(device_path("run"), prelude), 0);
	CHECK_TEXT(breaches(), "");

	knob("max_transfer", strcmp(misdeed->breach, "too-long") ? 0 : 2);
	write_file(device_path("run"), misdeed->script);
	said = breaches();
	if (strstr(said, text("%s:", misdeed->breach)) != said || strchr(said, '\n'))
		FAIL("expected %s, got \"%s\"", misdeed->breach, said);

	unbind();
	knob("renew", 1);
	logged("failed");
}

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
		{ "too-long", REWIND },
		{ "refused", "tx=290300" },
		{ "refused", "tx=200eff" },
		{ "refused", ERASE "tx=200a00080004001000000010" },
		{ "roi-without-erase", ROI },
		{ "roi-overlap", ERASE ROI "tx=200a000800080018000f0020" },
		{ "not-erased", HEADER "tx=2001000100 wait" REWIND "wait" HEADER "tx=20010001ff" },
		{ "bad-header", "tx=200100103a0190012c0100000000000000000000" },
		{ "cut-in-refresh", UPDATE "us=1000000 enable=0" },
	};
	int i;

	use_panel(0);
	CHECK(is_model("tc2-p441-231"));
	for (i = 0; i < ARRAY_SIZE(misdeeds); i++)
		commit(&misdeeds[i], TCS_UP);
}

#define SSD_UP		"mode=0 hz=4000000 dc=0 reset=0 us=30000 reset=1 us=2100 reset=0 us=200000"
#define COMMAND(byte)	" dc=0 tx=" byte " "
#define WRITE(byte, data) " dc=0 tx=" byte " dc=1 tx=" data " "
#define SSD_INIT	" dc=0 tx=01 dc=1 tx=c70000 dc=0 tx=18 dc=1 tx=80 dc=0 tx=3c dc=1 tx=05 "
#define REFRESH(how)	" dc=0 tx=22 dc=1 tx=" how " dc=0 tx=20 "

SCENARIO(emulator, ssd_breaches)
{
	static const struct misdeed misdeeds[] = {
		{ "burns-otp", COMMAND("08") },
		{ "burns-otp", COMMAND("2a") },
		{ "burns-otp", COMMAND("30") },
		{ "burns-otp", COMMAND("36") },
		{ "refused", COMMAND("75") },
		{ "long-reset", "reset=1 us=10000 reset=0" },
		{ "short-reset", "reset=1 us=100 reset=0" },
		{ "soon-after-reset", "reset=1 us=2100 reset=0" COMMAND("12") },
		{ "wrong-mode", "mode=3" COMMAND("12") },
		{ "fast-clock", "hz=25000000" COMMAND("12") },
		{ "frame-while-busy", COMMAND("12") COMMAND("12") },
		{ "frame-while-off", WRITE("10", "01") COMMAND("12") },
		{ "short-data", WRITE("01", "c7") COMMAND("12") },
		{ "stray-data", WRITE("18", "8080") },
		{ "outside-ram", WRITE("24", "ff") },
		{ "wrong-setting", WRITE("01", "c70000") WRITE("3c", "05") REFRESH("f7") },
		{ "wrong-setting", SSD_INIT REFRESH("ff") },
		{ "no-temperature", SSD_INIT REFRESH("d7") },
		{ "high-voltage", SSD_INIT REFRESH("f4") "wait" WRITE("10", "01") },
		{ "cut-in-refresh", SSD_INIT REFRESH("f7") "us=500000 reset=1" },
	};
	int i;

	use_panel(0);
	CHECK(is_model("gdey0154d67"));
	for (i = 0; i < ARRAY_SIZE(misdeeds); i++)
		commit(&misdeeds[i], SSD_UP);
}
