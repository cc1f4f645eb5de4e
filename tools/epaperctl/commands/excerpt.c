// SPDX-License-Identifier: GPL-2.0-only
/* Shortening a transcript, whose packets, rows and polls can take thousands of lines. */

#include "trace.h"

/* Enough for the longest waveform table. */
#define LINE_LENGTH	800
/* A poll of an IT8951 takes 7 lines. */
#define LONGEST_ROUND	8
#define LEAST_FOLDED	8
/* The set-up comes first and the refresh last. */
#define FIRST_LINES	160
#define LAST_LINES	40

/* A line, or a number of them that only repeat those before. */
struct item {
	const char *line;
	int count;
};

/* Whether two lines differ only in their times. */
static bool are_alike(const char *a, const char *b)
{
	size_t length = *a == '#' ? strlen(a) : strcspn(a, "#");

	if (!strncmp(a, "delay ", strlen("delay ")))
		length = strlen("delay ");
	else if (!a[length])
		length++;

	return !strncmp(a, b, length);
}

/* Return: how many lines from @at on repeat those before, in whole rounds. */
static int count_repeats(char **lines, int count, int at)
{
	int round, run;

	for (round = 1; round <= LONGEST_ROUND && round <= at; round++) {
		for (run = 0; at + run < count; run++)
			if (!are_alike(lines[at + run], lines[at + run - round]))
				break;
		run -= run % round;
		if (run >= LEAST_FOLDED)
			return run;
	}

	return 0;
}

static void print_item(const struct item *item)
{
	if (item->count > 1)
		printf("# %d more lines like those above\n", item->count);
	else if (strlen(item->line) > LINE_LENGTH)
		printf("%.*s  # and %zu more characters\n", LINE_LENGTH, item->line,
		       strlen(item->line) - LINE_LENGTH);
	else
		puts(item->line);
}

static void print_items(const struct item *items, int count)
{
	int left_out = 0, i;

	for (i = 0; i < count; i++) {
		if (i >= FIRST_LINES && i < count - LAST_LINES) {
			left_out += items[i].count;
			continue;
		}
		if (left_out)
			printf("# %d lines are left out; 'epaperctl trace' prints all\n", left_out);
		left_out = 0;
		print_item(&items[i]);
	}
}

void print_excerpt(char *text)
{
	int count = 0, used = 0, at;
	struct item *items;
	char **lines, *end;

	for (end = text; (end = strchr(end, '\n')); end++)
		count++;

	lines = allocate(count + 1, sizeof(*lines));
	items = allocate(count + 1, sizeof(*items));
	for (at = 0; at < count; at++)
		lines[at] = strsep(&text, "\n");
	for (at = 0; at < count; at += items[used++].count)
		items[used] = (struct item) { lines[at], count_repeats(lines, count, at) ?: 1 };

	print_items(items, used);
	free(items);
	free(lines);
}
