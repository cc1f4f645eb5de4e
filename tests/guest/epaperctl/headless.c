// SPDX-License-Identifier: GPL-2.0-only
/* The display that had the console goes away, and leaves a panel as fb1. For boots with -v. */

#include "rig/epaperctl.h"

#define OTHER_DRIVER	"/sys/bus/virtio/drivers/virtio_gpu/"

static void add_other_display(void)
{
	if (!exists(OTHER_DRIVER "virtio0"))
		CHECK_EQ(write_file(OTHER_DRIVER "bind", "virtio0"), 0);
}

static void remove_other_display(void)
{
	CHECK_EQ(write_file(OTHER_DRIVER "unbind", "virtio0"), 0);
	CHECK(!exists("/dev/fb0"));
}

static void start_beside(void)
{
	unplug_all();
	CHECK_EQ(shell("rm -rf /run/epaper"), 0);
	add_other_display();
	set_console(true);
	CHECK(bind());
	CHECK_TEXT(fb_path(), "/dev/fb1");
}

static void check_console_is_here(void)
{
	SET("console_invert", "0");
	console_print("\033c\033[?25llogin: ");
	sleep_ms(2 * SETTLE);
	open_fb();
	CHECK_EQ(console_mismatch(), 0);
	CHECK_IN(count_on_glass(0xff), 50, 500);
}

static void check_console_stays_away(void)
{
	mark();
	CTL("console auto");
	console_print("\033clogin: ");
	/* This would show a console that is only behind `hold`. */
	SYNC();
	sleep_ms(SETTLE);
	CHECK_EQ(since("refreshes"), 0);
}

SCENARIO(headless, console_command_cures_it)
{
	start_beside();
	remove_other_display();
	CTL("console");
	check_console_is_here();

	/* A console that was merely bound through sysfs would outlive the panel's memory. */
	unplug_all();
	CHECK(shell("grep -qs 1 /sys/class/vtconsole/vtcon1/bind"));
}

SCENARIO(headless, console_comes_and_yields_to_a_later_display)
{
	start_beside();
	check_console_stays_away();
	remove_other_display();
	CTL("console auto");
	CHECK_TEXT(get("console_invert"), "0");
	check_console_is_here();

	add_other_display();
	check_console_stays_away();
}

SCENARIO(headless, hold_keeps_the_console_away)
{
	start_beside();
	SET("hold", "1");
	remove_other_display();
	check_console_stays_away();

	SET("hold", "0");
	CTL("console auto");
	check_console_is_here();
}

SCENARIO(headless, console_off_is_remembered)
{
	start_beside();
	CTL("console off");
	remove_other_display();
	check_console_stays_away();
	CTL("console off");
	CHECK_TEXT(get("hold"), "0");

	context("until the next `console on`");
	CTL("console on");
	add_other_display();
	remove_other_display();
	CTL("console auto");
	check_console_is_here();
}

SCENARIO(headless, console_that_the_owner_unbound_stays_so)
{
	start_beside();
	remove_other_display();
	CTL("console auto");
	check_console_is_here();
	CHECK_EQ(write_file("/sys/class/vtconsole/vtcon1/bind", "0"), 0);
	SYNC();
	check_console_stays_away();

	CTL("console");
	check_console_is_here();
}

SCENARIO(headless, group_video_is_told_to_be_root)
{
	pid_t child;

	start_beside();
	remove_other_display();
	CHECK_EQ(shell("chgrp -R 44 %1$s %2$s %3$s && chmod -R g=u %1$s %2$s %3$s", card_path(),
		       fb_path(), device_path("epaper")), 0);
	CHECK_EQ(shell("touch /tmp/output /tmp/errors && chmod a+w /tmp/output /tmp/errors"), 0);
	child = fork();
	if (!child)
		_exit(setgid(44) || setuid(1000) ? 2 : ctl("console"));

	CHECK_EQ(reap(child), 1);
	CHECK_ERRORS("only root");
	CHECK_TEXT(get("hold"), "0");
}

SCENARIO(headless, no_panel_is_no_error)
{
	unplug_all();
	add_other_display();
	remove_other_display();
	CTL("console auto");
}

/* For a boot with fbcon=map:0 among other options. */
SCENARIO(headless_mapped, only_the_command_overrules_the_map)
{
	start_beside();
	remove_other_display();
	check_console_stays_away();
	CTL("console");
	check_console_is_here();
}
