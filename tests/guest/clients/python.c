// SPDX-License-Identifier: GPL-2.0-only
/* Python programs under `epaperctl run`. They are those of tests/python/programs. */

#include "rig/epaperctl.h"
#include "rig/recipe.h"

#define RUN_STYLES	"epaperctl run -d spi0.%d python3 /programs/styles.py"
#define VIDEO_GROUP	44

static FILE *requests, *answers;
static pid_t program;

/* Python is slow to start here, so one process draws a whole scenario. It is not root. */
static void start_program(void)
{
	int down[2], up[2];

	CHECK_EQ(shell("chgrp -R %1$d %2$s %3$s && chmod -R g=u %2$s %3$s", VIDEO_GROUP,
		       card_path(), device_path("epaper")), 0);
	CHECK_EQ(shell("chmod -R a+rwX /share /programs /tmp"), 0);
	CHECK(!pipe2(down, O_CLOEXEC) && !pipe2(up, O_CLOEXEC));
	program = fork();
	if (!program) {
		dup2(down[0], STDIN_FILENO);
		dup2(up[1], STDOUT_FILENO);
		if (!setgid(VIDEO_GROUP) && !setuid(1000))
			execl("/bin/sh", "sh", "-c", text(RUN_STYLES " -", panel->cs), NULL);
		_exit(1);
	}

	close(down[0]);
	close(up[1]);
	requests = fdopen(down[1], "w");
	answers = fdopen(up[0], "r");
}

/* Return: "done", or the error that the program has met. */
static const char *draw(const char *style)
{
	static char answer[512];

	mark();
	fprintf(requests, "%s " PICTURE "\n", style);
	fflush(requests);
	CHECK(fgets(answer, sizeof(answer), answers));
	answer[strcspn(answer, "\n")] = '\0';

	return answer;
}

static void end_program(void)
{
	fclose(requests);
	CHECK_EQ(reap(program), 0);
}

/* The glass is judged at once, since the call must not return before it is done. */
#define SHOWS(style)		({ CHECK_TEXT(draw(style), "done"); CHECK_GLASS(); })
#define REFUSES(style, error)	ctl_check_part(draw(style), error, __FILE__, __LINE__)

SCENARIO(python_small, each_style_gains_what_the_driver_has)
{
	start();
	start_program();
	new_picture(2);
	SHOWS("appended");
	CHECK_EQ(since("refreshes"), 1);

	SHOWS("bundled");
	CHECK_EQ(since("refreshes"), 0);

	type_character(0);
	save_picture(panel->width, panel->height);
	SHOWS("bundled");
	CHECK_EQ(since("refreshes"), 1);
	CHECK_EQ(since("flashes"), 0);

	new_picture(2);
	SHOWS("by_hand");
	new_picture(2);
	SHOWS("library");
	SHOWS("settings");
	CHECK_TEXT(get("clean_after"), "7");

	end_program();
	sleep_ms(MINUTE);
	CHECK_GLASS();
}

SCENARIO(python_small, errors_name_their_cause)
{
	struct kms kms;

	start();
	start_program();
	new_picture(2);
	unbind();
	REFUSES("appended", "missing step");
	end_program();

	start();
	start_program();
	new_picture(2);
	REFUSES("windows", "epd2in7 is for a panel of 176x264, but the");
	CTL_FAILS("show -d spi0.0 --depth 2 " PICTURE, "has no gray at --depth 2");
	knob("fail_all", 1);
	REFUSES("appended", "the update failed");
	knob("fail_all", 0);
	logged("update failed");
	logged("transfer failed");
	logged("failed to transfer");
	SHOWS("appended");

	kms_start(&kms);
	REFUSES("appended", "in use by another program");
	end_program();
}

/* For a 2.7" that is upside down, which must not turn the picture of a vendor's library. */
SCENARIO(python_gray, grays_and_windows)
{
	int count;

	start();
	start_program();
	count = panel->width * panel->height;
	for (int levels = 4; levels >= 2; levels -= 2) {
		new_picture(levels);
		for (int i = 0; i < count / 2; i++) {
			uint32_t pixel = panel->pixels[i];

			panel->pixels[i] = panel->pixels[count - 1 - i];
			panel->pixels[count - 1 - i] = pixel;
		}
		SHOWS(levels == 4 ? "grays" : "windows");
		CHECK_TEXT(get("gray_levels"), "2");
		if (levels == 4) {
			SHOWS("grays");
			CHECK_EQ(since("refreshes"), 0);
		}
	}
	end_program();
}

SCENARIO(python_red, planes_and_inky)
{
	start();
	start_program();
	new_picture(INKS);
	SHOWS("planes");
	new_picture(INKS);
	SHOWS("inky");
	end_program();
}

SCENARIO(python_color, clear_costs_no_refresh_unless_nothing_follows)
{
	start();
	SET("min_interval_ms", "180000");
	start_program();
	for (int round = 0; round < 2; round++) {
		new_picture(INKS);
		SHOWS("clears_first");
		CHECK_EQ(since("refreshes"), 1);
	}

	CHECK_TEXT(draw("only_clears"), "done");
	sleep_ms(MINUTE);
	fill(0, 0, panel->width, panel->height, WHITE);
	CHECK_GLASS();
	end_program();
}

static void check_one_refresh_with_border(const char *style, const char *byte)
{
	context("%s", style);
	listen_afresh();
	CHECK_TEXT(draw(style), "done");
	sleep_ms(10 * MINUTE);
	CHECK_EQ(since("refreshes"), 1);
	CHECK_EQ(shell("grep -qi ' command 3c .* %s$' %s", byte, emu_path("heard")), 0);
}

/* For a listening-ssd. */
SCENARIO(python_border, comes_with_the_picture)
{
	struct kms kms;

	unplug_all();
	try_recipe(RECIPES "inky-ssd1608-red.recipe");
	bind_recipe();
	SET("min_interval_ms", "0");
	SET("border", "black");
	write_all();
	SYNC();
	start_program();
	new_picture(2);
	check_one_refresh_with_border("inky_in_red", "06");
	CHECK_TEXT(get("border"), "black");
	CHECK_TEXT(draw("inky_in_red"), "done");
	CHECK_EQ(since("refreshes"), 0);
	check_one_refresh_with_border("inky_in_white", "01");
	check_one_refresh_with_border("inky", "00");

	SET("hold", "0");
	kms_start(&kms);
	SYNC();
	REFUSES("inky_in_red", "in use by another program");
	sleep_ms(10 * MINUTE);
	CHECK_EQ(since("refreshes"), 0);
	CHECK_TEXT(get("hold"), "0");
	CHECK_TEXT(get("border"), "black");
	end_program();
}

SCENARIO(python_it8951, whole_and_partial)
{
	start();
	start_program();
	new_picture(16);
	SHOWS("it8951");
	CHECK_EQ(since("refreshes"), 2);
	end_program();
}
