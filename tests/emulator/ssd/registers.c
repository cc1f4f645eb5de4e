// SPDX-License-Identifier: GPL-2.0-only
/* The controllers' registers: their sizes, their reset values, and what a refresh needs in them. */

#include "ssd.h"

#define NONE	(-1)
#define RAM	INT_MAX

/* The data bytes of each command */
static const struct {
	u8 command;
	int bytes[SSD1683 + 1];
} commands[] = {
	/*	  iTC   1675  1677  1680  1681  1683 */
	{ 0x01, { 2,    3,    3,    3,    3,    3 } },
	{ 0x03, { 2,    1,    1,    1,    1,    1 } },
	{ 0x04, { NONE, 3,    3,    3,    3,    3 } },
	{ 0x05, { 1,    NONE, NONE, NONE, NONE, NONE } },
	{ 0x0c, { NONE, 4,    5,    4,    4,    4 } },
	{ 0x0f, { 1,    NONE, NONE, NONE, NONE, NONE } },
	{ 0x10, { NONE, 1,    1,    1,    1,    1 } },
	{ 0x11, { 1,    1,    1,    1,    1,    1 } },
	{ 0x12, { 0,    0,    0,    0,    0,    0 } },
	{ 0x18, { NONE, 1,    1,    1,    1,    1 } },
	{ 0x1a, { 2,    2,    2,    2,    2,    2 } },
	{ 0x20, { 0,    0,    0,    0,    0,    0 } },
	{ 0x21, { NONE, 1,    2,    2,    2,    2 } },
	{ 0x22, { 1,    1,    1,    1,    1,    1 } },
	{ 0x24, { RAM,  RAM,  RAM,  RAM,  RAM,  RAM } },
	{ 0x26, { NONE, RAM,  RAM,  RAM,  RAM,  RAM } },
	{ 0x2c, { NONE, 1,    1,    1,    1,    1 } },
	{ 0x2f, { NONE, 0,    0,    0,    0,    0 } },
	{ 0x32, { NONE, 70,   105,  153,  153,  227 } },
	{ 0x37, { NONE, 7,    10,   10,   10,   10 } },
	{ 0x3a, { NONE, 1,    NONE, NONE, NONE, NONE } },
	{ 0x3b, { NONE, 1,    NONE, NONE, NONE, NONE } },
	{ 0x3c, { 1,    1,    1,    1,    1,    1 } },
	{ 0x3f, { NONE, NONE, NONE, 1,    1,    1 } },
	{ 0x44, { 2,    2,    4,    2,    2,    2 } },
	{ 0x45, { 2,    4,    4,    4,    4,    4 } },
	{ 0x46, { NONE, 1,    1,    1,    1,    1 } },
	{ 0x47, { NONE, 1,    1,    1,    1,    1 } },
	{ 0x4e, { 1,    1,    2,    1,    1,    1 } },
	{ 0x4f, { 1,    2,    2,    2,    2,    2 } },
	{ 0x74, { NONE, 1,    NONE, 1,    NONE, NONE } },
	{ 0x75, { 3,    NONE, NONE, NONE, NONE, NONE } },
	{ 0x7e, { NONE, 1,    NONE, 1,    NONE, NONE } },
};

/* Return: INT_MAX for a RAM write, and -1 for a command that the controller lacks. */
int ssd_data_bytes(enum ssd_controller controller, u8 command)
{
	int i;

	for (i = 0; i < ARRAY_SIZE(commands); i++)
		if (commands[i].command == command)
			return commands[i].bytes[controller];

	return NONE;
}

/* The voltages, the booster, the rates, the waveforms and the choice among them */
bool ssd_drives_the_glass(u8 command)
{
	static const u8 these[] = {
		0x03, 0x04, 0x05, 0x0c, 0x22, 0x2c, 0x32, 0x37, 0x3a, 0x3b, 0x3c, 0x3f, 0x74, 0x75,
		0x7e,
	};

	return memchr(these, command, sizeof(these));
}

/* A register's value after a reset. Where no source gives one, it is one that no panel needs. */
static struct ssd_setting reset_value(const struct ssd *ssd, u8 command)
{
	enum ssd_controller controller = ssd->panel->controller;
	unsigned int last_x = ssd->ram_width * (controller == SSD1677 ? 8 : 1) - 1;
	unsigned int last_y = ssd->ram_height - 1;
	struct ssd_setting unknown = { command };

	memset(unknown.data, 0xee, sizeof(unknown.data));
	if (controller == ITC && command != 0x21 && command != 0x37)
		return unknown;

	switch (command) {
	case 0x01:
		return (struct ssd_setting) { command, { last_y, last_y >> 8 } };
	case 0x03:
		return (struct ssd_setting) { command, { controller == SSD1675 ? 0x19 : 0x00 } };
	case 0x04:
		return (struct ssd_setting) { command, { 0x41, 0xa8, 0x32 } };
	case 0x11:
		return (struct ssd_setting) { command, { 0x03 } };
	case 0x21:
	case 0x2c:
	case 0x37:
		return (struct ssd_setting) { command };
	case 0x22:
		return (struct ssd_setting) { command, { 0xff } };
	case 0x3f:
		return (struct ssd_setting) { command, { 0x02 } };
	case 0x44:
		if (controller != SSD1677)
			return (struct ssd_setting) { command, { 0, last_x } };
		return (struct ssd_setting) { command, { 0, 0, last_x, last_x >> 8 } };
	case 0x45:
		return (struct ssd_setting) { command, { 0, 0, last_y, last_y >> 8 } };
	default:
		return unknown;
	}
}

static void reset_register(struct ssd *ssd, u8 command)
{
	struct ssd_setting value = reset_value(ssd, command);

	memcpy(ssd->registers[command], value.data, SSD_MAX_DATA);
}

/* The OTP's voltages are not published, so the reset values stand in for them. */
void ssd_default_voltages(struct ssd *ssd)
{
	reset_register(ssd, 0x03);
	reset_register(ssd, 0x04);
	reset_register(ssd, 0x2c);
	reset_register(ssd, 0x3f);
}

/* Users report broken RAM after any reset or sleep, whatever the datasheets say. */
void ssd_forget(struct ssd *ssd)
{
	int i;

	for (i = 0; i < ARRAY_SIZE(commands); i++)
		reset_register(ssd, commands[i].command);
	ssd->waveform = SSD_NO_WAVEFORM;
	ssd->knows_temperature = false;
	ssd->x = ssd->panel->controller == ITC ? -1 : 0;
	ssd->y = 0;

	if (ssd->ram_written) {
		emu_scramble(ssd->new, ssd->ram_width * ssd->ram_height);
		emu_scramble(ssd->old, ssd->ram_width * ssd->ram_height);
	}
	ssd->ram_written = false;
}

static const struct ssd_setting *find_setting(const struct ssd_setting *list, u8 command)
{
	for (; list && list->command; list++)
		if (list->command == command)
			return list;

	return NULL;
}

/* What the waveform asks for, else what the panel does, else @usual. */
static void expect(struct emu_chip *chip, const struct ssd_table *table, struct ssd_setting usual)
{
	struct ssd *ssd = chip->model;
	int length = ssd_data_bytes(ssd->panel->controller, usual.command);
	const u8 *have = ssd->registers[usual.command];
	const struct ssd_setting *wanted;

	wanted = find_setting(table ? table->needs : NULL, usual.command);
	if (!wanted)
		wanted = find_setting(ssd->panel->needs, usual.command) ?: &usual;

	if (length > 0 && memcmp(have, wanted->data, length))
		emu_breach(chip, "wrong-setting", "%02x is %*ph, not %*ph", usual.command,
			   length, have, length, wanted->data);
}

/* A register that neither the waveform nor the panel names must still have its reset value. */
void ssd_check_settings(struct emu_chip *chip, const struct ssd_effect *effect, bool floats_border)
{
	static const u8 checked[] = { 0x01, 0x03, 0x04, 0x05, 0x0c, 0x0f, 0x2c, 0x3f, 0x75 };
	struct ssd *ssd = chip->model;
	const struct ssd_panel *panel = ssd->panel;
	bool bypass = panel->bypasses_old && effect->flashes && ssd->waveform != SSD_HOST_TABLE;
	const struct ssd_setting *setting;
	int i;

	for (i = 0; i < ARRAY_SIZE(checked); i++)
		expect(chip, effect->table, reset_value(ssd, checked[i]));
	for (setting = panel->needs; setting->command; setting++)
		if (!memchr(checked, setting->command, sizeof(checked)))
			expect(chip, effect->table, *setting);

	expect(chip, effect->table,
	       (struct ssd_setting) { 0x3c, { floats_border ? 0x80 : panel->border } });
	expect(chip, effect->table,
	       (struct ssd_setting) { 0x21, { bypass ? 0x40 : 0, panel->narrow ? 0x80 : 0 } });
}
