/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef IT8951_VCOM_H
#define IT8951_VCOM_H

int it8951_parse_vcom(const char *text);

#endif
