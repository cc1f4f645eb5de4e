// SPDX-License-Identifier: GPL-2.0-only
/* The reader of recipes, and the packing of their pixels. */

#include "recipe.h"
#include "support.h"

#define HEAD(inks, busy) \
	"epaper-recipe 1\nsize 12x4\ninks " inks "\nbusy " busy "\nclock 4000000\n"
#define PLAIN		HEAD("black white", "high")
#define PLAIN_UC	HEAD("black white", "low")
#define THREE_INKS	HEAD("black white red", "high")
#define PIXELS		"pixels new x=0..7 y=0..3 bits=1 black=0 white=1"
#define SHOW		"24:\n" PIXELS "\nrefresh 20:\n"
#define BORDER		"border white=31 black=00\n"
/* Line 10 comes next. */
#define VALID		PLAIN "[quality]\n" SHOW
/* Line 12 comes next. */
#define VALID_DC_LOW	PLAIN "controllers 2\ndc low\n[quality]\n" SHOW

static struct recipe recipe;

static int check(const char *text)
{
	recipe = (struct recipe) { text, strlen(text) };

	return recipe_check(&recipe);
}

static const struct epaper_script *compile(const char *text)
{
	static void *memory;

	if (check(text))
		fail_msg("line %u: %s", recipe.line, recipe.cause);
	memory = realloc(memory, recipe_memory(&recipe));
	recipe_compile(&recipe, memory);

	return &recipe.script;
}

TEST(mistakes_have_their_line_and_cause)
{
	static const struct {
		const char *text;
		unsigned int line;
		const char *cause;
	} mistakes[] = {
		{ "", 1, "begins 'epaper-recipe 1'" },
		{ "\377\376e", 1, "plain text" },
		{ "epaper-recipe 2\n", 1, "needs a later release" },
		{ "epaper-recipe 1\n\n[quality]\n", 3, "'size' must come" },
		{ "epaper-recipe 1\nsize 4097x1\n", 2, "from 1 to 4096, not '4097'" },
		{ "epaper-recipe 1\nsize 12 4\n", 2, "WIDTHxHEIGHT" },
		{ "epaper-recipe 1\ninks black white blue\n", 2, "inks takes" },
		{ "epaper-recipe 1\ninks black pink\n", 2, "no ink 'pink'" },
		{ "epaper-recipe 1\n12:\n", 2, "steps come after [quality]" },
		{ PLAIN "busy low\n", 6, "busy is given twice" },
		{ PLAIN "dc low\n[quality]\n", 7, "needs 'controllers 2'" },
		{ PLAIN, 5, "without a section [quality]" },
		{ PLAIN "[quality]\n24:\n" PIXELS "\n", 6, "marks no command as its refresh" },
		{ PLAIN "[quality]\nrefresh 20:\n", 6, "sends no pixels" },
		{ PLAIN "[quality]\nfill 3 00\n", 7, "needs a command before it" },
		{ VALID "[gray]\n", 10, "no section '[gray]'" },
		{ VALID "[quality]\n", 10, "given twice" },
		{ VALID "[base]\n" SHOW, 10, "needs a section [flashless]" },
		{ VALID "[sleep]\nrefresh 20:\n", 11, "may not refresh" },
		{ VALID "[sleep]\n24:\n" PIXELS "\n", 12, "no picture to send" },
		{ VALID "2C: 0x36\n", 10, "'0x36' is no byte" },
		{ VALID "2C 36\n", 10, "no step '2C'" },
		{ VALID "\033[2J\n", 10, "no step '?[2J'" },
		{ VALID "reset 2\n", 10, "from 0 to 1" },
		{ VALID "wait 5 s\n", 10, "'s' is one word too many" },
		{ VALID "delay 60001\n", 10, "from 0 to 60000" },
		{ VALID "delay -0.5\n", 10, "three decimals" },
		{ VALID "delay 0.0001\n", 10, "three decimals" },
		{ VALID "select 0\n", 10, "needs 'controllers 2'" },
		{ VALID "08:\n", 10, "08 would burn" },
		{ VALID "refresh b0:\n", 10, "B0 would burn" },
		{ HEAD("black white", "low") "[quality]\nA1:\n", 7, "A1 would burn" },
		{ VALID "4F: low(n)\n", 10, "only between 'for' and 'end'" },
		{ VALID "for n=0..3\nwait\n", 10, "has no 'end'" },
		{ VALID "for n=0..3\nfor n=0..3\n", 11, "may not stand in a loop" },
		{ VALID "end\n", 10, "has no 'for'" },
		{ VALID_DC_LOW "delay 1\nmore: 08\n", 13, "taken for a command" },
		{ VALID_DC_LOW "wait\n" PIXELS "\n", 13, "taken for a command" },
		{ VALID_DC_LOW "select 1\nfill 2 00\n", 13, "taken for a command" },
		{ VALID_DC_LOW "for n=0..3\n" PIXELS "\ndelay 1\nend\n", 15, "for a command" },
		{ VALID "for n=0..4095\ndelay 200\n", 11, "pauses for at most 600000 ms" },
		{ VALID "for n=0..4095\nfill 4097 00\n", 11, "sends at most 16777216 bytes" },
		{ VALID "pixels old x=0..7 y=0 bits=1 black=0 white=1\n", 10, "is not known" },
		{ VALID "pixels new x=0..6 y=0 bits=1 black=0 white=1\n", 10, "whole bytes" },
		{ VALID "pixels new x=0..15 y=0 bits=1 black=0 white=1\n", 10, "need pad=" },
		{ VALID "for n=4..0\npixels new x=0..7 y=n bits=1 black=0 white=1\n", 11, "pad=" },
		{ VALID "pixels new x=0..7 y=0 bits=1 black=0\n", 10, "a code for white" },
		{ VALID "pixels new x=0..7 y=0 bits=1 black=0 white=2\n", 10, "does not fit" },
		{ VALID "pixels new x=0..7 bits=1 black=0 white=1\n", 10, "needs y=" },
		{ VALID PIXELS " red=1\n", 10, "this panel's inks, not 'red'" },
		{ VALID PIXELS " x=0..7\n", 10, "'x' is given twice" },
		{ PLAIN "[quality]\n" BORDER, 7, "needs a command before it" },
		{ VALID "border\n", 10, "needs white= and" },
		{ VALID "border white=01\n", 10, "at least one other ink" },
		{ VALID "border black=00\n", 10, "needs white= and" },
		{ VALID "border white=01 red=06\n", 10, "this panel's inks, not 'red'" },
		{ VALID "border white black\n", 10, "INK=HH" },
		{ VALID "border white=01 white=02\n", 10, "'white' is given twice" },
		{ VALID "border white=01 black=100\n", 10, "'100' is no byte" },
		{ VALID "[sleep]\n3C:\n" BORDER, 12, "no border to send" },
		{ VALID "[flashless]\n" SHOW BORDER, 6, "[quality] needs a border" },
		{ VALID BORDER "[base]\n" SHOW "[flashless]\n" SHOW, 11, "[base] needs a border" },
		{ THREE_INKS "[quality]\n3C:\n" BORDER "border white=1 red=2\n", 9, "same inks" },
	};

	assert_int_equal(check(VALID), 0);
	for (size_t i = 0; i < ARRAY_SIZE(mistakes); i++)
		if (!check(mistakes[i].text) || recipe.line != mistakes[i].line ||
		    !strstr(recipe.cause, mistakes[i].cause))
			fail_msg("expected %u: %s; got %u: %s", mistakes[i].line, mistakes[i].cause,
				 recipe.line, recipe.cause);
}

TEST(data_may_follow_a_pause_where_it_stays_data)
{
	assert_int_equal(check(VALID "delay 1\nmore: 08\n"), 0);
	assert_int_equal(check(VALID_DC_LOW "delay 1\n24:\nmore: 08\n"), 0);
	assert_int_equal(check(VALID_DC_LOW "for n=0..3\n" PIXELS "\nend\nmore: 08\n"), 0);
	assert_int_equal(check(VALID_DC_LOW "for n=0..3\n24:\n" PIXELS "\ndelay 1\nend\n"), 0);
	assert_int_equal(check(VALID_DC_LOW "for n=0..3\nmore: 08\nend\n"
			       "for n=0..3\ndelay 1\nend\n"), 0);
}

TEST(size_and_steps_are_limited)
{
	static char text[RECIPE_MAX_BYTES + 2];
	char *end = stpcpy(text, VALID);

	for (int i = 0; i < RECIPE_MAX_STEPS - 4; i++)
		end = stpcpy(end, "wait\n");
	assert_int_equal(check(text), 0);
	stpcpy(end, "wait\n");
	assert_int_not_equal(check(text), 0);
	assert_non_null(strstr(recipe.cause, "at most 8192 steps"));

	memset(end, '#', text + RECIPE_MAX_BYTES - end);
	assert_int_equal(check(text), 0);
	text[RECIPE_MAX_BYTES] = '#';
	assert_int_not_equal(check(text), 0);
	assert_non_null(strstr(recipe.cause, "at most 262144 bytes"));
}

TEST(takes_a_file_as_windows_saves_it)
{
	static const char file[] =
		"\357\273\277EPAPER-RECIPE 1 # mine\r\n\r\nName  My 2.9\" panel \r\nSIZE 12X4\r\n"
		"Inks White BLACK\r\n\tbusy LOW\r\nclock 2000000\r\n[Quality]\r\n  2c: aB 0#c\r\n"
		"Delay 0.25\r\nPIXELS NEW X=0..7 Y=3..0 BITS=1 Black=0 White=1\r\nRefresh 12:";
	const struct epaper_script *script = compile(file);

	assert_string_equal(script->name, "My 2.9\" panel");
	assert_int_equal(script->geometry.width, 12);
	assert_int_equal(script->wiring.max_hz, 2000000);
	assert_false(script->busy_high);
	assert_int_equal(script->quality[0].command, 0x2c);
	assert_int_equal(script->quality[0].value, 2);
	assert_memory_equal(script->quality[0].data, "\xab\x00", 2);
	assert_int_equal(script->quality[1].value, 250);
	assert_int_equal(script->quality[2].scan->y.first, 3);
	assert_int_equal(script->quality[3].action, EPAPER_DO_BEGIN_REFRESH);
	assert_int_equal(script->quality[4].action, EPAPER_DO_END);
}

TEST(notes_a_high_voltage_that_stays_on)
{
	assert_false(compile(VALID)->keeps_voltage);
	assert_false(compile(PLAIN "[quality]\n22: C0\n20:\n22: F7\n" SHOW)->keeps_voltage);
	assert_true(compile(VALID "[flashless]\n22: C4\n" SHOW)->keeps_voltage);
	assert_true(compile(PLAIN_UC "[quality]\n04:\n" SHOW)->keeps_voltage);
	assert_false(compile(PLAIN_UC "[quality]\n04:\n" SHOW "02:")->keeps_voltage);
}

TEST(border_has_a_byte_for_each_ink_that_it_offers)
{
	static const char file[] = THREE_INKS "[quality]\n3C:\nborder RED=73 white=31\nmore: 07\n"
				   PIXELS " red=1\nrefresh 20:\n";
	const struct epaper_script *script = compile(file);

	assert_int_equal(script->borders, BIT(EPAPER_WHITE) | BIT(EPAPER_RED));
	assert_int_equal(script->quality[1].action, EPAPER_DO_BORDER);
	assert_int_equal(script->quality[1].data[EPAPER_WHITE], 0x31);
	assert_int_equal(script->quality[1].data[EPAPER_RED], 0x73);
	assert_int_equal(script->quality[2].data[0], 0x07);
	assert_int_equal(compile(VALID)->borders, 0);

	recipe = (struct recipe) { file, strlen(file), .yellow = true };
	assert_int_equal(recipe_check(&recipe), 0);
	assert_int_equal(recipe.script.borders, BIT(EPAPER_WHITE) | BIT(EPAPER_YELLOW));
}

/* One pixel at a time, as the manual defines it. */
static void pack_plainly(u8 *to, const struct epaper_frame *frame, const struct epaper_scan *scan,
			 int count)
{
	int across = epaper_span_length(&scan->x), down = epaper_span_length(&scan->y);
	int bits = scan->packing.bits;

	for (int i = 0; i < across * down; i++) {
		int x = epaper_span_at(&scan->x, scan->by_columns ? i / down : i % across, count);
		int y = epaper_span_at(&scan->y, scan->by_columns ? i % down : i / across, count);
		bool inside = x >= 0 && x < (int)frame->width && y >= 0 && y < (int)frame->height;
		int value = inside ? scan->packing.wire[code_at(frame, x, y)] : scan->pad;
		int bit = i * bits % 8;

		to[i * bits / 8] |= value << (scan->low_first ? bit : 8 - bits - bit);
	}
}

static struct epaper_span random_span(int side)
{
	if (random_below(2))
		return (struct epaper_span) { 8 * random_below(2), round_up(side, 8) - 1 };

	return (struct epaper_span) {
		(int)random_below(side + 20) - 10, (int)random_below(side + 20) - 10,
		(int)random_below(3) - 1,
	};
}

TEST(scans_equal_their_definition_in_any_pieces)
{
	struct epaper_frame frame = new_frame(45, 19, true);
	struct epaper_rect all = { .x2 = 45, .y2 = 19 };

	scribble(&frame, &all, 2);
	for (int round = 0; round < 5000; round++) {
		struct epaper_scan scan = {
			random_span(45), random_span(19), .by_columns = !random_below(4),
			.low_first = !random_below(4), .packing.bits = 1 << random_below(4),
		};
		unsigned int bytes = epaper_scan_bits(&scan) / 8, count = random_below(5), part;
		u8 expected[4096] = {}, *packed = malloc(bytes);

		scan.pad = random_below(1 << scan.packing.bits);
		for (int code = 0; code < 4; code++)
			scan.packing.wire[code] = random_below(1 << scan.packing.bits);
		pack_plainly(expected, &frame, &scan, count);
		for (unsigned int done = 0; done < bytes; done += part) {
			part = min(bytes - done, 1 + random_below(40));
			epaper_scan_pack(packed + done, &frame, &scan, count, done, part);
		}
		assert_memory_equal(packed, expected, bytes);
		free(packed);
	}
	free_frame(&frame);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(mistakes_have_their_line_and_cause),
		cmocka_unit_test(data_may_follow_a_pause_where_it_stays_data),
		cmocka_unit_test(size_and_steps_are_limited),
		cmocka_unit_test(takes_a_file_as_windows_saves_it),
		cmocka_unit_test(notes_a_high_voltage_that_stays_on),
		cmocka_unit_test(border_has_a_byte_for_each_ink_that_it_offers),
		cmocka_unit_test(scans_equal_their_definition_in_any_pieces),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
