// SPDX-License-Identifier: GPL-2.0-only
/* What setup has other programs do. Only the group is changed in an image too. */

#include <fcntl.h>
#include <glob.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../panel/panel.h"
#include "internal.h"

#define RUN(...)	run((const char *const []) { __VA_ARGS__, NULL })
#define PROBE_SECONDS	15
#define MISSING		(-ENOENT)

/* Return: 0, MISSING if there is no such program, or else its failure, which it has told. */
static int run(const char *const *words)
{
	posix_spawn_file_actions_t files;
	int status, err;
	pid_t child;

	fflush(stdout);
	posix_spawn_file_actions_init(&files);
	posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
	err = posix_spawnp(&child, words[0], &files, NULL, (char *const *)words, environ);
	posix_spawn_file_actions_destroy(&files);
	if (err)
		return -err;

	return waitpid(child, &status, 0) != child || status;
}

static int change_group(const struct plan *plan, const char *how, const char *users)
{
	const char **user;

	for (user = split(users ?: "", " "); *user; user++)
		if (*plan->root ? RUN("gpasswd", "--root", plan->root, how, *user, "video") :
				  RUN("gpasswd", how, *user, "video"))
			return fail("'gpasswd %s %s video' failed; the files are written",
				    how, *user);

	return 0;
}

static bool changes_module_options(const struct plan *plan)
{
	const struct file *file;

	for (file = plan->files; file; file = file->next)
		if (strstr(file->path, "/modprobe.d/") && file_changes(file))
			return true;

	return false;
}

/* An initramfs may load the module, and has its own copy of the options. */
static int update_initramfs(const struct plan *plan)
{
	int err;

	if (*plan->root) {
		note("if the image's initramfs has the module, run update-initramfs there");
		return 0;
	}

	err = RUN("update-initramfs", "-u", "-k", "all");

	return err && err != MISSING ? fail("mend that, and run 'update-initramfs -u -k all'") : 0;
}

static int update_u_boot(const struct plan *plan)
{
	if (*plan->root)
		warn("the change takes effect once u-boot-update has run in %s", plan->root);
	else if (RUN("u-boot-update"))
		return fail("mend that, and run u-boot-update before you reboot");

	return 0;
}

/* A second run would find the files right and skip these, so one failure stops none of the rest. */
int system_follow(const struct plan *plan)
{
	int err = plan->update_u_boot ? update_u_boot(plan) : 0;

	err |= change_group(plan, "--add", plan->joins_video);
	err |= change_group(plan, "--delete", plan->leaves_video);
	if (changes_module_options(plan))
		err |= update_initramfs(plan);

	return err;
}

/* Raspberry Pi OS comes with the bus off. This lasts until the next boot. */
void system_switch_on_i2c(void)
{
	if (!config_txt_folder(""))
		return;

	RUN("modprobe", "--quiet", "i2c-dev");
	if (!inky_bus_is_on("") && !RUN("dtparam", "i2c_arm=on"))
		RUN("udevadm", "settle");
}

static bool exists(const char *pattern)
{
	glob_t found;

	if (glob(pattern, 0, NULL, &found))
		return false;

	globfree(&found);

	return true;
}

static int show_card(const struct panel *panel)
{
	struct screen screen;
	struct picture card;
	struct glass glass;
	int err;

	if (panel_lock(panel) || screen_open(&screen, panel))
		return -1;

	panel_glass(panel, &glass);
	picture_create(&card, screen.width, screen.height, glass_channels(&glass),
		       ink_nominal[INK_WHITE]);
	if (card.channels == 1)
		testcard_draw(&card, 1, 2);
	else
		testcard_draw_inks(&card, &glass);
	err = screen_show(&screen, &card, "quality");
	picture_free(&card);
	screen_close(&screen);

	return err;
}

bool system_try_panel(const struct choice *choice)
{
	const char *words[MAX_PARAMETERS + 4] = { "dtoverlay", "epaper", choice->model->name };
	struct panel panel;
	int seconds;

	/* An overlay that the firmware has applied cannot be taken out again. */
	if (exists(SPI_DEVICES "/*/of_node/busy-gpios"))
		return false;

	memcpy(words + 3, choice->parameters, choice->count * sizeof(*words));
	RUN("udevadm", "control", "--reload");
	if (run(words))
		return false;

	for (seconds = 0; seconds < PROBE_SECONDS && !exists(SPI_DEVICES "/*/drm/card*"); seconds++)
		sleep(1);
	RUN("udevadm", "settle");

	return !panel_find(NULL, &panel) && !show_card(&panel);
}
