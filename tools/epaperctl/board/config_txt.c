// SPDX-License-Identifier: GPL-2.0-only
/* Reading config.txt as the Raspberry Pi's firmware does. */

#include <limits.h>
#include <unistd.h>

#include "board.h"

#define PARAMETERS	"plain recipe yellow rotation speed cs busy_pin reset_pin dc_pin " \
			"enable_pin pwr_pin no_pwr vin_pin thermal_zone no_partial_waveform " \
			"vcom mirrored buttons touch"

static const struct {
	const char *start;
	enum config_kind kind;
} starts[] = {
	{ "[", CONFIG_FILTER }, { "include ", CONFIG_INCLUDE },
	{ "dtoverlay=", CONFIG_OVERLAY }, { "device_tree_overlay=", CONFIG_OVERLAY },
	{ "dtparam=", CONFIG_PARAMETERS }, { "device_tree_param=", CONFIG_PARAMETERS },
};

/* Where the firmware has its own partition, /boot/config.txt only points there. */
const char *config_txt_folder(const char *root)
{
	static const char *const folders[] = { "/boot/firmware", "/boot" };
	char path[PATH_MAX];
	int i;

	for (i = 0; i < ARRAY_SIZE(folders); i++) {
		print_to(path, sizeof(path), "%s%s/config.txt", root, folders[i]);
		if (!access(path, F_OK))
			return folders[i];
	}

	return NULL;
}

void config_txt_parse(struct config_line *line, const char *text)
{
	char *rest = NULL, *word;
	int count = 0, i;

	*line = (struct config_line) {};
	print_to(line->text, sizeof(line->text), "%s", text + strspn(text, " \t"));
	line->text[strcspn(line->text, "#\r\n")] = '\0';

	for (i = 0; i < ARRAY_SIZE(starts) && !rest; i++) {
		if (!strncmp(line->text, starts[i].start, strlen(starts[i].start))) {
			line->kind = starts[i].kind;
			rest = line->text + strlen(starts[i].start);
		}
	}
	while ((word = strsep(&rest, ",:] \t")))
		if (*word)
			line->words[count++] = word;

	/* A dtoverlay with no name ends the scope of the overlay above it. */
	if (!count && line->kind != CONFIG_OTHER)
		line->words[0] = line->text + CONFIG_LINE_LIMIT;
}

/* Filters of different kinds add up, and only [all] lifts them. */
bool config_txt_is_off(bool was_off, const char *name)
{
	return !strcasecmp(name, "none") || (was_off && strcasecmp(name, "all"));
}

bool is_overlay_parameter(const char *word)
{
	char name[LIST_SIZE];

	print_to(name, sizeof(name), "%.*s", (int)strcspn(word, "="), word);

	return has_word(PARAMETERS, name);
}

bool is_overlay_panel(const char *word)
{
	const struct model *model;

	for (model = models; *word && model->name; model++)
		if (!strcmp(word, model->name) || !strcmp(word, model->recipe.name) ||
		    has_word(model->python, word))
			return true;

	return false;
}
