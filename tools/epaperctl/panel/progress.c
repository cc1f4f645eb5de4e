// SPDX-License-Identifier: GPL-2.0-only
/* Saying how long a color panel's refresh takes, and on a terminal how far it has come. */

#include <pthread.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "panel.h"

#define BAR		"##############################"
#define BAR_LENGTH	((int)sizeof(BAR) - 1)
#define USUAL_SECONDS	20

/* As the vendors or GxEPD2 give them, at room temperature. */
static const struct {
	const char *models;
	int seconds;
} refresh_times[] = {
	{ "epd2in13b-v4 epd7in3g", 16 },
	{ "epd2in9b-v4 epd7in5b-v2 inky-e673", 26 },
	{ "epd5in65f inky-uc8159", 30 },
	{ "epd7in3f inky-ac073tc1a", 38 },
};

/* The last refresh knows this glass and this room better than the table does. */
static int expected_seconds(const struct panel *panel)
{
	long long last_ms = panel_number(panel, "stats/last_update_ms");
	const struct model *model = panel_model(panel);
	int i;

	if (last_ms)
		return (last_ms + 999) / 1000;

	for (i = 0; model && i < ARRAY_SIZE(refresh_times); i++)
		if (has_word(refresh_times[i].models, model->name))
			return refresh_times[i].seconds;

	return USUAL_SECONDS;
}

/* A line that wraps cannot be drawn over. A serial terminal may not know its width. */
static int bar_length(void)
{
	struct winsize size;

	if (ioctl(STDERR_FILENO, TIOCGWINSZ, &size) || !size.ws_col)
		return BAR_LENGTH;

	return clamp(size.ws_col - (int)sizeof("[] 100 s"), 1, BAR_LENGTH);
}

static void *draw_bar(void *expected)
{
	int seconds = *(int *)expected, length = bar_length(), passed;

	for (passed = 0; ; passed++) {
		char line[80];

		print_to(line, sizeof(line), "\r[%-*.*s] %d s", length,
			 clamp(passed * length / seconds, 0, length - 1), BAR, passed);
		if (write(STDERR_FILENO, line, strlen(line)) < 0)
			return NULL;
		sleep(1);
	}
}

/* A signal must reach the thread that waits for the glass, so this one blocks them all. */
static bool start_bar(pthread_t *thread, int *seconds)
{
	sigset_t all, old;
	int err;

	sigfillset(&all);
	pthread_sigmask(SIG_SETMASK, &all, &old);
	err = pthread_create(thread, NULL, draw_bar, seconds);
	pthread_sigmask(SIG_SETMASK, &old, NULL);

	return !err;
}

int request_with_progress(const struct panel *panel, const char *file)
{
	struct glass glass;
	int seconds, err;
	pthread_t thread;

	panel_glass(panel, &glass);
	if (quiet || glass_channels(&glass) == 1)
		return panel_request(panel, file);

	seconds = expected_seconds(panel);
	note("a refresh takes about %d s", seconds);
	if (!isatty(STDERR_FILENO) || !start_bar(&thread, &seconds))
		return panel_request(panel, file);

	err = panel_write(panel, file, "1");
	pthread_cancel(thread);
	pthread_join(thread, NULL);
	fputs("\r\033[K", stderr);

	return panel_request_result(panel, file, err);
}
