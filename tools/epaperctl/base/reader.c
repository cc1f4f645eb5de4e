// SPDX-License-Identifier: GPL-2.0-only
/* Running a recipe through drivers/recipe, whose reader the Makefile builds for user space. */

#include <stdlib.h>

#include <recipe/recipe.h>

#include "reader.h"

const size_t reader_max_bytes = RECIPE_MAX_BYTES;

static void name_inks(char *names, unsigned int inks)
{
	int code;

	names += sprintf(names, "black white");
	for (code = EPAPER_RED; code < EPAPER_MAX_INKS; code++)
		if (inks & BIT(code))
			names += sprintf(names, " %s", epaper_ink_names[code]);
}

static void name_borders(char *names, unsigned int borders)
{
	int code, length = 0;

	for (code = 0; code < EPAPER_MAX_INKS; code++)
		if (borders & BIT(code))
			length += sprintf(names + length, "%s%s", length ? " " : "",
					  epaper_ink_names[code]);
}

bool reader_examine(struct recipe_facts *facts, const char *text, size_t length,
		    void *(*allocate)(size_t count, size_t size))
{
	struct recipe recipe = { .text = text, .length = length };
	const struct epaper_script *script = &recipe.script;
	void *tables;

	if (recipe_check(&recipe)) {
		facts->line = recipe.line;
		snprintf(facts->cause, sizeof(facts->cause), "%s", recipe.cause);
		return false;
	}

	tables = allocate(1, recipe_memory(&recipe));
	recipe_compile(&recipe, tables);
	*facts = (struct recipe_facts) {
		.width = script->geometry.width,
		.height = script->geometry.height,
		.flashless = script->flashless,
		.busy_high = script->busy_high,
		.two_controllers = script->wiring.two_controllers,
	};
	snprintf(facts->title, sizeof(facts->title), "%s", recipe.name);
	name_inks(facts->inks, script->inks);
	name_borders(facts->borders, script->borders);
	free(tables);

	return true;
}
