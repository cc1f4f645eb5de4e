// SPDX-License-Identifier: GPL-2.0-only
/*
 * Playing one table of a script. The player sends what the table says, and adds only
 * waits: before the first command, before one that could harm another kind of controller,
 * and for the end of a refresh.
 */

#include <linux/string.h>

#include "internal.h"

#define RESET_TIMEOUT_MS	2000
#define WAIT_EXPECTED_US	10000

/* By this time after a reset, a controller of either family has stopped being busy. */
#define SURELY_READY_MS		200

/* Libraries send this to an SSD controller right after starting a refresh. */
#define SSD_NOP			0xff

/* Pixels are packed in pieces that fit on the stack. */
#define PIECE_BYTES		128U

/* A step returns this to end its table early, with no error. */
#define STOP			1

/**
 * struct run - where a table has got to
 * @player: whose it is
 * @update: has the frames and the border; NULL for a table that sends neither
 * @only_reset: stop ahead of the first command
 * @sending: a command is open, and takes more data
 * @refreshing: a refresh has begun whose end has not been waited for
 * @looping: the steps are in a loop
 * @count: its counter
 */
struct run {
	struct player *player;
	const struct epaper_update *update;
	bool only_reset;
	bool sending;
	bool refreshing;
	bool looping;
	int count;
};

static int run_steps(struct run *run, const struct epaper_step *steps);

static bool is_data(const struct epaper_step *step)
{
	return step->action == EPAPER_DO_MORE || step->action == EPAPER_DO_FILL ||
	       step->action == EPAPER_DO_PIXELS || step->action == EPAPER_DO_COUNT ||
	       step->action == EPAPER_DO_BORDER;
}

static int put_fill(struct epaper_dc *dc, u8 byte, unsigned int bytes)
{
	unsigned int done;
	u8 piece[PIECE_BYTES];
	int err = 0;

	memset(piece, byte, sizeof(piece));
	for (done = 0; done < bytes && !err; done += PIECE_BYTES)
		err = epaper_dc_put(dc, piece, min(bytes - done, PIECE_BYTES));

	return err;
}

static int put_pixels(struct run *run, const struct epaper_scan *scan)
{
	const struct epaper_frame *frame = scan->old ? run->update->old : run->update->new;
	unsigned int bytes = epaper_scan_bits(scan) / 8, done;
	u8 piece[PIECE_BYTES];
	int err = 0;

	for (done = 0; done < bytes && !err; done += PIECE_BYTES) {
		unsigned int part = min(bytes - done, PIECE_BYTES);

		epaper_scan_pack(piece, frame, scan, run->count, done, part);
		err = epaper_dc_put_pixels(&run->player->dc, piece, part);
	}

	return err;
}

static int put_data(struct run *run, const struct epaper_step *step)
{
	struct epaper_dc *dc = &run->player->dc;

	if (!run->sending) {
		int err = epaper_dc_resume(dc);

		run->sending = true;
		if (err)
			return err;
	}

	switch (step->action) {
	case EPAPER_DO_FILL:
		return put_fill(dc, step->command, step->value);
	case EPAPER_DO_PIXELS:
		return put_pixels(run, step->scan);
	case EPAPER_DO_COUNT:
		return put_fill(dc, epaper_span_at(&step->count, 0, run->count) >> step->command,
				1);
	case EPAPER_DO_BORDER:
		return epaper_dc_put(dc, &step->data[run->update->border], 1);
	default:
		return epaper_dc_put(dc, step->data, step->value);
	}
}

/* Return: @err, or that of the last transfer. */
static int end_command(struct run *run, int err)
{
	if (!run->sending)
		return err;

	run->sending = false;

	return epaper_dc_end(&run->player->dc, err);
}

/* A library's delay may be as long as the shortest refresh, so the time alone proves nothing. */
static int end_refresh(struct run *run)
{
	struct epaper_dc *dc = &run->player->dc;
	int err;

	if (!run->refreshing)
		return 0;

	run->refreshing = false;
	epaper_dc_let_busy_rise(dc);
	if (!dc->port->busy_seen)
		epaper_dc_await_busy(dc, dc->port->timing->refresh_min_ms);
	if (!dc->port->busy_seen)
		return epaper_port_missed_refresh(dc->port);

	err = epaper_dc_await_refresh(dc);
	run->player->recognized |= !err;

	return err;
}

static int wait_after_reset(struct player *player)
{
	struct epaper_port *port = &player->panel.port;
	int err;

	epaper_dc_let_busy_rise(&player->dc);
	err = epaper_port_wait(port, WAIT_EXPECTED_US, RESET_TIMEOUT_MS, "a reset");
	if (err != -ETIMEDOUT)
		return err;

	return epaper_port_fail(port, err,
				"BUSY stays asserted after a reset, so nothing %swas sent; check that this is the right panel (one with %s controller reads like this), the supply, the BUSY wire and its polarity",
				player->state == PLAYER_SILENT ? "" : "harmful ",
				player->script->busy_high ? "a UC81xx" : "an SSD");
}

/*
 * BUSY has the opposite sense in the other family, which looks ready only while it
 * works off a reset. So there is a look right before the first byte, and a later one
 * before a command that would burn that family's OTP.
 */
static int check_family(struct player *player, u8 command)
{
	bool harmful = !player->recognized && epaper_burns_otp(!player->script->busy_high, command);

	if (harmful)
		epaper_sleep_until(ktime_add_ms(player->reset_at, SURELY_READY_MS));

	return harmful || player->state == PLAYER_SILENT ? wait_after_reset(player) : 0;
}

static int begin_command(struct run *run, const struct epaper_step *step)
{
	struct player *player = run->player;
	int err = 0;

	if (!player->script->busy_high || step->command != SSD_NOP)
		err = end_refresh(run);
	if (!err)
		err = check_family(player, step->command);
	if (err)
		return err;

	player->state = PLAYER_UNSETTLED;
	if (step->action != EPAPER_DO_COMMAND) {
		epaper_port_begin_refresh(&player->panel.port);
		player->panel.port.busy_seen = false;
		run->refreshing = true;
	}

	run->sending = true;
	err = epaper_dc_begin(&player->dc, step->command, true);
	if (err)
		return err;

	return epaper_dc_put(&player->dc, step->data, step->value);
}

static int refresh(struct run *run, const struct epaper_step *step)
{
	int err = end_command(run, begin_command(run, step));

	return err ?: end_refresh(run);
}

static void delay(struct run *run, unsigned int us)
{
	ktime_t end = ktime_add_us(ktime_get(), us);

	if (run->refreshing)
		epaper_port_watch(&run->player->panel.port, us / USEC_PER_MSEC);
	epaper_sleep_until(end);
}

static int wait(struct run *run, const struct epaper_step *step)
{
	struct player *player = run->player;
	struct epaper_port *port = &player->panel.port;
	int err;

	if (run->refreshing)
		return end_refresh(run);
	if (player->state == PLAYER_SILENT && step->action == EPAPER_DO_WAIT)
		return wait_after_reset(player);

	/* A loop sets addresses, which makes no controller busy, hundreds of times. */
	if (!run->looping)
		epaper_dc_let_busy_rise(&player->dc);

	err = epaper_port_wait(port, WAIT_EXPECTED_US, step->value, step->after ?: "a command");
	if (err != -ETIMEDOUT || step->action == EPAPER_DO_WAIT)
		return err;
	if (step->action == EPAPER_DO_WAIT_AT_MOST)
		return 0;

	/* The picture is on the glass by now, so this is no reason to show it again. */
	epaper_port_fallback(port, "reset-after-refresh",
			     "BUSY stays asserted after switching the high voltage off; resetting the controller to be sure of that");

	return STOP;
}

static int move_reset(struct run *run, const struct epaper_step *step)
{
	struct player *player = run->player;
	int err = end_refresh(run);

	if (err)
		return err;

	if (step->value)
		epaper_sleep_until(player->ready_at);
	err = epaper_dc_step(&player->dc, step);
	player->reset_at = ktime_get();

	return err;
}

static int loop(struct run *run, const struct epaper_step *step)
{
	unsigned int round;
	int err = 0;

	run->looping = true;
	for (round = 0; round < epaper_span_length(&step->count) && !err; round++) {
		run->count = epaper_span_at(&step->count, round, 0);
		err = run_steps(run, step + 1);
	}
	run->looping = false;
	run->count = 0;

	return err;
}

static int run_step(struct run *run, const struct epaper_step *step)
{
	int err;

	if (is_data(step))
		return put_data(run, step);
	if (step->action == EPAPER_DO_LOOP)
		return loop(run, step);

	err = end_command(run, 0);
	if (err)
		return err;

	switch (step->action) {
	case EPAPER_DO_COMMAND:
	case EPAPER_DO_BEGIN_REFRESH:
		return run->only_reset ? STOP : begin_command(run, step);
	case EPAPER_DO_REFRESH:
		return run->only_reset ? STOP : refresh(run, step);
	case EPAPER_DO_DELAY:
		delay(run, step->value);
		return 0;
	case EPAPER_DO_WAIT:
	case EPAPER_DO_WAIT_AT_MOST:
	case EPAPER_DO_WAIT_SHOWN:
		return wait(run, step);
	case EPAPER_DO_WAIT_ASSERTED:
		epaper_dc_await_busy(&run->player->dc, step->value);
		return 0;
	case EPAPER_DO_RESET:
	case EPAPER_DO_PULSE:
		return move_reset(run, step);
	case EPAPER_DO_STEPS:
		return run_steps(run, step->steps);
	default:
		return epaper_dc_step(&run->player->dc, step);
	}
}

static int run_steps(struct run *run, const struct epaper_step *step)
{
	for (; step && step->action != EPAPER_DO_END; step++) {
		int err = run_step(run, step);

		if (err)
			return err;

		if (step->action == EPAPER_DO_LOOP)
			while (step->action != EPAPER_DO_END)
				step++;
	}

	return 0;
}

static int run_table(struct run *run, const struct epaper_step *steps)
{
	int err;

	run->player->dc.addressed = EPAPER_BOTH;
	err = end_command(run, run_steps(run, steps));

	return err ?: end_refresh(run);
}

/*
 * Play @steps, which may be NULL. Unless they reach their end, the controller is
 * left unsettled.
 *
 * Return: 0 or a negative errno.
 */
int epaper_player_run(struct player *player, const struct epaper_step *steps,
		      const struct epaper_update *update)
{
	struct run run = { .player = player, .update = update };
	int err;

	if (player->state == PLAYER_SETTLED)
		player->state = PLAYER_UNSETTLED;

	err = run_table(&run, steps);
	if (!err && player->state == PLAYER_UNSETTLED)
		player->state = PLAYER_SETTLED;

	return min(err, 0);
}

/* A reset ends the high voltage, whatever the controller was doing, and needs no bus. */
int epaper_player_reset(struct player *player)
{
	struct run run = { .player = player, .only_reset = true };

	player->state = PLAYER_SILENT;

	return min(run_table(&run, player->script->quality), 0);
}
