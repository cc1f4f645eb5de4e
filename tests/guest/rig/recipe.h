/* SPDX-License-Identifier: GPL-2.0-only */
/* Panels that a recipe drives. */
#ifndef RIG_RECIPE_H
#define RIG_RECIPE_H

#include "panel.h"

#define RECIPES		"/lib/firmware/epaper/"
/* The file that the node of a listening chip names. */
#define TRIED_RECIPE	RECIPES "tried.recipe"

/* bind(), open_fb(), and take the panel's size from the driver, as only the recipe has it. */
void bind_recipe(void);
/* Make the file at @path the recipe of the listening chip that suits it, and use that chip. */
void try_recipe(const char *path);

/* The emulator's record of the wires */
void listen_afresh(void);
void print_heard(const char *name, const char *title);

#endif
