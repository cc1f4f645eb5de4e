/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Pixels, from a client's buffer to the changes that a panel must be sent. All of
 * this folder is pure: it takes no lock, reads no clock and is tested on the host.
 */
#ifndef EPAPER_PICTURE_H
#define EPAPER_PICTURE_H

#include <linux/minmax.h>

#include "epaper_frame.h"

/* reader.c */

/* What the canvas keeps of a pixel. Only a color panel has more than the first. */
enum epaper_channel {
	EPAPER_CHANNEL_GRAY,
	EPAPER_CHANNEL_RED,
	EPAPER_CHANNEL_BLUE,
	EPAPER_CHANNELS,
};

/* Gray is BT.601 in 256ths. The sum is 256, so a gray keeps its exact value. */
#define EPAPER_WEIGHT_RED	77
#define EPAPER_WEIGHT_GREEN	150
#define EPAPER_WEIGHT_BLUE	29

/**
 * struct epaper_reader - how to read one pixel format
 * @read: for each &enum epaper_channel; converts @count pixels at @from, which
 *        may have any alignment, and stores the results @step bytes apart
 * @skip_same: optional; quickly counts leading pixels whose grays are at @old
 *             already, @step bytes apart. It may count too few.
 * @bytes: in a pixel
 */
struct epaper_reader {
	void (*read[EPAPER_CHANNELS])(u8 *to, long step, const u8 *from, unsigned int count);
	unsigned int (*skip_same)(const u8 *old, long step, const u8 *from, unsigned int count);
	unsigned int bytes;
};

/* The first also reads ARGB8888, since it never looks at the top byte. */
extern const struct epaper_reader epaper_read_xrgb8888;
extern const struct epaper_reader epaper_read_rgb565;
extern const struct epaper_reader epaper_read_r8;

/* canvas.c */

/* How far the dither looks from a pixel; each row repeats its ends that far. */
#define EPAPER_REACH	4

struct epaper_palette;

/**
 * struct epaper_canvas - the clients' picture in 256 grays, turned as the panel is
 * @width: of the panel, in pixels
 * @height: of the panel, in pixels
 * @pitch: bytes from one row to the next
 * @rotation: 0, 90, 180 or 270
 * @pixels: the top left pixel; 0 is black
 * @palette: NULL unless the panel has colors. Then each further &enum epaper_channel
 *           follows epaper_canvas_size() bytes after the one before.
 */
struct epaper_canvas {
	unsigned int width;
	unsigned int height;
	unsigned int pitch;
	unsigned int rotation;
	u8 *pixels;
	const struct epaper_palette *palette;
};

/**
 * struct epaper_source - a client's picture
 * @reader: its format
 * @pixels: the one at the top left of the screen
 * @pitch: bytes from one row to the next
 */
struct epaper_source {
	const struct epaper_reader *reader;
	const u8 *pixels;
	size_t pitch;
};

size_t epaper_canvas_size(unsigned int width, unsigned int height);
void epaper_canvas_init(struct epaper_canvas *canvas, unsigned int width, unsigned int height,
			unsigned int rotation, u8 *memory);
size_t epaper_canvas_color_size(unsigned int width, unsigned int height);
void epaper_canvas_add_color(struct epaper_canvas *canvas, const struct epaper_inks *inks);
struct epaper_rect epaper_canvas_draw(struct epaper_canvas *canvas,
				      const struct epaper_source *source,
				      const struct epaper_rect *clip);
void epaper_canvas_compare(const struct epaper_canvas *canvas, const struct epaper_source *source,
			   const struct epaper_rect *clip, struct epaper_region *damage);

/* frame.c */

/**
 * struct epaper_changes - how two frames differ
 * @region: covers every pixel that differs
 * @flipped: pixels that differ
 * @grayed: pixels that turn from black or white to gray
 * @ungrayed: pixels that turn from gray to black or white
 */
struct epaper_changes {
	struct epaper_region region;
	unsigned int flipped;
	unsigned int grayed;
	unsigned int ungrayed;
};

size_t epaper_frame_size(unsigned int width, unsigned int height, unsigned int planes);
void epaper_frame_init(struct epaper_frame *frame, unsigned int width, unsigned int height,
		       unsigned int planes, u8 *zeroed);
void epaper_frame_clear(struct epaper_frame *frame);
struct epaper_rect epaper_frame_around(const struct epaper_frame *frame,
				       const struct epaper_rect *rect, int margin);
void epaper_frame_copy(struct epaper_frame *to, const struct epaper_frame *from,
		       const struct epaper_rect *rect);
void epaper_frame_compare(const struct epaper_frame *old, const struct epaper_frame *new,
			  const struct epaper_region *where, struct epaper_changes *changes);

/* dither.c */

enum epaper_dither {
	EPAPER_DITHER_AUTO,
	EPAPER_DITHER_NONE,
	EPAPER_DITHER_ORDERED,
};

/**
 * struct epaper_look - the settings that decide which pixels a picture gets
 * @dither: an &enum epaper_dither
 * @levels: 2, 4 or 16, and no more than the frame has codes
 * @invert: 1 to swap black and white; color.c says what becomes of colors
 */
struct epaper_look {
	unsigned int dither;
	unsigned int levels;
	unsigned int invert;
};

void epaper_dither(struct epaper_frame *frame, const struct epaper_canvas *canvas,
		   const struct epaper_look *look, const struct epaper_rect *rect);

/* cursor.c */

/* Toolkits rest up to a second between two toggles. */
#define EPAPER_BLINK_MS		1300
#define EPAPER_CURSORS		4

/**
 * struct epaper_cursor - a small area that has just changed and may change back
 * @rect: the area
 * @plain: hash of the look that is closer to the background
 * @visible: hash of the other look
 * @is_visible: which of them the client has drawn last
 * @frozen: the client has drawn @plain, and @visible is shown in its place
 * @expires: when it stops counting as a cursor, unless it toggles again
 * @delays: how often @expires has been put off since the last toggle
 */
struct epaper_cursor {
	struct epaper_rect rect;
	u32 plain;
	u32 visible;
	bool is_visible;
	bool frozen;
	s64 expires;
	unsigned int delays;
};

/**
 * struct epaper_cursors - what is known about blinking; starts zeroed
 * @count: entries of @list in use
 * @list: the candidates
 * @lively_until: EPAPER_BLINK_MS after the last change that was let through
 *
 * Times are milliseconds of any clock that does not go back.
 */
struct epaper_cursors {
	unsigned int count;
	struct epaper_cursor list[EPAPER_CURSORS];
	s64 lively_until;
};

void epaper_cursors_follow(struct epaper_cursors *cursors, struct epaper_frame *drawn,
			   const struct epaper_frame *shown, s64 now, bool exact);
bool epaper_cursors_claim(struct epaper_cursors *cursors, struct epaper_frame *drawn,
			  const struct epaper_frame *shown, const struct epaper_rect *rect,
			  s64 now, bool exact);
void epaper_cursors_delay(struct epaper_cursors *cursors, s64 blind_ms);
s64 epaper_cursors_frozen(const struct epaper_cursors *cursors, struct epaper_region *region);

/* picture.c */

/**
 * struct epaper_picture - a picture's three stations on its way to the glass
 * @drawn: the canvas, dithered
 * @next: what the glass should show: @drawn as last accepted, cursors frozen
 * @glass: what it was last made to show
 * @fresh: where @drawn may differ from @next
 * @changes: how @next differs from @glass
 * @step: scratch space, too large for the stack
 * @grays: gray pixels in @glass
 * @serial: counts the changes to @next
 * @cursors: what blinks
 */
struct epaper_picture {
	struct epaper_frame drawn;
	struct epaper_frame next;
	struct epaper_frame glass;
	struct epaper_region fresh;
	struct epaper_changes changes;
	struct epaper_changes step;
	unsigned int grays;
	unsigned int serial;
	struct epaper_cursors cursors;
};

static inline bool epaper_picture_has_gray(const struct epaper_picture *picture)
{
	return picture->grays + picture->changes.grayed > picture->changes.ungrayed;
}

size_t epaper_picture_size(unsigned int width, unsigned int height, unsigned int planes);
void epaper_picture_init(struct epaper_picture *picture, unsigned int width,
			 unsigned int height, unsigned int planes, u8 *zeroed);
void epaper_picture_draw(struct epaper_picture *picture, const struct epaper_canvas *canvas,
			 const struct epaper_look *look, const struct epaper_region *damage);
bool epaper_picture_accept(struct epaper_picture *picture, s64 now, bool exact);
void epaper_picture_whiten(struct epaper_picture *picture);
s64 epaper_picture_due(const struct epaper_picture *picture);
void epaper_picture_shown(struct epaper_picture *picture);

#endif
