// SPDX-License-Identifier: GPL-2.0-only
/* `apply`: settings from a file. udev calls this, so it never waits for the panel. */

#include <fnmatch.h>
#include <unistd.h>

#include "commands.h"

#define DEFAULT_FILE	"/etc/epaper.conf"

struct applier {
	const struct panel *panel;	/* NULL with --check */
	enum { EVERY_PANEL, THIS_PANEL, OTHER_PANEL } section;
};

/* Whether @name is a model's, a recipe's, or the compatible that several share. */
static bool names_a_model(const char *name)
{
	const struct model *model;

	for (model = models; model->name; model++)
		if (!strcmp(name, model->compatible) ||
		    !strcmp(name, without_vendor(model->compatible)))
			return true;

	return model_by_name(name) || names_a_recipe_file(name);
}

/* A file may be meant for another machine, so --check takes any SPI device's name. */
static bool names_a_device(const struct applier *applier, const char *name)
{
	char path[LIST_SIZE];

	print_to(path, sizeof(path), SPI_DEVICES "/%s", name);

	return !fnmatch("spi+([0-9]).+([0-9])", name, FNM_EXTMATCH) &&
	       (!applier->panel || !access(path, F_OK));
}

/* `list` prints a model as the driver calls it, which the catalog does not know. */
static bool names_an_attached_panel(const struct applier *applier, const char *name)
{
	struct panel *panels;
	int count = applier->panel ? panels_find(NULL, &panels) : -1, i;
	bool found = false;

	if (count < 0)
		return false;

	for (i = 0; i < count; i++)
		found |= panel_is_named(&panels[i], name);
	free(panels);

	return found;
}

static void warn_of_section(const struct panel *panel, const char *place, const char *name)
{
	char own[LIST_SIZE] = "[spi0.0]", nearest[LIST_SIZE];

	if (panel)
		print_to(own, sizeof(own), "[%s] or [%s] for this panel", panel->name,
			 panel->model);
	models_near(name, nearest);
	warn("%sno panel can match [%s]; name an SPI device or a model, as in %s (%s %s), %s",
	     place, name, own, "the nearest models are", nearest,
	     "or put lines for every panel above the first section");
}

static int begin_section(void *context, const char *place, const char *name)
{
	struct applier *applier = context;

	/* What follows a broken heading was not meant for the section before it. */
	applier->section = OTHER_PANEL;
	if (!name)
		return -1;
	if (!*name)
		return fail("%sa section must name an SPI device or a model", place);

	if (!applier->panel)
		printf("[%s]\n", name);

	if (applier->panel && panel_is_named(applier->panel, name))
		applier->section = THIS_PANEL;
	else if (!names_a_model(name) && !names_a_device(applier, name) &&
		 !names_an_attached_panel(applier, name))
		warn_of_section(applier->panel, place, name);

	return 0;
}

static int assign(void *context, const char *place, char *name, char *value)
{
	const struct setting *setting = setting_find_typed(place, name);
	const struct applier *applier = context;
	int err;

	if (!setting)
		return -1;

	setting_spell_value(setting, value);
	if (!applier->panel) {
		printf("%s = %s\n", setting->name, value);
		return setting_check(setting, place, value);
	}
	if (applier->section == OTHER_PANEL)
		return 0;

	err = panel_write(applier->panel, setting->name, value);
	if (applier->section == EVERY_PANEL &&
	    (err == -ENOENT || (err == -EINVAL && has_word(setting->optional, value))))
		return 0;

	return err ? setting_fail(applier->panel, place, setting->name, value, err) : 0;
}

int run_apply(const struct request *request)
{
	struct applier applier = { .section = EVERY_PANEL };
	const struct conf_reader reader = { begin_section, assign, &applier };
	const char *path = request->operands[0];
	struct panel panel;

	if (!request->check) {
		if (panel_find(request->device, &panel))
			return -1;
		applier.panel = &panel;
	}
	if (!path && access(DEFAULT_FILE, F_OK) && errno == ENOENT)
		return 0;

	return conf_read(&reader, path ?: DEFAULT_FILE);
}
