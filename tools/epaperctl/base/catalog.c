// SPDX-License-Identifier: GPL-2.0-only
/* The panels that the drivers know. The Makefile makes the rows from tools/catalog. */

#include <strings.h>

#include "base.h"

static const struct model models[] = {
#include "catalog.inc"
	{}
};

const struct model *model_by_compatible(const char *compatible)
{
	const struct model *model;

	for (model = models; model->compatible; model++)
		if (!strcmp(compatible, model->compatible))
			return model;

	return NULL;
}

const struct model *model_by_name(const char *name)
{
	const struct model *model;

	for (model = models; model->compatible; model++)
		if (!strcasecmp(name, model->compatible) ||
		    !strcasecmp(name, strchr(model->compatible, ',') + 1))
			return model;

	return NULL;
}
