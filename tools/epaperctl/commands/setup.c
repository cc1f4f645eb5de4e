// SPDX-License-Identifier: GPL-2.0-only
/* `setup`, whose work is in a folder of its own. */

#include "commands.h"

int run_setup(const struct request *request)
{
	if (request->setup.undo && request->operands[0])
		return fail("--undo takes back every panel, so name none");

	return setup(request->operands[0], &request->setup);
}
