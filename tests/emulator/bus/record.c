// SPDX-License-Identifier: GPL-2.0-only
/* What a chip notes about its host: the rules that it broke and the values that it wrote. */

#include "bus.h"

static bool is_allowed(const struct emu_chip *chip, const char *breach)
{
	const char *line = chip->allowed;

	while (*line) {
		size_t length = strcspn(line, "\n");

		if (length && !strncmp(breach, line, length))
			return true;
		line += length + !!line[length];
	}

	return false;
}

/* One kind's name may be a part of another's, or of the words after it. */
static bool is_listed(const struct emu_chip *chip, const char *kind)
{
	size_t length = strlen(kind);
	const char *line;

	for (line = chip->breaches; line; line = strchr(line, '\n')) {
		line += *line == '\n';
		if (!strncmp(line, kind, length) && line[length] == ':')
			return true;
	}

	return false;
}

/*
 * Only the first breach of each kind is spelled out.
 *
 * Return: false if a vendor's trace is allowed this one. The chip should then carry on.
 */
bool emu_breach(struct emu_chip *chip, const char *kind, const char *format, ...)
{
	struct va_format text;
	char breach[160];
	va_list args;

	va_start(args, format);
	text = (struct va_format) { format, &args };
	snprintf(breach, sizeof(breach), "%s: %pV", kind, &text);
	va_end(args);
	if (is_allowed(chip, breach))
		return false;

	chip->count[COUNT_BREACHES]++;
	if (!is_listed(chip, kind)) {
		strlcat(chip->breaches, breach, sizeof(chip->breaches));
		strlcat(chip->breaches, "\n", sizeof(chip->breaches));
	}

	return true;
}

/* Note a whole write to a voltage, booster, rate or waveform register, as a trace spells it. */
void emu_record_value(struct emu_chip *chip, unsigned int command, const u8 *data, size_t length)
{
	size_t used = strlen(chip->values), i;
	char *line = chip->values + used, *end = line;

	if (used + 3 * length + sizeof("\nFFFF:\n") > sizeof(chip->values)) {
		emu_breach(chip, "too-many-values", "no room for command %02x", command);
		return;
	}

	end += sprintf(end, "\n%02X:", command & 0xffff);
	for (i = 0; i < length; i++)
		end += sprintf(end, " %02X", data[i]);
	strscpy(end, "\n", 2);

	/* Each value has a newline of its own on either side, so this finds whole ones only. */
	if (strstr(chip->values, line) != line)
		*line = '\0';
}
