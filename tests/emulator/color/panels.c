// SPDX-License-Identifier: GPL-2.0-only
/* The panels with their vendors' registers, and looking commands up in those lists. */

#include "color.h"

#define UNLOCK		"aa: 49 55 20 08 09 18;"
#define WITH_ZEROS	"04:;12: 00;02: 00;07: a5;"
#define BARE		"04:;12:;02:;07: a5;"

/* Every panel that takes AA has these. */
#define COMMON		"03: 00 54 00 44;05: 40 1f 1f 2c;08: 6f 1f 1f 22;50: 3f;60: 02 00;e3: 2f;"
#define SPECTRA		UNLOCK "01: 3f;00: 5f 69;" COMMON
#define SIZE_7IN3	"61: 03 20 01 e0;"
#define SIZE_4IN0	"61: 01 90 02 58;"

#define ACEP_7IN3	UNLOCK "01: 3f 00 32 2a 0e 2a;00: 5f 69;" COMMON SIZE_7IN3 \
			"13: 00 04;41: 00;82: 1e;84: 00;86: 00;e0: 00;e6: 00;"
#define UC8159		"00: ef 08;01: 37 00 23 23;03: 00;30: 3c;41: 00;50: 37;60: 22;" \
			"61: 02 58 01 c0;e3: aa;"
#define UC8179		"01: 07 07 3f 3f;00: 0f;" SIZE_7IN3 "15: 00;50: 11 07;60: 22;"

#define DUAL		"f0: 49 55 13 5d 05 10;60: 03 03;86: 10;e3: 22;e0: 01;61: 04 b0 03 20;"
#define DUAL_MASTER	"01: 0f 00 28 2c 28 38;b6: 07;b7: 01;b0: 01;b1: 02;"
#define WAVESHARE_DUAL	DUAL "00: df 69;50: f7;"
#define INKY_DUAL	DUAL "00: df 6b;30: 08;50: 37;"

static const struct color_panel panels[] = {
	{
		"epd7in5b-v2", FILM_RED, 800, 480, 100, 16000, 26000, 10, 10,
		.sets = { UC8179 "06: 17 17 28 17;", UC8179 },
		.also = BARE "71:;91:;92:;90: 00 00 03 1f 00 00 01 df 00;",
	}, {
		"epd2in13g", FILM_YELLOW, 122, 250, 32, 21000, 21000, 10, 300,
		.sets = { "4d: 78;00: 0f 29;01: 07 00;03: 10 54 44;06: 05 00 3f 0a 25 12 1a;"
			  "50: 37;60: 02 02;61: 00 80 00 fa;e7: 1c;e3: 22;b4: d0;b5: 03;"
			  "e9: 01;30: 08;" },
		.also = WITH_ZEROS "02:;",
	}, {
		"epd7in3g", FILM_YELLOW, 800, 480, 200, 16000, 16000, 10, 230,
		.sets = { UNLOCK "01: 3f;00: 4f 69;06: 6f 1f 14 14;30: 08;84: 01;"
			  COMMON SIZE_7IN3 },
		.also = WITH_ZEROS "12: 01;",
	}, {
		"epd4in0e", FILM_SPECTRA, 400, 600, 200, 19100, 19100, 10, 250, 400,
		.sets = { SPECTRA SIZE_4IN0 "06: 6f 1f 17 27;30: 08;84: 01;" },
		.also = WITH_ZEROS "06: 6f 1f 17 17;",
	}, {
		"epd7in3e", FILM_SPECTRA, 800, 480, 400, 12500, 30000, 20, 50,
		.sets = { SPECTRA SIZE_7IN3 "06: 6f 1f 17 49;30: 03;84: 01;" },
		.also = WITH_ZEROS,
	}, {
		"epd13in3e", FILM_SPECTRA, 1200, 1600, 300, 19000, 20000, 10, 30, 50,
		.busy_rests = true,
		.sets = { WAVESHARE_DUAL DUAL_MASTER
			  "74: c0 1c 1c cc cc cc 15 15 55;06: e8 28;05: e8 28;" },
		.slave_set = WAVESHARE_DUAL,
		.also = WITH_ZEROS,
	}, {
		"inky-e640", FILM_SPECTRA, 400, 600, 200, 19100, 19100, 1, 330, 600,
		.inky = true,
		.sets = { SPECTRA SIZE_4IN0 "06: 6f 1f 17 47;30: 08;82: 01;" },
		.also = WITH_ZEROS "06: 6f 1f 17 17;",
	}, {
		"inky-e673", FILM_SPECTRA, 800, 480, 400, 12500, 30000, 1, 330, 600,
		.inky = true,
		.sets = { SPECTRA SIZE_7IN3 "06: 6f 1f 17 49;30: 08;82: 01;" },
		.also = WITH_ZEROS "06: 6f 1f 17 17;00: 4f 6e;",
	}, {
		"inky-el133uf1", FILM_SPECTRA, 1200, 1600, 300, 19000, 65000, 10, 330, 300,
		.inky = true, .busy_rests = true, .after_command_ms = 10,
		.sets = { INKY_DUAL DUAL_MASTER "74: 00 0c 0c d9 dd dd 15 15 55;a5: 44 54 00;"
			  "03: 00 c0 03 a8;a4: 03 00 01 03 00 03 00 00 00;06: e0 20;05: e0 20;" },
		.slave_set = INKY_DUAL "03: 00 c0 03 9a;",
		.also = WITH_ZEROS,
	}, {
		"epd5in65f", FILM_ACEP, 600, 448, 300, 11000, 33000, 10, 200,
		.busy_rests = true,
		.sets = { UC8159 "06: c7 c7 1d;" },
		.also = BARE "12: 00;02: 00;",
	}, {
		"epd7in3f", FILM_ACEP, 800, 480, 400, 35000, 41000, 10, 50,
		.sets = { ACEP_7IN3 "06: 6f 1f 1f 22;30: 3c;" },
		.also = WITH_ZEROS,
	}, {
		"inky-uc8159", FILM_ACEP, 600, 448, 300, 11000, 33000, 3, 100,
		.inky = true, .busy_rests = true,
		.sets = { UC8159 "65: 00;" },
		.borders = "50: 17;50: 57;50: 77;50: 97;50: b7;50: d7;",
		.also = BARE "12: 00;02: 00;",
	}, {
		"inky-ac073tc1a", FILM_ACEP, 800, 480, 400, 35000, 41000, 5, 0,
		.inky = true,
		.sets = { ACEP_7IN3 "06: 6f 1f 16 25;30: 02;" },
		.also = WITH_ZEROS,
	},
};

const struct color_panel *color_find_panel(const char *name)
{
	int i;

	for (i = 0; i < ARRAY_SIZE(panels); i++)
		if (!strcmp(panels[i].name, name))
			return &panels[i];

	return NULL;
}

/* Only a command is followed by a colon, so a search cannot end up in some data. */
static const char *find(const char *list, u8 command)
{
	char prefix[4];

	snprintf(prefix, sizeof(prefix), "%02x:", command);

	return list ? strstr(list, prefix) : NULL;
}

static bool lists(const char *list, u8 command, const u8 *data, size_t length)
{
	char entry[3 * COLOR_MAX_DATA + 5];

	if (length)
		snprintf(entry, sizeof(entry), "%02x: %*ph;", command, (int)length, data);
	else
		snprintf(entry, sizeof(entry), "%02x:;", command);

	return list && strstr(list, entry);
}

/* Return: the length of the command's shortest form, or -1 if the panel has none. */
int color_data_bytes(const struct color_panel *panel, u8 command)
{
	const char *entry = find(panel->sets[0], command) ?: find(panel->also, command);

	if (!entry)
		return -1;

	return lists(panel->also, command, NULL, 0) ? 0 : strcspn(entry, ";") / 3 - 1;
}

bool color_takes(const struct color_panel *panel, u8 command, const u8 *data, size_t length)
{
	return lists(panel->sets[0], command, data, length) ||
	       lists(panel->sets[1], command, data, length) ||
	       lists(panel->slave_set, command, data, length) ||
	       lists(panel->borders, command, data, length) ||
	       lists(panel->also, command, data, length);
}

bool color_is_setting(const struct color_panel *panel, u8 command)
{
	return find(panel->sets[0], command);
}

/* Whether the registers that were written are those of @set, all of them and no others. */
bool color_holds_set(const struct color_panel *panel, const struct color_register *registers,
		     const char *set)
{
	int missing = 0, i;

	if (!set)
		return false;

	for (i = 0; set[i]; i++)
		missing += set[i] == ';';

	for (i = 0; i < 256; i++) {
		if (!registers[i].length)
			continue;
		if (!lists(set, i, registers[i].data, registers[i].length) &&
		    !lists(panel->borders, i, registers[i].data, registers[i].length))
			return false;
		missing--;
	}

	return !missing;
}
