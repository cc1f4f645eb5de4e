// SPDX-License-Identifier: GPL-2.0-only
/* A TCS module's firmware. */

#include "tcs.h"

struct command {
	u8 ins, p1, p2;
	const u8 *data;
	unsigned int length;	/* of @data */
	int le;			/* -1 if absent */
	unsigned int answered;
	bool may_fail;		/* the host cannot know without trying */
};

static unsigned int version_of(struct emu_chip *chip)
{
	struct tcs *tcs = chip->model;

	return chip->knob[KNOB_VERSION] ?: tcs->module->version;
}

/* Wires that are too slow for the data spoil one of a packet's last bits, never the same. */
static void add_noise(struct tcs *tcs, const struct command *command)
{
	u8 dice[2];

	emu_scramble(dice, sizeof(dice));
	tcs->frame[tcs->clocked - 1 - dice[0] % min(command->length, 8U)] ^= BIT(dice[1] % 8);
	tcs->excused = true;
	tcs->troubled = true;
}

static u16 upload(struct emu_chip *chip, const struct command *command)
{
	struct tcs *tcs = chip->model;

	if (!command->length || command->length > (tcs->module->line == 'E' ? 251 : 250))
		return SW_LENGTH;

	if (emu_countdown(chip, KNOB_FLIP_AT))
		tcs->frame[tcs->clocked - 1] ^= 0x10;
	if (chip->knob[KNOB_DATA_HZ] && chip->count[LAST_HZ] > chip->knob[KNOB_DATA_HZ])
		add_noise(tcs, command);
	tcs->busy_ns = tcs->module->packet_us * NSEC_PER_USEC;

	return tcs_write(chip, command->data, command->length);
}

static u16 image_command(struct emu_chip *chip, const struct command *command)
{
	struct tcs *tcs = chip->model;
	bool gen1 = tcs->module->line == '1';
	const struct tcs_slot *source;

	if (tcs->new_upload)
		chip->count[LAST_UPLOAD_NS] = chip->selected_at;
	tcs->new_upload = false;

	if (command->le >= 0)
		return SW_LENGTH;
	if (command->p2 != SLOT_AUTOMATIC)
		return gen1 || command->p1 == 0x0d ? SW_P1P2 : SW_SLOT;
	if (gen1 && command->p1 != 0x01 && command->p1 != 0x0d)
		return SW_P1P2;
	if (chip->knob[KNOB_REFUSE_ROI] && command->p1 >= 0x0a && command->p1 <= 0x0c) {
		tcs->excused = true;
		return SW_P1P2;
	}

	switch (command->p1) {
	case 0x01:
		return upload(chip, command);
	case 0x0a:
		return command->length == 8 ? tcs_set_roi(chip, command->data) : SW_LENGTH;
	case 0x0b:
		if (!command->length || command->length > 250)
			return SW_LENGTH;
		return tcs_fill(chip, command->data, command->length);
	case 0x0c:
		if (command->length != 1)
			return SW_LENGTH;
		source = tcs_find_slot(chip, command->data[0]);
		return source ? tcs_copy(chip, source) : SW_SLOT;
	case 0x0d:
	case 0x0e:
		if (command->length)
			return SW_LENGTH;
		tcs->excused = false;
		tcs_rewind(tcs);
		return command->p1 == 0x0e ? tcs_erase(chip) : SW_OK;
	default:
		return SW_P1P2;
	}
}

static u16 display_update(struct emu_chip *chip, struct command *command, ktime_t now)
{
	static const u8 transitions[] = { 0x24, 0x82, 0x85, 0x86 };
	struct tcs *tcs = chip->model;
	const struct tcs_module *module = tcs->module;
	int kind = (u8 *)memchr(transitions, command->ins, sizeof(transitions)) - transitions;
	bool takes_celsius = module->line == 'E' ||
			     (module->code == 0x3d && version_of(chip) >= 12);
	bool fresh = command->p2 == SLOT_AUTOMATIC && tcs->touched && !tcs->forgotten;
	bool earlier = command->p2 != SLOT_AUTOMATIC && command->p2 != SLOT_SHOWN;
	const struct tcs_slot *slot = tcs_find_slot(chip, command->p2);
	int celsius = command->length ? (s8)command->data[0] : (s32)chip->knob[KNOB_CELSIUS];
	unsigned int column = clamp(celsius + 2, 0, 50) / 5;

	if (!module->refresh[kind])
		return SW_INSTRUCTION;
	if (command->p1 != 0x01)
		return SW_P1P2;
	if (command->le >= 0 || command->length > takes_celsius)
		return SW_LENGTH;
	command->may_fail = earlier && chip->knob[KNOB_EARLIER_SLOTS] == EARLIER_NOT_SHOWN;
	if (!slot || command->may_fail)
		return SW_SLOT;

	if (!fresh && (!earlier || chip->knob[KNOB_EARLIER_SLOTS] == EARLIER_IGNORED))
		slot = &tcs->slots[tcs->shown];
	tcs_paint(chip, slot, command->ins == 0x85);
	tcs_slot_shown(chip, slot);
	tcs_rewind(tcs);
	tcs->new_upload = true;

	chip->count[LAST_COMMAND] = command->ins;
	chip->count[LAST_CELSIUS] = celsius;
	tcs->busy_ns = emu_begin_refresh(chip, now + module->t_a,
					 10 * module->refresh[kind][column], kind < 2) -
		       now - module->t_a;

	return SW_OK;
}

static u16 answer(struct tcs *tcs, struct command *command, int le, const void *data,
		  unsigned int length)
{
	if (command->le < 0)
		return SW_LENGTH;
	if (command->le != le)
		return SW_LE;

	memcpy(tcs->reply, data, length);
	command->answered = length;

	return SW_OK;
}

static u16 answer_word(struct tcs *tcs, struct command *command, u16 value)
{
	return answer(tcs, command, 2, (const u8[]) { value >> 8, value }, 2);
}

static u16 identity(struct emu_chip *chip, struct command *command)
{
	struct tcs *tcs = chip->model;
	const struct tcs_module *module = tcs->module;
	const char *label = chip->knob[KNOB_IMPOSTOR] ? "TC2-P27-231" : module->label;
	char gap = module->line == 'E' ? ' ' : '_';
	u8 bytes[40] = {};
	int i;

	if (command->p2 != 0x01)
		return SW_P1P2;

	switch (command->ins << 8 | command->p1) {
	case 0x3001:
		i = sprintf(bytes, "MpicoSys %s%cv%u.%u", label, gap, version_of(chip) / 10 % 10,
			    version_of(chip) % 10);
		return answer(tcs, command, 0, bytes, i + 1);
	case 0x3002:
		for (i = 0; i < 20; i++)
			bytes[i] = module->code + i;
		return answer(tcs, command, 20, bytes, 20);
	case 0x3101:
		i = sprintf(bytes, "MpicoSys %s%cfB%cBIN", label, gap, gap);
		return answer(tcs, command, 0, bytes, i + 1);
	case 0x3102:
		bytes[0] = 0xd0;
		bytes[8] = module->code;
		return answer(tcs, command, 16, bytes, 16);
	default:
		return SW_P1P2;
	}
}

static u16 sensor(struct emu_chip *chip, struct command *command)
{
	struct tcs *tcs = chip->model;
	const struct tcs_module *module = tcs->module;
	bool early = module->line == 'P' && module->code != 0x3a && version_of(chip) == 10;
	int celsius = (s32)chip->knob[KNOB_CELSIUS];

	if (command->p2)
		return SW_P1P2;
	if (command->p1 == 0x01)
		return answer_word(tcs, command, early && module->code == 0x33 ?
				   celsius : tcs_sensor_count(celsius));
	if (command->p1 == 0x04 && module->line != '1' && !early)
		return answer_word(tcs, command, celsius);

	/* A host may well ask an early Gen2 module to find out. */
	tcs->excused |= early;

	return SW_P1P2;
}

static u16 checksum(struct emu_chip *chip, struct command *command)
{
	struct tcs *tcs = chip->model;
	const struct tcs_slot *slot = tcs_find_slot(chip, command->p2);

	tcs->excused |= chip->knob[KNOB_ODD_CHECKSUM] == SUM_REFUSED;
	if (tcs->module->line == '1' || chip->knob[KNOB_ODD_CHECKSUM] == SUM_REFUSED)
		return SW_INSTRUCTION;
	if (command->p1 != 0x01)
		return SW_P1P2;

	/* The number of slots depends on the firmware. */
	command->may_fail = !slot && (s8)command->p2 < -1;

	return slot ? answer_word(tcs, command, tcs_checksum(chip, slot)) : SW_SLOT;
}

static u16 dispatch(struct emu_chip *chip, struct command *command, ktime_t now)
{
	switch (command->ins) {
	case 0x20:
		return image_command(chip, command);
	case 0x24:
	case 0x82:
	case 0x85:
	case 0x86:
		return display_update(chip, command, now);
	case 0x2e:
		return checksum(chip, command);
	case 0x30:
	case 0x31:
		return identity(chip, command);
	case 0xe5:
		return sensor(chip, command);
	default:
		return SW_INSTRUCTION;
	}
}

static bool injected(struct emu_chip *chip, u8 ins)
{
	u32 *knob = chip->knob;
	u8 kind = ins >> 4 == 8 ? 0x24 : ins;	/* all four transitions count as one */

	if (!knob[KNOB_STATUS] || !knob[KNOB_STATUS_TIMES])
		return false;
	if (knob[KNOB_STATUS_INS] && knob[KNOB_STATUS_INS] != kind)
		return false;

	knob[KNOB_STATUS_TIMES]--;

	return true;
}

static void run_command(struct emu_chip *chip, ktime_t now)
{
	struct tcs *tcs = chip->model;
	struct command command = {
		.ins = tcs->frame[0], .p1 = tcs->frame[1], .p2 = tcs->frame[2],
		.data = tcs->frame + 4,
		.length = tcs->clocked > 4 ? tcs->clocked - 4 : 0,
		.le = tcs->clocked == 4 ? tcs->frame[3] : -1,
	};
	u16 status;

	if (emu_countdown(chip, KNOB_GARBLE_AT) || tcs->garbled) {
		status = tcs->clocked < 3 ? SW_LENGTH : SW_INSTRUCTION;
		tcs->excused = true;
		tcs->troubled = true;
	} else if (injected(chip, command.ins)) {
		status = chip->knob[KNOB_STATUS];
		tcs->excused = true;
		tcs->troubled = true;
	} else if (tcs->clocked < 3 || tcs->clocked > 255 ||
		   (command.length && command.length != tcs->frame[3])) {
		status = SW_LENGTH;
	} else {
		status = dispatch(chip, &command, now);
	}

	if (status != SW_OK && !tcs->excused && !command.may_fail)
		emu_breach(chip, "refused", "%04x to %*ph", status, min(tcs->clocked, 12U),
			   tcs->frame);

	tcs->reply[command.answered] = status >> 8;
	tcs->reply[command.answered + 1] = status;
}

/* BUSY is not driven for the first part, and nothing is known of MISO. */
void tcs_boot(struct emu_chip *chip, ktime_t now)
{
	struct tcs *tcs = chip->model;
	ktime_t driven = ktime_add_us(now, tcs->module->startup_us);

	memset(tcs->reply, 0xa5, sizeof(tcs->reply));
	tcs->after_readout = false;
	tcs->new_upload = true;
	tcs_rewind(tcs);
	tcs->ready_at = ktime_add_us(driven, tcs->module->init_us);
	emu_set_busy(chip, driven, tcs->ready_at);
}

/* Until the power is cycled. */
void tcs_freeze(struct emu_chip *chip, ktime_t now)
{
	struct tcs *tcs = chip->model;

	tcs->ready_at = EMU_FOREVER;
	emu_set_busy(chip, now, EMU_FOREVER);
}

/* A reset with the supply still there holds BUSY throughout. Gen1 has no status for it. */
static void crash(struct emu_chip *chip, ktime_t now)
{
	struct tcs *tcs = chip->model;

	tcs_boot(chip, now);
	emu_set_busy(chip, now, tcs->ready_at);
	tcs->excused = true;
	if (tcs->module->line != '1') {
		tcs->reply[0] = SW_RESET >> 8;
		tcs->reply[1] = SW_RESET & 0xff;
	}
}

static bool crashes(struct emu_chip *chip)
{
	const struct tcs *tcs = chip->model;

	if (tcs->frame[0] != 0x20)
		return false;
	if (tcs->frame[1] == 0x0a)
		return chip->knob[KNOB_ROI_RESETS];

	return tcs->frame[1] == 0x01 && emu_countdown(chip, KNOB_RESET_AT);
}

/* Chip select has been released. What was left unread of the last reply is lost. */
void tcs_execute(struct emu_chip *chip, ktime_t now)
{
	struct tcs *tcs = chip->model;
	ktime_t asserted = now + tcs_busy_time(chip, tcs->module->t_a);

	if (!tcs->garbled && crashes(chip)) {
		crash(chip, now);
		return;
	}
	if (chip->knob[KNOB_NEEDS_READOUTS] && tcs->frame[0] == 0x20 && !tcs->after_readout) {
		tcs_freeze(chip, now);
		return;
	}

	memset(tcs->reply, 0, sizeof(tcs->reply));
	tcs->busy_ns = 0;
	tcs->after_readout = !memchr_inv(tcs->frame, 0, min_t(size_t, tcs->clocked,
							      sizeof(tcs->frame)));
	if (tcs->after_readout)
		chip->count[COUNT_READOUTS]++;
	else
		run_command(chip, now);

	/* BUSY asserts as late as the guide allows. */
	tcs->ready_at = asserted + max_t(ktime_t, tcs->busy_ns, tcs->module->t_busy);
	emu_set_busy(chip, asserted, tcs->ready_at);
	if (!chip->count[NOW_REFRESHING])
		chip->count[COUNT_WORK_NS] += tcs->ready_at - now;
}
