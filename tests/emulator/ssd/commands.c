// SPDX-License-Identifier: GPL-2.0-only
/* An SSD-style controller's commands, as they arrive byte by byte. */

#include "ssd.h"

#define BUSY_RISE_US	900
#define SOFT_RESET_US	8000

void ssd_become_busy(struct emu_chip *chip, ktime_t now, ktime_t until)
{
	struct ssd *ssd = chip->model;

	ssd->ready_at = until;
	emu_set_busy(chip, ktime_add_us(now, BUSY_RISE_US), until);
}

/* The @index-th address in a register; X in bytes. */
static int address(const struct ssd *ssd, u8 command, int index)
{
	const u8 *data = ssd->registers[command];
	bool x = command == 0x44 || command == 0x4e;
	enum ssd_controller controller = ssd->panel->controller;

	if (controller == ITC || (x && controller != SSD1677))
		return data[index];

	return (data[2 * index] | data[2 * index + 1] << 8) / (x ? 8 : 1);
}

/* The counters run through the window and wrap, X first. */
static void write_ram(struct emu_chip *chip, u8 *ram, u8 byte)
{
	struct ssd *ssd = chip->model;
	u8 entry_mode = ssd->registers[0x11][0];

	if (entry_mode > 3 || ssd->x < 0 || ssd->x >= ssd->ram_width ||
	    ssd->y < 0 || ssd->y >= ssd->ram_height) {
		emu_breach(chip, "outside-ram", "%d,%d, mode %02x", ssd->x, ssd->y, entry_mode);
		return;
	}

	ssd->ram_written = true;
	ram[ssd->y * ssd->ram_width + ssd->x] = byte;
	if (ssd->x != address(ssd, 0x44, 1)) {
		ssd->x += entry_mode & 1 ? 1 : -1;
		return;
	}

	ssd->x = address(ssd, 0x44, 0);
	if (ssd->y == address(ssd, 0x45, 1))
		ssd->y = address(ssd, 0x45, 0);
	else
		ssd->y += entry_mode & 2 ? 1 : -1;
}

/* Commands 46 and 47 draw a checkerboard. With the largest squares it is one color. */
static void fill_ram(struct emu_chip *chip, u8 *ram, u8 pattern)
{
	struct ssd *ssd = chip->model;

	if ((pattern & 0x77) != 0x77)
		emu_breach(chip, "refused", "pattern %02x is not modeled", pattern);
	memset(ram, pattern & 0x80 ? 0xff : 0x00, SSD_RAM_BYTES);
	ssd->ram_written = true;
}

static void deep_sleep(struct emu_chip *chip, u8 mode)
{
	struct ssd *ssd = chip->model;

	if (mode != 0x03 && (mode != 0x01 || ssd->panel->controller == SSD1677))
		emu_breach(chip, "wrong-setting", "no sleep mode %02x", mode);
	if (chip->count[NOW_HIGH_VOLTAGE])
		emu_breach(chip, "high-voltage", "still on at deep sleep");

	ssd_forget(ssd);
	ssd->state = SSD_ASLEEP;
	ssd->since = ktime_get();
	chip->count[NOW_POWERED] = 0;
	emu_set_busy(chip, ssd->since, EMU_FOREVER);
}

void ssd_end_command(struct emu_chip *chip)
{
	struct ssd *ssd = chip->model;
	int least = ssd->wanted;

	/* The libraries often leave out the temperature's fraction. */
	if (least == INT_MAX || (ssd->command == 0x1a && ssd->panel->controller != ITC))
		least = 1;
	if (ssd->command >= 0 && ssd->received < least)
		emu_breach(chip, "short-data", "%d bytes for %02x", ssd->received, ssd->command);
	ssd->command = -1;
}

static bool burns_otp(const struct ssd *ssd, u8 command)
{
	if (command == 0x16 || command == 0x17)
		return ssd->panel->controller == SSD1683;

	return command == 0x08 || command == 0x2a || command == 0x30 || command == 0x36;
}

void ssd_command(struct emu_chip *chip, u8 command, ktime_t now)
{
	struct ssd *ssd = chip->model;

	ssd_end_command(chip);
	if (burns_otp(ssd, command)) {
		emu_breach(chip, "burns-otp", "command %02x", command);
		return;
	}
	ssd->wanted = ssd_data_bytes(ssd->panel->controller, command);
	if (ssd->wanted < 0) {
		emu_breach(chip, "refused", "no command %02x", command);
		return;
	}

	ssd->command = command;
	ssd->received = 0;
	if (command == 0x12) {
		ssd_forget(ssd);
		ssd->soft_reset_at = now;
		ssd_become_busy(chip, now, ktime_add_us(now, SOFT_RESET_US));
	} else if (command == 0x20) {
		ssd_activate(chip, now);
	}
}

static void complete_command(struct emu_chip *chip, const u8 *data)
{
	struct ssd *ssd = chip->model;

	if (ssd_drives_the_glass(ssd->command))
		emu_record_value(chip, ssd->command, data, ssd->wanted);

	switch (ssd->command) {
	case 0x10:
		deep_sleep(chip, data[0]);
		break;
	case 0x32:
		ssd->waveform = SSD_HOST_TABLE;
		break;
	case 0x46:
		fill_ram(chip, ssd->old, data[0]);
		break;
	case 0x47:
		fill_ram(chip, ssd->new, data[0]);
		break;
	case 0x4e:
		ssd->x = address(ssd, 0x4e, 0);
		break;
	case 0x4f:
		ssd->y = address(ssd, 0x4f, 0);
		break;
	}
}

void ssd_data(struct emu_chip *chip, u8 byte)
{
	struct ssd *ssd = chip->model;
	u8 *data;

	if (ssd->command < 0 || ssd->received >= ssd->wanted) {
		emu_breach(chip, "stray-data", "%02x belongs to no command", byte);
		return;
	}

	if (ssd->wanted == INT_MAX) {
		write_ram(chip, ssd->command == 0x24 ? ssd->new : ssd->old, byte);
		ssd->received++;
		return;
	}

	data = ssd->command == 0x32 ? ssd->table : ssd->registers[ssd->command];
	data[ssd->received++] = byte;
	if (ssd->command == 0x1a)
		ssd->knows_temperature = true;
	if (ssd->received == ssd->wanted)
		complete_command(chip, data);
}
