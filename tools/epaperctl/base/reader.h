/* SPDX-License-Identifier: GPL-2.0-only */
/* The driver's reader of recipes. Its headers and ours use the same names, so this has neither. */
#ifndef EPAPERCTL_READER_H
#define EPAPERCTL_READER_H

#include <stdbool.h>
#include <stddef.h>

struct recipe_facts {
	char title[64];
	int width, height;
	char inks[64];		/* their names, with spaces between them */
	char borders[64];	/* likewise */
	bool flashless, busy_high, two_controllers;

	/* Of a mistake */
	unsigned int line;
	char cause[128];
};

extern const size_t reader_max_bytes;

/* Return: whether the driver would take @text. This prints nothing. */
bool reader_examine(struct recipe_facts *facts, const char *text, size_t length,
		    void *(*allocate)(size_t count, size_t size));

#endif
