// SPDX-License-Identifier: GPL-2.0-only
/* The inks of color panels: their names, and how they really look. */

#include <strings.h>

#include "driver.h"
#include "picture.h"

const char *const ink_names[INKS + 1] = {
	"black", "white", "red", "yellow", "green", "blue", "orange", NULL
};

const uint32_t ink_nominal[INKS] = {
	0x000000, 0xffffff, 0xff0000, 0xffff00, 0x00ff00, 0x0000ff, 0xff8000
};

void glass_set_inks(struct glass *glass, const char *names)
{
	unsigned int set = 0;
	int ink;

	for (ink = 0; ink < INKS; ink++)
		if (has_word(names, ink_names[ink]))
			set |= 1U << ink;
	if (!driver_find_inks(set, glass->measured))
		set = 1U << INK_BLACK | 1U << INK_WHITE;

	glass->inks = 0;
	for (ink = 0; ink < INKS; ink++)
		if (set & 1U << ink)
			glass->ink[glass->inks++] = ink;
}

bool glass_has_ink(const struct glass *glass, int ink)
{
	return ink >= 0 && glass_find_ink(glass, ink_nominal[ink]) >= 0;
}

/* Return: @list, which has LIST_SIZE bytes. */
char *glass_list_inks(const struct glass *glass, char *list)
{
	int i;

	*list = '\0';
	for (i = 0; i < glass->inks; i++)
		list_add(list, ink_names[glass->ink[i]]);

	return list;
}

int glass_find_ink(const struct glass *glass, uint32_t color)
{
	int i;

	for (i = 0; i < glass->inks; i++)
		if (color == ink_nominal[glass->ink[i]])
			return glass->ink[i];

	return -1;
}

static bool parse_hex(const char *text, uint32_t *color)
{
	text += *text == '#';
	*color = strtoul(text, NULL, 16);

	return strlen(text) == strlen("RRGGBB") && !text[strspn(text, "0123456789abcdefABCDEF")];
}

bool parse_color(const char *text, uint32_t *color)
{
	int ink;

	for (ink = 0; ink < INKS; ink++) {
		if (!strcasecmp(text, ink_names[ink])) {
			*color = ink_nominal[ink];
			return true;
		}
	}

	return parse_hex(text, color);
}

static int refuse_section(void *glass, const char *place, const char *name)
{
	(void)glass;

	return name ? fail("%sa palette has no sections", place) : -1;
}

static int measure_ink(void *context, const char *place, char *name, char *value)
{
	int ink = find_word(ink_names, name);
	struct glass *glass = context;
	char known[LIST_SIZE];

	if (!glass_has_ink(glass, ink))
		return fail("%sno ink '%s'; this panel has %s", place, name,
			    glass_list_inks(glass, known));
	if (!parse_hex(value, &glass->measured[ink]))
		return fail("%s%s takes a color as RRGGBB, not '%s'", place, name, value);

	return 0;
}

int glass_set_palette(struct glass *glass, const char *palette)
{
	const struct conf_reader reader = { refuse_section, measure_ink, glass };
	char lines[LIST_SIZE];
	int err, shift;

	if (glass_channels(glass) == 1)
		return fail("--palette is for color panels");

	print_to(lines, sizeof(lines), "%s", palette);
	replace_characters(lines, ",", '\n');
	if (strchr(palette, '='))
		err = conf_parse(&reader, "--palette", (uint8_t *)lines, strlen(lines));
	else
		err = conf_read(&reader, palette);
	if (err)
		return -1;

	for (shift = 0; shift < 24; shift += 8)
		if ((glass->measured[INK_WHITE] >> shift & 0xff) <=
		    (glass->measured[INK_BLACK] >> shift & 0xff))
			return fail("a palette's white must be lighter than its black");

	return 0;
}

void picture_preview(struct picture *picture, const struct glass *glass)
{
	uint8_t *pixel, *end = picture_row(picture, picture->height);

	if (picture->channels == 1)
		return;

	for (pixel = picture->pixels; pixel < end; pixel += 3)
		pixel_set(pixel, 3, glass->measured[glass_find_ink(glass, pixel_color(pixel, 3))]);
}
