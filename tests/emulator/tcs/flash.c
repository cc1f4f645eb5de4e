// SPDX-License-Identifier: GPL-2.0-only
/* A TCS module's slots. They are flash: an erase sets every bit, a write only clears. */

#include <linux/vmalloc.h>

#include "tcs.h"

/* Assumed, for want of figures in the guides. */
#define ERASE_NS_PER_64K	30000000LL
#define COPY_NS_PER_BYTE	500
#define SUM_NS_PER_BYTE		250

static size_t line_bytes(const struct tcs *tcs)
{
	return tcs->module->width / 8;
}

static size_t slot_bytes(const struct tcs *tcs, unsigned int depth)
{
	return line_bytes(tcs) * tcs->module->height * depth;
}

static unsigned int max_depth(const struct tcs *tcs)
{
	return tcs->module->line == 'E' ? 2 : 1;
}

/* A slot with no header shows as one bit. */
static unsigned int depth_of(const struct tcs *tcs, const struct tcs_slot *slot)
{
	return slot->header[5] == 2 ? max_depth(tcs) : 1;
}

/* Both spellings of Types 2 and 4 are in use. */
static unsigned int type_of(const struct tcs_slot *slot)
{
	u8 byte = slot->header[6];

	return byte == 1 || byte == 3 ? byte + 1 : byte;
}

/* The tables of the guides' section 6, as "which pixel is in this bit of the line". */
static void work_out_orders(struct tcs *tcs)
{
	static const u8 type2[] = { 0, 4, 1, 5, 2, 6, 3, 7 };
	static const u8 type4[] = { 6, 14, 4, 12, 2, 10, 0, 8, 1, 9, 3, 11, 5, 13, 7, 15 };
	static const u8 type7[] = { 4, 12, 5, 13, 6, 14, 7, 15, 0, 8, 1, 9, 2, 10, 3, 11 };
	unsigned int width = tcs->module->width, groups = width / 16, bit;

	for (bit = 0; bit < width; bit++) {
		unsigned int byte = bit / 8;

		tcs->order[0][bit] = bit;
		tcs->order[2][bit] = 8 * byte + type2[bit % 8];
		tcs->order[4][bit] = 16 * (groups - 1 - byte % groups) +
				     type4[8 * (byte / groups) + bit % 8];
		tcs->order[7][bit] = width - 1 - (bit / 16 * 16 + type7[bit % 16]);
	}
}

int tcs_flash_create(struct tcs *tcs)
{
	size_t size = slot_bytes(tcs, max_depth(tcs));
	u8 *flash = vmalloc(size * tcs_most_slots(tcs->module));
	unsigned int i;

	if (!flash)
		return -ENOMEM;

	for (i = 0; i < tcs_most_slots(tcs->module); i++)
		tcs->slots[i].pixels = flash + i * size;
	work_out_orders(tcs);

	return 0;
}

/* Used flash: whatever is not erased first comes out wrong. */
void tcs_flash_renew(struct emu_chip *chip)
{
	struct tcs *tcs = chip->model;
	unsigned int i;

	for (i = 0; i < TCS_MAX_SLOTS; i++)
		memset(tcs->slots[i].header, 0, TCS_HEADER);
	for (i = 0; i < tcs->module->slots; i++)
		memset(tcs->slots[i].pixels, 0x5a, slot_bytes(tcs, max_depth(tcs)));
	tcs_slots_renew(tcs);
}

void tcs_rewind(struct tcs *tcs)
{
	tcs->pointer = 0;
	tcs->in_roi = false;
}

static void wipe(struct emu_chip *chip)
{
	struct tcs *tcs = chip->model;
	struct tcs_slot *slot = &tcs->slots[tcs->automatic];

	memset(slot->header, 0xff, TCS_HEADER);
	memset(slot->pixels, 0xff, slot_bytes(tcs, max_depth(tcs)));
	if (chip->knob[KNOB_WORN])
		memset(slot->pixels + 1000, 0x00, 8);
	tcs->touched = true;
	tcs->forgotten = false;
	tcs->roi_count = 0;
	chip->count[COUNT_ERASES]++;
}

u16 tcs_erase(struct emu_chip *chip)
{
	struct tcs *tcs = chip->model;

	wipe(chip);
	tcs->erased = true;
	tcs->busy_ns = DIV_ROUND_UP(TCS_HEADER + slot_bytes(tcs, max_depth(tcs)), 65536) *
		       ERASE_NS_PER_64K;

	return SW_OK;
}

/* @mask says which bits of @value count. */
static inline void program(struct emu_chip *chip, u8 *cell, u8 value, u8 mask)
{
	struct tcs *tcs = chip->model;

	if (unlikely(value & mask & ~*cell) && !tcs->excused && !chip->knob[KNOB_WORN] &&
	    !chip->knob[KNOB_MISPLACE_ROI])
		emu_breach(chip, "not-erased", "a write would have to set a bit");
	*cell &= value | ~mask;
}

u16 tcs_set_roi(struct emu_chip *chip, const u8 *data)
{
	struct tcs *tcs = chip->model;
	struct tcs_roi roi = {
		data[0] << 8 | data[1], data[2] << 8 | data[3],
		data[4] << 8 | data[5], data[6] << 8 | data[7],
	};
	const struct tcs_roi *other;

	if (roi.x1 % 8 || roi.x2 % 8 || roi.x1 >= roi.x2 || roi.y1 >= roi.y2 ||
	    roi.x2 > chip->width || roi.y2 > chip->height || tcs->roi_count == TCS_MAX_ROIS)
		return SW_P1P2;

	if (tcs->module->stored_type >= 4 && (roi.x1 % 16 || roi.x2 % 16))
		emu_breach(chip, "roi-splits-group", "the layout shuffles 16 pixels at a time");
	if (!tcs->erased && !tcs->excused)
		emu_breach(chip, "roi-without-erase", "the slot holds an older picture");
	for (other = tcs->rois; other < tcs->rois + tcs->roi_count && !tcs->excused; other++)
		if (roi.x1 < other->x2 && other->x1 < roi.x2 && roi.y1 < other->y2 &&
		    other->y1 < roi.y2)
			emu_breach(chip, "roi-overlap", "at %u,%u", roi.x1, roi.y1);

	tcs->rois[tcs->roi_count++] = roi;
	tcs->in_roi = true;
	tcs->pointer = 0;

	return SW_OK;
}

/* A rectangle as lines of bytes in a slot. */
struct area {
	size_t offset;
	unsigned int bytes, lines;
};

static struct area current_area(struct tcs *tcs, unsigned int depth)
{
	const struct tcs_roi all = { 0, tcs->module->width, 0, tcs->module->height };
	const struct tcs_roi *roi = tcs->in_roi ? &tcs->rois[tcs->roi_count - 1] : &all;

	return (struct area) {
		.offset = roi->y1 * depth * line_bytes(tcs) + roi->x1 / 8,
		.bytes = (roi->x2 - roi->x1) / 8,
		.lines = (roi->y2 - roi->y1) * depth,
	};
}

static u16 write_roi(struct emu_chip *chip, const u8 *data, unsigned int length)
{
	struct tcs *tcs = chip->model;
	struct tcs_slot *slot = &tcs->slots[tcs->automatic];
	struct area area = current_area(tcs, depth_of(tcs, slot));
	size_t size = slot_bytes(tcs, depth_of(tcs, slot));

	if (tcs->pointer + length > area.bytes * area.lines)
		return SW_OVERRUN;

	for (; length--; tcs->pointer++) {
		size_t at = area.offset + tcs->pointer / area.bytes * line_bytes(tcs) +
			    tcs->pointer % area.bytes;

		program(chip, slot->pixels + (at + chip->knob[KNOB_MISPLACE_ROI]) % size, *data++,
			0xff);
	}

	return SW_OK;
}

static bool header_is_right(const struct tcs *tcs, const struct tcs_slot *slot)
{
	const struct tcs_module *module = tcs->module;
	const u8 *header = slot->header;

	return header[0] == module->code && (header[1] << 8 | header[2]) == module->width &&
	       (header[3] << 8 | header[4]) == module->height &&
	       header[5] && header[5] <= max_depth(tcs) &&
	       type_of(slot) < 8 && module->types & BIT(type_of(slot)) &&
	       !memchr_inv(header + 7, 0, TCS_HEADER - 7);
}

static void write_pixels(struct emu_chip *chip, struct tcs_slot *slot, size_t at, u8 byte)
{
	struct tcs *tcs = chip->model;
	unsigned int type = type_of(slot), column = at % line_bytes(tcs), bit;
	u8 *line = slot->pixels + at - column;

	if (!type || type > 7 || !(tcs->module->types & BIT(type))) {
		program(chip, line + column, byte, 0xff);
		return;
	}

	for (bit = 0; bit < 8; bit++) {
		unsigned int x = tcs->order[type][8 * column + bit];

		program(chip, line + x / 8, byte & 0x80 >> bit ? 0xff : 0x00, 0x80 >> x % 8);
	}
}

u16 tcs_write(struct emu_chip *chip, const u8 *data, unsigned int length)
{
	struct tcs *tcs = chip->model;
	struct tcs_slot *slot = &tcs->slots[tcs->automatic];
	bool gen1 = tcs->module->line == '1';

	if (tcs->in_roi)
		return write_roi(chip, data, length);

	/* Gen2 erases a slot on moving to it, and not again. The packet's time covers that. */
	if (gen1 ? !tcs->pointer : !tcs->touched)
		wipe(chip);
	tcs->forgotten = false;

	for (; length--; tcs->pointer++, data++) {
		size_t size = slot_bytes(tcs, depth_of(tcs, slot));

		if (chip->knob[KNOB_SHORT_SLOT])
			size -= depth_of(tcs, slot) * line_bytes(tcs);

		if (tcs->pointer < TCS_HEADER) {
			program(chip, slot->header + tcs->pointer, *data, 0xff);
			if (tcs->pointer == TCS_HEADER - 1 && !header_is_right(tcs, slot) &&
			    !tcs->excused)
				emu_breach(chip, "bad-header", "%16ph", slot->header);
		} else if (tcs->pointer - TCS_HEADER < size) {
			write_pixels(chip, slot, tcs->pointer - TCS_HEADER, *data);
		} else if (gen1) {
			emu_breach(chip, "overrun", "more data than the picture holds");
		} else {
			tcs->excused |= chip->knob[KNOB_SHORT_SLOT];
			return SW_OVERRUN;
		}
	}

	return SW_OK;
}

/* Fill the ROI from @source, or else with @pattern. */
static void write_area(struct emu_chip *chip, const struct tcs_slot *source, const u8 *pattern,
		       unsigned int length)
{
	struct tcs *tcs = chip->model;
	struct tcs_slot *slot = &tcs->slots[tcs->automatic];
	struct area area = current_area(tcs, depth_of(tcs, slot));
	unsigned int line, i, next = 0;

	for (line = 0; line < area.lines; line++) {
		size_t at = area.offset + line * line_bytes(tcs);

		/* The short cut spares the host machine most of its time. */
		if (source && !memchr_inv(slot->pixels + at, 0xff, area.bytes)) {
			memcpy(slot->pixels + at, source->pixels + at, area.bytes);
			continue;
		}
		for (i = 0; i < area.bytes; i++)
			program(chip, slot->pixels + at + i,
				source ? source->pixels[at + i] : pattern[next++ % length], 0xff);
	}
	tcs->touched = true;
	tcs->busy_ns = (ktime_t)area.bytes * area.lines * COPY_NS_PER_BYTE;
}

u16 tcs_fill(struct emu_chip *chip, const u8 *pattern, unsigned int length)
{
	write_area(chip, NULL, pattern, length);
	chip->count[COUNT_FILLS]++;

	return SW_OK;
}

u16 tcs_copy(struct emu_chip *chip, const struct tcs_slot *source)
{
	struct tcs *tcs = chip->model;
	struct tcs_slot *slot = &tcs->slots[tcs->automatic];
	int i;

	if (!tcs->in_roi || chip->knob[KNOB_COPY_HEADER])
		for (i = 0; i < TCS_HEADER; i++)
			slot->header[i] &= source->header[i];
	if (depth_of(tcs, slot) != depth_of(tcs, source) && !tcs->excused)
		emu_breach(chip, "mixed-depths", "a copy between slots of one and two bits");

	write_area(chip, source, NULL, 0);
	chip->count[COUNT_COPIES]++;

	return SW_OK;
}

/* CRC-CCITT, low bit first, a nibble at a time. */
static inline u16 add_to_sum(u16 sum, u8 byte)
{
	sum = sum >> 4 ^ ((sum ^ byte) & 0xf) * 0x1081;

	return sum >> 4 ^ ((sum ^ byte >> 4) & 0xf) * 0x1081;
}

static inline u8 stored_byte(const u16 *order, const u8 *line)
{
	unsigned int bit;
	u8 byte = 0;

	for (bit = 0; bit < 8; bit++)
		byte = byte << 1 | (line[order[bit] / 8] >> (7 - order[bit] % 8) & 1);

	return byte;
}

static unsigned int summed_type(struct emu_chip *chip, const struct tcs_slot *slot)
{
	struct tcs *tcs = chip->model;
	u32 odd = chip->knob[KNOB_ODD_CHECKSUM];

	if (odd == SUM_OTHER_LAYOUT || (odd == SUM_OTHER_GRAYS && depth_of(tcs, slot) == 2))
		return tcs->module->stored_type == 7 ? 0 : 7;

	return chip->knob[KNOB_STORE_TYPE_0] ? 0 : tcs->module->stored_type;
}

u16 tcs_checksum(struct emu_chip *chip, const struct tcs_slot *slot)
{
	struct tcs *tcs = chip->model;
	unsigned int type = summed_type(chip, slot);
	size_t size = slot_bytes(tcs, depth_of(tcs, slot)), width = line_bytes(tcs), i;
	bool respell = chip->knob[KNOB_RESPELL_HEADER] && slot->header[0] != 0xff;
	u16 sum = chip->knob[KNOB_ODD_CHECKSUM] == SUM_OTHER_SEED ? 0xffff : 0x6363;
	const u8 *line;

	for (i = 0; i < TCS_HEADER; i++)
		sum = add_to_sum(sum, i == 6 && respell ? type : slot->header[i]);
	for (line = slot->pixels; line < slot->pixels + size; line += width)
		for (i = 0; i < width; i++)
			sum = add_to_sum(sum, type ? stored_byte(&tcs->order[type][8 * i], line) :
						     line[i]);
	tcs->busy_ns = (ktime_t)(TCS_HEADER + size) * SUM_NS_PER_BYTE;

	return sum;
}

/* A flashless refresh drives only the pixels that differ from the shown slot. */
void tcs_paint(struct emu_chip *chip, const struct tcs_slot *slot, bool changes_only)
{
	struct tcs *tcs = chip->model;
	const struct emu_glass glass = chip->glass, coming = chip->coming;
	const struct tcs_slot *shown = &tcs->slots[tcs->shown];
	unsigned int depth = depth_of(tcs, slot), old_depth = depth_of(tcs, shown), x, y;
	size_t width = line_bytes(tcs);

	for (y = 0; y < chip->height; y++) {
		const u8 *high = slot->pixels + y * depth * width;
		const u8 *low = high + (depth - 1) * width;
		const u8 *old_high = shown->pixels + y * old_depth * width;
		const u8 *old_low = old_high + (old_depth - 1) * width;
		size_t at = y * width;

		for (x = 0; x < width; x++, at++) {
			u8 driven = changes_only ? (high[x] ^ old_high[x]) | (low[x] ^ old_low[x]) :
						   0xff;

			coming.high[at] = (high[x] & driven) | (glass.high[at] & ~driven);
			coming.low[at] = (low[x] & driven) | (glass.low[at] & ~driven);
		}
	}
	chip->count[LAST_DEPTH] = depth;
}
