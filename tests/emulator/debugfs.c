// SPDX-License-Identifier: GPL-2.0-only
/* What a test sees of a chip, in /sys/kernel/debug/epaper-emu/<chip select>/. */

#include <linux/debugfs.h>
#include <linux/seq_file.h>
#include <linux/uaccess.h>

#include "emu.h"

static const char *const knob_names[EMU_KNOBS] = {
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
	[KNOB_CS_RISES] = "cs_rises",
	[KNOB_WIRE_HZ] = "wire_hz",
	[KNOB_DATA_HZ] = "data_hz",
	[KNOB_GARBLE_AT] = "garble_at",
	[KNOB_SLOW_BUSY] = "slow_busy",
	[KNOB_SLOTS] = "slots",
	[KNOB_SLOT_ORDER] = "slot_order",
	[KNOB_EARLIER_SLOTS] = "earlier_slots",
	[KNOB_STATUS] = "status",
	[KNOB_STATUS_INS] = "status_ins",
	[KNOB_STATUS_TIMES] = "status_times",
	[KNOB_RESET_AT] = "reset_at",
	[KNOB_FLIP_AT] = "flip_at",
	[KNOB_WORN] = "worn",
	[KNOB_ODD_CHECKSUM] = "odd_checksum",
	[KNOB_NO_MISO_STATUS] = "no_miso_status",
	[KNOB_NEEDS_READOUTS] = "needs_readouts",
	[KNOB_REFUSE_ROI] = "refuse_roi",
	[KNOB_ROI_RESETS] = "roi_resets",
	[KNOB_MISPLACE_ROI] = "misplace_roi",
	[KNOB_STORE_TYPE_0] = "store_type_0",
	[KNOB_RESPELL_HEADER] = "respell_header",
	[KNOB_COPY_HEADER] = "copy_header",
	[KNOB_FORGET_UPLOAD] = "forget_upload",
	[KNOB_SHORT_SLOT] = "short_slot",
	[KNOB_VERSION] = "version",
	[KNOB_IMPOSTOR] = "impostor",
	[KNOB_SWAP_RAMS] = "swap_rams",
	[KNOB_NO_PARTIAL_WAVEFORM] = "no_partial_waveform",
	[KNOB_SENSOR_FAILS] = "sensor_fails",
};

static const char *const counter_names[EMU_COUNTERS] = {
	[COUNT_BREACHES] = "breaches",
	[COUNT_BYTES] = "bytes",
	[COUNT_TRANSFERS] = "transfers",
	[COUNT_READOUTS] = "readouts",
	[COUNT_REFRESHES] = "refreshes",
	[COUNT_FLASHES] = "flashes",
	[COUNT_ERASES] = "erases",
	[COUNT_COPIES] = "copies",
	[COUNT_FILLS] = "fills",
	[COUNT_POWER_ONS] = "power_ons",
	[COUNT_BUSY_READS] = "busy_reads",
	[COUNT_WIRE_NS] = "wire_ns",
	[COUNT_WORK_NS] = "work_ns",
	[COUNT_MODEL_NS] = "model_ns",
	[NOW_POWERED] = "powered",
	[NOW_REFRESHING] = "refreshing",
	[NOW_HIGH_VOLTAGE] = "high_voltage",
	[NOW_BACK_FED] = "back_fed",
	[LAST_HZ] = "last_hz",
	[LAST_COMMAND] = "last_command",
	[LAST_DEPTH] = "last_depth",
	[LAST_CELSIUS] = "last_celsius",
	[LAST_UPLOAD_NS] = "last_upload_ns",
	[LAST_START_NS] = "last_start_ns",
	[LAST_END_NS] = "last_end_ns",
	[LAST_CHANGE_NS] = "last_change_ns",
	[LAST_FLOOR_NS] = "last_floor_ns",
};

static int state_show(struct seq_file *file, void *unused)
{
	struct emu_chip *chip = file->private;
	int i;

	emu_lock(chip);
	seq_printf(file, "width %u\nheight %u\n", chip->width, chip->height);
	for (i = 0; i < EMU_COUNTERS; i++)
		seq_printf(file, "%s %lld\n", counter_names[i], chip->count[i]);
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

/* The plane of high bits and then that of low bits. */
static ssize_t glass_read(struct file *file, char __user *buffer, size_t count, loff_t *offset)
{
	struct emu_chip *chip = file->private_data;
	ssize_t done;

	emu_lock(chip);
	done = simple_read_from_buffer(buffer, count, offset, chip->glass.high,
				       2 * chip->stride * chip->height);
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

void emu_debugfs_add(struct emu_chip *chip, struct dentry *parent, unsigned int chip_select)
{
	char name[] = { '0' + chip_select, '\0' };
	struct dentry *dir = debugfs_create_dir(name, parent);
	int i;

	debugfs_create_file("state", 0444, dir, chip, &state_fops);
	debugfs_create_file("breaches", 0444, dir, chip, &breaches_fops);
	debugfs_create_file("glass", 0444, dir, chip, &glass_fops);
	debugfs_create_file_unsafe("renew", 0200, dir, chip, &renew_fops);
	debugfs_create_file_unsafe("keep_glass", 0200, dir, chip, &keep_glass_fops);
	for (i = 0; i < EMU_KNOBS; i++)
		debugfs_create_u32(knob_names[i], 0644, dir, &chip->knob[i]);
}
