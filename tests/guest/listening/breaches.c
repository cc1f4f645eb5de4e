// SPDX-License-Identifier: GPL-2.0-only
/* The one rule of a chip that only listens, and those that the bus has for every chip. */

#include "rig/rogue.h"

SCENARIO(emulator, listening_breaches)
{
	unplug_all();
	CHECK(is_model("listening-uc"));
	commit_trespass(&(struct trespass) { "frame-while-busy", .script = "02:" }, "12:\n71:");
	knob("renew", 1);
}

SCENARIO(emulator, bus_breaches)
{
	start_rogue("dc=0");
	commit_misdeed("busy-driven", "busy=1");

	context("a line that is no event");
	CHECK_EQ(write_file(emu_path("play"), "nonsense\n"), EINVAL);
	expect_breach("unplayable");
	knob("renew", 1);
}
