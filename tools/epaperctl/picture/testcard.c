// SPDX-License-Identifier: GPL-2.0-only
/*
 * The test card. Words show mirroring and turning; a frame on the outermost
 * pixels shows offsets; named patches show inversion; a diagonal and fine
 * patterns show pixels that are out of order.
 */

#include "picture.h"

#define GLYPH_WIDTH	3
#define GLYPH_HEIGHT	5
#define MARGIN		8
#define TICK_PITCH	8

/* An octal digit for each row. */
static const uint16_t glyphs[128] = {
	['1'] = 026227, ['2'] = 061247, ['3'] = 061216, ['4'] = 055711, ['5'] = 074616,
	['6'] = 034757, ['7'] = 071222, ['8'] = 075757, ['9'] = 075716,
	['A'] = 025755, ['B'] = 065656, ['C'] = 034443, ['E'] = 074647, ['F'] = 074644,
	['H'] = 055755, ['I'] = 072227, ['K'] = 055655, ['L'] = 044447, ['O'] = 075557,
	['P'] = 075744, ['S'] = 034216, ['T'] = 072222, ['W'] = 055775,
};

/* The inside of the card is a grid of two columns. */
enum band { TITLE, PATCHES, STEP, PATTERNS, RAMP, BANDS };

struct box {
	int x, y, width, height;
};

static struct box cell(const struct picture *card, enum band band, int column, int columns)
{
	int width = (card->width - 2 * MARGIN) / 2, height = (card->height - 2 * MARGIN) / BANDS;

	return (struct box) {
		MARGIN + column * width + 1, MARGIN + band * height + 1,
		columns * width - 2, height - 2
	};
}

static void fill(struct picture *card, struct box box, uint8_t gray)
{
	int y;

	for (y = box.y; y < box.y + box.height; y++)
		memset(picture_row(card, y) + box.x, gray, box.width);
}

static struct box inset(struct box box, int by)
{
	return (struct box) { box.x + by, box.y + by, box.width - 2 * by, box.height - 2 * by };
}

static void outline(struct picture *card, struct box box)
{
	fill(card, box, BLACK);
	fill(card, inset(box, 1), WHITE);
}

/* As large as fits, from the left of @box. */
static void write_text(struct picture *card, struct box box, const char *text, uint8_t gray)
{
	int across = box.width / ((GLYPH_WIDTH + 1) * (int)strlen(text) + 1);
	int dot = clamp(across, 0, box.height / (GLYPH_HEIGHT + 1));
	int x = box.x + dot, y = box.y + (box.height - GLYPH_HEIGHT * dot) / 2, i;

	for (; *text; text++, x += (GLYPH_WIDTH + 1) * dot) {
		for (i = 0; i < GLYPH_WIDTH * GLYPH_HEIGHT; i++) {
			box = (struct box) {
				x + i % GLYPH_WIDTH * dot, y + i / GLYPH_WIDTH * dot, dot, dot
			};
			if (glyphs[(uint8_t)*text] >> (GLYPH_WIDTH * GLYPH_HEIGHT - 1 - i) & 1)
				fill(card, box, gray);
		}
	}
}

/* The ticks along the top and the left let one count an offset. */
static void draw_frame(struct picture *card)
{
	int at;

	outline(card, (struct box) { 0, 0, card->width, card->height });
	for (at = TICK_PITCH; at < card->width; at += TICK_PITCH)
		fill(card, (struct box) { at, 0, 1, MARGIN / 2 }, BLACK);
	for (at = TICK_PITCH; at < card->height; at += TICK_PITCH)
		fill(card, (struct box) { 0, at, MARGIN / 2, 1 }, BLACK);
}

/* Upright lines, level lines and a checkerboard, each one pixel fine. */
static void draw_patterns(struct picture *card, struct box box)
{
	int x, y;

	for (y = 0; y < box.height; y++) {
		for (x = 0; x < box.width; x++) {
			const int phases[] = { x, y, x + y };

			if (phases[3 * x / box.width] % 2)
				picture_row(card, box.y + y)[box.x + x] = BLACK;
		}
	}
}

static void draw_diagonal(struct picture *card, struct box box)
{
	int x;

	outline(card, box);
	for (x = 0; x < box.width; x++)
		picture_row(card, box.y + x * box.height / box.width)[box.x + x] = BLACK;
}

static void draw_ramp(struct picture *card, struct box box)
{
	int i;

	outline(card, box);
	box = inset(box, 1);
	box.width /= 4;
	for (i = 0; i < 4; i++, box.x += box.width)
		fill(card, box, i * WHITE / 3);
}

static struct box partial_box(const struct picture *card)
{
	struct box box = cell(card, STEP, 1, 1);
	int side = clamp(box.height, 0, box.width);

	return (struct box) { box.x + box.width - side, box.y, side, side };
}

void testcard_draw(struct picture *card, int step, int levels)
{
	char label[16];

	print_to(label, sizeof(label), "STEP %d", step);
	draw_frame(card);
	write_text(card, cell(card, TITLE, 0, 2), "TOP LEFT", BLACK);
	fill(card, cell(card, PATCHES, 0, 1), BLACK);
	write_text(card, cell(card, PATCHES, 0, 1), "BLACK", WHITE);
	outline(card, cell(card, PATCHES, 1, 1));
	write_text(card, cell(card, PATCHES, 1, 1), "WHITE", BLACK);
	write_text(card, cell(card, STEP, 0, 1), label, BLACK);
	outline(card, partial_box(card));
	draw_patterns(card, cell(card, PATTERNS, 0, 1));
	draw_diagonal(card, cell(card, PATTERNS, 1, 1));
	draw_ramp(card, cell(card, RAMP, 0, 2));
	picture_dither(card, levels, DITHER_ORDERED);
}

void testcard_fill_box(struct picture *card)
{
	fill(card, inset(partial_box(card), 3), BLACK);
}
