/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD_H
#define SSD_H

#include "commands.h"

/*
 * The board's capacitors must drain for a power cycle to reset the controller.
 * Refreshes take from 0.19 to 6 s. GxEPD2 allows 10 s, and cold rooms get twice that.
 */
#define SSD_MONO_TIMES \
	.off_ms = 50, .refresh_min_ms = 100, .refresh_max_ms = 10000, .refresh_timeout_ms = 20000

struct ssd;

/**
 * struct ssd_family - what a group of panels shares
 * @ops: their sequences
 * @probe: completes &ssd.panel from the row and the device tree
 * @wiring: their link
 * @timing: their times
 * @short_y: a Y address is one byte, not two
 */
struct ssd_family {
	struct epaper_ops ops;
	int (*probe)(struct ssd *ssd);
	struct epaper_dc_wiring wiring;
	struct epaper_timing timing;
	bool short_y;
};

/**
 * struct ssd_planes - how a picture with more than black and white is split over the RAMs
 * @old: the bit that goes to SSD_WRITE_OLD
 * @new: the bit that goes to SSD_WRITE_NEW
 */
struct ssd_planes {
	struct epaper_packing old;
	struct epaper_packing new;
};

/**
 * struct ssd_mode - one way of refreshing a panel
 * @setup: what follows &ssd_model.init, such as a waveform and its voltages
 * @planes: NULL for black and white
 * @sequence: the value of SSD_SEQUENCE
 * @switch_off: if @sequence leaves the high voltage on, the one that ends it
 * @isolated: it sets registers that the other modes leave alone, so a reset
 *            comes between it and them
 * @discharge_ms: how long the glass must be left alone afterwards
 */
struct ssd_mode {
	const struct epaper_step *setup;
	const struct ssd_planes *planes;
	u8 sequence;
	u8 switch_off;
	bool isolated;
	u16 discharge_ms;
};

/**
 * struct ssd_model - one panel
 * @name: its part number, or its vendor's name for it
 * @family: its group
 * @geometry: its glass
 * @init: what every mode needs after a reset
 * @quality: its full refresh
 * @fast: its shorter full refresh, or NULL
 * @flashless: its partial refresh, or NULL
 * @gray: its refresh in four grays, or NULL
 * @pixel_x: an X address counts pixels in two bytes, not bytes in one
 * @reversed: its gates are wired bottom to top
 * @sleep_mode: the data of SSD_DEEP_SLEEP
 * @slow_reset_ms: added to the pause after a pulse of RESET
 * @twin: a panel with another family's controller that is sold under the same name
 */
struct ssd_model {
	const char *name;
	const struct ssd_family *family;
	struct epaper_geometry geometry;
	const struct epaper_step *init;
	const struct ssd_mode *quality;
	const struct ssd_mode *fast;
	const struct ssd_mode *flashless;
	const struct ssd_mode *gray;
	bool pixel_x;
	bool reversed;
	u8 sleep_mode;
	u8 slow_reset_ms;
	const char *twin;
};

/**
 * enum ssd_state - what is known of a controller that has its supply
 * @SSD_SILENT: nothing has been sent since its reset, and nothing may be
 * @SSD_UNSURE: a sequence has been started and has not reached its end
 * @SSD_READY: it is idle, with the high voltage off
 * @SSD_CHARGED: it is idle, with the high voltage on
 */
enum ssd_state {
	SSD_SILENT,
	SSD_UNSURE,
	SSD_READY,
	SSD_CHARGED,
};

/**
 * struct ssd - one panel
 * @panel: for the core
 * @model: its kind
 * @dc: its link
 * @thermal_zone: the name of the zone to ask, or NULL
 * @has_refreshed: a refresh has gone as it should, so the controller is of this family
 * @state: see there
 * @releases: epaper_port_releases() when the controller became idle
 * @mode: the one that its registers are set for; NULL after a reset
 * @ram_is_glass: both RAMs hold the picture on the glass
 * @discharged: the end of the last &ssd_mode.discharge_ms
 */
struct ssd {
	struct epaper_panel panel;
	const struct ssd_model *model;
	struct epaper_dc dc;
	const char *thermal_zone;
	bool has_refreshed;
	enum ssd_state state;
	unsigned int releases;
	const struct ssd_mode *mode;
	bool ram_is_glass;
	ktime_t discharged;
};

static inline struct ssd *to_ssd(struct epaper_panel *panel)
{
	return container_of(panel, struct ssd, panel);
}

extern const struct ssd_family ssd_itc_family;
extern const struct ssd_family ssd16xx_family;
extern const struct ssd_family ssd16xx_red_family;

/* power.c */
int __must_check ssd_soft_reset(struct ssd *ssd);
void ssd_set_idle(struct ssd *ssd, enum ssd_state state);
int __must_check ssd_wake(struct ssd *ssd, bool reset);
int ssd_power_on(struct epaper_panel *panel);
int ssd_rest(struct epaper_panel *panel);
void ssd_power_off(struct epaper_panel *panel);

/* ram.c */
int __must_check ssd_write_ram(struct ssd *ssd, u8 command, const struct epaper_frame *frame,
			       const struct epaper_rect *rect,
			       const struct epaper_packing *packing);

#endif
