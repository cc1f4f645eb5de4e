/* SPDX-License-Identifier: GPL-2.0-only */
/* `setup`: from a panel in the hand to a system that boots with it. */
#ifndef EPAPERCTL_SETUP_H
#define EPAPERCTL_SETUP_H

#include <stdbool.h>

enum purpose { PURPOSE_UNCHANGED, PURPOSE_CONSOLE, PURPOSE_PICTURES, PURPOSE_PYTHON };

/* Each text is NULL if it was not given. */
struct setup_options {
	const char *root, *tree, *bus, *lines, *vcom, *user;
	enum purpose purpose;
	bool buttons, touch, dry_run, undo;
};

/* @operand is NULL or [PANEL,]PARAMETER,... With no panel's name, that is found out. */
int setup(const char *operand, const struct setup_options *options);

#endif
