// SPDX-License-Identifier: GPL-2.0-only
/* The orientation in a picture's EXIF data, which is laid out as a TIFF file. */

#include "picture.h"

#define TIFF_HEADER_BYTES	8
#define AT_DIRECTORY		4
#define ENTRY_BYTES		12
#define AT_VALUE		8
#define TAG_ORIENTATION		0x0112

static uint32_t number(const uint8_t *tiff, size_t at, int bytes)
{
	bool big_endian = tiff[0] == 'M';
	uint32_t value = 0;
	int i;

	for (i = 0; i < bytes; i++)
		value = value << 8 | tiff[at + (big_endian ? i : bytes - 1 - i)];

	return value;
}

/* Damaged EXIF data is common and no reason to refuse the picture. */
enum orientation exif_orientation(const uint8_t *tiff, size_t size)
{
	uint32_t entries, value;
	size_t at;

	if (size < TIFF_HEADER_BYTES || (memcmp(tiff, "II", 2) && memcmp(tiff, "MM", 2)))
		return UPRIGHT;

	at = number(tiff, AT_DIRECTORY, 4);
	if (at > size - 2)
		return UPRIGHT;

	entries = number(tiff, at, 2);
	for (at += 2; entries && size - at >= ENTRY_BYTES; entries--, at += ENTRY_BYTES) {
		value = number(tiff, at + AT_VALUE, 2);
		if (number(tiff, at, 2) == TAG_ORIENTATION && value >= UPRIGHT && value <= TURN_270)
			return value;
	}

	return UPRIGHT;
}
