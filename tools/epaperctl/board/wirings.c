// SPDX-License-Identifier: GPL-2.0-only
/* How each panel's board is wired. The Makefile makes the rows from tools/catalog. */

#include "board.h"

/* Row for row beside models[] */
static const struct wiring wirings[] = {
#include "wiring.inc"
};

const struct wiring *wiring_of(const struct model *model)
{
	return &wirings[model - models];
}

int wiring_gpio(const struct wiring *wiring, const char *line)
{
	size_t length = strlen(line);
	const char *word;

	for (word = wiring->gpios; *word; word += strspn(word, " ")) {
		if (!strncmp(word, line, length) && word[length] == '=')
			return atoi(word + length + 1);
		word += strcspn(word, " ");
	}

	return NO_GPIO;
}
