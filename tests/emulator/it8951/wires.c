// SPDX-License-Identifier: GPL-2.0-only
/* The IT8951's pins: supply, reset, HRDY, and frames of words. */

#include <linux/spi/spi.h>
#include <linux/vmalloc.h>

#include "it8951.h"

#define COMMAND_FRAME		0x6000
#define WRITE_FRAME		0x0000
#define READ_FRAME		0x1000

#define SHORTEST_RESET_US	10000
#define HRDY_FLOATS_MS		100
#define BOOT_MS			1900
#define FIRMWARE_VCOM		2500
#define FIFO_WORDS		1024
#define WORD_GAP_NS		5000
#define DUMMY_WORD		0xdead

void it_hold_until(struct emu_chip *chip, ktime_t until)
{
	struct it_chip *it = chip->model;

	it->ready_at = max(it->ready_at, until);
	emu_set_busy(chip, 0, it->ready_at);
}

void it_work(struct emu_chip *chip, unsigned int us)
{
	struct it_chip *it = chip->model;

	chip->count[COUNT_WORK_NS] += (s64)us * NSEC_PER_USEC;
	it_hold_until(chip, ktime_add_us(it->now, us));
}

/* Everything but the glass is lost. The host's pull-down keeps HRDY low. */
static void stop(struct emu_chip *chip, enum it_state state)
{
	struct it_chip *it = chip->model;

	emu_abort_refresh(chip);
	*it = (struct it_chip) {
		.board = it->board,
		.buffer = it->buffer,
		.state = state,
		.since = ktime_get(),
		.frame.lost = true,
	};
	emu_set_busy(chip, 0, EMU_FOREVER);
	chip->count[NOW_POWERED] = 0;
	chip->count[NOW_HIGH_VOLTAGE] = 0;
	chip->count[NOW_VCOM] = FIRMWARE_VCOM;
}

void it_boot(struct emu_chip *chip, ktime_t now)
{
	struct it_chip *it = chip->model;

	stop(chip, IT_RUNNING);
	memset(it->buffer, IT_UNLOADED, chip->glass_bytes);
	it->ready_at = ktime_add_ms(now, BOOT_MS);
	emu_set_busy(chip, ktime_add_ms(now, HRDY_FLOATS_MS), it->ready_at);
	chip->count[NOW_POWERED] = 1;
	chip->count[COUNT_POWER_ONS]++;
}

static void it_pin_changed(struct emu_chip *chip, enum emu_pin pin)
{
	struct it_chip *it = chip->model;
	s64 lasted_us = ktime_us_delta(ktime_get(), it->since);

	chip->count[NOW_BACK_FED] = !emu_supplied(chip) && chip->level[EMU_RESET];
	if (!emu_supplied(chip)) {
		stop(chip, IT_OFF);
	} else if (!chip->level[EMU_RESET]) {
		stop(chip, IT_IN_RESET);
	} else if (pin == EMU_SUPPLY) {
		stop(chip, IT_UNRESET);
	} else {
		if (lasted_us < SHORTEST_RESET_US)
			emu_breach(chip, "short-reset", "%lld us", lasted_us);
		it_boot(chip, ktime_get());
	}
}

static void begin_frame(struct emu_chip *chip, ktime_t now)
{
	struct it_chip *it = chip->model;

	it->frame.words = 0;
	it->frame.lost = true;
	if (chip->knob[KNOB_ABSENT])
		return;

	if (it->state < IT_RUNNING) {
		emu_breach(chip, "frame-while-off", "it is off, in reset or not yet reset");
	} else if (now < it->ready_at) {
		/* With the host's chip select out of step, even a careful one comes early. */
		if (!chip->knob[KNOB_CS_RISES] && !it->dipped)
			emu_breach(chip, "frame-while-busy", "%lld ns early", it->ready_at - now);
		it->misled = true;
	} else {
		it->frame.lost = false;
	}
}

static void end_frame(struct emu_chip *chip)
{
	struct it_chip *it = chip->model;

	/* A host that gives a frame up because HRDY is stuck is not to blame either. */
	it->misled |= chip->cut_short || chip->knob[KNOB_BUSY_STUCK];
	if (it->frame.lost || !it->frame.words)
		return;

	if (it->frame.words == 1)
		it_refuse(chip, "empty-frame", "only the preamble %04x", it->frame.preamble);
	else if (it->frame.preamble == READ_FRAME && it->frame.words - 2 < it->reply_words)
		it_refuse(chip, "split-reply", "%u of %u words in one frame", it->frame.words - 2,
			  it->reply_words);
	else if (it->frame.preamble == READ_FRAME && it->reply_words == 20)
		it->misled = false;

	if (it->frame.preamble == READ_FRAME)
		it->reply_words = 0;
	it->frame.lost = true;
}

static void take_preamble(struct emu_chip *chip, u16 word)
{
	struct it_chip *it = chip->model;

	it->frame.preamble = word;
	if (word != COMMAND_FRAME && word != WRITE_FRAME && word != READ_FRAME) {
		it_refuse(chip, "bad-preamble", "%04x", word);
		it->frame.lost = true;
	} else if (word == READ_FRAME && !it->reply_words) {
		it_refuse(chip, "no-reply", "nothing was asked");
		it->frame.lost = true;
	} else if (word == READ_FRAME || chip->knob[KNOB_STRICT]) {
		it_hold_until(chip, it->now + WORD_GAP_NS);
	}
}

/* A host that does not wait inside a read must go slowly, and late. */
static void check_early_word(struct emu_chip *chip, unsigned int hz)
{
	struct it_chip *it = chip->model;

	if (it->frame.preamble == READ_FRAME) {
		if (hz > 1000000 || ktime_us_delta(chip->selected_at, it->asked_at) < 1000)
			it_refuse(chip, "hasty-read", "no wait, at %u Hz", hz);
		return;
	}

	/* A second command is a breach however late it comes. */
	if (it->frame.preamble == COMMAND_FRAME && it->frame.words > 1)
		return;

	if (it->frame.words > FIFO_WORDS)
		it_refuse(chip, "fifo-overrun", "no wait after %u bytes", 2 * FIFO_WORDS);
	else
		it_refuse(chip, "word-while-busy", "word %u of a frame", it->frame.words);
	it->frame.lost = true;
	it->misled = true;
}

static u16 give_reply(struct emu_chip *chip, unsigned int index)
{
	struct it_chip *it = chip->model;

	if (!index) {
		it_hold_until(chip, it->now + WORD_GAP_NS);
		if (chip->knob[KNOB_DOUBLED]) {
			chip->knob[KNOB_DOUBLED]--;
			memmove(it->reply + 1, it->reply, it->reply_words * sizeof(*it->reply));
		}
		return DUMMY_WORD;
	}

	if (index > it->reply_words) {
		it_refuse(chip, "long-read", "the reply has %u words", it->reply_words);
		return 0;
	}

	return it->reply[index - 1];
}

/* Return: what goes out on MISO meanwhile. */
static u16 take_word(struct emu_chip *chip, u16 word, ktime_t start, unsigned int hz)
{
	struct it_chip *it = chip->model;
	unsigned int index = it->frame.words;

	if (index && start < it->ready_at && !it->frame.lost)
		check_early_word(chip, hz);
	if (it->frame.lost)
		return 0;

	it->frame.words++;
	if (!index) {
		take_preamble(chip, word);
	} else if (it->frame.preamble == READ_FRAME) {
		return give_reply(chip, index - 1);
	} else if (it->frame.preamble == COMMAND_FRAME && index > 1) {
		it_refuse(chip, "two-commands", "%04x in the frame of another", word);
	} else if (it->frame.preamble == COMMAND_FRAME) {
		it_take_command(chip, word);
	} else if (it->load.open) {
		it_take_pixels(chip, word);
		chip->count[LAST_PIXEL_HZ] = hz;
		if (index % FIFO_WORDS == 0)
			it_hold_until(chip, it->now + WORD_GAP_NS);
	} else {
		it_take_argument(chip, word);
	}

	return 0;
}

/* Slow edges: a lone bit does not reach its level in time. */
static u16 garble(u16 word)
{
	return word & (word << 1 | word >> 1);
}

static void it_transfer(struct emu_chip *chip, const struct emu_transfer *transfer)
{
	bool garbled = chip->knob[KNOB_WIRE_HZ] && transfer->hz > chip->knob[KNOB_WIRE_HZ];
	u32 word_ns = div_u64(16ULL * NSEC_PER_SEC, transfer->hz);
	struct it_chip *it = chip->model;
	ktime_t start = transfer->start;
	unsigned int i;

	if (transfer->mode != SPI_MODE_0)
		emu_breach(chip, "wrong-mode", "mode %#x", transfer->mode);
	if (transfer->hz > 24000000)
		emu_breach(chip, "fast-clock", "%u Hz", transfer->hz);
	if (transfer->length % 2)
		emu_breach(chip, "odd-length", "%u bytes", transfer->length);

	for (i = 0; i + 1 < transfer->length; i += 2, start += word_ns) {
		u16 word = transfer->mosi[i] << 8 | transfer->mosi[i + 1], reply;

		if (it->frame.words && (chip->knob[KNOB_CS_RISES] ||
					(chip->knob[KNOB_CS_DROPS] && !i))) {
			it->misled = true;
			end_frame(chip);
			begin_frame(chip, start);
		}

		it->now = start + word_ns;
		it->misled |= garbled && !it->frame.words;
		reply = take_word(chip, garbled ? garble(word) : word, start, transfer->hz);
		if (!transfer->miso)
			continue;

		if (it->crashed)
			reply = 0xffff;
		else if (garbled)
			reply = garble(reply);
		transfer->miso[i] = reply >> 8;
		transfer->miso[i + 1] = reply;
	}
}

static void it_select(struct emu_chip *chip)
{
	begin_frame(chip, chip->selected_at);
}

static void it_deselect(struct emu_chip *chip, ktime_t now)
{
	end_frame(chip);
}

static const char *const knob_names[EMU_KNOBS] = {
	[KNOB_POLLED] = "polled",
	[KNOB_STRICT] = "strict",
	[KNOB_MIRRORED] = "mirrored",
	[KNOB_E1003] = "e1003",
	[KNOB_PANEL_VCOM] = "panel_vcom",
	[KNOB_CLAIMED_WIDTH] = "claimed_width",
	[KNOB_DOUBLED] = "doubled",
	[KNOB_WIRE_HZ] = "wire_hz",
	[KNOB_CS_DROPS] = "cs_drops",
	[KNOB_CS_RISES] = "cs_rises",
	[KNOB_NEVER_WAKES] = "never_wakes",
	[KNOB_WRITE_ONLY] = "write_only",
	[KNOB_BLIND_BITMAP] = "blind_bitmap",
	[KNOB_RESET_AT] = "reset_at",
	[KNOB_CRASH_AT] = "crash_at",
};

static const char *const counter_names[EMU_COUNTERS] = {
	[COUNT_INITS] = "inits",
	[COUNT_LOADED_PIXELS] = "loaded_pixels",
	[COUNT_FLASHED_PIXELS] = "flashed_pixels",
	[COUNT_VCOM_WRITES] = "vcom_writes",
	[NOW_VCOM] = "vcom",
	[LAST_PIXEL_HZ] = "last_pixel_hz",
};

static void it_renew(struct emu_chip *chip)
{
	const struct it_board *board = ((struct it_chip *)chip->model)->board;
	int knob;

	chip->knob[KNOB_POLLED] = board->polled;
	chip->knob[KNOB_STRICT] = board->strict;
	chip->knob[KNOB_MIRRORED] = board->mirrored;
	chip->knob[KNOB_PANEL_VCOM] = board->vcom;
	chip->knob[KNOB_CLAIMED_WIDTH] = board->width;
	for (knob = KNOB_POLLED; knob <= KNOB_E1003; knob++)
		chip->knob[knob] |= !strcmp(chip->profile, knob_names[knob]);

	chip->level[EMU_RESET] = true;
	stop(chip, emu_supplied(chip) ? IT_UNRESET : IT_OFF);
}

static int it_create(struct emu_chip *chip, const char *name)
{
	struct it_chip *it = vzalloc(sizeof(*it));

	chip->model = it;
	if (!it)
		return -ENOMEM;

	it->board = it_find_board(name);
	if (!it->board)
		return -EINVAL;

	chip->width = it->board->width;
	chip->height = it->board->height;
	chip->deep_glass = true;
	chip->busy_level = false;
	it->buffer = vmalloc(chip->width * chip->height);

	return it->buffer ? 0 : -ENOMEM;
}

static void it_destroy(struct emu_chip *chip)
{
	struct it_chip *it = chip->model;

	if (it)
		vfree(it->buffer);
	vfree(it);
}

const struct emu_family emu_it8951_family = {
	.knob_names = knob_names,
	.counter_names = counter_names,
	.create = it_create,
	.destroy = it_destroy,
	.renew = it_renew,
	.pin_changed = it_pin_changed,
	.select = it_select,
	.transfer = it_transfer,
	.deselect = it_deselect,
};
