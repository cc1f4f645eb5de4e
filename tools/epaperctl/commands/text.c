// SPDX-License-Identifier: GPL-2.0-only
/* `text`: words on the panel, or in a file. */

#include <unistd.h>

#include "commands.h"

#define MAX_TEXT_BYTES	((size_t)256 * 1024)

static char *read_input(void)
{
	size_t size;
	char *text;

	if (isatty(STDIN_FILENO))
		note("type the text, and end it with Ctrl-D");

	text = (char *)read_all(stdin, "standard input", MAX_TEXT_BYTES, &size);
	if (!text || (size <= MAX_TEXT_BYTES && strlen(text) == size))
		return text;

	fail("standard input is not UTF-8 text of up to %zu kB", MAX_TEXT_BYTES / 1024);
	free(text);

	return NULL;
}

/* Return: the operands with spaces between them, or else standard input; or NULL. */
static char *gather_text(char *const *words)
{
	size_t size = 0;
	char *text, *end;
	int i;

	if (!words[0] || (!strcmp(words[0], "-") && !words[1]))
		return read_input();

	for (i = 0; words[i]; i++)
		size += strlen(words[i]) + 1;
	text = allocate(1, size + 1);
	for (i = 0, end = text; words[i]; i++)
		end = stpcpy(stpcpy(end, words[i]), " ");

	return text;
}

/* Letters of mixed dots are hard to read, so both colors must be the panel's own. */
static int check_ink(const struct glass *glass, const char *option, uint32_t color)
{
	char inks[LIST_SIZE];

	if (glass_find_ink(glass, color) >= 0)
		return 0;

	return fail("%s takes one of this panel's inks: %s", option, glass_list_inks(glass, inks));
}

/* @page may have pixels to free even after an error. */
static int make_page(struct picture *page, const char *text, const struct glass *glass,
		     const struct request *request)
{
	int turn = request->style.turn == TURN_AUTO ? 0 : request->style.turn;
	struct box room = style_room(&request->style, glass);
	struct lettering lettering = request->lettering;
	uint32_t background = request->style.background;

	picture_create(page, turn % 180 ? box_height(room) : box_width(room),
		       turn % 180 ? box_width(room) : box_height(room), glass_channels(glass),
		       background);
	lettering.smooth = glass->levels > 2;
	if (check_ink(glass, "--ink", lettering.ink) ||
	    check_ink(glass, "--background", background) ||
	    type_text(page, text, &lettering))
		return -1;

	if (lettering.ink == background)
		warn("the ink is the background's color, so the text cannot be seen");

	/* With no grays, the letters are inks already, and only an emoji needs a dither. */
	if (page->channels > 1)
		picture_diffuse_inks(page, glass);
	else
		picture_dither(page, glass->levels,
			       lettering.smooth ? DITHER_NONE : DITHER_DIFFUSION);
	picture_turn(page, turn);
	picture_make_upright(page);
	picture_add_margin(page, &request->style);

	return 0;
}

static int write_to_file(struct picture *page, const char *text, const struct request *request)
{
	const struct model *model = model_from_option(request->model);
	const struct epd_panel *module;
	struct glass glass;
	bool epd = false;

	if (!model || choose_file_kind(request->output, model, &epd) ||
	    find_model_glass(&glass, model, request) || make_page(page, text, &glass, request))
		return -1;
	if (!epd)
		return save_picture(request->output, page, NULL);

	module = epd_panel_by_model(model->name);

	return save_picture(request->output, page,
			    &(struct epd_format) { module, 1, module->type });
}

/* The card is opened only for a page that is known to be good, as far as its size is known. */
static int write_on_panel(struct picture *page, const char *text, const struct request *request)
{
	struct screen screen;
	struct panel panel;
	struct glass glass;
	int levels, err = 0;

	if (panel_find(request->device, &panel) || check_transition(&panel, request->transition) ||
	    find_glass(&glass, &panel, request))
		return -1;
	if (glass.width && make_page(page, text, &glass, request))
		return -1;
	if (panel_lock(&panel) || screen_open(&screen, &panel))
		return -1;

	/* While we waited for the lock, the setting may have been that of another's --depth. */
	levels = panel_levels(&panel);
	if (!glass.width || glass.levels != levels) {
		glass.width = screen.width;
		glass.height = screen.height;
		glass.levels = levels;
		picture_free(page);
		err = style_check_margin(&request->style, &glass) ?:
		      make_page(page, text, &glass, request);
	}
	if (!err)
		err = screen_show(&screen, page, request->transition);
	screen_close(&screen);

	return err;
}

int run_text(const struct request *request)
{
	char *text = gather_text(request->operands);
	struct picture page = {};
	int err;

	if (!text)
		return -1;

	if (request->output)
		err = write_to_file(&page, text, request);
	else
		err = write_on_panel(&page, text, request);
	picture_free(&page);
	free(text);

	return err;
}
