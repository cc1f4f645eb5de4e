/* SPDX-License-Identifier: GPL-2.0-only */
/* The driver's dither and inks. Its headers and ours use the same names, so this has neither. */
#ifndef EPAPERCTL_DRIVER_H
#define EPAPERCTL_DRIVER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum driver_dither { DRIVER_AUTO, DRIVER_NONE, DRIVER_ORDERED };

/* The members are those of struct picture and struct glass. */
struct driver_job {
	int width, height, channels;
	uint8_t *pixels;
	enum driver_dither dither;
	int levels;
	unsigned int inks;	/* a bit for each */
	const uint32_t *measured, *nominal;
	void *(*allocate)(size_t count, size_t size);
};

/* Return: whether some color panel has just this set of @inks. @measured gets their looks. */
bool driver_find_inks(unsigned int inks, uint32_t *measured);

/* Replace each pixel by the nominal color of what the driver would make of it. */
void driver_dither(const struct driver_job *job);

#endif
