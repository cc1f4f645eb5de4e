// SPDX-License-Identifier: GPL-2.0-only
/* The D/C link: its lines, its supply, and commands with their data. */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/of.h>
#include <linux/regulator/consumer.h>

#include "dc.h"
#include "epaper_trace.h"

/* Short enough to leave gaps for other devices on the bus. */
#define BUFFER_BYTES	4096
#define MIN_BUFFER_BYTES	5

/* Pixels are packed in pieces of this many, so that a piece fits on the stack. */
#define PIECE_PIXELS	256

/* Every one of Waveshare's examples keeps the supply on for "at least 2s" after deep sleep. */
#define SUPPLY_HOLD_MS	2000

#define DELAY_SLACK_US	100

void epaper_delay_us(unsigned long us)
{
	usleep_range(us, us + DELAY_SLACK_US);
}

/**
 * epaper_sleep_until() - sit out what is left of a pause
 * @time: its end, by ktime_get()
 */
void epaper_sleep_until(ktime_t time)
{
	s64 left_us = ktime_us_delta(time, ktime_get());

	if (left_us >= 0)
		epaper_delay_us(left_us + 1);
}
EXPORT_SYMBOL_GPL(epaper_sleep_until);

/* Another device's message would end a hold on chip select, or be taken for our data. */
static bool locks_bus(const struct epaper_dc *dc)
{
	return dc->wiring->hold_cs || dc->wiring->two_controllers;
}

static void set_selects(struct epaper_dc *dc, unsigned int controllers)
{
	unsigned int i;

	for (i = 0; i < EPAPER_SELECTS && dc->select[i]; i++)
		gpiod_set_value_cansleep(dc->select[i], !!(controllers & BIT(i)));
	if (dc->wiring->two_controllers)
		trace_epaper_line(dc->port, "select", controllers);
}

void epaper_dc_set_reset(struct epaper_dc *dc, bool asserted)
{
	gpiod_set_value_cansleep(dc->reset, asserted);
	trace_epaper_line(dc->port, "reset", !asserted);
}

/* Send what the buffer holds. With @more, the same command has data to come. */
static int flush(struct epaper_dc *dc, bool more)
{
	struct spi_transfer transfer = {
		.tx_buf = dc->buffer,
		.len = dc->used,
		.cs_change = more && dc->wiring->hold_cs,
	};

	dc->used = 0;

	return epaper_port_transfer(dc->port, &transfer, locks_bus(dc));
}

static int send_byte(struct epaper_dc *dc, u8 byte, bool more)
{
	dc->buffer[0] = byte;
	dc->used = 1;

	return flush(dc, more);
}

/*
 * Locking the bus does not wait for messages that others have already queued, and
 * the last of them may leave the clock high. A byte to nobody settles both.
 */
static int select_controllers(struct epaper_dc *dc)
{
	int err = send_byte(dc, 0x00, false);

	if (!err)
		set_selects(dc, dc->addressed);

	return err;
}

/* A full buffer goes out only when more comes, so that the last transfer is never empty. */
static int put(struct epaper_dc *dc, const u8 *data, size_t length)
{
	while (length) {
		size_t part;

		if (dc->used == dc->buffer_bytes) {
			int err = flush(dc, true);

			if (err)
				return err;
		}

		part = min(length, dc->buffer_bytes - dc->used);
		memcpy(dc->buffer + dc->used, data, part);
		dc->used += part;
		data += part;
		length -= part;
	}

	return 0;
}

int epaper_dc_put(struct epaper_dc *dc, const u8 *data, size_t length)
{
	epaper_trace_data(dc->port, EPAPER_WRITTEN, data, length);

	return put(dc, data, length);
}

/* The same for data that a trace leaves out unless asked. */
int epaper_dc_put_pixels(struct epaper_dc *dc, const u8 *data, size_t length)
{
	epaper_trace_pixels(dc->port, EPAPER_WRITTEN, data, length);

	return put(dc, data, length);
}

static int take_bus(struct epaper_dc *dc)
{
	if (locks_bus(dc))
		spi_bus_lock(dc->port->spi->controller);

	return dc->wiring->two_controllers ? select_controllers(dc) : 0;
}

/* Go on with the data of a command that has been ended. epaper_dc_end() must follow. */
int epaper_dc_resume(struct epaper_dc *dc)
{
	gpiod_set_value_cansleep(dc->dc, !dc->wiring->dc_stays_low);

	return take_bus(dc);
}

/* epaper_dc_end() must follow, even after an error. */
int epaper_dc_begin(struct epaper_dc *dc, u8 command, bool has_data)
{
	int err = take_bus(dc);

	if (err)
		return err;

	trace_epaper_command(dc->port, command);
	gpiod_set_value_cansleep(dc->dc, 0);
	err = send_byte(dc, command, has_data);
	if (has_data && !dc->wiring->dc_stays_low)
		gpiod_set_value_cansleep(dc->dc, 1);

	return err;
}

/* Send the rest of the data, unless the command has failed with @err. */
int epaper_dc_end(struct epaper_dc *dc, int err)
{
	if (!err && dc->used)
		err = flush(dc, false);
	trace_epaper_sent(dc->port, err);
	set_selects(dc, 0);
	if (locks_bus(dc))
		spi_bus_unlock(dc->port->spi->controller);

	/* Even a transfer that failed may have arrived. */
	dc->last_used = ktime_get();
	if (dc->wiring->command_gap_ms)
		fsleep(dc->wiring->command_gap_ms * USEC_PER_MSEC);

	return err;
}

/**
 * epaper_dc_send() - send a command
 * @dc: the link
 * @command: the command
 * @data: what follows it; need not be safe for DMA
 * @length: of @data, or 0
 *
 * Return: 0 or a negative errno.
 */
int epaper_dc_send(struct epaper_dc *dc, u8 command, const u8 *data, size_t length)
{
	int err = epaper_dc_begin(dc, command, length);

	if (!err)
		err = epaper_dc_put(dc, data, length);

	return epaper_dc_end(dc, err);
}
EXPORT_SYMBOL_GPL(epaper_dc_send);

/**
 * epaper_dc_send_pixels() - send a command whose data is a part of a frame, row by row
 * @dc: the link
 * @command: the command
 * @frame: the frame
 * @rect: the part, which is not empty
 * @packing: the controller's format
 *
 * Return: 0 or a negative errno.
 */
int epaper_dc_send_pixels(struct epaper_dc *dc, u8 command, const struct epaper_frame *frame,
			  const struct epaper_rect *rect, const struct epaper_packing *packing)
{
	u8 piece[PIECE_PIXELS / 8 * EPAPER_MAX_PLANES];
	int x, y, err;

	err = epaper_dc_begin(dc, command, true);
	for (y = rect->y1; y < rect->y2 && !err; y++) {
		for (x = rect->x1; x < rect->x2 && !err; x += PIECE_PIXELS) {
			int pixels = min(PIECE_PIXELS, rect->x2 - x);

			epaper_frame_pack(piece, frame, packing, y, x, x + pixels);
			err = epaper_dc_put_pixels(dc, piece, pixels / 8 * packing->bits);
		}
	}

	return epaper_dc_end(dc, err);
}
EXPORT_SYMBOL_GPL(epaper_dc_send_pixels);

/* A high line would feed a controller that has no supply; a low RESET would wake one that has. */
static void park_lines(struct epaper_dc *dc)
{
	bool unsupplied = dc->supply && !regulator_is_enabled(dc->supply);

	if (unsupplied || dc->wiring->idle_in_reset)
		epaper_dc_set_reset(dc, true);
	if (unsupplied)
		set_selects(dc, EPAPER_BOTH);
}

/**
 * epaper_dc_supply_on() - switch the supply on, if there is a switch
 * @dc: the link
 *
 * Return: 0 or a negative errno.
 */
int epaper_dc_supply_on(struct epaper_dc *dc)
{
	int err;

	if (!dc->supply)
		return 0;

	set_selects(dc, 0);

	/* Releasing a parked RESET only afterwards would look like a very short pulse. */
	if (!dc->wiring->idle_in_reset)
		epaper_dc_set_reset(dc, false);

	err = regulator_enable(dc->supply);
	if (err) {
		park_lines(dc);
		return epaper_port_fail(dc->port, err, "cannot enable vdd-supply");
	}

	dc->supply_on = true;
	trace_epaper_line(dc->port, "vdd", 1);

	return 0;
}
EXPORT_SYMBOL_GPL(epaper_dc_supply_on);

/**
 * epaper_dc_supply_off() - switch the supply off, and leave no line feeding the controller
 * @dc: the link
 *
 * The controller is first given its time to wind down, from the last command or reset.
 */
void epaper_dc_supply_off(struct epaper_dc *dc)
{
	gpiod_set_value_cansleep(dc->dc, 0);
	if (dc->supply_on) {
		epaper_sleep_until(ktime_add_ms(dc->last_used, SUPPLY_HOLD_MS));
		regulator_disable(dc->supply);
		trace_epaper_line(dc->port, "vdd", 0);
	}
	dc->supply_on = false;
	park_lines(dc);
}
EXPORT_SYMBOL_GPL(epaper_dc_supply_off);

/* A line of the SPI controller itself needs no transfer, so only nodes below it count. */
static bool is_on_our_bus(const struct spi_device *spi, const char *property, int index)
{
	struct of_phandle_args line;
	struct device_node *node;
	bool found;

	if (of_parse_phandle_with_args(spi->dev.of_node, property, "#gpio-cells", index, &line))
		return false;

	node = line.np;
	do {
		node = of_get_next_parent(node);
	} while (node && node != spi->controller->dev.of_node);
	found = node;
	of_node_put(node);

	return found;
}

static int get_selects(struct epaper_dc *dc, struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	unsigned int i;

	for (i = 0; i < EPAPER_SELECTS; i++) {
		if (is_on_our_bus(spi, "select-gpios", i))
			return dev_err_probe(dev, -EINVAL,
					     "select-gpios is on an expander on the panel's own SPI bus, but must change while that is locked; use other lines\n");

		dc->select[i] = devm_gpiod_get_index(dev, "select", i, GPIOD_OUT_LOW);
		if (IS_ERR(dc->select[i]))
			return dev_err_probe(dev, PTR_ERR(dc->select[i]),
					     "cannot get select-gpios, one for each of the two controllers\n");
	}

	dc->addressed = EPAPER_BOTH;

	return 0;
}

static int get_lines(struct epaper_dc *dc, struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	int err;

	if (locks_bus(dc) && is_on_our_bus(spi, "dc-gpios", 0))
		return dev_err_probe(dev, -EINVAL,
				     "dc-gpios is on an expander on the panel's own SPI bus, but must change while the panel is selected; use another line\n");

	if (dc->wiring->two_controllers) {
		err = get_selects(dc, spi);
		if (err)
			return err;
	}

	dc->supply = devm_epaper_supply(dev, "vdd");
	if (IS_ERR(dc->supply))
		return PTR_ERR(dc->supply);

	dc->reset = devm_gpiod_get(dev, "reset",
				   dc->wiring->idle_in_reset ? GPIOD_OUT_HIGH : GPIOD_OUT_LOW);
	if (IS_ERR(dc->reset))
		return dev_err_probe(dev, PTR_ERR(dc->reset), "cannot get reset-gpios\n");
	park_lines(dc);

	dc->dc = devm_gpiod_get(dev, "dc", GPIOD_OUT_LOW);
	if (IS_ERR(dc->dc))
		return dev_err_probe(dev, PTR_ERR(dc->dc), "cannot get dc-gpios\n");

	return 0;
}

/**
 * devm_epaper_dc_init() - set up a D/C link, and the port below it
 * @dc: the link, zeroed
 * @port: the port, zeroed
 * @spi: the device
 * @wiring: the controller's rules; must stay valid
 *
 * Return: 0, or a negative errno that has been logged.
 */
int devm_epaper_dc_init(struct epaper_dc *dc, struct epaper_port *port, struct spi_device *spi,
			const struct epaper_dc_wiring *wiring)
{
	int err;

	/* The lines move before the port is set up, and their trace events name the device. */
	port->spi = spi;
	dc->port = port;
	dc->wiring = wiring;
	err = get_lines(dc, spi);
	if (err)
		return err;

	err = devm_epaper_port_init(port, spi, SPI_MODE_0, wiring->max_hz);
	if (err)
		return err;

	dc->buffer_bytes = min_t(size_t, spi_max_transfer_size(spi), BUFFER_BYTES);
	if (dc->buffer_bytes < MIN_BUFFER_BYTES)
		return dev_err_probe(&spi->dev, -EMSGSIZE,
				     "the SPI controller sends only %zu bytes at a time\n",
				     dc->buffer_bytes);

	dc->buffer = devm_kmalloc(&spi->dev, dc->buffer_bytes, GFP_KERNEL);

	return dc->buffer ? 0 : -ENOMEM;
}
EXPORT_SYMBOL_GPL(devm_epaper_dc_init);
