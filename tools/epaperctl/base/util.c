// SPDX-License-Identifier: GPL-2.0-only
/* Errors, memory and text. */

#include <ctype.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <unistd.h>

#include "base.h"

int fail(const char *format, ...)
{
	char line[PATH_MAX + 256], *c;
	va_list args;

	va_start(args, format);
	vsnprintf(line, sizeof(line), format, args);
	va_end(args);

	/* Names and values come from outside and may hold anything. */
	for (c = line; *c; c++)
		if (iscntrl((unsigned char)*c))
			*c = '?';

	fflush(stdout);
	fprintf(stderr, "epaperctl: %s\n", line);

	return -1;
}

void *allocate(size_t count, size_t size)
{
	void *memory = calloc(count, size);

	if (!memory) {
		fail("out of memory");
		exit(EXIT_FAILURE);
	}

	return memory;
}

void print_to(char *buffer, size_t size, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(buffer, size, format, args);
	va_end(args);
}

int find_word(const char *const *words, const char *word)
{
	int i;

	for (i = 0; words[i]; i++)
		if (!strcmp(words[i], word))
			return i;

	return -1;
}

bool has_word(const char *list, const char *word)
{
	while (*list) {
		size_t length = strcspn(list, " ");

		if (length == strlen(word) && !strncmp(list, word, length))
			return true;
		list += length + !!list[length];
	}

	return false;
}

const char *file_name(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}

int read_text(const char *directory, const char *file, char *text, size_t size)
{
	char path[PATH_MAX];
	int fd, length, err;

	*text = '\0';
	print_to(path, sizeof(path), "%s/%s", directory, file);
	fd = open(path, O_RDONLY);
	if (fd < 0)
		return -1;

	length = read(fd, text, size - 1);
	err = errno;
	close(fd);
	errno = err;
	if (length < 0)
		return -1;

	if (length && text[length - 1] == '\n')
		length--;
	text[length] = '\0';

	return length;
}
