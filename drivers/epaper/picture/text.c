// SPDX-License-Identifier: GPL-2.0-only
/*
 * Text on two or four levels. A strong edge, or a weaker one beside a flat area,
 * gets full contrast: the darkest neighbor of a pixel counts as black and the
 * lightest as white. That lifts dark blue off black and makes soft edges crisp.
 * Only the pixels that a whole word leaves in doubt are judged one by one. Pure.
 */

#include "window.h"

/* How many pixels must have the same value. */
#define FLAT_OF_5X5	6
#define PAPER_OF_5X5	3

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

	return count >= PAPER_OF_5X5 && epaper_is_paper(word, x, value);
}

static bool is_text(struct word *word, long x, struct span span)
{
	unsigned int contrast = span.high - span.low;

	if (contrast < FAINT_EDGE)
		return false;

	return contrast >= STRONG_EDGE || is_background(word, x, span.low, contrast) ||
	       is_background(word, x, span.high, contrast);
}

/*
 * The level for @value if the ends of @span are black and white. The very middle is
 * ink, and the paper is the end that is nearer to black or white.
 */
static unsigned int stretch(unsigned int value, struct span span, unsigned int step)
{
	unsigned int above = value - span.low, below = span.high - value;
	bool light = above == below ? value <= WHITE / 2 : above > below;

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

	if (level == plain || tint(value) >= PAPER_RANGE ||
	    epaper_is_stroke(word->window, x, value))
		return level;

	/* Of two shades of paper that meet, neither is ink. */
	return epaper_is_paper(word, x, value) ? plain : level;
}

/* Judge the lanes flagged in @blank, which may be paper, and in @edges, which may be text. */
static noinline u64 judge_pixels(const struct window *window, long x, u64 lanes, u64 blank,
				 u64 edges, unsigned int step)
{
	struct word word = { .window = window, .x = x, .paper = -1 };

	lanes = epaper_clear_paper(&word, lanes, blank, &edges);

	for (; edges; edges &= edges - 1) {
		unsigned int shift = __ffs64(edges) - 7;

		lanes &= ~(0xffULL << shift);
		lanes |= (u64)judge_pixel(&word, x + shift / 8, step) << shift;
	}

	return lanes;
}

/* As stretch(), for a word. Halving may have moved the middle by one. */
static __always_inline u64 stretch_word(u64 lanes, struct spans spans, unsigned int step)
{
	u64 above = lanes_halve(lanes) - spans.low, below = spans.high - lanes_halve(lanes);
	u64 bright = (lanes & ALL_LANES) >> 7;
	u64 light = halves_at_least(above + (bright ^ LANES(1)), below + 2 * bright) >> 7;
	u64 not_black, not_white;

	if (step == WHITE)
		return light * WHITE;

	not_black = lanes_below(lanes_halve(lanes_halve(below)), above) >> 7;
	not_white = lanes_below(lanes_halve(lanes_halve(above)), below) >> 7;

	return (not_black + light + LANES(1) - not_white) * GRAY_STEP;
}

/* Flag the edges that are text whatever surrounds them. */
static inline u64 surely_text(struct spans spans)
{
	return has_contrast(spans, STRONG_EDGE) |
	       (has_contrast(spans, CLEAR_EDGE) & reaches_end(spans, 2));
}

/* Move the text and the paper among the lanes flagged in @open to a level. */
u64 epaper_judge_word(const struct window *window, long x, u64 open, unsigned int step)
{
	u64 original = lanes_at(window, x, 0), lanes, near_levels, far_levels;
	struct spans own = { lanes_halve(original), lanes_halve(original) }, near = own, far;
	u64 text, flat, papery, edges, blank;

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
	blank = open & flat & papery & (is_outermost(original, far) | ~edges);
	if (edges & ~blank)
		edges &= blank | ~epaper_in_texture(window, x);

	return blank | edges ? judge_pixels(window, x, lanes, blank, edges, step) : lanes;
}
