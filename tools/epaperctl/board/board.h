/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The computer that a panel is plugged into. Where a function takes a @root, that is the
 * folder of a system's files, and empty for the running one.
 */
#ifndef EPAPERCTL_BOARD_H
#define EPAPERCTL_BOARD_H

#include "../base/base.h"

#define DEVICE_TREE	"/sys/firmware/devicetree/base"

#define HEADER_PINS	40
#define BANKS		5
#define BANK_LINES	32

/* How a SoC's pin controller is told to give its pads to the bus. */
enum pads { PADS_READY, PADS_BCM2835, PADS_SUNXI, PADS_ROCKCHIP, PADS_AM62 };

/* A node is given as a label, a path for the trees that have no labels, or both. */
struct header {
	const char *compatibles, *name;
	const char *spi, *i2c, *pinctrl;
	enum pads pads;
	const char *function;		/* of the bus's pads */
	const char *gpio[BANKS];	/* a node for each bank, or one for all */
	short pins[HEADER_PINS + 1];	/* BANK_LINES * bank + line; 0 where there is no GPIO */
	const char *lines;		/* as --lines takes them, where the header is not a Pi's */
};

/* A row of the catalog, as far as it tells how the panel is connected */
struct wiring {
	const char *gpios, *properties, *buttons, *touch;
	int speed;
	bool busy_high, pull_up, only_yellow;
	bool recipe_turns;	/* its recipe is in landscape, and so needs no rotation */
};

#define NO_GPIO		(-1)

/* wirings.c */
/* @model must be a row of models[]. */
const struct wiring *wiring_of(const struct model *model);
/* Return: the Raspberry Pi's GPIO for a @line such as "busy", or NO_GPIO. */
int wiring_gpio(const struct wiring *wiring, const char *line);

/* headers.c */
/* @compatibles is the root node's property. Return: NULL for a board that has no row. */
const struct header *header_find(const char *compatibles, int length);
/* Return: the header's pin that has this GPIO on a Raspberry Pi. */
int header_pin(int pi_gpio);

/* inky.c */
/* Return: the Inky that the EEPROM on the header names, or NULL in silence. */
const struct model *inky_identify(const char *root);
/* Whether the header's I2C bus has a device file. */
bool inky_bus_is_on(const char *root);

/* config_txt.c: the Raspberry Pi's boot configuration */
#define CONFIG_LINE_LIMIT	98
#define CONFIG_INCLUDE_DEPTH	8

enum config_kind { CONFIG_OTHER, CONFIG_FILTER, CONFIG_INCLUDE, CONFIG_OVERLAY, CONFIG_PARAMETERS };

struct config_line {
	enum config_kind kind;
	char text[CONFIG_LINE_LIMIT + 1];
	char *words[CONFIG_LINE_LIMIT + 1];	/* of its value; they end with NULL */
};

/* Return: the folder that holds config.txt, less @root; or NULL. */
const char *config_txt_folder(const char *root);
/* Split @text as the firmware does. Every kind but CONFIG_OTHER has a word. */
void config_txt_parse(struct config_line *line, const char *text);
/* Whether the lines after the filter @name are switched off on every Pi. */
bool config_txt_is_off(bool was_off, const char *name);
/* Whether the overlay `epaper` has the parameter in NAME or NAME=VALUE, other than a panel. */
bool is_overlay_parameter(const char *word);
/* Whether it takes just this spelling as a panel. */
bool is_overlay_panel(const char *word);

#endif
