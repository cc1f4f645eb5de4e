// SPDX-License-Identifier: GPL-2.0-only
/* The IT8951's pure parts: VCOM as a user types it, and the stand-ins for grays. */

#include "support.h"

#include "draft.h"
#include "vcom.h"

#define WIDTH	76
#define HEIGHT	40

TEST(vcom_is_read_as_printed)
{
	static const char *const spellings[] = {
		"-1.53", "1.53", "-1,53", "-1.53V", "1,53 v", "-1.530",
	};

	for (size_t i = 0; i < ARRAY_SIZE(spellings); i++)
		assert_int_equal(it8951_parse_vcom(spellings[i]), 1530);
	assert_int_equal(it8951_parse_vcom("-2.0"), 2000);
	assert_int_equal(it8951_parse_vcom("-2.1"), 2100);
	assert_int_equal(it8951_parse_vcom("-2.05"), 2050);
}

TEST(vcom_is_never_guessed)
{
	static const char *const nonsense[] = {
		"", "-", "V", "--1.53", "+1.53", "-.53", "-1.", "1530", "-15.3", "1.5300", "1.5.3",
		"1.53mV", "1.53VV", "1 53", "-1.53 V x", "auto", "-1",
	};

	for (size_t i = 0; i < ARRAY_SIZE(nonsense); i++)
		assert_int_equal(it8951_parse_vcom(nonsense[i]), -EINVAL);
}

static struct epaper_frame white_frame(void)
{
	return new_deep_frame(WIDTH, HEIGHT, IT8951_PLANES);
}

static void darken(struct epaper_frame *frame, struct epaper_rect rect, unsigned int darkness)
{
	unsigned int code = 0;

	while (epaper_code_darkness(code, IT8951_PLANES) != darkness)
		code++;

	for (int y = rect.y1; y < rect.y2; y++) {
		for (int x = rect.x1; x < rect.x2; x++) {
			for (int i = 0; i < IT8951_PLANES; i++) {
				u8 *byte = &frame->plane[i][y * frame->stride + x / 8];

				*byte = (*byte & ~(0x80 >> x % 8)) | (code >> i & 1) << (7 - x % 8);
			}
		}
	}
}

/* The darkness that the glass gets for a pixel, when a white frame changes into @frame. */
static unsigned int drafted(const struct epaper_frame *frame, int x, int y)
{
	struct epaper_region all = { 1, { epaper_frame_rect(frame) } };
	struct epaper_frame old = white_frame(), row;
	struct it8951_draft draft;
	unsigned int darkness;

	it8951_draft_init(&draft, WIDTH, calloc(1, it8951_draft_size(WIDTH, HEIGHT)));
	it8951_draft_mark(&draft, &old, frame, &all);
	for (int i = 0; i <= y; i++)
		row = it8951_draft_row(&draft, frame, all.rects, i);
	darkness = level_at(&row, x, 0);

	free(draft.marks);
	free_frame(&old);

	return darkness;
}

/* In the last tile, which is cut short both ways. */
TEST(ink_and_paper_become_opposites)
{
	struct epaper_frame frame = white_frame();

	for (int paper = 0; paper < 16; paper++) {
		for (int ink = 0; ink < 16; ink++) {
			if (abs(ink - paper) < 3)
				continue;

			darken(&frame, epaper_frame_rect(&frame), paper);
			darken(&frame, (struct epaper_rect) { 70, 33, 72, 39 }, ink);
			assert_int_equal(drafted(&frame, 71, 35), ink > paper ? 15 : 0);
			assert_int_equal(drafted(&frame, 73, 35), ink > paper ? 0 : 15);
			assert_int_equal(drafted(&frame, 3, 3), paper < 8 ? 0 : 15);
		}
	}
	free_frame(&frame);
}

TEST(dim_text_survives_beside_bright_text)
{
	struct epaper_frame frame = white_frame();

	darken(&frame, epaper_frame_rect(&frame), 15);
	darken(&frame, (struct epaper_rect) { 2, 2, 4, 18 }, 0);
	darken(&frame, (struct epaper_rect) { 10, 2, 12, 18 }, 10);
	darken(&frame, (struct epaper_rect) { 4, 2, 5, 18 }, 13);
	assert_int_equal(drafted(&frame, 10, 5), 0);
	/* A letter's faint fringe does not make it fatter. */
	assert_int_equal(drafted(&frame, 4, 5), 15);
	free_frame(&frame);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(vcom_is_read_as_printed),
		cmocka_unit_test(vcom_is_never_guessed),
		cmocka_unit_test(ink_and_paper_become_opposites),
		cmocka_unit_test(dim_text_survives_beside_bright_text),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
