// SPDX-License-Identifier: GPL-2.0-only
/* Reading the running system's device tree. A node is its folder in sysfs. */

#include <endian.h>
#include <fcntl.h>
#include <glob.h>
#include <unistd.h>

#include "../board/board.h"
#include "panel.h"

int read_cells(const char *node, const char *property, int first, uint32_t *cells, int most)
{
	char path[PATH_MAX];
	ssize_t length;
	int fd, count;

	print_to(path, sizeof(path), "%s/%s", node, property);
	fd = open(path, O_RDONLY);
	if (fd < 0)
		return 0;

	length = pread(fd, cells, most * sizeof(*cells), first * sizeof(*cells));
	close(fd);
	for (count = 0; count < length / (ssize_t)sizeof(*cells); count++)
		cells[count] = be32toh(cells[count]);

	return count;
}

int read_cell(const char *device, const char *property, int index)
{
	char node[PATH_MAX];
	uint32_t cell;

	print_to(node, sizeof(node), SPI_DEVICES "/%s/of_node", device);

	return read_cells(node, property, index, &cell, 1) ? cell : 0;
}

bool read_recipe_name(const char *device, char name[VALUE_SIZE])
{
	char node[PATH_MAX], compatible[VALUE_SIZE];

	*name = '\0';
	print_to(node, sizeof(node), SPI_DEVICES "/%s/of_node", device);
	read_text(node, "compatible", compatible, sizeof(compatible));

	return !strcmp(compatible, RECIPE_COMPATIBLE) &&
	       read_text(node, "firmware-name", name, VALUE_SIZE) > 0;
}

bool node_is_disabled(const char *node)
{
	char status[VALUE_SIZE];

	return read_text(node, "status", status, sizeof(status)) > 0 && strncmp(status, "ok", 2);
}

int first_cell(const char *node, const char *property)
{
	uint32_t cell;

	return read_cells(node, property, 0, &cell, 1) ? (int)cell : -1;
}

bool find_by_phandle(const char *pattern, const char *below, int phandle, char found[PATH_MAX])
{
	char node[PATH_MAX];
	glob_t folders;
	size_t i;

	*found = '\0';
	if (phandle <= 0 || glob(pattern, 0, NULL, &folders))
		return false;

	for (i = 0; i < folders.gl_pathc; i++) {
		print_to(node, sizeof(node), "%s/%s", folders.gl_pathv[i], below);
		if (first_cell(node, "phandle") == phandle)
			print_to(found, PATH_MAX, "%s", folders.gl_pathv[i]);
	}
	globfree(&folders);

	return *found;
}

bool find_supply(const char *node, const char *property, char regulator[PATH_MAX])
{
	return find_by_phandle(DEVICE_TREE "/regulator-epaper*", "", first_cell(node, property),
			       regulator);
}
