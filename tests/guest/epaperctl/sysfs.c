// SPDX-License-Identifier: GPL-2.0-only
/* The commands of epaperctl that leave the glass alone, and finding a panel or none. */

#include <libgen.h>

#include "rig/epaperctl.h"

#define CONFIG	"/etc/epaper.conf"

/* All of these are for a boot with a TC2-P441-231 and an E2215CS062. */
static void start_both(void)
{
	start();
	use_panel(1);
	plug();
	use_panel(0);
	unlink(CONFIG);
}

SCENARIO(epaperctl_two, list_and_choose)
{
	const char *names[5];
	int i;

	start_both();
	CTL("list");
	CHECK_TEXT(ctl_output(), "spi0.0  TC2-P441-231  400x300    /dev/dri/card0  /dev/fb0\n"
				 "spi0.1  E2215CS062    112x208    /dev/dri/card1  /dev/fb1");
	CTL("list --json");
	CHECK_OUTPUT("[\n  {\n    \"device\": \"spi0.0\",\n    \"model\": \"TC2-P441-231\",");
	CHECK_OUTPUT("0\n  },\n  {\n    \"device\": \"spi0.1\",");
	CTL_FAILS("clear black", "there are 2 panels");
	CTL_FAILS("-d spi0.2 status", "spi0.2 is not an e-paper panel");
	CTL_FAILS("-d e2215cs026 status", "Models like it: e2215cs062");
	CTL_FAILS("-d /dev/null status", "/dev/null is not an e-paper panel");

	use_panel(1);
	CHECK(!symlink(fb_path(), "/tmp/link"));
	names[0] = strdup(card_path());
	names[1] = basename(strdup(card_path()));
	names[2] = "spi0.1";
	names[3] = "/tmp/link";
	names[4] = "e2215cs062";
	for (i = 0; i < ARRAY_SIZE(names); i++) {
		CTL(text("--device %s get model", names[i]));
		CHECK_TEXT(ctl_output(), "E2215CS062");
	}

	new_picture(2);
	CTL("show -d spi0.1 " PICTURE);
	CHECK_GLASS();
	use_panel(0);
	CHECK_EQ(since("refreshes"), 0);
}

SCENARIO(epaperctl_two, status)
{
	unplug_all();
	knob("refuse_roi", 1);
	plug();
	type_character(0);
	SHOW();
	logged("whole frames");
	CHECK(*get("fallbacks"));

	CTL("status --json");
	CHECK_OUTPUT(text("\"serial\": \"%s\",\n  \"temperature\": 22,", get("serial")));
	CHECK_OUTPUT(text("\"fallbacks\": [\"%s\"],", get("fallbacks")));
	CHECK_OUTPUT("[\"auto\", \"quality\", \"flashless\", \"flashless-inverted\"],");
	CHECK_OUTPUT("\"settings\": {\n    \"transition\": \"auto\",\n    \"hold\": 0,");
	CHECK_OUTPUT("\"partial_upload\": 0\n  },\n  \"stats\": {\n    \"updates\": 2,");
	CHECK_OUTPUT(text("\"life_days\": %lld\n  }\n}", get_number("flash_endurance") / 24 /
			  get_number("stats/flash_writes_last_hour")));
	CTL("status");
	CHECK_OUTPUT("\ntemperature                22 C\n");

	SET("clean_after", "0");
	sleep_ms(2 * HOUR);
	CTL("status -j");
	CHECK_OUTPUT("\"life_days\": null");

	use_panel(1);
	plug();
	CTL("status -j -d spi0.1");
	CHECK_OUTPUT("\"serial\": null,\n  \"temperature\": null,");
	CHECK_OUTPUT("\"available_gray_levels\": [2],\n  \"inks\": [\"black\", \"white\"],");
	CHECK_OUTPUT("\"vcom_microvolt\": null,\n  \"fallbacks\": [],");
	CHECK_OUTPUT("\"recalls\": null\n  },\n  \"flash\": null\n}");
}

SCENARIO(epaperctl_two, status_has_recalls_and_pacing)
{
	int i;

	start();
	for (i = 0; i < 4; i++)
		CTL(i % 2 ? "clear white" : "clear black");
	CHECK(get_number("stats/recalls"));
	CTL("status --json");
	CHECK_OUTPUT(text("\"recalls\": %s\n", get("stats/recalls")));
	CHECK_OUTPUT("\"pace_ms\": 0,");

	/* Pacing needs thousands of writes to start, and has scenarios of its own. */
	cover_sysfs("rm flash_pace_ms && echo 19710 >flash_pace_ms");
	CTL("status --json");
	CHECK_OUTPUT("\"pace_ms\": 19710,");
	CTL("status");
	CHECK_OUTPUT("19710 between updates; flash_life_days 0 ends that");
}

/* A setting is a file that can be both read and written. */
SCENARIO(epaperctl_two, knows_every_setting)
{
	start_both();
	for (int cs = 0; cs < 2; cs++) {
		use_panel(cs);
		CHECK_EQ(shell("cd %s && find . -type f -perm -600 | cut -c3- | sort >/tmp/files",
			       device_path("epaper")), 0);
		CTL(text("-d spi0.%d get", cs));
		CHECK_EQ(shell("cut -d' ' -f1 /tmp/output | sort >/tmp/names"), 0);
		CHECK_TEXT(read_file("/tmp/names"), read_file("/tmp/files"));
	}
}

SCENARIO(epaperctl_two, settings_of_console_shutdown_and_flash)
{
	start_both();
	create_file(CONFIG, "console_invert = 1\nat_shutdown = white\nflash_life_days = 30\n");
	CTL("-d spi0.0 apply");
	CTL("-d spi0.1 apply");
	CHECK_TEXT(get("console_invert"), "1");
	CHECK_TEXT(get("at_shutdown"), "white");
	CHECK_TEXT(get("flash_life_days"), "30");
	CTL_FAILS("-d spi0.0 set at_shutdown black", "at_shutdown takes keep or white");
	CTL_FAILS("-d spi0.0 set flash_life_days long", "takes a number of days");
	CTL_FAILS("-d spi0.1 set flash_life_days 30", "has no flash_life_days");
}

SCENARIO(epaperctl_two, get_and_set)
{
	start_both();
	CTL("-d spi0.1 set temperature_override -5");
	CTL("-d spi0.1 get temperature_override");
	CHECK_TEXT(ctl_output(), "-5");
	CTL("-d spi0.1 refresh");
	use_panel(1);
	CHECK_EQ(emu("last_celsius"), -5);
	CTL_FAILS("-d spi0.1 get temperature", "has no 'temperature'");

	unbind();
	use_panel(0);
	CTL("get temperature");
	CHECK_TEXT(ctl_output(), "22");
	CTL("get stats/updates");
	CHECK_TEXT(ctl_output(), "1");
	CTL_FAILS("set temperature_override 5", "the TC2-P441-231 has no temperature_override");
	CTL_FAILS("set invert maybe", "invert takes 0 or 1, not 'maybe'");
	CTL_FAILS("set gray_levels 4", "has no gray_levels '4', only: 2");
	CTL("set Console-Invert=Yes");
	CHECK_TEXT(get("console_invert"), "1");
	CTL("get Console-Invert");
	CHECK_TEXT(ctl_output(), "1");
	CTL("set console_invert = off");
	CHECK_TEXT(get("console_invert"), "0");
	CTL_FAILS("set invert ''", "invert takes 0 or 1");
	CTL_FAILS("set sync 1", "no setting 'sync'");
	CTL_FAILS("get ../modalias", "has no");

	CTL("set clean_after 9");
	CTL("get");
	CHECK_EQ(rename("/tmp/output", "/tmp/saved"), 0);
	CTL("set clean_after 3");
	CTL("apply - </tmp/saved");
	CHECK_TEXT(get("clean_after"), "9");

	/* Closing the card would have brought the console back. */
	CHECK_EQ(since("refreshes"), 0);
	CHECK_GLASS();

	at_end(NULL);
	CHECK_EQ(shell("chmod 666 /tmp/output /tmp/errors"), 0);
	CHECK(!setuid(1000));
	CTL("status");
	CTL_FAILS("set invert 1", "group video");
	CTL_FAILS("clear", "group video");
}

SCENARIO(epaperctl_two, apply_by_section)
{
	start_both();
	CTL("-d spi0.0 apply");
	CTL_FAILS("-d spi0.0 apply " CONFIG, "No such file");

	create_file(CONFIG,
		    "\xef\xbb\xbf# for all\r\nclean_after=7\r\n\r\n partial_upload = 0 # slow\r\n"
		    "transition = flashless\ngray_levels = 4\ntemperature_override = 10\n"
		    "[spi0.0]\nmin_interval_ms = 100\n[ e2215cs062 ]\nclean_after = 8\n"
		    "[mpicosys,tc2-p441-231]\n\tdither\t=\tnone");
	CTL(text("--device %s apply", card_path()));
	CHECK_TEXT(get("clean_after"), "7");
	CHECK_TEXT(get("partial_upload"), "0");
	CHECK_TEXT(get("transition"), "flashless");
	CHECK_TEXT(get("min_interval_ms"), "100");
	CHECK_TEXT(get("dither"), "none");

	use_panel(1);
	CHECK_TEXT(get("clean_after"), "5");
	CTL(text("--device %s apply", card_path()));
	CHECK_TEXT(get("clean_after"), "8");
	CHECK_TEXT(get("temperature_override"), "10");
	CHECK_TEXT(get("min_interval_ms"), "0");
	CHECK_TEXT(get("dither"), "auto");
}

SCENARIO(epaperctl_two, apply_drops_nothing_in_silence)
{
	start();
	create_file(CONFIG,
		    "Clean-After = 10 ; ten\r[SPI0.0]\rinvert = yes\r[general]\rhold = 1\r"
		    "[spi7.0]\rhold = 1\r[epd7in5_V2]\rhold = 1\r");
	CHECK_EQ(ctl("apply"), 0);
	CHECK_ERRORS(":4: no panel can match [general]");
	CHECK_ERRORS("[spi0.0] or [TC2-P441-231] for this panel");
	CHECK_ERRORS(":6: no panel can match [spi7.0]");
	CHECK(!strstr(ctl_errors(), ":8:"));
	CHECK_TEXT(get("clean_after"), "10");
	CHECK_TEXT(get("invert"), "1");
	CHECK_TEXT(get("hold"), "0");
}

SCENARIO(epaperctl_two, apply_goes_on_after_bad_lines)
{
	start();
	create_file(CONFIG,
		    "invert\ncolor = red\nclean_after = -1\ntransition = fast\nhold =\n"
		    "[spi0.0\ninvert = 1\n[spi0.0]\ntemperature_override = 5\nclean_after = 2\n");
	CHECK_EQ(ctl("apply"), 1);
	CHECK_ERRORS(CONFIG ":1: expected 'name = value'");
	CHECK_ERRORS(CONFIG ":2: no setting 'color'");
	CHECK_ERRORS(CONFIG ":3: clean_after takes a number");
	CHECK_ERRORS(CONFIG ":4: the TC2-P441-231 has no transition 'fast'");
	CHECK_ERRORS(CONFIG ":5: hold takes 0 or 1");
	CHECK_ERRORS(CONFIG ":6: a section's heading");
	CHECK_ERRORS(CONFIG ":9: the TC2-P441-231 has no temperature_override");
	CHECK_TEXT(get("invert"), "0");
	CHECK_TEXT(get("clean_after"), "2");

	CTL_FAILS("apply /dev/zero", "no file of settings");
	CTL_FAILS("apply /tmp", "Is a directory");
	CHECK_EQ(shell("printf 'hold = %%05000d\\nclean_after = 3' 0 >" CONFIG), 0);
	CTL_FAILS("apply", ":1: the line is too long");
	CHECK_TEXT(get("clean_after"), "3");
}

SCENARIO(epaperctl_two, missing_probe_and_module)
{
	unplug_all();
	knob("absent", 1);
	CHECK(!bind());
	CTL_FAILS("selftest", "missing step: probe. The kernel last said: epaper-tcs spi0.0: ");
	CHECK_ERRORS("expected a TC2-P441-231");
	logged("spi0.0");

	use_panel(1);
	CHECK(bind());
	CTL_FAILS("selftest -d spi0.0", "missing step: probe");
	unbind();
	use_panel(0);

	CHECK_EQ(shell("rmmod epaper_tcs"), 0);
	CTL_FAILS("selftest", "missing step: module. spi0.0 has no driver");
	CHECK_ERRORS("modprobe epaper-tcs");
	knob("absent", 0);
	CHECK_EQ(shell("modprobe epaper_tcs"), 0);
}

SCENARIO(epaperctl_missing, overlay)
{
	CTL_FAILS("selftest", "missing step: overlay. No device-tree node");
	CTL_FAILS("list --json", "missing step: overlay");
	CHECK_TEXT(ctl_output(), "[\n]");
}

SCENARIO(epaperctl_missing, enabled_node)
{
	CTL_FAILS("selftest", "step: overlay. The node /emulated-spi/display@0 is disabled");
}

SCENARIO(epaperctl_missing, spi_device)
{
	unplug_all();
	at_end(NULL);
	CHECK_EQ(write_file("/sys/bus/platform/devices/emulated-spi/driver/unbind", "emulated-spi"),
		 0);
	CTL_FAILS("selftest", "step: SPI device. The device tree has /emulated-spi/display@0");
}
