// SPDX-License-Identifier: GPL-2.0-only
/* Laying text out: lines are wrapped at spaces, at the largest size that fits. */

#include <fontconfig/fontconfig.h>
#include <fribidi.h>

#include "font.h"

#define SMALLEST_SIZE	8
#define MARGIN_SHARE	32
#define TAB_STOP	8

/* Chinese and Japanese have no spaces, and a line may end after any character. */
#define FIRST_IDEOGRAPH	0x2e80
#define LAST_IDEOGRAPH	0x9fff

struct layout {
	struct font *font;
	uint32_t *codes;	/* ends with 0 */
	int width, height;	/* of the room for the text */
	int ascent, line_height;
	bool split_word;	/* a word was too long for a line */
};

static bool is_invisible(uint32_t code)
{
	bool variation_selector = code >= 0xfe00 && code <= 0xfe0f;

	return code < ' ' || (code >= 0x7f && code < 0xa0) || code == 0xfeff || variation_selector;
}

/* Return: the characters to draw, with no blank lines at the end; or NULL. */
static uint32_t *decode(const char *text)
{
	int left = strlen(text), count = 0, line = 0, bytes;
	uint32_t *codes = allocate(left + 1, TAB_STOP * sizeof(*codes)), code;

	for (; left; left -= bytes, text += bytes) {
		bytes = FcUtf8ToUcs4((const FcChar8 *)text, &code, left);
		if (bytes <= 0) {
			fail("the text is not UTF-8; iconv converts it");
			free(codes);
			return NULL;
		}

		if (code == '\n' || (code == '\r' && text[1] != '\n')) {
			codes[count++] = '\n';
			line = count;
		} else if (code == '\t') {
			do {
				codes[count++] = ' ';
			} while ((count - line) % TAB_STOP);
		} else if (!is_invisible(code)) {
			codes[count++] = code;
		}
	}
	while (count && (codes[count - 1] == '\n' || codes[count - 1] == ' '))
		codes[--count] = 0;

	return codes;
}

static bool may_break_after(const uint32_t *code)
{
	return code[1] == ' ' || (*code >= FIRST_IDEOGRAPH && *code <= LAST_IDEOGRAPH);
}

/* Return: how many characters from @codes on go in one line. */
static int measure_line(struct layout *layout, const uint32_t *codes)
{
	int count, whole_words = 0, width = 0;

	for (count = 0; codes[count] && codes[count] != '\n'; count++) {
		width += font_advance(layout->font, codes[count], codes[count + 1]);
		if (width > layout->width) {
			layout->split_word |= !whole_words;
			return whole_words ?: clamp(count, 1, count + 1);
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

/* Set the size. Return: the height of the text, or a larger one than the room has. */
static int measure(struct layout *layout, int size)
{
	const uint32_t *line = layout->codes;
	int height = 0;

	font_set_size(layout->font, size, &layout->ascent, &layout->line_height);
	layout->split_word = false;
	for (; *line && height <= layout->height; height += layout->line_height)
		line = next_line(line + measure_line(layout, line));

	return height;
}

static int largest_size(struct layout *layout, bool split_words)
{
	int fits = 0, too_large = layout->height + 1;

	while (too_large - fits > 1) {
		int size = (fits + too_large) / 2;

		if (measure(layout, size) <= layout->height && (split_words || !layout->split_word))
			fits = size;
		else
			too_large = size;
	}

	return fits;
}

/* Words stay whole, unless one is so long that all would be too small to read. */
static int choose_size(struct layout *layout)
{
	int size = largest_size(layout, false);

	if (size < SMALLEST_SIZE)
		size = largest_size(layout, true);

	return size < SMALLEST_SIZE ? SMALLEST_SIZE : size;
}

/* FriBidi puts Hebrew and Arabic in the order in which they are drawn, and joins the latter. */
static void draw_line(const struct layout *layout, struct picture *page, const uint32_t *line,
		      int count, int y, enum align align)
{
	uint32_t *visual = allocate(count + 1, sizeof(*visual));
	FriBidiParType direction = FRIBIDI_PAR_ON;
	int x = (page->width - layout->width) / 2, spare = layout->width, i;

	if (!fribidi_log2vis(line, count, &direction, visual, NULL, NULL, NULL))
		memcpy(visual, line, count * sizeof(*line));
	count = fribidi_remove_bidi_marks(visual, count, NULL, NULL, NULL);

	for (i = 0; i < count; i++)
		spare -= font_advance(layout->font, visual[i], visual[i + 1]);
	if (align != ALIGN_LEFT)
		x += align == ALIGN_RIGHT ? spare : spare / 2;

	for (i = 0; i < count; i++) {
		font_draw(layout->font, page, x, y, visual[i]);
		x += font_advance(layout->font, visual[i], visual[i + 1]);
	}
	free(visual);
}

static void draw(struct layout *layout, struct picture *page, int size, enum align align)
{
	int height = measure(layout, size), y, count;
	const uint32_t *line = layout->codes;

	if (height > layout->height) {
		warn("the text does not fit at a size of %d pixels, and is cut off", size);
		height = layout->height;
	}

	for (y = (page->height - height) / 2; *line && y < page->height; y += layout->line_height) {
		count = measure_line(layout, line);
		draw_line(layout, page, line, count, y + layout->ascent, align);
		line = next_line(line + count);
	}
}

/* One paragraph is a sign, and several are a list or a table. */
static enum align choose_align(const uint32_t *codes)
{
	for (; *codes; codes++)
		if (*codes == '\n')
			return ALIGN_LEFT;

	return ALIGN_CENTER;
}

int picture_write_text(struct picture *page, const char *text, const struct lettering *lettering)
{
	int margin = clamp(page->width, 0, page->height) / MARGIN_SHARE;
	struct layout layout = {
		.codes = decode(text),
		.width = page->width - 2 * margin,
		.height = page->height - 2 * margin,
	};

	if (!layout.codes)
		return -1;

	if (*layout.codes)
		layout.font = font_open(lettering);
	else
		fail("the text is empty; 'epaperctl clear' makes the glass blank");

	if (layout.font) {
		draw(&layout, page, lettering->size ?: choose_size(&layout),
		     lettering->align ?: choose_align(layout.codes));
		font_close(layout.font);
	}
	free(layout.codes);

	return layout.font ? 0 : -1;
}
