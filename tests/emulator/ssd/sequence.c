// SPDX-License-Identifier: GPL-2.0-only
/* Command 20, which runs the stages that register 22 names. */

#include "ssd.h"

#define SWITCH_ON_MS		90
#define USUAL_SWITCH_OFF_MS	140
#define OTHER_STAGES_MS		5	/* not documented */
#define HOTTEST_ROOM_CELSIUS	85

#define CLOCK_ON	0x80
#define ANALOG_ON	0x40
#define READ_SENSOR	0x20
#define LOAD_OTP	0x10
#define MODE_2		0x08
#define DISPLAY		0x04
#define ANALOG_OFF	0x02
#define CLOCK_OFF	0x01

#define PING_PONG	0x40	/* in register 37 */

static unsigned int switch_off_ms(const struct ssd_panel *panel)
{
	return panel->switch_off_ms ?: USUAL_SWITCH_OFF_MS;
}

/* The 2.15" has no sensor, and its note writes the temperature before every refresh. */
static void read_sensor(struct emu_chip *chip)
{
	struct ssd *ssd = chip->model;

	if (ssd->panel->controller == ITC)
		return;

	if (ssd->registers[0x18][0] != 0x80)
		emu_breach(chip, "wrong-setting", "18 does not select the internal sensor");
	ssd->registers[0x1a][0] = chip->knob[KNOB_CELSIUS];
	ssd->knows_temperature = true;
}

static void load_otp(struct emu_chip *chip, u8 sequence)
{
	struct ssd *ssd = chip->model;
	const struct ssd_panel *panel = ssd->panel;
	bool has_partial = panel->partial_ms && !chip->knob[KNOB_NO_PARTIAL_WAVEFORM];
	bool itc = panel->controller == ITC;
	s8 celsius = ssd->registers[0x1a][0];

	if (sequence & MODE_2 ? !has_partial : !panel->full_ms)
		emu_breach(chip, "no-waveform", "the OTP has none for sequence %02x", sequence);
	else if (!ssd->knows_temperature)
		emu_breach(chip, "no-temperature", "register 1a was not written for this refresh");
	else if (!itc && celsius > HOTTEST_ROOM_CELSIUS && celsius != panel->fast_celsius)
		emu_breach(chip, "false-temperature", "the OTP has no waveform at %d", celsius);

	if (sequence & MODE_2 && !panel->red)
		ssd->waveform = SSD_OTP_PARTIAL;
	else if (panel->fast_ms && celsius == panel->fast_celsius)
		ssd->waveform = SSD_OTP_FAST;
	else
		ssd->waveform = SSD_OTP_FULL;

	chip->count[LAST_CELSIUS] = celsius;
	if (itc)
		ssd->knows_temperature = false;
	else
		ssd_default_voltages(ssd);
}

/* The OTP's tables are not published. A partial one drives the pixels whose two bits differ. */
static void otp_effect(const struct ssd *ssd, struct ssd_effect *effect)
{
	const struct ssd_panel *panel = ssd->panel;
	unsigned int whole_ms = ssd->waveform == SSD_OTP_FAST ? panel->fast_ms : panel->full_ms;
	unsigned int switching_ms = SWITCH_ON_MS + switch_off_ms(panel), before, row;

	effect->flashes = ssd->waveform != SSD_OTP_PARTIAL;
	if (!effect->flashes && panel->partial_ms)
		effect->ms = panel->partial_ms;
	else
		effect->ms = max(whole_ms, switching_ms) - switching_ms;

	for (row = 0; row < SSD_ROWS; row++) {
		bool driven = effect->flashes || row == 1 || row == 2;
		u8 target = row & 1 ? 0 : 3;

		for (before = 0; before < SSD_SHADES; before++)
			effect->shade[row][before] = driven ? target : before;
	}
}

static void check_partial(struct emu_chip *chip)
{
	const struct ssd *ssd = chip->model;

	if (!ssd->takes_partial)
		emu_breach(chip, "partial-on-unknown", "the glass has grays or no whole picture");
	else if (!ssd_old_ram_is_glass(chip))
		emu_breach(chip, "stale-ram", "RAM 26 differs from the glass");
}

static bool swaps_rams(const struct emu_chip *chip)
{
	const struct ssd *ssd = chip->model;
	unsigned int at = ssd->panel->controller == SSD1675 ? 4 : 5;

	return chip->knob[KNOB_SWAP_RAMS] || ssd->registers[0x37][at] & PING_PONG;
}

/* Return: when the stage ends. */
static ktime_t display(struct emu_chip *chip, u8 sequence, ktime_t start)
{
	struct ssd *ssd = chip->model;
	struct ssd_effect effect = { };
	bool gray;

	if (!ssd->clock_on || !chip->count[NOW_HIGH_VOLTAGE]) {
		emu_breach(chip, "no-voltage", "sequence %02x has nothing to drive with", sequence);
		return start;
	}
	if (ssd->waveform == SSD_NO_WAVEFORM) {
		emu_breach(chip, "no-waveform", "none has been loaded since the reset");
		return start;
	}

	if (ssd->waveform == SSD_HOST_TABLE)
		ssd_table_effect(chip, &effect, sequence & MODE_2);
	else
		otp_effect(ssd, &effect);
	if (!effect.ms)
		return start;

	/* A partial waveform pushes a border one way. No library rests it on the SSD1675. */
	ssd_check_settings(chip, &effect, !effect.flashes && ssd->panel->controller != SSD1675);
	if (!effect.flashes)
		check_partial(chip);

	ssd_paint(chip, &effect);
	if (sequence & MODE_2 && swaps_rams(chip))
		swap(ssd->new, ssd->old);

	ssd->left_charged = ssd->registers[0x3f][0] == 0x07;
	gray = effect.table && effect.table->gray;
	if (effect.flashes)
		ssd->takes_partial = !gray;
	chip->count[LAST_COMMAND] = sequence;
	chip->count[LAST_DEPTH] = gray ? 2 : 1;

	return emu_begin_refresh(chip, start, effect.ms, effect.flashes);
}

/* The refresh is the display stage alone. BUSY also covers the switching around it. */
void ssd_activate(struct emu_chip *chip, ktime_t now)
{
	struct ssd *ssd = chip->model;
	u8 sequence = ssd->registers[0x22][0];
	ktime_t end = now;

	ssd->clock_on |= sequence & CLOCK_ON;
	if (sequence & ANALOG_ON && !chip->count[NOW_HIGH_VOLTAGE]) {
		chip->count[NOW_HIGH_VOLTAGE] = 1;
		chip->count[COUNT_WORK_NS] += SWITCH_ON_MS * NSEC_PER_MSEC;
		ssd->charged_at = ktime_get();
		ssd->troubled = false;
		end = ktime_add_ms(end, SWITCH_ON_MS);
	}
	if (sequence & READ_SENSOR)
		read_sensor(chip);
	if (sequence & LOAD_OTP)
		load_otp(chip, sequence);
	if (sequence & DISPLAY)
		end = display(chip, sequence, end);

	if (end == EMU_FOREVER) {
		ssd->troubled = true;
	} else if (sequence & ANALOG_OFF && chip->count[NOW_HIGH_VOLTAGE]) {
		chip->count[NOW_HIGH_VOLTAGE] = 0;
		end = ktime_add_ms(end, switch_off_ms(ssd->panel));
	}
	if (sequence & CLOCK_OFF)
		ssd->clock_on = false;

	ssd_become_busy(chip, now, max(end, ktime_add_ms(now, OTHER_STAGES_MS)));
}
