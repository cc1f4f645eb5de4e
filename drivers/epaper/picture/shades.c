// SPDX-License-Identifier: GPL-2.0-only
/*
 * Text on sixteen levels, which are enough to keep its anti-aliasing. Edges are
 * rounded rather than dithered, and only strokes that are too faint to be read
 * get more contrast. Pure.
 */

#include "window.h"

/* How far from its paper's black or white a stroke must be, to be read with ease. */
#define LEGIBLE		(6 * FINE_STEP)

static unsigned int nearest_level(unsigned int value)
{
	return (value + FINE_STEP / 2) / FINE_STEP * FINE_STEP;
}

/* The same for a word. A lane of 0xHL is L - H above level H. */
static u64 nearest_levels(u64 lanes)
{
	u64 high = lanes >> 4 & LANES(0x0f), low = lanes & LANES(0x0f);
	u64 up = halves_at_least(low, high + LANES(FINE_STEP / 2 + 1)) >> 7;
	u64 down = halves_at_least(high, low + LANES(FINE_STEP / 2 + 1)) >> 7;

	return (high + up - down) * FINE_STEP;
}

/* The level for @value, part of a stroke of @ink on @paper, as if the paper were dark. */
static unsigned int lift(unsigned int value, unsigned int paper, unsigned int ink)
{
	/* Ink that is a level stays as it is, so its rim must not outdo it. */
	if (ink >= LEGIBLE || ink % FINE_STEP == 0)
		return nearest_level(value);

	return nearest_level(paper + (value - paper) * (LEGIBLE - paper) / (ink - paper));
}

/* A level if the pixel at @x is a faint stroke or paper, else its own value. */
static unsigned int shade_pixel(struct word *word, long x)
{
	unsigned int value = pixel_at(word->window, x, 0), plain = black_or_white(value);
	struct span span = { value, value };
	unsigned int paper, ink;

	widen_by_ring(&span, word->window, x, 1);
	widen_by_ring(&span, word->window, x, 2);
	paper = plain == BLACK ? span.low : span.high;
	ink = plain == BLACK ? span.high : span.low;

	if (value != paper && epaper_is_paper(word, x, paper) &&
	    epaper_is_stroke(word->window, x, value))
		return lift(value ^ plain, paper ^ plain, ink ^ plain) ^ plain;

	return epaper_is_paper(word, x, value) ? plain : value;
}

/* Move the text and the paper among the lanes flagged in @open to a level. */
u64 epaper_shade_word(const struct window *window, long x, u64 open)
{
	u64 lanes = lanes_at(window, x, 0), edges, papery, flat, blank, faint;
	struct spans own = { lanes_halve(lanes), lanes_halve(lanes) }, far = own;
	struct word word = { .window = window, .x = x, .paper = -1 };

	widen_word_by_ring(&far, window, x, 1);
	widen_word_by_ring(&far, window, x, 2);
	edges = open & has_contrast(far, FAINT_EDGE);
	papery = open & reaches_end(own, PAPER_RANGE);
	flat = papery & in_flat_line(window, x);

	/* At an edge, paper is the side that is nearer to black or white. */
	blank = (flat & ~edges) | (papery & edges & is_outermost(lanes, far));
	faint = edges & reaches_end(far, PAPER_RANGE) & (flat | ~has_contrast(far, LEGIBLE));
	if ((blank | faint) & ~flat) {
		u64 smooth = flat | ~epaper_in_texture(window, x);

		blank &= smooth;
		faint &= smooth;
	}

	lanes = epaper_clear_paper(&word, lanes, blank, &faint);
	for (; faint; faint &= faint - 1) {
		unsigned int shift = __ffs64(faint) - 7;

		lanes &= ~(0xffULL << shift);
		lanes |= (u64)shade_pixel(&word, x + shift / 8) << shift;
	}

	return lanes_select(has_contrast(far, WEAK_EDGE), nearest_levels(lanes), lanes);
}
