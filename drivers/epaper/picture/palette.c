// SPDX-License-Identifier: GPL-2.0-only
/**
 * DOC: mixing inks
 *
 * A color is mixed from black, white and the two inks whose nominal hues lie on
 * either side of its own. So a nominal hue takes one ink, and a gray none. How
 * much of each it takes follows from the measured inks, in linear light, with
 * the panel's black as 0 and its white as ONE.
 *
 * Inks are far duller than a screen. A color that they cannot reach keeps its
 * lightness and turns paler, unless it is close to a nominal color, where the
 * plain ink is what its author wants. This runs once, at probe. Pure.
 */

#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "palette.h"

#define ONE		1024

/* To be written in an ink, a color must span this many steps of the grid and need this much ink. */
#define SOLID_STEPS	3
#define SOLID_SHARE	(ONE / 4)

/* Linear light. */
struct light {
	int red;
	int green;
	int blue;
};

/* What is left of a color without its gray. @x points to red, @y between yellow and green. */
struct chroma {
	int x;
	int y;
};

/**
 * struct ink - an ink other than black and white
 * @code: its &enum epaper_code
 * @hue: of its nominal color
 * @strength: how much of @hue it really has
 * @luminance: as measured
 */
struct ink {
	unsigned int code;
	struct chroma hue;
	int strength;
	int luminance;
};

/* The inks in the order of their hues. */
struct wheel {
	unsigned int count;
	struct ink inks[EPAPER_MAX_INKS - 2];
};

/* Two inks, the darker first, and the part of an area that each covers. */
struct pair {
	const struct ink *ink[2];
	int share[2];
};

static const struct {
	unsigned int code;
	u32 color;
} nominal[] = {
	{ EPAPER_RED, 0xff0000 }, { EPAPER_ORANGE, 0xff8000 }, { EPAPER_YELLOW, 0xffff00 },
	{ EPAPER_GREEN, 0x00ff00 }, { EPAPER_BLUE, 0x0000ff },
};

/* The sRGB curve as a cubic, which is within 0.2 % of white everywhere. */
static int to_linear(int value)
{
	return ((313 * value + 698 * 255) * value / 255 + 13 * 255) * value / (255 * 255);
}

static struct light light_of(u32 color)
{
	return (struct light) {
		to_linear(color >> 16 & 0xff), to_linear(color >> 8 & 0xff),
		to_linear(color & 0xff),
	};
}

static int luminance_of(struct light light)
{
	return (218 * light.red + 732 * light.green + 74 * light.blue) / ONE;
}

static struct chroma chroma_of(struct light light)
{
	return (struct chroma) {
		2 * light.red - light.green - light.blue, light.green - light.blue,
	};
}

/* Positive if @b is less than half a turn after @a. */
static int cross(struct chroma a, struct chroma b)
{
	return a.x * b.y - a.y * b.x;
}

/* How much of @hue there is in @chroma. The 3 makes the two axes equally long. */
static int project(struct chroma chroma, struct chroma hue)
{
	return (chroma.x * hue.x + 3 * chroma.y * hue.y) /
	       ((hue.x * hue.x + 3 * hue.y * hue.y) / ONE);
}

static int between(int value, int black, int white)
{
	return clamp_t(int, (value - black) * ONE / max(white - black, 1), 0, 2 * ONE);
}

static struct light measure(const struct epaper_inks *inks, unsigned int code)
{
	struct light black = light_of(inks->measured[EPAPER_BLACK]);
	struct light white = light_of(inks->measured[EPAPER_WHITE]);
	struct light ink = light_of(inks->measured[code]);

	return (struct light) {
		between(ink.red, black.red, white.red),
		between(ink.green, black.green, white.green),
		between(ink.blue, black.blue, white.blue),
	};
}

static void make_wheel(struct wheel *wheel, const struct epaper_inks *inks)
{
	unsigned int i;

	wheel->count = 0;
	for (i = 0; i < EPAPER_MAX_INKS - 2; i++) {
		struct ink *ink = &wheel->inks[wheel->count];
		struct light measured;

		if (!(inks->codes & BIT(nominal[i].code)))
			continue;

		measured = measure(inks, nominal[i].code);
		ink->code = nominal[i].code;
		ink->hue = chroma_of(light_of(nominal[i].color));
		ink->strength = clamp_t(int, project(chroma_of(measured), ink->hue), ONE / 8, ONE);
		ink->luminance = min(luminance_of(measured), ONE);
		wheel->count++;
	}
}

/* The shares that would give @chroma if the inks had their nominal colors. */
static struct pair find_pair(const struct wheel *wheel, struct chroma chroma)
{
	struct pair nearest = { { wheel->inks, wheel->inks } };
	unsigned int i;

	for (i = 0; i < wheel->count; i++) {
		const struct ink *a = &wheel->inks[i], *b = &wheel->inks[(i + 1) % wheel->count];
		int of_a = cross(chroma, b->hue), of_b = cross(a->hue, chroma);
		int whole = cross(a->hue, b->hue) / ONE;

		if (whole > 0 && of_a >= 0 && of_b >= 0) {
			if (a->luminance < b->luminance)
				return (struct pair) { { a, b }, { of_a / whole, of_b / whole } };

			return (struct pair) { { b, a }, { of_b / whole, of_a / whole } };
		}

		/* With three or four inks, most hues are between no two. */
		if (project(chroma, a->hue) > nearest.share[0])
			nearest = (struct pair) { { a, a }, { project(chroma, a->hue), 0 } };
	}

	return nearest;
}

static int area_of(const struct pair *pair)
{
	return pair->share[0] + pair->share[1];
}

static int light_from(const struct pair *pair)
{
	return (pair->share[0] * pair->ink[0]->luminance +
		pair->share[1] * pair->ink[1]->luminance) / ONE;
}

static void scale(struct pair *pair, int numerator, int denominator)
{
	pair->share[0] = pair->share[0] * numerator / denominator;
	pair->share[1] = pair->share[1] * numerator / denominator;
}

/* Make up for the weakness of the real inks, as far as an area of @room allows. */
static void strengthen(struct pair *pair, int room)
{
	int spare = room - area_of(pair), more[2], i;

	for (i = 0; i < 2; i++)
		more[i] = pair->share[i] * ONE / pair->ink[i]->strength - pair->share[i];
	if (more[0] + more[1] > spare) {
		/* A weak ink must not take all the room, or a sky blue would turn green. */
		scale(pair, room, area_of(pair));
		return;
	}

	for (i = 0; i < 2; i++)
		pair->share[i] += more[i];
}

/* How much light is missing to @luminance even if all that is not ink is white. */
static int shortfall(const struct pair *pair, int luminance)
{
	return luminance - light_from(pair) - (ONE - area_of(pair));
}

/* Change @pair as little as needed to reach @luminance. Return: the share of white. */
static int fit_luminance(struct pair *pair, int luminance)
{
	int gain = pair->ink[1]->luminance - pair->ink[0]->luminance;

	if (light_from(pair) > luminance) {
		scale(pair, luminance, light_from(pair));
		return 0;
	}

	/* More yellow lightens an orange and leaves it vivid, which white would not. */
	if (shortfall(pair, luminance) > 0 && gain && pair->ink[1]->code == EPAPER_YELLOW &&
	    pair->ink[1]->luminance > luminance) {
		int moved = min(shortfall(pair, luminance) * ONE / gain,
				min(pair->share[0], pair->share[1]));

		pair->share[0] -= moved;
		pair->share[1] += moved;
	}

	if (shortfall(pair, luminance) > 0)
		scale(pair, ONE - luminance, area_of(pair) - light_from(pair));

	return min(luminance - light_from(pair), ONE - area_of(pair));
}

/* Fill in the share of each ink in @color. Return: the ink that gives it its hue. */
static unsigned int mix(const struct wheel *wheel, struct light color, int *shares)
{
	int least = min(color.red, min(color.green, color.blue));
	int most = max(color.red, max(color.green, color.blue));
	struct pair pair = find_pair(wheel, chroma_of(color));
	int lead = pair.share[1] - pair.share[0], luminance = luminance_of(color);
	int purity = min(lead * lead / max(most, 1) * ONE / max(most, 1), ONE);

	/* The nearer a color is to one nominal color, the more it takes that ink's lightness. */
	strengthen(&pair, ONE - least);
	luminance += (least + light_from(&pair) - luminance) * purity / ONE;

	shares[EPAPER_WHITE] = fit_luminance(&pair, luminance);
	shares[EPAPER_BLACK] = ONE - shares[EPAPER_WHITE] - area_of(&pair);
	shares[pair.ink[0]->code] += pair.share[0];
	shares[pair.ink[1]->code] += pair.share[1];

	return area_of(&pair) >= SOLID_SHARE ? pair.ink[lead > 0]->code : EPAPER_WHITE;
}

static u64 boundaries_of(const int *shares)
{
	int rank, sum = 0;
	u64 lanes = 0;

	for (rank = 0; rank < 8; rank++) {
		if (rank < EPAPER_MAX_INKS)
			sum += shares[ink_of_rank(rank)];
		lanes |= (u64)clamp_t(int, (sum * 128 + ONE / 2) / ONE - 1, 0, 127) << 8 * rank;
	}

	return lanes;
}

static u32 value_at(unsigned int step)
{
	return (step * 255 + GRID / 2) / (GRID - 1);
}

/*
 * The canvas gives green only to within 1, and RGB565 has 130 for orange's 128.
 * So the values within 2 of the ends and of the middle lie on their very points.
 */
static unsigned int place_of(int value)
{
	int middle = GRID / 2 * GRID_PARTS;
	int away = clamp_t(int, (max(value - 128, 128 - value) - 2) * middle / 123, 0, middle);

	return value < 128 ? middle - away : middle + away;
}

static void note_nominal(struct epaper_palette *palette, unsigned int code, u32 color)
{
	unsigned int red = color >> 16, green = color >> 8 & 0xff, blue = color & 0xff;
	unsigned int gray = (EPAPER_WEIGHT_RED * red + EPAPER_WEIGHT_GREEN * green +
			     EPAPER_WEIGHT_BLUE * blue) >> 8;

	palette->nominal[gray] = code | NOMINAL_EXISTS | (red & NOMINAL_RED) |
				 (blue & NOMINAL_BLUE);
}

void epaper_palette_init(struct epaper_palette *palette, const struct epaper_inks *inks)
{
	struct wheel wheel;
	unsigned int i;

	for (i = 0; i < 256; i++)
		palette->place[i] = place_of(i);
	for (i = 0; i < GREEN_INDICES; i++)
		palette->green_place[i] = place_of(green_at(i));

	memset(palette->nominal, 0, sizeof(palette->nominal));
	note_nominal(palette, EPAPER_WHITE, 0xffffff);
	note_nominal(palette, EPAPER_BLACK, 0x000000);
	for (i = 0; i < EPAPER_MAX_INKS - 2; i++)
		if (inks->codes & BIT(nominal[i].code))
			note_nominal(palette, nominal[i].code, nominal[i].color);

	/* This is the nearest that RGB565 has. */
	if (inks->codes & BIT(EPAPER_ORANGE))
		note_nominal(palette, EPAPER_ORANGE, 0xff8200);

	make_wheel(&wheel, inks);
	for (i = 0; i < GRID * GRID * GRID; i++) {
		unsigned int red = i / GRID / GRID, green = i / GRID % GRID, blue = i % GRID;
		unsigned int steps = max(red, max(green, blue)) - min(red, min(green, blue));
		u32 color = value_at(red) << 16 | value_at(green) << 8 | value_at(blue);
		int shares[EPAPER_MAX_INKS] = { };
		unsigned int solid = mix(&wheel, light_of(color), shares);

		palette->mixtures[i] = boundaries_of(shares);
		palette->solid[i] = steps >= SOLID_STEPS ? solid : EPAPER_WHITE;
	}
}
