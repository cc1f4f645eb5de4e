// SPDX-License-Identifier: GPL-2.0-only
/* Writing an overlay with libfdt, with the tables of references that dtc would add. */

#include "tree.h"

#define ROOM		16384
#define UNRESOLVED	0xffffffff

static int check(struct dtbo *dtbo, int result)
{
	if (result < 0 && !dtbo->err)
		dtbo->err = result;

	return result;
}

/* Every change moves the nodes, so an offset is good for one call. */
static int offset_of(struct dtbo *dtbo, const char *node)
{
	const char **name;
	int offset = 0, child;

	for (name = split(node, "/"); *name && offset >= 0; name++) {
		child = fdt_subnode_offset(dtbo->fdt, offset, *name);
		offset = check(dtbo, child < 0 ? fdt_add_subnode(dtbo->fdt, offset, *name) : child);
	}

	return offset;
}

static void append(struct dtbo *dtbo, const char *node, const char *property, const void *value,
		   int length)
{
	check(dtbo, fdt_appendprop(dtbo->fdt, offset_of(dtbo, node), property, value, length));
}

void dtbo_start(struct dtbo *dtbo)
{
	*dtbo = (struct dtbo) { .fdt = lasting(ROOM) };
	check(dtbo, fdt_create_empty_tree(dtbo->fdt, ROOM));
}

void dtbo_flag(struct dtbo *dtbo, const char *node, const char *property)
{
	append(dtbo, node, property, "", 0);
}

void dtbo_string(struct dtbo *dtbo, const char *node, const char *property, const char *text)
{
	append(dtbo, node, property, text, strlen(text) + 1);
}

void dtbo_cell(struct dtbo *dtbo, const char *node, const char *property, uint32_t cell)
{
	fdt32_t stored = cpu_to_fdt32(cell);

	append(dtbo, node, property, &stored, sizeof(stored));
}

uint32_t dtbo_phandle(struct dtbo *dtbo, const char *node)
{
	if (!fdt_get_phandle(dtbo->fdt, offset_of(dtbo, node)))
		dtbo_cell(dtbo, node, "phandle", ++dtbo->phandles);

	return fdt_get_phandle(dtbo->fdt, offset_of(dtbo, node));
}

void dtbo_reference(struct dtbo *dtbo, const char *node, const char *property, const char *to)
{
	int at;

	if (!fdt_getprop(dtbo->fdt, offset_of(dtbo, node), property, &at))
		at = 0;

	if (*to == '/') {
		dtbo_cell(dtbo, node, property, dtbo_phandle(dtbo, to));
		dtbo_cell(dtbo, spell("/__local_fixups__%s", node), property, at);
	} else {
		dtbo_cell(dtbo, node, property, UNRESOLVED);
		dtbo_string(dtbo, "/__fixups__", to, spell("%s:%s:%d", node, property, at));
	}
}

const char *dtbo_fragment(struct dtbo *dtbo, const char *target)
{
	const char *fragment = spell("/fragment@%d", dtbo->fragments++);

	if (*target == '/')
		dtbo_string(dtbo, fragment, "target-path", target);
	else
		dtbo_reference(dtbo, fragment, "target", target);

	return spell("%s/__overlay__", fragment);
}

int dtbo_finish(struct dtbo *dtbo, struct blob *bytes)
{
	check(dtbo, fdt_pack(dtbo->fdt));
	if (dtbo->err)
		return fail("cannot make the overlay: %s", fdt_strerror(dtbo->err));

	*bytes = (struct blob) { dtbo->fragments ? dtbo->fdt : NULL, fdt_totalsize(dtbo->fdt) };

	return 0;
}
