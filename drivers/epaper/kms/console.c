// SPDX-License-Identifier: GPL-2.0-only
/*
 * The console in black on white. Only the console draws through the fbdev
 * device's palette, so complementing that leaves every program's pixels alone.
 */

#include <linux/console.h>
#include <linux/fb.h>

#include "internal.h"

#define PALETTE_COLORS	16

static void complement(struct fb_info *info, unsigned int first, unsigned int count)
{
	const struct fb_var_screeninfo *var = &info->var;
	u32 white = BIT(var->red.length + var->green.length + var->blue.length) - 1;
	u32 *palette = info->pseudo_palette;

	while (count--)
		palette[first + count] ^= white;
}

int epaper_console_setcmap(struct fb_cmap *cmap, struct fb_info *info)
{
	struct epaper_fbdev *fbdev = to_epaper_fbdev(info);
	int err;

	if (cmap->start > PALETTE_COLORS || cmap->len > PALETTE_COLORS - cmap->start)
		return -EINVAL;

	err = fbdev->generic_ops->fb_setcmap(cmap, info);
	if (!err && READ_ONCE(fbdev->palette_inverted))
		complement(info, cmap->start, cmap->len);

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
		complement(info, 0, PALETTE_COLORS);

		/* Resuming is the one way that a driver has to make the console redraw. */
		fb_set_suspend(info, 0);
	}
	console_unlock();
}
