// SPDX-License-Identifier: GPL-2.0-only
/* The fbdev device as programs use it: idle, 16 bits deep, double-buffered and paced. */

#include <linux/fb.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "rig/desktop.h"

static struct fb_var_screeninfo mode;
static struct fb_fix_screeninfo fixed;

static void ask_for_layout(void)
{
	CHECK(!ioctl(panel->fb, FBIOGET_VSCREENINFO, &mode));
	CHECK(!ioctl(panel->fb, FBIOGET_FSCREENINFO, &fixed));
}

/* As beside HDMI: no console has ever drawn on the panel's buffer. */
static void show_photo_and_leave(void)
{
	struct kms kms;

	unplug_all();
	CHECK(bind());
	noise(0, 0, panel->width, panel->height, 2);
	kms_start(&kms);
	SYNC();
	kms_close(&kms);
	open_fb();
	ask_for_layout();
	mark();
}

static void check_photo_stays(void)
{
	sleep_ms(SETTLE);
	SYNC();
	CHECK_EQ(since("refreshes"), 0);
	CHECK_GLASS();
}

SCENARIO(empty_fbdev, looking_costs_no_refresh)
{
	struct kms kms;

	unplug_all();
	CHECK(bind());
	kms_open(&kms);
	kms_close(&kms);
	sleep_ms(SETTLE);
	SYNC();
	CHECK_EQ(emu("refreshes"), 0);
}

SCENARIO(empty_fbdev, never_replaces_a_picture)
{
	struct kms kms;
	char byte;

	show_photo_and_leave();
	check_photo_stays();

	context("set up, blanked and read");
	mode.activate = FB_ACTIVATE_NOW | FB_ACTIVATE_FORCE;
	CHECK(!ioctl(panel->fb, FBIOPUT_VSCREENINFO, &mode));
	CHECK(!ioctl(panel->fb, FBIOBLANK, FB_BLANK_POWERDOWN));
	check_photo_stays();
	CHECK(!ioctl(panel->fb, FBIOBLANK, FB_BLANK_UNBLANK));
	CHECK_EQ(read(panel->fb, &byte, 1), 1);
	check_photo_stays();

	context("one black pixel drawn");
	fill(0, 0, panel->width, panel->height, BLACK);
	CHECK_EQ(pwrite(panel->fb, panel->pixels, 4, 8), 4);
	SYNC();
	CHECK_GLASS();

	context("comes back after a client");
	noise(0, 0, panel->width, panel->height, 2);
	kms_start(&kms);
	SYNC();
	kms_close(&kms);
	fill(0, 0, panel->width, panel->height, BLACK);
	sleep_ms(SETTLE);
	CHECK_GLASS();
}

static void pan_to(int page)
{
	mode.yoffset = page * mode.yres;
	CHECK(!ioctl(panel->fb, FBIOPAN_DISPLAY, &mode));
}

/* Row by row, through @map or else through write(). */
static void draw_rows(uint8_t *map, int page, int y, int height)
{
	for (; height--; y++) {
		size_t at = (page * mode.yres + y) * fixed.line_length;
		const uint32_t *row = panel->pixels + y * panel->width;

		if (map)
			memcpy(map + at, row, 4 * panel->width);
		else
			CHECK_EQ(pwrite(panel->fb, row, 4 * panel->width, at), 4 * panel->width);
	}
}

static void flip_pages(bool mapped)
{
	uint8_t *map = NULL;
	int page;

	show_photo_and_leave();
	CHECK_EQ(mode.yres_virtual, 2 * mode.yres);
	if (mapped)
		map = mmap(NULL, fixed.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED, panel->fb, 0);
	CHECK(map != MAP_FAILED);

	for (page = 1; page >= 0; page--) {
		context("page %d, hidden", page);
		mark();
		draw_rows(map, page, 0, panel->height);
		check_photo_stays();

		context("page %d, drawn and shown at once", page);
		noise(0, 0, panel->width, panel->height, 2);
		draw_rows(map, page, 0, panel->height);
		pan_to(page);
		sleep_ms(SETTLE);
		CHECK_EQ(since("refreshes"), 1);
		CHECK_GLASS();

		context("page %d, changed while on show", page);
		noise(0, panel->height - 30, panel->width, 30, 2);
		draw_rows(map, page, panel->height - 30, 30);
		sleep_ms(SETTLE);
		CHECK_GLASS();
	}
}

/* These two need drm_kms_helper.drm_fbdev_overalloc=200. */
SCENARIO(two_pages, through_write)
{
	flip_pages(false);
}

SCENARIO(two_pages, through_mmap)
{
	flip_pages(true);
}

/* This needs a video= option that ends in -16. */
SCENARIO(sixteen_bits, fbdev_and_console)
{
	int x, y;

	unplug_all();
	CHECK(bind());
	open_fb();
	ask_for_layout();
	CHECK_EQ(mode.bits_per_pixel, 16);
	CHECK_EQ(mode.green.length, 6);

	noise(0, 0, panel->width, panel->height, 2);
	for (y = 0; y < panel->height; y++) {
		uint16_t row[panel->width];

		for (x = 0; x < panel->width; x++)
			row[x] = panel->pixels[y * panel->width + x];
		CHECK_EQ(pwrite(panel->fb, row, sizeof(row), y * fixed.line_length), sizeof(row));
	}
	SYNC();
	CHECK_GLASS();

	SET("console_invert", "1");
	set_console(true);
	console_print("\033clogin: ");
	SYNC();
	fill(0, 0, panel->width, panel->height, WHITE);
	CHECK_IN(wrong_pixels(), 50, 500);
}

SCENARIO(fbdev, waiting_for_vsync_comes_at_the_mode_rate)
{
	uint32_t crtc = 0;
	long long end;
	int waits = 0;

	start();
	for (end = now_ns() + 2000000000LL; now_ns() < end && waits < 100; waits++) {
		CHECK(!ioctl(panel->fb, FBIO_WAITFORVSYNC, &crtc));
		/* The time that a program draws for is part of the period. */
		sleep_ms(30);
	}
	CHECK_IN(waits, 19, 22);
}

SCENARIO(fbdev, sync_shows_a_blanked_buffer)
{
	start();
	CHECK(!ioctl(panel->fb, FBIOBLANK, FB_BLANK_POWERDOWN));
	type_character(0);
	SHOW();
}

SCENARIO(fbdev, console_invert_is_for_the_console_alone)
{
	long long ink;
	struct kms kms;

	unplug_all();
	start_console();
	console_print("\033[?25llogin: ");
	SYNC();
	fill(0, 0, panel->width, panel->height, BLACK);
	ink = wrong_pixels();
	CHECK_IN(ink, 50, 500);

	context("the console, margins and all");
	SET("console_invert", "1");
	SYNC();
	fill(0, 0, panel->width, panel->height, WHITE);
	CHECK_EQ(wrong_pixels(), ink);

	context("a DRM client");
	noise(0, 0, panel->width, panel->height, 2);
	kms_start(&kms);
	SYNC();
	CHECK_GLASS();
	kms_close(&kms);

	context("an fbdev program");
	set_console(false);
	SHOW();

	context("the console again");
	set_console(true);
	SYNC();
	fill(0, 0, panel->width, panel->height, WHITE);
	CHECK_EQ(wrong_pixels(), ink);

	SET("console_invert", "0");
	SYNC();
	fill(0, 0, panel->width, panel->height, BLACK);
	CHECK_EQ(wrong_pixels(), ink);
	CHECK_EQ(try_set("console_invert", "2"), EINVAL);
}
