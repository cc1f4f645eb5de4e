// SPDX-License-Identifier: GPL-2.0-only
/* The IT8951's commands and registers. */

#include "it8951.h"

#define WAKE_US		4000
#define DOZE_OFF_US	215000
#define DISPLAY_US	6000
#define SET_VCOM_US	455000

#define RUN		0x0001
#define SLEEP		0x0003
#define LOAD_END	0x0022
#define DISPLAY		0x0034
#define DISPLAY_FROM	0x0037
#define VCOM		0x0039

struct it_command {
	u16 code;
	u8 arguments;
	bool has_selector;	/* a first argument other than 0 is followed by a value */
	bool needs_idle;
	void (*run)(struct emu_chip *chip, const u16 *arguments);
};

static void answer(struct emu_chip *chip, u16 word)
{
	struct it_chip *it = chip->model;

	it->reply[it->reply_words++] = word;
}

static bool check_idle(struct emu_chip *chip, const char *what, u16 code)
{
	if (!it_refreshing(chip))
		return true;

	it_refuse(chip, "during-refresh", "%s %04x", what, code);

	return false;
}

static void run(struct emu_chip *chip, const u16 *arguments)
{
	struct it_chip *it = chip->model;

	if (it->state == IT_ASLEEP && chip->knob[KNOB_NEVER_WAKES]) {
		it_hold_until(chip, EMU_FOREVER);
		return;
	}

	it_work(chip, WAKE_US);
	it->state = IT_RUNNING;
	chip->count[NOW_POWERED] = 1;
}

static void doze_off(struct emu_chip *chip, enum it_state state)
{
	struct it_chip *it = chip->model;

	it_hold_until(chip, ktime_add_us(it->now, DOZE_OFF_US));
	it->state = state;
	chip->count[NOW_POWERED] = 0;
}

static void standby(struct emu_chip *chip, const u16 *arguments)
{
	doze_off(chip, IT_STANDBY);
}

static void sleep(struct emu_chip *chip, const u16 *arguments)
{
	doze_off(chip, IT_ASLEEP);
}

static u16 *find_register(struct emu_chip *chip, u16 number)
{
	struct it_chip *it = chip->model;

	switch (number) {
	case 0x0004:
		return &it->packed_write;
	case 0x0038:
		return &it->drive;
	case 0x0208:
		return &it->address_low;
	case 0x020a:
		return &it->address_high;
	case 0x113a:
		return &it->update_setting;
	case 0x1250:
		return &it->bitmap_grays;
	}

	it_refuse(chip, "unknown-register", "%04x", number);

	return NULL;
}

static void read_register(struct emu_chip *chip, const u16 *arguments)
{
	const u16 *value;

	if (arguments[0] == 0x1224) {
		answer(chip, it_refreshing(chip));
		return;
	}

	value = find_register(chip, arguments[0]);
	if ((arguments[0] == 0x0004 && chip->knob[KNOB_WRITE_ONLY]) ||
	    (arguments[0] == 0x1250 && chip->knob[KNOB_BLIND_BITMAP]))
		value = NULL;
	answer(chip, value ? *value : 0);
}

static void write_register(struct emu_chip *chip, const u16 *arguments)
{
	u16 *value = find_register(chip, arguments[0]);

	if (value && (arguments[0] < 0x1000 || check_idle(chip, "register", arguments[0])))
		*value = arguments[1];
}

static struct it_area area_at(const u16 *arguments)
{
	return (struct it_area) { arguments[0], arguments[1], arguments[2], arguments[3] };
}

static void load_whole(struct emu_chip *chip, const u16 *arguments)
{
	it_begin_load(chip, arguments[0], (struct it_area) { 0, 0, chip->width, chip->height });
}

static void load_area(struct emu_chip *chip, const u16 *arguments)
{
	it_begin_load(chip, arguments[0], area_at(arguments + 1));
}

static void load_end(struct emu_chip *chip, const u16 *arguments)
{
	it_end_load(chip);
}

static void display(struct emu_chip *chip, const u16 *arguments)
{
	it_display(chip, area_at(arguments), arguments[4]);
}

static void display_from(struct emu_chip *chip, const u16 *arguments)
{
	const struct it_chip *it = chip->model;
	u32 address = (u32)arguments[6] << 16 | arguments[5];

	if (address != it->board->address)
		it_refuse(chip, "wrong-address", "display from %#x", address);
	else if (!chip->knob[KNOB_E1003])
		display(chip, arguments);
}

static void get_or_set_vcom(struct emu_chip *chip, const u16 *arguments)
{
	u16 setter = chip->knob[KNOB_E1003] ? 2 : 1;
	const u8 value[] = { arguments[1] >> 8, arguments[1] };

	if (!arguments[0]) {
		answer(chip, chip->count[NOW_VCOM]);
	} else if (arguments[0] > setter) {
		emu_breach(chip, "vcom-selector", "%04x may write the flash", arguments[0]);
	} else if (arguments[0] == setter && check_idle(chip, "command", VCOM)) {
		emu_record_value(chip, VCOM, value, sizeof(value));
		chip->count[NOW_VCOM] = arguments[1];
		chip->count[COUNT_VCOM_WRITES]++;
		it_work(chip, SET_VCOM_US);
	}
}

static void temperature(struct emu_chip *chip, const u16 *arguments)
{
	struct it_chip *it = chip->model;

	if (!arguments[0]) {
		answer(chip, chip->knob[KNOB_CELSIUS]);
		answer(chip, it->celsius);
	} else if (arguments[0] == 1) {
		it->temperature_forced = true;
		it->celsius = arguments[1];
	} else {
		it_refuse(chip, "unknown-command", "0040 with selector %04x", arguments[0]);
	}
}

static void answer_name(struct emu_chip *chip, const u8 *name)
{
	int i;

	for (i = 0; i < 16; i += 2)
		answer(chip, name[i] << 8 | name[i + 1]);
}

static void device_info(struct emu_chip *chip, const u16 *arguments)
{
	static const char firmware[16] = "WS_v.0.1";
	const struct it_chip *it = chip->model;

	answer(chip, chip->knob[KNOB_CLAIMED_WIDTH]);
	answer(chip, chip->height);
	answer(chip, it->board->address);
	answer(chip, it->board->address >> 16);
	answer_name(chip, firmware);
	answer_name(chip, it->board->waveforms);
}

static const struct it_command commands[] = {
	{ RUN, 0, .run = run },
	{ 0x0002, 0, .needs_idle = true, .run = standby },
	{ SLEEP, 0, .needs_idle = true, .run = sleep },
	{ 0x0010, 1, .run = read_register },
	{ 0x0011, 2, .run = write_register },
	{ 0x0020, 1, .needs_idle = true, .run = load_whole },
	{ 0x0021, 5, .needs_idle = true, .run = load_area },
	{ LOAD_END, 0, .run = load_end },
	{ DISPLAY, 5, .needs_idle = true, .run = display },
	{ DISPLAY_FROM, 7, .needs_idle = true, .run = display_from },
	{ VCOM, 1, .has_selector = true, .run = get_or_set_vcom },
	{ 0x0040, 1, .has_selector = true, .run = temperature },
	{ 0x0302, 0, .run = device_info },
};

static void run_if_complete(struct emu_chip *chip)
{
	struct it_chip *it = chip->model;
	const struct it_command *command = it->command;
	bool has_value = command->has_selector && it->argument_count && it->arguments[0];

	it->asked_at = it->now;
	if (it->argument_count < command->arguments + has_value)
		return;

	it->command = NULL;
	if (!command->needs_idle || check_idle(chip, "command", command->code))
		command->run(chip, it->arguments);
}

/* Return: whether the command is lost to a fault. */
static bool strike(struct emu_chip *chip)
{
	struct it_chip *it = chip->model;

	if (!it_refreshing(chip) && emu_countdown(chip, KNOB_RESET_AT)) {
		it_boot(chip, it->now);
		it->dipped = true;
		it->misled = true;
		return true;
	}

	it->crashed |= emu_countdown(chip, KNOB_CRASH_AT);
	it->misled |= it->crashed;

	return it->crashed;
}

void it_take_command(struct emu_chip *chip, u16 code)
{
	struct it_chip *it = chip->model;
	int i;

	if (it->command)
		it_refuse(chip, "few-arguments", "%u for %04x", it->argument_count,
			  it->command->code);
	if (it->load.open && code != LOAD_END) {
		it_refuse(chip, "open-load", "command %04x before 0022", code);
		it->load.open = false;
	}
	it->command = NULL;
	it->argument_count = 0;
	it->reply_words = 0;
	if (strike(chip))
		return;

	if (it->state != IT_RUNNING && code > SLEEP) {
		it_refuse(chip, "while-asleep", "command %04x", code);
		return;
	}

	for (i = 0; i < ARRAY_SIZE(commands); i++)
		if (commands[i].code == code)
			it->command = &commands[i];
	if (!it->command) {
		it_refuse(chip, "unknown-command", "%04x", code);
		return;
	}

	it_work(chip, code == DISPLAY || code == DISPLAY_FROM ? DISPLAY_US : IT_BRIEFLY_US);
	run_if_complete(chip);
}

void it_take_argument(struct emu_chip *chip, u16 word)
{
	struct it_chip *it = chip->model;

	if (!it->command) {
		it_refuse(chip, "stray-data", "%04x", word);
		return;
	}

	it_work(chip, IT_BRIEFLY_US);
	it->arguments[it->argument_count++] = word;
	run_if_complete(chip);
}
