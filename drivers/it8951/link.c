// SPDX-License-Identifier: GPL-2.0-only
/* Frames on the wire. Each is one period of chip select: a preamble, then words. */

#include <linux/delay.h>

#include "epaper_trace.h"
#include "link.h"

#define PREAMBLE_COMMAND	0x6000
#define PREAMBLE_WRITE		0x0000
#define PREAMBLE_READ		0x1000

#define MAX_HZ			24000000
#define WORD_BYTES		sizeof(u16)
#define FIFO_BYTES		2048
/* The preamble and a dummy word come before a reply. */
#define REPLY_OFFSET		(2 * WORD_BYTES)
#define LONGEST_READ_BYTES	(REPLY_OFFSET + IT8951_LONGEST_REPLY * WORD_BYTES)

#define USUAL_WAIT_US		20
/* The slowest command, setting VCOM, has been seen to take 455 ms. */
#define COMMAND_TIMEOUT_MS	3000
/* The longest pause known inside a frame is 2 ms, and other devices wait meanwhile. */
#define WORD_TIMEOUT_MS		100
/* Time for the firmware to prepare a reply, for a host that cannot wait for it. */
#define REPLY_DELAY_US		1000

int it8951_wait(struct it8951_link *link, const char *after)
{
	return epaper_port_wait(link->port, USUAL_WAIT_US, COMMAND_TIMEOUT_MS, after);
}

static bool is_read(const struct it8951_link *link)
{
	return get_unaligned_be16(link->tx) == PREAMBLE_READ;
}

static void trace_transfer(struct it8951_link *link, size_t start, size_t end, int err)
{
	if (!start) {
		epaper_trace_data(link->port, EPAPER_WRITTEN, link->tx, WORD_BYTES);
		start = WORD_BYTES;
	}
	if (start == end)
		return;

	if (link->queued)
		epaper_trace_pixels(link->port, EPAPER_WRITTEN, link->tx + start, end - start);
	else if (!is_read(link))
		epaper_trace_data(link->port, EPAPER_WRITTEN, link->tx + start, end - start);
	else if (!err)
		epaper_trace_data(link->port, EPAPER_READ, link->rx + start, end - start);
}

/* Clock the bytes from @start up to @end of a frame that has @length. */
static int transfer(struct it8951_link *link, size_t start, size_t end, size_t length, u32 hz)
{
	struct spi_transfer transfer = {
		.tx_buf = link->tx + start,
		.rx_buf = is_read(link) ? link->rx + start : NULL,
		.len = end - start,
		.speed_hz = hz,
		.cs_change = end < length,
	};
	int err = epaper_port_transfer(link->port, &transfer, link->hold_cs);

	trace_transfer(link, start, end, err);

	return err;
}

/* An empty message is the only way to release a chip select that was kept asserted. */
static void abandon_frame(struct it8951_link *link)
{
	struct spi_transfer nothing = {};
	struct spi_message message;

	spi_message_init_with_transfers(&message, &nothing, 1);
	spi_sync_locked(link->port->spi, &message);
}

/* The guide waits for HRDY after the preamble, and before every word that is read. */
static int send_in_pieces(struct it8951_link *link, size_t length, u32 hz)
{
	size_t piece = is_read(link) ? WORD_BYTES : link->max_bytes;
	size_t at;
	int err;

	err = transfer(link, 0, WORD_BYTES, length, link->command_hz);
	if (err)
		return err;

	for (at = WORD_BYTES; at < length; at += piece) {
		err = epaper_port_wait(link->port, USUAL_WAIT_US, WORD_TIMEOUT_MS, "a word");
		if (err) {
			abandon_frame(link);
			return err;
		}

		err = transfer(link, at, min(at + piece, length), length, hz);
		if (err)
			return err;
	}

	return 0;
}

/* The caller has put @bytes behind the room for the preamble. */
static int send_frame(struct it8951_link *link, u16 preamble, size_t bytes, u32 hz)
{
	struct spi_controller *host = link->port->spi->controller;
	size_t length = WORD_BYTES + bytes;
	int err;

	put_unaligned_be16(preamble, link->tx);
	if (is_read(link) && !link->hold_cs)
		fsleep(REPLY_DELAY_US);

	err = it8951_wait(link, "a command");
	if (err)
		return err;

	trace_epaper_frame(link->port, WORD_BYTES);
	if (link->hold_cs) {
		/* Another device's message would end the hold on chip select. */
		spi_bus_lock(host);
		err = send_in_pieces(link, length, hz);
		spi_bus_unlock(host);
	} else {
		err = transfer(link, 0, length, length, hz);
	}
	trace_epaper_sent(link->port, err);

	return err;
}

static int send_word(struct it8951_link *link, u16 preamble, u16 word)
{
	put_unaligned_be16(word, link->tx + WORD_BYTES);

	return send_frame(link, preamble, WORD_BYTES, link->command_hz);
}

/* Send one more argument of the last command. */
int it8951_write(struct it8951_link *link, u16 word)
{
	return send_word(link, PREAMBLE_WRITE, word);
}

/* HRDY can drop between two arguments, so each gets a frame of its own. */
int it8951_send(struct it8951_link *link, enum it8951_command command, const u16 *arguments,
		size_t count)
{
	int err = send_word(link, PREAMBLE_COMMAND, command);
	size_t i;

	for (i = 0; i < count && !err; i++)
		err = it8951_write(link, arguments[i]);

	return err;
}

/* Fetch the whole reply to the last command. */
int it8951_read(struct it8951_link *link, u16 *words, size_t count)
{
	size_t bytes = WORD_BYTES + count * WORD_BYTES, i;
	int err;

	memset(link->tx + WORD_BYTES, 0, bytes);
	err = send_frame(link, PREAMBLE_READ, bytes, link->command_hz);
	if (err)
		return err;

	for (i = 0; i < count; i++)
		words[i] = get_unaligned_be16(link->rx + REPLY_OFFSET + i * WORD_BYTES);

	return 0;
}

int it8951_read_register(struct it8951_link *link, enum it8951_register reg, u16 *value)
{
	int err = it8951_command(link, IT8951_READ_REGISTER, reg);

	if (err)
		return err;

	return it8951_read(link, value, 1);
}

/* Send the pixels that are still queued. */
int it8951_flush_pixels(struct it8951_link *link)
{
	int err;

	if (!link->queued)
		return 0;

	err = send_frame(link, PREAMBLE_WRITE, link->queued, link->pixel_hz);
	link->queued = 0;

	return err;
}

/* Send whole words at the faster clock, in frames that the chip's FIFO can take at once. */
int it8951_queue_pixels(struct it8951_link *link, const void *pixels, size_t bytes)
{
	size_t room = link->hold_cs ? FIFO_BYTES : link->max_bytes - WORD_BYTES;

	while (bytes) {
		size_t part = min(bytes, room - link->queued);

		memcpy(link->tx + WORD_BYTES + link->queued, pixels, part);
		link->queued += part;
		pixels += part;
		bytes -= part;

		if (link->queued == room) {
			int err = it8951_flush_pixels(link);

			if (err)
				return err;
		}
	}

	return 0;
}

/* Return: 0, or a negative errno that has been logged. */
int devm_it8951_link_init(struct it8951_link *link, struct epaper_port *port,
			  struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	size_t limit;
	int err;

	err = devm_epaper_port_init(port, spi, SPI_MODE_0, MAX_HZ);
	if (err)
		return err;

	limit = spi_max_transfer_size(spi);
	if (limit < LONGEST_READ_BYTES)
		return dev_err_probe(dev, -EINVAL,
				     "the SPI controller can send only %zu bytes at a time\n",
				     limit);

	link->port = port;
	link->max_bytes = round_down(min(limit, WORD_BYTES + FIFO_BYTES), WORD_BYTES);
	link->tx = devm_kzalloc(dev, WORD_BYTES + FIFO_BYTES, GFP_KERNEL);
	link->rx = devm_kzalloc(dev, LONGEST_READ_BYTES, GFP_KERNEL);

	return link->tx && link->rx ? 0 : -ENOMEM;
}
