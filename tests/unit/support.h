/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef UNIT_SUPPORT_H
#define UNIT_SUPPORT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include <cmocka.h>

#include "picture.h"

#define TEST(name)	static void name(void **state)

/* Seeded alike in every run. */
unsigned int random_below(unsigned int limit);
struct epaper_rect random_rect(int width, int height, int longest_side);

/* Exactly as large as the driver's, so that ASan sees any access beyond. */
struct epaper_frame new_frame(int width, int height, bool gray);
struct epaper_frame new_deep_frame(int width, int height, int planes);
struct epaper_canvas new_canvas(int width, int height, int rotation);
struct epaper_canvas new_color_canvas(int width, int height, int rotation,
				      const struct epaper_inks *inks);
void free_frame(struct epaper_frame *frame);
void free_canvas(struct epaper_canvas *canvas);

int code_at(const struct epaper_frame *frame, int x, int y);
/* 0 for white; black is 3 in two planes and 15 in four. */
int level_at(const struct epaper_frame *frame, int x, int y);
void set_level(struct epaper_frame *frame, int x, int y, int level);
/* Random pixels, with grays only at @depth 2. */
void scribble(struct epaper_frame *frame, const struct epaper_rect *rect, int depth);
struct epaper_changes compare_all(const struct epaper_frame *old, const struct epaper_frame *new);

struct epaper_rect draw_xrgb(struct epaper_canvas *canvas, const u8 *pixels, size_t pitch,
			     const struct epaper_rect *clip);
/* Draw one color through epaper_canvas_draw(). */
struct epaper_rect paint(struct epaper_canvas *canvas, struct epaper_rect rect, u32 color);

/* The darkness, 0 to 15, that the matrix of `auto` alone gives to @gray at this place. */
int mixed_level(int gray, int x, int y, int levels);

u32 blend(u32 paper, u32 ink, double cover);
/* How much of a pixel two anti-aliased rings cover, whose strokes run in every direction. */
double ring_cover(int x, int y);

#endif
