// SPDX-License-Identifier: GPL-2.0-only
/* What the commands do, and the order that they must come in. */

#include "color.h"

#define BUSY_FALLS_US		200
#define POWER_ON_MS		170
#define POWER_OFF_MS		150
#define RESTING_POWER_OFF_MS	200
#define COLD_CELSIUS		10
#define INTERVAL_MS		180000
#define BOTH			(BIT(0) | BIT(1))

static void be_busy(struct emu_chip *chip, ktime_t now, ktime_t until)
{
	struct color *color = chip->model;

	color->ready_at = until;
	emu_set_busy(chip, ktime_add_us(now, BUSY_FALLS_US), until);
}

static void power_on(struct emu_chip *chip, ktime_t now)
{
	struct color *color = chip->model;

	if (chip->count[NOW_HIGH_VOLTAGE])
		return;

	chip->count[NOW_HIGH_VOLTAGE] = 1;
	chip->count[COUNT_WORK_NS] += POWER_ON_MS * NSEC_PER_MSEC;
	be_busy(chip, now, ktime_add_ms(now, POWER_ON_MS));
	color->charged_at = color->ready_at;
}

static void power_off(struct emu_chip *chip, ktime_t now)
{
	struct color *color = chip->model;
	bool rests = color->panel->busy_rests ? !chip->knob[KNOB_OFF_RELEASES_BUSY] :
						chip->knob[KNOB_OFF_KEEPS_BUSY];

	chip->count[NOW_HIGH_VOLTAGE] = 0;
	color->refreshed = false;
	if (color->panel->inky)
		chip->count[NOW_POWERED] = 0;

	be_busy(chip, now, ktime_add_ms(now, rests ? RESTING_POWER_OFF_MS : POWER_OFF_MS));
	if (rests)
		emu_set_busy(chip, chip->busy_from, EMU_FOREVER);
}

static void check_settings(struct emu_chip *chip)
{
	const struct color *color = chip->model;
	const struct color_panel *panel = color->panel;

	if (!color_holds_set(panel, color->registers[0], panel->sets[0]) &&
	    !color_holds_set(panel, color->registers[0], panel->sets[1]))
		emu_breach(chip, "not-a-whole-init", "the registers are no vendor's set");
	if (panel->slave_set && !color_holds_set(panel, color->registers[1], panel->slave_set))
		emu_breach(chip, "not-a-whole-init", "the slave's registers are no vendor's set");
}

static void take_frame(struct emu_chip *chip)
{
	const struct color *color = chip->model;
	int rams = color->panel->film == FILM_RED || color->panel->slave_set ? 2 : 1, i;

	for (i = 0; i < rams; i++)
		if (color->ram[i].filled != color->ram_bytes)
			break;

	if (i == rams) {
		color_paint(chip);
		return;
	}

	/* What was not written is garbage. */
	emu_breach(chip, "not-a-whole-frame", "%zu bytes in RAM %d", color->ram[i].filled, i);
	memset(chip->coming.pixels, EMU_BLACK, chip->glass_bytes);
}

static void refresh(struct emu_chip *chip, ktime_t now)
{
	struct color *color = chip->model;
	const struct color_panel *panel = color->panel;
	bool cold = (int)chip->knob[KNOB_CELSIUS] < COLD_CELSIUS;
	ktime_t last_end = chip->count[LAST_END_NS];

	if (!chip->count[NOW_HIGH_VOLTAGE]) {
		emu_breach(chip, "no-power-on", "12 without 04");
		return;
	}

	if (color->refreshed)
		emu_breach(chip, "no-power-off", "12 twice without 02");
	if (ktime_ms_delta(now, color->charged_at) < panel->before_refresh_ms)
		emu_breach(chip, "soon-after-power-on", "%lld ms",
			   ktime_ms_delta(now, color->charged_at));
	check_settings(chip);
	take_frame(chip);

	color->refreshed = true;
	chip->count[COUNT_HASTY_REFRESHES] += last_end &&
					      ktime_ms_delta(now, last_end) < INTERVAL_MS;
	chip->count[LAST_COMMAND] = 0x12;
	if (panel->borders)
		chip->count[LAST_BORDER] = color_border(color);
	chip->count[LAST_CELSIUS] = (int)chip->knob[KNOB_CELSIUS];
	be_busy(chip, now,
		emu_begin_refresh(chip, now, cold ? panel->slowest_ms : panel->refresh_ms, true));
}

static void write_register(struct emu_chip *chip)
{
	struct color *color = chip->model;
	int i;

	emu_record_value(chip, color->command, color->data, color->received);
	for (i = 0; i < ARRAY_SIZE(color->registers); i++) {
		struct color_register *reg = &color->registers[i][color->command];

		if (color->targets & BIT(i)) {
			reg->length = color->received;
			memcpy(reg->data, color->data, color->received);
		}
	}
}

static void execute(struct emu_chip *chip, ktime_t now)
{
	struct color *color = chip->model;
	u8 command = color->command;

	if (command == 0x65 && color->data[0] & 1) {
		emu_breach(chip, "burns-otp", "65 opens the waveform flash");
		return;
	}

	if (!color_takes(color->panel, command, color->data, color->received))
		emu_breach(chip, "wrong-setting", "%02x: %*ph", command, color->received,
			   color->data);

	if (color_is_setting(color->panel, command)) {
		write_register(chip);
		return;
	}

	if (color->panel->slave_set && color->targets != BOTH) {
		emu_breach(chip, "wrong-controller", "%02x must go to both", command);
		return;
	}

	switch (command) {
	case 0x02:
		power_off(chip, now);
		break;
	case 0x04:
		power_on(chip, now);
		break;
	case 0x07:
		if (chip->count[NOW_HIGH_VOLTAGE])
			emu_breach(chip, "high-voltage", "still on at deep sleep");
		color_enter(chip, COLOR_ASLEEP, now);
		break;
	case 0x12:
		refresh(chip, now);
		break;
	}
}

/* Return: the RAM that the present command writes to, or NULL. */
static struct color_ram *ram_of(struct color *color)
{
	if (color->command == 0x10)
		return &color->ram[color->targets == BIT(1)];
	if (color->command == 0x13 && color->panel->film == FILM_RED)
		return &color->ram[1];

	return NULL;
}

void color_end_command(struct emu_chip *chip)
{
	struct color *color = chip->model;

	if (color->command != NO_COMMAND && color->received < color->wanted)
		emu_breach(chip, "short-data", "%u bytes for %02x", color->received,
			   color->command);
	color->command = NO_COMMAND;
	color->deaf = false;
}

static bool is_heard(struct emu_chip *chip, u8 command, ktime_t now)
{
	struct color *color = chip->model;
	const struct color_panel *panel = color->panel;
	bool unlocks = str_has_prefix(panel->sets[0], "aa") || str_has_prefix(panel->sets[0], "4d");

	if (command == 0xa0 || command == 0xa1 || command == 0x68 || command == 0x97)
		return !emu_breach(chip, "burns-otp", "command %02x", command);

	if (command == 0x02 && panel->slave_set && chip->count[NOW_REFRESHING]) {
		chip->count[NOW_LATCHED] = 1;
		chip->refresh_until = EMU_FOREVER;
		be_busy(chip, 0, EMU_FOREVER);
		return !emu_breach(chip, "latch-up", "02 in a refresh");
	}

	if (now < color->ready_at && command != 0x71 &&
	    emu_breach(chip, "frame-while-busy", "command %02x", command))
		return false;

	if (!color->spoken_to && unlocks && command != 0xaa && command != 0x4d)
		return !emu_breach(chip, "locked", "%02x comes first after the reset", command);

	return true;
}

void color_command(struct emu_chip *chip, u8 command, ktime_t now)
{
	struct color *color = chip->model;
	struct color_ram *ram;
	int length;

	color_end_command(chip);
	color->deaf = !is_heard(chip, command, now);
	if (color->deaf)
		return;

	if (!color->spoken_to)
		chip->count[NOW_POWERED] = 1;
	color->spoken_to = true;
	color->command = command;
	color->targets = color->panel->slave_set ? emu_selects(chip) : BIT(0);
	color->received = 0;

	ram = ram_of(color);
	if (ram) {
		if (color->targets == BOTH)
			emu_breach(chip, "wrong-controller", "10 must go to one at a time");
		color->wanted = color->ram_bytes;
		ram->filled = 0;
		return;
	}

	length = color_data_bytes(color->panel, command);
	if (length < 0) {
		emu_breach(chip, "refused", "no command %02x", command);
		color->command = NO_COMMAND;
		color->deaf = true;
		return;
	}

	color->wanted = length;
	if (!length)
		execute(chip, now);
}

/* Some commands need no data, yet take a zero. */
static bool is_optional_byte(const struct color *color, const u8 *data, size_t length)
{
	return !color->wanted && !color->received && length == 1 &&
	       color_takes(color->panel, color->command, data, 1);
}

void color_data(struct emu_chip *chip, const u8 *data, size_t length, ktime_t now)
{
	struct color *color = chip->model;
	struct color_ram *ram = ram_of(color);

	if (color->deaf)
		return;

	if (color->command == NO_COMMAND) {
		emu_breach(chip, "stray-data", "%zu bytes with no command", length);
	} else if (color->panel->slave_set && color->targets != emu_selects(chip)) {
		emu_breach(chip, "stray-data", "the selects changed during %02x", color->command);
	} else if (is_optional_byte(color, data, length)) {
		color->received = 1;
	} else if (color->received + length > color->wanted) {
		emu_breach(chip, "stray-data", "too much for %02x", color->command);
		color->command = NO_COMMAND;
	} else if (ram) {
		memcpy(ram->bytes + color->received, data, length);
		color->received += length;
		ram->filled = color->received;
	} else {
		memcpy(color->data + color->received, data, length);
		color->received += length;
		if (color->received == color->wanted)
			execute(chip, now);
	}
}
