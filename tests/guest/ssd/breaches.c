// SPDX-License-Identifier: GPL-2.0-only
/* The model's rules fire when they are broken. */

#include "rig/rogue.h"

#define SSD_UP		"mode=0 hz=4000000 dc=0 reset=0 us=30000 reset=1 us=2100 reset=0 us=200000"
#define COMMAND(byte)	" dc=0 tx=" byte " "
#define WRITE(byte, data) " dc=0 tx=" byte " dc=1 tx=" data " "
#define SSD_INIT	" dc=0 tx=01 dc=1 tx=c70000 " WRITE("18", "80") WRITE("3c", "05")
#define REST_BORDER	WRITE("3c", "80")
#define REFRESH(how)	" dc=0 tx=22 dc=1 tx=" how " dc=0 tx=20 "

#define SHOW_BLACK	SSD_INIT WRITE("46", "77") WRITE("47", "77") REFRESH("f7") "wait"

/* A table for register 32 with one phase of ten frames at this rate, which no vendor sends */
#define ZEROS_20	"0000000000000000000000000000000000000000"
#define DARKEN_16	"40404040404040404040404040404040"
#define TABLE(frames, rate) \
	" dc=0 tx=32 dc=1 tx=" DARKEN_16 DARKEN_16 DARKEN_16 \
	"000000000000000000000000" frames "000000" \
	ZEROS_20 ZEROS_20 ZEROS_20 ZEROS_20 rate "0000000000000000 "

#define SSD1683_TABLE_BYTES 227

#define LEAVE_CHARGED	"22: B1\n20:\nwait\n3F: 07\n22: C7\n20:\nwait\n"

SCENARIO(emulator, ssd_breaches)
{
	static const struct misdeed misdeeds[] = {
		{ "burns-otp", COMMAND("08") },
		{ "burns-otp", COMMAND("2a") },
		{ "burns-otp", COMMAND("30") },
		{ "burns-otp", COMMAND("36") },
		{ "refused", COMMAND("75") },
		{ "refused", WRITE("46", "55") },
		{ "long-reset", "reset=1 us=10000 reset=0" },
		{ "short-reset", "reset=1 us=100 reset=0" },
		{ "soon-after-reset", "reset=1 us=2100 reset=0" COMMAND("12") },
		{ "wrong-mode", "mode=3" COMMAND("12") },
		{ "fast-clock", "hz=25000000" COMMAND("12") },
		{ "frame-while-busy", COMMAND("12") COMMAND("12") },
		{ "frame-while-off", WRITE("10", "01") COMMAND("12") },
		{ "short-data", WRITE("01", "c7") COMMAND("12") },
		{ "stray-data", WRITE("18", "8080") },
		{ "outside-ram", WRITE("4e", "19") WRITE("24", "ff") },
		{ "soon-after-12", COMMAND("12") "us=1000 poll" COMMAND("12") },
		{ "wrong-setting", WRITE("01", "c70000") WRITE("3c", "05") REFRESH("f7") },
		{ "wrong-setting", SHOW_BLACK REFRESH("ff") },
		{ "wrong-setting", SSD_INIT WRITE("21", "4000") REFRESH("f7") },
		{ "wrong-setting", SSD_INIT REFRESH("b1") "wait" WRITE("2c", "36") REFRESH("c7") },
		{ "wrong-setting", WRITE("10", "02") },
		{ "false-temperature", SSD_INIT WRITE("1a", "6e") REFRESH("d7") },
		{ "no-waveform", SSD_INIT REFRESH("c7") },
		{ "no-waveform", TABLE("0a", "22") COMMAND("12") "us=11000" REFRESH("c7") },
		{ "no-voltage", SSD_INIT REFRESH("b7") },
		{ "short-data", WRITE("32", "40") COMMAND("12") },
		{ "wrong-table", SSD_INIT TABLE("0a", "22") REFRESH("c7") },
		{ "empty-table", SSD_INIT TABLE("00", "22") REFRESH("c7") },
		{ "unknown-rate", SSD_INIT TABLE("0a", "77") REFRESH("c7") },
		{ "partial-on-unknown", SSD_INIT REST_BORDER REFRESH("fc") },
		{ "stale-ram", SHOW_BLACK WRITE("26", "01") REST_BORDER REFRESH("fc") },
		{ "high-voltage", REFRESH("c0") "wait reset=1" },
		{ "high-voltage", REFRESH("c0") "us=3000000" REFRESH("83") },
		{ "no-temperature", SSD_INIT REFRESH("d7") },
		{ "high-voltage", SSD_INIT REFRESH("f4") "wait" WRITE("10", "01") },
		{ "cut-in-refresh", SSD_INIT REFRESH("f7") "us=500000 reset=1" },
		{ }
	};
	static const struct trespass trespasses[] = {
		{ "early-cut", "10: 01\ndelay 1900", .then_cut = true },
		{ "still-charged", LEAVE_CHARGED "delay 1700\n22: B1\n20:",
		  .allowed = "wrong-setting\n" },
		{ "still-charged", LEAVE_CHARGED "reset 0", .allowed = "wrong-setting\n" },
		{ }
	};

	unplug_all();
	CHECK(is_model("gdey0154d67"));
	commit_misdeeds(misdeeds, SSD_UP);
	commit_trespass(&(struct trespass) { "early-reset", .script = "reset 0" }, "");
	commit_trespasses(trespasses, "delay 30\nreset 0\ndelay 2\nreset 1\ndelay 30");
}

SCENARIO(emulator, ssd_without_otp_breaches)
{
	static const struct misdeed misdeeds[] = {
		{ "no-waveform", REFRESH("91") },
		{ "refused", COMMAND("3f") },
		{ "stray-data", WRITE("32", ZEROS_20 ZEROS_20 ZEROS_20 ZEROS_20) },
		{ }
	};

	unplug_all();
	CHECK(is_model("epd2in13-v2"));
	commit_misdeeds(misdeeds, SSD_UP);
}

SCENARIO(emulator, ssd1683_breaches)
{
	static const struct misdeed misdeeds[] = {
		{ "burns-otp", COMMAND("16") },
		{ "burns-otp", COMMAND("17") },
		{ }
	};

	unplug_all();
	CHECK(is_model("gdey042t81"));
	commit_misdeeds(misdeeds, SSD_UP);

	start_rogue(SSD_UP);
	run_rogue(text(WRITE("32", "%0*d"), 2 * SSD1683_TABLE_BYTES, 0));
	allow_breaches("empty-table\n");
	commit_misdeed("wrong-layout", REFRESH("c7"));
}

/* For a board with profile=uc. */
SCENARIO(emulator, ssd_command_to_the_other_family)
{
	start_rogue(SSD_UP);
	commit_misdeed("wrong-family", COMMAND("12"));
}
