// SPDX-License-Identifier: GPL-2.0-only
/*
 * Measurements that only the kernel can take, in /sys/kernel/debug/meter/. The
 * guest's clock counts instructions, so a nanosecond is one of them.
 *
 * Write an XRGB8888 picture to `pixels`, set the other files, and read `convert`
 * for the cost of each stage. With `levels` at 0 the panel has the Spectra 6's inks.
 */

#include <linux/debugfs.h>
#include <linux/iosys-map.h>
#include <linux/kprobes.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/tick.h>
#include <linux/vmalloc.h>

#include <drm/drm_format_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_rect.h>

/* The driver's own pure files, which it does not export. */
#undef EXPORT_SYMBOL_GPL
#define EXPORT_SYMBOL_GPL(...) static_assert(true)
#include "../../../drivers/epaper/picture/canvas.c"
#include "../../../drivers/epaper/picture/color.c"
#include "../../../drivers/epaper/picture/cursor.c"
#include "../../../drivers/epaper/picture/dither.c"
#include "../../../drivers/epaper/picture/edges.c"
#include "../../../drivers/epaper/picture/frame.c"
#include "../../../drivers/epaper/picture/grays.c"
#include "../../../drivers/epaper/picture/hue.c"
#include "../../../drivers/epaper/picture/inks.c"
#include "../../../drivers/epaper/picture/matrix.c"
#include "../../../drivers/epaper/picture/palette.c"
#include "../../../drivers/epaper/picture/picture.c"
#include "../../../drivers/epaper/picture/reader.c"
#include "../../../drivers/epaper/picture/region.c"
#include "../../../drivers/epaper/picture/survey.c"

#define MAX_BYTES	(1440 * 2560 * 4)

static struct dentry *directory;
static u8 *pixels;
static u32 width, height, rotation, dither, levels, clip_width, clip_height;
static u64 longest_commit_ns, last_commit_ns;

static int commit_begins(struct kretprobe_instance *instance, struct pt_regs *regs)
{
	last_commit_ns = ktime_get_ns();

	return 0;
}

static int commit_ends(struct kretprobe_instance *instance, struct pt_regs *regs)
{
	longest_commit_ns = max(longest_commit_ns, ktime_get_ns() - last_commit_ns);

	return 0;
}

static struct kretprobe commit_probe = {
	.kp.symbol_name = "drm_kms_helper:commit_tail",
	.entry_handler = commit_begins,
	.handler = commit_ends,
};

static int busy_get(void *unused, u64 *ns)
{
	*ns = ktime_get_ns() - NSEC_PER_USEC * get_cpu_idle_time_us(0, NULL);

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(busy_fops, busy_get, NULL, "%llu\n");

static ssize_t pixels_write(struct file *file, const char __user *data, size_t count, loff_t *at)
{
	return simple_write_to_buffer(pixels, MAX_BYTES, at, data, count);
}

static const struct file_operations pixels_fops = { .owner = THIS_MODULE, .write = pixels_write };

static u64 time_mainline(u8 *memory)
{
	struct drm_framebuffer fb = {
		.format = drm_format_info(DRM_FORMAT_XRGB8888), .pitches = { 4 * width },
	};
	struct iosys_map from = IOSYS_MAP_INIT_VADDR(pixels);
	struct iosys_map to = IOSYS_MAP_INIT_VADDR(memory);
	struct drm_format_conv_state state = DRM_FORMAT_CONV_STATE_INIT;
	u64 ns = ktime_get_ns();

	drm_fb_xrgb8888_to_mono(&to, NULL, &from, &fb, &(struct drm_rect) { 0, 0, width, height },
				&state);
	ns = ktime_get_ns() - ns;
	drm_format_conv_state_release(&state);

	return ns;
}

/* Prints: ours to a packed frame, ours comparing that, and mainline's helper. */
static int convert_show(struct seq_file *file, void *unused)
{
	unsigned int w = rotation % 180 ? height : width, h = rotation % 180 ? width : height;
	size_t canvas_size = epaper_canvas_size(w, h) + epaper_canvas_color_size(w, h);
	const struct epaper_inks *spectra6 = epaper_find_inks(EPAPER_INKS_SPECTRA6);
	unsigned int planes = order_base_2(levels ?: fls(spectra6->codes));
	u8 *memory = vzalloc(canvas_size + epaper_picture_size(w, h, planes));
	struct epaper_look look = { dither, levels ?: 2 };
	struct epaper_rect clip = { 0, 0, clip_width, clip_height };
	struct epaper_source source = { &epaper_read_xrgb8888, pixels, 4 * width };
	struct epaper_region damage = { };
	static struct epaper_picture picture;
	struct epaper_canvas canvas;
	u64 start, converted, compared;
	unsigned int i;

	if (!memory)
		return -ENOMEM;

	epaper_canvas_init(&canvas, w, h, rotation, memory);
	if (!levels)
		epaper_canvas_add_color(&canvas, spectra6);
	epaper_picture_init(&picture, w, h, planes, memory + canvas_size);

	/* Nearly every pixel of a picture differs from this gray, so all of it is converted. */
	memset(canvas.pixels, 0x7f, canvas.pitch * (h - 1) + w);

	start = ktime_get_ns();
	epaper_canvas_compare(&canvas, &source, &clip, &damage);
	for (i = 0; i < damage.count; i++)
		damage.rects[i] = epaper_canvas_draw(&canvas, &source, &damage.rects[i]);
	epaper_picture_draw(&picture, &canvas, &look, &damage);
	converted = ktime_get_ns();
	epaper_picture_accept(&picture, 0, false);
	compared = ktime_get_ns();

	seq_printf(file, "%llu %llu %llu\n", converted - start, compared - converted,
		   time_mainline(memory));
	vfree(memory);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(convert);

static int __init meter_init(void)
{
	int err;

	pixels = vzalloc(MAX_BYTES);
	err = pixels ? register_kretprobe(&commit_probe) : -ENOMEM;
	if (err) {
		vfree(pixels);
		return err;
	}

	directory = debugfs_create_dir("meter", NULL);
	debugfs_create_file("pixels", 0200, directory, NULL, &pixels_fops);
	debugfs_create_file("convert", 0444, directory, NULL, &convert_fops);
	debugfs_create_file_unsafe("busy_ns", 0444, directory, NULL, &busy_fops);
	debugfs_create_u32("width", 0644, directory, &width);
	debugfs_create_u32("height", 0644, directory, &height);
	debugfs_create_u32("clip_width", 0644, directory, &clip_width);
	debugfs_create_u32("clip_height", 0644, directory, &clip_height);
	debugfs_create_u32("rotation", 0644, directory, &rotation);
	debugfs_create_u32("dither", 0644, directory, &dither);
	debugfs_create_u32("levels", 0644, directory, &levels);
	debugfs_create_u64("longest_commit_ns", 0644, directory, &longest_commit_ns);
	debugfs_create_u64("last_commit_ns", 0444, directory, &last_commit_ns);

	return 0;
}
module_init(meter_init);

MODULE_DESCRIPTION("Measurements for the benchmark");
MODULE_LICENSE("GPL");
