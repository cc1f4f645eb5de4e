// SPDX-License-Identifier: GPL-2.0-only
/* Every state that a client can give the plane, and not only those that compositors use. */

#include <drm_fourcc.h>
#include <sys/mman.h>

#include "rig/kms.h"

#define BUFFERS		4
#define MOST_CLIPS	24
#define PAGE		4096

struct odd_buffer {
	struct buffer buffer;
	int width, height, pixel_bytes;
};

struct placement {
	long long x, y, width, height;
	/* In 65536ths of a pixel. */
	long long source_x, source_y, source_width, source_height;
};

static struct kms kms;
static struct odd_buffer buffers[BUFFERS];
static int judged, hidden, refused;

static int between(int least, int most)
{
	return least + random_below(most - least + 1);
}

/* Most values are near the screen, since those far from it all end the same way. */
static int odd_coordinate(int side)
{
	static const int extremes[] = { INT32_MIN, -5000, -1, 0, 5000, INT32_MAX };

	return random_below(4) ? between(-side, 2 * side) :
				 extremes[random_below(ARRAY_SIZE(extremes))];
}

static uint8_t *pixel_at(const struct odd_buffer *odd, int x, int y)
{
	return odd->buffer.map + odd->buffer.offset + y * odd->buffer.pitch + x * odd->pixel_bytes;
}

/* All bits clear is black in every format, and all bits set is white. */
static void scribble(const struct odd_buffer *odd)
{
	int x = random_below(odd->width), y = random_below(odd->height);
	int width = between(1, odd->width - x), last = between(y, odd->height - 1);
	int value = random_below(2) ? 0xff : 0x00;

	for (; y <= last; y++)
		memset(pixel_at(odd, x, y), value, width * odd->pixel_bytes);
}

/* The last pixel ends the last page, so that reading one byte too many faults. */
static void create_buffer(struct odd_buffer *odd, int width, int height)
{
	static const struct { uint32_t fourcc; int bytes; } formats[] = {
		{ DRM_FORMAT_XRGB8888, 4 }, { DRM_FORMAT_ARGB8888, 4 },
		{ DRM_FORMAT_RGB565, 2 }, { DRM_FORMAT_R8, 1 },
	};
	int format = random_below(ARRAY_SIZE(formats)), used;
	struct buffer *buffer = &odd->buffer;
	uint64_t size, at;
	uint32_t unused;

	odd->width = width;
	odd->height = height;
	odd->pixel_bytes = formats[format].bytes;
	buffer->pitch = width * odd->pixel_bytes + random_below(2) * random_below(70);
	used = (height - 1) * buffer->pitch + width * odd->pixel_bytes;
	CHECK(!drmModeCreateDumbBuffer(kms.fd, PAGE / 4, used / PAGE + 1, 32, 0, &buffer->handle,
				       &unused, &size));
	buffer->size = size;
	buffer->offset = random_below(2) ? size - used : 0;
	CHECK(!drmModeMapDumbBuffer(kms.fd, buffer->handle, &at));
	buffer->map = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, kms.fd, at);
	CHECK(buffer->map != MAP_FAILED);
	CHECK(!drmModeAddFB2(kms.fd, width, height, formats[format].fourcc,
			     (uint32_t[4]) { buffer->handle }, (uint32_t[4]) { buffer->pitch },
			     (uint32_t[4]) { buffer->offset }, &buffer->fb, 0));
	scribble(odd);
}

static int odd_side(int side)
{
	return random_below(4) ? side + between(0, 1) * between(0, 40) : between(1, side);
}

static void create_odd_buffer(struct odd_buffer *odd)
{
	create_buffer(odd, odd_side(panel->width), odd_side(panel->height));
}

static void replace_buffer(struct odd_buffer *odd)
{
	munmap(odd->buffer.map, odd->buffer.size);
	CHECK(!drmModeRmFB(kms.fd, odd->buffer.fb));
	CHECK(!drmModeDestroyDumbBuffer(kms.fd, odd->buffer.handle));
	create_odd_buffer(odd);
}

/* Asking the kernel each time would take most of the run, and the IDs never change. */
static uint32_t property(uint32_t object, const char *name)
{
	static struct { uint32_t object, id; const char *name; } known[24];
	int i;

	for (i = 0; known[i].name; i++)
		if (known[i].object == object && !strcmp(known[i].name, name))
			return known[i].id;

	CHECK(i + 1 < ARRAY_SIZE(known));
	known[i].object = object;
	known[i].name = name;
	known[i].id = kms_property(&kms, object, name);

	return known[i].id;
}

static void add(drmModeAtomicReq *request, uint32_t object, const char *name, uint64_t value)
{
	drmModeAtomicAddProperty(request, object, property(object, name), value);
}

static uint32_t create_odd_clips(const struct odd_buffer *odd)
{
	struct drm_mode_rect clips[MOST_CLIPS];
	int count = between(1, MOST_CLIPS), i;
	uint32_t blob;

	for (i = 0; i < count; i++) {
		clips[i].x1 = random_below(odd->width);
		clips[i].y1 = random_below(odd->height);
		clips[i].x2 = between(clips[i].x1 + 1, odd->width);
		clips[i].y2 = between(clips[i].y1 + 1, odd->height);
	}

	/* One clip beyond the buffer makes the kernel refuse the whole commit. */
	if (!random_below(10))
		clips[0].x2 = odd_coordinate(odd->width);
	CHECK(!drmModeCreatePropertyBlob(kms.fd, clips, count * sizeof(*clips), &blob));

	return blob;
}

/* Return: 0 or the errno. */
static int place(const struct odd_buffer *odd, const struct placement *at, uint32_t clips,
		 uint32_t flags)
{
	drmModeAtomicReq *request = drmModeAtomicAlloc();
	uint32_t mode;
	int err;

	CHECK(!drmModeCreatePropertyBlob(kms.fd, &kms.mode, sizeof(kms.mode), &mode));
	add(request, kms.connector, "CRTC_ID", kms.crtc);
	add(request, kms.crtc, "MODE_ID", mode);
	add(request, kms.plane, "CRTC_ID", kms.crtc);
	add(request, kms.plane, "FB_ID", odd->buffer.fb);
	add(request, kms.plane, "FB_DAMAGE_CLIPS", clips);
	add(request, kms.plane, "CRTC_X", at->x);
	add(request, kms.plane, "CRTC_Y", at->y);
	add(request, kms.plane, "CRTC_W", at->width);
	add(request, kms.plane, "CRTC_H", at->height);
	add(request, kms.plane, "SRC_X", at->source_x);
	add(request, kms.plane, "SRC_Y", at->source_y);
	add(request, kms.plane, "SRC_W", at->source_width);
	add(request, kms.plane, "SRC_H", at->source_height);
	if (random_below(8))
		add(request, kms.crtc, "ACTIVE", 1);

	err = -drmModeAtomicCommit(kms.fd, request, flags | DRM_MODE_ATOMIC_ALLOW_MODESET, NULL);
	drmModeAtomicFree(request);
	drmModeDestroyPropertyBlob(kms.fd, mode);

	return err;
}

/* Along one axis. The plane usually covers the screen, as the kernel refuses all but that. */
static void choose_span(int screen, int buffer, long long *at, long long *length,
			long long *source_at, long long *source_length)
{
	*length = between(buffer < screen ? 1 : screen, buffer);
	*at = -between(0, *length > screen ? *length - screen : 0);
	*source_at = between(0, buffer - *length) << 16;
	if (*source_at && !random_below(4))
		*source_at -= between(1, 0xffff);
	*source_length = *length << 16;

	if (!random_below(5))
		*at = odd_coordinate(screen);
	if (!random_below(30))
		*source_length = random_below(buffer << 16);
	if (!random_below(30))
		*source_at = (uint32_t)odd_coordinate(buffer);
}

static void place_oddly(const struct odd_buffer *odd)
{
	uint32_t clips = random_below(2) ? create_odd_clips(odd) : 0;
	struct placement at;

	choose_span(panel->width, odd->width, &at.x, &at.width, &at.source_x, &at.source_width);
	choose_span(panel->height, odd->height, &at.y, &at.height, &at.source_y, &at.source_height);
	refused += !!place(odd, &at, clips, random_below(4) ? 0 : DRM_MODE_ATOMIC_NONBLOCK);
	if (clips)
		drmModeDestroyPropertyBlob(kms.fd, clips);
}

static void report_odd_damage(const struct odd_buffer *odd)
{
	drmModeClip clip = {
		odd_coordinate(odd->width), odd_coordinate(odd->height),
		odd_coordinate(odd->width), odd_coordinate(odd->height),
	};

	drmModeDirtyFB(kms.fd, odd->buffer.fb, &clip, 1);
}

static long long plane_value(const char *name)
{
	drmModeObjectProperties *all = drmModeObjectGetProperties(kms.fd, kms.plane,
								  DRM_MODE_OBJECT_PLANE);
	uint32_t id = property(kms.plane, name), i;
	long long value;

	for (i = 0; all->props[i] != id; i++)
		;
	value = all->prop_values[i];
	drmModeFreeObjectProperties(all);

	return value;
}

/* Return: the buffer on the plane, or NULL if it is none of ours. */
static const struct odd_buffer *buffer_on_plane(void)
{
	long long fb = plane_value("FB_ID");
	int i;

	for (i = 0; i < BUFFERS; i++)
		if (buffers[i].buffer.fb == fb)
			return &buffers[i];

	return NULL;
}

/* After `sync` the glass shows the plane, blanked or not. One off the screen shows nothing. */
static void sync_and_judge(void)
{
	long long x = plane_value("CRTC_X"), y = plane_value("CRTC_Y");
	int left = (plane_value("SRC_X") >> 16) - x, top = (plane_value("SRC_Y") >> 16) - y;
	const struct odd_buffer *odd = buffer_on_plane();

	SYNC();
	if (!odd)
		return;

	if (x > 0 || x + plane_value("CRTC_W") < panel->width ||
	    y > 0 || y + plane_value("CRTC_H") < panel->height) {
		hidden++;
		return;
	}

	for (y = 0; y < panel->height; y++)
		for (x = 0; x < panel->width; x++)
			panel->pixels[y * panel->width + x] =
				*pixel_at(odd, left + x, top + y) ? WHITE : BLACK;
	CHECK_GLASS();
	judged++;
}

static void open_card(void)
{
	int i;

	kms_open(&kms);
	for (i = 0; i < BUFFERS; i++)
		create_odd_buffer(&buffers[i]);
}

static void close_card(void)
{
	int i;

	for (i = 0; i < BUFFERS; i++)
		munmap(buffers[i].buffer.map, buffers[i].buffer.size);
	kms_close(&kms);
}

static void take_step(void)
{
	struct odd_buffer *odd = &buffers[random_below(BUFFERS)];
	uint32_t dice = random_below(100);

	if (dice < 50) {
		place_oddly(odd);
	} else if (dice < 65) {
		scribble(odd);
	} else if (dice < 73) {
		report_odd_damage(odd);
	} else if (dice < 81) {
		replace_buffer(odd);
	} else if (dice < 87) {
		drmModeConnectorSetProperty(kms.fd, kms.connector, property(kms.connector, "DPMS"),
					    random_below(2) ? DRM_MODE_DPMS_ON : DRM_MODE_DPMS_OFF);
	} else if (dice < 89) {
		close_card();
		open_card();
	} else {
		sync_and_judge();
	}
}

SCENARIO(plane, off_the_screen_leaves_the_glass_alone)
{
	const struct placement far = { 5000, 0, 16, 16, 0, 0, 16 << 16, 16 << 16 };

	start();
	noise(0, 0, panel->width, panel->height, 2);
	kms_start(&kms);
	SYNC();

	create_buffer(buffers, 16, 16);
	CHECK_EQ(place(buffers, &far, 0, 0), 0);
	SYNC();
	SET("refresh", "1");
	CHECK_GLASS();
}

/* PLANE_STEPS and PLANE_SEED come from the kernel's command line. */
SCENARIO(plane, random_states)
{
	int steps = boot_number("PLANE_STEPS", 1500), step;

	start();
	seed(boot_number("PLANE_SEED", 1));
	open_card();
	for (step = 0; step < steps; step++) {
		context("step %d", step);
		take_step();
	}

	printf("%d steps: %d pictures judged, %d planes off the screen, %d commits refused\n",
	       steps, judged, hidden, refused);
	CHECK_IN(judged, steps / 50, steps);
	CHECK_IN(hidden, steps / 200, steps);
	CHECK_IN(refused, steps / 50, steps / 2);
}
