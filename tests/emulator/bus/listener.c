// SPDX-License-Identifier: GPL-2.0-only
/*
 * A record of what the host puts on a chip's wires, whatever the chip makes of it.
 * A write to the file `heard` starts it afresh, and each line of that file is an event:
 *
 *   PAUSE IDLE KIND VALUE SELECTS REFRESHES LENGTH CRC HEAD
 *
 * PAUSE is the microseconds since the event before ended, and IDLE those of them
 * in which BUSY had been released; it is -1 while BUSY is still asserted. KIND is
 * "reset" or "supply" with the pin's level, or "command" with its byte. A chip with no
 * D/C line hears each period of its chip select as a "frame". REFRESHES is 1 if the
 * event started one. The rest describes the data: its CRC-32 and its first bytes.
 */

#include <linux/crc32.h>
#include <linux/debugfs.h>
#include <linux/seq_file.h>
#include <linux/vmalloc.h>

#include "bus.h"

#define MOST_EVENTS	4096
#define HEAD_BYTES	16

struct event {
	s64 pause_us;
	s64 idle_us;
	const char *kind;
	u8 value;
	u8 selects;
	s64 refreshes_before;
	u32 length;
	u32 crc;
	u8 head[HEAD_BYTES];
};

struct emu_listener {
	ktime_t last_end;
	ktime_t window;		/* &emu_chip.selected_at of the last transfer */
	unsigned int count;
	struct event events[MOST_EVENTS];
};

static void begin_event(struct emu_chip *chip, const char *kind, u8 value, ktime_t now)
{
	struct emu_listener *listener = chip->listener;
	ktime_t idle_since = max(listener->last_end, chip->busy_until);

	if (listener->count == MOST_EVENTS) {
		emu_breach(chip, "too-many-events", "the listener has no room");
		return;
	}

	listener->events[listener->count++] = (struct event) {
		.pause_us = ktime_us_delta(now, listener->last_end),
		.idle_us = chip->busy_until > now ? -1 : ktime_us_delta(now, idle_since),
		.kind = kind,
		.value = value,
		.selects = emu_has_select_lines(chip) ? emu_selects(chip) : 0,
		.refreshes_before = chip->count[COUNT_REFRESHES],
		.crc = ~0,
	};
	listener->last_end = now;
}

static void add_data(struct emu_listener *listener, const u8 *data, unsigned int length)
{
	struct event *event = &listener->events[listener->count - 1];

	if (event->length < HEAD_BYTES)
		memcpy(event->head + event->length, data, min(length, HEAD_BYTES - event->length));
	event->crc = crc32_le(event->crc, data, length);
	event->length += length;
}

/* Both of these come before the chip has acted on the event. */
void emu_hear_pin(struct emu_chip *chip, enum emu_pin pin, bool level)
{
	if (chip->listener && (pin == EMU_RESET || pin == EMU_SUPPLY))
		begin_event(chip, pin == EMU_RESET ? "reset" : "supply", level, ktime_get());
}

void emu_hear_transfer(struct emu_chip *chip, const struct emu_transfer *transfer)
{
	struct emu_listener *listener = chip->listener;
	unsigned int commands = 0, i;
	bool opens_window;

	if (!listener)
		return;

	opens_window = listener->window != chip->selected_at;
	listener->window = chip->selected_at;

	/* Between two select lines, a window holds one command even if D/C stays low. */
	if (chip->gpio[EMU_DC] < 0 && opens_window)
		begin_event(chip, "frame", 0, transfer->start);
	else if (chip->gpio[EMU_DC] >= 0 && !chip->level[EMU_DC])
		commands = emu_has_select_lines(chip) ? opens_window : transfer->length;

	for (i = 0; i < commands; i++)
		begin_event(chip, "command", transfer->mosi[i], transfer->start);
	if (listener->count)
		add_data(listener, transfer->mosi + commands, transfer->length - commands);
	listener->last_end = transfer->start +
			     div_u64(8ULL * NSEC_PER_SEC * transfer->length, transfer->hz);
}

static int heard_show(struct seq_file *file, void *unused)
{
	struct emu_chip *chip = file->private;
	unsigned int count, i;

	emu_lock(chip);
	count = chip->listener ? chip->listener->count : 0;
	for (i = 0; i < count; i++) {
		const struct event *event = &chip->listener->events[i];
		s64 refreshes_after = i + 1 < count ? event[1].refreshes_before :
						      chip->count[COUNT_REFRESHES];

		seq_printf(file, "%lld %lld %s %02x %u %lld %u %08x %*phN\n", event->pause_us,
			   event->idle_us, event->kind, event->value, event->selects,
			   refreshes_after - event->refreshes_before, event->length, ~event->crc,
			   (int)min_t(u32, event->length, HEAD_BYTES), event->head);
	}
	emu_unlock(chip);

	return 0;
}

static int heard_open(struct inode *inode, struct file *file)
{
	return single_open(file, heard_show, inode->i_private);
}

static ssize_t heard_write(struct file *file, const char __user *buffer, size_t count,
			   loff_t *offset)
{
	struct emu_chip *chip = file_inode(file)->i_private;
	struct emu_listener *listener = vzalloc(sizeof(*listener));

	if (!listener)
		return -ENOMEM;

	listener->last_end = ktime_get();
	emu_lock(chip);
	swap(chip->listener, listener);
	emu_unlock(chip);
	vfree(listener);

	return count;
}

const struct file_operations emu_heard_fops = {
	.owner = THIS_MODULE,
	.open = heard_open,
	.read = seq_read,
	.write = heard_write,
	.release = single_release,
};

void emu_stop_listening(struct emu_chip *chip)
{
	vfree(chip->listener);
	chip->listener = NULL;
}
