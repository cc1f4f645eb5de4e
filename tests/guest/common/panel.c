// SPDX-License-Identifier: GPL-2.0-only
/* What holds for every panel. */

#include <linux/fb.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "rig/kms.h"

/* Must come first in a boot: it judges what init's modprobe by alias did. */
SCENARIO(boot, loads_by_modalias)
{
	use_panel(0);
	CHECK(exists(device_path("driver")));
	console_print("login: ");
	SYNC();
	CHECK_IN(emu("refreshes"), 1, 3);
	CHECK_TEXT(breaches(), "");

	/* A mostly black screen with a little text. */
	CHECK_IN(wrong_pixels(), 50, 5000);
}

static void change_edges_and_odd_places(int levels)
{
	int w = panel->width, h = panel->height, i;
	const int changes[][4] = {
		{ 0, 0, 1, 1 }, { w - 1, h - 1, 1, 1 }, { w - 3, 0, 3, 9 }, { 0, h - 2, 13, 2 },
		{ 7, 33, 2, 5 }, { 41, 57, 23, 19 }, { w - 17, h / 2, 17, 1 }, { 0, h / 3, w, 1 },
	};

	/* One at a time, then the rest in pairs. */
	for (i = 0; i < ARRAY_SIZE(changes); i++) {
		const int *c = changes[i];
		uint32_t before = panel->pixels[c[1] * w + c[0]];

		context("change %d", i);
		noise(c[0], c[1], c[2], c[3], levels);
		fill(c[0], c[1], 1, 1, before ^ WHITE);
		write_rows(c[1], c[3]);
		if (i && i % 2 == 0)
			continue;

		SYNC();
		CHECK_GLASS();
	}
}

SCENARIO(panel, frames_and_small_changes)
{
	int i;

	start();
	for (i = 0; i < 2; i++) {
		noise(0, 0, panel->width, panel->height, 2);
		SHOW();
	}
	CHECK_EQ(since("refreshes"), 2);
	change_edges_and_odd_places(2);

	SET("clean_after", "0");
	wait_until_off();
	CHECK_EQ(emu("powered"), 0);
	CHECK_EQ(emu("high_voltage"), 0);

	type_character(9);
	SHOW();
	CHECK_EQ(get_number("stats/errors") + get_number("stats/retries"), 0);
	CHECK_TEXT(get("fallbacks"), "");
	CHECK_EQ(get_number("stats/bytes"), emu("bytes"));
	CHECK_EQ(get_number("stats/updates"), emu("refreshes"));
	CHECK_EQ(get_number("stats/flashless_updates"), emu("refreshes") - emu("flashes"));
}

SCENARIO(exact, every_panel_in_every_way)
{
	int cs;

	unplug_all();
	for (cs = 0; cs < count_panels(); cs++) {
		use_panel(cs);
		show_in_every_way();
	}
}

/* For a boot with the same panel at 0, 90, 180 and 270 degrees. */
SCENARIO(rotation, whole_and_partial)
{
	int cs;

	unplug_all();
	for (cs = 1; cs < 4; cs++) {
		int levels = panel->traits.partial_grays ? 4 : 2;

		use_panel(cs);
		context("%d degrees", panel->rotation);
		CHECK_EQ(panel->rotation, 90 * cs);
		CHECK(bind());
		open_fb();
		SET("gray_levels", text("%d", levels));
		noise(0, 0, panel->width, panel->height, levels);
		SHOW();

		mark();
		noise(0, 0, 9, 7, levels);
		noise(panel->width - 11, panel->height - 5, 11, 5, levels);
		SHOW();
		if (panel->flashless)
			CHECK_IN(since("bytes"), 1, 2 * panel->traits.character_bytes);
	}
}

SCENARIO(panel, unchanged_frame_sends_nothing)
{
	start();
	wait_until_off();
	mark();
	write_all();
	SYNC();
	sleep_ms(MINUTE);
	CHECK_EQ(since("bytes"), 0);
	CHECK_EQ(since("power_ons"), 0);
	CHECK_EQ(get_number("stats/skipped"), 1);
}

SCENARIO(panel, character_costs_little)
{
	struct kms kms;
	int i;

	start();
	only_if(panel->flashless);
	kms_start(&kms);
	for (i = 0; i < 3; i++) {
		/* RAM is lost in sleep, but flash is not. */
		if (i == 2 && panel->traits.has_flash)
			wait_until_off();

		mark();
		type_character(7 * i);
		kms_copy(&kms, 0, 64);
		CHECK_EQ(kms_commit(&kms, NULL, 0, 0), 0);
		SYNC();
		CHECK_IN(since("bytes"), 1, panel->traits.character_bytes);
		CHECK_EQ(since("refreshes"), 1);
		CHECK_EQ(since("flashes"), 0);
	}
	CHECK_GLASS();
}

SCENARIO(panel, each_transition_gives_its_command)
{
	const char *const *names = transition_names;
	char offered[128] = "auto";
	struct kms kms;
	int i;

	start();
	kms_start(&kms);
	for (i = 0; i < TRANSITIONS; i++) {
		int command = panel->traits.commands[i];

		context("%s", names[i]);
		CHECK_EQ(kms_set_transition(&kms, "default"), 0);
		CHECK_EQ(try_set("transition", names[i]), command ? 0 : EINVAL);
		if (!command) {
			CHECK_EQ(kms_set_transition(&kms, names[i]), ENOENT);
			continue;
		}

		strcat(offered, text(" %s", names[i]));
		type_character(i);
		kms_modeset(&kms);
		SYNC();
		CHECK_EQ(emu("last_command"), command);

		/* The property goes before sysfs. */
		SET("transition", i || !panel->flashless ? "quality" : "flashless");
		CHECK_EQ(kms_set_transition(&kms, names[i]), 0);
		type_character(i + 10);
		kms_modeset(&kms);
		SYNC();
		CHECK_EQ(emu("last_command"), command);
	}
	CHECK_GLASS();
	CHECK_TEXT(get("available_transitions"), offered);
}

SCENARIO(panel, sync_follows_write_and_mmap)
{
	struct fb_fix_screeninfo fixed;
	struct fb_var_screeninfo mode;
	uint8_t *map;
	int y;

	start();
	CHECK(!ioctl(panel->fb, FBIOGET_FSCREENINFO, &fixed));
	CHECK(!ioctl(panel->fb, FBIOGET_VSCREENINFO, &mode));
	CHECK_EQ(mode.bits_per_pixel, 32);
	CHECK_EQ(mode.xres, panel->width);
	CHECK_EQ(mode.yres, panel->height);

	type_character(0);
	write_rows(0, 32);
	SYNC();
	CHECK_EQ(emu("refreshing"), 0);
	CHECK_GLASS();

	map = mmap(NULL, fixed.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED, panel->fb, 0);
	CHECK(map != MAP_FAILED);
	noise(0, 40, panel->width, 10, 2);
	for (y = 40; y < 50; y++)
		memcpy(map + y * fixed.line_length, panel->pixels + y * panel->width,
		       4 * panel->width);
	SYNC();
	CHECK_EQ(emu("refreshing"), 0);
	CHECK_EQ(since("refreshes"), 2);
	CHECK_GLASS();
}

SCENARIO(panel, typing_flashes_once_afterwards)
{
	int i;

	start();
	only_if(panel->flashless);
	set_console(true);
	console_print("\033c$ ");
	SET("refresh", "1");

	mark();
	for (i = 0; i < 40; i++) {
		console_print(text("%c", 'a' + i % 26));
		sleep_ms(200);
	}
	sleep_ms(5 * SECOND);
	CHECK_EQ(since("flashes"), 0);
	sleep_ms(MINUTE);
	CHECK_EQ(since("flashes"), 1);

	/* All but the cursor is there already. */
	memset(panel->pixels, 0, 4 * panel->width * panel->height);
	i = wrong_pixels();
	console_print("\033[?25l");
	SYNC();
	CHECK_IN(i - wrong_pixels(), 8, 32);
	CHECK_EQ(console_mismatch(), 0);
}

SCENARIO(panel, idle_console_is_left_alone)
{
	long long with_cursor, skipped;

	unplug_all();
	set_console(true);
	CHECK(bind());
	console_print("\033clogin: ");
	sleep_ms(22 * SECOND);
	wait_until_off();

	skipped = get_number("stats/skipped");
	mark();
	sleep_ms(10 * MINUTE);
	CHECK_EQ(since("refreshes"), 0);
	CHECK_EQ(since("bytes"), 0);
	CHECK_EQ(emu("powered"), 0);
	/* It does blink: five times a second. */
	CHECK_IN(get_number("stats/skipped") - skipped, 2500, 3500);

	with_cursor = wrong_pixels();
	console_print("\033[?25l");
	sleep_ms(SETTLE + 2 * SECOND);
	CHECK_IN(with_cursor - wrong_pixels(), 8, 32);
}

SCENARIO(panel, identity)
{
	const struct traits *traits;
	drmModeConnector *connector;
	struct kms kms;

	unplug_all();
	traits = &panel->traits;
	CHECK(bind());
	CHECK_TEXT(get("model"), traits->model);
	context("%s in the catalog", panel->name);
	CHECK_EQ(shell("epaperctl models %s | grep -qE 'epaper,%s +%lldx%lld, %s%s$'", panel->name,
		       panel->name, emu("width"), emu("height"), get("inks"),
		       offers_levels(4) ? ", 4 grays" : ""), 0);
	context("%s", panel->name);
	CHECK_EQ(!!get("firmware"), traits->tells_identity);
	CHECK_EQ(!!get("serial"), traits->tells_identity);
	CHECK_EQ(!!get("partial_upload"), traits->partial_upload);
	CHECK_EQ(!!get("temperature_override"), traits->temperature_override);
	CHECK_EQ(!!get("border"), traits->border);
	CHECK_EQ(!!get("available_borders"), traits->border);
	CHECK_EQ(try_set("gray_levels", "4"), offers_levels(4) ? 0 : EINVAL);
	if (traits->tells_identity) {
		CHECK(strstr(get("firmware"), traits->model));
		CHECK_EQ(strlen(get("serial")), 40);
	}

	kms_open(&kms);
	CHECK_TEXT(drmGetVersion(kms.fd)->name, "epaper");
	connector = drmModeGetConnector(kms.fd, kms.connector);
	CHECK_EQ(connector->connector_type, DRM_MODE_CONNECTOR_SPI);
	CHECK_EQ(kms.mode.hdisplay, panel->width);
	CHECK_EQ(kms.mode.vdisplay, panel->height);
	CHECK_EQ(kms.mode.clock * 1000, 10 * kms.mode.htotal * kms.mode.vtotal);

	/* Pixels are square, at 88 or more to the inch. */
	CHECK_IN(254 * panel->width / connector->mmWidth, 880, 10 * traits->most_dpi);
	CHECK_IN(100 * panel->width * connector->mmHeight / (panel->height * connector->mmWidth),
		 97, 103);
}

SCENARIO(panel, four_gray_levels)
{
	start();
	only_if(offers_levels(4));
	SET("gray_levels", "4");
	type_character(1);
	SHOW();
	CHECK_EQ(emu("last_depth"), 1);

	noise(0, 0, panel->width, panel->height, 4);
	SHOW();
	CHECK_EQ(emu("last_depth"), 2);

	mark();
	change_edges_and_odd_places(4);
	if (panel->traits.partial_grays)
		CHECK_IN(since("bytes"), 1, 4096);

	noise(0, 0, panel->width, panel->height, 2);
	SHOW();
	CHECK_EQ(emu("last_depth"), 1);
}

SCENARIO(panel, invert_redraws_by_itself)
{
	int i;

	start();
	noise(panel->width - 30, 0, 30, 30, 2);
	write_rows(0, 30);
	SYNC();
	SET("invert", "1");
	sleep_ms(2 * SETTLE);
	for (i = 0; i < panel->width * panel->height; i++)
		panel->pixels[i] ^= WHITE;
	CHECK_GLASS();
}

SCENARIO(panel, temperature_override)
{
	unplug_all();
	only_if(panel->traits.temperature_override);
	plug();
	SET("temperature_override", "-5");
	CHECK_TEXT(get("temperature_override"), "-5");
	type_character(0);
	SHOW();
	CHECK_EQ(emu("last_celsius"), -5);

	SET("temperature_override", "auto");
	SET("refresh", "1");
	CHECK_EQ(emu("last_celsius"), panel->traits.unforced_celsius);
}
