// SPDX-License-Identifier: GPL-2.0-only
/* `selftest`: exercise a panel, and print what a bug report needs. */

#include <sys/utsname.h>
#include <time.h>
#include <unistd.h>

#include "commands.h"

/* For the eye, between two steps. */
#define PAUSE_SECONDS	1

struct selftest {
	const struct panel *panel;
	struct screen screen;
	struct picture card;
	int step;
};

static const char questions[] =
	"Only you can see the glass. Please mark what is true, or add a photograph:\n"
	"[ ] TOP LEFT is at the top left and reads normally\n"
	"[ ] a thin black line runs along all four edges\n"
	"[ ] the patch that says BLACK is black, and the one that says WHITE is white\n"
	"[ ] the three fine patterns are even, and the diagonal is one unbroken line\n"
	"[ ] the four bars go from black on the left to white on the right\n"
	"[ ] each step but the last showed its number, and flashless did not blink the screen\n"
	"[ ] the last step put a black square in the middle of the box and changed nothing else\n";

static long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

static void print_system(const struct panel *panel)
{
	char text[VALUE_SIZE];
	struct utsname system;

	printf("epaperctl %s self-test of %s (%s)\n", VERSION, panel->name, panel->model);
	if (!uname(&system))
		printf("Linux %s %s\n", system.release, system.machine);
	if (read_text("/sys/firmware/devicetree/base", "model", text, sizeof(text)) > 0)
		printf("Board: %s\n", text);
	putchar('\n');
}

static int show_step(struct selftest *test, const char *name, const char *transition)
{
	long long bytes = panel_number(test->panel, "stats/bytes"), start;
	int err;

	if (test->step > 1)
		sleep(PAUSE_SECONDS);

	start = now_ms();
	err = screen_show(&test->screen, &test->card, transition);
	printf("%d  %-20s %-6s %6lld ms %8lld bytes\n", test->step++, name, err ? "FAILED" : "ok",
	       now_ms() - start, panel_number(test->panel, "stats/bytes") - bytes);
	fflush(stdout);

	return err;
}

static int show_card(struct selftest *test, const char *name, const char *transition, int levels)
{
	testcard_draw(&test->card, test->step, levels);

	return show_step(test, name, transition);
}

/* The last card is at two levels on every panel, as the partial update after it is. */
static int run_steps(struct selftest *test)
{
	char offered[VALUE_SIZE], *rest = offered;
	const char *transition;
	bool flashless;

	panel_read(test->panel, "available_transitions", offered);
	flashless = has_word(offered, "flashless");

	if (show_card(test, "test card", "quality", 2))
		return -1;
	if (!panel_write(test->panel, "gray_levels", "4") &&
	    show_card(test, "four gray levels", "quality", 4))
		return -1;

	while ((transition = strsep(&rest, " ")))
		if (strcmp(transition, "auto") && show_card(test, transition, transition, 2))
			return -1;

	testcard_fill_box(&test->card);

	return show_step(test, "partial update", flashless ? "flashless" : "quality");
}

static int test_sensor(const struct panel *panel)
{
	long long start = now_ms();
	double celsius;
	int err = panel_temperature(panel, &celsius);

	printf("   %-20s ", "sensor");
	if (err == -ENOENT)
		puts("none");
	else if (err)
		puts("FAILED");
	else
		printf("%-6s %6lld ms %8g C\n", "ok", now_ms() - start, celsius);

	return err && err != -ENOENT ? fail("cannot read the sensor: %s", strerror(-err)) : 0;
}

int run_selftest(const struct panel *panel, const struct request *request)
{
	struct selftest test = { .panel = panel, .step = 1 };
	char levels[VALUE_SIZE];
	int err;

	if (panel_lock(panel) || screen_open(&test.screen, panel))
		return -1;

	print_system(panel);
	panel_read(panel, "gray_levels", levels);
	picture_create(&test.card, test.screen.width, test.screen.height, WHITE);
	err = run_steps(&test);
	err |= setting_write(panel, "gray_levels", levels);
	picture_free(&test.card);
	screen_close(&test.screen);
	err |= test_sensor(panel);

	putchar('\n');
	run_status(panel, request);
	puts("\nKernel messages:");
	print_kernel_log(panel->name);
	printf("\n%s\nResult: %s\n", questions, err ? "FAILED" : "the driver saw no failure");

	return err;
}
