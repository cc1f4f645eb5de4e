// SPDX-License-Identifier: GPL-2.0-only
/* What the driver makes of drawing over time, and the settings that steer it. */

#include <linux/fb.h>
#include <poll.h>
#include <signal.h>
#include <sys/ioctl.h>

#include "rig/kms.h"

static void type_and_wait(int index, long long ms)
{
	type_character(index);
	write_all();
	sleep_ms(ms);
}

SCENARIO(policy, frames_merge_during_a_refresh)
{
	int i;

	start();
	type_character(0);
	write_all();
	wait_for_refresh_to_start();
	for (i = 1; i < 20; i++)
		type_and_wait(i, 10);

	/* All those writes returned while the first refresh was still going. */
	CHECK_EQ(since("refreshes"), 1);
	CHECK_EQ(emu("refreshing"), 1);
	sleep_ms(SETTLE);
	CHECK_EQ(since("refreshes"), 2);
	CHECK_GLASS();
}

SCENARIO(policy, frame_written_row_by_row_is_one_quality_refresh)
{
	/* On the checking kernel, a commit for each row would outlast the 100 ms of a burst. */
	int rows = exists("/sys/kernel/debug/kmemleak") ? 4 : 1, y;

	start();
	noise(0, 0, panel->width, panel->height, 2);
	for (y = 0; y < panel->height; y += rows) {
		write_rows(y, y + rows < panel->height ? rows : panel->height - y);
		usleep(10);
	}
	sleep_ms(SETTLE);
	CHECK_EQ(since("refreshes"), 1);
	CHECK_EQ(since("flashes"), 1);
	CHECK_GLASS();
}

SCENARIO(policy, cleaning_waits_for_a_pause_but_not_for_ever)
{
	int i;

	start();
	SET("clean_after", "2");
	for (i = 0; i < 19; i++)
		type_and_wait(i, 3 * SECOND);
	CHECK_EQ(since("flashes"), 0);
	type_and_wait(i, SETTLE);
	CHECK_EQ(since("flashes"), 1);

	mark();
	type_and_wait(21, 3 * SECOND);
	type_and_wait(22, 9900);
	CHECK_EQ(since("flashes"), 0);
	sleep_ms(SECOND);
	CHECK_EQ(since("flashes"), 1);
	/* Cleaning shows the same slot again. */
	CHECK_EQ(since("erases"), panel->traits.has_flash ? 2 : 0);
	sleep_ms(SETTLE);
	CHECK_GLASS();
	logged("wears out");
}

SCENARIO(policy, chosen_transition_is_never_cleaned)
{
	int i;

	start();
	SET("transition", "flashless");
	for (i = 0; i < 7; i++) {
		noise(0, 0, panel->width, panel->height, 2);
		SHOW();
	}
	sleep_ms(MINUTE);
	CHECK_EQ(since("flashes"), 0);
	SET("refresh", "1");
	CHECK_EQ(since("flashes"), 1);
}

SCENARIO(policy, console_ignores_a_property_left_behind)
{
	struct kms kms;

	start();
	kms_start(&kms);
	CHECK_EQ(kms_set_transition(&kms, "quality"), 0);
	kms_close(&kms);
	type_character(0);
	SHOW();
	CHECK_EQ(since("flashes"), 0);
}

SCENARIO(policy, min_interval_spaces_refreshes)
{
	start();
	SET("min_interval_ms", "60000");
	type_and_wait(0, 30 * SECOND);
	type_and_wait(1, 29 * SECOND);
	CHECK_EQ(since("refreshes"), 0);
	sleep_ms(SETTLE);
	CHECK_EQ(since("refreshes"), 1);
	CHECK_GLASS();

	mark();
	type_character(2);
	SHOW();
	CHECK_IN(since("last_end_ns") / 1000000, 1, 2 * SETTLE);
}

SCENARIO(policy, cursor_stays_frozen_under_min_interval)
{
	start();
	SET("min_interval_ms", "20000");
	set_console(true);
	console_print("\033c$ ");
	sleep_ms(2 * MINUTE);
	mark();
	sleep_ms(3 * MINUTE);
	CHECK_EQ(since("refreshes"), 0);
}

SCENARIO(policy, hold_keeps_the_picture)
{
	start();
	SET("hold", "1");
	type_character(0);
	SHOW();

	type_and_wait(1, MINUTE);
	SET("invert", "1");
	SET("refresh", "1");
	CHECK_EQ(since("refreshes"), 2);
	type_character(1);
	CHECK_GLASS();

	type_character(1);
	SET("invert", "0");
	SET("hold", "0");
	sleep_ms(SETTLE);
	CHECK_GLASS();
}

SCENARIO(policy, hold_parameter_leaves_the_old_picture)
{
	unplug_all();
	CHECK_EQ(write_file("/sys/module/epaper/parameters/hold", "1"), 0);
	set_console(true);
	CHECK(bind());
	console_print("booting\n");
	sleep_ms(MINUTE);
	CHECK_TEXT(get("hold"), "1");
	CHECK_EQ(try_set("refresh", "1"), ENODATA);
	CHECK_EQ(emu("refreshes"), 0);
	CHECK_EQ(emu("powered"), 0);

	set_console(false);
	open_fb();
	noise(0, 0, panel->width, panel->height, 2);
	SHOW();
}

static void toggle_box(long long ms)
{
	fill(42, 42, 8, 8, panel->pixels[42 * panel->width + 42] ^ WHITE);
	write_rows(42, 8);
	sleep_ms(ms);
}

SCENARIO(policy, whatever_stops_changing_is_shown)
{
	int i;

	start();
	SET("clean_after", "0");
	context("a box ticked twice");
	toggle_box(400);
	toggle_box(SETTLE);
	CHECK_EQ(since("refreshes"), 2);
	CHECK_GLASS();

	context("a cursor that ends hidden");
	mark();
	for (i = 0; i < 40; i++)
		toggle_box(530);
	CHECK_EQ(since("refreshes"), 1);
	CHECK_EQ(wrong_pixels(), 64);
	sleep_ms(SETTLE);
	CHECK_GLASS();

	context("sync in a blink");
	for (i = 0; i < 10; i++)
		toggle_box(500);
	SYNC();
	CHECK_GLASS();

	context("a spinner");
	mark();
	for (i = 0; i < 100; i++) {
		fill(80, 40, 8, 8, WHITE);
		fill(80 + i % 2 * 4, 40 + i / 2 % 2 * 4, 4, 4, BLACK);
		write_rows(40, 8);
		sleep_ms(230);
	}
	CHECK_IN(since("refreshes"), 10, 100);
	sleep_ms(SETTLE);
	CHECK_GLASS();
}

SCENARIO(policy, cursor_stays_visible_beside_a_clock)
{
	int second, half;

	start();
	SET("clean_after", "0");
	for (second = 0; second < 30; second++) {
		if (second % 5 == 0) {
			noise(panel->width - 24, 100, 16, 16, 2);
			write_rows(100, 16);
		}
		for (half = 0; half < 2; half++)
			toggle_box(500);
		if (second > 3)
			CHECK_EQ(read_glass()[42 * panel->width + 42], 0);
	}
	CHECK_IN(since("refreshes"), 6, 7);
}

SCENARIO(policy, flip_events_come_at_the_mode_rate)
{
	struct pollfd ready = { .events = POLLIN };
	long long end;
	struct kms kms;
	int events = 0;
	char event[64];

	start();
	kms_start(&kms);
	ready.fd = kms.fd;
	for (end = now_ns() + 5000000000LL; now_ns() < end; events++) {
		CHECK(!drmModePageFlip(kms.fd, kms.crtc, kms.buffer.fb, DRM_MODE_PAGE_FLIP_EVENT,
				       NULL));
		CHECK(read(kms.fd, event, sizeof(event)) > 0);
	}
	CHECK_IN(events, 49, 52);

	/* Other commits pass while an event is held back. */
	CHECK_EQ(kms_commit(&kms, NULL, 0, DRM_MODE_PAGE_FLIP_EVENT), 0);
	CHECK(!drmModeDirtyFB(kms.fd, kms.buffer.fb, NULL, 0));
	CHECK_EQ(kms_commit(&kms, NULL, 0, DRM_MODE_ATOMIC_NONBLOCK), 0);
	CHECK_EQ(poll(&ready, 1, 0), 0);
	CHECK_EQ(poll(&ready, 1, 200), 1);
}

SCENARIO(policy, switching_off_builds_up_no_delay)
{
	struct pollfd ready = { .events = POLLIN };
	struct kms kms;
	char event[64];
	int i;

	start();
	kms_open(&kms);
	ready.fd = kms.fd;
	for (i = 0; i <= 20; i++) {
		kms_modeset(&kms);
		CHECK_EQ(kms_commit(&kms, NULL, 0, DRM_MODE_PAGE_FLIP_EVENT), 0);
		if (i < 20)
			CHECK(!drmModeSetCrtc(kms.fd, kms.crtc, 0, 0, 0, NULL, 0, NULL));
		CHECK_EQ(poll(&ready, 1, 200), 1);
		CHECK(read(kms.fd, event, sizeof(event)) > 0);
	}
}

SCENARIO(policy, blanking_leaves_the_picture)
{
	start();
	type_character(0);
	write_all();
	wait_for_refresh_to_start();
	CHECK(!ioctl(panel->fb, FBIOBLANK, FB_BLANK_POWERDOWN));
	type_and_wait(1, 0);
	wait_until_off();
	type_character(1);
	CHECK_GLASS();
	CHECK_EQ(emu("powered"), 0);

	type_character(1);
	CHECK(!ioctl(panel->fb, FBIOBLANK, FB_BLANK_UNBLANK));
	SYNC();
	CHECK_GLASS();
}

SCENARIO(policy, bad_values_change_nothing)
{
	static const char *const cases[][2] = {
		{ "transition", "default" }, { "transition", "fast" }, { "hold", "2" },
		{ "hold", "yes" }, { "min_interval_ms", "-1" }, { "min_interval_ms", "4294967296" },
		{ "clean_after", "5x" }, { "dither", "floyd" }, { "gray_levels", "3" },
		{ "invert", "-1" }, { "partial_upload", "\n" }, { "temperature_override", "128" },
		{ "at_shutdown", "black" }, { "flash_life_days", "-1" },
	};
	int i;

	start();
	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		const char *before = get(cases[i][0]);
		int err = try_set(cases[i][0], cases[i][1]);

		context("%s = %s", cases[i][0], cases[i][1]);
		if (before) {
			CHECK_EQ(err, EINVAL);
			CHECK_TEXT(get(cases[i][0]), before);
		} else {
			CHECK_EQ(err, ENOENT);
		}
	}
	CHECK_EQ(try_set("sync", "0"), EINVAL);
	CHECK_EQ(try_set("refresh", "now"), EINVAL);
	CHECK_EQ(try_set("wait", "0"), EINVAL);
	CHECK_EQ(since("refreshes"), 0);
}

SCENARIO(policy, partial_upload_off_sends_whole_frames)
{
	int frame;

	start();
	frame = panel->width / 8 * panel->height;
	SET("partial_upload", "0");
	type_character(0);
	SHOW();
	CHECK_IN(since("bytes"), frame, 3 * frame);
	CHECK_EQ(since("flashes"), 0);

	SET("partial_upload", "1");
	type_character(1);
	SHOW();
	mark();
	type_character(2);
	SHOW();
	CHECK_IN(since("bytes"), 1, panel->traits.character_bytes);
}

static void interrupted(int signal)
{
	(void)signal;
}

SCENARIO(policy, sync_is_interruptible)
{
	start();
	sigaction(SIGALRM, &(struct sigaction) { .sa_handler = interrupted }, NULL);
	noise(0, 0, panel->width, panel->height, 2);
	write_all();
	alarm(1);
	CHECK_EQ(try_set("sync", "1"), EINTR);
	CHECK_EQ(emu("refreshing"), 1);
	SYNC();
	CHECK_GLASS();
}
