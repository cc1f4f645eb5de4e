// SPDX-License-Identifier: GPL-2.0-only
/* The seven panels and their controllers' command sets. */

#include "ssd.h"

static const struct ssd_panel panels[] = { {
	/* Its refresh time is not documented. */
	"e2215cs062", ITC, 112, 208, 14, 208, .full_ms = 2000, .after_reset_ms = 1, .border = 0x80,
	.needs = { { 0x01, { 0xcf, 0x00 } }, { 0x03, { 0x10, 0x0a } },
		   { 0x05 }, { 0x0f }, { 0x75 } },
}, {
	"gdey0154d67", SSD1681, 200, 200, 25, 200, .full_ms = 2500, .partial_ms = 600,
	.after_reset_ms = 20, .border = 0x05,
	.needs = { { 0x01, { 0xc7, 0x00, 0x00 } }, { 0x21 } },
}, {
	"gdey0213b74", SSD1680, 122, 250, 22, 296, .full_ms = 3500, .partial_ms = 600,
	.after_reset_ms = 20, .border = 0x05,
	.needs = { { 0x01, { 0xf9, 0x00, 0x00 } }, { 0x21, { 0x00, 0x80 } } },
}, {
	"gdey029t94", SSD1680, 128, 296, 22, 296, .full_ms = 3200, .partial_ms = 500,
	.after_reset_ms = 20, .border = 0x05,
	.needs = { { 0x01, { 0x27, 0x01, 0x00 } }, { 0x21, { 0x00, 0x80 } } },
}, {
	"gdey027t91", SSD1680, 176, 264, 22, 296, .full_ms = 6000, .partial_ms = 600,
	.after_reset_ms = 20, .border = 0x05,
	.needs = { { 0x21 } },
}, {
	"gdey042t81", SSD1683, 400, 300, 50, 300, .full_ms = 4000, .partial_ms = 630,
	.after_reset_ms = 20, .border = 0x01, .bypasses_old = true,
	.needs = { { 0x01, { 0x2b, 0x01, 0x00 } } },
}, {
	"gdeq0426t82", SSD1677, 800, 480, 120, 680, .full_ms = 3500, .partial_ms = 640,
	.after_reset_ms = 20, .border = 0x01, .bypasses_old = true, .reversed = true,
	.needs = { { 0x01, { 0xdf, 0x01, 0x02 } }, { 0x0c, { 0xae, 0xc7, 0xc3, 0xc0, 0x80 } } },
} };

const struct ssd_panel *ssd_find_panel(const char *name)
{
	int i;

	for (i = 0; i < ARRAY_SIZE(panels); i++)
		if (!strcmp(panels[i].name, name))
			return &panels[i];

	return NULL;
}

/* Whether @command sets a voltage, the booster, a rate or a waveform. */
bool ssd_drives_the_glass(u8 command)
{
	static const u8 commands[] = {
		0x03, 0x04, 0x05, 0x0c, 0x22, 0x2c, 0x32, 0x37, 0x3a, 0x3b, 0x3c, 0x3f,
	};

	return memchr(commands, command, sizeof(commands));
}

/* Return: INT_MAX for a RAM write, and -1 for a command that the controller lacks. */
int ssd_data_bytes(enum ssd_controller controller, u8 command)
{
	bool itc = controller == ITC;

	switch (command) {
	case 0x12:
	case 0x20:
		return 0;
	case 0x11:
	case 0x22:
	case 0x3c:
		return 1;
	case 0x1a:
		return 2;
	case 0x24:
		return INT_MAX;
	case 0x01:
		return itc ? 2 : 3;
	case 0x44:
		return controller == SSD1677 ? 4 : 2;
	case 0x45:
		return itc ? 2 : 4;
	case 0x4e:
		return controller == SSD1677 ? 2 : 1;
	case 0x4f:
		return itc ? 1 : 2;
	case 0x05:
	case 0x0f:
		return itc ? 1 : -1;
	case 0x03:
		return itc ? 2 : -1;
	case 0x75:
		return itc ? 3 : -1;
	case 0x10:
	case 0x18:
		return itc ? -1 : 1;
	case 0x21:
		return itc ? -1 : 2;
	case 0x26:
		return itc ? -1 : INT_MAX;
	case 0x0c:
		return controller == SSD1677 ? 5 : -1;
	default:
		return -1;
	}
}
