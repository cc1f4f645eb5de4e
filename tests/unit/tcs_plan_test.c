// SPDX-License-Identifier: GPL-2.0-only
/* Planning ROI uploads. */

#include "plan.h"
#include "support.h"

static struct tcs_plan plan;

static bool make_plan(const struct tcs_model *model, const struct epaper_frame *old,
		      const struct epaper_frame *new, int depth, unsigned int hz)
{
	struct tcs_prices prices = { 8000000 / (hz / 1000), 250, model->packet_us };
	struct epaper_changes changes = compare_all(old, new);

	return tcs_plan(&plan, model, &prices, new, depth, &changes.region);
}

static int steps_that(enum tcs_action action)
{
	int count = 0;

	for (unsigned int i = 0; i < plan.count; i++)
		count += plan.steps[i].action == action;

	return count;
}

static void solid(struct epaper_frame *frame, struct epaper_rect rect, int level)
{
	for (int y = rect.y1; y < rect.y2; y++)
		for (int x = rect.x1; x < rect.x2; x++)
			set_level(frame, x, y, level);
}

/* Each byte of the panel is written once, with what @new has there. */
static void carry_out(const struct epaper_frame *old, const struct epaper_frame *new, int align)
{
	size_t size = new->stride * new->height;
	u8 *written = calloc(1, size);

	for (const struct tcs_step *step = plan.steps; step < plan.steps + plan.count; step++) {
		const struct epaper_frame *source = step->action == TCS_COPY ? old : new;
		bool fill = step->action == TCS_FILL_BLACK || step->action == TCS_FILL_WHITE;
		u8 pattern = step->action == TCS_FILL_BLACK ? 0xff : 0;
		struct epaper_rect rect = step->rect;

		assert_true(epaper_rect_has_pixels(&rect) && rect.x2 <= new->width);
		assert_int_equal((rect.x1 | rect.x2) % align, 0);
		for (int y = rect.y1; y < rect.y2; y++) {
			for (size_t at = y * new->stride + rect.x1 / 8;
			     at < y * new->stride + rect.x2 / 8; at++) {
				written[at]++;
				assert_true((fill ? pattern : source->plane[0][at]) ==
					    new->plane[0][at]);
				assert_true((fill ? 0 : source->plane[1][at]) == new->plane[1][at]);
			}
		}
	}
	assert_null(memchr_inv(written, 1, size));
	free(written);
}

TEST(plans_tile_the_panel_and_reproduce_any_pair_of_frames)
{
	int planned = 0;

	for (int round = 0; round < 300; round++) {
		struct tcs_model model = tcs_models[TCS_TC2_P441 + round % 6];
		int depth = model.family == TCS_GEN2_E ? 1 + random_below(2) : 1;
		struct epaper_frame old = new_frame(model.width, 300, true);
		struct epaper_frame new = new_frame(model.width, 300, true);
		struct epaper_rect all = epaper_frame_rect(&old);

		model.height = 300;
		for (size_t i = 0; i < old.stride * 300 && round & 8; i++)
			old.plane[0][i] = random_below(256);
		epaper_frame_copy(&new, &old, &all);
		for (int i = random_below(25); i >= 0; i--) {
			struct epaper_rect rect = random_rect(model.width, 300, i % 5 ? 12 : 200);

			if (random_below(2))
				scribble(&new, &rect, depth);
			else
				solid(&new, rect, random_below(1 << depth) * (depth == 2 ? 1 : 3));
		}

		/* A slow clock makes nearly every plan worth while. */
		if (make_plan(&model, &old, &new, depth, 500000)) {
			carry_out(&old, &new, model.layout == TCS_TYPE_0 ? 8 : 16);
			planned++;
		}
		free_frame(&old);
		free_frame(&new);
	}
	assert_in_range(planned, 250, 300);
}

TEST(cost_decides)
{
	const struct tcs_model *model = &tcs_models[TCS_TC2_P102];
	struct epaper_frame old = new_frame(1024, 1280, true), new = new_frame(1024, 1280, true);
	struct epaper_rect all = epaper_frame_rect(&new);

	/* Two characters that are close, and one far off */
	scribble(&new, &(struct epaper_rect) { 0, 0, 8, 16 }, 1);
	scribble(&new, &(struct epaper_rect) { 200, 0, 208, 16 }, 1);
	scribble(&new, &(struct epaper_rect) { 1000, 1200, 1008, 1216 }, 1);
	assert_true(make_plan(model, &old, &new, 1, 3000000));
	assert_int_equal(steps_that(TCS_UPLOAD), 2);

	scribble(&new, &all, 1);
	assert_false(make_plan(model, &old, &new, 1, 3000000));

	/* A screen that is cleared but for a prompt */
	scribble(&new, &(struct epaper_rect) { 0, 0, 1024, 16 }, 1);
	solid(&new, (struct epaper_rect) { 0, 16, 1024, 1280 }, 3);
	assert_true(make_plan(model, &old, &new, 1, 3000000));
	assert_int_equal(steps_that(TCS_FILL_BLACK), 1);
	assert_int_equal(plan.count, 2);
	free_frame(&old);
	free_frame(&new);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(plans_tile_the_panel_and_reproduce_any_pair_of_frames),
		cmocka_unit_test(cost_decides),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
