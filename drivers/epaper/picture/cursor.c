// SPDX-License-Identifier: GPL-2.0-only
/**
 * DOC: blinking cursors
 *
 * Every small change is remembered as a pair of looks. When the area goes back
 * to the look that resembles its surroundings, that step is withheld for one
 * blink. A cursor returns within that time, so the panel never learns that it
 * was gone. Anything else, a box that was ticked and unticked for instance,
 * arrives one blink late. An area that takes a third look, as a clock or a
 * spinner does, is forgotten at once. Pure.
 */

#include <linux/bitops.h>
#include <linux/limits.h>
#include <linux/minmax.h>

#include "picture.h"

/* A cell of the largest console fonts, at any alignment and rotation. */
#define MAX_SIDE	72
#define SURROUNDINGS	2
#define MAX_DELAYS	3

#define FNV_BASIS	0x811c9dc5
#define FNV_PRIME	0x01000193

static u32 hash_of(const struct epaper_frame *frame, const struct epaper_rect *rect)
{
	u32 hash = FNV_BASIS;
	unsigned int i;
	int x, y;

	for (i = 0; i < frame->planes; i++)
		for (y = rect->y1; y < rect->y2; y++)
			for (x = rect->x1 / 8; x < rect->x2 / 8; x++)
				hash = (hash ^ frame->plane[i][y * frame->stride + x]) * FNV_PRIME;

	return hash;
}

/* How many pixels of @rect have @code. */
static unsigned int count_code(const struct epaper_frame *frame, const struct epaper_rect *rect,
			       unsigned int code)
{
	unsigned int count = 0, i;
	int x, y;

	for (y = rect->y1; y < rect->y2; y++) {
		for (x = rect->x1 / 8; x < rect->x2 / 8; x++) {
			u8 others = 0;

			for (i = 0; i < frame->planes; i++)
				others |= frame->plane[i][y * frame->stride + x] ^ -(code >> i & 1);
			count += 8 - hweight8(others);
		}
	}

	return count;
}

/* The commonest code around @rect, be it a gray or an ink. */
static unsigned int paper_around(const struct epaper_frame *frame, const struct epaper_rect *rect)
{
	struct epaper_rect outer = epaper_frame_around(frame, rect, SURROUNDINGS);
	unsigned int left = epaper_rect_area(&outer) - epaper_rect_area(rect);
	unsigned int code, paper = EPAPER_WHITE, most = 0;

	for (code = 0; left > most; code++) {
		unsigned int count = count_code(frame, &outer, code) -
				     count_code(frame, rect, code);

		if (count > most) {
			most = count;
			paper = code;
		}
		left -= count;
	}

	return paper;
}

/* Which of the eight pixels at byte @at differ. */
static u8 flips_at(const struct epaper_frame *a, const struct epaper_frame *b, size_t at)
{
	unsigned int i;
	u8 flips = 0;

	for (i = 0; i < a->planes; i++)
		flips |= a->plane[i][at] ^ b->plane[i][at];

	return flips;
}

/* Whether the same columns flip in every row, as for a bar, a block or an underline. */
static bool flips_solidly(const struct epaper_frame *a, const struct epaper_frame *b,
			  const struct epaper_rect *rect)
{
	size_t top = rect->y1 * a->stride;
	int x, y;

	for (y = rect->y1 + 1; y < rect->y2; y++)
		for (x = rect->x1 / 8; x < rect->x2 / 8; x++)
			if (flips_at(a, b, y * a->stride + x) != flips_at(a, b, top + x))
				return false;

	return true;
}

static void renew(struct epaper_cursor *cursor, s64 now)
{
	cursor->expires = now + EPAPER_BLINK_MS;
	cursor->delays = 0;
}

/* Return: whether @cursor still has one of its two looks, and has it in time. */
static bool follow(struct epaper_cursor *cursor, const struct epaper_frame *drawn, s64 now)
{
	u32 hash = hash_of(drawn, &cursor->rect);
	bool is_visible = hash == cursor->visible;
	bool expired = now >= cursor->expires;

	if ((expired && !cursor->frozen) || (!is_visible && hash != cursor->plain))
		return false;

	/* One that has not come back is let go, and stays known so that it is not claimed anew. */
	if (is_visible != cursor->is_visible || expired) {
		cursor->is_visible = is_visible;
		cursor->frozen = !is_visible && !expired;
		renew(cursor, now);
	}

	return true;
}

/**
 * epaper_cursors_follow() - check the known candidates against a new frame
 * @cursors: the state
 * @drawn: the client's picture; frozen cursors are painted back into it
 * @shown: the picture as it was last let through
 * @now: the time
 * @exact: withhold nothing
 */
void epaper_cursors_follow(struct epaper_cursors *cursors, struct epaper_frame *drawn,
			   const struct epaper_frame *shown, s64 now, bool exact)
{
	unsigned int i = cursors->count;

	while (i--) {
		struct epaper_cursor *cursor = &cursors->list[i];

		if (!follow(cursor, drawn, now))
			*cursor = cursors->list[--cursors->count];
		else if (exact)
			cursor->frozen = false;
		else if (cursor->frozen)
			epaper_frame_copy(drawn, shown, &cursor->rect);
	}
}

/* A free entry for @rect, or NULL if it is being followed or there is no room. */
static struct epaper_cursor *make_room(struct epaper_cursors *cursors,
				       const struct epaper_rect *rect)
{
	struct epaper_cursor *oldest = NULL;
	unsigned int i;

	for (i = 0; i < cursors->count; i++) {
		struct epaper_cursor *cursor = &cursors->list[i];

		if (epaper_rects_overlap(&cursor->rect, rect))
			return NULL;
		if (!cursor->frozen && (!oldest || cursor->expires < oldest->expires))
			oldest = cursor;
	}

	return cursors->count < EPAPER_CURSORS ? &cursors->list[cursors->count++] : oldest;
}

/**
 * epaper_cursors_claim() - consider a change that epaper_cursors_follow() left
 * @cursors: the state
 * @drawn: the client's picture; a claimed change is undone in it
 * @shown: the picture as it was last let through
 * @rect: where they differ
 * @now: the time
 * @exact: withhold nothing
 *
 * A cursor moves along with the text that is typed, so its first toggle in a new
 * place has no history. A solid shape that vanishes right after another change
 * is therefore taken for one, which saves two refreshes at each pause.
 *
 * Return: whether the change is withheld.
 */
bool epaper_cursors_claim(struct epaper_cursors *cursors, struct epaper_frame *drawn,
			  const struct epaper_frame *shown, const struct epaper_rect *rect,
			  s64 now, bool exact)
{
	struct epaper_cursor *cursor;
	unsigned int paper;

	if (epaper_rect_width(rect) > MAX_SIDE || epaper_rect_height(rect) > MAX_SIDE)
		return false;

	cursor = make_room(cursors, rect);
	if (!cursor)
		return false;

	paper = paper_around(drawn, rect);
	cursor->rect = *rect;
	cursor->is_visible = count_code(drawn, rect, paper) <= count_code(shown, rect, paper);
	cursor->visible = hash_of(cursor->is_visible ? drawn : shown, rect);
	cursor->plain = hash_of(cursor->is_visible ? shown : drawn, rect);
	renew(cursor, now);
	cursor->frozen = !exact && !cursor->is_visible && now < cursors->lively_until &&
			 flips_solidly(drawn, shown, rect);
	if (cursor->frozen)
		epaper_frame_copy(drawn, shown, rect);

	return cursor->frozen;
}

/*
 * Toggles go unseen during a refresh, so that time does not count. But while one
 * refresh follows another, a cursor that has moved on must not leave its trail for good.
 */
void epaper_cursors_delay(struct epaper_cursors *cursors, s64 blind_ms)
{
	unsigned int i;

	for (i = 0; i < cursors->count; i++)
		if (cursors->list[i].delays++ < MAX_DELAYS)
			cursors->list[i].expires += blind_ms;
	cursors->lively_until += blind_ms;
}

/* Add what is being withheld to @region. Return: when the first of it is due. */
s64 epaper_cursors_frozen(const struct epaper_cursors *cursors, struct epaper_region *region)
{
	s64 due = S64_MAX;
	unsigned int i;

	for (i = 0; i < cursors->count; i++) {
		if (cursors->list[i].frozen) {
			epaper_region_add(region, &cursors->list[i].rect);
			due = min(due, cursors->list[i].expires);
		}
	}

	return due;
}
