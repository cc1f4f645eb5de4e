// SPDX-License-Identifier: GPL-2.0-only
/* Suspend, shutdown, unbinding and removal, and what else is going on meanwhile. */

#include <sched.h>
#include <sys/mman.h>
#include <sys/reboot.h>
#include <termios.h>

#include "rig/kms.h"
#include "rig/rogue.h"

static void remove_module(void)
{
	CHECK_EQ(shell("rmmod %s", panel->traits.module), 0);
}

/* A refresh is running, one more frame waits, and so does a writer of `sync`. */
static pid_t get_busy(void)
{
	pid_t writer;

	noise(0, 0, panel->width, panel->height, 2);
	write_all();
	wait_for_refresh_to_start();
	type_character(0);
	write_all();

	writer = start_request("sync");
	sleep_ms(50);
	CHECK_EQ(emu("refreshing"), 1);

	return writer;
}

SCENARIO(lifetime, suspend_shows_the_last_frame_and_keeps_the_glass_known)
{
	struct kms kms;
	pid_t writer;

	start();
	writer = get_busy();
	sleep_and_wake();
	CHECK_EQ(emu("powered"), 0);
	CHECK_GLASS();
	CHECK_EQ(reap(writer), 0);

	mark();
	kms_start(&kms);
	SET("min_interval_ms", "3600000");
	type_character(1);
	kms_modeset(&kms);
	sleep_and_wake();
	CHECK_GLASS();
	CHECK_EQ(since("refreshes"), 1);
	CHECK_EQ(since("flashes"), !panel->flashless);

	type_character(2);
	kms_modeset(&kms);
	SYNC();
	CHECK_GLASS();
}

SCENARIO(lifetime, hold_outlasts_suspend_and_unbinding)
{
	start();
	SET("hold", "1");
	set_console(true);
	console_print("\033cnot for the glass");
	sleep_and_wake();
	unbind();
	CHECK_EQ(since("refreshes"), 0);
	CHECK_GLASS();
}

SCENARIO(lifetime, suspend_survives_a_dead_panel)
{
	start();
	knob("busy_stuck", 1);
	type_character(0);
	write_all();
	sleep_and_wake();
	CHECK_EQ(emu("powered"), 0);
	knob("busy_stuck", 0);
	sleep_ms(MINUTE);
	CHECK_GLASS();
	CHECK_IN(logged(panel->traits.busy_stuck_asserted.words), 1, 2);
}

static void leave_while_in_use(void (*leave)(void))
{
	size_t size;
	struct kms kms;
	pid_t writer;
	uint8_t *map;

	start();
	size = 4 * panel->width * panel->height;
	map = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, panel->fb, 0);
	CHECK(map != MAP_FAILED);
	map[0] = 0xff;
	kms_open(&kms);
	writer = get_busy();

	leave();
	CHECK(!exists(device_path("epaper")));
	CHECK_EQ(reap(writer), 0);
	CHECK_EQ(emu("powered"), 0);
	CHECK_GLASS();

	/* What the clients still hold is harmless. */
	mark();
	memset(map, 0, size);
	memset(kms.buffer.map, 0, kms.buffer.size);
	CHECK(pwrite(panel->fb, "x", 1, 0) < 0);
	CHECK(drmModeDirtyFB(kms.fd, kms.buffer.fb, NULL, 0) < 0);
	sleep_ms(SETTLE);
	munmap(map, size);
	kms_close(&kms);
	close(panel->fb);
	panel->fb = -1;
	CHECK_EQ(since("bytes"), 0);
}

SCENARIO(lifetime, unbind_while_in_use)
{
	leave_while_in_use(unbind);
	plug();
}

SCENARIO(lifetime, remove_modules_while_in_use)
{
	leave_while_in_use(remove_module);
	sleep_ms(SECOND);
	CHECK_EQ(shell("rmmod epaper && modprobe %s", panel->traits.module), 0);
	plug();
}

/* As a splash screen does, and with a priority that lets it in before probe has ended. */
static void map_at_first_sight(void)
{
	size_t size = 4 * panel->width * panel->height;
	uint8_t *map;
	int fb;

	CHECK(!sched_setscheduler(0, SCHED_FIFO, &(struct sched_param) { .sched_priority = 1 }));
	while ((fb = open("/dev/fb0", O_RDWR)) < 0)
		usleep(50);
	map = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fb, 0);
	CHECK(map != MAP_FAILED);
	map[0] = 0xff;
	sleep_ms(SECOND);
	memcpy(map, panel->pixels, size);
}

SCENARIO(lifetime, mmap_during_probe)
{
	pid_t child;

	unplug_all();
	noise(0, 0, panel->width, panel->height, 2);
	child = fork();
	if (!child) {
		map_at_first_sight();
		_exit(0);
	}
	CHECK(bind());
	CHECK_EQ(reap(child), 0);
	SYNC();
	CHECK_GLASS();
	unbind();
}

SCENARIO(lifetime, unbind_with_an_event_pending)
{
	struct kms kms;
	char event[128];
	int i;

	start();
	kms_start(&kms);
	for (i = 0; i < 2; i++) {
		CHECK_EQ(kms_commit(&kms, NULL, 0, DRM_MODE_PAGE_FLIP_EVENT), 0);
		sleep_ms(10);
	}
	unbind();
	CHECK_EQ(read(kms.fd, event, sizeof(event)), 2 * sizeof(struct drm_event_vblank));
}

/* The image is read straight back from a disk, which takes the driver through a restore. */
SCENARIO(hibernation, makes_the_glass_unknown)
{
	start();
	CHECK_EQ(shell("mkswap /dev/vda >/dev/null && swapon /dev/vda"), 0);
	CHECK_EQ(write_file("/sys/power/resume", "/dev/vda"), 0);
	CHECK_EQ(write_file("/sys/power/disk", "test_resume"), 0);
	CHECK_EQ(write_file("/sys/power/state", "disk"), 0);
	sleep_ms(SETTLE);
	CHECK_EQ(since("flashes"), 1);
	CHECK_GLASS();
}

/* The emulator gives the verdict, as the last thing before the power goes. */
static void power_off(void)
{
	puts("@exit 0");
	tcdrain(STDOUT_FILENO);
	reboot(RB_POWER_OFF);
	FAIL("still running");
}

SCENARIO(shutdown, shows_the_last_frame_unless_held)
{
	struct kms kms;
	int cs;

	unplug_all();
	for (cs = 0; cs < count_panels(); cs++) {
		use_panel(cs);
		plug();
		noise(0, 0, panel->width, panel->height, 2);
		SHOW();
		knob("keep_glass", 1);
	}

	/* The last two hold that picture. The first two leave it, and must come back to it. */
	for (cs = count_panels() - 1; cs >= 0; cs--) {
		use_panel(cs);
		SET("hold", cs >= 2 ? "1" : "0");
		kms_start(&kms);
		memset(kms.buffer.map, 0, kms.buffer.size);
		CHECK_EQ(kms_commit(&kms, NULL, 0, 0), 0);
		if (cs >= 2)
			continue;

		wait_for_refresh_to_start();
		kms_modeset(&kms);
		start_request("sync");
	}
	power_off();
}

SCENARIO(storage, white_at_shutdown_and_at_no_other_time)
{
	int cs;

	unplug_all();
	for (cs = 0; cs < 2; cs++) {
		use_panel(cs);
		plug();
		knob("keep_glass", 1);
		CHECK_TEXT(get("at_shutdown"), "keep");
		SET("at_shutdown", "white");
		noise(0, 0, panel->width, panel->height, 2);
		SHOW();
		sleep_and_wake();
		unbind();
		CHECK_GLASS();

		/* The first has never been drawn on; the second holds an inverted picture. */
		CHECK(bind());
		SET("at_shutdown", "white");
	}
	open_fb();
	SHOW();
	SET("invert", "1");
	SET("hold", "1");
	power_off();
}

SCENARIO(together, two_families_refresh_at_once)
{
	int cs;

	unplug_all();
	for (cs = 0; cs < 2; cs++) {
		use_panel(cs);
		plug();
	}
	for (cs = 0; cs < 2; cs++) {
		use_panel(cs);
		noise(0, 0, panel->width, panel->height, 2);
		write_all();
	}
	wait_for_refresh_to_start();
	use_panel(0);
	wait_for_refresh_to_start();
	use_panel(1);
	CHECK_EQ(emu("refreshing"), 1);
	for (cs = 0; cs < 2; cs++) {
		use_panel(cs);
		SYNC();
		CHECK_GLASS();
	}
}

SCENARIO(together, neighbor_gets_the_bus)
{
	int cs, in_upload, in_refresh;

	unplug_all();
	bind_neighbor();

	for (cs = 0; cs < 3; cs++) {
		use_panel(cs);
		plug();
		noise(0, 0, panel->width, panel->height, 2);
		write_all();
		for (in_upload = in_refresh = 0; !since("last_end_ns"); sleep_ms(1)) {
			run_neighbor("tx=a5a5a5a5");
			in_upload += since("bytes") && !since("refreshes");
			if (emu("refreshing")) {
				in_refresh++;
				sleep_ms(100);
			}
		}
		CHECK_IN(in_upload, 1, 1000);
		CHECK_IN(in_refresh, 15, 100);
		CHECK_GLASS();
	}
}

/* Another display is fb0 and has the console. */
SCENARIO(beside, first_drawing_lights_the_pipe)
{
	uint8_t *map;

	use_panel(0);
	CHECK_TEXT(fb_path(), "/dev/fb1");
	open_fb();
	SYNC();
	sleep_ms(SETTLE);
	CHECK_EQ(emu("refreshes"), 0);

	noise(0, 0, panel->width, panel->height, 2);
	write_all();
	sleep_ms(SETTLE);
	CHECK_GLASS();
	CHECK_TEXT(breaches(), "");

	unplug_all();
	CHECK(bind());
	open_fb();
	map = mmap(NULL, 4 * panel->width * panel->height, PROT_WRITE, MAP_SHARED, panel->fb, 0);
	memcpy(map, panel->pixels, 4 * panel->width * panel->height);
	SYNC();
	CHECK_GLASS();
}

/* The same with fbcon=map:1. */
SCENARIO(mapped, console_comes_to_the_panel)
{
	use_panel(0);
	CHECK_TEXT(fb_path(), "/dev/fb1");
	console_print("\033[?25llogin: ");
	sleep_ms(2 * SETTLE);
	CHECK_IN(wrong_pixels(), 50, 5000);
	open_fb();
	CHECK_EQ(console_mismatch(), 0);
	CHECK_TEXT(breaches(), "");
}
