// SPDX-License-Identifier: GPL-2.0-only
/* Damage on its way to the glass, and cursors. */

#include "support.h"

#define W	122
#define H	90

static struct epaper_canvas canvas;
static struct epaper_picture picture;
static struct epaper_look look;
static s64 now;

static const struct epaper_rect screen = { 0, 0, W, H }, cursor = { 41, 30, 49, 32 };

/* Return: whether the panel would be refreshed. */
static bool step(const struct epaper_region *damage, s64 after_ms, bool exact)
{
	bool changed;

	now += after_ms;
	epaper_picture_draw(&picture, &canvas, &look, damage);
	changed = epaper_picture_accept(&picture, now, exact);
	assert_int_equal(changed, picture.changes.flipped > 0);
	epaper_picture_shown(&picture);

	return changed;
}

static bool draw(struct epaper_rect rect, u32 color, s64 after_ms)
{
	struct epaper_region damage = { 1, { paint(&canvas, rect, color) } };

	return step(&damage, after_ms, false);
}

static bool idle(s64 ms, bool exact)
{
	return step(&(struct epaper_region) {}, ms, exact);
}

static int begin(void **state)
{
	canvas = new_canvas(W, H, 0);
	epaper_picture_init(&picture, W, H, 4, calloc(1, epaper_picture_size(W, H, 4)));
	look = (struct epaper_look) { EPAPER_DITHER_AUTO, 2 };
	draw(screen, 0xffffff, 1);
	now += 5000;

	return 0;
}

static int end(void **state)
{
	free_canvas(&canvas);
	free(picture.drawn.plane[0]);

	return 0;
}

static void assert_glass_is_canvas(void)
{
	struct epaper_frame fresh = new_deep_frame(W, H, 4);
	struct epaper_rect all = epaper_frame_rect(&fresh);

	epaper_dither(&fresh, &canvas, &look, &all);
	assert_int_equal(compare_all(&fresh, &picture.glass).flipped, 0);
	assert_int_equal(epaper_picture_has_gray(&picture),
			 !!memchr_inv(fresh.plane[1], 0, epaper_frame_size(W, H, 3)));
	free_frame(&fresh);
}

TEST(whatever_stops_changing_ends_up_on_the_glass)
{
	struct epaper_rect places[5];

	for (int round = 0; round < 300; round++) {
		look = (struct epaper_look) { round % 3, 1 << (1 << round / 3 % 3), round / 9 % 2 };
		draw(screen, round % 5 ? 0xffffff : random_below(1 << 24), 1);
		for (size_t i = 0; i < ARRAY_SIZE(places); i++)
			places[i] = random_rect(W, H, 30);

		for (int i = random_below(30); i > 0; i--) {
			u32 colors[] = { 0, 0xffffff, random_below(1 << 24) };
			u32 color = colors[random_below(3)];

			draw(places[random_below(ARRAY_SIZE(places))], color, random_below(700));
			if (!random_below(8))
				epaper_cursors_delay(&picture.cursors, random_below(3000));
		}

		if (round % 2)
			idle(0, true);
		while (epaper_picture_due(&picture) != S64_MAX)
			idle(max(epaper_picture_due(&picture) - now, 0LL), false);
		assert_glass_is_canvas();
	}
}

TEST(small_change_on_gray_stays_small)
{
	struct epaper_region damage = { 1, { screen } };

	draw(screen, 0x707070, 1);
	paint(&canvas, (struct epaper_rect) { 42, 40, 46, 44 }, 0);
	epaper_picture_draw(&picture, &canvas, &look, &damage);
	epaper_picture_accept(&picture, now, true);
	assert_int_equal(picture.changes.region.count, 1);
	assert_in_range(epaper_rect_area(&picture.changes.region.rects[0]), 32, 64);
}

TEST(distant_changes_stay_apart_wherever_the_damage_begins)
{
	for (int left = 0; left <= 40; left += 8) {
		struct epaper_region damage = { 1, { { left, 0, W, H } } };

		draw(screen, 0xffffff, 5000);
		paint(&canvas, (struct epaper_rect) { 40, 0, 48, H }, 0);
		paint(&canvas, (struct epaper_rect) { 112, 0, 120, H }, 0);
		epaper_picture_draw(&picture, &canvas, &look, &damage);
		epaper_picture_accept(&picture, now, true);
		assert_int_equal(picture.changes.region.count, 2);
		epaper_picture_shown(&picture);
	}
}

TEST(cursor_freezes_visible_at_any_rate_on_either_paper)
{
	for (int period = 200; period <= 1200; period += 250) {
		for (u32 paper = 0; paper <= 0xffffff; paper += 0xffffff) {
			int refreshes = 0;

			draw(screen, paper, 5000);
			for (int i = 0; i < 50; i++)
				refreshes += draw(cursor, i % 2 ? paper : ~paper, period);
			assert_int_equal(refreshes, 1);
			assert_int_equal(level_at(&picture.glass, 44, 31), paper ? 15 : 0);
		}
	}
}

TEST(gray_cursor_on_gray_paper_freezes_visible)
{
	look.levels = 16;
	draw(screen, 0xdddddd, 1);
	draw(cursor, 0x999999, 1);
	assert_true(draw(cursor, 0xdddddd, 5000));
	for (int i = 0; i < 10; i++)
		draw(cursor, i % 2 ? 0xdddddd : 0x999999, 500);
	assert_int_equal(level_at(&picture.glass, 44, 31), 6);
}

TEST(light_gray_letter_that_is_erased_is_no_cursor)
{
	look.levels = 16;
	paint(&canvas, (struct epaper_rect) { 41, 20, 43, 30 }, 0x999999);
	paint(&canvas, cursor, 0x999999);
	step(&(struct epaper_region) { 1, { screen } }, 1, false);
	assert_true(draw((struct epaper_rect) { 80, 60, 90, 70 }, 0, 5000));
	assert_true(draw((struct epaper_rect) { 41, 20, 49, 32 }, 0xffffff, 200));
}

TEST(cursor_that_has_just_moved_does_not_vanish)
{
	struct epaper_region both = { 1, { screen } };

	paint(&canvas, (struct epaper_rect) { 34, 20, 38, 30 }, 0);
	paint(&canvas, cursor, 0);
	assert_true(step(&both, 1, false));
	assert_false(draw(cursor, 0xffffff, 200));
	assert_false(draw(cursor, 0, 200));
}

TEST(cursor_first_seen_vanishing_comes_back_for_good)
{
	draw(cursor, 0, 1);
	assert_true(draw(cursor, 0xffffff, 5000));
	assert_true(draw(cursor, 0, 500));
	assert_false(draw(cursor, 0xffffff, 500));
}

TEST(box_ticked_twice_arrives_one_blink_late)
{
	assert_true(draw(cursor, 0, 1));
	assert_false(draw(cursor, 0xffffff, 300));
	assert_int_equal(epaper_picture_due(&picture), now + EPAPER_BLINK_MS);
	assert_false(idle(EPAPER_BLINK_MS - 1, false));
	assert_true(idle(1, false));
	assert_glass_is_canvas();
}

/* On a fast panel the worker is blind nearly all the time while someone types. */
TEST(moving_cursor_leaves_no_trail_while_refreshes_go_on)
{
	draw(cursor, 0, 1);
	assert_false(draw(cursor, 0xffffff, 200));
	for (int i = 0; i < 12; i++) {
		epaper_cursors_delay(&picture.cursors, 270);
		assert_true(draw((struct epaper_rect) { 0, 60, 100, 70 }, i % 2 * 0xffffff, 270));
	}
	assert_glass_is_canvas();
}

TEST(clock_is_never_withheld)
{
	for (int second = 0; second < 60; second++) {
		struct epaper_region digit = { 1, { { 16, 16, 24, 32 } } };

		for (int i = 0; i < 128; i++) {
			struct epaper_rect dot = { 16 + i % 8, 16 + i / 8, 17 + i % 8, 17 + i / 8 };

			paint(&canvas, dot, random_below(2) * 0xffffff);
		}
		assert_true(step(&digit, 1000, false));
		assert_glass_is_canvas();
	}
}

TEST(large_area_is_no_cursor)
{
	for (int i = 0; i < 6; i++)
		assert_true(draw((struct epaper_rect) { 0, 0, 100, 20 }, i % 2 * 0xffffff, 300));
}

#define WITH_PICTURE(test) cmocka_unit_test_setup_teardown(test, begin, end)

int main(void)
{
	const struct CMUnitTest tests[] = {
		WITH_PICTURE(whatever_stops_changing_ends_up_on_the_glass),
		WITH_PICTURE(small_change_on_gray_stays_small),
		WITH_PICTURE(distant_changes_stay_apart_wherever_the_damage_begins),
		WITH_PICTURE(cursor_freezes_visible_at_any_rate_on_either_paper),
		WITH_PICTURE(gray_cursor_on_gray_paper_freezes_visible),
		WITH_PICTURE(light_gray_letter_that_is_erased_is_no_cursor),
		WITH_PICTURE(cursor_that_has_just_moved_does_not_vanish),
		WITH_PICTURE(cursor_first_seen_vanishing_comes_back_for_good),
		WITH_PICTURE(box_ticked_twice_arrives_one_blink_late),
		WITH_PICTURE(moving_cursor_leaves_no_trail_while_refreshes_go_on),
		WITH_PICTURE(clock_is_never_withheld),
		WITH_PICTURE(large_area_is_no_cursor),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
