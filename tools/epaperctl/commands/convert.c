// SPDX-License-Identifier: GPL-2.0-only
/* `convert`: a picture as a panel would get it, or an .epd file, with no device. */

#include "commands.h"

int find_model_glass(struct glass *glass, const struct model *model, const struct request *request)
{
	bool sideways = model->rotation % 180;
	char levels[8];

	*glass = (struct glass) {
		.width = sideways ? model->height : model->width,
		.height = sideways ? model->width : model->height,
		.levels = has_word(model->colors, "16") ? 16 : 2,
	};
	glass_set_inks(glass, model->colors);

	if (request->depth)
		glass->levels = 1 << request->depth;
	print_to(levels, sizeof(levels), "%d", glass->levels);
	if (glass->levels > 2 && !has_word(model->colors, levels))
		return fail("the %s has no gray at --depth %d; it shows: %s", model->name,
			    request->depth, model->colors);

	if (style_check_margin(&request->style, glass))
		return -1;

	return request->palette ? glass_set_palette(glass, request->palette) : 0;
}

/* With no --model, a picture must have the size of a MpicoSys module. */
static const struct model *guess_model(const struct picture *picture, int turn)
{
	bool sideways = picture_is_sideways(picture) != (turn == 90 || turn == 270);
	int width = sideways ? picture->height : picture->width;
	int height = sideways ? picture->width : picture->height;
	const struct model *model;

	for (model = models; model->name; model++)
		if (model->width == width && model->height == height &&
		    epd_panel_by_model(model->name))
			return model;

	fail("no MpicoSys module has %dx%d pixels; choose a panel with --model", width, height);

	return NULL;
}

static int convert(struct picture *picture, const struct model *model, struct glass *glass,
		   const struct request *request)
{
	const struct epd_panel *module = epd_panel_by_model(model->name);
	struct epd_format format = {};
	bool epd = module && !picture->made_for && !request->preview;

	if (choose_file_kind(request->operands[1], model, &epd))
		return -1;
	if (picture->made_for && picture->made_for != module)
		return fail("%s is for the %s panel, not for %s", request->operands[0],
			    picture->made_for->name, model->name);

	if (module) {
		format = (struct epd_format) { module, request->depth, module->type };
		if (!format.depth)
			format.depth = picture_has_gray(picture) ? module->max_depth : 1;
		glass->levels = 1 << format.depth;
	}

	picture_prepare(picture, glass, &request->style);
	if (request->preview)
		picture_preview(picture, glass);

	return save_picture(request->operands[1], picture, epd ? &format : NULL);
}

int run_convert(const struct request *request)
{
	const struct model *model = NULL;
	struct glass glass = {};
	struct picture picture;
	int err = 0;

	if (request->model) {
		model = model_from_option(request->model);
		if (!model || find_model_glass(&glass, model, request))
			return -1;
	}

	if (picture_load(&picture, request->operands[0], &glass, &request->style))
		return -1;

	if (!model) {
		model = guess_model(&picture, request->style.turn);
		err = model ? find_model_glass(&glass, model, request) : -1;
	}
	if (!err)
		err = convert(&picture, model, &glass, request);
	picture_free(&picture);

	return err;
}
