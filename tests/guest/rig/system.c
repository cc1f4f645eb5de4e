// SPDX-License-Identifier: GPL-2.0-only
/* Files, processes and time. */

#include <glob.h>
#include <stdarg.h>
#include <sys/wait.h>
#include <time.h>

#include "check.h"

#define TEXT_BYTES	4096

static char *next_buffer(void)
{
	static char buffers[32][TEXT_BYTES];
	static unsigned int next;

	return buffers[next++ % ARRAY_SIZE(buffers)];
}

char *text(const char *format, ...)
{
	char *buffer = next_buffer();
	va_list args;

	va_start(args, format);
	vsnprintf(buffer, TEXT_BYTES, format, args);
	va_end(args);

	return buffer;
}

char *read_file(const char *path)
{
	int fd = open(path, O_RDONLY);
	char *buffer = next_buffer();
	ssize_t length;

	if (fd < 0)
		return NULL;

	length = read(fd, buffer, TEXT_BYTES - 1);
	close(fd);
	if (length < 0)
		return NULL;

	buffer[length - (length && buffer[length - 1] == '\n')] = '\0';

	return buffer;
}

char *read_long_file(const char *path)
{
	FILE *file = fopen(path, "r");
	char *content = NULL;
	size_t size;

	if (!file)
		FAIL("cannot open %s: %m", path);
	if (getdelim(&content, &size, '\0', file) < 0) {
		free(content);
		content = strdup("");
	}
	fclose(file);

	return content;
}

int write_file(const char *path, const char *content)
{
	int fd = open(path, O_WRONLY), err;

	if (fd < 0)
		return errno;

	err = write(fd, content, strlen(content)) < 0 ? errno : 0;
	close(fd);

	return err;
}

void create_file(const char *path, const char *content)
{
	FILE *file = fopen(path, "w");

	CHECK(file && fputs(content, file) >= 0 && !fclose(file));
}

bool exists(const char *path)
{
	return !access(path, F_OK);
}

char *find_file(const char *pattern)
{
	char *path = NULL;
	glob_t found;

	if (!glob(pattern, 0, NULL, &found)) {
		path = text("%s", found.gl_pathv[0]);
		globfree(&found);
	}

	return path;
}

static int exit_status(int status)
{
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

int shell(const char *format, ...)
{
	char command[TEXT_BYTES];
	va_list args;

	va_start(args, format);
	vsnprintf(command, sizeof(command), format, args);
	va_end(args);

	return exit_status(system(command));
}

pid_t spawn(const char *command)
{
	pid_t child = fork();

	if (!child) {
		setsid();
		execl("/bin/sh", "sh", "-c", text("exec %s", command), NULL);
		_exit(127);
	}

	return child;
}

int reap(pid_t child)
{
	int status;

	CHECK(waitpid(child, &status, 0) == child);

	return exit_status(status);
}

int boot_number(const char *name, int fallback)
{
	return getenv(name) ? atoi(getenv(name)) : fallback;
}

long long now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000000000LL + now.tv_nsec;
}

void sleep_ms(long long ms)
{
	struct timespec left = { ms / 1000, ms % 1000 * 1000000 };

	while (nanosleep(&left, &left) && errno == EINTR)
		;
}
