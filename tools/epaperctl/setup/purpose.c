// SPDX-License-Identifier: GPL-2.0-only
/* The settings that suit what the panel is for. */

#include <ctype.h>

#include "internal.h"

#define MODULE_OPTIONS	"/etc/modprobe.d/epaper-setup.conf"
#define CONSOLE_RULE	"/etc/udev/rules.d/61-epaper-setup.rules"
#define CONSOLE_FONT	"/etc/default/console-setup"
/* Whom setup has added to the group video, and so may take out of it */
#define JOINED		"/var/lib/epaper/joined-video"

/* Sizes of console-setup's, which leave about 80 columns where they can be read. */
static const char *font_for(const struct model *model)
{
	int longer = model->width > model->height ? model->width : model->height;

	if (longer < 400)
		return "FONTFACE=Terminus\nFONTSIZE=6x12";
	if (longer < 960)
		return "FONTFACE=TerminusBold\nFONTSIZE=8x16";
	if (longer < 1400)
		return "FONTFACE=TerminusBold\nFONTSIZE=12x24";

	return "FONTFACE=TerminusBold\nFONTSIZE=16x32";
}

/* A rule needs no number of a framebuffer, which changes with the monitor. */
static const char *console_rule(const struct plan *plan)
{
	return spell("ACTION==\"add\", SUBSYSTEM==\"graphics\", DRIVERS==\"epaper-*\", %s%s%s",
		     "RUN+=\"", plan_sees(plan, "/usr/local/bin/epaperctl") ? "/usr/local" : "/usr",
		     "/bin/epaperctl --device $devnode console\"");
}

static int plan_settings(struct plan *plan, const struct choice *choice, enum purpose purpose)
{
	struct file *options = plan_text(plan, MODULE_OPTIONS);
	struct file *rule = options ? plan_text(plan, CONSOLE_RULE) : NULL;
	struct file *font = rule ? plan_text(plan, CONSOLE_FONT) : NULL;

	if (!font)
		return -1;
	if (!choice)
		return 0;

	if (purpose != PURPOSE_CONSOLE) {
		file_set_block(options, "options epaper hold=1");
		return 0;
	}

	if (!isdigit(*choice->model->colors))
		note("a color panel takes many seconds, and flashes, for each change of the text");

	file_set_block(rule, console_rule(plan));
	if (font->old.data)
		file_set_block(font, font_for(choice->model));
	else
		note("for a font that suits the panel, install console-setup and run this again");

	return 0;
}

/* Return: the line for @name in the system's @database, or NULL. */
static const char *look_up(const struct plan *plan, const char *database, const char *name)
{
	struct blob text;
	const char **line;

	if (!plan_sees(plan, database) || read_bytes(spell("%s%s", plan->root, database), &text))
		return NULL;

	for (line = split(text.data, "\n"); *line; line++)
		if (starts_with(*line, spell("%s:", name)))
			return *line;

	return NULL;
}

static bool is_in_video(const struct plan *plan, const char *user)
{
	const char *group = look_up(plan, "/etc/group", "video");

	return group && find_word(split(strrchr(group, ':') + 1, ","), user) >= 0;
}

static int plan_joining(struct plan *plan)
{
	const char *user = plan->options->user ?: *plan->root ? NULL : getenv("SUDO_USER");
	struct file *joined;

	if (!user || !strcmp(user, "root") || is_in_video(plan, user))
		return 0;
	if (!look_up(plan, "/etc/passwd", user))
		return plan->options->user ? fail("%s/etc/passwd has no %s", plan->root, user) : 0;

	joined = plan_text(plan, JOINED);
	if (!joined)
		return -1;

	if (find_word(split(joined->old.data ?: "", "\n"), user) < 0)
		file_insert(joined, joined->count, user);
	joined->has_foreign_lines = false;
	plan->joins_video = user;

	return 0;
}

static int plan_leaving(struct plan *plan)
{
	struct file *joined = plan_text(plan, JOINED);
	const char **user;

	if (!joined)
		return -1;

	for (user = split(joined->old.data ?: "", "\n"); *user; user++)
		if (is_in_video(plan, *user))
			plan->leaves_video = plan->leaves_video ?
					     spell("%s %s", plan->leaves_video, *user) : *user;
	joined->count = 0;

	return 0;
}

int plan_purpose(struct plan *plan, const struct choice *choice, enum purpose purpose)
{
	if ((!choice || purpose != PURPOSE_UNCHANGED) && plan_settings(plan, choice, purpose))
		return -1;

	return choice ? plan_joining(plan) : plan_leaving(plan);
}
