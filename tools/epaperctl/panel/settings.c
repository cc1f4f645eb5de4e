// SPDX-License-Identifier: GPL-2.0-only
/* The settings. The driver judges every value; this file only finds the words. */

#include "panel.h"

const struct setting settings[] = {
	{ "transition", NULL, TRANSITIONS },
	{ "hold", "0 or 1", "" },
	{ "min_interval_ms", "a number of milliseconds", "" },
	{ "clean_after", "a number of updates, or 0 for never", "" },
	{ "dither", "auto, none or ordered", "" },
	{ "gray_levels", "2, or 4 on a TC2-E module", "4" },
	{ "invert", "0 or 1", "" },
	{ "console_invert", "0 or 1", "" },
	{ "at_shutdown", "keep or white", "" },
	{ "flash_life_days", "a number of days, or 0 for no limit", "" },
	{ "partial_upload", "0 or 1", "" },
	{ "temperature_override", "auto, or whole degrees Celsius from -128 to 127", "" },
	{}
};

const struct setting *setting_find(const char *name)
{
	const struct setting *setting;

	for (setting = settings; setting->name; setting++)
		if (!strcmp(setting->name, name))
			return setting;

	return NULL;
}

int setting_fail(const struct panel *panel, const char *place, const char *name,
		 const char *value, int err)
{
	const struct setting *setting = setting_find(name);
	char transitions[VALUE_SIZE];

	if (err == -ENOENT)
		return fail("%sthe %s has no %s", place, panel->model, name);
	if (err == -EACCES)
		return fail("%sno permission to write %s; be root or in the group video", place,
			    name);
	if (err != -EINVAL || !setting)
		return fail("%scannot write %s: %s", place, name, strerror(-err));
	if (setting->values)
		return fail("%s%s takes %s, not '%s'", place, name, setting->values, value);

	panel_read(panel, "available_transitions", transitions);

	return fail("%sthe %s has no transition '%s', only: %s", place, panel->model, value,
		    transitions);
}

int setting_write(const struct panel *panel, const char *name, const char *value)
{
	int err = panel_write(panel, name, value);

	return err ? setting_fail(panel, "", name, value, err) : 0;
}
