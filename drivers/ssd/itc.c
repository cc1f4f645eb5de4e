// SPDX-License-Identifier: GPL-2.0-only
/*
 * Pervasive Displays' 2.15" panel with its embedded timing controller (iTC).
 * Sections are those of its application note. The vendor offers only whole
 * frames and only the full refresh.
 */

#include <linux/property.h>
#include <linux/thermal.h>

#include "ssd.h"

#define ASSUMED_CELSIUS		25

/* Section 2. Without a switched supply, the time in reset stands in for the power cycle. */
static const struct epaper_step start_up[] = {
	EPAPER_DELAY_MS(50),
	EPAPER_RESET(false),
	EPAPER_DELAY_MS(1),
	{ }
};

static const struct epaper_step analog_settings[] = {	/* section 5 */
	EPAPER_COMMAND(SSD_BORDER, 0x80),
	EPAPER_COMMAND(SSD_GATE_VOLTAGE, 0x10, 0x0a),
	EPAPER_COMMAND(SSD_ANALOG_MODE_1, 0x00),
	EPAPER_COMMAND(SSD_ANALOG_MODE_2, 0x00, 0x00, 0x00),
	{ }
};

static const struct epaper_packing one_is_black = { .bits = 1, .wire = { [EPAPER_BLACK] = 1 } };

/* A zone can go away, so it is looked up each time. */
static s8 read_zone(struct ssd *ssd)
{
	struct thermal_zone_device *zone;
	int millicelsius;

	if (!ssd->thermal_zone)
		return ASSUMED_CELSIUS;

	zone = thermal_zone_get_zone_by_name(ssd->thermal_zone);
	if (!IS_ERR(zone) && !thermal_zone_get_temp(zone, &millicelsius))
		return clamp_t(int, DIV_ROUND_CLOSEST(millicelsius, 1000), S8_MIN, S8_MAX);

	epaper_port_fallback(&ssd->panel.port, "room-temperature",
			     "the thermal zone cannot be read; assuming 25 degrees C whenever that is so");

	return ASSUMED_CELSIUS;
}

static int itc_power_on(struct epaper_panel *panel)
{
	struct ssd *ssd = to_ssd(panel);
	int err = epaper_dc_supply_on(&ssd->dc);

	if (err)
		return err;

	err = epaper_dc_run(&ssd->dc, start_up);
	if (err)
		return err;

	err = ssd_soft_reset(ssd);
	if (err)
		return err;

	return epaper_dc_run(&ssd->dc, ssd->model->init);
}

static void itc_power_off(struct epaper_panel *panel)
{
	epaper_dc_supply_off(&to_ssd(panel)->dc);
}

/* The controller has no sensor, and must be told the temperature each time. */
static int itc_show(struct epaper_panel *panel, struct epaper_update *update)
{
	struct epaper_rect all = epaper_frame_rect(update->new);
	struct ssd *ssd = to_ssd(panel);
	u8 celsius = update->override ? update->celsius : read_zone(ssd);
	int err;

	err = ssd_write_ram(ssd, SSD_WRITE_NEW, update->new, &all, &one_is_black);
	if (err)
		return err;

	err = epaper_dc_do(&ssd->dc,
			   EPAPER_INCLUDE(analog_settings),
			   EPAPER_COMMAND(SSD_TEMPERATURE, celsius, 0x00),
			   EPAPER_COMMAND(SSD_SEQUENCE, SSD_OTP_FULL),
			   EPAPER_REFRESH(SSD_ACTIVATE));
	ssd->has_refreshed |= !err;

	return err;
}

static int itc_probe(struct ssd *ssd)
{
	struct device *dev = &ssd->panel.port.spi->dev;

	ssd->panel.takes_temperature = true;
	if (device_property_read_string(dev, "pervasive,thermal-zone", &ssd->thermal_zone))
		return 0;

	/* Without thermal support the zone never comes, and read_zone() says so. */
	if (IS_ENABLED(CONFIG_THERMAL) && IS_ERR(thermal_zone_get_zone_by_name(ssd->thermal_zone)))
		return dev_err_probe(dev, -EPROBE_DEFER, "waiting for the thermal zone \"%s\"\n",
				     ssd->thermal_zone);

	return 0;
}

const struct ssd_family ssd_itc_family = {
	.ops = { .power_on = itc_power_on, .power_off = itc_power_off, .show = itc_show },
	.probe = itc_probe,
	/* Section 1.5 gives the clock and the chip select. */
	.wiring = { .max_hz = 4000000, .hold_cs = true, .idle_in_reset = true },
	.timing = { SSD_MONO_TIMES, .idle_ms = 3000 },
	.short_y = true,
};
