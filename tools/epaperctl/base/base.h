/* SPDX-License-Identifier: GPL-2.0-only */
/* What every folder uses: errors, memory, text and the catalog of panels. */
#ifndef EPAPERCTL_BASE_H
#define EPAPERCTL_BASE_H

#include <errno.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define __printf(a, b)	__attribute__((__format__(printf, a, b)))
#define ARRAY_SIZE(a)	((int)(sizeof(a) / sizeof(*(a))))

struct model {
	const char *compatible;
	const char *module;	/* the kernel module that drives it */
	int width, height;
};

/* catalog.c; each returns NULL if there is no such panel */
const struct model *model_by_compatible(const char *compatible);
/* @name may lack the vendor, and its case does not matter. */
const struct model *model_by_name(const char *name);

/* util.c */
/*
 * Say in one line what went wrong. Unless its comment tells otherwise, a
 * function of this program returns 0, or -1 once it has done that.
 *
 * Return: -1.
 */
__printf(1, 2) int fail(const char *format, ...);

/* Zeroed. Ends the program if there is no memory. */
void *allocate(size_t count, size_t size);
/* snprintf() for where a cut does no harm: a path that long names no file of ours. */
__printf(3, 4) void print_to(char *buffer, size_t size, const char *format, ...);

/* Return: the place of @word in the NULL-terminated @words, or -1. */
int find_word(const char *const *words, const char *word);
/* Whether @word is in a @list that has spaces between its words. */
bool has_word(const char *list, const char *word);

/* The part after the last slash. The C libraries disagree on basename(). */
const char *file_name(const char *path);
/* Read a short file, less its last newline. Return: the length, or -1 and errno. */
int read_text(const char *directory, const char *file, char *text, size_t size);

static inline int clamp(int value, int low, int high)
{
	if (value < low)
		return low;

	return value > high ? high : value;
}

#endif
