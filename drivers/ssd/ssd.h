/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD_H
#define SSD_H

#include "epaper.h"

#define SSD_DRIVER_OUTPUT	0x01
#define SSD_GATE_VOLTAGE	0x03
#define SSD_ANALOG_MODE_1	0x05
#define SSD_BOOSTER		0x0c
#define SSD_GATE_START		0x0f
#define SSD_DEEP_SLEEP		0x10
#define SSD_ENTRY_MODE		0x11
#define  SSD_X_UP		BIT(0)
#define  SSD_Y_UP		BIT(1)
#define SSD_SOFT_RESET		0x12
#define SSD_SENSOR		0x18
#define  SSD_SENSOR_INTERNAL	0x80
#define SSD_TEMPERATURE		0x1a
#define SSD_ACTIVATE		0x20
#define SSD_RAM_OPTIONS		0x21
#define  SSD_BYPASS_OLD		0x40	/* first byte */
#define  SSD_SOURCES_8_TO_167	0x80	/* second byte */
#define SSD_SEQUENCE		0x22
#define  SSD_FULL		0xf7	/* like the next, ends with the high voltage off */
#define  SSD_PARTIAL		0xff
#define  SSD_READ_SENSOR	BIT(5)
#define SSD_WRITE_NEW		0x24
#define SSD_WRITE_OLD		0x26
#define SSD_BORDER		0x3c
#define SSD_X_RANGE		0x44
#define SSD_Y_RANGE		0x45
#define SSD_X_COUNTER		0x4e
#define SSD_Y_COUNTER		0x4f
#define SSD_ANALOG_MODE_2	0x75

/* Steps that several tables have. */
#define SSD_GATES(...)		EPAPER_COMMAND(SSD_DRIVER_OUTPUT, __VA_ARGS__)
#define SSD_USE_OWN_SENSOR	EPAPER_COMMAND(SSD_SENSOR, SSD_SENSOR_INTERNAL)
#define SSD_NARROW_SOURCES	EPAPER_COMMAND(SSD_RAM_OPTIONS, 0x00, SSD_SOURCES_8_TO_167)

struct ssd;

/**
 * struct ssd_family - what the controllers of one generation share
 * @ops: their sequences
 * @probe: completes &ssd.panel from the device tree
 * @wiring: their link
 * @packing: the polarity of their RAM
 * @short_y: a Y address is one byte, not two
 */
struct ssd_family {
	struct epaper_ops ops;
	int (*probe)(struct ssd *ssd);
	struct epaper_dc_wiring wiring;
	struct epaper_packing packing;
	bool short_y;
};

/**
 * struct ssd_model - one panel
 * @name: its part number
 * @family: its controller's generation
 * @geometry: its glass
 * @init: what follows each reset
 * @border: the border waveform for a full refresh
 * @ram_options: SSD_RAM_OPTIONS differs between full and partial refreshes
 * @pixel_x: an X address counts pixels in two bytes, not bytes in one
 * @reversed: its gates are wired bottom to top
 * @sleep_mode: the data of SSD_DEEP_SLEEP
 */
struct ssd_model {
	const char *name;
	const struct ssd_family *family;
	struct epaper_geometry geometry;
	const struct epaper_step *init;
	u8 border;
	bool ram_options;
	bool pixel_x;
	bool reversed;
	u8 sleep_mode;
};

/**
 * struct ssd - one panel
 * @panel: for the core
 * @model: its kind
 * @dc: its link
 * @thermal_zone: the name of the zone to ask, or NULL
 * @settled: the last sequence ran to its end, so the high voltage is off
 * @ram_is_glass: both RAMs hold the picture on the glass
 */
struct ssd {
	struct epaper_panel panel;
	const struct ssd_model *model;
	struct epaper_dc dc;
	const char *thermal_zone;
	bool settled;
	bool ram_is_glass;
};

static inline struct ssd *to_ssd(struct epaper_panel *panel)
{
	return container_of(panel, struct ssd, panel);
}

extern const struct ssd_family ssd_itc_family;
extern const struct ssd_family ssd16xx_family;

/* ram.c */
extern const struct epaper_step ssd_soft_reset[];
int __must_check ssd_write_ram(struct ssd *ssd, u8 command, const struct epaper_frame *frame,
			       const struct epaper_rect *rect);

#endif
