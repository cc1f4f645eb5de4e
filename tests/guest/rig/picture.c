// SPDX-License-Identifier: GPL-2.0-only
/* Drawing, and judging the glass against it. */

#include <linux/fb.h>
#include <png.h>
#include <sys/ioctl.h>

#include "panel.h"

static uint32_t random_state = 1;

void seed(uint32_t value)
{
	random_state = value * 2654435761u | 1;
}

static inline uint32_t next_random(void)
{
	random_state ^= random_state << 13;
	random_state ^= random_state >> 17;
	random_state ^= random_state << 5;

	return random_state;
}

uint32_t random_below(uint32_t limit)
{
	return next_random() % limit;
}

static uint32_t *row_at(int x, int y, int width, int height)
{
	CHECK(x >= 0 && y >= 0 && x + width <= panel->width && y + height <= panel->height);

	return panel->pixels + y * panel->width + x;
}

void fill(int x, int y, int width, int height, uint32_t color)
{
	uint32_t *row = row_at(x, y, width, height);

	for (; height--; row += panel->width)
		for (x = 0; x < width; x++)
			row[x] = color;
}

void noise(int x, int y, int width, int height, int levels)
{
	uint32_t *row = row_at(x, y, width, height), colors[16], bits = 0;
	int i;

	for (i = 0; i < ARRAY_SIZE(colors); i++) {
		if (levels == INKS)
			colors[i] = panel->traits.inks[i % panel->traits.ink_count].nominal;
		else
			colors[i] = i % levels * (WHITE / (levels - 1));
	}

	for (; height--; row += panel->width) {
		for (x = 0; x < width; x++, bits >>= 4) {
			if (x % 8 == 0)
				bits = next_random();
			row[x] = colors[bits % 16];
		}
	}
}

void type_character(int index)
{
	int columns = (panel->width - 3) / 8, lines = (panel->height - 5) / 16, x, y;
	uint32_t *row = row_at(3 + index % columns * 8, 5 + index / columns % lines * 16, 8, 16);

	for (y = 0; y < 16; y++, row += panel->width)
		for (x = 0; x < 8; x++)
			if ((x * 3 + y * 5 + index) % 7 < 3)
				row[x] ^= WHITE;
}

void write_rows(int y, int height)
{
	ssize_t row = panel->width * 4, bytes = row;
	struct fb_fix_screeninfo fixed;

	CHECK(!ioctl(panel->fb, FBIOGET_FSCREENINFO, &fixed));
	if (fixed.line_length == (size_t)row) {
		bytes *= height;
		height = 1;
	}
	for (; height--; y++)
		CHECK_EQ(pwrite(panel->fb, panel->pixels + y * panel->width, bytes,
				y * fixed.line_length), bytes);
}

uint8_t shade_of(uint32_t color)
{
	static const uint32_t inks[] = { RED, YELLOW, GREEN, BLUE, ORANGE };
	int i;

	for (i = 0; i < ARRAY_SIZE(inks); i++)
		if ((color & WHITE) == inks[i])
			return 1 + i;

	return color;
}

static void unpack_planes(uint8_t *to, int across, const uint8_t *high, const uint8_t *low,
			  int width)
{
	unsigned int bits = 0;
	int x;

	for (x = 0; x < width; x++, to += across, bits <<= 1) {
		if (x % 8 == 0)
			bits = ~(*high++ << 16 | *low++);
		*to = (bits >> 23 & 1) * 170 + (bits >> 7 & 1) * 85;
	}
}

/* The emulator has 0 to 15 for the grays, and the inks after them. */
static void unpack_bytes(uint8_t *to, int across, const uint8_t *from, int width)
{
	for (; width--; to += across, from++)
		*to = *from < 16 ? *from * 17 : *from - 15;
}

const uint8_t *read_glass(void)
{
	int width = emu("width"), height = emu("height"), deep = emu("deep_glass"), y;
	int stride = deep ? width : (width + 7) / 8, size = (deep ? 1 : 2) * stride * height;
	int fd = open(emu_path("glass"), O_RDONLY);
	int origin = 0, across = 1, down = width;
	static uint8_t *raw, *glass;

	raw = realloc(raw, size);
	glass = realloc(glass, width * height);
	CHECK_EQ(read(fd, raw, size), size);
	close(fd);

	/* At 90 degrees the client's (x, y) is on column W - 1 - y of row x. */
	if (panel->rotation == 90)
		origin = (width - 1) * height, across = -height, down = 1;
	else if (panel->rotation == 180)
		origin = width * height - 1, across = -1, down = -width;
	else if (panel->rotation == 270)
		origin = height - 1, across = height, down = -1;

	for (y = 0; y < height; y++) {
		const uint8_t *row = raw + y * stride;
		uint8_t *to = glass + origin + y * down;

		if (deep)
			unpack_bytes(to, across, row, width);
		else
			unpack_planes(to, across, row, row + stride * height, width);
	}

	return glass;
}

int count_on_glass(int shade)
{
	const uint8_t *glass = read_glass();
	int count = 0, i;

	for (i = 0; i < panel->width * panel->height; i++)
		count += glass[i] == shade;

	return count;
}

long long wrong_pixels(void)
{
	int count = panel->width * panel->height, wrong = 0, i;
	const uint8_t *glass = read_glass();
	const uint32_t *pixels = panel->pixels;

	if (panel->traits.inks) {
		for (i = 0; i < count; i++)
			wrong += glass[i] != shade_of(pixels[i]);
	} else {
		for (i = 0; i < count; i++)
			wrong += glass[i] != (uint8_t)pixels[i];
	}

	return wrong;
}

void read_fb(void)
{
	struct fb_fix_screeninfo fixed;
	int i;

	CHECK(!ioctl(panel->fb, FBIOGET_FSCREENINFO, &fixed));
	for (i = 0; i < panel->height; i++)
		CHECK_EQ(pread(panel->fb, panel->pixels + i * panel->width, 4 * panel->width,
			       i * fixed.line_length), 4 * panel->width);
}

long long console_mismatch(void)
{
	int i;

	read_fb();
	for (i = 0; i < panel->width * panel->height; i++)
		panel->pixels[i] = panel->pixels[i] & WHITE ? WHITE : BLACK;

	return wrong_pixels();
}

void read_png(const char *path, uint32_t *pixels, int width, int height)
{
	png_image image = { .version = PNG_IMAGE_VERSION };

	CHECK(png_image_begin_read_from_file(&image, path));
	CHECK_EQ(image.width, width);
	CHECK_EQ(image.height, height);
	image.format = PNG_FORMAT_BGRA;
	CHECK(png_image_finish_read(&image, NULL, pixels, 0, NULL));
}

void save_glass(const char *name)
{
	png_image image = {
		.version = PNG_IMAGE_VERSION,
		.width = panel->width,
		.height = panel->height,
		.format = PNG_FORMAT_GRAY,
	};
	uint8_t palette[256][3] = { };
	int i;

	for (i = 0; i < panel->traits.ink_count; i++) {
		const struct ink *ink = &panel->traits.inks[i];
		uint8_t *entry = palette[shade_of(ink->nominal)];

		entry[0] = ink->measured >> 16;
		entry[1] = ink->measured >> 8;
		entry[2] = ink->measured;
		image.format = PNG_FORMAT_RGB_COLORMAP;
		image.colormap_entries = ARRAY_SIZE(palette);
	}

	CHECK(png_image_write_to_file(&image, "/tmp/glass.png", 0, read_glass(), 0, palette));
	CHECK_EQ(shell("echo \"@file %s.png $(base64 -w0 /tmp/glass.png)\"", name), 0);
}
