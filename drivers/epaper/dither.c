// SPDX-License-Identifier: GPL-2.0-only
/**
 * DOC: dithering
 *
 * Gray becomes two or four levels by comparing each pixel with a threshold.
 * The threshold is constant for `none` and comes from a Bayer matrix otherwise,
 * so a pixel's result depends on its position and never on a distant pixel.
 *
 * `auto` first looks for text. A pixel on a strong edge, or on a weak edge
 * beside a flat background, is judged against the darkest and the lightest of
 * its neighbors and snapped to a level. That lifts dark blue off black and
 * keeps the fringe of anti-aliased strokes free of dots. Whatever already is a
 * level passes both steps unchanged.
 *
 * Eight pixels go through at a time, one in each byte ("lane") of a u64, with
 * the leftmost in the lowest. Pure.
 */

#include <linux/bitops.h>
#include <linux/compiler.h>
#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "dither.h"

#define LANES(byte)	(0x0101010101010101ULL * (byte))
#define TOP_BITS	LANES(0x80)

#define BLACK		0
#define WHITE		255
#define GRAY_STEP	85
#define ROWS		(2 * EPAPER_REACH + 1)

/*
 * Contrast that counts as text: always; on any flat background; on black or
 * white. The console's faintest pairs, blue on black and yellow on white, differ
 * by 19. A background is flat where enough pixels have the very same value,
 * which a photograph's seldom do. The wide view sees past a small bold letter.
 */
#define STRONG_EDGE	128
#define WEAK_EDGE	48
#define FAINT_EDGE	12
#define PAPER_RANGE	56	/* how far from black or white a plain background may be */
#define NEAR_PAPER	6	/* of 5 by 5 pixels */
#define WIDE_PAPER	18	/* of 8 by 9 */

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

struct span {
	unsigned int low;
	unsigned int high;
};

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

/* One bit for each lane in which @a is below @b, the leftmost pixel in bit 7. */
static inline u8 below(u64 a, u64 b)
{
	u64 low_bits_below = ~((a | TOP_BITS) - (b & ~TOP_BITS));
	u64 tops = ((~a & b) | (~(a ^ b) & low_bits_below)) & TOP_BITS;
	u64 gather = 0x8040201008040201ULL;

	/* Or GCC makes three additions of one multiplication. */
	OPTIMIZER_HIDE_VAR(gather);

	return (tops >> 7) * gather >> 56;
}

static inline u64 nonzero(u64 lanes)
{
	return (((lanes & ~TOP_BITS) + ~TOP_BITS) | lanes) & TOP_BITS;
}

/* Each lane scaled to 0..63, which leaves room to subtract without a borrow. */
static inline u64 quarters(u64 lanes)
{
	u64 mask = LANES(0x3f);

	/* With the mask in a register, arm folds the shift into the same instruction. */
	OPTIMIZER_HIDE_VAR(mask);

	return lanes >> 2 & mask;
}

/*
 * @biased is quarters() plus 0x80 plus half a tolerance that is a power of two.
 * A lane of the result has no bit set from the tolerance's up to bit 6 if, and
 * only if, the neighbor is within that tolerance.
 */
static inline u64 distance(u64 biased, const u8 *neighbors)
{
	return biased - quarters(get_unaligned_le64(neighbors));
}

/* Ordering a pair first takes three comparisons in place of four. */
static inline void widen(struct span *span, unsigned int a, unsigned int b)
{
	span->low = min(span->low, min(a, b));
	span->high = max(span->high, max(a, b));
}

/* How many pixels within @reach of @x have @value. A word spans 8 columns at most. */
static __always_inline unsigned int count_around(const struct window *window, int x, int reach,
						 unsigned int value)
{
	unsigned int rows = 2 * reach + 1, columns = min(rows, 8U);
	u64 others = 0;
	int y;

#pragma GCC unroll 9
	for (y = EPAPER_REACH - reach; y <= EPAPER_REACH + reach; y++)
		others += nonzero(get_unaligned_le64(window->row[y] + x - reach) ^
				  LANES(value)) >> 7;

	return rows * columns - (u8)(others * LANES(1) >> 8 * (columns - 1));
}

/* Whether @value is the background around @x. A photo has many values that are almost equal. */
static bool is_paper(const struct window *window, int x, unsigned int value)
{
	unsigned int same = count_around(window, x, EPAPER_REACH, value);

	if (same < WIDE_PAPER)
		return false;

	return 12 * (count_around(window, x, EPAPER_REACH, (u8)(value - 1)) +
		     count_around(window, x, EPAPER_REACH, (u8)(value + 1))) <= same;
}

static __always_inline bool on_paper(const struct window *window, int x, struct span span)
{
	unsigned int contrast = span.high - span.low;

	/* The near view is the cheaper one, and the more often right. */
	if (contrast >= WEAK_EDGE && (count_around(window, x, 2, span.low) >= NEAR_PAPER ||
				      count_around(window, x, 2, span.high) >= NEAR_PAPER))
		return true;
	if (span.low < PAPER_RANGE && is_paper(window, x, span.low))
		return true;

	return WHITE - span.high < PAPER_RANGE && is_paper(window, x, span.high);
}

static __always_inline bool is_text(const struct window *window, int x, struct span span)
{
	unsigned int contrast = span.high - span.low;

	return contrast >= STRONG_EDGE || (contrast >= FAINT_EDGE && on_paper(window, x, span));
}

/*
 * Where two strokes of the console's largest font meet, only the pixels two
 * steps away on a diagonal are paper. A lane is 0 if one of them is black.
 */
static inline u64 far_corners(const u8 *const *row, long x)
{
	return get_unaligned_le64(row[-2] + x - 2) & get_unaligned_le64(row[-2] + x + 2) &
	       get_unaligned_le64(row[2] + x - 2) & get_unaligned_le64(row[2] + x + 2);
}

static unsigned int plain(const struct window *window, long x, unsigned int value)
{
	if (min(value, WHITE - value) >= PAPER_RANGE || !is_paper(window, x, value))
		return value;

	return value < PAPER_RANGE ? BLACK : WHITE;
}

/* A level if the pixel at @x belongs to text, else its own value. */
static unsigned int snap(const struct window *window, long x, unsigned int step)
{
	const u8 *const *row = window->row + EPAPER_REACH;
	unsigned int value = row[0][x], contrast;
	struct span span = { value, value };

	widen(&span, row[-1][x - 1], row[-1][x + 1]);
	widen(&span, row[1][x - 1], row[1][x + 1]);
	widen(&span, row[0][x - 1], row[0][x + 1]);
	widen(&span, row[-1][x], row[1][x]);
	contrast = span.high - span.low;

	/* The nearest neighbors go first, so that a bright letter cannot outshine the next. */
	if (!is_text(window, x, span)) {
		widen(&span, row[-2][x], row[2][x]);
		widen(&span, row[0][x - 2], row[0][x + 2]);
		if (span.high == span.low &&
		    !(row[-2][x - 2] & row[-2][x + 2] & row[2][x - 2] & row[2][x + 2]))
			span.low = BLACK;
		if (span.high - span.low == contrast || !is_text(window, x, span))
			return plain(window, x, value);
		contrast = span.high - span.low;
	}

	if (step == WHITE)
		return 2 * (value - span.low) >= contrast ? WHITE : BLACK;

	return (6 * (value - span.low) + contrast) / (2 * contrast) * GRAY_STEP;
}

/* The top bit of each lane that is no level of the panel. */
static inline u64 between_levels(u64 lanes, unsigned int step)
{
	u64 between = nonzero((lanes ^ lanes << 1) & LANES(0xfe));

	if (step == GRAY_STEP)
		between &= nonzero(lanes ^ LANES(GRAY_STEP)) &
			   nonzero(lanes ^ LANES(2 * GRAY_STEP));

	return between;
}

/* Out of line, to leave the registers to the loop that seldom gets here. */
static noinline u64 snap_lanes(const struct window *window, int x, u64 lanes, u64 suspects,
			       unsigned int step)
{
	u64 others = between_levels(lanes, step) & ~suspects;

	if (others)
		suspects |= others & ~nonzero(far_corners(window->row + EPAPER_REACH, x));

	for (; suspects; suspects &= suspects - 1) {
		unsigned int shift = __ffs64(suspects) - 7;

		lanes &= ~(0xffULL << shift);
		lanes |= (u64)snap(window, x + shift / 8, step) << shift;
	}

	return lanes;
}

/* The top bit of each lane that may belong to text. Most need no closer look. */
static __always_inline u64 find_suspects(const struct window *window, long x, u64 lanes,
					 unsigned int step)
{
	const u8 *const *row = window->row + EPAPER_REACH;
	u64 between = between_levels(lanes, step);
	u64 mid_tones, biased, suspects;

	if (!between)
		return 0;

	/*
	 * Faint text is near black or white. The mid tones tolerate 16 quarters in
	 * place of 4, which lets the texture of a wallpaper or a photo go by.
	 */
	mid_tones = (lanes ^ lanes << 1) >> 7 & LANES(1);
	biased = quarters(lanes) + LANES(0x82) + 6 * mid_tones;

	/* The corners find crossing strokes, the far four thick ones, the last a checkerboard. */
	suspects = distance(biased, row[-1] + x - 1) | distance(biased, row[-1] + x + 1) |
		   distance(biased, row[1] + x - 1) | distance(biased, row[1] + x + 1) |
		   distance(biased, row[-2] + x) | distance(biased, row[2] + x) |
		   distance(biased, row[0] + x - 2) | distance(biased, row[0] + x + 2) |
		   distance(biased, row[0] + x - 1);

	return (nonzero(suspects & (LANES(0x7c) - 0x0c * mid_tones)) | ~mid_tones << 7) & between;
}

static __always_inline void dither_row(u8 *dark, u8 *gray, const struct window *window,
				       int x1, int x2, u64 threshold, u64 invert,
				       unsigned int step, bool find_text)
{
	/* A copy, since the compiler must assume that each byte stored changes *window. */
	const struct window rows = *window;
	long x;

	for (x = x1; x < x2; x += 8) {
		u64 lanes = get_unaligned_le64(rows.row[EPAPER_REACH] + x);
		u64 suspects = find_text ? find_suspects(&rows, x, lanes, step) : 0;

		if (suspects)
			lanes = snap_lanes(window, x, lanes, suspects, step);
		lanes ^= invert;

		if (step == WHITE) {
			*dark++ = below(lanes, threshold);
		} else {
			*dark++ = below(lanes, threshold + LANES(GRAY_STEP));
			*gray++ = below(lanes, threshold + LANES(2 * GRAY_STEP)) &
				  ~below(lanes, threshold);
		}
	}
}

/* Render @rect of @frame. The result is the same however a frame is cut up. */
void epaper_dither(struct epaper_frame *frame, const struct epaper_canvas *canvas,
		   const struct epaper_look *look, const struct drm_rect *rect)
{
	unsigned int step = look->levels == 4 ? GRAY_STEP : WHITE;
	bool find_text = look->dither == EPAPER_DITHER_AUTO;
	u8 last_byte = rect->x2 > frame->width ? 0xff << (rect->x2 - frame->width) : 0xff;
	size_t bytes = drm_rect_width(rect) / 8;
	u64 invert = look->invert ? ~0ULL : 0;
	struct window window;
	int y, i;

	for (y = rect->y1; y < rect->y2; y++) {
		size_t at = y * frame->stride + rect->x1 / 8;
		u8 *gray = frame->gray ? frame->gray + at : NULL;
		u64 threshold = thresholds(look, step, y);
		u8 *dark = frame->dark + at;

		for (i = 0; i < ROWS; i++)
			window.row[i] = canvas->pixels + canvas->pitch *
					clamp_t(int, y + i - EPAPER_REACH, 0, canvas->height - 1);

		/* Constant arguments give each common case a loop of its own. */
		if (step == GRAY_STEP)
			dither_row(dark, gray, &window, rect->x1, rect->x2, threshold, invert,
				   GRAY_STEP, find_text);
		else if (find_text)
			dither_row(dark, gray, &window, rect->x1, rect->x2, threshold, invert,
				   WHITE, true);
		else
			dither_row(dark, gray, &window, rect->x1, rect->x2, threshold, invert,
				   WHITE, false);

		dark[bytes - 1] &= last_byte;
		if (step == GRAY_STEP)
			gray[bytes - 1] &= last_byte;
		else if (gray)
			memset(gray, 0, bytes);

		/* On one core, a commit must not have to wait for a whole frame. */
		cond_resched();
	}
}
