// SPDX-License-Identifier: GPL-2.0-only
/* Finding the project's Python package, and an interpreter that can run it. */

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "commands.h"

#define USUAL_PATH	"/usr/local/bin:/usr/bin:/bin"

/* -c puts the current directory on the path, where any file could pass for a library. */
#define PROLOGUE	"import sys; sys.path[:] = filter(None, sys.path); "
#define CHECK		PROLOGUE "import PIL.Image; sys.exit(sys.version_info < (3, 9))"
#define RUN		PROLOGUE "sys.path.insert(0, sys.argv.pop(1)); import runpy; " \
			"runpy.run_module(sys.argv.pop(1), run_name='__main__', alter_sys=True)"

static bool has_package(char folder[PATH_MAX], const char *top, const char *below)
{
	char file[PATH_MAX];

	print_to(folder, PATH_MAX, "%s/%s", top, below);
	print_to(file, sizeof(file), "%s/epaper/__init__.py", folder);

	return !access(file, F_OK);
}

/* Cut off the last part of an absolute @path. Return: that part, or NULL if none is left. */
static const char *go_up(char *path)
{
	char *slash = strrchr(path, '/');

	if (!slash)
		return NULL;

	*slash = '\0';

	return slash + 1;
}

int python_find_package(char folder[PATH_MAX])
{
	char path[PATH_MAX], installed[PATH_MAX];
	const char *left;

	if (find_own_program(path))
		return -1;

	go_up(path);
	left = go_up(path);
	if (has_package(folder, path, "share/epaper/python"))
		return 0;

	print_to(installed, sizeof(installed), "%s", folder);
	for (; left; left = go_up(path))
		if (!strcmp(left, "build") && has_package(folder, path, "python"))
			return 0;

	return fail("%s/epaper is missing; install python3-epaper, or run 'make install' again",
		    installed);
}

static bool is_fit(const char *python)
{
	const char *const words[] = { python, "-B", "-c", CHECK, NULL };
	posix_spawn_file_actions_t files;
	int status, fd, err;
	pid_t child;

	posix_spawn_file_actions_init(&files);
	for (fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		posix_spawn_file_actions_addopen(&files, fd, "/dev/null", O_RDWR, 0);
	err = posix_spawn(&child, python, &files, NULL, (char *const *)words, environ);
	posix_spawn_file_actions_destroy(&files);

	return !err && waitpid(child, &status, 0) == child && !status;
}

/* The first on PATH may be a venv's or pyenv's, which does not see the system's Pillow. */
static int find_interpreter(char python[PATH_MAX])
{
	const char *folder = getenv("PATH") ?: USUAL_PATH;
	bool any = false;
	int length;

	for (; *folder; folder += length + !!folder[length]) {
		length = strcspn(folder, ":");
		print_to(python, PATH_MAX, "%.*s/python3", length, folder);
		if (!length || access(python, X_OK))
			continue;
		if (is_fit(python))
			return 0;
		any = true;
	}

	if (!any)
		return fail("there is no python3 on PATH; install python3 and python3-pil");

	return fail("no python3 on PATH is 3.9 or later and has Pillow; install python3-pil");
}

int python_exec(const char *module, const char *const *arguments)
{
	char python[PATH_MAX], folder[PATH_MAX];
	const char *const start[] = { python, "-B", "-c", RUN, folder, module };
	const char **words;
	int count = 0;

	if (python_find_package(folder) || find_interpreter(python))
		return -1;

	while (arguments[count])
		count++;
	words = allocate(ARRAY_SIZE(start) + count + 1, sizeof(*words));
	memcpy(words, start, sizeof(start));
	memcpy(words + ARRAY_SIZE(start), arguments, count * sizeof(*words));

	execv(python, (char *const *)words);
	fail("%s: %m", python);
	free(words);

	return -1;
}
