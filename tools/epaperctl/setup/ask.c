// SPDX-License-Identifier: GPL-2.0-only
/* Questions. Each is asked again until the answer fits. */

#include "internal.h"

#define COLUMNS	76

const char *ask_text(const char *question)
{
	char *line = NULL, *answer = NULL;
	size_t size, length;

	printf("%s ", question);
	fflush(stdout);
	if (getline(&line, &size, stdin) >= 0) {
		answer = spell("%s", line + strspn(line, " \t"));
		for (length = strlen(answer); length && strchr(" \t\r\n", answer[length - 1]);)
			answer[--length] = '\0';
	} else {
		putchar('\n');
		fail("no answer, so nothing is changed; 'epaperctl setup PANEL' asks nothing");
	}
	free(line);

	return answer;
}

int ask_menu(const char *question, const char *const *answers, int count)
{
	const char *answer;
	int i;

	printf("\n%s\n", question);
	for (i = 0; i < count; i++)
		printf("%3d  %s\n", i + 1, answers[i]);

	while ((answer = ask_text(spell("Number (1 to %d):", count))))
		for (i = 0; i < count; i++)
			if (!strcmp(answer, spell("%d", i + 1)) || !strcasecmp(answer, answers[i]))
				return i;

	return -1;
}

int ask_number(const char *question, const char *const *answers, int count)
{
	const char *answer;
	int used = 0, i;
	char *number;

	printf("\n%s\n", question);
	for (i = 0; i < count; i++) {
		used += printf("  %s", answers[i]);
		if (used > COLUMNS || i == count - 1) {
			putchar('\n');
			used = 0;
		}
	}

	while ((answer = ask_text("One of those:"))) {
		number = spell("%s", answer);
		replace_characters(number, ",", '.');
		if (!strchr(number, 'x'))
			number = spell("%g", strtod(number, NULL));
		for (i = 0; i < count; i++)
			if (!strcmp(number, answers[i]))
				return i;
	}

	return -1;
}

int ask_yes(const char *question)
{
	const char *answer;

	while ((answer = ask_text(spell("%s [Y/n]", question)))) {
		if (!*answer || has_word("y Y yes Yes", answer))
			return true;
		if (has_word("n N no No", answer))
			return false;
	}

	return -1;
}
