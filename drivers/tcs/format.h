/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TCS_FORMAT_H
#define TCS_FORMAT_H

#include "epaper_frame.h"
#include "models.h"

#define TCS_HEADER_BYTES	16
#define TCS_HEADER_TYPE		6	/* offset of the layout's number */

u8 tcs_type_byte(enum tcs_layout layout, bool as_in_tables);
void tcs_format_header(u8 *header, const struct tcs_model *model, unsigned int depth);
void tcs_format_plane(u8 *to, const struct epaper_frame *frame, unsigned int plane, int y,
		      unsigned int first, unsigned int bytes);
void tcs_format_line(u8 *to, const u8 *type0, unsigned int bytes, enum tcs_layout layout);

#endif
