/* SPDX-License-Identifier: GPL-2.0-only */
/* From the driver's trace events to text, for `trace` and `selftest`. */
#ifndef EPAPERCTL_TRACE_H
#define EPAPERCTL_TRACE_H

#include <sys/types.h>

#include "commands.h"

/* tracefs.c: an instance of our own, so that other users of tracing are not disturbed */
struct instance {
	char folder[64];
	FILE *events;		/* a line for each; it does not block */
};

/* This is silent, and says @why it has failed. It may give the process mounts of its own. */
int instance_start(struct instance *instance, const char *device, bool pixels,
		   char why[VALUE_SIZE]);
/* The events so far can still be read. */
void instance_stop(const struct instance *instance);
void instance_remove(struct instance *instance);

/* transcript.c: the events in the format of the vendors' traces; zero all but @out at first */
struct transcript {
	FILE *out;
	long long idle_since_us;	/* 0 where the length of a pause is not known */
	bool line_open;			/* a command or a frame is being printed */
	int word_bytes;			/* of that frame; 0 in a command */
	bool has_read;			/* in that frame */
	long long hidden;		/* bytes of pixels whose number is still to be printed */
	bool hidden_read;
	int selected, selected_shown;
	bool lost;
};

void transcript_add(struct transcript *transcript, const char *event);
void transcript_end(struct transcript *transcript);

/* recorder.c: a process that does all that, and cleans up however its parent ends */
struct recorder {
	pid_t pid;
	int socket;
	char why[VALUE_SIZE];
};

/* Return once events are recorded; or -1, silently, with the reason in @recorder->why. */
int recorder_start(struct recorder *recorder, const struct panel *panel, bool pixels, FILE *out);
/* Whether it has given up by itself, as when nobody reads its output. */
bool recorder_has_ended(const struct recorder *recorder);
/* Return once all is written. */
int recorder_stop(struct recorder *recorder);

/* excerpt.c: print as much of a transcript as suits a bug report; this cuts @text up */
void print_excerpt(char *text);

#endif
