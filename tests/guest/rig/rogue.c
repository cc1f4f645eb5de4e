// SPDX-License-Identifier: GPL-2.0-only

#include "rogue.h"

static char *spi_path(int cs, const char *file)
{
	return text("/sys/bus/spi/devices/spi0.%d/%s", cs, file);
}

static void bind_rogue(int cs)
{
	CHECK_EQ(shell("modprobe epaper_rogue"), 0);
	CHECK_EQ(write_file(spi_path(cs, "driver_override"), "epaper-rogue"), 0);
	write_file("/sys/bus/spi/drivers_probe", text("spi0.%d", cs));
	CHECK(exists(spi_path(cs, "run")));
}

void expect_breach(const char *kind)
{
	const char *said = breaches();

	if (strstr(said, text("%s:", kind)) != said || strchr(said, '\n'))
		FAIL("expected %s, got \"%s\"", kind, said);
}

void start_rogue(const char *prelude)
{
	unplug_all();
	bind_rogue(panel->cs);
	knob("renew", 1);
	run_rogue(prelude);
	CHECK_TEXT(breaches(), "");
}

void run_rogue(const char *script)
{
	CHECK_EQ(write_file(device_path("run"), script), 0);
}

void commit_misdeed(const char *breach, const char *script)
{
	context("%s", script);

	/* The bus refuses some misdeeds, and the SPI core then says that a transfer failed. */
	write_file(device_path("run"), script);
	logged("failed");
	expect_breach(breach);

	unbind();
	knob("renew", 1);
}

void commit_misdeeds(const struct misdeed *misdeeds, const char *prelude)
{
	for (; misdeeds->breach; misdeeds++) {
		start_rogue(prelude);
		commit_misdeed(misdeeds->breach, misdeeds->script);
	}
}

void play_script(const char *script)
{
	char *events;

	CHECK(asprintf(&events, "hz 1000000\n%s\n", script) > 0);
	if (write_file(emu_path("play"), events))
		FAIL("cannot play: %s", breaches());
	free(events);
}

void commit_trespass(const struct trespass *trespass, const char *prelude)
{
	context("%s: %.60s", trespass->breach, trespass->script);
	knob("renew", 1);
	if (trespass->allowed)
		allow_breaches(trespass->allowed);
	play_script(prelude);
	CHECK_TEXT(breaches(), "");

	play_script(trespass->script);
	if (trespass->then_cut) {
		CHECK_TEXT(breaches(), "");
		knob("absent", 1);
		play_script("reset 0");
	}
	expect_breach(trespass->breach);
}

void commit_trespasses(const struct trespass *trespasses, const char *prelude)
{
	for (; trespasses->breach; trespasses++)
		commit_trespass(trespasses, prelude);
	knob("renew", 1);
}

void bind_neighbor(void)
{
	bind_rogue(count_panels());
}

void run_neighbor(const char *script)
{
	CHECK_EQ(write_file(spi_path(count_panels(), "run"), script), 0);
}
