// SPDX-License-Identifier: GPL-2.0-only
/* Reading what a shop's title, an import line or a few words say of a panel. */

#include <ctype.h>
#include <regex.h>

#include "search.h"

#define DIGITS		"0123456789"
/* What a rule has read is overwritten with this, so that no later one reads it again. */
#define READ		'#'

/* None grows, so the text is changed in place. */
static const char *const spellings[][2] = {
	{ "″", "\"" }, { "”", "\"" }, { "“", "\"" }, { "＂", "\"" },
	{ "′", "'" }, { "’", "'" }, { "´", "'" },
	{ "英寸", "\"" }, { "寸", "\"" }, { "インチ", "\"" }, { "дюйм", "\"" },
	{ "×", "x" }, { "*", "x" }, { "（", "(" }, { "）", ")" }, { "‑", "-" }, { "–", "-" },
	{ "#", " " }, { "colour", "color" }, { "good display", "gooddisplay" },
	{ "good-display", "gooddisplay" }, { "weactstudio", "weact" },
	{ "photo painter", "photopainter" },
	/* Inky's classes, and Waveshare's demos, such as EPD_2in13_V4_test.c. */
	{ "inkyphat", "phat" }, { "inkywhat", "what" }, { "-test", " " }, { "epd-", "epd" },
};

enum fact { NOTHING, NAME, INCHES, DECIMAL, WHOLE, PIXELS, VERSION_MARK, INKS, GRAYS, LETTER,
	    EPAPER, WORD };

struct rule {
	enum fact fact;
	int value;	/* or 0, where the text gives it */
	/* Extended regular expressions. The first has no parentheses. */
	const char *before, *text, *after;
};

#define EDGE		"\\b"
#define NO_NUMBER	"[^0-9.,]"
#define NUMBER		"[0-9]{1,2}([.,][0-9]{1,3})?"
#define COLORS		"[ -]*(color|farb|couleur)[a-z]*"

/* The order matters: what is left to a rule is what those above it have not read. */
static const struct rule rules[] = {
	{ NAME, 0, EDGE, "epd[0-9]+in[0-9a-z]*([ -](v[0-9]|hd|old|photopainter))*", EDGE },
	{ NAME, 0, EDGE, "(tc2?|it8951)-[pe]?[0-9][0-9a-z-]*", "" },
	{ NAME, 0, EDGE, "(gde[a-z]|depg)[0-9]{3}[0-9a-z]*(-bonnet)?", "" },

	/* Volts, a board's revision and other standards look like versions and sizes. */
	{ NOTHING, 0, NO_NUMBER, "3v3|(3[.,]3|5([.,]0)?) ?v", EDGE },
	{ NOTHING, 0, EDGE, "(rev|revision|usb|bluetooth)[ .]*[0-9](\\.[0-9])?", EDGE },
	{ NOTHING, 0, "[^0-9a-z]",
	  "[0-9.,]+( *x *[0-9.,]+)*[ -]*(mm|cm|s|pcs|pack|pin|bit)", EDGE },

	{ VERSION_MARK, 1, EDGE, "(without( a)?|no) (v2|version)", EDGE },
	{ VERSION_MARK, 0, "[^a-z]", "v[1-9](\\.[0-9])?", "[^0-9]" },
	{ VERSION_MARK, 0, EDGE, "(v|ver|version)[ .]*[1-9]", "[ ,)]" },
	{ PIXELS, 0, "[^0-9]", "[0-9]{2,4} *(\\([hw]\\) *)?(x|by) *[0-9]{2,4}", "[^0-9]" },
	{ INCHES, 0, "[^0-9]", "[0-9]{1,2}in[0-9]{1,2}", "" },
	{ INCHES, 0, "[^0-9]",
	  NUMBER "[ -]*([\"']+|inch(es)?|zoll|pouces?|pulgadas?|pollici)", "" },
	{ INCHES, 0, EDGE, NUMBER "[ -]?in", EDGE },
	{ DECIMAL, 0, "[^0-9]", "[0-9]{1,2}[.,][0-9]{1,2}", "[^0-9]" },

	{ INKS, 7, EDGE, "(7|seven)" COLORS, "" },
	{ INKS, 6, EDGE, "(6|six)" COLORS "|spectra[ -]?6|e6", EDGE },
	{ INKS, 4, EDGE, "(4|four|quad|vier)" COLORS "|b/?w/?r/?y", EDGE },
	{ INKS, 3, EDGE, "(3|three|tri|drei)" COLORS "|b/?w/?[ry]", EDGE },
	{ INKS, 2, EDGE, "(2|two|dual)" COLORS "|b[/&]?w|mono(chrome)?", EDGE },
	/* Only our own spelling counts, since shops promise grays that a recipe does not give. */
	{ GRAYS, 0, EDGE, "[0-9]{1,2} grays", EDGE },
	{ NOTHING, 0, EDGE, "[0-9]+[ -]*(level|gr[ae]y|shade)[a-z]*", "" },
	{ NOTHING, 0, EDGE, "blue[ -]light", "" },

	/* The computers that a title lists: Raspberry Pi 5/4B/3 B+/Zero 2 W. */
	{ NOTHING, 0, EDGE, "(r?pi|zero|pico|model)([ /,+]+([0-9]+[a-z]?|[abwh]))+", EDGE },
	{ EPAPER, 0, EDGE, "e[ -]?(paper|papier|ink)", "" },
	{ LETTER, 0, "\\( *", "[b-k]", " *\\)" },
	/* Anywhere else, a lone letter is more likely from "C examples" or "USB-C". */
	{ LETTER, 0, "^ +|#[ -]*|hat[+ -]+|module[ -]+", "[b-hk]", "[ ,#-]" },
	{ WHOLE, 0, EDGE, "[0-9]{1,2}", EDGE },
	{ WORD, 0, "", "[0-9a-z]+", "" },
};

void fold_spelling(char *text)
{
	for (; *text; text++)
		*text = *text == '_' ? '-' : tolower((unsigned char)*text);
}

int read_hundredths(const char *text)
{
	char *rest;
	int value = 100 * strtol(text + strcspn(text, DIGITS), &rest, 10);

	if (!strncmp(rest, "in", 2))
		rest += 2;
	else if (*rest == '.' || *rest == ',')
		rest++;

	if (isdigit((unsigned char)rest[0])) {
		value += 10 * (rest[0] - '0');
		if (isdigit((unsigned char)rest[1]))
			value += rest[1] - '0';
	}

	return value;
}

static void respell(char *text, const char *from, const char *to)
{
	while ((text = strstr(text, from))) {
		memmove(text + strlen(to), text + strlen(from), strlen(text + strlen(from)) + 1);
		text = mempcpy(text, to, strlen(to));
	}
}

/* An accented letter must not split its word, or "für" would hold the ink letter F. */
static void reduce_to_ascii(char *text)
{
	bool in_letter = false;

	for (; *text; text++) {
		unsigned char c = *text;

		if (c >= 0xc0)
			in_letter = c > 0xc2 && c < 0xe0;
		if (c >= 0x80)
			*text = in_letter ? 'z' : ' ';
		else if (c < ' ')
			*text = ' ';
	}
}

static void append_word(char *list, const char *word)
{
	if (*list)
		strcat(list, " ");
	strcat(list, word);
}

/* People write a module's version as epd2in13 V4 or epd2in13v4 too. */
static void add_name(struct query *query, char *name)
{
	char *version = strchr(name, 'v'), parted[QUERY_SIZE + 1];

	replace_characters(name, " ", '-');
	if (!strncmp(name, "epd", 3) && version && version[-1] != '-') {
		print_to(parted, sizeof(parted), "%.*s-%s", (int)(version - name), name, version);
		name = parted;
	}
	append_word(query->names, name);
}

/* Where a title gives a fact twice, the first is about the product. */
static void note_fact(struct query *query, const struct rule *rule, char *text)
{
	switch (rule->fact) {
	case NAME:
		add_name(query, text);
		break;
	case INCHES:
		query->size = query->size ?: read_hundredths(text);
		break;
	case DECIMAL:
		/* Beside a module's name, it is from a path such as python3.11. */
		if (!*query->names)
			query->size = query->size ?: read_hundredths(text);
		break;
	case WHOLE:
		query->possible_size = query->possible_size ?: read_hundredths(text);
		break;
	case PIXELS:
		if (!query->width) {
			query->width = atoi(text);
			query->height = read_hundredths(text + strspn(text, DIGITS)) / 100;
		}
		break;
	case VERSION_MARK:
		query->version = query->version ?: rule->value ?: read_hundredths(text) / 100;
		break;
	case INKS:
		query->inks = query->inks ?: rule->value;
		break;
	case GRAYS:
		query->grays = query->grays ?: atoi(text);
		break;
	case LETTER:
		query->letter = query->letter ?: *text;
		break;
	case EPAPER:
		query->says_epaper = true;
		break;
	case WORD:
		append_word(query->words, text);
		break;
	case NOTHING:
		break;
	}
}

static void apply_rule(struct query *query, const struct rule *rule, char *text)
{
	char pattern[LIST_SIZE], found[QUERY_SIZE];
	regmatch_t groups[3];
	regex_t regex;

	print_to(pattern, sizeof(pattern), "(%s)(%s)%s", rule->before, rule->text, rule->after);
	if (regcomp(&regex, pattern, REG_EXTENDED))
		abort();

	while (!regexec(&regex, text, ARRAY_SIZE(groups), groups, 0)) {
		int length = groups[2].rm_eo - groups[2].rm_so;

		print_to(found, sizeof(found), "%.*s", length, text + groups[2].rm_so);
		memset(text + groups[2].rm_so, READ, length);
		note_fact(query, rule, found);
	}
	regfree(&regex);
}

void read_query(struct query *query, const char *text)
{
	char rest[QUERY_SIZE + 2];
	int i;

	*query = (struct query) {};

	/* With the spaces, the rules need no case for the text's two ends. */
	print_to(rest, sizeof(rest), " %s ", text);
	fold_spelling(rest);
	for (i = 0; i < ARRAY_SIZE(spellings); i++)
		respell(rest, spellings[i][0], spellings[i][1]);
	reduce_to_ascii(rest);

	for (i = 0; i < ARRAY_SIZE(rules); i++)
		apply_rule(query, &rules[i], rest);
}
