/* SPDX-License-Identifier: GPL-2.0-only */
/* The options of the command line. */
#ifndef EPAPERCTL_OPTIONS_H
#define EPAPERCTL_OPTIONS_H

#include "commands/commands.h"

enum option_id {
	DEVICE, JSON, SCALE, ROTATE, DITHER, BRIGHTNESS, SATURATION, PALETTE, MARGIN, SHUFFLE,
	FONT, SIZE, ALIGN,
	PURPOSE, VCOM, BUTTONS, TOUCH, BUS, LINES, TREE, ROOT, USER, DRY_RUN,
	INK, BACKGROUND, TRANSITION, MODEL, OUTPUT, DEPTH, PREVIEW, CHECK, REPLY, TIMEOUT,
	PIXELS, EXACT, UNDO, QUIET, HELP, SHOW_VERSION, OPTIONS
};

#define OPTION(id)	(1ull << (id))

struct command_line {
	char **words;		/* the command and its operands, and then several NULLs */
	int count;
	uint64_t given;
	const char *values[OPTIONS];
};

const char *option_name(enum option_id id);
/* Print the help for a set of options. */
void options_print(uint64_t set);

/* @wraps tells the commands whose operands are another program. The caller frees @line->words. */
int options_split(struct command_line *line, int argc, char **argv, bool (*wraps)(const char *));
int options_to_request(struct request *request, const struct command_line *line);

#endif
