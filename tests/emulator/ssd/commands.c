// SPDX-License-Identifier: GPL-2.0-only
/* An SSD-style controller's registers, RAMs and refresh. */

#include "ssd.h"

#define BUSY_RISE_US	900
#define SOFT_RESET_US	8000
#define POWER_OFF_MS	140

/* The bits of register 22 */
#define ANALOG_ON	0x40
#define READ_SENSOR	0x20
#define MODE_2		0x08
#define DISPLAY		0x04
#define ANALOG_OFF	0x02

/* Users report broken RAM after any reset or sleep, whatever the datasheets say. */
void ssd_forget(struct ssd *ssd)
{
	size_t size = ssd->panel->ram_width * ssd->panel->ram_height;

	memset(ssd->registers, 0xee, sizeof(ssd->registers));
	memset(ssd->registers[0x21], 0, SSD_MAX_DATA);
	ssd->told_temperature = false;

	/* X starts at 0 and runs through the whole RAM, as the datasheets' defaults have it. */
	ssd->x = -1;
	if (ssd->panel->controller == SSD1680) {
		ssd->registers[0x44][0] = 0;
		ssd->registers[0x44][1] = ssd->panel->ram_width - 1;
		ssd->x = 0;
	}

	emu_scramble(ssd->new, size);
	emu_scramble(ssd->old, size);
}

static void become_busy(struct emu_chip *chip, ktime_t now, ktime_t until)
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

	if (entry_mode > 3 || ssd->x < 0 || ssd->x >= ssd->panel->ram_width ||
	    ssd->y < 0 || ssd->y >= ssd->panel->ram_height) {
		emu_breach(chip, "outside-ram", "%d,%d, mode %02x", ssd->x, ssd->y, entry_mode);
		return;
	}

	ram[ssd->y * ssd->panel->ram_width + ssd->x] = byte;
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

static void expect(struct emu_chip *chip, const struct ssd_setting *setting)
{
	struct ssd *ssd = chip->model;
	int length = ssd_data_bytes(ssd->panel->controller, setting->command);
	const u8 *have = ssd->registers[setting->command];

	if (memcmp(have, setting->data, length))
		emu_breach(chip, "wrong-setting", "%02x is %*ph, not %*ph", setting->command,
			   length, have, length, setting->data);
}

static void check_settings(struct emu_chip *chip, u8 sequence)
{
	struct ssd *ssd = chip->model;
	const struct ssd_panel *panel = ssd->panel;
	bool partial = sequence & MODE_2, itc = panel->controller == ITC;
	const struct ssd_setting *setting;

	for (setting = panel->needs; setting->command; setting++)
		expect(chip, setting);
	/* Waveshare's FF floats the border. GxEPD2's FC leaves it as in the init. */
	if (partial && sequence & ANALOG_OFF)
		expect(chip, &(struct ssd_setting) { 0x3c, { 0x80 } });
	else
		expect(chip, &(struct ssd_setting) { 0x3c, { panel->border } });
	if (panel->bypasses_old)
		expect(chip, &(struct ssd_setting) { 0x21, { partial ? 0x00 : 0x40 } });

	if (!itc && sequence & READ_SENSOR) {
		expect(chip, &(struct ssd_setting) { 0x18, { 0x80 } });
		chip->count[LAST_CELSIUS] = (s32)chip->knob[KNOB_CELSIUS];
	} else if (ssd->told_temperature) {
		chip->count[LAST_CELSIUS] = (s8)ssd->registers[0x1a][0];
	} else {
		emu_breach(chip, "no-temperature", "register 1a was not written for this refresh");
	}
	ssd->told_temperature = false;

	if (partial && (itc || chip->knob[KNOB_NO_PARTIAL_WAVEFORM]))
		emu_breach(chip, "no-waveform", "the panel cannot do sequence %02x", sequence);
}

/* Mode 2 drives a pixel only where the two RAMs differ. */
static void paint(struct emu_chip *chip, bool partial)
{
	struct ssd *ssd = chip->model;
	const struct ssd_panel *panel = ssd->panel;
	u8 white = panel->controller == ITC ? 0x00 : 0xff;
	unsigned int x, y;

	for (y = 0; y < chip->height; y++) {
		size_t row = (panel->reversed ? chip->height - 1 - y : y) * panel->ram_width;

		for (x = 0; x < chip->stride; x++) {
			u8 driven = partial ? ssd->new[row + x] ^ ssd->old[row + x] : 0xff;
			size_t at = y * chip->stride + x;

			chip->coming.high[at] = ((ssd->new[row + x] ^ white) & driven) |
						(chip->glass.high[at] & ~driven);
			chip->coming.low[at] = chip->coming.high[at];
		}
	}

	if (partial && chip->knob[KNOB_SWAP_RAMS])
		swap(ssd->new, ssd->old);
}

static void activate(struct emu_chip *chip, ktime_t now)
{
	struct ssd *ssd = chip->model;
	u8 sequence = ssd->registers[0x22][0];
	bool partial = sequence & MODE_2;

	if (sequence & ANALOG_OFF)
		chip->count[NOW_HIGH_VOLTAGE] = chip->knob[KNOB_HANG];
	else if (sequence & ANALOG_ON)
		chip->count[NOW_HIGH_VOLTAGE] = 1;

	if (!(sequence & DISPLAY)) {
		become_busy(chip, now, ktime_add_ms(now, POWER_OFF_MS));
		return;
	}

	check_settings(chip, sequence);
	paint(chip, partial);
	chip->count[LAST_COMMAND] = sequence;
	chip->count[LAST_DEPTH] = 1;
	become_busy(chip, now, emu_begin_refresh(chip, now, partial && ssd->panel->partial_ms ?
						 ssd->panel->partial_ms : ssd->panel->full_ms,
						 !partial));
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
	int wanted = ssd->command < 0 ? 0 : ssd_data_bytes(ssd->panel->controller, ssd->command);

	/* The second byte of a temperature is a fraction, which an SSD16xx can do without. */
	if (wanted == INT_MAX || (ssd->command == 0x1a && ssd->panel->controller != ITC))
		wanted = 1;
	if (ssd->received < wanted)
		emu_breach(chip, "short-data", "%u bytes for %02x", ssd->received, ssd->command);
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
	if (ssd_data_bytes(ssd->panel->controller, command) < 0) {
		emu_breach(chip, "refused", "no command %02x", command);
		return;
	}

	ssd->command = command;
	ssd->received = 0;
	if (command == 0x12) {
		ssd_forget(ssd);
		become_busy(chip, now, ktime_add_us(now, SOFT_RESET_US));
	} else if (command == 0x20) {
		activate(chip, now);
	}
}

void ssd_data(struct emu_chip *chip, u8 byte)
{
	struct ssd *ssd = chip->model;
	int wanted = ssd->command < 0 ? 0 : ssd_data_bytes(ssd->panel->controller, ssd->command);

	if (ssd->received >= wanted) {
		emu_breach(chip, "stray-data", "%02x belongs to no command", byte);
		return;
	}

	if (wanted == INT_MAX)
		write_ram(chip, ssd->command == 0x24 ? ssd->new : ssd->old, byte);
	else
		ssd->registers[ssd->command][ssd->received] = byte;
	if (ssd->command == 0x1a)
		ssd->told_temperature = true;
	if (++ssd->received < wanted)
		return;

	if (ssd_drives_the_glass(ssd->command))
		emu_record_value(chip, ssd->command, ssd->registers[ssd->command], wanted);

	if (ssd->command == 0x4e)
		ssd->x = address(ssd, 0x4e, 0);
	else if (ssd->command == 0x4f)
		ssd->y = address(ssd, 0x4f, 0);
	else if (ssd->command == 0x10)
		deep_sleep(chip, byte);
}
