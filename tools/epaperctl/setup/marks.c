// SPDX-License-Identifier: GPL-2.0-only
/*
 * Our lines stand between two marks, and a line that we have switched off stands behind a
 * third. So each file tells how to take setup back, whatever its owner has changed since.
 */

#include "internal.h"

#define BEGIN		"# epaperctl setup: begin"
#define END		"# epaperctl setup: end"
#define DISABLED	"# epaperctl setup: was "

static void insert_whole(struct file *file, int at, const char *line)
{
	const char **lines = file->lines;

	/* The room is the next power of two. */
	if (!(file->count & (file->count - 1))) {
		lines = lasting(2 * (file->count + 1) * sizeof(*lines));
		if (file->count)
			memcpy(lines, file->lines, file->count * sizeof(*lines));
	}
	memmove(lines + at + 1, lines + at, (file->count++ - at) * sizeof(*lines));
	lines[at] = line;
	file->lines = lines;
}

void file_insert(struct file *file, int at, const char *line)
{
	const char *end = file->crlf ? "\r\n" : "\n";

	if (at && !strchr(file->lines[at - 1], '\n'))
		file->lines[at - 1] = spell("%s%s", file->lines[at - 1], end);
	insert_whole(file, at, spell("%s%s", line, end));
}

void file_remove(struct file *file, int at)
{
	memmove(file->lines + at, file->lines + at + 1, (--file->count - at) * sizeof(char *));
}

void file_disable(struct file *file, int at)
{
	file->lines[at] = spell(DISABLED "%s", file->lines[at]);
}

int file_unmark(struct file *file)
{
	const char *text = file->old.data ?: "", *line;
	bool inside = false;
	size_t length;

	if (strlen(text) != file->old.size)
		return fail("%s has a NUL byte; save it as plain text", file->path);

	file->crlf = strstr(text, "\r\n");
	file->block = -1;
	for (; *text; text += length) {
		length = strchrnul(text, '\n') - text;
		length += !!text[length];
		line = spell("%.*s", (int)length, text);

		if (starts_with(line, BEGIN)) {
			inside = true;
			file->block = file->count;
		} else if (starts_with(line, END)) {
			inside = false;
		} else if (!inside) {
			insert_whole(file, file->count,
				     line + (starts_with(line, DISABLED) ? strlen(DISABLED) : 0));
		}
	}
	file->has_foreign_lines = file->count;

	return inside ? fail("%s lacks the line '" END "'; put it back", file->path) : 0;
}

void file_set_block(struct file *file, const char *text)
{
	int at = file->block < 0 ? file->count : file->block;
	const char **line;

	file_insert(file, at++, BEGIN);
	for (line = split(text, "\n"); *line; line++)
		file_insert(file, at++, *line);
	file_insert(file, at, END);
}
