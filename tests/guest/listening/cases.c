// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each folder of /cases is named after a recipe, and has a first.png for it. It may have
 * before.png and after.png for a flashless refresh, and a trace.txt. tests/wires lays them.
 */

#include <glob.h>
#include <libgen.h>

#include "rig/kms.h"
#include "rig/recipe.h"

static void run_cases(void (*run)(const char *name))
{
	glob_t found;
	size_t i;

	unplug_all();
	CHECK(!glob("/cases/*", 0, NULL, &found));
	for (i = 0; i < found.gl_pathc; i++) {
		const char *name = basename(found.gl_pathv[i]);

		context("%s", name);
		try_recipe(text(RECIPES "%s.recipe", name));
		run(name);
		CHECK_TEXT(breaches(), "");
	}
}

static void load_case(const char *name, const char *file)
{
	read_png(text("/cases/%s/%s", name, file), panel->pixels, panel->width, panel->height);
}

static void show(const char *name, const char *file, const char *transition)
{
	SET("transition", transition);
	SET("hold", "1");
	load_case(name, file);
	write_all();
	SYNC();
}

static void let_go(void)
{
	CHECK_TEXT(get("fallbacks"), "");
	close(panel->fb);
	panel->fb = -1;
	unbind();
}

/* A record for each ink that the driver offers as the border. */
static void record_borders(const char *name, char *offered)
{
	const char *ink;

	while ((ink = strsep(&offered, " "))) {
		bind_recipe();
		listen_afresh();
		SET("border", ink);
		show(name, "first.png", "quality");
		let_go();
		print_heard(name, text("border-%s", ink));
	}
}

static void record_case(const char *name)
{
	char *borders;

	bind_recipe();
	borders = get("available_borders") ? strdup(get("available_borders")) : NULL;
	listen_afresh();
	show(name, "first.png", "quality");
	let_go();
	print_heard(name, "quality");
	record_borders(name, borders);
	free(borders);
	if (!exists(text("/cases/%s/after.png", name)))
		return;

	/* The first change after sleep takes the full refresh that prepares for flashless ones. */
	bind_recipe();
	show(name, "after.png", "quality");
	sleep_ms(6 * MINUTE);
	listen_afresh();
	show(name, "before.png", "flashless");
	show(name, "after.png", "flashless");
	let_go();
	print_heard(name, "flashless");
}

SCENARIO(cases, on_the_wires)
{
	run_cases(record_case);
}

/* From the start until the end of the refresh, with the supply on throughout. */
static long long time_vendor(const char *name)
{
	char *trace = read_long_file(text("/cases/%s/trace.txt", name)), *events;
	long long began = now_ns();

	CHECK(asprintf(&events, "hz %lld\n%s", emu("last_hz"), trace) > 0);
	CHECK_EQ(write_file(emu_path("play"), events), 0);
	sleep_ms(SETTLE);
	free(events);
	free(trace);

	return emu("last_end_ns") - began;
}

static void time_case(const char *name)
{
	drmModeClip key = { 16, 24, 56, 72 };
	long long began, ours_ns, commit_ns;
	struct kms kms;

	bind_recipe();
	SET("hold", "1");
	kms_start(&kms);
	SYNC();
	sleep_ms(6 * MINUTE);

	load_case(name, "first.png");
	kms_copy(&kms, 0, panel->height);
	SET("transition", "quality");
	began = now_ns();
	CHECK(!drmModeDirtyFB(kms.fd, kms.buffer.fb, NULL, 0));
	SYNC();
	ours_ns = emu("last_end_ns") - began;

	noise(key.x1, key.y1, key.x2 - key.x1, key.y2 - key.y1, 2);
	kms_copy(&kms, key.y1, key.y2 - key.y1);
	began = now_ns();
	CHECK(!drmModeDirtyFB(kms.fd, kms.buffer.fb, &key, 1));
	commit_ns = now_ns() - began;
	kms_close(&kms);
	let_go();
	CHECK_TEXT(breaches(), "");

	printf("time %s %lld %lld %lld\n", name, ours_ns, time_vendor(name), commit_ns);
	/* Some libraries poll the status in a refresh, which is not held against the driver. */
	knob("renew", 1);
}

SCENARIO(cases, times)
{
	run_cases(time_case);
}
