// SPDX-License-Identifier: GPL-2.0-only
/* The EPD format, checksums and replies, against the guides and the vendor's files. */

#include <png.h>

#include "checksum.h"
#include "reply.h"
#include "support.h"

/* A whole .epd file. Return: its size. */
static size_t encode(u8 *file, const struct tcs_model *model, const struct epaper_frame *frame,
		     int depth)
{
	u8 row[TCS_MAX_ROW_BYTES], *to = file + TCS_HEADER_BYTES;

	tcs_format_header(file, model, depth);
	for (int line = 0; line < model->height * depth; line++, to += frame->stride) {
		tcs_format_plane(row, frame, line % depth, line / depth, 0, frame->stride);
		tcs_format_line(to, row, frame->stride, model->layout);
	}

	return to - file;
}

static u8 ours[1 << 20], theirs[1 << 20];

TEST(worked_examples_of_the_guides)
{
	static const int levels[] = { 0, 2, 3, 3, 2, 1, 3, 1, 3, 2, 2, 0, 1, 0, 3, 1 };
	struct epaper_frame frame = new_frame(16, 1, true);
	u8 row[60] = { 0x76, 0x4c, 0xa3, 0x1f }, line[60];

	tcs_format_line(line, row, 1, TCS_TYPE_2);	/* F Table 6.4 */
	assert_int_equal(line[0], 0x3e);

	tcs_format_line(line, row, 60, TCS_TYPE_4);	/* F Table 6.12 */
	assert_memory_equal(line + 28, "\xda\x98", 2);
	assert_memory_equal(line + 58, "\x17\xec", 2);

	/* E 6.1.3, whose example leaves the mirror out: this is 7A E3 mirrored. */
	tcs_format_line(line, (const u8 *)"\xc7\x5e", 2, TCS_TYPE_7);
	assert_memory_equal(line, "\x8d\x7e", 2);

	for (int x = 0; x < 16; x++)			/* E Table 6.7 */
		set_level(&frame, x, 0, levels[x]);
	tcs_format_plane(line, &frame, 0, 0, 0, 2);
	tcs_format_plane(line + 2, &frame, 1, 0, 0, 2);
	assert_memory_equal(line, "\x7a\xe2\x37\x8b", 4);
	free_frame(&frame);
}

static void check_sample(const char *name, struct tcs_model model, int depth)
{
	png_image image = { .version = PNG_IMAGE_VERSION };
	struct epaper_frame frame;
	char path[4096];
	size_t size;
	FILE *file;
	u8 *gray;

	snprintf(path, sizeof(path), "%s/%s.epd", getenv("EPAPER_SAMPLES") ?: ".", name);
	file = fopen(path, "rb");
	if (!file)
		skip();
	size = fread(theirs, 1, sizeof(theirs), file);
	fclose(file);

	memcpy(path + strlen(path) - 3, "png", 3);
	assert_true(png_image_begin_read_from_file(&image, path));
	image.format = PNG_FORMAT_GRAY;
	gray = malloc(PNG_IMAGE_SIZE(image));
	assert_true(png_image_finish_read(&image, NULL, gray, 0, NULL));

	frame = new_frame(model.width, model.height, true);
	for (int i = 0; i < model.width * model.height; i++)
		set_level(&frame, i % model.width, i / model.width, 3 - gray[i] / 85);
	assert_int_equal(encode(ours, &model, &frame, depth), size);
	assert_memory_equal(ours, theirs, size);
	free_frame(&frame);
	free(gray);
}

TEST(vendor_files_are_reproduced)
{
	struct tcs_model p441 = tcs_models[TCS_TC2_P441];

	p441.layout = TCS_TYPE_2;
	check_sample("p441", p441, 1);
	check_sample("PDI74_2_1bit", tcs_models[TCS_TC_P74], 1);
	check_sample("PDI74_2_1bit", tcs_models[TCS_TC2_P74], 1);
	check_sample("p102", tcs_models[TCS_TC2_P102], 1);
	check_sample("e133-2bit", tcs_models[TCS_TC2_E133], 2);
	check_sample("e312-1bit", tcs_models[TCS_TC2_E312], 1);
}

TEST(checksum_follows_changes_and_sees_a_flipped_bit)
{
	assert_int_equal(crc_ccitt(0x6363, (const u8 *)"123456789", 9), 0xbf05);

	for (int round = 0; round < 24; round++) {
		struct tcs_model model = tcs_models[TCS_TC2_P441 + round % 6], stored;
		int depth = model.family == TCS_GEN2_E ? 1 + round / 6 % 2 : 1;
		struct epaper_rect all = { 0, 0, model.width, 100 };
		struct epaper_frame old = new_frame(model.width, 100, true);
		struct epaper_frame new = new_frame(model.width, 100, true);
		struct epaper_changes changes;
		struct tcs_sum sum;
		size_t size;

		model.height = 100;
		scribble(&old, &all, depth);
		epaper_frame_copy(&new, &old, &all);
		for (int i = 0; i < 5; i++) {
			struct epaper_rect rect = random_rect(model.width, 100, 40);

			scribble(&new, &rect, depth);
		}
		changes = compare_all(&old, &new);
		tcs_sum_frame(&sum, &model, &old, depth);
		tcs_sum_change(&sum, &model, &old, &new, &changes.region);

		stored = model;
		stored.layout = round & 8 ? model.stored : model.layout;
		size = encode(ours, &stored, &new, depth);
		assert_true(tcs_sum_match(&sum, &model, false, crc_ccitt(0x6363, ours, size)));

		memset(ours, 0xff, TCS_HEADER_BYTES);
		assert_false(tcs_sum_match(&sum, &model, false, crc_ccitt(0x6363, ours, size)));
		assert_int_equal(!!tcs_sum_match(&sum, &model, true, crc_ccitt(0x6363, ours, size)),
				 depth == 1);

		ours[TCS_HEADER_BYTES + random_below(size - TCS_HEADER_BYTES)] ^= 4;
		assert_false(tcs_sum_match(&sum, &model, true, crc_ccitt(0x6363, ours, size)));
		free_frame(&old);
		free_frame(&new);
	}
}

#define BYTES(text)	((const u8[16]) { text })

TEST(replies_are_taken_apart)
{
	struct tcs_reply reply = tcs_parse_string(BYTES("v1.1\0\x90\x00"), 16);

	assert_int_equal(reply.code, TCS_OK);
	assert_int_equal(reply.length, 4);

	/* A failure comes first, and may itself hold a NUL. */
	assert_int_equal(tcs_parse_string(BYTES("\x6a\x00"), 16).code, 0x6a00);
	assert_int_equal(tcs_parse_string(BYTES("\x65\x81"), 16).code, 0x6581);
	assert_int_equal(tcs_parse_data(BYTES("\x69\x81"), 2).code, 0x6981);

	/* A checksum can look like either kind of status. */
	assert_int_equal(tcs_parse_data(BYTES("\x69\x81\x90\x00"), 2).code, TCS_OK);
	assert_int_not_equal(tcs_parse_data(BYTES("\x90\x00"), 2).code, TCS_OK);

	assert_int_not_equal(tcs_parse_string(BYTES("\x90no end to it..."), 16).code, TCS_OK);
	assert_true(tcs_is_silence(tcs_parse_string(BYTES(""), 16).code));
	assert_int_equal(tcs_status(0x9e42)->err, -EIO);
	assert_null(tcs_status(0x9d00));
}

TEST(names_and_versions)
{
	assert_true(tcs_names_model("MpicoSys TC-P74-110_v1.1", &tcs_models[TCS_TC_P74]));
	assert_true(tcs_names_model("MpicoSys TC2-E312-220 v1.0", &tcs_models[TCS_TC2_E312]));
	assert_false(tcs_names_model("MpicoSys TC2-P74-231_v1.0", &tcs_models[TCS_TC_P74]));
	assert_false(tcs_names_model("MpicoSys TC2-P1020-231", &tcs_models[TCS_TC2_P102]));
	assert_int_equal(tcs_version("MpicoSys TC2-P102-231_v1.2"), 12);
	assert_int_equal(tcs_version("MpicoSys TC2-E133-320 v1.3"), 13);
	assert_int_equal(tcs_version("v1."), 0);
}

TEST(only_real_content_tells_the_layouts_apart)
{
	struct epaper_frame frame = new_frame(400, 300, true);
	struct epaper_rect all = epaper_frame_rect(&frame), top = { 0, 0, 400, 100 };

	memset(frame.plane[0], 0xff, 10 * frame.stride);
	assert_true(tcs_sum_is_plain(&frame, 1));
	assert_false(tcs_sum_is_telling(&frame, 1, &all));

	/* Whole black bytes read the same in Types 0 and 2. */
	memset(frame.plane[0] + 50 * frame.stride, 0xff, 3);
	assert_false(tcs_sum_is_plain(&frame, 1));
	assert_false(tcs_sum_is_telling(&frame, 1, &all));

	scribble(&frame, &(struct epaper_rect) { 8, 100, 16, 116 }, 1);
	assert_true(tcs_sum_is_telling(&frame, 1, &all));
	assert_false(tcs_sum_is_telling(&frame, 1, &top));
	free_frame(&frame);
}

TEST(thermistor_charts)
{
	assert_int_equal(tcs_thermistor(TCS_GEN2_P, 0x52), 25000);
	assert_int_equal(tcs_thermistor(TCS_GEN2_E, 0x20), 0);
	assert_int_equal(tcs_thermistor(TCS_GEN1, 70), 21550);
	for (int count = 1; count < 256; count++)
		assert_true(tcs_thermistor(TCS_GEN2_E, count) >
			    tcs_thermistor(TCS_GEN2_E, count - 1));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(worked_examples_of_the_guides),
		cmocka_unit_test(vendor_files_are_reproduced),
		cmocka_unit_test(checksum_follows_changes_and_sees_a_flipped_bit),
		cmocka_unit_test(only_real_content_tells_the_layouts_apart),
		cmocka_unit_test(replies_are_taken_apart),
		cmocka_unit_test(names_and_versions),
		cmocka_unit_test(thermistor_charts),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
