// SPDX-License-Identifier: GPL-2.0-only
/* Reading VCOM as it is printed on a panel's cable. Pure. */

#include <linux/ctype.h>
#include <linux/errno.h>

#include "vcom.h"

/**
 * it8951_parse_vcom() - read a voltage such as "-1.53", "1,53" or "-1.53 V"
 * @text: one digit and one to three decimals, with or without the minus and the unit
 *
 * The decimals are a must, since config.txt would cut "vcom=-1,53" down to "-1".
 *
 * Return: the magnitude in millivolts, or -EINVAL.
 */
int it8951_parse_vcom(const char *text)
{
	int millivolts, weight;

	if (*text == '-')
		text++;
	if (!isdigit(*text))
		return -EINVAL;

	millivolts = 1000 * (*text++ - '0');
	if ((*text != '.' && *text != ',') || !isdigit(text[1]))
		return -EINVAL;

	text++;
	for (weight = 100; weight && isdigit(*text); weight /= 10)
		millivolts += weight * (*text++ - '0');

	if (*text == ' ')
		text++;
	if (*text == 'V' || *text == 'v')
		text++;

	return *text ? -EINVAL : millivolts;
}
