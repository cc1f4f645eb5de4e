// SPDX-License-Identifier: GPL-2.0-only
/*
 * Referring to the board's nodes. Debian builds the trees of Allwinner and Rockchip boards with
 * no labels, and a phandle's number changes with the kernel. So a first overlay adds labels by
 * path, and the boot loader resolves them for the second.
 */

#include "tree.h"

/* The label of a node that has its phandle from us, as the booted tree must still tell. */
#define LENT	OUR_LABELS "lent_"

const char *overlays_target(struct overlays *overlays, int node)
{
	return dtbo_fragment(&overlays->panel, tree_label(overlays->tree, node, NULL) ?:
					       tree_path(overlays->tree, node));
}

static const char *label_for(struct overlays *overlays, int node)
{
	const char *path = tree_path(overlays->tree, node);
	const char *symbols = "/fragment@0/__overlay__/__symbols__";
	const char *own = tree_label(overlays->tree, node, NULL);
	struct dtbo *labels = &overlays->labels;
	bool lends;
	char *label;

	if (own)
		return own;

	/* An older libfdt would replace a phandle that the node has, and so cut off its users. */
	lends = !fdt_get_phandle(overlays->tree, node) || tree_label(overlays->tree, node, LENT);
	label = spell("%s%s", lends ? LENT : OUR_LABELS, file_name(path));
	replace_characters(label, "@,.+-", '_');

	if (!labels->fragments)
		dtbo_fragment(labels, "/");
	else if (fdt_getprop(labels->fdt, fdt_path_offset(labels->fdt, symbols), label, NULL))
		return label;

	dtbo_string(labels, symbols, label, path);
	if (lends)
		dtbo_phandle(labels, dtbo_fragment(labels, path));

	return label;
}

void overlays_reference(struct overlays *overlays, const char *from, const char *property,
			int node)
{
	dtbo_reference(&overlays->panel, from, property, label_for(overlays, node));
}

void add_line_cells(struct overlays *overlays, const char *node, const char *property,
		    const struct line *line, uint32_t flags)
{
	struct dtbo *dtbo = &overlays->panel;

	if (tree_cell(overlays->tree, line->controller, "#gpio-cells") == 3) {
		dtbo_cell(dtbo, node, property, line->number / BANK_LINES);
		dtbo_cell(dtbo, node, property, line->number % BANK_LINES);
	} else {
		dtbo_cell(dtbo, node, property, line->number);
	}
	dtbo_cell(dtbo, node, property, flags);
}

void add_gpio(struct overlays *overlays, const char *node, const char *property,
	      const struct line *line, uint32_t flags)
{
	if (!line->used)
		return;

	overlays_reference(overlays, node, property, line->controller);
	add_line_cells(overlays, node, property, line, flags);
}
