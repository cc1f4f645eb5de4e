/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TCS_LINK_H
#define TCS_LINK_H

#include "epaper.h"
#include "plan.h"
#include "reply.h"

/* The tables stop at 250, although the prose says 251 (B 5.7.1.1). */
#define TCS_PACKET_BYTES	250
#define TCS_STRING_BYTES	64

#define TCS_SLOT_AUTO		0x00
#define TCS_SLOT_SHOWN		0xff

enum tcs_command {
	TCS_UPLOAD_DATA,
	TCS_SET_ROI,
	TCS_FIX_VAL,
	TCS_COPY_SLOTS,
	TCS_RESET_POINTER,
	TCS_ERASE,
	TCS_GET_CHECKSUM,
	TCS_GET_DEVICE_INFO,
	TCS_GET_DEVICE_ID,
	TCS_GET_SYSTEM_INFO,
	TCS_GET_VERSION_CODE,
	TCS_GET_SENSOR_COUNT,
	TCS_GET_SENSOR_CELSIUS,
	TCS_UPDATE_BWB,
	TCS_UPDATE_WBW,
	TCS_UPDATE_FLASHLESS,
	TCS_UPDATE_INVERTED,
};

/**
 * struct tcs_link - commands and their answers
 * @port: the wires
 * @model: the module
 * @tx: for DMA
 * @rx: for DMA
 * @frame_bytes: the most that the SPI controller sends in one piece
 * @hz: the clock that is asked of it
 * @proven_hz: the clock to go back to if a slower one does not help
 * @readouts: each status is read out before the next command
 * @last: the command that was sent last
 * @unchecked: its status has not been seen
 * @working: BUSY has not been seen released since the last frame
 * @not_before: while @working, when BUSY can be trusted; else when the next
 *              frame may start
 * @garbled: since power-on, MISO has carried something that is no status
 * @noisy: the last call failed in a way that poor wires would explain
 * @host_failed: the SPI controller failed the last transfer
 * @failure: the module's verdict if that is why the last call failed, else NULL
 */
struct tcs_link {
	struct epaper_port *port;
	const struct tcs_model *model;
	u8 *tx;
	u8 *rx;
	unsigned int frame_bytes;
	u32 hz;
	u32 proven_hz;
	bool readouts;
	enum tcs_command last;
	bool unchecked;
	bool working;
	ktime_t not_before;
	bool garbled;
	bool noisy;
	bool host_failed;
	const struct tcs_status *failure;
};

static inline bool tcs_link_refused(const struct tcs_link *link)
{
	return link->failure && link->failure->refusal;
}

int __must_check devm_tcs_link_init(struct tcs_link *link, struct epaper_port *port,
				    struct spi_device *spi, const struct tcs_model *model);
struct tcs_prices tcs_link_prices(const struct tcs_link *link);
bool tcs_link_slow_down(struct tcs_link *link);
void tcs_link_settle_clock(struct tcs_link *link, bool worked);
int __must_check tcs_link_park_clock(struct tcs_link *link);
void tcs_link_reset(struct tcs_link *link);
int __must_check tcs_link_send(struct tcs_link *link, enum tcs_command command, u8 slot,
			       const u8 *data, unsigned int length);
int __must_check tcs_link_wait(struct tcs_link *link);
int __must_check tcs_link_check(struct tcs_link *link);
int __must_check tcs_link_read(struct tcs_link *link, void *data);
int __must_check tcs_link_query(struct tcs_link *link, enum tcs_command command, u8 slot,
				void *data);

#endif
