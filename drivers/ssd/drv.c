// SPDX-License-Identifier: GPL-2.0-only
/* Panels with an SSD-style controller: probing. */

#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/of.h>

#include "ssd.h"

/* Short enough to leave gaps for other devices on the bus. */
#define BUFFER_BYTES	4096

/* A line of the SPI controller itself needs no transfer, so only nodes below it count. */
static bool dc_is_on_our_bus(const struct spi_device *spi)
{
	struct device_node *node = of_parse_phandle(spi->dev.of_node, "dc-gpios", 0);
	bool found;

	do {
		node = of_get_next_parent(node);
	} while (node && node != spi->controller->dev.of_node);
	found = node;
	of_node_put(node);

	return found;
}

static int get_wires(struct ssd *ssd, struct spi_device *spi)
{
	const struct ssd_family *family = ssd->model->family;
	struct device *dev = &spi->dev;

	if (family->hold_cs && dc_is_on_our_bus(spi))
		return dev_err_probe(dev, -EINVAL,
				     "dc-gpios is on an expander on the panel's own SPI bus, but must change while the panel is selected; use another line\n");

	ssd->supply = devm_epaper_supply(dev, "vdd");
	if (IS_ERR(ssd->supply))
		return PTR_ERR(ssd->supply);

	ssd->reset = devm_gpiod_get(dev, "reset",
				    family->idle_in_reset ? GPIOD_OUT_HIGH : GPIOD_OUT_LOW);
	if (IS_ERR(ssd->reset))
		return dev_err_probe(dev, PTR_ERR(ssd->reset), "cannot get reset-gpios\n");

	ssd->dc = devm_gpiod_get(dev, "dc", GPIOD_OUT_LOW);
	if (IS_ERR(ssd->dc))
		return dev_err_probe(dev, PTR_ERR(ssd->dc), "cannot get dc-gpios\n");

	return devm_epaper_port_init(&ssd->panel.port, spi, SPI_MODE_0, family->max_hz);
}

/* Most boards have no MISO, so there is nothing to identify. */
static int ssd_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct ssd *ssd;
	int err;

	ssd = devm_kzalloc(dev, sizeof(*ssd), GFP_KERNEL);
	if (!ssd)
		return -ENOMEM;

	ssd->model = spi_get_device_match_data(spi);
	if (!ssd->model)
		return -ENODEV;

	err = get_wires(ssd, spi);
	if (err)
		return err;

	ssd->buffer_bytes = min_t(size_t, spi_max_transfer_size(spi), BUFFER_BYTES);
	if (ssd->buffer_bytes < sizeof_field(struct ssd_step, data))
		return dev_err_probe(dev, -EMSGSIZE,
				     "the SPI controller sends only %zu bytes at a time\n",
				     ssd->buffer_bytes);

	ssd->buffer = devm_kmalloc(dev, ssd->buffer_bytes, GFP_KERNEL);
	if (!ssd->buffer)
		return -ENOMEM;

	ssd->panel.ops = &ssd->model->family->ops;
	ssd->panel.model = ssd->model->name;
	ssd->panel.geometry = ssd->model->geometry;
	ssd->panel.transitions = BIT(EPAPER_QUALITY);
	ssd->panel.takes_temperature = true;

	return ssd->model->family->probe(ssd) ?: devm_epaper_register(&ssd->panel);
}

static const struct of_device_id ssd_of_match[] = {
	{ .compatible = "pervasive,e2215cs062", .data = &ssd_models[SSD_E2215CS062] },
	{ .compatible = "gooddisplay,gdey0154d67", .data = &ssd_models[SSD_GDEY0154D67] },
	{ .compatible = "gooddisplay,gdey0213b74", .data = &ssd_models[SSD_GDEY0213B74] },
	{ .compatible = "gooddisplay,gdey029t94", .data = &ssd_models[SSD_GDEY029T94] },
	{ .compatible = "gooddisplay,gdey027t91", .data = &ssd_models[SSD_GDEY027T91] },
	{ .compatible = "gooddisplay,gdey042t81", .data = &ssd_models[SSD_GDEY042T81] },
	{ .compatible = "gooddisplay,gdeq0426t82", .data = &ssd_models[SSD_GDEQ0426T82] },
	{ }
};
MODULE_DEVICE_TABLE(of, ssd_of_match);

static const struct spi_device_id ssd_ids[] = {
	{ "e2215cs062", (kernel_ulong_t)&ssd_models[SSD_E2215CS062] },
	{ "gdey0154d67", (kernel_ulong_t)&ssd_models[SSD_GDEY0154D67] },
	{ "gdey0213b74", (kernel_ulong_t)&ssd_models[SSD_GDEY0213B74] },
	{ "gdey029t94", (kernel_ulong_t)&ssd_models[SSD_GDEY029T94] },
	{ "gdey027t91", (kernel_ulong_t)&ssd_models[SSD_GDEY027T91] },
	{ "gdey042t81", (kernel_ulong_t)&ssd_models[SSD_GDEY042T81] },
	{ "gdeq0426t82", (kernel_ulong_t)&ssd_models[SSD_GDEQ0426T82] },
	{ }
};
MODULE_DEVICE_TABLE(spi, ssd_ids);

static struct spi_driver ssd_driver = {
	.driver = {
		.name = "epaper-ssd",
		.of_match_table = ssd_of_match,
		.pm = pm_sleep_ptr(&epaper_pm_ops),
	},
	.id_table = ssd_ids,
	.probe = ssd_probe,
	.shutdown = epaper_shutdown,
};
module_spi_driver(ssd_driver);

MODULE_DESCRIPTION("E-paper panels with SSD16xx and similar controllers");
MODULE_LICENSE("GPL");
