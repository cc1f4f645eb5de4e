// SPDX-License-Identifier: GPL-2.0-only
/* Asking the chip what it drives, and finding out what the host and the wires can carry. */

#include <linux/ctype.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/sizes.h>
#include <linux/string.h>

#include "it8951.h"

#define COMMAND_HZ	1000000
#define VENDOR_HZ	12500000U
#define SLOW_HZ		250000
#define RETRY_MS	100
#define MIN_SIDE	64
/* Twice the memory of the largest chip. */
#define MAX_ADDRESS	SZ_16M

/* The words of the reply to IT8951_DEVICE_INFO. */
enum {
	INFO_WIDTH,
	INFO_HEIGHT,
	INFO_ADDRESS_LOW,
	INFO_ADDRESS_HIGH,
	INFO_FIRMWARE,
	INFO_WAVEFORMS = INFO_FIRMWARE + IT8951_NAME_BYTES / 2,
	INFO_WORDS = IT8951_LONGEST_REPLY,
};

/* The ways of talking to the chip, in the order in which they are tried. */
static const struct attempt {
	u32 hz;
	bool hold_cs;
} attempts[] = {
	{ COMMAND_HZ, true },
	{ COMMAND_HZ, true },
	{ SLOW_HZ, true },
	{ COMMAND_HZ, false },
	{ SLOW_HZ, false },
};

static u32 address_of(const u16 *info)
{
	return (u32)info[INFO_ADDRESS_HIGH] << 16 | info[INFO_ADDRESS_LOW];
}

static bool is_side(unsigned int pixels)
{
	return pixels >= MIN_SIDE && pixels <= IT8951_MAX_SIDE;
}

/* A first word that comes twice pushes the height into the address. */
static bool is_doubled(const u16 *info)
{
	return is_side(info[INFO_WIDTH]) && info[INFO_HEIGHT] == info[INFO_WIDTH] &&
	       is_side(info[INFO_ADDRESS_LOW]);
}

static bool is_plausible(const u16 *info)
{
	return is_side(info[INFO_WIDTH]) && is_side(info[INFO_HEIGHT]) &&
	       info[INFO_WIDTH] % IT8951_WORD_PIXELS == 0 && !is_doubled(info) &&
	       address_of(info) && address_of(info) < MAX_ADDRESS;
}

static int read_info(struct it8951_link *link, u16 *info)
{
	int err = it8951_command(link, IT8951_DEVICE_INFO);

	if (err)
		return err;

	return it8951_read(link, info, INFO_WORDS);
}

/* Return: 0, -EBADMSG if @info cannot be trusted, or another negative errno. */
static int try_attempt(struct it8951_link *link, const struct attempt *attempt, u16 *info)
{
	const struct spi_device *spi = link->port->spi;
	u16 again[INFO_WORDS];
	int err;

	link->command_hz = min(max(attempt->hz, spi->controller->min_speed_hz), spi->max_speed_hz);
	/* Reading a line of an expander may take the very bus that a held frame locks. */
	link->hold_cs = attempt->hold_cs && !gpiod_cansleep(link->port->busy);

	err = it8951_command(link, IT8951_RUN);
	if (err)
		return err;

	err = read_info(link, info);
	if (err)
		return err;

	/* The reply has no checksum, and one wrong bit can make a likely size. */
	err = read_info(link, again);
	if (err)
		return err;

	return is_plausible(info) && !memcmp(info, again, sizeof(again)) ? 0 : -EBADMSG;
}

static int explain(struct epaper_port *port, const u16 *info)
{
	if (!port->busy_seen)
		return epaper_port_fail(port, -ENODEV,
					"BUSY never moved and the chip does not answer; check the 5 V supply and the RESET and HRDY wires");

	if (!memchr_inv(info, 0, INFO_WORDS * sizeof(*info)) ||
	    !memchr_inv(info, 0xff, INFO_WORDS * sizeof(*info)))
		return epaper_port_fail(port, -ENODEV,
					"every reply is %04x; BUSY works, so check the MISO wire, that the board's switch is on SPI, and that chip select is a GPIO (cs-gpios)",
					info[0]);

	if (is_doubled(info))
		return epaper_port_fail(port, -EPROTO,
					"the first word of a reply comes twice; check the HRDY wire, and that chip select is a GPIO (cs-gpios)");

	return epaper_port_fail(port, -EPROTO,
				"the chip's replies make no sense or differ (%ux%u pixels at %#x); check the wiring, and that chip select is a GPIO (cs-gpios)",
				info[INFO_WIDTH], info[INFO_HEIGHT], address_of(info));
}

/* Return: the end of the name, which is not terminated. */
static char *copy_name(char *to, const u16 *words)
{
	unsigned int i;

	for (i = 0; i < IT8951_NAME_BYTES; i++) {
		u8 letter = i % 2 ? words[i / 2] : words[i / 2] >> 8;

		if (!letter)
			break;
		*to++ = isascii(letter) && isprint(letter) ? letter : '?';
	}

	return to;
}

/* Only the first answer sets the size, since all memory is allocated for it. */
static int accept_info(struct it8951 *it, const u16 *info)
{
	struct epaper_geometry *glass = &it->panel.geometry;

	if (!glass->width) {
		char *end = copy_name(it->firmware, info + INFO_FIRMWARE);

		*end++ = ' ';
		*copy_name(end, info + INFO_WAVEFORMS) = '\0';
		glass->width = info[INFO_WIDTH];
		glass->height = info[INFO_HEIGHT];
	}

	if (glass->width != info[INFO_WIDTH] || glass->height != info[INFO_HEIGHT])
		return epaper_port_fail(&it->panel.port, -ENODEV,
					"the chip now reports %ux%u pixels; if the board was swapped, bind the driver again",
					info[INFO_WIDTH], info[INFO_HEIGHT]);

	it->address = address_of(info);

	return 0;
}

/* Set the link up for commands, after a reset, and learn the size and the buffer's address. */
int it8951_identify(struct it8951 *it)
{
	const struct attempt *attempt = attempts;
	struct epaper_port *port = &it->panel.port;
	u16 info[INFO_WORDS], first[INFO_WORDS];
	int err;

	while ((err = try_attempt(&it->link, attempt, info)) == -EBADMSG) {
		/* The first attempt follows the guide, so its reply tells the most. */
		if (attempt == attempts)
			memcpy(first, info, sizeof(first));
		if (++attempt == attempts + ARRAY_SIZE(attempts))
			return explain(port, first);
		msleep(RETRY_MS);
	}
	if (err)
		return err;

	if (attempt->hz == SLOW_HZ)
		epaper_port_fallback(port, "slow-commands",
				     "replies are garbled at 1 MHz; sending commands at 250 kHz. Shorter wires may help");
	if (!attempt->hold_cs)
		epaper_port_fallback(port, "single-messages",
				     "the host does not keep chip select asserted between messages; sending each frame as one");

	return accept_info(it, info);
}

/*
 * Pixels cannot be read back, so a register that only 1-bit pictures use takes
 * their place. Just the frame with its value goes at the faster clock: a garbled
 * command or register number could do anything.
 *
 * Return: 0, -EBADMSG if the value was garbled, or another negative errno.
 */
static int try_pattern(struct it8951_link *link, u16 pattern)
{
	__be16 word = cpu_to_be16(pattern);
	u16 found;
	int err;

	err = it8951_command(link, IT8951_WRITE_REGISTER, IT8951_BITMAP_GRAYS);
	if (err)
		return err;

	err = it8951_queue_pixels(link, &word, sizeof(word));
	if (err)
		return err;

	err = it8951_flush_pixels(link);
	if (err)
		return err;

	err = it8951_read_register(link, IT8951_BITMAP_GRAYS, &found);
	if (err)
		return err;

	return found == pattern ? 0 : -EBADMSG;
}

static int try_pixel_clock(struct it8951_link *link)
{
	static const u16 patterns[] = { 0xaaaa, 0x5555, 0xfefe, 0x0101, 0xcc33, 0x0ff0 };
	unsigned int i;
	int err = 0;

	for (i = 0; i < ARRAY_SIZE(patterns) && !err; i++)
		err = try_pattern(link, patterns[i]);

	return err;
}

/* Halve the clock until the wires carry it, down to the one that commands use. */
int it8951_choose_pixel_clock(struct it8951 *it)
{
	struct it8951_link *link = &it->link;
	u32 fastest = link->port->spi->max_speed_hz;
	char message[128];
	int err;

	/*
	 * No known driver reads that register. If the test fails at a clock that is known to
	 * work, it says nothing about the wires, which are then trusted as far as the vendor
	 * trusts them, unless they have garbled commands.
	 */
	link->pixel_hz = link->command_hz;
	err = try_pixel_clock(link);
	if (err == -EBADMSG) {
		link->pixel_hz = link->command_hz < COMMAND_HZ ? link->command_hz :
								 min(fastest, VENDOR_HZ);
		epaper_port_fallback(link->port, "untested-clock",
				     "register 1250 does not read back, so the clock for pixels cannot be tested; lower spi-max-frequency if pictures are speckled");
		return 0;
	}
	if (err)
		return err;

	link->pixel_hz = fastest;
	while (link->pixel_hz > link->command_hz) {
		err = try_pixel_clock(link);
		if (!err)
			break;
		if (err != -EBADMSG)
			return err;

		link->pixel_hz = max(link->pixel_hz / 2, link->command_hz);
	}

	if (link->pixel_hz < fastest) {
		snprintf(message, sizeof(message),
			 "data is garbled at %u kHz; sending pixels at %u kHz. Shorter wires may help",
			 fastest / 1000, link->pixel_hz / 1000);
		epaper_port_fallback(link->port, "slow-clock", message);
	}

	return 0;
}
