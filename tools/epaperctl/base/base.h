/* SPDX-License-Identifier: GPL-2.0-only */
/* What every folder uses: errors, memory, text, files of settings and the catalog of panels. */
#ifndef EPAPERCTL_BASE_H
#define EPAPERCTL_BASE_H

#include <errno.h>
#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define __printf(a, b)	__attribute__((__format__(printf, a, b)))
#define ARRAY_SIZE(a)	((int)(sizeof(a) / sizeof(*(a))))

#define RECIPE_COMPATIBLE	"epaper-recipe-spi"
#define RECIPE_FOLDER		"/lib/firmware/epaper"
#define RECIPE_ENDING		".recipe"

struct model_recipe {
	const char *name;	/* of its file, less the ending; empty if the model has no recipe */
	const char *title;	/* what it calls the panel */
	const char *modes;
	const char *borders;	/* what `border` takes, with or without `plain`; may be empty */
	bool busy_high, two_controllers;
};

struct model {
	const char *name;	/* as the overlay takes it */
	const char *compatible;
	const char *module;	/* the kernel module that drives it */
	int width, height;	/* in the controller's own orientation */
	int rotation;		/* that the overlay sets */
	int width_mm;		/* likewise, or 0 */
	int busy_pin;		/* likewise */
	const char *colors;	/* the numbers of grays that it can show, or its inks */
	const char *python;	/* Waveshare's modules for it */
	const char *sold_as;
	bool also_yellow;	/* it is sold with yellow in place of red too */
	struct model_recipe recipe;
};

#define LIST_SIZE	256

/* catalog.c; the table ends with an empty row */
extern const struct model models[];

/* Each returns NULL if there is no such panel. Some products share their compatible. */
const struct model *model_by_compatible(const char *compatible);
/* @name may be a compatible or a Python module. Case, and '-' or '_', do not matter. */
const struct model *model_by_name(const char *name);
/* The same for Waveshare's Python modules alone. */
const struct model *model_by_python(const char *name);
/* Whether the drivers have sequences of their own for it, and need no recipe. */
bool model_is_tuned(const struct model *model);
const char *without_vendor(const char *compatible);
/* List the few models whose names are most like @name. */
void models_near(const char *name, char list[LIST_SIZE]);
/* Say that there is no model @name, and which are near it. */
int fail_for_model(const char *name);

/* recipe.c: models that come from a recipe's file; each lasts until the next call */
bool names_a_recipe_file(const char *name);
/* Return: NULL, having said what is wrong with the file. */
const struct model *model_from_recipe(const char *path);
/* What --model takes: a name or such a file, and perhaps ",yellow". Return: likewise. */
const struct model *model_from_option(const char *option);

/* conf.c: lines of "name = value" under "[section]", however they were saved */
struct conf_reader {
	/* A heading that is broken comes as NULL. @place is "FILE:LINE: ". */
	int (*section)(void *context, const char *place, const char *name);
	int (*assign)(void *context, const char *place, char *name, char *value);
	void *context;
};

/* Both go on after a bad line, and fail at the end. Names and values come in lower case. */
int conf_parse(const struct conf_reader *reader, const char *name, const uint8_t *bytes,
	       size_t size);
/* "-" is standard input. */
int conf_read(const struct conf_reader *reader, const char *path);

/* draft.c: replacing a file whole or not at all */
/*
 * Make a @draft beside @path, with its owner and mode, or with @new_mode if there is no such file.
 *
 * Return: NULL and errno, in silence.
 */
FILE *draft_open(char draft[PATH_MAX], const char *path, unsigned int new_mode);
/* Close any @file, and fail unless all that was written to it is stored. */
int close_synced(FILE *file, const char *name);
/* Give a closed @draft the name @path, or else remove it. */
int draft_move(const char *draft, const char *path);

/* memory.c: how many bytes this process can take before it fails or is killed */
uint64_t memory_available(void);

/* programs.c */
int find_own_program(char path[PATH_MAX]);
/* Say that @program did not start, with this errno. Return: the exit status that a shell gives. */
int fail_to_run(const char *program, int error);

/* util.c */
/*
 * Say in one line what went wrong. Unless its comment tells otherwise, a
 * function of this program returns 0, or -1 once it has done that.
 *
 * Return: -1.
 */
__printf(1, 2) int fail(const char *format, ...);
/* The same for what does not stop the command. */
__printf(1, 2) void warn(const char *format, ...);
/* The same for what is only good to know, unless @quiet is set. */
__printf(1, 2) void note(const char *format, ...);
extern bool quiet;

/* Zeroed. Ends the program if there is no memory. */
void *allocate(size_t count, size_t size);
/* snprintf() for where a cut does no harm: a path that long names no file of ours. */
__printf(3, 4) void print_to(char *buffer, size_t size, const char *format, ...);
/* Add @word to a @list with commas. */
void list_add(char list[LIST_SIZE], const char *word);
/* Replace each of the characters in @these. */
void replace_characters(char *text, const char *these, char with);

/* Return: the place of @word in the NULL-terminated @words, or -1. */
int find_word(const char *const *words, const char *word);
/* Whether @word is in a @list that has spaces between its words. */
bool has_word(const char *list, const char *word);

/* Whether @text ends with @ending, in any case. */
bool ends_with(const char *text, const char *ending);

/* The part after the last slash. The C libraries disagree on basename(). */
const char *file_name(const char *path);
/* Read a short file, less its last newline. Return: the length, or -1 and errno. */
int read_text(const char *directory, const char *file, char *text, size_t size);
/* Write to a file that exists, such as one of sysfs. Return: 0 or a negative errno. */
int overwrite_text(const char *directory, const char *file, const char *text);
/* Make the folders above @path that are missing. Return: 0, or -1 and errno. */
int make_parents(const char *path, unsigned int mode);
/* Read up to @limit bytes and one more. Return: them and a NUL, to be freed; or NULL. */
uint8_t *read_all(FILE *file, const char *name, size_t limit, size_t *size);

static inline int clamp(int value, int low, int high)
{
	if (value < low)
		return low;

	return value > high ? high : value;
}

#endif
