// SPDX-License-Identifier: GPL-2.0-only
/* epaperctl's reader of settings. What it has read must read the same in every encoding. */

#include "../../tools/epaperctl/base/conf.c"
#include "../../tools/epaperctl/base/util.c"

/* A longer line may no longer fit once it has quotes. */
#define SHORT_INPUT	(LINE_SIZE / 2)

static void require(bool condition)
{
	if (!condition)
		abort();
}

static void check_word(const char *word)
{
	size_t length = strlen(word);

	require(!length || (!strchr(" \"", *word) && !strchr(" \"", word[length - 1])));
	for (; *word; word++)
		require(isascii(*word) && !isupper(*word) && !strchr("\r\n;", *word));
}

static int on_section(void *file, const char *place, const char *name)
{
	if (name) {
		check_word(name);
		fprintf(file, "[%s]\n", name);
	}

	return 0;
}

static int on_assign(void *file, const char *place, char *name, char *value)
{
	check_word(name);
	check_word(value);
	fprintf(file, "\"%s\"=\"%s\"\n", name, value);

	return 0;
}

/* Return: the lines that were understood, written plainly. */
static char *tidy(const uint8_t *data, size_t size)
{
	struct conf_reader reader = { on_section, on_assign };
	size_t length;
	char *text;

	reader.context = open_memstream(&text, &length);
	conf_parse(&reader, "fuzz", data, size);
	fclose(reader.context);

	return text;
}

static void check_encoding(const char *text, int unit, bool big_endian)
{
	size_t length = strlen(text), i;
	uint8_t *wide = allocate(length + 1, unit);
	char *again;

	for (i = 0; i < length; i++)
		wide[i * unit + (big_endian ? unit - 1 : 0)] = text[i];
	again = tidy(wide, length * unit);
	require(!strcmp(again, text));
	free(again);
	free(wide);
}

/* Nearly every input draws complaints. The sanitizers write to the descriptor, not to this. */
int LLVMFuzzerInitialize(int *argc, char ***argv)
{
	stderr = fopen("/dev/null", "w");

	return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *text = tidy(data, size);
	int unit;

	for (unit = 1; unit <= 4 && size < SHORT_INPUT; unit *= 2) {
		check_encoding(text, unit, false);
		check_encoding(text, unit, true);
	}
	free(text);

	return 0;
}
