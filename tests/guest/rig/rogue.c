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
