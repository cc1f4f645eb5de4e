// SPDX-License-Identifier: GPL-2.0-only
/*
 * Plays a recording of a vendor's library to a chip. A line is one event:
 *
 *   reset 0                 the level of RESET
 *   delay 20                milliseconds
 *   wait, wait-asserted     until BUSY shows idle, or busy
 *   61: 03 20               a command and its data
 *   more: 00                further data
 *   read 01                 a byte read back over MOSI
 *   select 0 1              the select lines that frame the next commands
 *   frame 1000 wait <0320   one period of chip select in words; "<" is a word read
 *
 * "hz 4000000" sets the clock, and "dc-low" keeps D/C low throughout. Settings last
 * for one write. No trace has "supply 1", which switches the supply of a chip that has a switch.
 *
 * A trace may have a quarter of a million frames, and a sleep for each would take a
 * minute of real time. So the player bypasses the SPI core and keeps a clock of its
 * own, for which the real one waits only now and then.
 */

#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/mm.h>
#include <linux/sched.h>
#include <linux/slab.h>
#ifdef EPAPER_HAVE_HEX_H
#include <linux/hex.h>
#endif

#include "bus.h"

#define MOST_AHEAD_NS	(2 * NSEC_PER_MSEC)
#define COMMAND_FRAME	"frame 6000"

struct player {
	struct emu_chip *chip;
	ktime_t now;
	ktime_t caught_up;		/* when the real clock last did */
	unsigned int byte_ns;
	unsigned int hz;
	unsigned int selects;
	bool dc_low;
	const char *next;		/* line */
	const char *last_command;	/* the line of the last command frame */
	bool asked_in_refresh;		/* that frame came during a refresh */
	u8 *mosi, *miso;
};

/* Unlocking also lets a refresh that has ended take effect. */
static void catch_up(struct player *player)
{
	emu_unlock(player->chip);
	while (ktime_get() < player->now) {
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&player->now, HRTIMER_MODE_ABS);
	}
	cond_resched();
	emu_lock(player->chip);
	player->now = ktime_get();
	player->caught_up = player->now;
}

static void advance(struct player *player, ktime_t to)
{
	const struct emu_chip *chip = player->chip;

	player->now = max(player->now, to);
	if (player->now - player->caught_up > MOST_AHEAD_NS ||
	    (chip->count[NOW_REFRESHING] && player->now >= chip->refresh_until))
		catch_up(player);
}

static void set_pin(struct player *player, enum emu_pin pin, bool level)
{
	if (player->chip->gpio[pin] < 0 || player->chip->level[pin] == level)
		return;

	catch_up(player);
	emu_set_pin(player->chip, pin, level);
	player->now = ktime_get();
}

static void set_selected(struct player *player, bool selected)
{
	if (!emu_has_select_lines(player->chip)) {
		emu_set_selected(player->chip, selected, player->now);
		return;
	}

	set_pin(player, EMU_SELECT0, !(selected && player->selects & BIT(0)));
	set_pin(player, EMU_SELECT1, !(selected && player->selects & BIT(1)));
}

static void clock_out(struct player *player, unsigned int length, bool reads_mosi)
{
	struct emu_chip *chip = player->chip;
	struct emu_transfer transfer = {
		.mosi = player->mosi,
		.miso = player->miso,
		.length = length,
		.hz = player->hz,
		.reads_mosi = reads_mosi,
		.start = player->now,
	};
	u64 wire_ns = (u64)length * player->byte_ns;

	if (!length)
		return;

	memset(player->miso, 0, length);
	chip->count[COUNT_TRANSFERS]++;
	chip->count[COUNT_BYTES] += length;
	chip->count[COUNT_WIRE_NS] += wire_ns;
	chip->count[LAST_HZ] = player->hz;
	chip->family->transfer(chip, &transfer);
	advance(player, player->now + wire_ns);
	chip->clock_stopped = player->now;
}

/* The libraries are slow enough to see a BUSY that is still on its way up. */
static int wait_for_idle(struct player *player)
{
	if (player->chip->busy_until >= EMU_FOREVER)
		return -ETIMEDOUT;

	advance(player, player->chip->busy_until);

	return 0;
}

static int wait_for_busy(struct player *player)
{
	if (player->chip->busy_until <= player->now)
		return -ETIMEDOUT;

	advance(player, player->chip->busy_from);

	return 0;
}

static int play_data(struct player *player, const char *text)
{
	unsigned int length = 0;

	for (; text[0] == ' ' && isxdigit(text[1]); text += 3)
		if (hex2bin(&player->mosi[length++], text + 1, 1))
			return -EINVAL;

	if (length) {
		set_pin(player, EMU_DC, !player->dc_low);
		set_selected(player, true);
		clock_out(player, length, false);
	}
	set_selected(player, false);

	return 0;
}

/* Select lines stay low from a command to the end of its data, and a chip select does not. */
static int play_command(struct player *player, const char *line)
{
	if (hex2bin(player->mosi, line, 1) || line[2] != ':')
		return -EINVAL;

	set_pin(player, EMU_DC, false);
	set_selected(player, true);
	clock_out(player, 1, false);
	if (!emu_has_select_lines(player->chip))
		set_selected(player, false);

	return play_data(player, line + 3);
}

/* The reply was the recorder's own choice, so it is not compared. */
static void play_read(struct player *player)
{
	player->mosi[0] = 0;
	set_pin(player, EMU_DC, true);
	set_selected(player, true);
	clock_out(player, 1, true);
	set_selected(player, false);
}

/* A library polls for the end of a refresh, and its trace has the last round only. */
static void take_other_reply(struct player *player, const char *expected)
{
	if (!player->asked_in_refresh) {
		emu_breach(player->chip, "other-reply", "%.4s was %*phN", expected, 2,
			   player->miso);
		return;
	}

	player->next = player->last_command;
}

static int play_word(struct player *player, const char *word)
{
	u8 expected[2];

	if (str_has_prefix(word, "wait"))
		return wait_for_idle(player);

	memset(player->mosi, 0, 2);
	if (*word != '<' && hex2bin(player->mosi, word, 2))
		return -EINVAL;

	clock_out(player, 2, false);
	if (*word != '<' || str_has_prefix(word, "<dummy"))
		return 0;

	if (hex2bin(expected, word + 1, 2))
		return -EINVAL;
	if (memcmp(expected, player->miso, 2))
		take_other_reply(player, word + 1);

	return 0;
}

static int play_frame(struct player *player, const char *line)
{
	struct emu_chip *chip = player->chip;
	const char *word = line + strlen("frame");
	int err = 0;

	if (str_has_prefix(line, COMMAND_FRAME)) {
		player->last_command = line;
		player->asked_in_refresh = chip->count[NOW_REFRESHING] &&
					   chip->refresh_until < EMU_FOREVER;
	}

	set_selected(player, true);
	while (*word == ' ' && !err) {
		err = play_word(player, ++word);
		while (*word > ' ')
			word++;
	}
	set_selected(player, false);

	if (player->next == player->last_command)
		advance(player, chip->refresh_until);

	return err;
}

static int play_line(struct player *player, const char *line)
{
	unsigned int first, second;

	if (str_has_prefix(line, "frame "))
		return play_frame(player, line);
	if (str_has_prefix(line, "wait-asserted"))
		return wait_for_busy(player);
	if (str_has_prefix(line, "wait"))
		return wait_for_idle(player);
	if (str_has_prefix(line, "more:"))
		return play_data(player, line + strlen("more:"));

	if (str_has_prefix(line, "read ")) {
		play_read(player);
	} else if (str_has_prefix(line, "dc-low")) {
		player->dc_low = true;
	} else if (sscanf(line, "reset %u", &first) == 1) {
		set_pin(player, EMU_RESET, first);
	} else if (sscanf(line, "supply %u", &first) == 1) {
		set_pin(player, EMU_SUPPLY, first);
	} else if (sscanf(line, "delay %u", &first) == 1) {
		advance(player, ktime_add_ms(player->now, first));
	} else if (sscanf(line, "hz %u", &first) == 1 && first >= 8) {
		player->hz = first;
		player->byte_ns = NSEC_PER_SEC / (first / 8);
	} else if (sscanf(line, "select %u", &first) == 1) {
		second = line[strlen("select 0")] == ' ' ? 1 : first;
		player->selects = BIT(!!first) | BIT(!!second);
	} else if (*line != '#' && *line != '\n') {
		return play_command(player, line);
	}

	return 0;
}

int emu_play(struct emu_chip *chip, const char *trace)
{
	/* A byte takes three characters. */
	size_t most_bytes = strlen(trace) / 3 + 2;
	struct player player = { .chip = chip, .next = trace };
	int err = 0;

	player.mosi = kvmalloc_array(2, most_bytes, GFP_KERNEL);
	if (!player.mosi)
		return -ENOMEM;

	player.miso = player.mosi + most_bytes;
	emu_lock(chip);
	chip->playing = true;
	catch_up(&player);
	while (*player.next && !err) {
		const char *line = player.next, *end = strchrnul(line, '\n');

		player.next = *end ? end + 1 : end;
		err = play_line(&player, line);
		if (err)
			emu_breach(chip, "unplayable", "error %d at \"%.*s\"", err,
				   (int)min_t(size_t, end - line, 40), line);
	}
	catch_up(&player);
	chip->playing = false;
	emu_unlock(chip);
	kvfree(player.mosi);

	return err;
}
