// SPDX-License-Identifier: GPL-2.0-only
/* `console`: moving the kernel's text consoles to the panel and away again. */

#include <fcntl.h>
#include <linux/fb.h>
#include <linux/vt.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "commands.h"

/* Return: how many consoles are on the panel, or -1. */
static int count_consoles(const struct panel *panel, int fd)
{
	struct fb_con2fbmap map = {};
	int count = 0;

	for (map.console = 1; map.console <= MAX_NR_CONSOLES; map.console++) {
		if (ioctl(fd, FBIOGET_CON2FBMAP, &map))
			return fail("this kernel has no framebuffer console: %m");
		count += (int)map.framebuffer == panel->fb;
	}

	return count;
}

/* Move the consoles that are on framebuffer @from, or with -1 all. */
static int move_consoles(int fd, int from, int to)
{
	struct fb_con2fbmap map = {};

	for (map.console = 1; map.console <= MAX_NR_CONSOLES; map.console++) {
		if (from >= 0 &&
		    (ioctl(fd, FBIOGET_CON2FBMAP, &map) || (int)map.framebuffer != from))
			continue;

		map.framebuffer = to;
		if (ioctl(fd, FBIOPUT_CON2FBMAP, &map))
			return fail("cannot move console %u to fb%d: %m", map.console, to);
	}

	return 0;
}

static bool fb_has(int fb, const char *file)
{
	char path[64];

	print_to(path, sizeof(path), "/sys/class/graphics/fb%d/%s", fb, file);

	return !access(path, F_OK);
}

/* Where the console goes back to: an ordinary display, else fb0, where it began. Or -1. */
static int find_home(const struct panel *panel)
{
	int fb;

	for (fb = 0; fb < FB_MAX; fb++)
		if (fb_has(fb, "dev") && !fb_has(fb, "device/epaper"))
			return fb;

	return panel->fb && fb_has(0, "dev") ? 0 : -1;
}

/* The console leaves its last text in the buffer. Replace it with what the glass shows white. */
static void wipe(const struct panel *panel, int fd)
{
	uint8_t blank[65536];

	memset(blank, panel_number(panel, "invert") ? BLACK : WHITE, sizeof(blank));
	while (write(fd, blank, sizeof(blank)) == (ssize_t)sizeof(blank))
		;
}

static int set_black_on_white(const struct panel *panel, bool on)
{
	char value[VALUE_SIZE];

	/* An older module can only invert everything. */
	if (panel_read(panel, "console_invert", value) == -ENOENT)
		return setting_write(panel, "invert", on ? "1" : "0");

	/* The user's `invert` covers the console too, and a second inversion would undo it. */
	if (on && !panel_number(panel, "invert"))
		return setting_write(panel, "console_invert", "1");

	return setting_write(panel, "console_invert", "0");
}

/* The changes are made under `hold`, so that the glass takes them in one refresh. */
static int release(const struct panel *panel)
{
	int err = panel_request(panel, "sync");

	if (setting_write(panel, "hold", "0"))
		return -1;

	return err;
}

static int console_on(const struct panel *panel, int fd)
{
	struct screen screen;

	/* This finds a compositor that would be in the way, and sets `hold`. */
	if (screen_open(&screen, panel))
		return -1;
	screen_close(&screen);

	if (move_consoles(fd, -1, panel->fb) || set_black_on_white(panel, true))
		return -1;

	return release(panel);
}

static int console_off(const struct panel *panel, int fd)
{
	bool held = panel_number(panel, "hold");
	int home = find_home(panel);

	/* With nowhere to go, the console stays behind a held picture. */
	if (home < 0) {
		if (!held && screen_clear(panel, INK_WHITE, "quality"))
			return -1;

		return set_black_on_white(panel, false);
	}

	if (setting_write(panel, "hold", "1") || move_consoles(fd, panel->fb, home) ||
	    set_black_on_white(panel, false))
		return -1;
	wipe(panel, fd);

	return held ? 0 : release(panel);
}

int run_console(const struct panel *panel, const struct request *request)
{
	bool on = !request->operands[0] || !strcmp(request->operands[0], "on");
	int fd, consoles, err;
	char path[32];

	if (panel->fb < 0)
		return fail("%s has no fbdev device; see CONFIG_DRM_FBDEV_EMULATION", panel->name);
	if (panel_lock(panel))
		return -1;

	print_to(path, sizeof(path), "/dev/fb%d", panel->fb);
	fd = open(path, O_RDWR);
	if (fd < 0)
		return fail("%s: %m", path);

	consoles = count_consoles(panel, fd);
	if (consoles < 0)
		err = -1;
	else if (on)
		err = console_on(panel, fd);
	else
		err = consoles ? console_off(panel, fd) : 0;
	close(fd);

	return err;
}
