/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD_MODES_H
#define SSD_MODES_H

#include "ssd.h"

extern const struct ssd_mode ssd_otp_full;
extern const struct ssd_mode ssd_otp_red;
extern const struct ssd_mode ssd_otp_partial;
extern const struct ssd_mode ssd_otp_fast_at_100;
extern const struct ssd_mode ssd_large_full;
extern const struct ssd_mode ssd_large_partial;
extern const struct ssd_mode ssd_large_fast_at_110;
extern const struct ssd_mode ssd_large_fast_at_90;
extern const struct ssd_mode ssd_1in54_partial;
extern const struct ssd_mode ssd_2in13_v2_full;
extern const struct ssd_mode ssd_2in13_v2_partial;
extern const struct ssd_mode ssd_2in13_v3_full;
extern const struct ssd_mode ssd_2in13_v3_partial;
extern const struct ssd_mode ssd_2in7_gray;
extern const struct ssd_mode ssd_2in9_partial;
extern const struct ssd_mode ssd_2in9_fast;
extern const struct ssd_mode ssd_2in9_gray;
extern const struct ssd_mode ssd_3in7_full;
extern const struct ssd_mode ssd_3in7_partial;
extern const struct ssd_mode ssd_3in7_gray;
extern const struct ssd_mode ssd_4in2_gray;
extern const struct ssd_mode ssd_4in26_gray;
extern const struct ssd_mode ssd_13in3_partial;
extern const struct ssd_mode ssd_13in3_gray;

#endif
