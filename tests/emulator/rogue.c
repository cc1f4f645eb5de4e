// SPDX-License-Identifier: GPL-2.0-only
/*
 * A test-only SPI driver that does whatever it is told, so that tests can break
 * each of the emulator's rules and be a neighbor on the bus. Bind it through
 * driver_override and write a script to its `run` file:
 *
 *   mode=N hz=N setup=NS hold=NS   set up the bus
 *   enable=N reset=N dc=N busy=N   set a line, logically
 *   us=N                           sleep
 *   wait                           sleep until BUSY is released
 *   poll                           the same, returning the instant it is
 *   tx=HEX stack=HEX               send a frame, from the heap or from the stack
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/kernel.h>
#include <linux/module.h>
#include <linux/spi/spi.h>
#ifdef EPAPER_HAVE_HEX_H
#include <linux/hex.h>
#endif

#define FRAME_BYTES	300
#define WAIT_MS		30000

struct rogue {
	struct spi_device *spi;
	struct gpio_desc *enable, *reset, *dc, *busy;
	u8 *tx, *rx;
};

static int send(struct rogue *rogue, const char *hex, bool from_stack)
{
	u8 on_stack[FRAME_BYTES];
	u8 *tx = from_stack ? on_stack : rogue->tx;
	struct spi_transfer transfer = {
		.tx_buf = tx, .rx_buf = rogue->rx, .len = strlen(hex) / 2,
	};

	if (transfer.len > FRAME_BYTES || hex2bin(tx, hex, transfer.len))
		return -EINVAL;

	return spi_sync_transfer(rogue->spi, &transfer, 1);
}

static int wait(struct rogue *rogue, bool spin)
{
	ktime_t deadline = ktime_add_ms(ktime_get(), WAIT_MS);

	fsleep(26);
	if (!spin)
		fsleep(1300);
	while (gpiod_get_value_cansleep(rogue->busy)) {
		if (ktime_get() > deadline)
			return -ETIMEDOUT;
		if (!spin)
			fsleep(1000);
	}
	if (!spin)
		fsleep(1300);

	return 0;
}

static int set(struct rogue *rogue, const char *name, unsigned int value)
{
	struct spi_delay delay = { value, SPI_DELAY_UNIT_NSECS };
	struct spi_device *spi = rogue->spi;

	if (!strcmp(name, "us"))
		fsleep(value);
	else if (!strcmp(name, "enable"))
		gpiod_set_value_cansleep(rogue->enable, value);
	else if (!strcmp(name, "reset"))
		gpiod_direction_output(rogue->reset, value);
	else if (!strcmp(name, "dc"))
		gpiod_set_value_cansleep(rogue->dc, value);
	else if (!strcmp(name, "busy"))
		gpiod_direction_output(rogue->busy, value);
	else if (!strcmp(name, "mode"))
		spi->mode = value;
	else if (!strcmp(name, "hz"))
		spi->max_speed_hz = value;
	else if (!strcmp(name, "setup"))
		spi->cs_setup = delay;
	else if (!strcmp(name, "hold"))
		spi->cs_hold = delay;
	else
		return -EINVAL;

	return 0;
}

static int step(struct rogue *rogue, char *word)
{
	const char *name = strsep(&word, "=");
	unsigned int value;

	if (!strcmp(name, "wait") || !strcmp(name, "poll"))
		return wait(rogue, *name == 'p');
	if (!word)
		return *name ? -EINVAL : 0;
	if (!strcmp(name, "tx") || !strcmp(name, "stack"))
		return send(rogue, word, *name == 's');

	return kstrtouint(word, 10, &value) ?: set(rogue, name, value);
}

static ssize_t run_store(struct device *dev, struct device_attribute *attr, const char *text,
			 size_t count)
{
	char *script = kstrdup(text, GFP_KERNEL), *rest = script;
	int err = script ? 0 : -ENOMEM;

	while (rest && !err)
		err = step(dev_get_drvdata(dev), strsep(&rest, "\n "));
	kfree(script);

	return err ? err : (ssize_t)count;
}
static DEVICE_ATTR_WO(run);

static struct attribute *rogue_attrs[] = { &dev_attr_run.attr, NULL };
ATTRIBUTE_GROUPS(rogue);

static int rogue_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct rogue *rogue = devm_kzalloc(dev, sizeof(*rogue), GFP_KERNEL);

	if (!rogue)
		return -ENOMEM;

	rogue->spi = spi;
	rogue->tx = devm_kzalloc(dev, FRAME_BYTES, GFP_KERNEL);
	rogue->rx = devm_kzalloc(dev, FRAME_BYTES, GFP_KERNEL);
	rogue->enable = devm_gpiod_get_optional(dev, "enable", GPIOD_OUT_LOW);
	rogue->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_ASIS);
	rogue->dc = devm_gpiod_get_optional(dev, "dc", GPIOD_OUT_LOW);
	rogue->busy = devm_gpiod_get_optional(dev, "busy", GPIOD_IN);
	spi_set_drvdata(spi, rogue);

	return rogue->tx && rogue->rx && !IS_ERR(rogue->enable) && !IS_ERR(rogue->reset) &&
	       !IS_ERR(rogue->dc) && !IS_ERR(rogue->busy) ? 0 : -ENODEV;
}

static struct spi_driver rogue_driver = {
	.driver = { .name = "epaper-rogue", .dev_groups = rogue_groups },
	.probe = rogue_probe,
};
module_spi_driver(rogue_driver);

MODULE_DESCRIPTION("A scripted SPI client, for tests only");
MODULE_LICENSE("GPL");
