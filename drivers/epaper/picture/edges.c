// SPDX-License-Identifier: GPL-2.0-only
/**
 * DOC: edges
 *
 * The one rule of `auto`: a flat area keeps its mixture right up to an edge, and
 * the pixels of the edge itself choose between the inks of its two sides.
 *
 * This file finds those sides, by brightness alone. They are the darkest and the
 * lightest pixel nearby. The commoner is the *ground*, and the other the *figure*.
 * A figure with its ground all around it is a *stroke*, too thin for a mixture, and
 * so gets one ink. Dark and light are treated alike. Pure.
 */

#include "window.h"

/* Of the 9x9 pixels around, how many have just the brightness of ... */
#define SIDE_PIXELS	5	/* an outline, or the ground amid small letters */
#define GROUND_PIXELS	18	/* the ground of anything fainter */
#define MOST_PIXELS	49	/* a ground that nothing can outweigh */
#define PURER_PIXELS	33	/* the same, if it is the side nearer to black or white */

static int count_around(const struct window *window, long x, u8 value)
{
	unsigned int last_column = 0;
	u64 others = 0;
	int dy;

#pragma GCC unroll 9
	for (dy = -4; dy <= 4; dy++) {
		others += lanes_nonzero(lanes_at(window, x - 4, dy) ^ LANES(value)) >> 7;
		last_column += *pixel_at(window, x + 4, dy) == value;
	}

	return 9 * 8 - (others * LANES(1) >> 56) + last_column;
}

/* Make @sides the darkest and the lightest of themselves and eight pixels @distance away. */
static __always_inline void widen(const u8 *sides[2], const struct window *window, long x,
				  int distance)
{
	int dx, dy;

#pragma GCC unroll 3
	for (dy = -1; dy <= 1; dy++) {
#pragma GCC unroll 3
		for (dx = -1; dx <= 1; dx++) {
			const u8 *pixel = pixel_at(window, x + dx * distance, dy * distance);

			if (*pixel < *sides[0])
				sides[0] = pixel;
			if (*pixel > *sides[1])
				sides[1] = pixel;
		}
	}
}

/*
 * Where bold strokes cross, they are commoner than their ground. So the side that is nearer to
 * black or white counts one and a half times, and three times if the other is faint beside it.
 *
 * Return: how common the ground is.
 */
static int choose_ground(struct edge *edge, const struct window *window, long x,
			 const u8 *sides[2])
{
	int sum = *sides[0] + *sides[1];
	bool light = sum == WHITE ? *pixel_at(window, x, 0) > WHITE / 2 : sum > WHITE;
	int purer = count_around(window, x, *sides[light]);
	int other = purer < PURER_PIXELS ? count_around(window, x, *sides[!light]) : 0;
	bool wins = 3 * purer >= (*sides[1] - *sides[0] <= LEGIBLE ? other : 2 * other);

	edge->ground = sides[light == wins];
	edge->figure = sides[light != wins];

	return wins ? purer : other;
}

/* Whether each of the four 4x4 corners around @x has a pixel within a third of the ground. */
static bool is_surrounded(const struct window *window, long x, const struct edge *edge)
{
	int tolerance = abs(*edge->figure - *edge->ground) / 6, side, dy;

	for (side = -1; side <= 1; side += 2) {
		u64 far = ALL_LANES;

		for (dy = 1; dy <= 4; dy++) {
			const u8 *row = pixel_at(window, x, side * dy);
			u64 both = (u64)get_unaligned_le32(row + 1) << 32 |
				   get_unaligned_le32(row - 4);

			far &= halves_apart(lanes_halve(both), LANES(*edge->ground / 2), tolerance);
		}
		if (lanes_count(far << 32) == 4 || lanes_count(far >> 32) == 4)
			return false;
	}

	return true;
}

/* Small letters leave no room for their ground all around, but they have no flat inside either. */
static bool is_stroke(const struct window *window, long x, const struct edge *edge, bool touches)
{
	return is_surrounded(window, x, edge) ||
	       (touches && count_around(window, x, *edge->figure) < GROUND_PIXELS);
}

/* Whether @x is on a line one pixel wide that runs straight through the window, as in a grid. */
static bool is_hairline(const struct window *window, long x, u8 ground)
{
	const u8 *own = pixel_at(window, x, 0);
	bool across = abs(*pixel_at(window, x, -1) - ground) < FAINT_EDGE &&
		      abs(*pixel_at(window, x, 1) - ground) < FAINT_EDGE;
	bool down = abs(own[-1] - ground) < FAINT_EDGE && abs(own[1] - ground) < FAINT_EDGE;
	int i;

	for (i = -EPAPER_REACH; i <= EPAPER_REACH && (across || down); i++) {
		across &= own[i] == *own;
		down &= *pixel_at(window, x, i) == *own;
	}

	return across || down;
}

/* A faint pixel is no rim of something further away if it is the figure, and one of many alike. */
static bool is_solid_figure(const struct window *window, long x, const struct edge *edge)
{
	return *edge->figure == *pixel_at(window, x, 0) &&
	       count_around(window, x, *edge->figure) >= SIDE_PIXELS;
}

/* Whether @figure is two pixels from @x on opposite sides, which leaves no room for a mixture. */
static bool is_wedged(const struct window *window, long x, u8 figure)
{
	int dx, dy;

	for (dy = 0; dy <= 2; dy += 2)
		for (dx = -2; dx <= 2; dx += 2)
			if (*pixel_at(window, x + dx, dy) == figure &&
			    *pixel_at(window, x - dx, -dy) == figure)
				return true;

	return false;
}

/* A pixel with no edge is a ground itself, or else a detail that keeps its own mixture. */
static struct edge no_edge(const struct window *window, long x)
{
	const u8 *own = pixel_at(window, x, 0);

	return (struct edge) { count_around(window, x, *own) >= GROUND_PIXELS ? own : NULL };
}

/* Find what the pixel at @x is part of. It must be part of a drawing. */
struct edge epaper_find_edge(const struct window *window, long x)
{
	const u8 *own = pixel_at(window, x, 0), *sides[2] = { own, own };
	int distance, contrast, count = 0;
	struct edge edge = { };
	bool touches = false;

	/* The nearest neighbors go first, so that a bright letter cannot outshine the next. */
	for (distance = 1; distance <= FARTHEST_SIDE; distance++) {
		widen(sides, window, x, distance);
		contrast = *sides[1] - *sides[0];
		if (contrast < FAINT_EDGE)
			continue;

		touches |= distance == 1 && contrast >= LEGIBLE;
		count = choose_ground(&edge, window, x, sides);
		if (*edge.ground == *own && count >= MOST_PIXELS)
			break;
		if (*edge.ground != *own && count >= GROUND_PIXELS &&
		    (touches || distance > 1 || is_solid_figure(window, x, &edge)))
			break;
	}

	if (count < (contrast < LEGIBLE ? GROUND_PIXELS : SIDE_PIXELS) ||
	    contrast < (tint(*edge.ground) < PAPER_RANGE ? FAINT_EDGE : WEAK_EDGE))
		return no_edge(window, x);

	/* The ground itself matters to a stroke only where it touches one, or is wedged in. */
	if (*edge.ground == *own) {
		touches |= contrast >= LEGIBLE && is_wedged(window, x, *edge.figure);
		edge.stroke = touches && is_stroke(window, x, &edge, touches);

		return (struct edge) { own, edge.stroke ? edge.figure : NULL, edge.stroke };
	}

	/* A mid tone between something darker and something lighter can be an area too. */
	if (*edge.figure != *own && count <= 9 * 9 / 2 && count_around(window, x, *own) >= count)
		return no_edge(window, x);

	edge.stroke = is_stroke(window, x, &edge, touches);
	if (!edge.stroke && count_around(window, x, *edge.figure) < SIDE_PIXELS)
		return no_edge(window, x);

	edge.gap = contrast < LEGIBLE && (x + window->y) % 2 &&
		   is_hairline(window, x, *edge.ground);

	return edge;
}
