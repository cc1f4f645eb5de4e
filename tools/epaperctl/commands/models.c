// SPDX-License-Identifier: GPL-2.0-only
/* `models`: searching the catalog by what an owner knows of a panel, or checking a recipe. */

#include <ctype.h>
#include <strings.h>

#include "commands.h"

#define OVERLAY_SIZE	(2 * LIST_SIZE)

/* Words of a shop's title that tell no two panels apart. */
#define FILLERS	"inch in e-paper epaper e-ink eink display module hat hat+ panel screen " \
		"raw spi for raspberry pi"

static bool is_in_word(char c)
{
	return isalnum((unsigned char)c) || c == '.';
}

/* "4.2" must not find the 4.26, nor "B" every panel with that letter in its name. */
static bool mentions(const char *text, const char *word)
{
	size_t length = strlen(word);
	bool whole = length <= 2 || strspn(word, "0123456789.") == length;
	const char *at;

	for (at = text; (at = strcasestr(at, word)); at++)
		if (!whole || ((at == text || !is_in_word(at[-1])) && !is_in_word(at[length])))
			return true;

	return false;
}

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

/* Take off what surrounds a name in a shop or in a program: 7.5inch, waveshare_epd.epd7in5.py. */
static char *bare_word(char *word)
{
	static const char *const endings[] = { "\"", "-inch", "inch", "in", ".py", "," };
	static const char package[] = "waveshare_epd.";
	int i, rest;

	for (i = 0; i < ARRAY_SIZE(endings); i++) {
		rest = strlen(word) - strlen(endings[i]);
		if (rest > 0 && !strcasecmp(word + rest, endings[i]))
			word[rest] = '\0';
	}

	return strncmp(word, package, strlen(package)) ? word : word + strlen(package);
}

/* One module's name is often the beginning of another's. */
static bool matches_word(const struct model *model, const char *text, const char *word)
{
	const struct model *named = model_by_python(word);

	if (named)
		return named == model;

	return has_word(FILLERS, word) || mentions(text, word) || model_by_name(word) == model;
}

static bool matches(const struct model *model, const char *query)
{
	char text[4 * LIST_SIZE], words[LIST_SIZE], *rest = words, *word;

	describe_colors(model, words);
	print_to(text, sizeof(text), "%s %s %s %s %dx%d %dx%d %s %s %s", model->name,
		 model->compatible, model->python, model->sold_as, model->width, model->height,
		 model->height, model->width, words, isdigit(*model->colors) ? "" : "color",
		 model->also_yellow ? "yellow" : "");

	print_to(words, sizeof(words), "%s", query);
	while ((word = strsep(&rest, " ()"))) {
		word = bare_word(word);
		if (*word && !matches_word(model, text, word))
			return false;
	}

	return true;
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

int run_models(const struct request *request)
{
	struct emitter out = { .json = request->json };
	const struct model *model;
	char query[LIST_SIZE] = "", overlay[OVERLAY_SIZE];
	bool found = false;
	int i;

	if (request->operands[0] && !request->operands[1] &&
	    names_a_recipe_file(request->operands[0]))
		return check_recipe(&out, request->operands[0]);

	for (i = 0; request->operands[i]; i++)
		print_to(query + strlen(query), sizeof(query) - strlen(query), i ? " %s" : "%s",
			 request->operands[i]);
	for (i = 0; query[i]; i++)
		query[i] = tolower((unsigned char)query[i]);

	emit_open(&out, NULL, '[');
	for (model = models; model->name; model++) {
		if (matches(model, query)) {
			print_to(overlay, sizeof(overlay), "dtoverlay=epaper,%s", model->name);
			emit_model(&out, model, overlay);
			found = true;
		}
	}
	emit_close(&out, ']');

	return found ? 0 : fail_for_model(query);
}
