// SPDX-License-Identifier: GPL-2.0-only
/* The panels, with the times that GxEPD2 has measured, and each controller's commands. */

#include "uc.h"

#define UC8179_VCOMS	{ 0x12, 0x16, 0x1c, 0x24, 0x26, 0x2c, 0x30, 0xff }

static const struct uc_panel panels[] = {
	{ "epd7in5-v2", UC8179, 800, 480, BATCH_LATEST, 4000, 1200, 440, 129, 40, UC8179_VCOMS },
	{ "epd7in5-v2-old", UC8179, 800, 480, BATCH_OLD, 4100, 1200, 440, 134, 40, UC8179_VCOMS },
	{ "gdey075t7", UC8179, 800, 480, BATCH_OLD, 4100, 1200, 440, 134, 40, { 0x30, 0xff } },
	{ "epd5in83-v2", UC8179, 648, 480, BATCH_LATEST, 5000, 1200, 490, 129, 40, UC8179_VCOMS },
	{ "epd5in83-v2-old", UC8179, 648, 480, BATCH_OLD, 5000, 1200, 490, 129, 40, UC8179_VCOMS },
	{ "epd4in2", UC8176, 400, 300, BATCH_OLD, 4000, 0, 0, 37, 19, { 0x12, 0xff } },
	{ "epd2in9d", UC8151, 128, 296, BATCH_OLD, 3300, 0, 0, 97, 40, { 0x08, 0x12, 0xff } },
	{ "epd2in13d", UC8151, 104, 212, BATCH_OLD, 2100, 0, 0, 37, 21,
	  { 0x00, 0x03, 0x08, 0x28, 0xff } },
	{ "gdey037t03", UC8253, 240, 416, BATCH_LATE, 3000, 1000, 340, 46, 40, { 0xff } },
};

const struct uc_panel *uc_find_panel(const char *name)
{
	int i;

	for (i = 0; i < ARRAY_SIZE(panels); i++)
		if (!strcmp(panels[i].name, name))
			return &panels[i];

	return NULL;
}

#define ALL		GENMASK(UC_CONTROLLERS - 1, 0)
#define SHORT_X		(BIT(UC8151) | BIT(UC8253))
#define LONG_X		(BIT(UC8176) | BIT(UC8179))
#define OLDER		(BIT(UC8151) | BIT(UC8176))
#define NEWER		(BIT(UC8179) | BIT(UC8253))
#define HOST_TABLES	(OLDER | BIT(UC8179))

/* The two that take pixels are not here, as their length is the window's. */
static const struct {
	u8 command, controllers, least, most;
} commands[] = {
	{ 0x00, LONG_X, 1, 1 }, { 0x00, SHORT_X, 1, 2 },
	{ 0x01, HOST_TABLES, 4, 5 },
	{ 0x02, ALL, 0, 0 },
	{ 0x04, ALL, 0, 0 },
	{ 0x06, OLDER, 3, 3 }, { 0x06, BIT(UC8179), 4, 4 },
	{ 0x07, ALL, 1, 1 },
	{ 0x12, ALL, 0, 0 },
	{ 0x15, BIT(UC8179), 1, 1 },
	{ 0x20, OLDER, 42, 44 }, { 0x20, BIT(UC8179), 42, 42 },
	{ 0x21, HOST_TABLES, 42, 42 },
	{ 0x22, HOST_TABLES, 42, 42 },
	{ 0x23, HOST_TABLES, 42, 42 },
	{ 0x24, HOST_TABLES, 42, 42 },
	{ 0x25, BIT(UC8179), 42, 42 },
	{ 0x30, HOST_TABLES, 1, 1 },
	{ 0x50, BIT(UC8179), 2, 2 }, { 0x50, ALL, 1, 1 },
	{ 0x52, BIT(UC8179), 1, 1 },
	{ 0x60, BIT(UC8179), 1, 1 },
	{ 0x61, LONG_X, 4, 4 }, { 0x61, SHORT_X, 3, 3 },
	{ 0x71, ALL, 0, 0 },
	{ 0x82, HOST_TABLES, 1, 1 },
	{ 0x90, LONG_X, 9, 9 }, { 0x90, SHORT_X, 7, 7 },
	{ 0x91, ALL, 0, 0 },
	{ 0x92, ALL, 0, 0 },
	{ 0xe0, NEWER, 1, 1 },
	{ 0xe3, BIT(UC8179), 1, 1 },
	{ 0xe5, NEWER, 1, 1 },
};

/* Return: whether the controller has that command. */
bool uc_data_bytes(enum uc_controller controller, u8 command, unsigned int *least,
		   unsigned int *most)
{
	int i;

	for (i = 0; i < ARRAY_SIZE(commands); i++) {
		if (commands[i].command == command && commands[i].controllers & BIT(controller)) {
			*least = commands[i].least;
			*most = commands[i].most;
			return true;
		}
	}

	return false;
}

/* For command 01, which has the source voltages, and 82, which has VCOM. */
bool uc_is_vendor_voltage(const struct uc_panel *panel, u8 command, const u8 *data)
{
	unsigned int sources = data[2] << 8 | data[3];
	const u8 *vcom;

	if (command == 0x01 && panel->controller == UC8179)
		return sources == 0x3f3f || sources == 0x3a3a || sources == 0x2817;
	if (command == 0x01)
		return sources == 0x2b2b;

	for (vcom = panel->vcoms; *vcom != 0xff; vcom++)
		if (*vcom == data[0])
			return true;

	return false;
}
