// SPDX-License-Identifier: GPL-2.0-only
/* For the emulator's own checks: a rogue driver breaks a rule, and only that one. */

#include "panel.h"

void commit_misdeed(const struct misdeed *misdeed, const char *prelude)
{
	const char *said;

	context("%s", misdeed->script);
	unplug_all();
	CHECK_EQ(shell("modprobe epaper_rogue"), 0);
	CHECK_EQ(write_file(device_path("driver_override"), "epaper-rogue"), 0);
	CHECK(bind());
	knob("renew", 1);
	CHECK_EQ(write_file(device_path("run"), prelude), 0);
	CHECK_TEXT(breaches(), "");

	knob("max_transfer", strcmp(misdeed->breach, "too-long") ? 0 : 2);
	write_file(device_path("run"), misdeed->script);
	said = breaches();
	if (strstr(said, text("%s:", misdeed->breach)) != said || strchr(said, '\n'))
		FAIL("expected %s, got \"%s\"", misdeed->breach, said);

	unbind();
	knob("renew", 1);
	logged("failed");
}

int play_script(const char *script)
{
	char *events;
	int err;

	CHECK(asprintf(&events, "hz 1000000\n%s\n", script) > 0);
	err = write_file(emu_path("play"), events);
	free(events);

	return err;
}

void commit_trespass(const struct trespass *trespass, const char *prelude)
{
	const char *said;

	context("%s: %.60s", trespass->breach, trespass->script);
	knob("renew", 1);
	if (trespass->allowed)
		CHECK_EQ(write_file(emu_path("allow"), trespass->allowed), 0);
	CHECK_EQ(play_script(prelude), 0);
	CHECK_TEXT(breaches(), "");

	CHECK_EQ(play_script(trespass->script), 0);
	if (trespass->then_cut) {
		CHECK_TEXT(breaches(), "");
		knob("absent", 1);
		CHECK_EQ(play_script("reset 0"), 0);
	}

	said = breaches();
	if (strstr(said, text("%s:", trespass->breach)) != said || strchr(said, '\n'))
		FAIL("got \"%s\"", said);
}

void commit_trespasses(const struct trespass *trespasses, const char *prelude)
{
	for (; trespasses->breach; trespasses++)
		commit_trespass(trespasses, prelude);
}
