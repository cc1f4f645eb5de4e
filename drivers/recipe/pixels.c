// SPDX-License-Identifier: GPL-2.0-only
/* The line of a recipe that says where pixels go. Pure. */

#include <linux/kernel.h>

#include "reader.h"

#define MIN_COORDINATE	(-RECIPE_MAX_SIDE)
#define MAX_COORDINATE	(2 * RECIPE_MAX_SIDE - 1)

/* What stands before an equals sign. The inks have the first numbers. */
enum pixels_key {
	KEY_X = EPAPER_MAX_INKS,
	KEY_Y,
	KEY_BITS,
	KEY_BY,
	KEY_FIRST,
	KEY_PAD,
};

static const char *const key_names[] = { "x", "y", "bits", "by", "first", "pad" };

static int find_key(const struct reader *reader, struct word name)
{
	int key = recipe_find_word(name, key_names, ARRAY_SIZE(key_names));

	return key >= 0 ? KEY_X + key : recipe_ink_code(reader, name);
}

static int read_choice(struct reader *reader, struct word value, const char *usual,
		       const char *other, bool *is_other)
{
	*is_other = recipe_word_is(value, other);
	if (*is_other || recipe_word_is(value, usual))
		return 0;

	return recipe_fail(reader, "'%s' is neither %s nor %s",
			   recipe_quote(reader, value), usual, other);
}

static int read_value(struct reader *reader, int key, struct word value, struct epaper_scan *scan)
{
	static const char *const bits[] = { "1", "2", "4", "8" };
	int index;

	switch (key) {
	case KEY_X:
		return recipe_span(reader, value, "x", MIN_COORDINATE, MAX_COORDINATE, &scan->x);
	case KEY_Y:
		return recipe_span(reader, value, "y", MIN_COORDINATE, MAX_COORDINATE, &scan->y);
	case KEY_BY:
		return read_choice(reader, value, "rows", "columns", &scan->by_columns);
	case KEY_FIRST:
		return read_choice(reader, value, "high", "low", &scan->low_first);
	case KEY_BITS:
		index = recipe_find_word(value, bits, ARRAY_SIZE(bits));
		if (index < 0)
			return recipe_fail(reader, "bits takes 1, 2, 4 or 8, not '%s'",
					   recipe_quote(reader, value));
		scan->packing.bits = BIT(index);
		return 0;
	default:
		if (recipe_is_byte(value, key == KEY_PAD ? &scan->pad : &scan->packing.wire[key]))
			return 0;
		return recipe_fail(reader, "'%s' is no code in hex", recipe_quote(reader, value));
	}
}

/* Whether @span leaves a side of @length pixels in any round of the loop. */
static bool reaches_beyond(const struct reader *reader, const struct epaper_span *span, int length)
{
	const struct epaper_span *counter = &reader->so_far.counter;
	int first = epaper_span_at(span, 0, counter->first);
	int last = epaper_span_at(span, epaper_span_length(span) - 1, counter->last);

	return min(first, last) < 0 || max(first, last) >= length;
}

static int check_scan(struct reader *reader, const struct epaper_scan *scan, unsigned int given)
{
	const struct epaper_script *script = &reader->recipe->script;
	unsigned int key, all_codes = scan->pad;

	for (key = KEY_X; key <= KEY_BITS; key++)
		if (!(given & BIT(key)))
			return recipe_fail(reader, "pixels needs %s=", key_names[key - KEY_X]);

	for (key = 0; key < EPAPER_MAX_INKS; key++) {
		if (script->inks & ~given & BIT(key))
			return recipe_fail(reader, "pixels needs a code for %s",
					   epaper_ink_names[key]);
		all_codes |= scan->packing.wire[key];
	}

	if (all_codes >> scan->packing.bits)
		return recipe_fail(reader, "a code does not fit in bits=%u", scan->packing.bits);
	if (epaper_scan_bits(scan) % 8)
		return recipe_fail(reader, "these pixels do not come to whole bytes");
	if (!(given & BIT(KEY_PAD)) && (reaches_beyond(reader, &scan->x, script->geometry.width) ||
					reaches_beyond(reader, &scan->y, script->geometry.height)))
		return recipe_fail(reader,
				   "these pixels reach beyond the picture, so they need pad=");

	return 0;
}

static int read_picture(struct reader *reader, struct epaper_scan *scan)
{
	int err = read_choice(reader, recipe_next_word(reader), "new", "old", &scan->old);

	if (err)
		return err;

	if (reader->section == SECTION_SLEEP)
		return recipe_fail(reader, "[sleep] has no picture to send");
	if (scan->old && reader->section != SECTION_FLASHLESS &&
	    reader->section != SECTION_ENTER_FLASHLESS)
		return recipe_fail(reader, "the old picture is not known at a full refresh");

	return 0;
}

int recipe_pixels(struct reader *reader)
{
	struct epaper_step step = { EPAPER_DO_PIXELS };
	struct epaper_scan scan = {};
	struct word name, value;
	unsigned int given = 0;
	int err;

	err = read_picture(reader, &scan);
	while (!err && (name = recipe_next_word(reader)).length) {
		int key = recipe_split(&name, "=", &value) ? find_key(reader, name) : -1;

		if (key < 0)
			return recipe_fail(reader,
					   "pixels takes x=, y=, by=, bits=, first=, pad= and this panel's inks, not '%s'",
					   recipe_quote(reader, name));
		if (given & BIT(key))
			return recipe_fail(reader, "'%s' is given twice",
					   recipe_quote(reader, name));

		given |= BIT(key);
		err = read_value(reader, key, value, &scan);
	}
	if (!err)
		err = check_scan(reader, &scan, given);
	if (err)
		return err;

	if (reader->scans) {
		reader->scans[reader->used.scans] = scan;
		step.scan = &reader->scans[reader->used.scans];
	}
	reader->used.scans++;
	reader->so_far.pixels = true;

	return recipe_add_step(reader, step, epaper_scan_bits(&scan) / 8);
}
