// SPDX-License-Identifier: GPL-2.0-only
/* The JDI TFTMD089030, on whichever hosts and in whichever mode the tree gives. */

#include "lcd.h"

#define START_COMMANDS	(lcd_has("jdi,command-mode") ? 18 : 15)
#define STOP_COMMANDS	2
#define SUPPLIES	2
#define LINES		2

static bool dims_by_dcs(void)
{
	return !lcd_has("backlight");
}

static void check_picture(int brightness)
{
	const char *expected =
		text("awake on 2a=000004ff 2b=0000063f 35=00 3a=77 44=0000 51=%02x 53=24 55=00 %s",
		     brightness, text("b0=03 b3=%s ce=7d40485667788898a7b5c3d1dee9f2faff0400",
				      lcd_has("jdi,command-mode") ? "0c" : "14"));

	CHECK_LCD("picture");
	CHECK_TEXT(lcd_get("chip0"), expected);
	CHECK_TEXT(lcd_get("chip1"), expected);
	CHECK_EQ(lcd_number("led_level") > 0, !dims_by_dcs());
}

static void check_off(void)
{
	CHECK_LCD("off");
	CHECK_EQ(lcd_number("led_level"), 0);
}

static void check_lights_up(void)
{
	lcd_modeset(true);
	check_picture(255);
}

static void check_nothing_left(void)
{
	CHECK(!lcd_bound());
	CHECK_LCD("off");
	CHECK_EQ(lcd_number("attached"), 0);
	CHECK(!exists("/sys/bus/mipi-dsi/devices/emulated-dsi1.0"));
	CHECK(!exists("/sys/devices/platform/dsi-display"));
	CHECK(!exists(LCD_BACKLIGHT));
	CHECK(!strstr(read_file("/sys/kernel/debug/regulator/regulator_summary"), LCD_DEVICE));
}

static int set_brightness(int level)
{
	return write_file(LCD_BACKLIGHT "/brightness", text("%d", level));
}

/* Must come first in a boot: it judges what init's modprobe by alias did. */
SCENARIO(dsi, loads_by_modalias)
{
	lcd_wait_until_bound();
	CHECK_EQ(lcd_number("packets"), 0);
	check_off();
	check_lights_up();
}

SCENARIO(dsi, connector)
{
	const drmModeConnector *connector;
	const drmModeModeInfo *mode;

	lcd_start();
	connector = lcd_connector();
	mode = connector->modes;
	CHECK_EQ(connector->connector_type, DRM_MODE_CONNECTOR_DSI);
	CHECK_TEXT(text("%ux%u", connector->mmWidth, connector->mmHeight), "192x120");
	CHECK_TEXT(mode->name, "2560x1600");
	CHECK(mode->type & DRM_MODE_TYPE_PREFERRED);
	CHECK_TEXT(text("%u %u %u", mode->vsync_start, mode->vsync_end, mode->vtotal),
		   "1612 1616 1620");
	CHECK_EQ(mode->htotal, lcd_clock_master() ? 2736 : 3072);
	CHECK_IN(mode->clock * 1000000LL / (mode->htotal * mode->vtotal), 59999, 60001);
	CHECK_TEXT(lcd_orientation(), lcd_has("rotation") ? "Right Side Up" : "");
}

SCENARIO(dsi, modeset_and_blanking)
{
	int i;

	lcd_start();
	for (i = 0; i < 2; i++) {
		check_lights_up();
		lcd_blank(true);
		check_off();
		lcd_blank(false);
		check_picture(255);
		lcd_modeset(false);
		check_off();
	}
}

SCENARIO(dsi, synchronized_hosts)
{
	only_if(!lcd_clock_master());
	lcd_start();
	lcd_set("synchronized", 1);
	check_lights_up();
	lcd_blank(true);
	check_off();
}

SCENARIO(dsi, brightness)
{
	only_if(dims_by_dcs());
	lcd_start();
	CHECK_TEXT(read_file(LCD_BACKLIGHT "/max_brightness"), "255");
	CHECK_EQ(set_brightness(17), 0);
	CHECK_EQ(lcd_number("packets"), 0);
	lcd_modeset(true);
	check_picture(17);

	CHECK_EQ(set_brightness(200), 0);
	check_picture(200);
	CHECK_EQ(write_file(LCD_BACKLIGHT "/bl_power", "4"), 0);
	check_picture(0);
	CHECK_EQ(write_file(LCD_BACKLIGHT "/bl_power", "0"), 0);
	check_picture(200);

	lcd_set("fail_at", 1);
	CHECK_EQ(set_brightness(90), ETIMEDOUT);
	CHECK_EQ(logged("command 51 failed on link 0"), 1);

	lcd_blank(true);
	lcd_set("packets", 0);
	CHECK_EQ(set_brightness(3), 0);
	CHECK_EQ(lcd_number("packets"), 0);
	lcd_blank(false);
	check_picture(3);
}

SCENARIO(dsi, dark_until_there_is_a_picture)
{
	only_if(dims_by_dcs());
	lcd_start();

	/* Lose the brightness that follows the start-up, to see what that one set. */
	lcd_set("fail_at", SUPPLIES + START_COMMANDS * lcd_links() + 1);
	lcd_modeset(true);
	CHECK_EQ(logged("command 51 failed on link 0"), 1);
	CHECK(strstr(lcd_get("chip0"), "awake on") && strstr(lcd_get("chip0"), " 51=00 "));
}

SCENARIO(dsi, brightness_races_with_blanking)
{
	pid_t child;
	int i;

	only_if(dims_by_dcs());
	lcd_start();
	lcd_modeset(true);
	child = fork();
	if (!child) {
		for (i = 0; i <= 255; i++) {
			CHECK_EQ(set_brightness(i), 0);
			sleep_ms(7);
		}
		exit(0);
	}

	for (i = 0; i < 6; i++)
		lcd_blank(i % 2 == 0);
	CHECK_EQ(reap(child), 0);
	check_picture(255);
}

/* Tegra's video stops at the first packet after the start-up, so there must be none. */
SCENARIO(dsi, board_backlight)
{
	only_if(!dims_by_dcs());
	lcd_start();
	CHECK(!exists(LCD_BACKLIGHT));
	check_lights_up();
	CHECK_EQ(write_file("/sys/class/backlight/board-led/brightness", "40"), 0);
	CHECK_EQ(lcd_number("led_level"), 40);
	CHECK_EQ(lcd_number("packets"), 2 * START_COMMANDS);
}

SCENARIO(dsi, late_second_host)
{
	lcd_unplug();
	lcd_bind_host(0, false);
	lcd_bind_host(1, false);
	lcd_bind_host(0, true);
	sleep_ms(SECOND);
	check_nothing_left();
	CHECK(strstr(read_file("/sys/kernel/debug/devices_deferred"), "for the second host"));

	lcd_bind_host(1, true);
	lcd_wait_until_bound();
	check_lights_up();
}

SCENARIO(dsi, each_step_of_probe_fails)
{
	int step;

	for (step = 1; step <= LINES + lcd_links(); step++) {
		context("step %d", step);
		lcd_unplug();
		lcd_set("fail_at", step);
		CHECK(!lcd_bind());
		CHECK_EQ(logged(step <= LINES ? "cannot get the" : "cannot attach link"), 1);
		logged("failed with error -5");
		check_nothing_left();

		CHECK(lcd_bind());
		check_lights_up();
	}
}

SCENARIO(dsi, each_step_of_prepare_fails)
{
	int step;

	lcd_start();
	for (step = 1; step <= SUPPLIES + START_COMMANDS * lcd_links(); step++) {
		context("step %d", step);
		lcd_set("fail_at", step);
		lcd_modeset(true);
		check_off();
		if (dims_by_dcs())
			CHECK_EQ(set_brightness(255), 0);

		lcd_blank(true);
		check_off();
		lcd_blank(false);
		check_picture(255);
		lcd_modeset(false);
		CHECK_EQ(logged("cannot enable v") + logged("failed on link"), step);
	}

	/* The core says so when it is asked to stop a panel that never started. */
	logged("Skipping disable");
	logged("Skipping unprepare");
}

SCENARIO(dsi, each_step_of_disable_fails)
{
	int commands = STOP_COMMANDS + dims_by_dcs(), step;

	lcd_start();
	check_lights_up();
	for (step = 1; step <= commands * lcd_links(); step++) {
		context("step %d", step);
		lcd_set("packets", 0);
		lcd_set("fail_at", step);
		lcd_blank(true);
		CHECK_EQ(logged("failed on link"), step);
		CHECK_TEXT(lcd_get("state"), "off");
		/* Every other packet went out; a clock master loses one for each chip. */
		CHECK_EQ(lcd_number("packets"), 2 * commands - 2 / lcd_links());

		/* The chip that missed its command cannot have stopped by the book. */
		lcd_script("forget");
		lcd_blank(false);
		check_picture(255);
	}
}

SCENARIO(dsi, unbind_while_lit)
{
	lcd_start();
	check_lights_up();
	lcd_unbind();
	check_nothing_left();

	CHECK(lcd_bind());
	check_lights_up();
	CHECK_EQ(shell("rmmod panel_jdi_tftmd089030"), 0);
	check_nothing_left();

	CHECK_EQ(shell("modprobe panel_jdi_tftmd089030"), 0);
	check_lights_up();
}

SCENARIO(dsi, unbind_each_host_while_lit)
{
	int link;

	lcd_start();
	check_lights_up();
	for (link = 0; link < 2; link++) {
		context("host %d", link);
		lcd_bind_host(link, false);
		check_nothing_left();

		lcd_bind_host(link, true);
		lcd_wait_until_bound();
		check_lights_up();
	}
}

SCENARIO(dsi, unbind_from_a_host_that_leaves_it_on)
{
	lcd_start();
	check_lights_up();
	lcd_set("skip_shutdown", 1);
	lcd_unbind();

	/* The host is gone, so the chips could not be put to sleep first. */
	CHECK_TEXT(lcd_get("breaches"),
		   lcd_has("jdi,command-mode") ? "disable-early" : "sync-stopped disable-early");
	lcd_script("forget");
	check_nothing_left();
	check_off();
}

/* For a boot with mistakes.dtsi. */
SCENARIO(dsi_tree, mistakes_are_named)
{
	static const char *const reasons[] = {
		"port 1 must lead", "rotation must be", "the reset GPIO", "port 1 must lead",
	};
	int i;

	for (i = 0; i < ARRAY_SIZE(reasons); i++) {
		context("panel@%d", i);
		forget_log();
		CHECK(write_file(LCD_DRIVER "/bind", text("emulated-dsi0.%d", i)));
		CHECK_EQ(logged(reasons[i]), 1);
		logged("failed with error");
		check_nothing_left();
	}
}
