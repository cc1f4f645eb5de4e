// SPDX-License-Identifier: GPL-2.0-only
/* Each of the model's rules fires when it is broken. */

#include "rig/panel.h"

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

	use_panel(subject);
	CHECK(is_model("gdey0154d67"));
	for (i = 0; i < ARRAY_SIZE(misdeeds); i++)
		commit_misdeed(&misdeeds[i], SSD_UP);
}
