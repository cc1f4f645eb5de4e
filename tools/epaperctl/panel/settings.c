// SPDX-License-Identifier: GPL-2.0-only
/* The settings. The driver judges every value; this file only finds the words. */

#include <ctype.h>

#include "panel.h"

#define FLAG	"0 or 1"

const struct setting settings[] = {
	{ "transition", NULL, "available_transitions", TRANSITIONS },
	{ "hold", FLAG, NULL, "" },
	{ "min_interval_ms", "a number of milliseconds", NULL, "" },
	{ "clean_after", "a number of updates, or 0 for never", NULL, "" },
	{ "dither", "auto, none or ordered", NULL, "" },
	{ "gray_levels", NULL, "available_gray_levels", "4 16" },
	{ "invert", FLAG, NULL, "" },
	{ "border", NULL, "available_borders", "white black red yellow green blue orange" },
	{ "console_invert", FLAG, NULL, "" },
	{ "console_grays", FLAG, NULL, "" },
	{ "at_shutdown", "keep or white", NULL, "" },
	{ "flash_life_days", "a number of days, or 0 for no limit", NULL, "" },
	{ "partial_upload", FLAG, NULL, "" },
	{ "temperature_override", "auto, or whole degrees Celsius from -128 to 127", NULL, "" },
	{}
};

static const struct setting *setting_find(const char *name)
{
	const struct setting *setting;

	for (setting = settings; setting->name; setting++)
		if (!strcmp(setting->name, name))
			return setting;

	return NULL;
}

static void lower_case(char *text)
{
	for (; *text; text++)
		*text = tolower((unsigned char)*text);
}

void setting_spell_name(char *name)
{
	char *grey;

	lower_case(name);
	replace_characters(name, "- ", '_');
	grey = strstr(name, "grey");
	if (grey)
		memcpy(grey, "gray", strlen("gray"));
}

const struct setting *setting_find_typed(const char *place, char *name)
{
	const struct setting *setting;
	char names[LIST_SIZE] = "";

	setting_spell_name(name);
	setting = setting_find(name);
	if (setting)
		return setting;

	for (setting = settings; setting->name; setting++)
		list_add(names, setting->name);
	fail("%sno setting '%s'; there are %s", place, name, names);

	return NULL;
}

void setting_spell_value(const struct setting *setting, char *value)
{
	bool is_flag = setting->values && !strcmp(setting->values, FLAG);
	bool takes_zero = is_flag || (setting->values && strstr(setting->values, "or 0 for"));

	lower_case(value);
	if (!strcmp(setting->name, "transition"))
		replace_characters(value, "_ ", '-');
	else if (is_flag && has_word("yes y on true enable enabled", value))
		print_to(value, sizeof("1"), "1");
	else if (takes_zero && has_word("no n off false disable disabled never", value))
		print_to(value, sizeof("0"), "0");
}

int setting_fail(const struct panel *panel, const char *place, const char *name,
		 const char *value, int err)
{
	const struct setting *setting = setting_find(name);
	char offered[VALUE_SIZE];

	if (err == -ENOENT)
		return fail("%sthe %s has no %s", place, panel->model, name);
	if (err == -EACCES)
		return fail("%sno permission to write %s; be root or in the group video", place,
			    name);
	if (err != -EINVAL || !setting)
		return fail("%scannot write %s: %s", place, name, strerror(-err));
	if (setting->values)
		return fail("%s%s takes %s, not '%s'", place, name, setting->values, value);

	if (panel_read(panel, setting->offered, offered))
		return fail("%sthe %s has no %s '%s'", place, panel->model, name, value);

	return fail("%sthe %s has no %s '%s', only: %s", place, panel->model, name, value, offered);
}

int setting_write(const struct panel *panel, const char *name, const char *value)
{
	int err = panel_write(panel, name, value);

	return err ? setting_fail(panel, "", name, value, err) : 0;
}
