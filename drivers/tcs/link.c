// SPDX-License-Identifier: GPL-2.0-only
/**
 * DOC: the TCS command link
 *
 * A command is one chip-select frame. The module then asserts BUSY, works, and
 * has its answer ready on MISO for the next frame.
 *
 * The guides have that next frame be a readout of zeros, which costs more than
 * a full packet on Gen2-P. The vendor's own host firmware sends the next command
 * at once and takes the status from MISO meanwhile, and so does this file. An
 * error thus surfaces one call late, and tcs_link_check() catches up.
 *
 * Waiting for BUSY is left to the next call as well, so that the caller prepares
 * a packet while the module digests the one before.
 */

#include <linux/ctype.h>
#include <linux/delay.h>

#include "epaper_trace.h"
#include "link.h"

#define HEAD_BYTES		4	/* INS, P1, P2 and Lc or Le */
#define MIN_FRAME_BYTES		32	/* the longest documented reply */
#define DEVICE_P2		0x01

/*
 * TCS2-P_ErrataSheet_rA, 3.1: a frame too soon after a readout freezes P441 and
 * P102 v1.1. It does not clear the other Gen2-P versions, so all get the pause.
 */
#define ERRATUM_US		1200

/*
 * The guides' times around BUSY are doubled. That costs next to nothing: T_A
 * passes while the module works, and T_NS is a thousandth of a packet.
 */
#define BUSY_MARGIN		2

/* Even a packet can take this long: the first one has its slot erased. */
#define COMMAND_TIMEOUT_MS	10000
#define FLASH_EXPECTED_US	2000
#define REFRESH_EXPECTED_US	500000
#define REREAD_US		2000
#define LONGEST_SPIN_NS		50000

enum duration {
	BRIEF,
	FLASH,
	REFRESH,
};

/**
 * struct command - how a command is sent
 * @name: as in the guides
 * @ins: its first byte
 * @p1: its second
 * @duration: the kind of wait that follows
 * @asks: it ends in Le and has data in its answer
 * @le: that much; 0 for a string
 * @device: P2 is constant, in place of a slot
 * @pixels: its data or its answer tells of the picture
 */
struct command {
	const char *name;
	u8 ins;
	u8 p1;
	enum duration duration;
	bool asks;
	u8 le;
	bool device;
	bool pixels;
};

/* F 5.6, B 5.7, E 5.6 */
static const struct command commands[] = {
	[TCS_UPLOAD_DATA]	= { "UploadImageData", 0x20, 0x01, BRIEF, .pixels = true },
	[TCS_SET_ROI]		= { "SetROI", 0x20, 0x0a, BRIEF },
	[TCS_FIX_VAL]		= { "FixVal", 0x20, 0x0b, FLASH, .pixels = true },
	[TCS_COPY_SLOTS]	= { "CopySlots", 0x20, 0x0c, FLASH },
	[TCS_RESET_POINTER]	= { "ResetDataPointer", 0x20, 0x0d, BRIEF },
	[TCS_ERASE]		= { "EraseFrameBuffer", 0x20, 0x0e, FLASH },
	[TCS_GET_CHECKSUM]	= { "GetChecksum", 0x2e, 0x01, FLASH, true, 2, .pixels = true },
	[TCS_GET_DEVICE_INFO]	= { "GetDeviceInfo", 0x30, 0x01, BRIEF, true, 0, true },
	[TCS_GET_DEVICE_ID]	= { "GetDeviceId", 0x30, 0x02, BRIEF, true, 20, true },
	[TCS_GET_SYSTEM_INFO]	= { "GetSystemInfo", 0x31, 0x01, BRIEF, true, 0, true },
	[TCS_GET_VERSION_CODE]	= { "GetSystemVersionCode", 0x31, 0x02, BRIEF, true, 16, true },
	[TCS_GET_SENSOR_COUNT]	= { "GetSensorData", 0xe5, 0x01, BRIEF, true, 2 },
	[TCS_GET_SENSOR_CELSIUS] = { "GetSensorData", 0xe5, 0x04, BRIEF, true, 2 },
	[TCS_UPDATE_BWB]	= { "DisplayUpdate", 0x24, 0x01, REFRESH },
	[TCS_UPDATE_WBW]	= { "DisplayUpdate", 0x82, 0x01, REFRESH },
	[TCS_UPDATE_FLASHLESS]	= { "DisplayUpdate", 0x85, 0x01, REFRESH },
	[TCS_UPDATE_INVERTED]	= { "DisplayUpdate", 0x86, 0x01, REFRESH },
};

/* Owners of jumper wires report garbled commands from 500 kHz up. */
static const u32 slower_clocks[] = { 3000000, 2000000, 1000000, 500000, 250000 };

static ktime_t with_margin(unsigned int ns)
{
	return ktime_add_ns(ktime_get(), BUSY_MARGIN * ns);
}

static void pause_until(ktime_t time)
{
	s64 ns = ktime_to_ns(ktime_sub(time, ktime_get()));
	unsigned long us;

	if (ns <= 0)
		return;

	us = DIV_ROUND_UP((u32)ns, NSEC_PER_USEC);
	if (ns <= LONGEST_SPIN_NS)
		ndelay((u32)ns);
	else
		usleep_range(us, us + us / 16);
}

static int await(struct tcs_link *link, enum duration duration)
{
	unsigned int expected_us = link->model->packet_us, timeout_ms = COMMAND_TIMEOUT_MS;
	int err;

	link->failure = NULL;
	link->noisy = false;
	if (!link->working)
		return 0;

	if (duration == FLASH) {
		expected_us = FLASH_EXPECTED_US;
	} else if (duration == REFRESH) {
		expected_us = REFRESH_EXPECTED_US;
		timeout_ms = link->port->timing->refresh_timeout_ms;
	}

	pause_until(link->not_before);
	err = epaper_port_wait(link->port, expected_us, timeout_ms, commands[link->last].name);
	if (err)
		return err;

	link->working = false;
	link->not_before = with_margin(link->model->timing->next_ns);

	return 0;
}

/* Wait until the module has carried out the last command. */
int tcs_link_wait(struct tcs_link *link)
{
	return await(link, commands[link->last].duration);
}

static void trace_command(struct tcs_link *link, const struct command *command, unsigned int length)
{
	unsigned int plain = command->pixels ? min_t(unsigned int, length, HEAD_BYTES) : length;

	epaper_trace_data(link->port, EPAPER_WRITTEN, link->tx, plain);
	if (length > plain)
		epaper_trace_pixels(link->port, EPAPER_WRITTEN, link->tx + plain, length - plain);

	/* At other times MISO has no status, and might repeat a checksum. */
	if (link->unchecked && !link->host_failed)
		epaper_trace_data(link->port, EPAPER_READ, link->rx, TCS_STATUS_BYTES);
}

static void trace_readout(struct tcs_link *link, unsigned int length)
{
	const struct command *command = &commands[link->last];
	unsigned int hidden = command->pixels ? command->le : 0;

	if (hidden)
		epaper_trace_pixels(link->port, EPAPER_READ, link->rx, hidden);
	epaper_trace_data(link->port, EPAPER_READ, link->rx + hidden, length - hidden);
}

/* Send a frame that holds @command, or with NULL a readout. */
static int exchange(struct tcs_link *link, const struct command *command, unsigned int length)
{
	struct spi_transfer transfer = {
		.tx_buf = link->tx, .rx_buf = link->rx, .len = length, .speed_hz = link->hz,
	};
	int err;

	err = tcs_link_wait(link);
	if (err)
		return err;

	pause_until(link->not_before);
	trace_epaper_frame(link->port, sizeof(u8));
	err = epaper_port_transfer(link->port, &transfer, false);
	link->host_failed = err;
	link->working = true;
	link->not_before = with_margin(link->model->timing->assert_ns);

	if (command)
		trace_command(link, command, length);
	else if (!err)
		trace_readout(link, length);
	trace_epaper_sent(link->port, err);

	return err;
}

static int judge(struct tcs_link *link, enum tcs_command command, u16 code)
{
	const struct tcs_status *status = tcs_status(code);
	const char *name = commands[command].name;

	if (code == TCS_OK)
		return 0;

	link->garbled |= !status;
	link->noisy = status ? status->refusal : link->port->busy_seen;
	if (tcs_is_silence(code))
		return epaper_port_fail(link->port, -ENODEV, "no answer to %s, MISO reads %04x; %s",
					name, code, link->port->busy_seen ?
					"BUSY works, so check the MISO wire" :
					"BUSY never moved, so check the supply and the EN, CS and BUSY wires");
	if (!status)
		return epaper_port_fail(link->port, -EPROTO,
					"%s got the unknown status %04x; check the MISO and BUSY wires",
					name, code);

	link->failure = status;

	return epaper_port_fail(link->port, status->err, "to %s the module answers %s (%04x)",
				name, status->words, code);
}

static int read_once(struct tcs_link *link, struct tcs_reply *reply)
{
	const struct command *command = &commands[link->last];
	bool string = command->asks && !command->le;
	unsigned int length = string ? min_t(unsigned int, link->frame_bytes, TCS_STRING_BYTES) :
				       command->le + TCS_STATUS_BYTES;
	int err;

	memset(link->tx, 0, length);
	err = exchange(link, NULL, length);
	if (err)
		return err;

	err = await(link, BRIEF);
	if (err)
		return err;

	if (link->model->family == TCS_GEN2_P)
		link->not_before = ktime_add_us(link->not_before, ERRATUM_US);
	*reply = string ? tcs_parse_string(link->rx, length) :
			  tcs_parse_data(link->rx, command->le);

	return 0;
}

/*
 * Fetch the last command's answer. @data takes its Le bytes, or a string of
 * printable characters in TCS_STRING_BYTES.
 */
int tcs_link_read(struct tcs_link *link, void *data)
{
	const struct command *command = &commands[link->last];
	struct tcs_reply reply;
	char *text = data;
	unsigned int i;
	int err;

	link->unchecked = false;
	err = read_once(link, &reply);
	if (!err && tcs_is_silence(reply.code)) {
		/* One client of real modules finds that a second look can succeed. */
		fsleep(REREAD_US);
		err = read_once(link, &reply);
	}
	if (err)
		return err;

	err = judge(link, link->last, reply.code);
	if (err || !command->asks)
		return err;

	memcpy(data, link->rx, reply.length);
	if (!command->le) {
		for (i = 0; i < reply.length; i++)
			if (!isascii(text[i]) || !isprint(text[i]))
				text[i] = '?';
		text[i] = '\0';
	}

	return 0;
}

/* Make sure that every command so far has succeeded. */
int tcs_link_check(struct tcs_link *link)
{
	return link->unchecked ? tcs_link_read(link, NULL) : 0;
}

/**
 * tcs_link_send() - start a command
 * @link: the link
 * @command: the command; if it asks for data, tcs_link_read() must follow
 * @slot: P2, for the commands that take a slot
 * @data: what follows Lc
 * @length: of @data; 0 for a command without Lc
 *
 * Return: 0 if the command was sent and the one before it succeeded; -ENOMSG if
 * MISO did not tell how that one ended; or another negative errno.
 */
int tcs_link_send(struct tcs_link *link, enum tcs_command command, u8 slot,
		  const u8 *data, unsigned int length)
{
	const struct command *spec = &commands[command];
	enum tcs_command before = link->last;
	bool unchecked;
	u16 code;
	int err;

	if (link->readouts) {
		err = tcs_link_check(link);
		if (err)
			return err;
	}

	link->tx[0] = spec->ins;
	link->tx[1] = spec->p1;
	link->tx[2] = spec->device ? DEVICE_P2 : slot;
	link->tx[3] = spec->asks ? spec->le : length;
	if (length)
		memcpy(link->tx + HEAD_BYTES, data, length);

	err = exchange(link, spec, spec->asks || length ? HEAD_BYTES + length : HEAD_BYTES - 1);
	if (err)
		return err;

	unchecked = link->unchecked;
	link->unchecked = !spec->asks;
	link->last = command;

	/* The vendor's firmware relies on the first byte alone. */
	code = get_unaligned_be16(link->rx);
	if (!unchecked || link->rx[0] == TCS_OK >> 8)
		return 0;

	/* The caller is about to start afresh, whatever becomes of this command. */
	link->unchecked = false;
	err = judge(link, before, code);

	return link->failure ? err : -ENOMSG;
}

static int query_once(struct tcs_link *link, enum tcs_command command, u8 slot, void *data)
{
	int err = tcs_link_send(link, command, slot, NULL, 0);

	if (err)
		return err;

	return tcs_link_read(link, data);
}

/*
 * Carry out a command that has no data and may be repeated. A garbled command
 * looks just like one that the module does not have, so a refusal takes two.
 */
int tcs_link_query(struct tcs_link *link, enum tcs_command command, u8 slot, void *data)
{
	int err = query_once(link, command, slot, data);

	if (err && tcs_link_refused(link))
		err = query_once(link, command, slot, data);

	return err;
}

/* Try the next slower clock, until tcs_link_settle_clock(). Return: false if there is none. */
bool tcs_link_slow_down(struct tcs_link *link)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(slower_clocks); i++) {
		if (slower_clocks[i] < link->hz) {
			link->hz = slower_clocks[i];
			return true;
		}
	}

	return false;
}

/* Keep a slower clock if it has @worked. If not, the clock was not the trouble. */
void tcs_link_settle_clock(struct tcs_link *link, bool worked)
{
	char message[128];

	if (!worked)
		link->hz = link->proven_hz;
	if (link->hz == link->proven_hz)
		return;

	snprintf(message, sizeof(message),
		 "transfers are garbled at %u kHz; going on at %u kHz or less. Shorter wires may help",
		 link->proven_hz / 1000, link->hz / 1000);
	epaper_port_fallback(link->port, "slow-clock", message);
	link->proven_hz = link->hz;
}

/*
 * spi-dw and sun6i move the clock line to its idle level only after chip select
 * has fallen, which a module would count as a bit. So they get a byte to send
 * while it is still off. &spi_transfer.cs_off would stall spi-dw.
 */
int tcs_link_park_clock(struct tcs_link *link)
{
	struct spi_transfer transfer = { .tx_buf = link->tx, .len = 1, .speed_hz = link->hz };
	int err;

	link->tx[0] = 0;
	trace_epaper_frame(link->port, sizeof(u8));
	epaper_trace_data(link->port, EPAPER_WRITTEN, link->tx, transfer.len);
	err = epaper_port_transfer(link->port, &transfer, false);
	trace_epaper_sent(link->port, err);

	return err;
}

/* The module has just been switched on. */
void tcs_link_reset(struct tcs_link *link)
{
	link->unchecked = false;
	link->working = false;
	link->garbled = false;
	link->failure = NULL;
	link->not_before = with_margin(link->model->timing->next_ns);
}

struct tcs_prices tcs_link_prices(const struct tcs_link *link)
{
	struct tcs_prices prices = {
		.byte_ns = 8000000 / max(link->hz / 1000, 1U),
		.packet_bytes = link->frame_bytes - HEAD_BYTES,
		.command_us = link->model->packet_us,
	};

	if (link->readouts && link->model->family == TCS_GEN2_P)
		prices.command_us += ERRATUM_US;

	return prices;
}

/* The device tree may ask for more, to suit a slow level shifter. */
static void delay_at_least(struct spi_delay *delay, u16 ns)
{
	if (spi_delay_to_ns(delay, NULL) < ns)
		*delay = (struct spi_delay) { ns, SPI_DELAY_UNIT_NSECS };
}

int devm_tcs_link_init(struct tcs_link *link, struct epaper_port *port, struct spi_device *spi,
		       const struct tcs_model *model)
{
	const struct tcs_timing *timing = model->timing;
	struct device *dev = &spi->dev;
	int err;

	link->port = port;
	link->model = model;

	delay_at_least(&spi->cs_setup, timing->setup_ns);
	delay_at_least(&spi->cs_hold, timing->hold_ns);
	err = devm_epaper_port_init(port, spi, SPI_MODE_3, timing->max_hz);
	if (err)
		return err;

	link->hz = spi->max_speed_hz;
	link->proven_hz = link->hz;
	if (spi->max_speed_hz < timing->min_hz)
		dev_warn(dev, "a %s is specified from %u Hz; raise spi-max-frequency if it misbehaves\n",
			 model->name, timing->min_hz);

	/* Releasing chip select ends a command, so each must fit one transfer. */
	link->frame_bytes = min_t(size_t, spi_max_transfer_size(spi),
				  HEAD_BYTES + TCS_PACKET_BYTES);
	if (link->frame_bytes < MIN_FRAME_BYTES)
		return dev_err_probe(dev, -EMSGSIZE,
				     "the SPI controller sends %u bytes at a time; the module needs %u\n",
				     link->frame_bytes, MIN_FRAME_BYTES);

	link->tx = devm_kzalloc(dev, link->frame_bytes, GFP_KERNEL);
	link->rx = devm_kzalloc(dev, link->frame_bytes, GFP_KERNEL);

	return link->tx && link->rx ? 0 : -ENOMEM;
}
