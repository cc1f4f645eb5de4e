// SPDX-License-Identifier: GPL-2.0-only
/* Panels behind an ITE IT8951: probing. */

#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/vmalloc.h>

#include "it8951.h"
#include "vcom.h"

/* Waveshare's specifications end at -3.5 V. The other limit catches a wrong unit. */
#define MIN_VCOM_MV	500
#define MAX_VCOM_MV	3500

static const struct epaper_timing it8951_timing = {
	/* Going to sleep can take 215 ms, so it waits until the grays have been shown. */
	.burst_ms = 3000,
	/* This changes nothing for a chip that sleeps, unless its supply can be switched. */
	.idle_ms = 300000,
	.off_ms = 100,
	/* DU takes a quarter of a second and INIT two, or more in the cold. */
	.refresh_min_ms = 50,
	.refresh_max_ms = 6000,
	.refresh_timeout_ms = 10000,
};

/* Starting the chip has told the size, for which the draft's memory has waited. */
static int it8951_complete_panel(struct epaper_panel *panel)
{
	const struct epaper_geometry *glass = &panel->geometry;
	struct it8951 *it = to_it8951(panel);
	u32 *marks;

	marks = vzalloc(it8951_draft_size(glass->width, glass->height));
	if (!marks)
		return epaper_port_fail(&panel->port, -ENOMEM, "out of memory");

	it8951_draft_init(&it->draft, glass->width, marks);
	panel->model = "IT8951";
	if (!it->vcom_mv)
		dev_notice(&panel->port.spi->dev,
			   "VCOM is left at -%u mV; if the panel's cable says otherwise, give that as vcom (ite,vcom)\n",
			   panel->vcom_microvolt / 1000);

	/* With `hold` set, the first picture may be a long time coming. */
	return it8951_rest(panel);
}

static const struct epaper_ops it8951_ops = {
	.power_on = it8951_power_on,
	.power_off = it8951_power_off,
	.identify = it8951_complete_panel,
	.show = it8951_show,
	.rest = it8951_rest,
};

/* Return: millivolts, 0 if the property is absent, or a negative errno that has been logged. */
static int read_vcom_number(struct device *dev)
{
	u32 microvolts;

	if (!device_property_present(dev, "ite,vcom-microvolt"))
		return 0;

	if (device_property_read_u32(dev, "ite,vcom-microvolt", &microvolts) ||
	    microvolts < MIN_VCOM_MV * 1000 || microvolts > MAX_VCOM_MV * 1000)
		return dev_err_probe(dev, -EINVAL,
				     "ite,vcom-microvolt must be from %u to %u, such as 1530000 for -1.53 V\n",
				     MIN_VCOM_MV * 1000, MAX_VCOM_MV * 1000);

	return DIV_ROUND_CLOSEST(microvolts, 1000);
}

/* The same for the text, which an overlay's parameter can set without arithmetic. */
static int read_vcom_text(struct device *dev)
{
	int millivolts = -EINVAL;
	const char *text = "";

	if (!device_property_present(dev, "ite,vcom"))
		return 0;

	if (!device_property_read_string(dev, "ite,vcom", &text))
		millivolts = it8951_parse_vcom(text);
	if (millivolts < MIN_VCOM_MV || millivolts > MAX_VCOM_MV)
		return dev_err_probe(dev, -EINVAL,
				     "ite,vcom is \"%.16s\", but must be volts from -0.5 to -3.5 as on the panel's cable, with a decimal point, such as -1.53\n",
				     text);

	return millivolts;
}

static int read_properties(struct it8951 *it, struct device *dev)
{
	int from_number = read_vcom_number(dev), from_text = read_vcom_text(dev);
	u32 width_mm = 0, height_mm = 0;

	if (from_number < 0 || from_text < 0)
		return -EINVAL;
	if (from_number && from_text && from_number != from_text)
		return dev_err_probe(dev, -EINVAL,
				     "ite,vcom says -%d mV and ite,vcom-microvolt -%d mV; keep the one that is on the panel's cable\n",
				     from_text, from_number);

	it->vcom_mv = from_number ? from_number : from_text;
	it->mirrored = device_property_read_bool(dev, "ite,mirrored");

	device_property_read_u32(dev, "width-mm", &width_mm);
	device_property_read_u32(dev, "height-mm", &height_mm);
	it->panel.geometry.width_mm = width_mm;
	it->panel.geometry.height_mm = height_mm;

	return 0;
}

static void describe_panel(struct it8951 *it)
{
	struct epaper_panel *panel = &it->panel;
	unsigned int code;

	panel->ops = &it8951_ops;
	panel->timing = &it8951_timing;
	/* Until the chip has answered, this only completes "expected a". */
	panel->model = "board with an IT8951";
	panel->firmware = it->firmware;
	panel->transitions = BIT(EPAPER_QUALITY) | BIT(EPAPER_QUALITY_WBW) | BIT(EPAPER_FLASHLESS);
	panel->gray_levels = BIT(4) | BIT(16);
	panel->gray_by_default = true;
	panel->drafts = true;
	panel->partial = true;
	panel->takes_temperature = true;

	it->packing.bits = IT8951_PLANES;
	for (code = 0; code < EPAPER_CODES; code++)
		it->packing.wire[code] = 15 - epaper_code_darkness(code, IT8951_PLANES);
}

static void free_marks(void *draft)
{
	vfree(((struct it8951_draft *)draft)->marks);
}

static int it8951_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct it8951 *it;
	int err;

	it = devm_kzalloc(dev, sizeof(*it), GFP_KERNEL);
	if (!it)
		return -ENOMEM;

	err = read_properties(it, dev);
	if (err)
		return err;

	err = devm_it8951_link_init(&it->link, &it->panel.port, spi);
	if (err)
		return err;

	it->reset = devm_gpiod_get(dev, "reset", GPIOD_OUT_HIGH);
	if (IS_ERR(it->reset))
		return dev_err_probe(dev, PTR_ERR(it->reset), "cannot get reset-gpios\n");

	it->supply = devm_epaper_supply(dev, "vdd");
	if (IS_ERR(it->supply))
		return PTR_ERR(it->supply);

	/* They are allocated later, but must outlive the core's worker. */
	err = devm_add_action(dev, free_marks, &it->draft);
	if (err)
		return err;

	describe_panel(it);

	return devm_epaper_register(&it->panel);
}

static const struct of_device_id it8951_of_match[] = {
	{ .compatible = "ite,it8951" },
	{ }
};
MODULE_DEVICE_TABLE(of, it8951_of_match);

static const struct spi_device_id it8951_ids[] = {
	{ "it8951" },
	{ }
};
MODULE_DEVICE_TABLE(spi, it8951_ids);

static struct spi_driver it8951_driver = {
	.driver = {
		.name = "epaper-it8951",
		.of_match_table = it8951_of_match,
		.pm = pm_sleep_ptr(&epaper_pm_ops),
	},
	.id_table = it8951_ids,
	.probe = it8951_probe,
	.shutdown = epaper_shutdown,
};
module_spi_driver(it8951_driver);

MODULE_DESCRIPTION("E-paper panels with an ITE IT8951 timing controller");
MODULE_LICENSE("GPL");
