// SPDX-License-Identifier: GPL-2.0-only
/* `show`, `clear`, `refresh` and `wait`. */

#include <sys/stat.h>

#include "commands.h"

int check_transition(const struct panel *panel, const char *transition)
{
	char offered[VALUE_SIZE];

	panel_read(panel, "available_transitions", offered);
	if (transition && !has_word(offered, transition))
		return setting_fail(panel, "", "transition", transition, -EINVAL);

	return 0;
}

int find_glass(struct glass *glass, const struct panel *panel, const struct request *request)
{
	panel_glass(panel, glass);
	if (glass->width && style_check_margin(&request->style, glass))
		return -1;

	return request->palette ? glass_set_palette(glass, request->palette) : 0;
}

/* An .epd file holds the glass pixel for pixel, so undo the turn that the driver will make. */
static int place_epd(struct picture *picture, const struct panel *panel, const char *path)
{
	static const enum orientation undo[] = { UPRIGHT, TURN_270, TURN_180, TURN_90 };

	if (picture->made_for != epd_panel_by_model(panel->model))
		return fail("%s is for the %s panel, not for the %s", path,
			    picture->made_for->name, panel->model);

	picture->orientation = undo[panel->rotation / 90 % 4];

	return 0;
}

static int load_for_panel(struct picture *picture, const char *path, const struct panel *panel,
			  const struct glass *glass, const struct style *style)
{
	if (picture_load(picture, path, glass, style))
		return -1;
	if (!picture->made_for || !place_epd(picture, panel, path))
		return 0;

	picture_free(picture);

	return -1;
}

static int take_depth(struct glass *glass, const struct panel *panel, int depth)
{
	char offered[VALUE_SIZE], levels[8];

	if (!depth || glass->levels == 1 << depth)
		return 0;

	glass->levels = 1 << depth;
	print_to(levels, sizeof(levels), "%d", glass->levels);
	if (panel_read(panel, "available_gray_levels", offered) || !has_word(offered, levels))
		return fail("the %s has no gray at --depth %d", panel->model, depth);

	return 0;
}

/* Under `hold` a changed setting reaches the glass only with a picture, so it can be put back. */
static int show_in_levels(struct screen *screen, const struct picture *picture, int levels,
			  const char *transition)
{
	char wanted[8], usual[VALUE_SIZE];
	int err;

	print_to(wanted, sizeof(wanted), "%d", levels);
	if (panel_read(screen->panel, "gray_levels", usual) || !strcmp(usual, wanted))
		return screen_show(screen, picture, transition);
	if (setting_write(screen->panel, "gray_levels", wanted))
		return -1;

	err = screen_show(screen, picture, transition);

	return setting_write(screen->panel, "gray_levels", usual) ?: err;
}

/* This frees @picture. The card is opened only now that it is known to be good. */
static int put_up(struct picture *picture, const struct panel *panel, struct glass *glass,
		  const struct request *request)
{
	struct screen screen;
	int err;

	if (panel_lock(panel) || screen_open(&screen, panel)) {
		picture_free(picture);
		return -1;
	}

	glass->width = screen.width;
	glass->height = screen.height;
	/* While we waited for the lock, the setting may have been that of another's --depth. */
	if (!request->depth)
		glass->levels = panel_levels(panel);
	err = style_check_margin(&request->style, glass);
	if (!err) {
		picture_prepare(picture, glass, &request->style);
		err = show_in_levels(&screen, picture, glass->levels, request->transition);
	}
	screen_close(&screen);
	picture_free(picture);

	return err;
}

/* A picture that did not reach the glass is the next one again. */
static int show_next(const char *path, const struct panel *panel, struct glass *glass,
		     const struct request *request)
{
	struct picture picture;
	struct folder folder;
	bool found = false;

	if (folder_open(&folder, path, panel, request->shuffle))
		return -1;

	while (!found && folder_next(&folder)) {
		found = !load_for_panel(&picture, folder.last, panel, glass, &request->style);
		if (!found)
			warn("passing over %s", folder.last);
	}
	if (!found)
		return fail("%s has no picture that can be read", path);
	if (put_up(&picture, panel, glass, request))
		return -1;

	folder_remember(&folder);

	return 0;
}

int run_show(const struct panel *panel, const struct request *request)
{
	const char *path = request->operands[0] ?: "-";
	struct picture picture;
	struct stat status;
	struct glass glass;

	if (check_transition(panel, request->transition) || find_glass(&glass, panel, request) ||
	    take_depth(&glass, panel, request->depth))
		return -1;
	if (strcmp(path, "-") && !stat(path, &status) && S_ISDIR(status.st_mode))
		return show_next(path, panel, &glass, request);
	if (request->shuffle)
		return fail("--shuffle takes a folder, and %s is none", path);
	if (load_for_panel(&picture, path, panel, &glass, &request->style))
		return -1;

	return put_up(&picture, panel, &glass, request);
}

int run_clear(const struct panel *panel, const struct request *request)
{
	int ink = find_word(ink_names, request->operands[0] ?: "white");
	char inks[LIST_SIZE];
	struct glass glass;

	panel_glass(panel, &glass);
	if (!glass_has_ink(&glass, ink))
		return fail("the %s has no %s ink; it has %s", panel->model, ink_names[ink],
			    glass_list_inks(&glass, inks));
	if (check_transition(panel, request->transition) || panel_lock(panel))
		return -1;

	return screen_clear(panel, ink, request->transition ?: "quality");
}

int run_refresh(const struct panel *panel, const struct request *request)
{
	(void)request;
	if (panel_lock(panel))
		return -1;

	return request_with_progress(panel, "refresh");
}

int run_wait(const struct panel *panel, const struct request *request)
{
	int err;

	(void)request;
	if (panel_lock(panel))
		return -1;
	if (!panel_number(panel, "hold"))
		return panel_request(panel, "sync");

	/* `sync` would put the console over the picture, and an older module has nothing else. */
	err = panel_write(panel, "wait", "1");

	return err == -ENOENT ? 0 : panel_request_result(panel, "wait", err);
}
