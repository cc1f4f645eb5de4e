// SPDX-License-Identifier: GPL-2.0-only
/* Gray conversion, rotation, dithering and comparison. */

#include <math.h>

#include "support.h"

static const u32 console_colors[] = {
	0x000000, 0xaa0000, 0x00aa00, 0xaa5500, 0x0000aa, 0xaa00aa, 0x00aaaa, 0xaaaaaa,
	0x555555, 0xff5555, 0x55ff55, 0xffff55, 0x5555ff, 0xff55ff, 0x55ffff, 0xffffff,
};

static const int depths[] = { 2, 4, 16 };

static struct epaper_frame render(const struct epaper_canvas *canvas, int dither, int levels)
{
	struct epaper_frame frame = new_deep_frame(canvas->width, canvas->height, 4);
	struct epaper_rect all = epaper_frame_rect(&frame);

	memset(frame.plane[0], 0xa5, epaper_frame_size(frame.width, frame.height, 4));
	epaper_dither(&frame, canvas, &(struct epaper_look) { dither, levels }, &all);

	return frame;
}

static struct epaper_rect dot(int x, int y)
{
	return (struct epaper_rect) { x, y, x + 1, y + 1 };
}

TEST(conversion_rotates_and_weighs_colors)
{
	enum { W = 301, H = 150 };
	static u8 source[1 + W * (4 * W + 3)];
	const size_t pitch = 4 * W + 3;

	for (size_t i = 0; i < sizeof(source); i++)
		source[i] = random_below(256);

	for (int round = 0; round < 80; round++) {
		int rotation = round % 4 * 90;
		struct epaper_canvas canvas = new_canvas(W, H, rotation);
		struct epaper_rect clip = rotation % 180 ?
					  random_rect(H, W, W) : random_rect(W, H, W);
		struct epaper_rect on = draw_xrgb(&canvas, source + 1, pitch, &clip);

		assert_int_equal(epaper_rect_area(&on), epaper_rect_area(&clip));
		for (int y = clip.y1; y < clip.y2; y++) {
			for (int x = clip.x1; x < clip.x2; x++) {
				const u8 *bgr = source + 1 + y * pitch + 4 * x;
				double luma = 0.299 * bgr[2] + 0.587 * bgr[1] + 0.114 * bgr[0];
				int columns[] = { x, W - 1 - y, W - 1 - x, y };
				int rows[] = { y, x, H - 1 - y, H - 1 - x };
				int column = columns[round % 4], row = rows[round % 4];
				struct epaper_rect here = dot(column, row);

				assert_true(epaper_rects_overlap(&on, &here));
				assert_true(fabs(canvas.pixels[row * canvas.pitch + column] -
						 luma) < 1.6);
			}
		}
		free_canvas(&canvas);
	}
}

TEST(levels_of_the_panel_never_change)
{
	struct epaper_canvas canvas = new_canvas(122, 60, 0);

	for (int y = 0; y < 60; y++)
		for (int x = 0; x < 122; x++)
			paint(&canvas, dot(x, y), 0x010101 *
			      (random_below(2) ? 85 * random_below(4) : random_below(256)));

	for (int mode = 0; mode < 9; mode++) {
		int levels = depths[mode % 3];
		struct epaper_frame frame = render(&canvas, mode / 3, levels);

		for (int y = 0; y < 60; y++) {
			for (int x = 0; x < 128; x++) {
				int gray = x < 122 ? canvas.pixels[y * canvas.pitch + x] : 255;

				if (gray % (255 / (levels - 1)) == 0)
					assert_int_equal(level_at(&frame, x, y), 15 - gray / 17);
				assert_int_equal(level_at(&frame, x, y) % (15 / (levels - 1)), 0);
			}
		}
		free_frame(&frame);
	}
	free_canvas(&canvas);
}

TEST(flat_mid_tones_keep_their_tone_and_none_is_a_threshold)
{
	struct epaper_canvas canvas = new_canvas(16, 16, 0);

	for (int round = 0; round < 256 * 9; round++) {
		int gray = round / 9, dither = round % 3, levels = depths[round / 3 % 3], sum = 0;
		int step = 255 / (levels - 1);
		struct epaper_frame frame;

		paint(&canvas, (struct epaper_rect) { 0, 0, 16, 16 }, 0x010101 * gray);
		frame = render(&canvas, dither, levels);
		for (int i = 0; i < 256; i++)
			sum += 255 - 17 * level_at(&frame, i % 16, i / 16);

		if (dither == EPAPER_DITHER_NONE || gray % step == 0)
			assert_int_equal(sum / 256, (gray + step / 2) / step * step);
		else if (dither == EPAPER_DITHER_AUTO && (gray < 60 || gray > 195))
			assert_int_equal(sum / 256, gray < 60 ? 0 : 255);
		else
			assert_in_range(sum / 256 + 3, gray, gray + 6);
		free_frame(&frame);
	}
	free_canvas(&canvas);
}

/* Crossing strokes, 2 or 3 wide as in the console's fonts, and a thin diagonal. */
static bool in_letter(int x, int y, int stroke)
{
	if (x < 4 || x >= 20 || y < 4 || y >= 20)
		return false;

	return (x >= 8 && x < 8 + stroke) || (y >= 8 && y < 8 + stroke) || (x == y && x > 12);
}

TEST(every_console_color_is_legible_on_black_and_on_white)
{
	struct epaper_canvas canvas = new_canvas(24, 24, 0);

	for (int round = 0; round < 384; round++) {
		u32 paper = round & 16 ? 0xffffff : 0, complement = round & 32 ? 0xffffff : 0;
		u32 ink = console_colors[round % 16] ^ complement;
		int levels = depths[round / 128], blank = paper ? 0 : 15;
		int stroke = round & 64 ? 3 : 2;
		struct epaper_frame frame;

		for (int i = 0; i < 24 * 24; i++)
			paint(&canvas, dot(i % 24, i / 24),
			      in_letter(i % 24, i / 24, stroke) ? ink : paper);
		frame = render(&canvas, EPAPER_DITHER_AUTO, levels);
		for (int i = 0; i < 24 * 24; i++) {
			int gray = canvas.pixels[i / 24 * canvas.pitch + i % 24];
			int contrast = abs(level_at(&frame, i % 24, i / 24) - blank);

			/* Red is as bright as the fourth of sixteen levels, and so stays there. */
			if (in_letter(i % 24, i / 24, stroke) && ink != paper)
				assert_in_range(contrast, gray % 17 ? 5 : 3, 15);
			else
				assert_int_equal(contrast, 0);
		}
		free_frame(&frame);
	}
	free_canvas(&canvas);
}

/* A ring with soft edges: ink where it is mostly covered, and none where it is hardly. */
TEST(antialiased_strokes_have_no_speckle)
{
	static const int pairs[][2] = {
		{ 0, 255 }, { 255, 0 }, { 170, 0 }, { 100, 0 }, { 40, 255 },
	};
	struct epaper_canvas canvas = new_canvas(48, 48, 0);
	double cover[48 * 48];

	for (size_t pair = 0; pair < ARRAY_SIZE(pairs); pair++) {
		int ink = pairs[pair][0], paper = pairs[pair][1], blank = paper ? 0 : 15;
		struct epaper_frame frame;

		for (int i = 0; i < 48 * 48; i++) {
			double off = fabs(hypot(i % 48 - 23.3, i / 48 - 23.6) - 15);

			cover[i] = fmin(1, fmax(0, 1.4 - off));
			paint(&canvas, dot(i % 48, i / 48),
			      0x010101 * (int)(paper + cover[i] * (ink - paper)));
		}
		frame = render(&canvas, EPAPER_DITHER_AUTO, 2);
		for (int i = 0; i < 48 * 48; i++)
			if (cover[i] < 0.3 || cover[i] > 0.6)
				assert_int_equal(level_at(&frame, i % 48, i / 48) != blank,
						 cover[i] > 0.6);
		free_frame(&frame);
	}
	free_canvas(&canvas);
}

TEST(grainy_gradient_keeps_its_tone)
{
	struct epaper_canvas canvas = new_canvas(256, 64, 0);
	struct epaper_frame frame;

	for (int i = 0; i < 256 * 64; i++)
		paint(&canvas, dot(i % 256, i / 256),
		      0x010101 * clamp_t(int, i % 256 + (int)random_below(17) - 8, 0, 255));

	frame = render(&canvas, EPAPER_DITHER_AUTO, 2);
	for (int band = 0; band < 256; band += 16) {
		int sum = 0;

		for (int i = 0; i < 16 * 64; i++)
			sum += 255 - 17 * level_at(&frame, band + i % 16, i / 16);
		assert_in_range(sum / 1024, band + 8 - 6, band + 8 + 6);
	}
	free_frame(&frame);
	free_canvas(&canvas);
}

TEST(changes_cover_every_difference_once)
{
	for (int round = 0; round < 200; round++) {
		struct epaper_frame old = new_frame(250, 120, true);
		struct epaper_frame new = new_frame(250, 120, true);
		struct epaper_rect all = { 0, 0, 250, 120 }, whole = epaper_frame_rect(&old);
		unsigned int flipped = 0, grayed = 0;
		struct epaper_changes changes;

		scribble(&old, &all, 1 + round % 2);
		epaper_frame_copy(&new, &old, &whole);
		for (int i = random_below(40); i > 0; i--) {
			struct epaper_rect rect = random_rect(250, 120, 1 + round % 20);

			scribble(&new, &rect, 2);
		}

		changes = compare_all(&old, &new);
		for (int i = 0; i < 250 * 120; i++) {
			int a = level_at(&old, i % 250, i / 250);
			int b = level_at(&new, i % 250, i / 250);
			struct epaper_rect here = dot(i % 250, i / 250);
			int covered = 0;

			for (unsigned int r = 0; r < changes.region.count; r++)
				covered += epaper_rects_overlap(&changes.region.rects[r], &here);
			assert_in_range(covered, a != b, 1);
			flipped += a != b;
			grayed += a % 3 == 0 && b % 3;
		}
		assert_int_equal(changes.flipped, flipped);
		assert_int_equal(changes.grayed, grayed);
		free_frame(&old);
		free_frame(&new);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(conversion_rotates_and_weighs_colors),
		cmocka_unit_test(levels_of_the_panel_never_change),
		cmocka_unit_test(flat_mid_tones_keep_their_tone_and_none_is_a_threshold),
		cmocka_unit_test(every_console_color_is_legible_on_black_and_on_white),
		cmocka_unit_test(antialiased_strokes_have_no_speckle),
		cmocka_unit_test(grainy_gradient_keeps_its_tone),
		cmocka_unit_test(changes_cover_every_difference_once),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
