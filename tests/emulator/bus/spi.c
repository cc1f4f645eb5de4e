// SPDX-License-Identifier: GPL-2.0-only
/* The SPI controller. A transfer takes the time that its bits need. */

#include <linux/delay.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/sched/task_stack.h>
#include <linux/spi/spi.h>

#include "bus.h"

#define MAX_HZ		50000000

/* Transfers this long carry pixels, and a pause this long comes between two pictures. */
#define STREAM_BYTES	240
#define STREAM_BREAK_NS	NSEC_PER_SEC

static struct emu_chip *chip_of(struct spi_device *spi)
{
	return emu_chips[spi_get_chipselect(spi, 0)];
}

/* The models run in the driver's thread; the benchmark takes their time off. */
static void unlock_and_account(struct emu_chip *chip, ktime_t since)
{
	chip->count[COUNT_MODEL_NS] += ktime_get() - since;
	emu_unlock(chip);
}

static void spi_set_cs(struct spi_device *spi, bool high)
{
	struct emu_chip *chip = chip_of(spi);
	ktime_t now = ktime_get();

	if (!chip || emu_has_select_lines(chip))
		return;

	/* The frame is as short as can be, so that its setup and hold are all the host's own. */
	emu_lock(chip);
	emu_set_selected(chip, !high, high ? now : ktime_get());
	unlock_and_account(chip, now);
}

static size_t spi_max_size(struct spi_device *spi)
{
	struct emu_chip *chip = chip_of(spi);

	return chip && chip->knob[KNOB_MAX_TRANSFER] ? chip->knob[KNOB_MAX_TRANSFER] : SIZE_MAX;
}

/* Stacks and module data are not in the linear map. */
static bool safe_for_dma(const void *buffer)
{
	return !buffer || (virt_addr_valid(buffer) && !object_is_on_stack(buffer));
}

/* A Raspberry Pi divides its core clock, which may halve without the driver being told. */
static unsigned int real_hz(const struct emu_chip *chip, const struct spi_transfer *xfer)
{
	return chip && chip->knob[KNOB_HALF_CLOCK] ? xfer->speed_hz / 2 : xfer->speed_hz;
}

static void deliver(struct emu_chip *chip, struct spi_device *spi, struct spi_transfer *xfer,
		    ktime_t start, bool stray_edge)
{
	struct emu_transfer transfer = {
		.mosi = xfer->tx_buf,
		.miso = xfer->rx_buf,
		.length = xfer->len,
		.hz = real_hz(chip_of(spi), xfer),
		.mode = spi->mode & (SPI_MODE_X_MASK | SPI_LSB_FIRST),
		.stray_edge = stray_edge,
		.start = start,
	};

	if (chip->selected || !emu_has_select_lines(chip)) {
		emu_hear_transfer(chip, &transfer);
		chip->family->transfer(chip, &transfer);
	}
}

/* A chip whose select line is low takes whatever is on the bus, whomever it is meant for. */
static void clock_bystanders(struct spi_device *spi, struct spi_transfer *xfer, ktime_t start)
{
	int i;

	for (i = 0; i < EMU_CHIP_SELECTS; i++) {
		struct emu_chip *chip = emu_chips[i];

		if (!chip || chip == chip_of(spi) || !emu_has_select_lines(chip))
			continue;

		emu_lock(chip);
		deliver(chip, spi, xfer, start, false);
		emu_unlock(chip);
	}
}

static int clock_chip(struct emu_chip *chip, struct spi_device *spi, struct spi_transfer *xfer,
		      ktime_t start)
{
	bool stray_edge = chip->knob[KNOB_LATE_POLARITY] &&
			  chip->clock_rests_high != !!(spi->mode & SPI_CPOL);
	unsigned int message_bytes = spi->controller->cur_msg->frame_length;
	bool fail = emu_countdown(chip, KNOB_FAIL_AT) || chip->knob[KNOB_FAIL_ALL];

	chip->count[COUNT_TRANSFERS]++;
	chip->count[LAST_HZ] = real_hz(chip, xfer);
	chip->clock_rests_high = spi->mode & SPI_CPOL;
	if (!safe_for_dma(xfer->tx_buf) || !safe_for_dma(xfer->rx_buf))
		emu_breach(chip, "dma-unsafe", "a buffer is on the stack or in module data");
	/* Newer kernels split a long transfer themselves, so the whole message counts. */
	if (message_bytes > spi_max_size(spi)) {
		emu_breach(chip, "too-long", "%u bytes in one message", message_bytes);
		fail = true;
	}

	chip->cut_short |= fail;
	if (!fail || chip->knob[KNOB_FAIL_LATE]) {
		chip->count[COUNT_BYTES] += xfer->len;
		deliver(chip, spi, xfer, start, stray_edge);
	}
	if (xfer->rx_buf && chip->knob[KNOB_MISO_STUCK])
		memset(xfer->rx_buf, chip->knob[KNOB_MISO_STUCK] == 1 ? 0x00 : 0xff, xfer->len);

	return fail ? -EIO : 0;
}

/* Call this before the transfer is counted. */
static void follow_stream(struct emu_chip *chip, ktime_t start, u64 wire_ns)
{
	struct emu_stream *stream = &chip->stream;

	if (!stream->began || start - stream->ended > STREAM_BREAK_NS) {
		stream->began = start;
		stream->wire_before_ns = chip->count[COUNT_WIRE_NS];
		stream->work_before_ns = chip->count[COUNT_WORK_NS];
	}
	stream->wire_ns = chip->count[COUNT_WIRE_NS] + wire_ns - stream->wire_before_ns;
	stream->ended = start + wire_ns;
	stream->took_ns = stream->ended - stream->began -
			  (chip->count[COUNT_WORK_NS] - stream->work_before_ns);
}

static int spi_transfer(struct spi_controller *host, struct spi_device *spi,
			struct spi_transfer *xfer)
{
	struct emu_chip *chip = chip_of(spi);
	u64 wire_ns = div_u64(8ULL * NSEC_PER_SEC * xfer->len, real_hz(chip, xfer));
	ktime_t start = ktime_get(), end = start + wire_ns;
	int err = 0;

	if (xfer->rx_buf)
		memset(xfer->rx_buf, 0, xfer->len);
	if (chip) {
		emu_lock(chip);
		if (xfer->len >= STREAM_BYTES)
			follow_stream(chip, start, wire_ns);
		chip->count[COUNT_WIRE_NS] += wire_ns;
		err = clock_chip(chip, spi, xfer, start);
		unlock_and_account(chip, start);
	}
	clock_bystanders(spi, xfer, start);

	while (ktime_get() < end) {
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&end, HRTIMER_MODE_ABS);
	}

	/* As late as can be, so that the time until the release is all the host's own. */
	if (chip)
		chip->clock_stopped = ktime_get();

	return err;
}

static int spi_probe(struct platform_device *pdev)
{
	struct spi_controller *host = devm_spi_alloc_host(&pdev->dev, 0);
	int err;

	if (!host)
		return -ENOMEM;

	if (device_property_present(&pdev->dev, "gpio-controller")) {
		err = emu_gpio_add_outputs(&pdev->dev);
		if (err)
			return err;
	}

	host->dev.of_node = pdev->dev.of_node;
	host->bus_num = 0;
	host->num_chipselect = EMU_CHIP_SELECTS;
	host->mode_bits = SPI_MODE_X_MASK | SPI_LSB_FIRST;
	host->bits_per_word_mask = SPI_BPW_MASK(8);
	host->max_speed_hz = MAX_HZ;
	host->flags = SPI_CONTROLLER_MUST_TX;
	host->set_cs = spi_set_cs;
	host->transfer_one = spi_transfer;
	host->max_transfer_size = spi_max_size;
	host->max_message_size = spi_max_size;

	return devm_spi_register_controller(&pdev->dev, host);
}

/* The devices on the bus have been shut down by now. */
static void spi_shutdown(struct platform_device *pdev)
{
	int i;

	for (i = 0; i < EMU_CHIP_SELECTS; i++)
		if (emu_chips[i])
			emu_judge_shutdown(emu_chips[i], i);
}

static const struct of_device_id spi_match[] = { { .compatible = "epaper-test,spi" }, { } };
MODULE_DEVICE_TABLE(of, spi_match);

struct platform_driver emu_spi_driver = {
	.driver = { .name = "epaper-emu-spi", .of_match_table = spi_match },
	.probe = spi_probe,
	.shutdown = spi_shutdown,
};
