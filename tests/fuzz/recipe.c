// SPDX-License-Identifier: GPL-2.0-only
/* libFuzzer target: a recipe is refused with a line and a cause, or is safe to play. */

#include <assert.h>
#include <stdlib.h>

#include "../../tools/kernel-stand-in.h"
#include "../../drivers/epaper/picture/inks.c"
#include "../../drivers/epaper/picture/pack.c"
#include "../../drivers/recipe/header.c"
#include "../../drivers/recipe/pixels.c"
#include "../../drivers/recipe/read.c"
#include "../../drivers/recipe/review.c"
#include "../../drivers/recipe/steps.c"
#include "../../drivers/recipe/words.c"

#define PIECE_BYTES	64

/* Few inputs would get past the header by chance, so the first byte may ask for one. */
static const char *const beginnings[] = {
	"",
	"epaper-recipe 1\nsize 13x9\ninks black white\nbusy high\nclock 4000000\n[quality]\n",
	"epaper-recipe 1\nsize 16x4\ninks black white red\nbusy low\nclock 4000000\ncontrollers 2\n"
	"[quality]\n10:\npixels new x=0..7 y=0 bits=1 black=0 white=1 red=1\nrefresh 12:\n",
	"epaper-recipe 1\nsize 13x9\ninks black white\nbusy low\nclock 4000000\n"
	"[quality]\n10:\npixels new x=0..7 y=0 bits=1 black=0 white=1\nrefresh 12:\n",
};

static void pack_both_ends(const struct epaper_frame *frame, const struct epaper_scan *scan,
			   int count)
{
	unsigned int bytes = epaper_scan_bits(scan) / 8, part = min(bytes, PIECE_BYTES);
	u8 *piece = malloc(part);

	assert(bytes && epaper_scan_bits(scan) % 8 == 0 && bytes <= RECIPE_MAX_DATA);
	epaper_scan_pack(piece, frame, scan, count, 0, part);
	epaper_scan_pack(piece, frame, scan, count, bytes - part, part);
	free(piece);
}

static void walk(const struct epaper_script *script, const struct epaper_step *step,
		 const struct epaper_frame *frame, bool knows_old)
{
	const struct epaper_step *loop = NULL;

	for (; step && (step->action != EPAPER_DO_END || loop); step++) {
		if (step->action == EPAPER_DO_LOOP || step->action == EPAPER_DO_END) {
			assert(!loop == (step->action == EPAPER_DO_LOOP));
			loop = loop ? NULL : step;
		} else if (step->action == EPAPER_DO_COMMAND ||
			   step->action == EPAPER_DO_BEGIN_REFRESH) {
			assert(!epaper_burns_otp(script->busy_high, step->command));
			free(memcpy(malloc(step->value), step->data, step->value));
		} else if (step->action == EPAPER_DO_BORDER) {
			assert(frame && script->borders & BIT(EPAPER_WHITE));
			assert(!(script->borders & ~script->inks));
			free(memcpy(malloc(EPAPER_MAX_INKS), step->data, EPAPER_MAX_INKS));
		} else if (step->action == EPAPER_DO_PIXELS) {
			assert(frame && (knows_old || !step->scan->old));
			pack_both_ends(frame, step->scan, loop ? loop->count.first : 0);
			pack_both_ends(frame, step->scan, loop ? loop->count.last : 0);
		}
	}
}

static void play(struct recipe *recipe)
{
	const struct epaper_script *script = &recipe->script;
	struct epaper_frame frame = { script->geometry.width, script->geometry.height };
	void *memory = malloc(recipe_memory(recipe));

	frame.stride = DIV_ROUND_UP(frame.width, 8);
	frame.planes = 1;
	frame.plane[0] = calloc(frame.stride, frame.height);
	recipe_compile(recipe, memory);
	assert(script->quality);
	walk(script, script->quality, &frame, false);
	walk(script, script->base, &frame, false);
	walk(script, script->enter_flashless, &frame, true);
	walk(script, script->flashless, &frame, true);
	walk(script, script->sleep, NULL, false);
	free(frame.plane[0]);
	free(memory);
}

int LLVMFuzzerTestOneInput(const u8 *bytes, size_t size)
{
	const char *beginning = beginnings[size ? *bytes % ARRAY_SIZE(beginnings) : 0];
	size_t length = strlen(beginning), rest = size - !!size;
	char *text = malloc(length + rest);
	struct recipe recipe = { text, length + rest, size && *bytes & 0x80 };

	memcpy(text, beginning, length);
	memcpy(text + length, bytes + !!size, rest);
	if (recipe_check(&recipe))
		assert(recipe.line && *recipe.cause && !strchr(recipe.cause, '\n'));
	else
		play(&recipe);
	free(text);

	return 0;
}
