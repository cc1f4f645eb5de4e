// SPDX-License-Identifier: GPL-2.0-only
/* Framebuffers and damage as unusual clients make them. */

#include <drm_fourcc.h>
#include <limits.h>
#include <linux/udmabuf.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "rig/kms.h"

static void show_and_change(struct kms *kms)
{
	int x = kms->source_x + 13, y = kms->source_y + 21;

	noise(0, 0, panel->width, panel->height, 2);
	kms_modeset(kms);
	SYNC();
	CHECK_GLASS();

	noise(13, 21, 30, 9, 2);
	kms_copy(kms, 21, 9);
	CHECK_EQ(kms_commit(kms, &(struct drm_mode_rect) { x, y, x + 30, y + 9 }, 1, 0), 0);
	SYNC();
	CHECK_GLASS();
}

SCENARIO(buffer, padded_offset_and_larger)
{
	static const int cases[][4] = {
		/* padding, offset, source x and y */
		{ 52, 0, 0, 0 }, { 0, 4100, 0, 0 }, { 3, 1, 0, 0 }, { 0, 0, 37, 11 },
		{ 8, 12, 1, 90 },
	};
	struct kms kms;
	int i;

	start();
	kms_open(&kms);
	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		const int *c = cases[i];

		context("case %d", i);
		kms.source_x = c[2];
		kms.source_y = c[3];
		kms_create_buffer(&kms, panel->width + 2 * c[2], panel->height + 2 * c[3],
				  c[0], c[1]);
		show_and_change(&kms);
	}
}

SCENARIO(import, udmabuf)
{
	int memory = memfd_create("pixels", MFD_ALLOW_SEALING), dmabuf;
	struct udmabuf_create request = { .memfd = memory };
	struct kms kms;

	start();
	kms_open(&kms);
	request.size = kms.buffer.size;
	CHECK(!ftruncate(memory, request.size) && !fcntl(memory, F_ADD_SEALS, F_SEAL_SHRINK));
	dmabuf = ioctl(open("/dev/udmabuf", O_RDWR), UDMABUF_CREATE, &request);
	CHECK(dmabuf >= 0);

	CHECK(!drmPrimeFDToHandle(kms.fd, dmabuf, &kms.buffer.handle));
	kms.buffer.map = mmap(NULL, request.size, PROT_READ | PROT_WRITE, MAP_SHARED, memory, 0);
	kms_add_fb(&kms, panel->width, panel->height);
	show_and_change(&kms);
}

SCENARIO(buffer, strange_clips)
{
	static const struct drm_mode_rect strange[] = {
		{ 0, 0, 0, 0 }, { 50, 50, 10, 10 }, { -100, -100, -1, -1 }, { 9000, 0, 9100, 100 },
		{ INT_MAX, INT_MAX, INT_MIN, INT_MIN }, { INT_MAX, 0, -5, 10 },
		{ -70000, -70000, 70000, 70000 }, { INT_MIN, INT_MIN, INT_MAX, INT_MAX },
	};
	static struct drm_mode_rect many[5000];
	struct kms kms;
	int i, err;

	/* In a larger buffer, some clips that DRM accepts still lie outside the screen. */
	start();
	kms_open(&kms);
	kms_create_buffer(&kms, panel->width + 64, panel->height + 64, 0, 0);
	kms_modeset(&kms);
	for (i = 0; i < ARRAY_SIZE(strange); i++) {
		err = kms_commit(&kms, &strange[i], 1, 0);
		CHECK(!err || err == EINVAL);
	}
	many[0] = (struct drm_mode_rect) { panel->width, 0, panel->width + 64, 64 };
	CHECK_EQ(kms_commit(&kms, many, 1, 0), 0);
	SYNC();
	CHECK_EQ(since("refreshes"), 0);

	noise(0, 0, panel->width, panel->height, 2);
	kms_copy(&kms, 0, panel->height);
	many[0] = (struct drm_mode_rect) { 0, 0, panel->width + 64, panel->height + 64 };
	CHECK_EQ(kms_commit(&kms, many, 1, 0), 0);
	SYNC();
	CHECK_GLASS();

	for (i = 0; i < ARRAY_SIZE(many); i++) {
		int x = random_below(panel->width), y = random_below(panel->height);

		many[i] = (struct drm_mode_rect) { x, y, x + 1, y + 1 };
		panel->pixels[y * panel->width + x] ^= WHITE;
	}
	kms_copy(&kms, 0, panel->height);
	CHECK_EQ(kms_commit(&kms, many, ARRAY_SIZE(many), 0), 0);
	SYNC();
	CHECK_GLASS();
}

SCENARIO(buffer, sync_follows_a_nonblocking_commit)
{
	struct kms kms;

	start();
	kms_start(&kms);
	type_character(0);
	kms_copy(&kms, 0, 32);
	CHECK_EQ(kms_commit(&kms, NULL, 0, DRM_MODE_ATOMIC_NONBLOCK), 0);
	SYNC();
	CHECK_GLASS();
}

static void store_pixel(uint8_t *to, uint32_t format, uint32_t color)
{
	/* An alpha of any value must change nothing. */
	if (format == DRM_FORMAT_ARGB8888)
		color |= random_below(256) << 24;

	memcpy(to, &color, format == DRM_FORMAT_R8 ? 1 : format == DRM_FORMAT_RGB565 ? 2 : 4);
}

SCENARIO(buffer, every_format)
{
	static const uint32_t formats[][2] = {
		{ DRM_FORMAT_ARGB8888, 4 }, { DRM_FORMAT_RGB565, 2 }, { DRM_FORMAT_R8, 1 },
	};
	struct kms kms;
	struct buffer *buffer = &kms.buffer;
	int i, x, y;

	start();
	kms_open(&kms);
	kms_create_buffer(&kms, panel->width + 5, panel->height + 3, 1, 0);
	for (i = 0; i < ARRAY_SIZE(formats); i++) {
		context("%.4s", (const char *)formats[i]);
		noise(0, 0, panel->width, panel->height, 2);
		for (y = 0; y < panel->height; y++)
			for (x = 0; x < panel->width; x++)
				store_pixel(buffer->map + (y + 3) * buffer->pitch +
					    (x + 5) * formats[i][1], formats[i][0],
					    panel->pixels[y * panel->width + x]);

		CHECK(!drmModeAddFB2(kms.fd, panel->width + 5, panel->height + 3, formats[i][0],
				     (uint32_t[4]) { buffer->handle },
				     (uint32_t[4]) { buffer->pitch }, (uint32_t[4]) { 0 },
				     &buffer->fb, 0));
		CHECK(!drmModeSetCrtc(kms.fd, kms.crtc, buffer->fb, 5, 3, &kms.connector, 1,
				      &kms.mode));
		sleep_ms(SETTLE);
		CHECK_GLASS();
	}
}

SCENARIO(buffer, sync_finds_damage_that_nobody_reported)
{
	struct kms kms;
	uint32_t dpms;

	start();
	kms_start(&kms);
	SYNC();
	type_character(0);
	fill(panel->width - 1, panel->height - 1, 1, 1, BLACK);
	kms_copy(&kms, 0, panel->height);
	SYNC();
	CHECK_GLASS();

	context("nothing new");
	mark();
	SYNC();
	CHECK_EQ(since("bytes"), 0);

	context("blanked");
	dpms = kms_property(&kms, kms.connector, "DPMS");
	CHECK(!drmModeConnectorSetProperty(kms.fd, kms.connector, dpms, DRM_MODE_DPMS_OFF));
	type_character(1);
	kms_copy(&kms, 0, panel->height);
	SYNC();
	CHECK_GLASS();

	context("switched off with a frame on its way");
	type_character(2);
	kms_modeset(&kms);
	CHECK(!drmModeSetCrtc(kms.fd, kms.crtc, 0, 0, 0, NULL, 0, NULL));
	memset(kms.buffer.map, 0, kms.buffer.size);
	SYNC();
	CHECK_GLASS();
}

SCENARIO(buffer, only_sane_timings_are_taken)
{
	static const struct {
		int clock, htotal, vtotal, vscan, flags;
		bool sane;
	} cases[] = {
		{ 1, 500, 400, .sane = true },
		{ 12000, 500, 400, .sane = true },
		{ 594000, 4400, 2250, .sane = true },
		{ 12000, 500, 400, 2, DRM_MODE_FLAG_DBLSCAN, .sane = true },
		{ INT_MAX, 500, 400, .sane = false },
		{ 4300000, 500, 400, .sane = false },
		{ 12000, 65535, 65535, .sane = false },
		{ 12000, 32768, 32768, 4, .sane = false },
		{ 12000, 32768, 32768, 0, DRM_MODE_FLAG_DBLSCAN, .sane = false },
	};
	struct kms kms;
	int i;

	start();
	kms_start(&kms);
	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		context("case %d", i);
		kms.mode.clock = cases[i].clock;
		kms.mode.htotal = cases[i].htotal;
		kms.mode.vtotal = cases[i].vtotal;
		kms.mode.vscan = cases[i].vscan;
		kms.mode.flags = cases[i].flags;
		CHECK_EQ(drmModeSetCrtc(kms.fd, kms.crtc, kms.buffer.fb, 0, 0, &kms.connector, 1,
					&kms.mode), -EINVAL * !cases[i].sane);
	}
}

static int cache_flushes(void)
{
	CHECK_EQ(shell("grep 'dma_unmap_sg: spi0.0' /sys/kernel/tracing/trace | wc -l >/tmp/n"), 0);

	return atoi(read_file("/tmp/n"));
}

/* QEMU has no caches, so this watches the DMA API. A second panel stands in for the GPU. */
SCENARIO(export, caches_are_flushed_for_a_device_that_renders)
{
	struct kms kms, gpu;
	uint32_t handle;
	int dmabuf;

	start();
	CHECK_EQ(shell("mount -t tracefs none /sys/kernel/tracing"), 0);
	CHECK_EQ(write_file("/sys/kernel/tracing/set_event", "dma:dma_unmap_sg"), 0);
	kms_start(&kms);
	CHECK(!drmPrimeHandleToFD(kms.fd, kms.buffer.handle, DRM_RDWR, &dmabuf));
	CHECK_EQ(kms_commit(&kms, NULL, 0, 0), 0);
	CHECK_EQ(cache_flushes(), 0);

	use_panel(1);
	CHECK(bind());
	kms_open(&gpu);
	CHECK(!drmPrimeFDToHandle(gpu.fd, dmabuf, &handle));
	CHECK_EQ(cache_flushes(), 1);

	use_panel(0);
	type_character(0);
	kms_copy(&kms, 0, 32);
	CHECK_EQ(kms_commit(&kms, NULL, 0, 0), 0);
	CHECK_EQ(cache_flushes(), 2);
	SYNC();
	CHECK_GLASS();
}

/* On a panel 1024 pixels wide a page is one row, which some kernels' helper drops. */
SCENARIO(page, store_to_one_row_is_seen)
{
	uint32_t *map;

	start();
	CHECK_EQ(panel->width, 1024);
	map = mmap(NULL, 4 * 1024 * 8, PROT_READ | PROT_WRITE, MAP_SHARED, panel->fb, 0);
	fill(100, 5, 1, 1, BLACK);
	map[5 * 1024 + 100] = BLACK;
	sleep_ms(SETTLE);
	CHECK_GLASS();
}
