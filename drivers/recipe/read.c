// SPDX-License-Identifier: GPL-2.0-only
/*
 * A recipe's lines and sections. The text is read twice: once to check it and to
 * count what it needs, and once to fill in tables of just that size. Pure.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "reader.h"

#define UTF8_BOM	"\xef\xbb\xbf"

static const char *const section_names[SECTIONS] = {
	[SECTION_QUALITY] = "[quality]",
	[SECTION_BASE] = "[base]",
	[SECTION_ENTER_FLASHLESS] = "[enter-flashless]",
	[SECTION_FLASHLESS] = "[flashless]",
	[SECTION_SLEEP] = "[sleep]",
};

static int read_version(struct reader *reader, struct word keyword)
{
	int version;

	if (!recipe_word_is(keyword, "epaper-recipe") ||
	    recipe_number(reader, recipe_next_word(reader), "", 1, INT_MAX, &version))
		return recipe_fail(reader, "a recipe is plain text that begins 'epaper-recipe %d'",
				   RECIPE_VERSION);
	if (version > RECIPE_VERSION)
		return recipe_fail(reader, "version %d needs a later release; this one reads %d",
				   version, RECIPE_VERSION);

	return 0;
}

static int fail_in_section(struct reader *reader, enum section section, const char *cause)
{
	reader->recipe->line = reader->section_lines[section];

	return recipe_fail(reader, "%s %s", section_names[section], cause);
}

static int end_section(struct reader *reader)
{
	const struct section_so_far *so_far = &reader->so_far;
	enum section section = reader->section;

	if (section == SECTION_HEADER)
		return recipe_end_header(reader);

	if (so_far->loop_line) {
		reader->recipe->line = so_far->loop_line;
		return recipe_fail(reader, "this 'for' has no 'end'");
	}

	if (section != SECTION_SLEEP && section != SECTION_ENTER_FLASHLESS) {
		if (!so_far->pixels)
			return fail_in_section(reader, section, "sends no pixels");
		if (!so_far->refresh)
			return fail_in_section(reader, section, "marks no command as its refresh");
	}

	return recipe_add_step(reader, (struct epaper_step) { EPAPER_DO_END }, 0);
}

static int begin_section(struct reader *reader, struct word name)
{
	int section = recipe_find_word(name, section_names, SECTIONS), err;

	if (section < 0)
		return recipe_fail(reader, "there is no section '%s'", recipe_quote(reader, name));
	if (reader->section_lines[section])
		return recipe_fail(reader, "%s is given twice", section_names[section]);

	err = end_section(reader);
	if (err)
		return err;

	reader->section = section;
	reader->section_lines[section] = reader->recipe->line;
	reader->so_far = (struct section_so_far) {};
	if (reader->steps)
		reader->tables[section] = reader->steps + reader->used.steps;

	return 0;
}

static int read_line(struct reader *reader)
{
	struct word keyword = recipe_next_word(reader), surplus;
	int err;

	if (reader->recipe->line == 1)
		err = read_version(reader, keyword);
	else if (!keyword.length)
		return 0;
	else if (*keyword.start == '[')
		err = begin_section(reader, keyword);
	else if (reader->section == SECTION_HEADER)
		err = recipe_header_line(reader, keyword);
	else
		err = recipe_step_line(reader, keyword);
	if (err)
		return err;

	surplus = recipe_next_word(reader);
	if (surplus.length)
		return recipe_fail(reader, "'%s' is one word too many",
				   recipe_quote(reader, surplus));

	return 0;
}

static int check_sections(struct reader *reader)
{
	const unsigned int *lines = reader->section_lines;
	enum section section;

	if (!lines[SECTION_QUALITY])
		return recipe_fail(reader, "the recipe ends without a section [quality]");
	if (lines[SECTION_FLASHLESS] && reader->recipe->script.inks != EPAPER_INKS_PLAIN)
		return fail_in_section(reader, SECTION_FLASHLESS, "is for black and white only");

	for (section = SECTION_BASE; section < SECTION_FLASHLESS; section++)
		if (lines[section] && !lines[SECTION_FLASHLESS])
			return fail_in_section(reader, section, "needs a section [flashless]");

	/* Either full refresh may be the one that has to bring a new border. */
	for (section = SECTION_QUALITY; section <= SECTION_BASE; section++)
		if (lines[section] && reader->bordered && !(reader->bordered & BIT(section)))
			return fail_in_section(reader, section,
					       "needs a border, since another section has one");

	return 0;
}

static int read_text(struct reader *reader)
{
	struct recipe *recipe = reader->recipe;
	struct word text = { recipe->text, recipe->length }, comment;
	bool more;
	int err;

	recipe->line = 1;
	if (recipe->length > RECIPE_MAX_BYTES)
		return recipe_fail(reader, "a recipe has at most %d bytes", RECIPE_MAX_BYTES);
	if (text.length >= strlen(UTF8_BOM) && !memcmp(text.start, UTF8_BOM, strlen(UTF8_BOM)))
		text = (struct word) { text.start + strlen(UTF8_BOM),
				       text.length - strlen(UTF8_BOM) };

	reader->section = SECTION_HEADER;
	do {
		reader->rest = text;
		more = recipe_split(&reader->rest, "\n", &text) && text.length;
		recipe_split(&reader->rest, "#", &comment);
		err = read_line(reader);
		if (err)
			return err;

		recipe->line += more;
	} while (more);

	return end_section(reader) ?: check_sections(reader);
}

int recipe_check(struct recipe *recipe)
{
	struct reader reader = { .recipe = recipe };
	int err = read_text(&reader);

	recipe->script.name = recipe->name;
	recipe->counts = reader.used;

	return err;
}

size_t recipe_memory(const struct recipe *recipe)
{
	const struct recipe_counts *counts = &recipe->counts;

	return counts->steps * sizeof(struct epaper_step) +
	       counts->scans * sizeof(struct epaper_scan) + counts->bytes;
}

void recipe_compile(struct recipe *recipe, void *memory)
{
	struct epaper_script *script = &recipe->script;
	struct reader reader = { .recipe = recipe, .steps = memory };
	enum section section;

	reader.scans = (struct epaper_scan *)(reader.steps + recipe->counts.steps);
	reader.bytes = (u8 *)(reader.scans + recipe->counts.scans);
	if (read_text(&reader))
		return;

	for (section = 0; section < SECTIONS; section++)
		if (reader.tables[section])
			recipe_review(script, reader.tables[section]);

	script->quality = reader.tables[SECTION_QUALITY];
	script->base = reader.tables[SECTION_BASE];
	script->enter_flashless = reader.tables[SECTION_ENTER_FLASHLESS];
	script->flashless = reader.tables[SECTION_FLASHLESS];
	script->sleep = reader.tables[SECTION_SLEEP];
}
