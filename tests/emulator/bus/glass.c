// SPDX-License-Identifier: GPL-2.0-only
/* The glass, and the refreshes that change it. */

#include <linux/jhash.h>
#include <linux/vmalloc.h>

#include "bus.h"

int emu_glass_create(struct emu_chip *chip)
{
	size_t plane;
	u8 *both;

	chip->stride = chip->deep_glass ? chip->width : DIV_ROUND_UP(chip->width, 8);
	plane = chip->stride * chip->height;
	chip->glass_bytes = chip->deep_glass ? plane : 2 * plane;
	both = vmalloc(2 * chip->glass_bytes);
	if (!both)
		return -ENOMEM;

	chip->glass.high = both;
	chip->coming.high = both + chip->glass_bytes;
	if (!chip->deep_glass) {
		chip->glass.low = chip->glass.high + plane;
		chip->coming.low = chip->coming.high + plane;
	}

	return 0;
}

/* The caller has filled &emu_chip.coming. Return: when the refresh ends. */
ktime_t emu_begin_refresh(struct emu_chip *chip, ktime_t start, unsigned int ms, bool flashes)
{
	s64 spent_ns = chip->count[COUNT_WIRE_NS] + chip->count[COUNT_WORK_NS];

	chip->refresh_until = chip->knob[KNOB_HANG] ? EMU_FOREVER : ktime_add_ms(start, ms);
	chip->count[NOW_REFRESHING] = 1;
	chip->count[COUNT_REFRESHES]++;
	chip->count[COUNT_FLASHES] += flashes;
	chip->count[COUNT_WAVEFORM_NS] += (s64)ms * NSEC_PER_MSEC;
	chip->count[LAST_WAVEFORM_NS] = (s64)ms * NSEC_PER_MSEC;
	chip->count[LAST_START_NS] = chip->selected_at;
	chip->count[LAST_STREAM_NS] = chip->stream.took_ns;
	chip->count[LAST_STREAM_WIRE_NS] = chip->stream.wire_ns;
	chip->stream = (struct emu_stream) { };

	if (memcmp(chip->glass.high, chip->coming.high, chip->glass_bytes)) {
		chip->count[LAST_CHANGE_NS] = chip->refresh_until;
		chip->count[LAST_FLOOR_NS] = spent_ns - chip->spent_ns + (s64)ms * NSEC_PER_MSEC;
	}
	chip->spent_ns = spent_ns;

	return chip->refresh_until;
}

void emu_scramble(u8 *bytes, size_t length)
{
	static u32 state = 1;

	while (length--) {
		state = state * 1664525 + 1013904223;
		*bytes++ = state >> 24;
	}
}

/* Leave junk in black and white. Its period is a prime, so that rows differ. */
void emu_smear_glass(struct emu_chip *chip)
{
	size_t plane = chip->stride * chip->height, done = min_t(size_t, plane, 4099), i;
	u8 *junk = chip->glass.high;

	emu_scramble(junk, done);
	for (i = 0; chip->deep_glass && i < done; i++)
		junk[i] = junk[i] & 0x80 ? EMU_WHITE : EMU_BLACK;
	for (; done < plane; done *= 2)
		memcpy(junk + done, junk, min(done, plane - done));
	if (!chip->deep_glass)
		memcpy(chip->glass.low, junk, plane);
}

/* Power or reset has stopped the controller. That is the only way out of a hung refresh. */
void emu_abort_refresh(struct emu_chip *chip)
{
	if (!chip->count[NOW_REFRESHING])
		return;

	if (chip->refresh_until != EMU_FOREVER)
		emu_breach(chip, "cut-in-refresh", "%lld ms before its end",
			   ktime_ms_delta(chip->refresh_until, ktime_get()));
	chip->count[NOW_REFRESHING] = 0;
	emu_smear_glass(chip);
}

static u32 hash_glass(const struct emu_chip *chip)
{
	return jhash(chip->glass.high, chip->glass_bytes, 0) | 1;
}

void emu_keep_glass(struct emu_chip *chip)
{
	emu_lock(chip);
	chip->kept_glass = hash_glass(chip);
	emu_unlock(chip);
}

/* No program runs this late, so the verdict on a kept glass is given here. */
void emu_judge_shutdown(struct emu_chip *chip, unsigned int chip_select)
{
	bool same;

	emu_lock(chip);
	same = chip->kept_glass == hash_glass(chip);
	if (chip->kept_glass)
		pr_warn("%s shutdown of chip %u: the %s picture, power %lld, %lld breaches\n",
			same && !chip->count[NOW_POWERED] && !chip->count[COUNT_BREACHES] ?
			"PASS" : "FAIL", chip_select, same ? "right" : "wrong",
			chip->count[NOW_POWERED], chip->count[COUNT_BREACHES]);
	emu_unlock(chip);
}
