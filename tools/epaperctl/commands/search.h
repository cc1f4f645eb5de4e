/* SPDX-License-Identifier: GPL-2.0-only */
/* Finding panels by what people type or paste. */
#ifndef EPAPERCTL_SEARCH_H
#define EPAPERCTL_SEARCH_H

#include "../base/base.h"

#define QUERY_SIZE	2048

/* search.c */
/*
 * @text is shorter than QUERY_SIZE.
 *
 * Return: the models that fit it, the best first and then NULL; to be freed.
 */
const struct model **search_models(const char *text);

/* query.c, for search.c: what a text says of a panel; 0 or empty where it is silent */
struct query {
	char names[2 * QUERY_SIZE];	/* of models, or shaped like one, between spaces */
	char words[2 * QUERY_SIZE];	/* all that is none of the other members, likewise */
	int size;			/* the diagonal, in hundredths of an inch */
	int possible_size;		/* a number that may as well mean something else */
	int width, height;
	int version;
	int inks;
	int grays;
	char letter;			/* Waveshare's for the inks, as in "(B)" */
	bool says_epaper;
};

void read_query(struct query *query, const char *text);
/* Lower case, with '-' for '_'. */
void fold_spelling(char *text);
/* The first number of @text, times 100. It may be written 2.13, 2,13 or 2in13. */
int read_hundredths(const char *text);

#endif
