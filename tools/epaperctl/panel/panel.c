// SPDX-License-Identifier: GPL-2.0-only
/* Finding panels, and their files in sysfs. */

#include <glob.h>
#include <limits.h>
#include <strings.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "../board/board.h"
#include "panel.h"

/* Give the first match of @pattern in the device's directory, relative to that. */
static bool find_file(const struct panel *panel, const char *pattern, char *file, size_t size)
{
	char path[PATH_MAX];
	glob_t found;

	print_to(path, sizeof(path), "%s/%s", panel->device, pattern);
	if (glob(path, 0, NULL, &found))
		return false;

	print_to(file, size, "%s", found.gl_pathv[0] + strlen(panel->device) + 1);
	globfree(&found);

	return true;
}

static int find_power_pin(const struct panel *panel)
{
	char node[PATH_MAX], regulator[PATH_MAX];
	uint32_t pin;

	print_to(node, sizeof(node), "%s/of_node", panel->device);
	if (!find_supply(node, "vdd-supply", regulator) ||
	    !read_cells(regulator, "gpio", 1, &pin, 1))
		return NO_GPIO;

	return pin;
}

/* Return: false if the panel is just coming or going. */
static bool describe(struct panel *panel, const char *sysfs)
{
	const char *name = sysfs + strlen(SPI_DEVICES "/");
	char file[VALUE_SIZE], text[VALUE_SIZE], *end;

	*panel = (struct panel) { .fb = -1 };
	print_to(panel->name, sizeof(panel->name), "%.*s", (int)strcspn(name, "/"), name);
	print_to(panel->device, sizeof(panel->device), SPI_DEVICES "/%s", panel->name);
	if (read_text(sysfs, "model", panel->model, sizeof(panel->model)) < 0 ||
	    !find_file(panel, "drm/card*", file, sizeof(file)))
		return false;

	print_to(panel->card, sizeof(panel->card), "/dev/dri/%s", file_name(file));
	if (find_file(panel, "graphics/fb*", file, sizeof(file)))
		panel->fb = atoi(file_name(file) + strlen("fb"));

	if (find_file(panel, "drm/card*/card*/modes", file, sizeof(file)) &&
	    read_text(panel->device, file, text, sizeof(text)) > 0) {
		panel->width = strtol(text, &end, 10);
		panel->height = *end ? atoi(end + 1) : 0;
	}

	read_text(panel->device, "of_node/compatible", panel->compatible,
		  sizeof(panel->compatible));
	read_recipe_name(panel->name, panel->recipe);

	panel->rotation = read_cell(panel->name, "rotation", 0);
	panel->width_mm = read_cell(panel->name, "width-mm", 0);
	panel->busy_pin = read_cell(panel->name, "busy-gpios", 1);
	panel->power_pin = find_power_pin(panel);

	return true;
}

/* Whether its recipe's file is called @name, with or without the ending. */
static bool follows_recipe(const struct panel *panel, const char *name)
{
	const char *file = file_name(panel->recipe);
	size_t length = strlen(name);

	return length && !strncasecmp(file, name, length) &&
	       (!file[length] || !strcasecmp(file + length, RECIPE_ENDING));
}

/* Products that share a compatible differ in their size. */
static bool is_model(const struct panel *panel, const struct model *model)
{
	if (*panel->recipe)
		return follows_recipe(panel, model->recipe.name);
	if (strcmp(panel->compatible, model->compatible))
		return false;
	if (!strcmp(model->name, without_vendor(model->compatible)))
		return true;
	if (panel->width && panel->width * panel->height != model->width * model->height)
		return false;

	/* Two of them have the same pixels. A tree of the user's own may round otherwise. */
	return !panel->width_mm || abs(panel->width_mm - model->width_mm) <= 10;
}

/* BUSY counts for more, since owners switch a supply in their own ways or not at all. */
static int likeness_of_pins(const struct panel *panel, const struct model *model)
{
	return 2 * (panel->busy_pin == model->busy_pin) +
	       (panel->power_pin != NO_GPIO &&
		panel->power_pin == wiring_gpio(wiring_of(model), "pwr"));
}

/* Boards that share their glass may differ in their pins. */
const struct model *panel_model(const struct panel *panel)
{
	const struct model *model, *best = NULL;

	for (model = models; model->compatible; model++)
		if (is_model(panel, model) &&
		    (!best || likeness_of_pins(panel, model) > likeness_of_pins(panel, best)))
			best = model;

	return best;
}

bool panel_is_named(const struct panel *panel, const char *name)
{
	const struct model *model = model_by_name(name);

	/* What a recipe calls its panel may have a comma in it. */
	if (!strcasecmp(name, panel->model) || follows_recipe(panel, name))
		return true;

	name = without_vendor(name);

	return !strcasecmp(name, panel->name) || !strcasecmp(name, panel->model) ||
	       !strcasecmp(name, without_vendor(panel->compatible)) ||
	       (model && is_model(panel, model));
}

int panel_levels(const struct panel *panel)
{
	return panel_number(panel, "gray_levels") ?: 2;
}

void panel_glass(const struct panel *panel, struct glass *glass)
{
	char inks[VALUE_SIZE];

	*glass = (struct glass) {
		.width = panel->width,
		.height = panel->height,
		.levels = panel_levels(panel),
	};
	panel_read(panel, "inks", inks);
	glass_set_inks(glass, inks);
}

static bool is_called(const struct panel *panel, const char *device)
{
	char link[64], target[PATH_MAX];
	struct stat node;

	/* These two may have a slash, and are still no paths. */
	if (!strcasecmp(device, panel->model) || (*device && !strcmp(device, panel->recipe)))
		return true;
	if (!strchr(device, '/'))
		return panel_is_named(panel, device) || !strcmp(device, file_name(panel->card));
	if (stat(device, &node) || !S_ISCHR(node.st_mode))
		return false;

	print_to(link, sizeof(link), "/sys/dev/char/%u:%u/device", major(node.st_rdev),
		 minor(node.st_rdev));

	return realpath(link, target) && !strcmp(file_name(target), panel->name);
}

int panels_find(const char *device, struct panel **panels)
{
	int count = 0;
	glob_t found;
	size_t i;

	if (glob(SPI_DEVICES "/*/epaper", 0, NULL, &found))
		return fail_for_no_panel();

	*panels = allocate(found.gl_pathc, sizeof(**panels));
	for (i = 0; i < found.gl_pathc; i++)
		if (describe(*panels + count, found.gl_pathv[i]) &&
		    (!device || is_called(*panels + count, device)))
			count++;
	globfree(&found);
	if (count)
		return count;

	free(*panels);

	return device ? fail_for_device(device) : fail_for_no_panel();
}

int panel_find(const char *device, struct panel *panel)
{
	struct panel *panels;
	int count = panels_find(device, &panels);

	if (count < 0)
		return -1;

	*panel = panels[0];
	free(panels);
	if (count > 1)
		return fail("there are %d panels; choose one, as in --device %s", count,
			    panel->name);

	return 0;
}

int panel_read(const struct panel *panel, const char *file, char value[VALUE_SIZE])
{
	char path[PATH_MAX];

	print_to(path, sizeof(path), "epaper/%s", file);

	return read_text(panel->device, path, value, VALUE_SIZE) < 0 ? -errno : 0;
}

long long panel_number(const struct panel *panel, const char *file)
{
	char value[VALUE_SIZE];

	return panel_read(panel, file, value) ? 0 : atoll(value);
}

int panel_write(const struct panel *panel, const char *file, const char *value)
{
	char directory[PATH_MAX];

	/* An empty write would never reach the driver, and so succeed. */
	if (!*value || strlen(value) >= VALUE_SIZE)
		return -EINVAL;

	print_to(directory, sizeof(directory), "%s/epaper", panel->device);

	return overwrite_text(directory, file, value);
}

int panel_temperature(const struct panel *panel, double *celsius)
{
	char file[VALUE_SIZE], value[VALUE_SIZE];

	if (!find_file(panel, "hwmon/hwmon*/temp1_input", file, sizeof(file)))
		return -ENOENT;
	if (read_text(panel->device, file, value, sizeof(value)) < 0)
		return -errno;

	*celsius = atoi(value) / 1000.0;

	return 0;
}
