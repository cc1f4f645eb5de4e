// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chips belong to the module, not to a device, so that a test can unbind the
 * GPIO chip or the SPI controller and find the panel as it was.
 */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/thermal.h>

#include "bus.h"

struct emu_chip *emu_chips[EMU_CHIP_SELECTS];
static struct dentry *debugfs_root;

/* The room that the first chip is in. */
static int sensor_get_temp(struct thermal_zone_device *zone, int *millicelsius)
{
	if (!emu_chips[0] || READ_ONCE(emu_chips[0]->knob[KNOB_SENSOR_FAILS]))
		return -EAGAIN;

	*millicelsius = 1000 * (s32)READ_ONCE(emu_chips[0]->knob[KNOB_CELSIUS]);

	return 0;
}

static const struct thermal_zone_device_ops sensor_ops = { .get_temp = sensor_get_temp };

static int sensor_probe(struct platform_device *pdev)
{
	return PTR_ERR_OR_ZERO(devm_thermal_of_zone_register(&pdev->dev, 0, NULL, &sensor_ops));
}

static const struct of_device_id sensor_match[] = { { .compatible = "epaper-test,sensor" }, { } };
MODULE_DEVICE_TABLE(of, sensor_match);

static struct platform_driver sensor_driver = {
	.driver = { .name = "epaper-emu-sensor", .of_match_table = sensor_match },
	.probe = sensor_probe,
};

static struct platform_driver *const drivers[] = {
	&sensor_driver, &emu_gpio_driver, &emu_spi_driver,
};

static void destroy_chips(void)
{
	int i;

	debugfs_remove(debugfs_root);
	for (i = 0; i < EMU_CHIP_SELECTS; i++)
		if (emu_chips[i])
			emu_chip_destroy(emu_chips[i]);
}

static int create_chip(const struct device_node *node)
{
	u32 cs;

	if (of_property_read_u32(node, "chip-select", &cs) || cs >= EMU_CHIP_SELECTS ||
	    emu_chips[cs])
		return -EINVAL;

	emu_chips[cs] = emu_chip_create(node);
	if (!emu_chips[cs])
		return -EINVAL;

	emu_debugfs_add(emu_chips[cs], debugfs_root, cs);

	return 0;
}

static int __init emu_init(void)
{
	struct device_node *node;
	int err = 0;

	debugfs_root = debugfs_create_dir("epaper-emu", NULL);
	for_each_compatible_node(node, NULL, "epaper-test,chip")
		err = err ?: create_chip(node);

	err = err ?: platform_register_drivers(drivers, ARRAY_SIZE(drivers));
	if (err)
		destroy_chips();

	return err;
}
module_init(emu_init);

static void __exit emu_exit(void)
{
	platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
	destroy_chips();
}
module_exit(emu_exit);

MODULE_DESCRIPTION("Emulated e-paper controllers, for tests only");
MODULE_LICENSE("GPL");
