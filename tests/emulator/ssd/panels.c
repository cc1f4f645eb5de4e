// SPDX-License-Identifier: GPL-2.0-only
/* The panels, and the vendors' tables for each, which are known here only by their CRC-32. */

#include "ssd.h"

#define VGH(value)		{ 0x03, { value } }
#define VSH2(value)		{ 0x04, { 0x41, value, 0x32 } }
#define VCOM(value)		{ 0x2c, { value } }
#define END(option)		{ 0x3f, { option } }
#define BORDER(value)		{ 0x3c, { value } }
#define GATES(...)		{ 0x01, { __VA_ARGS__ } }
#define BOOSTER(strength)	{ 0x0c, { 0xae, 0xc7, 0xc3, 0xc0, strength } }

/* F is full, P partial, Q fast and Y gray. A is the partial one of Waveshare's Python. */
static const struct ssd_table
	f213a = { 0x63fe2697, .needs = { VGH(0x15), VSH2(0xa8), VCOM(0x55) } },
	p213a = { 0x2dff18fb, .needs = { VGH(0x15), VSH2(0xa8), VCOM(0x26) } },
	f213b = { 0x1472439d, .needs = { VGH(0x17), VSH2(0x00), VCOM(0x36), END(0x22) } },
	p213b = { 0x53c4d653, .needs = { VGH(0x17), VSH2(0x00), VCOM(0x36), END(0x22) } },
	f154 = { 0x2ea1cbec, .needs = { VGH(0x17), VSH2(0x00), VCOM(0x20), END(0x22) } },
	p154 = { 0x1ebb3bf4, .needs = { VGH(0x17), VSH2(0xb0), VCOM(0x28), END(0x02) } },
	f29 = { 0x1e59cdca, .needs = { VGH(0x17), VSH2(0x00), VCOM(0x36), END(0x22) } },
	p29 = { 0x13cf9ab1 },
	q29 = { 0x88ac2c98, .needs = { VGH(0x17), VSH2(0xae), VCOM(0x38), END(0x22) } },
	y29 = { 0x02b09686, true, { VGH(0x17), VSH2(0xae), VCOM(0x28), END(0x22), BORDER(0x00) } },
	y27 = { 0x629a5ee9, true, { VGH(0x17), VSH2(0x00), VCOM(0x1c), END(0x22), BORDER(0x00),
				    GATES(0x07, 0x01) } },
	f37 = { 0xe01191e4, .needs = { VGH(0x00), VSH2(0xa8), VCOM(0x44), BORDER(0x01) } },
	p37 = { 0x434e46fe, .needs = { VGH(0x00), VSH2(0xa8), VCOM(0x44), BORDER(0xc0) } },
	a37 = { 0x7b7235c9, .needs = { VGH(0x00), VSH2(0xa8), VCOM(0x44), BORDER(0x03) } },
	y37 = { 0xf5a223f8, true, { VGH(0x00), VSH2(0xa8), VCOM(0x44), BORDER(0x03), { 0x37 } } },
	y42 = { 0xe20428c4, true, { VGH(0x17), VSH2(0xa8), VCOM(0x30), END(0x07), BORDER(0x03),
				    { 0x0c, { 0x8b, 0x9c, 0xa4, 0x0f } } } },
	y426 = { 0xcec6ae08, true, { VGH(0x17), VSH2(0xa8), VCOM(0x30), BORDER(0x00) } },
	y133 = { 0x57015799, true, { VGH(0x17), VSH2(0xa8), VCOM(0x30), BORDER(0x00) } },
	p133 = { 0x789e614a, .needs = { VGH(0x17), VSH2(0xa8), VCOM(0x18) } };

static const struct ssd_panel panels[] = { {
	/* Its refresh time is not documented. */
	"e2215cs062", ITC, 112, 208, .border = 0x80, .full_ms = 2000,
	.needs = { GATES(0xcf), { 0x03, { 0x10, 0x0a } }, { 0x05 }, { 0x0f }, { 0x75 } },
}, {
	"epd2in13-v2", SSD1675, 122, 250, .border = 0x03, .switch_off_ms = 170,
	.needs = { GATES(0xf9), { 0x3a, { 0x30 } }, { 0x3b, { 0x0a } }, { 0x74, { 0x54 } },
		   { 0x7e, { 0x3b } } },
	.tables = { &f213a, &p213a },
}, {
	"gdey0154d67", SSD1681, 200, 200, .border = 0x05, .needs = { GATES(0xc7) },
	.full_ms = 2500, .fast_ms = 1900, .fast_celsius = 0x64, .partial_ms = 460,
}, {
	"epd1in54-v2", SSD1681, 200, 200, .border = 0x01, .needs = { GATES(0xc7) },
	.full_ms = 2500, .tables = { &f154, &p154 },
}, {
	"gdey0213b74", SSD1680, 122, 250, .narrow = true, .border = 0x05, .needs = { GATES(0xf9) },
	.full_ms = 3500, .fast_ms = 1600, .fast_celsius = 0x64, .partial_ms = 460,
}, {
	"epd2in13-v3", SSD1680, 122, 250, .narrow = true, .border = 0x05, .needs = { GATES(0xf9) },
	.tables = { &f213b, &p213b },
}, {
	"depg0213bn", SSD1680, 122, 250, .narrow = true, .border = 0x05,
	.full_ms = 4000, .tables = { &p29 },
}, {
	"gdey029t94", SSD1680, 128, 296, .narrow = true, .border = 0x05,
	.full_ms = 3200, .fast_ms = 1700, .fast_celsius = 0x64, .partial_ms = 360,
}, {
	"epd2in9-v2", SSD1680, 128, 296, .narrow = true, .border = 0x05,
	.full_ms = 4000, .tables = { &f29, &p29, &q29, &y29 },
}, {
	"depg0290bs", SSD1680, 128, 296, .narrow = true, .border = 0x05,
	.full_ms = 3800, .tables = { &p29 },
}, {
	"gdey027t91", SSD1680, 176, 264, .border = 0x05, .tables = { &y27 },
	.full_ms = 6000, .fast_ms = 1600, .fast_celsius = 0x64, .partial_ms = 460,
}, {
	"epd2in13b-v4", SSD1680, 122, 250, .red = true, .narrow = true, .border = 0x05,
	.needs = { GATES(0xf9) }, .full_ms = 15000,
}, {
	"epd2in9b-v4", SSD1680, 128, 296, .red = true, .narrow = true, .border = 0x05,
	.full_ms = 26000,
}, {
	"gdey042t81", SSD1683, 400, 300, .bypasses_old = true, .border = 0x01, .tables = { &y42 },
	.full_ms = 4000, .fast_ms = 1100, .fast_celsius = 0x6e, .partial_ms = 360,
	.switch_off_ms = 270,
}, {
	"epd4in2b-v2", SSD1683, 400, 300, .red = true, .border = 0x05, .full_ms = 23000,
	.switch_off_ms = 270,
}, {
	"epd3in7", SSD1677, 280, 480, .swing_frames = 8, .tables = { &f37, &p37, &a37, &y37 },
	.needs = { GATES(0xdf, 0x01), BOOSTER(0xc0),
		   { 0x37, { 0x00, 0xff, 0xff, 0xff, 0xff, 0x4f, 0xff, 0xff, 0xff, 0xff } } },
}, {
	"gdeq0426t82", SSD1677, 800, 480, .reversed = true, .bypasses_old = true, .border = 0x01,
	.needs = { GATES(0xdf, 0x01, 0x02), BOOSTER(0x80) }, .tables = { &y426 },
	.full_ms = 3500, .fast_ms = 1600, .fast_celsius = 0x5a, .partial_ms = 500,
}, {
	"epd13in3k", SSD1677, 960, 680, .border = 0x01, .needs = { BOOSTER(0x80) },
	.full_ms = 5000, .tables = { &p133, &y133 },
} };

const struct ssd_panel *ssd_find_panel(const char *name)
{
	int i;

	for (i = 0; i < ARRAY_SIZE(panels); i++)
		if (!strcmp(panels[i].name, name))
			return &panels[i];

	return NULL;
}
