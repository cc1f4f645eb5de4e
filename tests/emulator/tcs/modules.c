// SPDX-License-Identifier: GPL-2.0-only
/*
 * The nine modules, from MpicoSys's guides: Gen1 rev. F, Gen2-P rev. B and Gen2-E
 * rev. E. The time for one packet is assumed; no guide gives it.
 */

#include "tcs.h"

#define TIMES(...) ((const u16[TCS_COLUMNS]) { __VA_ARGS__ })

static const u16 p441_quality[] = { 970, 730, 550, 420, 300, 270, 240, 210, 210, 210, 210 };
static const u16 p441_flashless[] = { 350, 270, 190, 150, 130, 120, 120, 100, 100, 100, 100 };
static const u16 p441_inverted[] = { 630, 480, 330, 250, 210, 190, 170, 150, 150, 150, 150 };
static const u16 p102_quality[] = { 622, 560, 490, 330, 230, 170, 470, 370, 370, 470, 550 };
static const u16 e97_quality[] = { 496, 360, 266, 239, 211, 198, 198, 171, 157, 144, 144 };

#define GEN2_E_BUS								\
	.line = 'E', .slowest_hz = 1000, .fastest_hz = 6000000,			\
	.t_s = 50, .t_e = 50, .t_a = 3800, .t_busy = 10000,			\
	.startup_us = 12500, .init_us = 14000

static const struct tcs_module modules[] = { {
	.name = "tc-p441-230", .label = "TC-P441-230", .line = '1', .version = 10,
	.code = 0x33, .width = 400, .height = 300, .types = BIT(0) | BIT(2), .slots = 1,
	.slowest_hz = 125000, .fastest_hz = 3000000,
	.t_s = 6000, .t_e = 7000, .t_a = 25000, .t_busy = 30000, .t_ns = 2000,
	.startup_us = 3000, .init_us = 200000, .packet_us = 1000,
	.refresh = { TIMES(460, 370, 250, 150, 140, 130, 110, 110, 110, 110, 110) },
}, {
	.name = "tc-p74-230", .label = "TC-P74-230", .line = '1', .version = 10,
	.code = 0x3a, .width = 480, .height = 800, .types = BIT(4), .slots = 1,
	.slowest_hz = 125000, .fastest_hz = 3000000,
	.t_s = 6000, .t_e = 11000, .t_a = 5000, .t_busy = 21000, .t_ns = 2000,
	.startup_us = 3000, .init_us = 200000, .packet_us = 1000,
	.refresh = { TIMES(530, 420, 280, 140, 150, 170, 170, 160, 160, 160, 160) },
}, {
	.name = "tc-p102-220", .label = "TC-P102-220", .line = '1', .version = 11,
	.code = 0x3d, .width = 1024, .height = 1280, .types = BIT(0), .slots = 1,
	.slowest_hz = 1000, .fastest_hz = 3000000,
	.t_s = 4000, .t_e = 1000, .t_a = 10000, .t_busy = 12400, .t_ns = 1500,
	.startup_us = 2200, .init_us = 197800, .packet_us = 1000,
	.refresh = { TIMES(530, 380, 290, 270, 260, 260, 230, 200, 210, 210, 210) },
}, {
	.name = "tc2-p441-231", .label = "TC2-P441-231", .line = 'P', .version = 11,
	.code = 0x33, .width = 400, .height = 300, .types = BIT(0) | BIT(2), .stored_type = 2,
	.slots = 16, .slowest_hz = 1818182, .fastest_hz = 3000000,
	.t_s = 2670, .t_e = 2400, .t_a = 14500, .t_busy = 255000, .t_ns = 50,
	.startup_us = 1500, .init_us = 70000, .packet_us = 255, .erratum = true,
	.refresh = { p441_quality, p441_quality, p441_flashless, p441_inverted },
}, {
	/* Rev. B lacks it, so its times are the P441's and the worst of any module. */
	.name = "tc2-p74-231", .label = "TC2-P74-231", .line = 'P', .version = 10,
	.code = 0x3a, .width = 480, .height = 800, .types = BIT(0) | BIT(4), .stored_type = 4,
	.slots = 16, .slowest_hz = 1818182, .fastest_hz = 3000000,
	.t_s = 6000, .t_e = 11000, .t_a = 25000, .t_busy = 255000, .t_ns = 2000,
	.startup_us = 1500, .init_us = 73500, .packet_us = 255, .erratum = true,
	.refresh = { p441_quality, p441_quality, p441_flashless, p441_inverted },
}, {
	.name = "tc2-p102-231", .label = "TC2-P102-231", .line = 'P', .version = 11,
	.code = 0x3d, .width = 1024, .height = 1280, .types = BIT(0),
	.slots = 3, .slowest_hz = 1000, .fastest_hz = 3000000,
	.t_s = 3500, .t_e = 400, .t_a = 3800, .t_busy = 12400, .t_ns = 400,
	.startup_us = 2500, .init_us = 19500, .packet_us = 255, .erratum = true,
	.refresh = { p102_quality, p102_quality,
		     TIMES(210, 170, 150, 140, 100, 100, 100, 90, 90, 90, 70),
		     TIMES(280, 250, 230, 150, 150, 150, 150, 120, 120, 120, 100) },
}, {
	.name = "tc2-e97-320", .label = "TC2-E97-320", GEN2_E_BUS, .version = 10,
	.code = 0x43, .width = 1200, .height = 825, .types = BIT(0), .slots = 15, .packet_us = 60,
	.refresh = { e97_quality, e97_quality,
		     TIMES(123, 99, 88, 76, 68, 65, 65, 59, 59, 59, 59),
		     TIMES(205, 159, 136, 108, 96, 90, 90, 79, 78, 78, 78) },
}, {
	.name = "tc2-e133-320", .label = "TC2-E133-320", GEN2_E_BUS, .version = 13,
	.code = 0x3e, .width = 1600, .height = 1200, .types = BIT(0), .slots = 7, .packet_us = 60,
	.refresh = { TIMES(390, 346, 280, 259, 192, 171, 171, 170, 192, 192, 214),
		     TIMES(385, 342, 277, 255, 194, 169, 169, 169, 190, 190, 211),
		     TIMES(103, 92, 82, 82, 72, 72, 72, 76, 76, 76, 81),
		     TIMES(159, 139, 119, 120, 100, 100, 100, 100, 109, 109, 119) },
}, {
	.name = "tc2-e312-320", .label = "TC2-E312-320", GEN2_E_BUS, .version = 12,
	.code = 0x3f, .width = 1440, .height = 2560, .types = BIT(7), .stored_type = 7,
	.slots = 3, .packet_us = 1400,
	.refresh = { TIMES(673, 516, 454, 422, 328, 265, 265, 296, 296, 328, 359),
		     TIMES(654, 502, 441, 410, 319, 258, 258, 288, 289, 319, 349),
		     TIMES(149, 130, 110, 102, 87, 87, 87, 87, 87, 95, 110),
		     TIMES(254, 213, 172, 157, 129, 129, 129, 129, 129, 143, 171) },
} };

const struct tcs_module *tcs_find_module(const char *name)
{
	int i;

	for (i = 0; i < ARRAY_SIZE(modules); i++)
		if (!strcmp(modules[i].name, name))
			return &modules[i];

	return NULL;
}

/* All have the same thermistor. This is its chart in rev. B, from -20 degrees. */
unsigned int tcs_sensor_count(int celsius)
{
	static const u8 chart[] = {
		0x0b, 0x0e, 0x13, 0x1a, 0x1f, 0x27, 0x30, 0x3a,
		0x45, 0x52, 0x5e, 0x6c, 0x79, 0x86, 0x92, 0x9e,
	};
	int above = clamp(celsius, -20, 54) + 20, i = above / 5;

	return chart[i] + (chart[i + 1] - chart[i]) * (above % 5) / 5;
}
