// SPDX-License-Identifier: GPL-2.0-only
/* The glyphs of a static program, which FreeType draws. */

#include <ft2build.h>
#include FT_FREETYPE_H

#include "static_font.h"

/* FreeType measures in 64ths of a pixel. */
#define PIXELS(units)	((int)(((units) + 32) >> 6))

struct font {
	const struct lettering *lettering;
	FT_Library library;
	FcFontSet *candidates;	/* the best match first */
	FT_Face *faces;		/* one for each candidate, opened when it is first needed */
	FT_Face main;
	int size;
	bool warned;
};

/* Return: NULL if FreeType cannot draw the font at any size, as with color emoji. */
static FT_Face open_face(const struct font *font, const FcPattern *pattern, FT_Face *face)
{
	FcChar8 *file;
	int index = 0;

	FcPatternGetInteger(pattern, FC_INDEX, 0, &index);
	if (!*face && FcPatternGetString(pattern, FC_FILE, 0, &file) == FcResultMatch)
		FT_New_Face(font->library, (char *)file, index, face);

	return *face && FT_IS_SCALABLE(*face) ? *face : NULL;
}

struct font *font_open(FcPattern *pattern, const struct lettering *lettering)
{
	struct font *font = allocate(1, sizeof(*font));
	FcResult result;

	font->lettering = lettering;
	font->candidates = FcFontSort(NULL, pattern, FcTrue, NULL, &result) ?: FcFontSetCreate();
	font->faces = allocate(font->candidates->nfont + 1, sizeof(*font->faces));
	if (!FT_Init_FreeType(&font->library) && open_face(font, pattern, &font->main))
		return font;

	fail("FreeType cannot open the font");
	font_close(font);

	return NULL;
}

void font_close(struct font *font)
{
	FT_Done_FreeType(font->library);
	FcFontSetDestroy(font->candidates);
	free(font->faces);
	free(font);
}

void font_set_size(struct font *font, int size, int *ascent, int *line_height)
{
	const FT_Size_Metrics *metrics = &font->main->size->metrics;

	font->size = size;
	FT_Set_Pixel_Sizes(font->main, 0, size);
	*ascent = PIXELS(metrics->ascender);
	*line_height = clamp(PIXELS(metrics->ascender - metrics->descender), size, 4 * size);
}

static FT_Face find_face(struct font *font, uint32_t code)
{
	FcCharSet *characters;
	int i;

	if (FT_Get_Char_Index(font->main, code))
		return font->main;

	for (i = 0; i < font->candidates->nfont; i++)
		if (FcPatternGetCharSet(font->candidates->fonts[i], FC_CHARSET, 0, &characters) ==
		    FcResultMatch && FcCharSetHasChar(characters, code) &&
		    open_face(font, font->candidates->fonts[i], &font->faces[i]))
			return font->faces[i];

	if (!font->warned)
		font_warn_of_missing(code);
	font->warned = true;

	return font->main;
}

/* Return: the face that now holds the glyph, or NULL. */
static FT_Face load_glyph(struct font *font, uint32_t code, FT_Int32 flags)
{
	FT_Face face;

	/* A variation selector, as after many emoji, has no glyph of its own. */
	if (code >= 0xfe00 && code <= 0xfe0f)
		return NULL;

	face = find_face(font, code);
	if (face->size->metrics.y_ppem != font->size)
		FT_Set_Pixel_Sizes(face, 0, font->size);
	flags |= FT_LOAD_NO_BITMAP | (font->lettering->smooth ? 0 : FT_LOAD_TARGET_MONO);

	return FT_Load_Char(face, code, flags) ? NULL : face;
}

int font_advance(struct font *font, uint32_t code, uint32_t next)
{
	FT_Face face = load_glyph(font, code, FT_LOAD_DEFAULT);
	FT_Vector kerning = {};

	if (!face)
		return 0;

	FT_Get_Kerning(face, face->glyph->glyph_index, FT_Get_Char_Index(face, next),
		       FT_KERNING_DEFAULT, &kerning);

	return PIXELS(face->glyph->advance.x + kerning.x);
}

static unsigned int coverage(const FT_Bitmap *bitmap, int x, int y)
{
	const uint8_t *row = bitmap->buffer + y * bitmap->pitch;

	if (bitmap->pixel_mode != FT_PIXEL_MODE_MONO)
		return row[x];

	return row[x / 8] & 0x80 >> x % 8 ? 255 : 0;
}

void font_draw(struct font *font, struct picture *page, int x, int y, uint32_t code)
{
	FT_Face face = load_glyph(font, code, FT_LOAD_RENDER);
	int left, top, right, bottom, i;
	uint8_t ink[3];

	if (!face)
		return;

	pixel_set(ink, page->channels, font->lettering->ink);
	left = x + face->glyph->bitmap_left;
	top = y - face->glyph->bitmap_top;
	right = clamp(left + (int)face->glyph->bitmap.width, 0, page->width);
	bottom = clamp(top + (int)face->glyph->bitmap.rows, 0, page->height);

	for (y = clamp(top, 0, bottom); y < bottom; y++) {
		for (x = clamp(left, 0, right); x < right; x++) {
			unsigned int alpha = coverage(&face->glyph->bitmap, x - left, y - top);
			uint8_t *pixel = picture_at(page, x, y);

			for (i = 0; i < page->channels; i++)
				pixel[i] = blend(ink[i], pixel[i], alpha);
		}
	}
}
