// SPDX-License-Identifier: GPL-2.0-only
/**
 * DOC: dithering in color
 *
 * A color lies between points of the palette's grid. The pixel's position picks
 * among them, and its threshold one ink of that point's mixture. All three
 * channels are rounded alike, so a gray meets only the points that are gray.
 *
 * `auto` finds edges by their brightness, as on any panel. Paper must also be
 * grayish, and a stroke gets the one ink that is nearest to its hue.
 *
 * `invert` mirrors the middle of a color's largest and smallest channel, which
 * keeps hue and saturation. It swaps black and white and leaves every other
 * nominal color as it is, so a program that draws in nominal colors cancels it
 * by swapping black and white alone. Pure.
 */

#include <linux/math.h>
#include <linux/string.h>

#include "palette.h"
#include "window.h"

/* How far red and blue may be from the brightness in a gray, and in the paper of a theme. */
#define NEUTRAL		6
#define CREAM_RED	10
#define CREAM_BLUE	20
#define DARK_PAPER	24
/* Below this brightness, no channel leaves PAPER_RANGE if red and blue do not. */
#define NEARLY_BLACK	36

/* Steps of a sequence that covers the plane evenly and shares no period with the matrix. */
#define SCATTER_X	0xc13fa9a9U
#define SCATTER_Y	0x91e10da5U

/**
 * struct row - what the pixels of one row are made from
 * @window: the brightness around them
 * @palette: the panel's mixtures
 * @channel_size: from a pixel's brightness to its red, and from there to its blue
 * @thresholds: for each pixel of the matrix's row, as pick_ink() takes them
 * @scatter: the sequence at the first column
 * @dither: see &struct epaper_look
 * @invert: likewise
 * @flat_color: the last color that mix_flat() was asked for, as color_of() gives it, or -1
 * @flat_mixture: its answer
 */
struct row {
	const struct window *window;
	const struct epaper_palette *palette;
	long channel_size;
	u64 thresholds[MATRIX_SIDE];
	u32 scatter;
	unsigned int dither;
	bool invert;
	int flat_color;
	u64 flat_mixture;
};

/* A color's place on the grid, in parts of a step. */
struct place {
	unsigned int red;
	unsigned int green;
	unsigned int blue;
};

static inline const u8 *pixel_in(const struct row *row, long x)
{
	return pixel_at(row->window, x, 0);
}

static inline int red_of(const struct row *row, const u8 *pixel)
{
	return pixel[row->channel_size];
}

static inline int blue_of(const struct row *row, const u8 *pixel)
{
	return pixel[2 * row->channel_size];
}

static inline int color_of(const struct row *row, const u8 *pixel)
{
	return *pixel << 16 | red_of(row, pixel) << 8 | blue_of(row, pixel);
}

static __always_inline struct place locate_color(const struct row *row, const u8 *pixel,
						 bool invert)
{
	unsigned int red = red_of(row, pixel), blue = blue_of(row, pixel);
	const struct epaper_palette *palette = row->palette;
	struct place at = {
		palette->place[red], palette->green_place[green_index(*pixel, red, blue)],
		palette->place[blue],
	};
	unsigned int shift;

	if (!invert)
		return at;

	shift = (GRID - 1) * GRID_PARTS - max3(at.red, at.green, at.blue) -
		min3(at.red, at.green, at.blue);

	return (struct place) { at.red + shift, at.green + shift, at.blue + shift };
}

/* The point of the grid that @at becomes when @rounding parts are added to each channel. */
static inline unsigned int point_near(struct place at, unsigned int rounding)
{
	u64 fields = (u64)at.red << 32 | at.green << 16 | at.blue, each = 0x000100010001ULL;
	u64 weights = GRID * GRID | GRID << 16 | 1ULL << 32;

	/* One multiplication rounds all three fields, and another adds them up in the third. */
	OPTIMIZER_HIDE_VAR(each);
	OPTIMIZER_HIDE_VAR(weights);
	fields = (fields + rounding * each) & 0x00f000f000f0ULL;

	return (u16)(fields * weights >> 32) / GRID_PARTS;
}

/* @threshold is the same in every lane, with the top bit set. */
static inline u64 pick_ink(u64 mixture, u64 threshold)
{
	return ink_of_rank(lanes_count((threshold - mixture) & ALL_LANES));
}

static inline u64 threshold_at(const struct row *row, unsigned long x)
{
	return row->thresholds[x % MATRIX_SIDE];
}

/* The eye would notice the scatter in a flat area, so that gets the mean of all roundings. */
static u64 mix_flat(struct row *row, const u8 *pixel)
{
	u64 even = 0, odd = 0;
	struct place at;
	int i;

	if (color_of(row, pixel) == row->flat_color)
		return row->flat_mixture;

	at = locate_color(row, pixel, row->invert);
	for (i = 0; i < GRID_PARTS; i++) {
		u64 mixture = row->palette->mixtures[point_near(at, i)];

		even += mixture & EVEN_LANES;
		odd += mixture >> 8 & EVEN_LANES;
	}
	row->flat_color = color_of(row, pixel);
	row->flat_mixture = (even / GRID_PARTS & EVEN_LANES) | (odd / GRID_PARTS & EVEN_LANES) << 8;

	return row->flat_mixture;
}

/* The ordered dither. This and the following return an &enum epaper_code, or a word of them. */
static __always_inline u64 mix_each(const struct row *row, unsigned long x, int count, bool invert,
				    bool fine)
{
	const u64 *thresholds = row->thresholds + x % MATRIX_SIDE;
	const u64 *mixtures = row->palette->mixtures;
	u32 scatter = row->scatter + (u32)x * SCATTER_X;
	const u8 *pixel = pixel_in(row, x);
	u64 inks = 0;
	long i;

	for (i = 0; i < count; i++, scatter += SCATTER_X) {
		struct place at = locate_color(row, pixel + i, invert);
		unsigned int rounding = scatter >> (28 + fine);
		u64 mixture = mixtures[point_near(at, rounding)];

		/* Blue noise would show the scatter. The mean of two roundings has half as much. */
		if (fine)
			mixture = lanes_halve(mixture +
					      mixtures[point_near(at, rounding + GRID_PARTS / 2)]);
		inks = inks >> 8 | pick_ink(mixture, thresholds[i]) << 56;
	}

	return inks >> 8 * (8 - count);
}

/* Return: the color of the word at @x if it has only one, else -1. */
static inline int flat_color(const struct row *row, long x)
{
	int color = 0, i;

#pragma GCC unroll 3
	for (i = 0; i < EPAPER_CHANNELS; i++) {
		u64 lanes = get_unaligned_le64(pixel_in(row, x) + i * row->channel_size);

		if (!lanes_are_alike(lanes))
			return -1;
		color = color << 8 | (u8)lanes;
	}

	return color;
}

static noinline u64 mix_word(struct row *row, long x)
{
	bool fine = row->dither == EPAPER_DITHER_AUTO;
	u64 mixture, inks = 0;
	int i;

	/* Constants give the usual cases loops of their own. */
	if (flat_color(row, x) < 0) {
		if (row->invert)
			return mix_each(row, x, 8, true, fine);

		return fine ? mix_each(row, x, 8, false, true) : mix_each(row, x, 8, false, false);
	}

	mixture = mix_flat(row, pixel_in(row, x));
	for (i = 0; i < 8; i++)
		inks |= pick_ink(mixture, threshold_at(row, x + i)) << 8 * i;

	return inks;
}

static unsigned int plain_ink(const struct row *row, bool light)
{
	return light == row->invert ? EPAPER_BLACK : EPAPER_WHITE;
}

static u64 round_word(const struct row *row, long x)
{
	u64 inks = 0;
	int i;

	for (i = 0; i < 8; i++) {
		const u8 *pixel = pixel_in(row, x + i);
		struct place at = locate_color(row, pixel, row->invert);
		u64 ink = row->palette->solid[point_near(at, GRID_PARTS / 2)];

		inks |= (ink == EPAPER_WHITE ? plain_ink(row, *pixel > WHITE / 2) : ink) << 8 * i;
	}

	return inks;
}

/* Themes tint their paper. A dark one may have any hue, but a light one only that of cream. */
static bool is_paper(const struct row *row, const u8 *pixel)
{
	int gray = *pixel, red = red_of(row, pixel) - gray, blue = blue_of(row, pixel) - gray;

	if (gray < NEARLY_BLACK && gray + max(red, blue) < PAPER_RANGE)
		return true;
	if (gray < PAPER_RANGE)
		return abs(red) < DARK_PAPER && abs(blue) < DARK_PAPER;

	return gray > WHITE - PAPER_RANGE && red > -NEUTRAL && blue <= NEUTRAL &&
	       red < CREAM_RED && blue > (red >= 0 ? -CREAM_BLUE : -NEUTRAL);
}

/* The ink that most of the flat area of @pixel has, leaving @shunned aside if there is another. */
static unsigned int main_ink(struct row *row, const u8 *pixel, unsigned int shunned)
{
	u64 mixture = mix_flat(row, pixel);
	unsigned int rank, best = shunned;
	int from = 0, widest = 1;

	for (rank = 0; rank < EPAPER_MAX_INKS; rank++, mixture >>= 8) {
		if ((u8)mixture - from > widest && ink_of_rank(rank) != shunned) {
			widest = (u8)mixture - from;
			best = ink_of_rank(rank);
		}
		from = (u8)mixture;
	}

	return best;
}

/* The ink that the flat area of @pixel has at @x. */
static unsigned int area_ink(struct row *row, const u8 *pixel, long x)
{
	if (is_paper(row, pixel))
		return plain_ink(row, *pixel > WHITE / 2);

	return pick_ink(mix_flat(row, pixel), threshold_at(row, x));
}

static void read_rgb(const struct row *row, const u8 *pixel, int rgb[3])
{
	rgb[0] = red_of(row, pixel);
	rgb[2] = blue_of(row, pixel);
	rgb[1] = green_at(green_index(*pixel, rgb[0], rgb[2]));
}

static unsigned int stroke_ink(struct row *row, const struct edge *edge)
{
	bool lighter = *edge->figure > *edge->ground;
	int ground[3], stroke[3];
	unsigned int ink;

	read_rgb(row, edge->ground, ground);
	read_rgb(row, edge->figure, stroke);
	ink = epaper_hue_ink(row->palette, ground, stroke, lighter);

	/* Two shades of one ink would run together. */
	if (ink == EPAPER_WHITE || ink == main_ink(row, edge->ground, EPAPER_MAX_INKS))
		return plain_ink(row, lighter);

	return ink;
}

static unsigned int edge_ink(struct row *row, long x)
{
	struct edge edge = epaper_find_edge(row->window, x);
	const u8 *own = pixel_in(row, x);
	unsigned int ink, stroke;
	bool is_figure;

	if (!edge.ground)
		return mix_each(row, x, 1, row->invert, true);

	is_figure = edge.figure && abs(*own - *edge.ground) > abs(*own - *edge.figure);
	ink = area_ink(row, is_figure && !edge.stroke ? edge.figure : edge.ground, x);
	if (!edge.stroke)
		return ink;

	stroke = stroke_ink(row, &edge);
	if (is_figure && !(edge.gap && stroke <= EPAPER_BLACK))
		return stroke;

	/* Beside a stroke, a ground leaves out that ink, and a pale one all of its few dots. */
	if (ink == stroke || (tint(*edge.ground) < PAPER_RANGE && !is_paper(row, edge.ground)))
		return main_ink(row, edge.ground, stroke);

	return ink;
}

/* Flag the lanes of the word at @x whose red and blue are close to their brightness. */
static inline u64 find_neutral(const struct row *row, long x)
{
	const u8 *pixel = pixel_in(row, x);
	u64 gray = lanes_halve(get_unaligned_le64(pixel));
	u64 red = lanes_halve(get_unaligned_le64(pixel + row->channel_size));
	u64 blue = lanes_halve(get_unaligned_le64(pixel + 2 * row->channel_size));

	return (halves_apart(gray, red, NEUTRAL / 2 - 1) |
		halves_apart(gray, blue, NEUTRAL / 2 - 1)) ^ ALL_LANES;
}

/* Flag the lanes of the word at @x that have a nominal color, and give their @inks. */
static inline u64 find_nominal(const struct row *row, long x, u64 *inks)
{
	const u8 *pixel = pixel_in(row, x);
	u64 red = get_unaligned_le64(pixel + row->channel_size);
	u64 blue = get_unaligned_le64(pixel + 2 * row->channel_size), found = 0;
	u64 maybe = (between_levels(red, WHITE) | between_levels(blue, WHITE)) ^ ALL_LANES;
	int i;

	if (!maybe)
		return 0;

#pragma GCC unroll 8
	for (i = 0; i < 8; i++)
		found |= (u64)row->palette->nominal[pixel[i]] << 8 * i;

	*inks = found & LANES(NOMINAL_INK);
	if (row->invert)
		*inks ^= lanes_equal(*inks & ~LANES(EPAPER_BLACK), 0) >> 7;

	return maybe & lanes_equal(found & ~LANES(NOMINAL_INK), LANES(NOMINAL_EXISTS) |
				   (red & LANES(NOMINAL_RED)) | (blue & LANES(NOMINAL_BLUE)));
}

/* The inks of `auto` for the lanes of the word at @x that are flagged in @open. */
static noinline u64 auto_word(struct row *row, long x, u64 open)
{
	u64 neutral = find_neutral(row, x), light, judged, inks = 0;
	struct survey survey;

	if (!neutral && !epaper_find_drawn(row->window, x))
		return mix_word(row, x);

	survey = epaper_survey(row->window, x, open);
	judged = open & (survey.clear | survey.paper | survey.doubtful);
	if (judged != open)
		inks = mix_word(row, x);

	/* Gray text and paper come out as on any other panel. */
	neutral &= judged & ~survey.doubtful;
	light = lanes_select(survey.paper, lanes_at(row->window, x, 0), survey.light);
	inks = lanes_select(neutral, (row->invert ? light : ~light) >> 7 & LANES(1), inks);

	for (judged &= ~neutral; judged; judged &= judged - 1) {
		int shift = __ffs64(judged) - 7;
		long column = x + shift / 8;
		const u8 *own = pixel_in(row, column);
		bool at_edge = (u8)((survey.clear | survey.doubtful) >> shift);
		u64 ink = at_edge ? edge_ink(row, column) : area_ink(row, own, column);

		/* A true gray never gets a color. */
		if (ink > EPAPER_BLACK && color_of(row, own) == *own * 0x010101)
			ink = plain_ink(row, *own > WHITE / 2);
		inks = (inks & ~(0xffULL << shift)) | ink << shift;
	}

	return inks;
}

static inline u64 dither_word(struct row *row, long x)
{
	u64 inks = 0, nominal = find_nominal(row, x, &inks);

	if (nominal == ALL_LANES)
		return inks;
	if (row->dither == EPAPER_DITHER_AUTO)
		return lanes_select(nominal, inks, auto_word(row, x, nominal ^ ALL_LANES));

	return row->dither == EPAPER_DITHER_ORDERED ? mix_word(row, x) : round_word(row, x);
}

/* Where the run of words from @x on ends that lie inside a flat area. */
static inline long end_of_flat(const struct row *row, long x, long x2)
{
	int color = flat_color(row, x);
	long end = x;

	if (color < 0)
		return x;

	/* Only in black and in white does the result not depend on the neighbors. */
	if (tint(color >> 16) || color % 0x010101)
		x2 = end_of_run(row->window, x, x2, EPAPER_REACH, color >> 16, 1);
	while (end < x2 && flat_color(row, end) == color)
		end += 8;

	return end;
}

static inline void put_inks(struct epaper_frame *frame, size_t at, u64 inks)
{
	unsigned int i;

	/* Three or four inks take two planes, and more take three. */
#pragma GCC unroll 3
	for (i = 0; i < 3; i++)
		if (i < 2 || frame->planes > 2)
			frame->plane[i][at] = lanes_pack(inks << (7 - i) & ALL_LANES);
}

/* Put the words of a flat area from @x to @end, which repeat with the matrix. */
static void put_flat(struct epaper_frame *frame, struct row *row, long x, long end)
{
	size_t at = row->window->y * frame->stride + x / 8, words = (end - x) / 8, i, plane;

	for (i = 0; i < min_t(size_t, words, MATRIX_WORDS); i++)
		put_inks(frame, at + i, dither_word(row, x + 8 * i));

	for (plane = 0; plane < frame->planes; plane++) {
		u8 *bytes = frame->plane[plane] + at;

		for (i = MATRIX_WORDS; i < words; i *= 2)
			memcpy(bytes + i, bytes, min(i, words - i));
	}
}

/* Put the word at @x, or a run of flat or calm ones, and return the column of the next. */
static inline long put_next(struct epaper_frame *frame, struct row *row, long x, long x2)
{
	size_t at = row->window->y * frame->stride + x / 8;
	long end = end_of_flat(row, x, x2);

	if (end > x) {
		put_flat(frame, row, x, end);
		return end;
	}

	if (row->dither == EPAPER_DITHER_AUTO)
		end = end_of_calm(row->window, x, x2);
	if (end <= x) {
		put_inks(frame, at, dither_word(row, x));
		return x + 8;
	}

	for (; x < end; x += 8)
		put_inks(frame, at++, mix_word(row, x));

	return end;
}

static void begin_row(struct row *row, const struct epaper_canvas *canvas,
		      const struct epaper_look *look, const struct window *window)
{
	int x, i;

	row->window = window;
	row->palette = canvas->palette;
	row->channel_size = epaper_canvas_size(canvas->width, canvas->height);
	row->scatter = window->y * SCATTER_Y;
	row->dither = look->dither;
	row->invert = look->invert;
	row->flat_color = -1;

	for (x = 0; x < MATRIX_SIDE; x += 8) {
		u64 lanes = epaper_thresholds(look->dither, x, window->y) | ALL_LANES;

		for (i = 0; i < 8; i++)
			row->thresholds[x + i] = LANES((u8)(lanes >> 8 * i));
	}
}

/* Render the pixels from @x1 to @x2 in the row of @window. */
void epaper_color_row(struct epaper_frame *frame, const struct epaper_canvas *canvas,
		      const struct epaper_look *look, const struct window *window, int x1, int x2)
{
	struct row row;
	long x = x1;

	begin_row(&row, canvas, look, window);
	while (x < x2)
		x = put_next(frame, &row, x, x2);
}
