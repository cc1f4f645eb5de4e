/* SPDX-License-Identifier: GPL-2.0-only */
/* The driver's own dither. Its headers and ours use the same names, so this includes neither. */
#ifndef EPAPERCTL_DRIVER_H
#define EPAPERCTL_DRIVER_H

#include <stddef.h>
#include <stdint.h>

enum driver_dither { DRIVER_AUTO, DRIVER_NONE, DRIVER_ORDERED };

/* The members are those of struct picture and struct glass. */
struct driver_job {
	int width, height, channels;
	uint8_t *pixels;
	enum driver_dither dither;
	int levels, inks;
	const uint32_t *measured, *nominal;
	void *(*allocate)(size_t count, size_t size);
};

/* Replace each pixel by the nominal color of what the driver would make of it. */
void driver_dither(const struct driver_job *job);

#endif
