// SPDX-License-Identifier: GPL-2.0-only
/* What dither=auto makes of the backgrounds of themes, of text on them, and of photos. */

#include "support.h"

#define SIDE	48
#define PIXELS	(SIDE * SIDE)

static const struct theme {
	const char *name;
	u32 paper, text, comment;
} themes[] = {
	{ "foot",		0x242424, 0xffffff, 0x888888 },
	{ "Ubuntu",		0x300a24, 0xffffff, 0x3465a4 },
	{ "Adwaita",		0xfafafa, 0x323232, 0x929292 },
	{ "Adwaita dark",	0x353535, 0xeeeeec, 0x919190 },
	{ "Breeze",		0xeff0f1, 0x232629, 0x707d8a },
	{ "Breeze dark",	0x31363b, 0xfcfcfc, 0xa1a9b1 },
	{ "Solarized light",	0xfdf6e3, 0x657b83, 0x93a1a1 },
	{ "Solarized dark",	0x002b36, 0x839496, 0x586e75 },
	{ "VS Code",		0x1e1e1e, 0xd4d4d4, 0x6a9955 },
	{ "Dracula",		0x282a36, 0xf8f8f2, 0x6272a4 },
	{ "Nord",		0x2e3440, 0xd8dee9, 0x4c566a },
	{ "Gruvbox",		0x282828, 0xebdbb2, 0x928374 },
	{ "Monokai",		0x272822, 0xf8f8f2, 0x75715e },
	{ "One Dark",		0x282c34, 0xabb2bf, 0x5c6370 },
	{ "LVGL",		0xf5f5f5, 0x212121, 0x9e9e9e },
	{ "Qt Fusion",		0xefefef, 0x000000, 0xbebebe },
};

static const struct epaper_look looks[] = {
	{ EPAPER_DITHER_AUTO, 2, 0 }, { EPAPER_DITHER_AUTO, 2, 1 },
	{ EPAPER_DITHER_AUTO, 4, 0 }, { EPAPER_DITHER_AUTO, 4, 1 },
	{ EPAPER_DITHER_AUTO, 16, 0 }, { EPAPER_DITHER_AUTO, 16, 1 },
};

static const struct epaper_rect whole = { 0, 0, SIDE, SIDE };
static struct epaper_canvas canvas;
static struct epaper_frame frame, other;

static int set_up(void **state)
{
	canvas = new_canvas(SIDE, SIDE, 0);
	frame = new_deep_frame(SIDE, SIDE, 4);
	other = new_deep_frame(SIDE, SIDE, 4);

	return 0;
}

static int tear_down(void **state)
{
	free_canvas(&canvas);
	free_frame(&frame);
	free_frame(&other);

	return 0;
}

static void plot(int i, u32 color)
{
	int x = i % SIDE, y = i / SIDE;

	paint(&canvas, (struct epaper_rect) { x, y, x + 1, y + 1 }, color);
}

static int gray_of(int i)
{
	return canvas.pixels[i / SIDE * canvas.pitch + i % SIDE];
}

static int level_of(const struct epaper_frame *picture, int i)
{
	return level_at(picture, i % SIDE, i / SIDE);
}

static int plain_level(int paper, const struct epaper_look *look)
{
	int level = paper > 127 ? 0 : 15;

	/* A gray that is a level stays as it is. */
	if (look->levels == 16 && paper % 17 == 0)
		level = 15 - paper / 17;

	return look->invert ? 15 - level : level;
}

static void check_rings(const char *name, u32 paper, u32 ink)
{
	for (int i = 0; i < PIXELS; i++)
		plot(i, blend(paper, ink, ring_cover(i % SIDE, i / SIDE)));

	for (const struct epaper_look *look = looks; look < looks + ARRAY_SIZE(looks); look++) {
		/* With more levels, the rim of a stroke may be gray. */
		double bare = look->levels == 2 ? 0.25 : 0;

		epaper_dither(&frame, &canvas, look, &whole);
		for (int i = 0; i < PIXELS; i++) {
			double cover = ring_cover(i % SIDE, i / SIDE);
			bool inked = level_of(&frame, i) != plain_level(gray_of(0), look);

			if (inked ? cover <= bare : cover > 0.6)
				fail_msg("%s, ink %06x, %u levels: wrong pixel at %d,%d", name, ink,
					 look->levels, i % SIDE, i / SIDE);
		}
	}
}

TEST(themes_have_crisp_text_on_plain_paper)
{
	for (size_t i = 0; i < ARRAY_SIZE(themes); i++) {
		check_rings(themes[i].name, themes[i].paper, themes[i].text);
		check_rings(themes[i].name, themes[i].paper, themes[i].comment);
	}
}

TEST(sixteen_levels_keep_the_anti_aliasing)
{
	for (u32 paper = 0; paper <= 0xffffff; paper += 0xffffff) {
		for (int i = 0; i < PIXELS; i++)
			plot(i, blend(paper, ~paper, ring_cover(i % SIDE, i / SIDE)));
		epaper_dither(&frame, &canvas, &looks[4], &whole);
		for (int i = 0; i < PIXELS; i++)
			assert_int_equal(level_of(&frame, i), 15 - (gray_of(i) + 8) / 17);
	}
}

/* The box is a picture, a mid tone, white, black, or a highlight in another shade of paper. */
TEST(paper_is_plain_up_to_the_edge_of_a_box)
{
	const struct epaper_rect box = { 13, 11, 35, 30 };

	for (size_t round = 0; round < 5 * ARRAY_SIZE(themes); round++) {
		u32 paper = themes[round / 5].paper;
		u32 shade = paper & 0x8000 ? 0xdcdcdc : 0x0c0c0c;
		u32 fills[] = { 0, 0x808080, 0xffffff, 0x000000, shade }, fill = fills[round % 5];

		paint(&canvas, whole, paper);
		paint(&canvas, box, fill);
		for (int y = box.y1; y < box.y2 && round % 5 == 0; y++)
			for (int x = box.x1; x < box.x2; x++)
				plot(y * SIDE + x, 0x010101 * (70 + random_below(116)));

		for (size_t look = 0; look < ARRAY_SIZE(looks); look++) {
			epaper_dither(&frame, &canvas, &looks[look], &whole);
			for (int i = 0; i < PIXELS; i++)
				if (gray_of(i) == gray_of(0) || fill == shade)
					assert_int_equal(level_of(&frame, i),
							 plain_level(gray_of(i), &looks[look]));
		}
	}
}

/* A ramp with steps up to 8 pixels wide, or the faint grain of a clear sky. */
TEST(smooth_shadows_and_highlights_stay_toned)
{
	for (int round = 0; round < 2 * 9; round++) {
		int width = round / 2, flip = round % 2 ? 255 : 0;

		for (int i = 0; i < PIXELS; i++) {
			int rise = width ? (i % SIDE + i / SIDE / 16) / width : random_below(2);

			plot(i, 0x010101 * ((30 + rise) ^ flip));
		}
		epaper_dither(&frame, &canvas, &looks[0], &whole);

		/* At the sides the canvas repeats a pixel, which makes the last step wider. */
		for (int i = 0; i < PIXELS; i++)
			if (i % SIDE >= EPAPER_REACH && i % SIDE < SIDE - EPAPER_REACH)
				assert_int_equal(level_of(&frame, i),
						 mixed_level(gray_of(i), i % SIDE, i / SIDE, 2));
	}
}

/* Boxes, lines and grain, in tones on either side of each limit. */
static void draw_clutter(void)
{
	paint(&canvas, whole, 0x010101 * random_below(256));
	for (int count = random_below(40); count > 0; count--) {
		struct epaper_rect rect = random_rect(SIDE, SIDE, count % 3 ? 4 : 30);
		int gray = random_below(8) ? random_below(256) : 255 * random_below(2);
		int grain = random_below(3) ? 1 : 2 + random_below(30);

		for (int y = rect.y1; y < rect.y2; y++)
			for (int x = rect.x1; x < rect.x2; x++)
				plot(y * SIDE + x, 0x010101 * min(gray + random_below(grain), 255));
	}
}

TEST(light_is_treated_like_dark)
{
	for (int round = 0; round < 200; round++) {
		struct epaper_look look = looks[round % ARRAY_SIZE(looks)];

		draw_clutter();
		epaper_dither(&frame, &canvas, &look, &whole);
		for (int i = 0; i < PIXELS; i++)
			plot(i, 0x010101 * (255 - gray_of(i)));
		look.invert = !look.invert;
		epaper_dither(&other, &canvas, &look, &whole);
		for (int i = 0; i < PIXELS; i++)
			assert_int_equal(level_of(&frame, i), level_of(&other, i));
	}
}

TEST(neither_distant_pixels_nor_cuts_change_a_result)
{
	for (int round = 0; round < 400; round++) {
		const struct epaper_look *look = &looks[round % ARRAY_SIZE(looks)];
		struct epaper_rect kept = random_rect(SIDE, SIDE, 24), cut = kept;

		draw_clutter();
		epaper_dither(&frame, &canvas, look, &whole);
		for (int i = 0; i < PIXELS; i++) {
			int x = i % SIDE, y = i / SIDE;

			if (x < kept.x1 - EPAPER_REACH || x >= kept.x2 + EPAPER_REACH ||
			    y < kept.y1 - EPAPER_REACH || y >= kept.y2 + EPAPER_REACH)
				plot(i, 0x010101 * random_below(256));
		}

		cut.x1 = round_down(kept.x1, 8);
		cut.x2 = round_up(kept.x2, 8);
		epaper_dither(&other, &canvas, look, &cut);
		for (int y = kept.y1; y < kept.y2; y++)
			for (int x = kept.x1; x < kept.x2; x++)
				assert_int_equal(level_at(&frame, x, y), level_at(&other, x, y));
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(themes_have_crisp_text_on_plain_paper),
		cmocka_unit_test(sixteen_levels_keep_the_anti_aliasing),
		cmocka_unit_test(paper_is_plain_up_to_the_edge_of_a_box),
		cmocka_unit_test(smooth_shadows_and_highlights_stay_toned),
		cmocka_unit_test(light_is_treated_like_dark),
		cmocka_unit_test(neither_distant_pixels_nor_cuts_change_a_result),
	};

	return cmocka_run_group_tests(tests, set_up, tear_down);
}
