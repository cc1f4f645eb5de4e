// SPDX-License-Identifier: GPL-2.0-only
/* `selftest`: exercise a panel, and print what a bug report needs. */

#include <sys/mman.h>
#include <sys/utsname.h>
#include <time.h>
#include <unistd.h>

#include "trace.h"

/* For the eye, between two steps. */
#define PAUSE_SECONDS	1

#define LONGEST_TRACE	(64 << 20)

struct selftest {
	const struct panel *panel;
	struct screen screen;
	struct picture card;
	struct glass glass;
	int step;
	struct recorder recorder;
	FILE *trace;		/* of the first step, or NULL */
};

static const char questions[] =
	"Only you can see the glass. Please mark what is true, or add a photograph:\n"
	"[ ] TOP LEFT is at the top left and reads normally\n"
	"[ ] a thin black line runs along all four edges\n"
	"[ ] the three fine patterns are even, and the diagonal is one unbroken line\n";

static const char gray_questions[] =
	"[ ] the patch that says BLACK is black, and the one that says WHITE is white\n"
	"[ ] the bars go from black on the left to white on the right, each lighter than the last\n"
	"[ ] each step but the last showed its number, and flashless did not blink the screen\n"
	"[ ] the last step put a black square in the middle of the box and changed nothing else\n";

static const char color_questions[] =
	"[ ] each patch has the color that is named beside it\n"
	"\nWrong colors mean that the overlay names another panel of the same size. Compare the\n"
	"letter on the board (B, E, F or G) with 'epaperctl models'.\n";

static const char plain_advice[] =
	"If the glass stayed blank or pale, let the driver send just what the vendor's library\n"
	"sends, which is slower. Add plain to the overlay, reboot and run this test again:\n";

/* The panels that have a twin from which the driver cannot tell them. */
static const struct {
	const char *models, *advice;
} twins[] = {
	{
		"gdey0213b74 epd2in13-v2 epd2in13-v3 depg0213bn",
		"The versions of the 2.13\" look alike, and a wrong one gives no error. Expect a\n"
		"glass that stays blank or as it was, a pale, speckled or mirrored card, or step\n"
		"numbers on top of each other. Then change the overlay's name to that of the mark\n"
		"on the back of the board, or of the Python module that works, and reboot:\n"
		"  V2  epd2in13-v2     V3  epd2in13-v3     V4  gdey0213b74     WeAct  depg0213bn\n"
		"  V1, with no mark  epd2in13\n"
	}, {
		"gdey0213b74-bonnet",
		"This name is for Bonnets sold since August 2024. The older ones are not supported:\n"
		"their card is shifted by 8 pixels and loses one long edge, or on the oldest, with\n"
		"an SSD1675, may not appear. Try no other name: those drive the Bonnet's BUSY pin.\n"
	}, {
		"epd7in5-v2 epd5in83-v2",
		"This name uses fast modes that older batches lack. You hold an older one if step 1\n"
		"was right, but flashless blinked, or a later step was pale or changed nothing. Then\n"
		"append -old to the overlay's name and reboot. If only the grays were wrong, just\n"
		"leave gray_levels at 2. A 7.5\" with WFT0583CZ61 on its cable, or sold before\n"
		"September 2023, is old.\n"
	}, {
		"epd7in5-v2-old epd5in83-v2-old",
		"This name works on every batch. Newer ones also have faster modes and four grays:\n"
		"a 7.5\" sold since September 2023, with FPC-C001 on its cable, and a recent 5.83\".\n"
		"To find out, take -old off the overlay's name, reboot and run this test again. Put\n"
		"it back if flashless then blinks, or a step is pale or changes nothing.\n"
	},
};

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

/* Reports get published, so the trace never has pixels. */
static void start_trace(struct selftest *test)
{
	test->trace = fdopen(memfd_create("trace", MFD_CLOEXEC), "w+");
	if (!test->trace) {
		print_to(test->recorder.why, sizeof(test->recorder.why), "%m");
	} else if (recorder_start(&test->recorder, test->panel, false, test->trace)) {
		fclose(test->trace);
		test->trace = NULL;
	}
}

static void print_trace(struct selftest *test)
{
	size_t size;
	char *text;

	if (!test->trace) {
		printf("\nNo trace of step 1: %s\n", test->recorder.why);
		return;
	}

	puts("\nTrace of step 1:");
	rewind(test->trace);
	text = (char *)read_all(test->trace, "the trace", LONGEST_TRACE, &size);
	if (text)
		print_excerpt(text);
	free(text);
	fclose(test->trace);
}

static int show_step(struct selftest *test, const char *name, const char *transition)
{
	long long bytes = panel_number(test->panel, "stats/bytes"), start;
	int err;

	if (test->step > 1)
		sleep(PAUSE_SECONDS);
	else
		start_trace(test);

	start = now_ms();
	err = screen_show(&test->screen, &test->card, transition);
	printf("%d  %-20s %-6s %6lld ms %8lld bytes\n", test->step, name, err ? "FAILED" : "ok",
	       now_ms() - start, panel_number(test->panel, "stats/bytes") - bytes);
	fflush(stdout);
	if (test->step++ == 1 && test->trace)
		recorder_stop(&test->recorder);

	return err;
}

static int show_card(struct selftest *test, const char *name, const char *transition, int levels)
{
	testcard_draw(&test->card, test->step, levels);

	return show_step(test, name, transition);
}

static int show_grays(struct selftest *test, const char *name, const char *levels)
{
	if (panel_write(test->panel, "gray_levels", levels))
		return 0;

	return show_card(test, name, "quality", atoi(levels));
}

/* One refresh takes up to 40 s, and there is only one kind. */
static int run_color_step(struct selftest *test)
{
	testcard_draw_inks(&test->card, &test->glass);

	return show_step(test, "inks", "quality");
}

/* The last card is at two levels on every panel, as the partial update after it is. */
static int run_steps(struct selftest *test)
{
	char offered[VALUE_SIZE], *rest = offered;
	const char *transition;
	bool flashless;

	panel_read(test->panel, "available_transitions", offered);
	flashless = has_word(offered, "flashless");

	if (show_card(test, "test card", "quality", 2) ||
	    show_grays(test, "four gray levels", "4") ||
	    show_grays(test, "sixteen gray levels", "16"))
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

static void print_questions(const struct selftest *test)
{
	const struct model *model = panel_model(test->panel);
	int i;

	printf("\n%s%s", questions, test->card.channels == 1 ? gray_questions : color_questions);
	for (i = 0; model && i < ARRAY_SIZE(twins); i++)
		if (has_word(twins[i].models, model->name))
			printf("\nThe overlay names %s.\n%s", model->name, twins[i].advice);

	if (model && *model->recipe.name && strcmp(test->panel->compatible, RECIPE_COMPATIBLE))
		printf("\n%s  dtoverlay=epaper,%s,plain\n", plain_advice, model->name);
}

int run_selftest(const struct panel *panel, const struct request *request)
{
	struct selftest test = { .panel = panel, .step = 1 };
	char levels[VALUE_SIZE];
	int err;

	if (panel_lock(panel) || screen_open(&test.screen, panel))
		return -1;

	print_system(panel);
	warn_of_configuration(panel->name);
	panel_read(panel, "gray_levels", levels);
	panel_glass(panel, &test.glass);
	picture_create(&test.card, test.screen.width, test.screen.height,
		       glass_channels(&test.glass), ink_nominal[INK_WHITE]);
	if (test.card.channels == 1) {
		err = run_steps(&test);
		err |= setting_write(panel, "gray_levels", levels);
	} else {
		err = run_color_step(&test);
	}
	picture_free(&test.card);
	screen_close(&test.screen);
	err |= test_sensor(panel);

	putchar('\n');
	run_status(panel, request);
	puts("\nKernel messages:");
	print_kernel_log(panel->name);
	print_trace(&test);
	print_questions(&test);
	printf("\nResult: %s\n", err ? "FAILED" : "the driver saw no failure");

	return err;
}
