// SPDX-License-Identifier: GPL-2.0-only
/* The controller's temperature. Reading it neither waits for an update nor breaks into one. */

#include "internal.h"

/* Keeps a program that polls from keeping the controller awake. */
#define FRESH_MS	2000

/* Take a reading, under &epaper_power.lock, and leave the power as it was. */
void epaper_sensor_sample(struct epaper_worker *worker)
{
	struct epaper_sensor *sensor = &worker->sensor;
	struct epaper_panel *panel = worker->panel;
	bool was_on = worker->power.on;
	long millicelsius;
	int err;

	if (!panel->ops->read_temperature)
		return;

	err = epaper_power_on(worker);
	if (!err)
		err = panel->ops->read_temperature(panel, &millicelsius);

	if (err)
		dev_dbg(&panel->port.spi->dev, "cannot read the sensor: %s\n", panel->port.cause);
	else
		WRITE_ONCE(sensor->millicelsius, millicelsius);
	if (err || !was_on)
		epaper_power_off(worker);

	WRITE_ONCE(sensor->err, err);
	WRITE_ONCE(sensor->wanted, false);
	sensor->read_at = epaper_now();
}

int epaper_worker_temperature(struct epaper_worker *worker, long *millicelsius)
{
	struct epaper_sensor *sensor = &worker->sensor;

	if (mutex_trylock(&worker->power.lock)) {
		if (!worker->power.asleep && epaper_now() >= sensor->read_at + FRESH_MS)
			epaper_sensor_sample(worker);
		mutex_unlock(&worker->power.lock);
	} else {
		WRITE_ONCE(sensor->wanted, true);
	}

	*millicelsius = READ_ONCE(sensor->millicelsius);

	return READ_ONCE(sensor->err);
}
