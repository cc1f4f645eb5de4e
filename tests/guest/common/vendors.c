// SPDX-License-Identifier: GPL-2.0-only
/* The vendors' traces check the emulator, and then the driver. For `tests/vm/boot -r`. */

#include <fnmatch.h>

#include "rig/trace.h"

/* What the traces wrote to the registers that the model records. It outlasts a scenario. */
static char *values_path(void)
{
	return text("/tmp/vendor-values-%d", panel->cs);
}

static void play_all_traces(void)
{
	FILE *all_values = fopen(values_path(), "w");
	int index, played = 0, i;
	char *name, *values;

	CHECK(all_values);
	for (index = 0; (name = trace_name(index)); index++) {
		struct trace_timing timing;

		if (trace_pending(name)) {
			printf("%s, %s: pending, as %s\n", panel->name, name, trace_pending(name));
			continue;
		}

		timing = play_trace(name);
		played++;
		for (i = 0; i < timing.pictures; i++)
			printf("%s, %s: %lld bytes, refresh from %lld to %lld ms\n",
			       panel->name, name, timing.picture[i].bytes,
			       timing.picture[i].to_start_ns / 1000000,
			       timing.picture[i].to_end_ns / 1000000);

		values = read_long_file(emu_path("values"));
		fputs(values, all_values);
		free(values);
	}
	fclose(all_values);
	context("%s", panel->name);
	CHECK(played);
	knob("renew", 1);
}

static bool is_cited(const char *value)
{
	const struct cited_value *cited = panel->traits.cited_values;

	for (; cited && cited->panels; cited++)
		if (is_model(cited->panels) && !fnmatch(cited->value, value, 0))
			return true;

	return false;
}

SCENARIO(vendors, traces_leave_their_pictures)
{
	start_with_traces();
	play_all_traces();
}

SCENARIO(vendors, driver_writes_only_their_values)
{
	char *theirs, *ours, *value;
	int strangers = 0;

	start_with_traces();
	if (!exists(values_path()))
		play_all_traces();
	theirs = read_long_file(values_path());

	show_in_every_way();
	ours = read_long_file(emu_path("values"));
	CHECK(*ours);
	while ((value = strsep(&ours, "\n"))) {
		if (*value && !strstr(theirs, text("\n%s\n", value)) && !is_cited(value)) {
			printf("no vendor writes %s\n", value);
			strangers++;
		}
	}
	CHECK_EQ(strangers, 0);
}
