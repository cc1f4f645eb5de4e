// SPDX-License-Identifier: GPL-2.0-only
/* fontconfig finds the fonts, and FreeType draws their glyphs. */

#include <strings.h>

#include <fontconfig/fontconfig.h>
#include <ft2build.h>
#include FT_FREETYPE_H

#include "font.h"

#define DEFAULT_FONT	"sans-serif"
#define GENERIC_FONTS	"sans-serif sans serif monospace mono"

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

/* Return: NULL if FreeType cannot draw the candidate at any size, as with color emoji. */
static FT_Face open_candidate(struct font *font, int number)
{
	FcPattern *candidate = font->candidates->fonts[number];
	FT_Face *face = &font->faces[number];
	FcChar8 *file;
	int index = 0;

	FcPatternGetInteger(candidate, FC_INDEX, 0, &index);
	if (!*face && FcPatternGetString(candidate, FC_FILE, 0, &file) == FcResultMatch)
		FT_New_Face(font->library, (char *)file, index, face);

	return *face && FT_IS_SCALABLE(*face) ? *face : NULL;
}

static bool has_family(const FcPattern *pattern, const FcChar8 *wanted)
{
	FcChar8 *family;
	int i;

	for (i = 0; FcPatternGetString(pattern, FC_FAMILY, i, &family) == FcResultMatch; i++)
		if (!FcStrCmpIgnoreCase(family, wanted))
			return true;

	return false;
}

/* fontconfig always finds something, so a mistyped name would go unnoticed. */
static void warn_of_substitute(const struct font *font, const FcPattern *match, const char *name)
{
	FcPattern *asked = FcNameParse((const FcChar8 *)name);
	FcChar8 *family;

	if (FcPatternGetString(asked, FC_FAMILY, 0, &family) == FcResultMatch &&
	    !strcasestr(GENERIC_FONTS, (char *)family) && !has_family(match, family))
		warn("no font '%s', so this is %s; 'fc-list : family' lists them", family,
		     font->main->family_name ?: "another");
	FcPatternDestroy(asked);
}

static int find_candidates(struct font *font, const char *name)
{
	FcPattern *pattern = FcNameParse((const FcChar8 *)name);
	FcResult result;

	if (!pattern)
		return fail("'%s' is no name of a font", name);

	FcConfigSubstitute(NULL, pattern, FcMatchPattern);
	FcDefaultSubstitute(pattern);
	font->candidates = FcFontSort(NULL, pattern, FcTrue, NULL, &result) ?: FcFontSetCreate();
	FcPatternDestroy(pattern);
	font->faces = allocate(font->candidates->nfont + 1, sizeof(*font->faces));

	return 0;
}

static int open_by_name(struct font *font, const char *name)
{
	int i;

	if (find_candidates(font, name))
		return -1;

	for (i = 0; i < font->candidates->nfont; i++) {
		font->main = open_candidate(font, i);
		if (font->main) {
			warn_of_substitute(font, font->candidates->fonts[i], name);
			return 0;
		}
	}

	return fail("no font is installed; Debian has one in fonts-dejavu-core");
}

static int open_file(struct font *font, const char *path)
{
	if (FT_New_Face(font->library, path, 0, &font->main) || !FT_IS_SCALABLE(font->main))
		return fail("%s: not a scalable font that can be read", path);

	return find_candidates(font, DEFAULT_FONT);
}

static bool is_file_name(const char *name)
{
	const char *extension = strrchr(name, '.');

	return strchr(name, '/') || (extension && strcasestr(".ttf .ttc .otf", extension));
}

struct font *font_open(const struct lettering *lettering)
{
	const char *name = lettering->font ?: DEFAULT_FONT;
	struct font *font = allocate(1, sizeof(*font));
	int err;

	font->lettering = lettering;
	if (FT_Init_FreeType(&font->library))
		err = fail("cannot start FreeType");
	else
		err = is_file_name(name) ? open_file(font, name) : open_by_name(font, name);
	if (!err)
		return font;

	font_close(font);

	return NULL;
}

void font_close(struct font *font)
{
	FT_Done_FreeType(font->library);
	if (font->candidates)
		FcFontSetDestroy(font->candidates);
	FcFini();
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
		    FcResultMatch && FcCharSetHasChar(characters, code) && open_candidate(font, i))
			return font->faces[i];

	if (!font->warned)
		warn("no installed font has the character U+%04X", code);
	font->warned = true;

	return font->main;
}

/* Return: the face that now holds the glyph, or NULL. */
static FT_Face load_glyph(struct font *font, uint32_t code, FT_Int32 flags)
{
	FT_Face face = find_face(font, code);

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
