// SPDX-License-Identifier: GPL-2.0-only
/* Feeding a trace to the emulator's player, and judging the glass where it names a picture. */

#include <fnmatch.h>
#include <glob.h>
#include <libgen.h>
#include <sys/param.h>

#include "trace.h"

static char *trace_path(const char *file)
{
	return text("/traces/%d/%s", panel->cs, file);
}

void start_with_traces(void)
{
	if (!exists("/traces"))
		skip("no traces in EPAPER_TRACES or ../shared/traces");
	unplug_all();
}

char *trace_name(int index)
{
	char *name = NULL;
	glob_t found;

	if (glob(trace_path("*.txt"), 0, NULL, &found))
		return NULL;

	if (index < (int)found.gl_pathc) {
		name = strdup(basename(found.gl_pathv[index]));
		*strrchr(name, '.') = '\0';
	}
	globfree(&found);

	return name;
}

/* Return: the first remark from @remark on that is about this trace, or NULL. */
static const struct remark *find_remark(const struct remark *remark, const char *name)
{
	for (; remark && remark->panels; remark++)
		if (is_model(remark->panels) && !fnmatch(remark->traces, name, FNM_EXTMATCH))
			return remark;

	return NULL;
}

const char *trace_pending(const char *name)
{
	const struct remark *remark = panel->traits.remarks;

	for (; (remark = find_remark(remark, name)); remark++)
		if (remark->pending)
			return remark->pending;

	return NULL;
}

/* Tell the emulator its part of the remarks. Return: the sum of the rest. */
static struct remark apply_remarks(const char *name)
{
	const struct remark *remark = panel->traits.remarks;
	struct remark sum = { };

	for (; (remark = find_remark(remark, name)); remark++) {
		if (remark->breach)
			allow_breaches(text("%s\n", remark->breach));
		if (remark->knob)
			knob(remark->knob, 1);
		sum.turn += remark->turn;
		sum.right += remark->right;
		sum.down += remark->down;
		sum.dc_low |= remark->dc_low;
	}

	return sum;
}

/* A recipe sends what its vendor's Python does, so it is allowed what that trace is. */
struct remark apply_recipe_remarks(void)
{
	const char *trace = panel->traits.inks || is_model("epd@(4in2|2in9d)") ? "full" : "partial";

	return apply_remarks(text("%s-%s", is_model("inky-*") ? "pimoroni" : "waveshare", trace));
}

/* Seen turned as far as the picture is, the glass has it upright. */
static const uint8_t *read_turned_glass(int turn)
{
	int rotation = panel->rotation;
	const uint8_t *glass;

	panel->rotation = turn;
	glass = read_glass();
	panel->rotation = rotation;

	return glass;
}

/* Pixels that a remark moves off the glass are not judged. */
long long wrong_pixels_moved(const uint32_t *picture, const struct remark *remark)
{
	const uint8_t *glass = read_turned_glass(remark->turn);
	int width = emu(remark->turn % 180 ? "height" : "width");
	int height = emu(remark->turn % 180 ? "width" : "height");
	int right = remark->right, down = remark->down, turn, x, y;
	long long wrong = 0;

	/* The move is on the glass, so it turns back with the picture. */
	for (turn = 0; turn < remark->turn; turn += 90) {
		x = right;
		right = down;
		down = -x;
	}

	for (y = MAX(0, -down); y < MIN(height, height - down); y++)
		for (x = MAX(0, -right); x < MIN(width, width - right); x++)
			wrong += glass[(y + down) * width + x + right] !=
				 shade_of(picture[y * width + x]);

	return wrong;
}

static long long wrong_pixels_against(const char *file, const struct remark *remark)
{
	int width = emu(remark->turn % 180 ? "height" : "width");
	int height = emu(remark->turn % 180 ? "width" : "height");
	uint32_t *picture = malloc(sizeof(*picture) * width * height);
	long long wrong;

	read_png(trace_path(file), picture, width, height);
	wrong = wrong_pixels_moved(picture, remark);
	free(picture);

	return wrong;
}

/* The player's settings last for one write, so each part starts with them. */
static void play_part(const char *events, const char *select, const struct remark *remark)
{
	char *part;

	CHECK(asprintf(&part, "hz %u\n%s\n%.*s\n%s", panel->traits.trace_hz,
		       remark->dc_low ? "dc-low" : "", (int)strcspn(select, "\n"), select,
		       events) > 0);
	if (write_file(emu_path("play"), part))
		FAIL("%s", breaches());
	free(part);
}

static const char *last_select(const char *events, const char *before)
{
	while ((events = strstr(events, "\nselect ")))
		before = ++events;

	return before;
}

static void wait_for_refresh_to_end(void)
{
	int waited;

	for (waited = 0; emu("refreshing"); waited += 20) {
		CHECK(waited < 2 * SETTLE);
		sleep_ms(20);
	}
}

struct trace_timing play_trace(const char *name)
{
	char *trace = read_long_file(trace_path(text("%s.txt", name))), *events = trace, *glass;
	struct trace_timing timing = { };
	const char *select = "";
	struct remark remark;

	context("%s, %s", panel->name, name);
	knob("renew", 1);
	remark = apply_remarks(name);

	while ((glass = strstr(events, "\nglass "))) {
		char *rest = glass + strlen("\nglass "), *file = strsep(&rest, "\n");
		long long began = now_ns();
		int index = timing.pictures++;

		CHECK(rest && index < ARRAY_SIZE(timing.picture));
		context("%s, %s, picture %d", panel->name, name, timing.pictures);
		*glass = '\0';
		mark();
		timing.picture[index].high_voltage = emu("high_voltage");
		play_part(events, select, &remark);
		wait_for_refresh_to_end();
		timing.picture[index].to_start_ns = emu("last_start_ns") - began;
		timing.picture[index].to_end_ns = emu("last_end_ns") - began;
		timing.picture[index].bytes = since("bytes");
		timing.picture[index].waveform_ns = emu("last_waveform_ns");
		timing.picture[index].others_ns = since("waveform_ns") - emu("last_waveform_ns");
		CHECK_TEXT(breaches(), "");
		CHECK_EQ(wrong_pixels_against(file, &remark), 0);

		select = last_select(events, select);
		events = rest;
	}
	play_part(events, select, &remark);
	CHECK_TEXT(breaches(), "");
	CHECK(timing.pictures);
	free(trace);

	return timing;
}
