// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which panels fit a query, and which fits best. A fact or a brand that contradicts a panel rules
 * it out. Any other word only chooses among those that are left, since titles are full of words
 * that mean nothing here.
 */

#include <ctype.h>

#include "search.h"

#define TEXT_SIZE	(4 * LIST_SIZE)

/* These tell no two panels apart. */
#define FILLERS		"inch in display module hat panel screen raw spi for raspberry pi"
/* The catalog has these too, but in a title "Pi Zero" does not ask for the PhotoPainter. */
#define INCIDENTAL	"a and any are as at before by cable controller displays fast four " \
			"glass good high is it mark marked modes no of on one ones or pixels " \
			"recipe rpi seven since sold some temperature the version with without zero"
/* We lack the last four. Their sizes would otherwise lead to another maker's panel. */
#define BRANDS		"waveshare pimoroni inky phat impression adafruit bonnet weact " \
			"gooddisplay mpicosys pervasive elecrow trmnl photopainter " \
			"badger inkplate kindle papirus"
#define OTHER_DISPLAYS	"lcd oled tft ips"
#define THIRD_INKS	"red yellow"

struct candidate {
	const struct model *model;
	char text[TEXT_SIZE];	/* all that the catalog says of it */
	int size, inks;
	bool out;
};

struct search {
	struct query query;
	struct candidate *candidates;	/* ends with an empty one */
};

/* Return: the first from @each on that is not out, or NULL. */
static struct candidate *left(struct candidate *each)
{
	while (each->model && each->out)
		each++;

	return each->model ? each : NULL;
}

/* For the products whose names in the catalog give no inches. */
static const struct {
	const char *name;
	int size;
} unstated_sizes[] = {
	{ "pHAT", 213 }, { "wHAT", 420 }, { "GDEY075T7", 750 }, { "-P441", 441 }, { "-P74", 740 },
	{ "-P102", 1020 }, { "-E97", 970 }, { "-E133", 1330 }, { "-E312", 3120 },
};

static int size_of(const struct model *model)
{
	const char *at;
	int i;

	for (i = 0; i < ARRAY_SIZE(unstated_sizes); i++)
		if (strstr(model->sold_as, unstated_sizes[i].name))
			return unstated_sizes[i].size;

	for (at = model->sold_as; (at = strchr(at, ' ')); at++)
		if (isdigit((unsigned char)at[1]))
			return read_hundredths(at);

	return 0;
}

static int inks_of(const struct model *model)
{
	const char *at;
	int count = 1;

	if (isdigit((unsigned char)*model->colors))
		return 2;

	for (at = model->colors; *at; at++)
		count += *at == ' ';

	return count;
}

static void describe(struct candidate *each, const struct model *model)
{
	bool has_grays = isdigit((unsigned char)*model->colors) && strchr(model->colors, ' ');

	each->model = model;
	each->size = size_of(model);
	each->inks = inks_of(model);
	print_to(each->text, sizeof(each->text), "%s %s %s %s %s %s %s %s", model->name,
		 model->compatible, model->python, model->sold_as,
		 each->inks > 2 ? model->colors : "black white", has_grays ? "grays" : "",
		 model->also_yellow ? "yellow" : "",
		 strstr(model->sold_as, "Good Display") ? "gooddisplay" : "");
	fold_spelling(each->text);
}

/* A part number may be cut anywhere, but "red" is not in "inferred", nor "ink" in "inky". */
static bool mentions(const struct candidate *each, const char *word)
{
	size_t length = strlen(word);
	const char *at;

	if (length > 3 && strpbrk(word, "0123456789"))
		return strstr(each->text, word);

	for (at = each->text; (at = strstr(at, word)); at++)
		if ((at == each->text || !isalnum((unsigned char)at[-1])) &&
		    (length > 4 || !isalnum((unsigned char)at[length])))
			return true;

	return false;
}

/* Call @test for the words of @list until it is true. Return: whether it was. */
static bool any_word(const char *list, const struct candidate *each,
		     bool (*test)(const struct candidate *each, const char *word))
{
	char word[QUERY_SIZE + 1];
	int length;

	for (; sscanf(list, "%2048s%n", word, &length) == 1; list += length)
		if (test(each, word))
			return true;

	return false;
}

/* One module's name is often the beginning of another's. */
static bool has_name(const struct candidate *each, const char *name)
{
	const struct model *of_module = model_by_python(name);

	if (of_module)
		return of_module == each->model;

	return strstr(each->text, name);
}

static bool lacks_required_word(const struct candidate *each, const char *word)
{
	return has_word(BRANDS " " THIRD_INKS, word) && !mentions(each, word);
}

static bool lacks_part(const struct candidate *each, const char *word)
{
	if (has_word(FILLERS, word))
		return false;

	return strlen(word) > 2 ? !strstr(each->text, word) : !mentions(each, word);
}

/* The 4.01" is a 4" to most people, but the 4.26" is no 4.2". */
static bool has_size(const struct candidate *each, int size)
{
	return each->size == size || (size % 100 == 0 && each->size == size + 1);
}

/* Some shops count the controller's whole bytes, and so 128 columns for 122. */
static bool has_pixels(const struct model *model, int width, int height)
{
	return model->height == height &&
	       (model->width == width || (model->width + 7) / 8 * 8 == width);
}

static bool is_marked(const struct model *model, int version)
{
	char mark[16];

	if (strstr(model->sold_as, "without a V2 mark"))
		return version == 1;

	print_to(mark, sizeof(mark), " V%d", version);

	return strstr(model->sold_as, mark);
}

/* A product gets a mark only with its second version. */
static bool has_version(const struct model *model, int version)
{
	return is_marked(model, version) || (version == 1 && !strstr(model->sold_as, " V"));
}

static bool has_letter(const struct candidate *each, char letter)
{
	char mark[] = { '(', letter, ')', '\0' };

	return strstr(each->text, mark);
}

static bool contradicts(const struct query *query, const struct candidate *each)
{
	const struct model *model = each->model;

	return (*query->names && !any_word(query->names, each, has_name)) ||
	       (query->size && !has_size(each, query->size)) ||
	       (query->width && !has_pixels(model, query->width, query->height) &&
		!has_pixels(model, query->height, query->width)) ||
	       (query->version && !has_version(model, query->version)) ||
	       (query->letter && !has_letter(each, query->letter)) ||
	       (query->inks && query->inks != each->inks) ||
	       (query->grays && !(each->inks == 2 &&
				  atoi(strrchr(model->colors, ' ') ?: "2") == query->grays)) ||
	       any_word(query->words, each, lacks_required_word);
}

/* Return: whether the query has any of the words of @list. */
static bool says(const struct query *query, const char *list)
{
	char word[LIST_SIZE];
	int length;

	for (; sscanf(list, "%255s%n", word, &length) == 1; list += length)
		if (has_word(query->words, word))
			return true;

	return false;
}

static bool fits_word(const struct query *query, const struct candidate *each, const char *word)
{
	if (!word)
		return has_size(each, query->possible_size);

	/* "Display color: black, white" asks for none. */
	if (has_word("color colors", word))
		return each->inks > 2 && !says(query, "black");

	return !has_word(FILLERS " " INCIDENTAL, word) && mentions(each, word);
}

/* Keep those that fit @word, or with NULL the possible size. Return: false if none does. */
static bool prefer(struct search *search, const char *word)
{
	struct candidate *each;
	bool any = false;

	for (each = left(search->candidates); each; each = left(each + 1))
		any |= fits_word(&search->query, each, word);
	if (!any)
		return false;

	for (each = left(search->candidates); each; each = left(each + 1))
		each->out = !fits_word(&search->query, each, word);

	return true;
}

static void narrow(struct search *search)
{
	const struct query *query = &search->query;
	bool other_display = says(query, OTHER_DISPLAYS) && !query->says_epaper;
	bool understood = *query->names || query->size || query->width || query->version ||
			  query->letter || query->inks || query->grays;
	char words[sizeof(query->words)], *rest = words, *word;
	struct candidate *each;

	for (each = left(search->candidates); each; each = left(each + 1))
		each->out = other_display || contradicts(query, each);

	memcpy(words, query->words, sizeof(words));
	while ((word = strsep(&rest, " ")) && *word)
		understood |= prefer(search, word);
	if (query->possible_size && !query->size)
		understood |= prefer(search, NULL);
	if (understood)
		return;

	/* With nothing else to go by, every word must be some part of the panel's text. */
	for (each = left(search->candidates); each; each = left(each + 1))
		each->out = query->possible_size || any_word(query->words, each, lacks_part);
}

/* How much of a panel the query has not asked for. A title is silent on what is usual. */
static int surplus(const struct query *query, const struct candidate *each)
{
	int count = each->inks;
	char letter;

	/* On a panel in black and white, a letter marks a special one, such as the flexible (D). */
	for (letter = 'b'; letter <= 'k' && each->inks == 2; letter++)
		count += letter != query->letter && has_letter(each, letter);
	if (query->version && !is_marked(each->model, query->version))
		count++;
	if (query->size && query->size != each->size)
		count++;

	return count;
}

/* Of equals, the catalog has the current product first. */
static struct candidate *best_left(struct search *search, const struct model *named)
{
	struct candidate *each, *best = NULL;

	for (each = left(search->candidates); each; each = left(each + 1)) {
		if (each->model == named)
			return each;
		if (!best || surplus(&search->query, each) < surplus(&search->query, best))
			best = each;
	}

	return best;
}

const struct model **search_models(const char *text)
{
	const struct model **found, *named = model_by_name(text);
	struct search search = {};
	struct candidate *best;
	int count = 0, i;

	while (models[count].name)
		count++;
	found = allocate(count + 1, sizeof(*found));
	search.candidates = allocate(count + 1, sizeof(*search.candidates));
	for (i = 0; i < count; i++) {
		describe(&search.candidates[i], &models[i]);
		found[i] = *text ? NULL : &models[i];
	}

	if (*text) {
		read_query(&search.query, text);
		narrow(&search);
		for (i = 0; (best = best_left(&search, named)); i++) {
			found[i] = best->model;
			best->out = true;
		}
	}
	free(search.candidates);

	return found;
}
