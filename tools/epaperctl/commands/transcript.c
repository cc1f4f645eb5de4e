// SPDX-License-Identifier: GPL-2.0-only
/*
 * Turning the events of drivers/include/epaper_trace.h into the lines of a vendor's trace.
 * What that format has no word for becomes a comment.
 */

#include <ctype.h>

#include "trace.h"

#define MARK	": epaper_"

struct event {
	long long us;
	const char *fields;	/* " NAME=VALUE" each */
};

static long long field(const struct event *event, const char *name)
{
	const char *found = strstr(event->fields, name);

	return found ? atoll(found + strlen(name)) : 0;
}

static void print_hidden(struct transcript *transcript)
{
	if (transcript->hidden)
		fprintf(transcript->out, " %s[%lld pixel byte%s]",
			transcript->hidden_read ? "<" : "", transcript->hidden,
			transcript->hidden > 1 ? "s" : "");
	transcript->hidden = 0;
}

static void end_line(struct transcript *transcript, const char *comment)
{
	print_hidden(transcript);
	if (transcript->line_open)
		fprintf(transcript->out, "%s\n", comment);
	transcript->line_open = false;
	transcript->word_bytes = 0;
	transcript->has_read = false;
}

/* Begin a line for what happens at @us, after the pause before it. */
static void begin_line(struct transcript *transcript, long long us)
{
	long long pause_us = transcript->idle_since_us ? us - transcript->idle_since_us : 0;

	end_line(transcript, "");
	if (pause_us >= 500)
		fprintf(transcript->out, "delay %lld\n", (pause_us + 500) / 1000);
	transcript->idle_since_us = us;
}

/* The lines rise after every command, so only a new choice of controllers is worth a line. */
static void begin_bytes(struct transcript *transcript, long long us)
{
	int selected = transcript->selected;

	begin_line(transcript, us);
	if (selected && selected != transcript->selected_shown) {
		fprintf(transcript->out, "select%s%s\n", selected & 1 ? " 0" : "",
			selected & 2 ? " 1" : "");
		transcript->selected_shown = selected;
	}
	transcript->line_open = true;
}

static void go_on(struct transcript *transcript, long long us)
{
	if (transcript->line_open)
		return;

	begin_bytes(transcript, us);
	fputs("more:", transcript->out);
}

static void add_line(struct transcript *transcript, const struct event *event)
{
	char name[16];
	int value;

	if (sscanf(event->fields, " %15[a-z]=%d", name, &value) != 2)
		return;

	if (!strcmp(name, "select")) {
		transcript->selected = value;
		return;
	}

	begin_line(transcript, event->us);
	if (!strcmp(name, "reset"))
		fprintf(transcript->out, "reset %d\n", value);
	else
		fprintf(transcript->out, "# %s %s\n", name, value ? "on" : "off");
}

static void add_command(struct transcript *transcript, const struct event *event)
{
	unsigned int command;

	if (sscanf(event->fields, " command=%x", &command) != 1)
		return;

	begin_bytes(transcript, event->us);
	fprintf(transcript->out, "%02X:", command);
}

static void add_frame(struct transcript *transcript, const struct event *event)
{
	begin_bytes(transcript, event->us);
	transcript->word_bytes = field(event, " word_bytes=");
	fputs("frame", transcript->out);
}

static void add_bytes(struct transcript *transcript, const struct event *event)
{
	const char *hex = strrchr(event->fields, '=');
	bool read = field(event, " read=");
	int digits, i;

	go_on(transcript, event->us);
	print_hidden(transcript);

	digits = transcript->word_bytes == 2 ? 4 : 2;
	for (hex = hex ? hex + 1 : ""; isxdigit((unsigned char)*hex); hex += i) {
		/* The first word that an IT8951 answers means nothing. */
		bool dummy = read && digits == 4 && !transcript->has_read;

		fputs(dummy ? " <dummy" : read ? " <" : " ", transcript->out);
		for (i = 0; i < digits && isxdigit((unsigned char)hex[i]); i++)
			if (!dummy)
				putc(toupper((unsigned char)hex[i]), transcript->out);
		transcript->has_read |= read;
	}
}

static void add_length(struct transcript *transcript, const struct event *event)
{
	go_on(transcript, event->us);
	transcript->hidden += field(event, " length=");
	transcript->hidden_read = field(event, " read=");
}

static void add_sent(struct transcript *transcript, const struct event *event)
{
	char comment[VALUE_SIZE] = "";
	int err = field(event, " err=");

	if (err)
		print_to(comment, sizeof(comment), "  # failed: %s", strerror(-err));
	end_line(transcript, comment);
	transcript->idle_since_us = event->us;
}

static void add_wait(struct transcript *transcript, const struct event *event)
{
	bool asserted = field(event, " asserted=");
	long long us = field(event, " us=");
	int err = field(event, " err=");

	if (transcript->line_open) {
		print_hidden(transcript);
		fputs(" wait", transcript->out);
		return;
	}

	/* To the controller, a wait that was given up is a pause like any other. */
	begin_line(transcript, event->us - us);
	if (!err)
		fprintf(transcript->out, "wait%s  # %.1f ms\n", asserted ? "-asserted" : "",
			us / 1e3);
	else if (err != -ETIMEDOUT)
		fprintf(transcript->out, "# cannot read BUSY: %s\n", strerror(-err));
	else
		fprintf(transcript->out, "delay %lld  # waited in vain for BUSY to be %s\n",
			(us + 500) / 1000, asserted ? "asserted" : "released");
	transcript->idle_since_us = event->us;
}

static void add_refresh_begin(struct transcript *transcript, const struct event *event)
{
	begin_line(transcript, event->us);
	fputs("# refresh begins\n", transcript->out);
}

static void add_refresh_end(struct transcript *transcript, const struct event *event)
{
	begin_line(transcript, event->us);
	fprintf(transcript->out, "# refresh %s %lld ms\n",
		field(event, " seen=") ? "took" : "given up after", field(event, " us=") / 1000);
}

static const struct {
	const char *name;
	void (*add)(struct transcript *transcript, const struct event *event);
} kinds[] = {
	{ "line", add_line },
	{ "command", add_command },
	{ "frame", add_frame },
	{ "data", add_bytes },
	{ "pixels", add_bytes },
	{ "pixels_length", add_length },
	{ "sent", add_sent },
	{ "wait", add_wait },
	{ "refresh_begin", add_refresh_begin },
	{ "refresh_end", add_refresh_end },
};

/* The kernel says "CPU:0 [LOST 12 EVENTS]", or leaves out a number that it does not know. */
static void add_loss(struct transcript *transcript, const char *words)
{
	end_line(transcript, "");
	fprintf(transcript->out, "# %.*s\n", (int)strcspn(words, "]\n"), words);
	transcript->idle_since_us = 0;
	transcript->selected = 0;
	transcript->selected_shown = 0;
	transcript->lost = true;
}

/* An event is "TASK [CPU] FLAGS SECONDS.MICROSECONDS: epaper_KIND: DEVICE FIELDS". */
void transcript_add(struct transcript *transcript, const char *text)
{
	const char *mark = strstr(text, MARK), *time = mark;
	long long seconds, us;
	int length = 0, i;
	char kind[32];

	if (!mark) {
		if (strstr(text, "[LOST "))
			add_loss(transcript, strstr(text, "LOST "));
		return;
	}

	while (time > text && time[-1] != ' ')
		time--;
	if (sscanf(time, "%lld.%lld" MARK "%31[a-z_]: %*s%n", &seconds, &us, kind, &length) != 3)
		return;

	for (i = 0; i < ARRAY_SIZE(kinds); i++) {
		const struct event event = { seconds * 1000000 + us, time + length };

		if (!strcmp(kinds[i].name, kind))
			kinds[i].add(transcript, &event);
	}
}

void transcript_end(struct transcript *transcript)
{
	end_line(transcript, "  # the trace ends within this");
}
