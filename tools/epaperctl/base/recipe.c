// SPDX-License-Identifier: GPL-2.0-only
/* Models that the catalog lacks: an owner's own recipe, and a glass with yellow in place of red. */

#include <limits.h>

#include "base.h"
#include "reader.h"

#define YELLOW_OPTION	",yellow"
#define YELLOW_INKS	"black white yellow"

bool names_a_recipe_file(const char *name)
{
	return ends_with(name, RECIPE_ENDING);
}

static int examine(struct recipe_facts *facts, const char *path)
{
	FILE *file = fopen(path, "rb");
	uint8_t *text;
	size_t length;
	bool is_good;

	if (!file)
		return fail("%s: %m", path);

	text = read_all(file, path, reader_max_bytes, &length);
	fclose(file);
	if (!text)
		return -1;

	is_good = reader_examine(facts, (char *)text, length, allocate);
	free(text);

	return is_good ? 0 : fail("%s:%u: %s", path, facts->line, facts->cause);
}

const struct model *model_from_recipe(const char *path)
{
	static struct recipe_facts facts;
	static char name[NAME_MAX + 1];
	static struct model model;

	if (examine(&facts, path))
		return NULL;

	print_to(name, sizeof(name), "%s", file_name(path));
	model = (struct model) {
		.name = name,
		.compatible = RECIPE_COMPATIBLE,
		.module = "epaper-recipe",
		.width = facts.width,
		.height = facts.height,
		.colors = strcmp(facts.inks, "black white") ? facts.inks : "2",
		.python = "",
		.sold_as = *facts.title ? facts.title : name,
		.recipe = {
			.name = name,
			.title = facts.title,
			.modes = facts.flashless ? "quality flashless" : "quality",
			.borders = facts.borders,
			.busy_high = facts.busy_high,
			.two_controllers = facts.two_controllers,
		},
	};

	return &model;
}

static const struct model *with_yellow(const struct model *model)
{
	static struct model yellow;

	if (strcmp(model->colors, "black white red") && strcmp(model->colors, YELLOW_INKS)) {
		fail("yellow takes the place of red among three inks, which the %s does not have",
		     model->name);
		return NULL;
	}

	yellow = *model;
	yellow.colors = YELLOW_INKS;

	return &yellow;
}

const struct model *model_from_option(const char *option)
{
	bool yellow = ends_with(option, YELLOW_OPTION);
	int length = strlen(option) - (yellow ? strlen(YELLOW_OPTION) : 0);
	const struct model *model;
	char name[PATH_MAX];

	print_to(name, sizeof(name), "%.*s", length, option);
	if (names_a_recipe_file(name)) {
		model = model_from_recipe(name);
	} else {
		model = model_by_name(name);
		if (!model)
			fail_for_model(name);
	}

	return model && yellow ? with_yellow(model) : model;
}
