// SPDX-License-Identifier: GPL-2.0-only
/* The panel's parameters. A boot loader would skip a wrong one in silence, so each is checked. */

#include <fnmatch.h>

#include "internal.h"

#define LEAST_VCOM	0.5
#define MOST_VCOM	3.5
#define SWITCHES	"on off yes no true false 1 0"
#define FILE_NAME	"+([A-Za-z0-9_./+-])"
#define LONGEST		(CONFIG_LINE_LIMIT - (int)sizeof("dtparam="))

/* The parameters that need a value, as a pattern and in words. The others are switches. */
static const struct {
	const char *name, *pattern, *in_words;
} values[] = {
	{ "rotation", "@(0|90|180|270)", "0, 90, 180 or 270" },
	{ "cs", "[01]", "0 or 1" },
	{ "speed", "[1-9][0-9][0-9][0-9]?([0-9])?([0-9])?([0-9])?([0-9])", "a clock in Hz" },
	{ "*_pin", "@([0-9]|1[0-9]|2[0-7])", "a Raspberry Pi's GPIO, from 0 to 27" },
	{ "vcom", "?(-)[0-3].[0-9]?([0-9])?([0-9])", "volts from -0.5 to -3.5, such as -1.53" },
	{ "recipe", FILE_NAME, "a file in " RECIPE_FOLDER },
	{ "thermal_zone", FILE_NAME, "the name of a thermal zone" },
};

static bool is_safe_vcom(const char *value)
{
	double volts = strtod(value + (*value == '-'), NULL);

	return volts >= LEAST_VCOM && volts <= MOST_VCOM;
}

static int check_value(const char *name, const char *value)
{
	int i;

	for (i = 0; i < ARRAY_SIZE(values); i++) {
		if (fnmatch(values[i].name, name, 0))
			continue;
		if (value && !fnmatch(values[i].pattern, value, FNM_EXTMATCH) &&
		    (strcmp(name, "vcom") || is_safe_vcom(value)))
			return 0;

		return fail("%s takes %s, not '%s'", name, values[i].in_words, value ?: "");
	}

	if (value && !has_word(SWITCHES, value))
		return fail("%s takes on or off, not '%s'", name, value);

	return 0;
}

static bool suits(const struct model *model, const char *name)
{
	bool it8951 = !strcmp(model->module, "epaper-it8951");
	bool tcs = !strcmp(model->module, "epaper-tcs");

	if (has_word("vcom mirrored", name))
		return it8951;
	if (has_word("enable_pin vin_pin", name))
		return tcs;
	if (has_word("recipe dc_pin", name))
		return !it8951 && !tcs;
	if (!strcmp(name, "reset_pin"))
		return !tcs;
	if (!strcmp(name, "plain"))
		return *model->recipe.name;
	if (has_word("thermal_zone no_partial_waveform", name))
		return !strcmp(model->module, "epaper-ssd");
	if (!strcmp(name, "yellow"))
		return wiring_of(model)->only_yellow || !strcmp(model->colors, "black white red");
	if (!strcmp(name, "buttons"))
		return *wiring_of(model)->buttons;
	if (!strcmp(name, "touch"))
		return *wiring_of(model)->touch;

	return true;
}

int choice_add(struct choice *choice, const char *parameter)
{
	char *value = spell("%s", parameter), *name = strsep(&value, "=");

	if (!is_overlay_parameter(name))
		return fail("the overlay has no parameter '%s'; wiring.md lists them", name);
	if (!suits(choice->model, name))
		return fail("the %s takes no %s", choice->model->name, name);
	if (check_value(name, value))
		return -1;
	if ((int)strlen(parameter) > LONGEST || choice->count == MAX_PARAMETERS)
		return fail("the value of %s is too long, or there are too many parameters", name);

	choice->parameters[choice->count++] = parameter;

	return 0;
}

const char *choice_value(const struct choice *choice, const char *name)
{
	const char *value = NULL;
	int i;

	for (i = 0; i < choice->count; i++) {
		if (!strcmp(choice->parameters[i], name))
			value = "on";
		else if (starts_with(choice->parameters[i], spell("%s=", name)))
			value = choice->parameters[i] + strlen(name) + 1;
	}

	return value;
}

bool choice_is_on(const struct choice *choice, const char *name, bool by_default)
{
	const char *value = choice_value(choice, name);

	return value ? has_word("on yes true 1", value) : by_default;
}

const char *choice_recipe(const struct choice *choice)
{
	if (choice_value(choice, "recipe"))
		return choice_value(choice, "recipe");
	if (model_is_tuned(choice->model) && !choice_is_on(choice, "plain", false))
		return NULL;

	return spell("epaper/%s" RECIPE_ENDING, choice->model->recipe.name);
}

bool choice_needs_vcom(const struct choice *choice)
{
	return suits(choice->model, "vcom") && !choice_value(choice, "vcom");
}
