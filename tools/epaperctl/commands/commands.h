/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands, and what the command line hands them. */
#ifndef EPAPERCTL_COMMANDS_H
#define EPAPERCTL_COMMANDS_H

#include "../panel/panel.h"

#define MAX_OPERANDS	2

struct request {
	const char *operands[MAX_OPERANDS];	/* NULL where left out */
	const char *device;
	const char *model;
	const char *transition;
	enum scale scale;
	enum dither dither;
	int depth;				/* 0 if not given */
	bool json;
};

/* These find a panel for themselves, or need none. */
int run_list(const struct request *request);
int run_convert(const struct request *request);

int run_status(const struct panel *panel, const struct request *request);
int run_show(const struct panel *panel, const struct request *request);
int run_clear(const struct panel *panel, const struct request *request);
int run_refresh(const struct panel *panel, const struct request *request);
int run_wait(const struct panel *panel, const struct request *request);
int run_get(const struct panel *panel, const struct request *request);
int run_set(const struct panel *panel, const struct request *request);
int run_apply(const struct panel *panel, const struct request *request);
int run_console(const struct panel *panel, const struct request *request);
int run_selftest(const struct panel *panel, const struct request *request);

/* emit.c: named values on standard output, as aligned text or as JSON */
struct emitter {
	bool json;
	int depth;
	bool follows;	/* something came before at this depth */
};

/* @bracket is that of JSON. The outermost level and the items of an array have no @name. */
void emit_open(struct emitter *out, const char *name, char bracket);
void emit_close(struct emitter *out, char bracket);

/* NULL becomes null, and in text no line. */
void emit_string(struct emitter *out, const char *name, const char *value);
/* Only text has the @unit. */
void emit_number(struct emitter *out, const char *name, double value, const char *unit);
/* An array of the @words between spaces. */
void emit_words(struct emitter *out, const char *name, const char *words);

#endif
