/* SPDX-License-Identifier: GPL-2.0-only */
/* What the two kinds of panel share. */
#ifndef UC_LINK_H
#define UC_LINK_H

#include "epaper.h"

int __must_check devm_uc_link_init(struct epaper_dc *dc, struct epaper_port *port,
				   struct spi_device *spi, const struct epaper_dc_wiring *wiring);

#endif
