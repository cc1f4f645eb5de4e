/* SPDX-License-Identifier: GPL-2.0-only */
/* Setting text on a picture. */
#ifndef EPAPERCTL_TYPE_H
#define EPAPERCTL_TYPE_H

#include "../picture/picture.h"

enum align { ALIGN_AUTO, ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT };

struct lettering {
	const char *font;	/* a name as fontconfig takes it, or a file */
	int size;		/* in pixels; 0 for as large as fits */
	enum align align;
	uint32_t ink;
	bool smooth;		/* edges may be gray */
};

/* Write UTF-8 @text on @page, wrapped. An emoji may leave any colors there. */
int type_text(struct picture *page, const char *text, const struct lettering *lettering);

#endif
