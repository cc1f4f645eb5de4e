// SPDX-License-Identifier: GPL-2.0-only
/* `console`: moving the kernel's text consoles to the panel and away again. */

#include <fcntl.h>
#include <linux/fb.h>
#include <sys/stat.h>
#include <unistd.h>

#include "commands.h"

/* A file here, named after a panel, says that `console off` was the last word on it. */
#define REFUSALS	"/run/epaper"

static bool fb_has(int fb, const char *file)
{
	char path[64];

	print_to(path, sizeof(path), "/sys/class/graphics/fb%d/%s", fb, file);

	return !access(path, F_OK);
}

/* Return: the first framebuffer that is no panel's, or -1. */
static int find_other_display(void)
{
	int fb;

	for (fb = 0; fb < FB_MAX; fb++)
		if (fb_has(fb, "dev") && !fb_has(fb, "device/epaper"))
			return fb;

	return -1;
}

/* Where the console goes back to: an ordinary display, else fb0, where it began. Or -1. */
static int find_home(const struct panel *panel)
{
	int other = find_other_display();

	if (other >= 0)
		return other;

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
	bool stranded = fbcon_is_stranded(fd, panel->fb);
	struct screen screen;

	if (stranded && geteuid())
		return fail("the console has lost its display, and only root can bring it back");

	/* This finds a compositor that would be in the way, and sets `hold`. */
	if (screen_open(&screen, panel))
		return -1;
	screen_close(&screen);

	if (stranded && fbcon_unstrand())
		return -1;
	if (fbcon_move(fd, -1, panel->fb) || set_black_on_white(panel, true))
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

	if (setting_write(panel, "hold", "1") || fbcon_move(fd, panel->fb, home) ||
	    set_black_on_white(panel, false))
		return -1;
	wipe(panel, fd);

	return held ? 0 : release(panel);
}

static void refusal_path(const struct panel *panel, char path[LIST_SIZE])
{
	print_to(path, LIST_SIZE, REFUSALS "/%s.console-off", panel->name);
}

/* The udev rules open the folder to the group video, and without them nobody reads the file. */
static void note_refusal(const struct panel *panel, bool refused)
{
	char path[LIST_SIZE];

	refusal_path(panel, path);
	if (refused) {
		mkdir(REFUSALS, 0755);
		mknod(path, S_IFREG | 0644, 0);
	} else {
		unlink(path);
	}
}

static int switch_on(const struct panel *panel, int fd)
{
	if (panel_lock(panel) || fbcon_count(fd, panel->fb) < 0 || console_on(panel, fd))
		return -1;

	note_refusal(panel, false);

	return 0;
}

static int switch_off(const struct panel *panel, int fd)
{
	int consoles = panel_lock(panel) ?: fbcon_count(fd, panel->fb);

	if (consoles < 0)
		return -1;

	note_refusal(panel, true);

	return consoles && !fbcon_is_stranded(fd, panel->fb) ? console_off(panel, fd) : 0;
}

static bool wants_stranded_console(const struct panel *panel, int fd)
{
	char refusal[LIST_SIZE];

	refusal_path(panel, refusal);

	return fbcon_is_stranded(fd, panel->fb) && find_other_display() < 0 &&
	       !panel_number(panel, "hold") && access(refusal, F_OK) && !fbcon_has_boot_map();
}

/* This gives what a boot with the panel as fb0 would have, and so changes no setting. */
static int adopt_stranded_console(const struct panel *panel, int fd)
{
	int other;

	/* udev must not wait for the lock in vain, and whoever had it may have changed things. */
	if (!wants_stranded_console(panel, fd))
		return 0;
	if (panel_lock(panel))
		return -1;
	if (!wants_stranded_console(panel, fd))
		return 0;

	if (fbcon_unstrand())
		return -1;

	/* A display that has come meanwhile keeps the console, as a later one will take it. */
	other = find_other_display();

	return fbcon_take_over(fd, other < 0 ? panel->fb : other);
}

/* Opening the device also waits for the end of another's removal, which udev hears of early. */
static int with_fbdev(const char *device, int (*act)(const struct panel *panel, int fd))
{
	struct panel panel;
	char path[32];
	int fd, err;

	if (panel_find(device, &panel))
		return -1;
	if (panel.fb < 0)
		return fail("%s has no fbdev device; see CONFIG_DRM_FBDEV_EMULATION", panel.name);

	print_to(path, sizeof(path), "/dev/fb%d", panel.fb);
	fd = open(path, O_RDWR);
	if (fd < 0)
		return fail("%s: %m", path);

	err = act(&panel, fd);
	close(fd);

	return err;
}

/* udev calls this whenever a display goes, so there may well be no panel. */
static int console_auto(void)
{
	char path[32];
	int fb, err = 0;

	for (fb = 0; fb < FB_MAX && !err; fb++) {
		print_to(path, sizeof(path), "/dev/fb%d", fb);
		if (fb_has(fb, "device/epaper"))
			err = with_fbdev(path, adopt_stranded_console);
	}

	return err;
}

int run_console(const struct request *request)
{
	const char *wish = request->operands[0] ?: "on";

	if (!strcmp(wish, "on"))
		return with_fbdev(request->device, switch_on);
	if (!strcmp(wish, "off"))
		return with_fbdev(request->device, switch_off);

	return request->device ? with_fbdev(request->device, adopt_stranded_console) :
				 console_auto();
}
