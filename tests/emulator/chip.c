// SPDX-License-Identifier: GPL-2.0-only
/* What every controller has: a BUSY line, a glass and a record of breaches. */

#include <linux/jhash.h>
#include <linux/of.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include "emu.h"

#define ROOM_CELSIUS	22

/* A refresh takes effect when somebody looks after its end. */
void emu_lock(struct emu_chip *chip)
{
	mutex_lock(&chip->lock);
	if (chip->count[NOW_REFRESHING] && ktime_get() >= chip->refresh_until) {
		swap(chip->glass, chip->coming);
		chip->count[NOW_REFRESHING] = 0;
		chip->count[LAST_END_NS] = chip->refresh_until;
	}
}

void emu_unlock(struct emu_chip *chip)
{
	mutex_unlock(&chip->lock);
}

/* Only the first breach of each kind is spelled out. */
void emu_breach(struct emu_chip *chip, const char *kind, const char *format, ...)
{
	size_t used = strlen(chip->breaches);
	struct va_format text;
	va_list args;

	chip->count[COUNT_BREACHES]++;
	if (strstr(chip->breaches, kind))
		return;

	va_start(args, format);
	text = (struct va_format) { format, &args };
	snprintf(chip->breaches + used, sizeof(chip->breaches) - used, "%s: %pV\n", kind, &text);
	va_end(args);
}

static enum hrtimer_restart busy_ended(struct hrtimer *timer)
{
	struct emu_chip *chip = container_of(timer, struct emu_chip, busy_timer);

	if (!READ_ONCE(chip->knob[KNOB_LOSE_IRQ]) && !READ_ONCE(chip->knob[KNOB_BUSY_STUCK]))
		emu_gpio_edge(chip->gpio[EMU_BUSY], !chip->busy_level);

	return HRTIMER_NORESTART;
}

void emu_set_busy(struct emu_chip *chip, ktime_t from, ktime_t until)
{
	unsigned long flags;

	hrtimer_cancel(&chip->busy_timer);
	spin_lock_irqsave(&chip->busy_lock, flags);
	chip->busy_from = from;
	chip->busy_until = until;
	spin_unlock_irqrestore(&chip->busy_lock, flags);

	if (until > from && until < EMU_FOREVER)
		hrtimer_start(&chip->busy_timer, until, HRTIMER_MODE_ABS);
}

bool emu_busy_level(struct emu_chip *chip)
{
	u32 stuck = READ_ONCE(chip->knob[KNOB_BUSY_STUCK]);
	ktime_t now = ktime_get();
	unsigned long flags;
	bool busy;

	spin_lock_irqsave(&chip->busy_lock, flags);
	busy = stuck ? stuck == 1 : now >= chip->busy_from && now < chip->busy_until;
	if (chip->count[NOW_REFRESHING])
		chip->count[COUNT_BUSY_READS]++;
	spin_unlock_irqrestore(&chip->busy_lock, flags);

	return busy == chip->busy_level;
}

/* The caller has filled &emu_chip.coming. Return: when the refresh ends. */
ktime_t emu_begin_refresh(struct emu_chip *chip, ktime_t start, unsigned int ms, bool flashes)
{
	s64 spent_ns = chip->count[COUNT_WIRE_NS] + chip->count[COUNT_WORK_NS];

	chip->refresh_until = chip->knob[KNOB_HANG] ? EMU_FOREVER : ktime_add_ms(start, ms);
	chip->count[NOW_REFRESHING] = 1;
	chip->count[COUNT_REFRESHES]++;
	chip->count[COUNT_FLASHES] += flashes;
	chip->count[LAST_START_NS] = chip->selected_at;

	if (memcmp(chip->glass.high, chip->coming.high, 2 * chip->stride * chip->height)) {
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

static void smear_glass(struct emu_chip *chip)
{
	emu_scramble(chip->glass.high, chip->stride * chip->height);
	memcpy(chip->glass.low, chip->glass.high, chip->stride * chip->height);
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
	smear_glass(chip);
}

static u32 hash_glass(const struct emu_chip *chip)
{
	return jhash(chip->glass.high, 2 * chip->stride * chip->height, 0) | 1;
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

/* As if just taken out of a drawer: no faults, no counts and some old picture. */
void emu_chip_renew(struct emu_chip *chip)
{
	emu_lock(chip);
	memset(chip->knob, 0, sizeof(chip->knob));
	memset(chip->count, 0, sizeof(chip->count));
	chip->knob[KNOB_CELSIUS] = ROOM_CELSIUS;
	chip->spent_ns = 0;
	chip->clock_rests_high = false;
	chip->breaches[0] = '\0';
	emu_set_busy(chip, 0, 0);
	smear_glass(chip);
	chip->ops->renew(chip);
	emu_unlock(chip);
}

void emu_chip_destroy(struct emu_chip *chip)
{
	hrtimer_cancel(&chip->busy_timer);
	chip->ops->destroy(chip);
	vfree(min(chip->glass.high, chip->coming.high));
	kfree(chip);
}

struct emu_chip *emu_chip_create(const struct device_node *node)
{
	static const char *const pin_names[EMU_PINS] = {
		"enable-line", "reset-line", "dc-line", "supply-line", "busy-line",
	};
	struct emu_chip *chip = kzalloc(sizeof(*chip), GFP_KERNEL);
	const char *name = "";
	size_t plane;
	u8 *planes;
	int pin;

	if (!chip)
		return NULL;

	mutex_init(&chip->lock);
	spin_lock_init(&chip->busy_lock);
#ifdef EPAPER_HAVE_HRTIMER_SETUP
	hrtimer_setup(&chip->busy_timer, busy_ended, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
#else
	hrtimer_init(&chip->busy_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	chip->busy_timer.function = busy_ended;
#endif
	for (pin = 0; pin < EMU_PINS; pin++)
		if (of_property_read_s32(node, pin_names[pin], &chip->gpio[pin]))
			chip->gpio[pin] = -1;

	of_property_read_string(node, "model", &name);
	chip->ops = str_has_prefix(name, "tc") ? &emu_tcs_ops : &emu_ssd_ops;
	if (chip->ops->create(chip, name))
		goto fail;

	chip->stride = DIV_ROUND_UP(chip->width, 8);
	plane = chip->stride * chip->height;
	planes = vmalloc(4 * plane);
	if (!planes)
		goto fail;

	chip->glass = (struct emu_glass) { planes, planes + plane };
	chip->coming = (struct emu_glass) { planes + 2 * plane, planes + 3 * plane };
	emu_chip_renew(chip);

	return chip;

fail:
	pr_err("epaper-emu: cannot model \"%s\"\n", name);
	emu_chip_destroy(chip);
	return NULL;
}
