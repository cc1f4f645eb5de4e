// SPDX-License-Identifier: GPL-2.0-only
/* Recipes: loading them, refusing them, and what they leave on a modelled glass. */

#include "rig/recipe.h"
#include "rig/trace.h"

static void install(const char *name)
{
	CHECK_EQ(shell("cp " RECIPES "%s.recipe " TRIED_RECIPE, name), 0);
}

static void check_refused(const char *words)
{
	forget_log();
	CHECK(!bind());
	CHECK_EQ(logged(words), 1);
	CHECK_EQ(emu("transfers"), 0);
	logged("failed with error");
	/* Debian's kernels say this of each folder that they search. */
	logged("firmware: failed to load");
}

/* These are for a listening-uc. */
SCENARIO(recipe_file, that_comes_late_brings_the_panel_up)
{
	unlink(TRIED_RECIPE);
	unplug_all();
	check_refused("/lib/firmware/epaper/tried.recipe is missing");
	forget_log();
	sleep_ms(HOUR);
	CHECK_EQ(logged(""), 0);

	install("epd2in7");
	sleep_ms(20 * SECOND);
	CHECK_TEXT(get("model"), "Waveshare 2.7 V1");

	/* An owner who unbinds it is obeyed. */
	unbind();
	sleep_ms(MINUTE);
	CHECK(!exists(device_path("driver")));
}

SCENARIO(recipe_file, module_can_leave_while_it_waits)
{
	unlink(TRIED_RECIPE);
	unplug_all();
	check_refused("is missing");
	CHECK_EQ(shell("rmmod epaper_recipe"), 0);
	sleep_ms(MINUTE);
	install("epd2in7");
	CHECK_EQ(shell("modprobe epaper_recipe"), 0);
	CHECK(exists(device_path("driver")));
}

SCENARIO(recipe_file, mistakes_are_named_before_a_byte_is_sent)
{
	unplug_all();
	CHECK_EQ(shell("sed '$a A0:' " RECIPES "epd2in7.recipe >" TRIED_RECIPE), 0);
	CHECK_EQ(shell("wc -l <" TRIED_RECIPE " >/tmp/lines"), 0);
	check_refused(text("tried.recipe:%s: command A0 would burn", read_file("/tmp/lines")));

	install("epd2in13");
	check_refused("busy-gpios must be active high");
	install("epd13in3e");
	check_refused("cannot get select-gpios");
}

/* For a listening-uc with epaper,yellow: the plane that the recipe has for red takes yellow. */
SCENARIO(yellow_glass, takes_the_recipe_for_red)
{
	unplug_all();
	install("epd7in3e");
	check_refused("no recipe for three inks");

	try_recipe(RECIPES "epd2in13bc.recipe");
	bind_recipe();
	CHECK_TEXT(get("inks"), "black white yellow");
	fill(0, 0, panel->width, panel->height, WHITE);
	fill(0, 0, 4, 1, YELLOW);
	fill(4, 0, 2, 1, BLACK);
	listen_afresh();
	write_all();
	SYNC();
	CHECK_EQ(shell("grep -q ' command 10 .* f3ffff' %s", emu_path("heard")), 0);
	CHECK_EQ(shell("grep -q ' command 13 .* 0fffff' %s", emu_path("heard")), 0);
}

/* For a chip of the other family behind a recipe, which at first looks ready. */
SCENARIO(recipe_on_other_family, burns_nothing)
{
	unplug_all();
	bind_recipe();
	panel->tolerated = "";

	knob("busy_stuck", 1);
	small_change(0);
	while (!emu("power_ons"))
		sleep_ms(5);
	sleep_ms(150);
	knob("busy_stuck", 0);
	CHECK_EQ(try_set("sync", "1"), ETIMEDOUT);
	unbind();

	CHECK(!strstr(breaches(), "burns-otp"));
	CHECK_IN(logged("one with an SSD controller reads like this"), 1, 2);
}

static void change_a_little(void)
{
	noise(random_below(40), random_below(40), 16, 16, panel->traits.inks ? INKS : 2);
}

static void show_and_judge(const struct remark *remark)
{
	write_all();
	SYNC();
	CHECK_TEXT(breaches(), "");
	CHECK_EQ(wrong_pixels_moved(panel->pixels, remark), 0);
}

/* For a modelled panel with recipe=NAME. The picture lands where the vendor's does. */
SCENARIO(plain, gives_the_exact_glass)
{
	struct remark remark;
	bool flashless;
	int i;

	unplug_all();
	context("%s", panel->name);
	remark = apply_recipe_remarks();
	bind_recipe();
	SET("hold", "1");
	noise(0, 0, panel->width, panel->height, panel->traits.inks ? INKS : 2);
	show_and_judge(&remark);

	flashless = strstr(get("available_transitions"), "flashless");
	for (i = 0; i < (flashless ? 4 : 1); i++) {
		mark();
		change_a_little();
		show_and_judge(&remark);
		if (i)
			CHECK_EQ(since("flashes"), 0);
	}

	/* The controller is left asleep, or at least without its high voltage. */
	sleep_ms(5 * SECOND);
	CHECK_EQ(emu("high_voltage"), 0);
	sleep_ms(6 * MINUTE);
	CHECK_EQ(emu("powered"), 0);
	change_a_little();
	show_and_judge(&remark);
	CHECK_TEXT(get("fallbacks"), "");
}

/* Keys come faster than refreshes, slower, and after the controller has gone to rest. */
SCENARIO(plain_typing, no_update_fails)
{
	static const int gaps_ms[] = { 50, 50, 300, 700, 1500, 1900, 2500, 100, 4000, 6000, 50 };
	struct remark remark;
	unsigned int i;

	unplug_all();
	context("%s", panel->name);
	remark = apply_recipe_remarks();
	bind_recipe();
	fill(0, 0, panel->width, panel->height, WHITE);
	for (i = 0; i < 3 * ARRAY_SIZE(gaps_ms); i++) {
		change_a_little();
		write_all();
		sleep_ms(gaps_ms[i % ARRAY_SIZE(gaps_ms)]);
	}
	show_and_judge(&remark);
	CHECK_EQ(get_number("stats/errors"), 0);
}
