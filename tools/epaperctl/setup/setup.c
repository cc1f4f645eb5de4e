// SPDX-License-Identifier: GPL-2.0-only
/* The order of the steps, and what the owner is told between them. */

#include <limits.h>
#include <unistd.h>

#include "internal.h"

static const char *const purposes[] = {
	"The text console", "Pictures and text, which stay on the glass",
	"A Python program that was written for Waveshare's or Pimoroni's library",
};

static const char *const next_steps[] = {
	[PURPOSE_UNCHANGED] = "  epaperctl show photo.jpg\n",
	[PURPOSE_CONSOLE] = "  sudo epaperctl console      # each boot does this by itself\n",
	[PURPOSE_PICTURES] = "  epaperctl show photo.jpg\n",
	[PURPOSE_PYTHON] = "  epaperctl run -- python3 program.py\n"
			   "  epaperctl adopt VENV        # for its services and cron jobs\n",
};

static int find_root(struct plan *plan)
{
	const char *given = plan->options->root ?: "/";
	char root[PATH_MAX];
	const char *boot;

	if (!realpath(given, root))
		return fail("%s: %m", given);

	plan->root = strcmp(root, "/") ? spell("%s", root) : "";
	boot = config_txt_folder(plan->root);
	if (!boot && !boots_by_u_boot(plan))
		return fail("%s/boot has no config.txt, extlinux.conf or armbianEnv.txt; %s",
			    plan->root, "is it mounted?");

	/* The owner should hear of this before the questions. */
	boot = spell("%s%s", plan->root, boot ?: "/boot");
	if (!plan->options->dry_run && access(boot, W_OK))
		return fail("%s: %m%s", boot, errno == EACCES ? "; use sudo" : "");

	return 0;
}

/* @words are the operand's. With no model in @choice, they are all parameters. */
static int choose(struct plan *plan, struct choice *choice, const char **words)
{
	const struct setup_options *options = plan->options;
	bool asks = !choice->model;

	if (asks && identify_panel(choice, plan))
		return -1;

	for (words += !asks; *words; words++)
		if (choice_add(choice, *words))
			return -1;
	if ((options->vcom && choice_add(choice, spell("vcom=%s", options->vcom))) ||
	    (options->buttons && choice_add(choice, "buttons")) ||
	    (options->touch && choice_add(choice, "touch")) || check_pi_pins(choice))
		return -1;

	if (choice_needs_vcom(choice) && asks)
		return ask_vcom(choice);
	if (choice_needs_vcom(choice))
		warn("with no --vcom the board keeps its own, which may not be this glass's");

	return 0;
}

/* Return: it, or -1. */
static int ask_purpose(void)
{
	int answer = ask_menu("What is the panel for?", purposes, ARRAY_SIZE(purposes));

	if (answer < 0)
		return -1;

	putchar('\n');

	return PURPOSE_CONSOLE + answer;
}

static int make_plan(struct plan *plan, const struct choice *choice, enum purpose purpose)
{
	if (config_txt_folder(plan->root) ? plan_raspberry_pi(plan, choice) :
					    plan_u_boot(plan, choice))
		return -1;

	return plan_purpose(plan, choice, purpose);
}

/* Return: whether anything was written, or -1. */
static int carry_out(struct plan *plan, bool asks)
{
	int yes;

	if (!plan_show(plan)) {
		puts("There is nothing to change.");
		return false;
	}
	if (plan->options->dry_run)
		return false;

	yes = asks ? ask_yes("\nMake these changes?") : true;
	if (yes <= 0)
		return yes < 0 ? -1 : fail("nothing is changed");

	return plan_write(plan) || system_follow(plan) ? -1 : true;
}

static bool is_contradicted(const struct plan *plan, const struct model *model)
{
	const struct model *inky = inky_identify(plan->root);

	if (!inky || inky == model)
		return false;

	warn("the EEPROM on the board says that it is %s, not %s", inky->name, model->name);

	return true;
}

static void hand_over(const struct plan *plan, const struct choice *choice, enum purpose purpose)
{
	if (plan->may_load && system_try_panel(choice))
		printf("\nThe panel should show a test card. If not, run %s.\n%s",
		       "'sudo epaperctl selftest'",
		       plan->joins_video ? "Log in again, and then:\n" : "Next:\n");
	else
		puts("\nNow run 'sudo reboot', and then:\n  sudo epaperctl selftest");

	fputs(next_steps[purpose], stdout);
}

static int undo(struct plan *plan)
{
	int written = make_plan(plan, NULL, PURPOSE_UNCHANGED) ?: carry_out(plan, false);

	if (written > 0 && !*plan->root)
		puts("\nThat takes effect at the next boot.");

	return written < 0 ? -1 : 0;
}

int setup(const char *operand, const struct setup_options *options)
{
	const char **words = split(operand ?: "", ",");
	bool asks = !operand || (*words && is_overlay_parameter(*words)), contradicted;
	struct plan plan = { .options = options };
	int purpose = options->purpose, written;
	struct choice choice = {};

	if (find_root(&plan))
		return -1;
	if (options->undo)
		return undo(&plan);

	/* A script's empty variable must not lead to questions. */
	if (!asks && !*words)
		return fail("the panel's name is empty");
	if (!asks) {
		choice.model = model_by_name(*words);
		if (!choice.model)
			return fail_for_model(*words);
	}
	if (choose(&plan, &choice, words))
		return -1;

	if (asks && !purpose)
		purpose = ask_purpose();
	if (purpose < 0)
		return -1;

	contradicted = !asks && is_contradicted(&plan, choice.model);
	written = make_plan(&plan, &choice, purpose) ?: carry_out(&plan, asks);
	plan.may_load &= !contradicted;
	if (written > 0 && !*plan.root)
		hand_over(&plan, &choice, purpose);

	return written < 0 ? -1 : 0;
}
