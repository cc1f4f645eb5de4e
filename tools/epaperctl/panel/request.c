// SPDX-License-Identifier: GPL-2.0-only
/* Having a panel bring its glass up to date, and keeping others from it meanwhile. */

#include <fcntl.h>
#include <sys/file.h>

#include "panel.h"

int panel_request_result(const struct panel *panel, const char *file, int err)
{
	switch (err) {
	case 0:
		return 0;
	case -EACCES:
		return setting_fail(panel, "", file, "1", err);
	case -EINTR:
		return fail("interrupted");
	case -ENODATA:
		return fail("%s has shown no picture yet: nothing to refresh", panel->name);
	default:
		return fail_for_update(panel, err);
	}
}

int panel_request(const struct panel *panel, const char *file)
{
	return panel_request_result(panel, file, panel_write(panel, file, "1"));
}

/* Nobody can read `sync`, so only those who may use the glass can keep others from it. */
int panel_lock(const struct panel *panel)
{
	char path[PATH_MAX];
	int fd;

	print_to(path, sizeof(path), "%s/epaper/sync", panel->device);
	fd = open(path, O_WRONLY);
	if (fd < 0 && errno == EACCES)
		return setting_fail(panel, "", "sync", "1", -EACCES);
	if (fd < 0 || flock(fd, LOCK_EX))
		return fail("cannot lock %s: %m", panel->name);

	return 0;
}
