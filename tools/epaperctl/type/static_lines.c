// SPDX-License-Identifier: GPL-2.0-only
/* The typesetter of a static program. It sets one character after the other, with no shaping. */

#include <fribidi.h>

#include "static_font.h"

/* Chinese and Japanese have no spaces, and a line may end after any character. */
#define FIRST_IDEOGRAPH	0x2e80
#define LAST_IDEOGRAPH	0x9fff

struct typesetter {
	struct font *font;
	const uint32_t *codes;
	int ascent, line_height;
	struct extent extent;
};

struct typesetter *typesetter_open(const uint32_t *codes, FcPattern *pattern,
				   const struct lettering *lettering)
{
	struct font *font = font_open(pattern, lettering);
	struct typesetter *setter;

	if (!font)
		return NULL;

	setter = allocate(1, sizeof(*setter));
	setter->font = font;
	setter->codes = codes;

	return setter;
}

void typesetter_close(struct typesetter *setter)
{
	font_close(setter->font);
	free(setter);
}

static bool may_break_after(const uint32_t *code)
{
	return code[1] == ' ' || (*code >= FIRST_IDEOGRAPH && *code <= LAST_IDEOGRAPH);
}

/* Return: how many characters from @codes on go in one line. */
static int measure_line(struct typesetter *setter, const uint32_t *codes, struct box room)
{
	int count, whole_words = 0, width = 0;

	for (count = 0; codes[count] && codes[count] != '\n'; count++) {
		width += font_advance(setter->font, codes[count], codes[count + 1]);
		if (width > box_width(room)) {
			setter->extent.split_line = true;
			setter->extent.split_word |= !whole_words;
			return whole_words ?: MAX(count, 1);
		}
		if (codes[count] != ' ' && may_break_after(codes + count))
			whole_words = count + 1;
	}

	return count;
}

static const uint32_t *next_line(const uint32_t *end)
{
	while (*end == ' ')
		end++;

	return end + (*end == '\n');
}

struct extent typesetter_measure(struct typesetter *setter, int size, struct box room)
{
	const uint32_t *line = setter->codes;

	font_set_size(setter->font, size, &setter->ascent, &setter->line_height);
	setter->extent = (struct extent) { };
	while (*line && setter->extent.height <= box_height(room)) {
		line = next_line(line + measure_line(setter, line, room));
		setter->extent.height += setter->line_height;
	}

	return setter->extent;
}

/* FriBidi puts Hebrew and Arabic in the order in which they are drawn, and joins the latter. */
static void draw_line(const struct typesetter *setter, struct picture *page, const uint32_t *line,
		      int count, struct box room, enum align align)
{
	uint32_t *visual = allocate(count + 1, sizeof(*visual));
	FriBidiParType direction = FRIBIDI_PAR_ON;
	int width = 0, x, i;

	if (!fribidi_log2vis(line, count, &direction, visual, NULL, NULL, NULL))
		memcpy(visual, line, count * sizeof(*line));
	count = fribidi_remove_bidi_marks(visual, count, NULL, NULL, NULL);

	for (i = 0; i < count; i++)
		width += font_advance(setter->font, visual[i], visual[i + 1]);
	x = align_line(room, width, align, FRIBIDI_IS_RTL(direction));

	for (i = 0; i < count; i++) {
		font_draw(setter->font, page, x, room.top + setter->ascent, visual[i]);
		x += font_advance(setter->font, visual[i], visual[i + 1]);
	}
	free(visual);
}

void typesetter_draw(struct typesetter *setter, struct picture *page, struct box room,
		     enum align align)
{
	const uint32_t *line = setter->codes;

	for (; *line && room.top < page->height; room.top += setter->line_height) {
		int count = measure_line(setter, line, room);

		draw_line(setter, page, line, count, room, align);
		line = next_line(line + count);
	}
}
