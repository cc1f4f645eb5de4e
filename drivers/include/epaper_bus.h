/* SPDX-License-Identifier: GPL-2.0-only */
/* The wires to a controller: the header of the core's bus/. Back ends get it from epaper.h. */
#ifndef EPAPER_BUS_H
#define EPAPER_BUS_H

#include <linux/atomic.h>
#include <linux/ktime.h>
#include <linux/spi/spi.h>
#include <linux/wait.h>

#include "epaper_script.h"

struct gpio_desc;
struct regulator;

#define EPAPER_FALLBACKS	12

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
int __must_check epaper_port_check_polarity(struct epaper_port *port, bool busy_high);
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
