// SPDX-License-Identifier: GPL-2.0-only
/* A tracefs instance that takes the events of one panel. */

#include <fcntl.h>
#include <glob.h>
#include <linux/magic.h>
#include <sched.h>
#include <signal.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

#include "trace.h"

#define TRACEFS		"/sys/kernel/tracing"
#define INSTANCE	TRACEFS "/instances/epaperctl-"

/* For each CPU. It holds the largest panel's whole frame, even if the reader gets no turn. */
#define BUFFER_KB	"4096"

static const char no_tracing[] = "this kernel has no tracing; it needs CONFIG_EVENT_TRACING";

/* An instance inherits these from whoever used tracing last, and they change the text. */
static const char *const trace_options[] = {
	"context-info", "overwrite", "nolatency-format", "noraw", "nohex", "nobin", "nofields",
	"nostacktrace", "nouserstacktrace",
};

static int put(const struct instance *instance, const char *file, const char *value)
{
	return overwrite_text(instance->folder, file, value);
}

/* Where the system has not mounted it, a mount that ends with this process will do. */
static int reach_tracefs(void)
{
	struct statfs mounted;

	if (statfs(TRACEFS, &mounted))
		return -errno;
	if (mounted.f_type == TRACEFS_MAGIC)
		return 0;

	if (unshare(CLONE_NEWNS))
		return -errno;

	/* This fails in a chroot, where the new mount may then be seen outside. */
	mount(NULL, "/", NULL, MS_REC | MS_PRIVATE, NULL);

	return mount("tracefs", TRACEFS, "tracefs", 0, NULL) ? -errno : 0;
}

/* A recorder that was killed outright has left its instance recording. */
static void remove_orphans(void)
{
	glob_t found;
	size_t i;

	if (glob(INSTANCE "[1-9]*", 0, NULL, &found))
		return;

	for (i = 0; i < found.gl_pathc; i++) {
		pid_t owner = atoi(found.gl_pathv[i] + strlen(INSTANCE));

		if (owner == getpid() || (kill(owner, 0) && errno == ESRCH))
			rmdir(found.gl_pathv[i]);
	}
	globfree(&found);
}

static int configure(struct instance *instance, const char *device, bool pixels)
{
	char filter[VALUE_SIZE], path[PATH_MAX];
	int err, i;

	/* A kernel may lack an option or the memory. Any loss of events is told in any case. */
	for (i = 0; i < ARRAY_SIZE(trace_options); i++)
		put(instance, "trace_options", trace_options[i]);
	put(instance, "buffer_size_kb", BUFFER_KB);

	/* Nothing is recorded until the choice is complete. Only "mono" agrees between CPUs. */
	print_to(filter, sizeof(filter), "device == \"%s\"", device);
	err = put(instance, "tracing_on", "0") ?:
	      put(instance, "trace_clock", "mono") ?:
	      put(instance, "events/epaper/filter", filter) ?:
	      put(instance, "events/epaper/enable", "1") ?:
	      put(instance, pixels ? "events/epaper/epaper_pixels_length/enable" :
				     "events/epaper/epaper_pixels/enable", "0") ?:
	      put(instance, "tracing_on", "1");
	if (err)
		return err;

	print_to(path, sizeof(path), "%s/trace_pipe", instance->folder);
	instance->events = fopen(path, "r");
	if (!instance->events || fcntl(fileno(instance->events), F_SETFL, O_NONBLOCK))
		return -errno;

	return 0;
}

static int explain(char why[VALUE_SIZE], int err, const char *if_missing)
{
	if ((err == -EACCES || err == -EPERM) && geteuid())
		print_to(why, VALUE_SIZE, "tracing needs root; try sudo");
	else if (err == -ENOENT || err == -ENODEV)
		print_to(why, VALUE_SIZE, "%s", if_missing);
	else
		print_to(why, VALUE_SIZE, "cannot use " TRACEFS ": %s", strerror(-err));

	return -1;
}

int instance_start(struct instance *instance, const char *device, bool pixels,
		   char why[VALUE_SIZE])
{
	int err = reach_tracefs();

	if (err)
		return explain(why, err, no_tracing);

	remove_orphans();
	instance->events = NULL;
	print_to(instance->folder, sizeof(instance->folder), INSTANCE "%d", getpid());
	if (mkdir(instance->folder, 0700))
		return explain(why, -errno, no_tracing);

	err = configure(instance, device, pixels);
	if (!err)
		return 0;

	instance_remove(instance);

	return explain(why, err,
		       "the loaded epaper module has no trace events; after an upgrade, reboot");
}

void instance_stop(const struct instance *instance)
{
	put(instance, "tracing_on", "0");
}

void instance_remove(struct instance *instance)
{
	if (instance->events)
		fclose(instance->events);
	if (rmdir(instance->folder))
		warn("cannot remove %s: %m", instance->folder);
}
