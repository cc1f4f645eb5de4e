// SPDX-License-Identifier: GPL-2.0-only
/* The panels that the drivers know. The Makefile makes the rows from tools/catalog. */

#include <ctype.h>
#include <limits.h>

#include "base.h"

#define NAME_SIZE	48
#define NEAREST		3

const struct model models[] = {
#include "catalog.inc"
	{}
};

const struct model *model_by_compatible(const char *compatible)
{
	const struct model *model;

	for (model = models; model->compatible; model++)
		if (!strcmp(compatible, model->compatible))
			return model;

	return NULL;
}

const char *without_vendor(const char *compatible)
{
	const char *comma = strchr(compatible, ',');

	return comma ? comma + 1 : compatible;
}

/* Copy @name without what tells two spellings of it apart. */
static void simplify(char simple[NAME_SIZE], const char *name)
{
	int used = 0;

	for (name = without_vendor(name); *name && used < NAME_SIZE - 1; name++)
		simple[used++] = *name == '_' ? '-' : tolower((unsigned char)*name);
	simple[used] = '\0';
}

static int smaller(int a, int b)
{
	return a < b ? a : b;
}

/* Levenshtein's: how many characters must be changed, added or dropped. */
static int edits(const char *a, const char *b)
{
	int row[NAME_SIZE], length = strlen(b), i;

	for (i = 0; i <= length; i++)
		row[i] = i;

	for (; *a; a++) {
		int diagonal = row[0]++;

		for (i = 1; i <= length; i++) {
			int changed = diagonal + (*a != b[i - 1]);

			diagonal = row[i];
			row[i] = smaller(changed, smaller(row[i], row[i - 1]) + 1);
		}
	}

	return row[length];
}

/* 0 for one of the model's names. A name that is only cut short counts as very near. */
static int distance(const struct model *model, const char *name)
{
	char names[LIST_SIZE], wanted[NAME_SIZE], known[NAME_SIZE], *rest = names;
	int least = INT_MAX;
	const char *word;

	simplify(wanted, name);
	print_to(names, sizeof(names), "%s %s", model->name, model->python);
	while ((word = strsep(&rest, " ")) && *word) {
		simplify(known, word);
		least = smaller(least, edits(wanted, known));
		if (strstr(known, wanted))
			least = smaller(least, 1);
	}

	return least;
}

const struct model *model_by_name(const char *name)
{
	const struct model *model;

	for (model = models; model->compatible; model++)
		if (!distance(model, name))
			return model;

	return NULL;
}

const struct model *model_by_python(const char *name)
{
	char wanted[NAME_SIZE], known[NAME_SIZE];
	const struct model *model = model_by_name(name);

	if (!model)
		return NULL;

	simplify(wanted, name);
	simplify(known, model->python);

	return has_word(known, wanted) ? model : NULL;
}

bool model_is_tuned(const struct model *model)
{
	return strcmp(model->compatible, RECIPE_COMPATIBLE);
}

void models_near(const char *name, char list[LIST_SIZE])
{
	const struct model *model;
	int count = 0, far;

	/* Models that are equally near are all named, as far as the list has room. */
	*list = '\0';
	for (far = 0; count < NEAREST; far++) {
		for (model = models; model->compatible && count < 2 * NEAREST; model++) {
			if (distance(model, name) == far) {
				list_add(list, model->name);
				count++;
			}
		}
	}
}

int fail_for_model(const char *name)
{
	char nearest[LIST_SIZE];

	models_near(name, nearest);

	return fail("no model '%s'; the nearest are %s, and 'epaperctl models' lists all", name,
		    nearest);
}
