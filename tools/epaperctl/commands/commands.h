/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands, and what the command line hands them. */
#ifndef EPAPERCTL_COMMANDS_H
#define EPAPERCTL_COMMANDS_H

#include <limits.h>

#include "../panel/panel.h"
#include "../setup/setup.h"
#include "../type/type.h"

struct request {
	char **operands;	/* NULL where left out, which is at least the two after the last */
	const char *device;
	const char *model;
	const char *output;
	const char *transition;
	const char *palette;
	const char *reply;
	const char *timeout;
	struct style style;
	struct lettering lettering;
	struct setup_options setup;
	int depth;		/* 0 if not given */
	bool json, preview, check, exact, undo, pixels, shuffle;
};

/* These find a panel for themselves, or need none. */
int run_list(const struct request *request);
int run_models(const struct request *request);
int run_setup(const struct request *request);
int run_convert(const struct request *request);
int run_text(const struct request *request);
int run_set(const struct request *request);
int run_apply(const struct request *request);
int run_console(const struct request *request);
int run_learn(const struct request *request);
int run_run(const struct request *request);
int run_adopt(const struct request *request);

int run_status(const struct panel *panel, const struct request *request);
int run_show(const struct panel *panel, const struct request *request);
int run_clear(const struct panel *panel, const struct request *request);
int run_refresh(const struct panel *panel, const struct request *request);
int run_wait(const struct panel *panel, const struct request *request);
int run_get(const struct panel *panel, const struct request *request);
int run_selftest(const struct panel *panel, const struct request *request);
/* Return: the exit status of its program, if that is not 0. */
int run_trace(const struct panel *panel, const struct request *request);

/* show.c: for the commands that put a picture up */
int check_transition(const struct panel *panel, const char *transition);
/* The panel's glass, with the user's palette. */
int find_glass(struct glass *glass, const struct panel *panel, const struct request *request);

/* folder.c: the pictures in a folder and below it, one after the other */
struct folder {
	char path[PATH_MAX], state_file[PATH_MAX];
	char last[PATH_MAX];	/* the file whose turn it was last, or empty */
	char shown[PATH_MAX];	/* that of the call before, until a new round has begun */
	uint64_t seed;		/* of this round's shuffle, or 0 */
};

int folder_open(struct folder *folder, const char *path, const struct panel *panel, bool shuffle);
/* Make @folder->last the next file. Return: false once all have had their turn in this call. */
bool folder_next(struct folder *folder);
/* Have the next call go on after that picture. */
void folder_remember(struct folder *folder);

/* fbcon.c: the kernel's text consoles; @fd is any fbdev device */
/* Return: how many are mapped to framebuffer @fb, or -1. */
int fbcon_count(int fd, int fb);
/* Move those that are on framebuffer @from, or with -1 all. */
int fbcon_move(int fd, int from, int to);
/* Whether they are mapped to @fb but show nowhere, because their display has gone. */
bool fbcon_is_stranded(int fd, int fb);
/* Make stranded consoles movable again. This needs root. */
int fbcon_unstrand(void);
/* Then show them on @fb, until the framebuffer that they were meant for at boot comes. */
int fbcon_take_over(int fd, int fb);
/* Whether the kernel's command line says where they belong. */
bool fbcon_has_boot_map(void);

/* convert.c: the same with no panel */
int find_model_glass(struct glass *glass, const struct model *model, const struct request *request);

/* python.c: the project's Python package */
/* Find the @folder that holds it, from where this program is: under a prefix or in a checkout. */
int python_find_package(char folder[PATH_MAX]);
/* Become an interpreter that runs one of its modules. This returns only if it fails. */
int python_exec(const char *module, const char *const *arguments);

/* save.c */
/* Tell by @path whether to write an @epd file, which stays as it is if there is no extension. */
int choose_file_kind(const char *path, const struct model *model, bool *epd);
/* @epd is NULL for a PNG file, and "-" is standard output. */
int save_picture(const char *path, const struct picture *picture, const struct epd_format *epd);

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
/* An array of the @words between spaces; of numbers, where they are that. */
void emit_words(struct emitter *out, const char *name, const char *words);

#endif
