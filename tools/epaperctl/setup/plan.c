// SPDX-License-Identifier: GPL-2.0-only
/* The files that are to change, as they are and as they will be. */

#include <limits.h>
#include <unistd.h>

#include "internal.h"

#define MAX_FILE_BYTES	(4 << 20)

bool plan_sees(const struct plan *plan, const char *path)
{
	return !access(spell("%s%s", plan->root, path), F_OK);
}

int read_bytes(const char *path, struct blob *bytes)
{
	FILE *file = fopen(path, "rb");
	uint8_t *data;

	if (!file)
		return fail("%s: %m%s", path, errno == EACCES ? "; use sudo" : "");

	data = read_all(file, path, MAX_FILE_BYTES, &bytes->size);
	fclose(file);
	if (!data)
		return -1;

	bytes->data = memcpy(lasting(bytes->size + 1), data, bytes->size);
	free(data);

	return bytes->size > MAX_FILE_BYTES ? fail("%s is too large", path) : 0;
}

/* Follow the links in as much of @path as exists, so that replacing a file keeps them. */
static const char *resolve(const char *path)
{
	const char *name = file_name(path);
	char real[PATH_MAX];

	if (name == path || realpath(path, real))
		return name == path ? path : spell("%s", real);

	return spell("%s/%s", resolve(spell("%.*s", (int)(name - 1 - path), path)), name);
}

static struct file *find_file(struct plan *plan, const char *path, bool is_text)
{
	const char *real = resolve(spell("%s%s", plan->root, path));
	struct file **place, *file;

	/* An absolute link in an image would lead to the files of the machine that builds it. */
	if (!starts_with(real, spell("%s/", plan->root))) {
		fail("%s%s leads out of %s", plan->root, path, plan->root);
		return NULL;
	}

	for (place = &plan->files; *place; place = &(*place)->next)
		if (!strcmp((*place)->path, real))
			return *place;

	file = lasting(sizeof(*file));
	file->path = real;
	file->is_text = is_text;
	if ((!access(real, F_OK) && read_bytes(real, &file->old)) || (is_text && file_unmark(file)))
		return NULL;

	*place = file;

	return file;
}

struct file *plan_text(struct plan *plan, const char *path)
{
	return find_file(plan, path, true);
}

int plan_blob(struct plan *plan, const char *path, struct blob blob)
{
	struct file *file = find_file(plan, path, false);

	if (file)
		file->blob = blob;

	return file ? 0 : -1;
}

struct blob file_content(const struct file *file)
{
	size_t size = 0;
	char *text, *end;
	int i;

	if (!file->is_text)
		return file->blob;

	for (i = 0; i < file->count; i++)
		size += strlen(file->lines[i]);
	if (!size && !file->stays)
		return file->old.size ? (struct blob) {} : file->old;

	text = lasting(size + 1);
	for (end = text, i = 0; i < file->count; i++)
		end = stpcpy(end, file->lines[i]);

	return (struct blob) { text, size };
}

bool file_changes(const struct file *file)
{
	struct blob new = file_content(file);

	if (!new.data || !file->old.data)
		return new.data != file->old.data;

	return new.size != file->old.size || memcmp(new.data, file->old.data, new.size);
}

/* Of two lines that differ, the one that comes again later, or never, is the one that changed. */
static void show_difference(const char *before, const char *after)
{
	const char **old = split(before, "\r\n"), **new = split(after, "\r\n");
	unsigned int old_returns, new_returns;

	while (*old || *new) {
		old_returns = *old ? find_word(new, *old) : 0;
		new_returns = *new ? find_word(old, *new) : 0;
		if (*old && !old_returns) {
			old++;
			new++;
		} else if (*old && old_returns >= new_returns) {
			printf("  - %s\n", *old++);
		} else {
			printf("  + %s\n", *new++);
		}
	}
}

bool plan_show(const struct plan *plan)
{
	bool any = plan->joins_video || plan->leaves_video;
	const struct file *file;
	struct blob new;

	for (file = plan->files; file; file = file->next) {
		if (!file_changes(file))
			continue;

		any = true;
		new = file_content(file);
		printf("%s %s\n", !new.data ? "Remove" : file->old.data ? "Change" : "Create",
		       file->path);
		if (file->is_text && new.data)
			show_difference(file->old.data ?: "", new.data);
	}

	if (plan->joins_video)
		printf("Add %s to the group video\n", plan->joins_video);
	if (plan->leaves_video)
		printf("Take %s out of the group video\n", plan->leaves_video);

	return any;
}
