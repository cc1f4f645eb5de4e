// SPDX-License-Identifier: GPL-2.0-only
/*
 * One panel's times beside those of the vendors' traces and the floor. Each job is
 * a line of "job" and fields between tabs, which tests/bench/report.py lays out.
 */

#include <endian.h>
#include <sys/param.h>

#include "rig/kms.h"
#include "rig/trace.h"

/* What the traces change for their second picture; ours change as much. */
static const drmModeClip key_area = { 16, 24, 56, 72 };

enum job { KEY_ASLEEP, KEY_READY, KEY_IN_BURST, PICTURE, FAST_PICTURE, JOBS };

static const char *const job_names[JOBS] = {
	"key after 15 min", "key after 8 s", "key in a burst", "whole picture",
	"whole picture, fast",
};

struct result {
	bool measured;
	long long to_start_ns, to_end_ns, waveform_ns, floor_ns, commit_ns;
	long long stream_ns, stream_wire_ns;
	long long vendor_ns;
	const char *vendor;
};

static struct result draw(struct kms *kms, drmModeClip clip)
{
	struct result result = { .measured = true };
	long long began;

	noise(clip.x1, clip.y1, clip.x2 - clip.x1, clip.y2 - clip.y1,
	      panel->traits.inks ? INKS : 2);
	kms_copy(kms, clip.y1, clip.y2 - clip.y1);
	mark();
	began = now_ns();
	CHECK(!drmModeDirtyFB(kms->fd, kms->buffer.fb, &clip, 1));
	result.commit_ns = now_ns() - began;

	/* `sync` would cut the wait for a pause short, as only a color panel's users always do. */
	if (panel->traits.inks)
		SYNC();
	while (!since("refreshes") || emu("refreshing")) {
		CHECK(now_ns() - began < 4 * SETTLE * 1000000);
		sleep_ms(20);
	}

	result.to_start_ns = emu("last_start_ns") - began;
	result.to_end_ns = emu("last_end_ns") - began;
	result.waveform_ns = emu("last_waveform_ns");
	result.floor_ns = emu("last_floor_ns");
	result.stream_ns = emu("last_stream_ns");
	result.stream_wire_ns = emu("last_stream_wire_ns");

	return result;
}

static void measure_ours(struct result *results)
{
	drmModeClip all;
	struct kms kms;

	start();
	all = (drmModeClip) { 0, 0, panel->width, panel->height };
	SET("clean_after", "0");
	kms_start(&kms);

	if (!panel->traits.inks) {
		sleep_ms(15 * MINUTE);
		results[KEY_ASLEEP] = draw(&kms, key_area);
		sleep_ms(8 * SECOND);
		results[KEY_READY] = draw(&kms, key_area);
		sleep_ms(50);
		results[KEY_IN_BURST] = draw(&kms, key_area);
	}

	/* The traces begin with a reset, so ours begins asleep. */
	sleep_ms(15 * MINUTE);
	results[PICTURE] = draw(&kms, all);
	if (panel->traits.commands[QUALITY_FAST]) {
		SET("transition", "quality-fast");
		sleep_ms(15 * MINUTE);
		results[FAST_PICTURE] = draw(&kms, all);
	}

	CHECK_GLASS();
	kms_close(&kms);
	unbind();
	CHECK_TEXT(breaches(), "");
}

static void offer(struct result *result, const struct trace_timing *timing, int index,
		  const char *name)
{
	long long ns = timing->picture[index].to_end_ns - timing->picture[index].others_ns;

	if (timing->picture[index].waveform_ns != result->waveform_ns)
		return;

	if (!result->vendor || ns < result->vendor_ns) {
		result->vendor_ns = ns;
		result->vendor = name;
	}
}

/* The driver takes the tree's clock if the panel does. A trace must not run faster. */
static void match_clock(void)
{
	uint32_t hz;

	memcpy(&hz, read_file(device_path("of_node/spi-max-frequency")), sizeof(hz));
	panel->traits.trace_hz = MIN(panel->traits.trace_hz, be32toh(hz));
}

/* No trace lets its controller sleep between two pictures, so one job has no rival. */
static void measure_vendors(struct result *results)
{
	const char *name;
	int trace, i;

	for (trace = 0; (name = trace_name(trace)); trace++) {
		struct trace_timing timing;

		if (strstr(name, "gray") || trace_pending(name))
			continue;

		timing = play_trace(name);
		offer(&results[PICTURE], &timing, 0, name);
		offer(&results[FAST_PICTURE], &timing, 0, name);
		for (i = 1; i < timing.pictures; i++)
			offer(&results[timing.picture[i].high_voltage ? KEY_IN_BURST : KEY_READY],
			      &timing, i, name);
	}
	knob("renew", 1);
}

SCENARIO(rivals, keys_and_pictures)
{
	struct result results[JOBS] = { };
	int job;

	measure_ours(results);
	match_clock();
	measure_vendors(results);

	for (job = 0; job < JOBS; job++) {
		const struct result *result = &results[job];

		if (!result->measured)
			continue;

		printf("job\t%s\t%s\t%.1f\t%.1f\t%.1f\t%.1f\t%.3f\t%.1f\t%.1f\t%s\n",
		       panel->name, job_names[job], result->to_start_ns / 1e6,
		       result->to_end_ns / 1e6, result->waveform_ns / 1e6, result->floor_ns / 1e6,
		       result->commit_ns / 1e6,
		       result->stream_ns ? 100.0 * result->stream_wire_ns / result->stream_ns : 0,
		       result->vendor_ns / 1e6, result->vendor ? result->vendor : "");
	}
}
