// SPDX-License-Identifier: GPL-2.0-only
/* A chip that only listens has no picture, so there is little to expect of it. */

#include "rig/panel.h"

FAMILY(listening)
{
	traits->settle_ms = 30 * SECOND;
}
