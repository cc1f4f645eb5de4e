/* SPDX-License-Identifier: GPL-2.0-only */
/* Recordings of the vendors' libraries, which `tests/vm/boot -r` lays in the guest. */
#ifndef RIG_TRACE_H
#define RIG_TRACE_H

#include "panel.h"

/* For each picture of a trace, counted from the picture before it or from the start. */
struct trace_timing {
	int pictures;
	struct {
		long long to_start_ns;	/* of the refresh that shows it */
		long long to_end_ns;
		long long bytes;
		long long waveform_ns;	/* of that refresh */
		long long others_ns;	/* of any refresh before it, as for clearing */
		bool high_voltage;	/* was on from the picture before */
	} picture[8];
};

/* unplug_all(), or skip the scenario if the guest has no traces. */
void start_with_traces(void);
/* The current panel's @index-th trace, such as "waveshare-partial"; NULL after the last. */
char *trace_name(int index);
/* Why the model cannot play it yet, or NULL. */
const char *trace_pending(const char *name);
/* Renew the unbound panel and play to it. Fails on a wrong picture and on a breach. */
struct trace_timing play_trace(const char *name);

/* Tell the emulator of the remarks on the trace that the panel's recipe follows. */
struct remark apply_recipe_remarks(void);
/* Compare the glass with a @picture that lands as @remark says. */
long long wrong_pixels_moved(const uint32_t *picture, const struct remark *remark);

#endif
