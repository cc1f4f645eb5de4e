/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef UC_MONO_H
#define UC_MONO_H

#include "epaper.h"

int __must_check uc_mono_probe(struct spi_device *spi, const void *model);

#endif
