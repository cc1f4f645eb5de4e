// SPDX-License-Identifier: GPL-2.0-only
/* The list of families, and the traits that most panels share. */

#include <ctype.h>

#include "panel.h"

const char *const transition_names[TRANSITIONS] = {
	[QUALITY] = "quality",
	[QUALITY_WBW] = "quality-wbw",
	[FLASHLESS] = "flashless",
	[FLASHLESS_INVERTED] = "flashless-inverted",
	[QUALITY_FAST] = "quality-fast",
};

static struct {
	const char *folder;
	void (*describe)(struct traits *traits);
} families[16];
static int family_count;

void add_family(const char *folder, void (*describe)(struct traits *traits))
{
	CHECK(family_count < ARRAY_SIZE(families));
	families[family_count].folder = folder;
	families[family_count++].describe = describe;
}

static char *in_capitals(const char *name)
{
	char *copy = strdup(name), *letter;

	for (letter = copy; *letter; letter++)
		*letter = toupper(*letter);

	return copy;
}

void find_traits(const char *folder, struct traits *traits)
{
	int i;

	*traits = (struct traits) {
		.model = in_capitals(panel->name),
		.gray_levels = 2,
		.most_dpi = 220,
		.character_bytes = 256,
		.unforced_celsius = 22,
		.settle_ms = 8 * SECOND,
		.ready_ms = 3 * SECOND,
		.busy_stuck_asserted = { ETIMEDOUT, "BUSY stays asserted" },
		.busy_stuck_released = { EIO, "BUSY was not asserted" },
		.bus_fails = { EIO, "the SPI controller failed" },
		.trace_hz = 4000000,
	};

	for (i = 0; i < family_count; i++) {
		if (!strcmp(families[i].folder, folder)) {
			families[i].describe(traits);
			return;
		}
	}
	FAIL("no FAMILY(%s) states its traits", folder);
}
