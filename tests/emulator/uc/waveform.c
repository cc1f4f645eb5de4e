// SPDX-License-Identifier: GPL-2.0-only
/* What a waveform does to a pixel: by its name for the OTP's, frame by frame for the host's. */

#include "uc.h"

#define WHITE		0
#define LIGHT_GRAY	1
#define DARK_GRAY	2
#define BLACK		3

#define GROUPS		7
#define GROUP_BYTES	6
#define TO_BLACK	1
#define TO_WHITE	2

/* The vendors' gray tables come out right if a pixel moves by a shade in so many frames. */
#define SHADE_FRAMES	2

#define GRAY_MS		2100	/* assumed */
#define UC8253_5F_MS	1500

/* Places are in frames from white. */
struct journey {
	int start;
	int position;
	int farthest;		/* from the start */
	unsigned int frames;
};

static void run_group(struct journey *journey, const u8 *group)
{
	int phase;

	for (phase = 0; phase < 4; phase++) {
		int level = group[0] >> (6 - 2 * phase) & 3, frames = group[1 + phase];

		if (level == TO_BLACK)
			journey->position = min(journey->position + frames, BLACK * SHADE_FRAMES);
		if (level == TO_WHITE)
			journey->position = max(journey->position - frames, 0);
		journey->farthest = max(journey->farthest, abs(journey->position - journey->start));
		journey->frames += frames;
	}
}

static struct journey follow(const u8 *table, unsigned int shade)
{
	struct journey journey = { shade * SHADE_FRAMES, shade * SHADE_FRAMES };
	int group, repeat;

	for (group = 0; group < GROUPS; group++, table += GROUP_BYTES) {
		if (!table[5] || !memchr_inv(table + 1, 0, 4))
			break;

		for (repeat = 0; repeat < table[5]; repeat++)
			run_group(&journey, table);
	}

	return journey;
}

static unsigned int shade_after(const u8 *table, unsigned int shade)
{
	return DIV_ROUND_UP(follow(table, shade).position, SHADE_FRAMES);
}

static unsigned int frames_per_second(struct emu_chip *chip)
{
	struct uc *uc = chip->model;
	u8 rate = uc->registers[0x30][0];

	if (uc->panel->controller != UC8179 && rate == 0x3a)
		return 100;
	if (rate != (uc->panel->controller == UC8179 ? 0x06 : 0x3c))
		emu_breach(chip, "wrong-setting", "30 = %02x is no known frame rate", rate);

	return 50;
}

static u8 table_for(bool was_white, bool is_white, bool ignores_old)
{
	if (ignores_old || was_white != is_white)
		return is_white ? 0x22 : 0x23;

	return is_white ? 0x21 : 0x24;
}

static void check_host_tables(struct emu_chip *chip, const struct uc_waveform *waveform)
{
	struct uc *uc = chip->model;
	unsigned int frames = follow(uc->registers[0x20], WHITE).frames;
	int command, old, new;

	for (command = 0x20; command <= 0x24; command++) {
		if (!uc->written[command]) {
			emu_breach(chip, "missing-table", "%02x", command);
			return;
		}
	}
	if (!uc->written[0x82])
		emu_breach(chip, "missing-table", "no VCOM in 82");
	if (waveform->gray)
		return;

	for (command = 0x21; command <= 0x24; command++)
		if (follow(uc->registers[command], WHITE).frames != frames)
			emu_breach(chip, "uneven-tables", "%02x and 20", command);

	for (old = 0; old < 2; old++)
		for (new = 0; new < 2; new++)
			if (waveform->shade[old][new][old ? WHITE : BLACK] != (new ? WHITE : BLACK))
				emu_breach(chip, "wrong-table", "%02x ends in the other color",
					   table_for(old, new, false));
}

static void from_host(struct emu_chip *chip, bool ignores_old, struct uc_waveform *waveform)
{
	struct uc *uc = chip->model;
	unsigned int frames = 0;
	int old, new, shade;

	for (old = 0; old < 2; old++) {
		for (new = 0; new < 2; new++) {
			const u8 *table = uc->registers[table_for(old, new, ignores_old)];
			struct journey journey = follow(table, old ? WHITE : BLACK);
			u8 *shades = waveform->shade[old][new];

			for (shade = 0; shade < UC_SHADES; shade++)
				shades[shade] = shade_after(table, shade);

			frames = max(frames, journey.frames);
			waveform->gray |= shades[old ? WHITE : BLACK] % BLACK != 0;
			/* A pixel that keeps its color goes all the way to the other meanwhile. */
			waveform->flashes |= old == new && journey.farthest == BLACK * SHADE_FRAMES;
		}
	}

	waveform->ms = frames * MSEC_PER_SEC / frames_per_second(chip);
	check_host_tables(chip, waveform);
}

static void flash_to(struct uc_waveform *waveform, unsigned int ms, u8 neither, u8 only_new,
		     u8 only_old, u8 both)
{
	memset(waveform->shade[0][0], neither, UC_SHADES);
	memset(waveform->shade[0][1], only_new, UC_SHADES);
	memset(waveform->shade[1][0], only_old, UC_SHADES);
	memset(waveform->shade[1][1], both, UC_SHADES);
	waveform->ms = ms;
	waveform->flashes = true;
}

static void otp_flashless(struct uc_waveform *waveform, unsigned int ms)
{
	int shade;

	for (shade = 0; shade < UC_SHADES; shade++) {
		waveform->shade[0][0][shade] = shade;
		waveform->shade[0][1][shade] = WHITE;
		waveform->shade[1][0][shade] = BLACK;
		waveform->shade[1][1][shade] = shade;
	}
	waveform->ms = ms;
}

static void from_otp(struct emu_chip *chip, struct uc_waveform *waveform)
{
	struct uc *uc = chip->model;
	const struct uc_panel *panel = uc->panel;
	enum uc_batch batch = chip->knob[KNOB_BATCH] ?: uc->batch;
	u8 forced = uc->registers[0xe5][0];

	if (!(uc->registers[0xe0][0] & BIT(1))) {
		flash_to(waveform, panel->full_ms, BLACK, WHITE, BLACK, WHITE);
		return;
	}

	chip->count[LAST_CELSIUS] = forced;
	if (forced == 0x5a && batch >= BATCH_LATE) {
		flash_to(waveform, panel->fast_ms, BLACK, WHITE, BLACK, WHITE);
		waveform->fast = true;
	} else if (forced == 0x6e && batch >= BATCH_LATE) {
		otp_flashless(waveform, panel->flashless_ms);
	} else if (forced == 0x5f && panel->controller == UC8253) {
		flash_to(waveform, UC8253_5F_MS, BLACK, WHITE, BLACK, WHITE);
		waveform->fast = true;
	} else if (forced == 0x5f && batch == BATCH_LATEST) {
		flash_to(waveform, GRAY_MS, BLACK, LIGHT_GRAY, DARK_GRAY, WHITE);
		waveform->gray = true;
	} else {
		/* The hottest ordinary waveform runs, which is too weak for a room. */
		emu_breach(chip, "no-waveform", "E5 = %02x on this batch", forced);
		flash_to(waveform, panel->full_ms / 2, DARK_GRAY, WHITE, DARK_GRAY, WHITE);
	}
}

void uc_find_waveform(struct emu_chip *chip, bool ignores_old, struct uc_waveform *waveform)
{
	struct uc *uc = chip->model;

	*waveform = (struct uc_waveform) { };
	chip->count[LAST_CELSIUS] = (s32)chip->knob[KNOB_CELSIUS];
	if (uc->registers[0x00][0] & BIT(5))
		from_host(chip, ignores_old, waveform);
	else
		from_otp(chip, waveform);
}
