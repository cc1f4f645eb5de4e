// SPDX-License-Identifier: GPL-2.0-only
/* The IT8951's buffer, and the waveforms that bring it to the glass. */

#include "it8951.h"

#define VCOM_TOLERANCE	100
#define ONE_BIT_A_PIXEL	BIT(2)

#define ANY_GRAY	0xffff
#define EXTREMES	(BIT(EMU_BLACK) | BIT(EMU_WHITE))

/* A changed pixel must go from one of the grays in @from to one in @to. */
struct waveform {
	const char *name;
	u16 from;
	u16 to;
	unsigned int ms;
	bool flashes;
};

static const struct waveform init = { "INIT", ANY_GRAY, BIT(EMU_WHITE), 2000, true };
static const struct waveform du = { "DU", ANY_GRAY, EXTREMES, 260 };
static const struct waveform gc16 = { "GC16", ANY_GRAY, ANY_GRAY, 600, true };
static const struct waveform gl16 = { "GL16", ANY_GRAY, ANY_GRAY, 600, true };
static const struct waveform a2 = { "A2", EXTREMES, EXTREMES, 140 };
static const struct waveform du4 = { "DU4", ANY_GRAY, EXTREMES | BIT(5) | BIT(10), 290 };

static const struct waveform *find_waveform(const struct it_board *board, unsigned int mode)
{
	static const struct waveform *const six[] = { &init, &du, &gc16, &gl16, &a2, &du4 };
	static const struct waveform *const eight[] = {
		&init, &du, &gc16, &gl16, &gl16, &gl16, &a2, &du4,
	};

	if (board->waveforms[0] == '6')
		return mode < ARRAY_SIZE(six) ? six[mode] : NULL;

	return mode < ARRAY_SIZE(eight) ? eight[mode] : NULL;
}

static bool check_area(struct emu_chip *chip, struct it_area area, unsigned int step)
{
	unsigned int right = area.x + area.width;

	if (!area.width || !area.height || right > chip->width ||
	    area.y + area.height > chip->height) {
		it_refuse(chip, "bad-area", "%ux%u at %u, %u", area.width, area.height, area.x,
			  area.y);
		return false;
	}

	if (area.x % step || right % step ||
	    (chip->knob[KNOB_STRICT] && (area.x % 32 || (right % 32 && right != chip->width)))) {
		it_refuse(chip, "unaligned", "from column %u to %u", area.x, right);
		return false;
	}

	return true;
}

static bool check_load(struct emu_chip *chip, u16 format)
{
	struct it_chip *it = chip->model;
	u32 address = (u32)it->address_high << 16 | it->address_low;

	if (it->packed_write != 1)
		it_refuse(chip, "not-packed", "register 0004 is %04x", it->packed_write);
	else if (address != it->board->address)
		it_refuse(chip, "wrong-address", "load to %#x", address);
	else if (format & ~0x0130)
		it_refuse(chip, "bad-format", "%04x", format);
	else
		return check_area(chip, it->load.area, 16 / it->load.bits);

	return false;
}

void it_begin_load(struct emu_chip *chip, u16 format, struct it_area area)
{
	/* Three bits take the room of four. */
	static const u8 bits[] = { 2, 4, 4, 8 };
	struct it_chip *it = chip->model;

	it->load.open = true;
	it->load.area = area;
	it->load.bits = bits[format >> 4 & 3];
	it->load.big_endian = format & 0x0100;
	it->load.x = 0;
	it->load.y = 0;
	it->load.ignored = !check_load(chip, format);
	chip->count[LAST_DEPTH] = it->load.bits;
}

/* Pixels go to the top bits of a byte, of which four count. */
void it_take_pixels(struct emu_chip *chip, u16 word)
{
	struct it_chip *it = chip->model;
	unsigned int bits = it->load.bits, column = it->load.area.x + it->load.x, done;
	u8 *to = it->buffer + (it->load.area.y + it->load.y) * chip->width;
	int step = chip->knob[KNOB_MIRRORED] ? -1 : 1;
	bool big_endian = it->load.big_endian;

	if (it->load.ignored)
		return;

	if (it->load.y == it->load.area.height) {
		it_refuse(chip, "long-load", "more words than the area has");
		return;
	}

	to += step < 0 ? chip->width - 1 - column : column;
	for (done = 0; done < 16; done += bits, to += step) {
		unsigned int pixel = word >> (big_endian ? 16 - bits - done : done);

		*to = (u8)(pixel << (8 - bits)) >> 4;
	}

	it->load.x += 16 / bits;
	if (it->load.x == it->load.area.width) {
		chip->count[COUNT_LOADED_PIXELS] += it->load.x;
		it->load.x = 0;
		it->load.y++;
	}
}

void it_end_load(struct emu_chip *chip)
{
	struct it_chip *it = chip->model;

	if (!it->load.open)
		it_refuse(chip, "no-load", "0022 with none open");
	else if (!it->load.ignored && it->load.y < it->load.area.height)
		it_refuse(chip, "short-load", "%u of %u rows", it->load.y, it->load.area.height);

	it->load.open = false;
}

/* A pixel that is asked for a transition which the waveform lacks stays as it is. */
static void drive_row(struct emu_chip *chip, const struct waveform *waveform, size_t at,
		      unsigned int width)
{
	const struct it_chip *it = chip->model;
	const u8 *wanted = it->buffer + at;
	u8 *glass = chip->coming.pixels + at;
	unsigned int x;

	if (!memcmp(glass, wanted, width) && waveform != &init)
		return;

	if (memchr(wanted, IT_UNLOADED, width)) {
		emu_breach(chip, "not-loaded", "a pixel of row %zu", at / chip->width);
		return;
	}

	if (waveform->to == ANY_GRAY) {
		memcpy(glass, wanted, width);
		return;
	}

	for (x = 0; x < width; x++) {
		if (glass[x] == wanted[x] && waveform != &init)
			continue;

		if (!(waveform->from & BIT(glass[x])) || !(waveform->to & BIT(wanted[x]))) {
			emu_breach(chip, "no-such-transition", "from %x to %x in %s", glass[x],
				   wanted[x], waveform->name);
			return;
		}
		glass[x] = wanted[x];
	}
}

/* These harm the glass or the picture, so no fault excuses them. */
static void check_conditions(struct emu_chip *chip, struct it_area area,
			     const struct waveform *waveform)
{
	bool whole = area.width == chip->width && area.height == chip->height;
	int vcom = chip->count[NOW_VCOM], needed = chip->knob[KNOB_PANEL_VCOM];
	struct it_chip *it = chip->model;

	if (needed && abs(vcom - needed) > VCOM_TOLERANCE)
		emu_breach(chip, "wrong-vcom", "%d mV on a panel for %d", vcom, needed);
	if (!it->knows_glass && !(whole && (waveform == &init || waveform == &gc16)))
		emu_breach(chip, "unknown-glass", "%s on %ux%u pixels", waveform->name, area.width,
			   area.height);
	if (it->update_setting & ONE_BIT_A_PIXEL)
		emu_breach(chip, "not-modeled", "a picture of 1 bit a pixel");
	it->knows_glass = true;
}

void it_display(struct emu_chip *chip, struct it_area area, unsigned int mode)
{
	struct it_chip *it = chip->model;
	const struct waveform *waveform = find_waveform(it->board, mode);
	unsigned int left, y;
	ktime_t end;
	bool numb;

	if (!waveform) {
		it_refuse(chip, "no-such-mode", "%u of %c", mode, it->board->waveforms[0]);
		return;
	}
	if (!check_area(chip, area, 4))
		return;

	check_conditions(chip, area, waveform);
	numb = chip->knob[KNOB_E1003] && !it->temperature_forced && waveform->to == ANY_GRAY;
	left = chip->knob[KNOB_MIRRORED] ? chip->width - area.x - area.width : area.x;
	memcpy(chip->coming.pixels, chip->glass.pixels, chip->glass_bytes);
	for (y = area.y; y < area.y + area.height && !numb; y++)
		drive_row(chip, waveform, y * chip->width + left, area.width);

	end = emu_begin_refresh(chip, it->now, waveform->ms, waveform->flashes);
	if (!chip->knob[KNOB_POLLED])
		it_hold_until(chip, end);

	chip->count[NOW_HIGH_VOLTAGE] = end == EMU_FOREVER;
	chip->count[COUNT_INITS] += waveform == &init;
	chip->count[COUNT_FLASHED_PIXELS] += waveform->flashes ? area.width * area.height : 0;
	chip->count[LAST_COMMAND] = mode;
	chip->count[LAST_CELSIUS] = it->temperature_forced ? it->celsius :
						     (s32)chip->knob[KNOB_CELSIUS];
}
