// SPDX-License-Identifier: GPL-2.0-only
/* From RGB to the inks of color panels. */

#include <math.h>

#include "support.h"

enum { W = 50, H = 48, PIXELS = W * H };

#define INK(name)	BIT(EPAPER_##name)

static const u32 nominal[] = {
	0xffffff, 0x000000, 0xff0000, 0xffff00, 0x00ff00, 0x0000ff, 0xff8000,
};

static const struct epaper_inks panels[] = {
	{ EPAPER_INKS_SPECTRA6, { 0xbec8c8, 0x020202, 0x871300, 0xcdca00, 0x27663c, 0x05409e } },
	{ EPAPER_INKS_RED, { 0xc8c8c8, 0x050505, 0x780f05 } },
	{ EPAPER_INKS_RED_YELLOW, { 0xadb2ae, 0x0a070e, 0x55180e, 0xac8000 } },
	{ EPAPER_INKS_ACEP,
	  { 0xf1f1f1, 0x191e21, 0xd20e13, 0xf3cf11, 0x53a428, 0x31318f, 0xb85e1c } },
	{ EPAPER_INKS_ACEP,
	  { 0xffffff, 0x393039, 0x9c484b, 0xd0be47, 0x3a5b46, 0x3d3b5e, 0xb16a49 } },
	{ EPAPER_INKS_ACEP,
	  { 0xd9f2ff, 0x000000, 0xf55022, 0xffff44, 0x037c4c, 0x1b2ec6, 0xef792c } },
	{ EPAPER_INKS_YELLOW, { 0xc8c8c8, 0x050505, 0, 0xac8000 } },
};

static const struct epaper_rect whole = { 0, 0, W, H };
static const struct epaper_inks *inks;
static struct epaper_canvas canvas;
static struct epaper_frame frame;
static u32 pixels[PIXELS];

static int release(void **state)
{
	if (inks) {
		free_canvas(&canvas);
		free_frame(&frame);
	}
	inks = NULL;

	return 0;
}

static void use_panel(size_t panel, int rotation)
{
	int width = rotation % 180 ? H : W, height = PIXELS / width;

	release(NULL);
	inks = &panels[panel];
	canvas = new_color_canvas(width, height, rotation, inks);
	frame = new_deep_frame(width, height, inks->codes & INK(GREEN) ? 3 : 2);
}

static void dither(int mode, bool invert)
{
	struct epaper_rect all = epaper_frame_rect(&frame);

	epaper_dither(&frame, &canvas, &(struct epaper_look) { mode, 2, invert }, &all);
}

static void render(int mode, bool invert)
{
	draw_xrgb(&canvas, (const u8 *)pixels, 4 * W, &whole);
	dither(mode, invert);
}

static int ink_at(int i)
{
	int x = i % W, y = i / W;
	int columns[] = { x, H - 1 - y, W - 1 - x, y }, rows[] = { y, x, H - 1 - y, W - 1 - x };

	return code_at(&frame, columns[canvas.rotation / 90], rows[canvas.rotation / 90]);
}

static unsigned int inks_used(void)
{
	unsigned int used = 0;

	for (int i = 0; i < PIXELS; i++)
		used |= BIT(ink_at(i));

	return used;
}

static unsigned int inks_for(u32 color, int mode, bool invert)
{
	for (int i = 0; i < PIXELS; i++)
		pixels[i] = color;
	render(mode, invert);

	return inks_used();
}

static void draw_as_rgb565(void)
{
	static u16 packed[PIXELS];

	for (int i = 0; i < PIXELS; i++)
		packed[i] = (pixels[i] >> 8 & 0xf800) | (pixels[i] >> 5 & 0x07e0) |
			    (pixels[i] >> 3 & 0x001f);
	epaper_canvas_draw(&canvas, &(struct epaper_source) {
		&epaper_read_rgb565, (const u8 *)packed, 2 * W,
	}, &whole);
}

/* Boxes and dots of nominal colors, grays and any others. */
static void draw_clutter(void)
{
	for (int count = 0; count < 120; count++) {
		struct epaper_rect rect = count ? random_rect(W, H, count < 20 ? 30 : 3) : whole;
		u32 colors[] = {
			nominal[random_below(7)], 0x010101 * random_below(256),
			random_below(1 << 24),
		};
		u32 color = colors[random_below(3)];

		for (int y = rect.y1; y < rect.y2; y++)
			for (int x = rect.x1; x < rect.x2; x++)
				pixels[y * W + x] = color;
	}
}

TEST(nominal_colors_are_their_inks_and_grays_have_no_color)
{
	for (size_t round = 0; round < 48 * ARRAY_SIZE(panels); round++) {
		bool invert = round & 4;

		use_panel(round / 48, round % 4 * 90);
		draw_clutter();
		render(round % 3, invert);
		if (round & 8) {
			draw_as_rgb565();
			dither(round % 3, invert);
		}

		for (int i = 0; i < PIXELS; i++) {
			assert_true(inks->codes & BIT(ink_at(i)));
			if (pixels[i] == 0x010101 * (u8)pixels[i])
				assert_in_range(ink_at(i), EPAPER_WHITE, EPAPER_BLACK);
			for (unsigned int code = 0; code < EPAPER_MAX_INKS; code++)
				if (inks->codes & BIT(code) && pixels[i] == nominal[code])
					assert_int_equal(ink_at(i), code ^ (code < 2 && invert));
		}
	}
}

TEST(r8_is_gray)
{
	use_panel(0, 0);
	draw_clutter();
	render(EPAPER_DITHER_AUTO, false);
	epaper_canvas_draw(&canvas, &(struct epaper_source) { &epaper_read_r8, (u8 *)pixels, W },
			   &whole);
	dither(EPAPER_DITHER_AUTO, false);
	assert_int_equal(inks_used(), INK(WHITE) | INK(BLACK));
}

static double share_of_blue(u32 color, int mode)
{
	int blue = 0;

	inks_for(color, mode, false);
	for (int i = 0; i < PIXELS; i++)
		blue += ink_at(i) == EPAPER_BLUE;

	return (double)blue / PIXELS;
}

TEST(flat_colors_take_the_inks_that_one_would_expect)
{
	use_panel(0, 0);
	for (int mode = EPAPER_DITHER_AUTO; mode <= EPAPER_DITHER_ORDERED; mode += 2) {
		assert_int_equal(inks_for(0xff8000, mode, false), INK(RED) | INK(YELLOW));
		assert_int_equal(inks_for(0xffa500, mode, false), INK(RED) | INK(YELLOW));
		assert_int_equal(inks_for(0xff8080, mode, false), INK(RED) | INK(WHITE));
		assert_int_equal(inks_for(0xffc0c0, mode, false), INK(RED) | INK(WHITE));
		assert_int_equal(inks_for(0x000080, mode, false), INK(BLUE) | INK(BLACK));
		assert_int_equal(inks_for(0x000080, mode, true), INK(BLUE) | INK(WHITE));
		assert_int_equal(inks_for(0xfd0102, mode, false), INK(RED));
		assert_true(share_of_blue(0x1976d2, mode) > 0.6);
	}
	assert_int_equal(inks_for(0xe53935, EPAPER_DITHER_NONE, false), INK(RED));
	assert_int_equal(inks_for(0x4caf50, EPAPER_DITHER_NONE, false), INK(GREEN));
	assert_int_equal(inks_for(0x808080, EPAPER_DITHER_NONE, false), INK(WHITE));
	assert_int_equal(inks_for(0x7f7f7f, EPAPER_DITHER_NONE, false), INK(BLACK));

	for (int invert = 0; invert < 2; invert++) {
		assert_int_equal(inks_for(0x002b36, EPAPER_DITHER_AUTO, invert), BIT(!invert));
		assert_int_equal(inks_for(0x300a24, EPAPER_DITHER_AUTO, invert), BIT(!invert));
		assert_int_equal(inks_for(0xfdf6e3, EPAPER_DITHER_AUTO, invert), BIT(invert));
	}

	use_panel(1, 0);
	assert_int_equal(inks_for(0x00c0c0, EPAPER_DITHER_AUTO, false), INK(WHITE) | INK(BLACK));
}

static double linear(u32 color, int shift)
{
	double value = (u8)(color >> shift) / 255.0;

	return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

/* One channel of the whole glass, from 0 for its black to 1 for its white. */
static double glass_light(int shift)
{
	double black = linear(inks->measured[EPAPER_BLACK], shift), sum = 0;

	for (int i = 0; i < PIXELS; i++)
		sum += linear(inks->measured[ink_at(i)], shift);

	return (sum / PIXELS - black) / (linear(inks->measured[EPAPER_WHITE], shift) - black);
}

/* Skin, sand, foliage, brick, slate and grays; flat, and with a photo's grain. */
TEST(colors_within_reach_are_matched_in_linear_light)
{
	static const u32 colors[] = {
		0xc89678, 0xb4a078, 0x506e3c, 0x8c4632, 0x5a648c, 0x404040, 0x808080, 0xd0d0d0,
	};

	for (size_t round = 0; round < 4 * ARRAY_SIZE(colors); round++) {
		u32 color = colors[round / 4];

		use_panel(round & 2 ? 3 : 0, 0);
		for (int i = 0; i < PIXELS; i++)
			pixels[i] = color + (round & 1) * 0x010101 * (random_below(5) - 2);
		render(EPAPER_DITHER_ORDERED, false);
		for (int shift = 0; shift < 24; shift += 8)
			assert_float_equal(glass_light(shift), linear(color, shift), 0.04);
	}
}

TEST(soft_colored_text_is_written_in_one_ink)
{
	static const struct {
		u32 paper, ink;
		int paper_code, ink_code;
	} texts[] = {
		{ 0xffffff, 0xe53935, EPAPER_WHITE, EPAPER_RED },
		{ 0xfafafa, 0x2e7d32, EPAPER_WHITE, EPAPER_GREEN },
		{ 0xffffff, 0x1565c0, EPAPER_WHITE, EPAPER_BLUE },
		{ 0xf5f5f5, 0x757575, EPAPER_WHITE, EPAPER_BLACK },
		{ 0x002b36, 0xdc322f, EPAPER_BLACK, EPAPER_RED },
		{ 0x000000, 0xffff55, EPAPER_BLACK, EPAPER_YELLOW },
		{ 0x0000ff, 0xffffff, EPAPER_BLUE, EPAPER_WHITE },
	};

	use_panel(0, 0);
	for (size_t text = 0; text < ARRAY_SIZE(texts); text++) {
		for (int i = 0; i < PIXELS; i++)
			pixels[i] = blend(texts[text].paper, texts[text].ink,
					  ring_cover(i % W, i / W));
		render(EPAPER_DITHER_AUTO, false);
		assert_int_equal(inks_used(),
				 BIT(texts[text].paper_code) | BIT(texts[text].ink_code));

		for (int i = 0; i < PIXELS; i++) {
			if (ring_cover(i % W, i / W) < 0.25)
				assert_int_equal(ink_at(i), texts[text].paper_code);
			if (ring_cover(i % W, i / W) > 0.6)
				assert_int_equal(ink_at(i), texts[text].ink_code);
		}
	}
}

TEST(redrawing_the_damage_alone_gives_the_same_frame)
{
	for (int round = 0; round < 200; round++) {
		struct epaper_rect rect = random_rect(W, H, 12);
		struct epaper_frame patched;

		use_panel(0, round % 4 * 90);
		draw_clutter();
		render(EPAPER_DITHER_AUTO, false);
		rect = paint(&canvas, rect, random_below(1 << 24));
		rect = epaper_frame_around(&frame, &rect, EPAPER_REACH);
		epaper_dither(&frame, &canvas,
			      &(struct epaper_look) { EPAPER_DITHER_AUTO, 2 }, &rect);

		patched = frame;
		frame = new_deep_frame(frame.width, frame.height, frame.planes);
		dither(EPAPER_DITHER_AUTO, false);
		assert_int_equal(compare_all(&patched, &frame).flipped, 0);
		free_frame(&patched);
	}
}

TEST(change_of_hue_alone_is_found)
{
	const struct epaper_source source = { &epaper_read_xrgb8888, (const u8 *)pixels, 4 * W };
	const struct epaper_rect dot = { 21, 17, 22, 18 };

	for (int round = 0; round < 8; round++) {
		struct epaper_region damage = {};

		use_panel(0, round % 4 * 90);
		inks_for(0x4c4c4c, EPAPER_DITHER_AUTO, false);
		epaper_canvas_compare(&canvas, &source, &whole, &damage);
		assert_int_equal(damage.count, 0);

		/* Both are as bright as that gray, and differ from it in red or in blue only. */
		pixels[dot.y1 * W + dot.x1] = round & 4 ? 0xc80d4c : 0x4c35c8;
		epaper_canvas_compare(&canvas, &source, &whole, &damage);
		assert_int_equal(damage.count, 1);
		assert_true(epaper_rects_overlap(&damage.rects[0], &dot));
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(nominal_colors_are_their_inks_and_grays_have_no_color),
		cmocka_unit_test(r8_is_gray),
		cmocka_unit_test(flat_colors_take_the_inks_that_one_would_expect),
		cmocka_unit_test(colors_within_reach_are_matched_in_linear_light),
		cmocka_unit_test(soft_colored_text_is_written_in_one_ink),
		cmocka_unit_test(redrawing_the_damage_alone_gives_the_same_frame),
		cmocka_unit_test(change_of_hue_alone_is_found),
	};

	return cmocka_run_group_tests(tests, NULL, release);
}
