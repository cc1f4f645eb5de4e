// SPDX-License-Identifier: GPL-2.0-only
/*
 * Writing a plan. Every draft is written before any takes its file's place, so that a full or
 * read-only partition changes nothing.
 */

#include <unistd.h>

#include "internal.h"

#define BACKUP_ENDING	".epaper-backup"

/* Return: the name of a draft for @path that holds @blob, or NULL. */
static const char *stage(const char *path, struct blob blob)
{
	char *draft = lasting(PATH_MAX);
	FILE *file = make_parents(path, 0755) ? NULL : draft_open(draft, path, 0644);

	if (!file) {
		fail("%s: %m%s", path, errno == EACCES && geteuid() ? "; use sudo" : "");
		return NULL;
	}

	fwrite(blob.data, 1, blob.size, file);
	if (close_synced(file, path)) {
		unlink(draft);
		return NULL;
	}

	return draft;
}

static int prepare(struct file *file)
{
	struct blob new = file_content(file);
	const char *backup;

	if (!file_changes(file) || !new.data)
		return 0;

	if (file->has_foreign_lines) {
		backup = stage(file->path, file->old);
		if (!backup || draft_move(backup, spell("%s" BACKUP_ENDING, file->path)))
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
				err = draft_move(file->staged, file->path);
		}
	}

	for (file = plan->files; file && !err; file = file->next)
		if (file->old.data && !file_content(file).data && unlink(file->path))
			err = fail("%s: %m", file->path);

	return err;
}
