// SPDX-License-Identifier: GPL-2.0-only
/* The model of the LCD itself: with no driver, each of its rules is broken alone. */

#include "lcd.h"

/* Stages of a correct sequence with the shortest waits, each from the start. */
#define SUPPLIED	"lanes 0 1, lanes 1 1, vbat 1, vddio 1, wait 1,"
#define ENABLED		SUPPLIED "en 1, wait 1,"
#define READY		ENABLED "resx 1, wait 10,"
#define AWAKE		READY "both 05 01, wait 10, both 05 11, wait 120,"
#define UNLOCKED	AWAKE "both 23 b000,"
#define ON		UNLOCKED "both 29 b314, both 23 b003, both 05 29,"
#define VIDEO		"1 0 1 4 24 1280 1600 1000 45 100,"
#define SHOWING		ON "start 0 " VIDEO "start 1 " VIDEO
#define DISPLAY_OFF	SHOWING "both 05 28,"
#define FALLING_ASLEEP	DISPLAY_OFF "wait 20, both 05 10,"
#define ASLEEP		FALLING_ASLEEP "wait 80, stop 0, stop 1,"

static const struct {
	const char *breach, *script;
} rogues[] = {
	{ "enable-early", "vbat 1, wait 1, en 1" },
	{ "enable-early", "vddio 1, wait 1, en 1" },
	{ "enable-early", "vbat 1, wait 1, vddio 1, en 1" },
	{ "release-early", SUPPLIED "resx 1" },
	{ "release-early", SUPPLIED "en 1, resx 1" },
	{ "not-lp11", ENABLED "lanes 0 0, resx 1" },
	{ "not-lp11", ENABLED "lanes 1 2, resx 1" },
	{ "not-ready", ENABLED "lp 0 05 01" },
	{ "not-ready", ENABLED "resx 1, wait 8, lp 0 05 01" },
	{ "high-speed", READY "hs 0 05 01" },
	{ "busy", READY "lp 0 05 01, wait 8, lp 0 05 11" },
	{ "busy", READY "lp 1 05 11, wait 118, lp 1 05 29" },
	{ "unknown-command", READY "lp 0 15 3600" },
	{ "length", READY "lp 0 39 51ff00" },
	{ "packet-type", UNLOCKED "lp 0 23 b314" },
	{ "locked", AWAKE "lp 0 29 b314" },
	{ "locked", ON "lp 0 29 b314" },
	{ "value", READY "lp 1 39 2a050009ff" },
	{ "value", READY "lp 0 39 2b00000640" },
	{ "value", READY "lp 0 15 5380" },
	{ "value", UNLOCKED "lp 0 29 b310" },
	{ "on-while-asleep", READY "lp 0 05 29" },
	{ "format", ON "start 0 1 0 1 3 24 1280 1600 1000 45 100" },
	{ "format", ON "start 0 1 0 1 4 16 1280 1600 1000 45 100" },
	{ "size", ON "start 0 1 0 1 4 24 2560 1600 1000 45 100" },
	{ "size", ON "start 0 1 0 1 4 24 1280 1599 1000 45 100" },
	{ "lane-rate", ON "start 0 1 0 1 4 24 1280 1600 1001 45 100" },
	{ "lane-rate", ON "start 0 1 0 1 4 24 1280 1600 199 45 100" },
	{ "no-eot", ON "start 0 1 0 0 4 24 1280 1600 1000 45 100" },
	{ "sync-pulses", ON "start 0 1 1 1 4 24 1280 1600 1000 45 100" },
	{ "back-porch", ON "start 0 1 0 1 4 24 1280 1600 1000 44 100" },
	{ "front-porch", ON "start 0 1 0 1 4 24 1280 1600 1000 45 99" },
	{ "interface", ON "start 0 0 0 1 4 24 1280 1600 1000 45 100" },
	{ "interface", AWAKE "start 0 " VIDEO },
	{ "left-unlocked", ON "both 23 b000, start 0 " VIDEO },
	{ "chips-differ", ON "lp 1 15 5180, start 0 " VIDEO },
	{ "chips-differ", ON "lp 1 05 28, start 0 " VIDEO },
	{ "sleep-early", SHOWING "lp 0 05 10" },
	{ "sleep-early", DISPLAY_OFF "wait 18, lp 0 05 10" },
	{ "sync-stopped", SHOWING "stop 1" },
	{ "sync-stopped", FALLING_ASLEEP "wait 78, stop 0" },
	{ "disable-early", SHOWING "en 0" },
	{ "disable-early", FALLING_ASLEEP "wait 78, en 0" },
	{ "reset-early", ASLEEP "resx 0" },
	{ "reset-early", ASLEEP "en 0, wait 8, resx 0" },
	{ "supply-cut", ASLEEP "en 0, wait 10, vddio 0" },
	{ "supply-cut", ENABLED "vbat 0" },
};

SCENARIO(dsi_model, accepts_the_shortest_waits)
{
	lcd_unplug();
	lcd_script(ON);
	CHECK_LCD("dark");
	lcd_script("renew," SHOWING);
	CHECK_LCD("picture");
	lcd_script("renew," DISPLAY_OFF);
	CHECK_LCD("dark");
	lcd_script("renew," ASLEEP "en 0, wait 10, resx 0, vddio 0, vbat 0");
	CHECK_LCD("off");
}

SCENARIO(dsi_model, catches_each_breach)
{
	int i;

	lcd_unplug();
	for (i = 0; i < ARRAY_SIZE(rogues); i++) {
		context("rogue %d", i);
		lcd_script(rogues[i].script);
		CHECK_TEXT(lcd_get("breaches"), rogues[i].breach);
		lcd_script("renew");
	}
}
