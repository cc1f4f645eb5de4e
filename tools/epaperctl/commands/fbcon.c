// SPDX-License-Identifier: GPL-2.0-only
/*
 * The kernel's framebuffer console. When the display that has it goes away, fbcon
 * unbinds, maps its consoles to the next framebuffer and never binds again. They are
 * then stranded: moving them to where they are mapped already does nothing.
 */

#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <linux/fb.h>
#include <linux/vt.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "commands.h"

int fbcon_count(int fd, int fb)
{
	struct fb_con2fbmap map = {};
	int count = 0;

	for (map.console = 1; map.console <= MAX_NR_CONSOLES; map.console++) {
		if (ioctl(fd, FBIOGET_CON2FBMAP, &map))
			return fail("this kernel has no framebuffer console: %m");
		count += (int)map.framebuffer == fb;
	}

	return count;
}

static int move_one(int fd, int console, int to)
{
	struct fb_con2fbmap map = { .console = console, .framebuffer = to };

	if (ioctl(fd, FBIOPUT_CON2FBMAP, &map))
		return fail("cannot move console %d to fb%d: %m", console, to);

	return 0;
}

int fbcon_move(int fd, int from, int to)
{
	struct fb_con2fbmap map = {};

	for (map.console = 1; map.console <= MAX_NR_CONSOLES; map.console++) {
		if (from >= 0 &&
		    (ioctl(fd, FBIOGET_CON2FBMAP, &map) || (int)map.framebuffer != from))
			continue;

		if (move_one(fd, map.console, to))
			return -1;
	}

	return 0;
}

/* While fbcon is unbound, moving any one console binds all that are its own. */
int fbcon_take_over(int fd, int fb)
{
	return move_one(fd, 1, fb);
}

/* Return: whether fbcon is among the console drivers and unbound; then @path is its `bind`. */
static bool find_unbound(char path[PATH_MAX])
{
	char name[VALUE_SIZE], bound[VALUE_SIZE];
	bool found = false;
	glob_t drivers;
	size_t i;

	if (glob("/sys/class/vtconsole/vtcon*", 0, NULL, &drivers))
		return false;

	for (i = 0; i < drivers.gl_pathc && !found; i++) {
		const char *folder = drivers.gl_pathv[i];

		print_to(path, PATH_MAX, "%s/bind", folder);
		found = read_text(folder, "name", name, sizeof(name)) > 0 &&
			read_text(folder, "bind", bound, sizeof(bound)) > 0 &&
			strstr(name, "frame buffer device") && !strcmp(bound, "0");
	}
	globfree(&drivers);

	return found;
}

/* Unbinding fbcon by hand leaves no console mapped, so that does not count. */
bool fbcon_is_stranded(int fd, int fb)
{
	char path[PATH_MAX];

	return find_unbound(path) && fbcon_count(fd, fb) > 0;
}

/*
 * Binding through sysfs would show the console, but fbcon does not note such a
 * binding, and would go on drawing on a framebuffer after its removal. Unbinding
 * again clears the map, after which a move binds it properly.
 */
int fbcon_unstrand(void)
{
	char path[PATH_MAX];
	sigset_t all, old;
	int fd, err = 0;

	if (!find_unbound(path))
		return 0;

	fd = open(path, O_WRONLY);
	if (fd < 0)
		return fail("%s: %m", path);

	/* No signal may come between the two. */
	sigfillset(&all);
	sigprocmask(SIG_SETMASK, &all, &old);
	if (write(fd, "1", 1) < 0 || write(fd, "0", 1) < 0)
		err = fail("%s: %m", path);
	sigprocmask(SIG_SETMASK, &old, NULL);
	close(fd);

	return err;
}

bool fbcon_has_boot_map(void)
{
	char line[4096], *word, *rest = line;

	if (read_text("/proc", "cmdline", line, sizeof(line)) < 0)
		return false;

	while ((word = strsep(&rest, " \t\"")))
		if (!strncmp(word, "fbcon=", strlen("fbcon=")) && strstr(word, "map:"))
			return true;

	return false;
}
