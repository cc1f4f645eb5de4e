// SPDX-License-Identifier: GPL-2.0-only
/* The SPI device and the BUSY line, for the back ends. */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "epaper_bus.h"
#include "epaper_trace.h"

/* A wait this short costs less than going to sleep and waking up again. */
#define SPIN_US			100
#define POLL_MIN_US		20
#define POLL_MAX_US		10000
#define POLL_SHARE		100	/* of the shortest refresh, if that allows more */
#define WATCH_US		500

/*
 * With an empty cs-gpios, a Raspberry Pi's host drives no select at all. That is no reason to
 * refuse the panel: other hosts then use their own, and a board may tie the line low.
 */
static bool may_lack_select(struct spi_device *spi)
{
	struct device *host = &spi->controller->dev;

	return device_property_present(host, "cs-gpios") && !spi->controller->cs_gpiods &&
	       device_property_count_u32(host, "cs-gpios") <= 0 &&
	       !device_property_present(&spi->dev, "select-gpios");
}

/**
 * epaper_port_fail() - note why something failed
 * @port: the port
 * @err: the errno
 * @format: what happened and, after a semicolon, what to check; with no newline
 *
 * Nothing is logged yet: the back end may still recover by itself.
 *
 * Return: @err
 */
int epaper_port_fail(struct epaper_port *port, int err, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(port->cause, sizeof(port->cause), format, args);
	va_end(args);

	/* A panel that hears nothing fails in many ways, and the advice for each would mislead. */
	if (may_lack_select(port->spi)) {
		*strchrnul(port->cause, ';') = '\0';
		strlcat(port->cause,
			"; cs-gpios is empty, as after dtoverlay=spi0-0cs, so check first that the panel has a chip select",
			sizeof(port->cause));
	}

	return err;
}
EXPORT_SYMBOL_GPL(epaper_port_fail);

/**
 * epaper_port_fallback() - report, once, that an assumption about the hardware was wrong
 * @port: the port
 * @name: one word for sysfs; must stay valid
 * @message: what was found and what is done in its place
 */
void epaper_port_fallback(struct epaper_port *port, const char *name, const char *message)
{
	unsigned int i;

	for (i = 0; i < EPAPER_FALLBACKS && port->fallbacks[i]; i++)
		if (!strcmp(port->fallbacks[i], name))
			return;

	if (i < EPAPER_FALLBACKS)
		WRITE_ONCE(port->fallbacks[i], name);
	dev_warn(&port->spi->dev, "fallback %s: %s\n", name, message);
}
EXPORT_SYMBOL_GPL(epaper_port_fallback);

/**
 * epaper_port_transfer() - send one transfer as a message of its own
 * @port: the port
 * @transfer: with buffers that are safe for DMA
 * @bus_locked: the caller holds spi_bus_lock()
 *
 * Return: 0 or a negative errno.
 */
int epaper_port_transfer(struct epaper_port *port, struct spi_transfer *transfer, bool bus_locked)
{
	struct spi_message message;
	int err;

	spi_message_init_with_transfers(&message, transfer, 1);
	err = bus_locked ? spi_sync_locked(port->spi, &message) : spi_sync(port->spi, &message);

	/* The bus may be taken or slower than it says, so a refresh is timed from its command. */
	if (port->refresh_unsent)
		port->refresh_began = ktime_get();
	port->refresh_unsent = false;

	if (err)
		return epaper_port_fail(port, err, "the SPI controller failed a %u-byte transfer",
					transfer->len);

	atomic64_add(transfer->len, &port->bytes);

	return 0;
}
EXPORT_SYMBOL_GPL(epaper_port_transfer);

static irqreturn_t busy_released(int irq, void *data)
{
	struct epaper_port *port = data;

	atomic_inc(&port->edges);
	wake_up(&port->edge);

	return IRQ_HANDLED;
}

/*
 * A color refresh takes most of a minute. An idle sleep keeps that out of the load
 * average and away from the detector of hung tasks.
 *
 * Return: false if the time ran out with no interrupt since @edges.
 */
static bool sleep_for_edge(struct epaper_port *port, int edges, s64 timeout_us)
{
	return wait_event_idle_timeout(port->edge, atomic_read(&port->edges) != edges,
				       usecs_to_jiffies(timeout_us) + 1);
}

static s64 poll_interval_us(const struct epaper_port *port, s64 expected_us, s64 waited_us)
{
	unsigned int share_us = port->timing->refresh_min_ms * (USEC_PER_MSEC / POLL_SHARE);
	s64 longest_us = max_t(unsigned int, POLL_MAX_US, share_us);

	return clamp_t(s64, max(expected_us - waited_us, waited_us / 8), POLL_MIN_US, longest_us);
}

static int wait_for_release(struct epaper_port *port, ktime_t start, unsigned int expected_us,
			    unsigned int timeout_ms, const char *after)
{
	bool spin = expected_us <= SPIN_US && !gpiod_cansleep(port->busy);
	s64 timeout_us = (s64)timeout_ms * USEC_PER_MSEC;
	bool overslept = false;
	int edges;

	for (;;) {
		/* The time comes first, so that being preempted cannot fake a timeout. */
		s64 waited_us = ktime_us_delta(ktime_get(), start);
		int busy;

		edges = atomic_read(&port->edges);
		busy = gpiod_get_value_cansleep(port->busy);
		if (busy < 0)
			return epaper_port_fail(port, busy, "cannot read the BUSY line");
		if (!busy)
			break;

		port->busy_seen = true;
		if (waited_us >= timeout_us)
			return epaper_port_fail(port, -ETIMEDOUT,
						"BUSY stays asserted %u ms after %s; check the supply, the BUSY wire and its polarity",
						timeout_ms, after);

		if (spin && waited_us < SPIN_US)
			udelay(2);
		else if (port->irq_on && !port->irq_lost)
			overslept = !sleep_for_edge(port, edges, timeout_us - waited_us);
		else
			fsleep(poll_interval_us(port, expected_us, waited_us));
	}

	if (overslept) {
		port->irq_lost = true;
		epaper_port_fallback(port, "busy-polling",
				     "BUSY was released without an interrupt; polling it from now on");
	}

	return 0;
}

/**
 * epaper_port_wait() - wait until BUSY is released
 * @port: the port
 * @expected_us: the likely length of the wait, which picks the way of waiting
 * @timeout_ms: when to give up
 * @after: what is being waited for, to complete "BUSY stays asserted after"
 *
 * The caller first gives BUSY the time that it needs to assert.
 *
 * Return: 0 or a negative errno.
 */
int epaper_port_wait(struct epaper_port *port, unsigned int expected_us,
		     unsigned int timeout_ms, const char *after)
{
	ktime_t start = ktime_get();
	int err = wait_for_release(port, start, expected_us, timeout_ms, after);

	trace_epaper_wait(port, false, start, err);

	return err;
}
EXPORT_SYMBOL_GPL(epaper_port_wait);

/**
 * epaper_port_releases() - count how often BUSY has been released
 * @port: the port
 *
 * Return: a number that changes with each release, provided that BUSY has an interrupt.
 */
unsigned int epaper_port_releases(struct epaper_port *port)
{
	return atomic_read(&port->edges);
}
EXPORT_SYMBOL_GPL(epaper_port_releases);

/**
 * epaper_port_watch() - sleep, and note in &epaper_port.busy_seen if BUSY asserts meanwhile
 * @port: the port
 * @ms: how long
 */
void epaper_port_watch(struct epaper_port *port, unsigned int ms)
{
	ktime_t end = ktime_add_ms(ktime_get(), ms);
	s64 left_us;

	while ((left_us = ktime_us_delta(end, ktime_get())) > 0) {
		port->busy_seen |= gpiod_get_value_cansleep(port->busy) > 0;
		fsleep(port->busy_seen ? left_us : WATCH_US);
	}
}
EXPORT_SYMBOL_GPL(epaper_port_watch);

/**
 * epaper_port_begin_refresh() - announce the command that starts a refresh
 * @port: the port
 *
 * Cutting the power in a refresh harms the film. Unless one of the two calls
 * below follows and succeeds, the core therefore sits out the longest refresh
 * before it calls &epaper_ops.power_off.
 */
void epaper_port_begin_refresh(struct epaper_port *port)
{
	port->refresh_began = ktime_get();
	port->refresh_unsent = true;
	port->refreshing = true;
	port->refresh_tried = true;
	trace_epaper_refresh_begin(port);
}
EXPORT_SYMBOL_GPL(epaper_port_begin_refresh);

static void forget_refresh(struct epaper_port *port, bool seen)
{
	if (port->refreshing)
		trace_epaper_refresh_end(port, seen);
	port->refreshing = false;
}

/**
 * epaper_port_missed_refresh() - note that BUSY has not shown a refresh
 * @port: the port
 *
 * Return: a negative errno.
 */
int epaper_port_missed_refresh(struct epaper_port *port)
{
	return epaper_port_fail(port, -EIO,
				"BUSY was not asserted during a refresh; check that the panel is connected, the BUSY wire and its polarity");
}
EXPORT_SYMBOL_GPL(epaper_port_missed_refresh);

/**
 * epaper_port_end_refresh() - BUSY says that the refresh has ended
 * @port: the port
 *
 * Return: 0, or a negative errno if it is too early for that to be true.
 */
int epaper_port_end_refresh(struct epaper_port *port)
{
	if (ktime_ms_delta(ktime_get(), port->refresh_began) < port->timing->refresh_min_ms)
		return epaper_port_missed_refresh(port);

	forget_refresh(port, true);

	return 0;
}
EXPORT_SYMBOL_GPL(epaper_port_end_refresh);

/**
 * epaper_port_no_refresh() - the controller has said that it is not refreshing
 * @port: the port
 */
void epaper_port_no_refresh(struct epaper_port *port)
{
	forget_refresh(port, false);
}
EXPORT_SYMBOL_GPL(epaper_port_no_refresh);

/* BUSY floats while the controller is off, so its interrupt is on only in between. */
void epaper_port_open(struct epaper_port *port, const struct epaper_timing *timing)
{
	port->timing = timing;
	port->busy_seen = false;
	port->refresh_tried = false;
	port->irq_on = port->irq > 0;
	if (port->irq_on)
		enable_irq(port->irq);
}

void epaper_port_close(struct epaper_port *port)
{
	ktime_t end = ktime_add_ms(port->refresh_began, port->timing->refresh_max_ms);
	s64 left_ms;

	/* The timer wheel fires up to an eighth late, so each sleep aims short. */
	while (port->refreshing && (left_ms = ktime_ms_delta(end, ktime_get())) > 0)
		schedule_timeout_idle(msecs_to_jiffies(left_ms - div_s64(left_ms, 8)));
	forget_refresh(port, false);

	/* A back end that waits while it switches the controller off will poll. */
	if (port->irq_on)
		disable_irq(port->irq);
	port->irq_on = false;
}

/* A kernel without regulators reports none. Many boards work all the same, so this is no error. */
static void warn_of_idle_supply(struct device *dev, const char *name)
{
	char property[32];

	snprintf(property, sizeof(property), "%s-supply", name);
	if (!IS_ENABLED(CONFIG_REGULATOR) && device_property_present(dev, property))
		dev_warn(dev, "this kernel lacks CONFIG_REGULATOR, so nothing switches %s on; wire its pin to 3.3 V\n",
			 property);
}

/**
 * devm_epaper_supply() - get a supply that the device tree may leave out
 * @dev: the device
 * @name: the supply
 *
 * Return: the regulator, NULL if there is none, or an error that has been logged.
 */
struct regulator *devm_epaper_supply(struct device *dev, const char *name)
{
	struct regulator *supply = devm_regulator_get_optional(dev, name);

	if (supply == ERR_PTR(-ENODEV)) {
		warn_of_idle_supply(dev, name);
		return NULL;
	}
	if (IS_ERR(supply))
		dev_err_probe(dev, PTR_ERR(supply), "cannot get %s-supply\n", name);

	return supply;
}
EXPORT_SYMBOL_GPL(devm_epaper_supply);

/**
 * epaper_port_check_polarity() - refuse a tree that was written for the other family
 * @port: the port
 * @busy_high: the controller's BUSY is high when asserted
 *
 * The commands of a UC81xx burn the OTP of an SSD controller, and only BUSY's level tells
 * the two apart. With the other's polarity, an idle controller would read as ready.
 *
 * Return: 0, or a negative errno that has been logged.
 */
int epaper_port_check_polarity(struct epaper_port *port, bool busy_high)
{
	if (gpiod_is_active_low(port->busy) != busy_high)
		return 0;

	return dev_err_probe(&port->spi->dev, -EINVAL,
			     "busy-gpios must be active %s for this panel; if yours has the other level, it has %s controller and another name\n",
			     busy_high ? "high" : "low", busy_high ? "a UC81xx" : "an SSD");
}
EXPORT_SYMBOL_GPL(epaper_port_check_polarity);

/**
 * devm_epaper_port_init() - set up the SPI device and claim busy-gpios
 * @port: the port, zeroed
 * @spi: the device, with its chip-select delays already set
 * @mode: the SPI mode that the controller needs
 * @max_hz: its fastest clock
 *
 * Return: 0, or a negative errno that has been logged.
 */
int devm_epaper_port_init(struct epaper_port *port, struct spi_device *spi, u32 mode, u32 max_hz)
{
	struct device *dev = &spi->dev;
	unsigned long edge;
	int irq, err;

	port->spi = spi;
	init_waitqueue_head(&port->edge);

	spi->mode = (spi->mode & ~(SPI_MODE_X_MASK | SPI_LSB_FIRST)) | mode;
	spi->bits_per_word = 8;
	spi->max_speed_hz = min_not_zero(spi->max_speed_hz, max_hz);
	err = spi_setup(spi);
	if (err)
		return dev_err_probe(dev, err, "the SPI controller cannot do mode %u\n", mode);

	port->busy = devm_gpiod_get(dev, "busy", GPIOD_IN);
	if (IS_ERR(port->busy))
		return dev_err_probe(dev, PTR_ERR(port->busy), "cannot get busy-gpios\n");

	irq = gpiod_to_irq(port->busy);
	if (irq == -EPROBE_DEFER)
		return irq;

	edge = gpiod_is_active_low(port->busy) ? IRQF_TRIGGER_RISING : IRQF_TRIGGER_FALLING;
	if (irq > 0 && devm_request_any_context_irq(dev, irq, busy_released, edge | IRQF_NO_AUTOEN,
						    dev_name(dev), port) >= 0)
		port->irq = irq;
	else
		dev_dbg(dev, "BUSY has no interrupt; polling it\n");

	return 0;
}
EXPORT_SYMBOL_GPL(devm_epaper_port_init);
