/* SPDX-License-Identifier: GPL-2.0-only */
/* Finding a device's recipe, now or once the root file system is there. */
#ifndef RECIPE_LATE_H
#define RECIPE_LATE_H

struct device;
struct firmware;

int __must_check recipe_request(struct device *dev, const char *name, const struct firmware **file);
void recipe_await(struct device *dev);
void recipe_stop_waiting(void);

#endif
