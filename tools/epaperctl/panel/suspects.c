// SPDX-License-Identifier: GPL-2.0-only
/* Mistakes in the boot configuration that give no error, and only a blank or wrong glass. */

#include <limits.h>

#include "../board/board.h"
#include "panel.h"

#define LINE_SIZE	1024

struct reading {
	const char *folder;
	bool off;
};

static void check_words(const char *path, int number, char **word)
{
	char nearest[LIST_SIZE];

	for (; *word; word++) {
		if (is_overlay_parameter(*word) || is_overlay_panel(*word) || strchr(*word, '='))
			continue;

		models_near(*word, nearest);
		warn("%s:%d: the overlay knows no '%s', and with no panel it drives a 2.13\"%s%s",
		     path, number, *word, "; the nearest are ", nearest);
	}
}

static void check_file(struct reading *reading, const char *name, int depth)
{
	char path[PATH_MAX], text[LINE_SIZE];
	struct config_line line;
	int number = 0;
	FILE *file;

	print_to(path, sizeof(path), "%s/%s", reading->folder, name);
	file = depth < CONFIG_INCLUDE_DEPTH ? fopen(path, "r") : NULL;
	if (!file)
		return;

	while (fgets(text, sizeof(text), file)) {
		number++;
		config_txt_parse(&line, text);
		if (line.kind == CONFIG_FILTER)
			reading->off = config_txt_is_off(reading->off, line.words[0]);
		else if (!reading->off && line.kind == CONFIG_INCLUDE)
			check_file(reading, line.words[0], depth + 1);
		else if (!reading->off && line.kind == CONFIG_OVERLAY &&
			 !strcmp(line.words[0], "epaper"))
			check_words(path, number, line.words + 1);
	}
	fclose(file);
}

/* An owner's own recipe may well be for this Inky. */
static bool may_be(const char *device, const struct model *inky)
{
	char node[PATH_MAX], text[VALUE_SIZE];
	const struct model *model;

	if (read_recipe_name(device, text)) {
		if (names_a_recipe_file(text))
			text[strlen(text) - strlen(RECIPE_ENDING)] = '\0';
		model = model_by_name(file_name(text));

		return !model || model == inky;
	}

	print_to(node, sizeof(node), SPI_DEVICES "/%s/of_node", device);
	read_text(node, "compatible", text, sizeof(text));

	return !strcmp(text, inky->compatible);
}

void warn_of_configuration(const char *device)
{
	struct reading reading = { .folder = config_txt_folder("") };
	const struct model *inky = device ? inky_identify("") : NULL;

	if (reading.folder)
		check_file(&reading, "config.txt", 0);
	if (inky && !may_be(device, inky))
		warn("the overlay names another panel for %s than the board's EEPROM; %s %s'",
		     device, "run 'sudo epaperctl setup", inky->name);
}
