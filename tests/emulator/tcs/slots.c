// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which slot of a TCS module a number means. Absolute numbers are not modelled.
 *
 * The guides count back from the shown slot, and leave open what showing an
 * earlier slot does to that count. `slot_order` picks a reading:
 *
 *   0  that slot moves to the front, and new data goes to the last one
 *   1  every refresh of another slot counts, and new data goes round the flash
 *   2  the count goes down through the flash, and new data goes to the next slot up
 *
 * With `earlier_slots`, numbers below -1 are refused by every command (1),
 * refused by DisplayUpdate (2), or taken by it for -1 (3).
 */

#include "tcs.h"

/* An earlier firmware of the E133 had 15 slots for 7, and of the E312 7 for 3. */
unsigned int tcs_most_slots(const struct tcs_module *module)
{
	return module->line == '1' ? 1 : min(2 * module->slots + 1, TCS_MAX_SLOTS);
}

static unsigned int slot_count(const struct emu_chip *chip)
{
	const struct tcs *tcs = chip->model;

	if (!chip->knob[KNOB_SLOTS])
		return tcs->module->slots;

	return min(max(chip->knob[KNOB_SLOTS], 2U), tcs_most_slots(tcs->module));
}

void tcs_slots_renew(struct tcs *tcs)
{
	unsigned int i;

	for (i = 0; i < TCS_MAX_SLOTS; i++)
		tcs->recent[i] = i;
	tcs->shown = 0;
	tcs->automatic = 1 % tcs->module->slots;
	tcs->touched = false;
	tcs->erased = false;
}

/* Return: NULL if there is no such slot. */
struct tcs_slot *tcs_find_slot(struct emu_chip *chip, u8 number)
{
	unsigned int back = SLOT_SHOWN - number, count = slot_count(chip);
	struct tcs *tcs = chip->model;

	if (number == SLOT_AUTOMATIC)
		return &tcs->slots[tcs->automatic];
	if (tcs->module->line == '1' || back >= count)
		return NULL;
	if (back && chip->knob[KNOB_EARLIER_SLOTS] == EARLIER_UNKNOWN)
		return NULL;
	if (chip->knob[KNOB_SLOT_ORDER] == ORDER_BY_ADDRESS)
		return &tcs->slots[(tcs->shown + count - back) % count];

	return &tcs->slots[tcs->recent[back]];
}

void tcs_slot_shown(struct emu_chip *chip, const struct tcs_slot *slot)
{
	unsigned int count = slot_count(chip), order = chip->knob[KNOB_SLOT_ORDER];
	struct tcs *tcs = chip->model;
	unsigned int index = slot - tcs->slots, back = 0;

	if (index == tcs->shown && count > 1)
		return;

	while (back < count - 1 && (order != ORDER_BY_USE || tcs->recent[back] != index))
		back++;
	memmove(tcs->recent + 1, tcs->recent, back);
	tcs->recent[0] = index;
	tcs->shown = index;

	/* Data that has not been shown yet keeps its slot. */
	if (index != tcs->automatic && (tcs->touched || order == ORDER_BY_REFRESH))
		return;

	tcs->automatic = order == ORDER_BY_USE ? tcs->recent[count - 1] : (index + 1) % count;
	tcs->touched = false;
	tcs->erased = false;
}
