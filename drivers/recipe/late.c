// SPDX-License-Identifier: GPL-2.0-only
/*
 * The driver may be built in, or be in an initramfs that lacks the recipe. A deferred
 * probe is retried only when another driver binds, and mounting a file system binds none.
 * So a device whose file is missing stays unbound, and this looks for the file now and then.
 */

#include <linux/device.h>
#include <linux/firmware.h>
#include <linux/kernel_read_file.h>
#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/workqueue.h>

#include "late.h"

#define FIRST_LOOK	HZ
#define RAREST_LOOK	(16UL * HZ)

struct waiting {
	struct list_head link;
	struct device *dev;
};

static void look_again(struct work_struct *work);

/* Guards the next two. It is never held while a device probes. */
static DEFINE_MUTEX(lock);
static LIST_HEAD(all_waiting);
static unsigned long interval;
static DECLARE_DELAYED_WORK(looking, look_again);

/* A name with no folder is looked for in epaper/ first. Return: 0 or a negative errno. */
int recipe_request(struct device *dev, const char *name, const struct firmware **file)
{
	char *path;
	int err;

	if (!strchr(name, '/')) {
		path = kasprintf(GFP_KERNEL, "epaper/%s", name);
		if (!path)
			return -ENOMEM;

		err = request_firmware_direct(file, path, dev);
		kfree(path);
		if (err != -ENOENT)
			return err;
	}

	return request_firmware_direct(file, name, dev);
}

/* Debian's loader logs every miss, so this looks at the file system itself. */
static bool is_missing_from(const char *folder, const char *name)
{
	char *path = kasprintf(GFP_KERNEL, "/lib/firmware/%s%s", folder, name);
	u8 first_byte;
	void *buffer = &first_byte;
	size_t size;
	bool missing;

	missing = !path || kernel_read_file_from_path_initns(path, 0, &buffer, 1, &size,
							     READING_FIRMWARE) == -ENOENT;
	kfree(path);

	return missing;
}

static bool is_missing(struct device *dev)
{
	const char *name;

	if (!device_is_registered(dev) || device_property_read_string(dev, "firmware-name", &name))
		return false;

	return is_missing_from("", name) && (strchr(name, '/') || is_missing_from("epaper/", name));
}

static void forget(struct list_head *list)
{
	struct waiting *waiting, *next;

	list_for_each_entry_safe(waiting, next, list, link) {
		list_del(&waiting->link);
		put_device(waiting->dev);
		kfree(waiting);
	}
}

static void look_again(struct work_struct *work)
{
	struct waiting *waiting, *next;
	LIST_HEAD(found);

	mutex_lock(&lock);
	list_for_each_entry_safe(waiting, next, &all_waiting, link)
		if (!is_missing(waiting->dev))
			list_move_tail(&waiting->link, &found);

	interval = min(2 * interval, RAREST_LOOK);
	if (!list_empty(&all_waiting))
		queue_delayed_work(system_freezable_wq, &looking, interval);
	mutex_unlock(&lock);

	/* A probe that fails has said why, and a device that has gone is passed over. */
	list_for_each_entry(waiting, &found, link)
		if (device_attach(waiting->dev) <= 0)
			dev_dbg(waiting->dev, "still not bound\n");
	forget(&found);
}

static bool is_waiting(const struct device *dev)
{
	const struct waiting *waiting;

	list_for_each_entry(waiting, &all_waiting, link)
		if (waiting->dev == dev)
			return true;

	return false;
}

/* Have @dev probed again once its file is there. */
void recipe_await(struct device *dev)
{
	struct waiting *waiting;

	mutex_lock(&lock);
	waiting = is_waiting(dev) ? NULL : kzalloc(sizeof(*waiting), GFP_KERNEL);
	if (waiting) {
		waiting->dev = get_device(dev);
		list_add_tail(&waiting->link, &all_waiting);
	}
	interval = FIRST_LOOK;
	mod_delayed_work(system_freezable_wq, &looking, interval);
	mutex_unlock(&lock);
}

/* The driver has been unregistered, so no probe can add to the list. */
void recipe_stop_waiting(void)
{
	cancel_delayed_work_sync(&looking);
	forget(&all_waiting);
}
