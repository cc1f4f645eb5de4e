// SPDX-License-Identifier: GPL-2.0-only
/* The table of modules, and the values that its rows share. Pure. */

#include "models.h"

/* The worst figures of F Tables 5.2 to 5.4. */
static const struct tcs_timing gen1_timing = {
	.min_hz = 125000, .max_hz = 3000000,
	.setup_ns = 6000, .hold_ns = 11000, .assert_ns = 25000, .next_ns = 2000,
};

/* B Table 5.4 */
static const struct tcs_timing p441_timing = {
	.min_hz = 1820000, .max_hz = 3000000,
	.setup_ns = 2670, .hold_ns = 2400, .assert_ns = 14500, .next_ns = 50,
};

/* The clock of PE Table 5.6, with the worst times of any module. */
static const struct tcs_timing p74_timing = {
	.min_hz = 1820000, .max_hz = 3000000,
	.setup_ns = 6000, .hold_ns = 11000, .assert_ns = 25000, .next_ns = 2000,
};

/* B Table 5.5 */
static const struct tcs_timing p102_timing = {
	.min_hz = 1000, .max_hz = 3000000,
	.setup_ns = 3500, .hold_ns = 400, .assert_ns = 3800, .next_ns = 400,
};

/* E Table 5.3 */
static const struct tcs_timing e_timing = {
	.min_hz = 1000, .max_hz = 6000000,
	.setup_ns = 50, .hold_ns = 50, .assert_ns = 3800,
};

#define P441	.code = 0x33, .width = 400, .height = 300, .width_mm = 90, .height_mm = 67
#define P74	.code = 0x3a, .width = 480, .height = 800, .width_mm = 97, .height_mm = 161
#define P102	.code = 0x3d, .width = 1024, .height = 1280, .width_mm = 163, .height_mm = 203

const struct tcs_model tcs_models[TCS_MODELS] = {
#define PANEL_ROW(id, ...) \
	[id] = { __VA_ARGS__ },
#include "panels.h"
#undef PANEL_ROW
};
