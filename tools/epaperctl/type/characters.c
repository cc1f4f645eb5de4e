// SPDX-License-Identifier: GPL-2.0-only
/* From what programs print to the characters that are to be seen. */

#include "internal.h"

#define TAB_STOP	8
#define ESCAPE		0x1b
#define BYTE_ORDER_MARK	0xfeff

static bool is_unicode(uint32_t code)
{
	return code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
}

static bool is_control(uint32_t code)
{
	return code < ' ' || (code >= 0x7f && code < 0xa0) || code == BYTE_ORDER_MARK;
}

static const char *skip_range(const char *text, char first, char last)
{
	while (*text >= first && *text <= last)
		text++;

	return text;
}

/* Return: the end of the terminal's escape sequence at @text, by the grammar of ECMA-48. */
static const char *skip_escape(const char *text)
{
	char kind = *++text;

	/* A title or a link ends with a bell or another sequence, or else with its line. */
	if (kind && strchr("]PX^_", kind))
		return text + strcspn(text, "\a\033\n");

	text = kind == '[' ? skip_range(text + 1, ' ', '?') : skip_range(text, ' ', '/');

	return text + (*text >= '0' && *text <= '~');
}

uint32_t *decode_text(const char *text)
{
	const char *end = text + strlen(text);
	uint32_t *codes = allocate(end - text + 1, TAB_STOP * sizeof(*codes)), code;
	int count = 0, line = 0, bytes;

	while (text < end) {
		bytes = FcUtf8ToUcs4((const FcChar8 *)text, &code, end - text);
		if (bytes <= 0 || !is_unicode(code)) {
			fail("the text is not UTF-8; iconv converts it");
			free(codes);
			return NULL;
		}
		text = *text == ESCAPE ? skip_escape(text) : text + bytes;

		if (code == '\n' || (code == '\r' && *text != '\n')) {
			codes[count++] = '\n';
			line = count;
		} else if (code == '\t') {
			do {
				codes[count++] = ' ';
			} while ((count - line) % TAB_STOP);
		} else if (!is_control(code)) {
			codes[count++] = code;
		}
	}
	while (count && (codes[count - 1] == '\n' || codes[count - 1] == ' '))
		codes[--count] = 0;

	return codes;
}
