/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef RIG_DESKTOP_H
#define RIG_DESKTOP_H

#include "kms.h"

/* For a desktop to start and for its ghosts to be cleaned. */
#define START_UP	(45 * SECOND)

#define COLORED_LS	"ls --color=always /"

void write_script(const char *path, const char *commands);
/* Bind the driver with an empty console on it. */
void start_console(void);
/* Each with a terminal, on the second virtual console; they log to /tmp/client.log. */
void start_weston(const char *shell_settings, const char *terminal_options);
void start_sway(void);
void start_xorg(void);
/* Copy the picture of whichever client has the panel to panel->pixels. */
void read_scanout(void);

#endif
