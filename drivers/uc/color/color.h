/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef UC_COLOR_H
#define UC_COLOR_H

#include "epaper.h"

int __must_check uc_color_probe(struct spi_device *spi, const void *model);

#endif
