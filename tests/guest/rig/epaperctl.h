/* SPDX-License-Identifier: GPL-2.0-only */
/* Running epaperctl from a scenario. */
#ifndef RIG_EPAPERCTL_H
#define RIG_EPAPERCTL_H

#include "kms.h"

#define PICTURE		"/tmp/picture.png"

/* Return: the exit status. @arguments go through the shell. */
int ctl(const char *arguments);
/* What the last run wrote. */
char *ctl_output(void);
char *ctl_errors(void);
void ctl_check_run(const char *arguments, const char *error, const char *file, int line);
void ctl_check_part(const char *whole, const char *part, const char *file, int line);

#define CTL(arguments)		ctl_check_run(arguments, NULL, __FILE__, __LINE__)
/* Exit status 1, and one line that holds @error. */
#define CTL_FAILS(arguments, error) ctl_check_run(arguments, error, __FILE__, __LINE__)
#define CHECK_OUTPUT(part)	ctl_check_part(ctl_output(), part, __FILE__, __LINE__)
#define CHECK_ERRORS(part)	ctl_check_part(ctl_errors(), part, __FILE__, __LINE__)

/*
 * For the rest of the scenario, replace the driver's folder with one of links to its files,
 * and run the shell's @command in that.
 */
void cover_sysfs(const char *command);

/* Write PICTURE from the first @width * @height of panel->pixels. */
void save_picture(int width, int height);
/* Fill panel->pixels with noise, and save that. */
void new_picture(int levels);
/* Fill panel->pixels from a PNG file of the panel's size. */
void load_picture(const char *path);
/* Let fontconfig find the one font that the guest has. */
void install_font(void);

#endif
