// SPDX-License-Identifier: GPL-2.0-only
/* What every controller has: a life, pins and a BUSY line. */

#include <linux/of.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include "bus.h"

#define ROOM_CELSIUS	22

/* A real SoC's GPIO never sleeps, so a driver may set one with bottom halves off. */
static void take_lock(struct emu_chip *chip)
{
	if (!softirq_count()) {
		mutex_lock(&chip->lock);
	} else if (!mutex_trylock(&chip->lock)) {
		local_bh_enable();
		mutex_lock(&chip->lock);
		local_bh_disable();
	}
}

/* A refresh takes effect when somebody looks after its end. */
void emu_lock(struct emu_chip *chip)
{
	take_lock(chip);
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

/* A chip with no select lines is selected by the SPI controller, and any other by those lines. */
void emu_set_selected(struct emu_chip *chip, bool selected, ktime_t now)
{
	if (chip->selected == selected)
		return;

	chip->selected = selected;
	if (!selected) {
		if (chip->family->deselect)
			chip->family->deselect(chip, now);
		return;
	}

	chip->selected_at = now;
	chip->clock_stopped = 0;
	chip->cut_short = false;
	if (chip->family->select)
		chip->family->select(chip);
}

void emu_set_pin(struct emu_chip *chip, enum emu_pin pin, bool level)
{
	if (chip->level[pin] == level)
		return;

	emu_hear_pin(chip, pin, level);
	chip->level[pin] = level;
	chip->family->pin_changed(chip, pin);
	if (pin == EMU_SELECT0 || pin == EMU_SELECT1)
		emu_set_selected(chip, emu_selects(chip), ktime_get());
}

static enum hrtimer_restart busy_ended(struct hrtimer *timer)
{
	struct emu_chip *chip = container_of(timer, struct emu_chip, busy_timer);

	if (!READ_ONCE(chip->knob[KNOB_LOSE_IRQ]) && !READ_ONCE(chip->knob[KNOB_BUSY_STUCK]))
		emu_gpio_edge(chip->gpio[EMU_BUSY], !chip->busy_level);

	return HRTIMER_NORESTART;
}

/* With @until at EMU_FOREVER, BUSY rests asserted. */
void emu_set_busy(struct emu_chip *chip, ktime_t from, ktime_t until)
{
	unsigned long flags;

	hrtimer_cancel(&chip->busy_timer);
	spin_lock_irqsave(&chip->busy_lock, flags);
	chip->busy_from = from;
	chip->busy_until = until;
	spin_unlock_irqrestore(&chip->busy_lock, flags);

	if (until > from && until < EMU_FOREVER && !chip->playing)
		hrtimer_start(&chip->busy_timer, until, HRTIMER_MODE_ABS);
}

/* A line that comes free has its edge like any other release, as soon as the chip is ready. */
void emu_stick_busy(struct emu_chip *chip, u32 stuck)
{
	bool comes_free = chip->knob[KNOB_BUSY_STUCK] == 1 && !stuck;

	WRITE_ONCE(chip->knob[KNOB_BUSY_STUCK], stuck);
	if (!comes_free)
		return;

	chip->busy_came_free = ktime_get();
	if (chip->busy_until < EMU_FOREVER)
		hrtimer_start(&chip->busy_timer, chip->busy_until, HRTIMER_MODE_ABS);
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
	chip->allowed[0] = '\0';
	chip->values[0] = '\0';
	chip->selected = false;
	chip->level[EMU_SELECT0] = true;
	chip->level[EMU_SELECT1] = true;
	emu_stop_listening(chip);
	emu_set_busy(chip, 0, 0);
	emu_smear_glass(chip);
	chip->family->renew(chip);
	emu_unlock(chip);
}

void emu_chip_destroy(struct emu_chip *chip)
{
	hrtimer_cancel(&chip->busy_timer);
	if (chip->family)
		chip->family->destroy(chip);
	emu_stop_listening(chip);
	vfree(min(chip->glass.high, chip->coming.high));
	kfree(chip);
}

static const struct emu_family *find_family(const char *folder)
{
#define EMU_FAMILY(name)	{ #name, &emu_##name##_family }
	static const struct {
		const char *folder;
		const struct emu_family *family;
	} families[] = { EMU_FAMILIES };
	int i;

	for (i = 0; i < ARRAY_SIZE(families); i++)
		if (!strcmp(families[i].folder, folder))
			return families[i].family;

	return NULL;
}

struct emu_chip *emu_chip_create(const struct device_node *node)
{
	static const char *const pin_names[EMU_PINS] = {
		"enable-line", "reset-line", "dc-line", "supply-line",
		"select0-line", "select1-line", "busy-line",
	};
	struct emu_chip *chip = kzalloc(sizeof(*chip), GFP_KERNEL);
	const char *name = "", *folder = "";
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
	of_property_read_string(node, "family", &folder);
	chip->profile = "";
	of_property_read_string(node, "profile", &chip->profile);
	chip->family = find_family(folder);
	if (!chip->family || chip->family->create(chip, name) || emu_glass_create(chip))
		goto fail;

	emu_chip_renew(chip);

	return chip;

fail:
	pr_err("epaper-emu: cannot model \"%s\"\n", name);
	emu_chip_destroy(chip);
	return NULL;
}
