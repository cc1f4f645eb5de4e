// SPDX-License-Identifier: GPL-2.0-only
/* The controller's temperature sensor, as a hwmon device. */

#include <linux/hwmon.h>

#include "core.h"

static int sensor_read(struct device *dev, enum hwmon_sensor_types type, u32 attr, int channel,
		       long *value)
{
	return epaper_worker_temperature(dev_get_drvdata(dev), value);
}

static umode_t sensor_is_visible(const void *data, enum hwmon_sensor_types type, u32 attr,
				 int channel)
{
	return 0444;
}

static const struct hwmon_ops sensor_ops = {
	.is_visible = sensor_is_visible,
	.read = sensor_read,
};

/* Kernels before 6.4 want this array writable. */
static const struct hwmon_channel_info *sensor_channels[] = {
	HWMON_CHANNEL_INFO(temp, HWMON_T_INPUT),
	NULL
};

static const struct hwmon_chip_info sensor_chip = {
	.ops = &sensor_ops,
	.info = sensor_channels,
};

int devm_epaper_hwmon_init(struct epaper *epaper)
{
	struct device *hwmon;

	if (!epaper->panel->ops->read_temperature)
		return 0;

	hwmon = devm_hwmon_device_register_with_info(epaper_dev(epaper), "epaper", epaper->worker,
						     &sensor_chip, NULL);

	return PTR_ERR_OR_ZERO(hwmon);
}
