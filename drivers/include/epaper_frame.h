/* SPDX-License-Identifier: GPL-2.0-only */
/* What a back end is given to show. Its pure files include this alone, the others epaper.h. */
#ifndef EPAPER_FRAME_H
#define EPAPER_FRAME_H

#include <linux/bits.h>
#include <linux/types.h>

/**
 * enum epaper_transition - how the glass gets from one picture to the next
 * @EPAPER_DEFAULT: the DRM property only: follow sysfs
 * @EPAPER_AUTO: let the policy choose; a back end never sees this
 * @EPAPER_QUALITY: flashes and leaves no ghost; every panel has it
 * @EPAPER_QUALITY_WBW: the same, white first
 * @EPAPER_FLASHLESS: drives the changed pixels only
 * @EPAPER_FLASHLESS_INVERTED: goes through the inverse picture
 * @EPAPER_QUALITY_FAST: a shorter full refresh, which the policy never chooses
 * @EPAPER_TRANSITIONS: their number
 *
 * These are the values of the DRM property, so they never change.
 */
enum epaper_transition {
	EPAPER_DEFAULT,
	EPAPER_AUTO,
	EPAPER_QUALITY,
	EPAPER_QUALITY_WBW,
	EPAPER_FLASHLESS,
	EPAPER_FLASHLESS_INVERTED,
	EPAPER_QUALITY_FAST,
	EPAPER_TRANSITIONS,
};

#define EPAPER_REGION_RECTS	16

/**
 * struct epaper_rect - a rectangle of pixels
 * @x1: its first column
 * @y1: its first row
 * @x2: the column after its last
 * @y2: the row after its last
 */
struct epaper_rect {
	int x1;
	int y1;
	int x2;
	int y2;
};

/**
 * struct epaper_region - a few rectangles that cover all that was added
 * @count: rectangles in use
 * @rects: not empty, never overlapping, in no order
 */
struct epaper_region {
	unsigned int count;
	struct epaper_rect rects[EPAPER_REGION_RECTS];
};

static inline int epaper_rect_width(const struct epaper_rect *rect)
{
	return rect->x2 - rect->x1;
}

static inline int epaper_rect_height(const struct epaper_rect *rect)
{
	return rect->y2 - rect->y1;
}

static inline bool epaper_rect_has_pixels(const struct epaper_rect *rect)
{
	return rect->x2 > rect->x1 && rect->y2 > rect->y1;
}

static inline int epaper_rect_area(const struct epaper_rect *rect)
{
	return epaper_rect_width(rect) * epaper_rect_height(rect);
}

static inline bool epaper_rects_overlap(const struct epaper_rect *a, const struct epaper_rect *b)
{
	return a->x1 < b->x2 && b->x1 < a->x2 && a->y1 < b->y2 && b->y1 < a->y2;
}

void epaper_region_merge(struct epaper_region *region, const struct epaper_rect *rect, int slack);

static inline void epaper_region_add(struct epaper_region *region, const struct epaper_rect *rect)
{
	epaper_region_merge(region, rect, 0);
}

static inline void epaper_region_merge_all(struct epaper_region *region,
					   const struct epaper_region *other, int slack)
{
	unsigned int i;

	for (i = 0; i < other->count; i++)
		epaper_region_merge(region, &other->rects[i], slack);
}

static inline int epaper_region_area(const struct epaper_region *region)
{
	unsigned int i;
	int area = 0;

	for (i = 0; i < region->count; i++)
		area += epaper_rect_area(&region->rects[i]);

	return area;
}

#define EPAPER_MAX_PLANES	4

/**
 * enum epaper_code - what a pixel of a frame is
 * @EPAPER_WHITE: on every panel
 * @EPAPER_BLACK: on every panel
 * @EPAPER_LIGHT_GRAY: on a panel with four grays
 * @EPAPER_DARK_GRAY: on a panel with four grays
 * @EPAPER_RED: on a color panel that has this ink
 * @EPAPER_YELLOW: see @EPAPER_RED
 * @EPAPER_GREEN: see @EPAPER_RED
 * @EPAPER_BLUE: see @EPAPER_RED
 * @EPAPER_ORANGE: see @EPAPER_RED
 * @EPAPER_CODES: how many a frame can have; see epaper_code_darkness() for 16 grays
 */
enum epaper_code {
	EPAPER_WHITE,
	EPAPER_BLACK,
	EPAPER_LIGHT_GRAY,
	EPAPER_DARK_GRAY,
	EPAPER_RED = 2,
	EPAPER_YELLOW,
	EPAPER_GREEN,
	EPAPER_BLUE,
	EPAPER_ORANGE,
	EPAPER_CODES = 1 << EPAPER_MAX_PLANES,
};

#define EPAPER_MAX_INKS		(EPAPER_ORANGE + 1)

/* The sets of inks that panels have, as a bit for each code. */
#define EPAPER_INKS_PLAIN	(BIT(EPAPER_WHITE) | BIT(EPAPER_BLACK))
#define EPAPER_INKS_RED		(EPAPER_INKS_PLAIN | BIT(EPAPER_RED))
#define EPAPER_INKS_YELLOW	(EPAPER_INKS_PLAIN | BIT(EPAPER_YELLOW))
#define EPAPER_INKS_RED_YELLOW	(EPAPER_INKS_RED | EPAPER_INKS_YELLOW)
#define EPAPER_INKS_SPECTRA6	(EPAPER_INKS_RED_YELLOW | BIT(EPAPER_GREEN) | BIT(EPAPER_BLUE))
#define EPAPER_INKS_ACEP	(EPAPER_INKS_SPECTRA6 | BIT(EPAPER_ORANGE))

/**
 * struct epaper_inks - the colors of a color panel
 * @codes: a bit for each &enum epaper_code that it has, white and black included
 * @measured: how each of them really looks, as sRGB in 0xRRGGBB
 */
struct epaper_inks {
	unsigned int codes;
	u32 measured[EPAPER_MAX_INKS];
};

extern const char *const epaper_ink_names[EPAPER_MAX_INKS];

const struct epaper_inks *epaper_find_inks(unsigned int codes);

/**
 * struct epaper_frame - a picture as the panel can show it
 * @width: in pixels, in the panel's own orientation
 * @height: in pixels
 * @stride: bytes in a row of any plane
 * @planes: bits in a pixel's &enum epaper_code
 * @plane: entry N has bit N of every code; NULL from @planes on
 *
 * Bit 7 is the leftmost pixel of a byte and the bits past @width are clear. A
 * black and white picture is whole in the first plane, with 1 for black, so it
 * costs the same on every panel. A pixel with a bit in any other plane is called
 * gray, even if it is an ink.
 *
 * A rectangle of a frame is in pixels, with both X edges on whole bytes.
 */
struct epaper_frame {
	unsigned int width;
	unsigned int height;
	unsigned int stride;
	unsigned int planes;
	u8 *plane[EPAPER_MAX_PLANES];
};

static inline struct epaper_rect epaper_frame_rect(const struct epaper_frame *frame)
{
	return (struct epaper_rect) { .x2 = frame->stride * 8, .y2 = frame->height };
}

/*
 * How dark a gray is, from 0 for white to all ones for black. The first plane has
 * the top bit of that number. Each further plane says whether the next lower bit
 * differs from the top one, which it never does in black or white.
 */
static inline unsigned int epaper_code_darkness(unsigned int code, unsigned int planes)
{
	unsigned int top = code & 1, darkness = top, i;

	for (i = 1; i < planes; i++)
		darkness = darkness << 1 | ((code >> i & 1) ^ top);

	return darkness;
}

/**
 * struct epaper_packing - how a controller wants its pixels
 * @bits: for each, 1, 2, 4 or, in a &struct epaper_scan, 8;
 *        the leftmost goes in the top bits of a byte
 * @wire: the value of each &enum epaper_code
 */
struct epaper_packing {
	u8 bits;
	u8 wire[EPAPER_CODES];
};

void epaper_frame_pack(u8 *to, const struct epaper_frame *frame,
		       const struct epaper_packing *packing, int y, int x1, int x2);

/**
 * struct epaper_span - coordinates from one to another, in either direction
 * @first: one end
 * @last: the other, which is included
 * @per_count: what is added to both for each unit of a loop's counter: -1, 0 or 1
 */
struct epaper_span {
	s16 first;
	s16 last;
	s8 per_count;
};

static inline unsigned int epaper_span_length(const struct epaper_span *span)
{
	return (span->last < span->first ? span->first - span->last : span->last - span->first) + 1;
}

/* The coordinate at @index, in the round of a loop whose counter is @count. */
static inline int epaper_span_at(const struct epaper_span *span, int index, int count)
{
	return span->first + (span->last < span->first ? -index : index) + span->per_count * count;
}

/**
 * struct epaper_scan - a rectangle of a frame as one stream of bits
 * @x: its columns, which may lie beyond the frame
 * @y: its rows, likewise
 * @old: of the picture on the glass, not of the one to show
 * @by_columns: @y changes faster than @x
 * @low_first: a byte's first pixel is in its lowest bits
 * @pad: the value of a pixel beyond the frame
 * @packing: the values of the others
 */
struct epaper_scan {
	struct epaper_span x;
	struct epaper_span y;
	bool old;
	bool by_columns;
	bool low_first;
	u8 pad;
	struct epaper_packing packing;
};

static inline u64 epaper_scan_bits(const struct epaper_scan *scan)
{
	return (u64)epaper_span_length(&scan->x) * epaper_span_length(&scan->y) *
	       scan->packing.bits;
}

void epaper_scan_pack(u8 *to, const struct epaper_frame *frame, const struct epaper_scan *scan,
		      int count, unsigned int first_byte, unsigned int bytes);

#endif
