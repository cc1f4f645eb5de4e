// SPDX-License-Identifier: GPL-2.0-only
/**
 * DOC: dithering in color
 *
 * A color lies between points of the palette's grid. The pixel's position picks
 * one of them, and the Bayer matrix one ink of that point's mixture. All three
 * channels are rounded alike, so a gray meets only the points that are gray.
 *
 * `auto` finds text and paper by their brightness, as on any panel. Paper must
 * also be grayish, and colored text is written in one ink.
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

/* In a grayish pixel, red and blue are closer than this to the brightness. */
#define GRAYISH		8
#define GRAYISH_PAPER	24
/* Below this brightness, no channel leaves PAPER_RANGE if red and blue do not. */
#define NEARLY_BLACK	36

/* Brightness that stays in a band this wide has not even a faint edge. */
#define SMOOTH_BAND	8

/* Where so many pixels of a color meet so many of another, two areas touch. It is no letter. */
#define AREA_OF_9X9	36
#define BEYOND_OF_9X9	24

/* Steps of a sequence that covers the plane evenly and shares no period with the matrix. */
#define SCATTER_X	0xc13fa9a9U
#define SCATTER_Y	0x91e10da5U

/* How often @value is found around each pixel of the word at @x. */
struct census {
	long x;
	int value;
	u64 counts;
};

/**
 * struct row - what the pixels of one row are made from
 * @window: the brightness around them
 * @palette: the panel's mixtures
 * @channel_size: from a pixel's brightness to its red, and from there to its blue
 * @thresholds: for each pixel of a word, as pick_ink() takes them
 * @scatter: the sequence at the first column
 * @invert: see &struct epaper_look
 * @flat_color: the last color that filled a word, in the canvas's channels, or -1
 * @flat_inks: what that word became
 * @census: for the dark and the light side of an edge; see count_around()
 */
struct row {
	const struct window *window;
	const struct epaper_palette *palette;
	long channel_size;
	u64 thresholds[8];
	u32 scatter;
	bool invert;
	int flat_color;
	u64 flat_inks;
	struct census census[2];
};

/* A color's place on the grid, in parts of a step. */
struct place {
	unsigned int red;
	unsigned int green;
	unsigned int blue;
};

static inline const u8 *pixel_in(const struct row *row, long x)
{
	return row->window->row[EPAPER_REACH] + x;
}

static __always_inline struct place locate_color(const struct row *row, const u8 *pixel,
						 bool invert)
{
	unsigned int red = pixel[row->channel_size], blue = pixel[2 * row->channel_size];
	const struct epaper_palette *palette = row->palette;
	struct place at = {
		palette->place[red], palette->green_place[green_index(*pixel, red, blue)],
		palette->place[blue],
	};
	unsigned int shift;

	if (!invert)
		return at;

	shift = (GRID - 1) * GRID_PARTS - max(at.red, max(at.green, at.blue)) -
		min(at.red, min(at.green, at.blue));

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

/* The eye would notice the scatter in a flat area, so that gets the mean of all roundings. */
static noinline u64 mix_flat(const struct row *row, long x)
{
	struct place at = locate_color(row, pixel_in(row, x), row->invert);
	const u64 alternate = 0x00ff00ff00ff00ffULL;
	u64 even = 0, odd = 0, mixture, inks = 0;
	int i;

	for (i = 0; i < GRID_PARTS; i++) {
		mixture = row->palette->mixtures[point_near(at, i)];
		even += mixture & alternate;
		odd += mixture >> 8 & alternate;
	}

	mixture = (even / GRID_PARTS & alternate) | (odd / GRID_PARTS & alternate) << 8;
	for (i = 0; i < 8; i++)
		inks |= pick_ink(mixture, row->thresholds[i]) << 8 * i;

	return inks;
}

static __always_inline u64 mix_each(const struct row *row, long x, bool invert)
{
	u32 scatter = row->scatter + (u32)x * SCATTER_X;
	const u8 *pixel = pixel_in(row, x);
	u64 inks = 0;
	long i;

	for (i = 0; i < 8; i++, scatter += SCATTER_X) {
		struct place at = locate_color(row, pixel + i, invert);
		unsigned int point = point_near(at, scatter >> 28);

		inks >>= 8;
		inks |= pick_ink(row->palette->mixtures[point], row->thresholds[i]) << 56;
	}

	return inks;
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

/* The ordered dither. This and the following return a word of &enum epaper_code. */
static noinline u64 mix_word(struct row *row, long x)
{
	int color = flat_color(row, x);

	if (color < 0)
		return row->invert ? mix_each(row, x, true) : mix_each(row, x, false);

	if (color != row->flat_color) {
		row->flat_color = color;
		row->flat_inks = mix_flat(row, x);
	}

	return row->flat_inks;
}

/* Black or white, whichever is nearer to each of @lanes. */
static inline u64 plain_inks(const struct row *row, u64 lanes)
{
	return ((row->invert ? lanes : ~lanes) & ALL_LANES) >> 7;
}

/* The one ink for the color of @pixel, or white if it has none. */
static unsigned int solid_ink(const struct row *row, const u8 *pixel)
{
	struct place at = locate_color(row, pixel, row->invert);

	return row->palette->solid[point_near(at, GRID_PARTS / 2)];
}

static u64 round_word(const struct row *row, long x)
{
	u64 plain = plain_inks(row, lanes_at(row->window, x, 0)), inks = 0;
	int i;

	for (i = 0; i < 8; i++)
		inks |= (u64)solid_ink(row, pixel_in(row, x + i)) << 8 * i;

	return lanes_select(lanes_nonzero(inks), inks, plain);
}

static inline u64 find_grayish(const struct row *row, long x)
{
	const u8 *pixel = pixel_in(row, x);
	u64 gray = lanes_halve(get_unaligned_le64(pixel));
	u64 red = lanes_halve(get_unaligned_le64(pixel + row->channel_size));
	u64 blue = lanes_halve(get_unaligned_le64(pixel + 2 * row->channel_size));
	u64 more = red + halves_excess(blue, red), less = red + blue - more;
	u64 papery = reaches_end((struct spans) { gray, gray }, PAPER_RANGE);
	u64 limit = LANES(GRAYISH / 2) + (papery >> 7) * ((GRAYISH_PAPER - GRAYISH) / 2);
	u64 tinted = halves_at_least(halves_excess(more, gray), limit) |
		     halves_at_least(halves_excess(gray, less), limit);
	u64 visible = halves_at_least(more, LANES(PAPER_RANGE / 2)) |
		      halves_at_least(gray, LANES(NEARLY_BLACK / 2));

	return (tinted & visible) ^ ALL_LANES;
}

/* Whether the color at @x is mixed from a single ink, as every nominal color is. */
static bool is_pure(const struct row *row, long x)
{
	struct place at = locate_color(row, pixel_in(row, x), row->invert);
	u64 mixture = row->palette->mixtures[point_near(at, 0)];

	return (at.red | at.green | at.blue) % GRID_PARTS == 0 &&
	       pick_ink(mixture, ALL_LANES) == pick_ink(mixture, ALL_LANES | LANES(126));
}

/* Make @ends the darkest and the lightest of themselves and the ring at @distance around @x. */
static __always_inline void find_ends(const struct window *window, long x, int distance,
				      const u8 *ends[2])
{
	int dx, dy;

#pragma GCC unroll 3
	for (dy = -distance; dy <= distance; dy += distance) {
#pragma GCC unroll 3
		for (dx = -distance; dx <= distance; dx += distance) {
			const u8 *pixel = window->row[EPAPER_REACH + dy] + x + dx;

			if (*pixel < *ends[0])
				ends[0] = pixel;
			if (*pixel > *ends[1])
				ends[1] = pixel;
		}
	}
}

/* Along the edge of an area, all pixels of a word ask about the same two values. */
static unsigned int count_around(struct row *row, long x, const u8 *ends[2], bool light)
{
	struct census *census = &row->census[light];
	long word = round_down(x, 8);

	if (census->x != word || census->value != *ends[light]) {
		census->x = word;
		census->value = *ends[light];
		census->counts = epaper_count_same(row->window, word, census->value);
	}

	return (u8)(census->counts >> 8 * (x - word));
}

/*
 * The ink for a colored pixel on the @light or the dark side of an edge, or
 * @mixed if that is no letter. The rim of a stroke is a blend, so the color
 * comes from the neighbor that is furthest to that side.
 */
static unsigned int write_pixel(struct row *row, long x, bool light, unsigned int mixed)
{
	const u8 *pixel = pixel_in(row, x), *ends[2] = { pixel, pixel };
	unsigned int ink;

	if (is_pure(row, x))
		return mixed;

	find_ends(row->window, x, 1, ends);
	if (*ends[1] - *ends[0] < CLEAR_EDGE)
		find_ends(row->window, x, 2, ends);
	if (*ends[1] - *ends[0] < FAINT_EDGE)
		return mixed;

	if ((pixel == ends[0] || pixel == ends[1]) &&
	    count_around(row, x, ends, pixel == ends[1]) >= AREA_OF_9X9 &&
	    count_around(row, x, ends, pixel == ends[0]) >= BEYOND_OF_9X9)
		return mixed;

	/* Two shades of one ink would run together, so the darker gives way. */
	ink = solid_ink(row, ends[light]);
	if (ink == EPAPER_WHITE || (!light && ink == solid_ink(row, ends[1])))
		return light == row->invert ? EPAPER_BLACK : EPAPER_WHITE;

	return ink;
}

/* Whether a line of four or more equal pixels is near the word at @x, as it is near any text. */
static inline bool is_near_flat(const struct window *window, long x)
{
	u64 flat = 0;
	int dx, side, dy;

#pragma GCC unroll 2
	for (dx = -4; dx <= 4; dx += 8) {
#pragma GCC unroll 2
		for (side = -1; side <= 1; side += 2) {
			u64 nearest = lanes_at(window, x + dx, side), differ = 0;

#pragma GCC unroll 3
			for (dy = 2; dy <= 4; dy++)
				differ |= nearest ^ lanes_at(window, x + dx, side * dy);
			flat |= lanes_equal(differ, 0);
		}
	}

	return flat || lanes_are_alike(lanes_at(window, x, -4)) ||
	       lanes_are_alike(lanes_at(window, x, 4));
}

/* The brightness of the word at @x, with its text and its paper made black or white. */
static u64 judge_brightness(const struct row *row, long x)
{
	const struct window *window = row->window;
	u64 lanes = lanes_at(window, x, 0), open = between_levels(lanes, WHITE), blank, edges = 0;
	struct word word = { .window = window, .x = x, .paper = -1 };
	int first = (u8)lanes;

	if (!open)
		return lanes;

	if (tint(first) >= PAPER_RANGE) {
		if (end_of_calm(window, x, x + 8, first) > x)
			return lanes;
	} else if (end_of_run(window, x, x + 8, 2,
			      clamp_t(int, first - SMOOTH_BAND / 2, 0, 256 - SMOOTH_BAND),
			      SMOOTH_BAND) > x) {
		blank = in_flat_line(window, x);
		if (blank)
			blank &= find_grayish(row, x);
		if (blank == ALL_LANES && end_of_run(window, x, x + 8, EPAPER_REACH, first, 1) > x)
			return LANES(black_or_white(first));

		return epaper_clear_paper(&word, lanes, blank, &edges);
	}

	return is_near_flat(window, x) ? epaper_judge_word(window, x, open, WHITE) : lanes;
}

static u64 auto_word(struct row *row, long x)
{
	u64 lanes = judge_brightness(row, x), inks, plain, colored;
	u64 judged = between_levels(lanes, WHITE) ^ ALL_LANES;

	if (!judged)
		return mix_word(row, x);

	plain = judged & find_grayish(row, x);
	if (plain == ALL_LANES)
		return plain_inks(row, lanes);

	inks = lanes_select(plain, plain_inks(row, lanes), mix_word(row, x));
	for (colored = judged & ~plain; colored; colored &= colored - 1) {
		unsigned int shift = __ffs64(colored) - 7;
		u8 mixed = inks >> shift;

		inks ^= (u64)(mixed ^ write_pixel(row, x + shift / 8, lanes >> shift & 1, mixed))
			<< shift;
	}

	return inks;
}

/* A program that dithers by itself draws nothing but nominal colors, which need no judging. */
static inline bool nominal_word(const struct row *row, long x, u64 *inks)
{
	const u8 *pixel = pixel_in(row, x);
	u64 red = get_unaligned_le64(pixel + row->channel_size);
	u64 blue = get_unaligned_le64(pixel + 2 * row->channel_size), found = 0;
	int i;

	/* In a nominal color, all bits of red are alike, and so are those of blue. */
	if (((red ^ red << 1) | (blue ^ blue << 1)) & LANES(0xfe))
		return false;

#pragma GCC unroll 8
	for (i = 0; i < 8; i++)
		found |= (u64)row->palette->nominal[pixel[i]] << 8 * i;

	*inks = found & LANES(NOMINAL_INK);
	if (row->invert)
		*inks ^= lanes_equal(*inks & ~LANES(EPAPER_BLACK), 0) >> 7;

	return (found & ~LANES(NOMINAL_INK)) ==
	       (LANES(NOMINAL_EXISTS) | (red & LANES(NOMINAL_RED)) | (blue & LANES(NOMINAL_BLUE)));
}

static inline u64 dither_word(struct row *row, long x, unsigned int dither)
{
	u64 inks;

	if (nominal_word(row, x, &inks))
		return inks;
	if (dither == EPAPER_DITHER_AUTO)
		return auto_word(row, x);

	return dither == EPAPER_DITHER_ORDERED ? mix_word(row, x) : round_word(row, x);
}

/* Where the run of words ends that come out as the one at @x, being part of a flat area. */
static inline long end_of_flat(const struct row *row, long x, long x2)
{
	int color = flat_color(row, x), gray = color >> 16;
	long end = x + 8;

	if (color < 0)
		return end;

	/* Only in black and in white does the result not depend on the neighbors. */
	if (tint(gray))
		x2 = end_of_run(row->window, x, x2, EPAPER_REACH, gray, 1);
	while (end < x2 && flat_color(row, end) == color)
		end += 8;

	return end;
}

/* Store a word of inks @count times, from byte @at of each plane on. */
static inline void put_inks(struct epaper_frame *frame, size_t at, size_t count, u64 inks)
{
	unsigned int i;

	/* Three or four inks take two planes, and more take three. */
#pragma GCC unroll 3
	for (i = 0; i < 3; i++) {
		u8 bits = lanes_pack(inks << (7 - i) & ALL_LANES);

		if (i == 2 && frame->planes == 2)
			break;

		if (count == 1)
			frame->plane[i][at] = bits;
		else
			memset(frame->plane[i] + at, bits, count);
	}
}

/* Render the pixels from @x1 to @x2 in row @y of a color panel. */
void epaper_color_row(struct epaper_frame *frame, const struct epaper_canvas *canvas,
		      const struct epaper_look *look, const struct window *window, int y,
		      int x1, int x2)
{
	struct row row = {
		.window = window,
		.palette = canvas->palette,
		.channel_size = epaper_canvas_size(canvas->width, canvas->height),
		.scatter = y * SCATTER_Y,
		.invert = look->invert,
		.flat_color = -1,
		.census = { { .value = -1 }, { .value = -1 } },
	};
	unsigned int i;
	long x, end;

	for (i = 0; i < 8; i++)
		row.thresholds[i] = ALL_LANES | LANES((u8)(bayer_lanes(y) >> 8 * i) * 2);

	for (x = x1; x < x2; x = end) {
		u64 inks = dither_word(&row, x, look->dither);

		end = end_of_flat(&row, x, x2);
		put_inks(frame, y * frame->stride + x / 8, (end - x) / 8, inks);
	}
}
