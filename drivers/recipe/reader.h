/* SPDX-License-Identifier: GPL-2.0-only */
/* The state of reading a recipe, and the calls between the reader's files. */
#ifndef RECIPE_READER_H
#define RECIPE_READER_H

#include "recipe.h"

/* A piece of the text. */
struct word {
	const char *start;
	unsigned int length;
};

enum section {
	SECTION_QUALITY,
	SECTION_BASE,
	SECTION_ENTER_FLASHLESS,
	SECTION_FLASHLESS,
	SECTION_SLEEP,
	SECTIONS,
	SECTION_HEADER = SECTIONS,
};

/**
 * struct section_so_far - what the section that is being read has had
 * @command_line: where the last command stands, which data belongs to, or 0
 * @cut_off: that command can take no more data
 * @refresh: a refresh
 * @pixels: pixels
 * @data: bytes on the wire
 * @pauses_us: delays, and waits that may run out
 * @loop_line: where the open loop began, or 0
 * @loop_adds_data: it has data for a command that stands before it
 * @counter: the values of its counter; just 0 outside a loop
 */
struct section_so_far {
	unsigned int command_line;
	bool cut_off;
	bool refresh;
	bool pixels;
	u64 data;
	u64 pauses_us;
	unsigned int loop_line;
	bool loop_adds_data;
	struct epaper_span counter;
};

/**
 * struct reader - one pass over a recipe. The first only checks and counts.
 * @recipe: what is read
 * @rest: of the present line, without its comment
 * @headers: a bit for each line of the header that has come
 * @section: the present one
 * @so_far: what that has had
 * @section_lines: where each began, or 0
 * @bordered: a bit for each that has a border
 * @tables: each one's first step
 * @used: of the memory below
 * @steps: NULL in the first pass, like the next two
 * @scans: for the steps to point to
 * @bytes: likewise
 * @quote: as much of a word as a message quotes
 */
struct reader {
	struct recipe *recipe;
	struct word rest;
	unsigned int headers;
	enum section section;
	struct section_so_far so_far;
	unsigned int section_lines[SECTIONS];
	unsigned int bordered;
	struct epaper_step *tables[SECTIONS];
	struct recipe_counts used;
	struct epaper_step *steps;
	struct epaper_scan *scans;
	u8 *bytes;
	char quote[25];
};

/* A function that returns an int gives 0, or what recipe_fail() gave it. */

/* words.c */
int __must_check __printf(2, 3) recipe_fail(struct reader *reader, const char *format, ...);
const char *recipe_quote(struct reader *reader, struct word word);
struct word recipe_next_word(struct reader *reader);
bool recipe_word_is(struct word word, const char *text);
int recipe_find_word(struct word word, const char *const *words, unsigned int count);
bool recipe_split(struct word *word, const char *separator, struct word *after);
bool recipe_is_byte(struct word word, u8 *byte);
int __must_check recipe_number(struct reader *reader, struct word word, const char *what,
			       int least, int most, int *number);
int __must_check recipe_span(struct reader *reader, struct word word, const char *what,
			     int least, int most, struct epaper_span *span);

/* header.c */
int __must_check recipe_header_line(struct reader *reader, struct word keyword);
int __must_check recipe_end_header(struct reader *reader);
int recipe_ink_code(const struct reader *reader, struct word name);

/* steps.c */
int __must_check recipe_step_line(struct reader *reader, struct word keyword);
int __must_check recipe_add_step(struct reader *reader, struct epaper_step step, u64 data);

/* pixels.c */
int __must_check recipe_pixels(struct reader *reader);

/* review.c */
void recipe_review(struct epaper_script *script, struct epaper_step *table);

#endif
