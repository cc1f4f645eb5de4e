// SPDX-License-Identifier: GPL-2.0-only
/* Drawing, settings, faults and rebinding at random, from several processes. */

#include <libgen.h>
#include <sys/mman.h>

#include "rig/kms.h"

#define PROCESSES	4
#define PANELS		2

#define PICK(...) ({ static const char *const all[] = { __VA_ARGS__ }; \
		     all[random_below(ARRAY_SIZE(all))]; })

/* The device may vanish at any moment, so errors are expected everywhere below. */
static int open_node(const char *pattern, const char *folder)
{
	char *found = find_file(device_path(pattern));

	return found ? open(text("%s/%s", folder, basename(found)), O_RDWR) : -1;
}

static void draw_on_fbdev(void)
{
	size_t size = 4 * panel->width * panel->height, at = random_below(size);
	size_t length = 1 + random_below(size - at < 8000 ? size - at : 8000);
	int fd = open_node("graphics/fb*", "/dev");
	uint8_t *map;

	if (random_below(4)) {
		if (pwrite(fd, panel->pixels + random_below(1000), length, at) < 0)
			usleep(1000);
	} else {
		map = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
		if (map != MAP_FAILED) {
			memset(map + at, random_below(256), length);
			munmap(map, size);
		}
	}
	close(fd);
}

static void flip_pages(void)
{
	int fd = open_node("drm/card*", "/dev/dri");
	drmModeRes *all = drmModeGetResources(fd);
	drmModeConnector *connector = all ? drmModeGetConnector(fd, all->connectors[0]) : NULL;
	uint32_t handle, pitch, fb;
	uint64_t size;

	if (connector && connector->count_modes &&
	    !drmModeCreateDumbBuffer(fd, panel->width, panel->height, 32, 0, &handle, &pitch,
				     &size) &&
	    !drmModeAddFB(fd, panel->width, panel->height, 24, 32, pitch, handle, &fb)) {
		drmModeSetCrtc(fd, all->crtcs[0], fb, 0, 0, all->connectors, 1, connector->modes);
		drmModePageFlip(fd, all->crtcs[0], fb, DRM_MODE_PAGE_FLIP_EVENT, NULL);
		drmModeDirtyFB(fd, fb, NULL, 0);
	}
	drmModeFreeConnector(connector);
	drmModeFreeResources(all);
	close(fd);
}

static void change_setting(void)
{
	char *value = text("%s", PICK("hold 0", "hold 0", "hold 1", "invert 0", "invert 1",
		"dither auto", "dither none", "dither ordered", "transition auto",
		"transition quality", "transition flashless", "min_interval_ms 0",
		"min_interval_ms 2000", "clean_after 1", "clean_after 0", "partial_upload 0",
		"partial_upload 1", "temperature_override 30", "temperature_override auto"));
	const char *name = strsep(&value, " ");

	try_set(name, value);
}

static int count_names(const char *const *names)
{
	int count = 0;

	while (names && names[count])
		count++;

	return count;
}

static const char *const counted_faults[] = { "fail_at", NULL };
static const char *const lasting_faults[] = { "busy_stuck", "hang", NULL };

static void clear_knobs(const char *const *names)
{
	while (names && *names)
		knob(*names++, 0);
}

static void clear_faults(void)
{
	clear_knobs(counted_faults);
	clear_knobs(lasting_faults);
	clear_knobs(panel->traits.counted_faults);
	clear_knobs(panel->traits.lasting_faults);
}

static const char *pick_fault(const char *const *common, const char *const *own)
{
	int count = count_names(common), index = random_below(count + count_names(own));

	return index < count ? common[index] : own[index - count];
}

static void cause_fault(void)
{
	const struct traits *traits = &panel->traits;

	if (traits->prepare_faults)
		traits->prepare_faults();
	if (random_below(2))
		knob(pick_fault(counted_faults, traits->counted_faults), 1 + random_below(30));
	else
		knob(pick_fault(lasting_faults, traits->lasting_faults), 1);
}

/* Requests that wait together may share a refresh, but none may return without one. */
static void request_refresh(void)
{
	long long before = emu("refreshes");

	if (!try_set("refresh", "1"))
		CHECK_IN(emu("refreshes"), before + 1, INT32_MAX);
}

static void operate(void)
{
	uint32_t dice = random_below(1000);
	const char *path;

	use_panel(random_below(PANELS));
	if (dice < 550) {
		draw_on_fbdev();
	} else if (dice < 700) {
		change_setting();
	} else if (dice < 850) {
		get(PICK("stats/bytes", "stats/flash_writes_last_hour", "fallbacks", "model"));
	} else if (dice < 880) {
		path = find_file(device_path("hwmon/hwmon*/temp1_input"));
		read_file(path ?: "/");
	} else if (dice < 900) {
		flip_pages();
	} else if (dice < 905) {
		try_set("sync", "1");
	} else if (dice < 910) {
		request_refresh();
	} else if (dice < 914) {
		cause_fault();
	} else if (dice < 940) {
		clear_faults();
	} else if (dice < 941) {
		write_file(device_path("driver/unbind"), text("spi0.%d", panel->cs));
	} else if (dice < 960) {
		bind();
	} else {
		sleep_ms(random_below(3000));
	}
}

/* Scanning twice rules out objects whose pointer was only in flight. */
static void check_for_leaks(void)
{
	const char *kmemleak = "/sys/kernel/debug/kmemleak";
	int i;

	if (!exists(kmemleak))
		return;

	for (i = 0; i < 2; i++) {
		sleep_ms(10 * SECOND);
		CHECK_EQ(write_file(kmemleak, "scan"), 0);
	}
	CHECK_TEXT(read_file(kmemleak), "");
}

/*
 * One operation in a hundred is a `sync` or a `refresh`, on either panel, and drawing adds more.
 * But a color panel shows drawing only after minutes, so it has the requests alone, and all
 * the processes can share one of its long refreshes.
 */
static int least_refreshes(int operations)
{
	int requests = operations / 100 / PANELS;

	return panel->traits.inks ? requests / PROCESSES : requests;
}

/* STRESS_OPERATIONS and STRESS_SEED come from the kernel's command line. */
SCENARIO(stress, random_operations)
{
	int operations = boot_number("STRESS_OPERATIONS", 2000);
	int each = operations / PROCESSES, i, cs;
	pid_t children[PROCESSES];

	unplug_all();
	CHECK_EQ(write_file("/proc/sys/kernel/printk", "3"), 0);
	for (cs = 0; cs < PANELS; cs++) {
		use_panel(cs);
		CHECK(bind());
		noise(0, 0, panel->width, panel->height, 4);
	}

	for (i = 0; i < PROCESSES; i++) {
		children[i] = fork();
		if (children[i])
			continue;

		seed(boot_number("STRESS_SEED", 1) * PROCESSES + i);
		while (each--)
			operate();
		_exit(0);
	}
	for (i = 0; i < PROCESSES; i++)
		CHECK_EQ(reap(children[i]), 0);
	CHECK_EQ(write_file("/proc/sys/kernel/printk", "5"), 0);

	for (cs = 0; cs < PANELS; cs++) {
		use_panel(cs);
		clear_faults();
		sleep_ms(MINUTE);
		CHECK(bind());
		open_fb();
		SET("invert", "0");
		noise(0, 0, panel->width, panel->height, 2);
		SHOW();
		printf("%s: %lld refreshes, %lld power-ons\n", panel->name, emu("refreshes"),
		       emu("power_ons"));
		CHECK_IN(emu("refreshes"), least_refreshes(operations), INT32_MAX);
	}

	/* Each driver's name begins so. */
	logged("epaper-");
	logged("spi_master");
	check_for_leaks();
}

SCENARIO(stress, rebinding)
{
	int cycles = boot_number("STRESS_REBINDS", 10);

	unplug_all();
	set_console(true);
	while (cycles--) {
		use_panel(cycles % PANELS);
		CHECK(bind());
		console_print("x");
		sleep_ms(random_below(3000));
		unbind();
		CHECK_EQ(emu("powered"), 0);
	}
	check_for_leaks();
}

SCENARIO(leaks, none)
{
	CHECK(exists("/sys/kernel/debug/kmemleak"));
	unplug_all();
	check_for_leaks();
}
