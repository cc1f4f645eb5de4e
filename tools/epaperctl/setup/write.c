// SPDX-License-Identifier: GPL-2.0-only
/*
 * Writing a plan. Every file is first written beside its place, so that a full or read-only
 * partition changes nothing, and a cut in the power leaves each file either old or new.
 */

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "internal.h"

#define BACKUP_ENDING	".epaper-backup"

static const char *folder_of(const char *path)
{
	return spell("%.*s", (int)(file_name(path) - 1 - path), path);
}

static int write_whole(int fd, struct blob bytes)
{
	ssize_t written;

	for (; bytes.size; bytes.data += written, bytes.size -= written) {
		written = write(fd, bytes.data, bytes.size);
		if (written < 0)
			return -1;
	}

	return fsync(fd);
}

/* Return: a new file with @bytes, beside @path and with its owner and mode; or NULL. */
static const char *stage(const char *path, struct blob bytes)
{
	char *staged = spell("%s/.epaperctl-XXXXXX", folder_of(path));
	struct stat old = { .st_mode = 0644, .st_uid = -1, .st_gid = -1 };
	int fd, err;

	fd = make_parents(path, 0755) ?: mkstemp(staged);
	if (fd < 0) {
		fail("%s: %m%s", path, errno == EACCES && geteuid() ? "; use sudo" : "");
		return NULL;
	}

	/* FAT has neither owners nor modes. */
	stat(path, &old);
	if (!fchown(fd, old.st_uid, old.st_gid) || errno == EPERM)
		fchmod(fd, old.st_mode & 0777);

	err = write_whole(fd, bytes) ? fail("%s: %m", path) : 0;
	close(fd);
	if (err)
		unlink(staged);

	return err ? NULL : staged;
}

static int move(const char *staged, const char *path)
{
	int folder;

	if (rename(staged, path)) {
		fail("%s: %m", path);
		unlink(staged);
		return -1;
	}

	folder = open(folder_of(path), O_RDONLY | O_DIRECTORY);
	if (folder >= 0) {
		fsync(folder);
		close(folder);
	}

	return 0;
}

static int prepare(struct file *file)
{
	struct blob new = file_content(file);
	const char *backup;

	if (!file_changes(file) || !new.data)
		return 0;

	if (file->has_foreign_lines) {
		backup = stage(file->path, file->old);
		if (!backup || move(backup, spell("%s" BACKUP_ENDING, file->path)))
			return -1;
		printf("The backup is %s" BACKUP_ENDING "\n", file->path);
	}
	file->staged = stage(file->path, new);

	return file->staged ? 0 : -1;
}

/* An overlay comes before the line that names it, and goes after. */
int plan_write(struct plan *plan)
{
	struct file *file;
	int err = 0, texts;

	for (file = plan->files; file && !err; file = file->next)
		err = prepare(file);

	for (texts = 0; texts <= 1; texts++) {
		for (file = plan->files; file; file = file->next) {
			if (!file->staged || file->is_text != texts)
				continue;
			if (err)
				unlink(file->staged);
			else
				err = move(file->staged, file->path);
		}
	}

	for (file = plan->files; file && !err; file = file->next)
		if (file->old.data && !file_content(file).data && unlink(file->path))
			err = fail("%s: %m", file->path);

	return err;
}
