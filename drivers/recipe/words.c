// SPDX-License-Identifier: GPL-2.0-only
/* The words of a recipe's line, and the numbers in them. Pure. */

#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "reader.h"

/* With nine digits at most, a number fits an int. */
#define MOST_DIGITS	9

int recipe_fail(struct reader *reader, const char *format, ...)
{
	char *letter = reader->recipe->cause;
	va_list args;

	va_start(args, format);
	vsnprintf(letter, sizeof(reader->recipe->cause), format, args);
	va_end(args);

	/* The message quotes the file, and goes to a log or a terminal. */
	for (; *letter; letter++)
		if (*letter < ' ' || *letter > '~')
			*letter = '?';

	return -EINVAL;
}

/* Return: the start of @word as a string, which holds until the next call. */
const char *recipe_quote(struct reader *reader, struct word word)
{
	size_t length = min_t(size_t, word.length, sizeof(reader->quote) - 1);

	if (length)
		memcpy(reader->quote, word.start, length);
	reader->quote[length] = '\0';

	return reader->quote;
}

static bool is_blank(char letter)
{
	return letter == ' ' || letter == '\t' || letter == '\r';
}

static void drop(struct word *word, unsigned int letters)
{
	word->start += letters;
	word->length -= letters;
}

/* Return: an empty word at the end of the line. */
struct word recipe_next_word(struct reader *reader)
{
	struct word *rest = &reader->rest, word;

	while (rest->length && is_blank(*rest->start))
		drop(rest, 1);

	word = (struct word) { rest->start };
	while (word.length < rest->length && !is_blank(word.start[word.length]))
		word.length++;
	drop(rest, word.length);

	return word;
}

bool recipe_word_is(struct word word, const char *text)
{
	return word.length == strlen(text) && !strncasecmp(word.start, text, word.length);
}

/* Return: the index of @word among @words, or -1. */
int recipe_find_word(struct word word, const char *const *words, unsigned int count)
{
	unsigned int i;

	for (i = 0; i < count; i++)
		if (recipe_word_is(word, words[i]))
			return i;

	return -1;
}

/* If @word holds @separator, cut it off there and give what follows. */
bool recipe_split(struct word *word, const char *separator, struct word *after)
{
	unsigned int length = strlen(separator), at;

	for (at = 0; at + length <= word->length; at++) {
		if (!strncasecmp(word->start + at, separator, length)) {
			*after = *word;
			drop(after, at + length);
			word->length = at;
			return true;
		}
	}

	return false;
}

/* One or two digits in hex. */
bool recipe_is_byte(struct word word, u8 *byte)
{
	unsigned int i;

	*byte = 0;
	for (i = 0; i < word.length; i++) {
		u8 digit = word.start[i];

		if (!isxdigit(digit))
			return false;
		*byte = *byte << 4 | (isdigit(digit) ? digit - '0' : tolower(digit) - 'a' + 10);
	}

	return word.length == 1 || word.length == 2;
}

static bool is_number(struct word word, int *number)
{
	bool negative = word.length && *word.start == '-';
	unsigned int i;

	drop(&word, negative);
	if (!word.length || word.length > MOST_DIGITS)
		return false;

	*number = 0;
	for (i = 0; i < word.length; i++) {
		if (!isdigit((u8)word.start[i]))
			return false;
		*number = *number * 10 + (word.start[i] - '0') * (negative ? -1 : 1);
	}

	return true;
}

int recipe_number(struct reader *reader, struct word word, const char *what, int least, int most,
		  int *number)
{
	if (is_number(word, number) && *number >= least && *number <= most)
		return 0;

	return recipe_fail(reader, "%s takes a number from %d to %d, not '%s'", what, least,
			   most, recipe_quote(reader, word));
}

/* n, n+K, n-K or K-n. Return: its factor for n, or 0 if it is none of those. */
static int split_counter(struct word word, struct word *constant)
{
	struct word before = word, after;

	if (!recipe_split(&before, "n", &after))
		return 0;

	if (before.length) {
		*constant = (struct word) { before.start, before.length - 1 };
		return before.start[constant->length] == '-' && !after.length ? -1 : 0;
	}

	*constant = after.length ? after : (struct word) { "0", 1 };
	if (after.length && *after.start == '+')
		drop(constant, 1);

	return !after.length || *after.start == '+' || *after.start == '-';
}

/* A, A..B, or in a loop an expression in its counter. */
int recipe_span(struct reader *reader, struct word word, const char *what, int least, int most,
		struct epaper_span *span)
{
	struct word first_word = word, last_word;
	int per_count = split_counter(word, &first_word), first, last, err;

	if (per_count && !reader->so_far.loop_line)
		return recipe_fail(reader, "n has a value only between 'for' and 'end'");
	if (!per_count)
		first_word = word;
	if (per_count || !recipe_split(&first_word, "..", &last_word))
		last_word = first_word;

	err = recipe_number(reader, first_word, what, least, most, &first);
	if (err)
		return err;

	err = recipe_number(reader, last_word, what, least, most, &last);
	if (err)
		return err;

	*span = (struct epaper_span) { first, last, per_count };

	return 0;
}
