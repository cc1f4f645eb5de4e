// SPDX-License-Identifier: GPL-2.0-only
/* `models`: searching the catalog by what an owner knows of a panel. */

#include <ctype.h>
#include <strings.h>

#include "commands.h"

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

static bool matches(const struct model *model, const char *query)
{
	char text[4 * LIST_SIZE], words[LIST_SIZE], *rest = words, *word;

	describe_colors(model, words);
	print_to(text, sizeof(text), "%s %s %s %s %dx%d %dx%d %s %s", model->name,
		 model->compatible, model->python, model->sold_as, model->width, model->height,
		 model->height, model->width, words, strstr(words, "red") ? "color" : "");

	print_to(words, sizeof(words), "%s", query);
	while ((word = strsep(&rest, " ()"))) {
		word = bare_word(word);
		if (*word && !has_word(FILLERS, word) && !mentions(text, word) &&
		    model_by_name(word) != model)
			return false;
	}

	return true;
}

static void print_model(struct emitter *out, const struct model *model)
{
	char overlay[LIST_SIZE], colors[LIST_SIZE];

	print_to(overlay, sizeof(overlay), "dtoverlay=epaper,%s", model->name);
	describe_colors(model, colors);
	if (!out->json) {
		printf("%-34s %dx%d, %s\n    %s%s%s\n", overlay, model->width, model->height,
		       colors, model->sold_as, *model->python ? "; in Python " : "", model->python);
		return;
	}

	emit_open(out, NULL, '{');
	emit_string(out, "name", model->name);
	emit_string(out, "compatible", model->compatible);
	emit_string(out, "overlay", overlay);
	emit_number(out, "width", model->width, "");
	emit_number(out, "height", model->height, "");
	emit_words(out, "colors", model->colors);
	emit_words(out, "python", model->python);
	emit_string(out, "sold_as", model->sold_as);
	emit_close(out, '}');
}

int run_models(const struct request *request)
{
	struct emitter out = { .json = request->json };
	const struct model *model;
	char query[LIST_SIZE] = "";
	bool found = false;
	int i;

	for (i = 0; request->operands[i]; i++)
		print_to(query + strlen(query), sizeof(query) - strlen(query), i ? " %s" : "%s",
			 request->operands[i]);
	for (i = 0; query[i]; i++)
		query[i] = tolower((unsigned char)query[i]);

	emit_open(&out, NULL, '[');
	for (model = models; model->name; model++) {
		if (matches(model, query)) {
			print_model(&out, model);
			found = true;
		}
	}
	emit_close(&out, ']');

	return found ? 0 : fail_for_model(query);
}
