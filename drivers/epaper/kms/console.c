// SPDX-License-Identifier: GPL-2.0-only
/*
 * The console's colors: inverted on request, and plain black and white on a panel
 * with grays, where each gray letter would cost a flash. Only the console draws
 * through the fbdev device's palette, so every program's pixels are left alone.
 */

#include <linux/console.h>
#include <linux/fb.h>

#include "internal.h"

/* Of the standard colors, blue, red and magenta are darker than this, and green is lighter. */
#define LIGHT_PAPER	96

static u32 white_of(const struct fb_var_screeninfo *var)
{
	return BIT(var->red.length + var->green.length + var->blue.length) - 1;
}

/* Mirror a color's lightness. RGB565's green has a bit more, which takes no part in the hue. */
static u32 invert_keeping_hue(const struct fb_var_screeninfo *var, u32 color)
{
	unsigned int spare = var->green.length - var->red.length;
	unsigned int green_offset = var->green.offset + spare;
	u32 full = BIT(var->red.length) - 1;
	u32 red = color >> var->red.offset & full, green = color >> green_offset & full;
	u32 blue = color >> var->blue.offset & full;
	u32 shift = full - max3(red, green, blue) - min3(red, green, blue);

	color += shift * (BIT(var->red.offset) | BIT(green_offset) | BIT(var->blue.offset));

	return color ^ (BIT(spare) - 1) << var->green.offset;
}

/* Doing this twice changes nothing. In color, a complement would make blue text a faint yellow. */
static void invert_palette(struct fb_info *info, unsigned int first, unsigned int count)
{
	const struct fb_var_screeninfo *var = &info->var;
	u32 *color = (u32 *)info->pseudo_palette + first;

	for (; count; count--, color++) {
		if (to_epaper_fbdev(info)->in_color)
			*color = invert_keeping_hue(var, *color);
		else
			*color ^= white_of(var);
	}
}

int epaper_console_setcmap(struct fb_cmap *cmap, struct fb_info *info)
{
	struct epaper_fbdev *fbdev = to_epaper_fbdev(info);
	int err;

	if (cmap->start > EPAPER_CONSOLE_COLORS || cmap->len > EPAPER_CONSOLE_COLORS - cmap->start)
		return -EINVAL;

	err = fbdev->generic_ops->fb_setcmap(cmap, info);
	if (!err && READ_ONCE(fbdev->palette_inverted))
		invert_palette(info, cmap->start, cmap->len);

	return err;
}

static unsigned int channel_of(u32 color, const struct fb_bitfield *field)
{
	u32 full = BIT(field->length) - 1;

	return (color >> field->offset & full) * U8_MAX / full;
}

/* Black or white for the background @index. Inverting the console swaps the two exactly. */
static u32 plain_paper(const struct fb_info *info, u32 index)
{
	const struct epaper_fbdev *fbdev = to_epaper_fbdev(info);
	const struct fb_var_screeninfo *var = &info->var;
	u32 color = fbdev->palette[index] ^ (fbdev->palette_inverted ? white_of(var) : 0);
	unsigned int gray = (EPAPER_WEIGHT_RED * channel_of(color, &var->red) +
			     EPAPER_WEIGHT_GREEN * channel_of(color, &var->green) +
			     EPAPER_WEIGHT_BLUE * channel_of(color, &var->blue)) >> 8;
	bool light = gray >= LIGHT_PAPER;

	return light != fbdev->palette_inverted ? EPAPER_CONSOLE_WHITE : EPAPER_CONSOLE_BLACK;
}

/*
 * No palette of black and white would do, since blue must be white as a letter on
 * black, and black as the background of a menu. So a letter is its paper's opposite.
 */
void epaper_console_imageblit(struct fb_info *info, const struct fb_image *image)
{
	const struct epaper_fbdev *fbdev = to_epaper_fbdev(info);
	struct fb_image letters = *image;

	if (fbdev->plain && image->depth == 1) {
		letters.bg_color = plain_paper(info, image->bg_color);
		if (image->fg_color == image->bg_color)
			letters.fg_color = letters.bg_color;
		else if (letters.bg_color == EPAPER_CONSOLE_WHITE)
			letters.fg_color = EPAPER_CONSOLE_BLACK;
		else
			letters.fg_color = EPAPER_CONSOLE_WHITE;
	}

	fbdev->generic_ops->fb_imageblit(info, &letters);
}

void epaper_console_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	const struct epaper_fbdev *fbdev = to_epaper_fbdev(info);
	struct fb_fillrect blank = *rect;

	if (fbdev->plain && rect->color < EPAPER_CONSOLE_COLORS)
		blank.color = plain_paper(info, rect->color);

	fbdev->generic_ops->fb_fillrect(info, &blank);
}

/* Without grays, the dither makes text plain by itself. */
static bool must_be_plain(const struct epaper_fbdev *fbdev)
{
	return fbdev->has_grays && !READ_ONCE(fbdev->console_grays);
}

/* Before the device is registered, so that the console's first picture is plain already. */
void epaper_console_init(struct epaper_fbdev *fbdev, struct fb_info *info)
{
	fbdev->palette[EPAPER_CONSOLE_WHITE] = white_of(&info->var);
	fbdev->plain = must_be_plain(fbdev);
	info->pseudo_palette = fbdev->palette;
}

static void follow_settings(struct epaper_fbdev *fbdev, struct fb_info *info)
{
	bool invert = READ_ONCE(fbdev->console_invert), plain = must_be_plain(fbdev);

	if (fbdev->palette_inverted == invert && fbdev->plain == plain)
		return;

	if (fbdev->palette_inverted != invert) {
		WRITE_ONCE(fbdev->palette_inverted, invert);
		invert_palette(info, 0, EPAPER_CONSOLE_COLORS);
	}
	fbdev->plain = plain;

	/* Resuming is the one way that a driver has to make the console redraw. */
	fb_set_suspend(info, 0);
}

/* Make the console follow its settings, if the device exists by now. */
void epaper_console_update(struct epaper_fbdev *fbdev)
{
	struct fb_info *info;

	console_lock();
	/* Pairs with epaper_fbdev_init(). */
	info = smp_load_acquire(&fbdev->info);
	if (info)
		follow_settings(fbdev, info);
	console_unlock();
}
