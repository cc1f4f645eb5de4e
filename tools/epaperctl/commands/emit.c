// SPDX-License-Identifier: GPL-2.0-only
/* Named values on standard output, as aligned text or as JSON. */

#include "commands.h"

#define VALUE_COLUMN	26

/* A module may answer with any bytes, and JSON must be valid all the same. */
static void quote(const char *text, size_t length)
{
	putchar('"');
	while (length--) {
		unsigned char c = *text++;

		if (c < ' ' || c > '~')
			printf("\\u%04x", c);
		else
			printf(c == '"' || c == '\\' ? "\\%c" : "%c", c);
	}
	putchar('"');
}

static void begin(struct emitter *out, const char *name, bool has_value)
{
	int indent = 2 * (out->depth - !out->json);

	if (out->json && out->depth)
		printf("%s\n%*s", out->follows ? "," : "", indent, "");
	if (out->json && name)
		printf("\"%s\": ", name);
	else if (name && has_value)
		printf("%*s%-*s ", indent, "", VALUE_COLUMN - indent, name);
	else if (name)
		printf("%*s%s\n", indent, "", name);
	out->follows = true;
}

void emit_open(struct emitter *out, const char *name, char bracket)
{
	begin(out, name, false);
	if (out->json)
		putchar(bracket);
	out->depth++;
	out->follows = false;
}

void emit_close(struct emitter *out, char bracket)
{
	out->depth--;
	out->follows = true;
	if (out->json)
		printf("\n%*s%c%s", 2 * out->depth, "", bracket, out->depth ? "" : "\n");
}

void emit_string(struct emitter *out, const char *name, const char *value)
{
	if (!value && !out->json)
		return;

	begin(out, name, true);
	if (!out->json)
		puts(value);
	else if (value)
		quote(value, strlen(value));
	else
		fputs("null", stdout);
}

void emit_number(struct emitter *out, const char *name, double value, const char *unit)
{
	begin(out, name, true);
	printf("%.15g", value);
	if (!out->json)
		puts(unit);
}

void emit_words(struct emitter *out, const char *name, const char *words)
{
	begin(out, name, true);
	if (!out->json) {
		puts(*words ? words : "none");
		return;
	}

	putchar('[');
	while (*words) {
		size_t length = strcspn(words, " ");

		if (strspn(words, "0123456789") == length)
			printf("%lld", atoll(words));
		else
			quote(words, length);
		words += length + !!words[length];
		if (*words)
			fputs(", ", stdout);
	}
	putchar(']');
}
