// SPDX-License-Identifier: GPL-2.0-only
/* A TCS module's pins: power, frames and their timing. */

#include <linux/spi/spi.h>
#include <linux/vmalloc.h>

#include "tcs.h"

#define ERRATUM_NS	1200000

static void tcs_pin_changed(struct emu_chip *chip, enum emu_pin pin)
{
	bool on = emu_supplied(chip) && !chip->level[EMU_ENABLE];
	struct tcs *tcs = chip->model;

	if (on == chip->count[NOW_POWERED])
		return;

	chip->count[NOW_POWERED] = on;
	if (on) {
		chip->count[COUNT_POWER_ONS]++;
		tcs->excused = false;
		tcs->forgotten = chip->knob[KNOB_FORGET_UPLOAD];
		tcs_boot(chip, ktime_get());
	} else {
		emu_abort_refresh(chip);
		emu_set_busy(chip, 0, 0);
	}
}

static void tcs_select(struct emu_chip *chip)
{
	struct tcs *tcs = chip->model;
	s64 idle_ns = chip->selected_at - tcs->ready_at;

	tcs->clocked = 0;
	tcs->deaf = true;
	tcs->garbled = false;

	if (chip->knob[KNOB_ABSENT] || !chip->count[NOW_POWERED])
		return;

	if (idle_ns < 0) {
		emu_breach(chip, "frame-while-busy", "%lld ns early", -idle_ns);
	} else if (idle_ns < tcs_busy_time(chip, tcs->module->t_ns)) {
		emu_breach(chip, "short-gap", "%lld ns after BUSY", idle_ns);
	} else if (tcs->after_readout && tcs->module->erratum && idle_ns < ERRATUM_NS) {
		emu_breach(chip, "erratum", "%lld ns after a readout", idle_ns);
		tcs_freeze(chip, chip->selected_at);
	} else {
		tcs->deaf = false;
	}
}

/* A lone zero is no command, and some hosts have no other way to raise their clock line. */
static bool is_harmless(const struct emu_transfer *transfer)
{
	return transfer->length == 1 && !transfer->mosi[0];
}

/* Modules are known to work below the guides' lowest clock, but a host needs a reason. */
static bool may_be_slow(struct emu_chip *chip)
{
	struct tcs *tcs = chip->model;

	tcs->troubled |= chip->knob[KNOB_MISO_STUCK] || chip->knob[KNOB_BUSY_STUCK];

	return tcs->troubled || chip->knob[KNOB_HALF_CLOCK];
}

static void tcs_transfer(struct emu_chip *chip, const struct emu_transfer *transfer)
{
	struct tcs *tcs = chip->model;
	const struct tcs_module *module = tcs->module;
	unsigned int length = transfer->length, i;

	if (!chip->count[NOW_POWERED] && !chip->knob[KNOB_ABSENT] && !is_harmless(transfer))
		emu_breach(chip, "frame-while-off", "EN or the supply is off");
	if (transfer->mode != SPI_MODE_3)
		emu_breach(chip, "wrong-mode", "mode %#x", transfer->mode);
	if (transfer->hz > module->fastest_hz)
		emu_breach(chip, "fast-clock", "%u Hz", transfer->hz);
	if (!may_be_slow(chip) && transfer->hz < module->slowest_hz)
		emu_breach(chip, "slow-clock", "%u Hz", transfer->hz);
	if (transfer->start - chip->selected_at < module->t_s)
		emu_breach(chip, "short-setup", "%lld ns", transfer->start - chip->selected_at);
	if (tcs->deaf)
		return;

	if (transfer->stray_edge) {
		emu_breach(chip, "stray-edge", "the clock rose after chip select fell");
		tcs->garbled = true;
	}
	if (chip->knob[KNOB_WIRE_HZ] && transfer->hz > chip->knob[KNOB_WIRE_HZ])
		tcs->garbled = true;

	/* The first byte ends the frame, and the others arrive while the module is busy. */
	if (chip->knob[KNOB_CS_RISES]) {
		tcs->garbled = true;
		length = 1;
	}

	for (i = 0; i < length; i++, tcs->clocked++) {
		if (tcs->clocked < sizeof(tcs->frame))
			tcs->frame[tcs->clocked] = transfer->mosi[i];
		if (transfer->miso && tcs->clocked < sizeof(tcs->reply) &&
		    !(tcs->frame[0] && chip->knob[KNOB_NO_MISO_STATUS]))
			transfer->miso[i] = tcs->reply[tcs->clocked];
	}
}

static void tcs_deselect(struct emu_chip *chip, ktime_t now)
{
	struct tcs *tcs = chip->model;

	if (tcs->deaf || !tcs->clocked || !chip->count[NOW_POWERED])
		return;

	if (now - chip->clock_stopped < tcs->module->t_e)
		emu_breach(chip, "short-hold", "%lld ns", now - chip->clock_stopped);

	tcs_execute(chip, now);
}

static void tcs_renew(struct emu_chip *chip)
{
	struct tcs *tcs = chip->model;

	tcs->troubled = false;
	chip->level[EMU_ENABLE] = true;
	tcs_flash_renew(chip);
}

static int tcs_create(struct emu_chip *chip, const char *name)
{
	struct tcs *tcs = vzalloc(sizeof(*tcs));

	chip->model = tcs;
	if (!tcs)
		return -ENOMEM;

	tcs->module = tcs_find_module(name);
	if (!tcs->module)
		return -EINVAL;

	chip->width = tcs->module->width;
	chip->height = tcs->module->height;
	chip->busy_level = false;

	return tcs_flash_create(tcs);
}

static void tcs_destroy(struct emu_chip *chip)
{
	struct tcs *tcs = chip->model;

	if (tcs)
		vfree(tcs->slots[0].pixels);
	vfree(tcs);
}

static const char *const knob_names[EMU_KNOBS] = {
	[KNOB_CS_RISES] = "cs_rises",
	[KNOB_WIRE_HZ] = "wire_hz",
	[KNOB_DATA_HZ] = "data_hz",
	[KNOB_GARBLE_AT] = "garble_at",
	[KNOB_SLOW_BUSY] = "slow_busy",
	[KNOB_SLOTS] = "slots",
	[KNOB_SLOT_ORDER] = "slot_order",
	[KNOB_EARLIER_SLOTS] = "earlier_slots",
	[KNOB_STATUS] = "status",
	[KNOB_STATUS_INS] = "status_ins",
	[KNOB_STATUS_TIMES] = "status_times",
	[KNOB_RESET_AT] = "reset_at",
	[KNOB_FLIP_AT] = "flip_at",
	[KNOB_WORN] = "worn",
	[KNOB_ODD_CHECKSUM] = "odd_checksum",
	[KNOB_NO_MISO_STATUS] = "no_miso_status",
	[KNOB_NEEDS_READOUTS] = "needs_readouts",
	[KNOB_REFUSE_ROI] = "refuse_roi",
	[KNOB_ROI_RESETS] = "roi_resets",
	[KNOB_MISPLACE_ROI] = "misplace_roi",
	[KNOB_STORE_TYPE_0] = "store_type_0",
	[KNOB_RESPELL_HEADER] = "respell_header",
	[KNOB_COPY_HEADER] = "copy_header",
	[KNOB_FORGET_UPLOAD] = "forget_upload",
	[KNOB_SHORT_SLOT] = "short_slot",
	[KNOB_VERSION] = "version",
	[KNOB_IMPOSTOR] = "impostor",
};

static const char *const counter_names[EMU_COUNTERS] = {
	[COUNT_READOUTS] = "readouts",
	[COUNT_COPIES] = "copies",
	[COUNT_FILLS] = "fills",
	[LAST_UPLOAD_NS] = "last_upload_ns",
};

const struct emu_family emu_tcs_family = {
	.knob_names = knob_names,
	.counter_names = counter_names,
	.create = tcs_create,
	.destroy = tcs_destroy,
	.renew = tcs_renew,
	.pin_changed = tcs_pin_changed,
	.select = tcs_select,
	.transfer = tcs_transfer,
	.deselect = tcs_deselect,
};
