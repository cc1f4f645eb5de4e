// SPDX-License-Identifier: GPL-2.0-only
/* The EEPROM in which a Pimoroni Inky says what it is. The layout is that of inky 2.4.0. */

#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "board.h"

#define EEPROM_ADDRESS	0x50
#define STAMP_LENGTH	21
#define SHORTEST_SIDE	100
#define LONGEST_SIDE	1600
/* inky calls variant 7 the high-temperature wHAT, but sends that waveform to this one. */
#define HOT_WHAT	6

enum { WIDTH = 0, HEIGHT = 2, INKS = 4, VARIANT = 6, STAMP, RECORD_SIZE };
enum { BLACK_INK = 1, RED_INK, YELLOW_INK };

/* Where a glass comes with several inks, the byte for those decides and not the variant. */
static const struct {
	const char *name;
	bool by_inks;
} variants[] = {
	[1] = { "inky-phat", true }, [4 ... 5] = { "inky-phat", true },
	[2 ... 3] = { "inky-what", true }, [6 ... 8] = { "inky-what", true },
	[10 ... 12] = { "inky-ssd1608", true }, [17 ... 19] = { "inky-ssd1683", true },
	[14] = { "inky-uc8159", false }, [15 ... 16] = { "inky-uc8159-640", false },
	[20] = { "inky-ac073tc1a", false },
	[21] = { "inky-el133uf1", false }, [27] = { "inky-el133uf1", false },
	[22] = { "inky-e673", false }, [26] = { "inky-e673", false },
	[23] = { "inky-jd79661", false }, [24] = { "inky-jd79668", false },
	[25] = { "inky-e640", false },
};

static bool is_side(const uint8_t *bytes)
{
	int pixels = bytes[0] | bytes[1] << 8;

	return pixels >= SHORTEST_SIDE && pixels <= LONGEST_SIDE;
}

/* There is no checksum, and some boards have the size of another, so this asks only for sense. */
static const struct model *decode(const uint8_t *record)
{
	static const char *const endings[] = { NULL, "", "-red", "-yellow" };
	int variant = record[VARIANT], inks = record[INKS];
	char name[LIST_SIZE];

	if (!is_side(record + WIDTH) || !is_side(record + HEIGHT) || record[STAMP] > STAMP_LENGTH ||
	    variant >= ARRAY_SIZE(variants) || !variants[variant].name)
		return NULL;
	if (!variants[variant].by_inks)
		return model_by_name(variants[variant].name);
	if (inks < BLACK_INK || inks > YELLOW_INK)
		return NULL;

	print_to(name, sizeof(name), "%s%s%s", variants[variant].name, endings[inks],
		 inks == RED_INK && variant == HOT_WHAT ? "-ht" : "");

	return model_by_name(name);
}

/* Return: whether the board has a row, and the @node of the bus on its header is known. */
static bool find_bus_node(const char *root, char node[PATH_MAX])
{
	char tree[PATH_MAX], compatibles[LIST_SIZE], symbol[LIST_SIZE];
	const struct header *header;
	const char *path;

	print_to(tree, sizeof(tree), "%s" DEVICE_TREE, root);
	header = header_find(compatibles,
			     read_text(tree, "compatible", compatibles, sizeof(compatibles)));
	if (!header)
		return false;

	print_to(symbol, sizeof(symbol), "__symbols__/%.*s", (int)strcspn(header->i2c, " "),
		 header->i2c);
	if (read_text(tree, symbol, node, PATH_MAX) > 0)
		return true;

	path = strchr(header->i2c, '/');
	print_to(node, PATH_MAX, "%s", path ?: "");

	return path;
}

/* Other buses have a monitor's or a board's own EEPROM at the same address. */
static bool find_bus(const char *root, char device[PATH_MAX])
{
	char wanted[PATH_MAX], pattern[PATH_MAX], node[PATH_MAX];
	glob_t buses;
	size_t i;

	*device = '\0';
	print_to(pattern, sizeof(pattern), "%s/sys/bus/i2c/devices/i2c-*", root);
	if (!find_bus_node(root, wanted) || glob(pattern, 0, NULL, &buses))
		return false;

	for (i = 0; i < buses.gl_pathc; i++) {
		print_to(pattern, sizeof(pattern), "%s/of_node", buses.gl_pathv[i]);
		if (realpath(pattern, node) && ends_with(node, wanted))
			print_to(device, PATH_MAX, "%s/dev/%s", root, file_name(buses.gl_pathv[i]));
	}
	globfree(&buses);

	return *device && !access(device, F_OK);
}

bool inky_bus_is_on(const char *root)
{
	char device[PATH_MAX];

	return find_bus(root, device);
}

/*
 * A chip with one-byte addresses takes the second zero for data. It stores that only at a
 * stop condition, and a single transfer has none between its messages.
 */
const struct model *inky_identify(const char *root)
{
	uint8_t start[2] = {}, record[RECORD_SIZE] = {};
	struct i2c_msg messages[] = {
		{ EEPROM_ADDRESS, 0, sizeof(start), start },
		{ EEPROM_ADDRESS, I2C_M_RD, sizeof(record), record },
	};
	struct i2c_rdwr_ioctl_data transfer = { messages, ARRAY_SIZE(messages) };
	char device[PATH_MAX];
	int fd, done;

	fd = find_bus(root, device) ? open(device, O_RDWR | O_CLOEXEC) : -1;
	if (fd < 0)
		return NULL;

	done = ioctl(fd, I2C_RDWR, &transfer);
	close(fd);

	return done == ARRAY_SIZE(messages) ? decode(record) : NULL;
}
