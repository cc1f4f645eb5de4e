// SPDX-License-Identifier: GPL-2.0-only
/* Who else has a line or the chip select that a panel's node names. */

#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <linux/gpio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "../board/board.h"
#include "panel.h"

#define MAX_CELLS	32

/* @own begins the name under which the line's rightful user holds it. */
static bool line_is_held(const char *chip, int number, const char *own, char *holder)
{
	struct gpio_v2_line_info info = { .offset = number };
	char path[PATH_MAX];
	int fd, err;

	print_to(path, sizeof(path), "/dev/%s", chip);
	fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return false;

	err = ioctl(fd, GPIO_V2_GET_LINEINFO_IOCTL, &info);
	close(fd);
	if (err || !(info.flags & GPIO_V2_LINE_FLAG_USED) ||
	    (own && !strncmp(info.consumer, own, strlen(own))))
		return false;

	print_to(holder, LIST_SIZE, "Line %d of %s is held by '%s'", number, chip,
		 *info.consumer ? info.consumer : "another function of the pin");

	return true;
}

static bool property_is_held(const char *node, const char *property, const char *own,
			     char advice[PATH_MAX])
{
	char chip[PATH_MAX], holder[LIST_SIZE];
	uint32_t cells[MAX_CELLS];
	int count = read_cells(node, property, 0, cells, MAX_CELLS), size, at;

	for (at = 0; at < count; at += 1 + size) {
		size = 0;
		if (!cells[at])
			continue;
		if (!find_by_phandle("/sys/bus/gpio/devices/gpiochip*", "of_node", cells[at], chip))
			return false;

		size = first_cell(chip, "of_node/#gpio-cells");
		if (size < 2 || at + size >= count)
			return false;
		if (line_is_held(file_name(chip), size == 3 ? BANK_LINES * cells[at + 1] +
				 cells[at + 2] : cells[at + 1], own, holder)) {
			print_to(advice, PATH_MAX, "%s, but the panel needs it for %s; %s", holder,
				 strcmp(property, "gpio") ? property : "its supply",
				 "stop that program, or take out that overlay");
			return true;
		}
	}

	return false;
}

static bool supply_is_held(const char *node, const char *property, char advice[PATH_MAX])
{
	char regulator[PATH_MAX];

	return find_supply(node, property, regulator) &&
	       property_is_held(regulator, "gpio", "regulator-epaper", advice);
}

bool lines_are_held(const char *node, char advice[PATH_MAX])
{
	static const char *const properties[] = {
		"reset-gpios", "dc-gpios", "enable-gpios", "busy-gpios", "select-gpios",
	};
	int i;

	for (i = 0; i < ARRAY_SIZE(properties); i++)
		if (property_is_held(node, properties[i], NULL, advice))
			return true;

	return supply_is_held(node, "vdd-supply", advice) ||
	       supply_is_held(node, "vin-supply", advice);
}

bool select_is_held(const char *node, char advice[PATH_MAX])
{
	char path[PATH_MAX];
	const char *other;
	glob_t siblings;
	size_t i;

	*advice = '\0';
	print_to(path, sizeof(path), "%s/../*@*", node);
	if (!glob(path, GLOB_ONLYDIR, NULL, &siblings)) {
		for (i = 0; i < siblings.gl_pathc; i++) {
			other = siblings.gl_pathv[i];
			if (strcmp(file_name(other), file_name(node)) && !node_is_disabled(other) &&
			    first_cell(other, "reg") == first_cell(node, "reg"))
				print_to(advice, PATH_MAX, "%s has the panel's chip select; %s",
					 file_name(other), "take out the overlay that adds it");
		}
		globfree(&siblings);
	}
	print_to(path, sizeof(path), "%s/..", node);

	return *advice || property_is_held(path, "cs-gpios", "spi", advice);
}
