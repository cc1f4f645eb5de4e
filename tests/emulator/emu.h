/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Test-only models of e-paper controllers, behind an SPI controller and a GPIO
 * chip. They follow the vendors' documents and share nothing with the drivers.
 */
#ifndef EMU_H
#define EMU_H

#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/platform_device.h>
#include <linux/spinlock.h>

#define EMU_CHIP_SELECTS	4
#define EMU_GPIOS		32
#define EMU_FOREVER		(KTIME_MAX / 2)

enum emu_pin {
	EMU_ENABLE,
	EMU_RESET,
	EMU_DC,
	EMU_SUPPLY,
	EMU_BUSY,
	EMU_PINS,
};

/* Each is a file in debugfs. Documentation/testing.md describes them. */
enum emu_knob {
	KNOB_CELSIUS,
	KNOB_ABSENT,
	KNOB_BUSY_STUCK,
	KNOB_LOSE_IRQ,
	KNOB_HANG,
	KNOB_MISO_STUCK,
	KNOB_FAIL_AT,
	KNOB_FAIL_ALL,
	KNOB_FAIL_LATE,
	KNOB_MAX_TRANSFER,
	KNOB_HALF_CLOCK,
	KNOB_LATE_POLARITY,
	KNOB_CS_RISES,
	KNOB_WIRE_HZ,
	KNOB_DATA_HZ,
	KNOB_GARBLE_AT,
	KNOB_SLOW_BUSY,
	KNOB_SLOTS,
	KNOB_SLOT_ORDER,
	KNOB_EARLIER_SLOTS,
	KNOB_STATUS,
	KNOB_STATUS_INS,
	KNOB_STATUS_TIMES,
	KNOB_RESET_AT,
	KNOB_FLIP_AT,
	KNOB_WORN,
	KNOB_ODD_CHECKSUM,
	KNOB_NO_MISO_STATUS,
	KNOB_NEEDS_READOUTS,
	KNOB_REFUSE_ROI,
	KNOB_ROI_RESETS,
	KNOB_MISPLACE_ROI,
	KNOB_STORE_TYPE_0,
	KNOB_RESPELL_HEADER,
	KNOB_COPY_HEADER,
	KNOB_FORGET_UPLOAD,
	KNOB_SHORT_SLOT,
	KNOB_VERSION,
	KNOB_IMPOSTOR,
	KNOB_SWAP_RAMS,
	KNOB_NO_PARTIAL_WAVEFORM,
	KNOB_SENSOR_FAILS,
	EMU_KNOBS,
};

/* Each is a line of the `state` file. */
enum emu_counter {
	COUNT_BREACHES,
	COUNT_BYTES,
	COUNT_TRANSFERS,
	COUNT_READOUTS,
	COUNT_REFRESHES,
	COUNT_FLASHES,
	COUNT_ERASES,
	COUNT_COPIES,
	COUNT_FILLS,
	COUNT_POWER_ONS,
	COUNT_BUSY_READS,
	COUNT_WIRE_NS,
	COUNT_WORK_NS,
	COUNT_MODEL_NS,
	NOW_POWERED,
	NOW_REFRESHING,
	NOW_HIGH_VOLTAGE,
	NOW_BACK_FED,
	LAST_HZ,
	LAST_COMMAND,
	LAST_DEPTH,
	LAST_CELSIUS,
	LAST_UPLOAD_NS,
	LAST_START_NS,
	LAST_END_NS,
	LAST_CHANGE_NS,
	LAST_FLOOR_NS,
	EMU_COUNTERS,
};

/* One stretch of clocking. */
struct emu_transfer {
	const u8 *mosi;
	u8 *miso;
	unsigned int length;
	unsigned int hz;
	unsigned int mode;
	bool stray_edge;	/* the clock went to its idle level after chip select fell */
	ktime_t start;
};

struct emu_chip;

/* A kind of controller. Everything but @create is called with the chip locked. */
struct emu_ops {
	int (*create)(struct emu_chip *chip, const char *name);
	void (*destroy)(struct emu_chip *chip);
	void (*renew)(struct emu_chip *chip);
	void (*pin_changed)(struct emu_chip *chip, enum emu_pin pin);
	void (*select)(struct emu_chip *chip);
	void (*transfer)(struct emu_chip *chip, const struct emu_transfer *transfer);
	void (*deselect)(struct emu_chip *chip, ktime_t now);
};

/* Two planes of packed rows: 00 is white, 11 black. */
struct emu_glass {
	u8 *high;
	u8 *low;
};

struct emu_chip {
	const struct emu_ops *ops;
	void *model;
	struct mutex lock;	/* for all but BUSY */
	unsigned int width;
	unsigned int height;
	unsigned int stride;

	int gpio[EMU_PINS];	/* -1 if not wired */
	bool level[EMU_PINS];
	bool selected;
	bool cut_short;		/* the SPI controller failed in this frame */
	bool clock_rests_high;
	ktime_t selected_at;
	ktime_t clock_stopped;

	spinlock_t busy_lock;	/* for the next two */
	ktime_t busy_from;
	ktime_t busy_until;
	bool busy_level;
	struct hrtimer busy_timer;

	struct emu_glass glass;
	struct emu_glass coming;
	ktime_t refresh_until;
	s64 spent_ns;		/* on the wire and at work, up to the last refresh */
	u32 kept_glass;		/* a hash, or 0 */

	u32 knob[EMU_KNOBS];
	s64 count[EMU_COUNTERS];
	char breaches[2048];
};

extern struct emu_chip *emu_chips[EMU_CHIP_SELECTS];
extern const struct emu_ops emu_tcs_ops, emu_ssd_ops;
extern struct platform_driver emu_gpio_driver, emu_spi_driver;

static inline bool emu_supplied(const struct emu_chip *chip)
{
	return !chip->knob[KNOB_ABSENT] && (chip->gpio[EMU_SUPPLY] < 0 || chip->level[EMU_SUPPLY]);
}

/* Count a knob down. Return: whether this is the event that it was set for. */
static inline bool emu_countdown(struct emu_chip *chip, enum emu_knob knob)
{
	return chip->knob[knob] && !--chip->knob[knob];
}

/* chip.c */
struct emu_chip *emu_chip_create(const struct device_node *node);
void emu_chip_destroy(struct emu_chip *chip);
void emu_chip_renew(struct emu_chip *chip);
void emu_lock(struct emu_chip *chip);
void emu_unlock(struct emu_chip *chip);
__printf(3, 4) void emu_breach(struct emu_chip *chip, const char *kind, const char *format, ...);
void emu_set_busy(struct emu_chip *chip, ktime_t from, ktime_t until);
bool emu_busy_level(struct emu_chip *chip);
ktime_t emu_begin_refresh(struct emu_chip *chip, ktime_t start, unsigned int ms, bool flashes);
void emu_abort_refresh(struct emu_chip *chip);
void emu_keep_glass(struct emu_chip *chip);
void emu_judge_shutdown(struct emu_chip *chip, unsigned int chip_select);
void emu_scramble(u8 *bytes, size_t length);

/* debugfs.c */
void emu_debugfs_add(struct emu_chip *chip, struct dentry *parent, unsigned int chip_select);

/* gpio.c */
int emu_gpio_add_outputs(struct device *dev);
void emu_gpio_edge(unsigned int gpio, bool rising);

#endif
