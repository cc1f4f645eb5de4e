// SPDX-License-Identifier: GPL-2.0-only
/*
 * The console in black on white. Only the console draws through the fbdev
 * device's palette, so inverting that leaves every program's pixels alone.
 */

#include <linux/console.h>
#include <linux/fb.h>

#include "internal.h"

#define PALETTE_COLORS	16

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
	u32 white = BIT(var->red.length + var->green.length + var->blue.length) - 1;
	u32 *color = (u32 *)info->pseudo_palette + first;

	for (; count; count--, color++) {
		if (to_epaper_fbdev(info)->in_color)
			*color = invert_keeping_hue(var, *color);
		else
			*color ^= white;
	}
}

int epaper_console_setcmap(struct fb_cmap *cmap, struct fb_info *info)
{
	struct epaper_fbdev *fbdev = to_epaper_fbdev(info);
	int err;

	if (cmap->start > PALETTE_COLORS || cmap->len > PALETTE_COLORS - cmap->start)
		return -EINVAL;

	err = fbdev->generic_ops->fb_setcmap(cmap, info);
	if (!err && READ_ONCE(fbdev->palette_inverted))
		invert_palette(info, cmap->start, cmap->len);

	return err;
}

/* Make the console follow &epaper_fbdev.console_invert, if the device exists by now. */
void epaper_console_update(struct epaper_fbdev *fbdev)
{
	struct fb_info *info;

	console_lock();
	/* Pairs with epaper_fbdev_init(). */
	info = smp_load_acquire(&fbdev->info);
	if (info && fbdev->palette_inverted != READ_ONCE(fbdev->console_invert)) {
		WRITE_ONCE(fbdev->palette_inverted, !fbdev->palette_inverted);
		invert_palette(info, 0, PALETTE_COLORS);

		/* Resuming is the one way that a driver has to make the console redraw. */
		fb_set_suspend(info, 0);
	}
	console_unlock();
}
