// SPDX-License-Identifier: GPL-2.0-only
/* The lines of a recipe's sections. Pure. */

#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "reader.h"

/* Outside a refresh, the slowest thing that a controller does takes 0.3 s. */
#define WAIT_TIMEOUT_MS		5000
#define WAIT_ASSERTED_MS	1000

#define MAX_COUNTER		(RECIPE_MAX_SIDE - 1)
#define DELAY_DECIMALS		3

/* @data is what it puts on the wire. Each step counts for a byte, which bounds their number too. */
int recipe_add_step(struct reader *reader, struct epaper_step step, u64 data)
{
	struct section_so_far *so_far = &reader->so_far;

	if (reader->used.steps == RECIPE_MAX_STEPS)
		return recipe_fail(reader, "a recipe has at most %d steps", RECIPE_MAX_STEPS);

	so_far->data += (data ?: 1) * epaper_span_length(&so_far->counter);
	if (so_far->data > RECIPE_MAX_DATA)
		return recipe_fail(reader, "a section sends at most %d bytes", RECIPE_MAX_DATA);

	if (reader->steps)
		reader->steps[reader->used.steps] = step;
	reader->used.steps++;

	return 0;
}

/*
 * A step that sends nothing deselects the controller. Where D/C stays low, the first byte
 * after the next select is a command, so data must not go on there.
 */
static int add_silent(struct reader *reader, enum epaper_action action, u32 value)
{
	reader->so_far.cut_off = reader->recipe->script.wiring.dc_stays_low;

	return recipe_add_step(reader, (struct epaper_step) { action, .value = value }, 0);
}

static int fail_cut_off(struct reader *reader)
{
	return recipe_fail(reader,
			   "with 'dc low', data after a delay, wait, reset or select would be taken for a command");
}

/* For a step that may take @us even if nothing fails. */
static int add_pause(struct reader *reader, enum epaper_action action, u32 value, u32 us)
{
	struct section_so_far *so_far = &reader->so_far;

	so_far->pauses_us += (u64)us * epaper_span_length(&so_far->counter);
	if (so_far->pauses_us > (u64)RECIPE_MAX_PAUSES_MS * USEC_PER_MSEC)
		return recipe_fail(reader, "a section pauses for at most %d ms",
				   RECIPE_MAX_PAUSES_MS);

	return add_silent(reader, action, value);
}

/* low(E) or high(E) */
static int read_count(struct reader *reader, struct word word)
{
	struct epaper_step step = { EPAPER_DO_COUNT };
	struct word name = word, inside, after;
	int err;

	if (!recipe_split(&name, "(", &inside) || !recipe_split(&inside, ")", &after) ||
	    after.length || !(recipe_word_is(name, "low") || recipe_word_is(name, "high")))
		return recipe_fail(reader, "'%s' is no byte in hex", recipe_quote(reader, word));

	step.command = recipe_word_is(name, "high") ? 8 : 0;
	err = recipe_span(reader, inside, "a counted byte", -RECIPE_MAX_SIDE, 2 * RECIPE_MAX_SIDE,
			  &step.count);
	if (err)
		return err;
	if (!step.count.per_count)
		return recipe_fail(reader, "'%s' does not count with n",
				   recipe_quote(reader, word));

	return recipe_add_step(reader, step, 1);
}

/* Give @step the bytes that come next. Return: the word after them. */
static struct word take_bytes(struct reader *reader, struct epaper_step *step)
{
	struct word word;
	u8 byte;

	if (reader->bytes)
		step->data = reader->bytes + reader->used.bytes;

	while (recipe_is_byte(word = recipe_next_word(reader), &byte)) {
		if (reader->bytes)
			reader->bytes[reader->used.bytes] = byte;
		reader->used.bytes++;
		step->value++;
	}

	return word;
}

/* Add @step with the data in the rest of the line. A counted byte is a step of its own. */
static int read_data(struct reader *reader, struct epaper_step step)
{
	for (;;) {
		struct word word = take_bytes(reader, &step);
		int err = 0;

		if (step.value || step.action != EPAPER_DO_MORE)
			err = recipe_add_step(reader, step, step.value + 1);
		if (err || !word.length)
			return err;

		err = read_count(reader, word);
		if (err)
			return err;

		step = (struct epaper_step) { EPAPER_DO_MORE };
	}
}

static bool is_command(struct word word, u8 *command)
{
	struct word after;

	return recipe_split(&word, ":", &after) && !after.length && word.length == 2 &&
	       recipe_is_byte(word, command);
}

static int read_command(struct reader *reader, enum epaper_action action, u8 command)
{
	if (epaper_burns_otp(reader->recipe->script.busy_high, command))
		return recipe_fail(reader,
				   "command %02X would burn the one-time memory of a controller whose BUSY is %s",
				   command, reader->recipe->script.busy_high ? "high" : "low");

	reader->so_far.command_line = reader->recipe->line;
	reader->so_far.cut_off = false;

	return read_data(reader, (struct epaper_step) { action, command });
}

static int read_refresh(struct reader *reader)
{
	struct word word = recipe_next_word(reader);
	u8 command;

	if (!is_command(word, &command))
		return recipe_fail(reader, "refresh takes a command such as '12:', not '%s'",
				   recipe_quote(reader, word));
	if (reader->section == SECTION_SLEEP || reader->section == SECTION_ENTER_FLASHLESS)
		return recipe_fail(reader, "this section may not refresh the glass");

	reader->so_far.refresh = true;

	return read_command(reader, EPAPER_DO_BEGIN_REFRESH, command);
}

static int read_more(struct reader *reader)
{
	return read_data(reader, (struct epaper_step) { EPAPER_DO_MORE });
}

static int read_fill(struct reader *reader)
{
	struct epaper_step step = { EPAPER_DO_FILL };
	struct word word;
	int count, err;

	err = recipe_number(reader, recipe_next_word(reader), "fill", 1, RECIPE_MAX_DATA, &count);
	if (err)
		return err;

	word = recipe_next_word(reader);
	if (!recipe_is_byte(word, &step.command))
		return recipe_fail(reader, "fill takes a count and a byte in hex, not '%s'",
				   recipe_quote(reader, word));
	step.value = count;

	return recipe_add_step(reader, step, count);
}

/* INK=HH for each border that the panel offers. @inks gets a bit for each. */
static int read_border_bytes(struct reader *reader, u8 *bytes, unsigned int *inks)
{
	struct word name, value;

	while ((name = recipe_next_word(reader)).length) {
		int ink = recipe_split(&name, "=", &value) ? recipe_ink_code(reader, name) : -1;

		if (ink < 0)
			return recipe_fail(reader,
					   "border takes INK=HH for this panel's inks, not '%s'",
					   recipe_quote(reader, name));
		if (*inks & BIT(ink))
			return recipe_fail(reader, "'%s' is given twice",
					   recipe_quote(reader, name));
		if (!recipe_is_byte(value, &bytes[ink]))
			return recipe_fail(reader, "'%s' is no byte in hex",
					   recipe_quote(reader, value));
		*inks |= BIT(ink);
	}

	return 0;
}

static int read_border(struct reader *reader)
{
	struct epaper_script *script = &reader->recipe->script;
	struct epaper_step step = { EPAPER_DO_BORDER };
	u8 bytes[EPAPER_MAX_INKS] = {};
	unsigned int inks = 0;
	int err;

	if (reader->section == SECTION_SLEEP)
		return recipe_fail(reader, "[sleep] has no border to send");

	err = read_border_bytes(reader, bytes, &inks);
	if (err)
		return err;
	if (!(inks & BIT(EPAPER_WHITE)) || inks == BIT(EPAPER_WHITE))
		return recipe_fail(reader, "border needs white= and at least one other ink");
	if (reader->bordered && inks != script->borders)
		return recipe_fail(reader, "every border must have the same inks");

	script->borders = inks;
	reader->bordered |= BIT(reader->section);
	if (reader->bytes)
		step.data = memcpy(reader->bytes + reader->used.bytes, bytes, sizeof(bytes));
	reader->used.bytes += sizeof(bytes);

	return recipe_add_step(reader, step, 1);
}

/* The pin is active low. */
static int read_reset(struct reader *reader)
{
	int level, err = recipe_number(reader, recipe_next_word(reader), "reset", 0, 1, &level);

	return err ?: add_silent(reader, EPAPER_DO_RESET, !level);
}

static int read_delay(struct reader *reader)
{
	struct word word = recipe_next_word(reader), whole = word, decimals = { "0", 1 };
	int ms, fraction, err;
	unsigned int i;

	recipe_split(&whole, ".", &decimals);
	err = recipe_number(reader, whole, "delay", 0, RECIPE_MAX_DELAY_MS, &ms);
	if (err)
		return err;

	if (*word.start == '-' || decimals.length > DELAY_DECIMALS ||
	    recipe_number(reader, decimals, "delay", 0, USEC_PER_MSEC - 1, &fraction))
		return recipe_fail(reader,
				   "delay takes milliseconds with up to three decimals, not '%s'",
				   recipe_quote(reader, word));
	for (i = decimals.length; i < DELAY_DECIMALS; i++)
		fraction *= 10;

	return add_pause(reader, EPAPER_DO_DELAY, ms * USEC_PER_MSEC + fraction,
			 ms * USEC_PER_MSEC + fraction);
}

static int read_wait(struct reader *reader)
{
	struct word limit = recipe_next_word(reader);
	int ms, err;

	if (!limit.length)
		return add_silent(reader, EPAPER_DO_WAIT, WAIT_TIMEOUT_MS);

	err = recipe_number(reader, limit, "wait", 0, RECIPE_MAX_WAIT_MS, &ms);

	return err ?: add_pause(reader, EPAPER_DO_WAIT_AT_MOST, ms, ms * USEC_PER_MSEC);
}

static int read_wait_asserted(struct reader *reader)
{
	return add_pause(reader, EPAPER_DO_WAIT_ASSERTED, WAIT_ASSERTED_MS,
			 WAIT_ASSERTED_MS * USEC_PER_MSEC);
}

static int read_select(struct reader *reader)
{
	struct word word = recipe_next_word(reader);
	unsigned int controllers = 0;

	if (!reader->recipe->script.wiring.two_controllers)
		return recipe_fail(reader, "select needs 'controllers 2'");

	do {
		int number, err = recipe_number(reader, word, "select", 0, EPAPER_SELECTS - 1,
						&number);

		if (err)
			return err;

		controllers |= BIT(number);
		word = recipe_next_word(reader);
	} while (word.length);

	return add_silent(reader, EPAPER_DO_SELECT, controllers);
}

static int read_for(struct reader *reader)
{
	struct word name = recipe_next_word(reader), range;
	struct epaper_step step = { EPAPER_DO_LOOP };
	int err;

	if (!recipe_split(&name, "=", &range) || !recipe_word_is(name, "n"))
		return recipe_fail(reader, "for takes n=FIRST..LAST");

	err = recipe_span(reader, range, "n", 0, MAX_COUNTER, &step.count);
	if (!err)
		err = recipe_add_step(reader, step, 0);
	if (err)
		return err;

	reader->so_far.loop_line = reader->recipe->line;
	reader->so_far.counter = step.count;

	return 0;
}

static int read_end(struct reader *reader)
{
	struct section_so_far *so_far = &reader->so_far;

	if (!so_far->loop_line)
		return recipe_fail(reader, "this 'end' has no 'for'");

	/* The next round's data follows this round's last step. */
	if (so_far->loop_adds_data && so_far->cut_off)
		return fail_cut_off(reader);

	so_far->loop_line = 0;
	so_far->loop_adds_data = false;
	so_far->counter = (struct epaper_span) {};

	return recipe_add_step(reader, (struct epaper_step) { EPAPER_DO_END }, 0);
}

static int begin_data(struct reader *reader, const char *keyword)
{
	struct section_so_far *so_far = &reader->so_far;

	if (!so_far->command_line)
		return recipe_fail(reader, "%s is data, and needs a command before it", keyword);
	if (so_far->cut_off)
		return fail_cut_off(reader);

	so_far->loop_adds_data |= so_far->command_line < so_far->loop_line;

	return 0;
}

enum place { ANYWHERE, AFTER_COMMAND, OUTSIDE_LOOP };

static const struct {
	const char *keyword;
	int (*read)(struct reader *reader);
	enum place place;
} step_lines[] = {
	{ "reset", read_reset, OUTSIDE_LOOP },
	{ "delay", read_delay },
	{ "wait", read_wait },
	{ "wait-asserted", read_wait_asserted },
	{ "select", read_select, OUTSIDE_LOOP },
	{ "refresh", read_refresh, OUTSIDE_LOOP },
	{ "more:", read_more, AFTER_COMMAND },
	{ "fill", read_fill, AFTER_COMMAND },
	{ "pixels", recipe_pixels, AFTER_COMMAND },
	{ "border", read_border, AFTER_COMMAND },
	{ "for", read_for, OUTSIDE_LOOP },
	{ "end", read_end },
};

int recipe_step_line(struct reader *reader, struct word keyword)
{
	unsigned int i;
	u8 command;

	if (is_command(keyword, &command))
		return read_command(reader, EPAPER_DO_COMMAND, command);

	for (i = 0; i < ARRAY_SIZE(step_lines); i++) {
		if (!recipe_word_is(keyword, step_lines[i].keyword))
			continue;
		if (step_lines[i].place == AFTER_COMMAND) {
			int err = begin_data(reader, step_lines[i].keyword);

			if (err)
				return err;
		}
		if (step_lines[i].place == OUTSIDE_LOOP && reader->so_far.loop_line)
			return recipe_fail(reader, "%s may not stand in a loop",
					   step_lines[i].keyword);

		return step_lines[i].read(reader);
	}

	return recipe_fail(reader, "there is no step '%s'; a command is written '12:'",
			   recipe_quote(reader, keyword));
}
