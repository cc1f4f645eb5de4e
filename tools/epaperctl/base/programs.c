// SPDX-License-Identifier: GPL-2.0-only
/* What the commands that start other programs share. */

#include "base.h"

#define EXIT_CANNOT_RUN	126
#define EXIT_NOT_FOUND	127

int find_own_program(char path[PATH_MAX])
{
	if (!realpath("/proc/self/exe", path))
		return fail("cannot find this program's own file: /proc/self/exe: %m");

	return 0;
}

int fail_to_run(const char *program, int error)
{
	fail("%s: %s", program, strerror(error));

	return error == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN;
}
