// SPDX-License-Identifier: GPL-2.0-only
/* The kinds of color glass, and how their inks really look. Pure. */

#include <linux/export.h>

#include "picture.h"

const char *const epaper_ink_names[EPAPER_MAX_INKS] = {
	[EPAPER_WHITE] = "white",
	[EPAPER_BLACK] = "black",
	[EPAPER_RED] = "red",
	[EPAPER_YELLOW] = "yellow",
	[EPAPER_GREEN] = "green",
	[EPAPER_BLUE] = "blue",
	[EPAPER_ORANGE] = "orange",
};
EXPORT_SYMBOL_GPL(epaper_ink_names);

/* The inks are in the order of their codes. */
static const struct epaper_inks kinds[] = {
	/* OpenDisplay's estimate; no measurement is known. */
	{ EPAPER_INKS_RED, { 0xc8c8c8, 0x050505, 0x780f05 } },
	/* Nor is one for this, so it borrows from the glass above and the glass below. */
	{ EPAPER_INKS_YELLOW, { 0xc8c8c8, 0x050505, 0, 0xac8000 } },
	/* Photographed by OpenDisplay. */
	{ EPAPER_INKS_RED_YELLOW, { 0xadb2ae, 0x0a070e, 0x55180e, 0xac8000 } },
	/* Photographed for esp32-photoframe. */
	{ EPAPER_INKS_SPECTRA6, { 0xbec8c8, 0x020202, 0x871300, 0xcdca00, 0x27663c, 0x05409e } },
	/* From epdoptimize, which does not say how it measured them. */
	{ EPAPER_INKS_ACEP,
	  { 0xf1f1f1, 0x191e21, 0xd20e13, 0xf3cf11, 0x53a428, 0x31318f, 0xb85e1c } },
};

/**
 * epaper_find_inks() - look up a kind of color glass
 * @codes: a bit for the &enum epaper_code of each of its inks
 *
 * Return: NULL if no color panel has just those.
 */
const struct epaper_inks *epaper_find_inks(unsigned int codes)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(kinds); i++)
		if (kinds[i].codes == codes)
			return &kinds[i];

	return NULL;
}
EXPORT_SYMBOL_GPL(epaper_find_inks);
