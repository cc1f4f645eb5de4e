// SPDX-License-Identifier: GPL-2.0-only
/* Reading the board's device tree. */

#include <limits.h>

#include "tree.h"

#define BOOTED_TREE	"/sys/firmware/fdt"

int tree_load(const void **tree, const struct plan *plan)
{
	const char *path = plan->options->tree ?: spell("%s" BOOTED_TREE, plan->root);
	struct blob bytes;

	if (!plan->options->tree && !plan_sees(plan, BOOTED_TREE))
		return fail("there is no %s; name the board's .dtb file with --tree", path);
	if (read_bytes(path, &bytes))
		return -1;
	if (bytes.size < sizeof(struct fdt_header) || fdt_check_full(bytes.data, bytes.size))
		return fail("%s is not a compiled device tree", path);

	*tree = bytes.data;

	return 0;
}

int tree_find(const void *tree, const char *names)
{
	int symbols = fdt_path_offset(tree, "/__symbols__"), length;
	const char **name, *path;

	for (name = split(names, " "); *name; name++) {
		path = *name;
		if (*path != '/') {
			path = symbols < 0 ? NULL : fdt_getprop(tree, symbols, *name, &length);
			path = path ? spell("%.*s", length, path) : "";
		}
		if (*path == '/' && fdt_path_offset(tree, path) >= 0)
			return fdt_path_offset(tree, path);
	}

	return -1;
}

const char *tree_path(const void *tree, int node)
{
	char path[PATH_MAX];

	return spell("%s", fdt_get_path(tree, node, path, sizeof(path)) ? "?" : path);
}

const char *tree_label(const void *tree, int node, const char *start)
{
	int symbols = fdt_path_offset(tree, "/__symbols__"), property, length;
	const char *path = tree_path(tree, node), *label, *value;

	if (symbols < 0)
		return NULL;

	fdt_for_each_property_offset(property, tree, symbols) {
		value = fdt_getprop_by_offset(tree, property, &label, &length);
		if (value && fdt_stringlist_contains(value, length, path) &&
		    (start ? starts_with(label, start) : !starts_with(label, OUR_LABELS)))
			return label;
	}

	return NULL;
}

int tree_cell(const void *tree, int node, const char *property)
{
	int length;
	const fdt32_t *cells = fdt_getprop(tree, node, property, &length);

	return cells && length >= (int)sizeof(*cells) ? (int)fdt32_ld(cells) : -1;
}
