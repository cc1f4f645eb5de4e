// SPDX-License-Identifier: GPL-2.0-only
/* `epaperctl wait` under `hold`, after the job that asked for a refresh was killed. */

#include <signal.h>

#include "rig/epaperctl.h"

static void kill_job(pid_t child)
{
	kill(child, SIGKILL);
	CHECK_EQ(reap(child), 128 + SIGKILL);
}

/* Leave a picture on its way to the glass, with a console behind it and nobody waiting. */
static void kill_show_in_mid_refresh(void)
{
	pid_t child;

	start();
	set_console(true);
	console_print("\033c\033[?25llogin: ");
	SYNC();
	new_picture(2);
	mark();
	child = spawn("epaperctl --quiet show " PICTURE);
	wait_for_refresh_to_start();
	kill_job(child);
	CHECK_EQ(emu("refreshing"), 1);
}

static void kill_request_in_the_queue(const char *file)
{
	pid_t child = start_request(file);

	sleep_ms(100);
	kill_job(child);
	CHECK_EQ(since("refreshes"), 1);
	CHECK_EQ(emu("refreshing"), 1);
}

static void check_wait_ends_after(int refreshes)
{
	CTL("wait");
	CHECK_EQ(emu("refreshing"), 0);
	CHECK_EQ(since("refreshes"), refreshes);
	CHECK_GLASS();
	sleep_ms(2 * SETTLE);
	CHECK_EQ(since("refreshes"), refreshes);
}

SCENARIO(epaperctl_wait, outlasts_a_running_refresh)
{
	kill_show_in_mid_refresh();
	check_wait_ends_after(1);
}

SCENARIO(epaperctl_wait, outlasts_a_requested_refresh)
{
	kill_show_in_mid_refresh();
	kill_request_in_the_queue("refresh");
	check_wait_ends_after(2);
}

SCENARIO(epaperctl_wait, outlasts_a_requested_picture)
{
	kill_show_in_mid_refresh();
	set_console(false);
	noise(0, 0, panel->width, panel->height, 2);
	write_all();
	kill_request_in_the_queue("sync");
	check_wait_ends_after(2);
}

/* The end of the second job brings the console's buffer back in place of its picture. */
SCENARIO(epaperctl_wait, killed_request_never_shows_the_console)
{
	pid_t child;

	kill_show_in_mid_refresh();
	child = spawn("epaperctl --quiet clear black");
	sleep_ms(500);
	kill_job(child);
	CHECK_EQ(emu("refreshing"), 1);
	check_wait_ends_after(1);
}

SCENARIO(epaperctl_wait, reports_a_refresh_that_failed)
{
	pid_t child;

	start();
	knob("hang", 1);
	child = spawn("epaperctl --quiet clear black");
	wait_for_refresh_to_start();
	kill_job(child);
	CTL_FAILS("wait", "the update failed");
	CHECK_EQ(emu("high_voltage"), 0);
	CHECK_EQ(logged("update failed"), 1);

	knob("hang", 0);
	CTL("--quiet refresh");
	CTL("wait");
	CHECK_EQ(count_on_glass(0), panel->width * panel->height);
}

SCENARIO(epaperctl_wait, older_module_keeps_its_picture)
{
	kill_show_in_mid_refresh();
	sleep_ms(SETTLE);
	cover_sysfs("rm -f wait");
	check_wait_ends_after(1);
}
