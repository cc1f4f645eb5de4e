// SPDX-License-Identifier: GPL-2.0-only
/* `convert`: between pictures and .epd files, with no device. */

#include <limits.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "commands.h"

struct output {
	struct picture picture;
	struct epd_format format;
	bool epd;
};

/* Write and close @file. */
static int write_stream(FILE *file, const char *name, const struct output *output)
{
	int err = 0;

	if (output->epd)
		epd_write(file, &output->format, output->picture.pixels);
	else
		err = write_png(file, &output->picture);

	/* Pipes and devices have nothing to sync. */
	if (!err && (fflush(file) || ferror(file) || (fsync(fileno(file)) && errno != EINVAL)))
		err = fail("%s: %m", name);
	fclose(file);

	return err;
}

/* Whatever goes wrong, @target is either as it was or complete. */
static int replace_file(const char *target, const char *name, mode_t mode,
			const struct output *output)
{
	char temporary[PATH_MAX];
	FILE *file;
	int fd, err;

	print_to(temporary, sizeof(temporary), "%.*s.epaperctl-XXXXXX",
		 (int)(file_name(target) - target), target);
	fd = mkstemp(temporary);
	if (fd < 0)
		return fail("%s: %m", name);

	/* FAT, as on a boot partition, refuses this and is none the worse. */
	fchmod(fd, mode);
	file = fdopen(fd, "wb");
	err = file ? write_stream(file, name, output) : fail("%s: %m", name);
	if (!err && rename(temporary, target))
		err = fail("%s: %m", name);
	if (err)
		unlink(temporary);

	return err;
}

static mode_t new_file_mode(void)
{
	mode_t mask = umask(0);

	umask(mask);

	return 0666 & ~mask;
}

static int save(const char *path, const struct output *output)
{
	bool piped = !strcmp(path, "-");
	char target[PATH_MAX];
	struct stat old;
	FILE *file;

	if (piped && isatty(STDOUT_FILENO))
		return fail("standard output is a terminal; name a file or redirect it");
	if (!piped && stat(path, &old))
		return replace_file(path, path, new_file_mode(), output);
	if (!piped && S_ISREG(old.st_mode)) {
		if (access(path, W_OK) || !realpath(path, target))
			return fail("%s: %m", path);
		return replace_file(target, path, old.st_mode & 0777, output);
	}

	file = piped ? fdopen(dup(STDOUT_FILENO), "wb") : fopen(path, "wb");

	return file ? write_stream(file, path, output) : fail("%s: %m", path);
}

/* A name with no extension, "-" for one, gets the kind that the input is not. */
static int choose_kind(struct output *output, const char *path)
{
	const char *extension = strrchr(file_name(path), '.');

	output->epd = extension ? !strcasecmp(extension, ".epd") : !output->picture.made_for;
	if (extension && !output->epd && strcasecmp(extension, ".png"))
		return fail("%s: the output's name must end in .epd or .png", path);

	return 0;
}

static int choose_format(struct output *output, const struct request *request)
{
	const struct picture *picture = &output->picture;
	const struct epd_panel *panel = output->format.panel;
	bool sideways = picture_is_sideways(picture);
	int width = sideways ? picture->height : picture->width;
	int height = sideways ? picture->width : picture->height;
	int depth = request->depth;

	if (panel && picture->made_for && picture->made_for != panel)
		return fail("%s is for the %s panel, not for %s", request->operands[0],
			    picture->made_for->name, request->model);

	if (!panel)
		panel = epd_panel_by_size(width, height);
	if (!panel)
		return fail("no panel has %dx%d pixels; choose one with --model", width, height);
	if (depth > panel->max_depth)
		return fail("the %s panel has no gray, so --depth must be 1", panel->name);
	if (!depth)
		depth = picture_has_gray(picture) ? panel->max_depth : 1;

	output->format = (struct epd_format) { panel, depth, panel->type };

	return 0;
}

int run_convert(const struct request *request)
{
	const struct epd_panel *panel = NULL;
	struct output output = {};
	int enough = 0, err;

	if (request->model) {
		panel = epd_panel_by_model(request->model);
		if (!panel)
			return fail("no MpicoSys model '%s'; 'epaperctl convert --help' lists them",
				    request->model);
		if (request->scale != SCALE_CENTER)
			enough = panel->width > panel->height ? panel->width : panel->height;
	}

	if (picture_load(&output.picture, request->operands[0], enough))
		return -1;

	output.format.panel = panel;
	err = choose_kind(&output, request->operands[1]);
	if (!err)
		err = choose_format(&output, request);
	if (!err) {
		panel = output.format.panel;
		picture_scale(&output.picture, panel->width, panel->height, request->scale);
		picture_dither(&output.picture, 1 << output.format.depth, request->dither);
		err = save(request->operands[1], &output);
	}
	picture_free(&output.picture);

	return err;
}
