// SPDX-License-Identifier: GPL-2.0-only
/* Writing a picture to a file. */

#include <limits.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "commands.h"

struct output {
	const struct picture *picture;
	const struct epd_format *epd;
};

int choose_file_kind(const char *path, const struct model *model, bool *epd)
{
	const char *extension = strrchr(file_name(path), '.');

	if (!extension)
		return 0;

	*epd = !strcasecmp(extension, ".epd");
	if (!*epd && strcasecmp(extension, ".png"))
		return fail("%s: the output's name must end in .epd or .png", path);
	if (*epd && !epd_panel_by_model(model->name))
		return fail("%s: only MpicoSys modules have .epd files; name a .png for the %s",
			    path, model->name);

	return 0;
}

/* Write and close @file. */
static int write_stream(FILE *file, const char *name, const struct output *output)
{
	if (output->epd) {
		epd_write(file, output->epd, output->picture->pixels);
	} else if (write_png(file, output->picture)) {
		fclose(file);
		return -1;
	}

	return close_synced(file, name);
}

static mode_t new_file_mode(void)
{
	mode_t mask = umask(0);

	umask(mask);

	return 0666 & ~mask;
}

/* @name is how the user has spelled @target, perhaps through a link. */
static int replace_file(const char *target, const char *name, const struct output *output)
{
	char draft[PATH_MAX];
	FILE *file = draft_open(draft, target, new_file_mode());

	if (!file)
		return fail("%s: %m", name);
	if (write_stream(file, name, output)) {
		unlink(draft);
		return -1;
	}

	return draft_move(draft, target);
}

int save_picture(const char *path, const struct picture *picture, const struct epd_format *epd)
{
	const struct output *output = &(struct output) { picture, epd };
	bool piped = !strcmp(path, "-");
	char target[PATH_MAX];
	struct stat old;
	FILE *file;

	if (piped && isatty(STDOUT_FILENO))
		return fail("standard output is a terminal; name a file or redirect it");
	if (!piped && stat(path, &old))
		return replace_file(path, path, output);
	if (!piped && S_ISREG(old.st_mode)) {
		if (access(path, W_OK) || !realpath(path, target))
			return fail("%s: %m", path);
		return replace_file(target, path, output);
	}

	file = piped ? fdopen(dup(STDOUT_FILENO), "wb") : fopen(path, "wb");

	return file ? write_stream(file, path, output) : fail("%s: %m", path);
}
