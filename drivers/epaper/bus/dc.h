/* SPDX-License-Identifier: GPL-2.0-only */
/* The parts of the D/C link that only the core's own player needs. */
#ifndef EPAPER_DC_H
#define EPAPER_DC_H

#include "epaper_bus.h"

/* dc.c: a command whose data comes in pieces */
int __must_check epaper_dc_begin(struct epaper_dc *dc, u8 command, bool has_data);
int __must_check epaper_dc_resume(struct epaper_dc *dc);
int __must_check epaper_dc_put(struct epaper_dc *dc, const u8 *data, size_t length);
int __must_check epaper_dc_put_pixels(struct epaper_dc *dc, const u8 *data, size_t length);
int __must_check epaper_dc_end(struct epaper_dc *dc, int err);
void epaper_dc_set_reset(struct epaper_dc *dc, bool asserted);
void epaper_delay_us(unsigned long us);

/* steps.c */
int __must_check epaper_dc_step(struct epaper_dc *dc, const struct epaper_step *step);
int __must_check epaper_dc_await_refresh(struct epaper_dc *dc);
void epaper_dc_await_busy(struct epaper_dc *dc, unsigned int ms);
void epaper_dc_let_busy_rise(struct epaper_dc *dc);

#endif
