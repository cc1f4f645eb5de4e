// SPDX-License-Identifier: GPL-2.0-only
/* The commands of epaperctl that work on the glass. */

#include <math.h>
#include <signal.h>

#include "rig/epaperctl.h"

/* Expect the text in the fbdev device in black on white, whatever its colors there. */
static void expect_console_text(void)
{
	int all = panel->width * panel->height, i;
	uint32_t background;

	read_fb();
	background = panel->pixels[0];
	for (i = 0; i < all; i++)
		panel->pixels[i] = (panel->pixels[i] ^ background) & WHITE ? BLACK : WHITE;
}

static void check_console_is_black_on_white(void)
{
	open_fb();
	console_print("\033c\033[?25llogin: ");
	sleep_ms(SETTLE);
	expect_console_text();
	CHECK_GLASS();
	CHECK_IN(count_on_glass(0), 50, 500);
}

static long long transition_property(void)
{
	struct kms kms;
	drmModeConnector *connector;
	long long value = -1;
	int i;

	kms_open(&kms);
	connector = drmModeGetConnector(kms.fd, kms.connector);

	for (i = 0; i < connector->count_props; i++)
		if (connector->props[i] == kms_property(&kms, kms.connector, "transition"))
			value = connector->prop_values[i];
	kms_close(&kms);

	return value;
}

SCENARIO(epaperctl, picture_stays_over_the_console)
{
	start();
	set_console(true);
	console_print("\033clogin: ");
	SYNC();

	new_picture(2);
	mark();
	CTL("show " PICTURE);
	CHECK_EQ(emu("refreshing"), 0);
	CHECK_GLASS();

	console_print("more text");
	CTL("wait");
	sleep_ms(MINUTE);
	CHECK_EQ(since("refreshes"), 1);

	mark();
	CTL("refresh");
	CHECK_EQ(since("flashes"), 1);
	CHECK_GLASS();

	new_picture(2);
	CTL("show <" PICTURE);
	CHECK_GLASS();
}

SCENARIO(epaperctl, wait_and_clear)
{
	start();
	SET("min_interval_ms", "600000");
	noise(0, 0, panel->width, panel->height, 2);
	write_all();
	CTL("wait");
	CHECK_GLASS();

	CTL("clear black");
	CHECK_EQ(count_on_glass(0), panel->width * panel->height);
	CTL("clear");
	CHECK_EQ(count_on_glass(255), panel->width * panel->height);

	type_character(0);
	fill(0, 32, panel->width, panel->height - 32, WHITE);
	save_picture(panel->width, panel->height);
	CTL("show " PICTURE);
	mark();
	CTL("clear");
	CHECK_EQ(since("flashes"), 1);
}

SCENARIO(epaperctl, transition_is_for_one_picture)
{
	start();
	only_if(panel->flashless);
	new_picture(2);
	CTL("show --transition flashless " PICTURE);
	CHECK_EQ(since("flashes"), 0);
	CHECK_GLASS();
	CHECK_EQ(transition_property(), 0);
	CHECK_TEXT(get("transition"), "auto");

	type_character(0);
	save_picture(panel->width, panel->height);
	CTL("show -t quality " PICTURE);
	CHECK_EQ(since("flashes"), 1);
	CHECK_GLASS();
}

SCENARIO(epaperctl, interrupt_leaves_no_transition_behind)
{
	pid_t child;

	start();
	new_picture(2);
	child = spawn("epaperctl show -t quality " PICTURE " 2>/tmp/errors");
	wait_for_refresh_to_start();
	kill(child, SIGTERM);
	CHECK_EQ(reap(child), 1);
	CHECK_ERRORS("interrupted");
	CHECK_EQ(transition_property(), 0);
	sleep_ms(SETTLE);
	CHECK_GLASS();
}

SCENARIO(epaperctl, commands_wait_for_each_other)
{
	pid_t child;

	start();
	new_picture(2);
	child = spawn("epaperctl clear black");
	wait_for_refresh_to_start();
	CTL("show " PICTURE);
	CHECK_EQ(reap(child), 0);
	CHECK_GLASS();
}

SCENARIO(epaperctl, bad_input_leaves_the_glass_alone)
{
	start();
	new_picture(2);
	CTL("convert -m tc2-p74-231 " PICTURE " /tmp/other.epd");
	CHECK_EQ(shell("head -c 999 " PICTURE " >/tmp/cut.png"), 0);

	CTL_FAILS("show /tmp/cut.png", "truncated");
	CTL_FAILS("show /tmp/other.epd", "is for the P74 panel");
	CTL_FAILS("show /tmp/absent.png", "No such file");
	CTL_FAILS("show - </dev/null", "empty");
	CTL_FAILS("show -t quality-wbw " PICTURE, "no transition 'quality-wbw', only: auto");
	sleep_ms(SETTLE);
	CHECK_EQ(since("refreshes"), 0);
	CHECK_TEXT(get("hold"), "0");
}

SCENARIO(epaperctl, compositor_keeps_the_panel)
{
	struct kms kms;

	start();
	new_picture(2);
	kms_start(&kms);
	CTL("wait");
	CHECK_GLASS();

	CTL_FAILS("clear", "in use by another program");
	CTL_FAILS("show " PICTURE, "see 'Keeping a desktop off the panel'");
	CTL_FAILS("console", "in use by another program");
	CTL_FAILS("selftest", "in use by another program");
	CTL("status");
	CTL("refresh");
	CHECK_TEXT(get("hold"), "0");
	CHECK_GLASS();
}

SCENARIO(epaperctl, failed_update_is_reported)
{
	start();
	knob("fail_all", 1);
	CTL_FAILS("clear black", "the update failed");
	CHECK_EQ(ctl("selftest"), 1);
	CHECK_OUTPUT("1  test card            FAILED");
	CHECK_OUTPUT("Result: FAILED");
	CHECK_OUTPUT("will retry");
	knob("fail_all", 0);
	logged("update failed");
	logged("transfer failed");
	logged("failed to transfer");
}

SCENARIO(epaperctl, fit_fill_and_center)
{
	int w, h, side;

	start();
	w = panel->width;
	h = panel->height;
	side = w < h ? w : h;
	fill(0, 0, w, h, BLACK);
	save_picture(20, 20);

	CTL("show --scale fill " PICTURE);
	CHECK_GLASS();

	fill(0, 0, w, h, WHITE);
	fill((w - 20) / 2, (h - 20) / 2, 20, 20, BLACK);
	CTL("show --scale center " PICTURE);
	CHECK_GLASS();

	fill((w - side) / 2, (h - side) / 2, side, side, BLACK);
	CTL("show " PICTURE);
	CHECK_GLASS();
}

/* A lit ball before a sky. */
SCENARIO(epaperctl, photograph_keeps_its_tones)
{
	const unsigned char *glass;
	int x, y, i, error;

	start();
	for (y = 0; y < panel->height; y++) {
		for (x = 0; x < panel->width; x++) {
			double u = (x - panel->width / 2) * 2.5 / panel->height;
			double v = (y - panel->height / 2) * 2.5 / panel->height;
			double lit = sqrt(fmax(0, 1 - u * u - v * v)) * 0.7 - u / 2 - v / 2;

			panel->pixels[y * panel->width + x] = u * u + v * v < 1 ?
				255 * fmax(0, lit) : 255 * y / panel->height;
		}
	}
	save_picture(panel->width, panel->height);
	CTL("show " PICTURE);

	glass = read_glass();
	for (y = 0; y + 16 <= panel->height; y += 16) {
		for (x = 0; x + 16 <= panel->width; x += 16) {
			for (error = 0, i = 0; i < 256; i++) {
				int at = (y + i / 16) * panel->width + x + i % 16;

				error += glass[at] - (int)panel->pixels[at];
			}
			CHECK_IN(error / 256, -12, 12);
		}
	}
	save_glass(text("epaperctl-photo-%s", panel->name));
}

SCENARIO(epaperctl, console_and_pictures_take_turns)
{
	start();
	set_console(true);
	console_print("\033[?25l");
	new_picture(2);
	CTL("show " PICTURE);

	mark();
	CTL("console");
	CHECK_EQ(since("refreshes"), 1);
	CHECK_TEXT(get("invert"), "0");
	check_console_is_black_on_white();

	new_picture(2);
	CTL("show " PICTURE);
	CHECK_GLASS();
	CTL("console off");
	CHECK_TEXT(get("console_invert"), "0");
	sleep_ms(SETTLE);
	CHECK_GLASS();

	CTL("console on");
	check_console_is_black_on_white();
	CTL("console off");
	console_print("elsewhere");
	sleep_ms(SETTLE);
	CHECK_EQ(count_on_glass(0), 0);
}

/* The udev rules hand the card and the driver's files to the group video, which is 44. */
SCENARIO(epaperctl, group_video_needs_no_root)
{
	pid_t child;

	start();
	new_picture(2);
	CHECK_EQ(shell("chgrp -R 44 %1$s %2$s && chmod -R g=u %1$s %2$s", card_path(),
		       device_path("epaper")), 0);
	child = fork();
	if (!child)
		_exit(setgid(44) || setuid(1000) || shell("cat " PICTURE " | epaperctl show"));

	CHECK_EQ(reap(child), 0);
	CHECK_GLASS();
}

/* For a boot with a 2.13" that is not turned. */
SCENARIO(epaperctl_upright, picture_on_its_side_is_turned)
{
	int x, y;
	uint32_t *wide;

	start();
	noise(0, 0, panel->width, panel->height, 2);
	save_picture(panel->height, panel->width);
	CTL("show " PICTURE);

	wide = malloc(4 * panel->width * panel->height);
	memcpy(wide, panel->pixels, 4 * panel->width * panel->height);
	for (y = 0; y < panel->height; y++)
		for (x = 0; x < panel->width; x++)
			panel->pixels[y * panel->width + x] = wide[(x + 1) * panel->height - 1 - y];
	CHECK_GLASS();
	free(wide);
}

SCENARIO(epaperctl_upright, text)
{
	start();
	install_font();
	CTL_FAILS("text --ink red Hello", "inks: black, white");
	CHECK_TEXT(get("hold"), "0");

	CTL(text("text --model %s --output " PICTURE " --rotate 90 Hello", panel->name));
	load_picture(PICTURE);
	CTL("text --rotate 90 Hello");
	CHECK_GLASS();
	CHECK_IN(count_on_glass(0), 1000, 8000);
}

/* For a boot with another display, which has the console. */
SCENARIO(epaperctl_beside, found_and_shown)
{
	unplug_all();
	set_console(true);
	CHECK(bind());
	CTL("list");
	CHECK_OUTPUT("/dev/dri/card1  /dev/fb1");
	CTL_FAILS("-d card0 status", "card0 is not an e-paper panel");
	CTL_FAILS("-d /dev/dri/card0 apply", "not an e-paper panel");
	CTL("console off");
	CTL("wait");
	CTL_FAILS("refresh", "nothing to refresh");
	sleep_ms(SETTLE);
	CHECK_EQ(since("refreshes"), 0);

	new_picture(2);
	CTL("show " PICTURE);
	sleep_ms(SETTLE);
	CHECK_GLASS();
}

SCENARIO(epaperctl_beside, console_comes_and_goes)
{
	unplug_all();
	set_console(true);
	CHECK(bind());
	CTL("console");
	check_console_is_black_on_white();

	CTL("console off");
	CHECK_EQ(count_on_glass(0), 0);
	CHECK_EQ(shell("cat /dev/fb0 >/tmp/before"), 0);
	mark();
	console_print("back home");
	sleep_ms(SETTLE);
	CHECK_EQ(since("refreshes"), 0);
	CHECK_EQ(shell("cmp -s /dev/fb0 /tmp/before"), 1);

	/* The panel is free for programs again. */
	noise(0, 0, panel->width, panel->height, 2);
	SHOW();
}

/* Put the console on the panel and take it off, and check `invert` after each. */
static void check_console_round_trip(const char *invert_on, const char *invert_off)
{
	CTL("console");
	CHECK_TEXT(get("invert"), invert_on);
	check_console_is_black_on_white();

	CTL("console off");
	CHECK_TEXT(get("invert"), invert_off);
	CHECK_EQ(count_on_glass(0), 0);
}

SCENARIO(epaperctl_beside, console_leaves_invert_alone)
{
	unplug_all();
	set_console(true);
	CHECK(bind());
	check_console_round_trip("0", "0");
	SET("invert", "1");
	SET("console_invert", "1");
	check_console_round_trip("1", "1");
}

SCENARIO(epaperctl_beside, console_on_an_older_module)
{
	unplug_all();
	set_console(true);
	CHECK(bind());
	cover_sysfs("rm -f console_invert");
	check_console_round_trip("1", "0");
}

/* For a boot with a P441 at 0, 90, 180 and 270 degrees. */
SCENARIO(epaperctl_turned, pictures_turn_and_epd_files_do_not)
{
	int size = 400 * 300, cs;
	unsigned char *native = malloc(size);

	start();
	new_picture(2);
	CTL("convert " PICTURE " /tmp/native.epd");
	CTL("show /tmp/native.epd");
	CHECK_GLASS();
	memcpy(native, read_glass(), size);

	for (cs = 1; cs < count_panels(); cs++) {
		use_panel(cs);
		context("%d degrees", panel->rotation);
		CHECK(bind());
		CTL(text("list --json -d spi0.%d", cs));
		CHECK_OUTPUT(text("\"width\": %d,\n    \"height\": %d,\n    \"rotation\": %d\n",
				  panel->width, panel->height, 90 * cs));
		new_picture(2);
		CTL(text("show -d spi0.%d " PICTURE, cs));
		CHECK_GLASS();

		CTL(text("show -d spi0.%d /tmp/native.epd", cs));
		panel->rotation = 0;
		CHECK(!memcmp(read_glass(), native, size));
	}
}

SCENARIO(epaperctl_gray, four_levels)
{
	start();
	new_picture(4);
	CTL("show " PICTURE);
	CHECK_EQ(emu("last_depth"), 1);

	CTL("set gray_levels 4");
	CTL("set invert 1");
	CTL("convert " PICTURE " /tmp/gray.epd");
	CTL("show /tmp/gray.epd");
	CHECK_EQ(emu("last_depth"), 2);
	CHECK_GLASS();
}
