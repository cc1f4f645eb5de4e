// SPDX-License-Identifier: GPL-2.0-only
/* What the parts of the benchmark share. */

#include "bench.h"

static char *figure(double value)
{
	if (isnan(value))
		return "";

	return text("%.*f", value >= 100 || value == floor(value) ? 0 : value >= 10 ? 1 : 2, value);
}

static char *ratio(double value)
{
	return value && value < 0.01 ? "< 0.01" : text("%.2f", value);
}

void row(const char *what, const char *unit, double ours, double baseline, double least)
{
	printf("| %s | %s | %s | %s | %s | %s |\n", what, unit, figure(ours), figure(baseline),
	       baseline > 0 ? ratio(ours / baseline) : "", figure(least));
}

long long count_from(const char *command)
{
	CHECK_EQ(shell("%s >/tmp/count", command), 0);

	return atoll(read_file("/tmp/count"));
}

long long meter(const char *name)
{
	return atoll(read_file(text(METER "%s", name)));
}

void set_meter(const char *name, int value)
{
	CHECK_EQ(write_file(text(METER "%s", name), text("%d", value)), 0);
}

long long busy_ns(void)
{
	return meter("busy_ns") - emu("model_ns");
}

void choose(int cs, enum driver driver)
{
	unplug_all();
	use_panel(cs);
	if (driver == BASELINE)
		CHECK_EQ(write_file(device_path("driver_override"), "baseline"), 0);

	/* Let the kernel finish freeing what the last workload left. */
	sleep_ms(MINUTE);
}

void show(struct kms *kms, enum driver driver)
{
	kms_modeset(kms);
	if (driver == OURS)
		SYNC();
	CHECK_GLASS();
}

void start_client(struct kms *kms, enum driver driver)
{
	CHECK(bind());
	fill(0, 0, panel->width, panel->height, WHITE);
	kms_open(kms);
	show(kms, driver);
}

/*
 * Under the baseline Weston takes up to 20 s to leave, by where its clock stands. A switch of the
 * console that is asked for meanwhile can get lost, and chvt would wait for it for ever.
 */
void stop_weston(void)
{
	int seconds;

	CHECK_EQ(shell("killall weston"), 0);
	for (seconds = 0; !shell("pidof seatd >/dev/null"); seconds++) {
		if (seconds == 120)
			FAIL("Weston does not leave: %s", read_file("/tmp/client.log"));
		sleep_ms(SECOND);
	}
	CHECK_EQ(shell("timeout 60 chvt 1"), 0);
}

SCENARIO(bench_table, begin)
{
	CHECK_EQ(shell("insmod /baseline.ko && insmod /meter.ko"), 0);
	puts("| | | Ours | Baseline | Ratio | Floor |\n|---|---|--:|--:|--:|--:|");
}
