// SPDX-License-Identifier: GPL-2.0-only
/* Placing a text: at the largest size that fits, with its lines or at least its words whole. */

#include "internal.h"

#define SMALLEST_SIZE	8
#define MARGIN_SHARE	32

/* Lines stay whole down to this size, and on a fine glass to this share of its width. */
#define READABLE_SIZE	10
#define READABLE_SHARE	80

/* Even at the smallest size, a character covers more pixels than this. */
#define PIXELS_PER_CHARACTER	12

enum whole { WHOLE_NOTHING, WHOLE_WORDS, WHOLE_LINES };

static int largest_size(struct typesetter *setter, struct box room, enum whole whole, int least)
{
	int fits = least - 1, too_large = box_height(room) + 1;

	while (too_large - fits > 1) {
		int size = (fits + too_large) / 2;
		struct extent extent = typesetter_measure(setter, size, room);

		if (extent.height > box_height(room) ||
		    (whole == WHOLE_WORDS && extent.split_word) ||
		    (whole == WHOLE_LINES && extent.split_line))
			too_large = size;
		else
			fits = size;
	}

	return fits < least ? 0 : fits;
}

static int choose_size(struct typesetter *setter, struct box room, bool is_list)
{
	int readable = MAX(READABLE_SIZE, box_width(room) / READABLE_SHARE);
	int size = is_list ? largest_size(setter, room, WHOLE_LINES, readable) : 0;

	if (!size)
		size = largest_size(setter, room, WHOLE_WORDS, SMALLEST_SIZE);
	if (!size)
		size = largest_size(setter, room, WHOLE_NOTHING, SMALLEST_SIZE);

	return size ?: SMALLEST_SIZE;
}

/* One paragraph is a sign, and several are a list or a table. */
static void place(struct typesetter *setter, struct picture *page, bool is_list,
		  const struct lettering *lettering)
{
	int margin = MIN(page->width, page->height) / MARGIN_SHARE;
	struct box room = { margin, margin, page->width - margin, page->height - margin };
	int size = lettering->size ?: choose_size(setter, room, is_list);
	int height = typesetter_measure(setter, size, room).height;

	if (height > box_height(room))
		warn("the text does not fit at a size of %d pixels, and is cut off", size);
	else
		room.top = (page->height - height) / 2;

	typesetter_draw(setter, page, room, lettering->align || is_list ? lettering->align :
									  ALIGN_CENTER);
}

static int type_codes(struct picture *page, uint32_t *codes, const struct lettering *lettering)
{
	int most = page->width * page->height / PIXELS_PER_CHARACTER + 1, count;
	FcPattern *font = font_find(lettering->font);
	struct typesetter *setter;
	bool is_list = false;

	if (!font)
		return -1;

	/* Laying out what can never be seen would take seconds. */
	for (count = 0; codes[count] && count < most; count++)
		is_list |= codes[count] == '\n';
	codes[count] = 0;

	setter = typesetter_open(codes, font, lettering);
	if (setter) {
		place(setter, page, is_list, lettering);
		typesetter_close(setter);
	}
	FcPatternDestroy(font);

	return setter ? 0 : -1;
}

int type_text(struct picture *page, const char *text, const struct lettering *lettering)
{
	uint32_t *codes = decode_text(text);
	int err;

	if (!codes)
		return -1;

	if (*codes)
		err = type_codes(page, codes, lettering);
	else
		err = fail("the text is empty; 'epaperctl clear' makes the glass blank");
	free(codes);

	return err;
}
