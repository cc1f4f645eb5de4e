// SPDX-License-Identifier: GPL-2.0-only
/* The boards. Their firmware's habits are spread over them, as nobody knows which has which. */

#include "it8951.h"

static const struct it_board boards[] = {
	{ "it8951-6in", 800, 600, 0x1236e0, "6M14T", 1530 },
	{ "it8951-6in-hd", 1448, 1072, 0x12a0c0, "8M14T_AF5B21", 2480, .strict = true },
	{ "it8951-7in8", 1872, 1404, 0x124850, "8M14T_AF8221", 1380 },
	{ "it8951-9in7", 1200, 825, 0x0f36e0, "8M14T", 2060, .polled = true },
	{ "it8951-10in3", 1872, 1404, 0x119f00, "8M14T_AF2501", 1450, .mirrored = true },
	{ "it8951-10in3-d", 1872, 1404, 0x119f00, "8M14T_AF2501", 1450 },
	{ "it8951-13in3", 1600, 1200, 0x20a000, "6M14T", 2210, .polled = true, .strict = true },

	/* Made up. The width is no multiple of 8, which no HAT would test. */
	{ "it8951-tiny", 332, 200, 0x130000, "6M14T", 1530, .strict = true },
	{ "it8951-bare", 332, 200, 0x130000, "8M14T\n\xff" },
};

const struct it_board *it_find_board(const char *name)
{
	int i;

	for (i = 0; i < ARRAY_SIZE(boards); i++)
		if (!strcmp(boards[i].name, name))
			return &boards[i];

	return NULL;
}
