// SPDX-License-Identifier: GPL-2.0-only

#include <linux/fb.h>
#include <sys/ioctl.h>

#include "recipe.h"

/* The driver expects at least 15 s of two color controllers. */
#define COLOR_REFRESH_MS	16000

void bind_recipe(void)
{
	struct fb_var_screeninfo screen;

	CHECK(bind());
	open_fb();
	CHECK(!ioctl(panel->fb, FBIOGET_VSCREENINFO, &screen));
	panel->width = screen.xres;
	panel->height = screen.yres;
	free(panel->pixels);
	panel->pixels = calloc(panel->width * panel->height, sizeof(*panel->pixels));
}

void try_recipe(const char *path)
{
	char *recipe = read_long_file(path);
	const char *chip = "listening-uc";
	int cs = 0;

	create_file(TRIED_RECIPE, recipe);
	if (strstr(recipe, "\nbusy high"))
		chip = "listening-ssd";
	if (strstr(recipe, "\ncontrollers 2"))
		chip = "listening-uc-two";

	do {
		use_panel(cs++);
	} while (!is_model(chip));
	knob("renew", 1);
	if (!strstr(recipe, "\ninks black white\n"))
		knob("refresh_ms", COLOR_REFRESH_MS);
	free(recipe);
}

void listen_afresh(void)
{
	CHECK_EQ(write_file(emu_path("heard"), "1"), 0);
}

void print_heard(const char *name, const char *title)
{
	char *heard = read_long_file(emu_path("heard"));

	printf("heard %s %s\n%send\n", name, title, heard);
	free(heard);
}
