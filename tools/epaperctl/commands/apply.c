// SPDX-License-Identifier: GPL-2.0-only
/* `apply`: settings from a file. udev calls this, so it never waits for the panel. */

#include <ctype.h>
#include <limits.h>
#include <strings.h>

#include "commands.h"

#define DEFAULT_FILE	"/etc/epaper.conf"
#define BYTE_ORDER_MARK	"\xef\xbb\xbf"
#define LINE_SIZE	4096

struct parser {
	const struct panel *panel;
	enum { EVERY_PANEL, THIS_PANEL, OTHER_PANEL } section;
	char place[PATH_MAX];
};

static char *trim(char *text)
{
	char *end = text + strlen(text);

	while (end > text && isspace((unsigned char)end[-1]))
		*--end = '\0';

	return text + strspn(text, " \t");
}

static int begin_section(struct parser *parser, char *line)
{
	char *end = strchr(line, ']'), *name;

	/* What follows a broken heading was not meant for the section before it. */
	parser->section = OTHER_PANEL;
	if (!end || end[1])
		return fail("%sa section's heading must end in ']'", parser->place);

	*end = '\0';
	name = trim(line + 1);
	if (!*name)
		return fail("%sa section must name an SPI device or a model", parser->place);

	/* A whole compatible string has the vendor in front. */
	if (strchr(name, ','))
		name = strchr(name, ',') + 1;
	if (!strcmp(name, parser->panel->name) || !strcasecmp(name, parser->panel->model))
		parser->section = THIS_PANEL;

	return 0;
}

static int assign(const struct parser *parser, const char *name, const char *value)
{
	const struct setting *setting = setting_find(name);
	int err;

	if (!setting)
		return fail("%sno setting '%s'", parser->place, name);
	if (parser->section == OTHER_PANEL)
		return 0;

	err = panel_write(parser->panel, name, value);
	if (parser->section == EVERY_PANEL &&
	    (err == -ENOENT || (err == -EINVAL && has_word(setting->optional, value))))
		return 0;

	return err ? setting_fail(parser->panel, parser->place, name, value, err) : 0;
}

static int apply_line(struct parser *parser, char *line)
{
	char *equals;

	if (!strncmp(line, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)))
		line += strlen(BYTE_ORDER_MARK);
	line[strcspn(line, "#")] = '\0';
	line = trim(line);
	if (!*line)
		return 0;
	if (*line == '[')
		return begin_section(parser, line);

	equals = strchr(line, '=');
	if (!equals)
		return fail("%sexpected 'name = value'", parser->place);
	*equals = '\0';

	return assign(parser, trim(line), trim(equals + 1));
}

/* Read a line, and keep what fits. Return: the byte that ended it: newline, NUL or EOF. */
static int read_line(FILE *file, char line[LINE_SIZE], bool *cut)
{
	int length = 0, c;

	*cut = false;
	while ((c = getc(file)) > 0 && c != '\n') {
		if (length < LINE_SIZE - 1)
			line[length++] = c;
		else
			*cut = true;
	}
	line[length] = '\0';

	return c;
}

int run_apply(const struct panel *panel, const struct request *request)
{
	const char *path = request->operands[0] ?: DEFAULT_FILE;
	struct parser parser = { .panel = panel, .section = EVERY_PANEL };
	FILE *file = strcmp(path, "-") ? fopen(path, "r") : stdin;
	int number = 0, err = 0, end;
	char line[LINE_SIZE];
	bool cut;

	if (!file)
		return errno == ENOENT && !request->operands[0] ? 0 : fail("%s: %m", path);

	do {
		end = read_line(file, line, &cut);
		print_to(parser.place, sizeof(parser.place), "%s:%d: ", path, ++number);
		if (ferror(file))
			err = fail("%s: %m", path);
		else if (!end)
			err = fail("%sa NUL byte; this is not UTF-8 text", parser.place);
		else if (cut && !strchr(line, '#'))
			err = fail("%sthe line is too long", parser.place);
		else
			err |= apply_line(&parser, line);
	} while (end == '\n');
	fclose(file);

	return err;
}
