// SPDX-License-Identifier: GPL-2.0-only
/* How much memory there is. Linux grants more, and kills the process when it is used. */

#include <limits.h>
#include <sys/resource.h>

#include "base.h"

#define CGROUPS		"/sys/fs/cgroup"

static void lower(uint64_t *available, uint64_t limit)
{
	if (limit && limit < *available)
		*available = limit;
}

static uint64_t number_after(const char *text, const char *label)
{
	const char *at = strstr(text, label);

	return at ? strtoull(at + strlen(label), NULL, 10) : 0;
}

/* The limit of every group above ours counts too. @tag begins its line in /proc/self/cgroup. */
static void heed_cgroups(uint64_t *available, const char *tag, const char *root, const char *file)
{
	char groups[4096], path[PATH_MAX], limit[32], *group, *slash;

	read_text("/proc/self", "cgroup", groups, sizeof(groups));
	group = strstr(groups, tag);
	if (!group)
		return;

	group += strlen(tag);
	group[strcspn(group, "\n")] = '\0';
	do {
		print_to(path, sizeof(path), "%s%s", root, group);
		if (read_text(path, file, limit, sizeof(limit)) > 0)
			lower(available, strtoull(limit, NULL, 10));
		slash = strrchr(group, '/');
		if (slash)
			*slash = '\0';
	} while (slash);
}

uint64_t memory_available(void)
{
	static const int resources[] = { RLIMIT_AS, RLIMIT_DATA, RLIMIT_RSS };
	uint64_t available = SIZE_MAX / 2;
	struct rlimit limit;
	char text[4096];
	int i;

	read_text("/proc", "meminfo", text, sizeof(text));
	lower(&available, 1024 * (number_after(text, "MemAvailable:") +
				  number_after(text, "SwapFree:")));

	for (i = 0; i < ARRAY_SIZE(resources); i++)
		if (!getrlimit(resources[i], &limit))
			lower(&available, limit.rlim_cur);

	heed_cgroups(&available, "0::", CGROUPS, "memory.max");
	heed_cgroups(&available, ":memory:", CGROUPS "/memory", "memory.limit_in_bytes");

	return available;
}
