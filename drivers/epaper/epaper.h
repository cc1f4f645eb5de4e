/* SPDX-License-Identifier: GPL-2.0-only */
/* All that a back end includes of the core. */
#ifndef EPAPER_H
#define EPAPER_H

#include <linux/atomic.h>
#include <linux/ktime.h>
#include <linux/pm.h>
#include <linux/spi/spi.h>
#include <linux/wait.h>

#include "frame.h"
#include "transition.h"

struct gpio_desc;
struct regulator;

#define EPAPER_FALLBACKS	8

/* Twice the slowest documented refresh, 9.7 s, for cold rooms. */
#define EPAPER_REFRESH_TIMEOUT_MS	20000

/**
 * struct epaper_port - the wires that every controller has, and what went wrong on them
 * @spi: the device
 * @busy: its BUSY line
 * @busy_seen: BUSY has been found asserted since power-on
 * @cause: the last failure, in words
 * @bytes: sent on the bus
 * @retries: uploads and updates that had to be repeated
 * @fallbacks: names of the fallbacks taken, up to the first NULL
 */
struct epaper_port {
	struct spi_device *spi;
	struct gpio_desc *busy;
	bool busy_seen;
	char cause[224];
	atomic64_t bytes;
	atomic64_t retries;
	const char *fallbacks[EPAPER_FALLBACKS];

	/* private: */
	int irq;
	bool irq_lost;
	atomic_t edges;
	wait_queue_head_t edge;
	ktime_t refresh_began;
	bool refresh_unsent;
	bool refreshing;
};

/**
 * struct epaper_update - one refresh
 * @old: what the glass shows; NULL if that is unknown
 * @new: what it shall show
 * @changes: where they differ; empty for a refresh of the same picture
 * @serial: the same in two updates only if @new is
 * @has_gray: @new holds more than black and white
 * @transition: one of &epaper_panel.transitions
 * @override: drive the panel as if it were at @celsius
 * @celsius: see @override
 * @partial: sending @changes alone is allowed. The back end clears this if it
 *           finds that the controller gets them wrong.
 * @flash_writes: the back end counts here how often it rewrote its flash, also
 *                when the update fails
 * @recalled: the back end sets this if it showed a frame that its flash still held
 */
struct epaper_update {
	const struct epaper_frame *old;
	const struct epaper_frame *new;
	const struct epaper_region *changes;
	unsigned int serial;
	bool has_gray;
	enum epaper_transition transition;
	bool override;
	s8 celsius;
	bool partial;
	unsigned int flash_writes;
	bool recalled;
};

struct epaper_panel;

/**
 * struct epaper_ops - a family of controllers
 * @power_on: make the controller ready for commands
 * @power_off: make it safe and idle. Follows every @power_on, even a failed
 *             one, and every failure of the other calls.
 * @identify: optional; check the controller and complete &struct epaper_panel
 * @show: refresh the glass, and return when that has ended
 * @read_temperature: optional; in thousandths of a degree Celsius
 *
 * The calls may sleep and never overlap. Each failure goes through
 * epaper_port_fail(), so that the core can name its cause.
 */
struct epaper_ops {
	int (*power_on)(struct epaper_panel *panel);
	void (*power_off)(struct epaper_panel *panel);
	int (*identify)(struct epaper_panel *panel);
	int (*show)(struct epaper_panel *panel, struct epaper_update *update);
	int (*read_temperature)(struct epaper_panel *panel, long *millicelsius);
};

/**
 * struct epaper_geometry - a panel's glass, unrotated
 * @width: in pixels
 * @height: in pixels
 * @width_mm: of the active area
 * @height_mm: of the active area
 */
struct epaper_geometry {
	u16 width;
	u16 height;
	u16 width_mm;
	u16 height_mm;
};

/**
 * struct epaper_panel - what a back end tells the core; part of its own state
 * @port: set up with devm_epaper_port_init()
 * @ops: the family
 * @geometry: the glass
 * @model: the panel's name
 * @firmware: optional
 * @serial: optional
 * @transitions: a bit for each real &enum epaper_transition that it can do
 * @four_levels: it can show two grays
 * @partial: it can take a part of a frame
 * @takes_temperature: it heeds &epaper_update.override
 * @daily_refresh: its film needs a quality refresh every 24 hours
 * @flash_endurance: updates that its flash is rated for; 0 if it has none
 */
struct epaper_panel {
	struct epaper_port port;
	const struct epaper_ops *ops;
	struct epaper_geometry geometry;
	const char *model;
	const char *firmware;
	const char *serial;
	unsigned int transitions;
	bool four_levels;
	bool partial;
	bool takes_temperature;
	bool daily_refresh;
	unsigned int flash_endurance;
};

int __must_check devm_epaper_register(struct epaper_panel *panel);
void epaper_shutdown(struct spi_device *spi);
extern const struct dev_pm_ops epaper_pm_ops;

int __must_check devm_epaper_port_init(struct epaper_port *port, struct spi_device *spi,
				       u32 mode, u32 max_hz);
struct regulator *devm_epaper_supply(struct device *dev, const char *name);
int __must_check epaper_port_transfer(struct epaper_port *port, struct spi_transfer *transfer,
				      bool bus_locked);
int __must_check epaper_port_wait(struct epaper_port *port, unsigned int expected_us,
				  unsigned int timeout_ms, const char *after);
void epaper_port_watch(struct epaper_port *port, unsigned int ms);
void epaper_port_begin_refresh(struct epaper_port *port);
int __must_check epaper_port_end_refresh(struct epaper_port *port);
void epaper_port_no_refresh(struct epaper_port *port);

int __must_check __printf(3, 4) epaper_port_fail(struct epaper_port *port, int err,
						 const char *format, ...);
void epaper_port_fallback(struct epaper_port *port, const char *name, const char *message);

#endif
