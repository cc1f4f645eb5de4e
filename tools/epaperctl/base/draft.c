// SPDX-License-Identifier: GPL-2.0-only
/*
 * Replacing a file. Its draft is written beside it and then takes its name, so that a full
 * partition or a cut in the power leaves the file either old or new.
 */

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base.h"

static void name_beside(char beside[PATH_MAX], const char *path, const char *name)
{
	print_to(beside, PATH_MAX, "%.*s%s", (int)(file_name(path) - path), path, name);
}

/* Only root can give a file away, but a member of its group can keep that. */
static bool keep_owner(int fd, const struct stat *old)
{
	return !fchown(fd, old->st_uid, old->st_gid) || !fchown(fd, -1, old->st_gid);
}

FILE *draft_open(char draft[PATH_MAX], const char *path, unsigned int new_mode)
{
	struct stat old;
	FILE *file;
	int fd;

	name_beside(draft, path, ".epaperctl-XXXXXX");
	fd = mkstemp(draft);
	if (fd < 0)
		return NULL;

	/* FAT, as on a boot partition, refuses owners and modes, and is none the worse. */
	if (stat(path, &old)) {
		fchmod(fd, new_mode);
	} else {
		keep_owner(fd, &old);
		fchmod(fd, old.st_mode & 0777);
	}

	file = fdopen(fd, "wb");
	if (!file) {
		close(fd);
		unlink(draft);
	}

	return file;
}

int close_synced(FILE *file, const char *name)
{
	int err = 0;

	/* Pipes and devices have nothing to sync. */
	if (fflush(file) || ferror(file) || (fsync(fileno(file)) && errno != EINVAL))
		err = fail("%s: %m", name);
	fclose(file);

	return err;
}

int draft_move(const char *draft, const char *path)
{
	char folder[PATH_MAX];
	int fd;

	if (rename(draft, path)) {
		fail("%s: %m", path);
		unlink(draft);
		return -1;
	}

	name_beside(folder, path, ".");
	fd = open(folder, O_RDONLY | O_DIRECTORY);
	if (fd >= 0) {
		fsync(fd);
		close(fd);
	}

	return 0;
}
