// SPDX-License-Identifier: GPL-2.0-only
/* Making sense of what a module sends, which may be anything. Pure. */

#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "reply.h"

/* B 5.7, PE 5.7, E 5.6 */
static const struct tcs_status statuses[] = {
	{ TCS_OK, 0xffff, 0, false, "success" },
	{ 0x6581, 0xffff, -EIO, false, "that its flash memory failed; it may be worn out" },
	{ 0x6700, 0xffff, -EMSGSIZE, true, "wrong length; check the SCK, MOSI and CS wires" },
	{ 0x6981, 0xffff, -EBUSY, true, "that the slot is not available" },
	{ 0x6a00, 0xffff, -EPROTO, true, "wrong parameters; check the SCK and MOSI wires" },
	{ TCS_SLOT_OVERRUN, 0xffff, -ENOSPC, true, "that the slot overran" },
	{ 0x6c00, 0xffff, -EPROTO, true, "wrong reply length; check the SCK and MOSI wires" },
	{ 0x6d00, 0xffff, -EOPNOTSUPP, true, "that it has no such command; check the wires" },
	{ 0x6f00, 0xffff, -ECONNRESET, false, "that it has reset itself; check its supply" },
	{ 0x9d54, 0xffff, -ENXIO, false, "that the panel is missing or broken; check its cable" },
	{ 0x9e00, 0xff00, -EIO, false, "that its power chip failed; check the VIN supply" },
};

/* Return: NULL for a code that no guide lists. */
const struct tcs_status *tcs_status(u16 code)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(statuses); i++)
		if ((code & statuses[i].mask) == statuses[i].code)
			return &statuses[i];

	return NULL;
}

/*
 * Success follows the data, while a failure comes first and alone. Data can look
 * like a failure, so the end is examined first.
 */
static struct tcs_reply parse(const u8 *bytes, unsigned int length, unsigned int status_at)
{
	u16 first = get_unaligned_be16(bytes), last = get_unaligned_be16(bytes + status_at);

	if (last == TCS_OK)
		return (struct tcs_reply) { TCS_OK, length };

	if (first != TCS_OK && (tcs_status(first) || tcs_is_silence(last)))
		return (struct tcs_reply) { first };

	return (struct tcs_reply) { last };
}

/* @bytes holds @length bytes of data and room for a status. */
struct tcs_reply tcs_parse_data(const u8 *bytes, unsigned int length)
{
	return parse(bytes, length, length);
}

/* @bytes holds @length bytes in all, at least three. */
struct tcs_reply tcs_parse_string(const u8 *bytes, unsigned int length)
{
	const u8 *end = memchr(bytes, 0, length - TCS_STATUS_BYTES);
	u16 first = get_unaligned_be16(bytes);

	if (!end)
		return (struct tcs_reply) { first == TCS_OK ? 0 : first };

	return parse(bytes, end - bytes, end - bytes + 1);
}

/* The suffix and the version vary, so only "TC2-P441-" and the like must be there. */
bool tcs_names_model(const char *info, const struct tcs_model *model)
{
	size_t length = strrchr(model->name, '-') + 1 - model->name;

	for (; *info; info++)
		if (!strncmp(info, model->name, length))
			return true;

	return false;
}

/* "... v1.2" or "..._v1.2" gives 12. Return: 0 if there is no version. */
unsigned int tcs_version(const char *info)
{
	const char *v = strrchr(info, 'v');

	if (!v || !isdigit(v[1]) || v[2] != '.' || !isdigit(v[3]))
		return 0;

	return 10 * (v[1] - '0') + v[3] - '0';
}

/* F Table 5.7 */
static long gen1_thermistor(long count)
{
	if (count < 42)
		return 660 * count - 19690;
	if (count < 62)
		return 520 * count - 13950;
	if (count < 87)
		return 430 * count - 8550;

	return 390 * count - 4750;
}

/* The sensor's 8-bit count in thousandths of a degree Celsius. */
long tcs_thermistor(enum tcs_family family, unsigned int count)
{
	/* From -20 degrees in steps of 5 (B 5.7.5.1, E 5.6.4.1) */
	static const u8 tables[2][16] = {
		{ 11, 14, 19, 26, 31, 39, 48, 58, 69, 82, 94, 108, 121, 134, 146, 158 },
		{ 11, 16, 21, 27, 32, 40, 49, 60, 70, 83, 97, 109, 122, 135, 147, 155 },
	};
	const u8 *table = tables[family == TCS_GEN2_E];
	int i = 0;

	if (family == TCS_GEN1)
		return gen1_thermistor(count);

	while (i < ARRAY_SIZE(tables[0]) - 2 && count >= table[i + 1])
		i++;

	return -20000 + 5000 * i + 5000 * ((long)count - table[i]) / (table[i + 1] - table[i]);
}
