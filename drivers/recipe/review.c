// SPDX-License-Identifier: GPL-2.0-only
/* What only a whole table shows: short pulses, the end of the picture, the high voltage. Pure. */

#include <linux/time64.h>

#include "reader.h"

/* A pulse that comes out longer than this cuts the supply on some of Waveshare's boards. */
#define SHORT_PULSE_US		(5 * USEC_PER_MSEC)

#define UC_POWER_OFF		0x02
#define UC_POWER_ON		0x04
#define SSD_SEQUENCE		0x22
#define  SSD_VOLTAGE_OFF	0x02
#define  SSD_DISPLAY		0x04

/* A sleep between the two edges could be stretched, so the three steps become one. */
static void join_pulse(struct epaper_step *step)
{
	if (step[0].action == EPAPER_DO_RESET && step[0].value &&
	    step[1].action == EPAPER_DO_DELAY && step[1].value &&
	    step[1].value <= SHORT_PULSE_US &&
	    step[2].action == EPAPER_DO_RESET && !step[2].value) {
		step[0] = (struct epaper_step) { EPAPER_DO_PULSE, .value = step[1].value };
		step[1].value = 0;
	}
}

static bool voltage_after(const struct epaper_step *step, bool busy_high, bool before)
{
	if (step->action != EPAPER_DO_COMMAND)
		return before;

	if (busy_high && step->command == SSD_SEQUENCE && step->value && *step->data & SSD_DISPLAY)
		return !(*step->data & SSD_VOLTAGE_OFF);
	if (!busy_high && (step->command == UC_POWER_ON || step->command == UC_POWER_OFF))
		return step->command == UC_POWER_ON;

	return before;
}

static bool is_wait(const struct epaper_step *step)
{
	return step->action == EPAPER_DO_WAIT || step->action == EPAPER_DO_WAIT_AT_MOST;
}

/* The first wait after the last refresh is for that. Any later one finds the picture shown. */
static void mark_late_waits(struct epaper_step *refresh, const struct epaper_step *end)
{
	struct epaper_step *step = refresh;

	while (step < end && !is_wait(step))
		step++;

	for (step++; step < end; step++)
		if (step->action == EPAPER_DO_WAIT)
			step->action = EPAPER_DO_WAIT_SHOWN;
}

void recipe_review(struct epaper_script *script, struct epaper_step *table)
{
	struct epaper_step *step, *last_refresh = NULL;
	bool looping = false, voltage = false;

	for (step = table; step->action != EPAPER_DO_END || looping; step++) {
		if (step->action == EPAPER_DO_LOOP || step->action == EPAPER_DO_END)
			looping = step->action == EPAPER_DO_LOOP;
		if (step->action == EPAPER_DO_BEGIN_REFRESH)
			last_refresh = step;

		join_pulse(step);
		voltage = voltage_after(step, script->busy_high, voltage);
	}

	if (last_refresh)
		mark_late_waits(last_refresh, step);
	script->keeps_voltage |= voltage;
}
