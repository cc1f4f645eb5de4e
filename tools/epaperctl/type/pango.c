// SPDX-License-Identifier: GPL-2.0-only
/* The typesetter: Pango shapes the text, finds fonts for it and breaks it. Cairo draws it. */

#include <pango/pangocairo.h>
#include <pango/pangofc-fontmap.h>

#include "internal.h"

struct typesetter {
	const struct lettering *lettering;
	PangoFontDescription *font;
	PangoLayout *layout;
};

static PangoLayout *create_layout(bool smooth)
{
	PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
	cairo_font_options_t *options = cairo_font_options_create();
	PangoAttrList *attributes = pango_attr_list_new();
	PangoLayout *layout;

	/* With no grays, only hinting gives every stem the same width. */
	cairo_font_options_set_antialias(options,
					 smooth ? CAIRO_ANTIALIAS_GRAY : CAIRO_ANTIALIAS_NONE);
	cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_FULL);
	cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_ON);
	pango_cairo_context_set_font_options(context, options);

	/* A hyphen that was added to a path or a number would be taken for part of it. */
	layout = pango_layout_new(context);
	pango_attr_list_insert(attributes, pango_attr_insert_hyphens_new(FALSE));
	pango_layout_set_attributes(layout, attributes);
	pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);

	pango_attr_list_unref(attributes);
	cairo_font_options_destroy(options);
	g_object_unref(context);

	return layout;
}

struct typesetter *typesetter_open(const uint32_t *codes, FcPattern *font,
				   const struct lettering *lettering)
{
	struct typesetter *setter = allocate(1, sizeof(*setter));
	char *text = g_ucs4_to_utf8(codes, -1, NULL, NULL, NULL);

	setter->lettering = lettering;
	setter->font = pango_fc_font_description_from_pattern(font, FALSE);
	setter->layout = create_layout(lettering->smooth);
	pango_layout_set_text(setter->layout, text, -1);
	g_free(text);

	return setter;
}

void typesetter_close(struct typesetter *setter)
{
	g_object_unref(setter->layout);
	pango_font_description_free(setter->font);
	free(setter);
}

static PangoRectangle measure_line(PangoLayoutLine *line)
{
	PangoRectangle logical;

	pango_layout_line_get_pixel_extents(line, NULL, &logical);

	return logical;
}

/* Pango's own sum of the heights would overflow for a long text at a large size. */
struct extent typesetter_measure(struct typesetter *setter, int size, struct box room)
{
	const char *text = pango_layout_get_text(setter->layout);
	struct extent extent = { };
	const PangoLogAttr *breaks;
	const GSList *lines;

	pango_font_description_set_absolute_size(setter->font, size * PANGO_SCALE);
	pango_layout_set_font_description(setter->layout, setter->font);
	pango_layout_set_width(setter->layout, box_width(room) * PANGO_SCALE);
	lines = pango_layout_get_lines_readonly(setter->layout);
	breaks = pango_layout_get_log_attrs_readonly(setter->layout, NULL);

	for (; lines && extent.height <= box_height(room); lines = lines->next) {
		PangoLayoutLine *line = lines->data;
		PangoRectangle logical = measure_line(line);
		bool too_wide = logical.width > box_width(room);
		long first = g_utf8_pointer_to_offset(text, text + line->start_index);

		extent.height += logical.height;
		extent.split_line |= too_wide || !line->is_paragraph_start;
		extent.split_word |= too_wide || (first && !breaks[first].is_line_break);
	}

	return extent;
}

/* Return: the first character of @line that no font has, or 0. */
static uint32_t find_missing(const PangoLayoutLine *line)
{
	const GSList *runs;
	int i;

	for (runs = line->runs; runs; runs = runs->next) {
		const PangoGlyphString *string = ((PangoGlyphItem *)runs->data)->glyphs;

		for (i = 0; i < string->num_glyphs; i++)
			if (string->glyphs[i].glyph & PANGO_GLYPH_UNKNOWN_FLAG)
				return string->glyphs[i].glyph & ~PANGO_GLYPH_UNKNOWN_FLAG;
	}

	return 0;
}

static void draw_lines(const struct typesetter *setter, cairo_t *cairo, struct box room,
		       int bottom, enum align align)
{
	const GSList *lines = pango_layout_get_lines_readonly(setter->layout);
	uint32_t ink = setter->lettering->ink, missing = 0;
	int y;

	cairo_set_source_rgb(cairo, (ink >> 16) / 255.0, (ink >> 8 & 0xff) / 255.0,
			     (ink & 0xff) / 255.0);
	for (y = room.top; lines && y < bottom; lines = lines->next) {
		PangoLayoutLine *line = lines->data;
		PangoRectangle logical = measure_line(line);
		bool from_right = line->resolved_dir == PANGO_DIRECTION_RTL;

		cairo_move_to(cairo, align_line(room, logical.width, align, from_right),
			      y - logical.y);
		pango_cairo_show_layout_line(cairo, line);
		missing = missing ?: find_missing(line);
		y += logical.height;
	}

	if (missing)
		font_warn_of_missing(missing);
}

void typesetter_draw(struct typesetter *setter, struct picture *page, struct box room,
		     enum align align)
{
	int count = page->width * page->height, channels = page->channels, i;
	uint32_t *pixels = allocate(count, sizeof(*pixels));
	cairo_surface_t *surface;
	cairo_t *cairo;

	for (i = 0; i < count; i++)
		pixels[i] = pixel_color(page->pixels + i * channels, channels);

	surface = cairo_image_surface_create_for_data((uint8_t *)pixels, CAIRO_FORMAT_RGB24,
						      page->width, page->height,
						      page->width * sizeof(*pixels));
	cairo = cairo_create(surface);
	draw_lines(setter, cairo, room, page->height, align);
	cairo_destroy(cairo);
	cairo_surface_destroy(surface);

	for (i = 0; i < count; i++)
		pixel_set(page->pixels + i * channels, channels, pixels[i] & 0xffffff);
	free(pixels);
}
