// SPDX-License-Identifier: GPL-2.0-only
/* The pixel formats of clients and of controllers, and the search for unreported damage. */

#include <math.h>

#include "support.h"

enum { W = 256, H = 256, PITCH = 4 * W + 1 };

static const struct epaper_rect screen = { 0, 0, W, H };
static u8 pixels[PITCH * H];

static int gray_at(const struct epaper_canvas *canvas, int x, int y)
{
	int columns[] = { x, W - 1 - y, W - 1 - x, y }, rows[] = { y, x, H - 1 - y, H - 1 - x };

	return canvas->pixels[rows[canvas->rotation / 90] * canvas->pitch +
			      columns[canvas->rotation / 90]];
}

TEST(every_rgb565_color_has_its_brightness)
{
	for (int i = 0; i < W * H; i++) {
		pixels[i / W * PITCH + 2 * (i % W)] = i;
		pixels[i / W * PITCH + 2 * (i % W) + 1] = i >> 8;
	}

	for (int rotation = 0; rotation < 360; rotation += 90) {
		struct epaper_source source = { &epaper_read_rgb565, pixels, PITCH };
		struct epaper_canvas canvas = new_canvas(W, H, rotation);

		epaper_canvas_draw(&canvas, &source, &screen);
		for (int i = 0; i < W * H; i++) {
			double luma = 0.299 * (i >> 11) / 31 + 0.587 * (i >> 5 & 63) / 63 +
				      0.114 * (i & 31) / 31;

			assert_true(fabs(gray_at(&canvas, i % W, i / W) - 255 * luma) < 2);
		}
		assert_int_equal(gray_at(&canvas, 0, 0), 0);
		assert_int_equal(gray_at(&canvas, W - 1, H - 1), 255);
		free_canvas(&canvas);
	}
}

TEST(r8_is_taken_as_it_is_and_any_change_is_found)
{
	for (size_t i = 0; i < sizeof(pixels); i++)
		pixels[i] = random_below(256);

	for (int round = 0; round < 16; round++) {
		struct epaper_source source = { &epaper_read_r8, pixels, PITCH };
		struct epaper_canvas canvas = new_canvas(W, H, round % 4 * 90);
		struct epaper_rect dot = random_rect(W, H, 1);
		struct epaper_region damage = {};

		epaper_canvas_draw(&canvas, &source, &screen);
		for (int i = 0; i < W * H; i++)
			assert_int_equal(gray_at(&canvas, i % W, i / W),
					 pixels[i / W * PITCH + i % W]);

		epaper_canvas_compare(&canvas, &source, &screen, &damage);
		assert_int_equal(damage.count, 0);

		pixels[dot.y1 * PITCH + dot.x1] ^= 1;
		epaper_canvas_compare(&canvas, &source, &screen, &damage);
		assert_int_equal(damage.count, 1);
		assert_in_range(epaper_rect_area(&damage.rects[0]), 1, 8 * 16);
		assert_true(epaper_rects_overlap(&damage.rects[0], &dot));
		free_canvas(&canvas);
	}
}

/* Each wire format, from frames of each depth, against one pixel at a time. */
TEST(every_code_is_packed_as_its_wire_value)
{
	static u8 memory[4 * (5 * 3 + 8)];

	for (int round = 0; round < 120; round++) {
		struct epaper_packing packing = { .bits = 1 << round % 3 };
		unsigned int planes = 1 + round / 3 % 4;
		struct epaper_frame frame;
		u8 packed[3 * 4];

		for (size_t i = 0; i < sizeof(memory); i++)
			memory[i] = random_below(256);
		for (int code = 0; code < EPAPER_CODES; code++)
			packing.wire[code] = random_below(1 << packing.bits);
		epaper_frame_init(&frame, 40, 3, planes, memory);
		epaper_frame_pack(packed, &frame, &packing, 2, 8, 32);

		for (int x = 8; x < 32; x++) {
			int bit = (x - 8) * packing.bits, code = 0;

			for (unsigned int i = 0; i < planes; i++)
				code |= (frame.plane[i][2 * 5 + x / 8] >> (7 - x % 8) & 1) << i;
			assert_int_equal((u8)(packed[bit / 8] << bit % 8) >> (8 - packing.bits),
					 packing.wire[code]);
		}
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_rgb565_color_has_its_brightness),
		cmocka_unit_test(r8_is_taken_as_it_is_and_any_change_is_found),
		cmocka_unit_test(every_code_is_packed_as_its_wire_value),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
