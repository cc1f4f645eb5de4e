// SPDX-License-Identifier: GPL-2.0-only
/*
 * Why there is no panel. An overlay puts a node in the device tree, the SPI core
 * makes a device of it, a module offers a driver, and its probe meets the panel.
 * Most panels cannot answer a probe, so for them the last step shows in an update.
 */

#include <fcntl.h>
#include <ftw.h>
#include <glob.h>
#include <limits.h>
#include <stdarg.h>
#include <unistd.h>

#include "../board/board.h"
#include "panel.h"

#define OPEN_FOLDERS	16
#define LOG_LINES	20
#define LOG_LINE_SIZE	512
#define CELLS_PER_GPIO	3

#define EMPTY_SELECTS	"cs-gpios is empty, so the panel may never be selected; " \
			"take dtoverlay=spi0-0cs out of config.txt and reboot"

struct kernel_log {
	char lines[LOG_LINES][LOG_LINE_SIZE];
	int count;
};

/* nftw() passes no context. */
static char panel_node[PATH_MAX];

/* Return: false if the log is closed to this user. */
static bool read_log(struct kernel_log *log, const char *name)
{
	int fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);
	char record[8192], tag[80];
	const char *message;
	ssize_t length;

	log->count = 0;
	if (fd < 0)
		return false;

	/* EPIPE tells of records that were overwritten meanwhile. */
	print_to(tag, sizeof(tag), " %s: ", name);
	while ((length = read(fd, record, sizeof(record) - 1)) > 0 || (length && errno == EPIPE)) {
		record[length < 0 ? 0 : length] = '\0';
		record[strcspn(record, "\n")] = '\0';
		message = strchr(record, ';');
		/* The driver core's summary would hide the driver's own words. */
		if (message && strstr(message, tag) && !strstr(message, "failed with error"))
			print_to(log->lines[log->count++ % LOG_LINES], LOG_LINE_SIZE, "%s",
				 message + 1);
	}
	close(fd);

	return true;
}

void print_kernel_log(const char *name)
{
	struct kernel_log log;
	int i;

	if (!read_log(&log, name))
		printf("not readable; add the output of: sudo dmesg | grep %s\n", name);
	else if (!log.count)
		puts("none");
	for (i = log.count > LOG_LINES ? log.count - LOG_LINES : 0; i < log.count; i++)
		puts(log.lines[i % LOG_LINES]);
}

/* Return: the module that drives a device-tree @node, or NULL. */
static const char *module_for(const char *node)
{
	char compatible[VALUE_SIZE];
	const struct model *model;

	read_text(node, "compatible", compatible, sizeof(compatible));
	model = model_by_compatible(compatible);

	return model ? model->module : NULL;
}

/* Stop at the first enabled panel, and remember a disabled one until then. */
static int visit(const char *path, const struct stat *stat, int type, struct FTW *position)
{
	(void)stat;
	(void)position;
	if (type != FTW_D || !module_for(path))
		return 0;

	print_to(panel_node, sizeof(panel_node), "%s", path);

	return !node_is_disabled(path);
}

static __printf(2, 3) int missing(const char *step, const char *format, ...)
{
	char advice[PATH_MAX];
	va_list args;

	va_start(args, format);
	vsnprintf(advice, sizeof(advice), format, args);
	va_end(args);

	return fail("no panel; missing step: %s. %s", step, advice);
}

/* Linux takes a select from cs-gpio where cs-gpios has none. Some panels bring their own. */
static bool may_lack_select(const char *name)
{
	char node[PATH_MAX], selects[VALUE_SIZE];

	print_to(node, sizeof(node), SPI_DEVICES "/%s/of_node", name);

	return !read_text(node, "../cs-gpios", selects, sizeof(selects)) &&
	       !read_cell(name, "../cs-gpio", CELLS_PER_GPIO * read_cell(name, "reg", 0)) &&
	       !read_cell(name, "select-gpios", 0);
}

int fail_for_update(const struct panel *panel, int err)
{
	warn_of_configuration(panel->name);

	return fail("%s: the update failed: %s; %s", panel->name, strerror(-err),
		    may_lack_select(panel->name) ? EMPTY_SELECTS : "dmesg has the cause");
}

/* Return: 0, in silence, if the device needs no recipe or has a good one. */
static int explain_recipe(const char *device)
{
	char name[VALUE_SIZE], path[PATH_MAX], elsewhere[PATH_MAX];

	if (!read_recipe_name(device, name))
		return 0;

	print_to(elsewhere, sizeof(elsewhere), "/lib/firmware/%s", name);
	print_to(path, sizeof(path), RECIPE_FOLDER "/%s", name);
	if (strchr(name, '/') || (access(path, F_OK) && !access(elsewhere, F_OK)))
		print_to(path, sizeof(path), "%s", elsewhere);
	if (access(path, F_OK))
		return missing("recipe", "%s needs the file %s; %s", device, path,
			       "'epaperctl models' tells which panels have one");

	return model_from_recipe(path) ? 0 : -1;
}

static int explain_device(const char *name, const char *module)
{
	char path[PATH_MAX], driver[PATH_MAX], node[PATH_MAX], advice[PATH_MAX];
	struct kernel_log log;

	warn_of_configuration(name);
	print_to(path, sizeof(path), "/sys/bus/spi/drivers/%s", module);
	if (access(path, F_OK))
		return missing("module", "%s has no driver; try 'sudo modprobe %s', 'dkms status'",
			       name, module);

	print_to(path, sizeof(path), SPI_DEVICES "/%s/driver", name);
	if (realpath(path, driver) && strcmp(file_name(driver), module))
		return missing("probe", "The driver %s has taken %s", file_name(driver), name);

	print_to(node, sizeof(node), SPI_DEVICES "/%s/of_node", name);
	if (access(path, F_OK) && lines_are_held(node, advice))
		return missing("pin", "%s", advice);

	/* Debian's firmware loader logs each look for a missing file, after the driver's words. */
	if (explain_recipe(name))
		return -1;

	if (read_log(&log, name) && log.count)
		return missing("probe", "The kernel last said: %s",
			       log.lines[(log.count - 1) % LOG_LINES]);

	if (may_lack_select(name))
		return missing("chip select", "The bus's " EMPTY_SELECTS);

	return missing("probe", "%s did not take %s; check the wiring and 'sudo dmesg'", module,
		       name);
}

static int explain_tree(void)
{
	const char *node = panel_node + strlen(DEVICE_TREE);
	char bus[PATH_MAX], advice[PATH_MAX];

	warn_of_configuration(NULL);
	nftw(DEVICE_TREE, visit, OPEN_FOLDERS, FTW_PHYS);
	if (!*panel_node)
		return missing("overlay", "No device-tree node for one; add it (%s) and reboot",
			       "sudo epaperctl setup, or dtoverlay=epaper,PANEL in config.txt");
	if (node_is_disabled(panel_node))
		return missing("overlay", "The node %s is disabled", node);

	if (select_is_held(panel_node, advice))
		return missing("chip select", "%s", advice);

	print_to(bus, sizeof(bus), "%s/..", panel_node);

	return missing("SPI device", "The device tree has %s, but its SPI controller %s", node,
		       node_is_disabled(bus) ? "is disabled" :
		       "has no driver, lacks that chip select or gave it away, as to spidev");
}

int fail_for_no_panel(void)
{
	const char *module = NULL;
	char name[PATH_MAX];
	glob_t nodes;
	size_t i;

	if (glob(SPI_DEVICES "/*/of_node", 0, NULL, &nodes))
		return explain_tree();

	for (i = 0; i < nodes.gl_pathc && !module; i++) {
		module = module_for(nodes.gl_pathv[i]);
		print_to(name, sizeof(name), "%s", nodes.gl_pathv[i] + strlen(SPI_DEVICES "/"));
		name[strcspn(name, "/")] = '\0';
	}
	globfree(&nodes);

	return module ? explain_device(name, module) : explain_tree();
}

int fail_for_device(const char *device)
{
	char node[PATH_MAX], nearest[LIST_SIZE];
	const char *module;

	print_to(node, sizeof(node), SPI_DEVICES "/%s/of_node", device);
	module = module_for(node);
	if (module)
		return explain_device(device, module);

	if (model_by_name(device) || names_a_recipe_file(device))
		return fail("no %s is attached; 'epaperctl list' shows what is", device);
	if (strchr(device, '/') || !strncmp(device, "spi", 3) || !strncmp(device, "card", 4))
		return fail("%s is not an e-paper panel; 'epaperctl list' shows them", device);

	models_near(device, nearest);

	return fail("%s is not an e-paper panel; 'epaperctl list' shows them. Models like it: %s",
		    device, nearest);
}
