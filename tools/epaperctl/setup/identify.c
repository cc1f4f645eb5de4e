// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which panel it is, from what the board says of itself and what its owner can see. Nothing is
 * sent to the panel, since one controller's commands can harm another.
 */

#include <ctype.h>

#include "internal.h"

#define MAX_PRODUCTS	512

/* One of the things that a model is sold as */
struct product {
	const struct model *model;
	const char *title;
	bool yellow;
};

struct shelf {
	struct product products[MAX_PRODUCTS];
	int count;
};

static void shelve(struct shelf *shelf, const struct model *model, const char *title)
{
	int yellow;

	for (yellow = 0; yellow <= model->also_yellow && shelf->count < MAX_PRODUCTS; yellow++)
		shelf->products[shelf->count++] = (struct product) { model, title, yellow };
}

/* Semicolons part a model's titles, except in parentheses. */
static void stock(struct shelf *shelf)
{
	const struct model *model;
	const char *title, *end;
	int depth = 0;

	for (model = models; model->name; model++) {
		for (title = model->sold_as, end = title; *title; end++) {
			depth += (*end == '(') - (*end == ')');
			if (*end && (*end != ';' || depth))
				continue;
			shelve(shelf, model, spell("%.*s", (int)(end - title), title));
			title = end + strspn(end, "; ");
		}
	}
}

static const char *maker_of(const struct product *product)
{
	const char **words = split(product->title, " ");

	return words[1] && starts_with(words[1], "Display") ?
	       spell("%s %s", words[0], words[1]) : words[0];
}

/* Return: the first number in @title that begins a word, or NULL. */
static const char *inches_in(const char *title)
{
	const char **word;

	for (word = split(title, " "); *word; word++)
		if (isdigit((unsigned char)**word))
			return spell("%g", strtod(*word, NULL));

	return NULL;
}

static const char *size_of(const struct product *product)
{
	return inches_in(product->title) ?:
	       spell("%dx%d", product->model->width, product->model->height);
}

static const char *inks_of(const struct product *product)
{
	if (product->yellow)
		return "black white yellow";

	return isdigit(*product->model->colors) ? "black white, with or without grays" :
						  product->model->colors;
}

static void keep(struct shelf *shelf, const char *(*trait)(const struct product *),
		 const char *wanted)
{
	int kept = 0, i;

	for (i = 0; i < shelf->count; i++)
		if (!strcasecmp(trait(&shelf->products[i]), wanted))
			shelf->products[kept++] = shelf->products[i];
	shelf->count = kept;
}

static int compare_sizes(const void *a, const void *b)
{
	double difference = atof(*(const char *const *)a) - atof(*(const char *const *)b);

	return (difference > 0) - (difference < 0);
}

static int narrow(struct shelf *shelf, const char *(*trait)(const struct product *),
		  const char *question)
{
	const char *answers[MAX_PRODUCTS + 1] = {};
	int count = 0, chosen, i;

	for (i = 0; i < shelf->count; i++)
		if (find_word(answers, trait(&shelf->products[i])) < 0)
			answers[count++] = trait(&shelf->products[i]);
	if (count == 1)
		return 0;

	if (trait == size_of) {
		qsort(answers, count, sizeof(*answers), compare_sizes);
		chosen = ask_number(question, answers, count);
	} else {
		chosen = ask_menu(question, answers, count);
	}
	if (chosen < 0)
		return -1;

	keep(shelf, trait, answers[chosen]);

	return 0;
}

/* This is asked even of a single product, for the owner may hold a version that we lack. */
static int ask_for_mark(struct choice *choice, const struct shelf *shelf)
{
	const char *titles[MAX_PRODUCTS + 1];
	int chosen, i;

	for (i = 0; i < shelf->count; i++)
		titles[i] = shelf->products[i].title;
	titles[i] = "None of these";

	chosen = ask_menu("Which is it? Look for a mark such as V2 or (B) on the back.", titles,
			  shelf->count + 1);
	if (chosen < 0)
		return -1;
	if (chosen == shelf->count)
		return fail("that panel is not supported; 'epaperctl learn' makes a recipe %s",
			    "from its Python module");

	choice->model = shelf->products[chosen].model;

	return shelf->products[chosen].yellow ? choice_add(choice, "yellow") : 0;
}

/* A HAT's strings have no fixed form and omit the glass's version, so they only save questions. */
static int heed_hat(struct shelf *shelf, const char *root)
{
	const char *hat = spell("%s" DEVICE_TREE "/hat", root);
	char vendor[LIST_SIZE], name[LIST_SIZE];
	struct shelf *likely;
	int yes;

	if (read_text(hat, "vendor", vendor, sizeof(vendor)) <= 0 ||
	    read_text(hat, "product", name, sizeof(name)) <= 0 || !*split(vendor, " ,") ||
	    (!strcasestr(name, "paper") && !strcasestr(name, "ink")))
		return 0;

	likely = memcpy(lasting(sizeof(*shelf)), shelf, sizeof(*shelf));
	keep(likely, maker_of, *split(vendor, " ,"));
	if (inches_in(name))
		keep(likely, size_of, inches_in(name));
	if (!likely->count)
		return 0;

	yes = ask_yes(spell("The HAT calls itself \"%s %s\". Is that the panel?", vendor, name));
	if (yes > 0)
		*shelf = *likely;

	return yes < 0 ? -1 : 0;
}

int identify_panel(struct choice *choice, const struct plan *plan)
{
	struct shelf *shelf = lasting(sizeof(*shelf));

	if (!*plan->root && !plan->options->dry_run && !inky_bus_is_on(""))
		system_switch_on_i2c();

	choice->model = inky_identify(plan->root);
	if (choice->model) {
		printf("Found by its EEPROM: %s\n", choice->model->sold_as);
		return 0;
	}

	stock(shelf);
	if (heed_hat(shelf, plan->root) || narrow(shelf, maker_of, "Who sells the panel?") ||
	    narrow(shelf, size_of, "What is its size, in inches or in pixels?") ||
	    narrow(shelf, inks_of, "Which inks does it have?"))
		return -1;

	return ask_for_mark(choice, shelf);
}

int ask_vcom(struct choice *choice)
{
	const char *answer;
	char *volts;

	puts("\nThe panel's cable has its VCOM printed on it. A wrong one harms the glass.");
	while ((answer = ask_text("VCOM, such as -1.53:"))) {
		volts = spell("%.*s", (int)strcspn(answer, " Vv"), answer);
		replace_characters(volts, ",", '.');
		if (!choice_add(choice, spell("vcom=%s", volts)))
			return 0;
	}

	return -1;
}
