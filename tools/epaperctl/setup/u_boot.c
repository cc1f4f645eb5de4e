// SPDX-License-Identifier: GPL-2.0-only
/* U-Boot's lists of overlays: Armbian's, that of u-boot-menu, and a plain extlinux.conf. */

#include <sys/stat.h>

#include "internal.h"

#define ARMBIAN_SETTINGS	"/boot/armbianEnv.txt"
#define MENU_SETTINGS		"/etc/default/u-boot"
#define MENU_PROGRAM		"/usr/sbin/u-boot-update"
#define MENU_LIST		"U_BOOT_FDT_OVERLAYS"
#define MENU_FOLDER		MENU_LIST "_DIR"
#define BLANKS			" \t\r\n"

/* Other tools add to these lists, so we edit their words. One that we drop is noted above. */
#define DROPPED			"# epaperctl setup: dropped "

static const char *find_extlinux(const struct plan *plan)
{
	if (plan_sees(plan, "/boot/firmware/extlinux/extlinux.conf"))
		return "/boot/firmware";

	return plan_sees(plan, "/boot/extlinux/extlinux.conf") ? "/boot" : NULL;
}

bool boots_by_u_boot(const struct plan *plan)
{
	return plan_sees(plan, ARMBIAN_SETTINGS) || find_extlinux(plan);
}

static bool is_made(const char *overlay)
{
	return starts_with(file_name(overlay), LABELS_OVERLAY) ||
	       starts_with(file_name(overlay), PANEL_OVERLAY);
}

static bool is_per_panel(const char *overlay)
{
	return starts_with(file_name(overlay), "epaper-beagleplay-") ||
	       starts_with(file_name(overlay), "epaper-rpi-");
}

static const char *join(const char *list, const char *word)
{
	return spell("%s%s%s", list, *list && *word ? " " : "", word);
}

static const char *list_of(const char **names, const char *start, const char *ending)
{
	const char *list = "";

	for (; *names; names++)
		list = join(list, spell("%s%s%s", start, *names, ending));

	return list;
}

/* Make @ours the only panel in the list at line @at, after its @key. Return: the next line. */
static int edit_list(struct file *file, int at, const char *key, const char *ours)
{
	const char *line = file->lines[at], *words = strcasestr(line, key) + strlen(key);
	const char *start = spell("%.*s", (int)(words - line), line), *kept = "", *dropped = "";
	const char **word;
	bool changes = *ours;

	if (at && starts_with(file->lines[at - 1], DROPPED)) {
		words = spell("%s %s", words, file->lines[--at] + strlen(DROPPED));
		file_remove(file, at);
		changes = true;
	}
	for (word = split(words, BLANKS); *word; word++) {
		if (is_made(*word))
			changes = true;
		else if (*ours && is_per_panel(*word))
			dropped = join(dropped, *word);
		else
			kept = join(kept, *word);
	}
	if (!changes)
		return at + 1;

	file_remove(file, at);
	if (*dropped)
		file_insert(file, at++, spell(DROPPED "%s", dropped));
	if (*kept || *ours)
		file_insert(file, at++, spell("%s%s%s", start, strchr(key, '=') ? "" : " ",
					      join(kept, ours)));

	return at;
}

static int plan_armbian(struct plan *plan, const struct choice *choice)
{
	const char **names = plan_overlays(plan, choice, "/boot/overlay-user");
	struct file *file = names ? plan_text(plan, ARMBIAN_SETTINGS) : NULL;
	const char *key = "user_overlays=";
	int at;

	if (!file)
		return -1;

	/* Of several such lines, the last counts. */
	file->stays = true;
	for (at = file->count - 1; at >= 0 && !starts_with(file->lines[at], key); at--)
		;
	if (at >= 0)
		edit_list(file, at, key, list_of(names, "", ""));
	else if (choice)
		file_insert(file, file->count, spell("%s%s", key, list_of(names, "", "")));

	return 0;
}

static bool has_keyword(const struct file *file, int at, const char *keyword)
{
	return !strcasecmp(*split(file->lines[at], BLANKS) ?: "", keyword);
}

/* U-Boot's paths start at its partition, as the kernel's in the same entry shows. */
static const char *loader_folder(const char *boot, const char *kernel)
{
	return starts_with(kernel, spell("%s/", boot)) ? spell("%s/dtbo/epaper/", boot) :
							 "/dtbo/epaper/";
}

/* Edit the entry that begins at line @at. Return: the line after it. */
static int edit_entry(struct file *file, int at, const char *boot, const char **names)
{
	int kernel = -1, list = -1, count = file->count, end;
	const char *ours, *line;

	for (end = at + 1; end < count && !has_keyword(file, end, "label"); end++) {
		if (has_keyword(file, end, "linux") || has_keyword(file, end, "kernel"))
			kernel = end;
		if (has_keyword(file, end, "fdtoverlays"))
			list = end;
	}
	if (kernel < 0)
		return end;

	line = file->lines[kernel];
	ours = list_of(names, loader_folder(boot, split(line, BLANKS)[1] ?: ""), ".dtbo");
	if (list >= 0)
		edit_list(file, list, "fdtoverlays", ours);
	else if (*ours)
		file_insert(file, kernel + 1,
			    spell("%.*sfdtoverlays %s", (int)strspn(line, " \t"), line, ours));

	return end + file->count - count;
}

static int plan_extlinux(struct plan *plan, const struct choice *choice, const char *boot)
{
	const char **names = plan_overlays(plan, choice, spell("%s/dtbo/epaper", boot));
	const char *path = spell("%s/extlinux/extlinux.conf", boot);
	struct file *file = names ? plan_text(plan, path) : NULL;
	int at = 0;

	if (!file)
		return -1;

	while (at < file->count)
		at = has_keyword(file, at, "label") ? edit_entry(file, at, boot, names) : at + 1;
	if (choice && !strstr(file_content(file).data ?: "", PANEL_OVERLAY))
		return fail("%s has no entry with a kernel", file->path);

	return 0;
}

/* Return: the words of the last assignment to @name. */
static const char **menu_setting(const struct file *file, const char *name)
{
	const char *value = "";
	int i;

	for (i = 0; i < file->count; i++)
		if (starts_with(file->lines[i], spell("%s=", name)))
			value = file->lines[i] + strlen(name) + 1;

	return split(spell("%.*s", (int)strcspn(value, "#"), value), BLANKS "\"'");
}

static bool boot_is_a_partition(const struct plan *plan)
{
	struct stat root, boot;

	return !stat(spell("%s/", plan->root), &root) &&
	       !stat(spell("%s/boot", plan->root), &boot) && root.st_dev != boot.st_dev;
}

/* With an empty list, u-boot-update takes all of the folder, and that must stay so. */
static int plan_menu(struct plan *plan, const struct choice *choice)
{
	struct file *file = plan_text(plan, MENU_SETTINGS);
	const char *boot = boot_is_a_partition(plan) ? "/boot" : "";
	const char *folder, *lines = "", *list = "$" MENU_LIST, *others = "", **names, **word;

	if (!file)
		return -1;

	folder = *menu_setting(file, MENU_FOLDER);
	if (folder && (*folder != '/' || strpbrk(folder, "$`")))
		return fail("%s: " MENU_FOLDER " must be a plain path", file->path);
	if (!folder) {
		folder = *boot ? "/dtbo" : "/boot/dtbo";
		lines = spell(MENU_FOLDER "=%s\n", folder);
	}

	plan->update_u_boot = true;
	names = plan_overlays(plan, choice, spell("%s%s", boot, folder));
	if (!names || !choice)
		return names ? 0 : -1;

	for (word = menu_setting(file, MENU_LIST); *word; word++)
		if (!is_per_panel(*word))
			others = join(others, *word);
	if (*menu_setting(file, MENU_LIST) && !strchr(others, '$'))
		list = others;

	/* The owner's later lines would overrule ours. */
	file->block = -1;
	file_set_block(file, spell("%s" MENU_LIST "=\"${" MENU_LIST ":+%s}\"", lines,
				   join(list, list_of(names, "", ".dtbo"))));

	return 0;
}

int plan_u_boot(struct plan *plan, const struct choice *choice)
{
	const char *boot = find_extlinux(plan);

	/* U-Boot looks for extlinux.conf before it looks for Armbian's script. */
	if (!boot)
		return plan_armbian(plan, choice);
	if (!strcmp(boot, "/boot") && plan_sees(plan, MENU_PROGRAM))
		return plan_menu(plan, choice);

	return plan_extlinux(plan, choice, boot);
}
