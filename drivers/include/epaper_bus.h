/* SPDX-License-Identifier: GPL-2.0-only */
/* The wires to a controller: the header of the core's bus/. Back ends get it from epaper.h. */
#ifndef EPAPER_BUS_H
#define EPAPER_BUS_H

#include <linux/atomic.h>
#include <linux/ktime.h>
#include <linux/spi/spi.h>
#include <linux/wait.h>

#include "epaper_frame.h"

struct gpio_desc;
struct regulator;

#define EPAPER_FALLBACKS	12

/* The controllers of a panel that has two, in the order of select-gpios. */
#define EPAPER_SELECTS		2
#define EPAPER_MASTER		BIT(0)
#define EPAPER_SLAVE		BIT(1)
#define EPAPER_BOTH		(EPAPER_MASTER | EPAPER_SLAVE)

/**
 * struct epaper_timing - the times of a panel or a family, in milliseconds
 * @pause_ms: how long the picture must have stood still before it is worth a refresh
 * @min_interval_ms: the first value of that setting
 * @burst_ms: from the end of a refresh until &epaper_ops.rest
 * @idle_ms: from the last use until the controller is switched off
 * @off_ms: the least time that it then stays off
 * @refresh_min_ms: no refresh is shorter, so BUSY must stay asserted this long
 * @refresh_max_ms: no refresh is longer; sat out when BUSY cannot tell the end
 * @refresh_timeout_ms: when a refresh counts as hung
 */
struct epaper_timing {
	unsigned int pause_ms;
	unsigned int min_interval_ms;
	unsigned int burst_ms;
	unsigned int idle_ms;
	unsigned int off_ms;
	unsigned int refresh_min_ms;
	unsigned int refresh_max_ms;
	unsigned int refresh_timeout_ms;
};

/**
 * struct epaper_port - the wires that every controller has, and what went wrong on them
 * @spi: the device
 * @busy: its BUSY line
 * @busy_seen: BUSY has been found asserted since power-on
 * @refresh_tried: a refresh has been started since power-on
 * @cause: the last failure, in words
 * @bytes: sent on the bus
 * @retries: uploads and updates that had to be repeated
 * @fallbacks: names of the fallbacks taken, up to the first NULL
 */
struct epaper_port {
	struct spi_device *spi;
	struct gpio_desc *busy;
	bool busy_seen;
	bool refresh_tried;
	char cause[224];
	atomic64_t bytes;
	atomic64_t retries;
	const char *fallbacks[EPAPER_FALLBACKS];

	/* private: */
	const struct epaper_timing *timing;
	int irq;
	bool irq_on;
	bool irq_lost;
	atomic_t edges;
	wait_queue_head_t edge;
	ktime_t refresh_began;
	bool refresh_unsent;
	bool refreshing;
};

int __must_check devm_epaper_port_init(struct epaper_port *port, struct spi_device *spi,
				       u32 mode, u32 max_hz);
struct regulator *devm_epaper_supply(struct device *dev, const char *name);
int __must_check epaper_port_transfer(struct epaper_port *port, struct spi_transfer *transfer,
				      bool bus_locked);
int __must_check epaper_port_wait(struct epaper_port *port, unsigned int expected_us,
				  unsigned int timeout_ms, const char *after);
unsigned int epaper_port_releases(struct epaper_port *port);
void epaper_port_watch(struct epaper_port *port, unsigned int ms);
void epaper_port_begin_refresh(struct epaper_port *port);
int __must_check epaper_port_missed_refresh(struct epaper_port *port);
int __must_check epaper_port_end_refresh(struct epaper_port *port);
void epaper_port_no_refresh(struct epaper_port *port);

int __must_check __printf(3, 4) epaper_port_fail(struct epaper_port *port, int err,
						 const char *format, ...);
void epaper_port_fallback(struct epaper_port *port, const char *name, const char *message);

/* The core calls these around the time that the controller is on. */
void epaper_port_open(struct epaper_port *port, const struct epaper_timing *timing);
void epaper_port_close(struct epaper_port *port);

enum epaper_action {
	EPAPER_DO_END,
	EPAPER_DO_COMMAND,
	EPAPER_DO_REFRESH,
	EPAPER_DO_DELAY,
	EPAPER_DO_EXPECT_BUSY,
	EPAPER_DO_WAIT,
	EPAPER_DO_RESET,
	EPAPER_DO_PULSE,
	EPAPER_DO_SELECT,
	EPAPER_DO_STEPS,
};

/**
 * struct epaper_step - one line of a table of commands; written with the macros below
 * @action: an &enum epaper_action
 * @command: the byte that is sent with D/C low
 * @value: the length of @data, a time, a line's level or a set of controllers
 * @data: what follows @command
 * @after: what a wait is for, as in epaper_port_wait()
 * @steps: another table
 */
struct epaper_step {
	u8 action;
	u8 command;
	u32 value;
	union {
		const u8 *data;
		const char *after;
		const struct epaper_step *steps;
	};
};

#define EPAPER_BYTES(...) \
	.value = sizeof((u8[]) { __VA_ARGS__ }), .data = (const u8[]) { __VA_ARGS__ }

/* A command with the data that follows it, if any, or with data that lies elsewhere. */
#define EPAPER_COMMAND(byte, ...)	{ EPAPER_DO_COMMAND, byte, EPAPER_BYTES(__VA_ARGS__) }
#define EPAPER_DATA(byte, from, length)	{ EPAPER_DO_COMMAND, byte, length, { from } }
/* The command that starts a refresh, and the wait for that to end. */
#define EPAPER_REFRESH(byte, ...)	{ EPAPER_DO_REFRESH, byte, EPAPER_BYTES(__VA_ARGS__) }
#define EPAPER_DELAY_MS(ms)		{ EPAPER_DO_DELAY, .value = (ms) * USEC_PER_MSEC }
/* Until BUSY has been seen asserted since power-on. With a broken line this is a delay. */
#define EPAPER_EXPECT_BUSY(ms)		{ EPAPER_DO_EXPECT_BUSY, .value = ms }
/* Until BUSY is released. A delay must come first if BUSY needs time to assert. */
#define EPAPER_WAIT(timeout_ms, what)	{ EPAPER_DO_WAIT, .value = timeout_ms, .after = what }
#define EPAPER_RESET(asserted)		{ EPAPER_DO_RESET, .value = asserted }
/* RESET for so long and no longer, since some of Waveshare's boards would cut the supply. */
#define EPAPER_PULSE_MS(ms)		{ EPAPER_DO_PULSE, .value = (ms) * USEC_PER_MSEC }
#define EPAPER_SHORT_RESET		EPAPER_PULSE_MS(2)
/* Which of two controllers get the commands from here on, in later tables too. */
#define EPAPER_SELECT(controllers)	{ EPAPER_DO_SELECT, .value = controllers }
#define EPAPER_INCLUDE(table)		{ EPAPER_DO_STEPS, .steps = table }
/* A table. One that is declared as an array ends with an empty step. */
#define EPAPER_STEPS(...)		((const struct epaper_step[]) { __VA_ARGS__, { } })

/**
 * struct epaper_dc_wiring - what a kind of controller asks of its D/C link
 * @max_hz: its fastest clock
 * @hold_cs: chip select stays asserted from a command to the end of its data
 * @idle_in_reset: RESET is asserted whenever the controller is off
 * @two_controllers: select-gpios take the place of chip select, and stay asserted
 *                   from a command to the end of its data
 * @dc_stays_low: the first byte after a select is the command, and D/C is not used
 * @command_gap_ms: the pause after every command
 */
struct epaper_dc_wiring {
	u32 max_hz;
	bool hold_cs;
	bool idle_in_reset;
	bool two_controllers;
	bool dc_stays_low;
	u8 command_gap_ms;
};

/**
 * struct epaper_dc - a write-only link on which a D/C line tells commands from data
 * @port: SPI and BUSY
 * @wiring: its rules
 * @reset: the RESET line
 * @dc: the D/C line
 * @supply: VDD, or NULL
 * @supply_on: it has been enabled
 */
struct epaper_dc {
	struct epaper_port *port;
	const struct epaper_dc_wiring *wiring;
	struct gpio_desc *reset;
	struct gpio_desc *dc;
	struct regulator *supply;
	bool supply_on;

	/* private: */
	struct gpio_desc *select[EPAPER_SELECTS];
	unsigned int addressed;
	ktime_t last_used;
	u8 *buffer;
	size_t buffer_bytes;
	size_t used;
};

int __must_check devm_epaper_dc_init(struct epaper_dc *dc, struct epaper_port *port,
				     struct spi_device *spi, const struct epaper_dc_wiring *wiring);
int __must_check epaper_dc_supply_on(struct epaper_dc *dc);
void epaper_dc_supply_off(struct epaper_dc *dc);
int __must_check epaper_dc_send(struct epaper_dc *dc, u8 command, const u8 *data, size_t length);
int __must_check epaper_dc_send_pixels(struct epaper_dc *dc, u8 command,
				       const struct epaper_frame *frame,
				       const struct epaper_rect *rect,
				       const struct epaper_packing *packing);
void epaper_sleep_until(ktime_t time);
int __must_check epaper_dc_run(struct epaper_dc *dc, const struct epaper_step *steps);

/* Run steps that are written in place. Their data need not be constant. */
#define epaper_dc_do(dc, ...)		epaper_dc_run(dc, EPAPER_STEPS(__VA_ARGS__))

#endif
