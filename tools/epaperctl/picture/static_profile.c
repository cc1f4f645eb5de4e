// SPDX-License-Identifier: GPL-2.0-only
/* Debian has no static Little CMS, so a static program takes every picture for sRGB. */

#include "picture.h"

struct profile *profile_open(const void *icc, size_t size, enum samples samples)
{
	(void)icc;
	(void)size;
	(void)samples;

	return NULL;
}

void profile_apply(struct profile *profile, uint8_t *row, int count)
{
	(void)profile;
	(void)row;
	(void)count;
}

void profile_close(struct profile *profile)
{
	(void)profile;
}
