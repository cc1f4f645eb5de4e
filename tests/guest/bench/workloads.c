// SPDX-License-Identifier: GPL-2.0-only
/* Whole workloads on TCS modules, under our driver and under one in mainline's style. */

#include "bench.h"

enum { RIGHT, COMMIT, BYTES, REFRESHES, FLASHES, ERASES, CPU, ENERGY, MEASURES };

struct run {
	double value[MEASURES];
	double floor_ms;
	long long cpu_before, last_drawn, longest_call;
};

static void begin(struct run *run)
{
	mark();
	set_meter("longest_commit_ns", 0);
	run->cpu_before = busy_ns();
}

static void finish(struct run *run)
{
	double *value = run->value;

	value[CPU] = (busy_ns() - run->cpu_before) / 1e6;
	value[RIGHT] = run->last_drawn ? (emu("last_change_ns") - run->last_drawn) / 1e6 : NONE;
	run->floor_ms = run->last_drawn ? emu("last_floor_ns") / 1e6 : NONE;
	value[COMMIT] = fmax(meter("longest_commit_ns"), run->longest_call) / 1e6;
	value[BYTES] = since("bytes");
	value[REFRESHES] = since("refreshes");
	value[FLASHES] = since("flashes");
	value[ERASES] = since("erases");

	/* The P441's least figures: 56 or 23.5 mJ a refresh, and 5.5 mA at 3 V while receiving. */
	value[ENERGY] = 56 * value[FLASHES] + 23.5 * (value[REFRESHES] - value[FLASHES]) +
			5.5 * 3 * (since("wire_ns") + since("work_ns")) / 1e9;
}

static void commit(struct run *run, struct kms *kms, drmModeClip clip, long long due)
{
	long long before;

	kms_copy(kms, clip.y1, clip.y2 - clip.y1);
	before = now_ns();
	CHECK(!drmModeDirtyFB(kms->fd, kms->buffer.fb, &clip, 1));
	run->longest_call = fmax(run->longest_call, now_ns() - before);
	run->last_drawn = due ?: before;
}

static void type_keys(struct run *run, enum driver driver, int keys)
{
	long long due;
	struct kms kms;
	int i;

	start_client(&kms, driver);
	begin(run);
	for (i = 0, due = now_ns(); i < keys; i++, due += 200000000) {
		if (due > now_ns())
			sleep_ms((due - now_ns()) / 1000000 + 1);
		type_character(i);
		commit(run, &kms, (drmModeClip) { 3 + 8 * i, 5, 11 + 8 * i, 21 }, i ? due : 0);
	}
	sleep_ms(20 * SECOND);
	finish(run);
	CHECK_GLASS();
	kms_close(&kms);
}

static void one_key(struct run *run, enum driver driver)
{
	type_keys(run, driver, 1);
}

static void forty_keys(struct run *run, enum driver driver)
{
	type_keys(run, driver, 40);
}

static void new_picture(struct run *run, enum driver driver)
{
	struct kms kms;

	start_client(&kms, driver);
	noise(0, 0, panel->width, panel->height, 2);
	begin(run);
	commit(run, &kms, (drmModeClip) { 0, 0, panel->width, panel->height }, 0);
	sleep_ms(20 * SECOND);
	finish(run);
	CHECK_GLASS();
	kms_close(&kms);
}

static void scrolling(struct run *run, enum driver driver)
{
	int line;

	(void)driver;
	start_console();
	console_print("\033[?25l");
	sleep_ms(20 * SECOND);
	begin(run);
	for (line = 0; line < 200; line++) {
		sleep_ms(100);
		run->last_drawn = now_ns();
		console_print(text("\nline %d of a log, %x", line, random_below(1 << 30)));
	}
	sleep_ms(20 * SECOND);
	finish(run);
	CHECK_EQ(console_mismatch(), 0);
}

static void weston_clock(struct run *run, enum driver driver)
{
	int seconds;

	(void)driver;
	start_console();
	start_weston("clock-format=minutes", "");
	begin(run);
	sleep_ms(10 * MINUTE);

	/* Stop between two ticks. */
	for (seconds = 0; now_ns() - meter("last_commit_ns") < 20000000000LL; seconds++) {
		if (seconds == 120)
			FAIL("the drawing never pauses: %s", read_file("/tmp/client.log"));
		sleep_ms(SECOND);
	}
	run->last_drawn = meter("last_commit_ns");
	finish(run);
	stop_weston();
}

static void idle_console(struct run *run, enum driver driver)
{
	(void)driver;
	start_console();
	console_print("login: ");
	sleep_ms(30 * SECOND);
	begin(run);
	sleep_ms(10 * MINUTE);
	finish(run);
}

static void compare(const char *name, void (*workload)(struct run *run, enum driver driver))
{
	static const char *const measures[MEASURES][2] = {
		{ "until the glass is right", "ms" }, { "longest commit", "ms" },
		{ "bus", "bytes" }, { "refreshes", "" }, { "flashes", "" }, { "slot erases", "" },
		{ "CPU", "ms" }, { "energy", "mJ" },
	};
	struct run runs[2] = {};
	int i;

	for (i = OURS; i <= BASELINE; i++) {
		choose(P441, i);
		workload(&runs[i], i);
		CHECK_TEXT(breaches(), "");
	}

	printf("| **%s**, TC2-P441 | | | | | |\n", name);
	for (i = 0; i < MEASURES; i++)
		if (!isnan(runs[OURS].value[i]))
			row(measures[i][0], measures[i][1], runs[OURS].value[i],
			    runs[BASELINE].value[i], i == RIGHT ? runs[OURS].floor_ms : NONE);
}

SCENARIO(bench, workloads)
{
	compare("A keystroke", one_key);
	compare("40 keys at 5 a second", forty_keys);
	compare("200 console lines at 10 a second", scrolling);
	compare("Ten minutes of a clock in Weston", weston_clock);
	compare("A new picture", new_picture);
	compare("Ten idle minutes at a login prompt", idle_console);
}

SCENARIO(bench, uploads)
{
	double ms[2], floor_ms = 0, reads[2];
	struct kms kms;
	int cs, driver;

	puts("| **A whole frame, first command to DisplayUpdate** | | | | | |");
	for (cs = P441; cs <= E133; cs++) {
		for (driver = OURS; driver <= BASELINE; driver++) {
			choose(cs, driver);
			start_client(&kms, driver);
			noise(0, 0, panel->width, panel->height, 2);
			mark();
			show(&kms, driver);
			ms[driver] = (emu("last_start_ns") - emu("last_upload_ns")) / 1e6;
			reads[driver] = since("busy_reads");
			if (driver == OURS)
				floor_ms = (since("wire_ns") + since("work_ns")) / 1e6;
			CHECK_TEXT(breaches(), "");
			kms_close(&kms);
		}
		row(panel->name, "ms", ms[OURS], ms[BASELINE], floor_ms);
	}
	row("looks at BUSY during the refresh", "", reads[OURS], reads[BASELINE], NONE);
}
