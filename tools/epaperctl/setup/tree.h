/* SPDX-License-Identifier: GPL-2.0-only */
/* Making an overlay: the board's tree, the panel's lines in it, and the overlay's own nodes. */
#ifndef EPAPERCTL_SETUP_TREE_H
#define EPAPERCTL_SETUP_TREE_H

#include <libfdt.h>

#include "internal.h"

enum role {
	RESET, DC, ENABLE, BUSY, PWR, VIN, SELECT0, SELECT1, CS, CS_OF_FIRST,
	KEY1, KEY2, KEY3, KEY4, TOUCH_IRQ, TOUCH_RESET, ROLES
};

enum gpio_flags { ACTIVE_HIGH, ACTIVE_LOW, PULL_UP = 16, PULL_DOWN = 32 };

struct line {
	bool used;
	int controller;		/* a node of the board's tree */
	int number;
};

struct board {
	const void *tree;
	const struct header *header;	/* NULL if it has no row, or the bus is not the header's */
	int bus;
	const struct wiring *wiring;
	struct line lines[ROLES];
};

struct dtbo {
	void *fdt;
	int fragments;
	uint32_t phandles;
	int err;		/* libfdt's first, after which the rest is void */
};

struct overlays {
	const void *tree;
	struct dtbo panel, labels;
};

/* tree.c */
int tree_load(const void **tree, const struct plan *plan);
/* Return: the node for the first of the labels and paths in @names that @tree has, or -1. */
int tree_find(const void *tree, const char *names);
const char *tree_path(const void *tree, int node);
/* Return: the node's first label that begins with @start, or else the board's own; or NULL. */
const char *tree_label(const void *tree, int node, const char *start);
/* Return: the first cell of a property, or -1. */
int tree_cell(const void *tree, int node, const char *property);

/* wiring.c */
int board_wire(struct board *board, const struct plan *plan, const struct choice *choice);

/* dtbo.c; a @node is a path in the overlay, and is made when it is first used */
void dtbo_start(struct dtbo *dtbo);
/* Return: the node of a new fragment, whose target is a label or a path. */
const char *dtbo_fragment(struct dtbo *dtbo, const char *target);
/* These append to the property. */
void dtbo_flag(struct dtbo *dtbo, const char *node, const char *property);
void dtbo_string(struct dtbo *dtbo, const char *node, const char *property, const char *text);
void dtbo_cell(struct dtbo *dtbo, const char *node, const char *property, uint32_t cell);
/* A reference to a label of the board's tree, or to a path in the overlay. */
void dtbo_reference(struct dtbo *dtbo, const char *node, const char *property, const char *to);
uint32_t dtbo_phandle(struct dtbo *dtbo, const char *node);
int dtbo_finish(struct dtbo *dtbo, struct blob *bytes);

/* labels.c */
#define OUR_LABELS	"epaper_"
/* Return: a fragment for a @node of the board's tree. */
const char *overlays_target(struct overlays *overlays, int node);
/* Refer to it in a @property of the panel's overlay, at the path @from. */
void overlays_reference(struct overlays *overlays, const char *from, const char *property,
			int node);
/* Append the cells that follow a controller's phandle, for a GPIO or its interrupt. */
void add_line_cells(struct overlays *overlays, const char *node, const char *property,
		    const struct line *line, uint32_t flags);
/* Append both. This does nothing for a line that is not used. */
void add_gpio(struct overlays *overlays, const char *node, const char *property,
	      const struct line *line, uint32_t flags);

/* inputs.c: what the parameters `buttons` and `touch` ask for */
void add_buttons(struct overlays *overlays, const struct board *board);
int add_touch(struct overlays *overlays, const struct board *board, const struct choice *choice);

/* pads.c: give the header's pads to the SPI or the I2C bus, whose fragment is @bus */
int add_pads(struct overlays *overlays, const struct board *board, const char *bus);
void add_i2c_pads(struct overlays *overlays, const struct board *board, const char *bus);

#endif
