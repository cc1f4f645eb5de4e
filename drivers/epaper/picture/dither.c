// SPDX-License-Identifier: GPL-2.0-only
/**
 * DOC: dithering
 *
 * Gray becomes two or four levels by comparing each pixel with a threshold.
 * The threshold is constant for `none` and comes from a Bayer matrix otherwise,
 * so a pixel's result depends on its position and never on a distant pixel.
 *
 * Before that, `auto` moves two kinds of pixels to a level, where no threshold
 * can turn them into dots:
 *
 * - Paper, which is a flat area that is nearly black or nearly white, becomes
 *   black or white. Most pixels of such an area have the very same value, and
 *   the others are clearly different. In the smooth parts of a photo, many
 *   differ just a little.
 * - Text, which is a strong edge or a weaker one beside a flat area, gets full
 *   contrast: the darkest neighbor of a pixel counts as black and the lightest
 *   as white. That lifts dark blue off black and makes soft edges crisp.
 *
 * Dark and light are treated alike, and a pixel that already is a level never
 * changes. Pixels go through in words of eight, see lanes.h; only those that
 * remain in doubt are judged one by one. Pure.
 */

#include <linux/bitops.h>
#include <linux/compiler.h>
#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "picture.h"
#include "lanes.h"

#define BLACK		0
#define WHITE		255
#define GRAY_STEP	85
#define ROWS		(2 * EPAPER_REACH + 1)

/* Paper is closer than this to black or white. Dark themes go up to about 56. */
#define PAPER_RANGE	60

/*
 * The contrast from which an edge counts as text. The console's faintest pairs,
 * blue on black and yellow on white, differ by 19.
 */
#define STRONG_EDGE	128	/* anywhere */
#define CLEAR_EDGE	64	/* beside pure black or white */
#define WEAK_EDGE	48	/* beside a flat area of any tone */
#define FAINT_EDGE	12	/* beside paper */

/* How many pixels must have the same value. Bold letters leave little of their paper. */
#define FLAT_OF_5X5	6
#define PAPER_OF_5X5	3
#define PAPER_OF_9X9	18

/* Where this many pixels differ from the one below them, nothing is flat. */
#define TEXTURE_OF_9X8	66

/* Values that differ by no more than this are a photo's grain or a gradient's steps. */
#define GRAIN		2
/* The faint rim of a letter looks like grain, so paper may have this many such pixels. */
#define STRAY_OF_9X9	4

/* Mid tones that stay in a band this wide have no text. It must be a power of two. */
#define CALM_BAND	32

static const u8 bayer[8][8] = {
	{  0, 32,  8, 40,  2, 34, 10, 42 },
	{ 48, 16, 56, 24, 50, 18, 58, 26 },
	{ 12, 44,  4, 36, 14, 46,  6, 38 },
	{ 60, 28, 52, 20, 62, 30, 54, 22 },
	{  3, 35, 11, 43,  1, 33,  9, 41 },
	{ 51, 19, 59, 27, 49, 17, 57, 25 },
	{ 15, 47,  7, 39, 13, 45,  5, 37 },
	{ 63, 31, 55, 23, 61, 29, 53, 21 },
};

/* The canvas rows from EPAPER_REACH above the current one to as far below. */
struct window {
	const u8 *row[ROWS];
};

/* The darkest and the lightest value around a pixel. */
struct span {
	unsigned int low;
	unsigned int high;
};

/* The same for each pixel of a word, in halves. */
struct spans {
	u64 low;
	u64 high;
};

/**
 * struct word - eight pixels that are being judged one by one
 * @window: the rows around them
 * @x: the column of the first
 * @paper: the value that find_paper() was last asked about, or -1
 * @on_paper: its answer, which mostly serves the next pixel too
 */
struct word {
	const struct window *window;
	long x;
	int paper;
	u64 on_paper;
};

static inline unsigned int pixel_at(const struct window *window, long x, int dy)
{
	return window->row[EPAPER_REACH + dy][x];
}

static inline u64 lanes_at(const struct window *window, long x, int dy)
{
	return get_unaligned_le64(window->row[EPAPER_REACH + dy] + x);
}

/* How far @value is from black or white, whichever is nearer. */
static inline unsigned int tint(unsigned int value)
{
	return min(value, WHITE - value);
}

static inline unsigned int black_or_white(unsigned int value)
{
	return value > WHITE / 2 ? WHITE : BLACK;
}

/* Flag the lanes that are no level of the panel. */
static inline u64 between_levels(u64 lanes, unsigned int step)
{
	/* Only in black and in white does each bit equal the next. */
	u64 between = lanes_nonzero((lanes ^ lanes << 1) & LANES(0xfe));

	if (step == GRAY_STEP)
		between &= lanes_nonzero(lanes ^ LANES(GRAY_STEP)) &
			   lanes_nonzero(lanes ^ LANES(2 * GRAY_STEP));

	return between;
}

/* For each pixel of a word, add up nine of the 16 @columns that begin 4 pixels before it. */
static inline u64 sum_columns(const u64 columns[2])
{
	/* Multiplying by LANES(1) adds to each lane all those before it. */
	u64 left = columns[0] * LANES(1), right = columns[1] * LANES(1);

	/* Pixel n gets the left columns from n on, and the right ones up to n. */
	return LANES(left >> 56) - (left << 8) + right;
}

/* For each pixel of the word at @x, count how many of the 9x9 around it have @value. */
static inline u64 count_same(const struct window *window, long x, u8 value)
{
	u64 others[2] = { };
	int dy;

#pragma GCC unroll 9
	for (dy = -4; dy <= 4; dy++) {
		others[0] += lanes_nonzero(lanes_at(window, x - 4, dy) ^ LANES(value)) >> 7;
		others[1] += lanes_nonzero(lanes_at(window, x + 4, dy) ^ LANES(value)) >> 7;
	}

	return LANES(9 * 9) - sum_columns(others);
}

/* The same for values within @tolerance of @value, which is nearly black or white. */
static noinline u64 count_similar(const struct window *window, long x, int value, int tolerance)
{
	u8 low = max(value - tolerance, BLACK), high = min(value + tolerance, WHITE);
	u64 columns[2] = { };
	int dy;

#pragma GCC unroll 9
	for (dy = -4; dy <= 4; dy++) {
		columns[0] += lanes_within(lanes_at(window, x - 4, dy), low, high) >> 7;
		columns[1] += lanes_within(lanes_at(window, x + 4, dy), low, high) >> 7;
	}

	return sum_columns(columns);
}

/* Flag the pixels of the word at @x around which @value, nearly black or white, is paper. */
static noinline u64 find_paper(const struct window *window, long x, u8 value)
{
	u64 same = count_same(window, x, value), grain, ink;
	u64 found = halves_at_least(same, LANES(PAPER_OF_9X9));

	if (!found)
		return 0;

	/* More ink has more rim: allow up to a quarter of the paper, and half of the ink. */
	grain = halves_excess(count_similar(window, x, value, GRAIN) - same, LANES(STRAY_OF_9X9));
	found &= halves_at_least(lanes_halve(lanes_halve(same)), grain);
	if (!(found & lanes_nonzero(grain)))
		return found;

	ink = LANES(9 * 9) - count_similar(window, x, value, FAINT_EDGE - 1);

	/* The clipped parts of a photo are flat too, so black and white are allowed less. */
	if (!tint(value))
		ink = lanes_halve(ink);

	return found & halves_at_least(lanes_halve(ink), grain);
}

static bool is_paper(struct word *word, long x, unsigned int value)
{
	if (tint(value) >= PAPER_RANGE)
		return false;

	if (word->paper != value) {
		word->paper = value;
		word->on_paper = find_paper(word->window, word->x, value);
	}

	return (word->on_paper >> 8 * (x - word->x)) & 0x80;
}

static __always_inline unsigned int count_5x5(const struct window *window, long x,
					      unsigned int value)
{
	u64 others = 0;
	int dy;

#pragma GCC unroll 5
	for (dy = -2; dy <= 2; dy++)
		others += lanes_nonzero(lanes_at(window, x - 2, dy) ^ LANES(value)) >> 7;

	/* The multiplication sums the first five lanes in the fifth. */
	return 5 * 5 - (u8)(others * LANES(1) >> 8 * 4);
}

/* Whether @value is a background on which an edge of @contrast at @x counts as text. */
static __always_inline bool is_background(struct word *word, long x, unsigned int value,
					  unsigned int contrast)
{
	unsigned int count;

	if (contrast < WEAK_EDGE && tint(value) >= PAPER_RANGE)
		return false;

	count = count_5x5(word->window, x, value);
	if (contrast >= WEAK_EDGE && count >= FLAT_OF_5X5)
		return true;

	return count >= PAPER_OF_5X5 && is_paper(word, x, value);
}

static bool is_text(struct word *word, long x, struct span span)
{
	unsigned int contrast = span.high - span.low;

	if (contrast < FAINT_EDGE)
		return false;

	return contrast >= STRONG_EDGE || is_background(word, x, span.low, contrast) ||
	       is_background(word, x, span.high, contrast);
}

/* Whether any of the 5x5 pixels from @x and @top on is clearly less tinted than @value. */
static bool has_purer_pixel(const struct window *window, long x, int top, unsigned int value)
{
	u64 purer = 0;
	int dy;

	for (dy = top; dy < top + 5; dy++)
		purer |= lanes_below(lanes_at(window, x, dy) ^ LANES(black_or_white(value)),
				     LANES(tint(value) - FAINT_EDGE + 1));

	/* Shifting drops the three lanes that are not part of the five. */
	return (purer << 8 * 3) != 0;
}

/* A faint stroke has its paper in all four directions, unlike any part of a shaded box. */
static bool is_stroke(const struct window *window, long x, unsigned int value)
{
	return tint(value) >= FAINT_EDGE &&
	       has_purer_pixel(window, x - 4, -4, value) && has_purer_pixel(window, x, -4, value) &&
	       has_purer_pixel(window, x - 4, 0, value) && has_purer_pixel(window, x, 0, value);
}

/* Ordering a pair first takes three comparisons in place of four. */
static inline void widen(struct span *span, unsigned int a, unsigned int b)
{
	span->low = min(span->low, min(a, b));
	span->high = max(span->high, max(a, b));
}

/* Take in the eight pixels that are @distance away from @x, straight or diagonally. */
static __always_inline void widen_by_ring(struct span *span, const struct window *window, long x,
					  int distance)
{
	int dx;

#pragma GCC unroll 3
	for (dx = -distance; dx <= distance; dx += distance)
		widen(span, pixel_at(window, x + dx, -distance),
		      pixel_at(window, x + dx, distance));
	widen(span, pixel_at(window, x - distance, 0), pixel_at(window, x + distance, 0));
}

/* The level for @value if the ends of @span are black and white. */
static unsigned int stretch(unsigned int value, struct span span, unsigned int step)
{
	unsigned int above = value - span.low, below = span.high - value;
	bool light = above == below ? value > WHITE / 2 : above > below;

	if (light)
		return step == GRAY_STEP && below > above / 4 ? 2 * GRAY_STEP : WHITE;

	return step == GRAY_STEP && above > below / 4 ? GRAY_STEP : BLACK;
}

/* A level if the pixel at @x is text or paper, else its own value. */
static unsigned int judge_pixel(struct word *word, long x, unsigned int step)
{
	unsigned int value = pixel_at(word->window, x, 0), plain = black_or_white(value);
	struct span span = { value, value }, near;
	unsigned int level;

	/* The nearest neighbors go first, so that a bright letter cannot outshine the next. */
	widen_by_ring(&span, word->window, x, 1);
	if (!is_text(word, x, span)) {
		near = span;
		widen_by_ring(&span, word->window, x, 2);
		if ((span.low == near.low && span.high == near.high) || !is_text(word, x, span))
			return is_background(word, x, value, 0) ? plain : value;
	}

	level = stretch(value, span, step);

	/* Ink that is a gray level stays as it is, so its rim must not outdo it. */
	if (step == GRAY_STEP && span.high == GRAY_STEP)
		level = min(level, span.high);
	if (step == GRAY_STEP && span.low == 2 * GRAY_STEP)
		level = max(level, span.low);

	if (level == plain || tint(value) >= PAPER_RANGE || is_stroke(word->window, x, value))
		return level;

	/* Of two shades of paper that meet, neither is ink. */
	return is_paper(word, x, value) ? plain : level;
}

/* Judge the lanes flagged in @blank, which may be paper, and in @edges, which may be text. */
static noinline u64 judge_pixels(const struct window *window, long x, u64 lanes, u64 blank,
				 u64 edges, unsigned int step)
{
	struct word word = { .window = window, .x = x, .paper = -1 };

	while (blank) {
		unsigned int value = pixel_at(window, x + __ffs64(blank) / 8, 0);
		u64 alike = blank & lanes_equal(lanes, LANES(value));

		word.paper = value;
		word.on_paper = find_paper(window, x, value);
		lanes = lanes_select(alike & word.on_paper, LANES(black_or_white(value)), lanes);
		edges &= ~(alike & word.on_paper);
		blank &= ~alike;
	}

	for (; edges; edges &= edges - 1) {
		unsigned int shift = __ffs64(edges) - 7;

		lanes &= ~(0xffULL << shift);
		lanes |= (u64)judge_pixel(&word, x + shift / 8, step) << shift;
	}

	return lanes;
}

/* As widen(), for a word. */
static __always_inline void widen_word(struct spans *spans, u64 a, u64 b)
{
	u64 excess;

	a = lanes_halve(a);
	b = lanes_halve(b);
	excess = halves_excess(a, b);
	spans->low -= halves_excess(spans->low, a - excess);
	spans->high += halves_excess(b + excess, spans->high);
}

/* As widen_by_ring(), for a word. */
static __always_inline void widen_word_by_ring(struct spans *spans, const struct window *window,
					       long x, int distance)
{
	int dx;

#pragma GCC unroll 3
	for (dx = -distance; dx <= distance; dx += distance)
		widen_word(spans, lanes_at(window, x + dx, -distance),
			   lanes_at(window, x + dx, distance));
	widen_word(spans, lanes_at(window, x - distance, 0), lanes_at(window, x + distance, 0));
}

/* As stretch(), for a word. */
static __always_inline u64 stretch_word(u64 lanes, struct spans spans, unsigned int step)
{
	u64 above = lanes_halve(lanes) - spans.low, below = spans.high - lanes_halve(lanes);
	u64 light = halves_at_least(above, below + ((~lanes & ALL_LANES) >> 7)) >> 7;
	u64 not_black, not_white;

	if (step == WHITE)
		return light * WHITE;

	not_black = lanes_below(lanes_halve(lanes_halve(below)), above) >> 7;
	not_white = lanes_below(lanes_halve(lanes_halve(above)), below) >> 7;

	return (not_black + light + LANES(1) - not_white) * GRAY_STEP;
}

static inline u64 has_contrast(struct spans spans, unsigned int contrast)
{
	return halves_at_least(spans.high - spans.low, LANES(contrast / 2));
}

/* Flag the lanes in which an end of @spans is closer than @range to black or white. */
static inline u64 reaches_end(struct spans spans, unsigned int range)
{
	return halves_at_least(LANES(range / 2 - 1), spans.low) |
	       halves_at_least(spans.high, LANES(128 - range / 2));
}

/* Flag the edges that are text whatever surrounds them. */
static inline u64 surely_text(struct spans spans)
{
	return has_contrast(spans, STRONG_EDGE) |
	       (has_contrast(spans, CLEAR_EDGE) & reaches_end(spans, 2));
}

/* Flag the lanes that are in the middle of five equal pixels, in a row or in a column. */
static inline u64 in_flat_line(const struct window *window, long x)
{
	u64 lanes = lanes_at(window, x, 0), row = 0, column = 0;
	int i;

#pragma GCC unroll 5
	for (i = -2; i <= 2; i++) {
		row |= lanes ^ lanes_at(window, x + i, 0);
		column |= lanes ^ lanes_at(window, x, i);
	}

	return lanes_equal(row, 0) | lanes_equal(column, 0);
}

/* Flag the lanes around which hardly a pixel equals the one below it, as in much of a photo. */
static noinline u64 in_texture(const struct window *window, long x)
{
	u64 columns[2] = { };
	int dy;

#pragma GCC unroll 8
	for (dy = -4; dy < 4; dy++) {
		columns[0] += lanes_nonzero(lanes_at(window, x - 4, dy) ^
					    lanes_at(window, x - 4, dy + 1)) >> 7;
		columns[1] += lanes_nonzero(lanes_at(window, x + 4, dy) ^
					    lanes_at(window, x + 4, dy + 1)) >> 7;
	}

	return halves_at_least(sum_columns(columns), LANES(TEXTURE_OF_9X8));
}

/*
 * Move the text and the paper among the lanes flagged in @open to a level. This
 * is out of line to leave the registers to the loop over the row.
 */
static noinline u64 judge_word(const struct window *window, long x, u64 open, unsigned int step)
{
	u64 original = lanes_at(window, x, 0), lanes, near_levels, far_levels;
	struct spans own = { lanes_halve(original), lanes_halve(original) }, near = own, far;
	u64 text, flat, papery, edges, outermost, blank;

	/* The nearest neighbors settle most text. */
	widen_word_by_ring(&near, window, x, 1);
	near_levels = stretch_word(original, near, step);
	text = open & surely_text(near);
	lanes = lanes_select(text, near_levels, original);
	open &= ~text;
	if (!open)
		return lanes;

	/* The middle of a thick stroke, and the paper near it, see the edge from two steps away. */
	far = near;
	widen_word_by_ring(&far, window, x, 2);
	far_levels = stretch_word(original, far, step);
	flat = in_flat_line(window, x);
	papery = reaches_end(own, PAPER_RANGE);
	text = open & (surely_text(far) | (flat & ~papery & has_contrast(far, WEAK_EDGE)));

	/* Where the two views disagree, this may be a faint letter beside a bright one. */
	text &= ~has_contrast(near, FAINT_EDGE) | lanes_equal(near_levels, far_levels);
	lanes = lanes_select(text, far_levels, lanes);
	open &= ~text;
	if (!open)
		return lanes;

	/* For the rest, it matters how many pixels are alike. */
	edges = open & (has_contrast(far, WEAK_EDGE) |
			(has_contrast(far, FAINT_EDGE) & reaches_end(far, PAPER_RANGE)));

	/* At an edge, paper is the side that is nearer to black or white. */
	outermost = lanes_equal(own.low, lanes_select(original & ALL_LANES, far.high, far.low));
	blank = open & flat & papery & (outermost | ~edges);
	if (edges & ~blank)
		edges &= blank | ~in_texture(window, x);

	return blank | edges ? judge_pixels(window, x, lanes, blank, edges, step) : lanes;
}

/*
 * Return where the run of words from @x on ends in which every pixel, and every
 * one up to @reach away, is at least @low and less than @low + @band.
 */
static __always_inline long end_of_run(const struct window *window, long x, long x2, int reach,
				       unsigned int low, unsigned int band)
{
	long end;
	int dy;

	/* Each step looks at the second half of one word and the first half of the next. */
	for (end = x; end <= x2; end += 8) {
		u64 offsets = 0;

		/* A lane that borrows from the next is itself far outside the band. */
#pragma GCC unroll 9
		for (dy = -reach; dy <= reach; dy++)
			offsets |= lanes_at(window, end - 4, dy) - LANES(low);
		if (offsets & ~LANES(band - 1))
			break;
	}

	return end - 8;
}

/* For each lane, how far above a level the next one begins: 1 to @step. */
static u64 thresholds(const struct epaper_look *look, unsigned int step, int y)
{
	u64 lanes = 0;
	int x;

	if (look->dither == EPAPER_DITHER_NONE)
		return LANES(step / 2 + 1);

	for (x = 0; x < 8; x++)
		lanes |= (u64)((2 * bayer[y % 8][x] + 1) * step / 128 + 1) << 8 * x;

	return lanes;
}

/* Where the next word of a row goes, and how it is turned into levels. */
struct output {
	u8 *dark;
	u8 *gray;
	u64 threshold;
	u64 invert;
};

static __always_inline void put_word(struct output *out, u64 lanes, unsigned int step)
{
	lanes ^= out->invert;

	if (step == WHITE) {
		*out->dark++ = lanes_pack(lanes_below(lanes, out->threshold));
		return;
	}

	*out->dark++ = lanes_pack(lanes_below(lanes, out->threshold + LANES(GRAY_STEP)));
	*out->gray++ = lanes_pack(lanes_below(lanes, out->threshold + LANES(2 * GRAY_STEP)) &
				  ~lanes_below(lanes, out->threshold));
}

static __always_inline void put_run(struct output *out, const u8 *row, long x, long end,
				    unsigned int step)
{
	for (; x < end; x += 8)
		put_word(out, get_unaligned_le64(row + x), step);
}

/*
 * Put the word at @x and return the column of the next. Most of a screen is bare
 * paper or calm mid tones. Those go out in whole runs, with the result that
 * judge_word() would have reached.
 */
static __always_inline long put_auto(struct output *out, const struct window *window, long x,
				     long x2, unsigned int step)
{
	u64 lanes = lanes_at(window, x, 0), open = between_levels(lanes, step);
	unsigned int first = (u8)lanes;
	long end;

	if (!open) {
		put_word(out, lanes, step);
		return x + 8;
	}

	if (tint(first) >= PAPER_RANGE) {
		int low = clamp_t(int, first - CALM_BAND / 2, PAPER_RANGE,
				  WHITE + 1 - PAPER_RANGE - CALM_BAND);

		end = end_of_run(window, x, x2, 2, low, CALM_BAND);
		if (end > x) {
			put_run(out, window->row[EPAPER_REACH], x, end, step);
			return end;
		}
	} else if (lanes == LANES(first)) {
		end = end_of_run(window, x, x2, EPAPER_REACH, first, 1);
		if (end > x) {
			for (; x < end; x += 8)
				put_word(out, LANES(black_or_white(first)), step);
			return end;
		}
	}

	put_word(out, judge_word(window, x, open, step), step);

	return x + 8;
}

static __always_inline void dither_row(struct output out, const struct window *window, long x,
				       long x2, unsigned int dither, unsigned int step)
{
	if (dither != EPAPER_DITHER_AUTO) {
		put_run(&out, window->row[EPAPER_REACH], x, x2, step);
		return;
	}

	while (x < x2)
		x = put_auto(&out, window, x, x2, step);
}

/* Render @rect of @frame. The result is the same however a frame is cut up. */
void epaper_dither(struct epaper_frame *frame, const struct epaper_canvas *canvas,
		   const struct epaper_look *look, const struct epaper_rect *rect)
{
	unsigned int step = look->levels == 4 ? GRAY_STEP : WHITE;
	u8 last_byte = rect->x2 > frame->width ? 0xff << (rect->x2 - frame->width) : 0xff;
	size_t bytes = epaper_rect_width(rect) / 8;
	struct window window;
	int y, i;

	for (y = rect->y1; y < rect->y2; y++) {
		size_t at = y * frame->stride + rect->x1 / 8;
		struct output out = {
			.dark = frame->plane[0] + at,
			.gray = frame->plane[1] ? frame->plane[1] + at : NULL,
			.threshold = thresholds(look, step, y),
			.invert = look->invert ? ~0ULL : 0,
		};

		for (i = 0; i < ROWS; i++)
			window.row[i] = canvas->pixels + canvas->pitch *
					clamp_t(int, y + i - EPAPER_REACH, 0, canvas->height - 1);

		/* A constant step gives each number of levels a loop of its own. */
		if (step == GRAY_STEP)
			dither_row(out, &window, rect->x1, rect->x2, look->dither, GRAY_STEP);
		else
			dither_row(out, &window, rect->x1, rect->x2, look->dither, WHITE);

		out.dark[bytes - 1] &= last_byte;
		if (step == GRAY_STEP)
			out.gray[bytes - 1] &= last_byte;
		else if (out.gray)
			memset(out.gray, 0, bytes);

		/* On one core, a commit must not have to wait for a whole frame. */
		cond_resched();
	}
}
