// SPDX-License-Identifier: GPL-2.0-only
/* epaperctl on a color panel, and with sixteen grays. */

#include "rig/epaperctl.h"

#define CONVERTED	"/tmp/converted.png"

/* Every pixel differs a little from its neighbors, as in a photograph. */
static void draw_gradient(void)
{
	int x, y;

	for (y = 0; y < panel->height; y++)
		for (x = 0; x < panel->width; x++)
			panel->pixels[y * panel->width + x] = x * 255 / panel->width << 16 |
							      y * 255 / panel->height << 8 | 0x30;
	save_picture(panel->width, panel->height);
}

SCENARIO(epaperctl_inks, nominal_colors_reach_the_glass)
{
	long long seconds;

	start();
	seconds = (get_number("stats/last_update_ms") + 999) / 1000;
	CHECK_IN(seconds, 10, 45);
	SET("min_interval_ms", "180000");
	SET("invert", "1");
	new_picture(INKS);
	CHECK_EQ(ctl("show " PICTURE), 0);
	CHECK_ERRORS(text("a refresh takes about %lld s", seconds));
	CHECK_EQ(since("refreshes"), 1);
	CHECK_GLASS();

	CTL("--quiet clear red");
	CHECK_EQ(count_on_glass(shade_of(RED)), panel->width * panel->height);
	CTL_FAILS("clear blue", "has no blue ink; it has black");
}

/* The second virtual console serves as the terminal, because its text can be read back. */
SCENARIO(epaperctl_inks, terminal_gets_a_progress_bar)
{
	pid_t child;

	start();
	child = spawn("epaperctl clear black 2>/dev/tty2");
	wait_for_refresh_to_start();
	sleep_ms(8 * SECOND);
	CHECK_EQ(shell("grep -qE '\\[#+ +\\] [89] s' /dev/vcs2"), 0);
	CHECK_EQ(reap(child), 0);
	CHECK_EQ(shell("grep -q '#' /dev/vcs2"), 1);
}

SCENARIO(epaperctl_inks, photograph_is_what_convert_writes)
{
	start();
	draw_gradient();
	CTL(text("convert --model %s " PICTURE " " CONVERTED, panel->name));
	CTL("--quiet show " PICTURE);
	load_picture(CONVERTED);
	CHECK_GLASS();
	CHECK(count_on_glass(shade_of(RED)) && count_on_glass(shade_of(YELLOW)));
}

/* This fails if epaperctl's measurements of the inks part from the driver's. */
SCENARIO(epaperctl_inks, dither_text_is_the_drivers)
{
	start();
	draw_gradient();
	write_all();
	SYNC();
	CTL(text("convert --dither text --model %s " PICTURE " " CONVERTED, panel->name));
	load_picture(CONVERTED);
	CHECK_GLASS();
}

SCENARIO(epaperctl_inks, text_and_status)
{
	start();
	install_font();
	CTL("--quiet text --ink red --background yellow Hello");
	CHECK_IN(count_on_glass(shade_of(RED)), 300, 3000);
	CHECK_EQ(count_on_glass(shade_of(RED)) + count_on_glass(shade_of(YELLOW)),
		 panel->width * panel->height);

	CTL("status --json");
	CHECK_OUTPUT("\"inks\": [\"black\", \"white\", \"red\", \"yellow\"],");
}

/* For a boot with the color panel first, and another after it. */
SCENARIO(epaperctl_inks, section_for_the_other_panel_draws_no_warning)
{
	start();
	CHECK_EQ(shell("printf '[%s]\\ninvert = 1\\n' >/tmp/settings", get("model")), 0);
	use_panel(1);
	plug();
	CTL("--device spi0.1 apply /tmp/settings");
	CHECK_TEXT(get("invert"), "0");
	use_panel(0);
	CTL("--device spi0.0 apply /tmp/settings");
	CHECK_TEXT(get("invert"), "1");
}

SCENARIO(epaperctl_sixteen, show_text_and_status)
{
	int shades = 0, level;

	start();
	new_picture(16);
	CTL("show " PICTURE);
	CHECK_GLASS();

	install_font();
	CTL("text Hello");
	for (level = 0; level < 16; level++)
		shades += !!count_on_glass(17 * level);
	CHECK_EQ(shades, 16);

	CTL("status");
	CHECK_OUTPUT("1530000 (-1.53 V)\n");
	CTL("status --json");
	CHECK_OUTPUT("\"available_gray_levels\": [2, 4, 16],");
	CHECK_OUTPUT("\"vcom_microvolt\": 1530000,");
}
