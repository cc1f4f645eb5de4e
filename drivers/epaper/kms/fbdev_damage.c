// SPDX-License-Identifier: GPL-2.0-only
/*
 * Following what is drawn on the fbdev device. Its buffer holds one screen, or
 * with drm_fbdev_overalloc several, and each is empty until it is drawn on.
 */

#include <linux/fb.h>

#include <drm/drm_fb_helper.h>

#include "internal.h"

/* Screens past the last bit share it. */
static unsigned int screen_bit(unsigned long screen)
{
	return min_t(unsigned long, screen, BITS_PER_LONG - 1);
}

/* Whether anything was drawn on the screenful that starts at @row. */
bool epaper_fbdev_is_drawn(const struct epaper_kms *kms, unsigned int row)
{
	const unsigned long *drawn = &kms->fbdev.drawn_screens;
	unsigned int height = kms->mode.vdisplay;

	return test_bit(screen_bit(row / height), drawn) ||
	       test_bit(screen_bit(DIV_ROUND_UP(row, height)), drawn);
}

/*
 * Mark the screens that these bytes lie in. Unless @certain, only some of them
 * were stored to, so a screen that shares them must show something for it.
 *
 * Return: whether one of those screens was empty until now.
 */
static bool mark_drawn(struct fb_info *info, size_t start, size_t end, bool certain)
{
	size_t screen_bytes = info->var.yres * info->fix.line_length;
	unsigned long *drawn = &to_epaper_fbdev(info)->drawn_screens;
	bool first_drawing = false;
	size_t stop;

	certain |= start / screen_bytes == (end - 1) / screen_bytes;
	for (; start < end; start = stop) {
		stop = min(end, roundup(start + 1, screen_bytes));
		if (certain || memchr_inv(info->screen_buffer + start, 0, stop - start))
			first_drawing |= !test_and_set_bit(screen_bit(start / screen_bytes), drawn);
	}

	return first_drawing;
}

/*
 * drm_fb_helper_memory_range_to_clip() loses two kinds of change. It makes an
 * empty clip of one that lies within a row and reaches its end, which hits a
 * program that writes row by row. And it cuts off all below the first screen.
 */
static bool helper_may_lose(const struct fb_info *info, size_t end)
{
	return end % info->fix.line_length == 0 || end > info->var.yres * info->fix.line_length;
}

static void damage_rows(struct fb_info *info, size_t start, size_t end)
{
	u32 first = start / info->fix.line_length;
	u32 rows = DIV_ROUND_UP(end, info->fix.line_length) - first;

	drm_fb_helper_damage_area(info, 0, first, info->var.xres, rows);
}

/* The helper has these bytes already, but its commit may have found the screen still unmarked. */
static void note_drawing(struct fb_info *info, size_t start, size_t end, bool certain)
{
	end = min_t(size_t, end, info->var.yres_virtual * info->fix.line_length);
	if (start >= end)
		return;

	if (mark_drawn(info, start, end, certain) || helper_may_lose(info, end))
		damage_rows(info, start, end);
}

ssize_t epaper_fbdev_write(struct fb_info *info, const char __user *data, size_t count,
			   loff_t *position)
{
	ssize_t written = to_epaper_fbdev(info)->generic_ops->fb_write(info, data, count, position);

	if (written > 0)
		note_drawing(info, *position - written, *position, true);

	return written;
}

void epaper_fbdev_deferred_io(struct fb_info *info, struct list_head *pages)
{
	const struct fb_deferred_io_pageref *page;

	drm_fb_helper_deferred_io(info, pages);
	list_for_each_entry(page, pages, list)
		note_drawing(info, page->offset, page->offset + PAGE_SIZE, false);
}

/* The console draws every character with this, the blanks of an empty screen included. */
void epaper_fbdev_imageblit(struct fb_info *info, const struct fb_image *image)
{
	struct epaper_fbdev *fbdev = to_epaper_fbdev(info);

	set_bit(screen_bit(image->dy / info->var.yres), &fbdev->drawn_screens);
	epaper_console_imageblit(info, image);
}
