// SPDX-License-Identifier: GPL-2.0-only
/* The instructions that a pixel costs on its way from a client's buffer to a frame. */

#include <png.h>

#include "bench.h"

enum { AUTO, NO_DITHER, ORDERED };

struct cost {
	double convert, compare, mainline;
};

static struct cost measure(int width, int height, int clip_width, int clip_height)
{
	struct cost least = { INFINITY, INFINITY, INFINITY }, cost;
	int i;

	set_meter("width", width);
	set_meter("height", height);
	set_meter("clip_width", clip_width);
	set_meter("clip_height", clip_height);

	/* The clock also counts whatever else the guest does meanwhile. */
	for (i = 0; i < 2; i++) {
		sleep_ms(SECOND);
		if (sscanf(read_file(METER "convert"), "%lf %lf %lf", &cost.convert,
			   &cost.compare, &cost.mainline) != 3)
			FAIL("the meter gave no figures");
		least = (struct cost) {
			fmin(least.convert, cost.convert), fmin(least.compare, cost.compare),
			fmin(least.mainline, cost.mainline),
		};
	}

	return least;
}

static void set_look(int dither, int levels, int rotation)
{
	set_meter("dither", dither);
	set_meter("levels", levels);
	set_meter("rotation", rotation);
}

static void load_pixels(void)
{
	int fd = open(METER "pixels", O_WRONLY), bytes = 4 * panel->width * panel->height;

	CHECK_EQ(write(fd, panel->pixels, bytes), bytes);
	close(fd);
}

static void convert_row(const char *name, int dither, int levels, int rotation)
{
	int count = panel->width * panel->height;
	struct cost cost;

	set_look(dither, levels, rotation);
	cost = measure(panel->width, panel->height, panel->width, panel->height);
	row(name, "instructions a pixel", cost.convert / count,
	    levels == 2 ? cost.mainline / count : NONE, NONE);
}

static void draw_desktop(int terminals)
{
	int i;

	start_console();
	start_weston("", "");
	write_script("/tmp/full", "dmesg; sleep 999");
	for (i = 1; i < terminals; i++)
		spawn("weston-terminal --shell=/tmp/full >/dev/null 2>&1");
	sleep_ms(START_UP);
	save_glass(text("bench-desktop-%s", panel->name));
	read_scanout();
	stop_weston();
	load_pixels();
}

/* The photo is repeated until it fills the screen. */
static void draw_photo(void)
{
	png_image image = { .version = PNG_IMAGE_VERSION };
	uint32_t *photo;
	int x, y;

	CHECK(png_image_begin_read_from_file(&image, "/photo.png"));
	image.format = PNG_FORMAT_BGRA;
	photo = malloc(PNG_IMAGE_SIZE(image));
	CHECK(png_image_finish_read(&image, NULL, photo, 0, NULL));

	for (y = 0; y < panel->height; y++)
		for (x = 0; x < panel->width; x++)
			panel->pixels[y * panel->width + x] =
				photo[y % image.height * image.width + x % image.width];
	free(photo);
	load_pixels();
}

/* This is the real driver, from the ioctl to the end of the refresh. */
static void damage_everything_for_a_key(void)
{
	long long before;
	struct kms kms;

	kms_open(&kms);
	show(&kms, OURS);
	type_character(0);
	kms_copy(&kms, 0, 32);
	sleep_ms(SECOND);

	mark();
	before = busy_ns();
	CHECK(!drmModeDirtyFB(kms.fd, kms.buffer.fb, NULL, 0));
	sleep_ms(SETTLE);
	row("one character, with the whole screen damaged: all the work", "instructions a pixel",
	    (double)(busy_ns() - before) / (panel->width * panel->height), NONE, NONE);
	CHECK_EQ(since("refreshes"), 1);
	kms_close(&kms);
}

SCENARIO(bench, grays)
{
	int rotation;

	choose(E133, OURS);
	draw_desktop(4);

	puts("| **XRGB8888 to a packed 1600x1200 frame** | | | | | |");
	convert_row("`dither=none`", NO_DITHER, 2, 0);
	for (rotation = 0; rotation < 360; rotation += 90)
		convert_row(text("`auto`, Weston with four terminals, %d degrees", rotation),
			    AUTO, 2, rotation);
	convert_row("`auto`, the same in 16 grays", AUTO, 16, 0);
	draw_photo();
	convert_row("`auto`, a photo", AUTO, 2, 0);

	noise(0, 0, panel->width, panel->height, 4);
	load_pixels();
	convert_row("`auto`, gray noise", AUTO, 2, 0);

	noise(0, 0, panel->width, panel->height, 2);
	damage_everything_for_a_key();
}

SCENARIO(bench, inks)
{
	choose(SPECTRA, OURS);
	draw_desktop(1);

	puts("| **XRGB8888 to six inks, 800x480** | | | | | |");
	convert_row("`auto`, Weston with a terminal", AUTO, INKS, 0);
	draw_photo();
	convert_row("`auto`, a photo", AUTO, INKS, 0);
	convert_row("`ordered`, a photo", ORDERED, INKS, 0);
}

SCENARIO(bench, smallest_and_largest)
{
	static const int sizes[][2] = { { 104, 212 }, { 1440, 2560 } };
	struct cost cost;
	int i;

	puts("| **Converting and comparing, on the smallest and the largest panel** | | | | | |");
	for (i = 0; i < ARRAY_SIZE(sizes); i++) {
		int width = sizes[i][0], height = sizes[i][1], count = width * height;

		set_look(AUTO, 2, 0);
		cost = measure(width, height, 8, 16);
		row(text("a keystroke, %dx%d", width, height), "instructions",
		    cost.convert + cost.compare, cost.mainline, NONE);

		set_look(NO_DITHER, 2, 0);
		cost = measure(width, height, width, height);
		row(text("a whole frame, `none`, %dx%d", width, height), "instructions a pixel",
		    (cost.convert + cost.compare) / count, cost.mainline / count, NONE);
	}
}
