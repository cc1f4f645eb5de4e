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

#define FNV_BASIS	0x811c9dc5
#define FNV_PRIME	0x01000193

struct survey {
	u32 hash;
	unsigned int ink;	/* 3 for a black pixel, 0 for a white one */
};

static struct survey survey(const struct epaper_frame *frame, const struct epaper_rect *rect)
{
	struct survey result = { .hash = FNV_BASIS };
	int x, y;

	for (y = rect->y1; y < rect->y2; y++) {
		for (x = rect->x1; x < rect->x2; x += 8) {
			size_t at = y * frame->stride + x / 8;
			u8 dark = frame->plane[0][at], gray = 0;
			unsigned int i;

			result.hash = (result.hash ^ dark) * FNV_PRIME;
			for (i = 1; i < frame->planes; i++) {
				result.hash = (result.hash ^ frame->plane[i][at]) * FNV_PRIME;
				gray |= frame->plane[i][at];
			}
			result.ink += 2 * hweight8(dark) + hweight8(dark ^ gray);
		}
	}

	return result;
}

static bool on_dark_paper(const struct epaper_frame *frame, const struct epaper_rect *rect,
			  unsigned int ink_inside)
{
	struct epaper_rect outer = epaper_frame_around(frame, rect, SURROUNDINGS);
	unsigned int pixels = epaper_rect_area(&outer) - epaper_rect_area(rect);

	return 2 * (survey(frame, &outer).ink - ink_inside) > 3 * pixels;
}

/* Whether the same columns flip in every row, as for a bar, a block or an underline. */
static bool flips_solidly(const struct epaper_frame *a, const struct epaper_frame *b,
			  const struct epaper_rect *rect)
{
	size_t top = rect->y1 * a->stride;
	int x, y;

	for (y = rect->y1 + 1; y < rect->y2; y++) {
		size_t row = y * a->stride;

		for (x = rect->x1 / 8; x < rect->x2 / 8; x++)
			if ((a->plane[0][row + x] ^ b->plane[0][row + x]) !=
			    (a->plane[0][top + x] ^ b->plane[0][top + x]))
				return false;
	}

	return true;
}

/* Return: whether @cursor still has one of its two looks, and has it in time. */
static bool follow(struct epaper_cursor *cursor, const struct epaper_frame *drawn, s64 now)
{
	u32 hash = survey(drawn, &cursor->rect).hash;
	bool is_visible = hash == cursor->visible;

	if (now >= cursor->expires || (!is_visible && hash != cursor->plain))
		return false;

	if (is_visible != cursor->is_visible) {
		cursor->is_visible = is_visible;
		cursor->frozen = !is_visible;
		cursor->expires = now + EPAPER_BLINK_MS;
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
	struct survey before, after;

	if (epaper_rect_width(rect) > MAX_SIDE || epaper_rect_height(rect) > MAX_SIDE)
		return false;

	cursor = make_room(cursors, rect);
	if (!cursor)
		return false;

	before = survey(shown, rect);
	after = survey(drawn, rect);
	cursor->rect = *rect;
	if (on_dark_paper(drawn, rect, after.ink))
		cursor->is_visible = after.ink <= before.ink;
	else
		cursor->is_visible = after.ink >= before.ink;
	cursor->visible = cursor->is_visible ? after.hash : before.hash;
	cursor->plain = cursor->is_visible ? before.hash : after.hash;
	cursor->expires = now + EPAPER_BLINK_MS;
	cursor->frozen = !exact && !cursor->is_visible && now < cursors->lively_until &&
			 flips_solidly(drawn, shown, rect);
	if (cursor->frozen)
		epaper_frame_copy(drawn, shown, rect);

	return cursor->frozen;
}

/* Toggles go unseen during a refresh, so that time does not count. */
void epaper_cursors_delay(struct epaper_cursors *cursors, s64 blind_ms)
{
	unsigned int i;

	for (i = 0; i < cursors->count; i++)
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
