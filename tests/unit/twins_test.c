// SPDX-License-Identifier: GPL-2.0-only
/* The dither's fast paths, against plain twins that take one pixel or one word at a time. */

#include "support.h"

/* The twins of whole runs are these files' own static functions. */
#define epaper_gray_row		included_gray_row
#define epaper_color_row	included_color_row
#include "grays.c"
#include "color.c"

enum { W = 96, H = 48, ROUNDS = 120 };

static const struct epaper_rect whole = { 0, 0, W, H };

/* The twins look around this pixel. */
static struct window window;
static int column;

static int around(int dx, int dy)
{
	return *pixel_at(&window, column + dx, dy);
}

static bool is_flat(int x, int y, int dx, int dy)
{
	return around(x - dx, y - dy) == around(x, y) && around(x, y) == around(x + dx, y + dy);
}

static bool is_drawn(void)
{
	int flat_lines = 0, steps = 0, grain = 0;

	for (int dx = -3; dx <= 3; dx++)
		for (int side = -1; side <= 1; side++)
			flat_lines += is_flat(dx, 3 * side, 0, 1) + is_flat(dx, 4 * side, 1, 0);

	for (int dx = -4; dx < 4; dx++) {
		for (int pair = 0; pair < 4; pair++) {
			int a = around(dx + pair % 2, 2 * pair - 4);
			int b = around(dx + 1 - pair % 2, 2 * pair - 2);

			if (abs(a / 2 - b / 2) > 1)
				steps++;
			else if (a != b)
				grain++;
		}
	}

	return flat_lines >= 4 && grain <= 2 + steps / 2;
}

/* The survey ignores the lowest bit of a brightness, and so measures in halves. */
static bool is_papery(int half)
{
	return tint(2 * half) < PAPER_RANGE;
}

static bool is_edge(int halves, bool on_paper)
{
	return 2 * halves >= (on_paper ? FAINT_EDGE : WEAK_EDGE);
}

static bool is_middle_of_stroke(int distance)
{
	int mirror = around(0, 0) > WHITE / 2 ? WHITE : 0, own = (around(0, 0) ^ mirror) / 2;
	int purer = own, duller = own;

	for (int dx = -distance; dx <= distance; dx += distance) {
		for (int dy = 0; dy <= distance; dy += distance) {
			int a = (around(dx, dy) ^ mirror) / 2, b = (around(-dx, -dy) ^ mirror) / 2;

			purer = min(purer, max(a, b));
			duller = max(duller, min(a, b));
		}
	}

	return is_edge(own - purer, is_papery(purer)) ||
	       (is_edge(duller - own, is_papery(duller)) && !is_papery(own));
}

static bool is_side_of_box(void)
{
	int ends = 0;

	for (int dy = -1; dy <= 1; dy++)
		for (int dx = -1; dx <= 1; dx++)
			ends += !is_flat(dx, dy, dx, dy) || around(4 * dx, 4 * dy) != around(0, 0);

	return ends <= 3;
}

static struct survey survey_pixel(void)
{
	int own = around(0, 0) / 2, low = own, high = own;
	bool bright = around(0, 0) > WHITE / 2, on_paper, outermost, legible, edge;
	struct survey survey = { };

	for (int i = 0; i < 9; i++) {
		low = min(low, around(i % 3 - 1, i / 3 - 1) / 2);
		high = max(high, around(i % 3 - 1, i / 3 - 1) / 2);
	}
	on_paper = is_papery(low) || is_papery(high);
	outermost = is_papery(own) && own == (bright ? high : low);
	legible = on_paper && high - low >= LEGIBLE / 2;
	survey.light = bright ? own - low > high - own + 1 : own - low + 1 >= high - own;

	if (legible && (high - low >= STARK_EDGE / 2 || low == BLACK || high == WHITE / 2)) {
		survey.clear = true;
		survey.paper = outermost;
	} else if (is_drawn()) {
		edge = is_edge(high - low, on_paper) && !outermost;
		if (!legible)
			edge = (edge && !is_side_of_box()) || is_middle_of_stroke(FARTHEST_SIDE);
		if (low == high)
			edge |= is_middle_of_stroke(FARTHEST_SIDE - 1);
		survey.clear = legible;
		survey.paper = is_papery(own) && !edge;
		survey.doubtful = edge && !legible;
	}

	return survey;
}

/* Flat boxes, grainy ones and gradients, with soft rings on top. */
static void draw_at_random(struct epaper_canvas *canvas)
{
	static u32 pixels[H][W];

	for (int count = 0, boxes = 1 + random_below(24); count < boxes; count++) {
		struct epaper_rect rect = count ? random_rect(W, H, count < 6 ? 70 : 6) : whole;
		u32 color = random_below(2) ? 0x010101 * random_below(256) : random_below(1 << 24);
		u32 other = random_below(2) ? 0xffffff * random_below(2) : random_below(1 << 24);
		int kind = random_below(5), grain = 1 + random_below(40);

		for (int y = rect.y1; y < rect.y2; y++) {
			for (int x = rect.x1; x < rect.x2; x++) {
				double covers[] = {
					0, 1, random_below(grain) / 255.0, (x + y) / 400.0,
					ring_cover(x % H, y),
				};

				pixels[y][x] = blend(color, other, covers[kind]);
			}
		}
	}
	draw_xrgb(canvas, (const u8 *)pixels, 4 * W, &whole);
}

static bool flag_of(u64 flags)
{
	return flags >> 8 * (column % 8) & 0x80;
}

TEST(survey_of_a_word_is_that_of_its_pixels)
{
	struct epaper_canvas canvas = new_canvas(W, H, 0);
	int clear = 0, paper = 0, doubtful = 0;

	for (int i = 0; i < ROUNDS * W * H; i++) {
		struct survey fast, plain;

		if (i % (W * H) == 0)
			draw_at_random(&canvas);
		epaper_window_init(&window, &canvas, i / W % H);
		column = i % W;

		/* The other lanes' being asked for must make no difference. */
		fast = epaper_survey(&window, column - column % 8,
				     i & 1 << 6 ? ALL_LANES : 0x80ULL << 8 * (column % 8));
		plain = survey_pixel();
		assert_int_equal(flag_of(epaper_find_drawn(&window, column - column % 8)),
				 is_drawn());
		assert_int_equal(flag_of(fast.light), plain.light);
		assert_int_equal(flag_of(fast.paper), plain.paper);
		assert_int_equal(flag_of(fast.doubtful), plain.doubtful);
		assert_int_equal(flag_of(fast.clear), plain.clear);
		clear += plain.clear;
		paper += plain.paper;
		doubtful += plain.doubtful;
	}
	assert_true(min3(clear, paper, doubtful) > 1000);
	free_canvas(&canvas);
}

static int tone_of_pixel(int step)
{
	struct survey survey = survey_pixel();
	int value = around(0, 0);

	if (value % step == 0)
		return value;
	if (survey.paper)
		return black_or_white(value);
	if (survey.clear)
		return step == WHITE ? survey.light * WHITE : nearest_level(value, step);

	return survey.doubtful ? edge_tone(&window, column, value, step) : value;
}

TEST(row_of_grays_is_that_of_its_pixels)
{
	struct epaper_canvas canvas = new_canvas(W, H, 0);
	struct epaper_frame frame = new_deep_frame(W, H, 4);

	for (int round = 0; round < ROUNDS; round++) {
		struct epaper_look look = { EPAPER_DITHER_AUTO, 1 << (1 << round % 3) };

		draw_at_random(&canvas);
		epaper_dither(&frame, &canvas, &look, &whole);
		for (int y = 0; y < H; y++) {
			epaper_window_init(&window, &canvas, y);
			for (column = 0; column < W; column++) {
				int tone = tone_of_pixel(WHITE / (look.levels - 1));

				assert_int_equal(level_at(&frame, column, y),
						 mixed_level(tone, column, y, look.levels));
			}
		}
	}
	free_frame(&frame);
	free_canvas(&canvas);
}

TEST(row_of_inks_is_that_of_its_words)
{
	const struct epaper_inks *spectra = epaper_find_inks(EPAPER_INKS_SPECTRA6);
	struct epaper_canvas canvas = new_color_canvas(W, H, 0, spectra);
	struct epaper_frame frame = new_deep_frame(W, H, 3);

	for (int round = 0; round < 2 * ROUNDS; round++) {
		int dither = round % 2 ? EPAPER_DITHER_AUTO : round % 3;
		struct epaper_look look = { dither, 2, round / 2 % 2 };

		draw_at_random(&canvas);
		epaper_dither(&frame, &canvas, &look, &whole);
		for (int i = 0; i < W * H; i += 8) {
			struct row row;
			u64 inks;

			epaper_window_init(&window, &canvas, i / W);
			begin_row(&row, &canvas, &look, &window);
			inks = dither_word(&row, i % W);
			for (int lane = 0; lane < 8; lane++, inks >>= 8)
				assert_int_equal(code_at(&frame, i % W + lane, i / W), (u8)inks);
		}
	}
	free_frame(&frame);
	free_canvas(&canvas);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(survey_of_a_word_is_that_of_its_pixels),
		cmocka_unit_test(row_of_grays_is_that_of_its_pixels),
		cmocka_unit_test(row_of_inks_is_that_of_its_words),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
