// SPDX-License-Identifier: GPL-2.0-only
/*
 * Drawing on a panel through DRM. Closing the card brings the console's buffer
 * back, so a picture goes up under `hold`, which lets only `sync` through.
 */

#include <fcntl.h>
#include <signal.h>
#include <sys/mman.h>
#include <unistd.h>

#include <drm_fourcc.h>
#include <xf86drm.h>

#include "panel.h"

#define SEAT_RULE	"'Keeping a desktop off the panel' in the manual's console-and-desktop.md"

static sig_atomic_t interrupted;

static void on_signal(int number)
{
	interrupted = number;
}

/* A signal ends the wait for the glass, and leaves time to put the card in order. */
static void catch_signals(void)
{
	static const int numbers[] = { SIGHUP, SIGINT, SIGTERM };
	const struct sigaction action = { .sa_handler = on_signal };
	struct sigaction old;
	int i;

	for (i = 0; i < ARRAY_SIZE(numbers); i++)
		if (!sigaction(numbers[i], NULL, &old) && old.sa_handler != SIG_IGN)
			sigaction(numbers[i], &action, NULL);
}

/* This and the next two return false with errno set. */
static bool find_output(struct screen *screen)
{
	drmModeRes *resources = drmModeGetResources(screen->fd);
	drmModeConnector *connector;

	if (!resources)
		return false;

	screen->crtc = resources->crtcs[0];
	screen->connector = resources->connectors[0];
	drmModeFreeResources(resources);

	connector = drmModeGetConnector(screen->fd, screen->connector);
	if (!connector)
		return false;

	if (connector->count_modes)
		screen->mode = connector->modes[0];
	drmModeFreeConnector(connector);
	screen->width = screen->mode.hdisplay;
	screen->height = screen->mode.vdisplay;
	errno = ENOTCONN;

	return screen->width;
}

static bool create_buffer(struct screen *screen)
{
	struct drm_mode_create_dumb dumb = {
		.width = screen->width, .height = screen->height, .bpp = 32
	};
	uint32_t handles[4] = {}, pitches[4] = {}, offsets[4] = {};
	struct drm_mode_map_dumb map = {};

	if (drmIoctl(screen->fd, DRM_IOCTL_MODE_CREATE_DUMB, &dumb))
		return false;

	map.handle = dumb.handle;
	handles[0] = dumb.handle;
	pitches[0] = dumb.pitch;
	if (drmIoctl(screen->fd, DRM_IOCTL_MODE_MAP_DUMB, &map) ||
	    drmModeAddFB2(screen->fd, screen->width, screen->height, DRM_FORMAT_XRGB8888,
			  handles, pitches, offsets, &screen->fb, 0))
		return false;

	screen->pitch = dumb.pitch;
	screen->size = dumb.size;
	screen->map = mmap(NULL, dumb.size, PROT_READ | PROT_WRITE, MAP_SHARED, screen->fd,
			   map.offset);

	return screen->map != MAP_FAILED;
}

static bool set_transition(const struct screen *screen, const char *name)
{
	drmModeConnector *connector = drmModeGetConnectorCurrent(screen->fd, screen->connector);
	bool done = false;
	int i, j;

	for (i = 0; connector && i < connector->count_props; i++) {
		drmModePropertyRes *property = drmModeGetProperty(screen->fd, connector->props[i]);

		for (j = 0; property && j < property->count_enums; j++)
			if (!strcmp(property->name, "transition") &&
			    !strcmp(property->enums[j].name, name))
				done = !drmModeConnectorSetProperty(screen->fd, screen->connector,
								    property->prop_id,
								    property->enums[j].value);
		drmModeFreeProperty(property);
	}
	drmModeFreeConnector(connector);

	return done;
}

int screen_open(struct screen *screen, const struct panel *panel)
{
	int err;

	*screen = (struct screen) { .panel = panel, .map = MAP_FAILED };
	screen->fd = open(panel->card, O_RDWR);
	if (screen->fd < 0)
		return fail("%s: %m%s", panel->card,
			    errno == EACCES ? "; be root or in the group video" : "");

	if (!drmIsMaster(screen->fd))
		err = fail("%s is in use by another program, such as a compositor; see %s",
			   panel->card, SEAT_RULE);
	else if (!find_output(screen) || !create_buffer(screen))
		err = fail("%s: cannot make a buffer: %m", panel->card);
	else
		err = setting_write(panel, "hold", "1");

	if (err)
		screen_close(screen);
	else
		catch_signals();

	return err;
}

/*
 * The driver will apply `invert`, which is meant for other programs. Cancel that.
 * It keeps hue, so of the nominal colors only the grays change.
 */
static void draw(struct screen *screen, const struct picture *picture)
{
	uint32_t flip = panel_number(screen->panel, "invert") ? ink_nominal[INK_WHITE] : 0;
	int x, y;

	for (y = 0; y < screen->height; y++) {
		uint32_t *to = (void *)(screen->map + (size_t)y * screen->pitch);
		const uint8_t *from = picture_row(picture, y);

		for (x = 0; x < screen->width; x++, from += picture->channels) {
			uint32_t color = pixel_color(from, picture->channels);

			to[x] = color_is_gray(color) ? color ^ flip : color;
		}
	}
}

int screen_show(struct screen *screen, const struct picture *picture, const char *transition)
{
	int err;

	draw(screen, picture);
	if (interrupted)
		return fail("interrupted");

	if (!set_transition(screen, transition ?: "default") ||
	    drmModeSetCrtc(screen->fd, screen->crtc, screen->fb, 0, 0, &screen->connector, 1,
			   &screen->mode))
		err = fail("%s: cannot show the picture: %m", screen->panel->card);
	else
		err = request_with_progress(screen->panel, "sync");

	/* The property would outlive us, and bind the next client that sets none. */
	if (transition)
		set_transition(screen, "default");

	return err;
}

void screen_close(struct screen *screen)
{
	if (screen->map != MAP_FAILED)
		munmap(screen->map, screen->size);
	close(screen->fd);
}

int screen_clear(const struct panel *panel, enum ink ink, const char *transition)
{
	struct picture picture;
	struct screen screen;
	int err;

	if (screen_open(&screen, panel))
		return -1;

	picture_create(&picture, screen.width, screen.height, ink > INK_WHITE ? 3 : 1,
		       ink_nominal[ink]);
	err = screen_show(&screen, &picture, transition);
	picture_free(&picture);
	screen_close(&screen);

	return err;
}
