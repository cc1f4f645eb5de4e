// SPDX-License-Identifier: GPL-2.0-only
/* `epaperctl trace`, judged by playing its output to the emulator. */

#include <signal.h>

#include "rig/epaperctl.h"

#define TRACEFS		"/sys/kernel/tracing"
#define INSTANCES	TRACEFS "/instances/*"
#define HEX_DIGITS	"0123456789ABCDEF"
#define SHOW_PICTURE	"epaperctl -q show -t quality " PICTURE

/* Until a scenario calls this, epaperctl has to mount it for itself. */
static void mount_tracefs(void)
{
	CHECK_EQ(shell("[ -e %1$s/instances ] || mount -t tracefs none %1$s", TRACEFS), 0);
}

static void save_script(const char *lines)
{
	CHECK_EQ(shell("printf '%%s\n' '%s' >/tmp/script", lines), 0);
}

/* Return: the trace of a probe and a picture, which needs nothing that came before it. */
static char *trace_from_probe(void)
{
	char *driver = realpath(device_path("driver"), NULL);

	save_script("cd $1; echo $2 >unbind; echo $2 >bind; " SHOW_PICTURE " -d $2");
	CTL(text("trace -d spi0.%1$d --pixels sh /tmp/script %2$s spi0.%1$d", panel->cs, driver));
	free(driver);

	return read_long_file("/tmp/output");
}

static char *trace_picture(const char *options)
{
	new_picture(panel->traits.inks ? INKS : 2);
	wait_until_off();
	mark();
	CTL(text("trace -d spi0.%d %s %s -d spi0.%d", panel->cs, options, SHOW_PICTURE, panel->cs));
	CHECK_GLASS();

	return read_long_file("/tmp/output");
}

/* Count the bytes of a trace: those that it spells out, and those that it only counts. */
static void count_bytes(char *trace, long long *spelled, long long *counted)
{
	char *line, *word;

	*spelled = 0;
	*counted = 0;
	while ((line = strsep(&trace, "\n"))) {
		bool is_frame = !strncmp(line, "frame", 5), wrote = false;

		line = strsep(&line, "#");
		if (!is_frame && !strchr(line, ':'))
			continue;

		while ((word = strsep(&line, " :"))) {
			/* A TCS module answers during the bytes of a command. */
			if (*word == '<' && is_tcs() && wrote)
				continue;

			wrote |= *word && strchr(HEX_DIGITS, *word);
			word += *word == '<';
			if (*word == '[')
				*counted += atoll(word + 1);
			else if (!strcmp(word, "dummy"))
				*spelled += 2;
			else if (!word[strspn(word, HEX_DIGITS)])
				*spelled += strlen(word) / 2;
		}
	}
}

SCENARIO(epaperctl_trace, plays_back_to_the_same_glass)
{
	char *trace, *script;

	unplug_all();
	/* The player lets chip select rise after a command, which the 2.15" does not take. */
	only_if(!is_tcs() && !is_model("e2215cs062"));
	plug();
	wait_until_off();
	new_picture(panel->traits.inks ? INKS : 2);
	trace = trace_from_probe();
	CHECK_GLASS();
	CHECK(strstr(trace, "\nreset 0\ndelay "));

	unbind();
	knob("renew", 1);
	CHECK(wrong_pixels());
	/* How often a poll finds a refresh running depends on the player's own pace. */
	allow_breaches("other-reply\n");
	CHECK(asprintf(&script, "delay 100\nhz %u\n%s\n%s", panel->traits.trace_hz,
		       is_model("epd13in3e") ? "dc-low" : "", trace) > 0);
	if (write_file(emu_path("play"), script))
		FAIL("%s", breaches());
	sleep_ms(SETTLE);
	CHECK_GLASS();
	CHECK_TEXT(breaches(), "");
}

/* The player has no TCS frames, so the packets are read as the .epd file that they make up. */
SCENARIO(epaperctl_trace, has_the_packets_of_an_upload)
{
	char *trace, *line;
	FILE *packets;

	unplug_all();
	only_if(is_tcs());
	plug();
	SET("partial_upload", "0");
	trace = trace_picture("--pixels");
	CHECK(strstr(trace, "\n# enable on\n"));

	packets = fopen("/tmp/packets", "w");
	while ((line = strsep(&trace, "\n"))) {
		if (strncmp(line, "frame 20 01 00 ", 15))
			continue;
		for (line += 17; line[0] == ' ' && line[1] != '<';)
			fputc(strtol(line, &line, 16), packets);
	}
	fclose(packets);
	CTL("convert /tmp/packets /tmp/sent.png");
	fill(0, 0, panel->width, panel->height, WHITE);
	load_picture("/tmp/sent.png");
	CHECK_GLASS();
}

/* All but the times and the polls, which vary. */
static void save_without_times(const char *path)
{
	CHECK_EQ(shell("grep -v ^delay /tmp/output | sed 's/#.*//' | sort -u >%s", path), 0);
}

SCENARIO(epaperctl_trace, counts_pixels_and_tells_nothing_of_them)
{
	long long spelled, counted;

	start();
	free(trace_picture(""));
	save_without_times("/tmp/first");
	count_bytes(trace_picture(""), &spelled, &counted);
	save_without_times("/tmp/second");

	CHECK_EQ(shell("diff /tmp/first /tmp/second"), 0);
	CHECK_IN(counted, panel->width * panel->height / 8, since("bytes"));
	/* A byte to nobody goes before each command to two controllers. */
	if (!exists(device_path("of_node/select-gpios")))
		CHECK_EQ(spelled + counted, since("bytes"));
}

SCENARIO(epaperctl_trace, measures_the_refresh)
{
	long long ms;
	char *took;

	start();
	took = strstr(trace_picture(""), "\n# refresh begins\n");
	CHECK(took);
	while (strstr(took + 1, "\n# refresh took "))
		took = strstr(took + 1, "\n# refresh took ");
	ms = (emu("last_end_ns") - emu("last_start_ns")) / 1000000;
	/* The driver counts from when it runs again after the command. */
	CHECK_IN(atoll(took + strlen("\n# refresh took ")), ms - 10, ms + ms / 10 + 20);
}

SCENARIO(epaperctl_tracing, passes_on_words_output_and_status)
{
	start();
	CHECK_EQ(ctl("trace -d spi0.0 sh -c 'echo \"$@\"; exit 42' sh --help -- -q"), 42);
	CHECK_TEXT(ctl_errors(), "--help -- -q");
	CHECK(!strchr(ctl_output(), '\n'));
	CHECK_EQ(ctl("-d spi0.0 trace -- sh -c 'kill -USR1 $$'"), 128 + SIGUSR1);
	CHECK_EQ(ctl("-d spi0.0 trace nothing"), 127);
	CHECK_ERRORS("nothing: No such file");
	CHECK_EQ(ctl("-d spi0.0 trace /tmp"), 126);
	CTL_FAILS("-d spi0.0 trace true >/dev/full", "cannot write the trace: No space");
}

SCENARIO(epaperctl_tracing, follows_one_panel_until_its_refresh_has_ended)
{
	start();
	mark();
	CTL(text("trace -d spi0.0 sh -c 'head -c 4000 /dev/urandom >%s'", fb_path()));
	CHECK_EQ(since("refreshes"), 1);
	CHECK_OUTPUT("# refresh took");

	use_panel(1);
	plug();
	CTL("trace -d spi0.1 epaperctl -d spi0.0 refresh");
	CHECK(!strstr(ctl_output(), "refresh"));
}

static pid_t start_tracing(const char *program)
{
	pid_t child;

	unlink("/tmp/output");
	child = spawn(text("epaperctl -q -d spi0.0 trace %s >/tmp/output", program));
	sleep_ms(5 * SECOND);
	CHECK(find_file(INSTANCES));

	return child;
}

SCENARIO(epaperctl_tracing, cleans_up_after_signals)
{
	static const int signals[] = { SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGKILL };
	pid_t child;
	int i;

	start();
	mount_tracefs();
	for (i = 0; i < ARRAY_SIZE(signals); i++) {
		context("signal %d", signals[i]);
		child = start_tracing("");
		CHECK_TEXT(read_file(find_file(INSTANCES "/events/*/epaper_pixels/enable")), "0");
		CHECK_TEXT(read_file(TRACEFS "/events/epaper/enable"), "0");
		SET("refresh", "1");
		kill(child, signals[i]);
		CHECK_EQ(reap(child), signals[i] == SIGKILL ? 128 + SIGKILL : 0);
		if (signals[i] == SIGKILL)
			sleep_ms(5 * SECOND);
		CHECK(!find_file(INSTANCES));
		CHECK_OUTPUT("# refresh took");
	}

	child = start_tracing("sleep 1000");
	kill(child, SIGTERM);
	CHECK_EQ(reap(child), 128 + SIGTERM);
	CHECK(!find_file(INSTANCES));

	CHECK_EQ(shell("mkdir %s/instances/epaperctl-30000", TRACEFS), 0);
	CTL_FAILS("-q -d spi0.0 trace >/dev/full", "cannot write the trace");
	CHECK(!find_file(INSTANCES));
}

SCENARIO(epaperctl_tracing, says_where_events_were_lost)
{
	start();
	mount_tracefs();
	new_picture(2);
	/* The instance is named after the process that reads it. */
	save_script("cd " INSTANCES "; echo 1 >buffer_size_kb\n"
		    "kill -STOP ${PWD##*-}\n"
		    "for i in 1 2 3 4 5 6; do epaperctl -d spi0.0 refresh; done\n"
		    "kill -CONT ${PWD##*-}");
	CHECK_EQ(ctl("trace -d spi0.0 --pixels sh /tmp/script"), 0);
	CHECK_ERRORS("warning: events came faster than they were read");
	CHECK_EQ(shell("grep -qE '^# LOST [0-9]+ EVENTS$' /tmp/output"), 0);
}

SCENARIO(epaperctl_tracing, shows_a_wait_that_was_given_up)
{
	start();
	wait_until_off();
	knob("busy_stuck", 1);
	CHECK_EQ(ctl("trace -d spi0.0 epaperctl -d spi0.0 refresh"), 1);
	CHECK_OUTPUT("  # waited in vain for BUSY to be released\n");
	CHECK(logged("update failed"));
	knob("busy_stuck", 0);
	SYNC();
	logged("the panel works again");
}

static int ctl_as_user(const char *arguments)
{
	pid_t child = fork();

	if (!child)
		_exit(setgid(1000) || setuid(1000) ? 99 : ctl(arguments));

	return reap(child);
}

SCENARIO(epaperctl_tracing, says_why_it_cannot)
{
	start();
	CHECK_EQ(shell("touch /tmp/output /tmp/errors; chmod 666 /tmp/output /tmp/errors"), 0);
	CHECK_EQ(shell("[ ! -e %1$s/instances ] || umount %1$s", TRACEFS), 0);
	CHECK_EQ(ctl_as_user("-d spi0.0 trace true"), 1);
	CHECK_TEXT(ctl_errors(), "epaperctl: tracing needs root; try sudo");
	mount_tracefs();
	CHECK_EQ(ctl_as_user("-d spi0.0 trace true"), 1);
	CHECK_TEXT(ctl_errors(), "epaperctl: tracing needs root; try sudo");

	/* A kernel without tracing lacks the mount point. */
	CHECK_EQ(shell("mount -t tmpfs empty /sys/kernel"), 0);
	CHECK_EQ(shell("epaperctl -d spi0.0 trace touch /tmp/ran 2>/tmp/errors"), 1);
	CHECK_ERRORS("this kernel has no tracing");
	CHECK(!exists("/tmp/ran"));
	CHECK_EQ(shell("epaperctl -d spi0.0 selftest >/tmp/report"), 0);
	CHECK_EQ(shell("grep -q '^No trace of step 1: this kernel has no tracing' /tmp/report"), 0);
	CHECK_EQ(shell("umount /sys/kernel"), 0);
}
