// SPDX-License-Identifier: GPL-2.0-only
/*
 * The test card. Words show mirroring and turning; a frame on the outermost
 * pixels shows offsets; named patches show inversion; a diagonal and fine
 * patterns show pixels that are out of order.
 */

#include <ctype.h>

#include "picture.h"

#define GLYPH_WIDTH	3
#define GLYPH_HEIGHT	5
#define MARGIN		8
#define TICK_PITCH	8

/* An octal digit for each row. */
static const uint16_t glyphs[128] = {
	['0'] = 025552, ['1'] = 026227, ['2'] = 061247, ['3'] = 061216, ['4'] = 055711,
	['5'] = 074616, ['6'] = 034757, ['7'] = 071222, ['8'] = 075757, ['9'] = 075716,
	['A'] = 025755, ['B'] = 065656, ['C'] = 034443, ['D'] = 065556, ['E'] = 074647,
	['F'] = 074644, ['G'] = 034553, ['H'] = 055755, ['I'] = 072227, ['K'] = 055655,
	['L'] = 044447, ['N'] = 075555, ['O'] = 075557, ['P'] = 075744, ['R'] = 065655,
	['S'] = 034216, ['T'] = 072222, ['U'] = 055557, ['W'] = 055775, ['Y'] = 055222,
};

/* The inside of the card is a grid of two columns. */
enum band { TITLE, PATCHES, STEP, PATTERNS, RAMP, BANDS };

struct spot {
	int x, y, width, height;
};

static struct spot cell(const struct picture *card, enum band band, int column, int columns)
{
	int width = (card->width - 2 * MARGIN) / 2, height = (card->height - 2 * MARGIN) / BANDS;

	return (struct spot) {
		MARGIN + column * width + 1, MARGIN + band * height + 1,
		columns * width - 2, height - 2
	};
}

static void fill(struct picture *card, struct spot box, uint32_t color)
{
	int x, y;

	for (y = box.y; y < box.y + box.height; y++)
		for (x = box.x; x < box.x + box.width; x++)
			pixel_set(picture_at(card, x, y), card->channels, color);
}

static void put_dot(struct picture *card, int x, int y)
{
	pixel_set(picture_at(card, x, y), card->channels, BLACK);
}

static struct spot inset(struct spot box, int by)
{
	return (struct spot) { box.x + by, box.y + by, box.width - 2 * by, box.height - 2 * by };
}

static void outline(struct picture *card, struct spot box)
{
	fill(card, box, BLACK);
	fill(card, inset(box, 1), ink_nominal[INK_WHITE]);
}

/* As large as fits, from the left of @box. */
static void write_text(struct picture *card, struct spot box, const char *text, uint32_t color)
{
	int across = box.width / ((GLYPH_WIDTH + 1) * (int)strlen(text) + 1);
	int dot = clamp(across, 0, box.height / (GLYPH_HEIGHT + 1));
	int x = box.x + dot, y = box.y + (box.height - GLYPH_HEIGHT * dot) / 2, i;

	for (; *text; text++, x += (GLYPH_WIDTH + 1) * dot) {
		unsigned int glyph = glyphs[toupper(*text)];

		for (i = 0; i < GLYPH_WIDTH * GLYPH_HEIGHT; i++) {
			box = (struct spot) {
				x + i % GLYPH_WIDTH * dot, y + i / GLYPH_WIDTH * dot, dot, dot
			};
			if (glyph >> (GLYPH_WIDTH * GLYPH_HEIGHT - 1 - i) & 1)
				fill(card, box, color);
		}
	}
}

/* The ticks along the top and the left let one count an offset. */
static void draw_frame(struct picture *card)
{
	int at;

	outline(card, (struct spot) { 0, 0, card->width, card->height });
	for (at = TICK_PITCH; at < card->width; at += TICK_PITCH)
		fill(card, (struct spot) { at, 0, 1, MARGIN / 2 }, BLACK);
	for (at = TICK_PITCH; at < card->height; at += TICK_PITCH)
		fill(card, (struct spot) { 0, at, MARGIN / 2, 1 }, BLACK);
}

/* Upright lines, level lines and a checkerboard, each one pixel fine. */
static void draw_patterns(struct picture *card, struct spot box)
{
	int x, y;

	for (y = 0; y < box.height; y++) {
		for (x = 0; x < box.width; x++) {
			const int phases[] = { x, y, x + y };

			if (phases[3 * x / box.width] % 2)
				put_dot(card, box.x + x, box.y + y);
		}
	}
}

static void draw_diagonal(struct picture *card, struct spot box)
{
	int x;

	outline(card, box);
	for (x = 0; x < box.width; x++)
		put_dot(card, box.x + x, box.y + x * box.height / box.width);
}

static void draw_ramp(struct picture *card, struct spot box, int bars)
{
	int i;

	outline(card, box);
	box = inset(box, 1);
	box.width /= bars;
	for (i = 0; i < bars; i++, box.x += box.width)
		fill(card, box, i * WHITE / (bars - 1) * 0x010101);
}

static struct spot partial_box(const struct picture *card)
{
	struct spot box = cell(card, STEP, 1, 1);
	int side = clamp(box.height, 0, box.width);

	return (struct spot) { box.x + box.width - side, box.y, side, side };
}

void testcard_draw(struct picture *card, int step, int levels)
{
	char label[16];

	print_to(label, sizeof(label), "STEP %d", step);
	draw_frame(card);
	write_text(card, cell(card, TITLE, 0, 2), "TOP LEFT", BLACK);
	fill(card, cell(card, PATCHES, 0, 1), BLACK);
	write_text(card, cell(card, PATCHES, 0, 1), "BLACK", ink_nominal[INK_WHITE]);
	outline(card, cell(card, PATCHES, 1, 1));
	write_text(card, cell(card, PATCHES, 1, 1), "WHITE", BLACK);
	write_text(card, cell(card, STEP, 0, 1), label, BLACK);
	outline(card, partial_box(card));
	draw_patterns(card, cell(card, PATTERNS, 0, 1));
	draw_diagonal(card, cell(card, PATTERNS, 1, 1));
	draw_ramp(card, cell(card, RAMP, 0, 2), levels > 4 ? levels : 4);
	picture_dither(card, levels, DITHER_ORDERED);
}

/* The names are in black beside the patches, so they stay readable if inks are mixed up. */
void testcard_draw_inks(struct picture *card, const struct glass *glass)
{
	struct spot row = cell(card, PATCHES, 0, 1);
	int i;

	draw_frame(card);
	write_text(card, cell(card, TITLE, 0, 2), "TOP LEFT", BLACK);
	row.height = (cell(card, RAMP, 0, 1).y - row.y) / glass->inks;
	for (i = 0; i < glass->inks; i++, row.y += row.height) {
		struct spot patch = { row.x + row.width + 2, row.y, row.width, row.height - 2 };
		char name[16];

		print_to(name, sizeof(name), "%-6s", ink_names[glass->ink[i]]);
		write_text(card, row, name, BLACK);
		outline(card, patch);
		fill(card, inset(patch, 1), ink_nominal[glass->ink[i]]);
	}
	draw_patterns(card, cell(card, RAMP, 0, 1));
	draw_diagonal(card, cell(card, RAMP, 1, 1));
}

void testcard_fill_box(struct picture *card)
{
	fill(card, inset(partial_box(card), 3), BLACK);
}
