// SPDX-License-Identifier: GPL-2.0-only
/*
 * Files of settings. Every name and value is ASCII, so the text is first folded
 * to that, whatever editor saved it and whatever web page it was copied from.
 */

#include <ctype.h>
#include <limits.h>

#include "base.h"

#define MAX_FILE_BYTES	(1024 * 1024)
#define LINE_SIZE	4096
#define HEX_DIGITS	"0123456789abcdef"

struct input {
	const uint8_t *at, *end;
	int unit;		/* the bytes of a code unit: 1, 2 or 4 */
	bool big_endian;
};

static const struct {
	uint32_t first, last;
	char plain;
} lookalikes[] = {
	{ '\t', '\t', ' ' }, { '\v', '\f', ' ' },
	{ 0x1a, 0x1a, ' ' },		/* the end of a DOS file */
	{ 0x91, 0x94, '"' }, { 0x96, 0x97, '-' },	/* of Windows-1252 */
	{ 0xa0, 0xa0, ' ' }, { 0x2000, 0x200f, ' ' }, { 0x202f, 0x202f, ' ' },
	{ 0x2060, 0x2060, ' ' }, { 0x3000, 0x3000, ' ' },
	{ 0xfeff, 0xfeff, ' ' },	/* the byte order mark */
	{ 0x2010, 0x2015, '-' }, { 0x2212, 0x2212, '-' },
	{ 0x2018, 0x201f, '"' }, { '\'', '\'', '"' },
	{ 0x2028, 0x2029, '\n' },
};

/* With no byte order mark, the zeros in the first character give wide text away. */
static void detect_encoding(struct input *input)
{
	const uint8_t *b = input->at;
	size_t size = input->end - b;

	input->unit = 1;
	if (size < 2)
		return;

	if (size >= 4 && !b[0] && !b[1] && b[3]) {
		input->unit = 4;
		input->big_endian = true;
	} else if ((b[0] == 0xfe && b[1] == 0xff) || (!b[0] && b[1])) {
		input->unit = 2;
		input->big_endian = true;
	} else if ((b[0] == 0xff && b[1] == 0xfe) || (b[0] && !b[1])) {
		input->unit = size >= 4 && !b[2] && !b[3] ? 4 : 2;
	}
}

/* A byte that begins no UTF-8 sequence is taken for one of an old code page. */
static uint32_t next_utf8(struct input *input)
{
	uint32_t first = *input->at++, code;
	int more = (first >= 0xc2) + (first >= 0xe0) + (first >= 0xf0), i;

	if (!more || input->end - input->at < more)
		return first;

	code = first & 0x3f >> more;
	for (i = 0; i < more; i++) {
		if ((input->at[i] & 0xc0) != 0x80)
			return first;
		code = code << 6 | (input->at[i] & 0x3f);
	}
	input->at += more;

	return code;
}

static uint32_t next_wide(struct input *input)
{
	uint32_t code = 0;
	int i;

	for (i = 0; i < input->unit; i++)
		code = code << 8 | input->at[input->big_endian ? i : input->unit - 1 - i];
	input->at += input->unit;

	return code;
}

/* Return: the next character as lower-case ASCII, '?' if it has no such form, or EOF. */
static int next_character(struct input *input)
{
	uint32_t code;
	int i;

	if (input->end - input->at < input->unit)
		return EOF;

	code = input->unit == 1 ? next_utf8(input) : next_wide(input);

	/* East Asian keyboards type ASCII in full width. */
	if (code >= 0xff01 && code <= 0xff5e)
		code -= 0xff01 - '!';
	for (i = 0; i < ARRAY_SIZE(lookalikes); i++)
		if (code >= lookalikes[i].first && code <= lookalikes[i].last)
			return lookalikes[i].plain;

	return code < 0x80 ? tolower(code) : '?';
}

/* Read a line, and keep what fits. Return: what ended it: a newline, NUL or EOF. */
static int read_line(struct input *input, char line[LINE_SIZE], bool *cut)
{
	struct input ahead;
	int length = 0, c;

	*cut = false;
	while ((c = next_character(input)) > 0 && c != '\n' && c != '\r') {
		if (length < LINE_SIZE - 1)
			line[length++] = c;
		else
			*cut = true;
	}
	line[length] = '\0';
	if (c != '\r')
		return c;

	ahead = *input;
	if (next_character(&ahead) == '\n')
		*input = ahead;

	return '\n';
}

static char *trim(char *text, const char *these)
{
	char *end = text + strlen(text);

	while (end > text && strchr(these, end[-1]))
		*--end = '\0';

	return text + strspn(text, these);
}

static char *unquote(char *text)
{
	return trim(text, " \"");
}

/* A value may be a color such as #871300. */
static void drop_comment(char *line)
{
	char *value = line + strcspn(line, "=:#;");

	if (*value == '=' || *value == ':') {
		value += 1 + strspn(value + 1, " \"");
		if (*value == '#' && strspn(value + 1, HEX_DIGITS) == strlen("rrggbb"))
			line = value + 1;
	}
	line[strcspn(line, "#;")] = '\0';
}

static int parse_heading(const struct conf_reader *reader, const char *place, char *line)
{
	char *end = strchr(line, ']');

	if (!end || end[1]) {
		reader->section(reader->context, place, NULL);
		return fail("%sa section's heading must end in ']'", place);
	}
	*end = '\0';

	return reader->section(reader->context, place, unquote(line + 1));
}

static int parse_line(const struct conf_reader *reader, const char *place, char *line)
{
	char *equals;

	drop_comment(line);
	line = trim(line, " ");
	if (!*line)
		return 0;
	if (*line == '[')
		return parse_heading(reader, place, line);

	equals = strpbrk(line, "=:");
	if (!equals)
		return fail("%sexpected 'name = value'", place);
	*equals = '\0';

	return reader->assign(reader->context, place, unquote(line), unquote(equals + 1));
}

int conf_parse(const struct conf_reader *reader, const char *name, const uint8_t *bytes,
	       size_t size)
{
	struct input input = { .at = bytes, .end = bytes + size };
	char line[LINE_SIZE], place[PATH_MAX];
	int number = 0, err = 0, end;
	bool cut;

	detect_encoding(&input);
	do {
		end = read_line(&input, line, &cut);
		print_to(place, sizeof(place), "%s:%d: ", name, ++number);
		if (!end)
			err = fail("%sa NUL byte; this is not text", place);
		else if (cut && !strpbrk(line, "#;"))
			err = fail("%sthe line is too long", place);
		else
			err |= parse_line(reader, place, line);
	} while (end == '\n');

	return err;
}

int conf_read(const struct conf_reader *reader, const char *path)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "r") : stdin;
	uint8_t *bytes;
	size_t size;
	int err;

	if (!file)
		return fail("%s: %m", path);

	bytes = read_all(file, path, MAX_FILE_BYTES, &size);
	fclose(file);
	if (!bytes)
		return -1;

	if (size > MAX_FILE_BYTES)
		err = fail("%s: more than a megabyte, so this is no file of settings", path);
	else
		err = conf_parse(reader, path, bytes, size);
	free(bytes);

	return err;
}
