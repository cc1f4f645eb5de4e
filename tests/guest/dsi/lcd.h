/* SPDX-License-Identifier: GPL-2.0-only */
/* The emulated DSI board of tests/dsi, and a client of its DRM device. */
#ifndef DSI_LCD_H
#define DSI_LCD_H

#include <xf86drm.h>
#include <xf86drmMode.h>

#include "rig/check.h"

#define LCD_DEVICE	"emulated-dsi0.0"
#define LCD_DRIVER	"/sys/bus/mipi-dsi/drivers/panel-jdi-tftmd089030"
#define LCD_BACKLIGHT	"/sys/class/backlight/" LCD_DEVICE

/* What the tree says. */
bool lcd_has(const char *property);
bool lcd_clock_master(void);
/* How many links the driver has to attach and write to. */
int lcd_links(void);

/* The emulator's files; see tests/dsi/debugfs.c. */
char *lcd_get(const char *file);
int lcd_number(const char *file);
void lcd_set(const char *file, int value);
/* Steps, separated by commas. "wait MS" is one too. */
void lcd_script(const char *steps);

bool lcd_bound(void);
bool lcd_bind(void);
void lcd_unbind(void);
void lcd_bind_host(int link, bool bound);
/* For a probe that the kernel starts by itself. */
void lcd_wait_until_bound(void);
/* No driver and a new model; a breach from here on fails the scenario. */
void lcd_unplug(void);
/* lcd_unplug() and lcd_bind(). */
void lcd_start(void);

drmModeConnector *lcd_connector(void);
/* Return: the name of the connector's orientation, or "" if it has none. */
char *lcd_orientation(void);
/* Each commits and closes the card, which leaves the display as it is. */
void lcd_modeset(bool enable);
void lcd_blank(bool blank);

#define CHECK_LCD(state) ({				\
	CHECK_TEXT(lcd_get("breaches"), "");		\
	CHECK_TEXT(lcd_get("state"), state);		\
})

#endif
