// SPDX-License-Identifier: GPL-2.0-only
/*
 * The process that records. It takes no signals, and ends when its socket to the parent
 * closes. So it writes every event and removes its instance even if the parent is killed.
 */

#include <poll.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "trace.h"

/* Waking for each event, or competing with the driver, would stretch the pauses. */
#define READ_EVERY_MS	100
#define NICENESS	10

/* A panel that never rests must not keep the recorder from noticing the end. */
#define BATCH_EVENTS	1000

/* Return: whether more events are waiting. */
static bool copy_batch(FILE *events, struct transcript *transcript)
{
	char event[4096];
	int count = 0;

	clearerr(events);
	for (; count < BATCH_EVENTS && fgets(event, sizeof(event), events); count++)
		transcript_add(transcript, event);

	return count == BATCH_EVENTS;
}

static int flush(FILE *out)
{
	if (fflush(out))
		return fail("cannot write the trace: %m");

	return ferror(out) ? fail("cannot write all of the trace") : 0;
}

static int copy_events(const struct instance *instance, int socket, FILE *out)
{
	struct pollfd parent = { .fd = socket, .events = POLLIN };
	struct transcript transcript = { .out = out };
	bool more = false;

	while (poll(&parent, 1, more ? 0 : READ_EVERY_MS) <= 0) {
		more = copy_batch(instance->events, &transcript);
		if (flush(out))
			return -1;
	}

	instance_stop(instance);
	while (copy_batch(instance->events, &transcript))
		;
	transcript_end(&transcript);

	if (transcript.lost)
		warn("events came faster than they were read; the trace marks the gaps");

	return flush(out);
}

static int record(int socket, const struct panel *panel, bool pixels, FILE *out)
{
	char why[VALUE_SIZE] = "";
	struct instance instance;
	int err = instance_start(&instance, panel->name, pixels, why);

	send(socket, why, sizeof(why), 0);
	if (err)
		return err;

	fprintf(out, "# epaperctl %s: %s (%s)%s\n", VERSION, panel->name, panel->model,
		pixels ? ", with its pixels" : "");
	setpriority(PRIO_PROCESS, 0, NICENESS);
	err = copy_events(&instance, socket, out);
	instance_remove(&instance);

	return err;
}

static pid_t fork_without_signals(void)
{
	sigset_t all, old;
	pid_t pid;

	/* Where SIGCHLD is ignored, no child leaves a status. */
	signal(SIGCHLD, SIG_DFL);
	fflush(NULL);
	sigfillset(&all);
	sigprocmask(SIG_SETMASK, &all, &old);
	pid = fork();
	if (pid)
		sigprocmask(SIG_SETMASK, &old, NULL);

	return pid;
}

int recorder_start(struct recorder *recorder, const struct panel *panel, bool pixels, FILE *out)
{
	int ends[2];

	print_to(recorder->why, sizeof(recorder->why), "cannot start a process to record");
	if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends))
		return -1;

	recorder->socket = ends[0];
	recorder->pid = fork_without_signals();
	if (!recorder->pid) {
		close(ends[0]);
		_exit(record(ends[1], panel, pixels, out) ? EXIT_FAILURE : EXIT_SUCCESS);
	}

	close(ends[1]);
	if (recv(ends[0], recorder->why, sizeof(recorder->why), 0) > 0 && !*recorder->why)
		return 0;

	close(ends[0]);
	if (recorder->pid > 0)
		waitpid(recorder->pid, NULL, 0);

	return -1;
}

bool recorder_has_ended(const struct recorder *recorder)
{
	struct pollfd child = { .fd = recorder->socket, .events = POLLIN };

	return poll(&child, 1, 0) > 0;
}

int recorder_stop(struct recorder *recorder)
{
	int status;

	close(recorder->socket);
	if (waitpid(recorder->pid, &status, 0) < 0)
		return fail("the trace may not be whole: %m");
	if (WIFSIGNALED(status))
		return fail("the trace is not whole: %s", strsignal(WTERMSIG(status)));

	return status ? -1 : 0;
}
