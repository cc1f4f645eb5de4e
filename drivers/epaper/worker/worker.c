// SPDX-License-Identifier: GPL-2.0-only
/* The worker's life: its memory and its thread, starting and stopping. */

#include <linux/vmalloc.h>

#include "internal.h"

static void work(struct work_struct *work)
{
	struct epaper_worker *worker = container_of(work, struct epaper_worker, inbox.work.work);
	s64 due, idle;

	if (!epaper_inbox_begin_pass(&worker->inbox))
		return;

	mutex_lock(&worker->power.lock);
	due = epaper_update_pass(worker, false);
	if (worker->power.on && READ_ONCE(worker->sensor.wanted))
		epaper_sensor_sample(worker);
	idle = epaper_power_idle(worker);
	epaper_inbox_dismiss_bystanders(&worker->inbox, worker->result);
	mutex_unlock(&worker->power.lock);
	epaper_inbox_end_pass(&worker->inbox);

	due = min(due, idle);
	if (due != EPAPER_NEVER)
		epaper_inbox_wake_in(&worker->inbox, due - epaper_now());
}

struct epaper_canvas *epaper_worker_canvas(struct epaper_worker *worker)
{
	return &worker->canvas;
}

void epaper_worker_start(struct epaper_worker *worker)
{
	mutex_lock(&worker->power.lock);
	worker->power.asleep = false;
	mutex_unlock(&worker->power.lock);

	epaper_inbox_start(&worker->inbox);
}

/*
 * Let a running refresh end, show what is still waiting and switch the controller
 * off. With @shutdown, `at_shutdown` may ask for white in place of what waits.
 */
void epaper_worker_stop(struct epaper_worker *worker, bool shutdown)
{
	unsigned int at_shutdown = READ_ONCE(worker->inbox.settings.at_shutdown);

	epaper_inbox_stop(&worker->inbox);

	mutex_lock(&worker->power.lock);
	if (shutdown && at_shutdown == EPAPER_SHUTDOWN_WHITE)
		epaper_update_to_white(worker);
	else if (!worker->power.asleep)
		epaper_update_pass(worker, true);
	epaper_power_off(worker);
	worker->power.asleep = true;
	mutex_unlock(&worker->power.lock);
}

void epaper_worker_forget_glass(struct epaper_worker *worker)
{
	mutex_lock(&worker->power.lock);
	worker->history.known = false;
	mutex_unlock(&worker->power.lock);
}

/* Leaves the controller on, since the console's first frame is about to follow. */
static int identify(struct epaper_worker *worker)
{
	struct epaper_panel *panel = worker->panel;
	int err;

	if (!panel->ops->identify)
		return 0;

	mutex_lock(&worker->power.lock);
	err = epaper_power_on(worker);
	if (!err)
		err = panel->ops->identify(panel);
	if (!err)
		epaper_sensor_sample(worker);
	mutex_unlock(&worker->power.lock);

	if (err)
		return dev_err_probe(&panel->port.spi->dev, err, "expected a %s: %s\n",
				     panel->model, panel->port.cause);

	return 0;
}

static unsigned int most_levels(const struct epaper_panel *panel)
{
	return __fls(panel->gray_levels | BIT(2));
}

static unsigned int planes_of(const struct epaper_panel *panel)
{
	return order_base_2(panel->inks ? fls(panel->inks->codes) : most_levels(panel));
}

/* All the memory that frames will ever need is allocated here. */
static int allocate_pictures(struct epaper_worker *worker, unsigned int rotation)
{
	const struct epaper_geometry *glass = &worker->panel->geometry;
	size_t canvas_size = epaper_canvas_size(glass->width, glass->height);
	unsigned int planes = planes_of(worker->panel);
	const struct epaper_inks *inks = worker->panel->inks;
	u8 *memory;

	if (inks)
		canvas_size += epaper_canvas_color_size(glass->width, glass->height);

	memory = vzalloc(canvas_size + epaper_picture_size(glass->width, glass->height, planes));
	if (!memory)
		return -ENOMEM;

	epaper_canvas_init(&worker->canvas, glass->width, glass->height, rotation, memory);
	if (inks)
		epaper_canvas_add_color(&worker->canvas, inks);
	epaper_picture_init(&worker->picture, glass->width, glass->height, planes,
			    memory + canvas_size);
	worker->memory = memory;

	return 0;
}

/* This also undoes a probe that failed with the controller on. */
static void destroy(void *data)
{
	struct epaper_worker *worker = data;

	epaper_worker_stop(worker, false);
	destroy_workqueue(worker->inbox.queue);
	vfree(worker->memory);
}

/* Return: a worker that has not been started, or an error pointer. */
struct epaper_worker *devm_epaper_worker_create(struct epaper_panel *panel, unsigned int rotation,
						bool hold)
{
	struct device *dev = &panel->port.spi->dev;
	struct workqueue_struct *queue;
	struct epaper_worker *worker;
	int err;

	worker = devm_kzalloc(dev, sizeof(*worker), GFP_KERNEL);
	if (!worker)
		return ERR_PTR(-ENOMEM);

	worker->panel = panel;
	queue = alloc_ordered_workqueue("epaper-%s", 0, dev_name(dev));
	if (!queue)
		return ERR_PTR(-ENOMEM);

	epaper_inbox_init(&worker->inbox, queue, work, hold);
	worker->inbox.settings.min_interval_ms = panel->timing->min_interval_ms;
	if (panel->gray_by_default)
		worker->inbox.settings.look.levels = most_levels(panel);
	epaper_record_init(&worker->record);
	mutex_init(&worker->power.lock);
	worker->power.asleep = true;
	worker->power.since = epaper_now();

	err = devm_add_action_or_reset(dev, destroy, worker);
	if (err)
		return ERR_PTR(err);

	/* Some controllers tell the size of their glass only when they are asked. */
	err = identify(worker);
	if (!err)
		err = allocate_pictures(worker, rotation);

	return err ? ERR_PTR(err) : worker;
}
