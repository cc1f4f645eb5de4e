// SPDX-License-Identifier: GPL-2.0-only
/* What the owner is told where the board matters, and not the panel. */

#include "rig/epaperctl.h"

#define EMPTY	"cs-gpios is empty"

/* The emulated host always selects its chip. One that is never selected is as silent as none. */
static void silence_chip(void)
{
	unplug_all();
	knob("absent", 1);
}

static bool is_asked_at_probe(void)
{
	return is_tcs() || is_family("it8951");
}

SCENARIO(emptied_selects, failed_update_names_them)
{
	int named;

	silence_chip();
	only_if(!is_asked_at_probe());
	named = !exists(device_path("of_node/select-gpios"));
	CHECK(bind());
	CTL_FAILS(text("-q -d spi0.%d clear", panel->cs), "the update failed");
	CHECK_EQ(!!strstr(ctl_errors(), EMPTY), named);
	CHECK_EQ(!!logged(EMPTY), named);
	CHECK(logged("update failed"));
	unbind();
	logged("update failed");
}

SCENARIO(emptied_selects, failed_probe_names_them)
{
	silence_chip();
	only_if(is_asked_at_probe());
	CHECK(!bind());
	CHECK_EQ(logged(EMPTY), 1);
	logged("failed with error");
	CTL_FAILS(text("-d spi0.%d status", panel->cs), EMPTY);

	/* The kernel's log is closed to other users. */
	at_end(NULL);
	CHECK_EQ(shell("chmod 666 /tmp/output /tmp/errors && chmod 600 /dev/kmsg"), 0);
	CHECK(!setuid(1000));
	CTL_FAILS(text("-d spi0.%d status", panel->cs), "step: chip select. The bus's " EMPTY);
}

/* Other hosts then use their own select, and some boards tie the line low. */
SCENARIO(emptied_selects, working_panel_is_left_alone)
{
	start();
	CHECK_EQ(logged("cs-gpios"), 0);
}

/* The names of the other 2.13" panels would drive RESET against the Bonnet's BUSY. */
SCENARIO(bonnet, selftest_advises_no_name_with_other_pins)
{
	start();
	CTL("--quiet selftest");
	CHECK_OUTPUT("The overlay names gdey0213b74-bonnet.\n");
	CHECK_OUTPUT("shifted by 8 pixels");
	CHECK(!strstr(ctl_output(), "epd2in13-v2"));
	CTL("-d gdey0213b74-bonnet status");
	CTL("-d gdey0213b74 status");
}
