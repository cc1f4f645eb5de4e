// SPDX-License-Identifier: GPL-2.0-only
/* `epaperctl show FOLDER`, judged by which picture is on the glass. */

#include "rig/epaperctl.h"

#define FOLDER	"/tmp/frame"

/* A picture is known by its number of black rows. */
static void add_picture(const char *name, int rows)
{
	int i;

	for (i = 0; i < panel->width * panel->height; i++)
		panel->pixels[i] = i / panel->width < rows ? BLACK : WHITE;
	save_picture(panel->width, panel->height);
	CHECK(!shell("mv " PICTURE " '" FOLDER "/%s'", name));
}

static int next_picture(const char *options)
{
	CHECK_EQ(ctl(text("show %s " FOLDER, options)), 0);

	return count_on_glass(0) / panel->width;
}

static void begin(void)
{
	start();
	setenv("HOME", "/tmp/home", 1);
	CHECK(!shell("rm -rf /tmp/home " FOLDER));
	CHECK(!shell("mkdir -p " FOLDER "/trip " FOLDER "/.thumbnails"));
}

SCENARIO(epaperctl_folder, in_order_past_what_cannot_be_read)
{
	begin();
	CTL_FAILS("show " FOLDER, "has no picture");
	add_picture("2.png", 1);
	add_picture("10.png", 2);
	add_picture("trip/a day.png", 4);
	add_picture(".thumbnails/2.png", 9);
	CHECK(!shell("echo words >" FOLDER "/3.txt; mkfifo " FOLDER "/4.png"));

	CHECK_EQ(next_picture(""), 1);
	CHECK_EQ(next_picture(""), 2);
	CHECK_ERRORS("warning: passing over " FOLDER "/3.txt");

	/* The place is kept although the last picture goes and another comes. */
	CHECK(!shell("rm " FOLDER "/10.png"));
	add_picture("11.png", 3);
	CHECK_EQ(next_picture(""), 3);
	CHECK_EQ(next_picture(""), 4);
	CHECK_EQ(next_picture(""), 1);
}

SCENARIO(epaperctl_folder, shuffled_rounds_have_every_picture_once)
{
	int round, turn, shown, last = 0, in_order = 0;

	begin();
	for (turn = 1; turn <= 5; turn++)
		add_picture(text("%d.png", turn), turn);

	for (round = 0; round < 4; round++) {
		int seen = 0;

		for (turn = 1; turn <= 5; turn++) {
			shown = next_picture("--shuffle");
			CHECK(shown != last);
			last = shown;
			seen |= 1 << shown;
			in_order += shown == turn;
		}
		CHECK_EQ(seen, 0x3e);
	}
	CHECK(in_order < 20);
	CTL_FAILS("show --shuffle " FOLDER "/1.png", "takes a folder");
}

SCENARIO(epaperctl_folder, place_that_cannot_be_kept_is_told)
{
	begin();
	add_picture("1.png", 1);
	CHECK(!shell("touch /tmp/home"));
	CHECK_EQ(next_picture(""), 1);
	CHECK_ERRORS("XDG_STATE_HOME");
}
