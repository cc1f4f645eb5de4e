// SPDX-License-Identifier: GPL-2.0-only
/* Errors, memory and text. */

#include <ctype.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base.h"

bool quiet;

#define WARNING	"warning: "
#define NOTE	"note: "

static __printf(2, 0) void say(const char *kind, const char *format, va_list args)
{
	char line[PATH_MAX + 512], *c;

	vsnprintf(line, sizeof(line), format, args);

	/* Names and values come from outside and may hold anything. */
	for (c = line; *c; c++)
		if (iscntrl((unsigned char)*c))
			*c = '?';

	fflush(stdout);
	fprintf(stderr, "epaperctl: %s%s\n", kind, line);
}

int fail(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	say("", format, args);
	va_end(args);

	return -1;
}

void warn(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	say(WARNING, format, args);
	va_end(args);
}

void note(const char *format, ...)
{
	va_list args;

	if (quiet)
		return;

	va_start(args, format);
	say(NOTE, format, args);
	va_end(args);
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

void list_add(char list[LIST_SIZE], const char *word)
{
	size_t length = strlen(list);

	print_to(list + length, LIST_SIZE - length, "%s%s", length ? ", " : "", word);
}

void replace_characters(char *text, const char *these, char with)
{
	for (; *text; text++)
		if (strchr(these, *text))
			*text = with;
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

bool ends_with(const char *text, const char *ending)
{
	size_t length = strlen(text);

	return length >= strlen(ending) && !strcasecmp(text + length - strlen(ending), ending);
}

const char *file_name(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}

int overwrite_text(const char *directory, const char *file, const char *text)
{
	char path[PATH_MAX];
	int fd, err;

	print_to(path, sizeof(path), "%s/%s", directory, file);
	fd = open(path, O_WRONLY);
	if (fd < 0)
		return -errno;

	err = write(fd, text, strlen(text)) < 0 ? -errno : 0;
	close(fd);

	return err;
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

int make_parents(const char *path, unsigned int mode)
{
	char folder[PATH_MAX];
	const char *slash;

	for (slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
		print_to(folder, sizeof(folder), "%.*s", (int)(slash - path), path);
		if (access(folder, F_OK) && mkdir(folder, mode) && errno != EEXIST)
			return -1;
	}

	return 0;
}

/* Pages that are never written cost nothing, but address space may be short, so this grows. */
uint8_t *read_all(FILE *file, const char *name, size_t limit, size_t *size)
{
	uint8_t *bytes = NULL, *grown;
	size_t room = 0;

	for (*size = 0; *size == room && room <= limit;) {
		room = room < limit / 2 ? room + room / 2 + BUFSIZ : limit + 1;
		grown = realloc(bytes, room + 1);
		if (grown) {
			bytes = grown;
			*size += fread(bytes + *size, 1, room - *size, file);
		}
		if (!grown || ferror(file)) {
			fail("%s: %m", name);
			free(bytes);
			return NULL;
		}
	}
	bytes[*size] = '\0';

	return bytes;
}
