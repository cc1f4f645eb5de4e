// SPDX-License-Identifier: GPL-2.0-only
/* The settings, and the words for them. Where there is a panel, its driver judges the value. */

#include <ctype.h>
#include <limits.h>

#include "panel.h"

#define FLAG	"0 or 1"

const struct setting settings[] = {
	{ "transition", NULL, "available_transitions", TRANSITIONS, TRANSITIONS, 0, 0 },
	{ "hold", FLAG, NULL, "", "", 0, 1 },
	{ "min_interval_ms", "a number of milliseconds", NULL, "", "", 0, UINT_MAX },
	{ "clean_after", "a number of updates, or 0 for never", NULL, "", "", 0, UINT_MAX },
	{ "dither", "auto, none or ordered", NULL, "", "auto none ordered", 0, 0 },
	{ "gray_levels", NULL, "available_gray_levels", "4 16", "2 4 16", 0, 0 },
	{ "invert", FLAG, NULL, "", "", 0, 1 },
	{ "border", NULL, "available_borders", INK_NAMES, INK_NAMES, 0, 0 },
	{ "console_invert", FLAG, NULL, "", "", 0, 1 },
	{ "console_grays", FLAG, NULL, "", "", 0, 1 },
	{ "at_shutdown", "keep or white", NULL, "", "keep white", 0, 0 },
	{ "flash_life_days", "a number of days, or 0 for no limit", NULL, "", "", 0, UINT_MAX },
	{ "partial_upload", FLAG, NULL, "", "", 0, 1 },
	{ "temperature_override", "auto, or whole degrees Celsius from -128 to 127", NULL, "",
	  "auto", -128, 127 },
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

/* The kernel takes a plus sign and zeros in front of a number. */
static bool is_number(const char *text, long long least, long long most)
{
	const char *digits = text + (*text == '+' || (*text == '-' && least < 0));
	char *end;
	long long number = strtoll(text, &end, 10);

	return isdigit((unsigned char)*digits) && !*end && number >= least && number <= most;
}

static bool some_panel_takes(const struct setting *setting, const char *value)
{
	if (has_word(setting->words, value))
		return true;
	if (!strcmp(setting->name, "gray_levels"))
		return is_number(value, 2, 2) || is_number(value, 4, 4) || is_number(value, 16, 16);

	return setting->most && is_number(value, setting->least, setting->most);
}

int setting_check(const struct setting *setting, const char *place, const char *value)
{
	if (some_panel_takes(setting, value))
		return 0;
	if (setting->values)
		return fail("%s%s takes %s, not '%s'", place, setting->name, setting->values,
			    value);

	return fail("%sno panel has the %s '%s', only: %s", place, setting->name, value,
		    setting->words);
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
