// SPDX-License-Identifier: GPL-2.0-only
/* `get` and `set`. */

#include "commands.h"

int run_set(const struct request *request)
{
	char *name = request->operands[0], *value = request->operands[1];
	const struct setting *setting;
	struct panel panel;

	if (!request->check && panel_find(request->device, &panel))
		return -1;

	setting = setting_find_typed("", name);
	if (!setting)
		return -1;

	setting_spell_value(setting, value);
	if (!request->check)
		return setting_write(&panel, setting->name, value);
	if (setting_check(setting, "", value))
		return -1;

	printf("%s = %s\n", setting->name, value);

	return 0;
}

static int print_value(const struct panel *panel, char *name)
{
	char value[VALUE_SIZE];
	double celsius;
	int err;

	setting_spell_name(name);
	if (!strcmp(name, "temperature")) {
		err = panel_temperature(panel, &celsius);
		if (!err)
			print_to(value, sizeof(value), "%g", celsius);
	} else {
		err = strchr(name, '.') ? -ENOENT : panel_read(panel, name, value);
	}

	if (err == -ENOENT)
		return fail("the %s has no '%s'", panel->model, name);
	if (err)
		return fail("cannot read '%s': %s", name, strerror(-err));

	puts(value);

	return 0;
}

int run_get(const struct panel *panel, const struct request *request)
{
	const struct setting *setting;
	char value[VALUE_SIZE];

	if (request->operands[0])
		return print_value(panel, request->operands[0]);

	for (setting = settings; setting->name; setting++)
		if (!panel_read(panel, setting->name, value))
			printf("%s = %s\n", setting->name, value);

	return 0;
}
