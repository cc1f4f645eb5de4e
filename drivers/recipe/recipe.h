/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading a recipe, whose format is in Documentation/recipes.md. Pure; epaperctl shares it. */
#ifndef RECIPE_H
#define RECIPE_H

#include "epaper_script.h"

#define RECIPE_VERSION		1

#define RECIPE_MAX_BYTES	(256 * 1024)
#define RECIPE_MAX_STEPS	8192
#define RECIPE_MAX_SIDE		4096
#define RECIPE_MAX_DELAY_MS	60000
#define RECIPE_MAX_WAIT_MS	120000

/* These two hold for each section, with its loops run. */
#define RECIPE_MAX_DATA		(16 * 1024 * 1024)
#define RECIPE_MAX_PAUSES_MS	600000

/**
 * struct recipe_counts - how much a recipe has of each thing that takes memory
 * @steps: with the ends of tables
 * @scans: of pixels
 * @bytes: of data that is written out
 */
struct recipe_counts {
	unsigned int steps;
	unsigned int scans;
	unsigned int bytes;
};

/**
 * struct recipe - the caller fills in the first three, and zeroes the rest
 * @text: the file, which need not end with a NUL
 * @length: of @text
 * @yellow: the glass has yellow where the recipe has red as its third ink
 * @script: recipe_check() fills in all but its tables, and recipe_compile() those
 * @name: what &epaper_script.name points to; empty if the recipe gives none
 * @counts: what the tables need
 * @line: of the mistake, from 1
 * @cause: the mistake, in words
 */
struct recipe {
	const char *text;
	size_t length;
	bool yellow;

	struct epaper_script script;
	char name[64];
	struct recipe_counts counts;
	unsigned int line;
	char cause[128];
};

/* Return: 0, or -EINVAL with &recipe.line and &recipe.cause set. */
int __must_check recipe_check(struct recipe *recipe);

/* These two are for a recipe that has passed its check. The text is not needed afterwards. */
size_t recipe_memory(const struct recipe *recipe);
void recipe_compile(struct recipe *recipe, void *memory);

#endif
