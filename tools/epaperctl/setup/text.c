// SPDX-License-Identifier: GPL-2.0-only
/* Texts that nobody has to free. One run edits a few small files, and ends. */

#include <stdarg.h>

#include "internal.h"

struct piece {
	struct piece *next;
	long long data[];
};

static struct piece *pieces;

static __attribute__((__destructor__)) void free_pieces(void)
{
	while (pieces) {
		struct piece *piece = pieces;

		pieces = piece->next;
		free(piece);
	}
}

void *lasting(size_t size)
{
	struct piece *piece = allocate(1, sizeof(*piece) + size);

	piece->next = pieces;
	pieces = piece;

	return piece->data;
}

char *spell(const char *format, ...)
{
	va_list args;
	size_t size;
	char *text;

	va_start(args, format);
	size = vsnprintf(NULL, 0, format, args) + 1;
	va_end(args);

	text = lasting(size);
	va_start(args, format);
	vsnprintf(text, size, format, args);
	va_end(args);

	return text;
}

const char **split(const char *text, const char *separators)
{
	const char **words = lasting((strlen(text) / 2 + 2) * sizeof(*words)), *word;
	char *rest = spell("%s", text);
	int count = 0;

	while ((word = strsep(&rest, separators)))
		if (*word)
			words[count++] = word;

	return words;
}

bool starts_with(const char *text, const char *start)
{
	return !strncmp(text, start, strlen(start));
}
