// SPDX-License-Identifier: GPL-2.0-only
/* `models`: searching the catalog by what an owner knows of a panel, or checking a recipe. */

#include <ctype.h>

#include "commands.h"
#include "search.h"

#define OVERLAY_SIZE	(2 * LIST_SIZE)

static void describe_colors(const struct model *model, char words[LIST_SIZE])
{
	const char *most = strrchr(model->colors, ' ');

	if (!isdigit((unsigned char)*model->colors))
		print_to(words, LIST_SIZE, "%s", model->colors);
	else if (most)
		print_to(words, LIST_SIZE, "black white,%s grays", most);
	else
		print_to(words, LIST_SIZE, "black white");
}

static void print_model(const struct model *model, const char *overlay)
{
	char colors[LIST_SIZE];

	describe_colors(model, colors);
	printf("%-36s %dx%d, %s\n    %s%s%s\n", overlay, model->width, model->height, colors,
	       model->sold_as, *model->python ? "; in Python " : "", model->python);
	if (!model_is_tuned(model))
		printf("    By recipe, with the modes: %s\n", model->recipe.modes);
	else if (*model->recipe.name)
		printf("    Tuned; for the vendor's recipe: %s,plain\n", overlay);
	else
		puts("    Tuned");
	if (*model->recipe.borders)
		printf("    Borders: %s\n", model->recipe.borders);
	if (model->also_yellow)
		printf("    For (C) glass, with yellow: %s,yellow\n", overlay);
}

static void emit_model(struct emitter *out, const struct model *model, const char *overlay)
{
	char yellow[OVERLAY_SIZE];

	if (!out->json) {
		print_model(model, overlay);
		return;
	}

	print_to(yellow, sizeof(yellow), "%s,yellow", overlay);
	emit_open(out, NULL, '{');
	emit_string(out, "name", model->name);
	emit_string(out, "compatible", model->compatible);
	emit_string(out, "overlay", overlay);
	emit_number(out, "width", model->width, "");
	emit_number(out, "height", model->height, "");
	emit_number(out, "rotation", model->rotation, "");
	emit_words(out, "colors", model->colors);
	emit_words(out, "borders", model->recipe.borders);
	emit_words(out, "python", model->python);
	emit_string(out, "sold_as", model->sold_as);
	emit_string(out, "kind", model_is_tuned(model) ? "tuned" : "recipe");
	emit_string(out, "recipe", *model->recipe.name ? model->recipe.name : NULL);
	emit_words(out, "recipe_modes", model->recipe.modes);
	emit_string(out, "yellow_overlay", model->also_yellow ? yellow : NULL);
	emit_close(out, '}');
}

/* Whether the overlay's name for @model suits @own. It must not bring yellow unasked. */
static bool can_lend_pins(const struct model *model, const struct model *own)
{
	return *model->recipe.name && model->recipe.busy_high == own->recipe.busy_high &&
	       model->recipe.two_controllers == own->recipe.two_controllers &&
	       (!strstr(model->colors, "white yellow") || !strcmp(model->colors, own->colors));
}

/* A copy of one of our recipes is for the same board. The catalog begins with Waveshare's. */
static const struct model *choose_pins(const struct model *own)
{
	const struct model *model, *first = NULL;

	for (model = models; model->name; model++) {
		if (!can_lend_pins(model, own))
			continue;
		if (!strcmp(model->recipe.title, own->recipe.title))
			return model;
		first = first ?: model;
	}

	return first;
}

static int check_recipe(struct emitter *out, const char *path)
{
	const struct model *own = model_from_recipe(path), *pins;
	char overlay[OVERLAY_SIZE];

	if (!own)
		return -1;

	pins = choose_pins(own);
	if (!pins)
		return fail("%s is a good recipe, but the overlay has no board for %s", path,
			    "two controllers with a high BUSY; write a device-tree node for it");

	print_to(overlay, sizeof(overlay), "dtoverlay=epaper,%s,recipe=%s", pins->name, own->name);
	emit_open(out, NULL, '[');
	emit_model(out, own, overlay);
	emit_close(out, ']');
	if (!out->json)
		printf("    Copy it into %s. %s only gives the pins, those of %s.\n", RECIPE_FOLDER,
		       pins->name, strstr(pins->name, "inky") ? "an Inky" : "Waveshare's HAT");

	return 0;
}

static int fail_for_query(const char *query)
{
	static const char advice[] =
		"'epaperctl learn MODULE.py OUT.recipe' adds a panel from its Python module";
	char nearest[LIST_SIZE];

	if (!isalpha((unsigned char)*query) || strchr(query, ' ') || !strpbrk(query, "0123456789"))
		return fail("'%s' is not supported; %s", query, advice);

	/* A lone part number may be mistyped. */
	models_near(query, nearest);

	return fail("'%s' is not supported; %s; if it is misspelled, the nearest are %s", query,
		    advice, nearest);
}

int run_models(const struct request *request)
{
	struct emitter out = { .json = request->json };
	char query[QUERY_SIZE] = "", overlay[OVERLAY_SIZE];
	const struct model **found;
	int i;

	if (request->operands[0] && !request->operands[1] &&
	    names_a_recipe_file(request->operands[0]))
		return check_recipe(&out, request->operands[0]);

	for (i = 0; request->operands[i]; i++) {
		if (strlen(query) + 1 + strlen(request->operands[i]) >= sizeof(query))
			return fail("the search is too long; give just the product's title");
		if (i)
			strcat(query, " ");
		strcat(query, request->operands[i]);
	}

	found = search_models(query);
	emit_open(&out, NULL, '[');
	for (i = 0; found[i]; i++) {
		print_to(overlay, sizeof(overlay), "dtoverlay=epaper,%s", found[i]->name);
		emit_model(&out, found[i], overlay);
	}
	emit_close(&out, ']');
	free(found);

	return i ? 0 : fail_for_query(query);
}
