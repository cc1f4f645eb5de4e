// SPDX-License-Identifier: GPL-2.0-only
/*
 * Going through the pictures of a folder, one at each call. Only the name of the last one is kept
 * between calls, with the seed of the shuffle. Those give the next one even if files come and go.
 */

#include <fts.h>
#include <inttypes.h>
#include <sys/random.h>
#include <time.h>
#include <unistd.h>

#include "commands.h"

/* FNV-1a, with a last step that lets every letter reach the high bits. */
static uint64_t hash(uint64_t seed, const char *text)
{
	uint64_t value = seed ^ 0xcbf29ce484222325ULL;

	while (*text)
		value = (value ^ (uint8_t)*text++) * 0x100000001b3ULL;

	return (value ^ value >> 32) * 0x9e3779b97f4a7c15ULL;
}

/* With a seed of 0 the order is that of the names, with 2 before 10. */
static int compare(const char *a, const char *b, uint64_t seed)
{
	if (!seed || hash(seed, a) == hash(seed, b))
		return strverscmp(a, b);

	return hash(seed, a) < hash(seed, b) ? -1 : 1;
}

static uint64_t new_seed(void)
{
	uint64_t seed;

	/* Just after a boot there may be no randomness yet, and a picture need not wait for it. */
	if (getrandom(&seed, sizeof(seed), GRND_NONBLOCK) < 0)
		seed = time(NULL) * 1000003ULL + getpid();

	return seed | 1;
}

/* Make @folder->last the file that follows it in the order. Return: false if none does. */
static bool step(struct folder *folder)
{
	FTS *walk = fts_open((char *[]) { folder->path, NULL }, FTS_LOGICAL, NULL);
	char next[PATH_MAX] = "";
	FTSENT *entry;

	while (walk && (entry = fts_read(walk))) {
		const char *name = entry->fts_path;

		if (entry->fts_level && *entry->fts_name == '.')
			fts_set(walk, entry, FTS_SKIP);
		else if (entry->fts_info == FTS_F && entry->fts_pathlen < sizeof(next) &&
			 (!*folder->last || compare(name, folder->last, folder->seed) > 0) &&
			 (!*next || compare(name, next, folder->seed) < 0))
			print_to(next, PATH_MAX, "%s", name);
	}
	if (walk)
		fts_close(walk);
	print_to(folder->last, PATH_MAX, "%s", next);

	return *next;
}

/* Each panel has its own place in each folder. */
static void name_state_file(struct folder *folder, const struct panel *panel)
{
	const char *service = getenv("STATE_DIRECTORY") ?: "", *home = getenv("HOME") ?: "";
	const char *state = getenv("XDG_STATE_HOME") ?: "";
	char directory[PATH_MAX];

	if (*service)
		print_to(directory, PATH_MAX, "%.*s", (int)strcspn(service, ":"), service);
	else if (*state)
		print_to(directory, PATH_MAX, "%s/epaper", state);
	else if (*home)
		print_to(directory, PATH_MAX, "%s/.local/state/epaper", home);
	else
		print_to(directory, PATH_MAX, "/var/lib/epaper");

	print_to(folder->state_file, PATH_MAX, "%s/folder-%016" PRIx64, directory,
		 hash(hash(0, panel->name), folder->path));
}

int folder_open(struct folder *folder, const char *path, const struct panel *panel, bool shuffle)
{
	char state[PATH_MAX + 32], *name;

	*folder = (struct folder) { };
	if (!realpath(path, folder->path) || access(path, R_OK | X_OK))
		return fail("%s: %m", path);

	name_state_file(folder, panel);
	if (read_text("", folder->state_file, state, sizeof(state)) > 0) {
		folder->seed = strtoull(state, &name, 16);
		if (*name == ' ' && !!folder->seed == shuffle)
			print_to(folder->last, PATH_MAX, "%s", name + 1);
	}
	if (!*folder->last)
		folder->seed = shuffle ? new_seed() : 0;
	print_to(folder->shown, PATH_MAX, "%s", folder->last);

	return 0;
}

/* A shuffled round that began with the picture on the glass would seem to do nothing. */
static void begin_round(struct folder *folder)
{
	int tries;

	for (tries = 0; folder->seed && tries < 64; tries++) {
		bool repeats;

		folder->seed = new_seed();
		repeats = step(folder) && !strcmp(folder->last, folder->shown);
		*folder->last = '\0';
		if (!repeats)
			break;
	}
}

bool folder_next(struct folder *folder)
{
	if (step(folder))
		return true;
	if (!*folder->shown)
		return false;

	begin_round(folder);
	*folder->shown = '\0';

	return step(folder);
}

/* A frame on a battery loses its power next, so the file is synced. */
void folder_remember(struct folder *folder)
{
	FILE *file;

	make_parents(folder->state_file, 0700);
	file = fopen(folder->state_file, "w");
	if (!file || fprintf(file, "%" PRIx64 " %s\n", folder->seed, folder->last) < 0 ||
	    fflush(file) || fsync(fileno(file)))
		warn("%s: %m, so the next call cannot go on from this picture; %s",
		     folder->state_file, "set XDG_STATE_HOME to a folder that can be written");
	if (file)
		fclose(file);
}
