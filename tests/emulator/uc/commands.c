// SPDX-License-Identifier: GPL-2.0-only
/* A UC81xx controller's registers and RAMs, and the commands that write them. */

#include "uc.h"

#define BUSY_LATE_US	200

void uc_forget_registers(struct emu_chip *chip)
{
	struct uc *uc = chip->model;
	bool uc8179 = uc->panel->controller == UC8179;

	memset(uc->registers, 0, sizeof(uc->registers));
	memset(uc->written, 0, sizeof(uc->written));
	uc->registers[0x00][0] = 0x0f;
	uc->registers[0x30][0] = uc8179 ? 0x06 : 0x3c;
	uc->registers[0x50][0] = uc8179 ? 0x31 : 0xd7;
	uc->partial = false;
	uc->window = (struct uc_window) { };
	uc->exchanged = false;
	chip->count[NOW_HIGH_VOLTAGE] = 0;
}

/* Stripes do for junk, since reading it is a breach anyway. */
void uc_forget_rams(struct uc *uc)
{
	size_t bytes = uc->panel->width / 8 * uc->panel->height;

	memset(uc->old->bits, 0x33, bytes);
	memset(uc->new->bits, 0x55, bytes);
	memset(uc->old->defined, 0, bytes);
	memset(uc->new->defined, 0, bytes);
}

void uc_be_busy(struct emu_chip *chip, ktime_t now, ktime_t until)
{
	struct uc *uc = chip->model;

	uc->ready_at = until;
	emu_set_busy(chip, ktime_add_us(now, BUSY_LATE_US), until);
}

struct uc_window uc_active_window(const struct emu_chip *chip)
{
	const struct uc *uc = chip->model;

	if (uc->partial)
		return uc->window;

	return (struct uc_window) { .x2 = chip->stride, .y2 = chip->height };
}

static unsigned int window_bytes(const struct emu_chip *chip)
{
	struct uc_window window = uc_active_window(chip);

	return (window.x2 - window.x1) * (window.y2 - window.y1);
}

static bool takes_pixels(int command)
{
	return command == 0x10 || command == 0x13;
}

/* Take a number of one or two bytes from @data. */
static unsigned int take(const u8 **data, unsigned int bytes)
{
	unsigned int value = 0;

	while (bytes--)
		value = value << 8 | *(*data)++;

	return value;
}

static unsigned int x_bytes(const struct uc *uc)
{
	return uc->panel->controller == UC8176 || uc->panel->controller == UC8179 ? 2 : 1;
}

static void set_window(struct emu_chip *chip, const u8 *data)
{
	struct uc *uc = chip->model;
	unsigned int x1 = take(&data, x_bytes(uc)), x2 = take(&data, x_bytes(uc)) + 1;
	unsigned int y1 = take(&data, 2), y2 = take(&data, 2) + 1;

	if (x1 % 8 || x2 % 8 || x2 < x1 + 16 || y2 < y1 + 2 || x2 > chip->width ||
	    y2 > chip->height) {
		emu_breach(chip, "bad-window", "x %u to %u, y %u to %u", x1, x2 - 1, y1, y2 - 1);
		return;
	}

	uc->window = (struct uc_window) { x1 / 8, x2 / 8, y1, y2 };
}

static void check_size(struct emu_chip *chip, const u8 *data)
{
	unsigned int width = take(&data, x_bytes(chip->model)), height = take(&data, 2);

	if (width != chip->width || height != chip->height)
		emu_breach(chip, "wrong-size", "%u x %u", width, height);
}

static void take_register(struct emu_chip *chip, u8 command, const u8 *data, unsigned int length)
{
	struct uc *uc = chip->model;

	uc->written[command] = true;
	switch (command) {
	case 0x01:
	case 0x82:
		if (!uc_is_vendor_voltage(uc->panel, command, data))
			emu_breach(chip, "wrong-voltage", "%02x = %*ph", command, length, data);
		fallthrough;
	case 0x00:
	case 0x06:
	case 0x20 ... 0x25:
	case 0x30:
	case 0x50:
	case 0x60:
	case 0xe3:
	case 0xe5:
		emu_record_value(chip, command, data, length);
		break;
	case 0x15:
		if (data[0])
			emu_breach(chip, "refused", "15 = %02x adds a data line", data[0]);
		break;
	case 0x61:
		check_size(chip, data);
		break;
	case 0x90:
		set_window(chip, data);
		break;
	}
}

/* Only the next command ends one, as chip select may rise between any two bytes. */
static void end_command(struct emu_chip *chip)
{
	struct uc *uc = chip->model;
	unsigned int least, most;
	const u8 *data;

	if (uc->command < 0)
		return;

	if (takes_pixels(uc->command)) {
		if (uc->received < window_bytes(chip))
			emu_breach(chip, "short-pixels", "%u of %u bytes", uc->received,
				   window_bytes(chip));
		return;
	}

	data = uc->registers[uc->command];
	uc_data_bytes(uc->panel->controller, uc->command, &least, &most);
	/* Waveshare floats the border with one byte on every controller. */
	if (uc->command == 0x50 && data[0] == 0xf7)
		least = 1;

	if (uc->received < least)
		emu_breach(chip, "short-data", "%u bytes for %02x", uc->received, uc->command);
	else
		take_register(chip, uc->command, data, min(uc->received, most));
}

static void power_on(struct emu_chip *chip, ktime_t now)
{
	struct uc *uc = chip->model;

	if (chip->count[NOW_HIGH_VOLTAGE])
		return;

	chip->count[NOW_HIGH_VOLTAGE] = 1;
	chip->count[COUNT_WORK_NS] += uc->panel->on_ms * NSEC_PER_MSEC;
	uc_be_busy(chip, now, ktime_add_ms(now, uc->panel->on_ms));
}

void uc_command(struct emu_chip *chip, u8 command, ktime_t now)
{
	struct uc *uc = chip->model;
	unsigned int least, most;

	end_command(chip);
	uc->command = command;
	uc->received = 0;
	if (takes_pixels(command))
		return;

	if (!uc_data_bytes(uc->panel->controller, command, &least, &most)) {
		emu_breach(chip, command == 0xa0 || command == 0xa1 ? "burns-otp" : "refused",
			   "%02x", command);
		uc->command = UC_UNKNOWN_COMMAND;
		return;
	}

	switch (command) {
	case 0x02:
		chip->count[NOW_HIGH_VOLTAGE] = 0;
		uc_be_busy(chip, now, ktime_add_ms(now, uc->panel->off_ms));
		break;
	case 0x04:
		power_on(chip, now);
		break;
	case 0x12:
		uc_refresh(chip, now);
		break;
	case 0x91:
	case 0x92:
		uc->partial = command == 0x91;
		break;
	}
}

static void write_pixels(struct emu_chip *chip, const u8 *data, unsigned int length)
{
	struct uc *uc = chip->model;
	struct uc_ram *ram = (uc->command == 0x13) != uc->exchanged ? uc->new : uc->old;
	struct uc_window window = uc_active_window(chip);
	unsigned int width = window.x2 - window.x1, total = window_bytes(chip);

	while (length && uc->received < total) {
		unsigned int x = uc->received % width, y = uc->received / width;
		unsigned int at = (window.y1 + y) * chip->stride + window.x1 + x;
		unsigned int part = min(length, width - x);

		memcpy(ram->bits + at, data, part);
		memset(ram->defined + at, 1, part);
		uc->received += part;
		data += part;
		length -= part;
	}

	if (length)
		emu_breach(chip, "surplus-pixels", "more than %u bytes", total);
}

static void enter_deep_sleep(struct emu_chip *chip, u8 key)
{
	struct uc *uc = chip->model;

	if (key != 0xa5) {
		emu_breach(chip, "wrong-key", "07 = %02x", key);
		return;
	}
	if (chip->count[NOW_HIGH_VOLTAGE])
		emu_breach(chip, "high-voltage", "deep sleep without 02");

	uc->state = UC_ASLEEP;
	chip->count[NOW_POWERED] = 0;
	emu_set_busy(chip, 0, EMU_FOREVER);
}

static void write_register(struct emu_chip *chip, u8 byte)
{
	struct uc *uc = chip->model;
	unsigned int least, most;

	uc_data_bytes(uc->panel->controller, uc->command, &least, &most);
	if (uc->received >= most) {
		emu_breach(chip, "stray-data", "more than %u bytes for %02x", most, uc->command);
		return;
	}

	/* The soft reset keeps the RAMs, which GxEPD2 relies on. */
	if (uc->command == 0x00 && !uc->received && !(byte & BIT(0)))
		uc_forget_registers(chip);
	if (uc->command == 0x07)
		enter_deep_sleep(chip, byte);

	uc->registers[uc->command][uc->received++] = byte;
}

void uc_data(struct emu_chip *chip, const u8 *data, unsigned int length)
{
	struct uc *uc = chip->model;

	if (uc->command == UC_NO_COMMAND)
		emu_breach(chip, "stray-data", "before any command");
	else if (takes_pixels(uc->command))
		write_pixels(chip, data, length);
	else if (uc->command != UC_UNKNOWN_COMMAND)
		while (length--)
			write_register(chip, *data++);
}
