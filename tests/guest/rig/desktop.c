// SPDX-License-Identifier: GPL-2.0-only
/* Starting the console, Weston, sway and Xorg on the current panel. */

#include <sys/mman.h>
#include <sys/stat.h>

#include "desktop.h"

void start_console(void)
{
	set_console(true);
	CHECK_EQ(shell("chvt 1"), 0);
	CHECK(bind());
	open_fb();
	console_print("\033c");
}

void write_script(const char *path, const char *commands)
{
	create_file(path, text("#!/bin/sh\n%s\n", commands));
	CHECK(!chmod(path, 0755));
}

/* What a terminal shows first. */
static void write_greeting(void)
{
	write_script("/tmp/greet", "uname -srm; echo; " COLORED_LS "; echo; PS1='# ' exec /rig/sh");
	create_file("/etc/passwd", "root:x:0:0::/:/bin/sh\n");
}

/* An earlier compositor that was killed has left its sockets behind. */
static void prepare_wayland(void)
{
	write_greeting();
	setenv("XDG_RUNTIME_DIR", "/run", 1);
	CHECK_EQ(shell("chmod 700 /run; rm -f /run/seatd.sock /run/wayland-*; chvt 2"), 0);
}

void start_weston(const char *shell_settings, const char *terminal_options)
{
	create_file("/tmp/weston.ini",
		    text("[shell]\nstartup-animation=none\n%s\n[terminal]\nfont-size=13\n",
			 shell_settings));
	prepare_wayland();
	setenv("WAYLAND_DISPLAY", "wayland-1", 1);

	spawn(text("seatd-launch -- weston --drm-device=%s %s >/tmp/client.log 2>&1",
		   strrchr(card_path(), '/') + 1,
		   "-B drm -c /tmp/weston.ini --renderer=pixman -i 0 --continue-without-input"));
	sleep_ms(10 * SECOND);
	spawn(text("weston-terminal %s --shell=/tmp/greet >/dev/null 2>&1", terminal_options));
	sleep_ms(START_UP);
}

/* The terminal is foot, as it comes: light gray on dark gray. */
void start_sway(void)
{
	create_file("/tmp/sway.conf", "xwayland disable\nswaybg_command -\nexec foot /tmp/greet\n");
	prepare_wayland();
	setenv("LANG", "C.UTF-8", 1);
	setenv("WLR_DRM_DEVICES", card_path(), 1);
	setenv("WLR_RENDERER", "pixman", 1);
	setenv("WLR_LIBINPUT_NO_DEVICES", "1", 1);

	spawn("seatd-launch -- sway -c /tmp/sway.conf >/tmp/client.log 2>&1");
	sleep_ms(START_UP);
}

void start_xorg(void)
{
	write_greeting();
	setenv("DISPLAY", ":0", 1);
	CHECK_EQ(shell("mkdir -p /var/log /var/lib/xkb /etc/X11; rm -f /tmp/.X0-lock"), 0);
	create_file("/etc/X11/xorg.conf",
		    text("Section \"Device\"\n%s\nOption \"kmsdev\" \"%s\"\nEndSection\n",
			 "Identifier \"epaper\"\nDriver \"modesetting\"", card_path()));

	spawn(text("/usr/lib/xorg/Xorg :0 vt2 %s >/tmp/client.log 2>&1",
		   "-extension GLX -s 0 -dpms -noreset -wr"));
	sleep_ms(15 * SECOND);
	spawn(text("xterm %s -e /tmp/greet >>/tmp/client.log 2>&1",
		   "-bc -bg white -fg black -fa Mono -fs 8 -bw 2 -geometry 52x20+12+12"));
	sleep_ms(START_UP);
}

void read_scanout(void)
{
	int fd = open(card_path(), O_RDWR | O_CLOEXEC), y;
	drmModeCrtc *crtc = drmModeGetCrtc(fd, drmModeGetResources(fd)->crtcs[0]);
	drmModeFB *fb = drmModeGetFB(fd, crtc->buffer_id);
	uint64_t offset;
	uint8_t *map;

	CHECK(fb && !drmModeMapDumbBuffer(fd, fb->handle, &offset));
	map = mmap(NULL, fb->pitch * fb->height, PROT_READ, MAP_SHARED, fd, offset);
	CHECK(map != MAP_FAILED);
	for (y = 0; y < panel->height; y++)
		memcpy(panel->pixels + y * panel->width, map + y * fb->pitch, 4 * panel->width);
	munmap(map, fb->pitch * fb->height);
	close(fd);
}
