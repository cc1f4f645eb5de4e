// SPDX-License-Identifier: GPL-2.0-only
/*
 * Recognizing a frame that was displayed before, without a copy of it.
 *
 * The module's 16-bit checksum is too weak for that, so each frame also gets a
 * 64-bit fingerprint. That is the XOR of a hash of each row, so a keystroke
 * needs only the rows that it touches.
 */

#include <linux/siphash.h>
#include <linux/string.h>

#include "history.h"

static u64 print_row(const struct epaper_frame *frame, unsigned int depth, int y)
{
	/* The key is no secret. It makes equal rows differ by their place. */
	siphash_key_t key = { { y, depth } };
	size_t at = y * frame->stride;

	if (depth == 2)
		key.key[1] = siphash(frame->plane[1] + at, frame->stride, &key);

	return siphash(frame->plane[0] + at, frame->stride, &key);
}

u64 tcs_print_frame(const struct epaper_frame *frame, unsigned int depth)
{
	u64 print = 0;
	int y;

	for (y = 0; y < frame->height; y++)
		print ^= print_row(frame, depth, y);

	return print;
}

static bool row_is_in(const struct epaper_rect *rects, unsigned int count, int y)
{
	while (count--)
		if (rects[count].y1 <= y && y < rects[count].y2)
			return true;

	return false;
}

/* Turn the fingerprint of @old into that of @new, at the same depth. */
u64 tcs_print_change(u64 print, unsigned int depth, const struct epaper_frame *old,
		     const struct epaper_frame *new, const struct epaper_region *changes)
{
	const struct epaper_rect *rects = changes->rects;
	unsigned int i, rows = 0;
	int y;

	/* Each changed row is hashed twice, so a large change is quicker done afresh. */
	for (i = 0; i < changes->count; i++)
		rows += epaper_rect_height(&rects[i]);
	if (2 * rows > new->height)
		return tcs_print_frame(new, depth);

	for (i = 0; i < changes->count; i++)
		for (y = rects[i].y1; y < rects[i].y2; y++)
			if (!row_is_in(rects, i, y))
				print ^= print_row(old, depth, y) ^ print_row(new, depth, y);

	return print;
}

/* Make the frame that was displayed @age frames ago the latest. */
void tcs_history_promote(struct tcs_history *history, unsigned int age)
{
	struct tcs_stored frame = history->frames[age];

	memmove(history->frames + 1, history->frames, age * sizeof(frame));
	history->frames[0] = frame;
}

void tcs_history_add(struct tcs_history *history, const struct tcs_stored *frame)
{
	history->frames[TCS_MAX_SLOTS - 1] = *frame;
	tcs_history_promote(history, TCS_MAX_SLOTS - 1);
}

/* Whether the module's checksum cannot tell @frame from another that it may hold. */
bool tcs_history_has_twin(const struct tcs_history *history, const struct tcs_stored *frame)
{
	const struct tcs_stored *other;

	for (other = history->frames; other < history->frames + TCS_MAX_SLOTS; other++)
		if (other->verified && other->reported == frame->reported &&
		    other->print != frame->print)
			return true;

	return false;
}

/* Return: the age of the frame with @print, or -1 if no checksum could find its slot. */
int tcs_history_find(const struct tcs_history *history, u64 print)
{
	int age;

	for (age = 0; age < TCS_MAX_SLOTS; age++) {
		const struct tcs_stored *frame = &history->frames[age];

		if (frame->verified && frame->print == print)
			return tcs_history_has_twin(history, frame) ? -1 : age;
	}

	return -1;
}
