// SPDX-License-Identifier: GPL-2.0-only
/* `trace`: print what goes over a panel's wires, until a signal or while a program runs. */

#include <signal.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "trace.h"

/* As shells have it. */
#define EXIT_SIGNAL	128

static const int stop_signals[] = { SIGINT, SIGTERM, SIGHUP, SIGQUIT };

/* It is enough that the signal ends a wait for the glass. */
static void interrupt(int number)
{
	(void)number;
}

/* Block the signals that are @awaited, but for those that we were told to ignore, as by nohup. */
static void hold_signals(sigset_t *awaited, sigset_t *before)
{
	const struct sigaction action = { .sa_handler = interrupt };
	struct sigaction old;
	int i;

	sigemptyset(awaited);
	sigaddset(awaited, SIGCHLD);
	for (i = 0; i < ARRAY_SIZE(stop_signals); i++)
		if (!sigaction(stop_signals[i], NULL, &old) && old.sa_handler != SIG_IGN)
			sigaddset(awaited, stop_signals[i]);

	sigprocmask(SIG_BLOCK, awaited, before);
	for (i = 0; i < ARRAY_SIZE(stop_signals); i++)
		if (sigismember(awaited, stop_signals[i]))
			sigaction(stop_signals[i], &action, NULL);
}

/* The program's output goes to standard error, or it would land in the middle of a line. */
static int spawn(pid_t *child, char **words, const sigset_t *mask)
{
	posix_spawn_file_actions_t files;
	posix_spawnattr_t attributes;
	int err;

	posix_spawn_file_actions_init(&files);
	posix_spawn_file_actions_adddup2(&files, STDERR_FILENO, STDOUT_FILENO);
	posix_spawnattr_init(&attributes);
	posix_spawnattr_setsigmask(&attributes, mask);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
	err = posix_spawnp(child, words[0], &files, &attributes, words, environ);
	posix_spawnattr_destroy(&attributes);
	posix_spawn_file_actions_destroy(&files);

	return err;
}

/* Return: the program's exit status. */
static int trace_program(const struct panel *panel, const struct request *request,
			 const sigset_t *awaited, const sigset_t *before)
{
	bool interrupted = false;
	siginfo_t info;
	int status, err;
	pid_t child;

	err = spawn(&child, request->operands, before);
	if (err)
		return fail_to_run(request->operands[0], err);

	while (!waitpid(child, &status, WNOHANG)) {
		if (sigwaitinfo(awaited, &info) < 0 || info.si_signo == SIGCHLD)
			continue;

		/* A terminal sends its signals to the program too. */
		if (info.si_code != SI_KERNEL)
			kill(child, info.si_signo);
		interrupted = true;
	}

	/* A refresh that fails is told of, but the status stays the program's. */
	sigprocmask(SIG_SETMASK, before, NULL);
	if (!interrupted)
		run_wait(panel, request);

	return WIFEXITED(status) ? WEXITSTATUS(status) : EXIT_SIGNAL + WTERMSIG(status);
}

static void await_signal(const struct recorder *recorder, const sigset_t *awaited)
{
	int number = SIGCHLD;

	while (number == SIGCHLD && !recorder_has_ended(recorder))
		sigwait(awaited, &number);
}

int run_trace(const struct panel *panel, const struct request *request)
{
	struct recorder recorder;
	sigset_t awaited, before;
	int status = 0, err;

	hold_signals(&awaited, &before);
	if (recorder_start(&recorder, panel, request->pixels, stdout))
		return fail("%s", recorder.why);

	if (request->operands[0]) {
		status = trace_program(panel, request, &awaited, &before);
	} else {
		note("tracing %s; press Ctrl-C to stop", panel->name);
		await_signal(&recorder, &awaited);
		sigprocmask(SIG_SETMASK, &before, NULL);
	}

	err = recorder_stop(&recorder);

	return status ?: err;
}
