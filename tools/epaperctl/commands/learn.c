// SPDX-License-Identifier: GPL-2.0-only
/* `learn`: the Python package does the work, and judges the options' values. */

#include "commands.h"

int run_learn(const struct request *request)
{
	const char *arguments[9] = {}, **next = arguments;

	if (quiet)
		*next++ = "--quiet";
	if (request->reply) {
		*next++ = "--reply";
		*next++ = request->reply;
	}
	if (request->timeout) {
		*next++ = "--timeout";
		*next++ = request->timeout;
	}
	*next++ = "--";
	*next++ = request->operands[0];
	*next++ = request->operands[1];

	return python_exec("epaper.learn", arguments);
}
