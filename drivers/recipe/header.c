// SPDX-License-Identifier: GPL-2.0-only
/* The lines of a recipe that describe the panel. Pure. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "reader.h"

#define MIN_HZ		10000
#define MAX_HZ		100000000
#define MAX_MILLIMETERS	4000

static int read_name(struct reader *reader)
{
	struct recipe *recipe = reader->recipe;
	struct word name = recipe_next_word(reader), word;
	unsigned int i;

	while ((word = recipe_next_word(reader)).length)
		name.length = word.start + word.length - name.start;
	if (!name.length || name.length >= sizeof(recipe->name))
		return recipe_fail(reader, "name takes 1 to %zu characters",
				   sizeof(recipe->name) - 1);

	for (i = 0; i < name.length; i++)
		if (name.start[i] < ' ' || name.start[i] > '~')
			return recipe_fail(reader, "name takes only printable ASCII characters");

	memcpy(recipe->name, name.start, name.length);

	return 0;
}

static int read_pair(struct reader *reader, const char *what, int most, u16 *width, u16 *height)
{
	struct word across = recipe_next_word(reader), down;
	int number, err;

	if (!recipe_split(&across, "x", &down))
		return recipe_fail(reader, "%s takes WIDTHxHEIGHT, not '%s'", what,
				   recipe_quote(reader, across));

	err = recipe_number(reader, across, what, 1, most, &number);
	if (err)
		return err;
	*width = number;

	err = recipe_number(reader, down, what, 1, most, &number);
	if (err)
		return err;
	*height = number;

	return 0;
}

static int read_size(struct reader *reader)
{
	struct epaper_geometry *glass = &reader->recipe->script.geometry;

	return read_pair(reader, "size", RECIPE_MAX_SIDE, &glass->width, &glass->height);
}

static int read_millimeters(struct reader *reader)
{
	struct epaper_geometry *glass = &reader->recipe->script.geometry;

	return read_pair(reader, "millimeters", MAX_MILLIMETERS, &glass->width_mm,
			 &glass->height_mm);
}

/* Return: the &enum epaper_code that an ink of the recipe has on this glass; -1 if it is none. */
int recipe_ink_code(const struct reader *reader, struct word name)
{
	int code = recipe_find_word(name, epaper_ink_names, EPAPER_MAX_INKS);

	if (code == EPAPER_RED && reader->recipe->yellow)
		code = EPAPER_YELLOW;

	return code >= 0 && reader->recipe->script.inks & BIT(code) ? code : -1;
}

static int read_inks(struct reader *reader)
{
	struct recipe *recipe = reader->recipe;
	unsigned int inks = 0;
	struct word word;

	while ((word = recipe_next_word(reader)).length) {
		int code = recipe_find_word(word, epaper_ink_names, EPAPER_MAX_INKS);

		if (code < 0)
			return recipe_fail(reader, "there is no ink '%s'",
					   recipe_quote(reader, word));
		inks |= BIT(code);
	}

	if (inks != EPAPER_INKS_PLAIN && !epaper_find_inks(inks))
		return recipe_fail(reader,
				   "inks takes black and white, and then red, yellow, both, both with green and blue, or all those with orange");
	if (recipe->yellow && inks != EPAPER_INKS_RED && inks != EPAPER_INKS_YELLOW)
		return recipe_fail(reader,
				   "the glass is said to be yellow, but this is no recipe for three inks");

	recipe->script.inks = recipe->yellow ? EPAPER_INKS_YELLOW : inks;

	return 0;
}

static int read_busy(struct reader *reader)
{
	struct word level = recipe_next_word(reader);

	reader->recipe->script.busy_high = recipe_word_is(level, "high");
	if (!reader->recipe->script.busy_high && !recipe_word_is(level, "low"))
		return recipe_fail(reader, "busy takes high or low, not '%s'",
				   recipe_quote(reader, level));

	return 0;
}

static int read_clock(struct reader *reader)
{
	int hz, err = recipe_number(reader, recipe_next_word(reader), "clock", MIN_HZ, MAX_HZ, &hz);

	if (!err)
		reader->recipe->script.wiring.max_hz = hz;

	return err;
}

static int read_controllers(struct reader *reader)
{
	int count, err = recipe_number(reader, recipe_next_word(reader), "controllers", 1,
				       EPAPER_SELECTS, &count);

	if (!err)
		reader->recipe->script.wiring.two_controllers = count > 1;

	return err;
}

static int read_dc(struct reader *reader)
{
	struct word level = recipe_next_word(reader);

	if (!recipe_word_is(level, "low"))
		return recipe_fail(reader, "dc takes only low, not '%s'",
				   recipe_quote(reader, level));

	reader->recipe->script.wiring.dc_stays_low = true;

	return 0;
}

static const struct {
	const char *keyword;
	int (*read)(struct reader *reader);
	bool required;
} header_lines[] = {
	{ "name", read_name },
	{ "size", read_size, true },
	{ "millimeters", read_millimeters },
	{ "inks", read_inks, true },
	{ "busy", read_busy, true },
	{ "clock", read_clock, true },
	{ "controllers", read_controllers },
	{ "dc", read_dc },
};

int recipe_header_line(struct reader *reader, struct word keyword)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(header_lines); i++) {
		if (!recipe_word_is(keyword, header_lines[i].keyword))
			continue;
		if (reader->headers & BIT(i))
			return recipe_fail(reader, "%s is given twice", header_lines[i].keyword);

		reader->headers |= BIT(i);

		return header_lines[i].read(reader);
	}

	return recipe_fail(reader,
			   "'%s' does not describe a panel; steps come after [quality]",
			   recipe_quote(reader, keyword));
}

int recipe_end_header(struct reader *reader)
{
	const struct epaper_dc_wiring *wiring = &reader->recipe->script.wiring;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(header_lines); i++)
		if (header_lines[i].required && !(reader->headers & BIT(i)))
			return recipe_fail(reader, "a line '%s' must come before the first section",
					   header_lines[i].keyword);

	if (wiring->dc_stays_low && !wiring->two_controllers)
		return recipe_fail(reader, "'dc low' needs 'controllers 2'");

	return 0;
}
