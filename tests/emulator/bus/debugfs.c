// SPDX-License-Identifier: GPL-2.0-only
/* What a test sees of a chip, in /sys/kernel/debug/epaper-emu/<chip select>/. */

#include <linux/debugfs.h>
#include <linux/mm.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "bus.h"

static const char *const knob_names[EMU_BUS_KNOBS] = {
	[KNOB_CELSIUS] = "celsius",
	[KNOB_ABSENT] = "absent",
	[KNOB_BUSY_STUCK] = "busy_stuck",
	[KNOB_LOSE_IRQ] = "lose_irq",
	[KNOB_HANG] = "hang",
	[KNOB_MISO_STUCK] = "miso_stuck",
	[KNOB_FAIL_AT] = "fail_at",
	[KNOB_FAIL_ALL] = "fail_all",
	[KNOB_FAIL_LATE] = "fail_late",
	[KNOB_MAX_TRANSFER] = "max_transfer",
	[KNOB_HALF_CLOCK] = "half_clock",
	[KNOB_LATE_POLARITY] = "late_polarity",
	[KNOB_SENSOR_FAILS] = "sensor_fails",
};

static const char *const counter_names[EMU_BUS_COUNTERS] = {
	[COUNT_BREACHES] = "breaches",
	[COUNT_BYTES] = "bytes",
	[COUNT_TRANSFERS] = "transfers",
	[COUNT_REFRESHES] = "refreshes",
	[COUNT_FLASHES] = "flashes",
	[COUNT_ERASES] = "erases",
	[COUNT_POWER_ONS] = "power_ons",
	[COUNT_BUSY_READS] = "busy_reads",
	[COUNT_WIRE_NS] = "wire_ns",
	[COUNT_WORK_NS] = "work_ns",
	[COUNT_MODEL_NS] = "model_ns",
	[COUNT_WAVEFORM_NS] = "waveform_ns",
	[NOW_POWERED] = "powered",
	[NOW_REFRESHING] = "refreshing",
	[NOW_HIGH_VOLTAGE] = "high_voltage",
	[NOW_BACK_FED] = "back_fed",
	[LAST_HZ] = "last_hz",
	[LAST_COMMAND] = "last_command",
	[LAST_DEPTH] = "last_depth",
	[LAST_CELSIUS] = "last_celsius",
	[LAST_START_NS] = "last_start_ns",
	[LAST_END_NS] = "last_end_ns",
	[LAST_CHANGE_NS] = "last_change_ns",
	[LAST_FLOOR_NS] = "last_floor_ns",
	[LAST_WAVEFORM_NS] = "last_waveform_ns",
	[LAST_STREAM_NS] = "last_stream_ns",
	[LAST_STREAM_WIRE_NS] = "last_stream_wire_ns",
};

static int state_show(struct seq_file *file, void *unused)
{
	struct emu_chip *chip = file->private;
	const char *const *own_names = chip->family->counter_names;
	int i;

	emu_lock(chip);
	seq_printf(file, "width %u\nheight %u\ndeep_glass %d\n", chip->width, chip->height,
		   chip->deep_glass);
	for (i = 0; i < EMU_BUS_COUNTERS; i++)
		seq_printf(file, "%s %lld\n", counter_names[i], chip->count[i]);
	for (; own_names && i < EMU_COUNTERS && own_names[i]; i++)
		seq_printf(file, "%s %lld\n", own_names[i], chip->count[i]);
	emu_unlock(chip);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(state);

static int breaches_show(struct seq_file *file, void *unused)
{
	struct emu_chip *chip = file->private;

	emu_lock(chip);
	seq_puts(file, chip->breaches);
	emu_unlock(chip);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(breaches);

static int values_show(struct seq_file *file, void *unused)
{
	struct emu_chip *chip = file->private;

	emu_lock(chip);
	seq_puts(file, chip->values);
	emu_unlock(chip);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(values);

/* Each write adds lines. */
static ssize_t allow_write(struct file *file, const char __user *buffer, size_t count,
			   loff_t *offset)
{
	struct emu_chip *chip = file->private_data;
	char *lines = memdup_user_nul(buffer, count);
	size_t length;

	if (IS_ERR(lines))
		return PTR_ERR(lines);

	emu_lock(chip);
	length = strlcat(chip->allowed, lines, sizeof(chip->allowed));
	emu_unlock(chip);
	kfree(lines);

	return length < sizeof(chip->allowed) ? (ssize_t)count : -ENOSPC;
}

static const struct file_operations allow_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = allow_write,
};

/* Each write is a whole number of a trace's lines. */
static ssize_t play_write(struct file *file, const char __user *buffer, size_t count,
			  loff_t *offset)
{
	char *trace = kvzalloc(count + 1, GFP_KERNEL);
	int err = -EFAULT;

	if (!trace)
		return -ENOMEM;

	if (!copy_from_user(trace, buffer, count))
		err = emu_play(file->private_data, trace);
	kvfree(trace);

	return err ? err : (ssize_t)count;
}

static const struct file_operations play_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = play_write,
};

/* The plane of high bits and then that of low bits, or a byte for each pixel. */
static ssize_t glass_read(struct file *file, char __user *buffer, size_t count, loff_t *offset)
{
	struct emu_chip *chip = file->private_data;
	ssize_t done;

	emu_lock(chip);
	done = simple_read_from_buffer(buffer, count, offset, chip->glass.high, chip->glass_bytes);
	emu_unlock(chip);

	return done;
}

static const struct file_operations glass_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.read = glass_read,
};

static int renew_set(void *chip, u64 value)
{
	emu_chip_renew(chip);

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(renew_fops, NULL, renew_set, "%llu\n");

static int keep_glass_set(void *chip, u64 value)
{
	emu_keep_glass(chip);

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(keep_glass_fops, NULL, keep_glass_set, "%llu\n");

static int busy_stuck_set(void *chip, u64 value)
{
	emu_lock(chip);
	emu_stick_busy(chip, value);
	emu_unlock(chip);

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(busy_stuck_fops, NULL, busy_stuck_set, "%llu\n");

void emu_debugfs_add(struct emu_chip *chip, struct dentry *parent, unsigned int chip_select)
{
	const char *const *own_names = chip->family->knob_names;
	char name[] = { '0' + chip_select, '\0' };
	struct dentry *dir = debugfs_create_dir(name, parent);
	int i;

	debugfs_create_file("state", 0444, dir, chip, &state_fops);
	debugfs_create_file("breaches", 0444, dir, chip, &breaches_fops);
	debugfs_create_file("values", 0444, dir, chip, &values_fops);
	debugfs_create_file("heard", 0644, dir, chip, &emu_heard_fops);
	debugfs_create_file("allow", 0200, dir, chip, &allow_fops);
	debugfs_create_file("play", 0200, dir, chip, &play_fops);
	debugfs_create_file("glass", 0444, dir, chip, &glass_fops);
	debugfs_create_file_unsafe("renew", 0200, dir, chip, &renew_fops);
	debugfs_create_file_unsafe("keep_glass", 0200, dir, chip, &keep_glass_fops);
	for (i = 0; i < EMU_BUS_KNOBS; i++) {
		if (i == KNOB_BUSY_STUCK)
			debugfs_create_file_unsafe(knob_names[i], 0200, dir, chip,
						   &busy_stuck_fops);
		else
			debugfs_create_u32(knob_names[i], 0644, dir, &chip->knob[i]);
	}
	for (; own_names && i < EMU_KNOBS && own_names[i]; i++)
		debugfs_create_u32(own_names[i], 0644, dir, &chip->knob[i]);
}
