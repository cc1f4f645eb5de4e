/* SPDX-License-Identifier: GPL-2.0-only */
/* The IT8951's SPI protocol, from appendix II of ITE's I80 programming guide, v2.7. */
#ifndef IT8951_LINK_H
#define IT8951_LINK_H

#include "epaper.h"

enum it8951_command {
	IT8951_RUN		= 0x0001,
	IT8951_STANDBY		= 0x0002,
	IT8951_SLEEP		= 0x0003,
	IT8951_READ_REGISTER	= 0x0010,
	IT8951_WRITE_REGISTER	= 0x0011,
	IT8951_LOAD_AREA	= 0x0021,
	IT8951_LOAD_END		= 0x0022,
	IT8951_DISPLAY_AREA	= 0x0034,
	IT8951_VCOM		= 0x0039,
	IT8951_TEMPERATURE	= 0x0040,
	IT8951_DEVICE_INFO	= 0x0302,
};

/* The first argument of IT8951_VCOM and IT8951_TEMPERATURE. */
#define IT8951_GET		0
#define IT8951_SET		1

enum it8951_register {
	IT8951_PACKED_WRITE	= 0x0004,
	IT8951_ADDRESS_LOW	= 0x0208,
	IT8951_ADDRESS_HIGH	= 0x020a,
	IT8951_ENGINES_BUSY	= 0x1224,
	IT8951_BITMAP_GRAYS	= 0x1250,
};

#define IT8951_LONGEST_REPLY	20	/* words */

/**
 * struct it8951_link - frames of 16-bit words, paced by HRDY
 * @port: SPI, and HRDY as its BUSY
 * @command_hz: the clock for all but pixels
 * @pixel_hz: the clock for pixels
 * @hold_cs: wait for HRDY inside a frame too, which takes a host that can keep
 *           chip select asserted from one message to the next
 * @max_bytes: the host's longest message
 * @queued: bytes of pixels in @tx that have not been sent
 * @tx: a frame, with its preamble
 * @rx: what came back during a read frame
 */
struct it8951_link {
	struct epaper_port *port;
	u32 command_hz;
	u32 pixel_hz;
	bool hold_cs;
	size_t max_bytes;
	size_t queued;
	u8 *tx;
	u8 *rx;
};

int __must_check devm_it8951_link_init(struct it8951_link *link, struct epaper_port *port,
				       struct spi_device *spi);
int __must_check it8951_wait(struct it8951_link *link, const char *after);
int __must_check it8951_write(struct it8951_link *link, u16 word);
int __must_check it8951_send(struct it8951_link *link, enum it8951_command command,
			     const u16 *arguments, size_t count);
int __must_check it8951_read(struct it8951_link *link, u16 *words, size_t count);
int __must_check it8951_read_register(struct it8951_link *link, enum it8951_register reg,
				      u16 *value);
int __must_check it8951_queue_pixels(struct it8951_link *link, const void *pixels, size_t bytes);
int __must_check it8951_flush_pixels(struct it8951_link *link);

/* Send a command with the arguments that follow, if any. */
#define it8951_command(link, command, ...) \
	it8951_send(link, command, (const u16[]) { __VA_ARGS__ }, \
		    sizeof((const u16[]) { __VA_ARGS__ }) / sizeof(u16))

#endif
