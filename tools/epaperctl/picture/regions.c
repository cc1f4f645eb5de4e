// SPDX-License-Identifier: GPL-2.0-only
/*
 * Telling photos from drawings, by the steps between neighboring pixels. A photo has mostly soft
 * ones, and a drawing none or hard ones. On a page, a photo is taken to be a rectangle.
 */

#include "picture.h"

#define SOFT_STEP	12
#define HARD_STEP	48
#define SOFT_PER_HARD	6
/* A gradient has soft steps too, but only smaller ones than this. */
#define ROUGH_STEP	4

#define SAMPLED_ROWS	512

/* One pixel in so many is flat even if a photo has only a caption under it. */
#define PAGE_SHARE	16

#define TILE		16
/* The shadow of a box or the ringing around a word is thinner than this many tiles. */
#define LEAST_TILES	3

/* The noise of a JPEG stays within a block of this size, and is mostly no stronger than this. */
#define BLOCK		8
#define RINGING		28

struct steps {
	long long all, flat, soft, rough, hard;
};

enum tile { TILE_DRAWN, TILE_SMOOTH, TILE_ROUGH };

struct tiles {
	int across, down;
	enum tile *kinds;
	int *queue;
};

static inline int step_between(const uint8_t *a, const uint8_t *b, int channels)
{
	int step = abs(a[0] - b[0]);

	if (channels == 1)
		return step;

	step = MAX(step, abs(a[1] - b[1]));

	return MAX(step, abs(a[2] - b[2]));
}

/* Count the step of a pixel from those to its left and above it. */
static inline void count_step(struct steps *steps, const struct picture *picture, int x, int y)
{
	const uint8_t *pixel = picture_at(picture, x, y);
	int step = step_between(pixel, picture_at(picture, MAX(x - 1, 0), y), picture->channels) +
		   step_between(pixel, picture_at(picture, x, MAX(y - 1, 0)), picture->channels);

	steps->all++;
	steps->flat += !step;
	steps->soft += step && step <= SOFT_STEP;
	steps->rough += step >= ROUGH_STEP && step < HARD_STEP;
	steps->hard += step >= HARD_STEP;
}

/* Whether none of @count pixels from @x and @y on has a step. */
static bool is_flat(const struct picture *picture, int x, int y, int count)
{
	const uint8_t *pixels = picture_at(picture, x, y);
	size_t bytes = count * picture->channels;

	return x && y && !memcmp(pixels, picture_at(picture, x - 1, y), bytes) &&
	       !memcmp(pixels, picture_at(picture, x, y - 1), bytes);
}

/* Most of a drawing is flat, and that is much quicker to see for many pixels at once. */
static void count_row(struct steps *steps, const struct picture *picture, int y, int left,
		      int right)
{
	for (; left < right; left += TILE) {
		int count = MIN(TILE, right - left), x;

		if (is_flat(picture, left, y, count)) {
			steps->all += count;
			steps->flat += count;
		} else {
			for (x = left; x < left + count; x++)
				count_step(steps, picture, x, y);
		}
	}
}

static struct steps count_steps(const struct picture *picture, struct box box)
{
	struct steps steps = { };
	int y;

	for (y = MAX(box.top, 0); y < MIN(box.bottom, picture->height); y++)
		count_row(&steps, picture, y, MAX(box.left, 0), MIN(box.right, picture->width));

	return steps;
}

/* The column and the row after a box count too, since their steps are those of its edge. */
static bool is_in_any(const struct photos *photos, int x, int y)
{
	const struct box *box;

	for (box = photos->boxes; box < photos->boxes + photos->count; box++)
		if (x >= box->left && x <= box->right && y >= box->top && y <= box->bottom)
			return true;

	return false;
}

static void count_row_except(struct steps *steps, const struct picture *picture, int y, int left,
			     int right, const struct photos *except)
{
	for (; left < right; left++)
		if (!is_in_any(except, left, y))
			count_step(steps, picture, left, y);
}

enum content picture_judge(const struct picture *picture, struct box box,
			   const struct photos *except)
{
	struct steps steps = { };
	int y;

	for (y = box.top + 1; y < box.bottom; y += box_height(box) / SAMPLED_ROWS + 1) {
		if (except)
			count_row_except(&steps, picture, y, box.left + 1, box.right, except);
		else
			count_row(&steps, picture, y, box.left + 1, box.right);
	}

	if (2 * steps.flat > steps.all && steps.soft < SOFT_PER_HARD * steps.hard)
		return CONTENT_DRAWING;

	return PAGE_SHARE * steps.flat > steps.all ? CONTENT_UNSURE : CONTENT_PHOTO;
}

static struct box tile_box(const struct tiles *tiles, int index)
{
	int left = index % tiles->across * TILE, top = index / tiles->across * TILE;

	return (struct box) { left, top, left + TILE, top + TILE };
}

static enum tile judge_tile(struct steps steps)
{
	if (3 * steps.soft < steps.all || steps.soft < SOFT_PER_HARD * steps.hard)
		return TILE_DRAWN;

	return 4 * steps.rough >= steps.all ? TILE_ROUGH : TILE_SMOOTH;
}

/* Use up the tiles that hang together with the @first. Return: whether their @box is a photo. */
static bool take_patch(struct tiles *tiles, int first, struct box *box)
{
	int taken = 0, queued = 1, rough = tiles->kinds[first] == TILE_ROUGH, way;

	*box = tile_box(tiles, first);
	tiles->queue[0] = first;
	tiles->kinds[first] = TILE_DRAWN;

	for (; taken < queued; taken++) {
		struct box tile = tile_box(tiles, tiles->queue[taken]);

		*box = (struct box) {
			MIN(box->left, tile.left), MIN(box->top, tile.top),
			MAX(box->right, tile.right), MAX(box->bottom, tile.bottom),
		};
		for (way = 0; way < 9; way++) {
			int x = tile.left / TILE + way % 3 - 1, y = tile.top / TILE + way / 3 - 1;
			int next = y * tiles->across + x;

			if (x < 0 || x >= tiles->across || y < 0 || y >= tiles->down ||
			    tiles->kinds[next] == TILE_DRAWN)
				continue;

			rough += tiles->kinds[next] == TILE_ROUGH;
			tiles->kinds[next] = TILE_DRAWN;
			tiles->queue[queued++] = next;
		}
	}

	/* A shadow that runs around a card has a large box, but fills little of it. */
	return MIN(box_width(*box), box_height(*box)) >= LEAST_TILES * TILE &&
	       3 * taken * TILE * TILE >= box_width(*box) * box_height(*box) && 8 * rough >= taken;
}

/* Whether many of @count pixels from @x and @y on, @down or else across, differ from the next. */
static bool is_busy(const struct picture *picture, int x, int y, int count, bool down)
{
	int flat = 0, i;

	if (x < 0 || x >= picture->width || y < 0 || y >= picture->height)
		return false;

	for (i = 1; i < count; i++, x += !down, y += down)
		flat += !step_between(picture_at(picture, x, y),
				      picture_at(picture, x + !down, y + down), picture->channels);

	return 4 * flat < 3 * count;
}

/* A photo ends anywhere in its outer tiles, or beyond if its rim has too much detail to be soft. */
static struct box find_sides(const struct picture *picture, struct box tiles)
{
	struct box box = {
		tiles.left + TILE, tiles.top + TILE, tiles.right - TILE, tiles.bottom - TILE,
	}, was;

	do {
		was = box;
		box.left -= is_busy(picture, was.left - 1, was.top, box_height(was), true);
		box.right += is_busy(picture, was.right, was.top, box_height(was), true);
		box.top -= is_busy(picture, was.left, was.top - 1, box_width(was), false);
		box.bottom += is_busy(picture, was.left, was.bottom, box_width(was), false);
	} while (memcmp(&was, &box, sizeof(box)));

	return box;
}

struct photos picture_find_photos(const struct picture *picture)
{
	struct tiles tiles = {
		.across = howmany(picture->width, TILE),
		.down = howmany(picture->height, TILE),
	};
	int count = tiles.across * tiles.down, i;
	struct photos photos = { .boxes = allocate(count, sizeof(*photos.boxes)) };
	struct box box;

	tiles.kinds = allocate(count, sizeof(*tiles.kinds));
	tiles.queue = allocate(count, sizeof(*tiles.queue));
	for (i = 0; i < count; i++)
		tiles.kinds[i] = judge_tile(count_steps(picture, tile_box(&tiles, i)));

	for (i = 0; i < count; i++)
		if (tiles.kinds[i] != TILE_DRAWN && take_patch(&tiles, i, &box) &&
		    !is_in_any(&photos, (box.left + box.right) / 2, (box.top + box.bottom) / 2))
			photos.boxes[photos.count++] = find_sides(picture, box);

	free(tiles.queue);
	free(tiles.kinds);

	return photos;
}

static bool is_nearly_white(const uint8_t *pixel, int channels, int tolerance)
{
	static const uint8_t white[] = { WHITE, WHITE, WHITE };

	return step_between(pixel, white, channels) <= tolerance;
}

/* Noise on white paper is cut off at white, so much of it is just that. A tint is not. */
static bool is_ringing_paper(const struct picture *picture, struct box box)
{
	struct box around = {
		box.left - BLOCK, box.top - BLOCK, box.right + BLOCK, box.bottom + BLOCK,
	};
	int white = 0, x, y;

	for (y = box.top; y < box.bottom; y++)
		for (x = box.left; x < box.right; x++)
			white += is_nearly_white(picture_at(picture, x, y), picture->channels, 2);

	return white < box_width(box) * box_height(box) &&
	       4 * white >= box_width(box) * box_height(box) && count_steps(picture, around).hard;
}

static void whiten(struct picture *picture, struct box box)
{
	int x, y;

	for (y = box.top; y < box.bottom; y++)
		for (x = box.left; x < box.right; x++)
			if (is_nearly_white(picture_at(picture, x, y), picture->channels, RINGING))
				memset(picture_at(picture, x, y), WHITE, picture->channels);
}

void picture_clear_ringing(struct picture *picture)
{
	struct box box;

	for (box.top = 0; box.top < picture->height; box.top += BLOCK) {
		box.bottom = MIN(box.top + BLOCK, picture->height);
		for (box.left = 0; box.left < picture->width; box.left += BLOCK) {
			box.right = MIN(box.left + BLOCK, picture->width);
			if (is_ringing_paper(picture, box))
				whiten(picture, box);
		}
	}
}
