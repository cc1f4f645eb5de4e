// SPDX-License-Identifier: GPL-2.0-only
/* config.txt, on Raspberry Pi OS and on Debian. */

#include "internal.h"

/* Debian makes config.txt anew for each kernel, and appends this file. */
#define DEBIAN_SETTINGS	"/etc/default/raspi-firmware"
#define DEBIAN_LINES	DEBIAN_SETTINGS "-custom"

struct walk {
	struct plan *plan;
	const char *folder;
	const struct choice *choice;	/* NULL to open the files and no more */
	bool off;			/* under [none] */
	bool had_no_selects;
};

static bool is_ours(const struct config_line *line)
{
	return line->kind == CONFIG_OVERLAY &&
	       (!strcmp(line->words[0], "epaper") || starts_with(line->words[0], "epaper-rpi-"));
}

static bool continues_ours(const struct config_line *line)
{
	return line->kind == CONFIG_PARAMETERS &&
	       (is_overlay_parameter(line->words[0]) || is_overlay_panel(line->words[0]));
}

/* Switch off the panel at line @at with its parameters, unless it has the other chip select. */
static void replace_panel(struct walk *walk, struct file *file, int at)
{
	const char *wanted = choice_value(walk->choice, "cs") ?: "0";
	struct config_line line;
	bool second = false;
	int end, i;

	for (end = at; end < file->count; end++) {
		config_txt_parse(&line, file->lines[end]);
		if (end > at && line.kind == CONFIG_OVERLAY)
			break;
		second |= find_word((const char *const *)line.words, "cs=1") >= 0;
	}
	if (second != (*wanted == '1'))
		return;

	for (i = at; i < end; i++) {
		config_txt_parse(&line, file->lines[i]);
		if (i == at || continues_ours(&line))
			file_disable(file, i);
	}
}

static void clear_conflict(struct walk *walk, struct file *file, int at,
			   const struct config_line *line)
{
	if (is_ours(line)) {
		replace_panel(walk, file, at);
	} else if (line->kind == CONFIG_OVERLAY && !strcmp(line->words[0], "spi0-0cs")) {
		file_disable(file, at);
		walk->had_no_selects = true;
	} else if (line->kind == CONFIG_PARAMETERS && !strcmp(line->words[0], "spi=off") &&
		   !line->words[1]) {
		file_disable(file, at);
	}
}

static int walk_file(struct walk *walk, struct file *file, int depth)
{
	struct config_line line;
	struct file *included;
	const char *path;
	int i;

	if (depth > CONFIG_INCLUDE_DEPTH)
		return fail("%s: the includes go round in a circle", file->path);

	for (i = 0; i < file->count; i++) {
		config_txt_parse(&line, file->lines[i]);
		if (line.kind == CONFIG_FILTER) {
			walk->off = config_txt_is_off(walk->off, line.words[0]);
		} else if (line.kind == CONFIG_INCLUDE) {
			path = spell("%s/%s", walk->folder, line.words[0]);
			if (!*line.words[0] || !plan_sees(walk->plan, path))
				continue;
			included = plan_text(walk->plan, path);
			if (!included || walk_file(walk, included, depth + 1))
				return -1;
		} else if (walk->choice && !walk->off) {
			clear_conflict(walk, file, i, &line);
		}
	}

	return 0;
}

/* Lines that the owner has added below ours rely on our [all]. */
static void keep_filter(struct file *file)
{
	bool filtered = false, relied_on = false;
	struct config_line line;
	int i;

	for (i = 0; file->block >= 0 && i < file->count; i++) {
		config_txt_parse(&line, file->lines[i]);
		if (i >= file->block)
			relied_on |= *line.text;
		else if (line.kind == CONFIG_FILTER)
			filtered = strcasecmp(line.words[0], "all");
	}
	if (filtered && relied_on)
		file_insert(file, file->block, "[all]");
}

/* What does not fit goes on in a dtparam line. */
static const char *lines_for_choice(const struct choice *choice)
{
	const char *done = "", *line = spell("dtoverlay=epaper,%s", choice->model->name);
	int i;

	for (i = 0; i < choice->count; i++) {
		const char *longer = spell("%s,%s", line, choice->parameters[i]);

		if (strlen(longer) + strlen("\r") < CONFIG_LINE_LIMIT) {
			line = longer;
		} else {
			done = spell("%s%s\n", done, line);
			line = spell("dtparam=%s", choice->parameters[i]);
		}
	}

	return spell("%s%s", done, line);
}

static bool is_debians(const struct plan *plan, const struct file *config)
{
	int i;

	for (i = 0; i < config->count; i++)
		if (starts_with(config->lines[i], "upstream_kernel=1"))
			return plan_sees(plan, DEBIAN_SETTINGS);

	return false;
}

static int set_lines(struct walk *walk, struct file *file, const char *lines)
{
	walk->off = false;
	if (!file || walk_file(walk, file, 0))
		return -1;

	if (walk->choice)
		file_set_block(file, spell("[all]\n%s", lines));
	else
		keep_filter(file);

	return 0;
}

/* The mainline trees have no use for the overlay with parameters. */
static int plan_debian(struct walk *walk, struct file *config)
{
	const char **name, *lines = "";

	name = plan_overlays(walk->plan, walk->choice, spell("%s/overlays", walk->folder));
	if (!name)
		return -1;

	for (; *name; name++)
		lines = spell("%sdtoverlay=%s\n", lines, *name);

	return set_lines(walk, config, lines) ?:
	       set_lines(walk, plan_text(walk->plan, DEBIAN_LINES), lines);
}

int plan_raspberry_pi(struct plan *plan, const struct choice *choice)
{
	struct walk walk = { plan, config_txt_folder(plan->root), choice, false, false };
	struct file *config = plan_text(plan, spell("%s/config.txt", walk.folder));

	if (!config)
		return -1;

	config->stays = true;
	if (is_debians(plan, config))
		return plan_debian(&walk, config);
	if (!choice)
		return set_lines(&walk, config, NULL);

	if (plan->options->bus || plan->options->lines)
		return fail("Raspberry Pi OS takes no --bus or --lines; give pins as in %s",
			    "PANEL,busy_pin=23");
	if (!plan_sees(plan, spell("%s/overlays/epaper.dtbo", walk.folder)))
		return fail("%s%s/overlays lacks epaper.dtbo; run 'boot-overlays install' %s",
			    plan->root, walk.folder, "of /usr/share/epaper");
	if (set_lines(&walk, config, lines_for_choice(choice)))
		return -1;

	/* A bus that is running reads its selects no more. */
	plan->may_load = !walk.had_no_selects && !choice->model->recipe.two_controllers;

	return 0;
}
