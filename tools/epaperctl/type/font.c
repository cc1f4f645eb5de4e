// SPDX-License-Identifier: GPL-2.0-only
/* Finding the font that the user means, with fontconfig. */

#include <strings.h>

#include "internal.h"

#define DEFAULT_FONT	"sans-serif"

static bool has_outlines(const FcPattern *font)
{
	FcBool outlines;

	return FcPatternGetBool(font, FC_OUTLINE, 0, &outlines) == FcResultMatch && outlines;
}

static bool has_family(const FcPattern *font, const FcChar8 *wanted)
{
	FcChar8 *family;
	int i;

	for (i = 0; FcPatternGetString(font, FC_FAMILY, i, &family) == FcResultMatch; i++)
		if (!FcStrCmpIgnoreCase(family, wanted))
			return true;

	return false;
}

static bool is_generic(const char *family)
{
	static const char *const generic[] = {
		"sans-serif", "sans serif", "sans", "serif", "monospace", "mono",
	};
	int i;

	for (i = 0; i < ARRAY_SIZE(generic); i++)
		if (!strcasecmp(family, generic[i]))
			return true;

	return false;
}

/* fontconfig always finds something, so a mistyped name would go unnoticed. */
static void warn_of_substitute(const FcPattern *font, const FcPattern *asked)
{
	FcChar8 *family, *found;

	if (FcPatternGetString(asked, FC_FAMILY, 0, &family) == FcResultMatch &&
	    FcPatternGetString(font, FC_FAMILY, 0, &found) == FcResultMatch &&
	    !is_generic((char *)family) && !has_family(font, family))
		warn("no font '%s', so this is %s; 'fc-list : family' lists them", family, found);
}

/* Return: the best match that can be drawn at any size, or NULL. */
static FcPattern *match(const FcPattern *asked)
{
	FcPattern *pattern = FcPatternDuplicate(asked), *font = NULL;
	FcFontSet *candidates;
	FcResult result;
	int i;

	FcConfigSubstitute(NULL, pattern, FcMatchPattern);
	FcDefaultSubstitute(pattern);
	candidates = FcFontSort(NULL, pattern, FcFalse, NULL, &result) ?: FcFontSetCreate();
	for (i = 0; !font && i < candidates->nfont; i++)
		if (has_outlines(candidates->fonts[i]))
			font = FcPatternDuplicate(candidates->fonts[i]);
	FcFontSetDestroy(candidates);
	FcPatternDestroy(pattern);

	return font;
}

static FcPattern *find_by_name(const char *name)
{
	FcPattern *asked = FcNameParse((const FcChar8 *)name), *font;

	if (!asked) {
		fail("'%s' is no name of a font", name);
		return NULL;
	}

	font = match(asked);
	if (font)
		warn_of_substitute(font, asked);
	else
		fail("no font is installed; Debian has one in fonts-dejavu-core");
	FcPatternDestroy(asked);

	return font;
}

static FcPattern *add_file(const char *path)
{
	FcFontSet *added = NULL;

	if (FcConfigAppFontAddFile(NULL, (const FcChar8 *)path))
		added = FcConfigGetFonts(NULL, FcSetApplication);
	if (added && added->nfont && has_outlines(added->fonts[0]))
		return FcPatternDuplicate(added->fonts[0]);

	fail("%s: not a scalable font that can be read", path);

	return NULL;
}

static bool is_file_name(const char *name)
{
	return strchr(name, '/') || ends_with(name, ".ttf") || ends_with(name, ".ttc") ||
	       ends_with(name, ".otf");
}

FcPattern *font_find(const char *name)
{
	if (name && is_file_name(name))
		return add_file(name);

	return find_by_name(name ?: DEFAULT_FONT);
}

void font_warn_of_missing(uint32_t code)
{
	warn("no installed font has the character U+%04X", code);
}
