// SPDX-License-Identifier: GPL-2.0-only
/* The scenario runner. */

#include <stdarg.h>

#include "check.h"

#define NOT_APPLICABLE	77
#define SKIPPED		78
#define HANG_SECONDS	(50 * 3600)
#define LOG_WARNING	4
#define REPORT_LINES	200

static struct scenario {
	const char *name;
	void (*run)(void);
} scenarios[1024];
static int scenario_count;

int subject;
static int applied;	/* runs that were about their panel */
static const char *running;
static void (*end_check)(void);
static char current_context[128];

static int kmsg;
static struct message {
	char *text;
	bool alarming;
} messages[4096];
static int message_count;

void add_scenario(const char *name, void (*run)(void))
{
	CHECK(scenario_count < ARRAY_SIZE(scenarios));
	scenarios[scenario_count++] = (struct scenario) { name, run };
}

void fail_at(const char *file, int line, const char *format, ...)
{
	va_list args;

	printf("%s:%d: %s", file, line, current_context);
	va_start(args, format);
	vprintf(format, args);
	va_end(args);
	putchar('\n');
	exit(1);
}

void check_range(long long value, long long least, long long most, const char *what,
		 const char *file, int line)
{
	if (value >= least && value <= most)
		return;
	if (least == most)
		fail_at(file, line, "%s is %lld, not %lld", what, value, least);
	fail_at(file, line, "%s is %lld, not %lld to %lld", what, value, least, most);
}

void check_text(const char *got, const char *expected, const char *file, int line)
{
	if (!got || strcmp(got, expected))
		fail_at(file, line, "got \"%s\", not \"%s\"", got ?: "(nothing)", expected);
}

void only_if(bool applies)
{
	if (!applies)
		exit(NOT_APPLICABLE);
}

void skip(const char *reason)
{
	printf("SKIP %s: %s\n", running, reason);
	exit(SKIPPED);
}

bool is_emulated(int cs)
{
	return exists(text("/sys/kernel/debug/epaper-emu/%d", cs));
}

void at_end(void (*check)(void))
{
	end_check = check;
}

void context(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(current_context, sizeof(current_context) - 2, format, args);
	va_end(args);
	strcat(current_context, ": ");
}

static void read_log(void)
{
	char record[2048];
	ssize_t length;

	while ((length = read(kmsg, record, sizeof(record) - 1)) > 0) {
		record[length] = '\0';
		record[strcspn(record, "\n")] = '\0';
		CHECK(message_count < ARRAY_SIZE(messages));
		messages[message_count++] = (struct message) {
			strdup(strchr(record, ';') + 1), atoi(record) <= LOG_WARNING
		};
	}
}

void forget_log(void)
{
	lseek(kmsg, 0, SEEK_END);
	message_count = 0;
}

int logged(const char *part)
{
	int i, count = 0;

	read_log();
	for (i = 0; i < message_count; i++) {
		if (strstr(messages[i].text, part)) {
			messages[i].alarming = false;
			count++;
		}
	}

	return count;
}

static void check_log(void)
{
	int i, alarms = 0;

	/* The kernel says these of any machine or any out-of-tree module. */
	logged("taint");
	logged("hrtimer: interrupt took");
	logged("RT throttling");
	for (i = 0; i < message_count; i++)
		if (messages[i].alarming && alarms++ < REPORT_LINES)
			printf("the kernel said: %s\n", messages[i].text);
	CHECK_EQ(alarms, 0);
}

static bool run(const struct scenario *scenario)
{
	pid_t child = fork();
	int status;

	if (!child) {
		alarm(HANG_SECONDS);
		running = scenario->name;
		forget_log();
		scenario->run();
		if (end_check)
			end_check();
		check_log();
		exit(0);
	}

	status = reap(child);
	applied += status != NOT_APPLICABLE;
	if (status == NOT_APPLICABLE || status == SKIPPED)
		return true;

	printf("%s %s%s\n", status ? "FAIL" : "PASS", scenario->name,
	       subject ? text(" @%d", subject) : "");

	return !status;
}

static bool run_on_each_panel(const struct scenario *scenario)
{
	bool passed = true;

	for (subject = 0; subject < MOST_PANELS; subject++)
		if (is_emulated(subject))
			passed &= run(scenario);

	return passed;
}

static bool selects(const char *word, const char *name)
{
	size_t length = strlen(word);

	return !strncmp(word, name, length) && (!name[length] || name[length] == '/');
}

int main(int argc, char **argv)
{
	bool passed = argc > 1, on_each = false;
	int word, i;

	setlinebuf(stdout);
	kmsg = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	CHECK(kmsg >= 0);

	for (word = 1; word < argc; word++) {
		int matches = 0, applied_before = applied;

		if (argv[word][0] == '@') {
			on_each = !strcmp(argv[word], "@all");
			subject = atoi(argv[word] + 1);
			continue;
		}

		for (i = 0; i < scenario_count; i++) {
			if (selects(argv[word], scenarios[i].name)) {
				passed &= (on_each ? run_on_each_panel : run)(&scenarios[i]);
				matches++;
			}
		}
		if (!matches)
			FAIL("no scenario \"%s\"", argv[word]);
		if (applied == applied_before)
			FAIL("nothing in \"%s\" applies to its panel", argv[word]);
	}

	return !passed;
}
